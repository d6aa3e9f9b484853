use std::path::Path;
use std::sync::Arc;

use tsp_unions_documents::Position;
use tsp_unions_project::{FileId, Location, Project, Severity};
use tsp_unions_syntax::Span;
use tsp_unions_unions::SiteId;
use tsp_unions_unions::words::visible;

use crate::fix::Offer;

/// The code of what the parser refuses. It is no rule, and cannot be turned off.
pub const SYNTAX_ERROR: &str = "tsp-unions/syntax-error";

/// The code of a missing import, and of a union whose verdict needs something that does not resolve.
pub const UNRESOLVED: &str = "tsp-unions/unresolved";

/// Something to tell the user about one place.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Diagnostic {
    /// The id of its rule, or [`SYNTAX_ERROR`] or [`UNRESOLVED`].
    pub code: String,
    /// How serious it is.
    pub severity: Severity,
    /// Plain text on one line, with code in backticks.
    pub message: String,
    /// The file that it is in.
    pub path: Arc<Path>,
    /// That file; `None` for the config.
    pub file: Option<FileId>,
    /// The bytes that it is about.
    pub span: Span,
    /// Where they start.
    pub start: Position,
    /// Where they end.
    pub end: Position,
    /// What it is about, by a name that survives edits elsewhere: for a union, its id.
    pub subject: String,
    /// The union that it is on.
    pub site: Option<SiteId>,
    /// Other places that bear on it.
    pub related: Vec<Related>,
    /// Whether the official compiler reports the same, so that an editor that runs both can leave it out.
    pub is_compiler_error: bool,
    pub(crate) offers: Vec<Offer>,
    /// The name that a person has chosen for the new type of its overlay.
    pub(crate) type_name: Option<String>,
}

/// A place that bears on a [`Diagnostic`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Related {
    /// Where.
    pub location: Location,
    /// What is there.
    pub message: String,
}

impl Diagnostic {
    pub(crate) fn new(
        project: &Project,
        code: &str,
        severity: Severity,
        message: String,
        at: Location,
    ) -> Self {
        let file = project.file(at.file);
        let first_line = file.document.slice(at.span).lines().next().unwrap_or_default();
        let end = first_line.char_indices().nth(200).map_or(first_line.len(), |(end, _)| end);
        Self {
            code: code.to_owned(),
            severity,
            message: visible(&message),
            path: file.path.clone(),
            file: Some(at.file),
            span: at.span,
            start: file.document.position(at.span.start),
            end: file.document.position(at.span.end),
            subject: first_line[..end].to_owned(),
            site: None,
            related: Vec::new(),
            is_compiler_error: false,
            offers: Vec::new(),
            type_name: None,
        }
    }

    /// The whole text of the file that it is in.
    pub fn source<'a>(&self, project: &'a Project) -> &'a str {
        self.file.map_or(&project.config.text, |file| project.file(file).document.text())
    }

    /// Whether it makes a check fail.
    pub fn is_failure(&self) -> bool {
        matches!(self.severity, Severity::Error | Severity::Warning)
    }
}
