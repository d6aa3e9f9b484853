//! Gives each declaration an empty type, and fills those of all but models.

use tsp_unions_syntax::ast::{Decl, DeclKind, ExprId, MemberId, MemberKind, Signature};

use super::agenda::Pending;
use super::{Checker, Env};
use crate::attached::Inline;
use crate::*;

impl<'a> Checker<'a> {
    /// The type of a declaration in one instance; `None` for an alias or constant that needs itself.
    pub(super) fn type_in(&mut self, decl: DeclRef, instance: Option<InstanceId>) -> Option<Type> {
        if let Some(&ty) = self.declared.get(&(decl, instance)) {
            return ty;
        }
        let syntax = self.decl(decl);
        let env = Env { file: decl.file, scope: syntax.scope, instance };
        let ty = match syntax.kind {
            DeclKind::Alias(value) => {
                self.declared.insert((decl, instance), None);
                self.evaluate_owned(value, env, Owner::Alias(decl))
            }
            DeclKind::Const { ty, value } => {
                self.declared.insert((decl, instance), None);
                ty.iter().for_each(|&annotation| _ = self.evaluate(annotation, env));
                self.evaluate(value, env)
            }
            DeclKind::Decorator | DeclKind::Function { .. } => {
                self.need_signature(decl, env);
                Type::Opaque
            }
            _ => {
                let empty = self.empty_type(decl, env);
                self.agenda.add_type(empty, env)
            }
        };
        self.remember(decl, ty, env);
        Some(ty)
    }

    fn remember(&mut self, decl: DeclRef, ty: Type, env: Env) {
        self.declared.insert((decl, env.instance), Some(ty));
        self.meanings(env).map(|meanings| meanings.decls.insert(decl.decl, ty));
    }

    pub(super) fn remember_member(&mut self, member: MemberId, ty: Type, env: Env) {
        self.meanings(env).map(|meanings| meanings.members.insert(member, ty));
    }

    /// Gives one of the user's statements its empty type, if it is a type of its own.
    ///
    /// It is filled in its turn and not when it is first named, so that naming it changes no order.
    pub(super) fn declare(&mut self, decl: DeclRef) {
        if is_own_type(self.decl(decl)) {
            let env = Env { file: decl.file, scope: self.decl(decl).scope, instance: None };
            let empty = self.empty_type(decl, env);
            self.agenda.note_type(empty, env);
            self.remember(decl, empty, env);
        }
    }

    fn empty_type(&mut self, decl: DeclRef, env: Env) -> Type {
        let syntax = self.decl(decl);
        let header = Header {
            name: syntax.name.as_ref().map(|name| name.text.clone()),
            syntax: Syntax::Decl(decl),
            namespace: self.program.namespace_of(decl),
            instance: env.instance,
            owner: None,
            inline: self.inline_decorators(&syntax.meta, env),
        };
        let standard = header.namespace == self.program.symbols().standard();
        let arenas = &mut self.program.arenas;
        let (incomplete, depth) = (None, 0);
        match syntax.kind {
            DeclKind::Scalar { .. } => {
                let scalar = Scalar { header, base: None, standard, incomplete, depth };
                Type::Scalar(arenas.scalars.alloc(scalar))
            }
            DeclKind::Union { .. } => {
                let (written, variants) = Default::default();
                Type::Union(arenas.unions.alloc(Union {
                    header,
                    written,
                    variants,
                    incomplete,
                    depth,
                }))
            }
            DeclKind::Enum { .. } => Type::Enum(arenas.enums.alloc(Enum {
                header,
                members: Vec::new(),
                incomplete,
                depth,
            })),
            DeclKind::Interface { .. } => Type::Interface(arenas.interfaces.alloc(Interface {
                header,
                operations: Default::default(),
                served: Vec::new(),
                incomplete,
                depth,
            })),
            DeclKind::Operation(_) => {
                let interface = self.interfaces.get(&decl).copied();
                let operation = Operation {
                    header,
                    interface,
                    parameters: None,
                    returns: Type::Void,
                    is: None,
                    depth,
                };
                Type::Operation(arenas.operations.alloc(operation))
            }
            _ => Type::Model(self.new_model(header)),
        }
    }

    pub(super) fn kind_of(&self, header: &Header) -> Option<&'a DeclKind> {
        match header.syntax {
            Syntax::Decl(decl) => Some(&self.decl(decl).kind),
            Syntax::Expr(..) => None,
        }
    }

    /// Why a source is not the kind of type that its place needs; `None` if it may yet be, in an instance.
    pub(super) fn unfit(
        &mut self,
        ty: Type,
        wanted: TypeKind,
        expr: ExprId,
        env: Env,
    ) -> Option<ProblemId> {
        let span = self.ast(env.file)[expr].span;
        match ty {
            Type::Unresolved(problem) => Some(problem),
            Type::Parameter(..) | Type::Opaque => None,
            _ => Some(self.problem(env, span, ProblemKind::WrongKind(wanted))),
        }
    }

    pub(super) fn fill_scalar(&mut self, id: ScalarId, env: Env) {
        let Some(DeclKind::Scalar { extends, parameters, .. }) =
            self.kind_of(&self.program[id].header)
        else {
            return;
        };
        if self.is_as_written(env) {
            parameters.iter().for_each(|&expr| _ = self.evaluate(expr, env));
        }
        let &Some(extends) = extends else { return };
        let (base, depth, incomplete) = match self.source(extends, env) {
            Type::Scalar(base) => {
                (Some(base), self.program[base].depth + 1, self.program[base].incomplete)
            }
            other => (None, 0, self.unfit(other, TypeKind::Scalar, extends, env)),
        };
        let scalar = &mut self.program.arenas.scalars[id];
        (scalar.base, scalar.depth, scalar.incomplete) = (base, depth, incomplete);
    }

    pub(super) fn fill_union(&mut self, parent: UnionId, env: Env) {
        let Some(DeclKind::Union { extends, members }) = self.kind_of(&self.program[parent].header)
        else {
            return;
        };
        let union = &mut self.program.arenas.unions[parent];
        union.variants.reserve_exact(members.len());
        union.written.reserve_exact(members.len());
        // Every variant is listed before any is evaluated, since one may name another.
        for &member in members {
            let syntax = &self.ast(env.file)[member];
            let MemberKind::Variant { name, ty } = &syntax.kind else { continue };
            let variant = Variant {
                name: name.as_ref().map(|name| name.text.clone()),
                ty: Type::Opaque,
                parent,
                syntax: Some(MemberRef { file: env.file, member }),
                inline: self.inline_decorators(&syntax.meta, env),
            };
            let variant = self.program.arenas.variants.alloc(variant);
            self.agenda.note_variant(variant, env, *ty);
            self.remember_member(member, Type::Variant(variant), env);
            self.program.arenas.unions[parent].variants.push(variant);
        }
        self.agenda.finish_type(Type::Union(parent));
        for variant in self.program[parent].variants.clone() {
            self.fill_variant(variant);
            let ty = self.program[variant].ty;
            self.program.arenas.unions[parent].written.push(ty);
        }
        extends.iter().for_each(|&expr| _ = self.evaluate(expr, env));
    }

    pub(super) fn fill_variant(&mut self, id: VariantId) {
        if let Some((env, expr)) = self.agenda.take_variant(id) {
            self.program.arenas.variants[id].ty = self.evaluate(expr, env);
        }
    }

    pub(super) fn fill_enum(&mut self, parent: EnumId, env: Env) {
        let Some(DeclKind::Enum { members }) = self.kind_of(&self.program[parent].header) else {
            return;
        };
        let mut names = rustc_hash::FxHashSet::default();
        for &member in members {
            let syntax = &self.ast(env.file)[member];
            let added = match &syntax.kind {
                MemberKind::EnumMember { name, value } => vec![EnumMember {
                    name: name.text.clone(),
                    value: match value {
                        Some(value) => self.evaluate(*value, env),
                        None => Type::String(self.text(&name.text)),
                    },
                    parent,
                    syntax: MemberRef { file: env.file, member },
                    inline: self.inline_decorators(&syntax.meta, env),
                }],
                &MemberKind::Spread(expr) => {
                    let (copies, depth, incomplete) = match self.source(expr, env) {
                        Type::Enum(source) => {
                            let source = &self.program[source];
                            let copies = source
                                .members
                                .iter()
                                .map(|&id| EnumMember { parent, ..self.program[id].clone() });
                            (copies.collect(), source.depth + 1, source.incomplete)
                        }
                        other => (Vec::new(), 0, self.unfit(other, TypeKind::Enum, expr, env)),
                    };
                    let target = &mut self.program.arenas.enums[parent];
                    (target.depth, target.incomplete) =
                        (target.depth.max(depth), target.incomplete.or(incomplete));
                    copies
                }
                _ => continue,
            };
            for added in added.into_iter().filter(|member| names.insert(member.name.clone())) {
                let id = self.program.arenas.enum_members.alloc(added);
                self.program.arenas.enums[parent].members.push(id);
                if syntax.name().is_some() {
                    self.remember_member(member, Type::EnumMember(id), env);
                }
            }
        }
    }

    pub(super) fn fill_operation(&mut self, id: OperationId, env: Env) {
        let Some(&DeclKind::Operation(signature)) = self.kind_of(&self.program[id].header) else {
            return;
        };
        let (parameters, returns) = match signature {
            Signature::Declared { parameters, returns } => {
                let parameters = match self.evaluate_owned(parameters, env, Owner::Parameters(id)) {
                    Type::Model(model) => Some(model),
                    _ => None,
                };
                (parameters, self.evaluate_owned(returns, env, Owner::Return(id)))
            }
            Signature::Is(expr) => match self.source(expr, env) {
                Type::Operation(source) => {
                    let depth = self.program[source].depth + 1;
                    let operation = &mut self.program.arenas.operations[id];
                    (operation.is, operation.depth) = (Some(source), depth);
                    let parameters = self.program[source]
                        .parameters
                        .map(|model| self.copy_parameters(model, id));
                    (parameters, self.program[source].returns)
                }
                other => (
                    None,
                    self.unfit(other, TypeKind::Operation, expr, env)
                        .map_or(other, Type::Unresolved),
                ),
            },
        };
        let operation = &mut self.program.arenas.operations[id];
        (operation.parameters, operation.returns) = (parameters, returns);
    }

    /// `op a is b` has parameters of its own, which can be augmented apart from those of `b`.
    fn copy_parameters(&mut self, source: ModelId, operation: OperationId) -> ModelId {
        let header = self.program[operation].header.clone();
        let owner = Some(Owner::Parameters(operation));
        let model =
            self.new_model(Header { name: None, owner, inline: Inline::default(), ..header });
        self.fill(Type::Model(source));
        self.copy_members(model, source, self.program[source].properties.clone(), true);
        model
    }

    pub(super) fn fill_interface(&mut self, id: InterfaceId, env: Env) {
        let Syntax::Decl(interface) = self.program[id].header.syntax else { return };
        let DeclKind::Interface { extends, operations } = &self.decl(interface).kind else {
            return;
        };
        for &expr in extends {
            let (inherited, depth, incomplete) = match self.source(expr, env) {
                Type::Interface(base) => {
                    let base = &self.program[base];
                    (base.operations.clone(), base.depth + 1, base.incomplete)
                }
                other => (Default::default(), 0, self.unfit(other, TypeKind::Interface, expr, env)),
            };
            let target = &mut self.program.arenas.interfaces[id];
            target.operations.extend(inherited);
            (target.depth, target.incomplete) =
                (target.depth.max(depth), target.incomplete.or(incomplete));
        }
        for &decl in operations {
            let operation = DeclRef { file: env.file, decl };
            self.interfaces.insert(operation, interface);
            if let Some(name) = &self.decl(operation).name {
                self.program.arenas.interfaces[id]
                    .operations
                    .insert(name.text.clone(), (operation, env.instance));
            }
        }
    }

    pub(super) fn defer_property(&mut self, property: Property, pending: Pending) -> PropertyId {
        let model = property.model;
        let id = self.program.arenas.properties.alloc(property);
        self.program.arenas.models[model].properties.push(id);
        self.agenda.add_property(id, pending);
        id
    }
}

/// Whether a statement denotes one type of its own, unlike a template or an alias.
pub(super) fn is_own_type(decl: &Decl) -> bool {
    use DeclKind::*;
    decl.params.is_empty()
        && matches!(decl.kind, Model { .. } | Union { .. } | Enum { .. } | Scalar { .. })
}
