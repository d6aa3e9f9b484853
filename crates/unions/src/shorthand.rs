//! Recognises a model together with a short way of writing it.

use serde::Serialize;
use tsp_unions_semantic::{ModelId, Program, PropertyId, Type};

use crate::components::components;
use crate::kinds::object_model;
use crate::presence::properties;
use crate::shape::root_name;

/// A model, and a scalar or an array of scalars that stands for one of its properties.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Shorthand {
    /// The scalar or array.
    pub shorthand: Type,
    /// The model.
    pub longhand: ModelId,
    /// The one property that the shorthand can fill.
    pub mapped: PropertyId,
    /// How likely it is that the API means it so.
    pub confidence: Confidence,
}

/// How likely a [`Shorthand`] is to be meant as one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Confidence {
    /// An array.
    High,
    /// A string.
    Medium,
    /// Any other scalar: a person has to look.
    Low,
}

/// `Err` holds a type that does not resolve, and on which the answer depends.
pub(crate) fn find(program: &Program, types: &[Type]) -> Result<Option<Shorthand>, Type> {
    let &[a, b] = types else { return Ok(None) };
    let (longhand, shorthand) = match (object_model(program, a), object_model(program, b)) {
        (Some(model), None) => (model, b),
        (None, Some(model)) => (model, a),
        _ => return Ok(None),
    };
    let confidence = match (shorthand, program.array_element(shorthand)) {
        (_, Some(Type::Scalar(_))) => Confidence::High,
        (Type::Scalar(id), _) if root_name(program, id) == Some("string") => Confidence::Medium,
        (Type::Scalar(_), _) => Confidence::Low,
        _ => return Ok(None),
    };
    if program[longhand].incomplete.is_some() {
        return Err(Type::Model(longhand));
    }

    let tags: Vec<&str> =
        program.lineage(longhand).filter_map(|model| program.discriminator(model)).collect();
    let (mut fitting, mut required) = (Vec::new(), Vec::new());
    for id in properties(program, longhand) {
        let property = &program[id];
        let types = components(program, property.ty);
        let mut with_elements = types.iter().map(|&ty| program.array_element(ty).unwrap_or(ty));
        if let Some(unresolved) = with_elements.find(|ty| matches!(ty, Type::Unresolved(_))) {
            return Err(unresolved);
        }
        match types[..] {
            []
            | [
                Type::String(_)
                | Type::StringTemplate(Some(_))
                | Type::Number(_)
                | Type::Boolean(_)
                | Type::EnumMember(_),
            ] => continue,
            [ty] if is_same(program, ty, shorthand) && !tags.contains(&property.name.as_str()) => {
                fitting.push(id)
            }
            _ => {}
        }
        required.extend((!property.optional).then_some(id));
    }
    fitting.retain(|id| required.iter().all(|needed| needed == id));
    Ok(match fitting[..] {
        [mapped] => Some(Shorthand { shorthand, longhand, mapped, confidence }),
        _ => None,
    })
}

fn is_same(program: &Program, a: Type, b: Type) -> bool {
    a == b
        || program.array_element(a).is_some_and(|element| program.array_element(b) == Some(element))
}
