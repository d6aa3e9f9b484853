//! Finds the paged operations that stay untyped although the property with their items has an overlay.

use rustc_hash::FxHashSet;
use tsp_unions_semantic::{Known, OperationId, Program, PropertyId, Type, UnionId};

use crate::analysis::Analysis;
use crate::http::effective_body;
use crate::kinds::object_model;
use crate::responses::split;

impl Analysis {
    /// The union that the emitter gives as the result of a paged operation, though an overlay covers it.
    ///
    /// It takes that result from the type of the page's items as it is written, and so heeds an
    /// alternate on a named union, but none on the property or on the page.
    pub fn untyped_page_items(&self, operation: OperationId) -> Option<UnionId> {
        let (program, ty) = (self.program(), Type::Operation(operation));
        let is_forced = program.has(ty, Known::MarkAsPageable);
        let is_paged =
            (is_forced || program.has(ty, Known::List)) && !program.has(ty, Known::DisablePageable);
        let items = (is_paged && self.graph.is_exposed(ty))
            .then(|| page_items(program, operation, is_forced))??;
        self.binary_data_in(program[items].ty, true)
            .filter(|&union| self.graph.cover(Type::Union(union)).is_some())
    }
}

/// The `@pageItems` property of an operation's response, at any depth. With `is_forced`, `value` will do.
fn page_items(program: &Program, operation: OperationId, is_forced: bool) -> Option<PropertyId> {
    let (responses, _) = split(program, [program[operation].returns].into_iter());
    let successes = responses.iter().filter(|(_, response)| !response.is_error);
    let bodies = successes
        .filter_map(|(_, response)| object_model(program, effective_body(program, response.body?)));
    let mut pending: Vec<_> = bodies.collect();
    let by_name =
        pending.first().and_then(|&page| program.property(page, "value")).filter(|_| is_forced);
    let mut seen = FxHashSet::default();
    while let Some(model) = pending.pop() {
        let properties =
            if seen.insert(model) { program.all_properties(model) } else { Vec::new() };
        if let Some(&items) =
            properties.iter().find(|&&id| program.has(Type::Property(id), Known::PageItems))
        {
            return Some(items);
        }
        pending
            .extend(properties.into_iter().filter_map(|id| object_model(program, program[id].ty)));
    }
    by_name
}
