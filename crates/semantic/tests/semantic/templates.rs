use crate::{check, named, program};

#[test]
fn arguments_are_given_by_position_name_or_default() {
    check(
        r#"
model Pair<A, B = A[], C = "c"> { a: A, b: B, c: C }
model Defaults is Pair<string>; //= {a: string, b: string[], c: "c"}
model Named is Pair<C = 3, A = 1>; //= {a: 1, b: 1[], c: 3}
alias TooFew = Pair; //= ? `Pair` is given the wrong template arguments
alias Misnamed = Pair<1, D = 2>; //= ? `Pair` is given the wrong template arguments"#,
    );
}

#[test]
fn aliases_and_spreads_take_parameters() {
    check(
        r#"
model T { shadowed: true }
alias Maybe<T> = T | null;
model Tagged<T, Name extends string> { type: "is-${Name}", ...T }
alias Nested = Maybe<Maybe<string | int32>>; //= string | int32 | null | null
model Instance is Tagged<{ id: 1 }, "x">; //= {type: "is-x", id: 1}"#,
    );
}

#[test]
fn operations_come_from_templates_and_interfaces() {
    check(
        r#"
op Fetch<Item>(id: string): Item | void;
op fetch is Fetch<int32>; //= {id: string} => int32 | void
interface Store<Item> { find<Query>(query: Query): Item; }
alias Strings = Store<string>;
op find is Strings.find<boolean>; //= {query: boolean} => string"#,
    );
}

#[test]
fn a_service_has_inherited_operations_and_no_templates() {
    let program = program(
        "interface Store<T> { get(): T; put(item: T): void; find<Q>(query: Q): T; }
         interface Names extends Store<string> { put(): int32; }
         op Unused<T>(): T;",
    );
    let returns = program.operations().iter().map(|&id| program.display(program[id].returns));
    assert_eq!(returns.collect::<Vec<_>>(), ["string", "int32"]);
}

#[test]
fn equal_arguments_give_one_instance() {
    let program = program(
        "model Box<T, U = int32> { item: T }
         alias A = Box<string[]>; alias B = Box<Array<string>, int32>; alias C = Box<bytes>;",
    );
    assert_eq!(named(&program, "A"), named(&program, "B"));
    assert_ne!(named(&program, "A"), named(&program, "C"));
    assert!(program.is_generic(named(&program, "Box")));
    assert!(!program.is_generic(named(&program, "A")));
}

#[test]
fn a_template_may_hold_itself() {
    check(
        r#"
model Tree<T> { value: T, children: Tree<T>[] }
model Numbers is Tree<int32>; //= {value: int32, children: Tree<int32>[]}"#,
    );
}
