//! Lets unions that differ share a type, where a type for each would describe the same JSON twice.
//!
//! Only unions that are written under one property name are kin. That name is the evidence that
//! they mean the same, and it keeps the shared type's name true of them all.

use rustc_hash::FxHashMap;
use smol_str::SmolStr;
use tsp_unions_semantic::Type;
use tsp_unions_unions::{Analysis, Form, Site, Verdict, is_declaration};

use crate::family::{Family, is_most};
use crate::key::Key;
use crate::names::common_noun;
use crate::reuse::Reuse;
use crate::shapes::Shape;

/// How many different unions of one name are compared, which keeps the time linear.
const COMPARED: usize = 64;

/// Finds the kin of each key, and remembers what it has found.
pub(crate) struct Kin<'a> {
    analysis: &'a Analysis,
    /// A union that gets an existing type needs no kin.
    pub reuse: Reuse<'a>,
    /// By property name, the keys that have not been compared yet. `None` until one is asked for.
    waiting: Option<FxHashMap<String, Vec<Key>>>,
    /// For the key of a hierarchy, the family with the variants of all its kin.
    families: FxHashMap<Key, Family>,
    /// For the key of a wrapper with an anonymous model, a union that has a named model in its place.
    twins: FxHashMap<Key, &'a Site>,
}

/// Hierarchies that are going to be one.
struct Merger {
    family: Family,
    cases: FxHashMap<SmolStr, Shape>,
    keys: Vec<Key>,
    /// How many variants the smallest of them has.
    fewest: usize,
}

impl<'a> Kin<'a> {
    pub fn new(analysis: &'a Analysis) -> Self {
        let (waiting, families, twins) = Default::default();
        Self { analysis, reuse: Reuse::new(analysis), waiting, families, twins }
    }

    /// The family that a new hierarchy is written for, if that has more variants than `key`.
    pub fn wider_family(&mut self, key: &Key) -> Option<Family> {
        self.compare_kin(key);
        self.families.get(key).cloned()
    }

    /// The verdict that a new wrapper is written for, if that names a model which `key` leaves anonymous.
    pub fn named_twin(&mut self, key: &Key) -> Option<&'a Verdict> {
        self.compare_kin(key);
        self.twins.get(key).map(|site| &site.verdict)
    }

    /// The key of the type that is written for `key` and its kin.
    pub fn key_of_kin(&mut self, key: Key) -> Key {
        match (self.wider_family(&key), self.named_twin(&key)) {
            (Some(family), _) => self.reuse.catalog.shapes.hierarchy_key(&family),
            (_, Some(verdict)) => self.reuse.catalog.shapes.wrapper_key(self.analysis, verdict),
            _ => key,
        }
    }

    /// How many variants the hierarchy for a family has that the family lacks.
    pub fn further_subtypes(&mut self, family: &Family) -> usize {
        let key = self.reuse.catalog.shapes.hierarchy_key(family);
        let all = match (self.wider_family(&key), self.reuse.existing(&key)) {
            (Some(wider), _) => wider.cases.len(),
            (_, Some((Type::Model(base), _))) => self.reuse.subtype_count(base),
            _ => 0,
        };
        all.saturating_sub(family.distinct_cases().len())
    }

    /// Compares all the unions of one name at once, so that it does not matter which is fixed first.
    fn compare_kin(&mut self, key: &Key) {
        let Some(noun) = common_noun(self.analysis, self.reuse.catalog.group(key)) else { return };
        let mut waiting = self.waiting.take().unwrap_or_else(|| self.keys_by_noun());
        let mut keys = waiting.remove(&noun).unwrap_or_default();
        self.waiting = Some(waiting);
        if keys.len() > 1 {
            keys.sort_by_key(|key| {
                self.reuse.catalog.group(key).first().map(|site| &site.place.id)
            });
            keys.truncate(COMPARED);
            self.merge_hierarchies(&keys);
            self.pair_wrappers(&keys);
        }
    }

    fn keys_by_noun(&self) -> FxHashMap<String, Vec<Key>> {
        let mut keys = FxHashMap::<_, Vec<_>>::default();
        for (key, sites) in self.reuse.catalog.groups() {
            if let Some(noun) = common_noun(self.analysis, sites) {
                keys.entry(noun).or_default().push(key.clone());
            }
        }
        keys
    }

    fn merge_hierarchies(&mut self, keys: &[Key]) {
        let mut mergers: Vec<Merger> = Vec::new();
        for key in keys {
            let family =
                self.reuse.catalog.group(key).first().and_then(|site| Family::of(&site.verdict));
            let (Key::Hierarchy { cases, .. }, Some(family)) = (key, family) else { continue };
            if !family.is_plain() || self.reuse.existing(key).is_some() {
                continue;
            }
            match mergers.iter_mut().find(|merger| merger.admits(&family, cases)) {
                Some(merger) => merger.add(key, family, cases),
                None => mergers.push(Merger {
                    family,
                    cases: cases.iter().cloned().collect(),
                    keys: vec![key.clone()],
                    fewest: cases.len(),
                }),
            }
        }
        for Merger { family, keys, .. } in mergers.into_iter().filter(|it| it.keys.len() > 1) {
            let shared = self.reuse.catalog.shapes.hierarchy_key(&family);
            self.reuse.catalog.join(shared, &keys);
            self.families.extend(keys.into_iter().map(|key| (key, family.clone())));
        }
    }

    fn pair_wrappers(&mut self, keys: &[Key]) {
        for key in keys {
            let Some(&site) = self.reuse.catalog.group(key).first() else { continue };
            let Some(anonymous) = self.key_without_names(key, &site.verdict) else { continue };
            if keys.contains(&anonymous)
                && !self.twins.contains_key(&anonymous)
                && self.reuse.existing(&anonymous).is_none()
            {
                self.reuse.catalog.join(key.clone(), std::slice::from_ref(&anonymous));
                self.twins.insert(anonymous, site);
            }
        }
    }

    /// The key that a wrapper would have if its models were written out in the union.
    fn key_without_names(&mut self, key: &Key, verdict: &Verdict) -> Option<Key> {
        let program = self.analysis.program();
        let Key::Wrapper { mut slots, encodings } = key.clone() else { return None };
        for slot in &verdict.slots {
            if let Form::Existing(ty @ Type::Model(model)) = slot.form
                && is_declaration(program, ty)
                && crate::stock::stands_alone(program, model)
                && self.reuse.is_usable(ty)
            {
                let shapes = &mut self.reuse.catalog.shapes;
                let named = shapes.of(ty);
                *slots.iter_mut().find(|shape| **shape == named)? = shapes.of_properties(model);
            }
        }
        slots.sort_unstable();
        Some(Key::Wrapper { slots, encodings }).filter(|anonymous| anonymous != key)
    }
}

impl Merger {
    /// A value of the tag can lead to only one model, and no union may get a hierarchy that is mostly another's.
    fn admits(&self, family: &Family, cases: &[(SmolStr, Shape)]) -> bool {
        let agrees = |(value, shape): &(SmolStr, Shape)| {
            self.cases.get(value).is_none_or(|known| known == shape)
        };
        let added = cases.iter().filter(|(value, _)| !self.cases.contains_key(value)).count();
        family.tag == self.family.tag
            && cases.iter().all(agrees)
            && is_most(self.fewest.min(cases.len()), self.cases.len() + added)
    }

    fn add(&mut self, key: &Key, family: Family, cases: &[(SmolStr, Shape)]) {
        let added = family.cases.into_iter().filter(|(value, _)| !self.cases.contains_key(value));
        self.family.cases.extend(added);
        self.cases.extend(cases.iter().cloned());
        self.keys.push(key.clone());
        self.fewest = self.fewest.min(cases.len());
    }
}
