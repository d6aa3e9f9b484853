// Lists the differences between tsp-unions and the official toolchain on one project.
import { isDeepStrictEqual } from "node:util";
import { outOfScope, returns, untypedPlaces, writtenUnions } from "./official.mjs";
import { check, inventory } from "./product.mjs";
import { copy, entryOf } from "./projects.mjs";
import { build } from "./toolchain.mjs";

const RESPONSE_RULE = "tsp-unions/untyped-response";
const UNION_RULES = /^tsp-unions\/(.*-union|untyped-.*)$/;

/** Fields that follow from the operations, which a missing library may hide. */
const BY_USE = ["input_output", "fix_tier", "fix_tier_reason", "existing_overlay"];

/**
 * Compares a project with its libraries installed, and then without them.
 * If the toolchain refuses the project, the result has only its `errors`.
 */
export async function compare(project) {
  const root = copy(project);
  const entry = entryOf(root);
  const built = await build(entry);
  if (built.errors.length > 0) return { errors: built.errors };

  const places = untypedPlaces(built);
  const written = writtenUnions(built);
  const [ours, diagnostics] = [inventory(entry), check(entry)];
  const bare = entryOf(copy(project, { installed: false }));
  const differences = [
    ...inventoryDifferences(written, ours),
    ...unreported(places, diagnostics),
    ...falseReports(built, written, diagnostics),
    ...bareDifferences(ours, inventory(bare), check(bare)),
  ];
  const fromLibraries = places.filter(({ unions }) => unions.length === 0).map(({ name }) => name);
  return { errors: [], differences, unions: written.size, places: places.length, fromLibraries };
}

/** The places for whose union, written in the project, `check` has nothing to say. */
export function unreported(places, diagnostics) {
  const isReported = (position) =>
    diagnostics.some(({ at, code, ...range }) =>
      code.endsWith("-overlay")
        ? covers(range, position)
        : at === position && UNION_RULES.test(code),
    );
  return places
    .filter(({ unions }) => unions.length > 0)
    .filter(({ unions }) => !unions.some(isReported))
    .map(({ name, unions }) => `${unions[0]}: ${name} is BinaryData, and is not reported`);
}

function covers({ file, line, end_line }, position) {
  const [path, row] = position.split(":");
  return file === path && line <= Number(row) && Number(row) <= end_line;
}

function* inventoryDifferences(written, ours) {
  for (const at of ours.keys()) if (!written.has(at)) yield `${at}: the compiler has no union here`;
  for (const [at, official] of written) {
    const entry = ours.get(at);
    if (!entry) {
      yield `${at}: missing from the inventory`;
    } else if (entry.category === "unresolved") {
      yield `${at}: ${entry.fix_tier_reason}`;
    } else if (official.untyped !== null) {
      const kinds = entry.components.map(({ kind }) => kind);
      const found = { untyped: entry.untyped, nullable: entry.nullable, kinds };
      if (isDeepStrictEqual(found, official)) continue;
      yield `${at}: ${entry.raw_union} is ${JSON.stringify(found)}, not ${JSON.stringify(official)}`;
    }
  }
}

function* falseReports(built, written, diagnostics) {
  const [methods, leftOut] = [returns(built), outOfScope(built)];
  for (const { at, code, message } of diagnostics) {
    const returning = methods.filter(({ unions }) => unions[0] === at);
    const isTyped =
      written.get(at)?.untyped === null || code === RESPONSE_RULE
        ? returning.length > 0 && !returning.some(({ untyped }) => untyped)
        : written.get(at)?.untyped === false;
    if (
      UNION_RULES.test(code) ? isTyped || leftOut.has(at) : /syntax-error|unresolved/.test(code)
    ) {
      yield `${at}: falsely reported: ${message}`;
    }
  }
}

/** Without the libraries, a union is the same, or else `unresolved` because an import is missing. */
function* bareDifferences(installed, bare, diagnostics) {
  const lacksImport = diagnostics.some(({ message }) => message.includes("is not installed"));
  if (bare.size !== installed.size) yield `${bare.size} unions without the libraries`;
  for (const [at, entry] of installed) {
    const other = bare.get(at) ?? {};
    if (lacksImport && other.category === "unresolved") continue;
    // `T | null` and a response union are right even if a component is not known.
    const isPartial = other.components?.some(({ kind }) => kind === "unresolved");
    const fields = isPartial && lacksImport ? ["category", "untyped"] : Object.keys(entry);
    for (const field of fields.filter((field) => !(lacksImport && BY_USE.includes(field)))) {
      if (isDeepStrictEqual(entry[field], other[field])) continue;
      const [expected, found] = [entry[field], other[field]].map((value) => JSON.stringify(value));
      yield `${at}: without the libraries, ${field} is ${found}, not ${expected}`;
    }
  }
}
