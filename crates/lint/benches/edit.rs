//! Times each stage of an edit, by typing a property into every model of a file.
//!
//! `cargo bench -p tsp-unions-lint -- FILE`, with an absolute path.

use std::error::Error;
use std::path::Path;
use std::sync::Arc;
use std::time::{Duration, Instant};
use std::{env, fs};

use indexmap::IndexMap;
use tsp_unions_documents::{Change, DocumentStore};
use tsp_unions_lint::Linter;
use tsp_unions_project::{Loader, normalize};
use tsp_unions_semantic::{Dependencies, Program};
use tsp_unions_syntax::ast::DeclKind;
use tsp_unions_unions::Analysis;

const TYPED: &str = " typed?: string | int32;";

fn main() -> Result<(), Box<dyn Error>> {
    let Some(file) = env::args().skip(1).find(|argument| !argument.starts_with('-')) else {
        println!("Name a .tsp file to type in.");
        return Ok(());
    };
    let (path, store) = (normalize(Path::new(&file)), Arc::new(DocumentStore::default()));
    let saved = store.open(&path, 0, fs::read_to_string(&path)?);
    let (loader, linter) = (Loader::with_store(store.clone()), Linter::new());
    let project = Arc::new(loader.project_of(&path, None)?);
    let file = project.file_at(&path).ok_or("the project lacks the file")?;
    let mut dependencies = Dependencies::new(project.clone());
    let bodies = saved.ast().decls.values().filter_map(|decl| match decl.kind {
        DeclKind::Model { body, .. } => body,
        _ => None,
    });

    let mut stages = Stages::default();
    for body in bodies {
        let start = saved.position(body.start + 1);
        let mut at = start;
        for key in TYPED.chars().map(Some).chain([None]) {
            // In the end it is taken out again.
            let range = Some(key.map_or(start, |_| at)..at);
            let change = Change { range, text: key.into_iter().collect() };
            at.column += 1;
            let began = Instant::now();
            let document = store.change(&path, 1, [change])?;
            let is_sound = document.ast().errors.is_empty();
            stages.note(if is_sound { "parse" } else { "parse, with a syntax error" }, began);

            let edited = stages.time("project", || project.with_document(file, document));
            let edited = Arc::new(edited.ok_or("an import has changed")?);
            stages.time("dependencies", || dependencies.update(edited.clone()));
            if let Some(part) =
                stages.time("the file's types", || Program::around(&dependencies, file))
            {
                let part = stages.time("the file's unions", || Analysis::of(part));
                stages.time("the file's rules", || linter.run(&part))?;
            }
            if key.is_none() {
                let whole = stages.time("all types", || Program::new(edited));
                let whole = stages.time("all unions", || Analysis::of(whole));
                stages.time("all rules", || linter.run(&whole))?;
            }
        }
    }
    for (stage, mut times) in stages.0 {
        times.sort();
        println!("{stage}: median {:.2?} of {} keystrokes", times[times.len() / 2], times.len());
    }
    Ok(())
}

/// How long each stage has taken, each time.
#[derive(Default)]
struct Stages(IndexMap<&'static str, Vec<Duration>>);

impl Stages {
    fn time<T>(&mut self, stage: &'static str, run: impl FnOnce() -> T) -> T {
        let began = Instant::now();
        let result = run();
        self.note(stage, began);
        result
    }

    fn note(&mut self, stage: &'static str, began: Instant) {
        self.0.entry(stage).or_default().push(began.elapsed());
    }
}
