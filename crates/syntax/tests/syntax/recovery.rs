use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use tsp_unions_syntax::{Reparser, parse};

use crate::EVERYTHING;
use crate::outline::outline;

/// Every state of a line, as it is typed from left to right.
fn typing(line: &str) -> impl Iterator<Item = &str> {
    line.char_indices().map(|(end, _)| &line[..end])
}

#[test]
fn a_half_typed_member_harms_no_other_declaration_and_no_member_before_it() {
    for (head, first, line, last) in [
        ("model A", "a: b | c;", r#"@doc("x") n?: "y" | R<{ d: e }>[] = #[1];"#, "f: g;"),
        ("union A", "a: b | c,", r#"@doc("x") n: "y${z}" | R<(d)>[],"#, "f: g,"),
        ("interface A", "a(): b | c;", r#"@get op n<T>(@path d: e, ...F): R<T> | g;"#, "f(): g;"),
    ] {
        for (typed, last) in typing(line).flat_map(|typed| [(typed, last), (typed, "")]) {
            let text = format!(
                "namespace N {{\n  {head} {{\n    {first}\n    {typed}\n    {last}\n  }}\n\n  \
                 /** B */\n  @c\n  model B {{ d: e }}\n}}\nalias C = d;"
            );
            let found = outline(&text);
            let is_local = found.starts_with(&format!("alias C = d\nBlock N\n{head}"))
                && found.contains(": (b | c)")
                && found.ends_with("\n/***/ @c() model B {d: e}");
            assert!(is_local && parse(&text).errors.len() <= 1, "{text}\n{found}");
        }
    }
}

#[test]
fn the_members_after_a_half_typed_one_survive() {
    for (head, line, rest, expected) in [
        (
            "model A",
            r#"@doc("x", #{ y: 1 }) n?: "y" | R<{ d: e }, S.t>[] = #[1];"#,
            "@key\n  @h(1)\n  f?: g | h;\n  i: {\n    j: k;\n  };",
            "@key() @h(1) f?: (g | h), i: {j: k}",
        ),
        ("union A", r#"@doc("x") n: "y" | R<(d)>[],"#, "f: g | h,\n  i,", "f: (g | h), i"),
        ("enum A", r#"@doc("x") n: "y","#, "f: 1,\n  i,", "f: 1, i"),
        (
            "interface A",
            r#"@doc("x") op n<T>(@path d: e, ...F): R<T> | g;"#,
            "op f(): g | h;\n  i is j;",
            "op f{}: (g | h); op i is j",
        ),
    ] {
        // A lone `@` makes a decorator of the name on the next line, as it does in the compiler.
        for typed in typing(line).filter(|typed| *typed != "@") {
            let text = format!("{head} {{\n  {typed}\n  {rest}\n}}");
            let found = outline(&text);
            assert!(found.contains(expected) && parse(&text).errors.len() <= 1, "{text}\n{found}");
        }
    }
}

#[test]
fn a_half_typed_decorator_takes_nothing_from_what_it_decorates() {
    for (text, expected) in [
        ("model A { a: b; @doc( c: d; e: f; }", "model A {a: b, @doc(?) c: d, e: f, ...?}"),
        ("model A { @doc( @key c?: d; }", "model A {@doc(?) @key() c?: d, ...?}"),
        (
            "model A {\n@doc(\"x\nc: d;\n@doc(\ne: f;\n}",
            "model A {@doc(?, ?) c: d, @doc(?) e: f, ...?}",
        ),
        ("enum A {\n  @doc(\n  a,\n  b,\n}", "enum A {@doc(?) a, b, ...?}"),
        ("op a(\n  @doc(\n  b: c,\n): d;", "op a{@doc(?) b: c, ...?}: d"),
        ("@doc( model A { b: c }", "@doc(?) model A {b: c, ...?}"),
    ] {
        assert_eq!(outline(text), expected, "{text}");
    }
}

#[test]
fn a_half_typed_statement_harms_no_other() {
    for line in [
        "model A<T> extends B { c: d; }",
        "alias A = \"b\" | C<d>;",
        "op a(b: c): d;",
        "@@doc(A.b, \"c\");",
        "enum A { b: 1 }",
    ] {
        for typed in typing(line) {
            let text = format!("model First {{}}\n{typed}\n\nmodel Last {{ a: b }}\nalias Z = c;");
            let found = outline(&text);
            let is_local = found.starts_with("model First {}\n")
                && found.contains("\nmodel Last {a: b}\nalias Z = c");
            assert!(is_local && parse(&text).errors.len() <= 1, "{text}\n{found}");
        }
    }
}

#[test]
fn damage_is_marked_and_never_guessed_at() {
    let cases = [
        "model A { a: b | c\n d: e; }",
        "model A { a: b; c; d: e; }",
        "model A { a: b | ; d: e; }",
        "model A { a: b % | c; d: e; }",
        "model A { a: b | c % d; e: f; }",
        "model A { a: b;\n c:\n d: e; f: g; }",
        "model A { a: b |\n d: e; f: g; }",
        "model A { a: \"b | c;\n d: e; f: g; }",
        "model A { a: b;",
        "model A extends { a: b; }",
        "model { a: b; }",
        "union A { a, b c, d }",
        "union A { a, b: }",
        "enum A { a, b: , c }",
        "alias A = b | c",
        "alias A = b | c d;",
        "alias A = B<c | d;",
        "op a(b: c, d): e;",
        "@a(b model A { c: d }",
        "namespace A. { model B {} }",
        "namespace A { model B {}",
        "model A {} }\nmodel B {}",
        "model A {}\n/* b\nmodel C {}",
    ];
    let report = cases.map(|text| format!("{text:?}\n    {}", outline(text).replace('\n', "; ")));
    insta::assert_snapshot!(report.join("\n"));
}

#[test]
fn a_broken_string_leaves_no_trace_in_the_comment_after_it() {
    let mut parser = Reparser::default();
    for gap in ["", "${b", ""] {
        let text = format!("model A {{ a: \"\"\"\n{gap} }}\n/** B */ model B {{}}");
        let text = if gap.is_empty() { text.replace("\"\"\"", "b") } else { text };
        assert_eq!(parser.parse(&text.as_str().into()), parse(&text));
    }
}

#[test]
fn an_error_elsewhere_leaves_valid_statements_as_they_are() {
    let (sound, broken) = (parse(EVERYTHING), parse(&format!("{EVERYTHING}%")));
    assert_eq!(broken.errors.len(), 1);
    assert_eq!(broken.imports, sound.imports);
    assert_eq!((broken.decls, broken.members), (sound.decls, sound.members));
    assert_eq!((broken.exprs, broken.augments), (sound.exprs, sound.augments));
}

#[test]
fn a_stray_sign_does_not_damage_the_statement_before_it() {
    assert_eq!(outline("model A { b: c }%"), "model A {b: c}");
}

#[test]
fn a_byte_order_mark_is_a_letter_once_it_has_left_the_start() {
    let mut parser = Reparser::default();
    for text in ["\u{feff}model A {}", ";\u{feff}model A {}", "\u{feff}model A {}"] {
        assert_eq!(parser.parse(&text.into()), parse(text));
    }
}

/// `parse` shortens the text for tree-sitter, and a `Reparser` does not.
#[test]
fn shortening_a_text_changes_nothing() {
    #[rustfmt::skip]
    let pieces = [
        "", " ", "\n", "name", "`a b`", "model", "0x1", "1", "e", "\"\"", "\"a\"", "\"", "\"\"\"",
        "\"a${b}c\"", "/**/", "/** d */", "// c\n", "/*\n*/", "/", "#", "#suppress", "\u{feff}", "\0",
    ];
    for first in pieces {
        for second in pieces {
            for text in [
                format!("{first}{second} model A {{ b: c }}"),
                format!("#suppress \"a\" {first}{second}\nmodel A {{ b: c }}"),
                format!("alias A = {first}{second};\n/** B */ alias B = \"b\";"),
            ] {
                assert_eq!(
                    Reparser::default().parse(&text.as_str().into()),
                    parse(&text),
                    "{text}"
                );
            }
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 64,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_reparse_equals_a_new_parse(
        edits in prop::collection::vec((any::<usize>(), 0..9usize, "[ -~\n]{0,3}"), 1..6),
    ) {
        let (mut parser, mut text) = (Reparser::default(), Vec::from_iter(EVERYTHING.chars()));
        parser.parse(&EVERYTHING.into());
        for (at, removed, added) in edits {
            let at = at % text.len();
            text.splice(at..text.len().min(at + removed), added.chars());
            let text = String::from_iter(&text);
            prop_assert_eq!(parser.parse(&text.as_str().into()), parse(&text));
        }
        prop_assert_eq!(parser.parse(&EVERYTHING.into()), parse(EVERYTHING));
    }
}
