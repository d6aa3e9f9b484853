// Finds the projects to test, and makes copies of them that tests may change.
import fs from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join, relative, resolve } from "node:path";
import { after } from "node:test";

const SUITE = resolve(import.meta.dirname, "..");
const LIBRARIES = fs.realpathSync(join(SUITE, "node_modules"));

const scratch = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "tsp-unions-conformance-")));
after(() => fs.rmSync(scratch, { recursive: true }));

export const fixtures = projectsIn(join(SUITE, "fixtures"));
export const overlayFixtures = projectsIn(join(SUITE, "../overlays"));
export const external = (process.env.TSP_UNIONS_PROJECTS ?? "")
  .split(":")
  .filter(Boolean)
  .map((folder) => ({ name: basename(folder), folder: resolve(folder) }));

/** The specs that a package publishes: every folder under `specs/` with a `main.tsp`. */
export function published(name) {
  const specs = join(LIBRARIES, name, "specs");
  const entries = fs.globSync("**/main.tsp", { cwd: specs }).sort();
  return entries.map((entry) => {
    const name = dirname(entry);
    const importsSibling = fs.readFileSync(join(specs, entry), "utf8").includes('import "../');
    const folder = join(specs, importsSibling ? dirname(name) : name);
    return { name, folder, within: importsSibling ? basename(name) : "" };
  });
}

/**
 * A new copy of a project, which is (`within`) a `folder`, or is the `text` of a `main.tsp`.
 * With `installed`, the official libraries are in a `node_modules` above it.
 */
export function copy({ folder, text, within = "" }, { installed = true } = {}) {
  const top = fs.mkdtempSync(join(scratch, "copy-"));
  const root = join(top, "project");
  fs.mkdirSync(join(top, ".git"));
  fs.mkdirSync(root);
  if (installed) fs.symlinkSync(LIBRARIES, join(top, "node_modules"), "junction");
  for (const [path, bytes] of folder ? files(folder) : [["main.tsp", text]]) {
    // Git ignores node_modules, so a fixture keeps a library of its own in _packages.
    const target = join(root, path.replace(/^_packages/, "node_modules"));
    fs.mkdirSync(dirname(target), { recursive: true });
    fs.writeFileSync(target, bytes);
  }
  return join(root, within);
}

/** The file to compile: `client.tsp` if it imports the rest, or else `main.tsp`. */
export function entryOf(root) {
  const client = join(root, "client.tsp");
  const isEntry = fs.existsSync(client) && fs.readFileSync(client, "utf8").includes('./main.tsp"');
  return isEntry ? client : join(root, "main.tsp");
}

/** The sources and configs of a project, as bytes by relative path. */
export function files(root) {
  const exclude = (entry) => entry.name === "node_modules";
  const found = fs.globSync("**/*.{tsp,yaml,js,json}", { cwd: root, exclude, withFileTypes: true });
  const paths = found
    .filter((file) => file.isFile())
    .map((file) => join(file.parentPath, file.name));
  return new Map(paths.sort().map((path) => [relative(root, path), fs.readFileSync(path)]));
}

function projectsIn(parent) {
  const names = fs.existsSync(parent) ? fs.readdirSync(parent).sort() : [];
  return names
    .map((name) => ({ name: `${basename(parent)}/${name}`, folder: join(parent, name) }))
    .filter(({ folder }) => fs.existsSync(join(folder, "main.tsp")));
}
