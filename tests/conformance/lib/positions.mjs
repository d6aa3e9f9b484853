// The projects on which the language features are compared, and seeded places in them.
import fs from "node:fs";
import { join } from "node:path";
import { NodeHost, compile, getSourceLocation } from "@typespec/compiler";
import { SyntaxKind, parse, visitChildren } from "@typespec/compiler/ast";
import { copy, entryOf, external, fixtures } from "./projects.mjs";

/** The further projects if there are any, and otherwise the fixtures. */
export const projects = external.length > 0 ? external : fixtures;

/** A copy in which all is the user's own, since a rename never edits a base that the layout names. */
export function ownCopy(project) {
  const root = copy(project);
  fs.writeFileSync(join(root, "tsp-unions.yaml"), 'base: ["upstream/**"]\n');
  return root;
}

// A file whose text is the same is parsed once.
const sources = new Map();
const host = {
  ...NodeHost,
  parseCache: new WeakMap(),
  async readFile(path) {
    const source = await NodeHost.readFile(path);
    if (sources.get(path)?.text !== source.text) sources.set(path, source);
    return sources.get(path);
  },
};

/** The official compiler's errors, and the project's own files that it has read. */
export async function compiled(root) {
  const program = await compile(host, entryOf(root), { noEmit: true });
  const errors = program.diagnostics.filter(({ severity }) => severity === "error");
  const own = [...program.sourceFiles.keys()].filter((path) => path.startsWith(root) && !path.includes("node_modules"));
  return {
    errors: errors.map(({ code, message, target }) => `${getSourceLocation(target)?.file?.path}: ${code}: ${message}`),
    files: own.map((path) => path.slice(root.length + 1)).sort(),
  };
}

/** Every identifier in a text, as the official parser has them, outside doc comments. */
export function identifiers(text) {
  const found = [];
  const visit = (node) => {
    if (node.kind === SyntaxKind.Identifier) found.push(node);
    visitChildren(node, visit);
  };
  visit(parse(text));
  return found;
}

/** Draws from some items, each as likely as its weight. */
export function weighted(random, items, weight) {
  let left = random.below(items.reduce((sum, item) => sum + weight(item), 0));
  return items.find((item) => (left -= weight(item)) < 0);
}

export function positionAt(text, offset) {
  const lines = text.slice(0, offset).split("\n");
  return { line: lines.length - 1, character: lines.at(-1).length };
}

export function offsetAt(text, { line, character }) {
  return text.split("\n", line).reduce((sum, { length }) => sum + length + 1, character);
}
