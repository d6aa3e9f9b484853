//! The engine and the rules, on projects in memory.
#![allow(clippy::unwrap_used, reason = "a failure here is a failed test")]

mod carried;
mod categories;
mod docs;
mod edits;
mod engine;
mod faulty_overlays;
mod files;
mod house_style;
mod kin;
mod names;
mod responses;
mod reuse;
mod stale;

use tsp_unions_lint::project::Project;
use tsp_unions_lint::unions::Analysis;
use tsp_unions_lint::{Linter, RuleTester, Safety, Wanted};

const CARDS: &str = "\
model Card { type: \"card\"; last4: string; }
model Bank { type: \"bank\"; iban: string; }
model Cash { type: \"cash\"; }
";

const CLIENT: &str = "
// file: client.tsp
import \"./main.tsp\";
import \"@azure-tools/typespec-client-generator-core\";

using Azure.ClientGenerator.Core;
";

fn tester(rule: &str) -> RuleTester {
    RuleTester::with_linter(Linter::new(), format!("tsp-unions/{rule}"))
}

fn analyse(files: &[(&str, &str)]) -> Analysis {
    Analysis::new(Project::from_sources(files).unwrap())
}

/// Every diagnostic, as `rule: subject`.
fn reports(files: &[(&str, &str)]) -> Vec<String> {
    let diagnostics = Linter::new().run(&analyse(files)).unwrap().into_iter();
    diagnostics
        .map(|found| format!("{}: {}", found.code.trim_start_matches("tsp-unions/"), found.subject))
        .collect()
}

/// The text of each file that `fix --unsafe` changes, by path.
fn fixed(files: &[(&str, &str)]) -> std::collections::BTreeMap<String, String> {
    let analysis = analyse(files);
    let outcome = Linter::new().fix(&analysis, Safety::Unsafe, |_, _| Wanted::InBulk).unwrap();
    outcome
        .edits
        .iter()
        .map(|edit| (analysis.project().relative(&edit.path), edit.new_text()))
        .collect()
}
