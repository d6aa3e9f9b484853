use tsp_unions_syntax::{FoldKind, folds, parse};

#[test]
fn bodies_comments_and_imports_fold_when_they_have_several_lines() {
    let imports = "import \"a\";\nimport \"b\";";
    let body = "{\n  a: { b: \"${c}{\" }; // {\n  // d\n}";
    let text = format!("{imports}\n// e\n// f\n/** g */\n/*\n{{ */\nmodel A {body}\nmodel B {{\n");
    let found = folds(&text, &parse(&text));
    let found: Vec<_> = found.iter().map(|fold| (fold.kind, &text[fold.span.range()])).collect();
    let expected = [
        (FoldKind::Imports, imports),
        (FoldKind::Comment, "// e\n// f"),
        (FoldKind::Comment, "/*\n{ */"),
        (FoldKind::Body, body),
    ];
    assert_eq!(found, expected);
}
