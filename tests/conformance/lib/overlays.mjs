// Applies fixes to a copy of a project, and lists what the official toolchain finds wrong with them.
import { basename } from "node:path";
import { formatTypeSpec } from "@typespec/compiler";
import { unreported } from "./compare.mjs";
import { untypedPlaces } from "./official.mjs";
import { check, fix } from "./product.mjs";
import { copy, entryOf, files } from "./projects.mjs";
import { build, emitErrors } from "./toolchain.mjs";

/** A project as it is, for fixed copies to be compared with. */
export async function original(project) {
  const entry = entryOf(copy(project));
  const built = await build(entry);
  return { project, entry, built, errors: emitErrors(built) };
}

/** Runs `fix` with some options. The result is `built` again, and has any `faults`. */
export async function fixed(before, ...options) {
  const root = copy(before.project);
  const old = files(root);
  fix(entryOf(root), ...options);
  const [entry, current] = [entryOf(root), files(root)];
  const built = await build(entry);

  // The emitter may have complaints about the base, but must have no new kind.
  const kindOf = (error) => error.split(": ")[1];
  const known = new Set(before.errors.map(kindOf));
  const faults = emitErrors(built).filter((error) => !known.has(kindOf(error)));
  const changed = [...current].filter(([path, bytes]) => !old.get(path)?.equals(bytes));
  for (const [path, bytes] of changed) {
    if (old.has(path) && isBase(path, old)) faults.push(`${path} is a base file, and was changed`);
    faults.push(...(await reformatted(path, String(old.get(path) ?? ""), String(bytes))));
  }
  const diagnostics = check(entry);
  const places = built.sdk ? untypedPlaces(built) : [];
  faults.push(...unreported(places, diagnostics));

  fix(entry, ...options);
  for (const [path, bytes] of files(root)) {
    if (!current.get(path)?.equals(bytes)) faults.push(`${path} was changed by a second run`);
  }
  return { built, faults, places, diagnostics, isChanged: changed.length > 0 };
}

function isBase(path, all) {
  const hasBaseFolder = [...all.keys()].some((other) => other.startsWith("base/"));
  return hasBaseFolder ? path.startsWith("base/") : basename(path) !== "client.tsp";
}

/** The added lines that the official formatter would change. */
async function reformatted(path, before, after) {
  const lines = (text) => text.split(/\r?\n/);
  const [old, formatted] = [new Set(lines(before)), new Set(lines(await formatTypeSpec(after)))];
  const changed = lines(after).filter((line) => !old.has(line) && !formatted.has(line));
  return changed.map((line) => `${path}: the formatter changes ${JSON.stringify(line)}`);
}
