// After `fix --csharp`, the real SDK builds, and reads and writes all that the spec allows.
import assert from "node:assert/strict";
import { appendFileSync, cpSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { getSourceLocation, navigateProgram } from "@typespec/compiler";
import { fix } from "../lib/product.mjs";
import { programs } from "./programs.mjs";
import { meansTheSame, samples } from "./samples.mjs";
import { build, dotnet, entryOf, fixWithCSharp, skip, workspace } from "./sdk.mjs";

const COUNT = Number(process.env.TSP_UNIONS_SDK_PROGRAMS ?? 30);
const FIRST = Number(process.env.TSP_UNIONS_SEED ?? 0);

/** Models that no operation uses directly stay in the SDK, and the generator runs sooner without docs. */
const QUICK = { "unreferenced-types-handling": "keepAll", "disable-xml-docs": true };

/** JSON from a newer service, for properties of each kind. */
const MISFITS = [
  ["CaseWrappers", { reply: "a" }, ["approval", "models", "named", "lists", "map", "anonymous"]],
  ["CaseScalars", {}, ["level", "step", "link", "when", "small", "span"]],
  ["CaseInherited", { owner: { kind: "reference", id: "a" } }, ["allowed", "owner"]],
  ["CaseTags", {}, ["optional", "beside"]],
  ["CaseAmbiguous", {}, ["colliding", "open", "alike"]],
  ["CaseByHand", {}, ["size", "pick", "figure", "own"]],
].flatMap(([name, rest, keys]) =>
  keys.flatMap((key) =>
    [{ type: "new", kind: 1, shape: "new", fresh: [1] }, { above: "a", from: [], names: 1, left: 1 }, [[["a"]], 1]].map(
      (value) => ({ name, body: { ...rest, [key]: value } }),
    ),
  ),
);

for (const isDynamic of [false, true]) {
  test(`every kind of union round-trips in ${isDynamic ? "dynamic" : "plain"} models`, { skip }, async (t) => {
    const folder = copyOfKinds(t, isDynamic);
    const { said, entry } = fixWithCSharp(folder);
    assert.match(said, /; 0 left\./, said);
    assert.match(fixWithCSharp(folder).said, /^Nothing to fix/);
    // The plain SDK is made as a team would make it, with docs and without the types that nothing uses.
    const { program, dll } = await build(folder, entry, { program: "Echo.cs", options: isDynamic ? QUICK : {} });

    const trips = echo(dll, casesOf(program));
    // A client does not send a read-only property.
    const sent = trips.filter(({ body }) => !body.shown && !body.seen);
    assert.deepEqual(faults(sent), []);
    assert.deepEqual(trips.filter(({ threw }) => threw), []);
    const untyped = trips.filter(({ isTyped }) => !isTyped).map(({ body }) => body);
    assert.deepEqual(untyped, [{ alike: {} }, { alike: { title: "some text" } }, { alike: {} }, { alike: { title: "some text" } }]);

    const misfits = echo(dll, MISFITS);
    assert.deepEqual(misfits.map(({ back, threw }) => threw ?? back), misfits.map(({ body }) => body));
  });
}

test(`${COUNT} generated programs round-trip`, { skip }, async (t) => {
  const folder = workspace(t);
  mkdirSync(join(folder, "spec"));
  const seeds = Array.from({ length: COUNT }, (_, index) => FIRST + index);
  writeFileSync(join(folder, "spec/main.tsp"), programs(seeds));
  const { entry } = fixWithCSharp(folder);
  const { program, dll } = await build(folder, entry, { program: "Echo.cs", options: QUICK });
  const trips = echo(dll, casesOf(program));
  assert.ok(trips.length > COUNT);
  assert.deepEqual(faults(trips), []);
});

test("`fix --unsafe` alone leaves an SDK that builds", { skip }, async (t) => {
  const folder = copyOfKinds(t, false);
  assert.match(fix(join(folder, "spec/main.tsp"), "--unsafe"), /^Fixed:/);
  await build(folder, entryOf(folder), { program: "Echo.cs", options: QUICK });
});

function copyOfKinds(t, isDynamic) {
  const folder = workspace(t);
  cpSync(join(import.meta.dirname, "kinds"), join(folder, "spec"), { recursive: true });
  cpSync(join(folder, "spec/Custom"), join(folder, "sdk/src/Custom"), { recursive: true });
  if (isDynamic) {
    const main = join(folder, "spec/main.tsp");
    writeFileSync(main, `import "@typespec/http-client-csharp";\n${readFileSync(main, "utf8")}`);
    const roots = ["Rules", "Narrowable", ...["Wrappers", "Scalars", "Spread", "Shorthands", "Tags", "Ambiguous", "ByHand", "Holder"].map((it) => `Case${it}`)];
    roots.forEach((name) => appendFileSync(main, `@@TypeSpec.HttpClient.CSharp.dynamicModel(Kinds.${name});\n`));
    // The generator cannot build a dynamic model that is called `Patch`.
    appendFileSync(main, '@@Azure.ClientGenerator.Core.clientName(Kinds.Patch, "Hunks");\n');
  }
  return folder;
}

/** Bodies for each model whose name starts with `Case`. */
function casesOf(program) {
  const cases = [];
  navigateProgram(program, {
    model(model) {
      const isOverlay = getSourceLocation(model).file.path.includes("client");
      if (!model.name.startsWith("Case") || isOverlay) return;
      cases.push(...samples(program, model).map((body) => ({ name: model.name, body })));
    },
  });
  return cases;
}

function echo(dll, cases) {
  const input = cases.map(({ name, body }) => `${name}\t${JSON.stringify(body)}\n`).join("");
  const { status, stdout, stderr } = dotnet([dll], input);
  assert.equal(status, 0, stderr);
  const answers = stdout.trimEnd().split("\n");
  return cases.map((sent, index) => ({ ...sent, ...JSON.parse(answers[index]) }));
}

function faults(trips) {
  const wrong = trips.filter(({ body, back, threw }) => threw || !meansTheSame(body, back));
  return wrong.slice(0, 10).map((trip) => JSON.stringify(trip));
}
