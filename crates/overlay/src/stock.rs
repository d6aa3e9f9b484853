//! An index of the types that the project has, so that a search looks only at those that could fit.

use indexmap::IndexSet;
use rustc_hash::FxHashMap;
use smol_str::SmolStr;
use tsp_unions_semantic::{ModelId, Program, Type};
use tsp_unions_unions::{
    Analysis, Emitted, SiteId, is_declaration, object_model, string_values, subtypes,
};

use crate::catalog::Catalog;
use crate::house::House;
use crate::key::Key;

/// How many types are tried for one union, which keeps the time linear.
const TRIED: usize = 128;

pub(crate) struct Stock {
    by_clue: FxHashMap<Clue, Vec<Type>>,
    /// The models that could be wrappers, the team's own first.
    wrappers: Vec<Type>,
    /// A union that holds each anonymous model.
    holders: FxHashMap<Type, SiteId>,
}

/// Something that a type must have to fit.
#[derive(PartialEq, Eq, Hash)]
enum Clue {
    /// Exactly these strings, sorted.
    Strings(Vec<SmolStr>),
    /// A derived model for this value of this tag.
    Case(SmolStr, SmolStr),
    /// Exactly these properties, sorted.
    Properties(Vec<SmolStr>),
}

impl Stock {
    pub fn new(analysis: &Analysis, house: &House, catalog: &mut Catalog<'_>) -> Self {
        let program = analysis.program();
        let (mut by_clue, mut wrappers) = (FxHashMap::<_, Vec<_>>::default(), Vec::new());
        for &ty in &house.declared {
            for clue in clues(analysis, ty) {
                by_clue.entry(clue).or_default().push(ty);
            }
            if matches!(ty, Type::Model(id) if looks_like_a_wrapper(program, id))
                && (catalog.wrappers.contains(&ty) || catalog.shapes.is_unused(ty))
            {
                wrappers.push(ty);
            }
        }
        // A wrapper that is in use comes last, since it is also found through its overlay if it fits
        // exactly.
        wrappers.sort_by_key(|ty| (!house.types.contains(ty), catalog.wrappers.contains(ty)));
        let mut holders = FxHashMap::default();
        for site in analysis.sites() {
            let is_anonymous =
                |ty: &&Type| matches!(ty, Type::Model(_)) && !is_declaration(program, **ty);
            for &ty in site.verdict.components.iter().filter(is_anonymous) {
                holders.entry(ty).or_insert(site.key);
            }
        }
        Self { by_clue, wrappers, holders }
    }

    /// The types that are worth a closer look for a key.
    pub fn candidates(&self, program: &Program, catalog: &Catalog<'_>, key: &Key) -> Vec<Type> {
        let clues = match key {
            Key::Wrapper { .. } => return self.wrappers.iter().copied().take(TRIED).collect(),
            Key::Choices(choices) => {
                vec![Clue::Strings(choices.iter().map(|(value, _)| value.clone()).collect())]
            }
            Key::Hierarchy { tag, cases, .. } => {
                cases.iter().map(|(value, _)| Clue::Case(tag.clone(), value.clone())).collect()
            }
            Key::Copy(shape) => {
                let model = catalog.shapes.example(*shape).and_then(|ty| object_model(program, ty));
                model.map(|model| properties(program, model)).into_iter().collect()
            }
        };
        let mut lists: Vec<_> = clues.iter().filter_map(|clue| self.by_clue.get(clue)).collect();
        // A type that fits exactly is in every list, and so in the shortest.
        lists.sort_by_key(|list| list.len());
        let found: IndexSet<_> = lists.into_iter().flatten().copied().take(TRIED).collect();
        found.into_iter().collect()
    }

    pub fn holder(&self, model: Type) -> Option<SiteId> {
        self.holders.get(&model).copied()
    }
}

fn clues(analysis: &Analysis, ty: Type) -> Vec<Clue> {
    let program = analysis.program();
    match ty {
        Type::Union(id) if analysis.emitted(id) == Emitted::Enum => {
            let Some((mut values, true)) = string_values(program, ty) else { return Vec::new() };
            values.sort_unstable();
            vec![Clue::Strings(values)]
        }
        Type::Model(id) => match subtypes(program, id) {
            Some((tag, cases)) => {
                let values = cases.into_iter().flat_map(|case| case.values);
                values.map(|value| Clue::Case(tag.into(), value)).collect()
            }
            None if stands_alone(program, id) => vec![properties(program, id)],
            None => Vec::new(),
        },
        _ => Vec::new(),
    }
}

fn properties(program: &Program, model: ModelId) -> Clue {
    let properties = program.all_properties(model).into_iter();
    let mut names: Vec<SmolStr> = properties.map(|id| program.json_name(id).into()).collect();
    names.sort_unstable();
    Clue::Properties(names)
}

pub(crate) fn stands_alone(program: &Program, model: ModelId) -> bool {
    program.lineage(model).count() == 1 && program[model].derived.is_empty()
}

fn looks_like_a_wrapper(program: &Program, model: ModelId) -> bool {
    let is_alternative =
        |&id: &_| program.decorator_among(Type::Property(id), crate::shapes::METADATA).is_none();
    let properties = &program[model].properties;
    properties.len() > 1
        && properties.iter().all(|&id| program[id].optional)
        && properties.iter().all(is_alternative)
        && program[model].indexer.is_none()
        && stands_alone(program, model)
}
