//! Definition, references, and the highlights in one file.

use rustc_hash::FxHashSet;
use tsp_unions_project::{Location, Project};
use tsp_unions_semantic::Program;
use tsp_unions_semantic::names::{Definition, Names, Occurrence, Role};
use tsp_unions_syntax::Span;

use crate::Cursor;

/// A place in a file where the name at the cursor is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Highlight {
    /// The name.
    pub span: Span,
    /// Whether it is declared there.
    pub is_declaration: bool,
}

/// What the name or the import at the cursor leads to. A declared name leads to itself, and a
/// namespace to each statement that opens it.
pub fn definition(program: &Program, Cursor { file, offset }: Cursor) -> Vec<Location> {
    let mut imports = program.ast(file).imports.iter();
    if let Some(import) = imports.find(|import| import.path_span.touches(offset)) {
        let imported = program.project().imported(file, &import.path);
        return imported.map(|file| Location { file, span: Span::default() }).into_iter().collect();
    }
    let names = Names::new(program);
    let meant = names.at(file, offset).map(|name| meant(&name).to_vec()).unwrap_or_default();
    meant.into_iter().flat_map(|definition| names.locations(definition)).collect()
}

/// Every use of what is named at the cursor, in order. `None` if no name there resolves.
pub fn references(
    program: &Program,
    cursor: Cursor,
    with_declarations: bool,
) -> Option<Vec<Location>> {
    let names = Names::new(program);
    let name = names.at(cursor.file, cursor.offset).filter(|it| !it.definitions.is_empty())?;
    let uses =
        program.project().iter().flat_map(|(file, _)| names.uses_in(file, &name.definitions));
    let uses = uses.filter(|found| with_declarations || !declares(found, &name));
    Some(uses.map(|found| found.location()).collect())
}

/// The [`references`], and then those in the files that only other projects have.
pub fn references_in_all<'a>(
    program: &'a Program,
    cursor: Cursor,
    with_declarations: bool,
    others: &[&'a Program],
) -> Option<Vec<(&'a Project, Location)>> {
    let own = references(program, cursor, with_declarations)?;
    let more = others.iter().filter_map(|&other| {
        Some((other, references(other, cursor_in(other, program, cursor)?, with_declarations)?))
    });
    let all = [(program, own)].into_iter().chain(more);
    let all =
        all.flat_map(|(program, found)| found.into_iter().map(|at| (&**program.project(), at)));
    let mut seen = FxHashSet::default();
    Some(
        all.filter(|(project, at)| seen.insert((project.file(at.file).path.clone(), at.span)))
            .collect(),
    )
}

/// The uses of what is named at the cursor in its own file, in order.
pub fn highlights(program: &Program, Cursor { file, offset }: Cursor) -> Vec<Highlight> {
    let names = Names::new(program);
    let Some(name) = names.at(file, offset) else { return Vec::new() };
    let uses = names.uses_in(file, &name.definitions).into_iter();
    uses.map(|it| Highlight { span: it.name.span, is_declaration: declares(&it, &name) }).collect()
}

/// The same name in another project that has the file which declares it.
pub(crate) fn cursor_in(other: &Program, program: &Program, cursor: Cursor) -> Option<Cursor> {
    let at = definition(program, cursor).into_iter().map(|at| (at.file, at.span.start));
    [(cursor.file, cursor.offset)].into_iter().chain(at).find_map(|(file, offset)| {
        let file = program.project().file(file);
        let id = other.project().file_at(&file.path)?;
        let is_same = other.project().file(id).document.text() == file.document.text();
        is_same.then_some(Cursor { file: id, offset })
    })
}

/// What a reader takes a name for. A key means its properties, and itself only if it has none.
pub(crate) fn meant(name: &Occurrence) -> &[Definition] {
    match (name.role, &name.definitions[..]) {
        (Role::Declaration, [own, ..]) => std::slice::from_ref(own),
        (Role::Key, [properties @ .., _]) if !properties.is_empty() => properties,
        (_, all) => all,
    }
}

fn declares(found: &Occurrence, name: &Occurrence) -> bool {
    found.role == Role::Declaration && meant(found).iter().any(|it| name.definitions.contains(it))
}
