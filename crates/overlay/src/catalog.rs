//! Which unions are equal, so that they share a type, and which of those types exist already.

use rustc_hash::FxHashMap;
use smol_str::SmolStr;
use tsp_unions_semantic::{Program, Type};
use tsp_unions_unions::{Analysis, Choice, Form, Site, Verdict};

use crate::family::Family;
use crate::pairing;
use crate::shapes::{Shape, Shapes};

/// What a new type stands for. One type serves each key.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Key {
    Hierarchy { tag: SmolStr, envelope: Option<SmolStr>, cases: Vec<(SmolStr, Shape)> },
    Wrapper { components: Vec<Shape>, encodings: Vec<Vec<Type>> },
    Choices(Vec<(SmolStr, Option<SmolStr>)>),
    Copy(Shape),
}

impl Shapes<'_> {
    pub fn hierarchy_key(&mut self, family: &Family) -> Key {
        let mut cases: Vec<_> =
            family.cases.iter().map(|(value, ty)| (value.clone(), self.of(*ty))).collect();
        cases.sort();
        Key::Hierarchy { tag: family.tag.clone(), envelope: family.envelope.clone(), cases }
    }

    pub fn wrapper_key(&mut self, program: &Program, verdict: &Verdict) -> Key {
        let encodings = verdict
            .slots
            .iter()
            .filter_map(|slot| Some(program[slot.encode?].args.iter().map(|arg| arg.ty).collect()));
        Key::Wrapper {
            components: self.set(verdict.components.iter().copied()),
            encodings: encodings.collect(),
        }
    }

    /// The key of the type that a whole union needs, if it needs a new one.
    pub fn union_key(&mut self, program: &Program, verdict: &Verdict) -> Option<Key> {
        match (Family::of(verdict), &verdict.slots[..]) {
            (Some(family), _) => Some(self.hierarchy_key(&family)),
            (None, []) => None,
            (None, [slot]) => match &slot.form {
                Form::Choices(choices) => Some(choices_key(program, choices)),
                _ => None,
            },
            (None, _) => Some(self.wrapper_key(program, verdict)),
        }
    }
}

pub(crate) fn choices_key(program: &Program, choices: &[Choice]) -> Key {
    let mut values: Vec<_> =
        choices.iter().map(|choice| (choice.value.clone(), member_name(program, choice))).collect();
    values.sort();
    Key::Choices(values)
}

/// The name that the spec gives a string.
pub(crate) fn member_name(program: &Program, choice: &Choice) -> Option<SmolStr> {
    match choice.member? {
        Type::Variant(id) => program[id].name.clone(),
        Type::EnumMember(id) => Some(program[id].name.clone()),
        _ => None,
    }
}

/// The keys of a whole project. A type's name comes from all the unions that share it, so it is
/// the same whichever of them is fixed first.
pub(crate) struct Catalog<'a> {
    pub shapes: Shapes<'a>,
    groups: FxHashMap<Key, Vec<&'a Site>>,
    existing: FxHashMap<Key, Type>,
    /// The names that a person has chosen.
    pub chosen: FxHashMap<Key, String>,
}

impl<'a> Catalog<'a> {
    pub fn new(analysis: &'a Analysis) -> Self {
        let program = analysis.program();
        let mut shapes = Shapes::new(program);
        let mut groups: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for site in analysis.sites().iter().filter(|site| site.is_open()) {
            if let Some(key) = shapes.union_key(program, &site.verdict) {
                groups.entry(key).or_default().push(site);
            }
        }
        // An overlay's imports change the order of the files, and must not change a name.
        groups.values_mut().for_each(|sites| sites.sort_by_key(|site| &site.place.id));
        let existing = pairing::exact_replacements(analysis, &mut shapes);
        Self { shapes, groups, existing, chosen: FxHashMap::default() }
    }

    /// The unions without an overlay that need a type.
    pub fn group(&self, key: &Key) -> &[&'a Site] {
        self.groups.get(key).map_or(&[], Vec::as_slice)
    }

    /// The type that an overlay has for it already.
    pub fn existing(&self, key: &Key) -> Option<Type> {
        self.existing.get(key).copied()
    }
}
