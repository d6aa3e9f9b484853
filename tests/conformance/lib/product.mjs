// Runs tsp-unions on a project.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { basename, dirname, resolve } from "node:path";

export const BINARY = resolve(
  process.env.TSP_UNIONS_BIN ?? `${import.meta.dirname}/../../../target/debug/tsp-unions`,
);

/** The entries of `inventory --all`, by position. */
export function inventory(entry) {
  const entries = JSON.parse(run(entry, ["inventory", "--all"])).inventory;
  return new Map(entries.map((found) => [positionOf(found), found]));
}

/** The diagnostics of `check`, each with its position as `at`. */
export function check(entry) {
  const diagnostics = JSON.parse(run(entry, ["check", "--format", "json"], [0, 1]));
  return diagnostics.map((diagnostic) => ({ ...diagnostic, at: positionOf(diagnostic) }));
}

export function fix(entry, ...options) {
  return run(entry, ["fix", ...options]);
}

function run(entry, args, statuses = [0]) {
  const options = { cwd: dirname(entry), encoding: "utf8", maxBuffer: Infinity };
  const { error, status, stdout, stderr } = spawnSync(BINARY, [...args, basename(entry)], options);
  assert.ifError(error);
  assert.ok(statuses.includes(status), `${args.join(" ")} exited with ${status}: ${stderr}`);
  return stdout;
}

const positionOf = ({ file, line, column }) => `${file}:${line}:${column}`;
