// Seeded renames: the official compiler accepts the result, and renaming back gives the same bytes.
import assert from "node:assert/strict";
import fs from "node:fs";
import { join, relative } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { compiled, identifiers, offsetAt, ownCopy, positionAt, projects, weighted } from "./lib/positions.mjs";
import { files as bytesOf } from "./lib/projects.mjs";
import { Random } from "./lib/random.mjs";
import { OURS, Server } from "./lib/servers.mjs";

const SEED = Number(process.env.TSP_UNIONS_SEED ?? 0);
const RENAMES = Number(process.env.TSP_UNIONS_RENAMES ?? 100);
/** How many renames are made, one on top of another, before each compile. */
const BATCH = Number(process.env.TSP_UNIONS_RENAME_BATCH ?? 25);

const read = (root, file) => fs.readFileSync(join(root, file), "utf8");

/** Renames on the disk, and gives where the name at the cursor is now, or else the refusal. */
async function rename(server, at, newName) {
  const { result, error } = await server.at("rename", at, { newName });
  if (error) return { refusal: error.message };
  const changes = Object.entries(result.changes);
  for (const [uri, edits] of changes) {
    const before = fs.readFileSync(fileURLToPath(uri), "utf8");
    const replace = (text, { range, newText }) =>
      text.slice(0, offsetAt(before, range.start)) + newText + text.slice(offsetAt(before, range.end));
    fs.writeFileSync(fileURLToPath(uri), edits.reduceRight(replace, before));
  }
  server.notify("workspace/didChangeWatchedFiles", { changes: changes.map(([uri]) => ({ uri, type: 2 })) });

  // Only the edits before it on its own line move the name at the cursor.
  const [, edits] = changes.find(([uri]) => relative(server.root, fileURLToPath(uri)) === at.file);
  const { line, character } = at.position;
  const earlier = edits.filter(({ range }) => range.start.line === line && range.end.character <= character);
  const growth = earlier.reduce((sum, { range, newText }) => sum + newText.length - range.end.character + range.start.character, 0);
  return { now: { file: at.file, position: { line, character: character + growth } }, places: changes.flatMap(([, it]) => it).length };
}

/** A name somewhere in the project, and a new one, of which one in four needs backticks. */
function choose(root, sizes, random, serial) {
  const [file] = weighted(random, sizes, ([, size]) => size);
  const text = read(root, file);
  const name = random.pick(identifiers(text));
  // Backticks that a name does not need are kept, unless it has passed through one that needs them.
  const isEverQuoted = sizes.some(([file]) => read(root, file).includes(`\`${name.sv}\``));
  const newName = random.oneIn(4) && !isEverQuoted ? `${name.sv}-${serial}` : `${name.sv}_${serial}`;
  return { at: { file, position: positionAt(text, name.pos) }, oldName: name.sv, newName };
}

for (const [index, project] of projects.entries()) {
  test(`renames: ${project.name}`, async (t) => {
    const root = ownCopy(project);
    const [original, { files, errors }] = [bytesOf(root), await compiled(root)];
    assert.deepEqual(errors, []);
    const sizes = files.map((file) => [file, identifiers(read(root, file)).length]);
    const random = new Random(SEED * 100 + index);
    const server = await Server.start(OURS, root, { wholeWorkspace: true });
    t.after(() => server.stop());

    const [wanted, faults, refusals] = [Math.ceil(RENAMES / projects.length), [], []];
    let [done, places, library] = [0, 0, 0];
    while (done < wanted) {
      const made = [];
      while (made.length < BATCH && done < wanted) {
        const { at, oldName, newName } = choose(root, sizes, random, done);
        const prepared = await server.at("prepareRename", at);
        // The words of a directive are identifiers to the official parser, and name nothing.
        if (prepared.result === null) continue;
        const outcome = prepared.error ? { refusal: prepared.error.message } : await rename(server, at, newName);
        if (outcome.now) {
          made.push({ ...outcome, oldName });
          [done, places] = [done + 1, places + outcome.places];
        } else if (outcome.refusal.includes("belongs to a library")) {
          library += 1;
        } else {
          refusals.push(`${oldName} in ${at.file}: ${outcome.refusal}`);
          assert.ok(refusals.length <= wanted / 2, refusals.join("\n"));
        }
      }
      const { errors } = await compiled(root);
      if (errors.length > 0) faults.push(`after ${made.map((it) => it.oldName).join(", ")}: ${errors[0]}`);
      for (const { now, oldName } of made.reverse()) {
        assert.equal((await rename(server, now, oldName)).refusal, undefined, `back to ${oldName}`);
      }
      const changed = [...bytesOf(root)].filter(([file, bytes]) => !bytes.equals(original.get(file)));
      assert.deepEqual(changed.map(([file]) => file), [], `back to ${made.map((it) => it.oldName).join(", ")}`);
    }
    t.diagnostic(`${done} renames in ${places} places; ${library} names of libraries were refused`);
    for (const refusal of refusals) t.diagnostic(`refused ${refusal}`);
    assert.deepEqual(faults, []);
  });
}
