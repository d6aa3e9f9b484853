//! What sort of type a component is.

use serde::Serialize;
use tsp_unions_semantic::{Program, Type};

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
