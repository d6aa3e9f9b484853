import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { helixQueries } from "./queries.ts";

test("Helix's queries follow the grammar's", () => {
  for (const [file, text] of helixQueries()) {
    assert.equal(readFileSync(file, "utf8"), text, "Run `npm run helix-queries`.");
    assert.doesNotMatch(text, /@indent\./);
  }
});
