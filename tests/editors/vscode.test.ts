// The packed extension in a real VS Code.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { chmodSync, existsSync, writeFileSync } from "node:fs";
import path from "node:path";
import { browserTest } from "./support/browser-test.ts";
import { install, packExtension, withVsCode } from "./support/code-server.ts";
import { BINARY, PETS, REPOSITORY, read, scratch, shop } from "./support/files.ts";
import { eventually } from "./support/wait.ts";

const vsix = packExtension();
const extensions = install(vsix);

const MODELS = "base/typespec/orders/models.tsp";
const OVERLAY = "client/orders.client.tsp";

browserTest("the view counts, goes to and fixes unions, and the commands work", async () => {
  const folder = shop();
  const base = read(folder, MODELS);
  await withVsCode({ folder, extensions }, async (code) => {
    // No file is open yet.
    await code.statusItem("4 unions to fix").click();
    await code.viewRow(/Non-discriminated.*1 to fix, 1 addressed/).waitFor();
    await code.viewRow(/Order\.weight.*addressed/).waitFor();
    await code.press(code.viewRow("Order.offers"));
    await code.expectLine(MODELS, "offers?:", "hasCursor");
    await code.run("View: Close All Editors");
    await code.editor(MODELS).waitFor({ state: "hidden" });

    await code.press(code.viewRow("Order.payment"), "Fix");
    await code.answer(/Name of the new type/);
    await code.expectLine(OVERLAY, "@@alternateType(Order.payment", "hasCursor");
    await code.viewRow(/Order\.payment.*addressed/).waitFor();

    await code.run("TypeSpec Unions: Fix All");
    await code.choice(/overlays and their C#/).click();
    await code.answer(/folder of hand-written C#/, "Custom");
    await code.closePreview("Apply");
    await code.viewRow(/Order\.delivery.*addressed/).waitFor();
    await code.expectText(OVERLAY, /@@alternateType\(Order\.approval/);
    await eventually(() => {
      assert.match(read(folder, "Custom/OrderApproval.Union.cs"), /partial class/);
    });

    await code.run("TypeSpec Unions: Show Report");
    await code.renderedPage().locator("table").first().waitFor();
    assert.equal(read(folder, MODELS), base);
  });
});

const LINK = "[x](command:undo)";
const HOSTILE = `<b>b</b> | $(zap) ${LINK}`;

browserTest("a spec's text stays text, and an untitled file is served", async () => {
  const spec = `import "@azure-tools/typespec-client-generator-core";
model Box {
  \`name ${HOSTILE}\`: Tin | Jar;
  done: int32 | string;
}
/** ${HOSTILE} */
@example(#{ kind: "\`${HOSTILE}" })
model Tin { kind: "\`${HOSTILE}" }
model Jar { kind: "jar" }
scalar \`$(zap)\` extends string;
@@Azure.ClientGenerator.Core.alternateType(Box.done, \`$(zap)\`);
`;
  await withVsCode({ folder: scratch("odd", { "main.tsp": spec }), extensions }, async (code) => {
    const markup = "a[data-href^=command], a[href^=command], b, img, .codicon-zap";
    await code.open("main.tsp");
    const hover = await code.hover("main.tsp", "name <b>", "Category 1");
    assert.equal(await hover.locator("table tbody tr").count(), 2);
    const cell = await hover.locator("table tbody td").nth(1).textContent();
    assert.equal(cell?.replaceAll("\u200b", ""), `"\`${HOSTILE}"`);
    assert.equal(await hover.locator(markup).count(), 0);

    const lens = code.page.locator(".codelens-decoration").filter({ hasText: /\$\u200b?\(zap\)/ });
    await lens.waitFor();
    await code.statusItem("1 union to fix").click();
    const row = code.viewRow(`name ${HOSTILE}`);
    const tooltip = code.page.locator(".workbench-hover").filter({ hasText: HOSTILE });
    await eventually(async () => {
      await code.page.mouse.move(0, 0);
      await row.hover({ position: { x: 80, y: 10 } });
      await tooltip.waitFor({ timeout: 5000 });
    });
    for (const part of [lens, row, tooltip]) assert.equal(await part.locator(markup).count(), 0);

    await code.run("File: New Untitled Text File");
    await code.run("Change Language Mode");
    await code.page
      .locator(".quick-input-box input[placeholder*='Language Mode']")
      .fill("typespec");
    await code.choice("(typespec)").click();
    await code.editor("Untitled-1").click();
    await code.page.keyboard.insertText("model Draft { size: int32 | string; }");
    await code.hover("Untitled-1", "int32 | string", "Category 2");
  });
});

/** A folder whose settings name a server that notes each start of its own. */
function withOwnServer(): { folder: string; starts: () => number[] } {
  const folder = scratch("pets", {
    "main.tsp": PETS,
    "server.sh": `#!/bin/sh\necho $$ >> "$0.pids"\nexec "${BINARY}" "$@"\n`,
    ".vscode/settings.json": JSON.stringify({ "tspUnions.server.path": "./server.sh" }),
  });
  chmodSync(path.join(folder, "server.sh"), 0o755);
  const starts = () =>
    existsSync(path.join(folder, "server.sh.pids"))
      ? read(folder, "server.sh.pids").split("\n").filter(Boolean).map(Number)
      : [];
  return { folder, starts };
}

browserTest("a crashed server is restarted, and one that keeps crashing is reported", async () => {
  const { folder, starts } = withOwnServer();
  await withVsCode({ folder, extensions }, async (code) => {
    await code.open("main.tsp");
    for (let crash = 0; crash < 4; crash++) {
      const pid = await eventually(() => starts()[crash] ?? assert.fail("It was not started."));
      await code.hover("main.tsp", "pet:", "Category 1");
      await code.click("main.tsp", "Home");
      process.kill(pid, "SIGKILL");
    }
    const message = await code.notification(/keeps crashing.*log/);
    await code.press(message, "Restart");
    await code.statusItem("2 unions to fix").waitFor();
    assert.equal(starts().length, 5);
  });
});

browserTest("an untrusted workspace does not choose the server", async () => {
  const { folder, starts } = withOwnServer();
  await withVsCode({ folder, extensions, isUntrusted: true }, async (code) => {
    await code.open("main.tsp");
    await code.page.locator(".statusbar-item").filter({ hasText: "Restricted Mode" }).waitFor();
    await code.statusItem("2 unions to fix").waitFor();
    assert.deepEqual(starts(), []);
  });
});

browserTest("a missing or wrong server gives a message that says what to do", async () => {
  const folder = scratch("pets", { "main.tsp": PETS });
  const server = path.join(folder, "server");
  const settings = { "tspUnions.server.path": server };
  await withVsCode({ folder, extensions, settings }, async (code) => {
    await code.open("main.tsp");
    const message = await code.notification(/is not a file.*clear the setting/);
    writeFileSync(server, "#!/bin/sh\nexit 1\n", { mode: 0o755 });
    await code.press(message, "Restart");
    await code.notification(/did not start.*set tspUnions\.server\.path/);
  });
});

browserTest("beside the official extension, its grammar and its syntax errors stand", async () => {
  // A stand-in with the official one's name, whose grammar takes everything for a comment.
  const cwd = scratch("official", {
    "package.json": JSON.stringify({
      publisher: "typespec",
      name: "typespec-vscode",
      version: "1.0.0",
      engines: { vscode: "^1.91.0" },
      contributes: {
        languages: [{ id: "typespec", extensions: [".tsp"] }],
        grammars: [{ language: "typespec", scopeName: "source.tsp", path: "grammar.json" }],
      },
    }),
    "grammar.json": JSON.stringify({
      scopeName: "source.tsp",
      patterns: [{ name: "comment", match: ".+" }],
    }),
    ".vscodeignore": "",
  });
  const packagePath = path.join(cwd, "../official.vsix");
  const options = ["--no-dependencies", "--allow-missing-repository", "--skip-license"];
  execFileSync(
    path.join(REPOSITORY, "node_modules/.bin/vsce"),
    ["package", ...options, "-o", packagePath],
    { cwd },
  );
  const folder = scratch("pets", {
    "main.tsp": `${PETS}model Broken { a: ; }\n`,
    ".vscode/settings.json": "{}",
  });
  await withVsCode({ folder, extensions: install(packagePath, vsix) }, async (code) => {
    await code.open("main.tsp");
    await code.expectLine("main.tsp", "pet:", "hasSquiggle");
    await code.expectLine("main.tsp", "Broken", "hasSquiggle", false);
    // The class of plain text is mtk1.
    await code
      .editor("main.tsp")
      .locator(".view-line span span:not(.mtk1)")
      .filter({ hasText: /^namespace\sPets;$/ })
      .waitFor();

    const settings = JSON.stringify({ "tspUnions.languageFeatures": "on" });
    writeFileSync(path.join(folder, ".vscode/settings.json"), settings);
    await code.expectLine("main.tsp", "Broken", "hasSquiggle");
  });
});
