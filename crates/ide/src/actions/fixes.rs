//! The actions that mend one diagnostic.

use std::cell::OnceCell;

use tsp_unions_lint::{Diagnostic, Fix, Refusal};
use tsp_unions_unions::{Analysis, Remedy};

use super::action::{Action, Key, Outcome};
use super::fix_all::unwritable;
use super::folder::{WithFolder, is_csharp, lacks_folder};
use super::questions::{Answers, Question};
use super::{planned, shared};
use crate::source::Source;

/// What the id of a fix ends in when the fix also chooses the folder of C#.
const WITH_FOLDER: &str = "+csharp";

/// Makes the fixes of one request, which is about one file.
pub struct Fixer<'a> {
    /// The same file in the other projects that share it.
    peers: Vec<Source<'a>>,
    answers: Answers,
    /// Whether the client can ask for the folder of C#.
    asks_folder: bool,
    /// Made when it is first needed, since it takes an analysis.
    with_folder: OnceCell<Result<WithFolder, String>>,
}

/// A fix, and what came of the name that was chosen for its type.
struct Named {
    fix: Fix,
    question: Option<Question>,
    refusal: Option<String>,
}

impl<'a> Fixer<'a> {
    /// `peers` is the same file in the other projects that share it, where each fix is made too.
    /// `asks_folder` says whether the editor can ask the user for the folder of C#.
    pub fn new(peers: Vec<Source<'a>>, answers: Answers, asks_folder: bool) -> Self {
        Self { peers, answers, asks_folder, with_folder: OnceCell::new() }
    }

    /// The fixes for a diagnostic, the best first.
    pub(super) fn fixes(&self, source: Source<'a>, diagnostic: &'a Diagnostic) -> Vec<Action<'a>> {
        let (mut actions, first_unsafe) = self.in_project(source, diagnostic);
        for (peer, same) in shared::counterparts(&self.peers, diagnostic) {
            shared::join(&mut actions, self.in_project(peer, same).0);
        }
        let Some(first_unsafe) = first_unsafe.filter(|_| lacks_folder(source.analysis)) else {
            return actions;
        };
        let mut complete = self.with_csharp(source, diagnostic);
        let is_best = self.asks_folder && first_unsafe == 0 && !complete.is_empty();
        // If the editor cannot ask for the folder, a fix that writes to the proposed one is never the
        // preferred fix.
        let outdone = if is_best { &mut actions } else { &mut complete };
        outdone.iter_mut().for_each(|action| action.is_preferred = false);
        let place = if self.asks_folder { first_unsafe } else { actions.len() };
        actions.splice(place..place, complete);
        actions
    }

    /// The action with an id, among those of [`Self::fixes`] and [`Self::ignore`].
    pub(super) fn find(
        &self,
        source: Source<'a>,
        diagnostic: &'a Diagnostic,
        id: &str,
    ) -> Option<Action<'a>> {
        let is_it = |action: &Action<'_>| action.fix_id() == Some(id);
        if let Some(ignore) = self.ignore(source, diagnostic).filter(is_it) {
            return Some(ignore);
        }
        let found = self.fixes(source, diagnostic).into_iter().find(is_it);
        found.or_else(|| {
            let why = self.with_folder.get().filter(|_| id.ends_with(WITH_FOLDER))?.as_ref().err();
            let why = why.map_or("No C# can be written to that folder.", String::as_str);
            Some(action(source, diagnostic, id, "", Outcome::Refused(why.to_owned())))
        })
    }

    /// The action that makes the config ignore a union.
    pub(super) fn ignore(
        &self,
        source: Source<'a>,
        diagnostic: &'a Diagnostic,
    ) -> Option<Action<'a>> {
        let in_project = |(source, diagnostic): (Source<'a>, &'a Diagnostic)| {
            let (analysis, reason) = (source.analysis, self.answers.reason.as_deref());
            let fix = diagnostic.ignore_fix_because(analysis, reason.unwrap_or_default())?;
            let question = Some(Question::reason(
                &analysis.label(&analysis[diagnostic.site?]),
                analysis.language(),
            ));
            Some(Named { fix, question, refusal: None }.action(source, diagnostic, analysis))
        };
        let mut own = [in_project((source, diagnostic))?];
        shared::join(
            &mut own,
            shared::counterparts(&self.peers, diagnostic).filter_map(in_project).collect(),
        );
        own.into_iter().next()
    }

    /// The fixes in one project, and the index of the first that is unsafe for lack of C#. The index
    /// is 0 if there is no fix at all, since C# might make one possible.
    fn in_project(
        &self,
        source: Source<'a>,
        diagnostic: &'a Diagnostic,
    ) -> (Vec<Action<'a>>, Option<usize>) {
        let analysis = source.analysis;
        let (all, site) =
            (self.named(analysis, diagnostic), diagnostic.site.map(|it| &analysis[it]));
        let is_stuck = all.is_empty() && site.is_some_and(|site| site.is_open());
        let first_unsafe = all.iter().position(|it| !it.fix.is_safe).or(is_stuck.then_some(0));
        let mut actions: Vec<_> =
            all.into_iter().map(|it| it.action(source, diagnostic, analysis)).collect();
        if let Some(site) = site.filter(|it| is_stuck && matches!(it.remedy, Remedy::Overlay(_)))
            && let Err(refusal) = Fix::overlays(analysis, site)
        {
            let outcome =
                Outcome::Refused(format!("No overlay can be written, because {refusal}."));
            actions.push(action(source, diagnostic, "overlay", "Write an overlay", outcome));
        }
        (actions, first_unsafe)
    }

    /// For a project with no folder of C#: the fixes that come with C# once it has one, and store it.
    fn with_csharp(&self, source: Source<'a>, diagnostic: &'a Diagnostic) -> Vec<Action<'a>> {
        let new = || WithFolder::new(source.analysis, self.answers.folder.as_deref());
        let Ok(WithFolder { analysis, folder, config }) = self.with_folder.get_or_init(new) else {
            return Vec::new();
        };
        let mut all = self.named(analysis, diagnostic);
        all.retain(|it| it.fix.is_safe && it.fix.edits.iter().any(|edit| is_csharp(&edit.path)));
        let complete = |mut named: Named| {
            named.fix.id += WITH_FOLDER;
            named.fix.title +=
                &if self.asks_folder { "…".to_owned() } else { format!(" to {folder}") };
            named.fix.edits.push(config.clone());
            let mut action = named.action(source, diagnostic, analysis);
            action.questions.push(Question::folder(folder));
            action
        };
        all.into_iter().map(complete).collect()
    }

    /// A diagnostic's fixes, with the name that was chosen for each one's new type.
    fn named(&self, analysis: &Analysis, diagnostic: &Diagnostic) -> Vec<Named> {
        let chosen = self.answers.name.as_deref().map(str::trim);
        let renamed = std::cell::LazyCell::new(|| {
            diagnostic.fixes_named(analysis, chosen.unwrap_or_default())
        });
        let named = |fix: Fix| {
            let change = fix.change.as_ref().filter(|_| diagnostic.site.is_some());
            let proposed = change.and_then(|change| change.type_name.as_deref());
            let question = proposed.map(Question::name);
            if proposed.is_none() || chosen.is_none() || chosen == proposed {
                return Named { fix, question, refusal: None };
            }
            let same = renamed.as_ref().map(|all| all.iter().find(|it| it.id == fix.id));
            match same.and_then(|same| same.ok_or(&Refusal::NotApplicable)) {
                Ok(same) => Named { fix: same.clone(), question, refusal: None },
                Err(refusal) => {
                    let refusal = Some(format!("That name will not do, because {refusal}."));
                    Named { fix, question, refusal }
                }
            }
        };
        planned::fixes(analysis, diagnostic).into_iter().map(named).collect()
    }
}

impl Named {
    /// Makes an action of the fix. `planned_in` is the analysis whose project says where the fix may
    /// write.
    fn action<'a>(
        self,
        source: Source<'a>,
        diagnostic: &'a Diagnostic,
        planned_in: &Analysis,
    ) -> Action<'a> {
        let Self { fix, question, refusal } = self;
        // The fix of a compiler's error edits only the open file, which need not be an overlay.
        let is_checked = !diagnostic.is_compiler_error;
        let refusal =
            refusal.or_else(|| unwritable(planned_in.project(), &fix.edits).filter(|_| is_checked));
        let outcome = refusal.map_or(Outcome::Edits(fix.edits), Outcome::Refused);
        Action {
            is_preferred: fix.is_preferred,
            questions: question.into_iter().collect(),
            ..action(source, diagnostic, &fix.id, &fix.title, outcome)
        }
    }
}

fn action<'a>(
    source: Source<'a>,
    diagnostic: &'a Diagnostic,
    id: &str,
    title: &str,
    outcome: Outcome<'a>,
) -> Action<'a> {
    let Diagnostic { code, subject, .. } = diagnostic;
    let nth = alike(source, code, subject).take_while(|it| !std::ptr::eq(*it, diagnostic)).count();
    Action {
        key: Key::Fix { code: code.clone(), subject: subject.clone(), nth, fix: id.to_owned() },
        title: title.to_owned(),
        diagnostic: Some(diagnostic),
        is_preferred: false,
        questions: Vec::new(),
        outcome,
        union: diagnostic.site.map(|site| &source.analysis[site]),
    }
}

/// The diagnostics of a file that have a code and a subject.
pub fn alike<'a>(
    source: Source<'a>,
    code: &str,
    subject: &str,
) -> impl Iterator<Item = &'a Diagnostic> {
    let all = source.diagnostics.iter();
    all.filter(move |it| it.code == code && it.subject == subject)
}
