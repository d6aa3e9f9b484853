// What fixes do to the disk, the tabs and the undo stack of a real VS Code.

import assert from "node:assert/strict";
import { existsSync, rmSync } from "node:fs";
import path from "node:path";
import { browserTest } from "./support/browser-test.ts";
import { install, packExtension, withVsCode } from "./support/code-server.ts";
import { PETS, TSPCONFIG, check, read, scratch, shop } from "./support/files.ts";
import { eventually } from "./support/wait.ts";

const extensions = install(packExtension());

const MAIN = 'import "./base/pets.tsp";\n';
const SPEC = "base/pets.tsp";
const OVERLAY = "client/pets.client.tsp";

/** In the layout where the first fix creates two files, and imports one from main.tsp. */
const pets = (files: Record<string, string> = {}) =>
  scratch("pets", { "main.tsp": MAIN, [SPEC]: PETS, "client/README.md": "", ...files });

browserTest("a quick fix takes a typed name and is saved, and so is its undo", async () => {
  const folder = pets();
  await withVsCode({ folder, extensions }, async (code) => {
    await code.open(SPEC);
    await code.expectLine(SPEC, "pet:", "hasSquiggle");
    await code.hover(SPEC, "Cat | Dog", /Category 1: discriminated union.*BinaryData.*"dog"/s);
    await code.quickFix(SPEC, "Cat | Dog", /Overlay/);
    await code.question(/Name of the new type/).waitFor();
    await code.page.keyboard.type("Cat");
    await code.question(/has a type named `Cat` already/).waitFor();
    await code.page.keyboard.type("OrDog");
    await code.answer(/Name of the new type/);
    await code.expectLine(OVERLAY, "@@alternateType(Home.pet, CatOrDog,", "hasCursor");
    await code.expectLine(SPEC, "pet:", "hasSquiggle", false);
    await eventually(() => {
      assert.match(read(folder, OVERLAY), /@@alternateType\(Home\.pet, /);
      assert.match(read(folder, "client/models/pets.models.tsp"), /model CatOrDog \{/);
      assert.ok(read(folder, "main.tsp").includes(OVERLAY));
    });
    const first = read(folder, OVERLAY);

    // This one changes a single file, which VS Code does not save by itself.
    await code.quickFix(SPEC, "int32 | float64", /Overlay.*float64/);
    await code.expectLine(OVERLAY, "@@alternateType(Home.age, float64", "hasCursor");
    await eventually(() => {
      assert.match(read(folder, OVERLAY), /Home\.age/);
    });

    await code.undo(OVERLAY, "Home.pet", () => {
      assert.equal(read(folder, OVERLAY), first);
    });
    await code.undo(OVERLAY, "Home.pet", () => {
      assert.ok(!existsSync(path.join(folder, OVERLAY)));
      assert.equal(read(folder, "main.tsp"), MAIN);
    });
    await code.expectLine(SPEC, "pet:", "hasSquiggle");
    assert.equal(read(folder, SPEC), PETS);
  });
});

browserTest(
  "a quick fix asks for the folder of C# once, and Fix All then writes there",
  async () => {
    const folder = shop({ "tspconfig.yaml": TSPCONFIG });
    const spec = "base/typespec/orders/models.tsp";
    const missing = () => check(folder).filter((code) => code.endsWith("missing-serializer"));
    await withVsCode({ folder, extensions }, async (code) => {
      await code.open(spec);
      await code.quickFix(spec, "ApprovalLimit |", /and write its C#/);
      await code.answer(/Name of the new type/, "Approval");
      await code.answer(/folder of hand-written C#/);
      await code.expectLine("orders.client.tsp", "Order.approval, Approval,", "hasCursor");
      await eventually(() => {
        assert.equal(read(folder, "tsp-unions.yaml"), "csharp:\n  custom: dotnet/src/Custom\n");
        assert.match(read(folder, "dotnet/src/Custom/Approval.Union.cs"), /partial class Approval/);
        assert.deepEqual(missing(), []);
      });

      await code.run("TypeSpec Unions: Fix All");
      await code.closePreview("Apply");
      await code.notification(/Fixed \d problems/);
      assert.match(read(folder, "client/orders.client.tsp"), /Order\.offers/);
      assert.deepEqual(missing(), []);
      assert.equal(await code.tabs().count(), 2);

      rmSync(path.join(folder, "dotnet/src/Custom/Approval.Union.cs"));
      await code.page.keyboard.press("Escape");
      await code.quickFix("orders.client.tsp", " Approval,", /Write.*Approval\.Union\.cs/);
      await code.expectText("Approval.Union.cs", /Written by tsp-unions/);
      await eventually(() => {
        assert.deepEqual(missing(), []);
      });
    });
  },
);

browserTest("Ignore asks for the reason, and adds to a config that is not saved", async () => {
  const folder = pets({ "tsp-unions.yaml": "entry: main.tsp\n" });
  const settings = { "files.refactoring.autoSave": false };
  await withVsCode({ folder, extensions, settings }, async (code) => {
    await code.open(SPEC);
    for (const union of ["Cat | Dog", "int32 | float64"]) {
      await code.quickFix(SPEC, union, /Ignore/);
      await code.answer(/Why is Home\.\w+ left as BinaryData/, "Not shipped");
      await code.expectLine(SPEC, union, "hasSquiggle", false);
    }
    await code.expectText(
      "tsp-unions.yaml",
      /^entry: main.tsp\nignore:\n {2}"Pets.Home.pet": Not shipped\n {2}"Pets.Home.age": Not shipped\n$/,
    );
    assert.equal(read(folder, "tsp-unions.yaml"), "entry: main.tsp\n");
  });
});

browserTest("Fix All shows the preview first, and opens one tab", async () => {
  const areas = Array.from({ length: 8 }, (_, index) => `area${index}`);
  const spec = (area: string) =>
    PETS.replace("Pets", area).replaceAll(/(cat|dog)"/g, `$1 ${area}"`);
  const folder = scratch("zoo", {
    ...Object.fromEntries(areas.map((area) => [`base/${area}/models.tsp`, spec(area)])),
    "main.tsp": areas.map((area) => `import "./base/${area}/models.tsp";\n`).join(""),
    "client/README.md": "",
  });
  const overlays = areas.map((area) => `client/${area}.client.tsp`);
  await withVsCode({ folder, extensions }, async (code) => {
    await code.open("main.tsp");
    await code.statusItem("16 unions to fix").waitFor();
    await code.run("TypeSpec Unions: Fix All");
    await code.closePreview("Discard");

    await code.run("TypeSpec Unions: Fix All");
    await code.preview();
    assert.ok(overlays.every((file) => !existsSync(path.join(folder, file))));
    await code.closePreview("Apply");
    await code.notification(/Fixed 16 problems/);
    for (const file of overlays) {
      assert.match(read(folder, file), /Home\.pet/);
      assert.ok(read(folder, "main.tsp").includes(file));
    }
    assert.equal(await code.tabs().count(), 2);

    await code.undo(overlays[0] ?? "", "Home.pet", () => {
      assert.ok(overlays.every((file) => !existsSync(path.join(folder, file))));
      assert.doesNotMatch(read(folder, "main.tsp"), /client/);
    });
  });
});
