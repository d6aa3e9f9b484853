// Finds the binary for this platform, which comes in a package of its own.
"use strict";

/** @type {{ optionalDependencies?: object, peerDependencies?: object }} */
const manifest = require("../package.json");

/**
 * The binary's path. Throws an error that says what to do if there is none.
 *
 * @returns {string}
 */
exports.findBinary = function findBinary() {
  const platform = `${process.platform}-${process.arch}`;
  const name = `tsp-unions-${platform}`;
  const fromSource = "build it from source with `cargo install`";
  if (!(name in { ...manifest.optionalDependencies, ...manifest.peerDependencies })) {
    throw new Error(`there is no prebuilt binary for ${platform}. To use it here, ${fromSource}.`);
  }
  try {
    return require.resolve(`${name}/tsp-unions${process.platform === "win32" ? ".exe" : ""}`);
  } catch (cause) {
    const musl = process.platform === "linux" ? ` It needs glibc: on Alpine, ${fromSource}.` : "";
    const remedy = manifest.peerDependencies
      ? "Add its tarball with `npm install --save-optional`, and do not omit optional packages."
      : "Install again with `npm install --include=optional`.";
    throw new Error(`the package ${name} is missing. ${remedy}${musl}`, { cause });
  }
};
