//! The house style, which is how the SDK team writes its own types: their prefix, their namespace, and
//! the case of their properties. New types follow it.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::sync::Arc;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxHashSet;
use smol_str::SmolStr;
use tsp_unions_project::Origin;
use tsp_unions_semantic::{Known, Program, Symbols, Type};
use tsp_unions_unions::{Analysis, Site, components, is_declaration};

use crate::names::{path, path_words, stem, words};
use crate::shapes::core;

/// What the config says of new types, and where it is silent, what the overlays show.
pub(crate) struct House {
    pub prefix: String,
    /// The namespace for new types, if they do not go into that of their union.
    pub namespace: Option<Vec<SmolStr>>,
    /// Whether the spec writes `stringValue` and not `string_value`.
    pub is_camel_case: bool,
    /// The team's own types.
    pub types: IndexSet<Type>,
    /// All the models, unions and enums of the user's files, templates aside.
    pub declared: Vec<Type>,
}

impl House {
    pub fn of(analysis: &Analysis) -> Arc<Self> {
        analysis.memo(|| Self::learn(analysis))
    }

    fn learn(analysis: &Analysis) -> Self {
        let (program, config) = (analysis.program(), &analysis.project().config.overlay);
        let declared: Vec<_> = declared(program).collect();
        let mut types: IndexSet<_> = declared
            .iter()
            .copied()
            .filter(|&ty| origin(program, ty) == Some(Origin::Overlay))
            .collect();
        let prefix = match config.sets_type_prefix || !config.type_prefix.is_empty() {
            true => config.type_prefix.clone(),
            false => learn_prefix(analysis, &declared, &types).unwrap_or_default(),
        };
        let namespace = match &config.namespace {
            Some(dotted) => Some(dotted.split('.').map(SmolStr::from).collect()),
            None => learn_namespace(program, &types),
        };
        // A type in the base spec that has the team's prefix counts as the team's, since upstream may
        // have adopted it.
        types.extend(declared.iter().copied().filter(|&ty| has_prefix(name(program, ty), &prefix)));
        Self {
            prefix,
            namespace,
            is_camel_case: is_camel_case(program, &declared),
            types,
            declared,
        }
    }
}

fn declared(program: &Program) -> impl Iterator<Item = Type> {
    let types = program.declarations().iter().map(|&(_, ty)| ty);
    let is_data = |ty: &Type| matches!(ty, Type::Model(_) | Type::Union(_) | Type::Enum(_));
    let mut seen = FxHashSet::default();
    types.filter(is_data).filter(move |&ty| {
        is_declaration(program, ty)
            && origin(program, ty).is_some_and(Origin::is_project)
            && !program.is_generic(ty)
            && seen.insert(ty)
    })
}

pub(crate) fn name(program: &Program, ty: Type) -> &str {
    program.header(ty).and_then(|header| header.name.as_deref()).unwrap_or_default()
}

fn origin(program: &Program, ty: Type) -> Option<Origin> {
    Some(program.project().file(program.header(ty)?.syntax.file()).origin)
}

fn has_prefix(name: &str, prefix: &str) -> bool {
    let rest = name.strip_prefix(prefix).filter(|_| !prefix.is_empty());
    rest.is_some_and(|rest| rest.starts_with(char::is_uppercase))
}

/// The prefix that the team's types share, unless it is a word of the API itself.
fn learn_prefix(analysis: &Analysis, declared: &[Type], own: &IndexSet<Type>) -> Option<String> {
    let program = analysis.program();
    let names: Vec<_> = examples(program, own).into_iter().map(|ty| name(program, ty)).collect();
    let mut by_first_word = BTreeMap::<_, Vec<&str>>::new();
    // `Typed…` and `…Or…` are how we name a type that has no better name.
    for name in names.iter().filter(|name| !words(name).iter().any(|word| word == "or")) {
        let first = starts(name).next().filter(|first| *first != "Typed");
        first.into_iter().for_each(|first| by_first_word.entry(first).or_default().push(name));
    }
    if by_first_word.is_empty() {
        return None;
    }
    let api = Vocabulary::new(analysis, declared);
    let found = by_first_word.values().filter_map(|group| {
        let prefix = match group[..] {
            // One name alone shows a prefix only if the rest is exactly the name of what it stands for.
            [only] => starts(only).find(|start| api.has_name(&only[start.len()..]))?,
            _ => starts(group[0])
                .take_while(|start| group.iter().all(|name| has_prefix(name, start)))
                .take_while(|start| !api.has_word(start))
                .last()?,
        };
        (!api.has_word(prefix) && 3 * group.len() >= names.len()).then_some((group.len(), prefix))
    });
    found.max().map(|(_, prefix)| prefix.to_owned())
}

/// The types whose names the team chose freely: its own and its alternates, but not their parts and subtypes.
fn examples(program: &Program, own: &IndexSet<Type>) -> IndexSet<Type> {
    let mut examples = own.clone();
    for augmentation in program.augmentations() {
        let applied = &program[augmentation.applied];
        let Some(alternate) =
            applied.arg(0).filter(|_| applied.known == Some(Known::AlternateType))
        else {
            continue;
        };
        let (alternate, replaced) =
            (core(program, alternate), core(program, program.referent(augmentation.target)));
        // A longhand, or a parent model that the variants extend, is the API's own type.
        let is_related = |ty| match (ty, alternate) {
            (Type::Model(id), Type::Model(base)) => program.lineage(id).any(|id| id == base),
            _ => ty == alternate,
        };
        if origin(program, alternate) == Some(Origin::Base)
            && is_declaration(program, alternate)
            && !components(program, replaced).into_iter().any(is_related)
        {
            examples.insert(alternate);
        }
    }
    let mut parts = FxHashSet::default();
    for &ty in &examples {
        let Type::Model(id) = ty else { continue };
        parts.extend(program[id].derived.iter().copied().map(Type::Model));
        let held = program[id].properties.iter().map(|&id| core(program, program[id].ty));
        parts.extend(held.filter(|&held| held != ty));
    }
    examples.retain(|ty| !parts.contains(ty));
    examples
}

/// `Dot` and `DotNet`, for `DotNetTool`.
fn starts(name: &str) -> impl Iterator<Item = &str> {
    let is_start = |&(at, c): &(usize, char)| {
        let is_lower = |c: char| c.is_lowercase();
        let before = &name[..at];
        at > 1
            && c.is_uppercase()
            && (!before.ends_with(char::is_uppercase)
                || name[at + c.len_utf8()..].starts_with(is_lower))
    };
    name.char_indices().filter(is_start).map(|(at, _)| &name[..at])
}

/// What the API itself calls things. Words are compared in the singular.
///
/// It is asked about a few words only, so it keeps the names whole. A name is taken apart only if
/// its letters could spell the word in question.
struct Vocabulary<'a> {
    /// The unions of the base spec that need an overlay, each with the names on the way to it.
    unions: Vec<(&'a Site, Vec<&'a str>)>,
    /// Those names, and the names of the unions' components and areas.
    near_unions: FxHashSet<Cow<'a, str>>,
    /// The names of the types in the base spec.
    types: Vec<&'a str>,
    analysis: &'a Analysis,
}

impl<'a> Vocabulary<'a> {
    fn new(analysis: &'a Analysis, declared: &[Type]) -> Self {
        let (program, project) = (analysis.program(), analysis.project());
        let unions = analysis.sites().iter().filter(|site| {
            site.verdict.category.needs_overlay()
                && project.file(site.place.location.file).origin == Origin::Base
        });
        let unions: Vec<_> = unions.map(|site| (site, path(analysis, site))).collect();
        let (mut near_unions, mut files) = (FxHashSet::default(), FxHashSet::default());
        for (site, names) in &unions {
            let components =
                site.verdict.components.iter().map(|&ty| name(program, core(program, ty)));
            near_unions.extend(names.iter().copied().chain(components).map(Cow::from));
            files.insert(site.place.location.file);
        }
        near_unions.extend(files.into_iter().filter_map(|file| project.area(file)).map(Cow::from));
        let types = declared.iter().filter(|&&ty| origin(program, ty) == Some(Origin::Base));
        Self { unions, near_unions, types: types.map(|&ty| name(program, ty)).collect(), analysis }
    }

    /// Whether the last word of a name's start is used near a union, or is the last word of a type.
    fn has_word(&self, start: &str) -> bool {
        stems(start).pop().is_some_and(|word| {
            let mut near = self.near_unions.iter().filter(|name| may_have(name, &word));
            let mut types = self.types.iter().filter(|name| may_end_with(name, &word));
            near.any(|name| stems(name).contains(&word))
                || types.any(|name| stems(name).last() == Some(&word))
        })
    }

    /// Whether a type, or the way to a union, has exactly the words of a name.
    fn has_name(&self, name: &str) -> bool {
        let wanted = stems(name);
        let could_be = |name: &str| {
            wanted.last().is_none_or(|last| may_end_with(name, last))
                && wanted.iter().all(|word| may_have(name, word))
        };
        self.types.iter().any(|it| could_be(it) && stems(it) == wanted)
            || self.unions.iter().any(|(site, names)| {
                wanted.iter().all(|word| names.iter().any(|name| may_have(name, word)))
                    && path_words(self.analysis, site) == wanted
            })
    }
}

fn stems(name: &str) -> Vec<String> {
    words(name).iter().map(|word| stem(word)).collect()
}

/// False only if a name surely lacks a word. A plural may lack the last letter, as `entries` does.
fn may_have(name: &str, word: &str) -> bool {
    let start = &word.as_bytes()[..word.len().saturating_sub(1)];
    start.is_empty()
        || !name.is_ascii()
        || name.as_bytes().windows(start.len()).any(|part| part.eq_ignore_ascii_case(start))
}

/// False only if a name surely ends with another word. A plural has at most two more letters.
fn may_end_with(name: &str, word: &str) -> bool {
    let name = name.trim_end_matches(|last: char| !last.is_alphanumeric());
    !name.is_ascii() || may_have(&name[name.len().saturating_sub(word.len() + 2)..], word)
}

fn is_camel_case(program: &Program, declared: &[Type]) -> bool {
    let properties = declared.iter().flat_map(|&ty| match ty {
        Type::Model(id) => &program[id].properties[..],
        _ => &[],
    });
    let votes = properties.map(|&id| &program[id].name).map(|name| match name.contains('_') {
        true => -1,
        false => {
            i64::from(name.starts_with(char::is_lowercase) && name.contains(char::is_uppercase))
        }
    });
    votes.sum::<i64>() > 0
}

/// The namespace that most of the team's types are in, if the base spec has nothing there.
fn learn_namespace(program: &Program, own: &IndexSet<Type>) -> Option<Vec<SmolStr>> {
    let mut counts = IndexMap::<_, usize>::new();
    own.iter().filter_map(|&ty| program.header(ty)).for_each(|header| {
        *counts.entry(header.namespace).or_default() += 1;
    });
    let (namespace, _) = counts.into_iter().find(|(_, count)| 2 * count > own.len())?;
    let is_own = |&(file, _): &_| program.project().file(file).origin == Origin::Overlay;
    (namespace != Symbols::GLOBAL && program[namespace].statements.iter().all(is_own))
        .then(|| program.symbols().path(namespace))
}
