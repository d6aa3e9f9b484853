// The package as a TypeSpec linter library. Each rule reports its share of one answer from the binary.

import { ask } from "./ask.mjs";
import { DESCRIPTIONS, NOT_RECOMMENDED } from "./rules.mjs";

/** @import { Report } from "./ask.mjs" */
/** @import { Linter, Program, Rule } from "./compiler.d.mts" */

const LIBRARY = "tsp-unions";

/**
 * For each compile, the rules that are on, and the binary's answer once a rule has needed it.
 *
 * @type {WeakMap<Program, { rules: string[], reports?: Report[] }>}
 */
const compiles = new WeakMap();

const recommended = Object.keys(DESCRIPTIONS).filter((name) => !NOT_RECOMMENDED.includes(name));

/**
 * The compiler adds the rule set `all` itself.
 *
 * @type {Linter}
 */
export const $linter = {
  rules: Object.entries(DESCRIPTIONS).map(([name, description]) => rule(name, description)),
  ruleSets: {
    recommended: {
      enable: Object.fromEntries(recommended.map((name) => [`${LIBRARY}/${name}`, true])),
    },
  },
};

/**
 * @param {string} name
 * @param {string} description
 * @returns {Rule}
 */
function rule(name, description) {
  const id = `${LIBRARY}/${name}`;
  return {
    name,
    severity: "warning",
    description,
    // Options belong in tsp-unions.yaml, where `check` reads them too.
    optionSchema: { type: "object", additionalProperties: false },
    messages: { default: ({ message }) => message },
    create(context) {
      const compile = compiles.get(context.program) ?? { rules: [] };
      compiles.set(context.program, compile);
      compile.rules.push(id);
      return {
        // The compiler has created every rule before it calls the first listener.
        root() {
          compile.reports ??= reportsFor(context.program, compile.rules);
          for (const { code, message, target } of compile.reports) {
            if (code === id) context.reportDiagnostic({ target, format: { message } });
          }
        },
      };
    },
  };
}

/**
 * A failure becomes an error of the compile, since no report at all would pass for a clean spec.
 *
 * @param {Program} program
 * @param {string[]} rules
 * @returns {Report[]}
 */
function reportsFor(program, rules) {
  const isInEditor = program.compilerOptions.designTimeBuild;
  if (isInEditor && process.env.TSP_UNIONS_IN_TSP_SERVER === "off") return [];
  try {
    return ask(program, rules);
  } catch (error) {
    const reason = error instanceof Error ? error.message : String(error);
    program.reportDiagnostic({
      code: `${LIBRARY}/failed`,
      severity: "error",
      message: `The unions were not checked: ${reason}`,
      target: Symbol.for("NoTarget"),
    });
    return [];
  }
}
