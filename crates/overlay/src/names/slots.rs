//! The names of a wrapper's properties.

use tsp_unions_semantic::{Program, PropertyId, Type};
use tsp_unions_unions::{Form, JsonShape, Slot, components, object_model};

use super::words::{essence, last_words, plural, snake, stem, value_word, words};
use crate::shapes::sole;

/// What one alternative of a wrapper is called.
pub(crate) struct SlotName {
    /// The name of its property.
    pub property: String,
    /// What a type of its own gets after the wrapper's name; empty if that type is named as an item.
    pub part: String,
}

impl SlotName {
    /// That of one of `all` the slots of a union whose noun is given.
    pub fn of(program: &Program, slot: &Slot, all: &[Slot], noun: &str) -> Self {
        let is_preset = |slot: &Slot| match slot.form {
            Form::Existing(ty) => matches!(ty, Type::Enum(_) | Type::Union(_)),
            ref form => matches!(form, Form::Choices(_)),
        };
        let is_only = all.iter().filter(|other| other.shape == slot.shape).count() == 1;
        let word_for = |ty| {
            let brief = type_word(program, ty, true)?;
            let has_it = |other: &&Slot| matches!(other.form, Form::Existing(ty) if type_word(program, ty, true).as_ref() == Some(&brief));
            let is_unique = all.iter().filter(has_it).count() == 1;
            if is_unique { Some(brief) } else { type_word(program, ty, false) }
        };
        let both = |word: &str| Self { property: word.to_owned(), part: word.to_owned() };
        let bare = |property: String| Self { property, part: String::new() };
        match (&slot.form, slot.shape) {
            (Form::Choices(choices), _)
                if choices.len() == 1 && is_word(value_word(&choices[0].value)) =>
            {
                Self { property: snake(value_word(&choices[0].value)), part: "keyword".to_owned() }
            }
            _ if is_preset(slot) => both("preset"),
            (_, JsonShape::Object) if is_only && all.iter().any(is_preset) => both("custom"),
            (Form::Standard(name), _) => bare(format!("{name}_value")),
            (&Form::Existing(ty), JsonShape::Array) if program.array_element(ty).is_some() => {
                let word = items_word(program, ty, noun);
                let is_vague = word == "items" && !is_only;
                bare(word_for(ty).filter(|_| is_vague).unwrap_or(word))
            }
            (&Form::Existing(ty), shape) => match (word_for(ty), marker(program, ty)) {
                (Some(word), _) if matches!(ty, Type::Scalar(_) | Type::Unknown) => {
                    bare(format!("{word}_value"))
                }
                (Some(word), _) if matches!(ty, Type::Record(_)) => bare(word),
                (Some(word), _) => both(&word),
                (None, _) if shape == JsonShape::Array => bare("items".to_owned()),
                (None, _) if matches!(ty, Type::Record(_)) => bare("entries".to_owned()),
                (None, Some(marker)) if !is_only => both(&marker),
                (None, _) => both("details"),
            },
            (Form::Hierarchy(tagged), _) => {
                let base = tagged.base.and_then(|base| type_word(program, Type::Model(base), true));
                let is_vague = ["item", "value"].contains(&noun);
                let property =
                    base.unwrap_or_else(|| if is_vague { "details" } else { noun }.to_owned());
                Self { property, part: "details".to_owned() }
            }
            (Form::Choices(_), _) => both("preset"),
        }
    }
}

fn is_word(value: &str) -> bool {
    value.starts_with(char::is_alphabetic)
}

/// A type in snake case, such as `string_list`; `None` for an anonymous one. A brief one has only the end of a long name.
pub(crate) fn type_word(program: &Program, mut ty: Type, is_brief: bool) -> Option<String> {
    let mut suffix = String::new();
    while let Type::Array(id) | Type::Record(id) = ty {
        suffix.insert_str(0, if matches!(ty, Type::Array(_)) { "_list" } else { "_map" });
        ty = program[id].ty;
    }
    let name = match ty {
        Type::Unknown => "any",
        _ => program.header(ty)?.name.as_deref()?,
    };
    let word = match essence(name) {
        _ if !is_brief => snake(name),
        words if words.len() > 3 => last_words(name),
        words => snake(&words.join("_")),
    };
    Some(word + &suffix.replace("_list_list", "_lists"))
}

/// What an array holds, in the plural: `strings`, `int32_list`, `content_parts`, or else `items`.
pub(super) fn items_word(program: &Program, array: Type, noun: &str) -> String {
    let element = sole(program, program.array_element(array).unwrap_or(array));
    let name = program.header(element).and_then(|header| header.name.as_deref());
    let words = match (element, name) {
        (Type::Scalar(_), Some("string")) => return "strings".to_owned(),
        (Type::Scalar(_) | Type::Array(_), _) => {
            return type_word(program, array, true).unwrap_or_else(|| "items".to_owned());
        }
        (_, Some(name)) => essence(name),
        _ => return "items".to_owned(),
    };
    // In `MessageContentPartText`, the noun `content` and the word after it say what the items are.
    let from_noun = words.iter().rposition(|word| stem(word) == stem(noun));
    let kept = match from_noun {
        Some(at) if at + 1 < words.len() => &words[at..at + 2],
        _ if words.len() <= 2 => &words[..],
        Some(_) => return "items".to_owned(),
        None => &words[words.len() - 1..],
    };
    snake(&plural(&kept.join("_")))
}

/// What sets an anonymous model apart: a constant's value, what its docs call it, or else its first properties.
fn marker(program: &Program, ty: Type) -> Option<String> {
    let mut properties = program.all_properties(object_model(program, ty)?);
    let constant =
        properties.iter().find_map(|&id| match components(program, program[id].ty)[..] {
            [only] => program.string(only),
            _ => None,
        });
    if let Some(word) = constant.map(str::to_owned).or_else(|| subject(program, &properties)) {
        return Some(snake(&word));
    }
    if properties.iter().any(|&id| !program[id].optional) {
        properties.retain(|&id| !program[id].optional);
    }
    let names: Vec<_> = properties.iter().take(2).map(|&id| snake(&program[id].name)).collect();
    (!names.is_empty()).then(|| names.join("_and_"))
}

/// `message`, if the docs of two or more properties each speak "of the message".
fn subject(program: &Program, properties: &[PropertyId]) -> Option<String> {
    let subjects = properties.iter().filter_map(|&id| {
        let doc = program.doc(Type::Property(id))?;
        words(doc.split_once(" of the ").or(doc.split_once(" of this "))?.1).into_iter().next()
    });
    let subjects: Vec<_> = subjects.collect();
    let first = subjects.first().filter(|_| subjects.len() > 1)?;
    subjects.iter().all(|other| other == first).then(|| first.clone())
}
