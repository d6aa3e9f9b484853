//! The models of a hierarchy, whether their tag is their own or comes from `@discriminated`.

use rustc_hash::FxHashSet;
use smol_str::SmolStr;
use tsp_unions_semantic::{ModelId, Type};
use tsp_unions_unions::{Category, Correct, Envelope, Form, Tagged, Verdict};

/// What a hierarchy has to stand for.
#[derive(Clone, Debug)]
pub(crate) struct Family {
    /// The tag's name in JSON.
    pub tag: SmolStr,
    /// The property that holds a variant; `None` if its properties stand beside the tag.
    pub envelope: Option<SmolStr>,
    /// Each value of the tag, and what it leads to. A value that is `nested` may come more than once.
    pub cases: Vec<(SmolStr, Type)>,
    /// The `@discriminator` base that they all extend already.
    pub base: Option<ModelId>,
    /// Whether a variant may come without the tag.
    pub is_tag_optional: bool,
    /// The variant for every other value of the tag.
    pub default: Option<Type>,
    /// For each value that stands for several models, the family of those under a further tag.
    pub nested: Vec<(SmolStr, Family)>,
    /// The tags of the families that it is nested in, by their names in JSON.
    pub outer: Vec<SmolStr>,
}

impl Family {
    /// The family that a whole union is.
    pub fn of(verdict: &Verdict) -> Option<Self> {
        match (&verdict.category, &verdict.slots[..]) {
            (Category::Correct(Correct::Discriminated(envelope)), _) => Some(envelope.into()),
            (_, [slot]) => match &slot.form {
                Form::Hierarchy(tagged) => Some(tagged.into()),
                _ => None,
            },
            _ => None,
        }
    }

    /// Whether it is only models with a required tag of their own, which need a new base.
    pub fn is_plain(&self) -> bool {
        self.envelope.is_none()
            && self.base.is_none()
            && !self.is_tag_optional
            && self.default.is_none()
            && self.nested.is_empty()
            && self.outer.is_empty()
    }

    /// The family under a value of the tag.
    pub fn under(&self, value: &str) -> Option<&Self> {
        self.nested.iter().find(|(other, _)| other == value).map(|(_, family)| family)
    }

    /// The first case of each value.
    pub fn distinct_cases(&self) -> Vec<&(SmolStr, Type)> {
        let mut seen = FxHashSet::default();
        self.cases.iter().filter(|(value, _)| seen.insert(value)).collect()
    }

    fn within(tagged: &Tagged, outer: Vec<SmolStr>) -> Self {
        let tags = || outer.iter().chain([&tagged.field]).cloned().collect();
        let nested =
            tagged.nested.iter().map(|(value, inner)| (value.clone(), Self::within(inner, tags())));
        let cases = tagged.cases.iter().flat_map(|case| {
            case.values.iter().map(|value| (value.clone(), Type::Model(case.model)))
        });
        Self {
            tag: tagged.field.clone(),
            envelope: None,
            cases: cases.collect(),
            // A base of their own could not extend the model for the outer value.
            base: tagged.base.filter(|_| outer.is_empty()),
            is_tag_optional: tagged.is_optional,
            default: None,
            nested: nested.collect(),
            outer,
        }
    }
}

impl From<&Tagged> for Family {
    fn from(tagged: &Tagged) -> Self {
        Self::within(tagged, Vec::new())
    }
}

impl From<&Envelope> for Family {
    fn from(envelope: &Envelope) -> Self {
        let cases = envelope.variants.iter().filter_map(|(name, ty)| Some((name.clone()?, *ty)));
        Self {
            tag: envelope.tag.clone(),
            envelope: envelope.value.clone(),
            cases: cases.collect(),
            base: None,
            is_tag_optional: false,
            default: envelope.default,
            nested: Vec::new(),
            outer: Vec::new(),
        }
    }
}

/// Whether a union has enough of a hierarchy's variants for the hierarchy to stand for it.
pub(crate) fn is_most(variants: usize, of_hierarchy: usize) -> bool {
    2 * variants > of_hierarchy
}
