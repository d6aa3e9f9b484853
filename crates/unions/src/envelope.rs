//! The JSON of a union that is marked `@discriminated`, or with the older `@discriminator`.

use tsp_unions_semantic::{Known, Program, Type, UnionId};

use crate::discriminated::{Envelope, discriminated};
use crate::kinds::object_model;
use crate::presence::variants;
use crate::tags;
use crate::tags::{TagFault, Tagged};

pub(crate) fn envelope(program: &Program, union: UnionId) -> Option<Envelope> {
    let applied = program
        .decorator_among(Type::Union(union), &[Known::Discriminated, Known::Discriminator])?;
    if applied.known == Some(Known::Discriminated) {
        return discriminated(program, union);
    }
    let mut variants: Vec<_> =
        variants(program, union).map(|id| (program[id].name.clone(), program[id].ty)).collect();
    variants.retain(|(_, ty)| !matches!(ty, Type::Never | Type::Null));
    // With the older decorator, the models hold the values and the names of the variants mean nothing.
    let tag = program.string(applied.arg(0)?)?;
    let models: Option<Vec<_>> =
        variants.iter().map(|&(_, ty)| object_model(program, ty)).collect();
    let mut default = None;
    if let Some(Tagged { cases, fault: None | Some(TagFault::Open(_)), .. }) =
        models.and_then(|models| tags::with_field(program, &models, tag))
        && let (open, closed) = cases.iter().partition::<Vec<_>, _>(|case| case.open)
        && open.len() <= 1
        && !closed.is_empty()
    {
        default = open.first().map(|case| Type::Model(case.model));
        let named = closed.iter().flat_map(|case| {
            case.values.iter().map(|value| (Some(value.clone()), Type::Model(case.model)))
        });
        variants = named.chain(default.map(|ty| (None, ty))).collect();
    }
    Some(Envelope { tag: tag.into(), value: None, variants, default })
}
