import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { test } from "node:test";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";
import manifest from "../package.json" with { type: "json" };
import { grammar } from "../syntax/grammar.ts";

await oniguruma.loadWASM(
  readFileSync(createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm")),
);
const registry = new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: () => Promise.resolve(null),
});
const loaded = await registry.addGrammar(
  textmate.parseRawGrammar(JSON.stringify(grammar), "typespec.json"),
);

/** Each token's text and innermost scope, and how many constructs are open at the end. */
function tokenize(source: string): { tokens: [string, string][]; open: number } {
  let stack = textmate.INITIAL;
  const tokens = source.split("\n").flatMap((line) => {
    const result = loaded.tokenizeLine(line, stack);
    stack = result.ruleStack;
    return result.tokens.map(({ startIndex, endIndex, scopes }): [string, string] => [
      line.slice(startIndex, endIndex),
      scopes.at(-1)?.replace(/\.typespec$/, "") ?? "",
    ]);
  });
  return { tokens, open: stack.depth - 1 };
}

const TYPE = "entity.name.type";
const PROPERTY = "variable.other.property";
const KEYWORD = "keyword.other";

/** A source, and the scope of the first token with each text. */
const CASES: [string, Record<string, string>][] = [
  ['import "./a.tsp";', { import: "keyword.control.import", "./a.tsp": "string.quoted.double" }],
  ["namespace A.B;", { namespace: KEYWORD, "A.B": "entity.name.namespace" }],
  [
    "model Pet<T> extends Base { id?: int32 | null }",
    {
      Pet: TYPE,
      extends: KEYWORD,
      id: PROPERTY,
      int32: TYPE,
      "|": "keyword.operator",
      null: "constant.language",
    },
  ],
  [
    "{ model: models; `a b`: é1; isé: X.op }",
    { model: PROPERTY, models: TYPE, "`a b`": PROPERTY, é1: TYPE, isé: PROPERTY, op: TYPE },
  ],
  ["alias A = Pet.id::type;", { id: TYPE, "::": "punctuation.accessor", type: TYPE }],
  ["alias A = model extends B {};", { model: KEYWORD, extends: KEYWORD }],
  [
    "interface I { list<T>(a: A): void; op b is c }",
    { list: "entity.name.function", void: "support.type.primitive", b: "entity.name.function" },
  ],
  [
    "enum E { @doc(f(Text)) small, big: 0x1F, ...Base }",
    { Text: TYPE, small: "variable.other.enummember", "0x1F": "constant.numeric", Base: TYPE },
  ],
  [
    "@A.doc(#{ n: -2.5e3 }) @@key(x);",
    {
      "@A.doc": "entity.name.function.decorator",
      "@@key": "entity.name.function.decorator",
      n: PROPERTY,
      "-2.5e3": "constant.numeric",
    },
  ],
  ['#suppress "rule" "why"', { "#suppress": "keyword.control.directive" }],
  [
    "extern dec mark(t: auto);",
    { extern: "storage.modifier", mark: "entity.name.function", auto: TYPE },
  ],
  [
    '"a\\"//b${ C | #{ d: 1 } }e\\${f}"',
    {
      '\\"': "constant.character.escape",
      "//b": "string.quoted.double",
      C: TYPE,
      e: "string.quoted.double",
      "{f}": "string.quoted.double",
    },
  ],
  ['"""\nmodel "x"\n""" B', { 'model "x"': "string.quoted.triple", B: TYPE }],
  ['"half typed\nmodel A {}', { model: KEYWORD }],
  [
    "/** @param id me@here */ A /**/ B // C",
    {
      "@param": "storage.type.tag",
      id: "variable.other",
      " me@here ": "comment.block.documentation",
      A: TYPE,
      B: TYPE,
      "// C": "comment.line.double-slash",
    },
  ],
];

for (const [source, expected] of CASES) {
  test(`highlights ${JSON.stringify(source)}`, () => {
    const { tokens, open } = tokenize(source);
    const scopes = Object.keys(expected).map((text) => [
      text,
      tokens.find(([it]) => it === text)?.[1],
    ]);
    assert.deepEqual(Object.fromEntries(scopes), expected);
    assert.equal(open, 0);
  });
}

test("a file with all of the language leaves no word plain and nothing open", () => {
  const file = new URL("../../../crates/syntax/tests/syntax/everything.tsp", import.meta.url);
  const { tokens, open } = tokenize(readFileSync(file, "utf8"));
  assert.deepEqual(
    tokens.filter(([text, scope]) => scope === "source" && /\p{L}|\d/u.test(text)),
    [],
  );
  assert.equal(open, 0);
});

test("the manifest names the grammar's scope", () => {
  assert.equal(manifest.contributes.grammars[0]?.scopeName, grammar.scopeName);
});
