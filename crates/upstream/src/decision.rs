//! What an issue says in place of a diff.

use tsp_unions_semantic::{ModelId, Type};
use tsp_unions_unions::{Analysis, JsonShape, Obstacle, Remedy, Site, TagFault, Tagged, Tier};

use crate::words::{list, mention, ticked, type_name, value};

/// What the owners of a spec have to decide. Its texts are plain, with code in backticks.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Decision {
    /// What to change, in a few words that can be a title.
    pub what: String,
    /// Why there is no diff, as a clause that can follow "because".
    pub why: String,
    /// The ways out, each a sentence.
    pub options: Vec<String>,
}

/// The fault in a union that only upstream can mend. An ambiguous union keeps its fault even after
/// an overlay has given it a wrapper.
pub fn obstacle(analysis: &Analysis, site: &Site) -> Option<Obstacle> {
    match &site.remedy {
        Remedy::Upstream(obstacle) => {
            Some(obstacle.clone()).filter(|_| site.tier() == Some(Tier::Upstream))
        }
        _ => {
            let own = site.overlay.and_then(|_| analysis.obstacle_in(site.union, &site.verdict));
            own.filter(|obstacle| matches!(obstacle, Obstacle::Tag(..) | Obstacle::Clash(..)))
        }
    }
}

pub(crate) fn faulty_tag(
    analysis: &Analysis,
    site: &Site,
    tagged: &Tagged,
    fault: &TagFault,
) -> Decision {
    let (label, tag) = (ticked(&analysis.label(site)), ticked(&tagged.field));
    let model = |id: ModelId| mention(analysis.program(), Type::Model(id));
    let then = format!("The variants can then extend a base model with `@discriminator` on {tag}.");
    let (why, options) = match *fault {
        TagFault::Collision(a, b, ref shared) => (
            format!(
                "the values of {tag} are part of the API, and only its owners can say which model keeps {}",
                value(shared)
            ),
            vec![
                format!("Give {} or {} another value of {tag}. {then}", model(a), model(b)),
                format!("If the two are one thing, merge them into one model. {then}"),
            ],
        ),
        TagFault::Open(open) => {
            let known =
                tagged.cases.iter().filter(|case| case.model == open).flat_map(|case| &case.values);
            let others = || {
                tagged.cases.iter().filter(|case| case.model != open).flat_map(|case| &case.values)
            };
            let known: Vec<_> = known.collect();
            let narrow = match known.is_empty() || others().any(|other| known.contains(&other)) {
                true => format!(
                    "List the values of {tag} in {}, none of which another variant may have.",
                    model(open)
                ),
                false => format!(
                    "If {tag} in {} is only ever {}, take `string` out of its type.",
                    model(open),
                    list(known.iter().map(|known| value(known)), "or")
                ),
            };
            (
                format!("only the API's owners know which values of {tag} mean {}", model(open)),
                vec![
                    format!("{narrow} {then}"),
                    format!(
                        "If {tag} is not what tells the variants apart, add a required property with a constant of its own to each."
                    ),
                ],
            )
        }
    };
    Decision { what: format!("Give each variant of {label} its own {tag}"), why, options }
}

/// A hierarchy is right, but `why` keeps it from being written mechanically.
pub(crate) fn blocked(analysis: &Analysis, site: &Site, tagged: &Tagged, why: String) -> Decision {
    let tag = ticked(&tagged.field);
    Decision {
        what: format!("Discriminate {} on {tag}", ticked(&analysis.label(site))),
        why,
        options: vec![format!(
            "Once that is settled, give the variants a base model with `@discriminator` on {tag}, and use it wherever a union is not required."
        )],
    }
}

/// For a union of category 2 or 3. `blocked` says why the one type that covers it was not put in its place.
pub(crate) fn untagged(analysis: &Analysis, site: &Site, blocked: Option<String>) -> Decision {
    let (program, verdict, label) =
        (analysis.program(), &site.verdict, ticked(&analysis.label(site)));
    let has_only_objects =
        verdict.slots.len() > 1 && verdict.slots.iter().all(|slot| slot.shape == JsonShape::Object);
    let add_tag = "Add a required property with a constant of its own, such as `type`, to each model, and have them extend a base model with `@discriminator` on it.";
    let name = ticked(&type_name(analysis, site));
    let obstacle = obstacle(analysis, site);
    let obstacle = obstacle.as_ref();
    let (what, option) = match obstacle {
        Some(&Obstacle::Clash(a, b)) => {
            let [a, b] = [a, b].map(|ty| mention(program, ty));
            (
                format!("Make {a} and {b} distinguishable in {label}"),
                format!("Give {a} or {b} something that the other never has, such as a required property, or merge them into one type."),
            )
        }
        Some(Obstacle::ResponseBody) => (
            format!("Give the response {label} one named type"),
            format!("Declare just the bodies as a named union, such as {name}, and return that. The JSON stays the same, and an SDK can then overlay the union with a wrapper."),
        ),
        Some(Obstacle::Unused) => (format!("Use or remove {label}"), "Remove it if it is left over. Once a property uses it, an SDK can overlay that property.".to_owned()),
        Some(Obstacle::Override) => (format!("Stop overriding the property of {label}"), "Give both properties one type, or spread the other properties of the parent model in place of `extends`. The JSON stays the same with a spread.".to_owned()),
        Some(Obstacle::MultipartPart) => (format!("Give the part {label} one type"), "Declare a part of its own for each alternative. No overlay reaches a part.".to_owned()),
        Some(Obstacle::Parameter | Obstacle::TextBody) => (format!("Give {label} one type"), "Declare it as a `string`, or give each alternative a parameter or an operation of its own.".to_owned()),
        Some(Obstacle::Empty) => (format!("Give {label} a variant"), "Add the variants that it is meant to have, or remove it.".to_owned()),
        Some(Obstacle::TooWide) => (format!("Split up {label}"), "Group its variants into fewer types.".to_owned()),
        Some(&Obstacle::Enclosed(outer)) => (
            format!("Fix the union around {label}"),
            format!("Fix {} first. An SDK can then overlay this one.", mention(program, Type::Union(outer))),
        ),
        _ => (
            format!("Give {label} a name"),
            format!("Declare it as a named union, such as {name}. The JSON stays the same, and an SDK can then overlay the union."),
        ),
    };
    let why = blocked.unwrap_or_else(|| match has_only_objects {
        _ if obstacle == Some(&Obstacle::Unused) => "only the API's owners know whether it is still needed".to_owned(),
        true => "its models have no tag to discriminate on, and adding one changes the JSON".to_owned(),
        false => "a `@discriminator` base can only stand for models with a tag, and any other single type changes the JSON".to_owned(),
    });
    let wants_tag = has_only_objects && obstacle != Some(&Obstacle::Unused);
    Decision {
        what,
        why,
        options: wants_tag.then(|| add_tag.to_owned()).into_iter().chain([option]).collect(),
    }
}
