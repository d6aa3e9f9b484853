//! The JSON of a union that is marked `@discriminated`, or with the older `@discriminator`.

use smol_str::SmolStr;
use tsp_unions_semantic::{Known, Program, Type, UnionId};

use crate::components::object_model;
use crate::emitter::{Emitted, emitted};
use crate::presence::{properties, variants};
use crate::tags::{self, TagFault, Tagged};

/// How a `@discriminated` union looks in JSON.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Envelope {
    /// The property that holds the name of the variant.
    pub tag: SmolStr,
    /// The property that holds its value; `None` if its properties stand beside the tag.
    pub value: Option<SmolStr>,
    /// Each variant, by the value of the tag. A default variant has none.
    pub variants: Vec<(Option<SmolStr>, Type)>,
    /// The variant for every other value of the tag.
    pub default: Option<Type>,
}

pub(crate) fn envelope(program: &Program, union: UnionId) -> Option<Envelope> {
    let applied = program
        .decorator_among(Type::Union(union), &[Known::Discriminated, Known::Discriminator])?;
    let mut variants: Vec<_> =
        variants(program, union).map(|id| (program[id].name.clone(), program[id].ty)).collect();
    let option = |name| program.string(program.field(applied.arg(0)?, name)?);
    let is_enveloped =
        applied.known == Some(Known::Discriminated) && option("envelope") != Some("none");
    // In an envelope, a `null` with a name is a variant like any other: `{ "kind": "off", "value": null }`.
    variants.retain(|(name, ty)| {
        *ty != Type::Never && (*ty != Type::Null || (is_enveloped && name.is_some()))
    });
    if applied.known == Some(Known::Discriminated) {
        let mut unnamed = variants.iter().filter(|(name, _)| name.is_none());
        let default = unnamed.next().filter(|_| unnamed.next().is_none() && variants.len() > 1);
        return Some(Envelope {
            tag: option("discriminatorPropertyName").unwrap_or("kind").into(),
            value: is_enveloped.then(|| option("envelopePropertyName").unwrap_or("value").into()),
            default: default.map(|&(_, ty)| ty),
            variants,
        });
    }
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

/// Whether the whole value of a union with an envelope may be `null`, and not only what the envelope holds.
pub(crate) fn is_nullable(program: &Program, union: UnionId) -> bool {
    variants(program, union).any(|id| program[id].name.is_none() && program[id].ty == Type::Null)
}

/// Whether a union is `@discriminated`, and has an envelope or a tag that its variants do not declare.
pub(crate) fn adds_to_json(program: &Program, union: UnionId) -> bool {
    if !program.has(Type::Union(union), Known::Discriminated)
        || emitted(program, union) != Emitted::BinaryData
    {
        return false;
    }
    envelope(program, union).is_some_and(|envelope| {
        let declares_tag = |(name, ty): &(Option<SmolStr>, Type)| {
            let properties = object_model(program, *ty).map(|model| properties(program, model));
            properties.into_iter().flatten().any(|id| {
                program.json_name(id) == envelope.tag
                    && name.is_some()
                    && program.string(program.referent(program[id].ty)) == name.as_deref()
            })
        };
        envelope.value.is_some() || !envelope.variants.iter().all(declares_tag)
    })
}
