//! What the SDK has of the spec: one version of the API, and what `@scope` leaves to its language.

use rustc_hash::FxHashSet;
use tsp_unions_semantic::{
    DeclRef, EnumId, EnumMemberId, Known, ModelId, NamespaceId, Owner, Program, PropertyId, Syntax,
    Type, UnionId, VariantId,
};

use crate::scopes::is_in_scope;

/// Whether the emitter leaves a type or a member out, by its own decorators.
pub fn is_left_out(program: &Program, ty: Type) -> bool {
    match ty {
        _ if !program.is_in_version(ty) => true,
        Type::Operation(_) => !is_in_scope(program, ty),
        Type::Property(id) => {
            let is_parameter =
                || matches!(program[program[id].model].header.owner, Some(Owner::Parameters(_)));
            let is_invisible =
                || program.has(ty, Known::Invisible) && program.lifecycle(id).is_empty();
            !is_in_scope(program, ty) || (is_invisible() && !is_parameter())
        }
        _ => false,
    }
}

/// The interfaces and namespaces that the generated version lacks, with all that is in them.
pub(crate) struct Removed {
    interfaces: FxHashSet<DeclRef>,
    namespaces: FxHashSet<NamespaceId>,
}

impl Removed {
    pub fn new(program: &Program) -> Self {
        let mut namespaces = FxHashSet::default();
        // A namespace comes after the one around it.
        for (id, namespace) in program.symbols().namespaces.iter() {
            if !program.is_in_version(Type::Namespace(id))
                || namespace.parent.is_some_and(|parent| namespaces.contains(&parent))
            {
                namespaces.insert(id);
            }
        }
        let interfaces = program
            .declarations()
            .iter()
            .filter(|&&(_, ty)| matches!(ty, Type::Interface(_)) && !program.is_in_version(ty));
        Self { interfaces: interfaces.map(|&(decl, _)| decl).collect(), namespaces }
    }

    pub fn holds(&self, program: &Program, ty: Type) -> bool {
        let is_in_namespace = || {
            program.header(ty).is_some_and(|header| {
                matches!(header.syntax, Syntax::Decl(_))
                    && self.namespaces.contains(&header.namespace)
            })
        };
        matches!(ty, Type::Operation(id) if program[id].interface.is_some_and(|it| self.interfaces.contains(&it)))
            || (!self.namespaces.is_empty() && is_in_namespace())
    }
}

/// The variants of a union in the generated version.
pub(crate) fn variants(
    program: &Program,
    union: UnionId,
) -> impl DoubleEndedIterator<Item = VariantId> + Clone {
    program[union].variants.iter().copied().filter(|&id| program.is_in_version(Type::Variant(id)))
}

/// The options of a union as they are written, in the generated version.
pub fn options(program: &Program, union: UnionId) -> impl DoubleEndedIterator<Item = Type> + Clone {
    // Only the variants of a declaration can have decorators, and there each is one option.
    let is_there = move |index: usize| {
        program[union].is_expression()
            || program[union]
                .variants
                .get(index)
                .is_none_or(|&id| program.is_in_version(Type::Variant(id)))
    };
    program[union]
        .written
        .iter()
        .enumerate()
        .filter(move |&(index, _)| is_there(index))
        .map(|(_, &ty)| ty)
}

/// The members of an enum in the generated version.
pub(crate) fn members(program: &Program, id: EnumId) -> impl Iterator<Item = EnumMemberId> {
    program[id].members.iter().copied().filter(|&id| program.is_in_version(Type::EnumMember(id)))
}

/// The properties of a model in the generated version, its own first.
pub(crate) fn properties(program: &Program, model: ModelId) -> Vec<PropertyId> {
    let mut all = program.all_properties(model);
    all.retain(|&id| program.is_in_version(Type::Property(id)));
    all
}
