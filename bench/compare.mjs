// Times tsp-unions beside the official tools on a spec, and prints Markdown. See docs/performance.md.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { Client } from "./client.mjs";
import { copy, flatCopy, renamedCopies, separateProjects, sources } from "./specs.mjs";

const USAGE = "usage: node bench/compare.mjs SPEC_FOLDER [--edit FILE] [--tools NODE_MODULES] [--binary TSP_UNIONS] [--edits COUNT]";
const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    edit: { type: "string" },
    tools: { type: "string", default: here("../tests/conformance/node_modules") },
    binary: { type: "string", default: here("../target/release/tsp-unions") },
    edits: { type: "string", default: "10000" },
  },
});
const [tools, binary] = [resolve(options.tools), resolve(options.binary)];
const missing = [positionals[0] && join(positionals[0], "main.tsp"), binary, join(tools, ".bin/tsp")].find((path) => path && !existsSync(path));
if (positionals.length !== 1 || missing) {
  console.error(missing ? `${missing} does not exist.\n${USAGE}` : USAGE);
  process.exit(2);
}
const node = existsSync(join(tools, ".bin/node")) ? join(tools, ".bin/node") : process.execPath;
const ours = [binary, "serve", "--stdio"];
const theirs = [node, join(tools, ".bin/tsp-server"), "--stdio"];

const scratch = realpathSync(mkdtempSync(join(tmpdir(), "tsp-unions-bench-")));
try {
  await main(positionals[0]);
} finally {
  rmSync(scratch, { recursive: true });
}

async function main(original) {
  const spec = copy(original, join(scratch, "spec"));
  const edited = options.edit ?? sources(spec)[0];
  const [one, ten] = [1, 10].map((count) => renamedCopies(spec, join(scratch, `copies${count}`), count));
  const flat = flatCopy(spec, join(scratch, "flat"));
  for (const folder of [spec, one, ten]) symlinkSync(tools, join(folder, "node_modules"));

  const check = (cwd) => median(21, () => run([binary, "check", "main.tsp"], cwd, 1));
  const compile = await median(3, () => run([node, join(tools, ".bin/tsp"), "compile", "main.tsp", "--no-emit"], spec, 0));
  const format = (count, command) => median(count, () => run([...command, "format", "--check", "."], flat, 1));
  const [us, them] = [await session(ours, spec, edited, 11, 200), await session(theirs, spec, edited, 3, 10)];
  const copyOf = (folder) => session(ours, folder, join("copy0", edited), 1, 50);
  const start = async (count) => (await session(ours, separateProjects(join(scratch, `projects${count}`), count), "project0/main.tsp", 21, 1)).start;

  console.log(`${cpus().length} cores of ${cpus()[0].model}; edits in ${edited}.\n`);
  table(["", "tsp-unions", "official", "ratio"], [
    ["cold check", await check(spec), compile, "ms"],
    ["format --check", await format(21, [binary]), await format(3, [node, join(tools, ".bin/tsp")]), "ms"],
    ["start to first diagnostics", us.start, them.start, "ms"],
    ["edit to diagnostics", us.edit, them.edit, "ms"],
    ["peak memory of the server", us.memory, them.memory, "MiB"],
  ]);
  table(["", "small", "large", "ratio"], [
    ["cold check: one copy, ten copies", await check(one), await check(ten), "ms"],
    ["cold check, fix --csharp --diff", await check(spec), await median(21, () => run([binary, "fix", "main.tsp", "--csharp", "Custom", "--diff"], spec, 0)), "ms"],
    ["edit: one copy, ten copies", (await copyOf(one)).edit, (await copyOf(ten)).edit, "ms"],
    ["start: one project, 1,000 projects", await start(1), await start(1000), "ms"],
  ]);
  await requests(spec, edited);
}

async function session(command, root, file, starts, edits) {
  let client;
  const start = await median(starts, async () => {
    client?.close();
    client = await Client.open(command, root, join(root, file));
  });
  const edit = await median(edits, typist(client, join(root, file)));
  const memory = client.memory("VmHWM");
  client.close();
  return { start, edit, memory };
}

/** Adds a property with a new union to the middle model of a file, and takes it out again. */
function typist(client, file) {
  const lines = readFileSync(file, "utf8").split(/\r?\n/);
  const models = lines.flatMap((text, index) => (/^model .*\{\s*$/.test(text) ? [index] : []));
  const line = models.length ? models[models.length >> 1] + 1 : lines.length - 1;
  const text = models.length ? "  typedJustNow?: string | int32;\n" : "model TypedJustNow { a: string | int32; }\n";
  const at = (line) => ({ line, character: 0 });
  return (round) => (round % 2 ? client.edit({ start: at(line), end: at(line + 1) }, "") : client.edit({ start: at(line), end: at(line) }, text));
}

async function requests(spec, file) {
  const client = await Client.open(ours, spec, join(spec, file));
  const textDocument = { uri: client.uri };
  const pick = (round) => client.diagnostics[round % client.diagnostics.length];
  if (client.diagnostics.length) {
    const hover = await median(100, (round) => client.request("textDocument/hover", { textDocument, position: pick(round).range.start }));
    const action = await median(100, (round) =>
      client.request("textDocument/codeAction", { textDocument, range: pick(round).range, context: { diagnostics: [pick(round)] } }),
    );
    console.log(`Hover: ${figure(hover)} ms. Code actions, with their edits: ${figure(action)} ms.`);
  }
  const [type, count, resident] = [typist(client, join(spec, file)), Number(options.edits), []];
  for (let round = 0; round < count; round++) {
    await type(round);
    if (round + 1 === Math.ceil(count / 10) || round + 1 === count) resident.push(`${figure(client.memory("VmRSS"))} MiB after ${round + 1} edits`);
  }
  console.log(`Resident memory: ${resident.join(", ")}.`);
  client.close();
}

function run([command, ...args], cwd, worstStatus) {
  const { status, stderr } = spawnSync(command, args, { cwd, stdio: ["ignore", "ignore", "pipe"] });
  if (status === null || status > worstStatus) throw new Error(`${args.join(" ")} failed with status ${status}: ${stderr}`);
}

/** In milliseconds. */
async function median(count, action) {
  const times = [];
  for (let round = 0; round < count; round++) {
    const start = performance.now();
    await action(round);
    times.push(performance.now() - start);
  }
  return times.sort((a, b) => a - b)[count >> 1];
}

function figure(value) {
  return value.toFixed(value < 20 ? 1 : 0);
}

function table(heading, rows) {
  const cells = rows.map(([name, first, second, unit]) => [name, `${figure(first)} ${unit}`, `${figure(second)} ${unit}`, `${figure(second / first)}x`]);
  console.log([heading, heading.map(() => "---"), ...cells].map((row) => `| ${row.join(" | ")} |\n`).join(""));
}
