// A headless Neovim, set up with the very lines of the manual.

import assert from "node:assert/strict";
import { execSync, spawnSync } from "node:child_process";
import { existsSync, readFileSync, symlinkSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { BINARY, REPOSITORY, TSPCONFIG, check, read, scratch, shop } from "./support/files.ts";
import { installEditors } from "./support/install.ts";
import { PATIENCE_MS } from "./support/wait.ts";

installEditors();

const manual = readFileSync(path.join(REPOSITORY, "docs/editors.md"), "utf8");
const documented = (pattern: RegExp) =>
  pattern.exec(manual)?.[1] ?? assert.fail(`The manual lacks ${String(pattern)}`);
const SETUP = documented(/```lua\n(.*?)```/s).replace("/path/to/tsp-unions", REPOSITORY);

/** Runs a script of tests/editors/neovim on a file, and fails with what it printed. */
function neovim(setup: string, script: string, cwd: string, file: string): void {
  const home = scratch("home", { "init.lua": setup });
  symlinkSync(BINARY, path.join(home, "tsp-unions"));
  const run = `lua local ok, why = pcall(dofile, vim.env.SCRIPT); if not ok then print(why) end; vim.cmd(ok and "qall!" or "cquit")`;
  const { status, stderr } = spawnSync(
    process.env.TSP_UNIONS_NVIM ?? "nvim",
    ["--headless", "-n", "-i", "NONE", "-u", path.join(home, "init.lua"), file, "-c", run],
    {
      cwd,
      encoding: "utf8",
      timeout: 3 * PATIENCE_MS,
      env: {
        HOME: home,
        PATH: `${home}:${process.env.PATH ?? ""}`,
        SCRIPT: path.join(import.meta.dirname, "neovim", script),
        REPOSITORY,
      },
    },
  );
  assert.equal(status, 0, stderr);
  assert.doesNotMatch(stderr, /error/i);
}

const MODELS = "base/typespec/orders/models.tsp";

test("Neovim has the squiggle, the hover and the quick fix", () => {
  const folder = shop();
  const base = read(folder, MODELS);
  neovim(SETUP, "quick-fix.lua", folder, MODELS);
  assert.match(read(folder, "client/orders.client.tsp"), /@@alternateType\(Order\.payment, .*;\n$/);
  assert.match(read(folder, "client/models/orders.models.tsp"), /@discriminator\("type"\).*\}\n$/s);
  assert.equal(read(folder, MODELS), base);
});

test("two ignores in a row ask for their reasons, and make one section of the config", () => {
  for (const [folder, start] of [
    [shop(), ""],
    [shop({ "tsp-unions.yaml": "entry: main.tsp\n" }), "entry: main.tsp\n"],
  ] as const) {
    neovim(SETUP, "ignore.lua", folder, MODELS);
    assert.equal(
      read(folder, "tsp-unions.yaml"),
      `${start}ignore:
  "Shop.Order.payment": Reason number 1
  "Shop.Order.offers": Reason number 2
`,
    );
  }
});

test("a quick fix asks for the folder once, and writes the C# too", () => {
  const folder = shop({ "tspconfig.yaml": TSPCONFIG });
  neovim(SETUP, "csharp.lua", folder, MODELS);
  assert.equal(read(folder, "tsp-unions.yaml"), "csharp:\n  custom: sdk/Custom\n");
  assert.match(read(folder, "sdk/Custom/OrderApproval.Union.cs"), /partial class.*\}\n$/s);
  assert.equal(read(folder, "sdk/Custom/UnionJson.Union.cs").split("Checksum").length, 2);
  assert.ok(!check(folder).includes("tsp-unions/missing-serializer"));
});

test("a fix in a terminal takes its squiggle away", () => {
  neovim(SETUP, "terminal-fix.lua", shop(), MODELS);
});

test("the manual's commands build a parser and queries where Helix looks for them", () => {
  const HOME = scratch("home");
  execSync(documented(/```sh\n([^`]*helix\/runtime[^`]*)```/), {
    cwd: REPOSITORY,
    env: { HOME, PATH: process.env.PATH },
  });
  const runtime = path.join(HOME, ".config/helix/runtime");
  assert.ok(existsSync(path.join(runtime, "queries/typespec/highlights.scm")));
  const parser = path.join(runtime, "grammars/typespec.so");
  neovim(
    SETUP.replace("setup()", `setup({ parser = "${parser}" })`),
    "queries.lua",
    shop(),
    MODELS,
  );
});

test("Neovim highlights with our parser, and every editor's queries compile", () => {
  const parser = path.join(scratch("parser"), "typespec.so");
  execSync(documented(/^(cc .*)$/m).replace("/path/to/typespec.so", `"${parser}"`), {
    cwd: REPOSITORY,
  });
  neovim(
    SETUP.replace("setup()", `setup({ parser = "${parser}" })`),
    "queries.lua",
    shop(),
    MODELS,
  );
});
