use crate::check;

#[test]
fn properties_are_copied_and_inherited() {
    check(
        r#"
model Base { id: string, kind: string }
model Derived extends Base { kind: "derived" } //= {kind: "derived", id: string}
model Copy is Derived { extra?: int32 } //= {kind: "derived", extra?: int32, id: string}
model Spread { first: true, ...Derived } //= {first: true, kind: "derived", id: string}
alias Both = Base & { more: bytes }; //= {id: string, kind: string, more: bytes}"#,
    );
}

#[test]
fn order_of_declaration_does_not_matter() {
    check(
        r#"
model Early { ...Late, own: Early[] } //= {back: Early, own: Early[]}
model Late { back: Early }"#,
    );
}

#[test]
fn records_pass_through_spreads_unless_extended() {
    check(
        r#"
model List is string[]; //= {...string[]}
model Open is Record<string>;
model Extending extends Record<string> {}
model Keeps { ...Open } //= {...Record<string>}
model Drops { ...Extending } //= {}
model Merged { ...Open, ...Record<int32> } //= {...Record<string | int32>}
alias Crossed = Record<string> & Record<boolean>; //= {...Record<string | boolean>}"#,
    );
}

#[test]
fn union_expressions_are_inlined_and_declarations_are_not() {
    check(
        r#"
alias Inner = "a" | "b";
union Named { "c" }
alias Outer = Inner | (Inner | never | null) | Named; //= "a" | "b" | null | Named"#,
    );
}

#[test]
fn standard_templates_change_properties() {
    check(
        r#"
model Item { a: 1, b: 2, c: 3 }
alias Keys = "a" | "b";
model Omitted is OmitProperties<Item, Keys>; //= {c: 3}
model Picked is PickProperties<Item, "b">; //= {b: 2}
model Loose is OptionalProperties<PickProperties<Item, Keys>>; //= {a?: 1, b?: 2}
model Unknown is OmitProperties<Picked, Gone>; //= {b: 2, ? `Gone` is not declared}"#,
    );
}

#[test]
fn visibility_filters_properties() {
    check(
        r#"
import "@typespec/http";
model Item {
  @visibility(Lifecycle.Read) id: 1;
  @visibility(Lifecycle.Create) secret: 2;
  @removeVisibility(Lifecycle.Create) note: 3;
  @invisible(Lifecycle) hidden: 4;
  late: 5;
}
@@visibility(Item.late, Lifecycle.Update);
model Created is Create<Item>; //= {secret: 2}
model Got is Read<Item>; //= {id: 1, note: 3}
model Updated is UpdateableProperties<Item>; //= {note: 3, late: 5}
model Either is CreateOrUpdate<Item>; //= {secret: 2, note: 3, late: 5}
model Patch is Http.MergePatchUpdate<Item>; //= {note?: 3, late?: 5}
model Old { @visibility("read") id: 1, name: 2 }
@withVisibility("create") model OldCreate { ...Old } //= {name: 2}"#,
    );
}
