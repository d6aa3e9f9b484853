// Both formatters, and the files to give them.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { join, resolve } from "node:path";
import { formatTypeSpec } from "@typespec/compiler";
import { parse } from "@typespec/compiler/ast";
import { copy, external } from "./projects.mjs";

const ROOT = resolve(import.meta.dirname, "../../..");
const BINARY = resolve(process.env.TSP_UNIONS_BIN ?? join(ROOT, "target/debug/tsp-unions"));

/** Pairs of a name and its files, each file with a `name` and a `text`. */
export function sourceSets() {
  const packages = fs.realpathSync(join(ROOT, "tests/conformance/node_modules"));
  const installed = read(packages, "{@typespec,@azure-tools}/**/*.tsp");
  const isSpec = ({ name }) => /http-specs[\\/]/.test(name);
  return [
    ["the formatter's own cases", read(ROOT, "crates/format/tests/cases/*.tsp")],
    ["the libraries", installed.filter((file) => !isSpec(file))],
    ["the spec packages", installed.filter(isSpec)],
    ...external.map(({ name, folder }) => [name, read(folder, "**/*.tsp")]),
  ];
}

/** The statements of the formatter's own cases, each as a text. */
export function ownCases() {
  const files = read(ROOT, "crates/format/tests/cases/{declarations,expressions}.tsp");
  return files.flatMap(({ text }) =>
    parse(text).statements.map(({ pos, end }) => text.slice(pos, end)),
  );
}

/** The official formatter ends every line with LF, while ours keeps the line ends. */
function read(folder, glob) {
  const text = (name) => fs.readFileSync(join(folder, name), "utf8").replace(/^\uFEFF|\r/g, "");
  const names = fs.globSync(glob, { cwd: folder }).sort();
  // Some packages have templates for new projects, which are no TypeSpec yet.
  return names.map((name) => ({ name, text: text(name) })).filter(({ text }) => parses(text));
}

export function parses(text) {
  return !parse(text).parseDiagnostics.some(({ severity }) => severity === "error");
}

/** What one run of `tsp-unions format` makes of some texts, none of which it may refuse. */
export function formatAll(texts) {
  const cwd = copy({ text: "" }, { installed: false });
  const path = (index) => join(cwd, `${index}.tsp`);
  texts.forEach((text, index) => fs.writeFileSync(path(index), text));
  const { error, status, stderr } = spawnSync(BINARY, ["format"], { cwd, encoding: "utf8" });
  assert.ifError(error);
  assert.equal(status, 0, stderr);
  return texts.map((_, index) => fs.readFileSync(path(index), "utf8"));
}

/** `undefined` if it fails. */
export function formatOfficially(text) {
  return formatTypeSpec(text).catch(() => undefined);
}
