//! Gives a union its category.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;
use smol_str::SmolStr;
use tsp_unions_semantic::{Known, Program, Type, UnionId, limits};

use crate::components::{Components, components, object_model};
use crate::emitter::{Emitted, emitted, is_enum};
use crate::reader::{self, Reader};
use crate::responses::responses;
use crate::shorthand::{self, Shorthand};
use crate::slots::{Slot, slots};
use crate::tags::{self, TagSearch, Tagged};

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

/// How a `@discriminated` union looks in JSON.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Envelope {
    /// The property that holds the name of the variant.
    pub tag: SmolStr,
    /// The property that holds its value; `None` if its properties stand beside the tag.
    pub value: Option<SmolStr>,
    /// Each variant, by the value of the tag. A default variant has none.
    pub variants: Vec<(Option<SmolStr>, Type)>,
}

/// What a union is used as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Use {
    Data,
    Responses,
}

pub(crate) fn classify(program: &Program, union: UnionId, used_as: Use) -> Verdict {
    let all = Components::of(program, &[Type::Union(union)]);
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
        let category = unresolved_among(program, &all.types)
            .unwrap_or(Category::Correct(Correct::Discriminated(envelope)));
        return verdict(category, all);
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
        match tags::find(program, &models) {
            TagSearch::Found(tagged) if models.len() == all.types.len() => {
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

fn envelope(program: &Program, union: UnionId) -> Option<Envelope> {
    let applied = program
        .decorator_among(Type::Union(union), &[Known::Discriminated, Known::Discriminator])?;
    let variants =
        program[union].variants.iter().map(|&id| (program[id].name.clone(), program[id].ty));
    let variants: Vec<_> =
        variants.filter(|(_, ty)| !matches!(ty, Type::Null | Type::Never)).collect();
    let option = |name| program.string(program.field(applied.arg(0)?, name)?);
    if applied.known == Some(Known::Discriminated) {
        let value = (option("envelope") != Some("none"))
            .then(|| option("envelopePropertyName").unwrap_or("value").into());
        return Some(Envelope {
            tag: option("discriminatorPropertyName").unwrap_or("kind").into(),
            value,
            variants,
        });
    }
    // With the older decorator, the models hold the values and the names of the variants mean nothing.
    let tag = program.string(applied.arg(0)?)?;
    let models: Option<Vec<_>> =
        variants.iter().map(|&(_, ty)| object_model(program, ty)).collect();
    let variants = match models.and_then(|models| tags::with_field(program, &models, tag)) {
        Some(Tagged { cases, fault: None, .. }) => cases
            .iter()
            .flat_map(|case| {
                case.values.iter().map(|value| (Some(value.clone()), Type::Model(case.model)))
            })
            .collect(),
        _ => variants,
    };
    Some(Envelope { tag: tag.into(), value: None, variants })
}
