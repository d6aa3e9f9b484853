//! The rule by which a reader of JSON tells the alternatives of a union apart.

use smol_str::SmolStr;
use tsp_unions_semantic::{Program, Type, limits};

use crate::checks::{Check, Constant, Test};
use crate::collections::FxIndexSet;
use crate::components::components;
use crate::objects::{Object, objects};
use crate::shape::{JsonShape, json_shape};
use crate::slots::Slot;
use crate::tags::string_values;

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
    /// The numbers and booleans that it must have too.
    pub constants: Vec<Constant>,
}

impl Case {
    fn new(slot: usize) -> Self {
        Self { slot, checks: Vec::new(), constants: Vec::new() }
    }
}

/// The work grows with the square of the slots that share a shape.
const MAX_SLOTS: usize = limits::MAX_DEPTH as usize;
const MAX_ARRAY_DEPTH: u32 = 8;

pub(crate) fn reader(program: &Program, slots: &[Slot]) -> Reader {
    if slots.len() > MAX_SLOTS {
        let cases = (0..slots.len()).map(Case::new).collect();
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
        let mut case = Case::new(slot);
        for test in left.iter().flat_map(|&other| &checks[slot][other]).flatten() {
            match test.clone() {
                Test::Check(check) => add(&mut case.checks, check),
                Test::Constant(constant) => add(&mut case.constants, constant),
            }
        }
        reader.cases.push(case);
    }
    reader
}

/// Whether a union has more alternatives than a reader is worked out for.
pub(crate) fn is_too_wide(slots: &[Slot]) -> bool {
    slots.len() > MAX_SLOTS
}

fn add<T: PartialEq>(checks: &mut Vec<T>, check: T) {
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
) -> Option<Vec<Test>> {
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

fn separate(program: &Program, ours: &[Type], other: Type, depth: u32) -> Option<Vec<Test>> {
    let mut shapes: Vec<_> = ours.iter().map(|&ty| json_shape(program, ty)).collect();
    shapes.sort_unstable();
    shapes.dedup();
    let shape = json_shape(program, other);
    if shape == JsonShape::Any || shapes.contains(&JsonShape::Any) {
        return None;
    }
    // At the top the slots' shapes are known to be equal, though `@encode` may make their types' differ.
    if depth > 0 && !shapes.contains(&shape) {
        return Some(vec![Test::Check(Check::Shape(shapes))]);
    }
    match shapes[..] {
        [JsonShape::String] => {
            let values = closed_values(program, ours.iter().copied())?;
            // A constant is tried before the open string that it is also a value of.
            let overlaps = closed_values(program, [other])
                .is_some_and(|theirs| theirs.iter().any(|value| values.contains(value)));
            (!overlaps).then(|| vec![Test::Check(Check::OneOf(values))])
        }
        [JsonShape::Array] if depth < MAX_ARRAY_DEPTH => {
            let elements =
                |ty| program.array_element(ty).map(|element| components(program, element));
            let ours: Vec<Type> =
                ours.iter().map(|&ty| elements(ty)).collect::<Option<Vec<_>>>()?.concat();
            let checks = separate_all(program, &ours, &elements(other)?, depth + 1)?;
            Some(checks.into_iter().map(Test::of_element).collect())
        }
        [JsonShape::Object] => {
            let ours = ours.iter().map(|&ty| objects(program, ty)).collect::<Option<Vec<_>>>()?;
            let ours: Vec<Object> = ours.into_iter().flatten().collect();
            let mut checks = Vec::new();
            for other in objects(program, other)? {
                add(&mut checks, other.separate(program, &ours)?);
            }
            Some(checks)
        }
        _ => None,
    }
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
