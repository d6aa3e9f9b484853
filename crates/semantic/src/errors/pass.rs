//! One run over a file, and the place that it has come to.

use std::cell::{Cell, RefCell};

use rustc_hash::FxHashSet;
use tsp_unions_project::{FileId, Location, Severity};
use tsp_unions_syntax::Span;
use tsp_unions_syntax::ast::{Ast, ExprId, ExprKind, ScopeId};

use super::certainty::Certainty;
use super::entity::{Entity, Written};
use super::relation::Relation;
use super::{CompilerError, ErrorCode};
use crate::{DeclRef, NamespaceId, Program, Type};

/// What has been found so far in one file.
pub(super) struct Pass<'a> {
    pub program: &'a Program,
    pub file: FileId,
    pub relation: Relation<'a>,
    pub usage: RefCell<Usage>,
    /// How many more times it may search all names, or all of the file, for a suggestion.
    pub searches: Allowance,
    /// How many more uses of templates it may follow into their bodies.
    pub instances: Allowance,
    /// How many more types it may look at that stand beside one, such as the other variants of a base.
    pub siblings: Allowance,
    errors: RefCell<Vec<CompilerError>>,
}

/// What the names of the file have been found to need.
#[derive(Default)]
pub(super) struct Usage {
    /// The namespaces that a name was found in by way of a `using`.
    pub namespaces: FxHashSet<NamespaceId>,
    /// Template parameters, by their template and their index.
    pub parameters: FxHashSet<(DeclRef, usize)>,
    /// Whether some name was not found, and so may need any `using`.
    pub has_unknown_name: bool,
}

/// A count that runs down.
pub(super) struct Allowance(Cell<u32>);

impl Allowance {
    pub fn new(count: u32) -> Self {
        Self(Cell::new(count))
    }

    /// Uses one up, unless none is left.
    pub fn take(&self) -> bool {
        self.0.replace(self.0.get().saturating_sub(1)) > 0
    }
}

impl<'a> Pass<'a> {
    pub fn new(program: &'a Program, file: FileId) -> Self {
        Self {
            program,
            file,
            relation: Relation::new(program),
            usage: RefCell::default(),
            searches: Allowance::new(200),
            instances: Allowance::new(5_000),
            siblings: Allowance::new(2_000_000),
            errors: RefCell::default(),
        }
    }

    pub fn certainty(&self) -> &Certainty<'a> {
        &self.relation.certainty
    }

    pub fn add(&self, error: CompilerError) {
        self.errors.borrow_mut().push(error);
    }

    pub fn has_error(&self) -> bool {
        self.errors.borrow().iter().any(|error| error.code.severity() == Severity::Error)
    }

    /// Whether `check` adds an error, and not only warnings.
    pub fn fails(&self, check: impl FnOnce()) -> bool {
        let before = self.errors.borrow().len();
        check();
        self.errors.borrow()[before..].iter().any(|it| it.code.severity() == Severity::Error)
    }

    /// Takes back the errors that are added while `check` runs.
    pub fn capture(&self, check: impl FnOnce()) -> Vec<CompilerError> {
        let before = self.errors.borrow().len();
        check();
        self.errors.borrow_mut().split_off(before)
    }

    pub fn take_errors(&self) -> Vec<CompilerError> {
        self.errors.take()
    }
}

/// Where some syntax stands. In the body of a template that the file uses, that may be another file.
#[derive(Clone, Copy)]
pub(super) struct Place<'a> {
    pub pass: &'a Pass<'a>,
    pub program: &'a Program,
    pub ast: &'a Ast,
    pub file: FileId,
    pub scope: ScopeId,
    /// The type of the statement around it.
    pub owner: Option<Type>,
    pub template: Option<&'a Template<'a>>,
    /// Whether it is in something deprecated, which may use other deprecated things.
    pub is_deprecated: bool,
}

/// A template around a [`Place`].
pub(super) struct Template<'a> {
    pub decl: DeclRef,
    /// One for each parameter, where an instance is checked and not the template as it is written.
    pub arguments: Option<&'a [Entity]>,
    /// How many instances lead to this one.
    pub depth: u32,
    /// The interface around a templated operation.
    pub outer: Option<&'a Template<'a>>,
}

impl<'a> Place<'a> {
    pub fn new(pass: &'a Pass<'a>, file: FileId, scope: ScopeId) -> Self {
        let (program, ast) = (pass.program, pass.program.ast(file));
        Self { pass, program, ast, file, scope, owner: None, template: None, is_deprecated: false }
    }

    pub fn certainty(self) -> &'a Certainty<'a> {
        self.pass.certainty()
    }

    pub fn relation(self) -> &'a Relation<'a> {
        &self.pass.relation
    }

    /// Whether a statement has no syntax error, so that its `Ast` is what its author meant.
    pub fn is_sound(self, statement: Span) -> bool {
        !self.certainty().is_damaged(self.location(statement))
    }

    fn templates(self) -> impl Iterator<Item = &'a Template<'a>> {
        std::iter::successors(self.template, |template| template.outer)
    }

    /// Whether it is in a template that has no arguments yet, where the compiler runs no decorator.
    pub fn is_generic(self) -> bool {
        self.templates().any(|template| template.arguments.is_none())
    }

    /// Whether it is in the body of a template that is checked again, with the arguments of one use.
    pub fn is_in_instance(self) -> bool {
        self.templates().any(|template| template.arguments.is_some())
    }

    /// The same place, where the use of something deprecated is reported in any case.
    pub fn undeprecated(self) -> Self {
        Self { is_deprecated: false, ..self }
    }

    /// The template that has a parameter of some name, and the index of that.
    pub fn parameter(self, name: &str) -> Option<(&'a Template<'a>, usize)> {
        self.templates().find_map(|template| {
            let params = &self.program[template.decl].params;
            Some((template, params.iter().position(|param| param.name.text == name)?))
        })
    }

    pub fn entity(self, expr: ExprId) -> Entity {
        if self.template.is_some()
            && let ExprKind::Reference { path, .. } = &self.ast[expr].kind
            && let [only] = &*path.0
            && let Some((template, index)) = self.parameter(&only.name.text)
        {
            let open = Entity::Parameter(template.decl, index);
            return template.arguments.map_or(open, |arguments| arguments[index]);
        }
        match self.is_own() {
            true => self.certainty().entity(self.written(expr)),
            // What is evaluated of a library's template depends on the other files.
            false => Entity::Unsure,
        }
    }

    /// What an expression denotes where a type belongs, if that is sure.
    pub fn type_of(self, expr: ExprId) -> Option<Type> {
        match self.entity(expr) {
            Entity::Literal(shape) => shape.as_type(self.program),
            Entity::Type(ty) => Some(ty),
            _ => None,
        }
    }

    pub fn is_own(self) -> bool {
        self.program.project().file(self.file).origin.is_project()
    }

    pub fn written(self, expr: ExprId) -> Written {
        Written { file: self.file, expr }
    }

    pub fn location(self, span: Span) -> Location {
        Location { file: self.file, span }
    }

    /// Where the compiler points at an expression: at the name, if it has one.
    pub fn focus(self, expr: ExprId) -> Span {
        match &self.ast[expr].kind {
            ExprKind::Reference { path, .. } => path.span(),
            &ExprKind::Declaration(decl) => {
                self.program.name_location(DeclRef { file: self.file, decl }).span
            }
            _ => self.with_parentheses(self.ast[expr].span),
        }
    }

    /// Widens some text by the parentheses that only group it, and are not those of a call.
    pub fn with_parentheses(self, mut span: Span) -> Span {
        let text = self.program.project().file(self.file).document.text();
        while let Some(before) = text[..span.start as usize].trim_end().strip_suffix('(')
            && let Some(after) = text[span.end as usize..].trim_start().strip_prefix(')')
            && before.trim_end().ends_with(['(', '[', '<', ',', ':', '=', '|', '&'])
        {
            span = Span::new(before.len() as u32, (text.len() - after.len()) as u32);
        }
        span
    }

    /// The start of some source text, in backticks.
    pub fn quote(self, span: Span) -> String {
        format!("`{}`", crate::problem::excerpt(self.program.text(self.location(span))))
    }

    /// The start of an expression, in backticks. In an instance, a parameter gives way to its argument.
    pub fn describe(self, expr: ExprId) -> String {
        match self.type_of(expr).filter(|&ty| self.is_in_instance() && !self.program.is_generic(ty))
        {
            Some(ty) => self.show(ty),
            None => self.quote(self.ast[expr].span),
        }
    }

    /// A type, in backticks.
    pub fn show(self, ty: Type) -> String {
        self.relation().show(ty.into())
    }

    pub fn error(self, code: ErrorCode, span: Span, message: impl Into<String>) -> CompilerError {
        CompilerError::new(code, self.file, span, message)
    }

    pub fn report(self, code: ErrorCode, span: Span, message: impl Into<String>) {
        self.pass.add(self.error(code, span, message));
    }

    /// Reports where a type is written, or at `cause` if that is another file.
    pub fn report_on(self, code: ErrorCode, ty: Type, cause: Span, message: impl Into<String>) {
        let at = self.program.location(ty).unwrap_or(self.location(cause));
        let error = CompilerError::new(code, at.file, at.span, message);
        self.pass.add(error.blamed_on(self.location(cause)));
    }
}
