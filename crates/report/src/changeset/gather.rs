//! Plans the fixes for some projects, and sorts their unions by what is to be done.

use std::collections::BTreeSet;
use std::path::{MAIN_SEPARATOR, Path};

use rustc_hash::{FxHashMap, FxHashSet};
use tsp_unions_lint::{Diagnostic, Fix, Safety, Wanted, fix_all};
use tsp_unions_overlay::{Change, FileEdit};
use tsp_unions_project::FileId;
use tsp_unions_unions::{Analysis, Category, Correct, Language, Site, SiteId};
use tsp_unions_upstream::obstacle;

use crate::csharp::Files;
use crate::issue::Issue;

/// A project, or a part of one, to report on.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Source<'a> {
    /// Its unions.
    pub analysis: &'a Analysis,
    /// What the linter says of it. A union with no diagnostic is one that the team has chosen to ignore.
    pub diagnostics: &'a [Diagnostic],
    /// The files to report on.
    pub files: BTreeSet<FileId>,
}

impl<'a> Source<'a> {
    /// All the user's files of a project.
    pub fn new(analysis: &'a Analysis, diagnostics: &'a [Diagnostic]) -> Self {
        let files = analysis.project().iter().filter(|(_, file)| file.origin.is_project());
        Self { analysis, diagnostics, files: files.map(|(id, _)| id).collect() }
    }
}

/// What a report is about, and how it spells paths.
#[derive(Clone, Copy, Default)]
#[non_exhaustive]
pub struct Options<'a> {
    /// The one area to report on.
    pub area: Option<&'a str>,
    /// Says which unions of category 1 get an issue draft although an overlay can fix them.
    pub wants_draft: Option<&'a dyn Fn(&Site) -> bool>,
    /// Spells a path. Without it, paths start from their project's root.
    pub show: Option<&'a dyn Fn(&Path) -> String>,
}

pub(super) struct Report<'a> {
    pub options: Options<'a>,
    /// How many files were read.
    pub files: usize,
    pub entries: Vec<Entry<'a>>,
    /// The diagnostics that are not about a union, such as a stale overlay.
    pub faults: Vec<(&'a Analysis, &'a Diagnostic)>,
    /// How many lines each overlay file gains.
    pub edited: Vec<usize>,
    pub csharp: Files,
}

/// A union, and what is to be done about it.
pub(super) struct Entry<'a> {
    pub analysis: &'a Analysis,
    pub site: &'a Site,
    pub state: State,
    pub issue: Option<Issue<'a>>,
    /// Its C# files, by index.
    pub designs: Vec<usize>,
}

pub(super) enum State {
    Correct,
    Addressed,
    Ignored,
    Overlay(Box<Fix>),
    Upstream,
    /// A person has to look at it, for this reason.
    Review(String),
}

impl<'a> Report<'a> {
    pub fn add(&mut self, source: &Source<'a>) {
        let (analysis, project) = (source.analysis, source.analysis.project());
        let is_in_area = |file: &FileId| {
            self.options.area.is_none_or(|area| project.area(*file).as_deref() == Some(area))
        };
        let mut files: Vec<_> = source.files.iter().copied().filter(is_in_area).collect();
        files.sort_by_key(|&file| &project.file(file).path);
        let wanted: FxHashSet<_> = files.iter().collect();
        let is_wanted = |diagnostic: &Diagnostic| {
            diagnostic.file.map_or(self.options.area.is_none(), |file| wanted.contains(&file))
        };
        let pass = fix_all(analysis, source.diagnostics, Safety::Unsafe, |diagnostic| {
            if is_wanted(diagnostic) && diagnostic.site.is_some() {
                Wanted::InBulk
            } else {
                Wanted::No
            }
        });
        let is_overlay = |edit: &&FileEdit| edit.path.extension().is_some_and(|it| it == "tsp");
        self.edited.extend(pass.edits.iter().filter(is_overlay).map(|edit| {
            edit.new_text().lines().count().saturating_sub(edit.old_text().lines().count())
        }));
        let left =
            pass.left.into_iter().map(|left| (left.diagnostic.site, State::Review(left.reason)));
        let fixed = pass
            .fixed
            .into_iter()
            .map(|fixed| (fixed.diagnostic.site, State::Overlay(Box::new(fixed.fix))));
        let mut states: FxHashMap<Option<SiteId>, State> = left.chain(fixed).collect();

        let sites: Vec<_> = files.iter().flat_map(|&file| analysis.sites_in(file)).collect();
        let designs = self.csharp.design(analysis, &pass.edits, &sites);
        for (site, designs) in sites.into_iter().zip(designs) {
            let is_reported = states.contains_key(&Some(site.key));
            let is_due =
                (is_reported || site.overlay.is_some()) && obstacle(analysis, site).is_some();
            let is_asked = self.options.wants_draft.is_some_and(|wants| wants(site));
            let issue = (is_due || is_asked).then(|| Issue::new(analysis, site)).flatten();
            let state = match states.remove(&Some(site.key)) {
                Some(State::Review(_)) if is_due && issue.is_some() => State::Upstream,
                Some(State::Review(_)) if is_due => State::Review(format!(
                    "It is in your own file, so change it there. {}",
                    analysis.tier_reason(site)
                )),
                _ if is_addressed(site) => State::Addressed,
                Some(state) => state,
                None => match site.verdict.category {
                    Category::Correct(Correct::Responses { mixed: true })
                        if site.overlay.is_none() =>
                    {
                        State::Review(analysis.effect(site))
                    }
                    Category::Correct(_) if !site.is_open() => State::Correct,
                    _ => State::Ignored,
                },
            };
            self.entries.push(Entry { analysis, site, state, issue, designs });
        }
        let faults = source
            .diagnostics
            .iter()
            .filter(|diagnostic| is_wanted(diagnostic) && diagnostic.site.is_none());
        self.faults.extend(faults.map(|diagnostic| (analysis, diagnostic)));
        self.files += files.len();
    }

    /// The language that the report speaks of, which is C# only if every project's is.
    pub fn language(&self) -> Language {
        let mut all = self.entries.iter().map(|entry| entry.analysis.language());
        all.find(|&language| language != Language::CSharp).unwrap_or(Language::CSharp)
    }

    /// Each union that gets an overlay, and what that adds.
    pub fn changes(&self) -> impl Iterator<Item = (&Entry<'a>, &Change)> {
        self.entries.iter().filter_map(|entry| match &entry.state {
            State::Overlay(fix) => Some((entry, fix.change.as_ref()?)),
            _ => None,
        })
    }

    pub fn show(&self, analysis: &Analysis, path: &Path) -> String {
        self.options.show.map_or_else(|| analysis.project().relative(path), |show| show(path))
    }

    /// A message with its absolute paths spelled as all others are, since a report is read elsewhere.
    pub fn respell(&self, analysis: &Analysis, message: &str) -> String {
        let folders = analysis.project().root.ancestors().filter(|it| it.parent().is_some());
        folders.fold(message.to_owned(), |message, folder| {
            let absolute = format!("{}{MAIN_SEPARATOR}", folder.display());
            let shown = self.show(analysis, folder);
            let shown = if shown.is_empty() { shown } else { shown + "/" };
            // The leading space stands for the start, since a path begins only where a word does.
            let respelled =
                [" ", "\"", "`", "("].iter().fold(format!(" {message}"), |text, before| {
                    text.replace(&format!("{before}{absolute}"), &format!("{before}{shown}"))
                });
            respelled[1..].to_owned()
        })
    }
}

/// An overlay on a whole model also covers unions that never needed one.
fn is_addressed(site: &Site) -> bool {
    let category = &site.verdict.category;
    site.overlay.is_some()
        && (category.needs_overlay() || matches!(category, Category::Unresolved(_)))
}
