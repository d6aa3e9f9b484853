// Completion, hover, references and rename against the official server, at seeded positions.
import assert from "node:assert/strict";
import fs from "node:fs";
import { join, relative } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { compiled, identifiers, ownCopy, positionAt, projects, weighted } from "./lib/positions.mjs";
import { Random } from "./lib/random.mjs";
import { OFFICIAL, OURS, Server } from "./lib/servers.mjs";

const SEED = Number(process.env.TSP_UNIONS_SEED ?? 0);
const POSITIONS = Number(process.env.TSP_UNIONS_POSITIONS ?? 100);
/** A folder that keeps the official server's answers between runs, since they take most of the time. */
const ANSWERS = process.env.TSP_UNIONS_ANSWERS;

/** The official server compiles for each file that is opened, so a file gets several positions. */
const PER_FILE = 25;

/** Four in five are in or next to a name. The others follow a sign, or the space after one. */
function positionsIn(root, files, count, random) {
  const sources = files.map((file) => {
    const text = fs.readFileSync(join(root, file), "utf8");
    return { file, text, names: identifiers(text) };
  });
  const positions = [];
  while (positions.length < count) {
    const { file, text, names } = weighted(random, sources, ({ names }) => Math.ceil(Math.sqrt(names.length)));
    const signs = [...text.matchAll(/[{(<;,.@|] ?|: /g)];
    for (let drawn = 0; drawn < PER_FILE && positions.length < count; drawn++) {
      const [name, sign] = [random.pick(names), random.pick(signs)];
      const offset = random.oneIn(5) ? sign.index + sign[0].length : name.pos + random.below(name.end - name.pos + 1);
      positions.push({ file, position: positionAt(text, offset) });
    }
  }
  return positions;
}

/** What a server says at each position. A place is `path:line:character`, of the start of a name. */
async function answers(command, root, positions) {
  const server = await Server.start(command, root);
  const place = (uri, { start }) => {
    const path = fileURLToPath(uri);
    const short = path.includes("node_modules") ? path.slice(path.lastIndexOf("node_modules")) : relative(root, path);
    return `${short}:${start.line + 1}:${start.character + 1}`;
  };
  const [all, opened] = [[], new Set()];
  try {
    for (const at of positions) {
      if (!opened.has(at.file)) server.open(at.file);
      opened.add(at.file);
      const completion = (await server.at("completion", at)).result;
      const hover = (await server.at("hover", at)).result?.contents;
      const references = await server.at("references", at, { context: { includeDeclaration: true } });
      const rename = await server.at("rename", at, { newName: "renamed" });
      const edits = Object.entries(rename.result?.changes ?? {});
      all.push({
        labels: [...new Set((completion?.items ?? []).map(({ label }) => label))],
        hasHover: Boolean(hover?.value ?? hover?.length),
        references: (references.result ?? []).map(({ uri, range }) => place(uri, range)),
        renamed: edits.flatMap(([uri, edits]) => edits.map(({ range }) => place(uri, range))),
        refusal: rename.error?.message,
      });
    }
  } finally {
    server.stop();
  }
  return all;
}

async function officialAnswers(name, root, positions) {
  const kept = ANSWERS && join(ANSWERS, `${name.replaceAll("/", "-")}-${SEED}-${POSITIONS}.json`);
  if (kept && fs.existsSync(kept)) return JSON.parse(fs.readFileSync(kept, "utf8"));
  const all = await answers(OFFICIAL, root, positions);
  if (kept) {
    fs.mkdirSync(ANSWERS, { recursive: true });
    fs.writeFileSync(kept, JSON.stringify(all));
  }
  return all;
}

/** What stands before a place on its line. */
function before(root, place) {
  const [file, line, column] = place.split(":");
  if (file.startsWith("node_modules")) return "";
  return fs.readFileSync(join(root, file), "utf8").split("\n")[line - 1].slice(0, column - 1);
}

/**
 * The official server also takes these for uses of a name: the start of a file, the word of a
 * directive or of a doc comment's tag, and the `type` in `::type`. Renaming them breaks the file.
 */
function realNames(root, places) {
  return places.filter((place) => !place.endsWith(":1:1") && !/(#|::|\*.*@)$/.test(before(root, place)));
}

function lacking(theirs, ours) {
  const have = new Set(ours);
  return theirs.filter((item) => !have.has(item));
}

for (const [index, project] of projects.entries()) {
  test(`language features: ${project.name}`, async (t) => {
    const root = ownCopy(project);
    const { files } = await compiled(root);
    const positions = positionsIn(root, files, Math.ceil(POSITIONS / projects.length), new Random(SEED * 100 + index));
    const official = await officialAnswers(project.name, root, positions);
    const ours = await answers(OURS, root, positions);

    const faults = [];
    const count = { labels: 0, lackingLabels: 0, hovers: 0, references: 0, renamed: 0, refusedForLibrary: 0 };
    for (const [index, { file, position }] of positions.entries()) {
      const [their, our] = [official[index], ours[index]];
      their.references = realNames(root, their.references);
      their.renamed = realNames(root, their.renamed);
      const here = `${file}:${position.line + 1}:${position.character + 1}`;
      const expect = (what, missing) => {
        if (missing.length > 0) faults.push(`${here}: ${what} lacks ${missing.length}: ${missing.slice(0, 8).join(" ")}`);
      };
      // In the name of a namespace, the official server offers the keywords that start a statement.
      if (/^\s*namespace [\w.]*$/.test(before(root, here)) && their.labels.includes("import")) their.labels = [];
      const labels = lacking(their.labels, our.labels);
      count.labels += their.labels.length;
      count.lackingLabels += labels.length;
      if (labels.length > 0.05 * their.labels.length) expect("completion", labels);
      count.hovers += Number(their.hasHover);
      if (their.hasHover && !our.hasHover) expect("hover", ["its text"]);
      count.references += their.references.length;
      expect("references", lacking(their.references, our.references));
      // The official server renames what an installed package or the language declares. We refuse to.
      const isTheirs = our.refusal?.startsWith("`null`") || our.references.some((it) => it.startsWith("node_modules") || before(root, it).endsWith("::"));
      if (our.refusal?.includes("library") && isTheirs) {
        count.refusedForLibrary += 1;
      } else {
        count.renamed += their.renamed.length;
        expect(`rename (${our.refusal ?? "done"})`, lacking(their.renamed, our.renamed));
      }
    }
    t.diagnostic(`${positions.length} positions: ${JSON.stringify(count)}`);
    assert.deepEqual(faults, []);
    assert.ok(count.labels > 0 && count.hovers > 0 && count.references > 0, "the official server answers");
  });
}
