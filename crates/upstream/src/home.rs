//! Where a new parent model goes, so that every entry that compiled before still does.

use rustc_hash::FxHashSet;
use tsp_unions_project::{FileId, Project};
use tsp_unions_semantic::{DeclRef, NamespaceId, Program};
use tsp_unions_syntax::ast::Meta;
use tsp_unions_syntax::{Span, quote_string};

use crate::patch::Patch;
use crate::print::formatted;
use crate::spell::{Speller, dotted};
use crate::words::{Names, indent_at, pascal};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Home {
    /// Before a statement: the union's, or a variant's.
    Before(DeclRef),
    /// In a file of its own beside this statement's, which the files of the variants then import.
    NewFile(DeclRef),
}

impl Home {
    pub fn namespace(self, program: &Program) -> NamespaceId {
        let (Self::Before(decl) | Self::NewFile(decl)) = self;
        program.namespace_of(decl)
    }

    pub fn speller(self, program: &Program) -> Speller<'_> {
        match self {
            Self::Before(decl) => Speller::beside(program, decl),
            Self::NewFile(_) => Speller::alone(program, self.namespace(program)),
        }
    }

    /// Whether a file can use the parent model, whichever entry it is compiled from.
    pub fn serves(self, project: &Project, file: FileId) -> bool {
        let Self::Before(decl) = self else { return true };
        let (mut seen, mut pending) = (FxHashSet::from_iter([file]), vec![file]);
        while let Some(next) = pending.pop() {
            pending
                .extend(project.file(next).imports.iter().filter(|&&import| seen.insert(import)));
        }
        seen.contains(&decl.file)
    }
}

/// Adds declarations before a statement and the comments that lead up to it.
pub(crate) fn insert_before(
    patch: &mut Patch,
    program: &Program,
    decl: DeclRef,
    declarations: &[String],
) {
    let text = program.project().file(decl.file).document.text();
    let start = with_comments(text, extent(program[decl].span, &program[decl].meta).start);
    let indent = indent_at(text, start);
    for declaration in declarations {
        patch.insert(decl.file, start, format!("{}\n\n{indent}", formatted(declaration, indent)));
    }
}

/// Adds a file with one declaration beside a statement's, and imports it into some files.
pub(crate) fn create(
    patch: &mut Patch,
    program: &Program,
    beside: DeclRef,
    name: &str,
    declaration: &str,
    importers: impl IntoIterator<Item = FileId>,
) {
    let (project, path) = (program.project(), program.symbols().path(program.namespace_of(beside)));
    let neighbour = project.file(beside.file);
    let file_name = format!("{}.base.tsp", Names::default().take_file(&pascal(name)));
    let upstream = project.upstream_path(beside.file);
    let folder = &upstream[..upstream.rfind('/').map_or(0, |at| at + 1)];
    let heading = match path.is_empty() {
        true => String::new(),
        false => format!("namespace {};\n\n", dotted(path.iter().map(|name| name.as_str()))),
    };
    let text = format!("{heading}{}\n", formatted(declaration, ""))
        .replace('\n', neighbour.document.line_end());
    patch.created = Some((format!("{folder}{file_name}"), text));

    for file in importers.into_iter().collect::<FxHashSet<_>>() {
        let (source, ast) = (project.file(file), program.ast(file));
        let specifier =
            project.import_specifier(&source.path, &neighbour.path.with_file_name(&file_name));
        let statement = format!("import {};", quote_string(&specifier));
        if let Some(last) = ast.imports.last() {
            patch.insert(file, last.span.end, format!("\n{statement}"));
            continue;
        }
        let scopes = ast.scopes.values().skip(1).map(|scope| extent(scope.span, &scope.meta));
        let usings = ast.scopes.values().flat_map(|scope| &scope.usings).map(|using| using.span);
        let augments = ast.augments.iter().map(|augment| extent(augment.span, &augment.meta));
        let spans = scopes
            .chain(usings)
            .chain(augments)
            .chain(ast.decls.values().map(|decl| extent(decl.span, &decl.meta)));
        let first = spans.map(|span| span.start).min().unwrap_or(0);
        patch.insert(file, with_comments(source.document.text(), first), statement + "\n\n");
    }
}

/// A statement with its doc comment and directives.
pub(crate) fn extent(span: Span, meta: &Meta) -> Span {
    meta.directives.iter().map(|directive| directive.span).chain(meta.doc).fold(span, Span::cover)
}

/// The start of the `//` comments on the lines directly above a statement.
fn with_comments(text: &str, mut start: u32) -> u32 {
    loop {
        let Some(above) = text[..start as usize].trim_end_matches([' ', '\t']).strip_suffix('\n')
        else {
            return start;
        };
        let line = above.rsplit('\n').next().unwrap_or_default().trim_start();
        // It could be the last line of a block comment or of a string.
        if !line.starts_with("//") || line.contains("*/") || line.contains("\"\"\"") {
            return start;
        }
        start = (above.len() - line.len()) as u32;
    }
}
