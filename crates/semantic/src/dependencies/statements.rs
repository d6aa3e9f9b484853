//! Reduces a file to its statements, each with the declarations that it names.

use rustc_hash::FxHashSet;
use smallvec::SmallVec;
use smol_str::SmolStr;
use tsp_unions_project::{FileId, Project};
use tsp_unions_syntax::Span;
use tsp_unions_syntax::ast::{Ast, Decl, DeclId, DeclKind, ExprId, ExprKind, Path, ScopeId};

use super::Items;
use crate::{DeclRef, Found, NameKind, NamespaceId, Symbol, Symbols};

/// A declaration by its name. It holds no place, so it stays the same through edits.
pub(super) type Item = (NamespaceId, SmolStr);

#[derive(Debug, Default)]
pub(super) struct FileStatements {
    /// In source order.
    pub statements: Vec<Statement>,
    /// The positions of those that change a namespace or a library, which every slice has.
    pub global: Vec<u32>,
    /// Whether any has an [`Effect::Indirect`].
    pub has_indirect: bool,
    /// Every name that was looked up for them, whether it was found or not.
    pub names: FxHashSet<SmolStr>,
}

#[derive(Debug)]
pub(super) struct Statement {
    pub kind: StatementKind,
    /// The index of its [`Item`].
    pub declares: Option<usize>,
    pub links: SmallVec<[Link; 2]>,
    pub effect: Effect,
    /// Whether it is a template whose instances may extend a model, so that each use adds a derived model.
    pub makes_derived: bool,
    span: Span,
    scope: ScopeId,
}

/// The syntax of a [`Statement`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum StatementKind {
    Declaration(DeclId),
    /// By its position among the augments of its file.
    Augment(usize),
    /// The decorators of a namespace statement.
    Namespace(ScopeId),
}

/// A declaration that a statement names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Link {
    /// The index of its [`Item`].
    pub item: usize,
    pub tie: Tie,
}

/// What a statement does with a declaration that it names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Tie {
    /// It augments or extends it, or gives it another name under which that can be done.
    Changes,
    /// It holds, copies or reads it, which leaves the declaration as it is.
    Uses,
}

/// Which declarations a statement can change.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Effect {
    /// Those that it is tied to by [`Tie::Changes`].
    Named,
    /// One that it need not name itself, as `@@doc(A.b::type.c)` and `model A<T> extends T` do.
    Indirect,
    /// A namespace, and so all that is in it.
    Namespace,
    /// A type of a library, whose users are not known.
    Library,
}

impl FileStatements {
    pub fn read(project: &Project, symbols: &Symbols, file: FileId, items: &mut Items) -> Self {
        let ast = project.file(file).document.ast();
        let found = Self { statements: list(ast), ..Self::default() };
        let mut reader = Reader { project, symbols, file, ast, items, found };
        reader.note_declared();
        for (_, expr) in ast.exprs.iter() {
            if let ExprKind::Reference { path, .. } | ExprKind::Call { callee: path, .. } =
                &expr.kind
            {
                reader.link(path, Tie::Uses);
            }
        }
        ast.decls.values().for_each(|decl| reader.note_changes(decl));
        ast.augments.iter().for_each(|augment| reader.note_target(augment.target));
        let mut found = reader.found;
        for (index, statement) in (0..).zip(&mut found.statements) {
            statement.links.sort();
            statement.links.dedup_by_key(|link| link.item);
            let is_global = matches!(statement.effect, Effect::Namespace | Effect::Library);
            found.global.extend(is_global.then_some(index));
            found.has_indirect |= statement.effect == Effect::Indirect;
        }
        found
    }
}

/// The statements of a file, as yet without links.
fn list(ast: &Ast) -> Vec<Statement> {
    let statement = |kind, span, scope, effect| Statement {
        kind,
        declares: None,
        links: SmallVec::new(),
        effect,
        makes_derived: false,
        span,
        scope,
    };
    let mut all = Vec::with_capacity(ast.decls.len() + ast.augments.len());
    for (id, scope) in ast.scopes.iter() {
        let decorators = scope.meta.decorators.iter().map(|it| it.span).reduce(Span::cover);
        let kind = StatementKind::Namespace(id);
        all.extend(decorators.map(|span| statement(kind, span, id, Effect::Namespace)));
        all.extend(scope.decls.iter().map(|&decl| {
            statement(StatementKind::Declaration(decl), ast[decl].span, id, Effect::Named)
        }));
    }
    all.extend(ast.augments.iter().enumerate().map(|(index, augment)| {
        statement(StatementKind::Augment(index), augment.span, augment.scope, Effect::Named)
    }));
    all.sort_by_key(|statement| statement.span.start);
    all
}

struct Reader<'a> {
    project: &'a Project,
    symbols: &'a Symbols,
    file: FileId,
    ast: &'a Ast,
    items: &'a mut Items,
    found: FileStatements,
}

impl<'a> Reader<'a> {
    fn note_declared(&mut self) {
        for index in 0..self.found.statements.len() {
            let StatementKind::Declaration(decl) = self.found.statements[index].kind else {
                continue;
            };
            if !matches!(self.ast[decl].kind, DeclKind::Decorator) {
                self.found.statements[index].declares =
                    self.item(DeclRef { file: self.file, decl });
            }
        }
    }

    fn note_changes(&mut self, decl: &Decl) {
        match &decl.kind {
            DeclKind::Model { is, extends, .. } => {
                is.iter().chain(extends).for_each(|&source| self.note_source(decl, source));
            }
            DeclKind::Interface { extends, .. } => {
                extends.iter().for_each(|&source| self.note_source(decl, source));
            }
            &DeclKind::Alias(value) => self.note_source(decl, value),
            _ => {}
        }
    }

    /// Notes what a declaration extends, copies whole, or is an alias for.
    fn note_source(&mut self, decl: &Decl, source: ExprId) {
        let ExprKind::Reference { path, .. } = &self.ast[source].kind else { return };
        self.link(path, Tie::Changes);
        let starts_with = |name: &SmolStr| path.0.first().is_some_and(|it| it.name.text == *name);
        let is_parameter = decl.params.iter().any(|param| starts_with(&param.name.text));
        let Some(statement) = self.statement_at(path.span()) else { return };
        statement.makes_derived |= !decl.params.is_empty();
        if is_parameter || leaves_declaration(path) {
            statement.effect = statement.effect.max(Effect::Indirect);
        }
    }

    fn note_target(&mut self, target: ExprId) {
        let ExprKind::Reference { path, .. } = &self.ast[target].kind else { return };
        let effect = match self.link(path, Tie::Changes) {
            Some(Symbol::Namespace(_)) => Effect::Namespace,
            Some(Symbol::Decl(decl)) if !self.is_own(decl) => Effect::Library,
            Some(Symbol::Decl(_)) if leaves_declaration(path) => Effect::Indirect,
            _ => Effect::Named,
        };
        if let Some(statement) = self.statement_at(path.span()) {
            statement.effect = effect;
        }
    }

    /// Ties the statement around a path to the declaration that the path starts from, and gives that.
    fn link(&mut self, path: &Path, tie: Tie) -> Option<Symbol> {
        let scope = self.statement_at(path.span())?.scope;
        let symbol = self.resolve(path, scope)?;
        if let Symbol::Decl(decl) = symbol
            && (self.is_own(decl) || has_discriminator(self.syntax(decl)))
            && let Some(item) = self.item(decl)
        {
            self.statement_at(path.span())?.links.push(Link { item, tie });
        }
        Some(symbol)
    }

    /// Follows a path through its namespaces.
    fn resolve(&mut self, path: &Path, scope: ScopeId) -> Option<Symbol> {
        let (lookup, mut symbol) = (self.symbols.lookup(self.file, scope), None);
        for name in path.0.iter().map(|segment| &segment.name.text) {
            let found = match symbol {
                None => self.symbols.find(lookup, name, NameKind::Plain),
                Some(Symbol::Namespace(id)) => self.symbols.member(id, name, NameKind::Plain),
                Some(_) => break,
            };
            if !self.found.names.contains(name) {
                self.found.names.insert(name.clone());
            }
            let Found::One(found) = found else { return None };
            symbol = Some(found);
        }
        symbol
    }

    fn item(&mut self, decl: DeclRef) -> Option<usize> {
        let syntax = self.syntax(decl);
        let namespace = self.symbols.namespace_of(decl.file, syntax.scope);
        let entry = self.items.entry((namespace, syntax.name.as_ref()?.text.clone()));
        let index = entry.index();
        entry.or_default();
        Some(index)
    }

    fn statement_at(&mut self, span: Span) -> Option<&mut Statement> {
        let after = self.found.statements.partition_point(|it| it.span.start <= span.start);
        self.found.statements.get_mut(after.checked_sub(1)?)
    }

    fn syntax(&self, decl: DeclRef) -> &'a Decl {
        &self.project.file(decl.file).document.ast()[decl.decl]
    }

    fn is_own(&self, decl: DeclRef) -> bool {
        self.project.file(decl.file).origin.is_project()
    }
}

/// Whether a path goes on to the type of a member, which another statement may declare.
fn leaves_declaration(path: &Path) -> bool {
    path.0.iter().any(|segment| segment.meta && segment.name.text != "parameters")
}

/// Such a model of a library holds the user's models that extend it. Nothing else of a library does.
fn has_discriminator(decl: &Decl) -> bool {
    let mut names = decl.meta.decorators.iter().filter_map(|it| it.path.0.last());
    names.any(|last| last.name.text == "discriminator")
}
