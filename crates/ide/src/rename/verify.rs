//! Makes a rename in memory, to see that nothing but the name changes.

use tsp_unions_overlay::FileEdit;
use tsp_unions_project::{FileId, Severity};
use tsp_unions_semantic::Program;
use tsp_unions_semantic::names::{Names, Occurrence};

use super::Refusal;
use super::family::Family;
use crate::words::place;

pub fn check(
    before: &Names<'_>,
    family: &Family,
    new_name: &str,
    edits: &[FileEdit],
) -> Result<(), Refusal> {
    let project = before.program().project();
    let siblings = family.definitions.iter().filter_map(|&it| before.sibling_named(it, new_name));
    if let Some(sibling) = siblings.min() {
        let name = new_name.to_owned();
        let at = before.locations(sibling).first().copied();
        let at = at.filter(|at| project.file(at.file).origin.is_project());
        let place = at.map_or("a library".to_owned(), |at| place(project, at));
        return Err(Refusal::Taken { name, place });
    }

    let texts = edits.iter().map(|edit| (edit.path.clone(), edit.new_text()));
    let renamed = project.with_texts(texts).map_err(|it| Refusal::Unloadable(it.to_string()))?;
    let renamed = Program::new(renamed);
    let after = Names::new(&renamed);
    // A definition holds no span, so it is the same before and after. Only a use of the old name or
    // of the new one can come to mean something else.
    let uses = |names: &Names<'_>, file: FileId| {
        let both = [&*family.at_cursor.text, new_name];
        let mut uses: Vec<Occurrence> =
            both.iter().flat_map(|it| names.spelled(file, it)).collect();
        uses.sort_by_key(|it| it.name.span);
        uses
    };
    for (file, source) in project.iter() {
        let now = renamed.project().file_at(&source.path).map(|file| uses(&after, file));
        let mut now = now.into_iter().flatten();
        for was in uses(before, file) {
            let is_same = now.next().is_some_and(|now| now.definitions == was.definitions);
            if !is_same && !was.definitions.is_empty() {
                return Err(Refusal::ChangesMeaning { place: place(project, was.location()) });
            }
        }
    }
    check_errors(before.program(), &renamed)
}

/// A name can matter without any reference to it, as when a model has to fit a template's constraint.
fn check_errors(before: &Program, after: &Program) -> Result<(), Refusal> {
    let errors = |program: &Program, file| {
        let all = program.errors(file).into_iter();
        all.filter(|error| error.code.severity() == Severity::Error).collect::<Vec<_>>()
    };
    for (file, source) in after.project().iter().filter(|(_, file)| file.origin.is_project()) {
        let now = errors(after, file);
        let old_file = before.project().file_at(&source.path).filter(|_| !now.is_empty());
        let mut known = old_file.map(|file| errors(before, file)).unwrap_or_default();
        for error in now {
            let Some(index) = known.iter().position(|known| known.code == error.code) else {
                let place = place(after.project(), error.location);
                return Err(Refusal::NewError { place, message: error.message });
            };
            known.swap_remove(index);
        }
    }
    Ok(())
}
