//! The variants of a model with `@discriminator`, and of a union with `@discriminated`.

use rustc_hash::FxHashSet;
use tsp_unions_syntax::Span;

use super::ErrorCode;
use super::pass::Place;
use super::standard::Use;
use crate::*;

/// Checks a model, whose name is at `name`, against the discriminators of its bases.
pub(super) fn check_derived(place: Place<'_>, model: ModelId, name: Span) {
    let program = place.program;
    for (distance, base) in program.lineage(model).enumerate().skip(1) {
        let Some(tag) = program.discriminator(base) else { continue };
        // The search for variants goes down only through plain models that lack the tag.
        let mut between = program.lineage(model).take(distance).skip(1);
        let is_reached =
            between.all(|id| is_plain(program, id) && own_property(program, id, tag).is_none());
        if is_reached && place.certainty().knows_members(Type::Model(model)) {
            check_variant(place, model, name, base, tag);
        }
    }
}

fn check_variant(place: Place<'_>, model: ModelId, name: Span, base: ModelId, tag: &str) {
    let program = place.program;
    let Some(property) = own_property(program, model, tag) else {
        if program[model].derived.is_empty() && place.certainty().has_all_declarations() {
            let message = format!(
                "{} needs a property `{tag}`, which tells the variants of {} apart.",
                place.quote(name),
                place.show(Type::Model(base))
            );
            place.report(ErrorCode::MissingDiscriminatorProperty, name, message);
        }
        return;
    };
    let report = |message| {
        place.report_on(
            ErrorCode::InvalidDiscriminatorValue,
            Type::Property(property),
            name,
            message,
        )
    };
    if program[property].optional {
        report(format!("The discriminator `{tag}` cannot be optional."));
    }
    let Some(values) = tag_values(place, program[property].ty) else { return };
    if values.is_empty() {
        report(format!(
            "The discriminator `{tag}` must be a string, a union of strings or an enum member."
        ));
    }
    let mut seen = FxHashSet::default();
    let own_repeat = values.iter().find(|&value| !seen.insert(value)).map(|&value| (value, model));
    if let Some((value, other)) = own_repeat.or_else(|| rival(place, model, base, tag, &values)) {
        let message = format!(
            "More than one variant of {} has \"{value}\" for its `{tag}`.",
            place.show(Type::Model(base))
        );
        let mut error = place.error(ErrorCode::InvalidDiscriminatorValue, name, message);
        let related = program.location(Type::Model(other)).filter(|_| other != model);
        error.related.extend(related.map(|at| (at, "Another such variant".to_owned())));
        place.pass.add(error);
    }
}

/// Another variant that has one of some values for its tag, with that value.
fn rival<'a>(
    place: Place<'a>,
    model: ModelId,
    base: ModelId,
    tag: &str,
    values: &[&'a str],
) -> Option<(&'a str, ModelId)> {
    let program = place.program;
    let mut pending = vec![base];
    while let Some(parent) = pending.pop() {
        for &other in
            program[parent].derived.iter().filter(|&&id| id != model && is_plain(program, id))
        {
            place.pass.siblings.take().then_some(())?;
            let Some(property) = own_property(program, other, tag) else {
                pending.push(other);
                continue;
            };
            let is_shared = |value: &&str| values.contains(value);
            let shared = match program[property].ty {
                Type::String(text) => Some(program[text].as_str()).filter(is_shared),
                ty => tag_values(place, ty).into_iter().flatten().find(is_shared),
            };
            if let Some(value) =
                shared.filter(|_| place.certainty().knows_members(Type::Model(other)))
            {
                return Some((value, other));
            }
        }
    }
    None
}

fn is_plain(program: &Program, model: ModelId) -> bool {
    program[model].header.instance.is_none()
}

fn own_property(program: &Program, model: ModelId, name: &str) -> Option<PropertyId> {
    program[model].properties.iter().copied().find(|&id| program[id].name == name)
}

/// The strings that the type of a tag can be. `None` if they are not all known.
fn tag_values<'a>(place: Place<'a>, ty: Type) -> Option<Vec<&'a str>> {
    let program = place.program;
    let (mut values, mut pending, mut seen) = (Vec::new(), vec![ty], FxHashSet::default());
    while let Some(ty) = pending.pop() {
        match ty {
            Type::String(text) => values.push(program[text].as_str()),
            Type::EnumMember(_) if program.has(ty, Known::EncodedName) => return None,
            _ if !place.certainty().knows_members(ty) && !matches!(ty, Type::Model(_)) => {
                return None;
            }
            Type::EnumMember(_) => values.extend(program.string(ty)),
            Type::Variant(id) if seen.insert(ty) => pending.push(program[id].ty),
            Type::Union(id) if seen.insert(ty) => {
                pending.extend(program[id].variants.iter().map(|&it| program[it].ty))
            }
            _ => {}
        }
    }
    Some(values)
}

/// Checks the union that a `@discriminated` is on.
pub(super) fn check_union(decorator: Use<'_>) {
    let (place, program) = (decorator.place, decorator.place.program);
    let Type::Union(union) = decorator.target.ty else { return };
    let options =
        decorator.value(0).and_then(|options| place.relation().fields(options)).unwrap_or_default();
    let option =
        |name: &str| options.iter().find(|it| it.name == name).map(|it| it.shape.text(program));
    let is_bare = option("envelope").flatten().is_some_and(|envelope| envelope == "none");
    let tag = option("discriminatorPropertyName").unwrap_or(Some("kind".into()));
    let report = |ty, message: String| {
        place.report_on(ErrorCode::InvalidDiscriminatedUnionVariant, ty, decorator.span, message)
    };

    let mut has_default = false;
    for &id in &program[union].variants {
        let (variant, held) = (Type::Variant(id), program[id].ty);
        let Some(name) = &program[id].name else {
            if std::mem::replace(&mut has_default, true) {
                report(
                    variant,
                    "A discriminated union can have only one variant without a name.".into(),
                );
            }
            continue;
        };
        match held {
            _ if !is_bare || !place.certainty().knows_members(held) => {}
            Type::Array(_) | Type::Record(_) => {}
            Type::Model(model) => {
                let Some(tag) = tag.as_deref() else { continue };
                let Some(ty) =
                    own_property(program, model, tag).map(|property| program[property].ty)
                else {
                    continue;
                };
                let is_right = place.certainty().is_vague(ty)
                    || program.has(ty, Known::EncodedName)
                    || !matches!(ty, Type::StringTemplate(_)) && program.string(ty) == Some(name);
                if !is_right && !place.certainty().may_be_unfinished(held, place.owner) {
                    report(
                        held,
                        format!(
                            "As the variant `{name}`, {} must have \"{name}\" for its `{tag}`.",
                            place.show(held)
                        ),
                    );
                }
            }
            _ => {
                report(variant, format!("With no envelope, the variant `{name}` must be a model."))
            }
        }
    }
}
