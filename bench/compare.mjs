// Times tsp-unions beside the official tools on a spec, and prints Markdown. See docs/performance.md.
import { existsSync, mkdtempSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { change, prepareEdits } from "./edits.mjs";
import { command, completion, editing, inSession, inTurns, median, start } from "./measure.mjs";
import { copy, flatCopy, renamedCopies, separateProjects } from "./specs.mjs";

/**
 * @typedef {import("./edits.mjs").Edit} Edit
 * @typedef {import("./measure.mjs").Server} Server
 */

const USAGE =
  "usage: node bench/compare.mjs SPEC_FOLDER [--edit FILE] [--tools NODE_MODULES] [--binary TSP_UNIONS] [--earlier TSP_UNIONS] [--edits COUNT]";
const TURNS = 7;
const here = (/** @type {string} */ path) => fileURLToPath(new URL(path, import.meta.url));
const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    edit: { type: "string" },
    tools: { type: "string", default: here("../tests/conformance/node_modules") },
    binary: { type: "string", default: here("../target/release/tsp-unions") },
    earlier: { type: "string" },
    edits: { type: "string", default: "2000" },
  },
});
const [original = ""] = positionals;
const [tools, binary, earlier] = [resolve(options.tools), resolve(options.binary), options.earlier && resolve(options.earlier)];
const missing = [original && join(original, "main.tsp"), binary, earlier, join(tools, ".bin/tsp")].find((path) => path && !existsSync(path));
if (positionals.length !== 1 || missing) {
  console.error(missing ? `${missing} does not exist.\n${USAGE}` : USAGE);
  process.exit(2);
}
const node = existsSync(join(tools, ".bin/node")) ? join(tools, ".bin/node") : process.execPath;
const tsp = [node, join(tools, ".bin/tsp")];
/** @type {(binary: string) => Server} */
const serverOf = (binary) => ({ command: [binary, "serve", "--stdio"], isOfficial: false, starts: 5, rounds: 40 });
const ours = serverOf(binary);
const theirs = { command: [node, join(tools, ".bin/tsp-server"), "--stdio"], isOfficial: true, starts: 1, rounds: 10 };

const scratch = realpathSync(mkdtempSync(join(tmpdir(), "tsp-unions-bench-")));
try {
  const spec = copy(original, join(scratch, "spec"));
  const edits = prepareEdits(spec, options.edit);
  const [one, ten] = [renamedCopies(spec, join(scratch, "one"), 1), renamedCopies(spec, join(scratch, "ten"), 10)];
  const flat = flatCopy(spec, join(scratch, "flat"));
  for (const folder of [spec, one, ten]) symlinkSync(tools, join(folder, "node_modules"));
  const model = /** @type {Edit} */ (edits[0]);

  console.log(`${cpus().length} cores of ${cpus()[0]?.model}.`);
  console.log(`${edits.map(({ kind, file }) => `The ${kind} is edited in ${file}.`).join("\n")}\n`);
  await againstOfficial(spec, flat, model, edits);
  await inCopies(one, ten, edits);
  await requests(spec, model);
} finally {
  rmSync(scratch, { recursive: true });
}

/**
 * @param {string} spec
 * @param {string} flat
 * @param {Edit} model
 * @param {Edit[]} edits
 */
async function againstOfficial(spec, flat, model, edits) {
  const before = earlier ? serverOf(earlier) : undefined;
  const rows = [["", "tsp-unions", "official", "ratio", "earlier release", "its ratio"]];
  /** @type {(name: string, unit: string, us: number, them: number, earlier?: number) => void} */
  const add = (name, unit, us, them, earlier) => {
    const old = earlier === undefined ? ["", ""] : [figure(earlier, unit), ratio(them, earlier)];
    rows.push([name, figure(us, unit), figure(them, unit), ratio(them, us), ...old]);
  };
  /** @type {(binary: string, ...flags: string[]) => () => Promise<number>} */
  const check = (binary, ...flags) => () => command(5, [binary, "check", "main.tsp", ...flags], spec);
  const [compile = NaN, plain = NaN, withErrors = NaN, oldCheck] = await inTurns(TURNS, [
    () => command(1, [...tsp, "compile", "main.tsp", "--no-emit"], spec, 0),
    check(binary),
    check(binary, "--compiler-errors"),
    ...(earlier ? [check(earlier)] : []),
  ]);
  add("cold `check`", "ms", plain, compile, oldCheck);
  add("cold `check --compiler-errors`", "ms", withErrors, compile);
  const [format = NaN, theirFormat = NaN] = await inTurns(TURNS, [
    () => command(5, [binary, "format", "--check", "."], flat),
    () => command(1, [...tsp, "format", "--check", "."], flat),
  ]);
  add("`format --check`", "ms", format, theirFormat);
  const servers = before ? [ours, theirs, before] : [ours, theirs];
  const [first = NaN, theirFirst = NaN, oldFirst] = await inTurns(TURNS, servers.map((server) => () => start(server, spec, model.file)));
  add("start to first diagnostics", "ms", first, theirFirst, oldFirst);
  for (const edit of edits) {
    const [us, them, old] = [await editing(ours, spec, edit), await editing(theirs, spec, edit), before && (await editing(before, spec, edit))];
    if (edit === model) add("peak memory of the server", "MiB", us.memory, them.memory, old?.memory);
    add(`edit to diagnostics: ${edit.kind}`, "ms", us.file, them.file, old?.file);
  }
  const [complete = NaN, theirComplete = NaN] = await inTurns(3, [ours, theirs].map((server) => () => completion(server, spec, model)));
  add("completion just after an edit", "ms", complete, theirComplete);
  table(rows.map((row) => (earlier ? row : row.slice(0, 4))));
}

/**
 * @param {string} one
 * @param {string} ten
 * @param {Edit[]} edits
 */
async function inCopies(one, ten, edits) {
  const rows = [["", "one copy", "ten copies", "ratio", "earlier release"]];
  /** @type {(name: string, small: number, large: number, earlier?: string) => unknown} */
  const add = (name, small, large, earlier = "") => rows.push([name, figure(small, "ms"), figure(large, "ms"), ratio(large, small), earlier]);
  for (const edit of edits) {
    const inFirstCopy = { ...edit, file: join("copy0", edit.file) };
    const both = async (/** @type {Server} */ server) => ({ small: await editing(server, one, inFirstCopy), large: await editing(server, ten, inFirstCopy) });
    const [{ small, large }, old] = [await both(ours), earlier ? await both({ ...serverOf(earlier), rounds: 8 }) : undefined];
    add(`edit to diagnostics: ${edit.kind}`, small.file, large.file, old && `${figure(old.small.file, "ms")}, ${figure(old.large.file, "ms")}`);
    if (edit === edits.at(-1)) add("edit to the diagnostics of all files", small.project, large.project);
  }
  const check = (/** @type {string} */ cwd) => command(11, [binary, "check", "main.tsp"], cwd);
  add("cold `check`", await check(one), await check(ten));
  table(rows.map((row) => (earlier ? row : row.slice(0, 4))));
}

/**
 * @param {string} spec
 * @param {Edit} edit
 */
async function requests(spec, edit) {
  const fix = await command(11, [binary, "fix", "main.tsp", "--csharp", "Custom", "--diff"], spec);
  console.log(`\`fix --csharp DIR --diff\`: ${figure(fix, "ms")}.`);
  const beside = (/** @type {number} */ count) => start(ours, separateProjects(join(scratch, `projects${count}`), count), "project0/main.tsp");
  console.log(`Start in a workspace of one small project: ${figure(await beside(1), "ms")}. Of 1,000: ${figure(await beside(1000), "ms")}.`);
  await inSession(ours, spec, edit.file, async (client, settle) => {
    const textDocument = { uri: client.uri };
    const pick = (/** @type {number} */ round) => client.diagnostics[round % client.diagnostics.length];
    if (client.diagnostics.length) {
      const hover = await median(100, (round) => client.request("textDocument/hover", { textDocument, position: pick(round)?.range.start }));
      const action = await median(100, (round) =>
        client.request("textDocument/codeAction", { textDocument, range: pick(round)?.range, context: { diagnostics: [pick(round)] } }),
      );
      console.log(`Hover: ${figure(hover, "ms")}. Code actions, with their edits: ${figure(action, "ms")}.`);
    }
    const count = Number(options.edits);
    for (let round = 1; round <= count; round++) {
      client.edit(change(edit, round - 1));
      await client.published();
      if (round % 10 === 0) await settle();
      if (round === Math.ceil(count / 10) || round === count) console.log(`Resident memory after ${round} edits: ${figure(client.memory("VmRSS"), "MiB")}.`);
    }
  });
}

/**
 * @param {number} value
 * @param {string} unit
 */
function figure(value, unit) {
  return `${value.toLocaleString("en", { maximumFractionDigits: value < 20 ? 1 : 0 })} ${unit}`;
}

/**
 * @param {number} larger
 * @param {number} smaller
 */
function ratio(larger, smaller) {
  return figure(larger / smaller, "x").replace(" ", "");
}

/** @param {string[][]} rows The first is the heading. */
function table([heading = [], ...rows]) {
  console.log([heading, heading.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |\n`).join(""));
}
