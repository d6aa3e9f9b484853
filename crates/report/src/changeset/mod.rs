//! The changeset: what is untyped, what the overlays change, what to ask upstream, and what C# to write.

mod gather;
mod review;
mod sections;
mod summary;

use tsp_unions_upstream::{Names, type_name};

use self::gather::Report;
pub use self::gather::{Options, Source};
use crate::csharp::{CSharpFile, Files};
use crate::issue::IssueDraft;
use crate::markdown::Markdown;

/// The report, and the files that go with it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Changeset {
    /// The whole report. It holds the drafts, and lists the C# files.
    pub markdown: String,
    /// Each issue draft, after a stem for the names of its files.
    pub drafts: Vec<(String, IssueDraft)>,
    /// The C# designs.
    pub csharp: Vec<CSharpFile>,
}

/// The report on whole projects, as Markdown.
pub fn markdown_report(sources: &[Source<'_>]) -> String {
    Changeset::new(sources, Options::default()).markdown
}

impl Changeset {
    /// Plans the overlays as `fix --unsafe` would, and writes up the rest.
    pub fn new(sources: &[Source<'_>], options: Options<'_>) -> Self {
        let mut report = Report {
            options,
            files: 0,
            entries: Vec::new(),
            faults: Vec::new(),
            edited: Vec::new(),
            csharp: Files::default(),
        };
        sources.iter().for_each(|source| report.add(source));
        let mut markdown = Markdown::default();
        let points = review::points(&report);
        summary::write(&mut markdown, &report, &points);
        sections::write(&mut markdown, &report, &points);

        let mut names = Names::default();
        let issues =
            report.entries.iter().filter_map(|entry| Some((entry.analysis, entry.issue.as_ref()?)));
        let drafts = issues.map(|(analysis, issue)| {
            (names.take_file(&type_name(analysis, issue.site)), issue.draft())
        });
        Self { markdown: markdown.finish(), drafts: drafts.collect(), csharp: report.csharp.all }
    }
}
