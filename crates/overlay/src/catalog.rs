//! Groups the unions of a project by their keys, so that equal unions share a type.

use std::sync::OnceLock;

use rustc_hash::{FxHashMap, FxHashSet};
use tsp_unions_semantic::Type;
use tsp_unions_unions::{Analysis, Form, Site, Slot};

use crate::key::{Key, choices_key};
use crate::names::{Context, Rivals};
use crate::shapes::Shapes;
use crate::{Replacement, pairing};

/// The keys of a whole project. A type's name comes from all the unions that share it, so it is
/// the same whichever of them is fixed first.
pub(crate) struct Catalog<'a> {
    analysis: &'a Analysis,
    pub shapes: Shapes<'a>,
    groups: FxHashMap<Key, Vec<&'a Site>>,
    /// For the key of a type that kin share (see `kin.rs`), all the unions that it serves.
    joined: FxHashMap<Key, Vec<&'a Site>>,
    /// For the key of an enum or a hierarchy that is a part of wrappers: the keys of those wrappers, and
    /// the slot that one of them has for it.
    parts: FxHashMap<Key, (FxHashSet<Key>, &'a Slot)>,
    paired: FxHashMap<Key, Type>,
    /// What stands for each union that has an overlay.
    pub replacements: Vec<Replacement>,
    /// The models that an overlay uses as wrappers.
    pub wrappers: FxHashSet<Type>,
    rivals: OnceLock<Rivals<'a>>,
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
        let (joined, rivals) = Default::default();
        Self { analysis, shapes, groups, joined, parts, paired, replacements, wrappers, rivals }
    }

    /// Each key that unions without an overlay need, with those unions.
    pub fn groups(&self) -> impl Iterator<Item = (&Key, &[&'a Site])> {
        self.groups.iter().map(|(key, sites)| (key, sites.as_slice()))
    }

    /// Makes the type for `shared` serve the unions of some other keys too, which affects its name and
    /// its file.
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

    /// The name and the doc that a type gets from all the unions that share it. `None` if it has just
    /// one union, whose place gives a better name.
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
