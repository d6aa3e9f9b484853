//! What the accepted requests add to a project, before it is printed.

use std::collections::BTreeSet;
use std::path::PathBuf;

use indexmap::IndexMap;
use rustc_hash::FxHashMap;
use tsp_unions_project::{Location, OverlayPaths};
use tsp_unions_semantic::{Known, Syntax, Type};
use tsp_unions_syntax::ast::ScopeId;

use crate::Caveat;
use crate::code::{Decorator, Expr, Member, NewId, NewType};
use crate::key::Key;

/// All that has been planned. Its lists only grow, so a refused request is undone by cutting them short.
#[derive(Default)]
pub(crate) struct Draft {
    pub types: Vec<NewType>,
    /// The overlay files of each of the `types`.
    pub homes: Vec<OverlayPaths>,
    pub shared: IndexMap<Key, (Expr, BTreeSet<Caveat>)>,
    pub augments: IndexMap<Type, Augment>,
    /// The `@@` statements that give no alternate, each with its file.
    pub statements: Vec<(PathBuf, Decorator)>,
    /// What stands for each union that an accepted request has replaced on its way.
    pub replaced: FxHashMap<Syntax, Expr>,
    /// Members for existing types.
    pub insertions: Vec<(Type, Vec<Member>)>,
    /// The variants that have been added to existing types, each by its tag value or its component.
    pub mended: indexmap::IndexSet<(Type, String)>,
    pub accepted: Vec<Accepted>,
}

pub(crate) struct Augment {
    pub path: PathBuf,
    pub target: Expr,
    /// `None` when only the target of an existing statement changes.
    pub alternate: Option<Expr>,
    pub caveats: BTreeSet<Caveat>,
    /// The statement that it takes the place of, and its scope.
    pub replaces: Option<(Location, ScopeId)>,
}

pub(crate) struct Accepted {
    pub replacement: Option<Expr>,
    pub further_subtypes: usize,
    pub caveats: BTreeSet<Caveat>,
    pub targets: Vec<Type>,
    /// The indexes of the statements that it needs.
    pub statements: Vec<usize>,
    pub types: std::ops::Range<NewId>,
    pub insertions: std::ops::Range<usize>,
}

/// A piece of the plan that is printed by itself.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Item {
    Augment(Type),
    Statement(usize),
    Type(NewId),
    DynamicModel(NewId),
    Insertion(usize),
}

/// How long the lists of a [`Draft`] were at some moment.
pub(crate) struct Checkpoint {
    pub types: usize,
    pub insertions: usize,
    shared: usize,
    augments: usize,
    statements: usize,
    mended: usize,
}

impl Draft {
    pub fn checkpoint(&self) -> Checkpoint {
        Checkpoint {
            types: self.types.len(),
            insertions: self.insertions.len(),
            shared: self.shared.len(),
            augments: self.augments.len(),
            statements: self.statements.len(),
            mended: self.mended.len(),
        }
    }

    /// Takes out all that has been added since a checkpoint.
    pub fn roll_back(&mut self, to: &Checkpoint) {
        self.types.truncate(to.types);
        self.homes.truncate(to.types);
        self.insertions.truncate(to.insertions);
        self.shared.truncate(to.shared);
        self.augments.truncate(to.augments);
        self.statements.truncate(to.statements);
        self.mended.truncate(to.mended);
    }

    /// Whether one of the statements puts a decorator on a type.
    pub fn has_said(&self, known: Known, target: &Expr) -> bool {
        let mut statements = self.statements.iter();
        statements.any(|(_, it)| it.path == known.path() && it.args.first() == Some(target))
    }
}
