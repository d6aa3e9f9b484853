//! Lays each existing alternate beside the type that it replaces, whoever wrote it. What matches
//! exactly can serve an equal union, and what the base has gained since is a gap.

use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::SmolStr;
use tsp_unions_project::Origin;
use tsp_unions_semantic::{Augmentation, Known, ModelId, Program, PropertyId, Type, UnionId};
use tsp_unions_unions::{
    Analysis, Category, Choice, Emitted, Form, JsonShape, Slot, Verdict, components, emitted,
    is_declaration, json_shape, object_model, part_payload, string_values, subtypes,
};

use crate::catalog::{Key, choices_key};
use crate::family::Family;
use crate::names::plain;
use crate::shapes::Shapes;
use crate::wrapper::alone;

/// Variants that a union has and its replacement lacks.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Gap {
    /// The overlay.
    pub augmentation: Augmentation,
    /// The union.
    pub union: UnionId,
    /// The hierarchy's base, the wrapper or the enum that lacks them.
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

/// The gaps in every overlay that is in effect.
pub fn gaps(analysis: &Analysis) -> Vec<Gap> {
    let mut shapes = Shapes::new(analysis.program());
    compare_all(analysis, &mut shapes).0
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

/// What stands for each union that has an overlay, at any depth of the alternate.
pub fn replacements(analysis: &Analysis) -> Vec<Replacement> {
    let mut shapes = Shapes::new(analysis.program());
    compare_all(analysis, &mut shapes).2
}

/// The overlays' own types that stand for exactly some union or model.
pub(crate) fn exact_replacements<'a>(
    analysis: &'a Analysis,
    shapes: &mut Shapes<'a>,
) -> FxHashMap<Key, Type> {
    compare_all(analysis, shapes).1
}

/// Whether an alternate stands for exactly a type that has no overlay yet.
pub(crate) fn fits(
    analysis: &Analysis,
    augmentation: Augmentation,
    alternate: Type,
    original: Type,
) -> bool {
    let mut shapes = Shapes::new(analysis.program());
    Comparison::new(analysis, &mut shapes, augmentation).compare(alternate, original)
}

fn compare_all<'a>(
    analysis: &'a Analysis,
    shapes: &mut Shapes<'a>,
) -> (Vec<Gap>, FxHashMap<Key, Type>, Vec<Replacement>) {
    let program = analysis.program();
    let (mut gaps, mut exact, mut replacements) = (Vec::new(), FxHashMap::default(), Vec::new());
    for &augmentation in program.augmentations() {
        let (applied, target) = (&program[augmentation.applied], augmentation.target);
        let is_in_effect = || {
            applied.known == Some(Known::AlternateType)
                && analysis.alternate(target) == Some(augmentation.applied)
        };
        let Some(alternate) = applied.arg(0).filter(|_| is_in_effect()) else { continue };
        let mut comparison = Comparison::new(analysis, shapes, augmentation);
        comparison.compare(alternate, program.referent(target));
        gaps.extend(comparison.gaps);
        replacements.extend(comparison.replacements);
        comparison.exact.into_iter().for_each(|(key, ty)| _ = exact.entry(key).or_insert(ty));
    }
    (gaps, exact, replacements)
}

struct Comparison<'s, 'a> {
    analysis: &'a Analysis,
    program: &'a Program,
    shapes: &'s mut Shapes<'a>,
    augmentation: Augmentation,
    /// Each pair met so far, and whether it is exact. One under way counts as exact.
    seen: IndexMap<(Type, Type), bool>,
    /// How many more pairs may be looked at. One that is tried and dropped can come up again.
    budget: usize,
    exact: Vec<(Key, Type)>,
    gaps: Vec<Gap>,
    replacements: Vec<Replacement>,
}

impl<'s, 'a> Comparison<'s, 'a> {
    fn new(analysis: &'a Analysis, shapes: &'s mut Shapes<'a>, augmentation: Augmentation) -> Self {
        let (seen, exact, gaps, replacements) = Default::default();
        Self {
            analysis,
            program: analysis.program(),
            shapes,
            augmentation,
            seen,
            budget: 100_000,
            exact,
            gaps,
            replacements,
        }
    }

    /// Whether `ours` stands for exactly `theirs`, null aside.
    fn compare(&mut self, ours: Type, theirs: Type) -> bool {
        let (ours, theirs) = (self.unwrap(ours), self.unwrap(theirs));
        if self.shapes.of(ours) == self.shapes.of(theirs) {
            return true;
        }
        if let Some(&is_exact) = self.seen.get(&(ours, theirs)) {
            return is_exact;
        }
        let Some(budget) = self.budget.checked_sub(1) else { return false };
        self.budget = budget;
        self.seen.insert((ours, theirs), true);
        let program = self.program;
        let is_exact = stacker::maybe_grow(64 * 1024, 1024 * 1024, || match (ours, theirs) {
            (Type::Array(a), Type::Array(b)) | (Type::Record(a), Type::Record(b)) => {
                self.compare(program[a].ty, program[b].ty)
            }
            (Type::Tuple(a), Type::Tuple(b)) => {
                self.compare_each(&program[a].items, &program[b].items)
            }
            (_, Type::Union(union)) if emitted(program, union) == Emitted::BinaryData => {
                self.compare_union(ours, union)
            }
            (Type::Model(a), Type::Model(b)) => {
                match (program[a].header.instance, program[b].header.instance) {
                    (Some(x), Some(y)) if program[x].template == program[y].template => {
                        self.compare_each(&program[x].args, &program[y].args)
                    }
                    _ => {
                        let is_exact = self.is_ours(ours) && self.compare_properties(a, b, None);
                        let key = Key::Copy(self.shapes.of(theirs));
                        self.note(is_exact, key, ours)
                    }
                }
            }
            (_, Type::Model(b)) if program[b].properties.is_empty() => {
                program[b].indexer.is_some_and(|indexer| self.compare(ours, indexer))
            }
            _ => false,
        });
        self.seen.insert((ours, theirs), is_exact);
        is_exact
    }

    /// Leaves no trace unless it is exact.
    fn try_compare(&mut self, ours: Type, theirs: Type) -> bool {
        let (seen, exact, gaps) = (self.seen.len(), self.exact.len(), self.gaps.len());
        let is_exact = self.compare(ours, theirs);
        if !is_exact {
            self.seen.truncate(seen);
            self.exact.truncate(exact);
            self.gaps.truncate(gaps);
        }
        is_exact
    }

    /// Sees through `| null`, member references and multipart parts.
    fn unwrap(&self, mut ty: Type) -> Type {
        for _ in 0..tsp_unions_semantic::limits::MAX_DEPTH {
            ty = match self.program.referent(ty) {
                Type::Union(id) => match emitted(self.program, id) {
                    Emitted::Nullable(inner) => inner,
                    _ => return Type::Union(id),
                },
                other => match part_payload(self.program, other) {
                    Some(payload) => payload,
                    None => return other,
                },
            };
        }
        ty
    }

    fn compare_each(&mut self, ours: &[Type], theirs: &[Type]) -> bool {
        ours.iter()
            .zip(theirs)
            .fold(ours.len() == theirs.len(), |all, (&a, &b)| self.compare(a, b) && all)
    }

    fn compare_properties(&mut self, ours: ModelId, theirs: ModelId, tag: Option<&str>) -> bool {
        let program = self.program;
        let by_name = |model| {
            let properties =
                program.all_properties(model).into_iter().map(|id| (program.json_name(id), id));
            properties.filter(|(name, _)| Some(*name) != tag).collect::<Vec<_>>()
        };
        let (ours, theirs): (FxHashMap<_, _>, _) =
            (by_name(ours).into_iter().collect(), by_name(theirs));
        let mut is_exact = ours.len() == theirs.len();
        for (name, b) in theirs {
            is_exact &= ours.get(name).is_some_and(|&a| {
                self.compare(program[a].ty, program[b].ty)
                    && program[a].optional == program[b].optional
            });
        }
        is_exact
    }

    fn compare_union(&mut self, ours: Type, union: UnionId) -> bool {
        let program = self.program;
        let verdict = self.analysis.verdict(union);
        if matches!(verdict.category, Category::Unresolved(_)) {
            return false;
        }
        self.replacements.push(Replacement { union, ty: ours, properties: Vec::new() });
        // Narrowed on purpose to one component, which may have been rewritten in turn.
        if verdict.components.contains(&ours) {
            return matches!(verdict.category, Category::Shorthand(found) if ours == Type::Model(found.longhand))
                || verdict.slots.len() == 1;
        }
        let base =
            object_model(program, ours).filter(|&model| program.discriminator(model).is_some());
        match (base, object_model(program, ours), Family::of(&verdict), &verdict.slots[..]) {
            (Some(base), _, Some(family), _) => self.compare_family(base, &family, union),
            (Some(base), _, None, _) => self.compare_outgrown(base, &verdict, union),
            (None, Some(model), ..) if self.is_ours(ours) => {
                match (self.compare_wrapper(model, &verdict, union), &verdict.category) {
                    (None, Category::Shorthand(found)) => {
                        self.compare(ours, Type::Model(found.longhand))
                    }
                    (is_exact, _) => is_exact.unwrap_or(false),
                }
            }
            (.., [slot]) => self.compare_slot(ours, slot, union, true),
            _ => {
                let mut arrays = verdict
                    .components
                    .iter()
                    .filter(|&&ty| json_shape(program, ty) == JsonShape::Array);
                let array = arrays.next().filter(|_| arrays.next().is_none());
                array.is_some_and(|&array| self.compare(ours, array))
            }
        }
    }

    fn compare_family(&mut self, base: ModelId, family: &Family, union: UnionId) -> bool {
        let program = self.program;
        let Some((_, derived)) = subtypes(program, base).filter(|(tag, _)| *tag == family.tag)
        else {
            return false;
        };
        let derived: FxHashMap<_, _> = derived
            .iter()
            .flat_map(|case| case.values.iter().map(|value| (value, case.model)))
            .collect();
        let (mut is_exact, mut missing) = (derived.len() == family.cases.len(), Vec::new());
        for (value, ty) in &family.cases {
            is_exact &= match (derived.get(value), &family.envelope, object_model(program, *ty)) {
                (None, ..) => {
                    missing.push((value.clone(), *ty));
                    false
                }
                (Some(&ours), Some(name), _) => {
                    program.property(ours, name).is_some_and(|id| self.compare(program[id].ty, *ty))
                }
                (Some(&ours), None, theirs) => theirs.is_some_and(|theirs| {
                    ours == theirs || self.compare_properties(ours, theirs, Some(&family.tag))
                }),
            };
        }
        // With no value in common, it is some other hierarchy.
        if !missing.is_empty() && missing.len() < family.cases.len() {
            let variants = missing.iter().map(|(value, ty)| {
                match program.header(*ty).and_then(|header| header.name.as_ref()) {
                    Some(name)
                        if family.cases.iter().filter(|(_, other)| other == ty).count() == 1 =>
                    {
                        plain(name)
                    }
                    _ => plain(&format!(
                        "{}: {}",
                        family.tag,
                        tsp_unions_syntax::quote_string(value)
                    )),
                }
            });
            let variants = variants.collect();
            let lack = if self.is_ours(Type::Model(base)) {
                Lack::Cases(family.clone(), missing.into_iter().map(|(value, _)| value).collect())
            } else {
                Lack::Kind
            };
            self.gap(union, Type::Model(base), variants, lack);
        }
        let key = self.shapes.hierarchy_key(family);
        self.note(is_exact, key, Type::Model(base))
    }

    /// A hierarchy of ours, for a union that is no longer only tagged models.
    fn compare_outgrown(&mut self, base: ModelId, verdict: &Verdict, union: UnionId) -> bool {
        let Some((slot, tagged)) = verdict.slots.iter().find_map(|slot| match &slot.form {
            Form::Hierarchy(tagged) => Some((slot, tagged)),
            _ => None,
        }) else {
            return false;
        };
        // Dropping a string or an array is a choice that people make; a model is never dropped unawares.
        let others = verdict.components.iter().filter(|ty| !slot.components.contains(ty));
        if self.compare_family(base, &tagged.into(), union) && self.is_ours(Type::Model(base)) {
            self.gap(
                union,
                Type::Model(base),
                others.map(|&ty| self.label(ty)).collect(),
                Lack::Kind,
            );
        }
        false
    }

    /// `None` if the model is no wrapper for this union.
    fn compare_wrapper(
        &mut self,
        model: ModelId,
        verdict: &Verdict,
        union: UnionId,
    ) -> Option<bool> {
        let program = self.program;
        let properties = program.all_properties(model);
        if properties.len() < 2 || properties.iter().any(|&id| !program[id].optional) {
            return None;
        }
        let slots: Vec<Slot> =
            verdict.slots.iter().flat_map(|slot| self.as_wrapped(slot, &properties)).collect();
        let (mut holders, mut taken) = (vec![None; slots.len()], FxHashSet::default());
        for closeness in [Closeness::Same, Closeness::Alike, Closeness::SameShape] {
            for (slot, holder) in
                slots.iter().zip(&mut holders).filter(|(_, holder)| holder.is_none())
            {
                *holder = properties
                    .iter()
                    .copied()
                    .find(|id| !taken.contains(id) && self.holds(program[*id].ty, slot, closeness));
                taken.extend(*holder);
            }
        }
        let has_model = |(slot, holder): (&Slot, &Option<PropertyId>)| {
            slot.shape == JsonShape::Object
                && holder.is_some_and(|id| slot.components.contains(&program[id].ty))
        };
        if (taken.len() < 2 && !slots.iter().zip(&holders).any(has_model))
            || 2 * taken.len() < properties.len()
        {
            return None;
        }
        if slots.len() == verdict.slots.len()
            && taken.len() == slots.len()
            && let Some(replacement) = self.replacements.last_mut()
        {
            replacement.properties = holders.iter().flatten().copied().collect();
        }
        let (mut is_exact, mut missing) = (properties.len() == verdict.slots.len(), Vec::new());
        for (slot, holder) in slots.iter().zip(holders) {
            is_exact &= holder.is_some_and(|id| {
                self.compare_slot(self.unwrap(program[id].ty), slot, union, false)
            });
            missing.extend(holder.is_none().then(|| slot.clone()));
        }
        if !missing.is_empty() {
            let variants = missing
                .iter()
                .flat_map(|slot| &slot.components)
                .map(|&ty| self.label(ty))
                .collect();
            self.gap(union, Type::Model(model), variants, Lack::Slots(missing));
        }
        let key = self.shapes.wrapper_key(program, verdict);
        Some(self.note(is_exact, key, Type::Model(model)))
    }

    /// A wrapper may have a property for each of some components that we would put into one.
    fn as_wrapped(&self, slot: &Slot, properties: &[PropertyId]) -> Vec<Slot> {
        let is_held =
            |ty: &Type| properties.iter().any(|&id| self.unwrap(self.program[id].ty) == *ty);
        let is_split = !matches!(slot.form, Form::Choices(_))
            && slot.components.len() > 1
            && slot.components.iter().any(is_held);
        if !is_split || matches!(slot.form, Form::Existing(ty) if is_held(&ty)) {
            return vec![slot.clone()];
        }
        let is_covered =
            |ty: &Type| matches!(ty, Type::Number(_) | Type::Boolean(_) | Type::String(_));
        slot.components.iter().filter(|ty| !is_covered(ty)).map(|&ty| alone(slot, ty)).collect()
    }

    fn holds(&mut self, property: Type, slot: &Slot, closeness: Closeness) -> bool {
        let (program, ty) = (self.program, self.unwrap(property));
        let shape = components(program, ty)
            .first()
            .map_or(JsonShape::Any, |&first| json_shape(program, first));
        match (closeness, &slot.form) {
            (Closeness::Same, Form::Existing(wanted)) => {
                self.shapes.of(ty) == self.shapes.of(*wanted)
            }
            (Closeness::Same, Form::Standard(name)) => program.is_standard(ty, name),
            (Closeness::Same, Form::Choices(_)) => {
                string_values(program, ty).is_some_and(|(values, _)| !values.is_empty())
            }
            (Closeness::Same, Form::Hierarchy(tagged)) => object_model(program, ty)
                .and_then(|base| subtypes(program, base))
                .is_some_and(|(tag, _)| tag == tagged.field),
            (Closeness::Alike, &Form::Existing(wanted)) => self.try_compare(ty, wanted),
            (Closeness::Alike, _) => false,
            // Another model of the base is another variant, and no stand-in.
            (Closeness::SameShape, _) => {
                let core = std::iter::successors(Some(ty), |&ty| program.array_element(ty))
                    .take(8)
                    .last()
                    .unwrap_or(ty);
                shape == slot.shape
                    && (self.is_ours(core)
                        || matches!(
                            shape,
                            JsonShape::String | JsonShape::Number | JsonShape::Boolean
                        ))
            }
        }
    }

    fn compare_slot(&mut self, ours: Type, slot: &Slot, union: UnionId, is_whole: bool) -> bool {
        let program = self.program;
        match &slot.form {
            Form::Existing(theirs) => self.compare(ours, *theirs),
            Form::Standard(name) => program.is_standard(ours, name),
            Form::Hierarchy(tagged) => object_model(program, ours)
                .is_some_and(|base| self.compare_family(base, &tagged.into(), union)),
            Form::Choices(choices) => {
                let Some((values, is_open)) =
                    string_values(program, ours).filter(|_| self.is_ours(ours))
                else {
                    return false;
                };
                let known: FxHashSet<&SmolStr> = values.iter().collect();
                let missing: Vec<_> = choices
                    .iter()
                    .filter(|choice| !known.contains(&choice.value))
                    .cloned()
                    .collect();
                let is_exact = is_open && missing.is_empty() && values.len() == choices.len();
                // An enum that leaves out most of the strings was narrowed on purpose.
                if !missing.is_empty()
                    && missing.len() < choices.len()
                    && (!is_whole || missing.len() <= values.len())
                {
                    let variants = missing
                        .iter()
                        .map(|choice| plain(&tsp_unions_syntax::quote_string(&choice.value)))
                        .collect();
                    self.gap(union, ours, variants, Lack::Choices(missing));
                }
                if is_whole {
                    self.note(is_exact, choices_key(program, choices), ours)
                } else {
                    is_exact
                }
            }
        }
    }

    fn note(&mut self, is_exact: bool, key: Key, ours: Type) -> bool {
        self.exact.extend((is_exact && self.is_ours(ours)).then_some((key, ours)));
        is_exact
    }

    fn gap(&mut self, union: UnionId, holder: Type, variants: Vec<String>, lack: Lack) {
        self.gaps.push(Gap { augmentation: self.augmentation, union, holder, variants, lack });
    }

    fn label(&self, ty: Type) -> String {
        plain(&self.program.display(ty))
    }

    /// Whether a type is declared in an overlay file.
    fn is_ours(&self, ty: Type) -> bool {
        let origin = |header: &tsp_unions_semantic::Header| {
            self.analysis.project().file(header.syntax.file()).origin
        };
        self.program.header(ty).map(origin) == Some(Origin::Overlay)
            && is_declaration(self.program, ty)
    }
}

/// How well a wrapper's property has to match a slot to be taken for it.
#[derive(Clone, Copy)]
enum Closeness {
    Same,
    /// It is what we would write for the slot.
    Alike,
    SameShape,
}
