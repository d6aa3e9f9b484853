using TypeSpec.Reflection;

namespace TypeSpec.JsonSchema;

/** Makes `@extension` write `Data` as plain JSON, and not as a schema. */
model Json<Data> { value: Data }
/** The values of `format` that JSON Schema defines. */
enum Format {
  dateTime: "date-time",
  date: "date",
  time: "time",
  duration: "duration",
  email: "email",
  idnEmail: "idn-email",
  hostname: "hostname",
  idnHostname: "idn-hostname",
  ipv4: "ipv4",
  ipv6: "ipv6",
  uri: "uri",
  uriReference: "uri-reference",
  iri: "iri",
  iriReference: "iri-reference",
  uuid: "uuid",
  jsonPointer: "json-pointer",
  relativeJsonPointer: "relative-json-pointer",
  regex: "regex",
}

/** Sets the URI that the ids of a namespace's schemas are relative to. */
extern dec baseUri(target: Namespace, baseUri: valueof string);
/** Requires an array to have an item of this type. */
extern dec contains(target: unknown[] | ModelProperty, value: unknown);
/** Says how a string encodes its content, such as `base64`. */
extern dec contentEncoding(target: string | ModelProperty, value: valueof string);
/** Gives the media type of what a string holds. */
extern dec contentMediaType(target: string | ModelProperty, value: valueof string);
/** Gives the type of what a string holds, once it is decoded. */
extern dec contentSchema(target: string | ModelProperty, value: unknown);
/** Adds a keyword of your own to the target's schema. */
extern dec extension(target: unknown, key: valueof string, value: (valueof unknown) | unknown);
/** Sets the `$id` of the target's schema. */
extern dec id(target: unknown, id: valueof string);
/** Emits a schema for the target, or for each type in a namespace. */
extern dec jsonSchema(target: unknown, baseUri?: valueof string);
/** Allows this many items at most to match `@contains`. */
extern dec maxContains(target: unknown[] | ModelProperty, value: valueof int32);
/** Allows an object this many keys at most. */
extern dec maxProperties(target: Record<unknown> | ModelProperty, value: valueof int32);
/** Requires this many items or more to match `@contains`. */
extern dec minContains(target: unknown[] | ModelProperty, value: valueof int32);
/** Requires an object to have this many keys or more. */
extern dec minProperties(target: Record<unknown> | ModelProperty, value: valueof int32);
/** Requires a number to divide by this one with no remainder. */
extern dec multipleOf(target: numeric | ModelProperty, value: valueof numeric);
/** Writes a union as `oneOf` in JSON Schema, where it would be `anyOf`. */
extern dec oneOf(target: Union | ModelProperty);
/** Gives the types of an array's first items, as a tuple. */
extern dec prefixItems(target: unknown[] | ModelProperty, value: unknown[]);
/** Forbids equal items in an array. */
extern dec uniqueItems(target: unknown[] | ModelProperty);

namespace Private {
  extern dec validatesRawJson(target: Model, value: unknown);
}
