// What a person does in VS Code. Each step waits for what it needs, and none for a fixed time.

import assert from "node:assert/strict";
import type { FrameLocator, Locator, Page } from "playwright-core";
import { eventually } from "./wait.ts";

/** For a step that is tried again when nothing comes of it. */
const BRIEFLY = { timeout: 5000 };

export class Workbench {
  constructor(readonly page: Page) {}

  async ready(): Promise<void> {
    await this.page.locator(".explorer-folders-view .monaco-list-row").first().waitFor();
  }

  /** Opens a file of the workspace by way of the explorer. */
  async open(file: string): Promise<void> {
    const rows = this.page.locator(".explorer-folders-view .monaco-list-row");
    await eventually(async () => {
      // Folders with one child share a row, so not every part has one.
      const parts = file.split("/").map((_, index, all) => all.slice(0, index + 1).join("/"));
      for (const part of parts) {
        const row = rows
          .filter({
            has: this.page.locator(`[aria-label$="/${part}"], [aria-label*="/${part} •"]`),
          })
          .first();
        if (
          (await row.count()) > 0 &&
          (await row.getAttribute("aria-expanded", BRIEFLY)) !== "true"
        ) {
          await row.click(BRIEFLY);
        }
      }
      await this.editor(file).locator(".view-line").first().waitFor({ timeout: 1000 });
    });
  }

  /** Runs a command from the palette. */
  async run(title: string): Promise<void> {
    await eventually(async () => {
      await this.page.keyboard.press("F1");
      await this.page.locator(".quick-input-box input").fill(`>${title}`, BRIEFLY);
      await this.choice(title).click(BRIEFLY);
    });
  }

  /** A row of the palette or of a question. */
  choice(text: string | RegExp): Locator {
    return this.page
      .locator(".quick-input-list .monaco-list-row")
      .filter({ hasText: text })
      .first();
  }

  editor(file: string): Locator {
    return this.page.locator(`.editor-instance .monaco-editor[data-uri$="${file}"]`);
  }

  /** The lines of a file that are on the screen, each with its place there. */
  lines(file: string): Promise<{ text: string; hasSquiggle: boolean; hasCursor: boolean }[]> {
    // In one step, since a redraw replaces the nodes.
    return this.editor(file).evaluate(
      (editor) => {
        const [squiggles, cursors] = ["[class*=squiggly-]", ".cursor"].map((selector) =>
          [...editor.querySelectorAll(selector)]
            .map((it) => it.getBoundingClientRect())
            .map((it) => it.y + it.height / 2),
        );
        const lines = [...editor.querySelectorAll(".view-line")].map((line) => {
          const { top, bottom } = line.getBoundingClientRect();
          const [hasSquiggle = false, hasCursor = false] = [squiggles, cursors].map((all) =>
            all?.some((y) => top < y && y < bottom),
          );
          return { top, text: line.textContent.replaceAll("\u00a0", " "), hasSquiggle, hasCursor };
        });
        return lines.sort((a, b) => a.top - b.top);
      },
      undefined,
      BRIEFLY,
    );
  }

  async expectText(file: string, pattern: RegExp): Promise<void> {
    await eventually(async () => {
      assert.match((await this.lines(file)).map((line) => line.text).join("\n"), pattern);
    });
  }

  /** Waits until the line with some text is as described. */
  async expectLine(
    file: string,
    text: string,
    fact: "hasSquiggle" | "hasCursor",
    value = true,
  ): Promise<void> {
    await eventually(async () => {
      const line = (await this.lines(file)).find((it) => it.text.includes(text));
      assert.equal(line?.[fact], value, `${fact} of "${text}" in ${file}`);
    });
  }

  /** Rests the mouse on some text until the hover has what is expected. */
  async hover(file: string, text: string, expected: string | RegExp): Promise<Locator> {
    const hover = this.page.locator(".monaco-hover:visible").filter({ hasText: expected });
    await eventually(async () => {
      const { x, y } = await this.pointOf(file, text);
      await this.page.mouse.move(0, 0);
      await this.page.mouse.move(x, y, { steps: 3 });
      await hover.waitFor(BRIEFLY);
    });
    return hover;
  }

  /** Opens the quick fix menu on some text, and gives the row with a title. */
  async quickFixRow(file: string, text: string, title: string | RegExp): Promise<Locator> {
    const row = this.page
      .locator(".action-widget .monaco-list-row")
      .filter({ hasText: title })
      .first();
    await eventually(async () => {
      await this.click(file, text);
      await this.page.keyboard.press("Control+.");
      await row.waitFor(BRIEFLY);
    });
    return row;
  }

  async quickFix(file: string, text: string, title: string | RegExp): Promise<void> {
    const row = await this.quickFixRow(file, text, title);
    // The menu ignores a click until the mouse has moved over it.
    await row.hover({ force: true });
    await row.click();
  }

  /** A row of the completion list. */
  suggestion(label: string): Locator {
    const name = this.page.locator(".label-name").getByText(label, { exact: true });
    return this.page.locator(".suggest-widget.visible .monaco-list-row", { has: name }).first();
  }

  /** Chooses an item of the completion list, which opens by itself as one types. */
  async accept(label: string): Promise<void> {
    await this.suggestion(label).locator(".label-name").click();
    await this.suggestion(label).waitFor({ state: "hidden" });
  }

  /** Renames what some text names, with F2. */
  async rename(file: string, text: string, name: string): Promise<void> {
    const input = this.page.locator(".rename-box input:visible");
    await eventually(async () => {
      await this.click(file, text);
      await this.page.keyboard.press("F2");
      await input.waitFor(BRIEFLY);
    });
    await input.fill(name);
    await input.press("Enter");
    await input.waitFor({ state: "hidden" });
  }

  async click(file: string, text: string): Promise<void> {
    await this.page.mouse.move(0, 0);
    await this.page.keyboard.press("Escape");
    const { x, y } = await eventually(() => this.pointOf(file, text));
    await this.page.mouse.click(x, y);
    await this.page.mouse.move(0, 0);
  }

  /** Clicks something, or a button that it shows, with no tooltip of an earlier step in the way. */
  async press(target: Locator, button?: string): Promise<void> {
    await eventually(async () => {
      await this.page.mouse.move(0, 0);
      await target.hover(BRIEFLY);
    });
    await (button ? target.getByRole("button", { name: button }) : target).click();
  }

  /** Waits for a question, types over the proposal if there is something to type, and confirms. */
  async answer(prompt: RegExp, typed?: string): Promise<void> {
    await this.question(prompt).waitFor();
    if (typed !== undefined) await this.page.keyboard.type(typed);
    await this.page.keyboard.press("Enter");
  }

  /** What stands under the input box: the question, or why the answer is refused. */
  question(text: RegExp): Locator {
    return this.page.locator(".quick-input-message:visible").filter({ hasText: text });
  }

  /** Presses Undo in a file, agrees to undo in all if asked, and waits until `isDone` passes. */
  async undo(file: string, text: string, isDone: () => void): Promise<void> {
    await this.click(file, text);
    await this.page.keyboard.press("Control+z");
    const everywhere = this.page.getByRole("button", { name: /Undo in \d+ Files/ });
    await eventually(async () => {
      if (await everywhere.isVisible()) await everywhere.click(BRIEFLY);
      isDone();
    });
  }

  tabs(): Locator {
    return this.page.locator(".tabs-container .tab");
  }

  /** Waits until the refactoring preview is filled, since its buttons do nothing before that. */
  async preview(): Promise<Locator> {
    const panel = this.page.locator(".bulk-edit-panel");
    await panel.locator(".monaco-list-row").first().waitFor();
    return panel;
  }

  async closePreview(button: "Apply" | "Discard"): Promise<void> {
    const panel = await this.preview();
    await panel.locator(".monaco-button").filter({ hasText: button }).click();
    await panel.waitFor({ state: "hidden" });
  }

  /** The inside of the Markdown preview. */
  renderedPage(): FrameLocator {
    return this.page.frameLocator("iframe.webview").frameLocator("#active-frame");
  }

  statusItem(text: string | RegExp): Locator {
    return this.page.locator(".statusbar-item[id$='tspUnions.status']").filter({ hasText: text });
  }

  /** A row of the Unions view. */
  viewRow(text: string | RegExp): Locator {
    return this.page.locator(".customview-tree .monaco-list-row").filter({ hasText: text }).first();
  }

  /** A notification, in the list that keeps them after their pop-ups have gone. */
  async notification(text: string | RegExp): Promise<Locator> {
    const row = this.page
      .locator(".notifications-center.visible .notification-list-item")
      .filter({ hasText: text })
      .first();
    await eventually(async () => {
      if (!(await this.page.locator(".notifications-center.visible").isVisible())) {
        await this.run("Notifications: Show Notifications");
      }
      await row.waitFor(BRIEFLY);
    });
    return row;
  }

  /** The middle of the second character of some text. */
  private async pointOf(file: string, text: string): Promise<{ x: number; y: number }> {
    const point = await this.editor(file).evaluate(
      (editor, wanted) => {
        for (const line of editor.querySelectorAll(".view-line")) {
          let offset = line.textContent.replaceAll("\u00a0", " ").indexOf(wanted) + 1;
          if (offset === 0) continue;
          const walker = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
          for (let node = walker.nextNode(); node; node = walker.nextNode()) {
            const length = node.textContent?.length ?? 0;
            if (offset < length) {
              const range = new Range();
              range.setStart(node, offset);
              range.setEnd(node, offset + 1);
              const { x, y, width, height } = range.getBoundingClientRect();
              return { x: x + width / 2, y: y + height / 2 };
            }
            offset -= length;
          }
        }
        return undefined;
      },
      text,
      BRIEFLY,
    );
    return point ?? assert.fail(`"${text}" is not on the screen in ${file}`);
  }
}
