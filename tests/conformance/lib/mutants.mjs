// Seeded copies of projects with one slip each, and the count of the errors that we share with the compiler.
import fs from "node:fs";
import { join } from "node:path";
import { parse } from "@typespec/compiler/ast";
import { isError, keyOf } from "./errors.mjs";
import { mutate } from "./mutations.mjs";
import { entryOf, files } from "./projects.mjs";
import { Random } from "./random.mjs";

/** One mutation in so many is of a large project, which takes the compiler seconds. */
const LARGE_EVERY = 100;

/** Yields `{ name, entry, parses }`. `copy` makes a folder of a project, with the libraries installed. */
export function* mutants({ small, large }, firstSeed, count, copy) {
  for (let [seed, made] = [firstSeed, 0]; made < count; seed++) {
    const random = new Random(seed);
    const project = random.pick(large.length > 0 && random.oneIn(LARGE_EVERY) ? large : small);
    const sources = project.folder ? [...files(project.folder)] : [["main.tsp", project.text]];
    const isOwn = ([path]) => path.endsWith(".tsp") && !path.startsWith("_packages");
    const [path, bytes] = random.pick(sources.filter(isOwn));
    const slip = mutate(String(bytes), random);
    if (!slip) continue;
    const root = copy(project);
    fs.writeFileSync(join(root, project.within ? ".." : ".", path), slip.text);
    const name = `seed ${seed}, ${slip.kind} in ${project.name}/${path}`;
    yield { name, entry: entryOf(root), parses: parse(slip.text).parseDiagnostics.length === 0 };
    made++;
  }
}

/** Counts the compiler's errors, and those that are ours too with the same code and position. */
export class Tally {
  /** Ours, on a mutant that the compiler accepts. */
  falseErrors = [];
  missed = [];
  #groups = new Map();
  #mutants = { accepted: 0, refused: 0, noticed: 0, crashed: 0 };

  add({ name, parses }, official, ours) {
    if (!official) return void this.#mutants.crashed++;
    const errors = official.filter(isError);
    if (errors.length === 0) {
      this.#mutants.accepted++;
      const messages = ours.filter(isError).map((it) => `${name}: ${keyOf(it)}: ${it.message}`);
      return void this.falseErrors.push(...messages);
    }
    this.#mutants.refused++;
    if (ours.some(isError)) this.#mutants.noticed++;
    const keys = new Set(ours.map(keyOf));
    for (const error of errors) {
      const isShared = keys.has(keyOf(error));
      if (!isShared) this.missed.push(`${name}: ${keyOf(error)}`);
      // A code with a slash comes from the JavaScript of a library.
      const isOwn = !error.code.includes("/");
      this.#count("all", isShared);
      if (isOwn) this.#count("the compiler's own", isShared);
      if (isOwn && parses) this.#count("the compiler's own, in text that parses", isShared);
    }
  }

  #count(group, isShared) {
    const [shared, total] = this.#groups.get(group) ?? [0, 0];
    this.#groups.set(group, [shared + Number(isShared), total + 1]);
  }

  share(group) {
    const [shared, total] = this.#groups.get(group);
    return shared / total;
  }

  lines() {
    const { accepted, refused, noticed, crashed } = this.#mutants;
    const shares = [...this.#groups].map(
      ([group, [shared, total]]) =>
        `errors, ${group}: ${shared} of ${total} (${((100 * shared) / total).toFixed(1)}%)`,
    );
    return [
      `the compiler accepts ${accepted}, crashes on ${crashed} and refuses ${refused}, of which we refuse ${noticed}`,
      ...shares,
    ];
  }
}
