//! Further tags, for the models that share a value of the first.

use smol_str::SmolStr;
use tsp_unions_semantic::{ModelId, Program};

use crate::FxIndexMap;
use crate::tags::{TagCase, Tagged, candidates, has_subtypes};

/// How many tags may follow each other. Each is searched for among all the properties of its models.
const MAX_LEVELS: usize = 4;

/// Tags that tell some models apart together, where no one tag does.
pub(crate) fn find_nested(program: &Program, models: &[ModelId]) -> Option<Tagged> {
    search(program, models, &[])
}

/// A usable tag, with the further tags of those of its models that are `@discriminator` bases.
pub(crate) fn nest(program: &Program, tagged: &Tagged) -> Option<Tagged> {
    let is_needed =
        tagged.base.is_none() && tagged.cases.iter().any(|case| has_subtypes(program, case));
    (is_needed && is_sure(tagged)).then(|| complete(program, tagged.clone(), &[]))?
}

/// `outer` are the tags that lead to these models.
fn search(program: &Program, models: &[ModelId], outer: &[SmolStr]) -> Option<Tagged> {
    let mut usable = candidates(program, models);
    usable.retain(|tagged| !outer.contains(&tagged.field) && is_sure(tagged));
    // The tag of a base is of use even if it has one derived model.
    let is_expanded =
        |tagged: &Tagged| tagged.cases.iter().any(|case| case.model != case.component);
    let is_enough =
        |tagged: &&Tagged| tagged.fault.is_none() && (models.len() > 1 || is_expanded(tagged));
    let splits =
        |tagged: &&Tagged| by_value(tagged).values().all(|group| group.len() < tagged.cases.len());
    let best = usable.iter().find(is_enough).or_else(|| usable.iter().find(splits))?;
    complete(program, best.clone(), outer)
}

/// Finds the further tag for each value that needs one.
fn complete(program: &Program, tagged: Tagged, outer: &[SmolStr]) -> Option<Tagged> {
    let outer = [outer, std::slice::from_ref(&tagged.field)].concat();
    let mut nested = Vec::new();
    for (value, group) in by_value(&tagged) {
        if group.len() > 1 || has_subtypes(program, group[0]) {
            let models: Vec<_> = group.iter().map(|case| case.model).collect();
            let inner = (outer.len() < MAX_LEVELS).then(|| search(program, &models, &outer))??;
            nested.push((value.clone(), inner));
        }
    }
    Some(Tagged { fault: None, base: None, nested, ..tagged })
}

/// Whether every value has the tag, and one of a closed set of strings for it.
fn is_sure(tagged: &Tagged) -> bool {
    !tagged.is_optional && tagged.cases.iter().all(|case| !case.open)
}

fn by_value(tagged: &Tagged) -> FxIndexMap<&SmolStr, Vec<&TagCase>> {
    let mut groups: FxIndexMap<_, Vec<_>> = FxIndexMap::default();
    for case in &tagged.cases {
        case.values.iter().for_each(|value| groups.entry(value).or_default().push(case));
    }
    groups
}
