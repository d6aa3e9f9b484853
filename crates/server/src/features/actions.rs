//! What can be done at the cursor.

use serde::{Deserialize, Serialize};
use tsp_unions_lint::{Diagnostic, FileEdit, Linter, Safety, Wanted};
use tsp_unions_syntax::Span;
use tsp_unions_unions::Site;

use super::fix_all::Plan;
use super::fixes::{Fixer, alike};
use super::pages::Subject;
use super::questions::Question;
use super::target::body;
use crate::projects::Source;

/// Each fix with C# takes an analysis of its result, and a selection may be the whole file.
const MAX_DIAGNOSTICS: usize = 8;
const MAX_PAGES: usize = 4;

pub struct Action<'a> {
    pub key: Key,
    pub title: String,
    /// What it fixes.
    pub diagnostic: Option<&'a Diagnostic>,
    pub is_preferred: bool,
    /// What a client that can ask should ask first.
    pub questions: Vec<Question>,
    /// What it does with the answers that were given, or else with those that are proposed.
    pub outcome: Outcome<'a>,
    /// The union that it is about.
    pub union: Option<&'a Site>,
}

pub enum Outcome<'a> {
    Edits(Vec<FileEdit>),
    /// A page to show, which is written only when it is needed.
    Page(Subject, &'a Site),
    /// Why it cannot be done, as a sentence.
    Refused(String),
}

/// Names an action of a file in a way that survives edits elsewhere.
#[derive(Clone, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "camelCase")]
pub enum Key {
    /// `nth` counts the diagnostics before it that have the same code and subject.
    Fix {
        code: String,
        subject: String,
        nth: usize,
        fix: String,
    },
    FixFile,
    Page {
        union: String,
        subject: Subject,
    },
}

/// The fixes for the diagnostics in a selection, innermost first, and then the pages of its unions.
pub fn at<'a>(source: Source<'a>, selection: Span, fixer: &Fixer<'_>) -> Vec<Action<'a>> {
    let meets = |span: Span| span.start <= selection.end && selection.start <= span.end;
    let meets_union = |site: &Site| {
        let mut names = site.place.property.iter().chain(&site.place.name);
        meets(body(source, site)) || names.any(|name| meets(name.span))
    };
    let is_selected = |it: &&Diagnostic| {
        meets(it.span) || it.site.is_some_and(|site| meets_union(&source.analysis()[site]))
    };
    let all = source.loaded.diagnostics_in(source.path()).iter();
    let mut selected: Vec<_> = all.filter(is_selected).take(MAX_DIAGNOSTICS).collect();
    selected.sort_by_key(|diagnostic| diagnostic.span.end);
    let fixes = selected
        .into_iter()
        .flat_map(|it| fixer.fixes(source, it).into_iter().chain(fixer.ignore(source, it)));
    let unions = source.sites().iter().filter(|site| meets_union(site));
    let pages = unions.flat_map(|site| pages(source, site)).take(MAX_PAGES);
    let all: Vec<_> = fixes.chain(pages).collect();
    let repeats: Vec<_> = all.iter().map(|it| all.iter().any(|outer| it.repeats(outer))).collect();
    all.into_iter().zip(repeats).filter_map(|(it, repeats)| (!repeats).then_some(it)).collect()
}

impl Action<'_> {
    /// What tells a fix from the others of its diagnostic.
    pub fn fix_id(&self) -> Option<&str> {
        match &self.key {
            Key::Fix { fix, .. } => Some(fix),
            _ => None,
        }
    }

    /// Whether it is for a nested union, and says or does the same as one for the union around it.
    /// An overlay replaces a whole property, so the two often come to the same.
    fn repeats(&self, outer: &Self) -> bool {
        let (Some(inside), Some(around)) = (self.union, outer.union) else { return false };
        let (inside, around) = (inside.place.extent, around.place.extent);
        let does_the_same = || match (&self.outcome, &outer.outcome) {
            (Outcome::Edits(own), Outcome::Edits(other)) => {
                let own = own.iter().map(|file| (&file.path, &file.edits));
                own.eq(other.iter().map(|file| (&file.path, &file.edits)))
            }
            _ => false,
        };
        inside != around
            && around.contains(inside)
            && (self.title == outer.title || does_the_same())
    }
}

/// An action that [`at`] gave earlier, for the text as it is now.
pub fn find<'a>(source: Source<'a>, key: &Key, fixer: &Fixer<'_>) -> Option<Action<'a>> {
    match key {
        Key::Fix { code, subject, nth, fix } => {
            fixer.find(source, alike(source, code, subject).nth(*nth)?, fix)
        }
        Key::Page { union, .. } => {
            let site = source.sites().iter().find(|it| it.place.id == *union)?;
            pages(source, site).into_iter().find(|action| action.key == *key)
        }
        Key::FixFile => None,
    }
}

/// Every safe fix for a file's diagnostics.
pub fn fix_file<'a>(source: Source<'a>, linter: &Linter) -> Option<Action<'a>> {
    source.loaded.diagnostics_in(source.path()).first()?;
    let wanted =
        |it: &Diagnostic, _| if *it.path == *source.path() { Wanted::InBulk } else { Wanted::No };
    let mut plan = Plan::default();
    for source in std::iter::once(source).chain(source.peers()) {
        plan.add(source.loaded, linter, Safety::Safe, wanted).ok()?;
    }
    (!plan.edits.is_empty()).then(|| Action {
        key: Key::FixFile,
        title: format!("Apply every safe fix for this file ({})", plan.fixed),
        diagnostic: None,
        is_preferred: false,
        questions: Vec::new(),
        outcome: Outcome::Edits(plan.edits),
        union: None,
    })
}

fn pages<'a>(source: Source<'a>, site: &'a Site) -> Vec<Action<'a>> {
    let diagnostics = source.loaded.diagnostics_in(source.path());
    let page = |subject: Subject| {
        Some(Action {
            title: subject.offer(source.analysis(), site)?,
            key: Key::Page { union: site.place.id.clone(), subject },
            diagnostic: diagnostics.iter().find(|it| it.site == Some(site.key)),
            is_preferred: false,
            questions: Vec::new(),
            outcome: Outcome::Page(subject, site),
            union: Some(site),
        })
    };
    [Subject::Issue, Subject::Design].into_iter().filter_map(page).collect()
}
