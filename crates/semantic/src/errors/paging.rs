//! The parameters and results of an operation with `@list`.

use rustc_hash::FxHashSet;
use tsp_unions_syntax::Span;

use super::ErrorCode;
use super::pass::Place;
use crate::*;

const INPUTS: &[&str] = &["offset", "pageIndex", "pageSize", "continuationToken"];
const OUTPUTS: &[&str] =
    &["pageItems", "nextLink", "prevLink", "firstLink", "lastLink", "continuationToken"];

/// Checks an operation whose name is at `name`.
pub(super) fn check(place: Place<'_>, operation: OperationId, name: Span) {
    let program = place.program;
    if !program.has(Type::Operation(operation), Known::List) {
        return;
    }
    let Operation { parameters, returns, .. } = program[operation];
    if let Some(parameters) = parameters {
        check_side(place, Type::Model(parameters), INPUTS, name);
    }
    if check_side(place, returns, OUTPUTS, name).is_some_and(|roles| !roles.contains(&"pageItems"))
    {
        let message = format!(
            "{} has `@list`, so what it returns needs a property with `@pageItems`.",
            place.quote(name)
        );
        place.report(ErrorCode::MissingPagingItems, name, message);
    }
}

/// Checks the request or the response, and gives the paging decorators in it if they are all known.
fn check_side<'a>(
    place: Place<'a>,
    root: Type,
    allowed: &[&str],
    name: Span,
) -> Option<Vec<&'a str>> {
    let program = place.program;
    let mut marked = Vec::new();
    for property in properties(place, root)? {
        let names = program
            .decorators(property)
            .into_iter()
            .filter_map(|id| place.relation().standard_name(id));
        let mut roles: Vec<_> =
            names.filter(|it| INPUTS.contains(it) || OUTPUTS.contains(it)).collect();
        roles.sort_unstable();
        roles.dedup();
        if let [first, second, ..] = roles[..] {
            let message = format!("A property cannot have both `@{first}` and `@{second}`.");
            place.report_on(ErrorCode::IncompatiblePagingProps, property, name, message);
            return None;
        }
        marked.extend(roles.first().map(|&role| (property, role)));
    }
    for &(property, role) in &marked {
        if !allowed.contains(&role) {
            let side = if allowed == INPUTS { "a request" } else { "a response" };
            place.report_on(
                ErrorCode::InvalidPagingProp,
                property,
                name,
                format!("`@{role}` does not belong in {side}."),
            );
        }
        if marked.iter().any(|&(other, its_role)| other != property && its_role == role) {
            let message =
                format!("{} has more than one property with `@{role}`.", place.quote(name));
            place.report_on(ErrorCode::DuplicatePagingProp, property, name, message);
        }
    }
    Some(marked.into_iter().map(|(_, role)| role).collect())
}

/// Every property in a type, at any depth but not in arrays. `None` if they are not all known.
fn properties(place: Place<'_>, root: Type) -> Option<Vec<Type>> {
    let program = place.program;
    let (mut found, mut pending, mut seen) = (Vec::new(), vec![root], FxHashSet::default());
    while let Some(ty) = pending.pop() {
        let is_known = !matches!(ty, Type::Unresolved(_)) && place.certainty().knows_members(ty);
        (is_known && place.pass.siblings.take()).then_some(())?;
        match ty {
            Type::Model(id) if seen.insert(ty) => {
                found.extend(program[id].properties.iter().map(|&id| Type::Property(id)));
                pending.extend(program[id].properties.iter().map(|&id| program[id].ty));
                pending.extend(program[id].base.map(Type::Model));
            }
            Type::Union(id) if seen.insert(ty) => {
                pending.extend(program[id].variants.iter().map(|&id| program[id].ty))
            }
            Type::Variant(id) if seen.insert(ty) => pending.push(program[id].ty),
            _ => {}
        }
    }
    Some(found)
}
