// Small slips in a TypeSpec file: a misspelt, deleted, doubled or swapped name, argument or value.
import { parse, SyntaxKind as Kind, visitChildren } from "@typespec/compiler/ast";

const VALUES = [
  Kind.StringLiteral,
  Kind.NumericLiteral,
  Kind.BooleanLiteral,
  Kind.ObjectLiteral,
  Kind.ArrayLiteral,
];

/** What can be left out or repeated whole: it declares a name, or brings some into scope. */
const NAMED = [
  Kind.AliasStatement,
  Kind.DecoratorExpression,
  Kind.EnumMember,
  Kind.EnumStatement,
  Kind.ModelProperty,
  Kind.ModelSpreadProperty,
  Kind.ModelStatement,
  Kind.ObjectLiteralProperty,
  Kind.OperationStatement,
  Kind.ScalarStatement,
  Kind.UnionStatement,
  Kind.UnionVariant,
  Kind.UsingStatement,
];

/** One slip in a text, as `{ kind, text }`, or `undefined` if the chosen kind has no place in it. */
export function mutate(text, random) {
  const nodes = [];
  const visit = (node, parent) => {
    if ([Kind.Doc, Kind.DirectiveExpression, Kind.ImportStatement].includes(node.kind)) return;
    nodes.push({ node, parent });
    visitChildren(node, (child) => void visit(child, node));
  };
  visit(parse(text));
  const where = (test) => nodes.filter(({ node }) => test(node)).map(({ node }) => node);
  const names = where(({ kind, pos, end }) => kind === Kind.Identifier && end > pos);
  const values = where(({ kind }) => VALUES.includes(kind));
  const named = where(({ kind }) => NAMED.includes(kind));
  const args = nodes
    .filter(({ node, parent }) => parent?.arguments?.includes(node))
    .map((it) => it.node);

  const slice = ({ pos, end }) => text.slice(pos, end);
  const put = ({ pos, end }, replacement) => text.slice(0, pos) + replacement + text.slice(end);
  const separator = ({ end }) => /^\s*[,;]/.exec(text.slice(end))?.[0] ?? "";
  const remove = (node) => put({ pos: node.pos, end: node.end + separator(node).length }, "");
  const repeat = (node) => {
    const standsAlone =
      node.kind === Kind.DecoratorExpression || /Statement$/.test(Kind[node.kind]);
    const between = separator(node) || (standsAlone ? "" : ",");
    return put(node, `${slice(node)}${between}\n${slice(node)}`);
  };
  const swap = (others) => (node) => put(node, slice(random.pick(others)));
  const [kind, places, change] = random.pick([
    ["misspelt name", names, (node) => put(node, misspell(slice(node), random))],
    ["misspelt value", values, (node) => put(node, misspell(slice(node), random))],
    ["deleted name", named, remove],
    ["deleted argument", args, remove],
    ["doubled name", named, repeat],
    ["doubled argument", args, repeat],
    ["swapped name", names, swap(names)],
    ["swapped argument", args, swap(args)],
    ["swapped value", values, swap([...values, ...names])],
  ]);
  const changed = places.length > 0 ? change(random.pick(places)) : text;
  return changed === text ? undefined : { kind, text: changed };
}

/** Drops or repeats a letter or a digit, or swaps it with the next. */
function misspell(word, random) {
  const places = [...word.matchAll(/\w/g)].map(({ index }) => index);
  if (places.length === 0) return word;
  const at = random.pick(places);
  const [before, letter, after] = [word.slice(0, at), word[at], word.slice(at + 1)];
  const slips = [before + letter + letter + after];
  if (places.length > 1) slips.push(before + after);
  if (/^\w/.test(after)) slips.push(before + after[0] + letter + after.slice(1));
  return random.pick(slips);
}
