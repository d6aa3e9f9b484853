//! The preferred fixes of many diagnostics, as one change.

use std::path::PathBuf;

use indexmap::IndexMap;
use tsp_unions_overlay::{FileEdit, Planner, Refusal, Safety, Strategy, strategies};
use tsp_unions_project::{LoadError, Project, TextEdit};
use tsp_unions_syntax::Span;
use tsp_unions_unions::{Analysis, Remedy};

use crate::fix::{Offer, Step, needs_review};
use crate::serializers::{Attempt, Setbacks, complete};
use crate::{Diagnostic, Fix, Linter, SYNTAX_ERROR};

/// One fix may bring another within reach, but never in a long chain.
const MAX_PASSES: usize = 6;

/// What one pass over some diagnostics does.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Pass {
    /// The edits of all the fixes together.
    pub edits: Vec<FileEdit>,
    /// What they fix.
    pub fixed: Vec<Fixed>,
    /// What they do not.
    pub left: Vec<Left>,
}

/// A diagnostic, and the fix that it gets.
#[derive(Debug)]
#[non_exhaustive]
pub struct Fixed {
    /// The diagnostic.
    pub diagnostic: Diagnostic,
    /// The fix, whose edits have gone into those of the whole.
    pub fix: Fix,
}

/// A diagnostic that gets no fix.
#[derive(Debug)]
#[non_exhaustive]
pub struct Left {
    /// The diagnostic.
    pub diagnostic: Diagnostic,
    /// Why, as one or two sentences.
    pub reason: String,
    /// What stopped the planner, if it was asked.
    pub refusal: Option<Refusal>,
}

/// Whether a diagnostic is to be fixed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wanted {
    /// No, and it is not reported as left either.
    No,
    /// Yes, if it has a preferred fix.
    InBulk,
    /// Yes: a person has named it, so a fix that needs review will do.
    ByName,
}

/// What fixing a project comes to, once no further fix applies.
#[derive(Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// Each file that changes, from its text before the first pass to that after the last.
    pub edits: Vec<FileEdit>,
    /// What was fixed, in the text of its pass.
    pub fixed: Vec<Fixed>,
    /// What is still reported afterwards.
    pub left: Vec<Left>,
}

/// Plans the preferred fix of each diagnostic that is wanted, in one pass.
pub fn fix_all(
    analysis: &Analysis,
    diagnostics: &[Diagnostic],
    safety: Safety,
    wanted: impl Fn(&Diagnostic) -> Wanted,
) -> Pass {
    let attempt = |setbacks: &Setbacks| {
        let (Pass { edits, fixed, left }, reports) =
            plan_pass(analysis, diagnostics, safety, setbacks, &wanted);
        Attempt { outcome: Outcome { edits, fixed, left }, after: None, reports }
    };
    // If the result does not even load, no C# can be designed for it, and no fix is called safe for having some.
    let Outcome { edits, fixed, left } = complete(analysis, |setbacks| Ok(attempt(setbacks)))
        .unwrap_or_else(|_| attempt(&Setbacks::default()).outcome);
    Pass { edits, fixed, left }
}

/// The TypeSpec of one pass, and the reports whose C# is to be written once that is final.
fn plan_pass(
    analysis: &Analysis,
    diagnostics: &[Diagnostic],
    safety: Safety,
    setbacks: &Setbacks,
    wanted: impl Fn(&Diagnostic) -> Wanted,
) -> (Pass, Vec<Diagnostic>) {
    let (mut planner, mut pass) = (Planner::new(analysis), Pass::default());
    let (mut steps, mut ready, mut reports) = (Vec::new(), Vec::new(), Vec::new());
    setbacks.instruct(analysis, &mut planner);
    let allowed = if analysis.project().has_csharp_folder() { Safety::Unsafe } else { safety };
    for diagnostic in diagnostics {
        if let (Some(site), Some(name)) = (diagnostic.site, &diagnostic.type_name) {
            planner.choose_name(&analysis[site], name);
        }
        let mut leave = |reason, refusal| {
            pass.left.push(Left { diagnostic: diagnostic.clone(), reason, refusal })
        };
        match choose(analysis, diagnostic, wanted(diagnostic), safety, setbacks) {
            Choice::Skip => {}
            Choice::Serializers => reports.push(diagnostic.clone()),
            Choice::Leave(reason) => leave(reason, None),
            Choice::Ready(fix) => ready.push((diagnostic, fix)),
            Choice::Plan(step) => match step.plan(&mut planner, allowed) {
                Ok(()) => steps.push((diagnostic, step)),
                Err(Refusal::Unsafe) => leave(
                    format!("Its overlay needs {}.", analysis.language().serializer()),
                    Some(Refusal::Unsafe),
                ),
                Err(refusal) => {
                    leave(format!("No overlay was written, because {refusal}."), Some(refusal))
                }
            },
        }
    }
    let plan = planner.finish();
    pass.edits = plan.edits;
    for ((diagnostic, step), change) in steps.into_iter().zip(plan.changes) {
        pass.fixed.push(Fixed {
            diagnostic: diagnostic.clone(),
            fix: step.fix(analysis, change, Vec::new()),
        });
    }
    for (diagnostic, fix) in ready {
        let diagnostic = diagnostic.clone();
        match merged(&pass.edits, &fix.edits) {
            Some(edits) => {
                pass.edits = edits;
                pass.fixed
                    .push(Fixed { diagnostic, fix: Fix { edits: Vec::new(), ..fix.clone() } });
            }
            None => pass.left.push(Left {
                diagnostic,
                reason: "Its fix overlaps another.".to_owned(),
                refusal: None,
            }),
        }
    }
    (pass, reports)
}

impl Linter {
    /// Fixes a project in memory until nothing more applies, so that doing it again would change nothing.
    ///
    /// `wanted` is also told whether the diagnostic is in a file that the fixes have changed.
    pub fn fix(
        &self,
        analysis: &Analysis,
        safety: Safety,
        wanted: impl Fn(&Diagnostic, bool) -> Wanted,
    ) -> Result<Outcome, LoadError> {
        self.fix_naming(analysis, safety, &[], wanted)
    }

    /// The same, where each of `names` is the id of a union and the name for its new type.
    pub fn fix_naming(
        &self,
        analysis: &Analysis,
        safety: Safety,
        names: &[(&str, &str)],
        wanted: impl Fn(&Diagnostic, bool) -> Wanted,
    ) -> Result<Outcome, LoadError> {
        complete(analysis, |setbacks| self.fix_typespec(analysis, safety, names, setbacks, &wanted))
    }

    fn fix_typespec(
        &self,
        analysis: &Analysis,
        safety: Safety,
        names: &[(&str, &str)],
        setbacks: &Setbacks,
        wanted: impl Fn(&Diagnostic, bool) -> Wanted,
    ) -> Result<Attempt, LoadError> {
        let (mut files, mut fixed) = (IndexMap::<PathBuf, FileEdit>::new(), Vec::new());
        let (mut latest, mut passes) = (None::<Analysis>, 0);
        loop {
            let current = latest.as_ref().unwrap_or(analysis);
            let is_wanted =
                |diagnostic: &Diagnostic| wanted(diagnostic, files.contains_key(&*diagnostic.path));
            let mut diagnostics = self.run(current)?;
            for diagnostic in &mut diagnostics {
                let chosen = names.iter().find(|(id, _)| *id == diagnostic.subject);
                diagnostic.type_name = chosen.map(|(_, name)| (*name).to_owned());
            }
            let (pass, reports) = plan_pass(current, &diagnostics, safety, setbacks, is_wanted);
            let texts: Vec<_> =
                pass.edits.iter().map(|edit| (edit.path.clone(), edit.new_text())).collect();
            passes += 1;
            let next = (!texts.is_empty() && passes <= MAX_PASSES)
                .then(|| current.project().with_texts(texts.clone()))
                .transpose()?;
            let Some(next) =
                next.filter(|next| syntax_errors(next) <= syntax_errors(current.project()))
            else {
                let reason = "Its fix was dropped, since it would leave the report or a syntax error behind.";
                let dropped = pass.fixed.into_iter().map(|Fixed { diagnostic, .. }| Left {
                    diagnostic,
                    reason: reason.to_owned(),
                    refusal: None,
                });
                let left = pass.left.into_iter().chain(dropped).collect();
                let outcome = Outcome { edits: files.into_values().collect(), fixed, left };
                return Ok(Attempt { outcome, after: latest, reports });
            };
            fixed.extend(pass.fixed);
            for (edit, (path, text)) in pass.edits.into_iter().zip(texts) {
                let whole = files.entry(path).or_insert(edit);
                whole.edits =
                    vec![TextEdit { span: Span::new(0, whole.old_text().len() as u32), text }];
            }
            latest = Some(Analysis::new(next));
        }
    }
}

fn syntax_errors(project: &Project) -> usize {
    project.files.iter().map(|file| file.document.ast().errors.len()).sum()
}

pub(crate) enum Choice<'a> {
    Skip,
    Leave(String),
    Ready(&'a Fix),
    Plan(Step<'a>),
    Serializers,
}

pub(crate) fn choose<'a>(
    analysis: &'a Analysis,
    diagnostic: &'a Diagnostic,
    wanted: Wanted,
    safety: Safety,
    setbacks: &Setbacks,
) -> Choice<'a> {
    let is_named = wanted == Wanted::ByName;
    let review = || Choice::Leave(diagnostic.message.clone());
    match diagnostic.offers.first() {
        _ if wanted == Wanted::No => Choice::Skip,
        Some(Offer::Overlay(site)) => {
            let site = &analysis[*site];
            if let Some(hindrance) = setbacks.hindrance(site).filter(|_| safety == Safety::Safe) {
                let reason = "Its overlay needs a C# serializer, and none can be written";
                return Choice::Leave(format!("{reason}, because {hindrance}."));
            }
            match (strategies(analysis, site).first(), &site.remedy) {
                (Some(_), _) if setbacks.is_wrapped(site) => {
                    Choice::Plan(Step::Overlay(site, Strategy::Wrapper))
                }
                (Some(_), _) if needs_review(analysis, site) && !is_named => Choice::Leave(
                    format!("A person has to confirm this: {}", analysis.reason(&site.verdict)),
                ),
                (Some(&best), _) => Choice::Plan(Step::Overlay(site, best)),
                (None, Remedy::Upstream(obstacle)) => Choice::Leave(format!(
                    "Only upstream can fix it. {}",
                    analysis.obstacle_reason(obstacle)
                )),
                (None, _) => review(),
            }
        }
        Some(Offer::MarkErrors(site)) => Choice::Plan(Step::MarkErrors(&analysis[*site])),
        Some(Offer::Serializers(_)) => Choice::Serializers,
        Some(Offer::Fill(gap)) => Choice::Plan(Step::Fill(gap)),
        Some(&Offer::Retarget(augmentation)) if is_named => {
            Choice::Plan(Step::Retarget(augmentation))
        }
        _ => {
            let mut fixes = diagnostic.offers.iter().filter_map(|offer| match offer {
                Offer::Ready(fix)
                    if (fix.is_preferred || is_named) && fix.spares_base(analysis.project()) =>
                {
                    Some(fix)
                }
                _ => None,
            });
            match fixes.next() {
                Some(fix) if fix.is_safe || safety == Safety::Unsafe => Choice::Ready(fix),
                Some(_) => Choice::Leave("Its fix is unsafe.".to_owned()),
                None if diagnostic.is_failure()
                    || diagnostic.site.is_some()
                    || diagnostic.code == SYNTAX_ERROR =>
                {
                    review()
                }
                None => Choice::Skip,
            }
        }
    }
}

fn merged(edits: &[FileEdit], more: &[FileEdit]) -> Option<Vec<FileEdit>> {
    let mut edits = edits.to_vec();
    for other in more {
        match edits.iter_mut().find(|edit| edit.path == other.path) {
            Some(edit) => edit.merge(other).then_some(())?,
            None => edits.push(other.clone()),
        }
    }
    Some(edits)
}
