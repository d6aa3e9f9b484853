//! Which types `@access` hides from the users of the SDK.

use tsp_unions_semantic::{Applied, Known, Program, Type, limits};
use tsp_unions_unions::client_decorator;

pub(crate) fn access_in<'a>(program: &'a Program, applied: &Applied) -> Option<&'a str> {
    program.string(applied.arg(0).filter(|_| applied.known == Some(Known::Access))?)
}

pub(crate) fn access_of(program: &Program, ty: Type) -> Option<(&Applied, &str)> {
    let applied = &program[client_decorator(program, ty, Known::Access)?];
    Some((applied, access_in(program, applied)?))
}

/// Whether `@access` on a type, or else on a namespace around it, makes it internal.
pub(crate) fn is_internal(program: &Program, ty: Type) -> bool {
    let namespaces =
        program.header(ty).into_iter().flat_map(|it| program.symbols().ancestors(it.namespace));
    let mut outward = [ty].into_iter().chain(namespaces.map(Type::Namespace));
    outward.find_map(|ty| access_of(program, ty)).is_some_and(|(_, access)| access == "internal")
}

/// Whether `@access` hides a type, the model of a property, or what an array or a record holds.
///
/// The generator lets a public property have such a type, which does not build.
pub(crate) fn is_hidden(program: &Program, mut ty: Type) -> bool {
    for _ in 0..limits::MAX_DEPTH {
        ty = match ty {
            Type::Array(id) | Type::Record(id) => program[id].ty,
            Type::Property(id) => Type::Model(program[id].model),
            _ => break,
        };
    }
    !matches!(ty, Type::Scalar(_)) && program.header(ty).is_some() && is_internal(program, ty)
}
