//! The rule by which a reader of JSON tells the alternatives of a union apart.

use smol_str::SmolStr;
use tsp_unions_semantic::{ModelId, Program, Type, limits};

use crate::FxIndexSet;
use crate::components::{components, object_model};
use crate::shape::{JsonShape, json_shape};
use crate::slots::Slot;
use crate::tags::{string_values, subtypes};

/// How to pick the [`Slot`] for a value: take the first case whose shape and checks it passes.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Reader {
    /// One for each slot.
    pub cases: Vec<Case>,
    /// Two slots that no check tells apart, by index. The first of them then takes every value that fits both.
    pub clash: Option<(usize, usize)>,
}

/// One step of a [`Reader`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Case {
    /// The index of the slot.
    pub slot: usize,
    /// What the value must pass, besides having the slot's shape.
    pub checks: Vec<Check>,
}

/// A test of a JSON value.
#[derive(Clone, Debug, PartialEq)]
pub enum Check {
    /// It has one of these shapes.
    Shape(Vec<JsonShape>),
    /// It is one of these strings.
    OneOf(Vec<SmolStr>),
    /// It is an array whose first element, if it has any, passes this.
    Element(Box<Check>),
    /// It is an object whose property of this name is one of these strings.
    Tag(SmolStr, Vec<SmolStr>),
    /// It is an object with a property of this name.
    Has(SmolStr),
}

/// The work grows with the square of the slots that share a shape.
const MAX_SLOTS: usize = limits::MAX_DEPTH as usize;
const MAX_ARRAY_DEPTH: u32 = 8;

pub(crate) fn reader(program: &Program, slots: &[Slot]) -> Reader {
    if slots.len() > MAX_SLOTS {
        let cases = (0..slots.len()).map(|slot| Case { slot, checks: Vec::new() }).collect();
        return Reader { cases, clash: None };
    }
    // `checks[a][b]` is what every value of `a` passes and none of `b` does.
    let separate_slots = |a: &Slot, b: &Slot| match (a.shape, b.shape) {
        (JsonShape::Any, _) | (_, JsonShape::Any) => None,
        _ if a.shape != b.shape => Some(Vec::new()),
        _ => separate_all(program, &a.components, &b.components, 0),
    };
    let checks: Vec<Vec<_>> =
        slots.iter().map(|a| slots.iter().map(|b| separate_slots(a, b)).collect()).collect();

    let (mut left, mut reader) = ((0..slots.len()).collect::<Vec<_>>(), Reader::default());
    while let Some(&first) = left.first() {
        let rival_of = |a: usize| left.iter().copied().find(|&b| b != a && checks[a][b].is_none());
        let slot = left.iter().copied().find(|&a| rival_of(a).is_none()).unwrap_or_else(|| {
            let mutual = |&a: &usize| {
                left.iter()
                    .find(|&&b| b > a && checks[a][b].is_none() && checks[b][a].is_none())
                    .map(|&b| (a, b))
            };
            reader.clash = reader
                .clash
                .or(left.iter().find_map(mutual))
                .or(rival_of(first).map(|rival| (first, rival)));
            left.iter().copied().find(|&a| slots[a].shape != JsonShape::Any).unwrap_or(first)
        });
        left.retain(|&other| other != slot);
        let mut case = Case { slot, checks: Vec::new() };
        left.iter()
            .flat_map(|&other| &checks[slot][other])
            .flatten()
            .for_each(|check| add(&mut case.checks, check.clone()));
        reader.cases.push(case);
    }
    reader
}

/// Whether a union has more alternatives than a reader is worked out for.
pub(crate) fn is_too_wide(slots: &[Slot]) -> bool {
    slots.len() > MAX_SLOTS
}

fn add(checks: &mut Vec<Check>, check: Check) {
    if !checks.contains(&check) {
        checks.push(check);
    }
}

/// Checks that every value of `ours` passes, and that every value of `theirs` fails one of.
fn separate_all(
    program: &Program,
    ours: &[Type],
    theirs: &[Type],
    depth: u32,
) -> Option<Vec<Check>> {
    if ours.len() * theirs.len() > limits::MAX_COMPONENTS {
        return None;
    }
    let mut checks = Vec::new();
    for &other in theirs {
        separate(program, ours, other, depth)?
            .into_iter()
            .for_each(|check| add(&mut checks, check));
    }
    Some(checks)
}

fn separate(program: &Program, ours: &[Type], other: Type, depth: u32) -> Option<Vec<Check>> {
    let mut shapes: Vec<_> = ours.iter().map(|&ty| json_shape(program, ty)).collect();
    shapes.sort_unstable();
    shapes.dedup();
    let shape = json_shape(program, other);
    if shape == JsonShape::Any || shapes.contains(&JsonShape::Any) {
        return None;
    }
    // At the top the slots' shapes are known to be equal, though `@encode` may make their types' differ.
    if depth > 0 && !shapes.contains(&shape) {
        return Some(vec![Check::Shape(shapes)]);
    }
    match shapes[..] {
        [JsonShape::String] => {
            let values = closed_values(program, ours.iter().copied())?;
            // A constant is tried before the open string that it is also a value of.
            let overlaps = closed_values(program, [other])
                .is_some_and(|theirs| theirs.iter().any(|value| values.contains(value)));
            (!overlaps).then(|| vec![Check::OneOf(values)])
        }
        [JsonShape::Array] if depth < MAX_ARRAY_DEPTH => {
            let elements =
                |ty| program.array_element(ty).map(|element| components(program, element));
            let ours: Vec<Type> =
                ours.iter().map(|&ty| elements(ty)).collect::<Option<Vec<_>>>()?.concat();
            let checks = separate_all(program, &ours, &elements(other)?, depth + 1)?;
            Some(checks.into_iter().map(|check| Check::Element(Box::new(check))).collect())
        }
        [JsonShape::Object] => {
            let concrete =
                |ty| object_model(program, ty).map(|model| concrete_models(program, model));
            let ours: Vec<ModelId> =
                ours.iter().map(|&ty| concrete(ty)).collect::<Option<Vec<_>>>()?.concat();
            let mut checks = Vec::new();
            for other in concrete(other)? {
                add(&mut checks, separate_objects(program, &ours, other)?);
            }
            Some(checks)
        }
        _ => None,
    }
}

/// A model, or the derived models of a `@discriminator` base.
fn concrete_models(program: &Program, model: ModelId) -> Vec<ModelId> {
    match subtypes(program, model) {
        Some((_, cases)) if !cases.is_empty() => cases.into_iter().map(|case| case.model).collect(),
        _ => vec![model],
    }
}

fn separate_objects(program: &Program, ours: &[ModelId], other: ModelId) -> Option<Check> {
    let by_name = |model, name: &str| {
        program.all_properties(model).into_iter().find(|&id| program.json_name(id) == name)
    };
    let is_open = program.lineage(other).any(|model| program[model].indexer.is_some());
    let mut has = None;
    for property in program.all_properties(*ours.first()?) {
        let name = program.json_name(property);
        let required = ours.iter().map(|&model| {
            by_name(model, name)
                .filter(|&id| !program[id].optional && program[id].ty != Type::Never)
        });
        let Some(required) = required.collect::<Option<Vec<_>>>() else { continue };
        let values = closed_values(program, required.iter().map(|&id| program[id].ty));
        let theirs = by_name(other, name).filter(|&id| program[id].ty != Type::Never);
        match (values, theirs) {
            (Some(values), Some(theirs)) => {
                let theirs = closed_values(program, [program[theirs].ty]);
                if theirs.is_some_and(|theirs| theirs.iter().all(|value| !values.contains(value))) {
                    return Some(Check::Tag(name.into(), values));
                }
            }
            (_, None) if !is_open => has = has.or(Some(Check::Has(name.into()))),
            _ => {}
        }
    }
    has
}

/// Every string that some types may be, if that is a closed set.
fn closed_values(program: &Program, types: impl IntoIterator<Item = Type>) -> Option<Vec<SmolStr>> {
    let mut all = FxIndexSet::default();
    for ty in types {
        let (values, _) = string_values(program, ty).filter(|(_, open)| !open)?;
        all.extend(values);
    }
    Some(all.into_iter().collect())
}
