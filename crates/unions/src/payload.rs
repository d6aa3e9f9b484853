//! What a multipart part or a stream carries.

use tsp_unions_semantic::{Known, Program, Type};

/// The `T` of an `HttpPart<T>`.
pub fn part_payload(program: &Program, ty: Type) -> Option<Type> {
    payload(program, ty, &[Known::HttpPart])
}

/// The type that a part or a stream carries, which is an argument of a decorator and no property.
pub fn carried(program: &Program, ty: Type) -> Option<Type> {
    payload(program, ty, &[Known::HttpPart, Known::StreamOf])
}

fn payload(program: &Program, ty: Type, decorators: &[Known]) -> Option<Type> {
    matches!(ty, Type::Model(_)).then(|| program.decorator_among(ty, decorators)?.arg(0))?
}
