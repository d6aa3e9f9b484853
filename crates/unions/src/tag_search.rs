//! Chooses the best tag for some models, and further tags for those that share a value of it.

use smol_str::SmolStr;
use tsp_unions_semantic::{ModelId, Program, Type};

use crate::collections::FxIndexMap;
use crate::tags::{Table, TagCase, Tagged, candidates, has_subtypes, tagged};

/// How many tags may follow each other. Each is searched for among all the properties of its models.
const MAX_LEVELS: usize = 4;

/// The result of a search for a tag.
pub(crate) enum TagSearch {
    Found(Tagged),
    None,
    /// The answer depends on this type, which is not fully known.
    Unresolved(Type),
}

/// The best tag that all the models have: a usable one, or else the nearest miss.
pub(crate) fn find_tag(program: &Program, models: &[ModelId]) -> TagSearch {
    let table = Table::new(program, models);
    let incomplete =
        models.iter().copied().map(Type::Model).find(|&ty| program.problem(ty).is_some());
    let (mut near_miss, mut unresolved) = (None, incomplete);
    for (field, _) in table.fields().filter(|(_, having)| having.len() == models.len()) {
        match tagged(program, &table, models, field) {
            // An unseen property could be a better tag than any but `type`.
            Ok(Some(tagged))
                if tagged.fault.is_none() && (unresolved.is_none() || field == "type") =>
            {
                return TagSearch::Found(nest(program, &tagged).unwrap_or(tagged));
            }
            Ok(Some(tagged)) if is_near_miss(&tagged) => near_miss = near_miss.or(Some(tagged)),
            Ok(_) => {}
            Err(ty) => unresolved = unresolved.or(Some(ty)),
        }
    }
    unresolved
        .map(TagSearch::Unresolved)
        .or_else(|| {
            near_miss.as_ref().and_then(|_| find_nested(program, models)).map(TagSearch::Found)
        })
        .or(near_miss.map(TagSearch::Found))
        .unwrap_or(TagSearch::None)
}

/// Tags that tell some models apart together, where no one tag does.
fn find_nested(program: &Program, models: &[ModelId]) -> Option<Tagged> {
    search(program, models, &[])
}

/// A usable tag, with the further tags of those of its models that are `@discriminator` bases.
fn nest(program: &Program, tagged: &Tagged) -> Option<Tagged> {
    let is_needed =
        tagged.base.is_none() && tagged.cases.iter().any(|case| has_subtypes(program, case));
    (is_needed && is_sure(tagged)).then(|| complete(program, tagged.clone(), &[]))?
}

/// Finds a tag for some models. `outer` has the tags that were used before it, which it must differ
/// from.
fn search(program: &Program, models: &[ModelId], outer: &[SmolStr]) -> Option<Tagged> {
    let mut usable = candidates(program, models);
    usable.retain(|tagged| !outer.contains(&tagged.field) && is_sure(tagged));
    // The tag of a parent model is useful even if it has just one derived model.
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

/// A tag that is meant to discriminate has a constant somewhere. The same enum in every model is only a shared property.
fn is_near_miss(tagged: &Tagged) -> bool {
    let closed = || tagged.cases.iter().filter(|case| !case.open);
    let differs =
        |case: &TagCase| tagged.cases.first().is_some_and(|first| first.values != case.values);
    closed().any(|case| case.values.len() == 1)
        || (closed().next().is_some() && tagged.cases.iter().any(differs))
}
