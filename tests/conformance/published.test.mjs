// The specs that the TypeSpec and Azure teams publish to test emitters with.
import assert from "node:assert/strict";
import { test } from "node:test";
import { compare } from "./lib/compare.mjs";
import { published } from "./lib/projects.mjs";

for (const name of ["@typespec/http-specs", "@azure-tools/azure-http-specs"]) {
  test(`${name} agrees with the toolchain`, async (t) => {
    const specs = published(name);
    const differences = [];
    let [compared, unions, places] = [0, 0, 0];
    for (const spec of specs) {
      const result = await compare(spec);
      if (result.errors.length > 0) {
        t.diagnostic(`${spec.name} does not compile: ${result.errors[0].split(": ")[1]}`);
        continue;
      }
      differences.push(...result.differences.map((difference) => `${spec.name}/${difference}`));
      for (const place of result.fromLibraries)
        t.diagnostic(`${place} has its union from a library`);
      [compared, unions, places] = [compared + 1, unions + result.unions, places + result.places];
    }
    t.diagnostic(
      `${compared} of ${specs.length} specs, ${unions} unions, ${places} BinaryData places`,
    );
    assert.deepEqual(differences, []);
    assert.ok(compared > 0.9 * specs.length, "nearly all of the specs compile");
  });
}
