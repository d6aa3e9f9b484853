// Times commands and servers. All times are medians, in milliseconds.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { Client } from "./client.mjs";
import { change } from "./edits.mjs";

/**
 * @typedef {import("./edits.mjs").Edit} Edit
 * @typedef {{ command: string[], isOfficial: boolean, starts: number, rounds: number }} Server
 */

/**
 * @param {number} count
 * @param {(round: number) => unknown} action
 * @param {() => unknown} [after] Runs after each round, and is not timed.
 */
export async function median(count, action, after) {
  const times = [];
  for (let round = 0; round < count; round++) {
    const start = performance.now();
    await action(round);
    times.push(performance.now() - start);
    await after?.();
  }
  return middle(times);
}

/**
 * A command, which may end with status 1 to say that it has found something.
 * @param {number} count
 * @param {string[]} command
 * @param {string} cwd
 */
export function command(count, [program = "", ...args], cwd, worstStatus = 1) {
  return median(count, () => {
    const { status, stderr } = spawnSync(program, args, { cwd, stdio: ["ignore", "ignore", "pipe"], encoding: "utf8" });
    if (status === null || status > worstStatus) throw new Error(`${args.join(" ")} failed with status ${status}: ${stderr}`);
  });
}

/**
 * Takes several measurements in turns, so that a change in the machine's load meets them all alike.
 * @param {number} turns
 * @param {(() => Promise<number>)[]} measurements
 */
export async function inTurns(turns, measurements) {
  const results = measurements.map(() => /** @type {number[]} */ ([]));
  for (let turn = 0; turn < turns; turn++) {
    for (const [index, measure] of measurements.entries()) results[index]?.push(await measure());
  }
  return results.map(middle);
}

/** @param {number[]} values */
function middle(values) {
  return values.sort((a, b) => a - b)[values.length >> 1] ?? NaN;
}

/**
 * From the start of a server to a file's first diagnostics.
 * @param {Server} server
 * @param {string} root
 * @param {string} file
 */
export function start(server, root, file) {
  /** @type {Client | undefined} */
  let client;
  return median(server.starts, async () => (client = await Client.open(server.command, root, join(root, file))), () => client?.close());
}

/**
 * Runs something in a server that has a file open and has nothing left to do.
 * @template T
 * @param {Server} server
 * @param {string} root
 * @param {string} file
 * @param {(client: Client, settle: () => Promise<void>) => Promise<T>} work
 */
export async function inSession(server, root, file, work) {
  const client = await Client.open(server.command, root, join(root, file));
  const settle = async () => (server.isOfficial ? undefined : client.settle());
  try {
    await settle();
    return await work(client, settle);
  } finally {
    client.close();
  }
}

/**
 * From an edit to the diagnostics of its file, and to those of all files. Also gives the peak memory.
 * @param {Server} server
 * @param {string} root
 * @param {Edit} edit
 */
export function editing(server, root, edit) {
  return inSession(server, root, edit.file, async (client, settle) => {
    const type = (/** @type {number} */ round) => {
      client.edit(change(edit, round));
      return client.published();
    };
    const file = await median(server.rounds, type, settle);
    const project = server.isOfficial ? file : await median(server.rounds, (round) => type(round).then(settle));
    return { file, project, memory: client.memory("VmHWM") };
  });
}

/**
 * From typing the first letter of a property's type to the completions there.
 * @param {Server} server
 * @param {string} root
 * @param {Edit} edit An edit in a model.
 */
export function completion(server, root, edit) {
  return inSession(server, root, edit.file, async (client, settle) => {
    const half = { ...edit, text: "  typedJustNow?: s\n" };
    const position = { line: edit.line, character: half.text.length - 1 };
    const complete = async () => {
      client.edit(change(half, 0));
      const found = await client.request("textDocument/completion", { textDocument: { uri: client.uri }, position });
      if (!found) throw new Error("The server gave no completions.");
    };
    return median(server.rounds, complete, async () => {
      client.edit(change(half, 1));
      await client.published();
      await settle();
    });
  });
}
