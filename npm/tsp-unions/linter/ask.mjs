// Gives the binary the text that the compiler has read, and finds the places that it answers with.

import { spawnSync } from "node:child_process";
import { findBinary } from "../bin/binary.cjs";

/** @import { Node, Program, Range, Script, Target } from "./compiler.d.mts" */

/** @typedef {{ code: string, message: string, target: Target }} Report */
/** @typedef {[line: number, column: number]} Position */
/** @typedef {{ code: string, message: string, file: number, start: Position, end: Position }} Finding */

/**
 * What some rules report in a program. Throws an error with the reason if the binary cannot say.
 *
 * @param {Program} program
 * @param {string[]} rules
 * @returns {Report[]}
 */
export function ask(program, rules) {
  const scripts = [...program.sourceFiles.values()].filter(
    ({ file }) => program.getSourceFileLocationContext(file).type === "project",
  );
  if (scripts.length === 0) return [];
  const files = scripts.map(({ file: { path, text } }) => ({ path, text: wellFormed(text) }));
  return run(JSON.stringify({ files, rules })).flatMap(({ code, message, file, start, end }) => {
    const script = scripts[file];
    if (!script) return [];
    const range = { pos: offset(script, start), end: offset(script, end) };
    // With a node, the compiler's own quick fix puts `#suppress` where it is allowed.
    return { code, message, target: nodeAt(script, range) ?? { file: script.file, ...range } };
  });
}

/**
 * @param {string} request
 * @returns {Finding[]}
 */
function run(request) {
  const binary = findBinary();
  const { status, signal, stdout, stderr, error } = spawnSync(binary, ["linter-library"], {
    input: request,
    encoding: "utf8",
    maxBuffer: Infinity,
    windowsHide: true,
  });
  if (status === 0) return JSON.parse(stdout);
  const said = status === null ? "" : stderr.trim().replace(/^error: /, "");
  throw new Error(said || `could not run ${binary}: ${error?.message ?? signal ?? status}`);
}

/**
 * An editor may hold half of a surrogate pair, which is not Unicode. Its stand-in is just as long.
 *
 * @param {string} text
 * @returns {string}
 */
function wellFormed(text) {
  return text.replace(/\p{Surrogate}/gu, "\uFFFD");
}

/**
 * @param {Script} script
 * @param {Position} position
 * @returns {number}
 */
function offset({ file }, [line, column]) {
  return (file.getLineStarts()[line] ?? file.text.length) + column;
}

/**
 * The innermost node that the compiler would underline at exactly this range.
 *
 * @param {Node} root
 * @param {Range} range
 * @returns {Node | undefined}
 */
function nodeAt(root, { pos, end }) {
  let found;
  /** @type {Node | undefined} */
  let node = root;
  while (node) {
    /** @type {Node} */
    const underlined = node.id ?? node;
    if (underlined.pos === pos && underlined.end === end) found = node;
    node = children(node).find((child) => child.pos <= pos && end <= child.end);
  }
  return found;
}

/**
 * @param {Node} node
 * @returns {Node[]}
 */
function children(node) {
  return Object.values(node)
    .flat()
    .filter((value) => value?.parent === node);
}
