//! Which statements name which declarations, read from the syntax alone.
//!
//! This is all that is kept from one edit to the next. It says which part of a project bears on
//! a file, so that [`Program::around`](crate::Program::around) can resolve just that part.

mod slice;
mod statements;

use std::sync::Arc;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};
use smol_str::SmolStr;
use tsp_unions_project::{FileId, Project};

pub(crate) use self::slice::Slice;
pub use self::slice::may_have_overlays;
pub(crate) use self::statements::StatementKind;
use self::statements::{FileStatements, Item, Tie};
use crate::Symbols;

/// Which statements of a project name which of its declarations.
#[derive(Debug)]
pub struct Dependencies {
    pub(crate) project: Arc<Project>,
    pub(crate) symbols: Arc<Symbols>,
    /// By file. A library has no statements here, since it is resolved as far as it is needed.
    files: Vec<FileStatements>,
    items: Items,
}

/// Each declaration that has been met. An entry outlives its declaration, so its index never changes.
type Items = IndexMap<Item, Users, FxBuildHasher>;

/// The statements that have to do with one declaration.
#[derive(Debug, Default)]
struct Users {
    declaration: Option<StatementId>,
    named_by: Vec<(StatementId, Tie)>,
}

/// A statement, by its position among those of its file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
struct StatementId {
    file: FileId,
    index: u32,
}

impl Dependencies {
    /// Reads all the user's files.
    pub fn new(project: impl Into<Arc<Project>>) -> Self {
        let project = project.into();
        let symbols = Arc::new(Symbols::bind(&project));
        let files = project.files.iter().map(|_| FileStatements::default()).collect();
        let mut new = Self { project: project.clone(), symbols, files, items: Items::default() };
        project.iter().for_each(|(file, _)| new.read(file));
        new
    }

    /// Follows any edits, and gives the same as [`Self::new`] would.
    ///
    /// It reads again the files that have changed, and those that spell the name of a declaration
    /// that has come or gone. It starts over if an import, a namespace or a `using` has changed.
    pub fn update(&mut self, project: impl Into<Arc<Project>>) {
        let project = project.into();
        match self.rebind(&project) {
            Some(files) => {
                self.project = project;
                files.into_iter().for_each(|file| self.read(file));
            }
            None => *self = Self::new(project),
        }
    }

    /// Brings the symbols up to date, and gives the files to read again.
    fn rebind(&mut self, project: &Project) -> Option<Vec<FileId>> {
        let mut edited = edited_files(&self.project, project)?;
        let mut names: FxHashSet<SmolStr> = FxHashSet::default();
        for &file in &edited {
            let [old, new] = [&*self.project, project].map(|it| it.file(file).document.ast());
            names.extend(Symbols::follow_edit(&mut self.symbols, file, old, new)?);
        }
        if !names.is_empty() {
            let spells = |it: &FileStatements| !it.names.is_disjoint(&names);
            let files = (0..).map(FileId).zip(&self.files);
            edited.extend(files.filter(|(_, it)| spells(it)).map(|(file, _)| file));
            edited.sort();
            edited.dedup();
        }
        Some(edited)
    }

    /// Puts what a file says now in the place of what it said.
    fn read(&mut self, file: FileId) {
        if !self.project.file(file).origin.is_project() {
            return;
        }
        let new = FileStatements::read(&self.project, &self.symbols, file, &mut self.items);
        let old = std::mem::replace(&mut self.files[file.0 as usize], new);
        let named = old.statements.iter().flat_map(|it| &it.links).map(|link| link.item);
        let declared = old.statements.iter().filter_map(|it| it.declares);
        for item in named.chain(declared).collect::<FxHashSet<_>>() {
            let users = &mut self.items[item];
            users.named_by.retain(|(user, _)| user.file != file);
            users.declaration.take_if(|it| it.file == file);
        }
        for (index, statement) in (0..).zip(&self.files[file.0 as usize].statements) {
            let id = StatementId { file, index };
            if let Some(item) = statement.declares {
                self.items[item].declaration = Some(id);
            }
            for link in &statement.links {
                self.items[link.item].named_by.push((id, link.tie));
            }
        }
    }
}

/// The user's files whose text differs, if the two projects are otherwise the same.
fn edited_files(old: &Project, new: &Project) -> Option<Vec<FileId>> {
    let mut edited = Vec::new();
    for ((file, old), new) in old.iter().zip(&new.files) {
        let is_same_file = Arc::ptr_eq(&old.path, &new.path) || old.path == new.path;
        (is_same_file && old.origin == new.origin).then_some(())?;
        if !Arc::ptr_eq(&old.document, &new.document) {
            edited.push(old.origin.is_project().then_some(file)?);
        }
    }
    (old.files.len() == new.files.len()).then_some(edited)
}
