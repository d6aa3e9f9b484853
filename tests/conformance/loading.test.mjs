// We load the files that `tsp compile .` loads, and call an import broken when it does.
import assert from "node:assert/strict";
import fs from "node:fs";
import { dirname, join, relative } from "node:path";
import { test } from "node:test";
import { compile, NodeHost, resolveCompilerOptions } from "@typespec/compiler";
import { check, inventory } from "./lib/product.mjs";
import { copy } from "./lib/projects.mjs";

const importing = (...specifiers) => specifiers.map((it) => `import "${it}";\n`).join("");
const manifest = (fields) => JSON.stringify({ name: "me", type: "module", ...fields });

/** Each project also has `a.tsp`, `b.tsp`, `lib/a.tsp` and `lib/main.tsp`. */
const CASES = {
  "imports of the config": { "tspconfig.yaml": "imports: [./a.tsp, ./lib]" },
  "inherited imports": {
    "tspconfig.yaml": "extends: lib/x.yaml",
    "lib/x.yaml": "imports: [./a.tsp]",
  },
  "replaced imports": {
    "tspconfig.yaml": "extends: x.yaml\nimports: [./b.tsp]",
    "x.yaml": "imports: [./a.tsp]",
  },
  "emptied imports": {
    "tspconfig.yaml": "extends: x.yaml\nimports:",
    "x.yaml": "imports: [./a.tsp]",
  },
  "imports from an entry below the config": {
    "tspconfig.yaml": "kind: project\nentrypoint: lib/main.tsp\nimports: [./a.tsp]",
  },
  "a missing import of the config": { "tspconfig.yaml": "imports: [./gone.tsp]" },
  "scripts and capitals": { "main.tsp": importing("./C.TSP", "./d.ts"), "C.TSP": "", "d.ts": "" },
  "a script before a folder": { "main.tsp": importing("./lib"), "lib.mjs": "" },
  "a missing script": { "main.tsp": importing("./gone.js") },
  "a folder whose manifest has no main": {
    "main.tsp": importing("./lib"),
    "lib/package.json": "{}",
  },
  "keys that end in a slash": {
    "main.tsp": importing("#l/a.tsp", "me/top/b"),
    "package.json": manifest({
      imports: { "#l/": "./lib/*" },
      exports: { ".": { typespec: "./main.tsp" }, "./top/": "./*.tsp" },
    }),
  },
  "only the nearest imports of a manifest": {
    "main.tsp": importing("./lib/main.tsp"),
    "lib/main.tsp": importing("#b"),
    "lib/package.json": manifest({ imports: { "#a": "./a.tsp" } }),
    "package.json": manifest({ imports: { "#b": "./b.tsp" } }),
  },
};

for (const [name, files] of Object.entries(CASES)) {
  test(`${name}: the same files are loaded`, async () => {
    const root = copy({ text: "" });
    const all = {
      "main.tsp": "",
      "a.tsp": "",
      "b.tsp": "",
      "lib/a.tsp": "",
      "lib/main.tsp": "",
      ...files,
    };
    for (const [index, [path, text]] of Object.entries(all).entries()) {
      // A union makes the file show in the inventory.
      const union = /\.tsp$/i.test(path) ? `union U${index} { string, int32 }` : "";
      fs.mkdirSync(dirname(join(root, path)), { recursive: true });
      fs.writeFileSync(join(root, path), text + union);
    }
    const entry = join(root, /entrypoint: (.*)/.exec(all["tspconfig.yaml"])?.[1] ?? "main.tsp");
    const [options] = await resolveCompilerOptions(NodeHost, { entrypoint: entry, cwd: root });
    const program = await compile(NodeHost, entry, { ...options, noEmit: true });
    const loaded = [...program.sourceFiles.keys()].filter((path) => path.startsWith(root));

    const ours = [...inventory(entry).values()].map(({ file }) => file);
    assert.deepEqual(ours.sort(), loaded.map((path) => relative(dirname(entry), path)).sort());
    assert.equal(
      check(entry).some(({ severity }) => severity === "error"),
      program.hasError(),
    );
  });
}
