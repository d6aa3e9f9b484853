//! `linter-library`: what the npm package asks once in each `tsp compile`. See docs/tsp-compile.md.
//!
//! It reads a [`Request`] from standard input and writes an array of [`Finding`], both as JSON. The
//! package and the binary always have the same version, so this is no interface for anyone else.

use std::collections::HashMap;
use std::io;
use std::mem::ManuallyDrop;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};
use tsp_unions_documents::{DocumentStore, Position};
use tsp_unions_lint::{Diagnostic, Linter, Severity};
use tsp_unions_project::{ConfigPosition, Loader, Located, Project, normalize};
use tsp_unions_unions::Analysis;

use crate::output::{self, Status};

#[derive(Deserialize)]
struct Request {
    /// The user's files as the compiler has read them, saved or not. The entry comes first.
    files: Vec<Source>,
    /// The ids of the rules that `tspconfig.yaml` turns on.
    rules: Vec<String>,
}

#[derive(Deserialize)]
struct Source {
    path: PathBuf,
    text: String,
}

#[derive(Serialize)]
struct Finding<'a> {
    code: &'a str,
    message: &'a str,
    /// An index into the request's files.
    file: usize,
    /// The line and the column in UTF-16 code units, both from 0.
    start: [u32; 2],
    end: [u32; 2],
}

pub fn run() -> Result<Status> {
    let input = io::read_to_string(io::stdin()).context("cannot read standard input")?;
    let mut request: Request = serde_json::from_str(&input).context("the request is not valid")?;
    request.files.iter_mut().for_each(|file| file.path = normalize(&file.path));
    // The process ends with the analysis, and freeing it would only keep the compiler waiting.
    let analysis = ManuallyDrop::new(Analysis::new(load(&request.files)?));
    let linter = Linter::new();
    let diagnostics = linter.run(&analysis)?;

    let indexes: HashMap<&Path, usize> =
        request.files.iter().enumerate().map(|(index, file)| (&*file.path, index)).collect();
    let wanted = diagnostics
        .iter()
        .filter(|found| request.rules.contains(&found.code) && is_worth_a_warning(&linter, found));
    let findings = wanted.filter_map(|found| {
        let pair = |Position { line, column }| [line, column];
        Some(Finding {
            code: &found.code,
            message: &found.message,
            // The compiler can show nothing in a file that it has not read.
            file: *indexes.get(&*found.path)?,
            start: pair(found.start),
            end: pair(found.end),
        })
    });
    output::print(&serde_json::to_string(&findings.collect::<Vec<_>>())?)?;
    Ok(Status::Clean)
}

/// The outermost project of the entry, with every rule on that its own config does not turn off.
fn load(files: &[Source]) -> Result<Project> {
    let entry = &files.first().context("the request names no file")?.path;
    let store = Arc::new(DocumentStore::default());
    // What is saved is left to the loader, which parses on every core.
    for Source { path, text } in files {
        if !std::fs::read(path).is_ok_and(|saved| saved == text.as_bytes()) {
            store.open(path, 0, text.as_str());
        }
    }
    let mut project = Loader::with_store(store).project_of(entry, None)?;
    let all = Located { value: "tsp-unions/all".to_owned(), position: ConfigPosition::START };
    Arc::make_mut(&mut project.config).linter.extends.get_or_insert_default().push(all);
    Ok(project)
}

/// The compiler has only warnings. A note is worth one if its rule, which was asked for, gives nothing else.
fn is_worth_a_warning(linter: &Linter, found: &Diagnostic) -> bool {
    let gives_notes = |severity| matches!(severity, Severity::Info | Severity::Hint);
    found.is_failure()
        || linter.rules().any(|(id, meta)| id == found.code && gives_notes(meta.severity))
}
