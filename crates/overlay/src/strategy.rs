use tsp_unions_semantic::{Program, Type};
use tsp_unions_unions::{
    Analysis, Category, Confidence, Correct, Direction, Form, Remedy, Site, Verdict, array_form,
    is_exploded, is_parameter,
};

use crate::access::is_hidden;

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

    /// The strategy for a union inside the replacement of another, where no person is asked to choose.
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
    let (program, targets) = (analysis.program(), analysis.overlay_targets(site));
    let all_are =
        |is: fn(&Program, Type) -> bool| targets.iter().all(|&target| is(program, target));
    match (&site.remedy, &site.verdict.category, Strategy::unasked(&site.verdict)) {
        _ if targets.is_empty() => Vec::new(),
        (Remedy::Upstream(_), ..) => vec![Strategy::Wrapper],
        (_, Category::Shorthand(found), _)
            if is_hidden(program, Type::Model(found.longhand)) && !all_are(is_hidden) =>
        {
            vec![Strategy::Wrapper]
        }
        // Where its C# is written, a doubtful shorthand gets what guesses nothing.
        (_, Category::Shorthand(_), Strategy::Wrapper)
            if analysis.project().has_csharp_folder() =>
        {
            vec![Strategy::Wrapper, Strategy::Longhand]
        }
        (_, Category::Shorthand(_), _) => vec![Strategy::Longhand, Strategy::Wrapper],
        (.., Strategy::Wrapper) if array_form(program, &site.verdict).is_some() => {
            match site.direction != Direction::Unused && all_are(is_parameter) {
                true if all_are(is_exploded) => vec![Strategy::Array],
                true => vec![Strategy::Array, Strategy::Wrapper],
                false => vec![Strategy::Wrapper, Strategy::Array],
            }
        }
        (.., only) => vec![only],
    }
}
