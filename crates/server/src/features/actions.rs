//! What can be done at the cursor.

use serde::{Deserialize, Serialize};
use tsp_unions_lint::{Diagnostic, FileEdit, Fix, Linter, Safety, Wanted};
use tsp_unions_syntax::Span;
use tsp_unions_unions::{Remedy, Site};

use super::fix_all::{Plan, unwritable};
use super::pages::Subject;
use super::target::body;
use crate::projects::Source;

/// Each takes planning, and a selection may be the whole file.
const MAX_DIAGNOSTICS: usize = 32;
const MAX_PAGES: usize = 4;

pub struct Action<'a> {
    pub key: Key,
    pub title: String,
    /// What it fixes.
    pub diagnostic: Option<&'a Diagnostic>,
    pub is_preferred: bool,
    pub outcome: Outcome<'a>,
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
pub fn at(source: Source<'_>, selection: Span) -> Vec<Action<'_>> {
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
    let fixes = selected.into_iter().flat_map(|diagnostic| fixes(source, diagnostic));
    let unions = source.sites().iter().filter(|site| meets_union(site));
    fixes.chain(unions.flat_map(|site| pages(source, site)).take(MAX_PAGES)).collect()
}

/// An action that [`at`] gave earlier, for the text as it is now.
pub fn find<'a>(source: Source<'a>, key: &Key) -> Option<Action<'a>> {
    let actions = match key {
        Key::Fix { code, subject, nth, .. } => {
            fixes(source, alike(source, code, subject).nth(*nth)?)
        }
        Key::Page { union, .. } => {
            pages(source, source.sites().iter().find(|it| it.place.id == *union)?)
        }
        Key::FixFile => return None,
    };
    actions.into_iter().find(|action| action.key == *key)
}

/// Every safe fix for a file's diagnostics.
pub fn fix_file<'a>(source: Source<'a>, linter: &Linter) -> Option<Action<'a>> {
    source.loaded.diagnostics_in(source.path()).first()?;
    let wanted =
        |it: &Diagnostic, _| if *it.path == *source.path() { Wanted::InBulk } else { Wanted::No };
    let mut plan = Plan::default();
    plan.add(source.loaded, linter, Safety::Safe, wanted).ok()?;
    (!plan.edits.is_empty()).then(|| Action {
        key: Key::FixFile,
        title: format!("Apply every safe fix for this file ({})", plan.fixed),
        diagnostic: None,
        is_preferred: false,
        outcome: Outcome::Edits(plan.edits),
    })
}

fn fixes<'a>(source: Source<'a>, diagnostic: &'a Diagnostic) -> Vec<Action<'a>> {
    let (analysis, Diagnostic { code, subject, .. }) = (source.analysis(), diagnostic);
    let nth = alike(source, code, subject).take_while(|it| !std::ptr::eq(*it, diagnostic)).count();
    let action = |fix: String, title, is_preferred, outcome| Action {
        key: Key::Fix { code: code.clone(), subject: subject.clone(), nth, fix },
        title,
        diagnostic: Some(diagnostic),
        is_preferred,
        outcome,
    };
    let offer = |fix: Fix| {
        let refusal = unwritable(source.project(), &fix.edits);
        action(
            fix.id,
            fix.title,
            fix.is_preferred,
            refusal.map_or(Outcome::Edits(fix.edits), Outcome::Refused),
        )
    };
    let mut actions: Vec<_> = diagnostic.fixes(analysis).into_iter().map(offer).collect();
    if actions.is_empty()
        && let Some(site) = diagnostic.site.map(|site| &analysis[site])
        && matches!(site.remedy, Remedy::Overlay(_))
        && let Err(refusal) = Fix::overlays(analysis, site)
    {
        let outcome = Outcome::Refused(format!("No overlay can be written, because {refusal}."));
        actions.push(action("overlay".into(), "Write an overlay".into(), false, outcome));
    }
    actions.extend(diagnostic.ignore_fix(analysis).map(offer));
    actions
}

fn alike<'a>(
    source: Source<'a>,
    code: &str,
    subject: &str,
) -> impl Iterator<Item = &'a Diagnostic> {
    let all = source.loaded.diagnostics_in(source.path()).iter();
    all.filter(move |it| it.code == code && it.subject == subject)
}

fn pages<'a>(source: Source<'a>, site: &'a Site) -> Vec<Action<'a>> {
    let diagnostics = source.loaded.diagnostics_in(source.path());
    let page = |subject: Subject| {
        Some(Action {
            title: subject.offer(source.analysis(), site)?,
            key: Key::Page { union: site.place.id.clone(), subject },
            diagnostic: diagnostics.iter().find(|it| it.site == Some(site.key)),
            is_preferred: false,
            outcome: Outcome::Page(subject, site),
        })
    };
    [Subject::Issue, Subject::Design].into_iter().filter_map(page).collect()
}
