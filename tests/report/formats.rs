use serde_json::json;

use crate::support::Folder;

const SPEC: &str = "model Limit { count: int32; }\n/* 😀 */ model A { b: \"auto\" | Limit;\n  c: int32\n    | Limit; }\n";

#[test]
fn sarif_has_the_rule_the_place_and_the_id_of_each_finding() {
    let folder = Folder::new(&[("my spec/é#1.tsp", SPEC)]);
    let log = folder.run(&["check", "--format", "sarif"]).exits(1).json();
    let run = &log["runs"][0];
    assert_eq!((&log["version"], &run["columnKind"]), (&json!("2.1.0"), &json!("utf16CodeUnits")));
    let results = run["results"].as_array().unwrap();
    assert_eq!(
        results.iter().map(|result| &result["level"]).collect::<Vec<_>>(),
        ["warning", "note"]
    );
    let rules = run["tool"]["driver"]["rules"].as_array().unwrap();
    assert!(results.iter().all(|result| rules.iter().any(|rule| rule["id"] == result["ruleId"])));
    assert_eq!(results[0]["partialFingerprints"]["unionId/v1"], "A.b");
    let place = json!({
        "artifactLocation": { "uri": "my%20spec/%C3%A9%231.tsp" },
        "region": { "startLine": 2, "startColumn": 23, "endLine": 2, "endColumn": 37 },
    });
    assert_eq!(results[0]["locations"][0]["physicalLocation"], place);
    assert_eq!(results[0]["relatedLocations"][0]["physicalLocation"]["region"]["startLine"], 1);
}

#[test]
fn sarif_for_a_clean_spec_has_an_empty_list_of_results() {
    let log = Folder::new(&[("main.tsp", "model A {}")])
        .run(&["check", "--format", "sarif"])
        .exits(0)
        .json();
    assert_eq!(log["runs"][0]["results"], json!([]));
}

#[test]
fn annotations_have_columns_only_within_one_line() {
    let output =
        Folder::new(&[("main.tsp", SPEC)]).run(&["check", "--format", "github"]).exits(1).stdout;
    let heads: Vec<_> =
        output.lines().filter_map(|line| line.strip_prefix("::")?.split("::").next()).collect();
    let expected = [
        "warning file=main.tsp,line=2,endLine=2,col=23,endColumn=37,title=tsp-unions/non-discriminated-union",
        "notice file=main.tsp,line=3,endLine=4,title=tsp-unions/shorthand-union",
    ];
    assert_eq!(heads, expected);
}

#[test]
fn annotations_name_files_from_the_top_of_the_repository() {
    let folder = Folder::new(&[("spec/main.tsp", SPEC)]);
    let mut command = folder.command(&["check", "--format", "github"]);
    let output = command
        .current_dir(folder.path("spec"))
        .env("GITHUB_WORKSPACE", folder.root())
        .output()
        .unwrap();
    assert!(output.stdout.starts_with(b"::warning file=spec/main.tsp,"));
}

#[test]
fn sarif_has_what_github_requires_and_links_each_related_location() {
    let spec = "model Limit { count: int32; }\nmodel A { b: boolean[] | Limit[] | string; }\n";
    let log = Folder::new(&[("main.tsp", spec)]).run(&["check", "--format", "sarif"]).json();
    for rule in log["runs"][0]["tool"]["driver"]["rules"].as_array().unwrap() {
        let length = rule["fullDescription"]["text"].as_str().unwrap().chars().count();
        assert!((1..=1024).contains(&length), "{rule}");
    }
    let result = &log["runs"][0]["results"][0];
    assert_eq!(result["relatedLocations"][0]["id"], 1);
    let text = result["message"]["text"].as_str().unwrap();
    assert!(text.ends_with(" Related: [Component `Limit`](1).") && !text.contains("[]"), "{text}");
}

#[test]
fn a_fingerprint_is_unique_and_outlives_edits_around_its_finding() {
    let fingerprints = |text: &str| {
        let folder = Folder::new(&[("a/main.tsp", text), ("b/main.tsp", text)]);
        let log = folder.run(&["check", "--format", "sarif"]).json();
        let results = log["runs"][0]["results"].as_array().unwrap().iter();
        let hashes =
            results.map(|it| it["partialFingerprints"]["primaryLocationLineHash"].as_str());
        hashes.map(|hash| hash.unwrap().to_owned()).collect::<std::collections::BTreeSet<_>>()
    };
    let before = fingerprints(&format!("import \"gone\";\n{SPEC}"));
    assert_eq!(before.len(), 6);
    let edited = SPEC.replace("\"auto\"", "\"auto\" | \"none\"");
    assert_eq!(fingerprints(&format!("// New.\nimport \"gone\";\n{edited}")), before);
}

#[test]
fn what_github_will_not_annotate_is_listed_with_its_place() {
    let spec: String = (1..=12).map(|n| format!("model A{n} {{ b: string | int32; }}\n")).collect();
    let output = Folder::new(&[("main.tsp", &spec)]).run(&["check", "--format", "github"]).stdout;
    let (commands, plain): (Vec<_>, Vec<_>) = output.lines().partition(|it| it.starts_with("::"));
    assert_eq!(commands.len(), 12);
    let expected = [
        "GitHub shows only 10 warning annotations for a step, and leaves out 2 more:",
        "- main.tsp:11:16 A11.b (tsp-unions/non-discriminated-union)",
        "- main.tsp:12:16 A12.b (tsp-unions/non-discriminated-union)",
    ];
    assert_eq!(plain[..3], expected);
}
