// The npm launcher, with a script in the binary's place.

import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, cpSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { REPOSITORY, scratch } from "../editors/support/files.ts";

const BINARY = `tsp-unions-${process.platform}-${process.arch}/tsp-unions`;

/** Installs the launcher, and gives its path. */
function install(script?: string, mode = 0o755): string {
  const modules = scratch("node_modules", script ? { [BINARY]: `#!/bin/sh\n${script}\n` } : {});
  if (script) chmodSync(path.join(modules, BINARY), mode);
  cpSync(path.join(REPOSITORY, "npm/tsp-unions"), path.join(modules, "tsp-unions"), {
    recursive: true,
  });
  return path.join(modules, "tsp-unions/bin/tsp-unions.cjs");
}

function run(...args: string[]) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    encoding: "utf8",
    input: "in",
  });
  return { status, stdout, stderr };
}

test("arguments, stdio and the exit status pass through", () => {
  const launcher = install(`printf '[%s]' "$@"; cat; echo err >&2; exit 7`);
  assert.deepEqual(run(launcher, "a b", "", "$HOME", "--version"), {
    status: 7,
    stdout: "[a b][][$HOME][--version]in",
    stderr: "err\n",
  });
});

test("a signal reaches the binary, and ends the launcher as it ends the binary", async () => {
  const launcher = install("echo $$; exec sleep 60");
  for (const signal of ["SIGTERM", "SIGINT", "SIGHUP"] as const) {
    const child = spawn(process.execPath, [launcher]);
    const pid = Number(String(await once(child.stdout, "data")));
    child.kill(signal);
    assert.deepEqual(await once(child, "exit"), [null, signal]);
    assert.throws(() => process.kill(pid, 0), /ESRCH/);
  }
});

test("a binary that is killed gives the status that a shell would", () => {
  assert.equal(run(install("kill -KILL $$")).status, 137);
});

test("what cannot be run is said, with status 2", () => {
  const elsewhere = 'data:text/javascript,Object.defineProperty(process,"platform",{value:"aix"})';
  const cases: [string[], RegExp][] = [
    [["--import", elsewhere, install()], /no prebuilt binary for aix-.*cargo install/],
    [[install()], /is missing.*--include=optional/],
    [[install("true", 0o644)], /could not run .*EACCES/],
  ];
  for (const [args, message] of cases) {
    const { status, stderr } = run(...args);
    assert.equal(status, 2);
    assert.match(stderr, message);
  }
});
