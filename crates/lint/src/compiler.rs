//! The errors of the official compiler, as diagnostics with fixes.

use rayon::prelude::*;
use tsp_unions_overlay::FileEdit;
use tsp_unions_project::{
    FileId, Location, Origin, Project, Severity, TextEdit, outline, outlined_packages,
};
use tsp_unions_semantic::{CompilerError, ErrorCode, Program, QuickFix};
use tsp_unions_syntax::Span;
use tsp_unions_syntax::ast::ErrorKind;

use crate::fix::Offer;
use crate::{Diagnostic, Fix, Related, SYNTAX_ERROR, UNRESOLVED};

/// What is said of the related place that causes an error in another file.
const CAUSE: &str = "The cause";

/// Who is to read the compiler's errors.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Audience {
    /// It gets hints on what is unused too, and each error in the file that causes it.
    Editor,
    /// It gets what `tsp compile` prints, so syntax errors have the compiler's codes too.
    CommandLine,
}

/// Drops or recodes our own reports of the faults that the compiler reports too.
pub(crate) fn give_way(project: &Project, audience: Audience, diagnostics: &mut Vec<Diagnostic>) {
    let is_absent = |found: &Diagnostic| {
        let at = found.file.map(|file| Location { file, span: found.span });
        project
            .missing
            .iter()
            .any(|import| Some(import.location) == at && project.fails_compiler(import))
    };
    diagnostics.retain(|found| !(found.code == UNRESOLVED && is_absent(found)));
    if audience == Audience::CommandLine {
        let syntax_errors = diagnostics.iter_mut().filter(|found| found.code == SYNTAX_ERROR);
        syntax_errors.for_each(|found| recode(project, found));
    }
}

/// The errors of the files that a program covers.
pub(crate) fn errors(program: &Program, audience: Audience) -> Vec<Diagnostic> {
    let project = program.project();
    let files: Vec<FileId> =
        project.iter().map(|(id, _)| id).filter(|&id| program.covers(id)).collect();
    let in_files = || files.par_iter().flat_map_iter(|&file| program.errors(file)).collect();
    let errors: Vec<_> = match (&*files, audience) {
        (&[only], _) => program.errors(only),
        // An editor shows what can be found from the part of the project around each file.
        (_, Audience::Editor) => in_files(),
        (_, Audience::CommandLine) => {
            let (between, mut errors) = rayon::join(|| program.errors_between_files(), in_files);
            errors.extend(between);
            errors
        }
    };
    let is_wanted = |error: &CompilerError| {
        audience == Audience::Editor || error.code.severity() != Severity::Hint
    };
    errors.into_iter().filter(is_wanted).map(|error| diagnostic(project, audience, error)).collect()
}

fn recode(project: &Project, found: &mut Diagnostic) {
    let Some(document) = found.file.map(|file| &project.file(file).document) else { return };
    let errors = &document.ast().errors;
    let error = errors.iter().find(|it| it.span == found.span && it.kind == ErrorKind::Invalid);
    if let Some((code, span)) =
        error.and_then(|error| ErrorCode::of_syntax_error(error, document.text()))
    {
        (found.code, found.span) = (code.name().to_owned(), span);
        (found.start, found.end) = (document.position(span.start), document.position(span.end));
    }
}

fn diagnostic(project: &Project, audience: Audience, mut error: CompilerError) -> Diagnostic {
    let origin = |at: &Location| project.file(at.file).origin;
    let is_printed =
        |at: &Location| audience == Audience::CommandLine && origin(at) != Origin::Builtin;
    // Most formats have no related places, and nobody can mend the library.
    if error.elsewhere.is_some_and(|at| is_printed(&at) && origin(&at) == Origin::Library) {
        let cause = project.file(error.location.file);
        let start = cause.document.position(error.location.span.start);
        let path = project.relative(&cause.path);
        error.message +=
            &format!(" The cause is at {path}:{}:{}.", start.line + 1, start.column + 1);
    }
    let (at, other) = match error.elsewhere {
        Some(at) if is_printed(&at) => (at, Some((error.location, CAUSE))),
        elsewhere => (error.location, elsewhere.map(|at| (at, "Where the compiler reports it"))),
    };
    let others =
        other.into_iter().chain(error.related.iter().map(|(at, text)| (*at, text.as_str())));
    let has_fixes = !error.fixes.is_empty() || error.unknown_name.is_some();
    Diagnostic {
        is_compiler_error: true,
        related: others
            .map(|(location, text)| Related { location, message: text.to_owned() })
            .collect(),
        offers: has_fixes.then(|| Offer::Compiler(Box::new(error.clone()))).into_iter().collect(),
        ..Diagnostic::new(project, error.code.name(), error.code.severity(), error.message, at)
    }
}

/// A person chooses among them, so none is applied in bulk.
pub(crate) fn fixes(program: &Program, error: &CompilerError) -> Vec<Fix> {
    let project = program.project();
    let file = project.file(error.location.file);
    let fix = |QuickFix { id, title, edits, .. }| {
        let edits = edits.into_iter().map(|(span, text): (Span, String)| TextEdit { span, text });
        let edit =
            FileEdit::new(file.path.to_path_buf(), Some(file.document.clone()), edits.collect());
        Fix::new(id, title, vec![edit]).for_review()
    };
    imports(program, error).into_iter().chain(error.fixes.iter().cloned()).map(fix).collect()
}

/// The imports that would bring an unknown name: of a file near the project, or of a well-known package.
fn imports(program: &Program, error: &CompilerError) -> Vec<QuickFix> {
    let (project, Some((name, _))) = (program.project(), &error.unknown_name) else {
        return Vec::new();
    };
    let importer = &project.file(error.location.file).path;
    let files = project.unimported_files_with(name).into_iter();
    let files = files.map(|(path, document)| (project.import_specifier(importer, &path), document));
    let packages = outlined_packages().filter(|package| !project.imports_package(package));
    let packages = packages.filter_map(|package| Some((package.to_owned(), outline(package)?)));
    let fixes = files
        .chain(packages)
        .filter_map(|(specifier, document)| program.import_fix(error, &specifier, document.ast()));
    fixes.take(4).collect()
}

/// The fixes that correct the spelling of a name that does not resolve, within some text.
pub(crate) fn respellings(program: &Program, at: Location) -> Vec<Fix> {
    let is_meant = |error: &CompilerError| {
        error.code == ErrorCode::InvalidRef && at.span.contains(error.location.span)
    };
    program
        .errors(at.file)
        .iter()
        .filter(|error| is_meant(error))
        .flat_map(|error| fixes(program, error))
        .collect()
}

impl Diagnostic {
    /// What causes an error that the compiler places in another file, such as the use of a template.
    pub fn cause(&self) -> Option<Location> {
        let first = self.related.first().filter(|_| self.is_compiler_error)?;
        (first.message == CAUSE).then_some(first.location)
    }

    /// Whether it marks code that nothing needs, which an editor shows faded.
    pub fn is_unnecessary(&self) -> bool {
        self.is_compiler_error && self.severity == Severity::Hint
    }

    /// Whether it marks the use of something deprecated, which an editor strikes through.
    pub fn is_deprecation(&self) -> bool {
        self.code == ErrorCode::Deprecated.name()
    }
}
