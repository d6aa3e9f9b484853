namespace TypeSpec;

scalar boolean;
scalar bytes;
scalar string;
scalar url extends string;
scalar TypeRef<T = unknown>;

scalar numeric;
scalar decimal extends numeric;
scalar decimal128 extends decimal;
scalar float extends numeric;
scalar float64 extends float;
scalar float32 extends float64;
scalar integer extends numeric;
scalar int64 extends integer;
scalar safeint extends int64;
scalar int32 extends int64;
scalar int16 extends int32;
scalar int8 extends int16;
scalar uint64 extends integer;
scalar uint32 extends uint64;
scalar uint16 extends uint32;
scalar uint8 extends uint16;

scalar duration { init fromISO(value: string); }
scalar offsetDateTime { init now(); init fromISO(value: string); }
scalar plainDate { init now(); init fromISO(value: string); }
scalar plainTime { init now(); init fromISO(value: string); }
scalar utcDateTime { init now(); init fromISO(value: string); }
@encode("unixTimestamp", int32) scalar unixTimestamp32 extends utcDateTime;
alias RangeLimitableTypes = numeric | utcDateTime | offsetDateTime | plainDate | plainTime | duration;

model Array<Element> {}
model Record<Element> {}

enum ArrayEncoding { pipeDelimited, spaceDelimited, commaDelimited, newlineDelimited }
enum BytesKnownEncoding { base64: "base64", base64url: "base64url" }
enum DateTimeKnownEncoding { rfc3339: "rfc3339", rfc7231: "rfc7231", unixTimestamp: "unixTimestamp" }
enum DurationKnownEncoding { ISO8601: "ISO8601", seconds: "seconds", milliseconds: "milliseconds" }
enum Lifecycle { Create, Read, Update, Delete, Query }

model DiscriminatedOptions { envelope?: "object" | "none"; discriminatorPropertyName?: string; envelopePropertyName?: string }
model ExampleOptions { title?: string; description?: string }
model OperationExample { parameters?: unknown; returnType?: unknown }
model ServiceOptions { title?: string }
model VisibilityFilter { any?: Reflection.EnumMember[]; all?: Reflection.EnumMember[]; none?: Reflection.EnumMember[] }

@withDefaultKeyVisibility(Visibility) model DefaultKeyVisibility<Source, Visibility extends valueof Reflection.EnumMember> { ...Source }
@withoutDefaultValues model OmitDefaults<Source> { ...Source }
@withoutOmittedProperties(Keys) model OmitProperties<Source, Keys> { ...Source }
@withOptionalProperties model OptionalProperties<Source> { ...Source }
@withPickedProperties(Keys) model PickProperties<Source, Keys> { ...Source }
@withUpdateableProperties model UpdateableProperties<Source> { ...Source }

alias FilterVisibility<M, Filter extends valueof VisibilityFilter, NameTemplate extends valueof string> = applyVisibilityFilter(M, Filter, NameTemplate);
alias Create<T, NameTemplate extends valueof string = "Create{name}"> = applyVisibilityFilter(T, #{ all: #[Lifecycle.Create] }, NameTemplate);
alias Delete<T, NameTemplate extends valueof string = "Delete{name}"> = applyVisibilityFilter(T, #{ all: #[Lifecycle.Delete] }, NameTemplate);
alias Query<T, NameTemplate extends valueof string = "Query{name}"> = applyVisibilityFilter(T, #{ all: #[Lifecycle.Query] }, NameTemplate);
alias Read<T, NameTemplate extends valueof string = "Read{name}"> = applyVisibilityFilter(T, #{ all: #[Lifecycle.Read] }, NameTemplate);
alias CreateOrUpdate<T, NameTemplate extends valueof string = "CreateOrUpdate{name}"> = applyVisibilityFilter(T, #{ any: #[Lifecycle.Create, Lifecycle.Update] }, NameTemplate);
alias Update<T, NameTemplate extends valueof string = "Update{name}"> = applyLifecycleUpdate(T, NameTemplate);

extern fn applyLifecycleUpdate(target);
extern fn applyVisibilityFilter(target);
extern fn typeref(target);

extern dec continuationToken(target);
extern dec defaultVisibility(target);
extern dec discriminated(target);
extern dec discriminator(target);
extern dec doc(target);
extern dec encode(target);
extern dec encodedName(target);
extern dec error(target);
extern dec errorsDoc(target);
extern dec example(target);
extern dec firstLink(target);
extern dec format(target);
extern dec friendlyName(target);
extern dec inspectType(target);
extern dec inspectTypeName(target);
extern dec invisible(target);
extern dec key(target);
extern dec lastLink(target);
extern dec list(target);
extern dec maxItems(target);
extern dec maxLength(target);
extern dec maxValue(target);
extern dec maxValueExclusive(target);
extern dec mediaTypeHint(target);
extern dec minItems(target);
extern dec minLength(target);
extern dec minValue(target);
extern dec minValueExclusive(target);
extern dec nextLink(target);
extern dec offset(target);
extern dec opExample(target);
extern dec overload(target);
extern dec pageIndex(target);
extern dec pageItems(target);
extern dec pageSize(target);
extern dec parameterVisibility(target);
extern dec pattern(target);
extern dec prevLink(target);
extern dec removeVisibility(target);
extern dec returnTypeVisibility(target);
extern dec returnsDoc(target);
extern dec secret(target);
extern dec service(target);
extern dec summary(target);
extern dec tag(target);
extern dec visibility(target);
extern dec withDefaultKeyVisibility(target);
extern dec withLifecycleUpdate(target);
extern dec withOptionalProperties(target);
extern dec withPickedProperties(target);
extern dec withUpdateableProperties(target);
extern dec withVisibility(target);
extern dec withVisibilityFilter(target);
extern dec withoutDefaultValues(target);
extern dec withoutOmittedProperties(target);

namespace Reflection {
  model Enum {}
  model EnumMember {}
  model Interface {}
  model Model {}
  model ModelProperty {}
  model Namespace {}
  model Operation {}
  model Scalar {}
  model StringTemplate {}
  model Union {}
  model UnionVariant {}
}
