// `format` against the official formatter, on real files and on seeded variations of them.
import assert from "node:assert/strict";
import { test } from "node:test";
import { formatAll, formatOfficially, parses, sourceSets } from "./lib/formatters.mjs";
import { Random } from "./lib/random.mjs";
import { MARK, scrambled, withComments } from "./lib/scramble.mjs";

const SEED = Number(process.env.TSP_UNIONS_SEED ?? 0);

const VARIATIONS = {
  "as they are": (text) => text,
  "with whitespace scrambled": scrambled,
  // The official formatter fails on a comment next to some names, so here there are only a few.
  "with comments between any tokens": (text, random) => withComments(text, random, 2, /^/),
  "with comments after punctuation": (text, random) => withComments(text, random, 20, /^[;,{}|]$/),
};

const marks = (text) => (text.match(MARK) ?? []).sort().join();

for (const [set, sources] of sourceSets()) {
  for (const [variation, vary] of Object.entries(VARIATIONS)) {
    test(`format: ${set}, ${variation}`, async (t) => {
      const texts = sources.map(({ text }, index) => vary(text, new Random(SEED * 1e4 + index)));
      const once = formatAll(texts);
      const twice = formatAll(once);
      const faults = [];
      /** Says whether the results are equal. They may differ only if the official one is faulty. */
      const compare = async (name, text, ours) => {
        if (marks(ours) !== marks(text)) faults.push(`${name} loses a comment`);
        const theirs = await formatOfficially(text);
        if (theirs !== ours && theirs !== undefined && marks(theirs) === marks(text) && parses(theirs))
          faults.push(`${name}: ${firstDifference(ours, theirs)}`);
        return theirs === ours;
      };
      let [equal, unsettled] = [0, 0];
      for (const [index, { name }] of sources.entries()) {
        if (await compare(name, texts[index], once[index])) equal += 1;
        // A second run may change a file only as the official formatter's does.
        if (twice[index] === once[index]) continue;
        unsettled += 1;
        await compare(`${name}, again`, once[index], twice[index]);
      }
      t.diagnostic(`${equal} of ${sources.length} files equal, ${unsettled} change again`);
      assert.deepEqual(faults, []);
      if (variation === "as they are") assert.equal(equal, sources.length);
      else assert.ok(equal > 0.3 * sources.length, "enough files can be compared");
    });
  }
}

function firstDifference(ours, theirs) {
  const [left, right] = [ours, theirs].map((text) => text.split("\n"));
  const index = left.findIndex((line, at) => line !== right[at]);
  return `line ${index + 1} is ${JSON.stringify(left[index])}, not ${JSON.stringify(right[index])}`;
}
