// What the official compiler reports for a project, and what `check --compiler-errors` does.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { dirname, isAbsolute, relative, resolve, sep } from "node:path";
import { NodeHost, compile, getSourceLocation } from "@typespec/compiler";
import { BINARY } from "./product.mjs";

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
 * The compiler's diagnostics as `{ code, severity, at }`, each once, where `at` is
 * `file:line:column` from the entry's folder. `undefined` if the compiler crashes.
 */
export async function officialErrors(entry) {
  const program = await compile(host, entry, { noEmit: true }).catch(() => undefined);
  const rows = program?.diagnostics.map(({ code, severity, target }) => {
    const place = typeof target === "object" && getSourceLocation(target, { locateId: true });
    if (!place?.file || place.isSynthetic) return { code, severity, at: "nowhere" };
    const { line, character } = place.file.getLineAndCharacterOfPosition(place.pos);
    const file = relative(dirname(entry), place.file.path);
    return { code, severity, at: `${file}:${line + 1}:${character + 1}` };
  });
  return rows && [...new Map(rows.map((row) => [keyOf(row), row])).values()];
}

/** The same from us, for each of some entries in folders of their own. One process serves many. */
export function ourErrors(entries) {
  const found = entries.map(() => []);
  for (let first = 0; first < entries.length; first += 50) {
    const batch = entries.slice(first, first + 50);
    const args = ["check", "--compiler-errors", "--format", "json", ...batch];
    const run = spawnSync(BINARY, args, { encoding: "utf8", maxBuffer: Infinity });
    assert.ok([0, 1].includes(run.status), `check exited with ${run.status}: ${run.stderr}`);
    for (const { code, severity, message, file, line, column } of JSON.parse(run.stdout)) {
      if (code.startsWith("tsp-unions/")) continue;
      const paths = batch.map((entry) => relative(dirname(entry), resolve(file)));
      const steps = paths.map((path) => (isAbsolute(path) ? Infinity : path.split("..").length));
      const index = steps.indexOf(Math.min(...steps));
      found[first + index].push({
        code,
        severity,
        message,
        at: `${paths[index]}:${line}:${column}`,
      });
    }
  }
  return found;
}

export const keyOf = ({ code, at }) => `${at} ${code}`;
export const isError = ({ severity }) => severity === "error";
