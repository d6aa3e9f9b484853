// Helix's highlights and indents, made from the grammar's, which have Neovim's capture names.

import { readFileSync } from "node:fs";
import path from "node:path";

const CAPTURES: Record<string, string> = {
  "@module": "@namespace",
  "@function.call": "@function",
  "@property": "@variable.other.member",
  "@boolean": "@constant.builtin.boolean",
  "@number": "@constant.numeric",
  "@comment.documentation": "@comment.block.documentation",
  "@keyword.import": "@keyword.control.import",
  "@keyword.modifier": "@keyword.storage.modifier",
  "@indent.begin": "@indent",
  "@indent.branch @indent.end": "@outdent",
};

/** Each generated file, and the text that it should have. */
export function helixQueries(): [file: string, text: string][] {
  return ["highlights.scm", "indents.scm"].map((name) => {
    const source = readFileSync(
      path.join(import.meta.dirname, "../../grammar/queries", name),
      "utf8",
    );
    const text = source
      .replace(/\n.* @indent\.auto\n/, "")
      .replace(/@indent\.branch @indent\.end|@[a-z.]+/g, (capture) => CAPTURES[capture] ?? capture);
    const header = `; Made from grammar/queries/${name} by \`npm run helix-queries\`.\n`;
    return [path.join(import.meta.dirname, "queries", name), header + text];
  });
}
