//! The default variant of a `@discriminated` union, which the base of its hierarchy stands for.
//!
//! The generator reads an unknown value of the tag into a model with the properties of the base.

use tsp_unions_semantic::{PropertyId, Type};
use tsp_unions_unions::{is_left_out, object_model};

use crate::code::{Member, Property};
use crate::family::Family;
use crate::names::Context;
use crate::shapes::same_type;
use crate::{Caveat, Planner, Refusal};

/// How the named variants stand to a property of the default one.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Share {
    /// Each has the same.
    All,
    /// None has one of its name.
    None,
    /// They differ, so the base cannot have it.
    Conflict,
}

impl Planner<'_> {
    /// The properties that a base needs besides its tag, to hold the default variant.
    pub(crate) fn default_members(
        &mut self,
        family: &Family,
        context: &Context,
    ) -> Result<Vec<Member>, Refusal> {
        let Some(default) = family.default else { return Ok(Vec::new()) };
        let program = self.program;
        let model = object_model(program, program.referent(default));
        let is_whole = model.is_some_and(|model| {
            self.tag_property(model, &family.tag).is_some_and(|tag| !program[tag].optional)
                && program
                    .lineage(model)
                    .all(|id| program[id].indexer.is_none() && program[id].incomplete.is_none())
                && program.discriminator(model).is_none()
        });
        let (shares, mut members) = (self.shares(family), Vec::new());
        if !is_whole || shares.iter().any(|&(_, share)| share == Share::Conflict) {
            self.request.caveats.insert(Caveat::DefaultVariant);
        }
        for (id, share) in shares.into_iter().filter(|&(_, share)| share != Share::Conflict) {
            let property = self.copy_property(id, context)?;
            members.push(Member::Property(match share {
                Share::None => Property { optional: true, default: None, ..property },
                _ => property,
            }));
        }
        Ok(members)
    }

    /// The names in JSON of the properties that every variant gets from the base.
    pub(crate) fn inherited_names(&self, family: &Family) -> Vec<&str> {
        let shared = self.shares(family).into_iter().filter(|&(_, share)| share == Share::All);
        shared.map(|(id, _)| self.program.json_name(id)).collect()
    }

    fn shares(&self, family: &Family) -> Vec<(PropertyId, Share)> {
        let program = self.program;
        let model = family.default.and_then(|ty| object_model(program, program.referent(ty)));
        let properties = model.map(|model| program.inherited_first(model)).unwrap_or_default();
        let own = properties.into_iter().filter(|&id| {
            program.json_name(id) != family.tag && !is_left_out(program, Type::Property(id))
        });
        own.map(|id| (id, self.share(family, id))).collect()
    }

    fn share(&self, family: &Family, property: PropertyId) -> Share {
        let program = self.program;
        let names = |id: PropertyId| [program[id].name.as_str(), program.json_name(id)];
        if let Some(value) = &family.envelope {
            return if names(property).contains(&value.as_str()) {
                Share::Conflict
            } else {
                Share::None
            };
        }
        let of_case = |&(_, ty): &(_, Type)| {
            let all = object_model(program, program.referent(ty))
                .map(|model| program.all_properties(model));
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
}
