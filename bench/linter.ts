// Times `tsp compile` on a spec with and without our linter library. See docs/performance.md.

import { spawnSync } from "node:child_process";
import { cpSync, writeFileSync } from "node:fs";
import path from "node:path";
import { scratch } from "../tests/editors/support/files.ts";
import { installLibrary, official, RECOMMENDED } from "../tests/packages/library.ts";

const [spec, rounds = "21"] = process.argv.slice(2);
if (!spec) {
  console.error("usage: npm run bench:linter -- SPEC_FOLDER [ROUNDS]");
  process.exit(2);
}

const cwd = scratch("spec");
const filter = (file: string): boolean => !/[\\/](node_modules|\.git)$/.test(file);
cpSync(path.resolve(process.env.INIT_CWD ?? ".", spec), cwd, { recursive: true, filter });
spawnSync("chmod", ["-R", "u+w", cwd]);
installLibrary(cwd);

const times: Record<"without" | "with", number[]> = { without: [], with: [] };
let warnings = 0;
// In turns, so that a change in the machine's load meets both alike.
for (let round = 0; round < Number(rounds); round++) {
  times.without.push(compile("{}").time);
  const { time, output } = compile(RECOMMENDED);
  times.with.push(time);
  warnings = output.match(/ tsp-unions\/[\w-]+/g)?.length ?? 0;
}
const [before, after] = [median(times.without), median(times.with)];
console.log(`tsp compile --no-emit: ${before.toFixed(0)} ms`);
console.log(`with the library, which gives ${warnings} warnings: ${after.toFixed(0)} ms`);
// The two compiles of a round have met nearly the same load, so each round gives a ratio of its own.
const ratios = times.with.map((time, round) => time / (times.without[round] ?? NaN));
console.log(`${((median(ratios) - 1) * 100).toFixed(1)}% longer, as the median of the rounds`);

function compile(config: string): { time: number; output: string } {
  writeFileSync(path.join(cwd, "tspconfig.yaml"), config);
  const start = performance.now();
  const command = official("tsp", "compile", "main.tsp", "--no-emit");
  const { status, stdout, stderr } = spawnSync(...command, { cwd, encoding: "utf8" });
  if (status !== 0) throw new Error(`tsp compile failed:\n${stdout}${stderr}`);
  return { time: performance.now() - start, output: stdout };
}

function median(values: number[]): number {
  return [...values].sort((a, b) => a - b)[values.length >> 1] ?? NaN;
}
