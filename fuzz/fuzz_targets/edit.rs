//! Any edits leave the tree of a fresh parse, and in each file the diagnostics of a cold check.
#![no_main]

use std::path::Path;
use std::sync::Arc;

use tsp_unions_documents::{Change, Document, DocumentStore};
use tsp_unions_lint::project::{FileId, Project};
use tsp_unions_lint::semantic::{Dependencies, Program};
use tsp_unions_lint::unions::Analysis;
use tsp_unions_lint::{Audience, Diagnostic, Linter};

// A `§` parts the text into the edited file and another.
// After the text, each `¦` starts an edit: two characters for where, one for how much goes, and what comes.
libfuzzer_sys::fuzz_target!(|input: &str| {
    let (store, path) = (DocumentStore::default(), Path::new("edited.tsp"));
    let mut parts = input.split('¦');
    let text = parts.next().unwrap_or_default();
    let (edited, other) = text.split_once('§').unwrap_or((text, ""));
    let mut document = store.open(path, 0, edited);
    let main = "import \"./edited.tsp\";\nimport \"./other.tsp\";";
    let files = [("main.tsp", main), ("edited.tsp", edited), ("other.tsp", other)];
    let Ok(project) = Project::from_sources(&files) else { return };
    let mut project = Arc::new(project);
    let mut dependencies = Dependencies::new(project.clone());
    for (version, edit) in (1..).zip(parts) {
        let mut characters = edit.chars();
        let mut number = || characters.next().map_or(0, |character| u32::from(character) % 128);
        let start = (number() * 128 + number()) % (document.text().len() as u32 + 1);
        let range = document.position(start)..document.position(start + number() % 16);
        let change = Change { range: Some(range), text: characters.as_str().into() };
        document = store.change(path, version, [change]).expect("the buffer is open");
        assert_eq!(document.ast(), Document::new(document.text()).ast());

        let Some(file) = project.file_at(&project.root.join(path)) else { return };
        let Some(edited) = project.with_document(file, document.clone()) else { return };
        project = Arc::new(edited);
        dependencies.update(project.clone());
        let linter = Linter::new().with_compiler_errors(Audience::Editor);
        let whole = linter.run(&Analysis::new(project.clone())).expect("there is no config");
        for (file, _) in project.iter() {
            let program = Program::around(&dependencies, file).map(Arc::new);
            if let Some(part) = program.and_then(|program| linter.run_on_file(&program)) {
                assert_eq!(results(&part, file), results(&whole, file));
            }
        }
    }
});

fn results(all: &[Diagnostic], file: FileId) -> Vec<String> {
    all.iter()
        .filter(|it| it.file == Some(file))
        .map(|it| format!("{:?} {}", it.span, it.message))
        .collect()
}
