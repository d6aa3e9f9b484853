//! Definition and references.

use tsp_unions_ide::Source;
use tsp_unions_project::{FileId, Location};
use tsp_unions_semantic::Program;
use tsp_unions_syntax::Span;

/// What the name or the import at an offset leads to. A declared name leads to itself.
pub fn definition(program: &Program, file: FileId, offset: u32) -> Option<Location> {
    let ast = program.ast(file);
    if let Some(import) = ast.imports.iter().find(|import| import.path_span.touches(offset)) {
        let file = program.project().imported(file, &import.path)?;
        return Some(Location { file, span: Span::default() });
    }
    let references = program.references().iter();
    let mut here =
        references.filter(|it| it.location.file == file && it.location.span.touches(offset));
    if let Some(reference) = here.next() {
        return Some(reference.definition);
    }
    let declarations = ast.decls.values();
    let declarations =
        declarations.flat_map(|it| it.name.iter().chain(it.params.iter().map(|it| &it.name)));
    let namespaces = ast.scopes.values().flat_map(|scope| &scope.path);
    let mut names =
        declarations.chain(ast.members.values().filter_map(|it| it.name())).chain(namespaces);
    names.find(|name| name.span.touches(offset)).map(|name| Location { file, span: name.span })
}

/// Every use in the user's files of what is named at an offset, in order.
pub fn references(
    source: Source<'_>,
    offset: u32,
    with_declaration: bool,
) -> Option<Vec<Location>> {
    let definition = definition(source.analysis.program(), source.file, offset)
        .filter(|at| !at.span.is_empty())?;
    let references = source.analysis.program().references().iter();
    let uses = references.filter(|it| it.definition == definition).map(|it| it.location);
    let mut found: Vec<_> = uses.chain(with_declaration.then_some(definition)).collect();
    found.sort();
    found.dedup();
    Some(found)
}
