import assert from "node:assert/strict";
import { test } from "node:test";
import { choices, summary } from "../src/fix-choices.ts";
import { shorten, withoutIcons, withoutLinks } from "../src/text.ts";

test("unsafe fixes are never applied unasked, and the safe choice comes first", () => {
  const offered = (safe: number, all: number) =>
    choices(safe, all).map((it) => [it.label, it.unsafe]);
  assert.deepEqual(offered(0, 0), []);
  assert.deepEqual(offered(2, 2), []);
  assert.deepEqual(offered(0, 1), [["Apply 1 unsafe fix", true]]);
  assert.deepEqual(offered(2, 5), [
    ["Apply 2 safe fixes", false],
    ["Apply all 5 fixes", true],
  ]);
  assert.match(choices(2, 5)[1]?.detail ?? "", /^3 of them will need a hand-written C# serializer/);
});

test("writing the C# comes first, where only its folder is missing", () => {
  assert.deepEqual(
    choices(2, 5, true).map((it) => [it.writesCSharp ?? false, it.unsafe]),
    [
      [true, false],
      [false, false],
      [false, true],
    ],
  );
});

test("the summary says what was fixed and what was left", () => {
  assert.equal(summary(0, 0), "There is nothing to fix.");
  assert.equal(summary(1, 0), "Fixed 1 problem.");
  assert.equal(summary(2, 3), "Fixed 2 problems. 3 left.");
  assert.equal(summary(0, 1), "Nothing was fixed. 1 left.");
});

test("markup is broken up, and reads the same", () => {
  const text = "$(zap) \\$(zap) [a](command:b) [c](https://example.com)";
  assert.doesNotMatch(withoutIcons(text), /\$\(/);
  assert.doesNotMatch(withoutLinks(text), /\]\(/);
  assert.equal(withoutIcons(withoutLinks(text)).replaceAll("\u200b", ""), text);
});

test("a long list of related places is cut, and says so", () => {
  const shortened = (letters: string) => {
    const related = Array.from(letters, (message) => ({ message }));
    shorten(related);
    return related.map((it) => it.message);
  };
  assert.deepEqual(shortened("abc"), ["a", "b", "c"]);
  assert.deepEqual(shortened("abcde"), ["a", "b", "c (and 2 more places)"]);
});
