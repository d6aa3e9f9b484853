// The hook and the workflows that we give to others, or run ourselves.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { REPOSITORY } from "../editors/support/files.ts";

const read = (file: string): string => readFileSync(path.join(REPOSITORY, file), "utf8");

test("the pre-commit hook does not depend on which files a commit has", () => {
  assert.match(read("docs/ci.md"), /^ +always_run: true$/m);
  assert.doesNotMatch(read("docs/ci.md"), /^ +(files|types):/m);
});

test("no workflow uses what GitHub retires", () => {
  for (const file of ["docs/ci.md", ".github/workflows/release.yml"]) {
    assert.doesNotMatch(read(file), /upload-sarif@v[1-3]\b|ubuntu-2[02]\.04/, file);
  }
});
