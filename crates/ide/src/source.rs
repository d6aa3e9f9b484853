//! What the features for unions are given: a project with its diagnostics, or one file of it.

use std::path::Path;

use tsp_unions_documents::Document;
use tsp_unions_lint::Diagnostic;
use tsp_unions_project::{FileId, Project};
use tsp_unions_unions::{Analysis, Site};

/// A project that has been analysed and linted.
#[derive(Clone, Copy)]
pub struct Linted<'a> {
    /// Its unions and types.
    pub analysis: &'a Analysis,
    /// What the linter reports, sorted by path and then by position.
    pub diagnostics: &'a [Diagnostic],
}

/// One file of a project that has been analysed and linted.
#[derive(Clone, Copy)]
pub struct Source<'a> {
    /// The analysis of the whole project.
    pub analysis: &'a Analysis,
    /// The file.
    pub file: FileId,
    /// What the linter reports in this file, sorted by position.
    pub diagnostics: &'a [Diagnostic],
}

impl<'a> Linted<'a> {
    /// One of the project's files.
    pub fn source(self, file: FileId) -> Source<'a> {
        let diagnostics = self.diagnostics_in(&self.analysis.project().file(file).path);
        Source { analysis: self.analysis, file, diagnostics }
    }

    /// What the linter reports in one of the project's files, or in its config.
    pub fn diagnostics_in(self, path: &Path) -> &'a [Diagnostic] {
        let rest = &self.diagnostics[self.diagnostics.partition_point(|it| *it.path < *path)..];
        &rest[..rest.partition_point(|it| *it.path == *path)]
    }
}

impl<'a> Source<'a> {
    /// The project that the file is in.
    pub fn project(self) -> &'a Project {
        self.analysis.project()
    }

    /// The file's path.
    pub fn path(self) -> &'a Path {
        &self.project().file(self.file).path
    }

    /// The file's text and syntax.
    pub fn document(self) -> &'a Document {
        &self.project().file(self.file).document
    }

    /// The unions that are written in the file.
    pub fn sites(self) -> &'a [Site] {
        self.analysis.sites_in(self.file)
    }

    /// The diagnostic here that has the place and code of one from another analysis of the file.
    pub(crate) fn counterpart(self, other: &Diagnostic) -> Option<&'a Diagnostic> {
        self.diagnostics.iter().find(|it| it.span == other.span && it.code == other.code)
    }
}
