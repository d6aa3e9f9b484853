// Keeps the compiler's answers between runs, since they take most of the time.
import { createHash } from "node:crypto";
import fs from "node:fs";
import { dirname, join, relative } from "node:path";

const FOLDER = process.env.TSP_UNIONS_ANSWERS;
/** It names the versions of the compiler and of the libraries, on which the answers depend. */
const LOCK = fs.readFileSync(join(import.meta.dirname, "../package-lock.json"));

/** What `ask` says of an entry. It is asked only if no project with the same files was seen before. */
export async function keptAnswer(entry, ask) {
  if (!FOLDER) return ask(entry);
  const kept = join(FOLDER, `errors-${fingerprint(entry)}.json`);
  if (fs.existsSync(kept)) return JSON.parse(fs.readFileSync(kept, "utf8")) ?? undefined;
  const answer = await ask(entry);
  fs.mkdirSync(FOLDER, { recursive: true });
  fs.writeFileSync(kept, JSON.stringify(answer ?? null));
  return answer;
}

function fingerprint(entry) {
  const root = rootOf(entry);
  const hash = createHash("sha256").update(LOCK).update(relative(root, entry));
  const found = fs.readdirSync(root, { recursive: true, withFileTypes: true });
  const paths = found.filter((it) => it.isFile()).map((it) => join(it.parentPath, it.name));
  for (const path of paths.sort())
    hash.update(`\0${relative(root, path)}\0`).update(fs.readFileSync(path));
  return hash.digest("hex").slice(0, 32);
}

/** The folder of the copy or of the package that holds a path. */
function rootOf(path) {
  const folder = dirname(path);
  const isRoot = ["../.git", "package.json"].some((mark) => fs.existsSync(join(folder, mark)));
  return isRoot ? folder : rootOf(folder);
}
