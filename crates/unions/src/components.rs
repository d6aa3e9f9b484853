//! What a union flattens to.

use rustc_hash::FxHashSet;
use tsp_unions_semantic::{Program, Type, UnionId, limits};

use crate::collections::FxIndexSet;
use crate::discriminated::adds_to_json;
use crate::presence::variants;

/// The distinct types that a value may have, through nested unions and member references, without `null` and `never`.
///
/// A `@discriminated` union stays whole if its JSON is more than that of its variants.
pub fn components(program: &Program, ty: Type) -> Vec<Type> {
    match program.referent(ty) {
        Type::Union(_) => Components::of(program, &[ty]).types,
        Type::Null | Type::Never => Vec::new(),
        single => vec![single],
    }
}

/// The leaves of a union as the compiler lists them: with `null` and repeats, and member references as they are.
pub fn flatten(program: &Program, union: UnionId) -> Vec<Type> {
    let (mut leaves, mut seen, mut pending) =
        (Vec::new(), FxHashSet::default(), vec![(Type::Union(union), 0)]);
    while let Some((ty, depth)) = pending.pop() {
        match ty {
            _ if depth > limits::MAX_DEPTH || leaves.len() > limits::MAX_COMPONENTS => {
                return Vec::new();
            }
            Type::Union(id) if seen.insert(id) => {
                pending.extend(
                    program[id]
                        .variants
                        .iter()
                        .rev()
                        .map(|&variant| (program[variant].ty, depth + 1)),
                );
            }
            Type::Union(_) => {}
            leaf => leaves.push(leaf),
        }
    }
    leaves
}

/// The [`components`] of a type, with the other facts that flattening it shows.
#[derive(Default)]
pub(crate) struct Components {
    pub types: Vec<Type>,
    pub nullable: bool,
    /// Why it could not be flattened, such as a limit that it exceeds.
    pub refused: Option<String>,
}

impl Components {
    /// The components of a union. A `@discriminated` union is opened here, though it stays whole inside
    /// another.
    pub fn of_union(program: &Program, union: UnionId) -> Self {
        Self::find(program, &[Type::Union(union)], Some(union))
    }

    pub fn of(program: &Program, roots: &[Type]) -> Self {
        Self::find(program, roots, None)
    }

    fn find(program: &Program, roots: &[Type], opened: Option<UnionId>) -> Self {
        let (mut types, mut seen) = (FxIndexSet::default(), FxHashSet::default());
        let mut pending: Vec<_> = roots.iter().rev().map(|&root| (root, 0)).collect();
        let refuse = |reason| Self { refused: Some(reason), ..Self::default() };
        let mut nullable = false;
        while let Some((ty, depth)) = pending.pop() {
            match program.referent(ty) {
                _ if depth > limits::MAX_DEPTH => return refuse(limits::too_deep()),
                whole @ Type::Union(id) if opened != Some(id) && adds_to_json(program, id) => {
                    types.insert(whole);
                }
                Type::Union(id) if seen.insert(id) => {
                    if let Some(problem) = program[id].incomplete {
                        return refuse(program[problem].reason.clone());
                    }
                    pending.extend(
                        variants(program, id).rev().map(|variant| (program[variant].ty, depth + 1)),
                    );
                }
                Type::Union(_) | Type::Never => {}
                Type::Null => nullable = true,
                leaf => drop(types.insert(leaf)),
            }
            if types.len() > limits::MAX_COMPONENTS {
                return refuse(limits::too_many_components());
            }
        }
        Self { types: types.into_iter().collect(), nullable, refused: None }
    }
}
