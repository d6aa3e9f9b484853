//! The decorators of `@typespec/rest`.

use super::{STANDARD, has_only_plain_decorators, identify};
use crate::errors::ErrorCode;
use crate::errors::standard::Use;
use crate::*;

/// A resource needs a key.
pub(super) fn check_decorator(decorator: Use<'_>) {
    let (place, program, ty) = (decorator.place, decorator.place.program, decorator.target.ty);
    let ("resource", Type::Model(model), false) = (decorator.name, ty, place.is_in_instance())
    else {
        return;
    };
    let may_be_key = |&property: &PropertyId| {
        let mut applied = program.decorators(Type::Property(property)).into_iter();
        applied.any(|id| identify(program, id) == Some((STANDARD, "key")))
            || !has_only_plain_decorators(program, Type::Property(property))
    };
    if place.certainty().knows_all_decorators()
        && place.certainty().knows_members(ty)
        && !program.lineage(model).flat_map(|id| &program[id].properties).any(may_be_key)
    {
        let message =
            format!("{} is a resource, so it needs a property with `@key`.", place.show(ty));
        place.report_on(ErrorCode::ResourceMissingKey, ty, decorator.span, message);
    }
}
