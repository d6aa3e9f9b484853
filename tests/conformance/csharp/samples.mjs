// JSON that a spec allows, made from the compiler's types and so untouched by any overlay.
import { getDiscriminator, getEncode, isArrayModelType, resolveEncodedName } from "@typespec/compiler";

/** By the name of a standard scalar, or of an encoding. */
const EXAMPLES = {
  string: "some text",
  boolean: false,
  integer: 42,
  numeric: 0.25,
  url: "https://example.com/x?y=1",
  bytes: "+/8=",
  plainDate: "2024-02-29",
  plainTime: "23:59:58",
  utcDateTime: "2024-02-29T23:59:58Z",
  offsetDateTime: "2024-02-29T23:59:58+02:00",
  duration: "PT1M30S",
  unixTimestamp: 1709251198,
  rfc7231: "Thu, 29 Feb 2024 23:59:58 GMT",
  seconds: 90,
  base64url: "-_8",
};

/** Values of a type that between them take every variant of every union in it. The first is the smallest. */
export function samples(program, type, property = undefined, around = []) {
  // A type that holds itself is followed once.
  if (around.filter((outer) => outer === type).length > 1) return [];
  const inner = (held, owner = property) => samples(program, held, owner, [...around, type]);
  switch (type.kind) {
    case "Union":
      return [...type.variants.values()].flatMap((variant) => inner(variant.type));
    case "Enum":
      return [...type.members.values()].flatMap((member) => inner(member));
    case "EnumMember":
      return [type.value ?? type.name];
    case "Intrinsic":
      return { null: [null], never: [] }[type.name] ?? [{ any: [1] }];
    case "Scalar":
      return [scalar(program, type, property)];
    case "Model":
      return model(program, type, inner);
    default:
      return [type.value];
  }
}

function model(program, type, inner) {
  if (isArrayModelType(type)) return inner(type.indexer.value).map((item) => [item]);
  if (type.name === "Record") return inner(type.indexer.value).map((item) => ({ entry: item }));
  if (getDiscriminator(program, type)) return type.derivedModels.flatMap((derived) => inner(derived));
  const properties = new Map();
  for (let owner = type; owner; owner = owner.baseModel) {
    for (const property of owner.properties.values()) {
      const name = resolveEncodedName(program, property, "application/json");
      if (!properties.has(name)) properties.set(name, { property, values: inner(property.type, property) });
    }
  }
  const required = [...properties].filter(([, { property }]) => !property.optional);
  if (required.some(([, { values }]) => values.length === 0)) return [];
  const smallest = Object.fromEntries(required.map(([name, { values }]) => [name, values[0]]));
  const others = [...properties].flatMap(([name, { property, values }]) =>
    values.slice(property.optional ? 0 : 1).map((value) => ({ ...smallest, [name]: value })),
  );
  return [smallest, ...others];
}

function scalar(program, type, property) {
  const lineage = [];
  for (let owner = type; owner; owner = owner.baseScalar) lineage.push(owner);
  const known = lineage.find(({ name, namespace }) => namespace.name === "TypeSpec" && name in EXAMPLES);
  const example = EXAMPLES[known.name];
  // The encoding of a property is for the date in its union.
  const owners = known.name.endsWith("DateTime") && property ? [property, ...lineage] : lineage;
  const encode = owners.map((owner) => getEncode(program, owner)).find(Boolean);
  return encode ? (EXAMPLES[encode.encoding] ?? String(example)) : example;
}

/**
 * Whether JSON that came back means what was sent. The generator leaves out an optional null,
 * and a shorthand comes back as the longhand that holds it.
 */
export function meansTheSame(sent, back) {
  const isObject = (value) => typeof value === "object" && value !== null;
  if (isObject(sent) && isObject(back) && Array.isArray(sent) === Array.isArray(back)) {
    return Object.keys({ ...sent, ...back }).every((key) => meansTheSame(sent[key], back[key]));
  }
  if (sent !== undefined && isObject(back) && !Array.isArray(back)) {
    return Object.values(back).some((value) => meansTheSame(sent, value));
  }
  const isTime = (value) => typeof value === "string" && /^\d{4}-.*T/.test(value);
  if (isTime(sent) && isTime(back)) return Date.parse(sent) === Date.parse(back);
  return (sent ?? null) === (back ?? null);
}
