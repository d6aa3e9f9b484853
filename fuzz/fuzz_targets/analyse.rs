//! Any text can be parsed, analysed, reported on and fixed, and no fix breaks the syntax.
#![no_main]

use tsp_unions_lint::project::Project;
use tsp_unions_lint::unions::{Analysis, Inventory};
use tsp_unions_lint::{Linter, Safety, Wanted, fix_all};
use tsp_unions_report::{csharp_design, issue_draft};

// What follows a `¦` is client.tsp.
libfuzzer_sys::fuzz_target!(|input: &str| {
    let files: Vec<_> = ["main.tsp", "client.tsp"].into_iter().zip(input.split('¦')).collect();
    let Ok(project) = Project::from_sources(&files) else { return };
    let analysis = Analysis::new(project);
    let diagnostics = Linter::new().run(&analysis).expect("there is no config");
    assert!(diagnostics.iter().all(|found| !found.message.starts_with("The rule `")));

    let own = analysis.project().iter().filter(|(_, file)| file.origin.is_project());
    Inventory::new(true).add(&analysis, own.map(|(id, _)| id), |_| String::new());
    for site in analysis.sites().iter().take(4) {
        issue_draft(&analysis, site);
        csharp_design(&analysis, site);
    }
    for edit in fix_all(&analysis, &diagnostics, Safety::Unsafe, |_| Wanted::ByName).edits {
        let is_sound =
            |text: &str| tsp_unions_documents::Document::new(text).ast().errors.is_empty();
        assert!(!analysis.project().is_base(&edit.path));
        assert!(!is_sound(edit.old_text()) || is_sound(&edit.new_text()), "{}", edit.new_text());
    }
});
