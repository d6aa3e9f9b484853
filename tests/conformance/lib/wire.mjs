// Walks the SDK before and after an overlay in step, and lists where the JSON would differ.
import { methods } from "./official.mjs";

/** The `differences`, and how many `tags` of new hierarchies were followed to find them. */
export function compareWire(before, after) {
  const walk = new Walk();
  const [old, current] = [before, after].map(sortedMethods);
  walk.expect("methods", old.length, current.length);
  old.forEach(({ name, parameters, response }, index) => {
    const method = current[index];
    walk.properties(`${name}()`, byName(parameters), byName(method.parameters));
    walk.type(`${name}()`, response?.type, method.response?.type);
  });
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
  #seen = new Map();

  expect(path, before, after) {
    const [old, current] = [before, after].map((value) => JSON.stringify(value));
    if (old !== current) this.differences.push(`${path}: ${old} became ${current}`);
    return old === current;
  }

  type(path, before, after) {
    if (!before || !after) return this.expect(path, before?.kind, after?.kind);
    const seen = this.#seen.get(before) ?? new Set();
    if (seen.has(after)) return;
    this.#seen.set(before, seen.add(after));

    // A union that is left may have had one of its variants replaced.
    const [left, right] = [before, after].map((it) => (it.kind === "nullable" ? it.type : it));
    if (left.kind === "union" && right.kind === "union" && before.kind === after.kind) {
      this.expect(`${path} variants`, left.variantTypes.length, right.variantTypes.length);
      return left.variantTypes.forEach((it, index) =>
        this.type(path, it, right.variantTypes[index]),
      );
    }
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
  variant(path, before, after) {
    if (before.kind !== "model" || !after.discriminatedSubtypes)
      return this.single(path, before, after);
    const tag = jsonName(after.discriminatorProperty);
    const isBase = before.discriminatedSubtypes && jsonName(before.discriminatorProperty) === tag;
    for (const model of isBase ? Object.values(before.discriminatedSubtypes) : [before]) {
      const values = constants(propertiesOf(model).get(tag)?.type);
      this.expect(`${path} has a tag in ${model.name}`, true, values.length > 0);
      for (const value of values) {
        const subtype = this.subtype(path, after, value);
        if (subtype) this.model(`${path}<${value}>`, model, subtype, tag);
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
    const variants = [...before.__raw.variants.values()].filter(({ type }) => type.name !== "null");
    variants.forEach(({ name }, index) => {
      const [type, subtype] = [before.variantTypes[index], this.subtype(path, after, name)];
      if (!subtype) return;
      if (envelope === "none") return this.model(`${path}<${name}>`, type, subtype, tag);
      const wrapped = new Map([[envelopePropertyName, { type, optional: false }]]);
      this.properties(`${path}<${name}>`, wrapped, propertiesOf(subtype, tag));
    });
  }

  subtype(path, base, value) {
    this.tags++;
    const subtype = base.discriminatedSubtypes?.[value];
    this.expect(`${path} has a model for ${value}`, true, Boolean(subtype));
    return subtype;
  }

  model(path, before, after, tag) {
    this.properties(path, propertiesOf(before, tag), propertiesOf(after, tag));
    this.type(`${path}[*]`, additionalOf(before), additionalOf(after));
  }

  properties(path, before, after) {
    const names = (properties) =>
      [...properties].map(([name, { optional }]) => name + (optional ? "?" : "")).sort();
    if (!this.expect(`${path} properties`, names(before), names(after))) return;
    for (const [name, { type }] of before) this.type(`${path}.${name}`, type, after.get(name).type);
  }
}

/** What a type may be, through unions and null. */
function alternatives(type) {
  const [seen, types] = [new Set([type]), []];
  let nullable = false;
  const visit = (next) => {
    nullable ||= next.kind === "nullable";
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
  if (/int|float|numeric|decimal/.test(type.kind))
    return type.encode === "string" ? "string" : "number";
  if (["model", "dict", "union"].includes(type.kind)) return "object";
  return ["array", "tuple", "boolean", "unknown"].includes(type.kind) ? type.kind : "string";
}

function constants(type) {
  const types = type ? alternatives(type).types : [];
  return types.flatMap((it) => it.values ?? [it]).flatMap(({ value }) => value ?? []);
}

/** The properties of a model by their names in JSON, inherited ones included, and without a tag. */
function propertiesOf(model, tag) {
  const properties = new Map(model.baseModel ? propertiesOf(model.baseModel) : []);
  for (const property of model.properties) properties.set(jsonName(property), property);
  properties.delete(tag);
  return properties;
}

const additionalOf = (model) =>
  model && (model.additionalProperties ?? additionalOf(model.baseModel));
const jsonName = (property) =>
  property?.serializationOptions?.json?.name ?? property?.serializedName ?? property?.name;
const byName = (parameters) => new Map(parameters.map((parameter) => [parameter.name, parameter]));
