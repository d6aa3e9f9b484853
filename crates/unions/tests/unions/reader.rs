use crate::check;

#[test]
fn shapes_follow_the_encoding() {
    check(
        r#"
@encode("unixTimestamp", int64) scalar epoch extends utcDateTime;
@encode(string) scalar bigId extends int64;
model M {
  all: string | int32 | boolean | Cat[] | Point; //= 2; shapes=string, number, boolean, array, object
  defaults: bytes | utcDateTime | duration | int32; //= 2; shapes=string, string, string, number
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
model Dates { value: utcDateTime | duration } //= 2; obstacle=Clash
model Distinct { value: Point | Street } //= 2; tier=2
op call(sent: Sent): { got: Got, dates: Dates, distinct: Distinct };"#,
    );
}
