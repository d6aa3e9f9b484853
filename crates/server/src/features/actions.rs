//! What can be done at the cursor.

use serde::{Deserialize, Serialize};
use tsp_unions_lint::{Diagnostic, FileEdit, Fix, Linter, Refusal, Safety, Wanted};
use tsp_unions_syntax::Span;
use tsp_unions_unions::{Analysis, Remedy, Site};

use super::fix_all::{Plan, unwritable};
use super::pages::Subject;
use super::questions::{Answers, Question};
use super::shared;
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
    /// What a client that can ask should ask first.
    pub questions: Vec<Question>,
    /// What it does with the answers that were given, or else with those that are proposed.
    pub outcome: Outcome<'a>,
    /// The union that it is about.
    union: Option<&'a Site>,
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
    let fixes = selected.into_iter().flat_map(|it| fixes(source, it, &Answers::default()));
    let unions = source.sites().iter().filter(|site| meets_union(site));
    let pages = unions.flat_map(|site| pages(source, site)).take(MAX_PAGES);
    let all: Vec<_> = fixes.chain(pages).collect();
    let repeats: Vec<_> = all.iter().map(|it| all.iter().any(|outer| it.repeats(outer))).collect();
    all.into_iter().zip(repeats).filter_map(|(it, repeats)| (!repeats).then_some(it)).collect()
}

impl Action<'_> {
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
pub fn find<'a>(source: Source<'a>, key: &Key, answers: &Answers) -> Option<Action<'a>> {
    let actions = match key {
        Key::Fix { code, subject, nth, .. } => {
            fixes(source, alike(source, code, subject).nth(*nth)?, answers)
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

fn fixes<'a>(source: Source<'a>, diagnostic: &'a Diagnostic, answers: &Answers) -> Vec<Action<'a>> {
    let mut actions = fixes_in_project(source, diagnostic, answers);
    for (peer, same) in shared::peers(source, diagnostic) {
        shared::join(&mut actions, fixes_in_project(peer, same, answers));
    }
    actions
}

fn fixes_in_project<'a>(
    source: Source<'a>,
    diagnostic: &'a Diagnostic,
    answers: &Answers,
) -> Vec<Action<'a>> {
    let (analysis, Diagnostic { code, subject, .. }) = (source.analysis(), diagnostic);
    let nth = alike(source, code, subject).take_while(|it| !std::ptr::eq(*it, diagnostic)).count();
    let union = diagnostic.site.map(|site| &analysis[site]);
    let action = |fix: String, title, is_preferred, outcome| Action {
        key: Key::Fix { code: code.clone(), subject: subject.clone(), nth, fix },
        title,
        diagnostic: Some(diagnostic),
        is_preferred,
        questions: Vec::new(),
        outcome,
        union,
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
    let named = |fix: Fix| {
        let proposed = fix.change.as_ref().and_then(|change| change.type_name.clone());
        let Some(proposed) = proposed.filter(|_| union.is_some()) else { return offer(fix) };
        let found = match answers.name.as_deref().map(str::trim).filter(|name| *name != proposed) {
            None => offer(fix),
            Some(name) => match with_name(analysis, diagnostic, &fix.id, name) {
                Ok(fix) => offer(fix),
                Err(refusal) => {
                    let why = format!("That name will not do, because {refusal}.");
                    action(fix.id, fix.title, false, Outcome::Refused(why))
                }
            },
        };
        Action { questions: vec![Question::name(&proposed)], ..found }
    };
    let mut actions: Vec<_> = diagnostic.fixes(analysis).into_iter().map(named).collect();
    if actions.is_empty()
        && let Some(site) = union
        && matches!(site.remedy, Remedy::Overlay(_))
        && let Err(refusal) = Fix::overlays(analysis, site)
    {
        let outcome = Outcome::Refused(format!("No overlay can be written, because {refusal}."));
        actions.push(action("overlay".into(), "Write an overlay".into(), false, outcome));
    }
    let reason = answers.reason.as_deref().unwrap_or_default();
    if let (Some(site), Some(ignore)) = (union, diagnostic.ignore_fix_because(analysis, reason)) {
        let questions = vec![Question::reason(&analysis.label(site))];
        actions.push(Action { questions, ..offer(ignore) });
    }
    actions
}

/// One of a diagnostic's fixes, with a chosen name for its new type.
fn with_name(
    analysis: &Analysis,
    diagnostic: &Diagnostic,
    id: &str,
    name: &str,
) -> Result<Fix, Refusal> {
    let fixes = diagnostic.fixes_named(analysis, name)?;
    fixes.into_iter().find(|fix| fix.id == id).ok_or(Refusal::NotApplicable)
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
            questions: Vec::new(),
            outcome: Outcome::Page(subject, site),
            union: Some(site),
        })
    };
    [Subject::Issue, Subject::Design].into_iter().filter_map(page).collect()
}
