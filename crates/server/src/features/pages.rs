//! The documents that the server writes for a person to read.

use serde::{Deserialize, Serialize};
use tsp_unions_report as report;
use tsp_unions_unions::{Analysis, Site};

use crate::projects::{Loaded, Projects};

pub struct Page {
    pub title: String,
    pub text: String,
    pub subject: Subject,
}

/// What a page says of a union.
#[derive(Clone, Copy, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "camelCase")]
pub enum Subject {
    Issue,
    Design,
}

impl Subject {
    /// The title of the action that shows it, if a union has such a page.
    pub fn offer(self, analysis: &Analysis, site: &Site) -> Option<String> {
        let (applies, what) = match self {
            Self::Issue => (report::has_issue_draft(analysis, site), "Draft the upstream issue"),
            Self::Design => (report::has_csharp_design(analysis, site), "Show the C# design"),
        };
        applies.then(|| format!("{what} for `{}`", super::one_line(&analysis.label(site), 120)))
    }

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

/// The changeset of some projects, as Markdown.
pub fn report(projects: &Projects, chosen: &[&Loaded]) -> String {
    let sources = chosen.iter().map(|loaded| {
        let mut source = report::Source::new(&loaded.analysis, &loaded.diagnostics);
        source.files = projects.sources(loaded).map(|source| source.file).collect();
        source
    });
    report::markdown_report(&sources.collect::<Vec<_>>())
}
