use tsp_unions_syntax::ast::{Ast, DeclKind, ExprKind};
use tsp_unions_syntax::{Span, parse, string_value};

use crate::EVERYTHING;
use crate::outline::outline;

#[test]
fn every_part_of_the_language() {
    assert_eq!(parse(EVERYTHING).errors, []);
    insta::assert_snapshot!(outline(EVERYTHING));
}

#[test]
fn line_ends_and_a_byte_order_mark_change_nothing() {
    for line_end in ["\r\n", "\r"] {
        let text = format!("\u{feff}{}", EVERYTHING.replace('\n', line_end));
        assert_eq!(parse(&text).errors, []);
        assert_eq!(outline(&text), outline(EVERYTHING));
    }
}

#[test]
fn operators_bind_as_in_the_compiler() {
    for (written, read) in [
        ("a | b & c[] | d", "(a | (b & c[]) | d)"),
        ("| & a & b | ((c))", "((a & b) | c)"),
        ("a | (b | c)", "(a | (b | c))"),
        ("typeof a[] | b", "((typeof a)[] | b)"),
        ("model is a | b", "(model _ is (a | b))"),
        ("model is {}", "(model _ is {})"),
        ("scalar extends a | b", "((scalar _ extends a) | b)"),
        (r#""${a}// b${c} ""#, r#"(a + "// b" + c + " ")"#),
        ("\"\"\"\n  a ${b}\n   c\n  \"\"\"", r#"("a " + b + "\n c")"#),
        ("`e\u{301}`.e\u{301}", "\u{e9}.\u{e9}"),
    ] {
        assert_eq!(outline(&format!("alias A = {written};")), format!("alias A = {read}"));
    }
}

#[test]
fn only_a_union_spans_the_parentheses_around_it() {
    for (written, spanned) in [
        ("((a | b))", "((a | b))"),
        ("(a)", "a"),
        ("(a) | (b) /* c */", "(a) | (b)"),
        ("| a | b", "| a | b"),
        ("| a", "a"),
        ("| (a | b)", "(a | b)"),
        ("| a & b", "a & b"),
        ("(a)[]", "(a)[]"),
    ] {
        let text = format!("alias A = {written};");
        let ast = parse(&text);
        let Some(&DeclKind::Alias(value)) = ast.decls.values().map(|decl| &decl.kind).next() else {
            panic!("{text} has no alias");
        };
        assert_eq!(&text[ast[value].span.range()], spanned);
    }
}

#[test]
fn declarations_span_from_their_first_annotation_and_take_the_last_doc() {
    let text =
        "namespace N;\n/** 1 */ #deprecated \"a\"\n/** 2 */ @b model A { /** 3 */ @c d: e; }\n";
    let ast = parse(text);
    let slice = |span: Span| &text[span.range()];
    let (decl, member) = (ast.decls.values().next().unwrap(), ast.members.values().next().unwrap());
    assert_eq!(slice(decl.span), text[22..].trim_end());
    assert_eq!(slice(decl.meta.directives[0].span), "#deprecated \"a\"");
    assert_eq!(decl.meta.doc.map(slice), Some("/** 2 */"));
    assert_eq!((slice(member.span), member.meta.doc.map(slice)), ("@c d: e", Some("/** 3 */")));
    assert_eq!((slice(ast[decl.scope].span), ast[decl.scope].parent), (text, Some(Ast::ROOT)));
}

#[test]
fn only_long_strings_in_decorators_are_left_undecoded() {
    let (short, long) = ("a".repeat(200), "a".repeat(201));
    let text = format!(r#"@a("{short}", "{long}") model A {{ b: "{long}" }}"#);
    let ast = parse(&text);
    let strings: Vec<_> = ast.exprs.values().collect();
    assert_eq!(strings[0].kind, ExprKind::String(Some(short.into())));
    assert_eq!(strings[1].kind, ExprKind::String(None));
    assert_eq!(string_value(&text[strings[1].span.range()]), long);
    assert_eq!(strings[2].kind, ExprKind::String(Some(long.into())));
}

#[test]
fn parameters_and_modifiers_are_found_by_the_name_of_their_owner() {
    let text = "model M {} internal extern fn a(b: fn(...c: d[]) => e, f?): valueof g;";
    let ast = parse(text);
    let names: Vec<_> = ast.decls.values().map(|decl| decl.name.as_ref().unwrap().span).collect();
    let written = |span: tsp_unions_syntax::Span| &text[span.range()];
    let modifiers =
        |name| ast.modifiers_of(name).iter().map(|it| written(it.span)).collect::<Vec<_>>();
    assert_eq!((modifiers(names[0]), modifiers(names[1])), (vec![], vec!["internal", "extern"]));

    let outer = ast.parameters_of(names[1]).unwrap();
    assert_eq!(written(ast[outer.returns.unwrap()].span), "valueof g");
    assert_eq!(outer.parameters.iter().map(|it| it.optional).collect::<Vec<_>>(), [false, true]);
    let inner = ast.parameters_of(ast[outer.parameters[0].ty.unwrap()].span).unwrap();
    assert!(inner.parameters[0].rest);
    assert_eq!(written(inner.parameters[0].span), "...c: d[]");
}

#[test]
fn valueof_and_is_take_a_whole_union() {
    assert_eq!(
        outline("model A<T extends valueof a | b | c> {}"),
        "model A<T extends (valueof (a | b | c))> {}"
    );
    assert_eq!(outline("alias A = model is a & b & c;"), "alias A = (model _ is (a & b & c))");
}

#[test]
fn a_name_in_parentheses_is_that_name() {
    assert_eq!(outline("union A { (b): C<(d) = e> }"), "union A {b: C<d: e>}");
}
