// Installs the packed npm package in a TypeSpec project, beside the official tools.

import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { pack, REPOSITORY } from "../editors/support/files.ts";

/** The official compiler and libraries, and a Node that runs them. */
const TOOLS = path.join(REPOSITORY, "tests/conformance/node_modules");

/** A tspconfig.yaml that turns our rules on. */
export const RECOMMENDED = 'linter:\n  extends: ["tsp-unions/recommended"]\n';

let tarballs: string[] | undefined;

/** Gives the folder back, with a node_modules. */
export function installLibrary(cwd: string): string {
  if (!existsSync(TOOLS)) {
    throw new Error("The official tools are missing. Run `npm ci` in tests/conformance.");
  }
  if (!tarballs) {
    const out = pack("pack:npm");
    tarballs = readdirSync(out).map((name) => path.join(out, name));
  }
  writeFileSync(path.join(cwd, "package.json"), "{}");
  // Offline, so that nothing of the same name can come from a registry.
  execFileSync("npm", ["install", "--offline", "--no-audit", "--no-fund", ...tarballs], { cwd });
  for (const scope of ["@typespec", "@azure-tools"]) {
    symlinkSync(path.join(TOOLS, scope), path.join(cwd, "node_modules", scope));
  }
  return cwd;
}

/** The program and the arguments that run one of the official commands. */
export function official(command: "tsp" | "tsp-server", ...args: string[]): [string, string[]] {
  return [path.join(TOOLS, ".bin/node"), [path.join(TOOLS, ".bin", command), ...args]];
}
