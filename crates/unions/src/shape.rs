//! How a type looks in JSON.

use std::fmt;

use tsp_unions_semantic::{Applied, Known, Program, ScalarId, Type};

use crate::presence::members;

/// The kind of token that a value starts with.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum JsonShape {
    /// `"…"`
    String,
    /// `1`
    Number,
    /// `true` or `false`
    Boolean,
    /// `[…]`
    Array,
    /// `{…}`
    Object,
    /// Any of them.
    Any,
}

impl fmt::Display for JsonShape {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::String => "string",
            Self::Number => "number",
            Self::Boolean => "boolean",
            Self::Array => "array",
            Self::Object => "object",
            Self::Any => "any value",
        })
    }
}

/// The shape of a component, following `@encode` on a scalar and those that it extends.
pub fn json_shape(program: &Program, ty: Type) -> JsonShape {
    match ty {
        _ if program.array_element(ty).is_some() => JsonShape::Array,
        Type::Tuple(_) => JsonShape::Array,
        Type::Model(_) | Type::Record(_) => JsonShape::Object,
        Type::Union(_) if program.has(ty, Known::Discriminated) => JsonShape::Object,
        Type::String(_) | Type::StringTemplate(_) => JsonShape::String,
        Type::Number(_) => JsonShape::Number,
        Type::Boolean(_) => JsonShape::Boolean,
        Type::EnumMember(id) => json_shape(program, program[id].value),
        Type::Enum(id) => {
            let shapes =
                members(program, id).map(|member| json_shape(program, program[member].value));
            shapes
                .reduce(|a, b| if a == b { a } else { JsonShape::Any })
                .unwrap_or(JsonShape::String)
        }
        Type::Scalar(id) => match encoding(program, id) {
            Some(encode) => encoded_shape(program, encode),
            None => plain_shape(program, id),
        },
        _ => JsonShape::Any,
    }
}

/// The nearest `@encode` on a scalar or its bases.
pub(crate) fn encoding(program: &Program, scalar: ScalarId) -> Option<&Applied> {
    program.scalar_lineage(scalar).find_map(|id| program.decorator(Type::Scalar(id), Known::Encode))
}

/// The shape that `@encode(string)` or `@encode(encoding, wireType)` gives. The wire type defaults to `string`.
pub(crate) fn encoded_shape(program: &Program, encode: &Applied) -> JsonShape {
    wire_type(encode).map_or(JsonShape::String, |wire| plain_shape(program, wire))
}

/// The scalar that an `@encode` names.
pub(crate) fn wire_type(encode: &Applied) -> Option<ScalarId> {
    encode.args.iter().find_map(|arg| match arg.ty {
        Type::Scalar(id) => Some(id),
        _ => None,
    })
}

/// Whether a property's `@encode` is meant for this scalar among those of its union.
pub(crate) fn encodes(program: &Program, encode: &Applied, scalar: ScalarId) -> bool {
    let root = root_name(program, scalar);
    match encode.arg(0).and_then(|encoding| program.string(encoding)) {
        Some("rfc3339" | "rfc7231" | "unixTimestamp") => {
            matches!(root, Some("utcDateTime" | "offsetDateTime"))
        }
        Some("ISO8601" | "seconds" | "milliseconds") => root == Some("duration"),
        Some("base64" | "base64url") => root == Some("bytes"),
        Some(_) => false,
        None => matches!(root, Some("numeric" | "boolean")),
    }
}

fn plain_shape(program: &Program, scalar: ScalarId) -> JsonShape {
    match root_name(program, scalar) {
        Some("numeric") => JsonShape::Number,
        Some("boolean") => JsonShape::Boolean,
        // Bytes, dates, times and durations are all text by default.
        Some(_) => JsonShape::String,
        None => JsonShape::Any,
    }
}

/// The standard scalar at the top of a scalar's bases, such as `numeric` for `int32`.
pub(crate) fn root_name(program: &Program, scalar: ScalarId) -> Option<&str> {
    standard_names(program, scalar).last()
}

/// The standard scalars that a scalar is or extends, nearest first.
pub(crate) fn standard_names(program: &Program, scalar: ScalarId) -> impl Iterator<Item = &str> {
    let standard = program.scalar_lineage(scalar).filter(|&id| program[id].standard);
    standard.filter_map(|id| program[id].header.name.as_deref())
}
