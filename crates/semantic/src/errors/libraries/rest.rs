//! The decorators of `@typespec/rest`.

use super::{STANDARD, has_only_plain_decorators, identify};
use crate::errors::ErrorCode;
use crate::errors::pass::Place;
use crate::errors::standard::Use;
use crate::*;

/// A resource needs a key.
pub(super) fn check_decorator(decorator: Use<'_>) {
    let (place, ty) = (decorator.place, decorator.target.ty);
    if let ("resource", Type::Model(model), false) = (decorator.name, ty, place.is_in_instance())
        && lacks_key(place, model)
    {
        let message =
            format!("{} is a resource, so it needs a property with `@key`.", place.show(ty));
        place.report_on(ErrorCode::ResourceMissingKey, ty, decorator.span, message);
    }
}

/// Whether it is sure that neither a model nor any of its bases has a property with `@key`.
pub(super) fn lacks_key(place: Place<'_>, model: ModelId) -> bool {
    let program = place.program;
    let may_be_key = |&property: &PropertyId| {
        let mut applied = program.decorators(Type::Property(property)).into_iter();
        applied.any(|id| identify(program, id) == Some((STANDARD, "key")))
            || !has_only_plain_decorators(program, Type::Property(property))
    };
    !program.lineage(model).flat_map(|id| &program[id].properties).any(may_be_key)
        && place.certainty().knows_all_decorators()
        && place.certainty().knows_members(Type::Model(model))
}
