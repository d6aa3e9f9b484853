//! The earlier way to follow an edit, kept for the programs that are written against it.
#![allow(deprecated)]

use std::sync::Arc;

use tsp_unions_project::{FileId, Project};

use crate::{Program, Type};

/// What an edit has done to a [`Program`].
#[derive(Clone, Debug)]
#[non_exhaustive]
#[deprecated = "`Program::revised` no longer gives one: use `Dependencies` and `Program::around`"]
pub struct Revision {
    /// The file that was edited.
    pub file: FileId,
    /// What may mean something else now.
    pub changed: Changed,
}

/// Which of the types from before a [`Revision`] may differ after it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[deprecated = "`Program::revised` no longer gives one: use `Dependencies` and `Program::around`"]
pub enum Changed {
    /// None, and no type has come or gone: only text has moved.
    Nothing,
    /// These models and unions, in their members, decorators or derived models.
    Types(Vec<Type>),
    /// Any of them.
    Anything,
}

impl Program {
    /// The program of the same project after an edit. It is resolved whole, so there is no [`Revision`].
    #[deprecated = "use `Program::new`, or `Program::around` for one file"]
    pub fn revised(self, project: impl Into<Arc<Project>>) -> (Self, Option<Revision>) {
        (Self::new(project), None)
    }
}
