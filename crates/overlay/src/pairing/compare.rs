//! Walks an alternate and its original side by side.

use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::SmolStr;
use tsp_unions_project::{Location, Origin};
use tsp_unions_semantic::{Augmentation, Known, ModelId, Program, PropertyId, Type, UnionId};
use tsp_unions_syntax::Span;
use tsp_unions_unions::{
    Analysis, Category, Emitted, Form, JsonShape, Slot, TagCase, Verdict, components, emitted,
    is_declaration, json_shape, object_model, part_payload, string_values, subtypes,
};

use super::found::{Gap, Lack, Replacement};
use crate::Caveat;
use crate::family::{Family, is_most};
use crate::key::{Key, choices_key};
use crate::names::plain;
use crate::shapes::Shapes;

pub(super) struct Comparison<'s, 'a> {
    pub analysis: &'a Analysis,
    pub program: &'a Program,
    pub shapes: &'s mut Shapes<'a>,
    /// `None` if the alternate is only being tried.
    augmentation: Option<Augmentation>,
    /// Each pair met so far, and whether it is exact. One under way counts as exact.
    seen: IndexMap<(Type, Type), bool>,
    /// How many more pairs may be looked at. One that is tried and dropped can come up again.
    budget: usize,
    pub exact: Vec<(Key, Type)>,
    pub gaps: Vec<Gap>,
    /// What a trial finds in place of gaps: each type that lacks variants, with the variants that it
    /// lacks.
    pub lacks: Vec<(Type, Vec<String>)>,
    /// Whether two models of one tag value, or a wrapper's property and its slot, were found unlike.
    pub differs: bool,
    pub replacements: Vec<Replacement>,
}

impl<'s, 'a> Comparison<'s, 'a> {
    pub fn new(
        analysis: &'a Analysis,
        shapes: &'s mut Shapes<'a>,
        augmentation: Option<Augmentation>,
    ) -> Self {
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
            lacks: Vec::new(),
            differs: false,
            replacements,
        }
    }

    /// Whether `ours` stands for exactly `theirs`, null aside.
    pub fn compare(&mut self, ours: Type, theirs: Type) -> bool {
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
            // A base with one subtype is sent as that subtype.
            (Type::Model(a), Type::Model(b))
                if program[a].derived == [b] && program.discriminator(a).is_some() =>
            {
                true
            }
            (Type::Model(a), Type::Model(b)) => {
                match (program[a].header.instance, program[b].header.instance) {
                    (Some(x), Some(y)) if program[x].template == program[y].template => {
                        self.compare_each(&program[x].args, &program[y].args)
                    }
                    _ => {
                        // Two models of the base are two things, however alike.
                        let may_stand_in = self.is_ours(ours)
                            || (is_declaration(program, ours) && !is_declaration(program, theirs));
                        let is_exact = may_stand_in && self.compare_properties(a, b, None);
                        let key = Key::Copy(self.shapes.of(theirs));
                        self.note(is_exact, key, ours)
                    }
                }
            }
            (_, Type::Model(b)) if program[b].properties.is_empty() => {
                program[b].indexer.is_some_and(|indexer| self.compare(ours, indexer))
            }
            (Type::Union(_) | Type::Enum(_), Type::Union(_) | Type::Enum(_)) => {
                has_same_strings(program, ours, theirs)
            }
            _ => false,
        });
        let is_exact = is_exact
            || self.shapes.in_sdk(self.analysis, ours) == self.shapes.in_sdk(self.analysis, theirs);
        self.seen.insert((ours, theirs), is_exact);
        is_exact
    }

    /// Leaves no trace unless it is exact.
    pub fn try_compare(&mut self, ours: Type, theirs: Type) -> bool {
        let (seen, exact, gaps) = (self.seen.len(), self.exact.len(), self.gaps.len());
        let (replacements, lacks, differs) =
            (self.replacements.len(), self.lacks.len(), self.differs);
        let is_exact = self.compare(ours, theirs);
        if !is_exact {
            self.seen.truncate(seen);
            self.exact.truncate(exact);
            self.gaps.truncate(gaps);
            self.replacements.truncate(replacements);
            self.lacks.truncate(lacks);
            self.differs = differs;
        }
        is_exact
    }

    /// Sees through `| null`, member references and multipart parts.
    pub fn unwrap(&self, mut ty: Type) -> Type {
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
        let indexer = |model| program.lineage(model).find_map(|id| program[id].indexer);
        let has_same_rest = match (indexer(ours), indexer(theirs)) {
            (Some(a), Some(b)) => self.compare(a, b),
            (a, b) => a == b,
        };
        let (ours, theirs): (FxHashMap<_, _>, _) =
            (by_name(ours).into_iter().collect(), by_name(theirs));
        let mut is_exact = has_same_rest && ours.len() == theirs.len();
        for (name, b) in theirs {
            is_exact &= ours.get(name).is_some_and(|&a| {
                self.compare(program[a].ty, program[b].ty) && is_sent_alike(program, a, b)
            });
        }
        self.differs |= !is_exact;
        is_exact
    }

    pub fn compare_union(&mut self, ours: Type, union: UnionId) -> bool {
        let program = self.program;
        let verdict = self.analysis.verdict(union);
        if matches!(verdict.category, Category::Unresolved(_)) {
            return false;
        }
        self.replacements.push(Replacement { union, ty: ours, properties: Vec::new() });
        self.check_narrowing(ours, &verdict, union);
        // Narrowed on purpose to one component, which may have been rewritten in turn.
        if verdict.components.contains(&ours) {
            return matches!(verdict.category, Category::Shorthand(found) if ours == Type::Model(found.longhand))
                || matches!(&verdict.slots[..], [slot] if match &slot.form {
                    Form::Hierarchy(tagged) => tagged.base.map(Type::Model) == Some(ours),
                    _ => true,
                });
        }
        let base =
            object_model(program, ours).filter(|&model| program.discriminator(model).is_some());
        match (base, object_model(program, ours), Family::of(&verdict), &verdict.slots[..]) {
            (Some(base), _, Some(family), _) => self.compare_family(base, &family, union),
            (Some(base), _, None, _) => self.compare_outgrown(base, &verdict, union),
            (None, Some(model), ..) if self.is_ours(ours) || self.is_spare(model) => {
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
        // The emitter takes one value for a model, and fails on a spread whose tag has gained another.
        let has_spread_tag = derived
            .iter()
            .any(|case| case.values.len() > 1 && self.is_ours(Type::Model(case.model)));
        let values = |case: &'_ TagCase| if has_spread_tag { 1 } else { case.values.len() };
        let derived: FxHashMap<_, _> = derived
            .iter()
            .flat_map(|case| case.values.iter().take(values(case)).map(|value| (value, case.model)))
            .collect();
        let cases = family.distinct_cases();
        // A hierarchy of ours may have the variants of the union's kin too.
        let mut is_exact = derived.len() == cases.len()
            || (family.is_plain()
                && self.is_ours(Type::Model(base))
                && is_most(cases.len(), derived.len()));
        let mut missing = Vec::new();
        for (value, ty) in cases.iter().copied() {
            if let Some((&ours, inner)) = derived.get(value).zip(family.under(value)) {
                is_exact &= self.compare_nested(base, ours, inner, union);
                continue;
            }
            is_exact &= match (derived.get(value), &family.envelope, object_model(program, *ty)) {
                (None, ..) => {
                    missing.push((value.clone(), *ty));
                    false
                }
                (Some(_), Some(_), _) if *ty == Type::Null => true,
                (Some(&ours), Some(name), _) => {
                    program.property(ours, name).is_some_and(|id| self.compare(program[id].ty, *ty))
                }
                (Some(&ours), None, theirs) => theirs.is_some_and(|theirs| {
                    ours == theirs || self.compare_properties(ours, theirs, Some(&family.tag))
                }),
            };
        }
        is_exact &= family.default.is_none_or(|default| self.holds_default(base, default));
        // With no value in common, it is some other hierarchy.
        if !missing.is_empty() && missing.len() < cases.len() {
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
            let lack = if self.is_ours(Type::Model(base)) && !has_spread_tag {
                Lack::Cases(family.clone(), missing.into_iter().map(|(value, _)| value).collect())
            } else {
                Lack::Kind
            };
            self.gap(union, Type::Model(base), variants, lack);
        }
        // The base of a nested family has the outer tags too, and so serves no other union.
        let key = self.shapes.hierarchy_key(family);
        self.note(is_exact && family.outer.is_empty(), key, Type::Model(base));
        is_exact
    }

    /// Whether a base has every property of a default variant.
    fn holds_default(&self, base: ModelId, default: Type) -> bool {
        let program = self.program;
        object_model(program, default).is_some_and(|default| {
            let mut properties = program.all_properties(default).into_iter();
            properties.all(|id| program.property(base, &program[id].name).is_some())
        })
    }

    /// `ours` is the model that derives from `base` for a value that stands for a whole family.
    fn compare_nested(
        &mut self,
        base: ModelId,
        ours: ModelId,
        family: &Family,
        union: UnionId,
    ) -> bool {
        if self.program.discriminator(ours).is_some() {
            return self.compare_family(ours, family, union);
        }
        // It was written for one of the models, before the others came to share its value.
        let (ours, models) = (Type::Model(ours), family.cases.iter().map(|&(_, ty)| ty));
        let (held, missing): (Vec<_>, Vec<_>) = models.partition(|&ty| self.try_compare(ours, ty));
        if !held.is_empty() && !missing.is_empty() && self.is_ours(Type::Model(base)) {
            let variants = missing.into_iter().map(|ty| self.label(ty)).collect();
            self.gap(union, Type::Model(base), variants, Lack::Kind);
        }
        false
    }

    /// A longhand or an array drops no variant when we write it, and the comment above it says which it stands for.
    fn check_narrowing(&mut self, ours: Type, verdict: &Verdict, union: UnionId) {
        let program = self.program;
        if !verdict.components.contains(&ours) {
            return;
        }
        let comment = self.comment();
        let items = program.array_element(ours).map(|element| components(program, element));
        let is_read = |ty: &Type| match &items {
            Some(items) => items.contains(ty) && comment.contains(&Caveat::Array.to_string()),
            None => comment.contains(&format!("to read a bare `{}` into", self.label(*ty))),
        };
        let (read, missing): (Vec<Type>, Vec<Type>) =
            verdict.components.iter().filter(|&&ty| ty != ours).partition(|ty| is_read(ty));
        if !read.is_empty() && !missing.is_empty() {
            self.gap(
                union,
                ours,
                missing.into_iter().map(|ty| self.label(ty)).collect(),
                Lack::Kind,
            );
        }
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

    pub fn compare_slot(
        &mut self,
        ours: Type,
        slot: &Slot,
        union: UnionId,
        is_whole: bool,
    ) -> bool {
        let program = self.program;
        match &slot.form {
            Form::Existing(theirs) => self.compare(ours, *theirs),
            Form::Standard(name) => program.is_standard(ours, name),
            Form::Hierarchy(tagged) => object_model(program, ours)
                .is_some_and(|base| self.compare_family(base, &tagged.into(), union)),
            Form::Choices(choices) => {
                let Some((values, is_open)) =
                    string_values(program, ours).filter(|_| is_declaration(program, ours))
                else {
                    return false;
                };
                let known: FxHashSet<&SmolStr> = values.iter().collect();
                let missing: Vec<_> = choices
                    .iter()
                    .filter(|choice| !known.contains(&choice.value))
                    .cloned()
                    .collect();
                let is_closed = !slot.components.iter().any(|ty| matches!(ty, Type::Scalar(_)));
                let is_exact = (is_open || (is_closed && !is_whole))
                    && missing.is_empty()
                    && values.len() == choices.len();
                // An enum that leaves out most of the strings was narrowed on purpose.
                if !missing.is_empty()
                    && (self.is_ours(ours) || self.augmentation.is_none())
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

    pub fn note(&mut self, is_exact: bool, key: Key, ours: Type) -> bool {
        self.exact.extend(
            (is_exact && (self.is_ours(ours) || matches!(key, Key::Wrapper { .. })))
                .then_some((key, ours)),
        );
        is_exact
    }

    pub fn gap(&mut self, union: UnionId, holder: Type, variants: Vec<String>, lack: Lack) {
        match self.augmentation {
            Some(augmentation) => {
                self.gaps.push(Gap { augmentation, union, holder, variants, lack })
            }
            None => self.lacks.push((holder, variants)),
        }
    }

    /// A wrapper in the base cannot be added to. It is stale only if we chose it, as our comment shows.
    pub fn wrapper_gap(
        &mut self,
        union: UnionId,
        wrapper: Type,
        variants: Vec<String>,
        slots: Vec<Slot>,
    ) {
        if self.is_ours(wrapper) || self.augmentation.is_none() {
            self.gap(union, wrapper, variants, Lack::Slots(slots));
        } else if self.comment().contains(&Caveat::Wrapper.to_string()) {
            self.gap(union, wrapper, variants, Lack::Kind);
        }
    }

    /// The `//` comment at the top of the paragraph that the overlay is in, on one line.
    fn comment(&self) -> String {
        let Some(at) = self.augmentation.map(|it| it.location) else { return String::new() };
        let above = self.program.text(Location { span: Span::new(0, at.span.start), ..at });
        let above = above.trim_end_matches([' ', '\t']).lines().rev();
        let mut comment: Vec<_> = above
            .take_while(|line| !line.trim().is_empty())
            .filter_map(|line| line.trim().strip_prefix("// "))
            .collect();
        comment.reverse();
        comment.join(" ")
    }

    /// Whether a model of the base could be a wrapper: its properties are optional, and the API never sends it.
    fn is_spare(&mut self, model: ModelId) -> bool {
        let (program, ty) = (self.program, Type::Model(model));
        program[model].properties.iter().all(|&id| program[id].optional)
            && is_declaration(program, ty)
            && self.shapes.is_unused(ty)
    }

    pub fn label(&self, ty: Type) -> String {
        plain(&self.program.display(ty))
    }

    /// Whether a type is declared in an overlay file.
    pub fn is_ours(&self, ty: Type) -> bool {
        let origin = |header: &tsp_unions_semantic::Header| {
            self.analysis.project().file(header.syntax.file()).origin
        };
        self.program.header(ty).map(origin) == Some(Origin::Overlay)
            && is_declaration(self.program, ty)
    }
}

/// Whether two properties of one name and type are there at the same times, in the same place and form.
fn is_sent_alike(program: &Program, ours: PropertyId, theirs: PropertyId) -> bool {
    let place =
        |id| Some(program.decorator_among(Type::Property(id), crate::shapes::METADATA)?.known);
    let encoding = |id| {
        let applied = program.decorator(Type::Property(id), Known::Encode)?;
        Some(applied.args.iter().map(|arg| arg.ty).collect::<Vec<_>>())
    };
    // A wrapper takes over the encoding of its union.
    let is_rewritten = program[ours].ty != program[theirs].ty;
    program[ours].optional == program[theirs].optional
        && place(ours) == place(theirs)
        && (is_rewritten || encoding(ours) == encoding(theirs))
        && program.lifecycle(ours) == program.lifecycle(theirs)
}

/// Whether two enums of strings have the same values, and the first is as open as the second.
fn has_same_strings(program: &Program, ours: Type, theirs: Type) -> bool {
    match (string_values(program, ours), string_values(program, theirs)) {
        (Some((mut a, is_open)), Some((mut b, must_be_open))) => {
            a.sort_unstable();
            b.sort_unstable();
            a == b && (is_open || !must_be_open)
        }
        _ => false,
    }
}
