//! Many fixes as one change, the same that `tsp-unions fix` makes.

use similar::{DiffTag, TextDiff};
use tsp_unions_lint::{Diagnostic, FileEdit, Linter, Safety, Wanted};
use tsp_unions_project::{LoadError, Project, TextEdit, check_writable};
use tsp_unions_syntax::Span;

use crate::projects::{Loaded, Projects};

#[derive(Default)]
pub struct Plan {
    pub edits: Vec<FileEdit>,
    pub fixed: usize,
    /// Each id, and why it is left.
    pub left: Vec<(String, String)>,
}

/// Fixes some projects: all that is reported in them, or only these unions.
pub fn plan(
    projects: &Projects,
    chosen: &[&Loaded],
    linter: &Linter,
    safety: Safety,
    ids: Option<&[String]>,
) -> Result<Plan, LoadError> {
    let mut plan = Plan::default();
    for loaded in chosen {
        plan.add(loaded, linter, safety, |diagnostic, is_changed| match ids {
            _ if !is_changed && !projects.has(loaded, &diagnostic.path) => Wanted::No,
            Some(ids) if ids.contains(&diagnostic.subject) => Wanted::ByName,
            Some(_) => Wanted::No,
            None => Wanted::InBulk,
        })?;
    }
    let reported = || chosen.iter().flat_map(|loaded| &loaded.diagnostics);
    let unknown = ids.into_iter().flatten().filter(|id| reported().all(|it| it.subject != **id));
    plan.left.extend(unknown.map(|id| (id.clone(), "Nothing is reported on it.".to_owned())));
    Ok(plan)
}

impl Plan {
    pub fn add(
        &mut self,
        loaded: &Loaded,
        linter: &Linter,
        safety: Safety,
        wanted: impl Fn(&Diagnostic, bool) -> Wanted,
    ) -> Result<(), LoadError> {
        let (outcome, project) =
            (linter.fix(&loaded.analysis, safety, wanted)?, loaded.analysis.project());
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
        self.left.extend(outcome.left.into_iter().map(|it| (it.diagnostic.subject, it.reason)));
        Ok(())
    }
}

/// Why some edits must not be made, as the disk is now.
pub fn unwritable(project: &Project, edits: &[FileEdit]) -> Option<String> {
    let error = edits.iter().find_map(|edit| check_writable(project, &edit.path).err())?;
    Some(format!("Nothing can be written, because {error}."))
}

/// Replacing a whole buffer would lose the editor's cursor, marks and folds in it.
fn by_lines(whole: &FileEdit) -> FileEdit {
    let (old, new) = (whole.old_text(), whole.new_text());
    let starts = |text: &str| {
        let ends = text.split_inclusive('\n').scan(0, |end, line| {
            *end += line.len();
            Some(*end)
        });
        std::iter::once(0).chain(ends).collect::<Vec<_>>()
    };
    let (old_starts, new_starts) = (starts(old), starts(&new));
    let old_lines: Vec<_> = old.split_inclusive('\n').collect();
    let new_lines: Vec<_> = new.split_inclusive('\n').collect();
    let diff = TextDiff::from_slices(&old_lines, &new_lines);
    let changes =
        diff.ops().iter().map(|op| op.as_tag_tuple()).filter(|(tag, ..)| *tag != DiffTag::Equal);
    let edits = changes.map(|(_, from, to)| TextEdit {
        span: Span::new(old_starts[from.start] as u32, old_starts[from.end] as u32),
        text: new[new_starts[to.start]..new_starts[to.end]].to_owned(),
    });
    FileEdit::new(whole.path.clone(), whole.before.clone(), edits.collect())
}
