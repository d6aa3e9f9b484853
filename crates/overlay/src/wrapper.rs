//! A model with an optional property for each alternative, and the extensible enums in it.

use tsp_unions_semantic::{Type, UnionId};
use tsp_unions_unions::{Choice, Form, JsonShape, Slot, Verdict, components, object_model};

use crate::catalog::{choices_key, member_name};
use crate::code::{Annotations, Expr, Member, NewId, NewKind, Property};
use crate::names::{Context, MemberNames, plain, snake, type_word};
use crate::print::prose;
use crate::{Caveat, Planner, Refusal};

impl Planner<'_> {
    pub(crate) fn wrapper(
        &mut self,
        union: UnionId,
        verdict: &Verdict,
        context: &Context,
    ) -> Result<Expr, Refusal> {
        self.request.caveats.insert(Caveat::Wrapper);
        let key = self.catalog.shapes.wrapper_key(self.program, verdict);
        self.shared(key, context, |planner, id, context| {
            let (mut names, inner) =
                (MemberNames::default(), context.of_type(&planner.draft.types[id].name));
            let members = verdict
                .slots
                .iter()
                .map(|slot| planner.slot_property(slot, &verdict.slots, &mut names, &inner));
            let members = members.collect::<Result<_, _>>()?;
            let doc = match planner
                .program
                .doc(Type::Union(union))
                .filter(|doc| !doc.trim().is_empty())
            {
                Some(doc) => format!("{}\n\nExactly one property is set.", doc.trim()),
                None => prose(&format!("{}. Exactly one property is set.", context.subject())),
            };
            let new = &mut planner.draft.types[id];
            new.comment = Some(
                "Needs a custom C# serializer: on the wire this is the bare value.".to_owned(),
            );
            (new.annotations.doc, new.members) = (Some(doc), members);
            Ok(())
        })
    }

    /// The type of the only alternative of a union.
    pub(crate) fn slot_type(
        &mut self,
        slot: &Slot,
        context: &Context,
        doc: Option<String>,
    ) -> Result<Expr, Refusal> {
        match &slot.form {
            Form::Existing(ty) => self.rewrite(*ty, context),
            Form::Standard(name) => Ok(Expr::Standard(name)),
            Form::Hierarchy(tagged) => self.hierarchy(&tagged.into(), context, doc),
            Form::Choices(choices) => {
                self.shared(choices_key(self.program, choices), context, |planner, id, context| {
                    planner.fill_enum(id, choices, context, doc);
                    Ok(())
                })
            }
        }
    }

    pub(crate) fn slot_property(
        &mut self,
        slot: &Slot,
        all: &[Slot],
        names: &mut MemberNames,
        context: &Context,
    ) -> Result<Member, Refusal> {
        let (name, word) = self.slot_name(slot, all, context);
        let inner = if word.is_empty() { context.clone() } else { context.part(&word) };
        let ty = match &slot.form {
            // Not shared: the same strings mean something else in another union.
            Form::Choices(choices) => {
                let id = self.declare(&inner.name)?;
                self.fill_enum(id, choices, &inner, None);
                Expr::New(id)
            }
            _ => self.slot_type(slot, &inner, None)?,
        };
        let mut decorators = match slot.form {
            Form::Existing(ty) => self.versions(ty)?,
            _ => Vec::new(),
        };
        decorators.extend(slot.encode.map(|encode| self.decorator(encode)).transpose()?.flatten());
        let annotations = Annotations {
            doc: Some(prose(&format!("Set when the value is {}.", self.describe(slot, all)))),
            decorators,
        };
        Ok(Member::Property(Property {
            annotations,
            optional: true,
            ..Property::required(&names.take(&name), ty)
        }))
    }

    pub(crate) fn choice_variant(&self, choice: &Choice, names: &mut MemberNames) -> Member {
        let is_word = |value: &str| {
            value.starts_with(char::is_alphabetic)
                && value.chars().all(|c| c.is_alphanumeric() || c == '_')
        };
        let name = match member_name(self.program, choice) {
            Some(name) => name.to_string(),
            None if is_word(&choice.value) => choice.value.to_string(),
            None if choice.value.is_empty() => "empty".to_owned(),
            None => snake(&choice.value),
        };
        let doc = choice.member.and_then(|member| self.program.doc(member));
        Member::Variant {
            doc,
            name: Some(names.take(&name).into()),
            ty: Expr::string(&choice.value),
        }
    }

    fn fill_enum(&mut self, id: NewId, choices: &[Choice], context: &Context, doc: Option<String>) {
        let mut names = MemberNames::default();
        let open = Member::Variant { doc: None, name: None, ty: Expr::Standard("string") };
        let members = std::iter::once(open)
            .chain(choices.iter().map(|choice| self.choice_variant(choice, &mut names)))
            .collect();
        let doc = doc.unwrap_or_else(|| prose(&format!("The known strings of {}.", context.place)));
        let new = &mut self.draft.types[id];
        (new.kind, new.annotations.doc, new.members) = (NewKind::Union, Some(doc), members);
    }

    /// The name of a slot's property, and the word that a type of its own gets after the wrapper's name.
    fn slot_name(&self, slot: &Slot, all: &[Slot], context: &Context) -> (String, String) {
        let program = self.program;
        let noun = &context.noun;
        let is_preset = |slot: &Slot| match slot.form {
            Form::Existing(ty) => matches!(ty, Type::Enum(_) | Type::Union(_)),
            ref form => matches!(form, Form::Choices(_)),
        };
        let is_only = |shape| all.iter().filter(|other| other.shape == shape).count() == 1;
        let word_for = |ty| {
            let brief = type_word(program, ty, true)?;
            let has_it = |other: &&Slot| matches!(other.form, Form::Existing(ty) if type_word(program, ty, true).as_ref() == Some(&brief));
            if all.iter().filter(has_it).count() == 1 {
                Some(brief)
            } else {
                type_word(program, ty, false)
            }
        };
        let custom = || (format!("custom_{noun}"), "custom".to_owned());
        match (&slot.form, slot.shape) {
            _ if is_preset(slot) => (
                format!("global_{noun}"),
                if context.name.ends_with("Option") { "keyword" } else { "option" }.to_owned(),
            ),
            (_, JsonShape::Object) if is_only(JsonShape::Object) && all.iter().any(is_preset) => {
                custom()
            }
            (Form::Standard(name), _) => (format!("{name}_value"), String::new()),
            (&Form::Existing(ty), shape) => match (word_for(ty), self.marker(ty)) {
                (Some(word), _) if matches!(ty, Type::Scalar(_) | Type::Unknown) => {
                    (format!("{word}_value"), String::new())
                }
                (Some(word), _) if shape == JsonShape::Array || matches!(ty, Type::Record(_)) => {
                    (word, String::new())
                }
                (Some(word), _) => (word.clone(), word),
                (None, _) if shape == JsonShape::Array => ("items".to_owned(), String::new()),
                (None, _) if matches!(ty, Type::Record(_)) => ("entries".to_owned(), String::new()),
                (None, Some(marker)) if !is_only(JsonShape::Object) => (marker.clone(), marker),
                (None, _) => custom(),
            },
            _ => custom(),
        }
    }

    /// What sets an anonymous model apart: the value of a constant, or else its first required property.
    fn marker(&self, ty: Type) -> Option<String> {
        let program = self.program;
        let properties = program.all_properties(object_model(program, ty)?);
        let constant =
            properties.iter().find_map(|&id| match components(program, program[id].ty)[..] {
                [only] => program.string(only),
                _ => None,
            });
        let first = properties.iter().find(|&&id| !program[id].optional).or(properties.first());
        constant.or(first.map(|&id| program[id].name.as_str())).map(snake)
    }

    /// By its JSON shape, and by its type too where another has that shape.
    fn describe(&self, slot: &Slot, all: &[Slot]) -> String {
        let article =
            if matches!(slot.shape, JsonShape::Array | JsonShape::Object) { "an" } else { "a" };
        let label = self.analysis.slot_label(slot);
        match (&slot.form, slot.shape) {
            (_, JsonShape::Any) => "anything else".to_owned(),
            (_, shape) if all.iter().filter(|other| other.shape == shape).count() == 1 => {
                format!("{article} {shape}")
            }
            (Form::Hierarchy(tagged), _) => {
                format!("an object with the tag `{}`", plain(&tagged.field))
            }
            _ => format!("of type {label}"),
        }
    }
}

/// One component of a slot, in a slot of its own.
pub(crate) fn alone(slot: &Slot, component: Type) -> Slot {
    let mut part = slot.clone();
    (part.form, part.components) = (Form::Existing(component), vec![component]);
    part
}
