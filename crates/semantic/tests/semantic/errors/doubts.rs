//! Where the compiler may know more than we do, nothing is reported.

use super::check;

#[test]
fn a_package_that_is_not_installed_may_declare_any_name() {
    check(
        r#"import "@acme/tools";
        using Acme;
        @tool model A { a: Tool; ...Parts; b: string; «duplicate-property»b: string }
        model B { a: A.part; b: Plain.«invalid-ref»nope }
        model Plain {}"#,
    );
}

#[test]
fn a_package_is_missing_once_the_compiler_is_installed_without_it() {
    check(
        r#"«import-not-found»import "@acme/tools"; model A { a: Tool }
        //- node_modules/@typespec/compiler/package.json
        { "tspMain": "lib/std/main.tsp" }
        //- node_modules/@typespec/compiler/lib/intrinsics.tsp
        namespace TypeSpec;
        //- node_modules/@typespec/compiler/lib/std/main.tsp
        namespace TypeSpec;"#,
    );
}

#[test]
fn javascript_may_declare_decorators_and_change_models_but_declares_no_types() {
    check(
        r#"import "./lib.js";
        using Lib;
        extern dec fill(target: Reflection.Model);
        @fill @other model A { a: «invalid-ref»Nope }
        model B { a: A.added; b: A = #{ added: 1 } }
        //- lib.js
        export function $fill() {}"#,
    );
}

#[test]
fn the_javascript_of_an_official_package_hides_nothing() {
    let library = |scope: &str| {
        format!(
            "//- node_modules/{scope}/lib/package.json\n{{ \"tspMain\": \"main.tsp\" }}\n\
             //- node_modules/{scope}/lib/main.tsp\nimport \"./lib.js\";\n\
             //- node_modules/{scope}/lib/lib.js\n"
        )
    };
    check(&format!(
        "import \"@typespec/lib\"; @«invalid-ref»nope model A {{}}\n{}",
        library("@typespec")
    ));
    check(&format!("import \"@acme/lib\"; @nope model A {{}}\n{}", library("@acme")));
}

#[test]
fn an_abridged_outline_is_not_trusted_for_the_members_of_its_models() {
    check(
        r#"import "@azure-tools/typespec-azure-core";
        using Azure.Core;
        model A is Page<{}>;
        model B { a: A.anything; b: «invalid-ref»Pgae<string> }"#,
    );
}

#[test]
fn a_statement_with_a_syntax_error_is_not_judged_and_neither_are_its_members() {
    check(
        "model A { a: strng; b«token-expected» string }\nmodel B { a: A.b; c: «invalid-ref»Nope }",
    );
}
