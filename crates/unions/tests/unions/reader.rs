use crate::check;

#[test]
fn shapes_follow_the_encoding() {
    check(
        r#"
@encode("unixTimestamp", int64) scalar epoch extends utcDateTime;
@encode(string) scalar bigId extends int64;
model M {
  all: string | int32 | boolean | Cat[] | Point; //= 2; shapes=string, number, boolean, array, object
  defaults: bytes | duration | int32; //= 2; shapes=string, string, number
  onScalar: epoch | bigId; //= 2; shapes=number, string
  @encode("seconds", int32) onProperty: duration | "never"; //= 2; shapes=number, string
  anything: unknown | Record<string>; //= 2; shapes=any value, object
}"#,
    );
}

#[test]
fn one_type_may_cover_every_component() {
    check(
        r#"
model M {
  numbers: int32 | float32; //= 2; slots=float64
  widths: int8 | uint32; //= 2; slots=int64
  tooWide: int64 | float64; //= 2; slots=numeric
  texts: slug | url; //= 2; slots=string
}"#,
    );
}

#[test]
fn the_reader_goes_by_token_constant_element_tag_and_required_property() {
    check(
        r#"
model M {
  token: string | Cat[]; //= 2; reader=a string, else an array
  constant: utcDateTime | "now"; //= 2; reader=a string that is "now", else a string
  element: string[] | int32[]; //= 2; reader=an array that starts with an element that is a string, else an array
  tag: Cat[] | Dog[]; //= 2; reader=an array that starts with an element that has "cat" for type, else an array
  required: { x?: int32 } | Street; //= 2; reader=an object that has name, else an object
}"#,
    );
}

#[test]
fn a_clash_matters_only_where_the_sdk_reads() {
    check(
        r#"
model Loose { a?: string }
model Other { b?: string }
model Got { value: Loose | Other } //= 2; tier=3; why=The service sends it, and nothing in the JSON tells `Loose` from `Other`.
model Sent { value: Loose | Other } //= 2; tier=2
model Dates { value: utcDateTime | bytes } //= 2; obstacle=Clash
model Distinct { value: Point | Street } //= 2; tier=2
op call(sent: Sent): { got: Got, dates: Dates, distinct: Distinct };"#,
    );
}

#[test]
fn a_number_or_a_boolean_tells_models_apart() {
    check(
        r#"
model V<N> { version: N }
model Typed<N> { type: "a", version: N }
enum Step { one: 1, two: 2 }
model M {
  numbers: V<1> | V<2>; //= 2; tier=2; reader=an object that has 1 for version, else an object
  flags: V<true> | V<false>; //= 2; tier=2
  members: V<Step.two> | V<Step.one>; //= 2; reader=an object that has 2 for version, else an object
  sets: V<Step> | V<3>; //= 2; reader=an object that has 1 or 2 for version, else an object
  shapes: V<string> | V<1>; //= 2; reader=an object that has 1 for version, else an object
  lists: V<1>[] | V<2>[]; //= 2; reader=an array that starts with an element that has 1 for version, else an array
  second: Typed<1> | Typed<2>; //= 2; tier=2
  overlap: V<Step> | V<2>; //= 2; obstacle=Clash
  open: V<1> | V<int32>; //= 2; obstacle=Clash
}
op get(): M;"#,
    );
}

#[test]
fn one_type_covers_the_scalars_of_one_shape() {
    check(
        r#"
@encode("rfc7231") scalar httpDate extends utcDateTime;
@encode(string) scalar big extends int64;
model M {
  dates: plainDate | utcDateTime; //= 2; tier=2; slots=string
  encodings: httpDate | utcDateTime; //= 2; slots=string
  text: big | url | boolean; //= 2; tier=2; slots=string, boolean
  stamps: unixTimestamp32 | float64; //= 2; slots=float64
  lists: url[] | string[]; //= 2; tier=2; slots=string[]
  days: plainDate[] | utcDateTime[] | int32; //= 2; tier=2; slots=string[], int32
  counts: Record<int64> | Record<uint32>; //= 2; slots=Record<int64>
  apart: string[] | int32[]; //= 2; slots=string[], int32[]
}
op get(): M;"#,
    );
}
