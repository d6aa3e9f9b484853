use std::collections::BTreeSet;
use std::process::Command;

use crate::support::{Folder, repository};
use crate::{copy_of, projects, written};

const SPEC: &str = "model Card {\n  type: \"card\";\n}\n\nmodel Bank {\n  type: \"bank\";\n}\n\nop pay(): Card | Bank;";

fn apply(folder: &Folder, top: &str, patch: &str) {
    let outside = Folder::new(&[("issue.patch", patch)]);
    let mut git = Command::new("git");
    git.args(["-c", "core.autocrlf=false", "apply", "--whitespace=nowarn"])
        .arg(outside.path("issue.patch"));
    let output = git.current_dir(folder.path(top)).output().unwrap();
    assert!(output.status.success(), "{}{patch}", String::from_utf8_lossy(&output.stderr));
}

/// The id of each untyped union and each unresolved one.
fn untyped(folder: &Folder) -> BTreeSet<String> {
    let log = folder.run(&["check", "main.tsp", "--format", "sarif"]).json();
    let ids = log["runs"][0]["results"]
        .as_array()
        .unwrap()
        .iter()
        .map(|result| &result["partialFingerprints"]["unionId/v1"]);
    let inventory = folder.run(&["inventory", "main.tsp"]).exits(0).json();
    let listed = inventory["inventory"].as_array().unwrap().iter().map(|entry| &entry["id"]);
    listed.chain(ids).filter_map(|id| Some(id.as_str()?.to_owned())).collect()
}

/// The first code span after a label in a draft.
fn field<'a>(draft: &'a str, label: &str) -> &'a str {
    draft.split_once(&format!("**{label}:** `")).unwrap().1.split('`').next().unwrap()
}

#[test]
fn every_diff_applies_and_removes_its_union() {
    let mut applied = 0;
    for project in projects() {
        let original = copy_of(&project);
        let (files, before) = (written(&original), untyped(&original));
        for (path, patch) in files.iter().filter(|(path, _)| path.ends_with(".patch")) {
            let (folder, draft) = (copy_of(&project), &files[&path.replace(".patch", ".md")]);
            let has_file = |top: &&str| folder.path(top).join(field(draft, "File")).exists();
            apply(
                &folder,
                ["base/typespec", "base", "."].into_iter().find(has_file).unwrap(),
                patch,
            );
            let after = untyped(&folder);
            assert!(
                before.contains(field(draft, "Union")) && !after.contains(field(draft, "Union")),
                "{draft}"
            );
            assert!(after.len() < before.len(), "{:?} after {draft}", after.difference(&before));
            assert!(!folder.check().iter().any(|found| found.ends_with("syntax-error")), "{draft}");
            applied += 1;
        }
    }
    assert!(applied >= 28, "{applied}");
}

/// Each diff in the snapshot compiles with the official compiler, which the test above cannot show.
#[test]
fn diffs_and_the_reasons_for_none() {
    let files = written(&copy_of(&repository().join("tests/report/diffs")));
    let drafts =
        files.iter().filter(|(path, _)| path.starts_with("issues/") && path.ends_with(".md"));
    let outcomes = drafts.map(|(path, draft)| {
        let outcome = draft.rsplit("\n## ").next().unwrap().lines();
        let lines = outcome
            .filter(|line| line.starts_with(['+', '-']) || line.starts_with("There is no diff"));
        format!("== {path}\n{}\n", lines.collect::<Vec<_>>().join("\n"))
    });
    insta::assert_snapshot!(outcomes.collect::<Vec<_>>().join("\n"));
}

#[test]
fn a_diff_keeps_the_bytes_of_a_file_as_people_save_it() {
    let patched = |name: &str, text: &str| {
        let folder = Folder::new(&[("main.tsp", &format!("import \"./{name}\";\n")), (name, text)]);
        apply(&folder, ".", &written(&folder)["issues/PayResponse.patch"]);
        folder.read(name)
    };
    let plain = patched("a.tsp", SPEC);
    assert!(
        plain.starts_with("/** The variants") && plain.ends_with("\nop pay(): PayResponse;"),
        "{plain}"
    );
    assert_eq!(patched("a.tsp", &format!("{SPEC}\n")), format!("{plain}\n"));
    assert_eq!(patched("a.tsp", &SPEC.replace('\n', "\r\n")), plain.replace('\n', "\r\n"));
    assert_eq!(patched("a.tsp", &SPEC.replace('\n', "\r")), plain.replace('\n', "\r"));
    assert_eq!(patched("a.tsp", &format!("\u{FEFF}{SPEC}")), format!("\u{FEFF}{plain}"));
    let padding = "// A line.\n".repeat(500);
    let padded = |text: &str| format!("{padding}\n{text}\n{padding}");
    assert_eq!(patched("a.tsp", &padded(SPEC)), padded(&plain));
    assert_eq!(patched("é @ b/a b.tsp", SPEC), plain);
}

#[test]
fn a_diff_is_against_the_upstream_path() {
    let folder = Folder::new(&[
        ("main.tsp", "import \"./base/typespec/pay/models.tsp\";"),
        ("base/typespec/pay/models.tsp", SPEC),
        ("client/.keep", ""),
        ("tsp-unions.yaml", "upstream: { path: packages/spec }"),
    ]);
    let upstream = Folder::new(&[("packages/spec/pay/models.tsp", SPEC)]);
    apply(&upstream, ".", &written(&folder)["issues/PayResponse.patch"]);
    assert!(
        upstream.read("packages/spec/pay/models.tsp").contains("model Bank extends PayResponse {")
    );
}

#[test]
fn a_file_that_git_cannot_patch_gets_a_reason_and_no_diff() {
    let folder = Folder::new(&[]);
    folder.write("main.tsp", SPEC.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    let files = written(&folder);
    assert!(files["issues/PayResponse.md"].contains("`main.tsp` is saved as UTF-16"));
    assert!(!files.contains_key("issues/PayResponse.patch"));
}
