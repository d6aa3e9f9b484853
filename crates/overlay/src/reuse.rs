//! Looks through the whole project for a type that describes the same JSON as the one that a union needs.

use std::cell::LazyCell;
use std::cmp::Reverse;
use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashMap;
use tsp_unions_semantic::{Found, Known, ModelId, NameKind, Program, Type};
use tsp_unions_unions::{Analysis, Form, JsonShape, Site, is_declaration, string_values, subtypes};

use crate::Caveat;
use crate::access::is_internal;
use crate::catalog::Catalog;
use crate::house::{House, name};
use crate::key::Key;
use crate::names::{common_noun, is_filler, path_words, stem, words};
use crate::pairing::{Original, Trial, trial};
use crate::reach::is_stranded;
use crate::stock::Stock;

/// Words in the name of a wrapper's part that say only which part it is.
const PART_WORDS: &[&str] = &["custom", "default", "global", "keyword", "preset", "value"];

/// Words in the name of a property that say what type it has, as those of a wrapper do.
const TYPE_WORDS: &[&str] =
    &["array", "boolean", "integer", "item", "list", "many", "number", "single", "string", "text"];

/// A type that the project has, which stands for some of a union's variants and lacks the others.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct NearFit {
    /// The type.
    pub ty: Type,
    /// Each variant that it lacks, as source without backticks.
    pub lacks: Vec<String>,
}

/// Finds the existing type for each key, and remembers what it has found.
pub(crate) struct Reuse<'a> {
    analysis: &'a Analysis,
    program: &'a Program,
    house: Arc<House>,
    pub catalog: Catalog<'a>,
    /// The answer for each key so far: the type, and what it needs in the SDK.
    found: FxHashMap<Key, Option<(Type, Option<Caveat>)>>,
    /// The words of each candidate's name. The same candidates come up for many unions.
    /// It has a lock, as the next has, so that a planner can be shared between threads.
    name_words: Mutex<FxHashMap<Type, Arc<[String]>>>,
    /// For each candidate, whether one of its properties is named after a type.
    names_a_type: Mutex<FxHashMap<ModelId, bool>>,
}

impl<'a> Reuse<'a> {
    pub fn new(analysis: &'a Analysis) -> Self {
        let (house, catalog) = (House::of(analysis), Catalog::new(analysis));
        let (found, name_words, names_a_type) = Default::default();
        Self {
            analysis,
            program: analysis.program(),
            house,
            catalog,
            found,
            name_words,
            names_a_type,
        }
    }

    /// The types that nearly fit a union, the nearest first. None if one fits exactly.
    pub fn near_fits(&mut self, site: &Site) -> Vec<NearFit> {
        /// A longer menu helps nobody.
        const OFFERED: usize = 3;
        let Some(key) = self.catalog.shapes.union_key(self.analysis, &site.verdict) else {
            return Vec::new();
        };
        let has_base = crate::family::Family::of(&site.verdict).is_some_and(|it| it.base.is_some());
        if has_base || self.existing(&key).is_some() {
            return Vec::new();
        }
        let trials = self.trials(&key, Original::Union(site.union), &[site]).into_iter();
        let variants = site.verdict.components.len();
        let mut fits: Vec<_> = trials
            .filter(|(_, trial)| !trial.lacks.is_empty() && 2 * trial.lacks.len() <= variants)
            .filter(|(_, trial)| !trial.differs)
            .map(|(ty, trial)| NearFit { ty, lacks: trial.lacks })
            .collect();
        fits.sort_by_key(|fit| fit.lacks.len());
        fits.truncate(OFFERED);
        fits
    }

    /// Makes a near fit the answer for a union.
    pub fn choose_type(&mut self, site: &Site, fit: &NearFit) {
        let key = self.catalog.shapes.union_key(self.analysis, &site.verdict);
        self.found.extend(key.map(|key| (key, Some((fit.ty, None)))));
    }

    /// The type that the project has for a key, and what it needs in C#.
    pub fn existing(&mut self, key: &Key) -> Option<(Type, Option<Caveat>)> {
        if let Some(found) = self.found.get(key) {
            return found.clone();
        }
        let found = self.catalog.paired(key).map(|ty| (ty, None)).or_else(|| self.search(key));
        self.found.insert(key.clone(), found.clone());
        found
    }

    fn search(&mut self, key: &Key) -> Option<(Type, Option<Caveat>)> {
        let program = self.program;
        let mut sites = self.catalog.sharers(key);
        let wanted = match key {
            Key::Choices(choices) => {
                let mut types = self.candidates(key, &sites).into_iter();
                // `Union.variant` is looked up by name in a union's alternate.
                let has_names = |ty: &Type| match *ty {
                    Type::Union(id) => {
                        choices.iter().filter_map(|(_, name)| name.as_ref()).all(|name| {
                            program[id]
                                .variants
                                .iter()
                                .any(|&it| program[it].name.as_ref() == Some(name))
                        })
                    }
                    _ => false,
                };
                let found =
                    types.find(|ty| has_names(ty) && self.suits(*ty, choices.len(), &sites));
                return Some((found?, None));
            }
            Key::Copy(shape) => {
                let model = self
                    .catalog
                    .shapes
                    .example(*shape)
                    .filter(|&ty| !is_declaration(program, ty))?;
                let (analysis, holder) = (self.analysis, self.stock().holder(model)?);
                sites = vec![&analysis[holder]];
                Original::Model(model)
            }
            _ => match self.catalog.group(key).first() {
                Some(site) => Original::Union(site.union),
                None => Original::Slot(self.catalog.slot(key)?, sites.first()?.union),
            },
        };
        let (ty, trial) = self.trials(key, wanted, &sites).into_iter().find(|(ty, trial)| {
            let Type::Model(id) = *ty else { return false };
            let size = program.all_properties(id).len();
            trial.is_exact
                && match key {
                    Key::Copy(_) => self.suits(*ty, size, &sites),
                    Key::Hierarchy { cases, .. } if self.subtype_count(id) > cases.len() => {
                        self.serves_kin(*ty, &sites)
                    }
                    _ => true,
                }
        })?;
        Some((ty, trial.holds_wrapper.then_some(Caveat::Wrapper)))
    }

    pub fn subtype_count(&self, base: ModelId) -> usize {
        subtypes(self.program, base).map_or(0, |(_, cases)| cases.len())
    }

    /// Whether an overlay puts a type in the place of a union that is kin to these.
    fn serves_kin(&self, ty: Type, sites: &[&Site]) -> bool {
        let served = self.catalog.replacements.iter().filter(|found| found.ty == ty);
        let mut served = served.filter_map(|found| self.analysis.site_of(found.union));
        common_noun(self.analysis, sites).is_some_and(|noun| {
            served.any(|site| common_noun(self.analysis, &[site]).as_ref() == Some(&noun))
        })
    }

    fn stock(&mut self) -> Arc<Stock> {
        self.analysis.memo(|| Stock::new(self.analysis, &self.house, &mut self.catalog))
    }

    /// Compares each candidate with what it would stand for.
    fn trials(&mut self, key: &Key, wanted: Original<'_>, sites: &[&Site]) -> Vec<(Type, Trial)> {
        let candidates = self.candidates(key, sites).into_iter();
        let (analysis, shapes) = (self.analysis, &mut self.catalog.shapes);
        candidates.filter_map(|ty| Some((ty, trial(analysis, shapes, ty, wanted)?))).collect()
    }

    /// The types of the right kind that an overlay can use, the most closely related first.
    fn candidates(&mut self, key: &Key, sites: &[&Site]) -> Vec<Type> {
        let program = self.program;
        let mut types = self.stock().candidates(program, &self.catalog, key);
        // What each union is called where it stands.
        let nouns = LazyCell::new(|| {
            sites
                .iter()
                .filter_map(|site| path_words(self.analysis, site).pop())
                .collect::<Vec<_>>()
        });
        types.retain(|&ty| match (key, ty) {
            // A default variant has the empty value. Only a hierarchy that was written for it can hold
            // it.
            (Key::Hierarchy { cases, .. }, Type::Model(id)) => {
                cases.iter().all(|(value, _)| !value.is_empty()) && self.is_sound_hierarchy(id)
            }
            (Key::Wrapper { .. }, Type::Model(id)) => {
                self.may_be_wrapper(id, sites, |word| nouns.contains(word))
            }
            _ => true,
        });
        types.retain(|&ty| self.is_usable(ty));
        if types.len() < 2 {
            return types;
        }
        let context: Vec<_> =
            sites.iter().take(1).flat_map(|site| path_words(self.analysis, site)).collect();
        types.sort_by_cached_key(|&ty| {
            let shared = self.name_words(ty).iter().filter(|word| context.contains(word)).count();
            (
                !self.is_near(ty, sites),
                Reverse(shared),
                !self.house.types.contains(&ty),
                name(program, ty),
            )
        });
        types
    }

    /// Whether a type can go anywhere: it is in every version, public, and has a name of its own.
    pub fn is_usable(&self, ty: Type) -> bool {
        let program = self.program;
        let limits =
            [Known::Added, Known::Removed, Known::Scope, Known::AlternateType, Known::Error];
        let is_deprecated = program.meta(ty).is_some_and(|(_, meta)| {
            meta.directives.iter().any(|directive| directive.name.text == "deprecated")
        });
        let found = program.header(ty).map(|header| {
            program.symbols().member(header.namespace, name(program, ty), NameKind::Plain)
        });
        program.decorator_among(ty, &limits).is_none()
            && !is_deprecated
            && !is_internal(program, ty)
            && program.problem(ty).is_none()
            && matches!(found, Some(Found::One(_)))
    }

    /// Whether the generator can tell the derived models apart, and no `BinaryData` is out of reach in them.
    fn is_sound_hierarchy(&self, base: ModelId) -> bool {
        let program = self.program;
        subtypes(program, base).is_some_and(|(_, cases)| {
            cases.iter().all(|case| {
                let properties = &program[case.model].properties;
                case.values.len() == 1
                    && !case.open
                    && !program[case.property].optional
                    && self.is_usable(Type::Model(case.model))
                    && !properties.iter().any(|&id| is_stranded(self.analysis, id, &[]))
            })
        })
    }

    /// A wrapper's serializer would break a model that is sent as an object, so the model has to look meant for the job.
    fn may_be_wrapper(
        &self,
        model: ModelId,
        sites: &[&Site],
        is_noun: impl Fn(&String) -> bool,
    ) -> bool {
        let (program, ty) = (self.program, Type::Model(model));
        let properties = &program[model].properties;
        let Some(site) = sites.first() else { return false };
        if properties.len() > site.verdict.components.len() {
            return false;
        }
        if self.catalog.wrappers.contains(&ty) {
            return true;
        }
        let has_own_types = site.verdict.slots.iter().any(|slot| {
            let is_model = |&ty: &Type| matches!(crate::shapes::core(program, ty), Type::Model(_));
            matches!(slot.form, Form::Choices(_) | Form::Existing(Type::Enum(_) | Type::Union(_)))
                || slot.shape == JsonShape::Object
                || slot.components.iter().any(is_model)
        });
        let is_named_for_it = self.name_words(ty).iter().any(|word| word == "or" || is_noun(word));
        let is_teams = self.house.types.contains(&ty);
        let names_a_type = || {
            *self
                .names_a_type
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
                .entry(model)
                .or_insert_with(|| {
                    let mut all = properties.iter().flat_map(|&id| words(&program[id].name));
                    all.any(|word| TYPE_WORDS.contains(&stem(&word).as_str()))
                })
        };
        let evidence =
            [has_own_types, is_named_for_it, is_teams].into_iter().filter(|it| *it).count();
        evidence >= 2 || (evidence == 1 && names_a_type())
    }

    /// Whether a type's name is true of each place where it would be used. Equal strings or properties
    /// are not enough, since they can mean something else in another place.
    fn suits(&self, ty: Type, members: usize, sites: &[&Site]) -> bool {
        let (program, own_words) = (self.program, self.name_words(ty));
        let values = string_values(program, ty).into_iter().flat_map(|(values, _)| values);
        let values: Vec<_> =
            values.flat_map(|value| words(&value)).map(|word| stem(&word)).collect();
        let is_true_of = |site: &&Site| {
            let context = path_words(self.analysis, site);
            let mut own = own_words.iter().filter(|word| !PART_WORDS.contains(&word.as_str()));
            own.all(|word| context.contains(word) || values.contains(word) || word == "or")
        };
        let is_teams = self.house.types.contains(&ty);
        !sites.is_empty()
            && (sites.iter().all(is_true_of)
                || (is_teams && members > 1 && self.is_near(ty, sites)))
    }

    /// Whether a type is in the area of all the unions, or in none.
    fn is_near(&self, ty: Type, sites: &[&Site]) -> bool {
        let project = self.analysis.project();
        let area = self.program.header(ty).and_then(|header| project.area(header.syntax.file()));
        area.as_deref().is_none_or(|area| area == tsp_unions_project::COMMON_AREA)
            || sites.iter().all(|site| project.area(site.place.location.file) == area)
    }

    /// The words of a type's name after the team's prefix, in the singular.
    fn name_words(&self, ty: Type) -> Arc<[String]> {
        let find = || {
            let name = name(self.program, ty);
            let words = words(name.strip_prefix(&self.house.prefix).unwrap_or(name));
            words.iter().filter(|word| !is_filler(word)).map(|word| stem(word)).collect()
        };
        self.name_words
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .entry(ty)
            .or_insert_with(find)
            .clone()
    }
}
