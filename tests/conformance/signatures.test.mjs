// Our outlines have the names and signatures of the installed libraries, and docs of their own.
import assert from "node:assert/strict";
import { suite, test } from "node:test";
import { compile, createSourceFile, formatDiagnostic, NodeHost } from "@typespec/compiler";
import { SyntaxKind } from "@typespec/compiler/ast";
import {
  bareText,
  declarations,
  installedSources,
  OUTLINED,
  outlineSources,
  PARTIAL,
} from "./lib/declarations.mjs";

/** A doc that shares this many words in a row with a library's text counts as copied. */
const COPIED_WORDS = 7;

const libraries = Object.keys(OUTLINED).map((name) => ({
  name,
  isPartial: PARTIAL.includes(name),
  official: declarations(installedSources(name)),
  ours: declarations(outlineSources(name)),
}));

const namespaces = new Set(
  libraries.flatMap(({ official }) =>
    [...official].flatMap(([name, { owner }]) => (owner ? [] : name.split(".").slice(0, -1))),
  ),
);

for (const { name, isPartial, official, ours } of libraries) {
  suite(name, () => {
    test("declares the same names", (t) => {
      assert.ok(official.size > 0);
      t.diagnostic(`${official.size} declarations`);
      const only = (these, those) => [...these.keys()].filter((name) => !those.has(name));
      assert.deepEqual(only(official, ours), []);
      // A partial outline keeps a few helpers of its own out of sight.
      const added = only(ours, official).filter((name) => !(isPartial && isPrivate(name)));
      assert.deepEqual(added, []);
    });

    test("has the same signatures", () => {
      const faults = [...official].flatMap(([name, node]) => {
        const [found, wanted] = [ours.get(name), node].map((it) => it && signature(it, isPartial));
        return found === wanted ? [] : [`${name} is \`${found}\`, not \`${wanted}\``];
      });
      assert.deepEqual(faults, []);
    });

    test("documents what a spec may use", () => {
      const needsDoc = ([name, node]) =>
        !isPrivate(name) && !node.owner && (!isPartial || isCallable(node));
      const bare = [...ours].filter(needsDoc).filter(([, node]) => !node.docs?.length);
      assert.deepEqual(new Map(bare).keys().toArray(), []);
    });

    test("has none of the library's sentences", () => {
      const theirs = words(installedSources(name).join(" ")).join(" ");
      const docs = outlineSources(name).flatMap((text) => text.match(/\/\*\*.*?\*\//g) ?? []);
      const isCopied = (doc) =>
        words(doc).some((_, start, all) => {
          const run = all.slice(start, start + COPIED_WORDS);
          return run.length === COPIED_WORDS && theirs.includes(run.join(" "));
        });
      assert.deepEqual(docs.filter(isCopied), []);
    });
  });
}

test("the compiler finds nothing wrong with the outlines, but that they have no JavaScript", async () => {
  // The compiler always loads its own standard library, so our outline of that is left out.
  const texts = libraries.slice(1).flatMap(({ name }) => outlineSources(name));
  const files = new Map(texts.map((text, index) => [`/outlines/${index}.tsp`, text]));
  const imports = [...files.keys()].map((path) => `import "${path}";`);
  files.set("/outlines/main.tsp", imports.join("\n"));
  const withoutPackages = (text) => text.replace(/^import "@.*$/gm, "");
  const host = {
    ...NodeHost,
    realpath: async (path) => (files.has(path) ? path : NodeHost.realpath(path)),
    stat: async (path) =>
      files.has(path) ? { isFile: () => true, isDirectory: () => false } : NodeHost.stat(path),
    readFile: async (path) =>
      files.has(path)
        ? createSourceFile(withoutPackages(files.get(path)), path)
        : NodeHost.readFile(path),
  };
  const { diagnostics } = await compile(host, "/outlines/main.tsp", { noEmit: true });
  const [expected, faults] = [true, false].map((isExpected) =>
    diagnostics.filter(
      ({ code, severity }) =>
        severity === "error" && (code === "missing-implementation") === isExpected,
    ),
  );
  assert.ok(expected.length > 0);
  assert.deepEqual([...new Set(faults.map((fault) => formatDiagnostic(fault)))], []);
});

/** A whole declaration or, of a type in a partial outline, its template parameters. */
function signature(node, isPartial) {
  const parts = isPartial && !isCallable(node) ? (node.templateParameters ?? []) : [node];
  const isDeprecated = node.directives?.some(({ target }) => target.sv === "deprecated");
  const text = parts.map((part) => bareText(part, node.source)).join(", ");
  return `${isDeprecated ? "#deprecated " : ""}${SyntaxKind[node.kind]} ${normalized(text)}`;
}

/** Drops what may differ: sentences, the namespaces before a name, spaces, and optional separators. */
function normalized(text) {
  return text
    .replace(/"[^"]*"/g, (string) => (string.includes(" ") ? '""' : string))
    .replace(/"[^"]*"|\b(\w+)\./g, (all, name) => (namespaces.has(name) ? "" : all))
    .replace(/ ?([^\w ]) ?/g, "$1")
    .replace(/[,;]([)}>]|$)/g, "$1")
    .replace(/([:=])\|/g, "$1")
    .replace(/\b(extends|valueof)\|(\w?)/g, (_, word, next) => (next ? `${word} ${next}` : word));
}

function isCallable({ kind }) {
  return (
    kind === SyntaxKind.DecoratorDeclarationStatement ||
    kind === SyntaxKind.FunctionDeclarationStatement
  );
}

function isPrivate(name) {
  return name.includes(".Private.");
}

function words(text) {
  return text.toLowerCase().match(/[a-z0-9]+/g) ?? [];
}
