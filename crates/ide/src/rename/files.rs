//! The imports that have to change when files or folders move.

use std::path::{Path, PathBuf};

use tsp_unions_overlay::FileEdit;
use tsp_unions_project::{FileId, Location, Project, TextEdit};
use tsp_unions_syntax::quote_string;

use super::{Edits, Refusal};
use crate::words::place;

/// A file or a folder that is about to move. Both paths are normalised.
#[derive(Clone, Debug)]
pub struct Move {
    /// Where it is.
    pub from: PathBuf,
    /// Where it will be.
    pub to: PathBuf,
}

/// The edits that keep each import leading to its file. They are to be made before the move.
pub fn move_files(projects: &[&Project], moves: &[Move]) -> Result<Vec<FileEdit>, Refusal> {
    let mut edits = Edits::default();
    for project in projects {
        for (file, source) in project.iter().filter(|(_, file)| file.origin.is_project()) {
            for import in &source.document.ast().imports {
                let Some(specifier) = after_moves(project, file, &import.path, moves) else {
                    continue;
                };
                let span = import.path_span;
                if project.is_named_base(&source.path) {
                    return Err(Refusal::Base { place: place(project, Location { file, span }) });
                }
                let text = quote_string(&specifier);
                edits.add(&source.path, &source.document, TextEdit { span, text });
            }
        }
    }
    Ok(edits.finish())
}

/// What an import has to say after the moves, if that is something new.
fn after_moves(project: &Project, file: FileId, specifier: &str, moves: &[Move]) -> Option<String> {
    let importer = &*project.file(file).path;
    let written = project.path_of_import(importer, specifier)?;
    let mut target = moved(&written, moves);
    // An import of a folder means a file in it, which may move on its own.
    if let Some(imported) = project.imported(file, specifier).map(|it| &project.file(it).path)
        && let Ok(inside) = imported.strip_prefix(&written)
        && moved(imported, moves) != target.join(inside)
    {
        target = moved(imported, moves);
    }
    let importer = moved(importer, moves);
    let still_fits = project.path_of_import(&importer, specifier)? == target;
    (!still_fits).then(|| project.import_specifier(&importer, &target))
}

fn moved(path: &Path, moves: &[Move]) -> PathBuf {
    let new = moves.iter().find_map(|Move { from, to }| {
        Some(to.components().chain(path.strip_prefix(from).ok()?.components()).collect())
    });
    new.unwrap_or_else(|| path.to_owned())
}
