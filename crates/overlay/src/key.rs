//! Keys, which are equal for unions that can share a new type.

use smol_str::SmolStr;
use tsp_unions_semantic::{Program, Type};
use tsp_unions_unions::{Analysis, Choice, Form, Verdict};

use crate::family::Family;
use crate::shapes::{Shape, Shapes};

/// What a new type stands for. One type serves each key.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Key {
    Hierarchy { tag: SmolStr, envelope: Option<SmolStr>, cases: Vec<(SmolStr, Shape)> },
    Wrapper { slots: Vec<Shape>, encodings: Vec<Vec<Type>> },
    Choices(Vec<(SmolStr, Option<SmolStr>)>),
    Copy(Shape),
}

impl Shapes<'_> {
    pub fn hierarchy_key(&mut self, family: &Family) -> Key {
        let mut cases: Vec<_> =
            family.cases.iter().map(|(value, ty)| (value.clone(), self.of(*ty))).collect();
        cases.extend(family.default.map(|ty| (SmolStr::default(), self.of(ty))));
        cases.sort();
        Key::Hierarchy { tag: family.tag.clone(), envelope: family.envelope.clone(), cases }
    }

    pub fn wrapper_key(&mut self, analysis: &Analysis, verdict: &Verdict) -> Key {
        let program = analysis.program();
        let encodings = verdict
            .slots
            .iter()
            .filter_map(|slot| Some(program[slot.encode?].args.iter().map(|arg| arg.ty).collect()));
        Key::Wrapper { slots: self.slots(analysis, &verdict.slots), encodings: encodings.collect() }
    }

    /// The key of the type that a whole union needs, if it needs a new one.
    pub fn union_key(&mut self, analysis: &Analysis, verdict: &Verdict) -> Option<Key> {
        match (Family::of(verdict), &verdict.slots[..]) {
            (Some(family), _) => Some(self.hierarchy_key(&family)),
            (None, []) => None,
            (None, [slot]) => match &slot.form {
                Form::Choices(choices) => Some(choices_key(analysis.program(), choices)),
                _ => None,
            },
            (None, _) => Some(self.wrapper_key(analysis, verdict)),
        }
    }
}

pub(crate) fn choices_key(program: &Program, choices: &[Choice]) -> Key {
    let mut values: Vec<_> = choices
        .iter()
        .map(|choice| {
            (
                choice.value.clone(),
                member_name(program, choice).filter(|name| *name != choice.value),
            )
        })
        .collect();
    values.sort();
    Key::Choices(values)
}

/// The name that the spec gives a string.
pub(crate) fn member_name(program: &Program, choice: &Choice) -> Option<SmolStr> {
    match choice.member? {
        // Beside a model, a variant called `type` is named for where it is used and not for its string.
        Type::Variant(id) => program[id].name.clone().filter(|name| {
            let mut variants = program[program[id].parent].written.iter();
            !["type", "kind", "value"].contains(&name.as_str())
                || !variants.any(|ty| matches!(ty, Type::Model(_)))
        }),
        Type::EnumMember(id) => Some(program[id].name.clone()),
        _ => None,
    }
}
