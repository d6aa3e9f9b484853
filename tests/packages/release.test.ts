// The files of a release, made by the workflow's script and used outside the checkout.

import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import extension from "../../editors/vscode/package.json" with { type: "json" };
import launcher from "../../npm/tsp-unions/package.json" with { type: "json" };
import { BINARY, REPOSITORY, scratch, shop } from "../editors/support/files.ts";

const { version } = launcher;
const HOST = `${process.platform}-${process.arch}`;

// This machine's binary is real. The one for Windows only shows how its files are named.
const binaries = scratch("binaries", { "binary-win32-x64/tsp-unions.exe": "" });
mkdirSync(path.join(binaries, `binary-${HOST}`));
copyFileSync(BINARY, path.join(binaries, `binary-${HOST}/tsp-unions`));
const out = scratch("release");
execFileSync("bash", [path.join(REPOSITORY, ".github/workflows/pack.sh"), binaries, out]);

function assertChecksExample(cwd: string, command: string, ...args: string[]): void {
  const { status, stdout, stderr } = spawnSync(command, [...args, "check"], {
    cwd,
    encoding: "utf8",
  });
  assert.equal(status, 1, stderr);
  assert.match(stdout, /discriminated-union.*Order\.payment/s);
}

function unpack(file: string): string {
  const folder = scratch("unpacked");
  const archive = path.join(out, file);
  if (/\.(zip|vsix)$/.test(file)) execFileSync("unzip", ["-q", archive, "-d", folder]);
  else execFileSync("tar", ["-xf", archive, "-C", folder]);
  return folder;
}

test("every package has the binary's version", () => {
  assert.equal(
    execFileSync(BINARY, ["--version"], { encoding: "utf8" }),
    `tsp-unions ${version}\n`,
  );
  const others = [extension.version, ...Object.values(launcher.optionalDependencies)];
  assert.deepEqual([...new Set(others)], [version]);
});

test("the workflow builds every platform that the launcher knows", () => {
  const workflow = readFileSync(path.join(REPOSITORY, ".github/workflows/release.yml"), "utf8");
  const built = [...workflow.matchAll(/\{ platform: ([\w-]+)/g)].map(
    (it) => `tsp-unions-${it[1] ?? ""}`,
  );
  assert.deepEqual(built.sort(), Object.keys(launcher.optionalDependencies));
});

test("the npm tarballs check the example, after the documented install and `npm ci`", () => {
  const cwd = shop({ "package.json": "{}" });
  mkdirSync(path.join(cwd, "tools"));
  for (const name of readdirSync(out).filter((it) => it.endsWith(".tgz"))) {
    copyFileSync(path.join(out, name), path.join(cwd, "tools", name));
  }
  const manual = readFileSync(path.join(REPOSITORY, "docs/install.md"), "utf8");
  const commands = manual.split("\n").filter((line) => line.startsWith("npm install "));
  assert.equal(commands.length, 2);
  // Offline, so that nothing of the same name can come from a registry.
  const env = { ...process.env, npm_config_offline: "true" };
  execFileSync("bash", ["-ec", [...commands, "npm ci"].join("\n")], { cwd, env });
  assertChecksExample(cwd, "npx", "--offline", "tsp-unions");
  assert.match(readFileSync(path.join(cwd, "package-lock.json"), "utf8"), /win32-x64-.*\.tgz/);
});

test("the launcher for a registry depends on each platform's package", () => {
  const folder = scratch("registry");
  const options = ["--binary", path.join(binaries, "binary-win32-x64/tsp-unions.exe")];
  options.push("--platform", "win32-x64", "--out", folder, "--for-registry");
  execFileSync("npm", ["run", "pack:npm", "--", ...options], { cwd: REPOSITORY });
  const tarball = path.join(folder, `tsp-unions-${version}.tgz`);
  const packed = execFileSync("tar", ["-xOf", tarball, "package/package.json"], {
    encoding: "utf8",
  });
  assert.deepEqual(JSON.parse(packed), launcher);
});

test("the .vsix has every file that it names, and its server checks the example", () => {
  const folder = path.join(unpack(`${extension.name}-${version}-${HOST}.vsix`), "extension");
  assertChecksExample(shop(), path.join(folder, "server/tsp-unions"));
  const named: string[] = JSON.stringify(extension).match(/(?<=")(\.|media)\/[^"]+/g) ?? [];
  assert.ok(named.includes("./dist/tsp-unions.schema.json"));
  assert.deepEqual(
    [...named, "LICENSE.txt"].filter((file) => !existsSync(path.join(folder, file))),
    [],
  );
});

test("the archive checks the example", () => {
  assertChecksExample(
    shop(),
    path.join(unpack(`tsp-unions-${version}-${HOST}.tar.gz`), "tsp-unions"),
  );
});

test("the packages for Windows have an .exe", () => {
  const expected = {
    [`tsp-unions-${version}-win32-x64.zip`]: ".",
    [`tsp-unions-win32-x64-${version}.tgz`]: "package",
    [`${extension.name}-${version}-win32-x64.vsix`]: "extension/server",
  };
  for (const [file, folder] of Object.entries(expected)) {
    assert.ok(existsSync(path.join(unpack(file), folder, "tsp-unions.exe")), file);
  }
});
