use crate::check;

#[test]
fn a_nullable_is_as_typed_as_what_it_holds() {
    check(
        r#"
alias Pet = Cat | Dog; //= 1
model M {
  plain: Cat | null; //= correct; as=Nullable; untyped=false
  ofUnion: Pet | null; //= correct; as=Nullable; untyped=false
  inParentheses: (Cat | Dog) | null; //= 1; listed=false; targets=M.inParentheses
  ofEnum: ("a" | "b") | null; //= correct
  twoValues: Cat | Dog | null; //= 1; nullable=true; untyped=true
}"#,
    );
}

#[test]
fn an_enum_is_what_the_emitter_takes_for_one() {
    check(
        r#"
union Open { a: "a", string } //= correct; as=Enum
union Scalars { string, int32 } //= 2
union Nested { Open, "b" } //= correct; as=Enum
union Lone { Cat } //= 2; untyped=true
union WithNever { "a", never } //= 2
model M {
  literals: "a" | "b" | null | never; //= correct; as=Enum
  numbers: 1 | 2.5 | float32; //= correct; as=Enum
  withEnum: Level | "none" | string; //= correct; as=Enum
  customScalar: slug | "none"; //= 2; slots=slug | "none"
  safe: 1 | safeint; //= 2; slots=int64
  booleans: true | false; //= 2; slots=boolean
  members: Level.low | Level.high; //= 2
  twoKinds: "a" | 1; //= 2
  metTwice: Open | Nested; //= 2
  aroundScalars: Scalars | "a"; //= 2
}"#,
    );
}

#[test]
fn a_marked_union_is_correct_and_still_untyped() {
    check(
        r#"
@discriminated
union Wrapped { cat: Cat, dog: Dog } //= correct; tag=kind; envelope=value; untyped=true; tier=1
@discriminated(#{ envelope: "none", discriminatorPropertyName: "type" })
union Flat { cat: Cat, dog: Dog } //= correct; tag=type; envelope=none
@discriminator("type")
union Older { Cat, Dog } //= correct; as=Discriminated; tag=type"#,
    );
}

#[test]
fn a_tag_is_found_however_it_gets_there() {
    check(
        r#"
model Tag<Name> { type: Name }
model Inherits extends Tag<"inherits"> {}
model Spreads { ...Tag<"spreads"> }
model Optional { type?: "optional" }
model Renamed { @encodedName("application/json", "type") sort: "renamed" }
model ByMember { type: Level.low }
union Sorts { big: "BIG", string }
model ByVariant { type: Sorts.big }
model Several { type: "x" | "y" }
model M {
  copied: Inherits | Spreads | Tag<"instance">; //= 1; tag=type; values=inherits, spreads, instance
  loose: Optional | Renamed; //= 1; values=optional, renamed; tier=2
  named: ByMember | ByVariant | Several; //= 1; values=low, BIG, x/y
  repeated: Cat | Dog | Cat; //= 1; components=Cat, Dog
  numeric: { type: 1 } | { type: 2 }; //= 2
  withOthers: Cat | Dog | string; //= 2; slots=Cat | Dog, string
}"#,
    );
}

#[test]
fn the_usual_tags_are_preferred_among_those_that_work() {
    check(
        r#"
model M {
  a: { x: "1", kind: "1", type: "1" } | { x: "2", kind: "2", type: "2" }; //= 1; tag=type
  b: { x: "1", kind: "1", type: "1" } | { x: "2", kind: "2", type: "1" }; //= 1; tag=kind; tier=2
  c: { x: "1", y: "1" } | { y: "2", x: "2" }; //= 1; tag=x
}"#,
    );
}

#[test]
fn a_discriminated_base_stands_for_its_derived_models() {
    check(
        r#"
@discriminator("type") model Bird { type: string }
model Owl extends Bird { type: "owl" }
model Hen extends Bird { type: "hen" }
model M {
  withBase: Bird | Cat; //= 1; values=owl, hen, cat; base=none
  siblings: Owl | Hen; //= 1; base=Bird
}"#,
    );
}

#[test]
fn a_tag_that_should_work_and_does_not_is_for_upstream() {
    check(
        r#"
model M {
  collides: Cat | { type: "cat" }; //= 1; obstacle=Tag; tier=3
  open: Cat | { type: string }; //= 1; obstacle=Tag
  noConstant: { type: string, a: 1 } | { type: string, b: 1 }; //= 2
  sharedEnum: { type: Level, a: 1 } | { type: Level, b: 1 }; //= 2
}"#,
    );
}

#[test]
fn a_shorthand_fills_exactly_one_property() {
    check(
        r#"
model Filter { names?: string[], strict?: boolean }
model M {
  array: string[] | Filter | null; //= 3; mapped=names; confidence=High
  text: { type: "ref", id: string, note?: string } | string; //= 3; mapped=id; confidence=Medium
  flag: boolean | Filter; //= 3; mapped=strict; confidence=Low
  ambiguous: float32 | { a?: float32, b?: float32 }; //= 2
  notEnough: string | Street; //= 2
  otherType: int64 | { count: int32 }; //= 2
  twoShort: string[] | boolean | Filter; //= 2
  literal: "all" | Filter; //= 2
}
@discriminator("type") model Base { type: string }
model N { tagOnly: string | Base } //= 2"#,
    );
}

#[test]
fn a_template_is_reported_for_its_worst_instance() {
    check(
        r#"
model Typed<T> { value: T | "none" } //= correct; as=Enum; untyped=depends
model Untyped<T> { value: T | "none" } //= 2; components=Point, "none"
model Never<T> { value: T | "none" } //= correct; as=UnusedTemplate
model Fixed<T> { value: Cat | Dog, other: T } //= 1; targets=Fixed<T>.value
model Defaulted<T = string | int32> { value: T } //= 2; listed=false
model M { a: Typed<"a">, b: Untyped<"a">, c: Untyped<Point>, d: Fixed<1>, e: Defaulted }"#,
    );
}

#[test]
fn a_union_of_a_library_is_reported_where_its_template_is_used() {
    check(
        r#"
import "lib";
model M {
  typed: Expandable<"none">;
  direct: Expandable<Point>; //= 2; components=Point, string; listed=false; targets=M.direct
  nested: Page<Street>; //= 2; components=Street, string
}
//- node_modules/lib/package.json
{ "name": "lib", "tspMain": "main.tsp" }
//- node_modules/lib/main.tsp
model Expandable<T> { value: T | string }
model Page<T> { first: Expandable<T> }"#,
    );
}

#[test]
fn several_records_in_one_model_make_a_union() {
    check(
        r#"
model Mixed { ...Record<string>, ...Record<int32> } //= 2; components=string, int32; listed=false
model Literals { ...Record<"a">, ...Record<"b"> } //= correct; as=Enum"#,
    );
}

#[test]
fn what_describes_no_data_is_left_alone() {
    check(
        r#"
alias Auth = BearerAuth | BasicAuth; //= correct; as=Constraint; untyped=true
alias Key = string | int32; //= correct; as=Constraint
alias Both = string | int32; //= 2
scalar reading { init from(value: string | int32) } //= correct; as=Constraint; listed=true
model Keyed<K extends Key, L extends Both> { value: Both }
@useAuth(Auth) op get(): Keyed<string, string>;"#,
    );
}
