use crate::check;

#[test]
fn a_second_tag_parts_a_collision() {
    check(
        r#"
model Two<Type, Sub> { api: "v1", type: Type, sub: Sub }
@discriminator("size") model Fish { type: "fish", size: string }
model Whale extends Fish { size: "big" }
model Loose { type: "b", sub?: "e" }
model M {
  second: Cat | Two<"b", "c"> | Two<"b", "d">; //= 1; tier=2; tag=type; nested=b by sub
  grid: Two<"a", "c"> | Two<"a", "d"> | Two<"b", "c"> | Two<"b", "d">; //= 1; nested=a by sub, b by sub
  base: Fish | Cat; //= 1; tier=2; nested=fish by size
  alone: Two<"a", "c"> | Two<"a", "d">; //= 1; tag=sub; nested=
  open: Cat | Two<"b", "c"> | Two<"b", string>; //= 1; obstacle=Tag
  optional: Cat | Two<"b", "c"> | Loose; //= 1; obstacle=Tag
}"#,
    );
}

#[test]
fn a_discriminated_union_has_a_model_for_null_and_a_base_for_its_default() {
    check(
        r#"
@discriminated union Quota { daily: int32 | null, weekly: string, off: null } //= correct; nullable=false
@discriminated union Maybe { daily: int32, weekly: string, null } //= correct; nullable=true
@discriminated(#{ envelope: "none" }) union Place { point: Point, Street } //= correct; tier=2; targets=Place
@discriminator("type") union Pet { Cat, Dog, { type: string } } //= correct; targets=Pet
@discriminated(#{ envelope: "none" }) union Open { cat: Cat, { kind: string } }
model M { more: Open | { kind: "bird" } } //= 2; tier=2; reader=an object that has "bird" for kind, else an object
op get(): M;"#,
    );
}

#[test]
fn a_discriminated_union_inside_another_keeps_its_json() {
    check(
        r#"
@discriminated union Boxed { cat: Cat, dog: Dog }
@discriminated(#{ envelope: "none", discriminatorPropertyName: "type" }) union Bare { cat: Cat, dog: Dog }
@discriminated(#{ envelope: "none" }) union Added { cat: Cat, dog: Dog }
model Bird { type: "bird" }
model M {
  boxed: Boxed | { kind: "none" }; //= 2; tier=2; reader=an object that has "cat" or "dog" for kind, else an object
  bare: Bare | Bird; //= 1; components=Cat, Dog, Bird
  added: Added | Bird; //= 2; tier=2; components=Added, Bird
}
op get(): M;"#,
    );
}
