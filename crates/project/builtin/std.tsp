using TypeSpec.Reflection;

namespace TypeSpec;

/** `true` or `false`. */
scalar boolean;
/** Binary data. JSON carries it as base64 by default. */
scalar bytes;
/** Text of any length. */
scalar string;
/** A string that holds a URL. */
scalar url extends string;
/** A value that stands for a type, made by `typeref`. */
scalar TypeRef<T = unknown>;

/** Any number. All other number types extend it. */
scalar numeric;
/** A base-10 number of unlimited size and precision. */
scalar decimal extends numeric;
/** A base-10 number that fits in 128 bits. */
scalar decimal128 extends decimal;
/** A floating-point number of any width. */
scalar float extends numeric;
/** A double-precision floating-point number. */
scalar float64 extends float;
/** A single-precision floating-point number. */
scalar float32 extends float64;
/** An integer of any size. */
scalar integer extends numeric;
/** A signed integer of 64 bits. */
scalar int64 extends integer;
/** An integer that a double holds exactly: within ±(2^53 − 1). */
scalar safeint extends int64;
/** A signed integer of 32 bits. */
scalar int32 extends int64;
/** A signed integer of 16 bits. */
scalar int16 extends int32;
/** A signed integer of 8 bits. */
scalar int8 extends int16;
/** An unsigned integer of 64 bits. */
scalar uint64 extends integer;
/** An unsigned integer of 32 bits. */
scalar uint32 extends uint64;
/** An unsigned integer of 16 bits. */
scalar uint16 extends uint32;
/** An unsigned integer of 8 bits. */
scalar uint8 extends uint16;

/** A length of time. */
scalar duration {
  /** Reads ISO 8601 text, such as `"PT90S"`. */ init fromISO(value: string);
}
/** A date and time, with its offset from UTC. */
scalar offsetDateTime {
  /** Reads ISO 8601 text, such as `"2030-01-31T09:30:00+02:00"`. */ init fromISO(value: string);
  /** The moment at which the value is used. */ init now();
}
/** A calendar day, with no time of day or zone. */
scalar plainDate {
  /** Reads ISO 8601 text, such as `"2030-01-31"`. */ init fromISO(value: string);
  /** The day on which the value is used. */ init now();
}
/** A time of day, with no date or zone. */
scalar plainTime {
  /** Reads ISO 8601 text, such as `"09:30"`. */ init fromISO(value: string);
  /** The time at which the value is used. */ init now();
}
/** A date and time in UTC. */
scalar utcDateTime {
  /** Reads ISO 8601 text, such as `"2030-01-31T09:30:00Z"`. */ init fromISO(value: string);
  /** The moment at which the value is used. */ init now();
}
/** A moment that is sent as an `int32` count of seconds since 1970. */
@encode("unixTimestamp", int32) scalar unixTimestamp32 extends utcDateTime;
/** The types that can have a lowest and a highest value. */
alias RangeLimitableTypes = numeric | utcDateTime | offsetDateTime | plainDate | plainTime | duration;

/** A list, usually written `Element[]`. */
model Array<Element> {}
/** An object with any keys, whose values are all `Element`. */
model Record<Element> {}

/** For `@encode`: the separator that joins an array into one string. */
enum ArrayEncoding {
  /** Joined by `|`. */ pipeDelimited,
  /** Joined by spaces. */ spaceDelimited,
  /** Joined by commas. */ commaDelimited,
  /** One item a line. */ newlineDelimited,
}
/** For `@encode`: how bytes become text. */
enum BytesKnownEncoding {
  /** Standard base64. */ base64: "base64",
  /** Base64 with the alphabet that is safe in URLs. */ base64url: "base64url",
}
/** For `@encode`: how a date and time is sent. */
enum DateTimeKnownEncoding {
  /** Text such as `2030-01-31T09:30:00Z`. */ rfc3339: "rfc3339",
  /** Text in the style of HTTP headers. */ rfc7231: "rfc7231",
  /** A count of seconds since 1970. */ unixTimestamp: "unixTimestamp",
}
/** For `@encode`: how a duration is sent. */
enum DurationKnownEncoding {
  /** Text such as `PT90S`. */ ISO8601: "ISO8601",
  /** A count of seconds. */ seconds: "seconds",
  /** A count of milliseconds. */ milliseconds: "milliseconds",
}
/** The phases in which a property can be visible. */
enum Lifecycle {
  /** Sent to create a resource. */ Create,
  /** Returned by the service. */ Read,
  /** Sent to change a resource. */ Update,
  /** Sent to delete a resource. */ Delete,
  /** Sent to look resources up. */ Query,
}

/** The options of `@discriminated`. */
model DiscriminatedOptions {
  /** `"object"`, the default, wraps the value beside its tag. `"none"` puts the tag in the value. */ envelope?: "object" | "none";
  /** The tag's name, `kind` by default. */ discriminatorPropertyName?: string;
  /** Where the envelope holds the value, `value` by default. */ envelopePropertyName?: string;
}
/** The options of `@example` and `@opExample`. */
model ExampleOptions {
  /** A heading for the example. */ title?: string;
  /** What the example shows. */ description?: string;
}
/** One call and its result, for `@opExample`. */
model OperationExample {
  /** The arguments of the call. */ parameters?: unknown;
  /** What the call returns. */ returnType?: unknown;
}
/** The options of `@service`. */
model ServiceOptions {
  /** The service's name for people. */ title?: string;
}
/** Chooses properties by their visibility. */
model VisibilityFilter {
  /** Keeps a property that has one or more of these. */ any?: EnumMember[];
  /** Keeps a property that has each of these. */ all?: EnumMember[];
  /** Drops a property that has one of these. */ none?: EnumMember[];
}

/** A copy of `Source` whose keys get `Visibility` unless they have their own. */
@withDefaultKeyVisibility(Visibility) model DefaultKeyVisibility<Source, Visibility extends valueof Reflection.EnumMember> { ...Source }
/** A copy of `Source` with no default values. */
@withoutDefaultValues model OmitDefaults<Source> { ...Source }
/** A copy of `Source` without the properties that `Keys` names. */
@withoutOmittedProperties(Keys) model OmitProperties<Source, Keys extends string> { ...Source }
/** A copy of `Source` in which every property is optional. */
@withOptionalProperties model OptionalProperties<Source> { ...Source }
/** A copy of `Source` with only the properties that `Keys` names. */
@withPickedProperties(Keys) model PickProperties<Source, Keys extends string> { ...Source }
/** A copy of `Source` with only what an update may send. */
@withUpdateableProperties model UpdateableProperties<Source> { ...Source }

/** A deep copy of `M` with only the properties that pass `Filter`. */
alias FilterVisibility<M extends Model, Filter extends valueof VisibilityFilter, NameTemplate extends valueof string> = applyVisibilityFilter(M, Filter, NameTemplate);
/** `T` as a request to create it sees it. */
alias Create<T extends Model, NameTemplate extends valueof string = "Create{name}"> = applyVisibilityFilter(T, #{ all: #[Lifecycle.Create] }, NameTemplate);
/** `T` as a request to delete it sees it. */
alias Delete<T extends Model, NameTemplate extends valueof string = "Delete{name}"> = applyVisibilityFilter(T, #{ all: #[Lifecycle.Delete] }, NameTemplate);
/** `T` as a request to look it up sees it. */
alias Query<T extends Model, NameTemplate extends valueof string = "Query{name}"> = applyVisibilityFilter(T, #{ all: #[Lifecycle.Query] }, NameTemplate);
/** `T` as the service returns it. */
alias Read<T extends Model, NameTemplate extends valueof string = "Read{name}"> = applyVisibilityFilter(T, #{ all: #[Lifecycle.Read] }, NameTemplate);
/** `T` as a request to create or change it sees it. */
alias CreateOrUpdate<T extends Model, NameTemplate extends valueof string = "CreateOrUpdate{name}"> = applyVisibilityFilter(T, #{ any: #[Lifecycle.Create, Lifecycle.Update] }, NameTemplate);
/** `T` as a request to change it sees it. */
alias Update<T extends Model, NameTemplate extends valueof string = "Update{name}"> = applyLifecycleUpdate(T, NameTemplate);

/** Does the work of `Update`. */
internal extern fn applyLifecycleUpdate(input: Model, nameTemplate?: valueof string): Model;
/** Does the work of `FilterVisibility`. */
internal extern fn applyVisibilityFilter(input: Model, filter: valueof VisibilityFilter, nameTemplate?: valueof string): Model;
/** Wraps a type so that it can stand where a value belongs. */
extern fn typeref(target: unknown): valueof TypeRef;

/** Marks the token that asks for the next page, in a request or a response. */
extern dec continuationToken(target: ModelProperty);
/** Says which members of a visibility enum apply to a property that names none. */
extern dec defaultVisibility(target: Enum, ...visibilities: valueof EnumMember[]);
/** Sends each variant of a union with its name as a tag. */
extern dec discriminated(target: Union, options?: valueof DiscriminatedOptions);
/** Names the property whose value tells the derived models apart. */
extern dec discriminator(target: Model, propertyName: valueof string);
/** Documents the target. Placeholders such as `{name}` are filled from `formatArgs`. */
extern dec doc(target: unknown, doc: valueof string, formatArgs?: {});
/** Says how a value is written on the wire, and as which scalar. */
extern dec encode(target: Scalar | ModelProperty, encodingOrEncodeAs: (valueof string | EnumMember) | Scalar, encodedAs?: Scalar);
/** Gives the target another name in one media type, such as `application/json`. */
extern dec encodedName(target: unknown, mimeType: valueof string, name: valueof string);
/** Marks a model as a failure that an operation can return. */
extern dec error(target: Model);
/** Documents the failures of an operation. */
extern dec errorsDoc(target: Operation, doc: valueof string);
/** Adds a sample value, which must fit the target. */
extern dec example(target: Model | Enum | Scalar | Union | ModelProperty | UnionVariant, example: valueof unknown, options?: valueof ExampleOptions);
/** Marks the URL of the first page. */
extern dec firstLink(target: ModelProperty);
/** Names a well-known form of string, such as `uuid` or `email`. */
extern dec format(target: string | ModelProperty, format: valueof string);
/** Gives emitters a name for the target. Placeholders such as `{name}` are filled from `formatArgs`. */
extern dec friendlyName(target: unknown, name: valueof string, formatArgs?: unknown);
/** Prints the target during compilation, for debugging. */
extern dec inspectType(target: unknown, text: valueof string);
/** Prints the target's name during compilation, for debugging. */
extern dec inspectTypeName(target: unknown, text: valueof string);
/** Hides a property from every member of a visibility enum. */
extern dec invisible(target: ModelProperty, visibilityClass: Enum);
/** Marks the property that identifies an instance of its model. */
extern dec key(target: ModelProperty, altName?: valueof string);
/** Marks the URL of the last page. */
extern dec lastLink(target: ModelProperty);
/** Marks an operation whose results come in pages. */
extern dec list(target: Operation);
/** Allows an array this many items at most. */
extern dec maxItems(target: unknown[] | ModelProperty, value: valueof integer);
/** Allows a string this many characters at most. */
extern dec maxLength(target: string | ModelProperty, value: valueof integer);
/** Allows nothing above this value. */
extern dec maxValue(target: RangeLimitableTypes | ModelProperty, value: valueof RangeLimitableTypes);
/** Allows only what is below this value. */
extern dec maxValueExclusive(target: RangeLimitableTypes | ModelProperty, value: valueof RangeLimitableTypes);
/** Suggests the media type of a body that names none. */
extern dec mediaTypeHint(target: Model | Scalar | Enum | Union, mediaType: valueof string);
/** Requires an array to have this many items or more. */
extern dec minItems(target: unknown[] | ModelProperty, value: valueof integer);
/** Requires a string to have this many characters or more. */
extern dec minLength(target: string | ModelProperty, value: valueof integer);
/** Allows nothing below this value. */
extern dec minValue(target: RangeLimitableTypes | ModelProperty, value: valueof RangeLimitableTypes);
/** Allows only what is above this value. */
extern dec minValueExclusive(target: RangeLimitableTypes | ModelProperty, value: valueof RangeLimitableTypes);
/** Marks the URL of the following page. */
extern dec nextLink(target: ModelProperty);
/** Marks the parameter that says how many items to skip. */
extern dec offset(target: ModelProperty);
/** Adds a sample call, with its result. */
extern dec opExample(target: Operation, example: valueof OperationExample, options?: valueof ExampleOptions);
/** Makes an operation a narrower form of another. */
extern dec overload(target: Operation, overloadbase: Operation);
/** Marks the parameter that says which page is wanted. */
extern dec pageIndex(target: ModelProperty);
/** Marks the array that holds a page's results. */
extern dec pageItems(target: ModelProperty);
/** Marks the parameter that limits the length of a page. */
extern dec pageSize(target: ModelProperty);
/** Keeps, in an operation's request, the properties with one of these visibilities. */
extern dec parameterVisibility(target: Operation, ...visibilities: valueof EnumMember[]);
/** Requires a string to match a regular expression. */
extern dec pattern(target: string | bytes | ModelProperty, pattern: valueof string, validationMessage?: valueof string);
/** Marks the URL of the preceding page. */
extern dec prevLink(target: ModelProperty);
/** Takes these visibilities away from a property. */
extern dec removeVisibility(target: ModelProperty, ...visibilities: valueof EnumMember[]);
/** Keeps, in an operation's response, the properties with one of these visibilities. */
extern dec returnTypeVisibility(target: Operation, ...visibilities: valueof EnumMember[]);
/** Documents what an operation returns when it succeeds. */
extern dec returnsDoc(target: Operation, doc: valueof string);
/** Marks data that must not be shown or logged, such as a password. */
extern dec secret(target: Scalar | ModelProperty | Model | Union | Enum);
/** Makes a namespace the root of a service. */
extern dec service(target: Namespace, options?: valueof ServiceOptions);
/** Describes the target in one line. */
extern dec summary(target: unknown, summary: valueof string);
/** Puts operations in a named group. */
extern dec tag(target: Namespace | Interface | Operation, tag: valueof string);
/** Shows a property only in these phases, such as `Lifecycle.Read`. */
extern dec visibility(target: ModelProperty, ...visibilities: valueof EnumMember[]);
/** Gives a visibility to the keys of a model that have none. */
extern dec withDefaultKeyVisibility(target: Model, visibility: valueof EnumMember);
/** Reduces a model to what an update may send, nested models included. */
#deprecated "Write `Update<T>` in place of `@withLifecycleUpdate`."
extern dec withLifecycleUpdate(target: Model, nameTemplate?: valueof string);
/** Makes every property of a model optional. */
extern dec withOptionalProperties(target: Model);
/** Drops all properties but the named ones. */
extern dec withPickedProperties(target: Model, pick: string | Union);
/** Drops the properties that an update may not send. */
extern dec withUpdateableProperties(target: Model);
/** Drops the properties that have none of these visibilities. */
extern dec withVisibility(target: Model, ...visibilities: valueof EnumMember[]);
/** Drops the properties that fail a filter, in nested models too. */
#deprecated "Write `FilterVisibility`, or a template such as `Read<T>`, in place of `@withVisibilityFilter`."
extern dec withVisibilityFilter(target: Model, filter: valueof VisibilityFilter, nameTemplate?: valueof string);
/** Drops the default value of every property. */
extern dec withoutDefaultValues(target: Model);
/** Drops the named properties. */
extern dec withoutOmittedProperties(target: Model, omit: string | Union);

/** The kinds of type, for use in constraints and in the signatures of decorators. */
namespace Reflection {
  /** Any enum. */ model Enum {}
  /** Any member of an enum. */ model EnumMember {}
  /** Any interface. */ model Interface {}
  /** Any model. */ model Model {}
  /** Any property or parameter. */ model ModelProperty {}
  /** Any namespace. */ model Namespace {}
  /** Any operation. */ model Operation {}
  /** Any scalar. */ model Scalar {}
  /** Any string with `${}` in it. */ model StringTemplate {}
  /** Any union. */ model Union {}
  /** Any variant of a union. */ model UnionVariant {}
}

/** The compiler's own account of what may follow `::`. */
namespace Prototypes {
  /** Marks an operation that is read without a call. */
  internal extern dec getter(target: unknown);

  namespace Types {
    /** What may follow `::` on an array. */
    interface Array<TElementType> { elementType(): TElementType }
    /** What may follow `::` on a property. */
    interface ModelProperty { type(): unknown }
    /** What may follow `::` on an operation. */
    interface Operation { returnType(): unknown; parameters(): unknown }
  }
}
