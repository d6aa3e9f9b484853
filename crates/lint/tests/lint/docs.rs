use std::path::Path;

use tsp_unions_lint::{Linter, RuleTester};

#[test]
fn the_examples_in_each_rule_s_docs_hold() {
    let linter = Linter::new();
    for (id, meta) in linter.rules().filter(|(_, meta)| !meta.messages.is_empty()) {
        let examples = |kind: &str| -> Vec<&str> {
            meta.docs
                .split(&format!("```tsp {kind}\n"))
                .skip(1)
                .map(|rest| rest.split("```").next().unwrap())
                .collect()
        };
        let tester = RuleTester::with_linter(linter.clone(), id);
        assert!(!examples("reported").is_empty(), "{id} has no example");
        for source in examples("reported") {
            let found = tester.expect(source);
            assert_eq!(found.diagnostics().len(), 1, "{id}:\n{source}");
            assert!(
                !found.diagnostics()[0].message.contains('{'),
                "{id} leaves a parameter unfilled"
            );
        }
        examples("fine").into_iter().for_each(|source| tester.expect(source).to_be_valid());
    }
}

#[test]
fn the_rules_page_is_current() {
    let linter = Linter::new();
    let mut page = "\
# Rules

<!-- Generated from crates/lint/src/rules by `UPDATE_DOCS=1 cargo test -p tsp-unions-lint`. -->

`tsp-unions explain RULE` prints the same text. [Configuration](configuration.md) turns rules on
and off, and hides single reports. In the examples, a `// file:` line starts another file.

| `tsp-unions/…` | reports |
| --- | --- |
"
    .to_owned();
    linter.rules().for_each(|(_, meta)| {
        page += &format!("| [`{0}`](#{0}) | {1} |\n", meta.name, meta.description)
    });
    linter.rules().for_each(|(id, meta)| {
        page += &format!("\n## {}\n\n{}", meta.name, linter.explain(id).unwrap())
    });

    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../docs/rules.md");
    if std::env::var_os("UPDATE_DOCS").is_some() {
        std::fs::write(&path, &page).unwrap();
    }
    let saved = std::fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    assert!(saved == page, "docs/rules.md is stale: run this test with UPDATE_DOCS=1");
}
