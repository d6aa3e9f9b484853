import assert from "node:assert/strict";
import { test } from "node:test";
import type { Union } from "../src/protocol.ts";
import { buildTree, type Node } from "../src/view/tree.ts";

function union(id: string, uri: string, changes: Partial<Union> = {}): Union {
  const start = { line: 0, character: 0 };
  const location = { uri, range: { start, end: start } };
  return {
    id,
    label: id,
    raw: "A | B",
    category: 1,
    title: "",
    tier: 2,
    addressed: false,
    reported: true,
    fixable: true,
    location,
    ...changes,
  };
}

const tree = (...unions: Union[]) => buildTree(unions, (uri) => uri);
const all = (nodes: Node[]): Node[] =>
  nodes.flatMap((node) => [node, ...(node.kind === "union" ? [] : all(node.children))]);

test("unions are grouped by category and file, with counts", () => {
  const nodes = tree(
    union("gone", "base/pets/a.tsp", { category: "unresolved", reported: false }),
    union("open", "base/pets/a.tsp"),
    union("done", "base/pets/a.tsp", { addressed: true, reported: false }),
    union("clash", "base/petshop/b.tsp", { tier: 3 }),
    union("ignored", "base/petshop/b.tsp", { category: 3, reported: false }),
  );
  assert.deepEqual(
    all(nodes).map((node) => `${node.label} (${node.description})`),
    [
      "Discriminated (2 to fix, 1 addressed)",
      "pets/a.tsp (1 to fix, 1 addressed)",
      "open (A | B)",
      "done (addressed · A | B)",
      "petshop/b.tsp (1 to fix)",
      "clash (upstream · A | B)",
      "Shorthand (1 not reported)",
      "petshop/b.tsp (1 not reported)",
      "ignored (not reported · A | B)",
      "Unresolved (1 not reported)",
      "pets/a.tsp (1 not reported)",
      "gone (unresolved · A | B)",
    ],
  );
});

test("no id is repeated, even where projects repeat a union's", () => {
  const ids = all(tree(union("x", "/a.tsp"), union("x", "/a.tsp"), union("x", "b.tsp"))).map(
    (it) => it.id,
  );
  assert.equal(ids.length, 5);
  assert.equal(new Set(ids).size, 5);
});

test("no unions give no rows", () => {
  assert.deepEqual(tree(), []);
});
