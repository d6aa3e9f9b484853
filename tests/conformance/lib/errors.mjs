// What the official compiler reports for a project, and what `check --compiler-errors` does.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { dirname, isAbsolute, relative, resolve, sep } from "node:path";
import { NodeHost, compile, getSourceLocation } from "@typespec/compiler";
import { keptAnswer } from "./answers.mjs";
import { BINARY } from "./product.mjs";

const IN_PACKAGE = /^.*(?=node_modules[/\\])/;

// A file with the same path and text is parsed once. So are the libraries.
const libraryFiles = new Map();
const host = {
  ...NodeHost,
  parseCache: new WeakMap(),
  readFile(path) {
    if (!path.includes(`${sep}node_modules${sep}`)) return NodeHost.readFile(path);
    if (!libraryFiles.has(path)) libraryFiles.set(path, NodeHost.readFile(path));
    return libraryFiles.get(path);
  },
};

/**
 * The compiler's diagnostics as `{ code, severity, message, at }`, each once, where `at` is
 * `file:line:column` from the entry's folder. `undefined` if the compiler crashes.
 */
export const officialErrors = (entry) => keptAnswer(entry, compileErrors);

async function compileErrors(entry) {
  const program = await compile(host, entry, { noEmit: true }).catch(() => undefined);
  const rows = program?.diagnostics.map(({ code, severity, message, target }) => {
    const place = typeof target === "object" && getSourceLocation(target, { locateId: true });
    if (!place?.file || place.isSynthetic) return { code, severity, message, at: "nowhere" };
    const { line, character } = place.file.getLineAndCharacterOfPosition(place.pos);
    const file = relative(dirname(entry), place.file.path);
    return { code, severity, message, at: `${file}:${line + 1}:${character + 1}` };
  });
  return rows && [...new Map(rows.map((row) => [keyOf(row), row])).values()];
}

/** The same from us, for each of some entries in folders of their own. One process serves many. */
export function ourErrors(entries) {
  if (entries.length > 50) return inHalves(entries);
  const args = ["check", "--compiler-errors", "--format", "json", ...entries];
  const run = spawnSync(BINARY, args, { encoding: "utf8", maxBuffer: Infinity });
  assert.ok([0, 1].includes(run.status), `check exited with ${run.status}: ${run.stderr}`);
  const rows = JSON.parse(run.stdout).filter(({ code }) => !code.startsWith("tsp-unions/"));
  // The projects share their libraries, so an error in one of those does not show whose it is.
  if (entries.length > 1 && rows.some(({ file }) => IN_PACKAGE.test(file)))
    return inHalves(entries);

  const found = entries.map(() => []);
  for (const { code, severity, message, file, line, column } of rows) {
    const paths = entries.map((entry) => relative(dirname(entry), resolve(file)));
    const steps = paths.map((path) => (isAbsolute(path) ? Infinity : path.split("..").length));
    const index = steps.indexOf(Math.min(...steps));
    found[index].push({ code, severity, message, at: `${paths[index]}:${line}:${column}` });
  }
  return found;
}

function inHalves(entries) {
  const half = Math.ceil(entries.length / 2);
  return [entries.slice(0, half), entries.slice(half)].flatMap((part) => ourErrors(part));
}

/** The way to a package differs between copies of a project, so it is left out. */
export const keyOf = ({ code, at }) => `${at.replace(IN_PACKAGE, "")} ${code}`;
export const isError = ({ severity }) => severity === "error";
