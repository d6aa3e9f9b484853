// `format` against the official formatter, on real files and on seeded variations of them.
import assert from "node:assert/strict";
import { test } from "node:test";
import { formatAll, formatOfficially, ownCases, parses, sourceSets } from "./lib/formatters.mjs";
import { Random } from "./lib/random.mjs";
import { MARK, scrambled, withComments, withEachComment } from "./lib/scramble.mjs";

const SEED = Number(process.env.TSP_UNIONS_SEED ?? 0);

/** How often the official formatter is run on its own output. */
const ROUNDS = 12;

const PLAIN = { "as they are": (text) => text, "with whitespace scrambled": scrambled };

const COMMENTED = {
  // The official formatter fails on a comment next to some names, so here there are only a few.
  "with comments between any tokens": (text, random) => withComments(text, random, 2, /^/),
  "with comments after punctuation": (text, random) => withComments(text, random, 20, /^[;,{}|]$/),
};

for (const [set, sources] of sourceSets()) {
  for (const [variation, vary] of Object.entries({ ...PLAIN, ...COMMENTED })) {
    test(`format: ${set}, ${variation}`, async (t) => {
      const varied = sources.map(({ name, text }, index) => {
        return { name, text: vary(text, new Random(SEED * 1e4 + index)) };
      });
      const { equal, later } = await compare(t, varied);
      if (variation in PLAIN) assert.equal(later, 0);
      if (variation === "as they are") assert.equal(equal, sources.length);
      else assert.ok(equal + later > 0.3 * sources.length, "enough files can be compared");
    });
  }
}

test("format: every construct, with a comment in each gap", async (t) => {
  const random = new Random(SEED);
  const texts = ownCases()
    .flatMap((text) => withEachComment(text, random))
    .filter(parses);
  const sources = texts.map((text) => ({ name: JSON.stringify(text), text }));
  const { equal, later } = await compare(t, sources);
  assert.ok(equal + later > 0.75 * sources.length, "enough texts can be compared");
});

/** Fails on any fault of ours, and counts how the texts fared. */
async function compare(t, sources) {
  const once = formatAll(sources.map(({ text }) => text));
  const twice = formatAll(once);
  const faults = [];
  const counts = { equal: 0, later: 0, faulty: 0 };
  for (const [index, { name, text }] of sources.entries()) {
    const ours = once[index];
    if (marks(ours) !== marks(text)) faults.push(`${name} loses a comment`);
    if (twice[index] !== ours)
      faults.push(`${name}, again: ${firstDifference(twice[index], ours)}`);
    const { verdict, theirs } = await judge(text, ours);
    if (verdict === "differs") faults.push(`${name}: ${firstDifference(ours, theirs)}`);
    else counts[verdict] += 1;
  }
  t.diagnostic(
    `Of ${sources.length}, ${counts.equal} equal the official formatter's first run ` +
      `and ${counts.later} a later one; it fails or does harm on ${counts.faulty}.`,
  );
  assert.deepEqual(faults, []);
  return counts;
}

/** Runs the official formatter until it gives our result, goes wrong, or changes nothing more. */
async function judge(text, ours) {
  let theirs = text;
  for (let round = 0; round < ROUNDS; round += 1) {
    const next = await formatOfficially(theirs);
    if (next === ours) return { verdict: round === 0 ? "equal" : "later" };
    if (next === theirs) break;
    if (next === undefined || marks(next) !== marks(text) || !parses(next) || hidesCode(next))
      return { verdict: "faulty" };
    theirs = next;
  }
  return { verdict: "differs", theirs };
}

/** Whether a closing bracket has ended up in one of the added line comments. */
function hidesCode(text) {
  return /\/\/ §\d+ ?[)}]/.test(text);
}

function marks(text) {
  return (text.match(MARK) ?? []).sort().join();
}

function firstDifference(ours, theirs) {
  const [left, right] = [ours, theirs].map((text) => text.split("\n"));
  const index = left.findIndex((line, at) => line !== right[at]);
  return `line ${index + 1} is ${JSON.stringify(left[index])}, not ${JSON.stringify(right[index])}`;
}
