//! The models of a hierarchy, whether their tag is their own or comes from `@discriminated`.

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
    /// Each value of the tag, and what it leads to.
    pub cases: Vec<(SmolStr, Type)>,
    /// The `@discriminator` base that they all extend already.
    pub base: Option<ModelId>,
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
}

impl From<&Tagged> for Family {
    fn from(tagged: &Tagged) -> Self {
        let cases = tagged.cases.iter().flat_map(|case| {
            case.values.iter().map(|value| (value.clone(), Type::Model(case.model)))
        });
        Self {
            tag: tagged.field.clone(),
            envelope: None,
            cases: cases.collect(),
            base: tagged.base,
        }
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
        }
    }
}
