//! The documents that are written for a person to read.

use serde::{Deserialize, Serialize};
use tsp_unions_project::FileId;
use tsp_unions_report as report;
use tsp_unions_unions::{Analysis, Site};

use crate::source::Linted;
use crate::words::one_line;

/// A document about one union.
pub struct Page {
    /// What to call it.
    pub title: String,
    /// Its content.
    pub text: String,
    /// What kind of document it is.
    pub subject: Subject,
}

/// What a page says of a union.
#[derive(Clone, Copy, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "camelCase")]
pub enum Subject {
    /// The draft of an issue for the spec's owners.
    Issue,
    /// The C# that the union's overlay needs.
    Design,
}

impl Subject {
    /// The title of the action that shows it, if a union has such a page.
    pub fn offer(self, analysis: &Analysis, site: &Site) -> Option<String> {
        let (applies, what) = match self {
            Self::Issue => (report::has_issue_draft(analysis, site), "Draft the upstream issue"),
            Self::Design => (report::has_csharp_design(analysis, site), "Show the C# design"),
        };
        applies.then(|| format!("{what} for `{}`", one_line(&analysis.label(site), 120)))
    }

    /// The page, if the union has one.
    pub fn write(self, analysis: &Analysis, site: &Site) -> Option<Page> {
        let (title, text) = match self {
            Self::Issue => report::issue_draft(analysis, site).map(|it| (it.title, it.markdown))?,
            Self::Design => match &report::csharp_design(analysis, site)[..] {
                [] => return None,
                [only] => (only.name.clone(), only.text.clone()),
                files => {
                    let texts =
                        files.iter().map(|it| format!("// File: {}\n\n{}", it.name, it.text));
                    (files[0].name.clone(), texts.collect::<Vec<_>>().join("\n"))
                }
            },
        };
        Some(Page { title, text, subject: self })
    }

    /// The language id, and the extension of a file.
    pub fn language(self) -> (&'static str, &'static str) {
        match self {
            Self::Issue => ("markdown", "md"),
            Self::Design => ("csharp", "cs"),
        }
    }
}

/// The changeset for some files of each project, as Markdown.
pub fn changeset(projects: &[(Linted<'_>, Vec<FileId>)]) -> String {
    let sources = projects.iter().map(|(project, files)| {
        let mut source = report::Source::new(project.analysis, project.diagnostics);
        source.files = files.iter().copied().collect();
        source
    });
    report::markdown_report(&sources.collect::<Vec<_>>())
}
