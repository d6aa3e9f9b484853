//! What can be done at the cursor.

mod action;
mod fix_all;
mod fixes;
mod folder;
mod planned;
mod questions;
mod reveal;
mod shared;

use tsp_unions_lint::{Diagnostic, Linter, Safety, Wanted};
use tsp_unions_syntax::Span;
use tsp_unions_unions::Site;

pub use self::action::{Action, Key, Outcome};
pub use self::fix_all::{FixAll, FixAllRequest, Fixable, fix_all};
pub use self::fixes::Fixer;
use self::fixes::alike;
pub use self::folder::is_csharp;
pub use self::questions::{Answers, Question, Topic};
pub use self::reveal::new_lines;
use crate::source::Source;
use crate::unions::{Subject, body};

/// Each fix with C# takes an analysis of its result, and a selection may be the whole file.
const MAX_DIAGNOSTICS: usize = 8;
const MAX_PAGES: usize = 4;

/// The fixes for the diagnostics in a selection, innermost first, and then the pages of its unions.
pub fn at<'a>(source: Source<'a>, selection: Span, fixer: &Fixer<'a>) -> Vec<Action<'a>> {
    let meets = |span: Span| span.start <= selection.end && selection.start <= span.end;
    let meets_union = |site: &Site| {
        let mut names = site.place.property.iter().chain(&site.place.name);
        meets(body(source, site)) || names.any(|name| meets(name.span))
    };
    let is_selected = |it: &&Diagnostic| {
        meets(it.span) || it.site.is_some_and(|site| meets_union(&source.analysis[site]))
    };
    let all = source.diagnostics.iter();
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

/// An action that [`at`] gave earlier, for the text as it is now.
pub fn find<'a>(source: Source<'a>, key: &Key, fixer: &Fixer<'a>) -> Option<Action<'a>> {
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

/// Every safe fix for a file's diagnostics. `peers` is the same file in the other projects that share it.
pub fn fix_file<'a>(
    source: Source<'a>,
    peers: &[Source<'_>],
    linter: &Linter,
) -> Option<Action<'a>> {
    source.diagnostics.first()?;
    let wanted =
        |it: &Diagnostic, _| if *it.path == *source.path() { Wanted::InBulk } else { Wanted::No };
    let mut plan = FixAll::default();
    for source in std::iter::once(source).chain(peers.iter().copied()) {
        plan.add(source.analysis, linter, Safety::Safe, wanted).ok()?;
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
    let diagnostics = source.diagnostics;
    let page = |subject: Subject| {
        Some(Action {
            title: subject.offer(source.analysis, site)?,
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
