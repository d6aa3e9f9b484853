// The four kinds of edit that the benchmark makes. Each adds one line to a file, or takes it out again.
import { appendFileSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { sources } from "./specs.mjs";

/** @typedef {{ kind: string, file: string, line: number, text: string }} Edit */

const PROPERTY = "  typedJustNow?: string | int32;\n";

/**
 * For each kind: the line after which the edit goes, what it adds there, and what a spec gets if it has no such line.
 * @type {{ kind: string, after: RegExp, text: (match: RegExpExecArray) => string, fallback: string }[]}
 */
const KINDS = [
  { kind: "model", after: /^model \w+ .*\{$/, text: () => PROPERTY, fallback: "model Typed {\n}\n" },
  { kind: "operation", after: /^\s*(op )?\w+\($/, text: () => "  typedJustNow?: string | int32,\n", fallback: "op typed(\n): void;\n" },
  {
    kind: "template",
    after: /^model \w+<.*\{$/,
    text: () => PROPERTY,
    fallback: "model TypedBox<T> {\n  value: T;\n}\nmodel TypedBoxes {\n  text: TypedBox<string>;\n  number: TypedBox<int32>;\n}\n",
  },
  {
    kind: "augment",
    after: /^@@[\w.]+\(([\w.]+),.*\);$/,
    text: (match) => `@@doc(${match[1]}, "Typed just now.");\n`,
    fallback: 'model TypedTarget {}\n@@summary(TypedTarget, "A target.");\n',
  },
];

/**
 * Places each edit in the middle statement of its kind, in the largest file that has one. A model
 * is edited in `preferred` if that is given. Statements that the spec lacks are added to that file.
 * @param {string} spec
 * @param {string | undefined} preferred
 * @returns {Edit[]}
 */
export function prepareEdits(spec, preferred) {
  const files = sources(spec);
  const first = preferred ?? files[0] ?? "main.tsp";
  return KINDS.map(({ kind, after, text, fallback }) => {
    /** @param {string} file */
    const place = (file) => {
      const lines = readFileSync(join(spec, file), "utf8").split(/\r?\n/);
      const found = lines.flatMap((line, index) => {
        const match = after.exec(line);
        return match ? [{ kind, file, line: index + 1, text: text(match) }] : [];
      });
      return found[found.length >> 1];
    };
    const existing = (kind === "model" ? [first] : files).map(place).find(Boolean);
    if (!existing) appendFileSync(join(spec, first), `\n${fallback}`);
    return /** @type {Edit} */ (existing ?? place(first));
  });
}

/**
 * The change of one round: an even round adds the line, and an odd one takes it out.
 * @param {Edit} edit
 * @param {number} round
 * @returns {import("./client.mjs").Change}
 */
export function change({ line, text }, round) {
  const start = { line, character: 0 };
  return round % 2 ? { range: { start, end: { line: line + 1, character: 0 } }, text: "" } : { range: { start, end: start }, text };
}
