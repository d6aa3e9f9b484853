// Walks the SDK before and after an overlay in step, and lists what would differ for its users.
import { UsageFlags } from "@azure-tools/typespec-client-generator-core";
import { methods } from "./official.mjs";
import { forcedTypes, losses, typeNames } from "./surface.mjs";

/** The `differences`, and how many `tags` of new hierarchies were followed to find them. */
export function compareWire(before, after) {
  const walk = new Walk(typeNames(after));
  const [old, current] = [before, after].map(sortedMethods);
  walk.expect("methods", old.length, current.length);
  old.forEach((method, index) => walk.method(`${method.name}()`, method, current[index]));
  for (const { name, usage, old, current } of forcedTypes(before, after)) {
    walk.used = usage;
    walk.type(name, old, current);
  }
  return walk;
}

/** A new import can change the order in which files load, and so that of the clients. */
function sortedMethods({ sdk }) {
  const key = (method) => `${method.crossLanguageDefinitionId} ${method.operation.path}`;
  return methods(sdk.sdkPackage.clients).sort((a, b) => key(a).localeCompare(key(b)));
}

class Walk {
  differences = [];
  tags = 0;
  /** The usage that the way to the types at hand gives them. */
  used = 0;
  #seen = new Map();
  #names;

  constructor(names) {
    this.#names = names;
  }

  method(path, before, after) {
    const [old, current] = [before, after].map(({ operation }) => operation);
    const isSentAs = (name) => old.bodyParam?.contentTypes.some((type) => type.includes(name));
    this.used = UsageFlags.Input;
    if (isSentAs("merge-patch")) this.used |= UsageFlags.JsonMergePatch;
    if (isSentAs("multipart")) this.used |= UsageFlags.MultipartFormData;
    const inUrlOrHeader = new Set(old.parameters.flatMap((it) => it.correspondingMethodParams));
    const parameters = before.parameters.map((it) => (inUrlOrHeader.has(it) ? asList(it, after) : it));
    this.properties(path, byName(parameters), byName(after.parameters));
    this.expect(`${path} sends`, old.bodyParam?.contentTypes, current.bodyParam?.contentTypes);
    this.type(`${path} body`, old.bodyParam?.type, current.bodyParam?.type);

    this.used = UsageFlags.Output;
    // `@@error` makes an exception of a response, and must do so only for the status of an error.
    const isSuccess = ({ statusCodes }) => (statusCodes.start ?? statusCodes) < 400;
    const successes = ({ responses }) => responses.filter(isSuccess).map((it) => it.statusCodes);
    this.expect(`${path} successes`, successes(old), successes(current));
    const [bodies, newBodies] = [old, current].map(bodiesByStatus);
    if (this.expect(`${path} statuses`, [...bodies.keys()].sort(), [...newBodies.keys()].sort())) {
      bodies.forEach((type, status) => this.type(`${path} ${status}`, type, newBodies.get(status)));
    }

    const [items, newItems] = [before, after].map(({ response }) => response.resultSegments ?? []);
    if (this.expect(`${path} page items`, items.map(jsonName), newItems.map(jsonName))) {
      this.type(`${path} page items`, items.at(-1)?.type, newItems.at(-1)?.type);
    }
  }

  surface(path, before, after) {
    for (const loss of losses(before, after, this.used, this.#names))
      this.differences.push(`${path}: ${loss}`);
  }

  expect(path, before, after) {
    const [old, current] = [before, after].map((value) => JSON.stringify(value));
    if (old !== current) this.differences.push(`${path}: ${old} became ${current}`);
    return old === current;
  }

  type(path, before, after) {
    if (!before || !after) return this.expect(path, before?.kind, after?.kind);
    const seen = this.#seen.get(before) ?? new Map();
    const usedSoFar = seen.get(after);
    if (usedSoFar !== undefined && (usedSoFar | this.used) === usedSoFar) return;
    this.#seen.set(before, seen.set(after, usedSoFar | this.used));

    // A union that is left may have had one of its variants replaced.
    const [left, right] = [before, after].map((it) => (it.kind === "nullable" ? it.type : it));
    if (left.kind === "union" && right.kind === "union" && before.kind === after.kind) {
      this.expect(`${path} variants`, left.variantTypes.length, right.variantTypes.length);
      return left.variantTypes.forEach((it, index) =>
        this.type(path, it, right.variantTypes[index]),
      );
    }
    if (left.kind === "union") this.surface(path, left, right);
    const [old, current] = [alternatives(before), alternatives(after)];
    // The emitter forgets the variants of a union that it takes for circular.
    if (old.types.length === 0) return;
    this.expect(`${path} is nullable`, old.nullable, current.nullable);
    if (old.types.length === current.types.length) {
      old.types.forEach((type, index) => this.single(path, type, current.types[index]));
    } else if (this.expect(`${path} alternatives`, 1, current.types.length)) {
      old.types.forEach((type) => this.variant(path, type, current.types[0]));
    }
  }

  single(path, before, after) {
    // The emitter has no type for `never` or an interpolated string, so there is nothing to compare.
    if (before.kind === "unknown" && before.__raw?.name !== "unknown") return;
    if (before.kind === "union" && after.kind === "model")
      return this.envelope(path, before, after);
    if (before.kind === "union" && after.kind === "union") return this.type(path, before, after);
    this.expect(`${path} shape`, shapeOf(before), shapeOf(after));
    if (before.kind !== after.kind) return;
    if (before.valueType) this.type(`${path}[]`, before.valueType, after.valueType);
    if (before.kind !== "model") return;
    if (after.discriminatedSubtypes && !before.discriminatedSubtypes)
      return this.variant(path, before, after);
    this.model(path, before, after);
    for (const [value, subtype] of Object.entries(before.discriminatedSubtypes ?? {})) {
      this.type(`${path}<${value}>`, subtype, after.discriminatedSubtypes?.[value]);
    }
  }

  /** One variant of a union, and the one type that now stands for them all. */
  variant(path, before, after, ...outerTags) {
    if (before.kind === "union" && before.discriminatedOptions?.envelope === "none")
      return before.variantTypes.forEach((type) => this.variant(path, type, after, ...outerTags));
    if (before.kind !== "model" || !after.discriminatedSubtypes)
      return this.single(path, before, after);
    const tag = jsonName(after.discriminatorProperty);
    const isBase = before.discriminatedSubtypes && jsonName(before.discriminatorProperty) === tag;
    for (const model of isBase ? Object.values(before.discriminatedSubtypes) : [before]) {
      const values = constants(propertiesOf(model).get(tag)?.type);
      this.expect(`${path} has a tag in ${model.name}`, true, values.length > 0);
      for (const value of values) {
        const subtype = this.subtype(path, after, value);
        const [at, tags] = [`${path}<${value}>`, [...outerTags, tag]];
        if (subtype?.discriminatedSubtypes) this.variant(at, model, subtype, ...tags);
        else if (subtype) this.model(at, model, subtype, ...tags);
      }
    }
  }

  /** A `@discriminated` union, whose variants are named after their tag values. */
  envelope(path, before, after) {
    const {
      envelope,
      discriminatorPropertyName: tag,
      envelopePropertyName,
    } = before.discriminatedOptions;
    this.expect(`${path} tag`, tag, jsonName(after.discriminatorProperty));
    const variants = [...before.__raw.variants.values()].filter((variant) => !isNull(variant));
    for (const { name } of namedNulls(before)) {
      const subtype = this.subtype(path, after, name);
      const held = subtype && propertiesOf(subtype).get(envelopePropertyName);
      this.expect(`${path}<${name}> holds null`, "nullable", held?.type.kind);
    }
    variants.forEach(({ name }, index) => {
      const type = before.variantTypes[index];
      const isDefault = typeof name !== "string";
      const subtype = isDefault ? after : this.subtype(path, after, name);
      if (!subtype) return;
      const at = `${path}<${isDefault ? "default" : name}>`;
      const isWrapped = envelope !== "none" && !isDefault;
      const expected = isWrapped
        ? new Map([[envelopePropertyName, { type, optional: false }]])
        : propertiesOf(type, tag);
      if (!isWrapped && !isDefault) this.surface(at, type, subtype);
      // What only the default variant has is optional in the base, and so in every derived model.
      const found = propertiesOf(subtype, tag);
      for (const [key, { optional }] of propertiesOf(after, tag)) {
        if (optional && !expected.has(key)) found.delete(key);
        else if (isDefault)
          found.set(key, { ...found.get(key), optional: expected.get(key)?.optional });
      }
      this.properties(at, expected, found);
    });
  }

  subtype(path, base, value) {
    this.tags++;
    const subtype = base.discriminatedSubtypes?.[value];
    this.expect(`${path} has a model for ${value}`, true, Boolean(subtype));
    return subtype;
  }

  model(path, before, after, ...tags) {
    this.surface(path, before, after);
    // A patch may leave its tag out, and a model with a required tag cannot.
    const isOptional = (model) => tags.filter((tag) => propertiesOf(model).get(tag)?.optional);
    if (this.used & UsageFlags.JsonMergePatch)
      this.expect(`${path} optional tags`, isOptional(before), isOptional(after));
    this.properties(path, propertiesOf(before, ...tags), propertiesOf(after, ...tags));
    this.type(`${path}[*]`, additionalOf(before), additionalOf(after));
  }

  properties(path, before, after) {
    const names = (properties) =>
      [...properties].map(([name, { optional }]) => name + (optional ? "?" : "")).sort();
    if (!this.expect(`${path} properties`, names(before), names(after))) return;
    for (const [name, property] of before) {
      this.expect(`${path}.${name} as a part`, partOf(property), partOf(after.get(name)));
      this.type(`${path}.${name}`, property.type, after.get(name).type);
    }
  }
}

function bodiesByStatus({ responses, exceptions }) {
  return new Map(
    [...responses, ...exceptions].map((it) => [JSON.stringify(it.statusCodes), it.type]),
  );
}

/** How a property is sent in a multipart body, if it is. */
function partOf({ serializationOptions }) {
  const { name, isFilePart, isMulti, defaultContentTypes } = serializationOptions?.multipart ?? {};
  return { name, isFilePart, isMulti, defaultContentTypes };
}

const isNull = ({ type }) => type.kind === "Intrinsic" && type.name === "null";

/** The variants that are `{ "kind": "off", "value": null }` in JSON, and no bare `null`. */
function namedNulls(union) {
  const variants = union.discriminatedOptions?.envelope === "object" ? union.__raw.variants : [];
  return [...variants.values()].filter((it) => isNull(it) && typeof it.name === "string");
}

function hasOnlyNamedNulls(union) {
  const count = namedNulls(union).length;
  return count > 0 && count === [...union.__raw.variants.values()].filter(isNull).length;
}

/** What a type may be, through unions and null. */
function alternatives(type) {
  const [seen, types] = [new Set([type]), []];
  let nullable = false;
  const visit = (next) => {
    nullable ||=
      next.kind === "nullable" && !(next.__raw === next.type.__raw && hasOnlyNamedNulls(next.type));
    const isPlain = next.kind === "union" && !next.discriminatedOptions;
    const inner = next.kind === "nullable" ? [next.type] : isPlain && next.variantTypes;
    if (!inner) types.push(next);
    for (const option of inner || []) if (!seen.has(option) && seen.add(option)) visit(option);
  };
  visit(type);
  return { nullable, types };
}

/** The kind of JSON token that a value starts with. */
function shapeOf(type) {
  if (["enum", "constant"].includes(type.kind)) return shapeOf(type.valueType);
  if (type.kind === "enumvalue") return shapeOf(type.enumType);
  if (type.wireType) return shapeOf(type.wireType);
  if (/int|float|numeric|decimal|unixTimestamp/.test(type.kind))
    return type.encode === "string" ? "string" : "number";
  if (["model", "dict", "union"].includes(type.kind)) return "object";
  return ["array", "tuple", "boolean", "unknown"].includes(type.kind) ? type.kind : "string";
}

function constants(type) {
  const types = type ? alternatives(type).types : [];
  return types.flatMap((it) => it.values ?? [it]).flatMap(({ value }) => value ?? []);
}

/** The properties of a model by their names in JSON, inherited ones included, and without some tags. */
function propertiesOf(model, ...tags) {
  const properties = new Map(model.baseModel ? propertiesOf(model.baseModel) : []);
  for (const property of model.properties) properties.set(jsonName(property), property);
  tags.forEach((tag) => properties.delete(tag));
  return properties;
}

const additionalOf = (model) =>
  model && (model.additionalProperties ?? additionalOf(model.baseModel));
const jsonName = (property) =>
  property?.serializationOptions?.json?.name ?? property?.serializedName ?? property?.name;
/** Outside a body, a list of one is sent as its item is. So `T | T[]` means the list, if that has taken its place. */
function asList(parameter, method) {
  const isList = byName(method.parameters).get(parameter.name)?.type.kind === "array";
  const variants = parameter.type.variantTypes ?? [];
  const list = variants.find(({ kind }) => kind === "array");
  const isCovered = (type) => type === list || type.kind === list.valueType.kind;
  return isList && list && variants.every(isCovered) ? { ...parameter, type: list } : parameter;
}

const byName = (parameters) => new Map(parameters.map((parameter) => [parameter.name, parameter]));
