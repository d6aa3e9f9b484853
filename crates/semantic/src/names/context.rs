//! What is in scope at a place.

use std::rc::Rc;

use smol_str::SmolStr;
use tsp_unions_project::FileId;
use tsp_unions_syntax::Span;
use tsp_unions_syntax::ast::{Ast, ScopeId, ScopeKind};

use super::{Definition, Meaning, Names};
use crate::{DeclRef, Found, NameKind, NamespaceId, Symbol};

/// A place in a file, as far as it decides what names mean: its namespace statement and the
/// templates around it.
#[derive(Clone, Debug)]
pub struct Context {
    pub(super) file: FileId,
    scope: ScopeId,
    template: Option<Rc<Template>>,
}

/// The innermost template around a place.
#[derive(Debug)]
struct Template {
    decl: DeclRef,
    /// One for each parameter if the place was reached through an instance, and otherwise none.
    arguments: Vec<Option<Meaning>>,
    outer: Option<Rc<Template>>,
}

/// A name that a namespace declares, seen from some [`Context`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Declared<'a> {
    /// The name.
    pub name: &'a SmolStr,
    /// The namespace that it is directly in.
    pub namespace: NamespaceId,
    /// What it stands for in that namespace.
    pub definition: Definition,
    /// What the bare name finds from the context, which may be something else.
    pub found: Found,
}

impl Declared<'_> {
    /// Whether the bare name refers to it.
    pub fn is_in_scope(&self) -> bool {
        matches!(self.found, Found::One(symbol) if Definition::from(symbol) == self.definition)
    }
}

impl Context {
    /// Directly in a namespace statement, or at the top of a file.
    pub(super) fn new(file: FileId, scope: ScopeId) -> Self {
        Self { file, scope, template: None }
    }

    /// The file that it is in.
    pub fn file(&self) -> FileId {
        self.file
    }

    /// The namespace statement that it is in.
    pub fn scope(&self) -> ScopeId {
        self.scope
    }

    fn templates(&self) -> impl Iterator<Item = &Template> {
        std::iter::successors(self.template.as_deref(), |template| template.outer.as_deref())
    }

    /// The same place in an instance of `decl`, which has to be its innermost template.
    pub(super) fn with_arguments(self, decl: DeclRef, arguments: Vec<Option<Meaning>>) -> Self {
        let Some(template) = self.template.as_ref().filter(|it| it.decl == decl) else {
            return self;
        };
        let template = Template { decl, arguments, outer: template.outer.clone() };
        Self { template: Some(Rc::new(template)), ..self }
    }

    /// What an instance gives for a template's parameter. The outer `None` is for a place that was
    /// not reached through an instance, and the inner one for an argument that is left out.
    pub(super) fn argument(&self, decl: DeclRef, index: usize) -> Option<Option<&Meaning>> {
        let template = self.templates().find(|template| template.decl == decl)?;
        template.arguments.get(index).map(Option::as_ref)
    }
}

impl<'a> Names<'a> {
    /// The context of the character at an offset.
    pub fn context_at(&self, file: FileId, offset: u32) -> Context {
        let scopes = self.program.ast(file).scopes.iter().rev();
        let mut around = scopes.filter(|(_, scope)| {
            scope.span.start <= offset
                && (offset < scope.span.end || scope.kind != ScopeKind::Block)
        });
        let context = Context::new(file, around.next().map_or(Ast::ROOT, |(id, _)| id));
        let around = self.declarations_around(file, Span::new(offset, offset + 1));
        around.into_iter().fold(context, |context, decl| self.enter(&context, decl))
    }

    /// The context inside a declaration that is written in another context.
    pub(super) fn enter(&self, outer: &Context, decl: DeclRef) -> Context {
        if self.program[decl].params.is_empty() {
            return outer.clone();
        }
        let template = Template { decl, arguments: Vec::new(), outer: outer.template.clone() };
        Context { template: Some(Rc::new(template)), ..*outer }
    }

    /// The parameters of the templates around a place, innermost first.
    pub fn template_parameters(&self, context: &Context) -> impl Iterator<Item = Definition> {
        context.templates().flat_map(|&Template { decl, .. }| {
            let indices = 0..self.program[decl].params.len();
            indices.map(move |index| Definition::TemplateParameter(decl, index))
        })
    }

    /// Every name of a kind that any namespace declares, in scope or not, in no order.
    pub fn declared(
        &self,
        context: &Context,
        kind: NameKind,
    ) -> impl Iterator<Item = Declared<'a>> {
        let symbols = self.program.symbols();
        let lookup = symbols.lookup(context.file, context.scope);
        symbols.names(kind).filter_map(move |(namespace, name)| {
            let Found::One(symbol) = symbols.member(namespace, name, kind) else { return None };
            let found = symbols.find(lookup, name, kind);
            Some(Declared { name, namespace, definition: symbol.into(), found })
        })
    }

    /// What a name with nothing before it means.
    pub fn find(&self, context: &Context, name: &str, kind: NameKind) -> Option<Meaning> {
        let mut parameters = self.template_parameters(context).filter(|_| kind == NameKind::Plain);
        if let Some(parameter) = parameters.find(|&it| self.name(it) == Some(name)) {
            return Some(Meaning::named(parameter, context));
        }
        let symbols = self.program.symbols();
        self.found(symbols.find(symbols.lookup(context.file, context.scope), name, kind), context)
    }

    /// Whether a name with nothing before it means anything, or several things.
    pub fn is_taken(&self, context: &Context, name: &str, kind: NameKind) -> bool {
        let symbols = self.program.symbols();
        symbols.find(symbols.lookup(context.file, context.scope), name, kind) != Found::Nothing
            || self.find(context, name, kind).is_some()
    }

    /// What the first name of a `using` means. That comes before what the `using` itself brings
    /// into scope, and at the top of a file, before the file's own namespace.
    pub(super) fn find_used(&self, context: &Context, name: &str) -> Option<Meaning> {
        let symbols = self.program.symbols();
        let mut lookup = symbols.lookup(context.file, context.scope).clone();
        match self.program.ast(context.file)[context.scope].kind {
            ScopeKind::File => lookup = Default::default(),
            ScopeKind::FileNamespace => lookup.usings.clear(),
            ScopeKind::Block => lookup.levels.iter_mut().take(1).for_each(|it| it.usings.clear()),
        }
        let found = self.found(symbols.find(&lookup, name, NameKind::Plain), context);
        found.or_else(|| self.find(context, name, NameKind::Plain))
    }

    pub(super) fn found(&self, found: Found, from: &Context) -> Option<Meaning> {
        let Found::One(symbol) = found else { return None };
        let context = match symbol {
            Symbol::Decl(decl) => {
                self.enter(&Context::new(decl.file, self.program[decl].scope), decl)
            }
            _ => from.clone(),
        };
        Some(Meaning::named(symbol.into(), &context))
    }
}
