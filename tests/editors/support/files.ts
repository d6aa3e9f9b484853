// The checkout, the binary under test, and scratch folders outside both.

import { execFileSync, spawnSync } from "node:child_process";
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";

export const REPOSITORY = path.resolve(import.meta.dirname, "../../..");
export const BINARY = path.resolve(
  process.env.TSP_UNIONS_BIN ?? path.join(REPOSITORY, "target/release/tsp-unions"),
);

const root = realpathSync(mkdtempSync(path.join(tmpdir(), "tsp-unions-")));
process.on("exit", () => {
  try {
    rmSync(root, { recursive: true, force: true, maxRetries: 5 });
  } catch (error) {
    console.warn(`Left ${root} behind: ${String(error)}`);
  }
});

/** A new folder with these files, which is removed when the process ends. */
export function scratch(name: string, files: Record<string, string> = {}): string {
  const folder = path.join(mkdtempSync(root + path.sep), name);
  mkdirSync(folder);
  for (const [file, text] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
    writeFileSync(path.join(folder, file), text);
  }
  return folder;
}

export function read(folder: string, file: string): string {
  return readFileSync(path.join(folder, file), "utf8");
}

/** A spec of one file, with two unions whose fixes are safe. */
export const PETS = `namespace Pets;

model Home {
  pet: Cat | Dog;
  age: int32 | float64;
}

model Cat { kind: "cat" }
model Dog { kind: "dog" }
`;

/** A tspconfig.yaml that implies the folder `dotnet/src/Custom`. */
export const TSPCONFIG = `options:
  "@typespec/http-client-csharp":
    emitter-output-dir: "{project-root}/dotnet"
`;

/** The codes that `tsp-unions check` reports in a folder. */
export function check(cwd: string): string[] {
  const { stdout } = spawnSync(BINARY, ["check", "--format", "json"], { cwd, encoding: "utf8" });
  return (JSON.parse(stdout) as { code: string }[]).map((it) => it.code);
}

/** A copy of the example, with further files. */
export function shop(files: Record<string, string> = {}): string {
  const folder = scratch("shop", files);
  cpSync(path.join(REPOSITORY, "examples/shop"), folder, { recursive: true, force: false });
  return folder;
}

/** Runs a packing script as a release does, and gives the folder with its output. */
export function pack(script: "pack:vsix" | "pack:npm", ...options: string[]): string {
  const out = scratch("packed");
  execFileSync("npm", ["run", script, "--", "--binary", BINARY, "--out", out, ...options], {
    cwd: REPOSITORY,
  });
  return out;
}
