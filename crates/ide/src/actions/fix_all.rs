//! Many fixes as one change, which is the change that `tsp-unions fix` would make.

use std::path::Path;

use tsp_unions_documents::diff::changed_lines;
use tsp_unions_lint::{Diagnostic, FileEdit, Linter, Refusal, Safety, Wanted};
use tsp_unions_project::{LoadError, Project, TextEdit, check_writable};
use tsp_unions_unions::Analysis;

use super::folder::{WithFolder, lacks_folder};
use super::questions::Question;
use crate::source::Linted;

/// What Fix All comes to.
#[derive(Default)]
pub struct FixAll {
    /// The changes to files.
    pub edits: Vec<FileEdit>,
    /// How many diagnostics they fix.
    pub fixed: usize,
    /// The id of each union that is not fixed, and why.
    pub left: Vec<(String, String)>,
    /// Asks for the folder of C#, if fixes were left for want of one.
    pub question: Option<Question>,
}

/// What a person has asked Fix All for.
#[derive(Clone, Copy)]
pub struct FixAllRequest<'a> {
    /// Whether unsafe fixes are made too.
    pub safety: Safety,
    /// Only these unions, in place of all that is reported.
    pub ids: Option<&'a [String]>,
    /// The answer to [`FixAll::question`].
    pub folder: Option<&'a str>,
}

/// A project for Fix All to work on.
pub struct Fixable<'a> {
    /// The project.
    pub project: Linted<'a>,
    /// Whether a file is the project's to fix. It may import files that belong to another.
    pub owns: Box<dyn Fn(&Path) -> bool + 'a>,
}

/// Fixes some projects. An error is a sentence for the user.
pub fn fix_all(
    chosen: &[Fixable<'_>],
    linter: &Linter,
    request: FixAllRequest<'_>,
) -> Result<FixAll, String> {
    let (mut plan, FixAllRequest { safety, ids, folder }) = (FixAll::default(), request);
    // One answer cannot be right for several SDKs, so the largest project gets it.
    let lacking = chosen.iter().map(|it| it.project.analysis).filter(|it| lacks_folder(it));
    let asked_for = lacking.max_by_key(|it| it.project().files.len());
    for Fixable { project: Linted { analysis, .. }, owns } in chosen {
        let wanted = |diagnostic: &Diagnostic, is_changed: bool| match ids {
            _ if !is_changed && !owns(&diagnostic.path) => Wanted::No,
            Some(ids) if ids.contains(&diagnostic.subject) => Wanted::ByName,
            Some(_) => Wanted::No,
            None => Wanted::InBulk,
        };
        let is_asked_for = asked_for.is_some_and(|it| std::ptr::eq(it, *analysis));
        let with_folder =
            folder.filter(|_| is_asked_for).map(|it| WithFolder::new(analysis, Some(it)));
        let with_folder = with_folder.transpose()?;
        let (planned_in, edited) =
            (with_folder.as_ref().map_or(*analysis, |it| &it.analysis), plan.edits.len());
        let lacks_csharp =
            plan.add(planned_in, linter, safety, wanted).map_err(|it| it.to_string())?;
        match with_folder {
            Some(WithFolder { config, .. }) if plan.edits.len() > edited => {
                match plan.edits.iter_mut().find(|edit| edit.path == config.path) {
                    Some(edit) => _ = edit.merge(&config),
                    None => plan.edits.push(config),
                }
            }
            None if is_asked_for && lacks_csharp => {
                let proposed = analysis.project().proposed_csharp_folder();
                plan.question = Some(Question::folder(&proposed));
            }
            _ => {}
        }
    }
    let reported = || chosen.iter().flat_map(|it| it.project.diagnostics);
    let unknown = ids.into_iter().flatten().filter(|id| reported().all(|it| it.subject != **id));
    plan.left.extend(unknown.map(|id| (id.clone(), "Nothing is reported on it.".to_owned())));
    Ok(plan)
}

impl FixAll {
    /// Adds the fixes of one project, and says whether any was left because it would need C#.
    pub(super) fn add(
        &mut self,
        analysis: &Analysis,
        linter: &Linter,
        safety: Safety,
        wanted: impl Fn(&Diagnostic, bool) -> Wanted,
    ) -> Result<bool, LoadError> {
        let (outcome, project) = (linter.fix(analysis, safety, wanted)?, analysis.project());
        let shared =
            outcome.edits.iter().find(|new| self.edits.iter().any(|it| it.path == new.path));
        let shared = shared.map(|edit| {
            format!(
                "No overlay was written, because {} takes those of another project.",
                project.relative(&edit.path)
            )
        });
        match shared.or_else(|| unwritable(project, &outcome.edits)) {
            Some(reason) => {
                self.left.extend(
                    outcome.fixed.into_iter().map(|it| (it.diagnostic.subject, reason.clone())),
                );
            }
            None => {
                self.fixed += outcome.fixed.len();
                self.edits.extend(outcome.edits.iter().map(by_lines));
            }
        }
        let lacks_csharp = outcome.left.iter().any(|it| it.refusal == Some(Refusal::Unsafe));
        self.left.extend(outcome.left.into_iter().map(|it| (it.diagnostic.subject, it.reason)));
        Ok(lacks_csharp)
    }
}

/// Why some edits must not be made, as the disk is now.
pub fn unwritable(project: &Project, edits: &[FileEdit]) -> Option<String> {
    let error = edits.iter().find_map(|edit| check_writable(project, &edit.path).err())?;
    Some(format!("Nothing can be written, because {error}."))
}

/// Replacing a whole buffer would lose the editor's cursor, marks and folds in it.
fn by_lines(whole: &FileEdit) -> FileEdit {
    if whole.is_removal || whole.old_text().is_empty() {
        return whole.clone();
    }
    let new = whole.new_text();
    let changes = changed_lines(whole.old_text(), &new).into_iter();
    let edits = changes.map(|(span, text)| TextEdit { span, text: text.to_owned() });
    FileEdit::new(whole.path.clone(), whole.before.clone(), edits.collect())
}
