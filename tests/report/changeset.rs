use serde_json::Value;

use crate::support::Folder;
use crate::{copy_of, projects, written};

const PAY: &str = r#"
namespace Shop;
model Card { type: "card"; }
model Bank { type: "bank"; }
model Wire { type: "bank"; }
model Limit { count: int32; }
model Order {
  payment: Card | Bank;
  clashing: Bank | Wire;
  size: "auto" | int32;
  limit: int32 | Limit;
  hidden: string | boolean;
  lost: Card | Missing;
  note?: string | null;
}
"#;

fn shop() -> Folder {
    Folder::new(&[
        ("main.tsp", "import \"./base/pay/main.tsp\";\nimport \"./base/tax/main.tsp\";\n"),
        ("base/pay/main.tsp", PAY),
        ("base/tax/main.tsp", "namespace Shop;\nmodel Tax { rate: float32 | string; }\n"),
        ("client/.keep", ""),
        (
            "tsp-unions.yaml",
            "upstream: { repo: acme/spec, path: src }\nignore: { Shop.Order.hidden: Internal. }\n",
        ),
    ])
}

/// The part of a report under a second-level heading.
fn section<'a>(report: &'a str, title: &str) -> &'a str {
    report
        .split("\n## ")
        .find(|section| section.starts_with(title))
        .unwrap_or_else(|| panic!("no {title} in {report}"))
}

#[test]
fn totals_equal_those_of_the_inventory() {
    for folder in projects().iter().map(|project| copy_of(project)).chain([shop()]) {
        let inventory = folder.run(&["inventory", "--all", "main.tsp"]).exits(0).json();
        let report = folder.run(&["report", "main.tsp"]).exits(0).stdout;
        let (unions, files) = (&inventory["unions_found"], &inventory["files_scanned"]);
        assert!(report.contains(&format!("\n{unions} unions analysed in {files} file")));
        let rows = [
            ("Category 1: discriminated", Value::from(1)),
            ("Category 2: non-discriminated", 2.into()),
            ("Category 3: shorthand", 3.into()),
            ("Already correct", "correct".into()),
            ("Unresolved", "unresolved".into()),
            ("**Total**", Value::Null),
        ];
        for (title, category) in rows {
            let all = inventory["inventory"].as_array().unwrap().iter();
            let entries: Vec<_> =
                all.filter(|entry| category.is_null() || entry["category"] == category).collect();
            let [one, two, three] = [1, 2, 3]
                .map(|tier| entries.iter().filter(|entry| entry["fix_tier"] == tier).count());
            let addressed = entries.iter().filter(|entry| {
                !entry["existing_overlay"].is_null() && entry["category"] != "correct"
            });
            let row = format!(
                "| {title} | {} | {one} | {two} | {three} | {} |",
                entries.len(),
                addressed.count()
            );
            assert!(report.contains(&row), "{row} in {}", section(&report, "Summary"));
        }
    }
}

#[test]
fn each_union_is_in_the_section_for_what_it_needs() {
    let report = shop().run(&["report", "--area", "pay"]).exits(0).stdout;
    let sections = ["Tier 2", "Tier 3", "For review", "C# files", "Ignored"];
    let found = |name: &str| -> Vec<_> {
        sections
            .into_iter()
            .filter(|title| section(&report, title).contains(&format!("`Order.{name}`")))
            .collect()
    };
    assert_eq!(found("payment"), ["Tier 2"]);
    assert_eq!(found("size"), ["Tier 2", "C# files"]);
    assert_eq!(found("clashing"), ["Tier 3", "For review"]);
    assert_eq!(found("limit"), ["For review"]);
    assert_eq!(found("lost"), ["For review"]);
    assert_eq!(found("hidden"), ["Ignored"]);
    assert_eq!(found("note"), [""; 0]);
    assert!(!report.contains("Tax"));
    assert!(
        report
            .contains("### [TypeSpec] Pay: Give each variant of `Order.clashing` its own `type`\n")
    );
    assert!(
        report.contains("- **Repository:** `acme/spec`\n- **File:** `src/pay/main.tsp`, line 9\n")
    );
}

#[test]
fn the_first_page_says_what_fix_writes_and_what_to_decide() {
    let folder = shop();
    let report = folder.run(&["report"]).exits(0).stdout;
    let diff = folder.run(&["fix", "--unsafe", "--diff"]).exits(0).stdout;
    let starting = |start| diff.lines().filter(|line| line.starts_with(start)).count();
    let (files, types) = (starting("+++"), starting("+model") + starting("+union"));
    let size = format!("{} lines to {files} files, with {types} new types", starting("+") - files);
    assert!(section(&report, "What changes").contains(&size), "{size} in {report}");
    let decisions = section(&report, "What to decide");
    assert!(decisions.contains("short for the model: `Order.limit`."), "{decisions}");
    assert!(decisions.contains("has no diff: `Order.clashing`."), "{decisions}");
    assert!(report.lines().take(20).any(|line| line == "## What to decide"));
}

#[test]
fn overlays_and_csharp_are_listed_without_their_code() {
    let report = shop().run(&["report"]).exits(0).stdout;
    let (overlays, csharp) = (section(&report, "Tier 2"), section(&report, "C# files"));
    let row = "| `Order.payment` | `base/pay/main.tsp:8` | discriminated | `OrderPayment` (new) | generated |";
    assert!(
        overlays.contains("### `client/pay.client.tsp`") && overlays.contains(row),
        "{overlays}"
    );
    assert!(csharp.contains("`Order.size`") && !format!("{overlays}{csharp}").contains("```"));
}

#[test]
fn an_unknown_area_is_an_error_that_lists_the_areas() {
    let run = shop().run(&["report", "--area", "pays"]).exits(2);
    assert_eq!(
        (&*run.stdout, &*run.stderr),
        ("", "error: unknown area `pays`; the areas are `pay`, `tax`\n")
    );
}

#[test]
fn a_category_1_union_gets_a_draft_on_request() {
    let folder = shop();
    let title = "[TypeSpec] Pay: Replace the union `Order.payment` with";
    assert!(!folder.run(&["report"]).stdout.contains(title));
    assert!(
        folder.run(&["report", "--draft", "Shop.Order.payment"]).exits(0).stdout.contains(title)
    );
    assert!(folder.run(&["report", "--draft-all"]).exits(0).stdout.contains(title));
    assert!(
        folder
            .run(&["report", "--draft", "Shop.Order.size"])
            .exits(2)
            .stderr
            .contains("has no issue draft")
    );
    assert!(
        folder
            .run(&["report", "--draft", "Shop.Order"])
            .exits(2)
            .stderr
            .contains("has the id `Shop.Order`")
    );
}

#[test]
fn out_writes_the_report_the_drafts_their_patches_and_the_designs() {
    let folder = shop();
    let before = folder.files();
    let files = written(&folder);
    let expected = [
        "csharp/JsonShape.Union.cs",
        "csharp/OrderSize.Union.cs",
        "csharp/TaxRate.Union.cs",
        "csharp/UnionJson.Union.cs",
        "issues/OrderClashing.md",
        "issues/OrderPayment.md",
        "issues/OrderPayment.patch",
        "report.md",
    ];
    assert_eq!(files.keys().collect::<Vec<_>>(), expected);
    assert_eq!(files["report.md"], folder.run(&["report", "main.tsp", "--draft-all"]).stdout);
    assert!(files["issues/OrderPayment.md"].contains(&files["issues/OrderPayment.patch"]));
    assert_eq!(folder.files(), before);
}

#[test]
fn out_never_writes_into_the_base() {
    let folder = shop();
    #[cfg(unix)]
    std::os::unix::fs::symlink(folder.path("base"), folder.path("link")).unwrap();
    let before = folder.files();
    for out in ["base", "base/pay/out", "client/../base/out"]
        .into_iter()
        .chain(cfg!(unix).then_some("link/out"))
    {
        assert!(
            folder
                .run(&["report", "main.tsp", "--out", out])
                .exits(2)
                .stderr
                .contains("belongs to the base spec")
        );
    }
    assert_eq!(folder.files(), before);
}

#[test]
fn a_spec_with_nothing_untyped_says_so() {
    let report = Folder::new(&[("main.tsp", "model A { b: string | null; }")])
        .run(&["report"])
        .exits(0)
        .stdout;
    assert!(report.ends_with("\nThere is nothing to do.\n"), "{report}");
}

#[test]
fn separate_responses_that_leave_a_method_untyped_are_for_review() {
    let spec = "import \"@typespec/http\";\nop get(): { a: string } | { @Http.statusCode status: 202; b: string };";
    let report = Folder::new(&[("main.tsp", spec)]).run(&["report"]).exits(0).stdout;
    assert!(section(&report, "For review").contains("| `get.returnType` | `main.tsp:2` | "));
}

#[test]
fn completions_know_the_commands_and_their_options() {
    let folder = Folder::new(&[]);
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = folder.run(&["completions", shell]).exits(0).stdout;
        assert!(
            ["tsp-unions", "report", "write-baseline"].iter().all(|word| script.contains(word)),
            "{shell}"
        );
    }
    folder.run(&["completions", "cmd"]).exits(2);
}

#[test]
fn written_files_say_nothing_of_where_the_spec_lies() {
    let folder = Folder::new(&[
        ("sdk/spec/main.tsp", "import \"broken\";"),
        ("sdk/spec/stray.tsp", "model A { b: int32 | float64; }"),
        ("sdk/node_modules/broken/package.json", "{"),
        ("far/away/.keep", ""),
    ]);
    let name = folder.root().file_name().unwrap().to_str().unwrap();
    let (spec, out) = (folder.path("sdk/spec"), folder.path("out"));
    let args = ["report", spec.to_str().unwrap(), "--out", out.to_str().unwrap()];
    let top = folder.root().ancestors().last().unwrap().to_owned();
    for (within, start) in [
        (spec.clone(), ""),
        (folder.path("sdk"), "spec/"),
        (folder.path("far/away"), ""),
        (top, ""),
    ] {
        assert!(folder.command(&args).current_dir(within).output().unwrap().status.success());
        let report = folder.read("out/report.md");
        assert!(!report.contains(name) && !report.contains("sdk/"), "{report}");
        assert!(report.contains(&format!("because {start}stray.tsp is not imported")), "{report}");
        assert!(report.contains("broken/package.json is not valid"), "{report}");
    }
}

#[test]
fn a_hierarchy_whose_inner_wrapper_has_its_csharp_needs_none_by_hand() {
    let spec = "import \"@typespec/http\";\n@service namespace Shop;
        model Order { step: { type: \"a\"; size: string | int32 } | { type: \"b\" }; }
        op place(@Http.body order: Order): void;";
    let report = Folder::new(&[("main.tsp", spec)]).run(&["report"]).exits(0).stdout;
    assert!(report.contains("\n## C# files") && !report.contains("by hand"), "{report}");
}
