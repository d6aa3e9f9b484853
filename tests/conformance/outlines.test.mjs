// Our outlines of the Azure libraries stand in for the installed ones without changing a result.
import assert from "node:assert/strict";
import { test } from "node:test";
import { SyntaxKind } from "@typespec/compiler/ast";
import { declarations, installedSources, outlineSources, PARTIAL } from "./lib/declarations.mjs";
import { check, inventory } from "./lib/product.mjs";
import { copy, entryOf, fixtures, published } from "./lib/projects.mjs";

const installed = declarations(PARTIAL.flatMap(installedSources));

test("the outlines have the members of each type that lists its own", () => {
  const ours = declarations(PARTIAL.flatMap(outlineSources));
  const faults = [...installed].flatMap(([name, official]) => {
    const [found, wanted] = [ours.get(name), official].map(members);
    const differs = found && wanted && found !== wanted;
    return differs ? [`${name} has { ${found} }, not { ${wanted} }`] : [];
  });
  assert.deepEqual(faults, []);
});

for (const withDefaults of [true, false]) {
  const given = withDefaults ? "required" : "possible";
  test(`every template, with all ${given} arguments, carries the same unions each way`, (t) => {
    const results = bothWays({ text: everyTemplate(withDefaults) });
    t.diagnostic(`${results.installed.length} unions`);
    assert.deepEqual(differences(results), []);
  });
}

test("the published Azure specs and our fixtures have the same inventory and reports", (t) => {
  const ours = fixtures.filter(({ name }) => /azure|arm/.test(name));
  const specs = [...ours, ...published("@azure-tools/azure-http-specs")];
  let unions = 0;
  for (const spec of specs) {
    const { installed, bare } = bothWays(spec);
    assert.deepEqual(differences({ installed, bare }), [], spec.name);
    unions += installed.filter((entry) => entry.id).length;
  }
  t.diagnostic(`${specs.length} specs, ${unions} unions`);
});

/** The inventory and the reports of a project, apart from those of other missing packages. */
function bothWays(project) {
  const isExpected = ({ message }) =>
    message.includes("is not installed") && !PARTIAL.some((name) => message.includes(name));
  const [installed, bare] = [true, false].map((installed) => {
    const entry = entryOf(copy(project, { installed }));
    return [...inventory(entry).values(), ...check(entry).filter((found) => !isExpected(found))];
  });
  return { installed, bare };
}

function differences({ installed, bare }) {
  if (installed.length !== bare.length) return [`${bare.length} results, not ${installed.length}`];
  return installed.flatMap((entry, index) => {
    const show = (it, field) => JSON.stringify(it[field]);
    const field = Object.keys(entry).find((key) => show(entry, key) !== show(bare[index], key));
    return field
      ? [`${entry.id ?? entry.at}: ${show(bare[index], field)}, not ${show(entry, field)}`]
      : [];
  });
}

/** A spec in which each argument of each template holds a union of its own. */
function everyTemplate(withDefaults) {
  const lines = PARTIAL.map((name) => `import "${name}";`);
  const instance = (name, node, user) => {
    const wanted = (node.templateParameters ?? []).filter(
      (it) => it.constraint?.kind !== SyntaxKind.ValueOfExpression && !(withDefaults && it.default),
    );
    const args = wanted.map(({ id }) => {
      const [model, inner] = [`${user}_${id.sv}`, `${user}_${id.sv}_Inner`];
      lines.push(`model ${model} { p${lines.length}: ${inner}; }`);
      lines.push(`model ${inner} { value: string | int32; }`);
      return `${id.sv} = ${model}`;
    });
    return args.length > 0 ? `${name}<${args.join(", ")}>` : name;
  };
  for (const [name, node] of installed) {
    const user = name.replaceAll(".", "_");
    const needsValue = (it) => it.constraint?.kind === SyntaxKind.ValueOfExpression && !it.default;
    if (node.owner || name.includes(".Private.") || node.templateParameters?.some(needsValue))
      continue;
    if (node.kind === SyntaxKind.OperationStatement) {
      lines.push(`op ${user} is ${instance(name, node, user)};`);
    } else if (node.kind === SyntaxKind.ModelStatement) {
      lines.push(
        `op ${user}(a: ${instance(name, node, user)}): ${instance(name, node, `${user}2`)};`,
      );
      // A component is named with its arguments, and we leave out the descriptions of resources.
      const isDescribed = node.templateParameters.some(({ id }) => id.sv === "Description");
      if (isDescribed && !name.endsWith("Response")) continue;
      lines.push(`model ${user}_Holder { value: ${instance(name, node, `${user}3`)} | string; }`);
    } else if (node.operations?.some((it) => it.templateParameters.length > 0)) {
      for (const operation of node.operations) {
        const each = `${user}_${operation.id.sv}`;
        lines.push(`alias ${each}_Set = ${instance(name, node, `${each}_Set`)};`);
        lines.push(`op ${each} is ${instance(`${each}_Set.${operation.id.sv}`, operation, each)};`);
      }
    } else if (node.operations) {
      lines.push(`interface ${user} extends ${instance(name, node, user)} {}`);
    }
  }
  return lines.join("\n");
}

/** The members of a declaration that takes none from another. */
function members(node) {
  const all = node.properties ?? node.options ?? node.members;
  if (!all || node.is || all.some((it) => it.target)) return undefined;
  const literal = (it) => (typeof it.value?.value === "string" ? `=${it.value.value}` : "");
  return all.map((it) => (it.id?.sv ?? "") + (it.optional ? "?" : "") + literal(it)).join(", ");
}
