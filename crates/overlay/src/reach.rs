//! Finds the stranded unions. No augment can name such a union, so the type that holds it has to be
//! replaced.

use rustc_hash::FxHashSet;
use tsp_unions_semantic::{PropertyId, Type};
use tsp_unions_unions::{Analysis, Emitted, is_declaration, is_left_out, part_payload};

/// Whether a property holds an untyped union that no augment reaches, so that a spread of it would
/// bring `BinaryData` along for good. What is in `replaced` does not count.
pub(crate) fn is_stranded(analysis: &Analysis, property: PropertyId, replaced: &[Type]) -> bool {
    holds_stranded(analysis, vec![Type::Property(property)], replaced)
}

/// Whether any of some types holds a stranded union. The types in `replaced` are not looked into.
pub(crate) fn holds_stranded(
    analysis: &Analysis,
    mut pending: Vec<Type>,
    replaced: &[Type],
) -> bool {
    let program = analysis.program();
    let mut seen = FxHashSet::default();
    while let Some(ty) = pending.pop() {
        if replaced.contains(&ty)
            || !seen.insert(ty)
            || is_declaration(program, ty)
            || is_left_out(program, ty)
            || analysis.alternate(ty).is_some()
        {
            continue;
        }
        match ty {
            Type::Property(id) => {
                let is_from_replaced = |id: PropertyId| {
                    program[id]
                        .source
                        .is_some_and(|(_, model)| replaced.contains(&Type::Model(model)))
                };
                // An alternate on the original model never serves its merge patch.
                if program.is_patched(ty)
                    || (!analysis.can_target(id) && !program.sources(id).any(is_from_replaced))
                {
                    pending.push(program[id].ty);
                }
            }
            Type::Variant(id) => pending.push(program[id].ty),
            Type::Array(id) | Type::Record(id) => pending.push(program[id].ty),
            Type::Tuple(id) => pending.extend(&program[id].items),
            Type::Union(id) => match analysis.emitted(id) {
                Emitted::Nullable(inner) => pending.push(inner),
                Emitted::Enum => {}
                Emitted::BinaryData => {
                    if analysis.can_replace(id, &analysis.verdict(id)) {
                        return true;
                    }
                }
            },
            Type::Model(id) => {
                pending.extend(program.all_properties(id).into_iter().map(Type::Property));
                pending.extend(
                    program
                        .lineage(id)
                        .filter_map(|model| program[model].indexer)
                        .chain(part_payload(program, ty)),
                );
            }
            _ => {}
        }
    }
    false
}
