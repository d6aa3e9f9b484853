// Our fixtures, and the projects in TSP_UNIONS_PROJECTS, are classified as the toolchain sees them.
import assert from "node:assert/strict";
import { test } from "node:test";
import { compare } from "./lib/compare.mjs";
import { external, fixtures, overlayFixtures } from "./lib/projects.mjs";

for (const project of [...fixtures, ...overlayFixtures, ...external]) {
  test(`${project.name} agrees with the toolchain`, async (t) => {
    const { errors, differences, unions, places, fromLibraries } = await compare(project);
    assert.deepEqual(errors, []);
    t.diagnostic(`${unions} unions, ${places} BinaryData places`);
    for (const name of fromLibraries) t.diagnostic(`${name} has its union from a library`);
    assert.deepEqual(differences, []);
  });
}
