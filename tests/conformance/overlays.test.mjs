// The overlays that `fix` writes are accepted by the toolchain, and do what they say.
import assert from "node:assert/strict";
import { before, describe, test } from "node:test";
import { untypedPlaces } from "./lib/official.mjs";
import { fixed, original } from "./lib/overlays.mjs";
import { check, inventory } from "./lib/product.mjs";
import { external, fixtures, overlayFixtures } from "./lib/projects.mjs";
import { Random } from "./lib/random.mjs";
import { compareWire } from "./lib/wire.mjs";

/** How many fixes are tried alone. A large project takes seconds to compile. */
const groups = [
  [overlayFixtures, Infinity],
  [fixtures, 4],
  [external, Number(process.env.TSP_UNIONS_SAMPLE ?? 3)],
];

for (const [projects, sampleSize] of groups) {
  for (const project of projects) {
    describe(project.name, () => {
      let base;
      before(async () => (base = await original(project)));

      test("`fix --unsafe` leaves only what `check` reports", async (t) => {
        const { faults, places } = await fixed(base, "--unsafe");
        assert.deepEqual(faults, []);
        t.diagnostic(
          `BinaryData places: ${untypedPlaces(base.built).length}, then ${places.length}`,
        );
      });

      test("`fix` keeps the wire", async (t) => {
        const { faults, built } = await fixed(base);
        assert.deepEqual(faults, []);
        const { differences, tags } = compareWire(base.built, built);
        assert.deepEqual(differences, []);
        t.diagnostic(`${tags} tag values`);
      });

      test("each fix works alone", async (t) => {
        // A note on a method says what would help, and has no fix.
        const isAdvice = ({ code, severity }) => code.endsWith("/untyped-response") && severity === "info";
        const reported = new Set(check(base.entry).filter((it) => !isAdvice(it)).map(({ at }) => at));
        const fixable = [...inventory(base.entry)].filter(
          ([at, { fix_tier }]) => reported.has(at) && fix_tier < 3,
        );
        if (fixable.length === 0) return t.skip("the inventory has no union to fix");
        const sample = new Random(0).sample(fixable, sampleSize);
        const faults = [];
        for (const [at, { id }] of sample) {
          const after = await fixed(base, "--unsafe", "--only", id);
          // Every place that is left is reported, so the union's own places go with its report.
          const isLeft = after.diagnostics.some((diagnostic) => diagnostic.at === at);
          const found = [...after.faults, ...(isLeft ? ["it is still reported"] : [])];
          faults.push(...found.map((fault) => `${id}: ${fault}`));
        }
        assert.deepEqual(faults, []);
        t.diagnostic(`${sample.length} of ${fixable.length} fixes`);
      });
    });
  }
}
