// Reads the declarations of the installed libraries, and of our outlines, with the official parser.
import fs from "node:fs";
import { join } from "node:path";
import { parse, SyntaxKind, visitChildren } from "@typespec/compiler/ast";

const OUTLINES = join(import.meta.dirname, "../../../crates/project/builtin");
const PACKAGES = join(import.meta.dirname, "../node_modules");

/** By package, the files of our outline of it. */
export const OUTLINED = {
  "@typespec/compiler": "std.tsp",
  "@typespec/events": "events.tsp",
  "@typespec/http": "{http,http-streams}.tsp",
  "@typespec/http-client-csharp": "http-client-csharp.tsp",
  "@typespec/json-schema": "json-schema.tsp",
  "@typespec/openapi": "openapi.tsp",
  "@typespec/openapi3": "openapi3.tsp",
  "@typespec/rest": "rest.tsp",
  "@typespec/sse": "sse.tsp",
  "@typespec/streams": "streams.tsp",
  "@typespec/versioning": "versioning.tsp",
  "@typespec/xml": "xml.tsp",
  "@azure-tools/typespec-client-generator-core": "client-generator-core.tsp",
  "@azure-tools/typespec-azure-core": "azure-core*.tsp",
  "@azure-tools/typespec-azure-resource-manager": "azure-resource-manager/*.tsp",
};

/** The packages whose outlines abridge members and bodies. */
export const PARTIAL = Object.keys(OUTLINED).filter((name) => name.includes("typespec-azure-"));

export const installedSources = (name) => sources(join(PACKAGES, name), "{,emitter/}lib/**/*.tsp");
export const outlineSources = (name) => sources(OUTLINES, OUTLINED[name]);

function sources(folder, pattern) {
  const paths = fs.globSync(pattern, { cwd: folder }).sort();
  return paths.map((path) => fs.readFileSync(join(folder, path), "utf8"));
}

/**
 * By qualified name, the syntax of each declaration and of each operation of an interface, with
 * the `source` of its file.
 */
export function declarations(texts) {
  const found = new Map();
  const visit = (statements, outer, source) => {
    for (let node of statements) {
      if (node.kind === SyntaxKind.NamespaceStatement) {
        let path = `${outer}${node.id.sv}.`;
        while (node.statements?.kind)
          [node, path] = [node.statements, `${path}${node.statements.id.sv}.`];
        if (node.statements) visit(node.statements, path, source);
        else outer = path;
      } else if (node.id?.sv) {
        const name =
          outer + (node.kind === SyntaxKind.DecoratorDeclarationStatement ? "@" : "") + node.id.sv;
        found.set(name, { ...node, source });
        for (const it of node.operations ?? [])
          found.set(`${name}.${it.id.sv}`, { ...it, source, owner: name });
      }
    }
  };
  for (const text of texts) visit(parse(text, { docs: true }).statements, "", text);
  return found;
}

/** The text of a node, without its comments, docs, directives and decorators. */
export function bareText(node, source) {
  const annotations = [];
  const collect = (inner) => {
    annotations.push(...(inner.decorators ?? []), ...(inner.directives ?? []));
    annotations.push(...(inner.docs ?? []));
    visitChildren(inner, collect);
  };
  collect(node);
  let text = source.slice(node.pos, node.end);
  for (const { pos, end } of annotations.filter(({ pos }) => pos >= node.pos))
    text = text.slice(0, pos - node.pos) + " ".repeat(end - pos) + text.slice(end - node.pos);
  return text
    .replace(/("(?:[^"\\]|\\.)*")|\/\/.*|\/\*[^]*?\*\//g, "$1")
    .replace(/\s+/g, " ")
    .trim();
}
