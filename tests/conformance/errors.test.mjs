// `check --compiler-errors` says what the official compiler says.
import assert from "node:assert/strict";
import fs from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { isError, keyOf, officialErrors, ourErrors } from "./lib/errors.mjs";
import { generate } from "./lib/generator.mjs";
import { Tally, mutants } from "./lib/mutants.mjs";
import { copy, entryOf, external, fixtures, overlayFixtures, published } from "./lib/projects.mjs";

const MUTATIONS = Number(process.env.TSP_UNIONS_MUTATIONS ?? 150);
const FIRST_SEED = Number(process.env.TSP_UNIONS_SEED ?? 0);
/** One in so many of the published specs is tried. */
const STRIDE = Number(process.env.TSP_UNIONS_SPEC_STRIDE ?? 4);
const CASES = join(import.meta.dirname, "../../crates/semantic/tests/semantic/errors/cases.txt");

const specs = ["@typespec/http-specs", "@azure-tools/azure-http-specs"].flatMap(published);
const generated = Array.from({ length: 200 / STRIDE }, (_, seed) => ({
  name: `generated/${seed}`,
  text: generate(seed),
}));
const small = [
  ...fixtures,
  ...overlayFixtures,
  ...specs.filter((_, index) => index % STRIDE === 0),
  ...generated,
];

test("the errors that our own tests expect are the compiler's", async () => {
  const cases = fs.readFileSync(CASES, "utf8").split(/\n+(?![ \n])/);
  for (const marked of cases.filter((text) => text && !text.startsWith("// "))) {
    const root = copy({ text: "" });
    const expected = [];
    for (const file of `main.tsp\n${marked.replaceAll("\n  ", "\n")}`.split("\n//- ")) {
      const [name, ...lines] = file.split("\n");
      const unmark = (text) => text.replace(/«.*?»/g, "");
      fs.writeFileSync(join(root, name), `${lines.map(unmark).join("\n")}\n`);
      for (const [index, line] of lines.entries())
        for (const mark of line.matchAll(/«(.*?)»/g))
          expected.push(
            `${name}:${index + 1}:${unmark(line.slice(0, mark.index)).length + 1} ${mark[1]}`,
          );
    }
    const official = await officialErrors(join(root, "main.tsp"));
    assert.deepEqual(expected.sort(), official.map(keyOf).sort(), marked);
  }
});

const accepted = [];

test("a project that compiles has no error, with or without its libraries", async (t) => {
  const libraries = fs.globSync("node_modules/@{typespec,azure-tools}/*/lib/main.tsp", {
    cwd: import.meta.dirname,
  });
  const tried = libraries
    .filter((_, index) => index % STRIDE === 0)
    .map((path) => ({ name: path, entry: fs.realpathSync(join(import.meta.dirname, path)) }));
  for (const project of [...small, ...external])
    tried.push({ name: project.name, project, entry: entryOf(copy(project)) });

  const runs = [];
  for (const { name, project, entry } of tried) {
    const official = await officialErrors(entry);
    if (!official || official.some(isError)) continue;
    runs.push({ name, entry, official });
    if (!project) continue;
    const bare = entryOf(copy(project, { installed: false }));
    runs.push({ name: `${name} without libraries`, entry: bare, official });
    accepted.push(project);
  }
  const found = ourErrors(runs.map(({ entry }) => entry));
  const surplus = runs.flatMap(({ name, official }, index) =>
    found[index]
      .filter((ours) => !official.some((row) => keyOf(row) === keyOf(ours)))
      .map((ours) => `${name}: ${keyOf(ours)}: ${ours.message}`),
  );
  t.diagnostic(`${runs.length} runs on ${tried.length} projects`);
  assert.deepEqual(surplus, []);
  assert.ok(accepted.length > 0.8 * small.length, "nearly all of the projects compile");
});

test(`${MUTATIONS} mutations have the compiler's errors`, async (t) => {
  const large = accepted.filter((project) => external.includes(project));
  const others = accepted.filter((project) => !external.includes(project));
  const all = [...mutants({ small: others, large }, FIRST_SEED, MUTATIONS, copy)];
  const found = ourErrors(all.map(({ entry }) => entry));
  const tally = new Tally();
  for (const [index, mutant] of all.entries())
    tally.add(mutant, await officialErrors(mutant.entry), found[index]);
  for (const line of tally.lines()) t.diagnostic(line);
  assert.deepEqual(tally.falseErrors, []);
  // In a small sample, one slip that has many errors can move the share by several points.
  const least = MUTATIONS >= 2000 ? 0.95 : 0.9;
  assert.ok(tally.share("all") >= least, tally.missed.join("\n"));
});
