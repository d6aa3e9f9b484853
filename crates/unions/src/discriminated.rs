//! The JSON of a union that is marked `@discriminated`.

use smol_str::SmolStr;
use tsp_unions_semantic::{Known, Program, Type, UnionId};

use crate::emitter::{Emitted, emitted};
use crate::kinds::object_model;
use crate::presence::{properties, variants};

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

/// The JSON of a union, if it is marked `@discriminated`.
pub(crate) fn discriminated(program: &Program, union: UnionId) -> Option<Envelope> {
    let applied = program.decorator(Type::Union(union), Known::Discriminated)?;
    let option = |name| program.string(program.field(applied.arg(0)?, name)?);
    let is_enveloped = option("envelope") != Some("none");
    let mut variants: Vec<_> =
        variants(program, union).map(|id| (program[id].name.clone(), program[id].ty)).collect();
    // In an envelope, a `null` with a name is a variant like any other: `{ "kind": "off", "value": null }`.
    variants.retain(|(name, ty)| {
        *ty != Type::Never && (*ty != Type::Null || (is_enveloped && name.is_some()))
    });
    let mut unnamed = variants.iter().filter(|(name, _)| name.is_none());
    let default = unnamed.next().filter(|_| unnamed.next().is_none() && variants.len() > 1);
    Some(Envelope {
        tag: option("discriminatorPropertyName").unwrap_or("kind").into(),
        value: is_enveloped.then(|| option("envelopePropertyName").unwrap_or("value").into()),
        default: default.map(|&(_, ty)| ty),
        variants,
    })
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
    discriminated(program, union).is_some_and(|envelope| {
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
