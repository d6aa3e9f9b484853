//! The default variant of a `@discriminated` union, which the parent model of its hierarchy stands for.
//!
//! The generator reads an unknown value of the tag into a model with the properties of the base.

use tsp_unions_semantic::{ModelId, Program, PropertyId, Type};
use tsp_unions_unions::{is_left_out, object_model};

use crate::builder::Builder;
use crate::code::{Member, Property};
use crate::copy::copy_property;
use crate::family::Family;
use crate::names::Context;
use crate::shapes::same_type;
use crate::{Caveat, Refusal};

/// Whether the named variants have a property that the default variant has.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Share {
    /// Each of them has the same property.
    All,
    /// None has one of its name.
    None,
    /// They differ, so the base cannot have it.
    Conflict,
}

/// The properties that a base needs besides its tag, to hold the default variant.
pub(crate) fn default_members(
    builder: &mut Builder<'_>,
    family: &Family,
    context: &Context,
) -> Result<Vec<Member>, Refusal> {
    let Some(default) = family.default else { return Ok(Vec::new()) };
    let program = builder.program;
    let model = object_model(program, program.referent(default));
    let is_whole = model.is_some_and(|model| {
        tag_property(program, model, &family.tag).is_some_and(|tag| !program[tag].optional)
            && program
                .lineage(model)
                .all(|id| program[id].indexer.is_none() && program[id].incomplete.is_none())
            && program.discriminator(model).is_none()
    });
    let (shares, mut members) = (shares(program, family), Vec::new());
    if !is_whole || shares.iter().any(|&(_, share)| share == Share::Conflict) {
        builder.add_caveat(Caveat::DefaultVariant);
    }
    for (id, share) in shares.into_iter().filter(|&(_, share)| share != Share::Conflict) {
        let property = copy_property(builder, id, context)?;
        members.push(Member::Property(match share {
            Share::None => Property { optional: true, default: None, ..property },
            _ => property,
        }));
    }
    Ok(members)
}

pub(crate) fn tag_property(program: &Program, model: ModelId, tag: &str) -> Option<PropertyId> {
    program.all_properties(model).into_iter().find(|&id| program.json_name(id) == tag)
}

/// The names in JSON of the properties that every variant gets from the base.
pub(crate) fn inherited_names<'a>(program: &'a Program, family: &Family) -> Vec<&'a str> {
    let shared = shares(program, family).into_iter().filter(|&(_, share)| share == Share::All);
    shared.map(|(id, _)| program.json_name(id)).collect()
}

fn shares(program: &Program, family: &Family) -> Vec<(PropertyId, Share)> {
    let model = family.default.and_then(|ty| object_model(program, program.referent(ty)));
    let properties = model.map(|model| program.inherited_first(model)).unwrap_or_default();
    let own = properties.into_iter().filter(|&id| {
        program.json_name(id) != family.tag && !is_left_out(program, Type::Property(id))
    });
    own.map(|id| (id, share(program, family, id))).collect()
}

fn share(program: &Program, family: &Family, property: PropertyId) -> Share {
    let names = |id: PropertyId| [program[id].name.as_str(), program.json_name(id)];
    if let Some(value) = &family.envelope {
        return if names(property).contains(&value.as_str()) {
            Share::Conflict
        } else {
            Share::None
        };
    }
    let of_case = |&(_, ty): &(_, Type)| {
        let all =
            object_model(program, program.referent(ty)).map(|model| program.all_properties(model));
        let is_namesake =
            |&id: &PropertyId| names(id).iter().any(|name| names(property).contains(name));
        let is_same = |id: PropertyId| {
            names(id) == names(property)
                && program[id].optional == program[property].optional
                && program.lifecycle(id) == program.lifecycle(property)
                && same_type(program, program[id].ty, program[property].ty)
        };
        match all.into_iter().flatten().find(is_namesake) {
            None => Share::None,
            Some(id) if is_same(id) => Share::All,
            Some(_) => Share::Conflict,
        }
    };
    let shares = family.cases.iter().map(of_case);
    shares.reduce(|a, b| if a == b { a } else { Share::Conflict }).unwrap_or(Share::None)
}
