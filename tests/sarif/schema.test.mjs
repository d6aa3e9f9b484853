// Needs the binary in TSP_UNIONS_BIN. TSP_UNIONS_PROJECTS may list further folders to check.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import Ajv from "ajv";

const near = (path) => fileURLToPath(new URL(path, import.meta.url));
const schema = near("node_modules/@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json");
const ajv = new Ajv({ allErrors: true, format: "full", schemaId: "auto" });
ajv.addMetaSchema(JSON.parse(readFileSync(near("node_modules/ajv/lib/refs/json-schema-draft-04.json"))));
const validate = ajv.compile(JSON.parse(readFileSync(schema)));

/** The log for a folder, which has to be valid. */
function check(cwd, status) {
  const binary = process.env.TSP_UNIONS_BIN ?? assert.fail("TSP_UNIONS_BIN is not set");
  const run = spawnSync(binary, ["check", "--format", "sarif"], { cwd, maxBuffer: 1 << 28 });
  assert.ifError(run.error);
  assert.equal(run.status, status, String(run.stderr));
  const log = JSON.parse(run.stdout);
  assert.ok(validate(log), ajv.errorsText(validate.errors));
  return log;
}

function folder(context, files) {
  const root = mkdtempSync(join(tmpdir(), "tsp-unions-sarif-"));
  context.after(() => rmSync(root, { recursive: true }));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(root, name), text);
  return root;
}

const own = ["../../examples/shop", "../report/diffs", "../report/names"].map(near);
const more = process.env.TSP_UNIONS_PROJECTS?.split(delimiter).filter(Boolean) ?? [];
for (const project of [...own, ...more]) {
  test(`the log for ${project} is valid`, () => {
    assert.notEqual(check(project, 1).runs[0].results.length, 0);
  });
}

test("so is one with no results", (context) => {
  assert.deepEqual(check(folder(context, { "main.tsp": "model A {}" }), 0).runs[0].results, []);
});

test("so is one with an odd path, a syntax error, a note and an unreadable file", (context) => {
  const files = {
    "é [1] %.tsp": "model L { n: int32; }\nmodel A { b: string | int32; c: int32 | L; }\nmodel {",
    "legacy.tsp": Buffer.from("// \xe9\n", "latin1"),
  };
  const [run] = check(folder(context, files), 2).runs;
  assert.deepEqual([...new Set(run.results.map((result) => result.level))].sort(), ["error", "note", "warning"]);
  assert.equal(run.invocations[0].executionSuccessful, false);
});

test("the schema refuses a log that is wrong", () => {
  const log = check(own[0], 1);
  log.runs[0].results[0].locations[0].physicalLocation.region.startLine = 0;
  assert.equal(validate(log), false);
});
