// Beside an official extension that runs our linter library, each squiggle shows once.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import path from "node:path";
import { installLibrary, official, RECOMMENDED } from "../packages/library.ts";
import { browserTest } from "./support/browser-test.ts";
import { install, packExtension, withVsCode } from "./support/code-server.ts";
import { PETS, REPOSITORY, scratch } from "./support/files.ts";
import { eventually } from "./support/wait.ts";

/** A stand-in with the official extension's name, which starts the real `tsp-server`. */
function packOfficial(): string {
  const [command, args] = official("tsp-server", "--stdio");
  const cwd = scratch("official", {
    "package.json": JSON.stringify({
      publisher: "typespec",
      name: "typespec-vscode",
      version: "1.0.0",
      engines: { vscode: "^1.91.0" },
      main: "main.js",
      activationEvents: ["onLanguage:typespec"],
    }),
    "main.js": `
      const { LanguageClient } = require(${JSON.stringify(path.join(REPOSITORY, "node_modules/vscode-languageclient/lib/node/main.js"))});
      const options = { documentSelector: [{ language: "typespec" }] };
      exports.activate = () => new LanguageClient("official", ${JSON.stringify({ command, args })}, options).start();`,
    ".vscodeignore": "",
  });
  const vsix = path.join(cwd, "../official.vsix");
  const options = ["--no-dependencies", "--allow-missing-repository", "--skip-license", "-o", vsix];
  execFileSync(path.join(REPOSITORY, "node_modules/.bin/vsce"), ["package", ...options], { cwd });
  return vsix;
}

browserTest("each squiggle shows once, and ours come back when the linter cannot run", async () => {
  const folder = installLibrary(
    scratch("pets", { "main.tsp": PETS, "tspconfig.yaml": RECOMMENDED }),
  );
  await withVsCode(
    { folder, extensions: install(packOfficial(), packExtension()) },
    async (code) => {
      const expectSources = (...expected: string[]) =>
        eventually(async () => {
          const rows = code.page.locator(".markers-panel .monaco-list-row", {
            hasText: "BinaryData",
          });
          assert.deepEqual(await rows.locator(".marker-source").allInnerTexts(), expected);
        });
      await code.open("main.tsp");
      await code.run("View: Focus Problems");
      await expectSources("TypeSpec", "TypeSpec");
      await code.quickFixRow("main.tsp", "Cat | Dog", /Overlay with the discriminated hierarchy/);
      await code.page.keyboard.press("Escape");

      await code.click("main.tsp", "namespace");
      await code.page.keyboard.press("Control+End");
      await code.page.keyboard.insertText("alias Broken = Missing;");
      await expectSources("tsp-unions", "tsp-unions");
    },
  );
});
