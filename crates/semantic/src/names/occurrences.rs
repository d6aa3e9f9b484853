//! Walks a file's syntax, and says of each name what it declares or refers to.

use smallvec::SmallVec;
use tsp_unions_project::{FileId, Location};
use tsp_unions_syntax::Span;
use tsp_unions_syntax::ast::{
    Ast, Augment, DeclId, DeclKind, Decorator, ExprId, ExprKind, MemberId, MemberKind, Meta, Name,
    ObjectEntry, Path, ScopeId, Signature, TemplateArg, TemplatePart,
};

use super::{Context, Definition, Expected, Meaning, Names, doc_tags};
use crate::{DeclRef, MemberRef, NameKind};

/// A name where it is written.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Occurrence {
    /// The file that it is in.
    pub file: FileId,
    /// Its text and its span.
    pub name: Name,
    /// What it does there.
    pub role: Role,
    /// What it stands for, most closely first. There is none for a name that does not resolve. A
    /// key of `#{ … }` stands for each property that it may give a value to, and then for itself.
    pub definitions: SmallVec<[Definition; 2]>,
}

/// What an [`Occurrence`] does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Role {
    /// It declares its first definition.
    Declaration,
    /// It starts a reference to a type, a value or a namespace, or it labels a template argument.
    Reference,
    /// It follows `.`, `::` or `@`, where a reserved word needs no backticks.
    Selection,
    /// It is a key of `#{ … }`.
    Key,
    /// It follows a tag in a doc comment.
    DocTag,
}

impl Occurrence {
    /// Where it is written.
    pub fn location(&self) -> Location {
        Location { file: self.file, span: self.name.span }
    }
}

impl Names<'_> {
    /// The names of a file, in order. `wanted` is asked of each name, and before that of each node
    /// around it, so that the walk skips what does not matter.
    pub(super) fn occurrences(
        &self,
        file: FileId,
        wanted: &dyn Fn(Span) -> bool,
    ) -> Vec<Occurrence> {
        let ast = self.program.ast(file);
        let mut walk = Walk { names: self, file, ast, wanted, found: Vec::new() };
        ast.scopes.iter().for_each(|(scope, _)| walk.scope(scope));
        ast.augments.iter().for_each(|augment| walk.augment(augment));
        walk.found.sort_by_key(|found| found.name.span);
        walk.found
    }
}

struct Walk<'n, 'a> {
    names: &'n Names<'a>,
    file: FileId,
    ast: &'a Ast,
    wanted: &'n dyn Fn(Span) -> bool,
    found: Vec<Occurrence>,
}

/// Statements and members.
impl Walk<'_, '_> {
    fn scope(&mut self, id: ScopeId) {
        let (names, scope) = (self.names, &self.ast[id]);
        let (symbols, context) = (names.program.symbols(), Context::new(self.file, id));
        let own = symbols.namespace_of(self.file, id);
        for (name, namespace) in scope.path.iter().rev().zip(symbols.ancestors(own)) {
            self.add(name, Role::Declaration, [Definition::Namespace(namespace)]);
        }
        self.annotations(&scope.meta, Definition::Namespace(own), &context);
        for using in &scope.usings {
            let first = using.path.0.first().filter(|_| (self.wanted)(using.span));
            let first = first.and_then(|first| names.find_used(&context, &first.name.text));
            self.rest_of_path(&using.path, first, NameKind::Plain);
        }
        scope.decls.iter().for_each(|&decl| self.declaration(decl, &context));
    }

    fn augment(&mut self, augment: &Augment) {
        if (self.wanted)(augment.span) {
            let context = Context::new(self.file, augment.scope);
            self.plain(augment.target, &context);
            let target = Meaning::written(augment.target, &context);
            self.decorator(&augment.decorator, &target, &context);
        }
    }

    fn declaration(&mut self, id: DeclId, outer: &Context) {
        let (decl, syntax) = (DeclRef { file: self.file, decl: id }, &self.ast[id]);
        if !self.is_wanted(syntax.span, &syntax.meta) {
            return;
        }
        let (definition, context) = (Definition::Decl(decl), &self.names.enter(outer, decl));
        let meaning = Meaning::named(definition, context);
        syntax.name.iter().for_each(|name| self.add(name, Role::Declaration, [definition]));
        self.annotations(&syntax.meta, definition, context);
        for (index, param) in syntax.params.iter().enumerate() {
            self.add(&param.name, Role::Declaration, [Definition::TemplateParameter(decl, index)]);
            self.all(&param.constraint, context);
            let expected = self.names.expected_template_argument(&meaning, index);
            param.default.iter().for_each(|&it| self.expression(it, &expected, context));
        }
        match &syntax.kind {
            DeclKind::Model { is, extends, members, .. } => {
                self.all(is.iter().chain(extends), context);
                self.members(members, &Expected::default(), context);
            }
            DeclKind::Scalar { extends, constructors, parameters } => {
                self.all(extends.iter().chain(parameters), context);
                for (init, name) in constructors.iter().enumerate() {
                    let constructor = Definition::Constructor(decl, init);
                    self.add(name, Role::Declaration, [constructor]);
                    for (index, it) in self.names.parameters(constructor).iter().enumerate() {
                        let parameter = Definition::ConstructorParameter(decl, init, index);
                        self.add(&it.name, Role::Declaration, [parameter]);
                    }
                }
            }
            DeclKind::Union { extends, members } => {
                self.all(extends, context);
                self.members(members, &Expected::default(), context);
            }
            DeclKind::Enum { members } => self.members(members, &Expected::default(), context),
            DeclKind::Interface { extends, operations } => {
                self.all(extends, context);
                operations.iter().for_each(|&operation| self.declaration(operation, context));
            }
            DeclKind::Operation(Signature::Declared { parameters, returns }) => {
                self.all([parameters, returns], context);
            }
            DeclKind::Operation(Signature::Is(value)) | DeclKind::Alias(value) => {
                self.plain(*value, context);
            }
            DeclKind::Const { ty, value } => {
                self.all(ty, context);
                self.expression(*value, &self.names.expected_value(&meaning), context);
            }
            DeclKind::Decorator | DeclKind::Function { .. } => {
                for (index, parameter) in self.names.parameters(definition).iter().enumerate() {
                    self.add(
                        &parameter.name,
                        Role::Declaration,
                        [Definition::Parameter(decl, index)],
                    );
                }
                syntax.name.iter().for_each(|name| self.signature(name.span, context));
            }
        }
    }

    /// A model that is written where another is expected also refers to the properties of that one.
    fn members(&mut self, members: &[MemberId], expected: &Expected, context: &Context) {
        for &member in members {
            let syntax = &self.ast[member];
            if !self.is_wanted(syntax.span, &syntax.meta) {
                continue;
            }
            let definition = Definition::Member(MemberRef { file: self.file, member });
            let name = syntax.name();
            let (matched, inner) = name
                .map(|name| self.names.expected_entry(expected, &name.text))
                .unwrap_or_default();
            if let Some(name) = name {
                self.add(name, Role::Declaration, [definition].into_iter().chain(matched));
            }
            self.annotations(&syntax.meta, definition, context);
            match syntax.kind {
                MemberKind::Property { ty, default, .. } => {
                    self.expression(ty, &inner, context);
                    if let Some(default) = default {
                        let property = Meaning::named(definition, context);
                        self.expression(default, &self.names.expected_value(&property), context);
                    }
                }
                MemberKind::Spread(ty) | MemberKind::Variant { ty, .. } => self.plain(ty, context),
                MemberKind::EnumMember { .. } => {}
            }
        }
    }

    fn annotations(&mut self, meta: &Meta, owner: Definition, context: &Context) {
        for decorator in &meta.decorators {
            self.decorator(decorator, &Meaning::named(owner, context), context);
        }
        let (Definition::Decl(decl), Some(doc)) = (owner, meta.doc) else { return };
        if (self.wanted)(doc) {
            let text = self.names.program.project().file(self.file).document.text();
            for tag in doc_tags(text, doc) {
                let named = self.tagged(decl, tag.is_template, &tag.name.text, context);
                self.add(&tag.name, Role::DocTag, named);
            }
        }
    }

    /// What a tag in the doc comment of a declaration names.
    fn tagged(
        &self,
        decl: DeclRef,
        is_template: bool,
        name: &str,
        context: &Context,
    ) -> Option<Definition> {
        let (names, owner) = (self.names, Definition::Decl(decl));
        if is_template {
            return names.template_parameters(context).find(|&it| names.name(it) == Some(name));
        }
        if let Some(index) = names.parameters(owner).iter().position(|it| it.name.text == name) {
            return Some(Definition::Parameter(decl, index));
        }
        let owner = Meaning::named(owner, context);
        let holder = names.meta_members(&owner).into_iter().next().unwrap_or(owner);
        names.member(&holder, name, NameKind::Plain)?.definition()
    }

    fn decorator(&mut self, decorator: &Decorator, target: &Meaning, context: &Context) {
        if (self.wanted)(decorator.span) {
            let callee = self.path(&decorator.path, NameKind::Decorator, context);
            self.arguments(&decorator.args, callee, Some(target), context);
        }
    }

    /// The types of the parameters and of the result of a decorator, a function or a function type.
    fn signature(&mut self, owner: Span, context: &Context) {
        if let Some(list) = self.ast.parameters_of(owner) {
            let types = list.parameters.iter().flat_map(|parameter| &parameter.ty);
            self.all(types.chain(&list.returns), context);
        }
    }
}

/// Expressions and names.
impl Walk<'_, '_> {
    fn all<'e>(&mut self, exprs: impl IntoIterator<Item = &'e ExprId>, context: &Context) {
        exprs.into_iter().for_each(|&expr| self.plain(expr, context));
    }

    /// An expression in a place that expects nothing in particular.
    fn plain(&mut self, expr: ExprId, context: &Context) {
        self.expression(expr, &Expected::default(), context);
    }

    fn expression(&mut self, id: ExprId, expected: &Expected, context: &Context) {
        let expr = &self.ast[id];
        if !(self.wanted)(expr.span) {
            return;
        }
        stacker::maybe_grow(128 * 1024, 1024 * 1024, || match &expr.kind {
            ExprKind::Reference { path, args } => {
                let template = self.path(path, NameKind::Plain, context);
                self.template_arguments(args, template, context);
            }
            ExprKind::Call { callee, args } => {
                let callee = self.path(callee, NameKind::Plain, context);
                self.arguments(args, callee, None, context);
            }
            ExprKind::Union(parts) | ExprKind::Intersection(parts) => self.all(parts, context),
            ExprKind::Array(inner) | ExprKind::ValueOf(inner) | ExprKind::TypeOf(inner) => {
                self.plain(*inner, context);
            }
            ExprKind::Tuple(items) | ExprKind::ArrayValue(items) => {
                for (index, &item) in items.iter().enumerate() {
                    self.expression(item, &self.names.expected_item(expected, index), context);
                }
            }
            ExprKind::Model(members) => self.members(members, expected, context),
            ExprKind::ObjectValue(entries) => self.object(id, entries, expected, context),
            ExprKind::Declaration(decl) => self.declaration(*decl, context),
            ExprKind::Template(parts) => {
                for part in parts {
                    if let TemplatePart::Expr(inner) = part {
                        self.plain(*inner, context);
                    }
                }
            }
            ExprKind::FunctionType => self.signature(expr.span, context),
            _ => {}
        });
    }

    fn object(
        &mut self,
        id: ExprId,
        entries: &[ObjectEntry],
        expected: &Expected,
        context: &Context,
    ) {
        let expected = self.names.narrowed(expected, entries, context);
        for (index, entry) in entries.iter().enumerate() {
            let Some(key) = &entry.name else {
                self.expression(entry.value, &expected, context);
                continue;
            };
            let (properties, value) = self.names.expected_entry(&expected, &key.text);
            let itself = Definition::Key(self.file, id, index);
            self.add(key, Role::Key, properties.into_iter().chain([itself]));
            self.expression(entry.value, &value, context);
        }
    }

    /// The arguments of a call, or those of a decorator after its target.
    fn arguments(
        &mut self,
        args: &[ExprId],
        callee: Option<Meaning>,
        target: Option<&Meaning>,
        context: &Context,
    ) {
        for (index, &arg) in (usize::from(target.is_some())..).zip(args) {
            let callee = callee.as_ref().filter(|_| self.can_have_keys(arg));
            let expected = callee.map(|callee| self.names.expected_argument(callee, index, target));
            self.expression(arg, &expected.unwrap_or_default(), context);
        }
    }

    fn template_arguments(
        &mut self,
        args: &[TemplateArg],
        template: Option<Meaning>,
        context: &Context,
    ) {
        let names = self.names;
        for (position, arg) in args.iter().enumerate() {
            let found = template.as_ref().and_then(|template| {
                let decl = template.decl()?;
                let index = names.parameter_index(decl, position, arg)?;
                let expected = names.expected_template_argument(template, index);
                Some((Definition::TemplateParameter(decl, index), expected))
            });
            let (parameter, expected) = found.unzip();
            arg.name.iter().for_each(|name| self.add(name, Role::Reference, parameter));
            self.expression(arg.value, &expected.unwrap_or_default(), context);
        }
    }

    fn can_have_keys(&self, expr: ExprId) -> bool {
        use ExprKind::*;
        matches!(self.ast[expr].kind, ObjectValue(_) | ArrayValue(_) | Model(_) | Tuple(_))
    }

    /// Adds each name of a path, and gives the meaning of the last, whose kind is `kind`.
    fn path(&mut self, path: &Path, kind: NameKind, context: &Context) -> Option<Meaning> {
        let first_kind = if path.0.len() == 1 { kind } else { NameKind::Plain };
        let first = self.names.find(context, &path.0.first()?.name.text, first_kind);
        self.rest_of_path(path, first, kind)
    }

    fn rest_of_path(
        &mut self,
        path: &Path,
        first: Option<Meaning>,
        kind: NameKind,
    ) -> Option<Meaning> {
        let mut meaning = first;
        for (index, segment) in path.0.iter().enumerate() {
            if index > 0 {
                let kind = if index + 1 == path.0.len() { kind } else { NameKind::Plain };
                meaning = meaning.and_then(|parent| self.names.next(&parent, segment, kind));
            }
            let is_selected = index > 0 || kind == NameKind::Decorator;
            let role = if is_selected { Role::Selection } else { Role::Reference };
            self.add(&segment.name, role, meaning.as_ref().and_then(Meaning::definition));
        }
        meaning
    }

    /// A doc comment may stand before the span of what it documents.
    fn is_wanted(&self, span: Span, meta: &Meta) -> bool {
        (self.wanted)(meta.doc.map_or(span, |doc| doc.cover(span)))
    }

    fn add(&mut self, name: &Name, role: Role, definitions: impl IntoIterator<Item = Definition>) {
        if (self.wanted)(name.span) {
            let definitions = definitions.into_iter().collect();
            self.found.push(Occurrence { file: self.file, name: name.clone(), role, definitions });
        }
    }
}
