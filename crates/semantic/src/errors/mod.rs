//! What the official compiler would report in one file. The pass reads the types that the check
//! has made, evaluates nothing itself, and says nothing where it cannot be sure.

// What the rules share.
mod certainty;
mod code;
mod entity;
mod fixes;
mod pass;
mod relation;
mod spelling;

// The rules, by family.
mod arguments;
mod augments;
mod calls;
mod cycles;
mod declarations;
mod decorators;
mod directives;
mod discriminators;
mod expressions;
mod imports;
mod libraries;
mod models;
mod names;
mod paging;
mod standard;
mod syntax;
mod templates;

use tsp_unions_project::{FileId, Location};
use tsp_unions_syntax::Span;

pub use self::code::ErrorCode;
pub use self::fixes::QuickFix;
use self::pass::{Pass, Place};
use crate::{DeclRef, NameKind, Program, Type};

/// An error, a warning or a hint of the official compiler.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CompilerError {
    /// Which one it is.
    pub code: ErrorCode,
    /// What is wrong, in sentences, with code in backticks.
    pub message: String,
    /// Where, in the file that was asked about.
    pub location: Location,
    /// Where the compiler puts it, if that is another file, such as that of a template which this one misuses.
    pub elsewhere: Option<Location>,
    /// Other places that bear on it, each with what is there.
    pub related: Vec<(Location, String)>,
    /// The edits to this file that may mend it, the likeliest first.
    pub fixes: Vec<QuickFix>,
    /// The name that is not declared, which an `import` may bring.
    pub unknown_name: Option<(smol_str::SmolStr, NameKind)>,
}

impl Program {
    /// What the compiler reports in one of the user's files, by position, apart from syntax errors.
    ///
    /// The work is done on each call, and grows with the file and not with the project.
    pub fn errors(&self, file: FileId) -> Vec<CompilerError> {
        let (pass, ast) = (Pass::new(self, file), self.ast(file));
        for (id, scope) in ast.scopes.iter() {
            let place = Place::new(&pass, file, id);
            imports::check_scope(place, scope);
            declarations::check_namespace(place, scope);
            for &decl in &scope.decls {
                match place.is_sound(ast[decl].span) {
                    true => declarations::check_statement(place, DeclRef { file, decl }),
                    false => models::check_damaged(place, &ast[decl].kind),
                }
            }
        }
        for augment in &ast.augments {
            augments::check(Place::new(&pass, file, augment.scope), augment);
        }
        imports::check_file(&pass);
        if !pass.has_error() {
            libraries::http::check_file(&pass);
        }

        let mut errors = directives::apply_suppressions(&pass);
        errors.sort_by_key(|error| (error.location, error.elsewhere, error.code));
        errors.dedup_by(|a, b| {
            (a.location, a.elsewhere, &a.message) == (b.location, b.elsewhere, &b.message)
        });
        errors
    }

    /// The errors that [`Self::errors`] leaves out since they take the whole project: those of
    /// operations in different files that have the same route. There are none for a [part](Self::around).
    pub fn errors_between_files(&self) -> Vec<CompilerError> {
        let files = self.project().iter().map(|(id, _)| id).filter(|&id| self.covers(id));
        let pass = Pass::new(self, self.project().entry);
        libraries::http::clashes_between(&pass, &files.collect::<Vec<_>>())
    }

    /// Whether the first parameter of a `dec` admits a type. It is true also where that is not known.
    pub fn decorator_accepts(&self, decorator: DeclRef, target: Type) -> bool {
        decorators::accepts(&Pass::new(self, decorator.file), decorator, target)
    }
}

impl CompilerError {
    fn new(code: ErrorCode, file: FileId, span: Span, message: impl Into<String>) -> Self {
        Self {
            code,
            message: message.into(),
            location: Location { file, span },
            elsewhere: None,
            related: Vec::new(),
            fixes: Vec::new(),
            unknown_name: None,
        }
    }

    fn with_fix(mut self, fix: QuickFix) -> Self {
        self.fixes.push(fix);
        self
    }

    /// Moves it to a place in the file that was asked about, if it lies in another.
    fn blamed_on(mut self, cause: Location) -> Self {
        if self.location.file != cause.file {
            self.elsewhere = self.elsewhere.or(Some(self.location));
            self.location = cause;
            self.fixes.clear();
        }
        self
    }
}
