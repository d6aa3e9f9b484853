// Seeded random services keep their SDK through `fix`: parts, patches, pages, usage, access and names.
import assert from "node:assert/strict";
import { test } from "node:test";
import { compare } from "./lib/compare.mjs";
import { generateService } from "./lib/features.mjs";
import { fixed, original } from "./lib/overlays.mjs";
import { compareWire } from "./lib/wire.mjs";

const FIRST_SEED = Number(process.env.TSP_UNIONS_SEED ?? 0);
const SERVICES = Number(process.env.TSP_UNIONS_SERVICES ?? 60);

test(`${SERVICES} generated services keep their SDK through \`fix\``, async (t) => {
  const differences = [];
  let [unions, places, left] = [0, 0, 0];
  for (let seed = FIRST_SEED; seed < FIRST_SEED + SERVICES; seed++) {
    const project = { text: generateService(seed) };
    const verdicts = await compare(project);
    assert.deepEqual(verdicts.errors, [], `seed ${seed} compiles`);
    const base = await original(project);
    const safe = await fixed(base);
    const wire = safe.built.sdk ? compareWire(base.built, safe.built).differences : [];
    const unsafe = await fixed(base, "--unsafe");
    const found = [...verdicts.differences, ...safe.faults, ...wire, ...unsafe.faults];
    differences.push(...found.map((difference) => `seed ${seed}: ${difference}`));
    unions += verdicts.unions;
    places += verdicts.places;
    left += safe.places.length;
  }
  t.diagnostic(`${unions} unions, ${places} BinaryData places, and ${left} after \`fix\``);
  assert.deepEqual(differences, []);
});
