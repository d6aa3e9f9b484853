// Writing TypeSpec in a real VS Code, with this extension alone.

import assert from "node:assert/strict";
import { browserTest } from "./support/browser-test.ts";
import { install, packExtension, withVsCode } from "./support/code-server.ts";
import { check, read, shop } from "./support/files.ts";
import { eventually } from "./support/wait.ts";

const extensions = install(packExtension());

const OVERLAY = "client/orders.client.tsp";

const BEFORE = `import "../base/typespec/orders/main.tsp";

/** The offers of an order. */
model   Choice {codes?:string[]}

`;

const AFTER = `import "../base/typespec/orders/main.tsp";
import "@azure-tools/typespec-client-generator-core";

using Azure.ClientGenerator.Core;
using Shop;

/** The offers of an order. */
model Offers {
  codes?: string[];
}

@@alternateType(Order.offers, Offers);
`;

browserTest("an overlay is written by completion, renamed, and formatted on save", async () => {
  const folder = shop({ [OVERLAY]: BEFORE });
  assert.ok(check(folder).includes("tsp-unions/shorthand-union"));
  const settings = { "editor.formatOnSave": true };
  await withVsCode({ folder, extensions, settings }, async (code) => {
    const { keyboard } = code.page;
    await code.open(OVERLAY);
    await code.hover(OVERLAY, "Choice", "The offers of an order.");
    await code.click(OVERLAY, "Choice");
    await keyboard.press("Control+End");

    await keyboard.type("@@alternateT");
    await code.accept("alternateType");
    await code.expectText(OVERLAY, /using Azure\.ClientGenerator\.Core;/);
    await keyboard.type("(");
    await code.suggestion("Order.payment").waitFor();
    await code.accept("Order.offers");
    await keyboard.type(", Choi");
    await code.page.locator(".parameter-hints-widget").getByText("alternate:").waitFor();
    await code.accept("Choice");
    await keyboard.type(");");
    await code.expectText(OVERLAY, /@@alternateType\(Order\.offers, Choice\);/);

    await code.rename(OVERLAY, "Choice", "Offers");
    await code.expectText(OVERLAY, /Order\.offers, Offers\);/);
    await keyboard.press("Control+s");
    await eventually(() => {
      assert.equal(read(folder, OVERLAY), AFTER);
    });
  });
  assert.ok(!check(folder).includes("tsp-unions/shorthand-union"));
});
