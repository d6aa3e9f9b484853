//! Any edits leave the tree of a fresh parse, and the results of a new analysis.
#![no_main]

use std::path::Path;
use std::sync::Arc;

use tsp_unions_documents::{Change, Document, DocumentStore};
use tsp_unions_lint::Linter;
use tsp_unions_lint::project::Project;
use tsp_unions_lint::unions::{Analysis, Inventory};

// After the text, each `¦` starts an edit: two characters for where, one for how much goes, and what comes.
libfuzzer_sys::fuzz_target!(|input: &str| {
    let (store, path) = (DocumentStore::default(), Path::new("main.tsp"));
    let mut parts = input.split('¦');
    let mut document = store.open(path, 0, parts.next().unwrap_or_default());
    let Ok(project) = Project::from_sources(&[("main.tsp", document.text())]) else { return };
    let mut analysis = Analysis::new(project);
    for (version, edit) in (1..).zip(parts) {
        let mut characters = edit.chars();
        let mut number = || characters.next().map_or(0, |character| u32::from(character) % 128);
        let start = (number() * 128 + number()) % (document.text().len() as u32 + 1);
        let range = document.position(start)..document.position(start + number() % 16);
        let change = Change { range: Some(range), text: characters.as_str().into() };
        document = store.change(path, version, [change]).expect("the buffer is open");
        assert_eq!(document.ast(), Document::new(document.text()).ast());

        let mut project = Project::clone(analysis.project());
        let main = &mut project.files[project.entry.0 as usize];
        if main.document.ast().imports != document.ast().imports {
            return;
        }
        main.document = document.clone();
        let project = Arc::new(project);
        analysis = Analysis::new(project.clone());
        assert_eq!(results(&analysis), results(&Analysis::new(project)));
    }
});

fn results(analysis: &Analysis) -> String {
    let own = analysis.project().iter().filter(|(_, file)| file.origin.is_project());
    let mut inventory = Inventory::new(true);
    inventory.add(analysis, own.map(|(id, _)| id), |_| String::new());
    let diagnostics = Linter::new().run(analysis).expect("there is no config");
    let diagnostics: Vec<_> = diagnostics.iter().map(|it| (it.span, &it.message)).collect();
    format!("{inventory:?}\n{diagnostics:?}")
}
