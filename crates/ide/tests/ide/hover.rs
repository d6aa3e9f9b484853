//! The signature and docs of a name.

use tsp_unions_ide::{Linted, hover, markup};
use tsp_unions_unions::Analysis;

use crate::fixture::Fixture;

#[track_caller]
fn check(fixture: &str, expected: &str) {
    let fixture = Fixture::new(fixture);
    let hover = hover::name(&fixture.program, fixture.cursor()).unwrap();
    let text = markup::markdown(&hover.blocks, &|_| None);
    assert_eq!(text.replace("```typespec\n", "").replace("\n```", ""), expected);
}

#[test]
fn each_kind_of_declaration_has_its_signature() {
    check(
        "namespace N; model B {} model $0A<T extends string = \"a\"> extends B { @key id?: T = \"a\"; ...B }",
        "model N.A<T extends string = \"a\"> extends B {\n  id?: T = \"a\";\n  ...B;\n}",
    );
    check("namespace A.$0B.C;", "namespace A.B");
    check("scalar $0s extends string;", "scalar s extends string");
    check("enum $0E { a: 1, `model` }", "enum E {\n  a: 1,\n  `model`,\n}");
    check("union U { $0a: string }", "U.a: string");
    check("interface I { $0get(@key id: string): void }", "op I.get(id: string): void");
    check("alias $0A =\n  | 1 // One.\n  | 2;", "alias A = 1 | 2");
    check("const $0c: int32 = 1;", "const c: int32 = 1");
    check("extern fn $0f(a: valueof string): string;", "fn f(a: valueof string): string");
    check("op f(): int32; alias A = f::$0returnType;", "::returnType = int32");
    check("scalar s { init of(a: 1, $0b?: 2); }", "b?: 2");
    check("const c = #{ $0a: 1 };", "a: 1");
    check("alias A = $0null;", "null");
}

#[test]
fn docs_come_from_an_augment_a_decorator_a_comment_or_a_tag() {
    check("/** A *pet*. */ model A {} alias B = $0A;", "model A\n\nA *pet*.");
    check("/** No. */ @doc(\"Yes.\") model $0A {}", "model A\n\nYes.");
    check("model A { @doc(\"No.\") $0x: 1 } @@doc(A.x, \"Yes.\");", "A.x: 1\n\nYes.");
    check(
        "/** Finds.\n * @param id Which.\n * @returns It. */ op f($0id: 1): 2;",
        "id: 1\n\nWhich.",
    );
    check("/** Box. @template T Item. */ model $0A<T> {}", "model A<T>\n\nBox.\n\n`T`: Item.");
    check("#deprecated \"Use B.\"\nmodel $0A {}", "model A\n\n**Deprecated.** Use B.");
}

#[test]
fn the_built_in_library_has_signatures_and_docs() {
    check(
        "@$0summary(\"\") model A {}",
        "dec summary(target: unknown, summary: valueof string)\n\nDescribes the target in one line.",
    );
}

#[test]
fn docs_load_no_image() {
    check("/** ![a](b) */ model $0A {}", "model A\n\n!\u{200b}[a](b)");
}

#[test]
fn the_card_of_a_union_comes_before_the_name() {
    let fixture = Fixture::new("model A { /** How many. */ $0size: \"auto\" | int32 }");
    let analysis = Analysis::new(fixture.program.project().clone());
    let source = Linted { analysis: &analysis, diagnostics: &[] }.source(fixture.cursor().file);
    let text = markup::plain(&hover::with_card(source, fixture.cursor().offset).unwrap().blocks);
    assert!(text.starts_with("Category 2"), "{text}");
    assert!(text.ends_with("A.size: \"auto\" | int32\n\nHow many."), "{text}");
}
