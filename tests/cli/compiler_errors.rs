//! `check --compiler-errors`

use serde_json::{Value, json};

use crate::support::Folder;

const FAULTY: &str = "using Reflection;\nmodel Pet { name: strng }\n";

/// Each diagnostic as `file:line:column code`.
fn found(folder: &Folder, path: &str) -> Vec<String> {
    let all = folder.run(&["check", "--compiler-errors", "--format", "json", path]).json();
    let text = |value: &Value| value.as_str().unwrap().to_owned();
    let line = |it: &Value| {
        format!("{}:{}:{} {}", text(&it["file"]), it["line"], it["column"], text(&it["code"]))
    };
    all.as_array().unwrap().iter().map(line).collect()
}

#[test]
fn they_are_in_every_format_and_only_when_asked_for() {
    let folder = Folder::new(&[("main.tsp", FAULTY)]);
    folder.run(&["check"]).exits(0);
    assert_eq!(found(&folder, "."), ["main.tsp:2:19 invalid-ref"]);
    let run = |format| folder.run(&["check", "--compiler-errors", "--format", format]).exits(1);
    let text = run("text").stdout;
    assert!(text.starts_with("error[invalid-ref]: `strng` is not declared."), "{text}");
    assert!(text.contains("help: Did you mean `string`?"), "{text}");
    assert!(run("github").stdout.starts_with("::error file=main.tsp,line=2"));
    let sarif = &run("sarif").json()["runs"][0];
    assert_eq!(sarif["results"][0]["ruleId"], "invalid-ref");
    assert_eq!(
        sarif["tool"]["driver"]["rules"].as_array().unwrap().last().unwrap()["id"],
        json!("invalid-ref")
    );
}

#[test]
fn broken_imports_and_syntax_are_reported_once_with_the_compilers_codes() {
    let folder = Folder::new(&[("main.tsp", "import \"./gone.tsp\";\nmodel A { a string }\n")]);
    assert_eq!(folder.check(), ["main.tsp:1 unresolved", "main.tsp:2 syntax-error"]);
    assert_eq!(
        found(&folder, "."),
        ["main.tsp:1:1 import-not-found", "main.tsp:2:12 token-expected"]
    );
}

#[test]
fn the_misuse_of_a_template_is_printed_where_the_compiler_prints_it() {
    let main = "import \"./box.tsp\";\nalias A = Box<string>;\n";
    let folder = Folder::new(&[("main.tsp", main), ("box.tsp", "model Box<T> { ...T }\n")]);
    assert_eq!(found(&folder, "."), ["box.tsp:1:19 spread-model"]);
}

#[test]
fn an_error_in_an_installed_library_says_what_causes_it() {
    let folder = Folder::new(&[
        ("main.tsp", "import \"boxes\";\nalias A = Box<string>;\n"),
        ("node_modules/boxes/package.json", r#"{ "tspMain": "main.tsp" }"#),
        ("node_modules/boxes/main.tsp", "model Box<T> { ...T }\n"),
    ]);
    assert_eq!(found(&folder, "."), ["node_modules/boxes/main.tsp:1:19 spread-model"]);
    let text = folder.run(&["check", "--compiler-errors"]).exits(1).stdout;
    assert!(text.contains("The cause is at main.tsp:2:11."), "{text}");
}

#[test]
fn operations_in_different_files_cannot_have_one_route() {
    let main = "import \"@typespec/http\";\nimport \"./b.tsp\";\nop a(): void;\n";
    let folder = Folder::new(&[("main.tsp", main), ("b.tsp", "op b(): void;\n")]);
    let code = "@typespec/http/duplicate-operation";
    assert_eq!(found(&folder, "."), [format!("b.tsp:1:4 {code}"), format!("main.tsp:3:4 {code}")]);
}

#[test]
fn a_file_that_the_spec_does_not_import_is_judged_only_if_it_is_named() {
    let folder = Folder::new(&[("main.tsp", ""), ("old/pets.tsp", FAULTY)]);
    assert_eq!(found(&folder, "."), [""; 0]);
    assert_eq!(found(&folder, "old/pets.tsp"), ["old/pets.tsp:2:19 invalid-ref"]);
}

#[test]
fn no_baseline_hides_an_error() {
    let folder = Folder::new(&[("main.tsp", FAULTY)]);
    folder.run(&["check", "--compiler-errors", "--write-baseline", "known.json"]).exits(1);
    folder.run(&["check", "--compiler-errors", "--baseline", "known.json"]).exits(1);
}
