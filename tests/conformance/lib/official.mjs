// What the official toolchain makes of the unions of a built program.
import { relative } from "node:path";
import { getClientType, isInScope } from "@azure-tools/typespec-client-generator-core";
import {
  getSourceLocation,
  isArrayModelType,
  isNullType,
  navigateTypesInNamespace,
} from "@typespec/compiler";
import { SyntaxKind, visitChildren } from "@typespec/compiler/ast";

/** Syntax whose types describe no data. */
const SIGNATURES = [
  SyntaxKind.AugmentDecoratorStatement,
  SyntaxKind.ConstStatement,
  SyntaxKind.DecoratorDeclarationStatement,
  SyntaxKind.DecoratorExpression,
  SyntaxKind.FunctionDeclarationStatement,
  SyntaxKind.TemplateParameterDeclaration,
];

const KINDS = {
  Boolean: "boolean-literal",
  EnumMember: "enum-member",
  Number: "number-literal",
  String: "string-literal",
  StringTemplate: "string-literal",
  TemplateParameter: "template-parameter",
  UnionVariant: "union-variant",
};

/**
 * The unions written in the project's own files, by position, with the fields of the inventory.
 * `untyped` is null where it depends on the use: in a template, and as a return type.
 */
export function writtenUnions(built) {
  const { program } = built;
  const unions = new Map();
  const inLastVersion = versionedUnions(built);
  const visit = (node, inTemplate) => {
    if (SIGNATURES.includes(node.kind)) return;
    const generic = inTemplate || node.templateParameters?.length > 0;
    if (isUnion(node) && !(isExpression(node) && isExpression(node.parent))) {
      const type = program.checker.getTypeForNode(node);
      const kinds = leaves(type).map(kindOf);
      const open = generic || node.parent.kind === SyntaxKind.OperationSignatureDeclaration;
      const untyped = open ? null : isUntyped(built, node, inLastVersion.get(node) ?? type);
      unions.set(positionOf(built, node), { untyped, nullable: kinds.includes("null"), kinds });
    }
    visitChildren(node, (child) => {
      visit(child, generic);
    });
  };
  for (const script of program.sourceFiles.values()) {
    if (isOwn(built, script.file)) visit(script, false);
  }
  return unions;
}

/** The unions as the last version of the API has them, by their syntax. */
function versionedUnions({ program, sdk }) {
  const [found, top] = [new Map(), sdk.getMutatedGlobalNamespace()];
  const union = (type) => void (type.node && found.set(type.node, type));
  if (top !== program.getGlobalNamespaceType()) navigateTypesInNamespace(top, { union });
  return found;
}

/** The positions of the unions that are written in a property or an operation that `@scope` takes out of C#. */
export function outOfScope(built) {
  const positions = new Set();
  const add = ({ node }) => node && isExpression(node) && positions.add(positionOf(built, node));
  const isOwnType = (property) => property.node?.value === property.type.node;
  const modelProperty = (property) => {
    const isOriginal = !property.sourceProperty && isOwnType(property);
    if (isOriginal && !isInScope(built.sdk, property)) add(property.type);
  };
  const operation = (type) => {
    if (isInScope(built.sdk, type) || type.sourceOperation) return;
    for (const parameter of type.parameters.properties.values())
      if (!parameter.sourceProperty && isOwnType(parameter)) add(parameter.type);
  };
  navigateTypesInNamespace(built.program.getGlobalNamespaceType(), { modelProperty, operation });
  return positions;
}

/**
 * The places of the SDK that are `BinaryData` because of a union.
 * `unions` has the positions in the project's own files at which that union may be reported.
 */
export function untypedPlaces(built) {
  const places = [];
  const add = (name, type, holder) => {
    const union = innermost(type);
    if (union?.kind !== "union" || union.external) return;
    const isOurs = (node) => isOwn(built, getSourceLocation(node).file);
    const written = culprits(union.__raw, holder).filter(isOurs);
    // A library's union is reported where its template is used.
    const isBrought = written.length === 0;
    const own = isBrought ? templateUses(holder).filter(isOurs) : written;
    places.push({ name, unions: own.map((node) => positionOf(built, node)) });
  };
  // The generator writes nothing for a model that an external type stands for.
  for (const model of built.sdk.sdkPackage.models.filter(({ external }) => !external)) {
    for (const { name, type, __raw } of model.properties) add(`${model.name}.${name}`, type, __raw);
    add(`${model.name}[*]`, model.additionalProperties, model.__raw);
  }
  for (const method of methods(built.sdk.sdkPackage.clients)) {
    for (const { name, type, __raw } of method.parameters)
      add(`${method.name}(${name})`, type, __raw);
    add(`${method.name}()`, method.response?.type, method.__raw);
  }
  return places;
}

/** For each method of the SDK, the positions of the unions in its return type, and whether it returns `BinaryData`. */
export function returns(built) {
  return methods(built.sdk.sdkPackage.clients).map((method) => ({
    unions: nodesBehind(method.__raw.returnType, true).map((node) => positionOf(built, node)),
    untyped: innermost(method.response?.type)?.kind === "union",
  }));
}

export function methods(clients) {
  return clients.flatMap((client) => [...client.methods, ...methods(client.children ?? [])]);
}

/** What a client type holds, through null, arrays and records. */
export function innermost(type) {
  const seen = new Set();
  while (["nullable", "array", "dict"].includes(type?.kind) && !seen.has(type)) {
    seen.add(type);
    type = type.valueType ?? type.type;
  }
  return type;
}

/** `file:line:column` of the name of a declaration, or of the start of anything else. */
export function positionOf({ root }, node) {
  const { file } = getSourceLocation(node);
  const { line, character } = file.getLineAndCharacterOfPosition(
    (node.kind === SyntaxKind.UnionStatement ? node.id : node).pos,
  );
  return `${relative(root, file.path)}:${line + 1}:${character + 1}`;
}

/** The syntax at which the union of a place may be reported. */
function culprits(union, holder) {
  // The toolchain makes up a union of the responses of an operation, and of the records in a model.
  const isMadeUp = union.kind !== "Union" || !union.node;
  if (isMadeUp && holder?.kind === "Model") return sourcesOf(holder);
  const isReturn = holder?.kind === "Operation" && (isMadeUp || union === holder.returnType);
  const nodes = nodesBehind(isReturn ? holder.returnType : union, isReturn);
  // In `(A | B) | null`, the inner union is reported inside its parentheses.
  return nodes.map((node) =>
    isExpression(node) && isExpression(node.parent) ? node.options[0] : node,
  );
}

/** The references that instantiate the templates behind a property, a model or an operation. */
function templateUses(type) {
  if (!type) return [];
  const uses = [type.node?.value, type.node?.signature?.baseOperation, type.node?.is];
  for (let from = type.templateMapper?.source; from; from = from.mapper?.source)
    uses.push(from.node);
  const origins = [type.model, type.sourceProperty, type.sourceOperation];
  return [...uses.filter(Boolean), ...origins.flatMap(templateUses)];
}

function sourcesOf(model) {
  const spreads = model.node?.properties?.map(({ target }) => target).filter(Boolean);
  const inherited = [model.baseModel, ...model.sourceModels.map((source) => source.model)];
  return [
    ...(spreads ?? model.node?.options ?? []),
    ...inherited.filter(Boolean).flatMap(sourcesOf),
  ];
}

/** The syntax of a union, and of those in it that are to blame if it only adds `null` or other responses. */
function nodesBehind(type, isReturn, seen = new Set()) {
  if (type.kind !== "Union" || seen.has(type)) return [];
  seen.add(type);
  const variants = [...type.variants.values()];
  const isWrapper = isReturn || variants.some((variant) => isNullType(variant.type));
  const inner = isWrapper ? variants.flatMap((variant) => [variant.union, variant.type]) : [];
  const nodes = inner.flatMap((union) => (union ? nodesBehind(union, isReturn, seen) : []));
  // A union that another takes in whole has lost its variants to that one.
  const options = isWrapper && type.node && isExpression(type.node) ? type.node.options : [];
  return [type.node, ...options.filter(isExpression), ...nodes].filter(Boolean);
}

function isUntyped({ program, sdk }, node, type) {
  // `T | null` is as typed as `T`, which has an entry of its own if it is a union.
  const options = node.options.map((option) =>
    program.checker.getTypeForNode(isExpression(node) ? option : option.value),
  );
  const values = options.filter((option) => !isNullType(option));
  if (values.length === 1 && options.length > 1) return false;
  let client = getClientType(sdk, type);
  if (client.kind === "nullable") client = client.type;
  return client.kind === "union";
}

function leaves(type, seen = new Set()) {
  if (type.kind !== "Union") return [type];
  const variants = seen.has(type) ? [] : [...type.variants.values()];
  seen.add(type);
  return variants.flatMap((variant) => leaves(variant.type, seen));
}

function kindOf(type) {
  if (type.kind === "Intrinsic") return type.name;
  if (type.kind !== "Model") return KINDS[type.kind] ?? type.kind.toLowerCase();
  if (isArrayModelType(type)) return "array";
  return type.name === "Record" && type.indexer ? "record" : "model";
}

const isExpression = (node) => node.kind === SyntaxKind.UnionExpression;
const isUnion = (node) => isExpression(node) || node.kind === SyntaxKind.UnionStatement;
const isOwn = ({ program }, file) => program.getSourceFileLocationContext(file).type === "project";
