use tsp_unions_semantic::{Program, Type};
use tsp_unions_unions::{
    Analysis, Category, Confidence, Correct, Direction, Form, Remedy, Site, Verdict, components,
};

/// What an overlay puts in a union's place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Strategy {
    /// A `@discriminator` base, new or existing.
    Hierarchy,
    /// One type, or an extensible enum, that covers every component.
    Covering,
    /// A model with an optional property for each alternative.
    Wrapper,
    /// The model of a shorthand union.
    Longhand,
    /// The array of `T | T[]`.
    Array,
}

impl Strategy {
    /// Its name in the id of a code fix.
    pub fn id(self) -> &'static str {
        match self {
            Self::Hierarchy => "hierarchy",
            Self::Covering => "covering-type",
            Self::Wrapper => "wrapper",
            Self::Longhand => "longhand",
            Self::Array => "array",
        }
    }

    /// The one for a union inside another's replacement, where no person is asked.
    pub(crate) fn unasked(verdict: &Verdict) -> Self {
        match (&verdict.category, &verdict.slots[..]) {
            (Category::Correct(Correct::Discriminated(_)), _) => Self::Hierarchy,
            (Category::Shorthand(shorthand), _) if shorthand.confidence != Confidence::Low => {
                Self::Longhand
            }
            (_, [slot]) if matches!(slot.form, Form::Hierarchy(_)) => Self::Hierarchy,
            (_, [_]) => Self::Covering,
            _ => Self::Wrapper,
        }
    }
}

/// The overlays that can fix a union, the best first: the stronger typing, then the simpler.
pub fn strategies(analysis: &Analysis, site: &Site) -> Vec<Strategy> {
    let Remedy::Overlay(targets) = &site.remedy else { return Vec::new() };
    let program = analysis.program();
    if matches!(site.verdict.category, Category::Shorthand(_)) {
        return vec![Strategy::Longhand, Strategy::Wrapper];
    }
    match Strategy::unasked(&site.verdict) {
        Strategy::Wrapper if array_form(program, &site.verdict).is_some() => {
            // A header or a query string can carry a list, and no model.
            let is_metadata =
                |&target: &Type| program.decorator_among(target, crate::copy::METADATA).is_some();
            match site.direction != Direction::Unused && targets.iter().all(is_metadata) {
                true => vec![Strategy::Array, Strategy::Wrapper],
                false => vec![Strategy::Wrapper, Strategy::Array],
            }
        }
        only => vec![only],
    }
}

/// The array of `T | T[]`: the one component whose items can be each of the others.
pub(crate) fn array_form(program: &Program, verdict: &Verdict) -> Option<Type> {
    let mut arrays =
        verdict.components.iter().filter_map(|&ty| Some((ty, program.array_element(ty)?)));
    let (array, element) = arrays.next().filter(|_| arrays.next().is_none())?;
    let items: rustc_hash::FxHashSet<_> = components(program, element).into_iter().collect();
    verdict.components.iter().all(|ty| *ty == array || items.contains(ty)).then_some(array)
}
