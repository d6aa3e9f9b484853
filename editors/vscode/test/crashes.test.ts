import assert from "node:assert/strict";
import { test } from "node:test";
import { CrashCounter } from "../src/crashes.ts";

test("a server is restarted three times in three minutes, and no more", () => {
  const restarts = (...minutes: number[]) => {
    const counter = new CrashCounter();
    return minutes.map((minute) => counter.allowsRestart(minute * 60_000));
  };
  assert.deepEqual(restarts(0, 1, 2, 2), [true, true, true, false]);
  assert.deepEqual(restarts(0, 1, 2, 4, 6), [true, true, true, true, true]);
});
