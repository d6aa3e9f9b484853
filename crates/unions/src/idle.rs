//! Finds the unions that are used, but not as data that we can see.

use rustc_hash::FxHashMap;
use tsp_unions_semantic::{Known, ProblemId, Program, Type, UnionId};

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
        .map(|ty| (ty, Idle::Decorates))
        .chain(hidden.map(|&(ty, problem)| (ty, Idle::Hidden(problem))))
        .collect();

    let mut idle = FxHashMap::default();
    while let Some((ty, reason)) = pending.pop() {
        let Type::Union(id) = ty else { continue };
        // A declaration is a type of its own, which a decorator such as `@usage` can bring into the SDK.
        let is_free = program[id].is_expression() && !graph.is_data(id) && !graph.is_returned(id);
        if is_free && !idle.contains_key(&id) {
            idle.insert(id, reason);
            pending.extend(program[id].written.iter().map(|&option| (option, reason)));
        }
    }
    idle
}
