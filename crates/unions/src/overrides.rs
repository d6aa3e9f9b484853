//! Properties that override each other. The generator gives them one field, so they must keep one C# type.

use tsp_unions_semantic::{ModelId, Program, PropertyId, Type, UnionId, limits};

use crate::analysis::Analysis;
use crate::components;

/// The properties of the same name in the models that its own model extends, and in those that extend it.
///
/// There are none if only some are optional. The stock generator fails on that with any types,
/// so such an SDK has code of its own for them.
fn relatives(program: &Program, property: PropertyId) -> Vec<PropertyId> {
    let (model, name) = (program[property].model, &program[property].name);
    let declares =
        |id: ModelId| program[id].properties.iter().copied().find(|&it| program[it].name == *name);
    let top = program.lineage(model).filter(|&id| declares(id).is_some()).last();
    let (mut pending, mut found) = (Vec::from_iter(top), Vec::new());
    while let Some(id) = pending.pop() {
        found.extend(declares(id).filter(|&it| it != property));
        pending.extend(&program[id].derived);
    }
    let is_uniform = found.iter().all(|&id| program[id].optional == program[property].optional);
    if is_uniform { found } else { Vec::new() }
}

/// Whether an overlay would give a property another type than one of its relatives has. That happens if
/// the relative is untyped too, but allows other JSON.
pub(crate) fn would_part(analysis: &Analysis, property: PropertyId) -> bool {
    let program = analysis.program();
    let differs = |other: PropertyId| {
        !is_same(program, program[property].ty, program[other].ty, limits::MAX_DEPTH)
            && is_untyped(analysis, other)
    };
    relatives(program, property).into_iter().any(differs)
}

/// The relatives that have to be replaced together with a property.
pub(crate) fn companions(analysis: &Analysis, property: PropertyId) -> Vec<PropertyId> {
    let mut found = relatives(analysis.program(), property);
    found.retain(|&other| is_untyped(analysis, other));
    found
}

/// Whether the overlay on a named union would miss a relative of one of its uses.
pub(crate) fn would_part_a_use(analysis: &Analysis, named: UnionId) -> bool {
    let (program, mut parts) = (analysis.program(), false);
    let written = |id: PropertyId| program.display(program[id].ty);
    let is_missed = |id| companions(analysis, id).into_iter().any(|it| written(it) != written(id));
    let is_exposed = |holder| analysis.graph.is_exposed(holder);
    analysis.graph.climb(Type::Union(named), is_exposed, |holder| {
        parts |= matches!(holder, Type::Property(id) if is_missed(id));
        matches!(holder, Type::Union(_) | Type::Array(_) | Type::Record(_) | Type::Variant(_))
    });
    parts
}

/// Whether a property has no overlay, and is `BinaryData` or a collection of that.
fn is_untyped(analysis: &Analysis, property: PropertyId) -> bool {
    let program = analysis.program();
    let mut ty = Type::Property(property);
    for _ in 0..limits::MAX_DEPTH {
        ty = match (ty, &components(program, ty)[..]) {
            _ if analysis.alternate(ty).is_some() => return false,
            (Type::Property(id), _) => program[id].ty,
            (Type::Array(id) | Type::Record(id), _) => program[id].ty,
            (Type::Union(_), &[only]) => only,
            (Type::Union(id), _) => return analysis.verdict(id).category.needs_overlay(),
            _ => return ty == Type::Unknown,
        };
    }
    false
}

/// Whether two types have the same components, apart from `null` and their order.
fn is_same(program: &Program, one: Type, other: Type, depth: u32) -> bool {
    let is_twin = |one: Type, other: Type| match (one, other) {
        _ if one == other => true,
        (Type::Array(one), Type::Array(other)) | (Type::Record(one), Type::Record(other)) => {
            depth > 0 && is_same(program, program[one].ty, program[other].ty, depth - 1)
        }
        _ => false,
    };
    let (ones, others) = (components(program, one), components(program, other));
    ones.len() == others.len()
        && ones.iter().all(|&one| others.iter().any(|&other| is_twin(one, other)))
}
