//! The name of a type that some unions share. It comes from all of them, whichever is fixed first.

use rustc_hash::{FxHashMap, FxHashSet};
use tsp_unions_semantic::{Owner, Program, Type};
use tsp_unions_unions::{Analysis, Choice, Form, JsonShape, Site};

use super::context::{Context, Name, is_item, noun_of, path};
use super::slots::{items_word, type_word};
use super::words::{compound, essence, pascal, plural, stem, value_word, words};

/// More unions than this add nothing to a name.
const CONSULTED: usize = 64;

/// A name of up to this many characters keeps all its context.
const COMFORTABLE: usize = 28;

/// Nouns that are no name alone: they say nothing, or .NET has a type of that name.
const VAGUE: &[&str] = &[
    "action", "body", "content", "data", "index", "input", "item", "object", "output", "range",
    "result", "stream", "task", "type", "value", "version",
];

/// Every untyped union, with or without an overlay, since a name has to tell its own from the others.
pub(crate) struct Rivals<'a> {
    analysis: &'a Analysis,
    /// By what they are called where they stand.
    by_noun: FxHashMap<String, Vec<&'a Site>>,
    /// How many of them hold each model.
    holders: FxHashMap<Type, usize>,
}

impl<'a> Rivals<'a> {
    pub fn new(analysis: &'a Analysis) -> Self {
        let (mut by_noun, mut holders) = (FxHashMap::<_, Vec<_>>::default(), FxHashMap::default());
        for site in analysis.sites().iter().filter(|site| site.verdict.category.needs_overlay()) {
            by_noun.entry(noun(analysis, site)).or_default().push(site);
            for &ty in site.verdict.components.iter().filter(|ty| matches!(ty, Type::Model(_))) {
                *holders.entry(ty).or_default() += 1;
            }
        }
        by_noun.values_mut().for_each(|sites| sites.sort_by_key(|site| &site.place.id));
        Self { analysis, by_noun, holders }
    }

    /// The context of the type that some unions share. `None` if there is just one union, and the path
    /// that the planner took to it gives a better name.
    pub fn context(&self, all: &[&Site]) -> Option<Context> {
        let (analysis, program) = (self.analysis, self.analysis.program());
        let sites = &all[..all.len().min(CONSULTED)];
        // The way to a union knows the template's instance, and the record or the part around it.
        let is_buried = |site: &Site| {
            site.place.name.is_none()
                && program[site.union].header.owner.is_none()
                && !is_item(analysis, site)
        };
        if matches!(sites, [only] if only.place.in_template || is_buried(only)) {
            return None;
        }
        let alike = most_alike(analysis, sites);
        let first = *alike.first()?;
        let named = sites.iter().find(|site| site.place.name.is_some() && !site.place.in_template);
        let content = content_name(analysis, sites);
        // A model gives a union a meaning of its own, which an odd property name does not change.
        let has_model = first.verdict.slots.iter().any(|slot| slot.shape == JsonShape::Object);
        let is_mixed =
            if has_model { 2 * alike.len() <= sites.len() } else { alike.len() < sites.len() };
        let mut context = match (named, &content) {
            (_, Some(content)) if is_mixed => general(content.clone(), "value"),
            (Some(named), _) => Context {
                doc: program.doc(Type::Union(named.union)).filter(|_| alike.len() == sites.len()),
                ..Context::of_site(analysis, named)
            },
            (None, _) => Context {
                doc: property_doc(analysis, sites),
                ..self.of_places(first, &alike, all, content)
            },
        };
        context.is_general |= sites.len() > 1;
        if let Some(word) = common_end(program, first).filter(|_| context.noun == "item") {
            let named_so = |name: &String| {
                Some(compound(&words(name.strip_suffix("Item")?), std::slice::from_ref(&word)))
            };
            let better = context
                .name
                .candidates
                .first()
                .and_then(named_so)
                .filter(|name| words(name).len() > 1);
            context.name.candidates.splice(..0, Name::new(better).candidates);
        }
        if let Some(common) = self.common_name(first, all.len()) {
            let place = if named.is_some() { context.name.candidates.len().min(1) } else { 0 };
            context.name.candidates.splice(place..place, Name::new([common]).candidates);
        }
        Some(context)
    }

    /// The context of the enum for the strings of some wrappers; `None` if it is named after the one wrapper.
    pub fn preset(&self, choices: &[Choice], sites: &[&Site], is_shared: bool) -> Option<Context> {
        let values: Vec<_> =
            choices.iter().map(|choice| pascal(value_word(&choice.value))).collect();
        let alike = most_alike(self.analysis, &sites[..sites.len().min(CONSULTED)]);
        let are_words = values.iter().all(|value| value.starts_with(char::is_alphabetic));
        let name = match (&values[..], alike.first()) {
            ([only], _) if are_words => format!("{only}Keyword"),
            _ if !is_shared => return None,
            ([_, _] | [_, _, _], _) if are_words && alike.len() < sites.len().min(CONSULTED) => {
                values.join("Or") + "Keyword"
            }
            (_, first) => pascal(&noun(self.analysis, first?)) + "Preset",
        };
        Some(general(name, "preset"))
    }

    /// The name of a component, for the model derived from it, if no other union could want that name.
    pub fn own_name(&self, component: Type, sharers: usize) -> Option<&'a str> {
        let header = self.analysis.program().header(component)?;
        let is_own = self.holders.get(&component).is_some_and(|&count| count <= sharers);
        header.name.as_deref().filter(|_| is_own && header.instance.is_none())
    }

    /// The shortest context that tells the unions from the others of the same noun.
    fn of_places(
        &self,
        first: &Site,
        alike: &[&Site],
        all: &[&Site],
        content: Option<String>,
    ) -> Context {
        let analysis = self.analysis;
        let whole = Context::of_site(analysis, first);
        let mut owner = owner_words(analysis, first);
        for other in alike.iter().map(|site| owner_words(analysis, site)) {
            owner.retain(|word| other.contains(word));
        }
        if owner.is_empty() {
            owner = common_area(analysis, alike).unwrap_or_default();
        }
        let mut own_words = path(analysis, first).last().copied().map(words).unwrap_or_default();
        if is_item(analysis, first) {
            let last = own_words.pop().unwrap_or_default();
            let item = (stem(&last) == last).then(|| "item".to_owned());
            own_words.extend([stem(&last)].into_iter().chain(item));
        }

        let ours: FxHashSet<_> = all.iter().map(|site| site.key).collect();
        let rivals = self.by_noun.get(&noun(analysis, first)).into_iter().flatten();
        let rivals: Vec<_> =
            rivals.filter(|site| !ours.contains(&site.key)).take(CONSULTED).copied().collect();
        let owners: Vec<_> = rivals.iter().map(|site| owner_words(analysis, site)).collect();
        let is_unique = |words: &[String]| {
            !owners.iter().any(|other| words.iter().all(|word| other.contains(word)))
        };
        if alike.len() > 1 && !is_unique(&owner) {
            owner.extend(telling_word(analysis.program(), first, &rivals));
        }
        let full = compound(&owner, &own_words);
        let starts = (2..owner.len()).map(|length| &owner[..length]);
        let mut starts = starts.filter(|start| full.len() > COMFORTABLE && is_unique(start));
        let short = starts.next().map(|start| compound(start, &own_words));

        // One word alone says too little of a wrapper, and the first place is untrue of the others.
        let is_a_thing = first.verdict.slots.len() == 1 && !VAGUE.contains(&whole.noun.as_str());
        let full = Some(full).filter(|full| is_a_thing || words(full).len() > 1);
        let valued =
            (full.is_none() && whole.noun != "value").then(|| compound(&[], &own_words) + "Value");
        // Where the unions have one noun, that says more than "object" does.
        let content = content.filter(|content| !content.contains("Object"));
        let shared =
            full.into_iter().chain(content.into_iter().chain(valued).filter(|_| alike.len() > 1));
        let name = Name::new(short.into_iter().chain(shared).chain(whole.name.candidates));
        Context { name, ..whole }
    }

    /// `ReportEvent`, for `ReportStartedEvent | ReportEndedEvent`.
    fn common_name(&self, site: &Site, sharers: usize) -> Option<String> {
        let [slot] = &site.verdict.slots[..] else { return None };
        if !matches!(slot.form, Form::Hierarchy(_)) || slot.components.len() < 2 {
            return None;
        }
        // Models from another area are only borrowed, and their name is that area's to use.
        let (program, project) = (self.analysis.program(), self.analysis.project());
        let area = project.area(site.place.location.file);
        let is_borrowed =
            |&&ty: &&Type| program.location(ty).is_some_and(|at| project.area(at.file) != area);
        if 2 * slot.components.iter().filter(is_borrowed).count() > slot.components.len() {
            return None;
        }
        let names = slot.components.iter().map(|&ty| self.own_name(ty, sharers).map(essence));
        let names = names.collect::<Option<Vec<_>>>()?;
        let first = &names[0];
        let is_end = |length: &usize| {
            names.iter().all(|name| name.ends_with(&first[first.len() - length..]))
        };
        let end = (1..first.len()).take_while(is_end).last()?;
        // One odd component among many does not make the name untrue.
        let is_start = |length: &usize| {
            let having = names.iter().filter(|name| name.starts_with(&first[..*length])).count();
            5 * having >= 4 * names.len()
        };
        let start = (1..first.len() - end).take_while(is_start).last().unwrap_or(0);
        (start + end > 1).then(|| compound(&first[..start], &first[first.len() - end..]))
    }
}

/// The words of those names, in the singular.
pub(crate) fn path_words(analysis: &Analysis, site: &Site) -> Vec<String> {
    path(analysis, site).into_iter().flat_map(words).map(|word| stem(&word)).collect()
}

fn general(name: String, noun: &str) -> Context {
    Context { name: Name::new([name]), noun: noun.to_owned(), is_general: true, doc: None }
}

/// What a union is called where it stands, in the singular.
fn noun(analysis: &Analysis, site: &Site) -> String {
    stem(&noun_of(&path(analysis, site)))
}

/// The property name that some unions are all written under. A union with a name of its own has none.
pub(crate) fn common_noun(analysis: &Analysis, sites: &[&Site]) -> Option<String> {
    let mut nouns = sites.iter().map(|site| {
        let place = &site.place;
        (place.name.is_none() && !place.in_template && !place.path.is_empty())
            .then(|| noun(analysis, site))
    });
    let first = nouns.next()??;
    nouns.all(|other| other.as_ref() == Some(&first)).then_some(first)
}

fn owner_words(analysis: &Analysis, site: &Site) -> Vec<String> {
    let path = path(analysis, site);
    super::context::owner_words(&path[..path.len().saturating_sub(1).max(1).min(path.len())])
}

/// The unions that have the most usual noun. All do if one noun is part of each, as `max_size` is of `max_file_size`.
fn most_alike<'s>(analysis: &Analysis, sites: &[&'s Site]) -> Vec<&'s Site> {
    let mut nouns: Vec<_> =
        sites.iter().map(|&site| (words(&noun(analysis, site)), site)).collect();
    let shortest = nouns.iter().map(|(noun, _)| noun).min_by_key(|noun| noun.len());
    let is_in_all = |word| nouns.iter().all(|(noun, _)| noun.contains(word));
    if shortest.is_some_and(|noun| noun.len() > 1 && noun.iter().all(is_in_all)) {
        nouns.sort_by_key(|(noun, _)| noun.len());
        return nouns.into_iter().map(|(_, site)| site).collect();
    }
    let count = |noun: &&Vec<String>| nouns.iter().filter(|(other, _)| other == *noun).count();
    let usual = nouns.iter().map(|(noun, _)| noun).rev().max_by_key(count);
    nouns.iter().filter(|(noun, _)| Some(noun) == usual).map(|(_, site)| *site).collect()
}

/// `block`, for `TextBlock | ImageBlock`.
fn common_end(program: &Program, site: &Site) -> Option<String> {
    let last_word = |&ty: &Type| essence(program.header(ty)?.name.as_deref()?).pop();
    let (first, others) = site.verdict.components.split_first()?;
    last_word(first).filter(|word| others.iter().all(|ty| last_word(ty).as_ref() == Some(word)))
}

fn common_area(analysis: &Analysis, sites: &[&Site]) -> Option<Vec<String>> {
    let mut areas = sites.iter().map(|site| analysis.project().area(site.place.location.file));
    let first = areas.next()??;
    areas.all(|area| area.as_ref() == Some(&first)).then(|| words(&stem(&first)))
}

/// A word that the components of a union have, and those of one of its rivals lack.
fn telling_word(program: &Program, site: &Site, rivals: &[&Site]) -> Option<String> {
    let component_words = |site: &Site| -> Vec<String> {
        let names = site.verdict.components.iter().filter_map(|&ty| {
            let ty = crate::shapes::sole(program, program.array_element(ty).unwrap_or(ty));
            program.header(ty).filter(|_| matches!(ty, Type::Model(_)))?.name.as_deref()
        });
        names.take(CONSULTED).flat_map(essence).collect()
    };
    let own = component_words(site);
    // Only a rival whose components are named much like these could be mistaken for it.
    rivals.iter().map(|rival| component_words(rival)).find_map(|theirs| {
        let mut telling = own.iter().filter(|word| !theirs.contains(word));
        telling.next().filter(|_| telling.next().is_none() && own.len() > 1).cloned()
    })
}

/// `AutoOrInt32`, for a union of a few plain values and lists, or of one of those and a model.
fn content_name(analysis: &Analysis, sites: &[&Site]) -> Option<String> {
    let (program, slots) = (analysis.program(), &sites.first()?.verdict.slots);
    if let [a, b] = &slots[..]
        && let (Form::Existing(a), Form::Existing(b)) = (&a.form, &b.form)
        && let Some(&one) = [(a, b), (b, a)]
            .into_iter()
            .find_map(|(one, many)| (program.array_element(*many) == Some(*one)).then_some(one))
    {
        let word = type_word(program, one, true)?;
        let word = if word == "bytes" { "file" } else { &word };
        return Some(format!("OneOrMore{}", pascal(&plural(word))));
    }
    let parts = slots.iter().map(|slot| match (&slot.form, slot.shape) {
        (Form::Standard(name), _) => Some(pascal(name)),
        (Form::Choices(choices), _) if choices.len() == 1 => {
            Some(pascal(value_word(&choices[0].value)))
        }
        (Form::Existing(ty), JsonShape::Object) if slots.len() == 2 => {
            Some(pascal(type_word(program, *ty, true).as_deref().unwrap_or("object")))
        }
        (Form::Existing(_), JsonShape::Object) => None,
        (Form::Existing(ty), JsonShape::Array) => Some(pascal(&items_word(program, *ty, ""))),
        (Form::Existing(ty), _) => type_word(program, *ty, true).map(|word| pascal(&word)),
        _ => None,
    });
    let parts = parts.collect::<Option<Vec<_>>>().filter(|parts| (2..=4).contains(&parts.len()))?;
    Some(parts.join("Or"))
}

/// The first sentence that all the unions' properties have for a doc.
fn property_doc(analysis: &Analysis, sites: &[&Site]) -> Option<String> {
    let program = analysis.program();
    let mut sentences = sites.iter().map(|site| {
        let Some(Owner::Property(id)) = program[site.union].header.owner else { return None };
        first_sentence(&program.doc(Type::Property(id))?)
    });
    let first = sentences.next()??;
    sentences.all(|other| other.as_ref() == Some(&first)).then_some(first)
}

fn first_sentence(doc: &str) -> Option<String> {
    let lines = doc.trim().lines().map(str::trim).take_while(|line| !line.is_empty());
    let text = lines.collect::<Vec<_>>().join(" ");
    let is_end = |&(at, _): &(usize, &str)| {
        let is_abbreviation = ["e.g", "i.e", "vs"].iter().any(|word| text[..at].ends_with(word));
        text[..at].matches('`').count().is_multiple_of(2) && !is_abbreviation
    };
    let end = text.match_indices(". ").find(is_end).map_or(text.len(), |(at, _)| at + 1);
    // "Used when…" and "Only set if…" speak of the property, and not of its type.
    let first = text.split(' ').next().unwrap_or_default();
    if first.ends_with("ed") || ["If", "Only", "When"].contains(&first) {
        return None;
    }
    Some(text[..end].to_owned()).filter(|sentence| !sentence.is_empty() && !sentence.ends_with(':'))
}
