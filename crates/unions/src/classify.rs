//! Gives a union its category.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;
use tsp_unions_semantic::{Program, Type, UnionId, limits};

use crate::components::{Components, components};
use crate::discriminated::{Envelope, is_nullable};
use crate::emitter::{Emitted, emitted, is_enum};
use crate::envelope::envelope;
use crate::kinds::object_model;
use crate::reader::Reader;
use crate::responses::responses;
use crate::shorthand::Shorthand;
use crate::slots::{Slot, slots};
use crate::tag_search::{TagSearch, find_tag};
use crate::tags::Tagged;
use crate::{reader, shorthand};

/// What a union is, apart from where it is used.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Verdict {
    /// The first category that fits.
    pub category: Category,
    /// What it flattens to, without `null` and repeats. Of a response union with rival bodies, only those.
    pub components: Vec<Type>,
    /// Whether it may be `null`.
    pub nullable: bool,
    /// The alternatives of a union of category 1, 2 or 3. Just one means that one type covers all.
    pub slots: Vec<Slot>,
    /// How to tell the slots apart.
    pub reader: Reader,
}

/// The kinds of union.
#[derive(Clone, Debug)]
pub enum Category {
    /// The spec is right as it is.
    Correct(Correct),
    /// Category 1: models that share a tag.
    Discriminated(Tagged),
    /// Category 2: all the rest.
    NonDiscriminated,
    /// Category 3: a model and a short way of writing it.
    Shorthand(Shorthand),
    /// The verdict depends on something that does not resolve, for this reason.
    Unresolved(String),
}

impl Category {
    /// 1, 2 or 3, for the categories that have a number.
    pub fn number(&self) -> Option<u8> {
        match self {
            Self::Discriminated(_) => Some(1),
            Self::NonDiscriminated => Some(2),
            Self::Shorthand(_) => Some(3),
            Self::Correct(_) | Self::Unresolved(_) => None,
        }
    }

    /// Whether C# gets `BinaryData` for the union until something is done.
    pub fn needs_overlay(&self) -> bool {
        self.number().is_some() || matches!(self, Self::Correct(Correct::Discriminated(_)))
    }
}

/// Why a union is right as it is.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Correct {
    /// `T | null`, with its `T`.
    Nullable(Type),
    /// An enum in all but name.
    Enum,
    /// Its variants are separate responses.
    Responses {
        /// Whether the C# method returns `BinaryData`, because responses that are not `@error` have different bodies.
        mixed: bool,
    },
    /// It is marked `@discriminated`, which the C# emitter takes no notice of.
    Discriminated(Envelope),
    /// It is in a template that nothing instantiates.
    UnusedTemplate,
    /// It is a constraint or an argument of decorators, and so describes no data.
    Constraint,
}

/// What a union is used as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Use {
    Data,
    Responses,
}

pub(crate) fn classify(program: &Program, union: UnionId, used_as: Use) -> Verdict {
    let all = Components::of_union(program, union);
    if let Some(limit) = all.refused.clone() {
        return verdict(Category::Unresolved(limit), all);
    }
    let is_known =
        all.types.iter().all(|&ty| !matches!(ty, Type::Enum(_)) || program.problem(ty).is_none());
    match emitted(program, union) {
        Emitted::Nullable(inner) => {
            return verdict(Category::Correct(Correct::Nullable(inner)), all);
        }
        Emitted::Enum if is_known => return verdict(Category::Correct(Correct::Enum), all),
        Emitted::Enum | Emitted::BinaryData => {}
    }
    if let Some(envelope) = envelope(program, union) {
        let nullable = match envelope.value {
            Some(_) => is_nullable(program, union),
            None => all.nullable,
        };
        let category = unresolved_among(program, &all.types)
            .unwrap_or(Category::Correct(Correct::Discriminated(envelope)));
        return verdict(category, Components { nullable, ..all });
    }
    if used_as == Use::Data {
        return classify_data(program, union, all);
    }
    let responses = responses(program, union);
    if let Some(ty) = responses.unresolved {
        return verdict(unresolved(program, ty), all);
    }
    if responses.rivals.is_empty() || is_enum(program, responses.rivals.iter().copied()) {
        return verdict(Category::Correct(Correct::Responses { mixed: responses.mixed }), all);
    }
    classify_data(
        program,
        union,
        Components { nullable: all.nullable, ..Components::of(program, &responses.rivals) },
    )
}

pub(crate) fn verdict(category: Category, all: Components) -> Verdict {
    Verdict {
        category,
        components: all.types,
        nullable: all.nullable,
        slots: Vec::new(),
        reader: Reader::default(),
    }
}

fn classify_data(program: &Program, union: UnionId, all: Components) -> Verdict {
    if let Some(category) = unresolved_among(program, &all.types) {
        return verdict(category, all);
    }
    let models: Vec<_> = all.types.iter().filter_map(|&ty| object_model(program, ty)).collect();
    if models.len() > 1 {
        match find_tag(program, &models) {
            TagSearch::Found(tagged)
                if models.len() == all.types.len()
                    && !(tagged.fault.is_some()
                        && is_parted_by_constant(program, union, &all.types)) =>
            {
                let slots = vec![Slot::hierarchy(tagged.clone(), all.types.clone())];
                return Verdict { slots, ..verdict(Category::Discriminated(tagged), all) };
            }
            TagSearch::Unresolved(ty) => return verdict(unresolved(program, ty), all),
            TagSearch::Found(_) | TagSearch::None => {}
        }
    }
    let category = match shorthand::find(program, &all.types) {
        Ok(found) => found.map_or(Category::NonDiscriminated, Category::Shorthand),
        Err(ty) => return verdict(unresolved(program, ty), all),
    };
    let slots = slots(program, union, &all.types);
    Verdict { reader: reader::reader(program, &slots), slots, ..verdict(category, all) }
}

/// Whether a number or a boolean tells apart the models that their strings do not.
///
/// `@discriminator` takes only strings, so these models get a wrapper and no hierarchy.
fn is_parted_by_constant(program: &Program, union: UnionId, types: &[Type]) -> bool {
    let reader = reader::reader(program, &slots(program, union, types));
    reader.clash.is_none() && reader.cases.iter().any(|case| !case.constants.is_empty())
}

/// A component whose kind or shape is not known. What is inside a model matters only where it is looked into.
fn unresolved_among(program: &Program, types: &[Type]) -> Option<Category> {
    let mut pending: VecDeque<_> = types.iter().map(|&ty| (ty, 0)).collect();
    let mut seen = FxHashSet::default();
    while let Some((ty, depth)) = pending.pop_front() {
        match ty {
            _ if depth > limits::MAX_DEPTH => {
                return Some(Category::Unresolved(limits::too_deep()));
            }
            Type::Array(id) | Type::Record(id) if seen.insert(id) => {
                let elements = components(program, program[id].ty);
                pending.extend(elements.into_iter().map(|ty| (ty, depth + 1)));
            }
            // A model that `is` something unknown may be an array.
            Type::Model(id) if !program[id].properties.is_empty() => {}
            _ if program.problem(ty).is_some() => return Some(unresolved(program, ty)),
            _ => {}
        }
    }
    None
}

fn unresolved(program: &Program, ty: Type) -> Category {
    Category::Unresolved(
        program.problem(ty).map(|problem| problem.reason.clone()).unwrap_or_default(),
    )
}
