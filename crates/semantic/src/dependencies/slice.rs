//! Finds the statements that bear on one file.
//!
//! How a type is used follows from the statements that name it, and from those that name these.
//! What a type means follows from the declarations that it names. So the slice of a file is its own
//! statements, then all that lead to them, and then all that any of these lead to.

use rustc_hash::FxHashSet;
use tsp_unions_project::{FileId, Project};
use tsp_unions_syntax::ast::{Decl, DeclKind, Name};

use super::statements::{Effect, Statement, StatementKind, Tie};
use super::{Dependencies, StatementId};
use crate::{Found, Known, NameKind};

/// Whether a file spells the name of `@alternateType`. This needs nothing to be resolved.
pub fn may_have_overlays(project: &Project, file: FileId) -> bool {
    project.file(file).document.text().contains(Known::AlternateType.path().1)
}

/// The statements of the user's files that have to be resolved to know all about one file.
#[derive(Debug)]
pub(crate) struct Slice {
    pub file: FileId,
    files: FxHashSet<FileId>,
    statements: FxHashSet<(FileId, StatementKind)>,
}

impl Slice {
    /// Whether it has any statement of a file.
    pub fn touches(&self, file: FileId) -> bool {
        file == self.file || self.files.contains(&file)
    }

    pub fn has(&self, file: FileId, statement: StatementKind) -> bool {
        file == self.file || self.statements.contains(&(file, statement))
    }

    pub fn len(&self) -> usize {
        self.statements.len()
    }
}

type Statements = FxHashSet<StatementId>;

/// Which way a walk follows a name. It always follows both ways where one statement changes another.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Towards {
    Users,
    Declarations,
    Both,
}

impl Dependencies {
    /// `None` if it takes the whole project to be sure.
    pub(crate) fn slice(&self, file: FileId) -> Option<Slice> {
        // The unions of a name that is declared twice are numbered across its files.
        if self.project.file(file).document.ast().decls.values().any(|it| self.is_twin(file, it)) {
            return None;
        }
        let mut found = self.starting_points(file);
        self.walk(&mut found, Towards::Users);
        if found.iter().any(|&id| self.statement(id).effect == Effect::Library) {
            return None;
        }
        for (file, it) in (0..).map(FileId).zip(&self.files) {
            found.extend(it.global.iter().map(|&index| StatementId { file, index }));
        }
        self.walk(&mut found, Towards::Declarations);
        found.extend(self.indirectly_changing(file));
        Some(Slice {
            file,
            files: found.iter().map(|id| id.file).collect(),
            statements: found.iter().map(|&id| (id.file, self.statement(id).kind)).collect(),
        })
    }

    /// The statements of a file, and if it has overlays, the unions that it names, whose other uses count too.
    fn starting_points(&self, file: FileId) -> Statements {
        let count = self.files[file.0 as usize].statements.len() as u32;
        let mut found: Statements = (0..count).map(|index| StatementId { file, index }).collect();
        let has_overlays = may_have_overlays(&self.project, file);
        let mut pending: Vec<_> = found.iter().copied().filter(|_| has_overlays).collect();
        while let Some(id) = pending.pop() {
            let links = self.statement(id).links.iter();
            let named = links.filter_map(|link| self.items[link.item].declaration);
            pending.extend(named.filter(|&id| self.may_be_union(id) && found.insert(id)));
        }
        found
    }

    /// All that is connected with a file, if any of that changes something that it does not name.
    fn indirectly_changing(&self, file: FileId) -> Statements {
        if !self.files.iter().any(|it| it.has_indirect) {
            return Statements::default();
        }
        let mut connected = self.starting_points(file);
        self.walk(&mut connected, Towards::Both);
        let is_needed = connected.iter().any(|&id| self.statement(id).effect == Effect::Indirect);
        if is_needed { connected } else { Statements::default() }
    }

    /// Adds all that some statements lead to.
    fn walk(&self, found: &mut Statements, towards: Towards) {
        let mut pending: Vec<_> = found.iter().copied().collect();
        let mut seen = FxHashSet::default();
        while let Some(id) = pending.pop() {
            let statement = self.statement(id);
            let named = statement
                .links
                .iter()
                .filter(|link| towards != Towards::Users || self.is_changed(link.item, link.tie));
            let items = named.map(|link| link.item).chain(statement.declares);
            for item in items.filter(|&item| seen.insert(item)) {
                let users = self.items[item].named_by.iter().filter(|&&(_, tie)| {
                    towards != Towards::Declarations || self.is_changed(item, tie)
                });
                let next = users.map(|&(user, _)| user).chain(self.items[item].declaration);
                pending.extend(next.filter(|&id| found.insert(id)));
            }
        }
    }

    fn is_twin(&self, file: FileId, decl: &Decl) -> bool {
        let namespace = self.symbols.namespace_of(file, decl.scope);
        let found = |name: &Name| self.symbols.member(namespace, &name.text, NameKind::Plain);
        decl.name.as_ref().is_some_and(|name| found(name) == Found::Ambiguous)
    }

    fn is_changed(&self, item: usize, tie: Tie) -> bool {
        tie == Tie::Changes
            || self.items[item].declaration.is_some_and(|id| self.statement(id).makes_derived)
    }

    fn may_be_union(&self, id: StatementId) -> bool {
        let StatementKind::Declaration(decl) = self.statement(id).kind else { return false };
        let kind = &self.project.file(id.file).document.ast()[decl].kind;
        matches!(kind, DeclKind::Alias(_) | DeclKind::Union { .. })
    }

    fn statement(&self, id: StatementId) -> &Statement {
        &self.files[id.file.0 as usize].statements[id.index as usize]
    }
}
