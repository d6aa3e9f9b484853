//! The quick fixes.

use tsp_unions_semantic::{CompilerError, Program, QuickFix};

use crate::program;

fn applied(text: &str, fix: &QuickFix) -> String {
    let (mut text, mut edits) = (text.to_owned(), fix.edits.clone());
    edits.sort_by_key(|(span, _)| *span);
    edits.iter().rev().for_each(|(span, new)| text.replace_range(span.range(), new));
    text
}

fn errors(program: &Program) -> Vec<CompilerError> {
    program.errors(program.project().entry)
}

/// The first fix of the first error gives `after`, in which nothing is left to report.
#[track_caller]
fn check(before: &str, after: &str) {
    assert_eq!(applied(before, &errors(&program(before))[0].fixes[0]), after);
    assert_eq!(errors(&program(after)), []);
}

#[test]
fn a_misspelt_name_is_corrected() {
    check("model A { a: strng }", "model A { a: string }");
    check("model A { a: number }", "model A { a: float64 }");
    check("@minLenght(1) scalar s extends string;", "@minLength(1) scalar s extends string;");
    check("model A { name: 1 } @@doc(A.nmae, \"a\");", "model A { name: 1 } @@doc(A.name, \"a\");");
    check("model `a-b` {} alias A = `a-c`;", "model `a-b` {} alias A = `a-b`;");
    check("model B<Item> { a: Itme; b: Item }", "model B<Item> { a: Item; b: Item }");
    check("const a: { size?: 1 } = #{ sise: 1 };", "const a: { size?: 1 } = #{ size: 1 };");
    assert_eq!(
        errors(&program("alias A = strng;"))[0].message,
        "`strng` is not declared. Did you mean `string`?"
    );
    assert_eq!(errors(&program("alias A = Unrelated;"))[0].fixes, []);
}

#[test]
fn a_using_is_added_or_the_name_is_qualified() {
    check(
        "namespace N { model A {} } alias B = A;",
        "using N;\n\nnamespace N { model A {} } alias B = A;",
    );
    check(
        "import \"@typespec/http\";\nnamespace N;\n@get op a(): void;",
        "import \"@typespec/http\";\n\nusing TypeSpec.Http;\nnamespace N;\n@get op a(): void;",
    );
    let twins = "using X; model A {} namespace X { model A {} model C {} } alias B = ";
    check(&format!("{twins}A | C;"), &format!("{twins}global.A | C;"));
}

#[test]
fn an_import_is_added_with_its_using() {
    let import = "import \"@typespec/http\";\n\n";
    for (before, added) in [
        ("@get op a(): void;", "using TypeSpec.Http;\n\n"),
        ("using Http; @get op a(): void;", ""),
        ("@Http.get op a(): void;", ""),
    ] {
        let (broken, http) =
            (program(before), tsp_unions_project::outline("@typespec/http").unwrap());
        for error in errors(&broken) {
            let after =
                applied(before, &broken.import_fix(&error, "@typespec/http", http.ast()).unwrap());
            assert_eq!(after, format!("{import}{added}{before}"));
            assert_eq!(errors(&program(&after)), []);
        }
    }
}

#[test]
fn a_type_becomes_a_value_at_any_depth() {
    check("@service({ title: \"a\" }) namespace N;", "@service(#{ title: \"a\" }) namespace N;");
    check(
        "const a = { a: [{ b: 1; \"c-d\": 2; }] };",
        "const a = #{ a: #[#{ b: 1, `c-d`: 2, }] };",
    );
}

#[test]
fn what_is_unused_is_removed() {
    check("namespace N {}\n  using N;\r\nmodel A {}", "namespace N {}\nmodel A {}");
    check("model A<T> {}", "model A {}");
    check("model A<T, U> { u: U }", "model A<U> { u: U }");
    check("model A<T, U extends string[] = string[]> { t: T }", "model A<T> { t: T }");
}

#[test]
fn a_deprecation_is_suppressed() {
    let old = "#deprecated \"old\"\nmodel A {}\nmodel B {\n  ";
    check(&format!("{old}a: A;\n}}"), &format!("{old}#suppress \"deprecated\" \"\"\n  a: A;\n}}"));
}
