// Fixes a spec, runs the real generator on it, and builds the SDK.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { NodeHost, compile } from "@typespec/compiler";
import { fix } from "../lib/product.mjs";

const EMITTER = "@typespec/http-client-csharp";

/** Why the tests cannot run, or `false`. */
export const skip = spawnSync("dotnet", ["--version"]).error ? "dotnet is not on PATH" : false;

/** A folder that lasts as long as a test, where specs find the official libraries. */
export function workspace(test) {
  const folder = mkdtempSync(join(tmpdir(), "tsp-unions-sdk-"));
  symlinkSync(join(import.meta.dirname, "../node_modules"), join(folder, "node_modules"));
  if (process.env.TSP_UNIONS_KEEP) test.diagnostic(`kept ${folder}`);
  else test.after(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** Fixes `spec/main.tsp` of a workspace, with the C# going to the SDK. Gives what `fix` said, and the entry to compile. */
export function fixWithCSharp(folder) {
  const main = join(folder, "spec/main.tsp");
  const said = fix(main, "--csharp", join(folder, "sdk/src/Custom"));
  return { said, entry: entryOf(folder) };
}

export function entryOf(folder) {
  return ["client.tsp", "main.tsp"].map((name) => join(folder, "spec", name)).find(existsSync);
}

/** Generates the SDK and builds it with one of our programs. Any error, and any warning in custom C#, fails the test. */
export async function build(folder, entry, { program: source, options = {} }) {
  const sdk = join(folder, "sdk");
  const emitter = { [EMITTER]: { "emitter-output-dir": sdk, ...options } };
  const program = await compile(NodeHost, entry, { emit: [EMITTER], options: emitter });
  const errors = program.diagnostics.filter(({ severity }) => severity === "error");
  assert.deepEqual(errors.map(({ code, message }) => `${code}: ${message}`), []);

  const host = join(sdk, "host");
  for (const name of ["Host.csproj", "Missing.cs", source]) {
    cpSync(join(import.meta.dirname, "host", name), join(host, name));
  }
  const { status, stdout } = dotnet(["build", host, "--verbosity", "quiet"]);
  const faults = stdout.split("\n").filter((line) => /: error |Custom.*: warning /.test(line));
  assert.deepEqual([...new Set(faults)].slice(0, 20), []);
  assert.equal(status, 0, stdout);
  return { program, dll: join(host, "bin/Debug/net10.0/Host.dll") };
}

export function dotnet(args, input) {
  return spawnSync("dotnet", args, { input, encoding: "utf8", maxBuffer: Infinity });
}
