//! Dotted names: from a scope to a declaration, and on through members and `::`.

use smol_str::SmolStr;
use tsp_unions_project::Location;
use tsp_unions_syntax::Span;
use tsp_unions_syntax::ast::{DeclKind, ExprId, ExprKind, Name, Path, Segment, TemplateArg};

use super::{Checker, Env};
use crate::meanings::Meaning;
use crate::*;

/// What a name has led to so far.
#[derive(Clone, Copy)]
pub(super) enum Named {
    Type(Type),
    /// Not yet a type, since template arguments may follow. An operation carries its interface's instance.
    Decl(DeclRef, Option<InstanceId>),
}

impl Named {
    pub fn declaration(self) -> Option<DeclRef> {
        match self {
            Self::Decl(decl, _) => Some(decl),
            Self::Type(_) => None,
        }
    }
}

impl Checker<'_> {
    /// The type of a path that has led to `named`, with its template arguments.
    pub(super) fn reference(
        &mut self,
        named: Named,
        path: &Path,
        args: &[TemplateArg],
        env: Env,
    ) -> Type {
        let ty = match named {
            Named::Decl(decl, parent) => self.instantiate(decl, parent, args, env, path.span()),
            Named::Type(ty) => {
                // A union among the arguments is a union all the same.
                for arg in args {
                    let argument = self.evaluate(arg.value, env);
                    if let Type::Unresolved(problem) = ty {
                        self.program.stranded_arguments.push((argument, problem));
                    }
                }
                ty
            }
        };
        self.note(path.0.last(), named, ty, env);
        ty
    }

    /// The target of an augment, where a template's name means the template and not an instance.
    pub(super) fn augment_target(&mut self, expr: ExprId, env: Env) -> Type {
        match &self.ast(env.file)[expr].kind {
            ExprKind::Reference { path, args } if args.is_empty() => {
                let named = self.walk(path, env);
                let ty = self.uninstantiated(named, env, path.span());
                self.note(path.0.last(), named, ty, env);
                self.record(expr, Meaning { ty, declaration: named.declaration() }, env);
                ty
            }
            _ => {
                self.evaluate(expr, env);
                Type::Opaque
            }
        }
    }

    /// `typeof value`: the annotation of a constant, or else its literal.
    pub(super) fn type_of(&mut self, value: ExprId, env: Env) -> Type {
        let ty = self.evaluate(value, env);
        let expr = &self.ast(env.file)[value];
        if let ExprKind::Reference { path, .. } = &expr.kind
            && let Named::Decl(decl, _) = self.walk(path, env)
            && let DeclKind::Const { ty: Some(annotation), .. } = self.decl(decl).kind
            && !matches!(ty, Type::Unresolved(_))
        {
            // The annotation is evaluated for each use, so its types belong to no one statement.
            let (constant, key) = (
                Env { file: decl.file, scope: self.decl(decl).scope, instance: None },
                (decl, None),
            );
            // The annotation may name the constant again.
            let value = self.declared.insert(key, None).flatten();
            let ty = self.evaluate(annotation, constant);
            self.declared.insert(key, value);
            return ty;
        }
        match ty {
            Type::Value(_) | Type::Opaque => {
                self.unresolved(env, expr.span, ProblemKind::UnwrittenType)
            }
            _ => ty,
        }
    }

    /// Follows a path to its last name.
    pub(super) fn walk(&mut self, path: &Path, env: Env) -> Named {
        let Some((first, rest)) = path.0.split_first() else { return Named::Type(Type::Opaque) };
        let mut named = self.first_name(&first.name, env);
        let mut previous = first;
        for segment in rest {
            let span = first.name.span.cover(segment.name.span);
            let parent = self.uninstantiated(named, env, span);
            self.note(Some(previous), named, parent, env);
            if !matches!(parent, Type::Namespace(_))
                && let Some(meanings) = self.meanings(env)
            {
                meanings.holders.insert(segment.name.span.start, parent);
            }
            named = self.member(parent, segment, env, span);
            previous = segment;
        }
        named
    }

    /// Whether an expression is a template's parameter, whose members the compiler cannot know beforehand.
    pub(super) fn is_parameter(&self, expr: ExprId, env: Env) -> bool {
        matches!(&self.ast(env.file)[expr].kind, ExprKind::Reference { path, .. }
            if path.0.first().is_some_and(|first| self.argument(&first.name.text, env).is_some()))
    }

    pub(super) fn note_usings(&mut self, env: Env) {
        for using in &self.ast(env.file)[env.scope].usings {
            let named = self.walk(&using.path, env);
            if let Named::Type(ty) = named {
                self.note(using.path.0.last(), named, ty, env);
            }
        }
    }

    fn first_name(&mut self, name: &Name, env: Env) -> Named {
        if let Some(argument) = self.argument(&name.text, env) {
            return Named::Type(argument);
        }
        let symbols = self.program.symbols();
        let found = symbols.find(symbols.lookup(env.file, env.scope), &name.text, NameKind::Plain);
        self.found(found, env, name.span)
    }

    fn found(&mut self, found: Found, env: Env, span: Span) -> Named {
        Named::Type(match found {
            Found::One(Symbol::Decl(decl)) => return Named::Decl(decl, None),
            Found::One(Symbol::Namespace(id)) => Type::Namespace(id),
            Found::One(Symbol::Null) => Type::Null,
            Found::Ambiguous => self.unresolved(env, span, ProblemKind::Ambiguous),
            Found::Nothing => self.undeclared(env, span),
        })
    }

    fn undeclared(&mut self, env: Env, span: Span) -> Type {
        let missing = &self.project.missing;
        let suspect =
            missing.iter().find(|import| import.location.file == env.file).or(missing.first());
        let kind = suspect.map_or(ProblemKind::Undeclared, |import| {
            ProblemKind::MissingImport(import.specifier.as_str().into())
        });
        self.unresolved(env, span, kind)
    }

    fn uninstantiated(&mut self, named: Named, env: Env, span: Span) -> Type {
        match named {
            Named::Type(ty) => ty,
            Named::Decl(decl, parent) if self.decl(decl).params.is_empty() => {
                self.instantiate(decl, parent, &[], env, span)
            }
            Named::Decl(decl, parent) => self.declared_type(decl, parent),
        }
    }

    fn member(&mut self, parent: Type, segment: &Segment, env: Env, span: Span) -> Named {
        self.fill(parent);
        let name = &segment.name.text;
        let member = match (parent, segment.meta.then_some(name.as_str())) {
            (Type::Unresolved(_) | Type::Parameter(..) | Type::Opaque, _) => Some(parent),
            (Type::Property(id), Some("type")) if self.agenda.is_active(id) => {
                Some(self.circular(env, span))
            }
            (Type::Property(id), Some("type")) => {
                self.borrowed.extend(env.instance.map(|_| self.program[id].ty));
                Some(self.program[id].ty)
            }
            (Type::Operation(_), Some(_)) if self.agenda.is_filling(parent) => {
                Some(self.circular(env, span))
            }
            (Type::Operation(id), Some("parameters")) => {
                Some(self.program[id].parameters.map_or(self.program[id].returns, Type::Model))
            }
            (Type::Operation(id), Some("returnType")) => Some(self.program[id].returns),
            (_, Some(_)) => None,
            (Type::Namespace(id), None) => {
                let found = self.program.symbols().member(id, name, NameKind::Plain);
                return self.found(found, env, span);
            }
            (Type::Interface(id), None) => match self.program[id].operations.get(name) {
                Some(&(decl, instance)) => return Named::Decl(decl, instance),
                None => None,
            },
            (Type::Scalar(id), None) => {
                for scalar in self.program.scalar_lineage(id).collect::<Vec<_>>() {
                    if let Syntax::Decl(decl) = self.program[scalar].header.syntax {
                        self.need_signature(decl, env);
                    }
                }
                Some(Type::Opaque)
            }
            (Type::Value(_), None) => self.program.field(parent, name),
            (_, None) => self.named_member(parent, name),
        };
        let hidden_by = match parent {
            Type::Model(id) => self.program[id].incomplete,
            Type::Enum(id) => self.program[id].incomplete,
            Type::Interface(id) => self.program[id].incomplete,
            _ => None,
        };
        Named::Type(match (member, hidden_by) {
            (Some(member), _) => member,
            (None, Some(problem)) => Type::Unresolved(problem),
            (None, None) if self.program.is_generic(parent) && env.instance.is_some() => {
                Type::Opaque
            }
            (None, None) if self.agenda.is_filling(parent) => self.circular(env, span),
            (None, None) => self.undeclared(env, span),
        })
    }

    fn named_member(&mut self, parent: Type, name: &SmolStr) -> Option<Type> {
        if let Some(members) = self.members.get(&parent) {
            return members.get(name).copied();
        }
        let program = &self.program;
        let members: rustc_hash::FxHashMap<_, _> = match parent {
            Type::Model(id) => program
                .all_properties(id)
                .into_iter()
                .map(|id| (program[id].name.clone(), Type::Property(id)))
                .collect(),
            Type::Enum(id) => program[id]
                .members
                .iter()
                .map(|&id| (program[id].name.clone(), Type::EnumMember(id)))
                .collect(),
            Type::Union(id) => program[id]
                .variants
                .iter()
                .filter_map(|&id| Some((program[id].name.clone()?, Type::Variant(id))))
                .collect(),
            _ => return None,
        };
        let member = members.get(name).copied();
        if !self.agenda.is_filling(parent) {
            self.members.insert(parent, members);
        }
        member
    }

    /// Records a resolved name, for going to its definition.
    pub(super) fn note(&mut self, segment: Option<&Segment>, named: Named, ty: Type, env: Env) {
        let Some(segment) = segment.filter(|segment| !segment.meta && self.is_as_written(env))
        else {
            return;
        };
        let definition = match named {
            Named::Decl(decl, _) => Some(self.program.name_location(decl)),
            Named::Type(Type::Parameter(decl, index)) => {
                let name = &self.decl(decl).params[usize::from(index)].name;
                (name.text == segment.name.text)
                    .then_some(Location { file: decl.file, span: name.span })
            }
            Named::Type(ty) => self.program.location(ty),
        };
        if let Some(definition) = definition {
            let location = Location { file: env.file, span: segment.name.span };
            self.program.references.push(Reference { location, definition, ty });
        }
    }
}
