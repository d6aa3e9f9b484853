//! What a union flattens to.

use rustc_hash::FxHashSet;
use serde::Serialize;
use tsp_unions_semantic::{Program, Type, UnionId, limits};

use crate::FxIndexSet;
use crate::envelope::adds_to_json;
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

/// [`components`], with all else that flattening finds.
#[derive(Default)]
pub(crate) struct Components {
    pub types: Vec<Type>,
    pub nullable: bool,
    /// The limit that it exceeds.
    pub refused: Option<String>,
}

impl Components {
    /// Those of a union itself, even if it would stay whole inside another.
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

/// What sort of type a component is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
#[allow(missing_docs, reason = "each is named after its kind")]
pub enum ComponentKind {
    Model,
    Array,
    Record,
    Tuple,
    Scalar,
    Enum,
    EnumMember,
    Union,
    UnionVariant,
    #[serde(rename = "modelproperty")]
    ModelProperty,
    Operation,
    Interface,
    Namespace,
    StringLiteral,
    NumberLiteral,
    BooleanLiteral,
    TemplateParameter,
    Null,
    Void,
    Never,
    Unknown,
    Value,
    Unresolved,
}

impl ComponentKind {
    /// The kind of a type.
    pub fn of(program: &Program, ty: Type) -> Self {
        match ty {
            _ if program.array_element(ty).is_some() => Self::Array,
            Type::Model(_) => Self::Model,
            Type::Array(_) => Self::Array,
            Type::Record(_) => Self::Record,
            Type::Tuple(_) => Self::Tuple,
            Type::Scalar(_) => Self::Scalar,
            Type::Enum(_) => Self::Enum,
            Type::EnumMember(_) => Self::EnumMember,
            Type::Union(_) => Self::Union,
            Type::Variant(_) => Self::UnionVariant,
            Type::Property(_) => Self::ModelProperty,
            Type::Operation(_) => Self::Operation,
            Type::Interface(_) => Self::Interface,
            Type::Namespace(_) => Self::Namespace,
            Type::String(_) | Type::StringTemplate(_) => Self::StringLiteral,
            Type::Number(_) => Self::NumberLiteral,
            Type::Boolean(_) => Self::BooleanLiteral,
            Type::Parameter(..) => Self::TemplateParameter,
            Type::Null => Self::Null,
            Type::Void => Self::Void,
            Type::Never => Self::Never,
            Type::Unknown => Self::Unknown,
            Type::Value(_) | Type::Opaque => Self::Value,
            Type::Unresolved(_) => Self::Unresolved,
        }
    }
}

/// The model that a type is, unless it is an array.
pub fn object_model(program: &Program, ty: Type) -> Option<tsp_unions_semantic::ModelId> {
    match ty {
        Type::Model(id) if program.array_element(ty).is_none() => Some(id),
        _ => None,
    }
}
