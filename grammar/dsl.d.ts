// The part of tree-sitter's grammar language that grammar.js uses. The package with the full types
// downloads a binary when it is installed, which no other check needs.

/** A rule that one of these functions has made. */
interface Built {
  readonly type: string;
}

type Rule = Built | RustRegex | RegExp | string;

/** The grammar's rules by name. `tree-sitter generate` refuses a name that has no rule. */
type Rules = Record<string, Built>;

declare class RustRegex {
  constructor(pattern: string);
  readonly value: string;
}

declare function grammar(definition: {
  name: string;
  rules: Record<string, ($: Rules) => Rule>;
  word?: ($: Rules) => Rule;
  extras?: ($: Rules) => Rule[];
  inline?: ($: Rules) => Rule[];
  supertypes?: ($: Rules) => Rule[];
  conflicts?: ($: Rules) => Rule[][];
}): object;

declare function alias(rule: Rule, name: Built | string): Built;
declare function choice(...rules: Rule[]): Built;
declare function field(name: string, rule: Rule): Built;
declare function optional(rule: Rule): Built;
declare function repeat(rule: Rule): Built;
declare function repeat1(rule: Rule): Built;
declare function seq(...rules: Rule[]): Built;

interface Associativity {
  (rule: Rule): Built;
  (level: number, rule: Rule): Built;
}

declare const prec: {
  (level: number, rule: Rule): Built;
  left: Associativity;
  right: Associativity;
};

declare const token: {
  (rule: Rule): Built;
  immediate(rule: Rule): Built;
};
