use serde_json::json;

use crate::support::Folder;

const SPEC: &str = "namespace Shop;\nmodel Order {\n  size: \"auto\" | int32;\n  pair: [string, int32 | string];\n}\n";
const CHECK: [&str; 3] = ["check", "--baseline", "known.json"];

fn recorded() -> Folder {
    let folder = Folder::new(&[("main.tsp", SPEC)]);
    folder.run(&["check"]).exits(1);
    let run = folder.run(&["check", "--write-baseline", "known.json"]).exits(0);
    assert!(run.stdout.ends_with("Recorded 2 findings in known.json.\n"), "{run:?}");
    folder
}

/// The column of each finding that the baseline does not hide.
fn new_columns(folder: &Folder) -> Vec<u64> {
    let found =
        folder.run(&["check", "--baseline", "known.json", "--format", "json"]).exits(1).json();
    found.as_array().unwrap().iter().map(|entry| entry["column"].as_u64().unwrap()).collect()
}

#[test]
fn the_file_is_versioned_and_its_order_is_not_that_of_the_source() {
    let folder = recorded();
    let text = folder.read("known.json");
    let findings = json!([
        { "id": "Shop.Order.pair", "union": "int32 | string" },
        { "id": "Shop.Order.size", "union": "\"auto\" | int32" },
    ]);
    assert_eq!(
        serde_json::from_str::<serde_json::Value>(&text).unwrap(),
        json!({ "version": 1, "findings": findings })
    );
    folder.write(
        "main.tsp",
        "namespace Shop;\nmodel Order { pair: [string, int32|string]; size: \"auto\"|int32 }",
    );
    folder.run(&["check", "--write-baseline", "known.json"]).exits(0);
    assert_eq!(folder.read("known.json"), text);
}

#[test]
fn known_unions_may_move_and_change() {
    let folder = recorded();
    folder.write("main.tsp", "import \"./order.tsp\";\n");
    folder.write(
        "order.tsp",
        format!(
            "// Moved.\n\n\n{}",
            SPEC.replace("\"auto\" | int32", "\"auto\" | int32 | boolean")
        ),
    );
    assert!(folder.run(&CHECK).exits(0).stdout.ends_with("The baseline hides 2 findings.\n"));
    folder.replace("order.tsp", "[string, int32 | string]", "string");
    assert!(
        folder
            .run(&CHECK)
            .exits(0)
            .stdout
            .ends_with("hides 1 finding, and lists 1 not found here.\n")
    );
}

#[test]
fn one_new_union_fails() {
    let folder = recorded();
    folder.replace("main.tsp", "model Order {", "model Order {\n  note: string | int32;");
    assert_eq!(new_columns(&folder), [9]);
}

#[test]
fn a_second_union_under_one_property_is_the_new_one_wherever_it_stands() {
    for (pair, column) in
        [("[boolean | string, int32 | string]", 10), ("[int32 | string, boolean | string]", 26)]
    {
        let folder = recorded();
        folder.replace("main.tsp", "[string, int32 | string]", pair);
        assert_eq!(new_columns(&folder), [column]);
    }
}

#[test]
fn a_correct_union_that_renumbers_a_known_one_is_nothing_new() {
    let folder = recorded();
    folder.replace("main.tsp", "[string, int32", "[string | null, int32");
    folder.run(&CHECK).exits(0);
}

#[test]
fn a_fault_of_an_overlay_is_recorded_by_its_rule() {
    let folder = recorded();
    let header =
        "import \"@azure-tools/typespec-client-generator-core\";\nimport \"./main.tsp\";\n";
    folder.write(
        "client.tsp",
        format!("{header}@@Azure.ClientGenerator.Core.alternateType(Shop.Order.gone, string);\n"),
    );
    folder.run(&CHECK).exits(1);
    folder.run(&["check", "--write-baseline", "known.json"]).exits(0);
    assert!(folder.read("known.json").contains("\"rule\": \"tsp-unions/stale-overlay\""));
    folder.run(&CHECK).exits(0);
}

#[test]
fn a_syntax_error_is_never_recorded_or_hidden() {
    let folder = Folder::new(&[("main.tsp", "model A { b: string | int32; }\nmodel {")]);
    folder.run(&["check", "--write-baseline", "known.json"]).exits(1);
    assert!(!folder.read("known.json").contains("syntax"));
    folder.replace("known.json", "[", r#"[{ "id": "{", "rule": "tsp-unions/syntax-error" },"#);
    assert!(folder.run(&CHECK).exits(1).stdout.contains("syntax-error"));
}

#[test]
fn a_baseline_that_cannot_be_trusted_is_an_error() {
    let folder = Folder::new(&[("main.tsp", "model A {}")]);
    assert!(folder.run(&CHECK).exits(2).stderr.contains("cannot read the baseline known.json"));
    let cases = [
        ("", "is damaged"),
        ("{}", "is damaged"),
        ("[]", "is damaged"),
        ("[1, []]", "is damaged"),
        ("null", "is damaged"),
        (r#"{ "version": 1 }"#, "is damaged"),
        (r#"{ "version": 1, "findings": [{ "id": "A" }"#, "is damaged"),
        (r#"{ "version": 1, "findings": [{ "name": "A" }] }"#, "is damaged"),
        ("<<<<<<< HEAD\n{ \"version\": 1, \"findings\": [] }", "is damaged"),
        (
            r#"{ "version": 2, "other": {} }"#,
            "has version 2, and this tsp-unions reads version 1; upgrade",
        ),
    ];
    for (text, message) in cases {
        folder.write("known.json", text);
        let run = folder.run(&CHECK).exits(2);
        assert!(run.stdout.is_empty() && run.stderr.contains(message), "{text}: {run:?}");
    }
}

#[test]
fn it_works_from_another_folder_and_as_windows_saves_it() {
    let folder = recorded();
    folder.write(
        "known.json",
        format!("\u{FEFF}{}", folder.read("known.json").replace('\n', "\r\n")),
    );
    let paths = [folder.path("known.json"), folder.path("main.tsp")];
    let [baseline, entry] = paths.each_ref().map(|path| path.to_str().unwrap());
    Folder::new(&[]).run(&["check", "--baseline", baseline, entry]).exits(0);
}

#[test]
fn it_is_never_written_into_the_base_or_over_a_source() {
    let folder = Folder::new(&[
        ("main.tsp", "import \"./base/a.tsp\";"),
        ("base/a.tsp", SPEC),
        ("client/.keep", ""),
        ("tsp-unions.yaml", "entry: main.tsp"),
    ]);
    let before = folder.files();
    for path in ["base/known.json", "base/a.tsp", "main.tsp", "tsp-unions.yaml", "client"] {
        assert!(
            folder
                .run(&["check", "--write-baseline", path])
                .exits(2)
                .stderr
                .contains("nothing was written")
        );
    }
    assert_eq!(folder.files(), before);
}
