//! Which unions are equal, so that they share a type, and which of those types exist already.

use std::cell::OnceCell;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::SmolStr;
use tsp_unions_semantic::{Program, Type};
use tsp_unions_unions::{Analysis, Choice, Form, Site, Slot, Verdict};

use crate::family::Family;
use crate::kin::Kin;
use crate::names::{Context, Rivals};
use crate::shapes::{Shape, Shapes};
use crate::stock::Stock;
use crate::{Caveat, Replacement, pairing};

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

/// The keys of a whole project. A type's name comes from all the unions that share it, so it is
/// the same whichever of them is fixed first.
pub(crate) struct Catalog<'a> {
    analysis: &'a Analysis,
    pub shapes: Shapes<'a>,
    groups: FxHashMap<Key, Vec<&'a Site>>,
    /// For the key of a type that kin share, all their unions.
    joined: FxHashMap<Key, Vec<&'a Site>>,
    pub kin: Kin<'a>,
    /// By the key of an enum or a hierarchy: the wrappers that hold it, and the slot of one of them.
    parts: FxHashMap<Key, (FxHashSet<Key>, &'a Slot)>,
    paired: FxHashMap<Key, Type>,
    /// What stands for each union that has an overlay.
    pub replacements: Vec<Replacement>,
    /// The models that an overlay uses as wrappers.
    pub wrappers: FxHashSet<Type>,
    /// What a search of the project has given for each key so far.
    pub found: FxHashMap<Key, Option<(Type, Option<Caveat>)>>,
    /// The names that a person has chosen.
    pub chosen: FxHashMap<Key, String>,
    /// The types that such a search looks at.
    pub stock: Option<Rc<Stock<'a>>>,
    rivals: OnceCell<Rivals<'a>>,
}

impl<'a> Catalog<'a> {
    pub fn new(analysis: &'a Analysis) -> Self {
        let program = analysis.program();
        let mut shapes = Shapes::new(program);
        let mut groups: FxHashMap<_, Vec<_>> = FxHashMap::default();
        let mut parts: FxHashMap<_, (FxHashSet<_>, _)> = FxHashMap::default();
        for site in analysis.sites().iter().filter(|site| site.is_open()) {
            let Some(key) = shapes.union_key(analysis, &site.verdict) else { continue };
            for slot in site.verdict.slots.iter().filter(|_| matches!(key, Key::Wrapper { .. })) {
                let part = match &slot.form {
                    Form::Choices(choices) => choices_key(program, choices),
                    Form::Hierarchy(tagged) => shapes.hierarchy_key(&tagged.into()),
                    _ => continue,
                };
                parts.entry(part).or_insert((FxHashSet::default(), slot)).0.insert(key.clone());
            }
            groups.entry(key).or_default().push(site);
        }
        // An overlay's imports change the order of the files, and must not change a name.
        groups.values_mut().for_each(|sites| sites.sort_by_key(|site| &site.place.id));
        let (paired, replacements) = pairing::exact_replacements(analysis, &mut shapes);
        let wrappers = replacements.iter().filter(|found| !found.properties.is_empty());
        let wrappers = wrappers.map(|found| found.ty).collect();
        let (joined, kin, found, chosen, stock, rivals) = Default::default();
        Self {
            analysis,
            shapes,
            groups,
            joined,
            kin,
            parts,
            paired,
            replacements,
            wrappers,
            found,
            chosen,
            stock,
            rivals,
        }
    }

    /// Each key that unions without an overlay need, with those unions.
    pub fn groups(&self) -> impl Iterator<Item = (&Key, &[&'a Site])> {
        self.groups.iter().map(|(key, sites)| (key, sites.as_slice()))
    }

    /// Has the type for `shared` named and placed for the unions of some other keys too.
    pub fn join(&mut self, shared: Key, others: &[Key]) {
        let others = others.iter().filter(|key| **key != shared).flat_map(|key| self.group(key));
        let mut sites: Vec<_> =
            self.served(&shared).into_iter().flatten().chain(others).copied().collect();
        sites.sort_by_key(|site| &site.place.id);
        self.joined.insert(shared, sites);
    }

    /// The group of a key, with its kin.
    fn served(&self, key: &Key) -> Option<&Vec<&'a Site>> {
        self.joined.get(key).or_else(|| self.groups.get(key))
    }

    /// The unions without an overlay that need a type.
    pub fn group(&self, key: &Key) -> &[&'a Site] {
        self.groups.get(key).map_or(&[], Vec::as_slice)
    }

    /// The unions without an overlay that need a type, for themselves or for a property of their wrapper.
    pub fn sharers(&self, key: &Key) -> Vec<&'a Site> {
        let wrappers = self.parts.get(key).into_iter().flat_map(|(wrappers, _)| wrappers);
        let groups = [key].into_iter().chain(wrappers).filter_map(|key| self.served(key));
        let mut sites: Vec<_> = groups.flatten().copied().collect();
        sites.sort_by_key(|site| &site.place.id);
        sites
    }

    /// What those unions make of the type's name and doc; `None` where the way to the one union says more.
    pub fn context(&self, key: &Key) -> Option<Context> {
        match (self.served(key), self.parts.get(key)) {
            (Some(sites), _) => self.rivals().context(sites),
            (None, Some((wrappers, Slot { form: Form::Choices(choices), .. }))) => {
                self.rivals().preset(choices, &self.sharers(key), wrappers.len() > 1)
            }
            (None, _) => None,
        }
    }

    /// A wrapper's slot that needs the type for a key.
    pub fn slot(&self, key: &Key) -> Option<&'a Slot> {
        self.parts.get(key).map(|&(_, slot)| slot)
    }

    /// The type that an overlay in effect has for a key already.
    pub fn paired(&self, key: &Key) -> Option<Type> {
        self.paired.get(key).copied()
    }

    pub fn rivals(&self) -> &Rivals<'a> {
        self.rivals.get_or_init(|| Rivals::new(self.analysis))
    }
}
