use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use tsp_unions_syntax::ast::ExprKind;
use tsp_unions_syntax::{
    doc_text, parse, quote_member_name, quote_name, quote_string, string_value,
};

#[test]
fn names_are_quoted_as_the_formatter_leaves_them() {
    for plain in ["a", "$a_1", "null", "type", "é", "😀"] {
        assert_eq!([quote_name(plain), quote_member_name(plain)], [plain, plain]);
    }
    for word in ["metadata", "internal", "array"] {
        assert_eq!([quote_name(word), quote_member_name(word)], [&format!("`{word}`"), word]);
    }
    for (name, quoted) in [
        ("model", "`model`"),
        ("true", "`true`"),
        ("1a", "`1a`"),
        ("a-b", "`a-b`"),
        ("a`\\\n\"${", r#"`a\`\\\n"${`"#),
    ] {
        assert_eq!([quote_name(name), quote_member_name(name)], [quoted, quoted]);
    }
}

#[test]
fn strings_are_quoted_and_decoded() {
    assert_eq!(quote_string("a\"\\\n$${b}`"), r#""a\"\\\n$\${b}`""#);
    assert_eq!(string_value(r#""\$\@\`\"\\\n\r\t""#), "$@`\"\\\n\r\t");
    assert_eq!(string_value("\"\"\" \n  a\r\n \n\n   \"b\\n\n  \"\"\""), "a\n\n\n \"b\n");
    assert_eq!(string_value("\"\"\"\n\"\"\""), "");
}

#[test]
fn a_doc_comment_has_the_text_that_the_compiler_gives_it() {
    for (comment, text) in [
        ("/** a */", "a"),
        ("/***/", ""),
        ("/**\n * a\n *   b\n *\n * c\n   d\n */", "a\nb\n\nc\n   d"),
        ("/** a\r\n * * b\r\n */", "a\n* b"),
        ("/** a \\@b `@c` d @param e */", "a @b `@c` d"),
        ("/**\n * ```ts\n *   @a\n * ```\n * @param b c\n */", "```ts\n  @a\n```"),
    ] {
        assert_eq!(doc_text(comment), text);
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn what_is_quoted_reads_back(text in "[a1 é😀\"`\\\\${}@/*\r\n\t\0\u{2028}]{0,8}") {
        let (name, member) = (quote_name(&text), quote_member_name(&text));
        let ast = parse(&format!("model {name} {{ {member}: {} }}", quote_string(&text)));
        prop_assert_eq!(&ast.errors, &[]);
        let decl = ast.decls.values().next().and_then(|decl| decl.name.as_ref());
        let member = ast.members.values().next().and_then(|member| member.name());
        prop_assert_eq!([decl, member].map(|name| name.map(|name| &*name.text)), [Some(&*text); 2]);
        let value = ast.exprs.values().next().map(|value| value.kind.clone());
        prop_assert_eq!(value, Some(ExprKind::String(Some(text.into()))));
    }
}
