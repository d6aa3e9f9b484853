//! Times each stage of an edit, by typing a property into every model of a file.
//!
//! `cargo bench -p tsp-unions-lint -- FILE`, with an absolute path.

#![allow(deprecated)]
use std::error::Error;
use std::path::Path;
use std::sync::Arc;
use std::time::{Duration, Instant};
use std::{env, fs};

use tsp_unions_documents::{Change, DocumentStore};
use tsp_unions_lint::Linter;
use tsp_unions_project::{Loader, normalize};
use tsp_unions_semantic::Program;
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
    let (mut analysis, mut program) =
        (Analysis::new(project.clone()), Program::new(project.clone()));
    let bodies = saved.ast().decls.values().filter_map(|decl| match decl.kind {
        DeclKind::Model { body, .. } => body,
        _ => None,
    });

    let [mut sound, mut broken, mut partial, mut whole, mut rules] = [(); 5].map(|()| Vec::new());
    for body in bodies {
        let start = saved.position(body.start + 1);
        let mut at = start;
        for key in TYPED.chars().map(Some).chain([None]) {
            // In the end it is taken out again.
            let range = Some(key.map_or(start, |_| at)..at);
            let change = Change { range, text: key.into_iter().collect() };
            at.column += 1;
            let (document, took) = time(|| store.change(&path, 1, [change]));
            if document?.ast().errors.is_empty() { &mut sound } else { &mut broken }.push(took);

            let project = Arc::new(loader.refresh(&project).ok_or("an import has changed")?);
            let (revision, took);
            (program, revision) = program.revised(project.clone());
            (analysis, took) = time(|| analysis.revised(project));
            if revision.is_some() { &mut partial } else { &mut whole }.push(took);
            rules.push(time(|| linter.run(&analysis)).1);
        }
    }
    report("parse, without a syntax error", sound);
    report("parse, with one", broken);
    report("analysis, revised", partial);
    report("analysis, made again whole", whole);
    report("rules", rules);
    Ok(())
}

fn time<T>(run: impl FnOnce() -> T) -> (T, Duration) {
    let start = Instant::now();
    (run(), start.elapsed())
}

fn report(what: &str, mut times: Vec<Duration>) {
    times.sort();
    if let Some(median) = times.get(times.len() / 2) {
        println!("{what}: median {median:.2?} of {} keystrokes", times.len());
    }
}
