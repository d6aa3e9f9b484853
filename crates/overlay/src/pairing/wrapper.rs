//! Finds the property of a wrapper, ours or hand-written, that holds each alternative.

use rustc_hash::FxHashSet;
use tsp_unions_semantic::{Applied, Known, ModelId, PropertyId, Type, UnionId};
use tsp_unions_unions::{
    Form, JsonShape, Slot, Verdict, components, json_shape, object_model, string_values, subtypes,
};

use super::Comparison;
use crate::wrapper::alone;

impl Comparison<'_, '_> {
    /// `None` if the model is no wrapper for this union.
    pub fn compare_wrapper(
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
            && let Some(replacement) = self
                .replacements
                .iter_mut()
                .rfind(|found| (found.union, found.ty) == (union, Type::Model(model)))
        {
            replacement.properties = holders.iter().flatten().copied().collect();
        }
        let (mut is_exact, mut missing) = (properties.len() == verdict.slots.len(), Vec::new());
        for (slot, holder) in slots.iter().zip(holders) {
            let is_same = holder.is_some_and(|id| {
                let args =
                    |applied: &Applied| applied.args.iter().map(|arg| arg.ty).collect::<Vec<_>>();
                self.compare_slot(self.unwrap(program[id].ty), slot, union, false)
                    && program.decorator(Type::Property(id), Known::Encode).map(args)
                        == slot.encode.map(|id| args(&program[id]))
            });
            is_exact &= is_same;
            self.differs |= holder.is_some() && !is_same;
            missing.extend(holder.is_none().then(|| slot.clone()));
        }
        if !missing.is_empty() {
            let variants = missing
                .iter()
                .flat_map(|slot| &slot.components)
                .map(|&ty| self.label(ty))
                .collect();
            self.wrapper_gap(union, Type::Model(model), variants, missing);
        }
        let key = self.shapes.wrapper_key(self.analysis, verdict);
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
                        || matches!(slot.form, Form::Existing(wanted) if self.has_base_for_items(ty, wanted))
                        || matches!(
                            shape,
                            JsonShape::String | JsonShape::Number | JsonShape::Boolean
                        ))
            }
        }
    }

    /// Whether a collection has, for items that were a union, a base that may admit further subtypes.
    fn has_base_for_items(&self, mut ours: Type, mut theirs: Type) -> bool {
        let program = self.program;
        for _ in 0..tsp_unions_semantic::limits::MAX_DEPTH {
            let ((Type::Array(a), Type::Array(b)) | (Type::Record(a), Type::Record(b))) =
                (ours, theirs)
            else {
                break;
            };
            (ours, theirs) = (self.unwrap(program[a].ty), self.unwrap(program[b].ty));
            if let (Type::Model(base), Type::Union(_)) = (ours, theirs) {
                let extends = |ty: &Type| matches!(*ty, Type::Model(id) if program.lineage(id).any(|id| id == base));
                return components(program, theirs).iter().any(extends);
            }
        }
        false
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
