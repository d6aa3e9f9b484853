// Seeded random programs are classified as the toolchain sees them.
import assert from "node:assert/strict";
import { test } from "node:test";
import { compare } from "./lib/compare.mjs";
import { generate } from "./lib/generator.mjs";

const FIRST_SEED = Number(process.env.TSP_UNIONS_SEED ?? 0);
const PROGRAMS = Number(process.env.TSP_UNIONS_PROGRAMS ?? 300);

test(`${PROGRAMS} generated programs agree with the toolchain`, async (t) => {
  const differences = [];
  let [seed, valid, unions, places] = [FIRST_SEED, 0, 0, 0];
  for (; valid < PROGRAMS; seed++) {
    assert.ok(seed - FIRST_SEED < 2 * PROGRAMS + 10, "most generated programs compile");
    const result = await compare({ text: generate(seed) });
    if (result.errors.length > 0) continue;
    differences.push(...result.differences.map((difference) => `seed ${seed}: ${difference}`));
    [valid, unions, places] = [valid + 1, unions + result.unions, places + result.places];
  }
  t.diagnostic(`${seed - FIRST_SEED} seeds, ${unions} unions, ${places} BinaryData places`);
  assert.deepEqual(differences, []);
});
