use crate::check;

#[test]
fn only_the_unions_that_need_a_missing_import_say_so() {
    check(
        r#"
import "gone";
model Partial extends Gone.Base { id: string }
model Tagged extends Gone.Base { type: "tagged" }
scalar code extends Gone.text;
model M {
  direct: Cat | Gone.Pet; //= unresolved; tier=none; untyped=depends; because=`Gone` is not declared, and the import "gone" is missing
  element: string | Gone.Pet[]; //= unresolved
  scalarBase: code | int32; //= unresolved
  maybeTagged: Partial | Cat; //= unresolved
  maybeShorthand: Partial | string; //= unresolved
  tagType: Cat | { type: Gone.Sort.dog }; //= unresolved
  nullable: Gone.Pet | null; //= correct
  tagIsKnown: Tagged | Cat; //= 1
  deepInside: { type: "a", more: Gone.Pet } | Cat; //= 1
  unrelated: Point | Street; //= 2
}
op mayBeRivals(): Cat | Gone.Error; //= unresolved
op oneSuccess(): Gone.Pet | Problem; //= correct"#,
    );
}

#[test]
fn a_template_that_is_missing_may_make_anything_of_its_arguments() {
    check(
        r#"
import "gone";
op a is Gone.Action<Cat | Point>; //= unresolved
op b is Gone.Action<{ inner: (string | int32)[] }>; //= unresolved
op c is Gone.Action<Cat | void>; //= correct; as=Responses
op d is Gone.Action<"a" | "b">; //= correct; as=Enum
model Request { value: string | int32 } //= 2; tier=2
op e is Gone.Action<Request>;"#,
    );
}

#[test]
fn cycles_end() {
    check(
        r#"
alias Circle = Circle | string; //= unresolved; because=`Circle` is defined in terms of itself
union Json { string, Json[] } //= 2
union Holds { Cat, Dog, Holds } //= 1; components=Cat, Dog"#,
    );
}
