//! What the comparison of an alternate with its original finds.

use rustc_hash::FxHashSet;
use smol_str::SmolStr;
use tsp_unions_semantic::{Augmentation, PropertyId, Type, UnionId};
use tsp_unions_unions::{Choice, Slot};

use crate::family::Family;

/// Variants that a union has and its replacement lacks.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Gap {
    /// The overlay.
    pub augmentation: Augmentation,
    /// The union.
    pub union: UnionId,
    /// The hierarchy's parent model, the wrapper or the enum that lacks the variants.
    pub holder: Type,
    /// Each of them as source, without backticks.
    pub variants: Vec<String>,
    pub(crate) lack: Lack,
}

#[derive(Clone, Debug)]
pub(crate) enum Lack {
    /// The family, and the values that are missing.
    Cases(Family, FxHashSet<SmolStr>),
    Slots(Vec<Slot>),
    Choices(Vec<Choice>),
    /// The holder cannot be added to: the union needs another kind of replacement.
    Kind,
}

/// A type that an overlay in effect puts in a union's place.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Replacement {
    /// The union.
    pub union: UnionId,
    /// What stands for it, without any `| null`.
    pub ty: Type,
    /// If that is a wrapper, its property for each slot of the union's verdict; otherwise none.
    pub properties: Vec<PropertyId>,
}
