// Retakes the pictures in docs/images, on the example.

import path from "node:path";
import type { Locator } from "playwright-core";
import { install, packExtension, withVsCode } from "./support/code-server.ts";
import { REPOSITORY, shop } from "./support/files.ts";

const MODELS = "base/typespec/orders/models.tsp";
const OVERLAY = "client/orders.client.tsp";
const MARGIN = 9;

const settings = {
  "editor.lineNumbers": "off",
  "editor.folding": false,
  "editor.glyphMargin": false,
  "editor.occurrencesHighlight": "off",
  "editor.renderLineHighlight": "none",
  "editor.matchBrackets": "never",
  "editor.lightbulb.enabled": "off",
  "editor.hover.above": false,
  "editor.parameterHints.enabled": false,
};

await withVsCode(
  { folder: shop(), extensions: install(packExtension()), settings },
  async (code) => {
    const lineOf = (file: string, hasText: RegExp) =>
      code.editor(file).locator(".view-line").filter({ hasText });

    /** From the start of a line to the end of a widget. */
    async function save(name: string, line: Locator, widget: Locator): Promise<void> {
      const [start, end] = [await line.boundingBox(), await widget.boundingBox()];
      if (!start || !end) throw new Error(`There is nothing to see for ${name}.`);
      const [x, y] = [start.x - MARGIN, start.y - MARGIN];
      const clip = {
        x,
        y,
        width: end.x + end.width + MARGIN - x,
        height: end.y + end.height + MARGIN - y,
      };
      await code.page.screenshot({
        path: path.join(REPOSITORY, "docs/images", name),
        clip,
        animations: "disabled",
      });
    }

    await code.open(MODELS);
    await code.expectText(MODELS, /discriminated/);
    const order = lineOf(MODELS, /model\sOrder\s/);
    await save("hover.png", order, await code.hover(MODELS, "payment:", "Category 1"));
    await code.quickFixRow(MODELS, "OfferFilter |", "Overlay");
    await save("quick-fix.png", order, code.page.locator(".action-widget").first());

    await code.page.keyboard.press("Escape");
    await code.open(OVERLAY);
    await code.click(OVERLAY, "float64");
    await code.page.keyboard.press("Control+End");
    await code.page.keyboard.type("@@alternateType(");
    await code.suggestion("Order.payment").waitFor();
    const list = code.page.locator(".suggest-widget.visible");
    await save("completion.png", lineOf(OVERLAY, /using\sAzure/), list);
  },
);
