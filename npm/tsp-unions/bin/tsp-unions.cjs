#!/usr/bin/env node
// Runs this platform's binary, and passes arguments, stdio, signals and the exit status through.
"use strict";

const { spawn } = require("node:child_process");
const { constants } = require("node:os");
const { findBinary } = require("./binary.cjs");

/** @type {NodeJS.Signals[]} */
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"];

const binary = findOrFail();
// Before the start, so that no signal can leave the binary running alone.
for (const signal of SIGNALS) process.on(signal, () => child.kill(signal));
const child = spawn(binary, process.argv.slice(2), { stdio: "inherit" });
child.on("error", (error) => fail(`could not run ${binary}: ${error.message}`));
child.on("exit", (code, signal) => {
  process.exitCode = signal ? 128 + constants.signals[signal] : (code ?? 2);
  if (signal && SIGNALS.includes(signal)) {
    // Dying of the same signal tells a calling shell to stop too.
    process.removeAllListeners(signal);
    process.kill(process.pid, signal);
  }
});

/** @returns {string} */
function findOrFail() {
  try {
    return findBinary();
  } catch (error) {
    return fail(error instanceof Error ? error.message : String(error));
  }
}

/**
 * @param {string} message
 * @returns {never}
 */
function fail(message) {
  console.error(`tsp-unions: ${message}`);
  process.exit(2);
}
