// The folders that the benchmark runs in.
import { cpSync, mkdirSync, readFileSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/**
 * @param {string} spec
 * @param {string} to
 */
export function copy(spec, to) {
  cpSync(spec, to, { recursive: true, filter: (path) => !/[\\/](node_modules|\.git)$/.test(path) });
  return to;
}

/**
 * The largest comes first.
 * @param {string} folder
 */
export function sources(folder) {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".tsp"));
  return names.sort((a, b) => statSync(join(folder, b)).size - statSync(join(folder, a)).size);
}

/**
 * The sources of a spec side by side, so that `format` skips none as a base.
 * @param {string} spec
 * @param {string} to
 */
export function flatCopy(spec, to) {
  sources(spec).forEach((name, index) => cpSync(join(spec, name), join(to, `${index}.tsp`)));
  return to;
}

/**
 * One project that imports some copies of a spec, each with namespaces of its own.
 * @param {string} spec
 * @param {string} to
 * @param {number} count
 */
export function renamedCopies(spec, to, count) {
  const copies = Array.from({ length: count }, (_, index) => copy(spec, join(to, `copy${index}`)));
  const files = sources(spec);
  const texts = files.map((name) => readFileSync(join(spec, name), "utf8"));
  const declared = texts.flatMap((text) => [...text.matchAll(/^namespace (\w+)/gm)].map((match) => match[1]));
  const names = [...new Set(declared)].filter((name) => name !== "TypeSpec" && name !== "Azure");
  const pattern = new RegExp(`(?<![\\w./-])(${names.join("|")})\\b`, "g");
  copies.forEach((folder, index) => {
    const rename = (/** @type {string} */ text) => (names.length ? text.replace(pattern, `$1Copy${index}`) : text);
    files.forEach((name, at) => writeFileSync(join(folder, name), rename(texts[at] ?? "")));
  });
  writeFileSync(join(to, "main.tsp"), copies.map((_, index) => `import "./copy${index}/main.tsp";\n`).join(""));
  return to;
}

/**
 * A workspace of small projects that have nothing to do with each other.
 * @param {string} to
 * @param {number} count
 */
export function separateProjects(to, count) {
  for (let index = 0; index < count; index++) {
    mkdirSync(join(to, `project${index}`), { recursive: true });
    writeFileSync(join(to, `project${index}`, "main.tsp"), "model Order { size: string | int32; }\n");
  }
  return to;
}
