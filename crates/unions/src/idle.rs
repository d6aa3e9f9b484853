//! Finds the unions that are used only as arguments of decorators, as constraints, or by templates that
//! do not resolve.

use rustc_hash::{FxHashMap, FxHashSet};
use tsp_unions_semantic::{Known, ProblemId, Program, Type, UnionId};

use crate::address::address;
use crate::graph::Graph;

/// What becomes of a union that no property, parameter or response holds.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Idle {
    /// It is only given to decorators, as in `@useAuth(Auth)`, or constrains a template's parameter.
    Decorates,
    /// It is given to a template that does not resolve, which may make anything of it.
    Hidden(ProblemId),
}

pub(crate) fn idle_unions(program: &Program, graph: &Graph) -> FxHashMap<UnionId, Idle> {
    // These decorators put their argument on the wire or in the SDK.
    let is_data =
        |known| matches!(known, Some(Known::AlternateType | Known::HttpPart | Known::StreamOf));
    let decorators = program.applied().filter(|(_, applied)| !is_data(applied.known));
    let arguments = decorators.flat_map(|(_, applied)| &applied.args).map(|argument| argument.ty);
    let decorating = arguments.chain(program.constraints().iter().copied());
    let hidden = program.stranded_arguments().iter();
    let mut pending: Vec<_> = decorating
        .filter(|&ty| ty != Type::Opaque)
        .map(|ty| (ty, Idle::Decorates))
        .chain(hidden.map(|&(ty, problem)| (ty, Idle::Hidden(problem))))
        .collect();

    let (mut idle, mut seen) = (FxHashMap::default(), FxHashSet::default());
    while let Some((ty, reason)) = pending.pop() {
        if graph.is_exposed(ty) || graph.cover(ty).is_some() || !seen.insert(ty) {
            continue;
        }
        let is_hidden = matches!(reason, Idle::Hidden(_));
        match ty {
            // A declaration is a type of its own, which a decorator such as `@usage` can bring into the SDK.
            Type::Union(id) if program[id].is_expression() && (is_hidden || !graph.is_data(id)) => {
                idle.insert(id, reason);
                pending.extend(program[id].written.iter().map(|&option| (option, reason)));
            }
            Type::Array(id) | Type::Record(id) if is_hidden => {
                pending.push((program[id].ty, reason))
            }
            // Whether an overlay can reach into a model that has no name depends on the template.
            Type::Model(id) if is_hidden && address(program, ty).is_none() => {
                pending.extend(program[id].properties.iter().map(|&id| (program[id].ty, reason)));
            }
            _ => {}
        }
    }
    idle
}
