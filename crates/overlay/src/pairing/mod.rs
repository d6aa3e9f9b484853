//! Compares each existing alternate with the type that it replaces, whoever wrote it. An alternate that
//! matches exactly can serve an equal union too. A variant that the base spec has gained since is a gap.

mod compare;
mod found;
mod wrapper;

use rustc_hash::FxHashMap;
use tsp_unions_semantic::{Augmentation, Known, Type, UnionId};
use tsp_unions_unions::{Analysis, Slot};

use self::compare::Comparison;
pub(crate) use self::found::Lack;
pub use self::found::{Gap, Replacement};
use crate::key::Key;
use crate::shapes::Shapes;

/// The gaps in every overlay that is in effect.
pub fn gaps(analysis: &Analysis) -> Vec<Gap> {
    let mut shapes = Shapes::new(analysis.program());
    compare_all(analysis, &mut shapes).0
}

/// What stands for each union that has an overlay, at any depth of the alternate.
pub fn replacements(analysis: &Analysis) -> Vec<Replacement> {
    let mut shapes = Shapes::new(analysis.program());
    compare_all(analysis, &mut shapes).2
}

/// The types that overlays use for exactly some union or model, and all the [`replacements`].
pub(crate) fn exact_replacements<'a>(
    analysis: &'a Analysis,
    shapes: &mut Shapes<'a>,
) -> (FxHashMap<Key, Type>, Vec<Replacement>) {
    let (_, exact, replacements) = compare_all(analysis, shapes);
    (exact, replacements)
}

/// What a type is tried for.
#[derive(Clone, Copy)]
pub(crate) enum Original<'a> {
    Union(UnionId),
    Slot(&'a Slot, UnionId),
    Model(Type),
}

/// How a type that no overlay need use yet compares with an [`Original`].
pub(crate) struct Trial {
    pub is_exact: bool,
    /// The variants that it lacks, as source.
    pub lacks: Vec<String>,
    /// Whether a variant that it has is unlike the original.
    pub differs: bool,
    /// Whether it is or holds a wrapper, and so needs a serializer.
    pub holds_wrapper: bool,
}

/// `None` if the candidate narrows a union somewhere, as a longhand does.
pub(crate) fn trial<'a>(
    analysis: &'a Analysis,
    shapes: &mut Shapes<'a>,
    candidate: Type,
    original: Original<'_>,
) -> Option<Trial> {
    let mut comparison = Comparison::new(analysis, shapes, None);
    let is_exact = match original {
        Original::Union(union) => comparison.compare_union(candidate, union),
        Original::Slot(slot, union) => comparison.compare_slot(candidate, slot, union, false),
        Original::Model(model) => comparison.compare(candidate, model),
    };
    let is_narrowed = |found: &Replacement| {
        found.properties.is_empty()
            && (is_exact || found.ty != candidate)
            && crate::Strategy::unasked(&analysis.verdict(found.union))
                != crate::Strategy::Hierarchy
            && analysis.verdict(found.union).slots.len() > 1
    };
    let Comparison { replacements, lacks, differs, .. } = comparison;
    let differs = differs || lacks.iter().any(|(holder, _)| *holder != candidate);
    (!replacements.iter().any(is_narrowed)).then(|| Trial {
        is_exact,
        lacks: lacks.into_iter().flat_map(|(_, variants)| variants).collect(),
        differs,
        holds_wrapper: replacements.iter().any(|found| !found.properties.is_empty()),
    })
}

/// Whether an alternate stands for exactly a type that has no overlay yet.
pub(crate) fn fits(
    analysis: &Analysis,
    augmentation: Augmentation,
    alternate: Type,
    original: Type,
) -> bool {
    let mut shapes = Shapes::new(analysis.program());
    Comparison::new(analysis, &mut shapes, Some(augmentation)).compare(alternate, original)
}

fn compare_all<'a>(
    analysis: &'a Analysis,
    shapes: &mut Shapes<'a>,
) -> (Vec<Gap>, FxHashMap<Key, Type>, Vec<Replacement>) {
    let program = analysis.program();
    let (mut gaps, mut exact, mut replacements) = (Vec::new(), FxHashMap::default(), Vec::new());
    let is_covered =
        |it: &&Augmentation| program.focus().is_none_or(|file| file == it.location.file);
    for &augmentation in program.augmentations().iter().filter(is_covered) {
        let (applied, target) = (&program[augmentation.applied], augmentation.target);
        let is_in_effect = || {
            applied.known == Some(Known::AlternateType)
                && analysis.alternate(target) == Some(augmentation.applied)
        };
        let Some(alternate) = applied.arg(0).filter(|_| is_in_effect()) else { continue };
        let mut comparison = Comparison::new(analysis, shapes, Some(augmentation));
        comparison.compare(alternate, program.referent(target));
        gaps.extend(comparison.gaps);
        replacements.extend(comparison.replacements);
        comparison.exact.into_iter().for_each(|(key, ty)| _ = exact.entry(key).or_insert(ty));
    }
    (gaps, exact, replacements)
}
