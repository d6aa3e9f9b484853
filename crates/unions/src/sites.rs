//! Finds where unions are written, and names each place.

use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use smol_str::SmolStr;
use tsp_unions_project::{FileId, Location};
use tsp_unions_semantic::{DeclRef, Program, Syntax, UnionId};
use tsp_unions_syntax::Span;
use tsp_unions_syntax::ast::{
    Ast, DeclId, DeclKind, ExprId, ExprKind, MemberId, MemberKind, Name, Signature, TemplatePart,
};

static EXTENDS: SmolStr = SmolStr::new_static("extends");
static INIT: SmolStr = SmolStr::new_static("init");
static RETURN_TYPE: SmolStr = SmolStr::new_static("returnType");

/// Where a union is written.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Place {
    /// Its qualified name, such as `Shop.Order.payment`, with `#2` and so on after a repeat.
    pub id: String,
    /// The declaration or expression.
    pub syntax: Syntax,
    /// The name of a declaration, or a whole expression.
    pub location: Location,
    /// All of it: a declaration from its first annotation to its `}`.
    pub extent: Span,
    /// What it is written as.
    pub role: Role,
    /// Whether it is inside a template.
    pub in_template: bool,
    /// The statement, or the operation of an interface, that it is in.
    pub declaration: DeclRef,
    /// The members from that declaration down to it, outermost first.
    pub path: Vec<SmolStr>,
    /// The innermost property or parameter that it is in.
    pub property: Option<Name>,
    /// The name of the union, or of the alias that it is the whole value of.
    pub name: Option<Name>,
}

/// What a union is written as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// A `union` statement.
    Declaration,
    /// `A | B` in a type.
    Expression,
    /// The whole return type of an operation.
    Return,
    /// `union { … }` in a type.
    InlineDeclaration,
    /// In the default of a template parameter.
    Default,
    /// After `extends` on a union, or in a parameter of a scalar's `init`.
    Constraint,
    /// The `A | B` of `(A | B) | null`.
    Parenthesized,
    /// The last of several records that a model spreads or intersects, whose elements make a union.
    Records,
    /// A use of a library's template, which has the union inside it.
    Instance,
}

/// The unions of a program, by where the user's files have them.
#[derive(Default)]
pub(crate) struct Sources {
    /// A union as it is written, and its instances.
    pub written: FxHashMap<Syntax, Vec<UnionId>>,
    /// The files in which a union is written otherwise than with `union` or `|`.
    pub indirect: FxHashSet<FileId>,
    /// The unions in the templates of libraries, by the place where the user's file names the template.
    pub from_libraries: FxHashMap<Location, Vec<UnionId>>,
}

impl Sources {
    pub fn at(&self, place: &Place) -> Option<&Vec<UnionId>> {
        match place.role {
            Role::Instance => self.from_libraries.get(&place.location),
            _ => self.written.get(&place.syntax),
        }
    }
}

/// The unions in one of the user's files, in order. Their ids may repeat.
pub(crate) fn places(program: &Program, sources: &Sources, file: FileId) -> Vec<Place> {
    let (ast, mut places) = (program.ast(file), Vec::new());
    let sources = sources.indirect.contains(&file).then_some(sources);
    for (scope, statements) in ast.scopes.iter() {
        let namespace = program.symbols().path(program.symbols().namespace_of(file, scope));
        let names = namespace.iter().collect();
        let mut walk =
            Walk { ast, file, names, sources, within: Within::default(), places: &mut places };
        statements.decls.iter().for_each(|&decl| walk.statement(decl));
    }
    places.sort_by_key(|place| place.location.span.start);
    places
}

/// Puts `#2` and so on after each id that an earlier place has.
pub(crate) fn number_repeats<'a>(places: impl ExactSizeIterator<Item = &'a mut Place>) {
    let mut counts = FxHashMap::with_capacity_and_hasher(places.len(), FxBuildHasher);
    for Place { id, .. } in places {
        match counts.get_mut(id.as_str()) {
            Some(count) => {
                *count += 1;
                *id = format!("{id}#{count}");
            }
            None => _ = counts.insert(id.as_str(), 1_u32),
        }
    }
}

struct Walk<'a> {
    ast: &'a Ast,
    file: FileId,
    /// The qualified name so far.
    names: Vec<&'a SmolStr>,
    /// `None` if the syntax alone shows every union of the file.
    sources: Option<&'a Sources>,
    within: Within<'a>,
    places: &'a mut Vec<Place>,
}

#[derive(Clone, Copy, Default)]
struct Within<'a> {
    /// The declaration, and how many names lead up to it.
    declaration: Option<(DeclId, usize)>,
    property: Option<&'a Name>,
    template: bool,
    /// The role of every union here.
    role: Option<Role>,
}

impl<'a> Walk<'a> {
    fn statement(&mut self, id: DeclId) {
        let Some(name) = &self.ast[id].name else { return };
        let within = Within { declaration: Some((id, self.names.len() + 1)), ..self.within };
        self.inside(Some(&name.text), within, |walk| walk.declaration(id, Role::Declaration));
    }

    fn inside(
        &mut self,
        name: Option<&'a SmolStr>,
        within: Within<'a>,
        visit: impl FnOnce(&mut Self),
    ) {
        let (outer, length) = (std::mem::replace(&mut self.within, within), self.names.len());
        self.names.extend(name);
        visit(self);
        self.names.truncate(length);
        self.within = outer;
    }

    fn declaration(&mut self, id: DeclId, role: Role) {
        let decl = &self.ast[id];
        if matches!(
            decl.kind,
            DeclKind::Const { .. } | DeclKind::Decorator | DeclKind::Function { .. }
        ) {
            return;
        }
        self.within.template |= !decl.params.is_empty();
        for param in &decl.params {
            let within = Within { role: Some(Role::Default), ..self.within };
            self.inside(Some(&param.name.text), within, |walk| walk.all(&param.default));
        }
        match &decl.kind {
            DeclKind::Model { is, extends, members, .. } => {
                self.all(is.iter().chain(extends));
                self.members(members);
            }
            DeclKind::Union { extends, members } => {
                let span = decl.name.as_ref().map_or(decl.span, |name| name.span);
                self.add(
                    Syntax::Decl(DeclRef { file: self.file, decl: id }),
                    span,
                    decl.span,
                    role,
                    decl.name.as_ref(),
                );
                let within = Within { role: Some(Role::Constraint), ..self.within };
                self.inside(Some(&EXTENDS), within, |walk| walk.all(extends));
                self.members(members);
            }
            DeclKind::Scalar { extends, parameters, .. } => {
                self.all(extends);
                let within = Within { role: Some(Role::Constraint), ..self.within };
                self.inside(Some(&INIT), within, |walk| walk.all(parameters));
            }
            DeclKind::Interface { extends, operations } => {
                self.all(extends);
                operations.iter().for_each(|&operation| self.statement(operation));
            }
            &DeclKind::Operation(Signature::Declared { parameters, returns }) => {
                self.all(&[parameters]);
                self.inside(Some(&RETURN_TYPE), self.within, |walk| {
                    walk.expression(returns, Role::Return, None)
                });
            }
            DeclKind::Operation(Signature::Is(source)) => self.all([source]),
            &DeclKind::Alias(value) => self.expression(value, Role::Expression, decl.name.as_ref()),
            _ => {}
        }
    }

    fn members(&mut self, members: &[MemberId]) {
        for &member in members {
            match &self.ast[member].kind {
                MemberKind::Property { name, ty, .. } => {
                    let within = Within { property: Some(name), ..self.within };
                    self.inside(Some(&name.text), within, |walk| walk.all([ty]));
                }
                MemberKind::Variant { name, ty } => {
                    self.inside(name.as_ref().map(|name| &name.text), self.within, |walk| {
                        walk.all([ty])
                    });
                }
                MemberKind::Spread(source) => self.all([source]),
                MemberKind::EnumMember { .. } => {}
            }
        }
    }

    fn all<'b>(&mut self, exprs: impl IntoIterator<Item = &'b ExprId>) {
        exprs.into_iter().for_each(|&expr| self.expression(expr, Role::Expression, None));
    }

    fn expression(&mut self, id: ExprId, role: Role, name: Option<&Name>) {
        let expr = &self.ast[id];
        if let ExprKind::Union(_) = expr.kind {
            self.add(Syntax::Expr(self.file, id), expr.span, expr.span, role, name);
        } else if let Some(sources) = self.sources {
            let syntax = Syntax::Expr(self.file, id);
            if sources.written.contains_key(&syntax) {
                self.add(syntax, expr.span, expr.span, Role::Records, None);
            } else if let ExprKind::Reference { path, .. } = &expr.kind
                && sources
                    .from_libraries
                    .contains_key(&Location { file: self.file, span: path.span() })
            {
                self.add(syntax, path.span(), expr.span, Role::Instance, None);
            }
        }
        self.descend(id);
    }

    fn descend(&mut self, id: ExprId) {
        match &self.ast[id].kind {
            // A union in parentheses directly inside another is part of that one, unless that only adds `null`.
            ExprKind::Union(options) => {
                self.add_parenthesized(options);
                options.iter().for_each(|&option| self.descend(option));
            }
            ExprKind::Reference { args, .. } => self.all(args.iter().map(|arg| &arg.value)),
            ExprKind::Intersection(items)
            | ExprKind::Tuple(items)
            | ExprKind::Call { args: items, .. } => self.all(items),
            ExprKind::Array(inner) | ExprKind::ValueOf(inner) => self.all([inner]),
            ExprKind::Model(members) => self.members(members),
            &ExprKind::Declaration(decl) => self
                .inside(None, self.within, |walk| walk.declaration(decl, Role::InlineDeclaration)),
            ExprKind::Template(parts) => self.all(parts.iter().filter_map(|part| match part {
                TemplatePart::Expr(expr) => Some(expr),
                TemplatePart::Text(_) => None,
            })),
            _ => {}
        }
    }

    fn add_parenthesized(&mut self, options: &[ExprId]) {
        let is_null = |option: ExprId| {
            matches!(&self.ast[option].kind, ExprKind::Reference { path, .. }
                if path.0.last().is_some_and(|last| last.name.text == "null"))
        };
        let mut others = options.iter().copied().filter(|&option| !is_null(option));
        if let (Some(only), None) = (others.next(), others.next())
            && let ExprKind::Union(inner) = &self.ast[only].kind
            && let Some(span) = inner.iter().map(|&id| self.ast[id].span).reduce(Span::cover)
        {
            self.add(Syntax::Expr(self.file, only), span, span, Role::Parenthesized, None);
        }
    }

    fn add(&mut self, syntax: Syntax, span: Span, extent: Span, role: Role, name: Option<&Name>) {
        let Some((decl, depth)) = self.within.declaration else { return };
        let id = self.names.iter().map(|name| name.as_str()).collect::<Vec<_>>().join(".");
        self.places.push(Place {
            id,
            syntax,
            location: Location { file: self.file, span },
            extent,
            role: match (role, self.within.role) {
                (Role::Parenthesized | Role::Records, Some(Role::Constraint))
                | (Role::Instance, _) => role,
                (_, outer) => outer.unwrap_or(role),
            },
            in_template: self.within.template,
            declaration: DeclRef { file: self.file, decl },
            path: self.names[depth..].iter().map(|&name| name.clone()).collect(),
            property: self.within.property.cloned(),
            name: name.cloned(),
        });
    }
}
