#!/usr/bin/env node
// Runs this platform's binary, and passes arguments, stdio, signals and the exit status through.
"use strict";

const { spawn } = require("node:child_process");
const { constants } = require("node:os");
/** @type {{ optionalDependencies?: object, peerDependencies?: object }} */
const manifest = require("../package.json");

/** @type {NodeJS.Signals[]} */
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"];

const binary = findBinary();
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

function findBinary() {
  const platform = `${process.platform}-${process.arch}`;
  const name = `tsp-unions-${platform}`;
  const fromSource = "build it from source with `cargo install`";
  if (!(name in { ...manifest.optionalDependencies, ...manifest.peerDependencies })) {
    fail(`there is no prebuilt binary for ${platform}. To use it here, ${fromSource}.`);
  }
  try {
    return require.resolve(`${name}/tsp-unions${process.platform === "win32" ? ".exe" : ""}`);
  } catch {
    const musl = process.platform === "linux" ? ` It needs glibc: on Alpine, ${fromSource}.` : "";
    const remedy = manifest.peerDependencies
      ? "Add its tarball with `npm install --save-optional`, and do not omit optional packages."
      : "Install again with `npm install --include=optional`.";
    return fail(`the package ${name} is missing. ${remedy}${musl}`);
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
