import assert from "node:assert/strict";
import { test } from "node:test";
import { withoutRepeats } from "../src/repeats.ts";

const at = (line: number, message: string, code = "tsp-unions/shorthand-union") => ({
  code,
  message,
  range: { start: { line, character: 2 } },
});

test("a squiggle is held back while the other's is the same, has moved, or has older words", () => {
  const ours = [at(1, "same"), at(3, "moved"), at(5, "new words"), at(7, "only ours")];
  const theirs = [at(1, "same"), at(2, "moved"), at(5, "old words")];
  assert.deepEqual(withoutRepeats(ours, theirs), [at(7, "only ours")]);
});

test("one of theirs stands for one of ours, of the same rule", () => {
  assert.deepEqual(withoutRepeats([at(1, "a"), at(2, "a")], [at(2, "a")]), [at(1, "a")]);
  assert.deepEqual(withoutRepeats([at(1, "b"), at(2, "a")], [at(1, "a")]), [at(1, "b")]);
  assert.deepEqual(withoutRepeats([at(1, "a")], [at(1, "a", "tsp-unions/other")]), [at(1, "a")]);
});
