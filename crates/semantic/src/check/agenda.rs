//! What is still to be evaluated, and how far each type has come.

use la_arena::ArenaMap;
use rustc_hash::FxHashSet;
use tsp_unions_syntax::ast::ExprId;

use super::Env;
use crate::{AppliedId, DeclRef, PropertyId, Type, TypeMap, VariantId};

/// The work that is left. Each piece is handed out once: in its turn, or earlier if it is needed.
#[derive(Default)]
pub(super) struct Agenda {
    queue: Vec<Work>,
    types: TypeMap<Stage>,
    properties: ArenaMap<PropertyId, Pending>,
    variants: ArenaMap<VariantId, (Env, ExprId)>,
    arguments: ArenaMap<AppliedId, Env>,
    signatures: FxHashSet<DeclRef>,
}

/// One piece of work.
#[derive(Clone, Copy)]
pub(super) enum Work {
    Fill(Type),
    Arguments(AppliedId),
    Signature(DeclRef),
}

/// How far the filling of a type has come.
#[derive(Clone, Copy, Default)]
enum Stage {
    Waiting(Env),
    /// Its members are not all there yet.
    Filling,
    #[default]
    Filled,
}

/// Where the type of a property is to come from.
#[derive(Clone, Copy)]
pub(super) enum Pending {
    Written(Env, ExprId),
    Copied(PropertyId),
    /// It is being evaluated.
    Active,
}

impl Agenda {
    /// The newest first, so that a template that expands without end meets the depth limit soon.
    pub fn next(&mut self) -> Option<Work> {
        self.queue.pop()
    }

    /// Notes an empty type, which is filled only when that is asked for.
    pub fn note_type(&mut self, ty: Type, env: Env) {
        self.types.set(ty, Stage::Waiting(env));
    }

    /// Notes an empty type and gives it a turn. Returns the same type.
    pub fn add_type(&mut self, ty: Type, env: Env) -> Type {
        self.note_type(ty, env);
        self.queue.push(Work::Fill(ty));
        ty
    }

    /// Where to fill a type, unless that has begun already.
    pub fn begin_type(&mut self, ty: Type) -> Option<Env> {
        let Stage::Waiting(env) = self.types.get(ty) else { return None };
        self.types.set(ty, Stage::Filling);
        Some(env)
    }

    pub fn finish_type(&mut self, ty: Type) {
        self.types.set(ty, Stage::Filled);
    }

    pub fn is_filling(&self, ty: Type) -> bool {
        matches!(self.types.get(ty), Stage::Filling)
    }

    pub fn add_property(&mut self, id: PropertyId, pending: Pending) {
        self.properties.insert(id, pending);
        self.queue.push(Work::Fill(Type::Property(id)));
    }

    /// `None` if the property has its type.
    pub fn begin_property(&mut self, id: PropertyId) -> Option<Pending> {
        Some(std::mem::replace(self.properties.get_mut(id)?, Pending::Active))
    }

    pub fn finish_property(&mut self, id: PropertyId) {
        self.properties.remove(id);
    }

    /// Whether the type of a property is being evaluated.
    pub fn is_active(&self, id: PropertyId) -> bool {
        matches!(self.properties.get(id), Some(Pending::Active))
    }

    /// A variant has no turn of its own: its union fills it.
    pub fn note_variant(&mut self, id: VariantId, env: Env, ty: ExprId) {
        self.variants.insert(id, (env, ty));
    }

    pub fn take_variant(&mut self, id: VariantId) -> Option<(Env, ExprId)> {
        self.variants.remove(id)
    }

    pub fn add_arguments(&mut self, id: AppliedId, env: Env) {
        self.arguments.insert(id, env);
        self.queue.push(Work::Arguments(id));
    }

    pub fn take_arguments(&mut self, id: AppliedId) -> Option<Env> {
        self.arguments.remove(id)
    }

    /// Gives the signature of a declaration a turn, unless it has had one.
    pub fn add_signature(&mut self, decl: DeclRef) {
        if self.signatures.insert(decl) {
            self.queue.push(Work::Signature(decl));
        }
    }
}
