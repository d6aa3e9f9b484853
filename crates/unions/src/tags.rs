//! Tags: the properties by which models tell themselves apart.

use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::SmolStr;
use tsp_unions_semantic::{ModelId, Program, PropertyId, Type};

use crate::collections::{FxIndexMap, FxIndexSet};
use crate::components::components;
use crate::presence::members;
use crate::shape::root_name;

/// Models that share a tag: a string property with the same JSON name in each.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Tagged {
    /// The tag's name in JSON.
    pub field: SmolStr,
    /// One for each model. A `@discriminator` base has one for each of its derived models.
    pub cases: Vec<TagCase>,
    /// Why the tag does not tell them apart.
    pub fault: Option<TagFault>,
    /// The `@discriminator` base on this tag that they all extend already.
    pub base: Option<ModelId>,
    /// Whether a model may come without the tag.
    pub is_optional: bool,
    /// For each value that stands for several models, the further tag that tells those apart.
    pub nested: Vec<(SmolStr, Tagged)>,
}

impl Tagged {
    /// Why the first tag does not tell the models apart alone, even if further ones do.
    pub fn fault_alone(&self) -> Option<TagFault> {
        fault(&self.cases)
    }
}

/// One model of a [`Tagged`] union.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct TagCase {
    /// The component of the union.
    pub component: ModelId,
    /// The component, or the derived model that it stands for.
    pub model: ModelId,
    /// Its tag.
    pub property: PropertyId,
    /// The constants that the tag may be.
    pub values: Vec<SmolStr>,
    /// Whether it may be any other string too.
    pub open: bool,
}

/// Why a tag cannot be used.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TagFault {
    /// Two models allow the same value.
    Collision(ModelId, ModelId, SmolStr),
    /// A model allows any string.
    Open(ModelId),
}

/// Each tag that all the models have, in order of preference, whether or not it tells them apart.
pub(crate) fn candidates(program: &Program, models: &[ModelId]) -> Vec<Tagged> {
    let table = Table::new(program, models);
    let shared = table.fields().filter(|(_, having)| having.len() == models.len());
    shared.filter_map(|(field, _)| tagged(program, &table, models, field).ok()?).collect()
}

/// The most models, two at least, that one tag tells apart.
pub(crate) fn largest_group(program: &Program, models: &[ModelId]) -> Option<Tagged> {
    let table = Table::new(program, models);
    let mut best: Option<(usize, Tagged)> = None;
    for (field, having) in table.fields() {
        if having.len() <= best.as_ref().map_or(1, |(size, _)| *size) {
            continue;
        }
        let (mut taken, mut group) = (FxHashSet::default(), Vec::new());
        for &model in having {
            let Ok(Some(Tagged { cases, fault: None, .. })) =
                tagged(program, &table, &[model], field)
            else {
                continue;
            };
            let values = || cases.iter().flat_map(|case| &case.values);
            if values().all(|value| !taken.contains(value))
                && cases.iter().all(|case| !has_subtypes(program, case))
            {
                taken.extend(values().cloned());
                group.push(model);
            }
        }
        if group.len() > best.as_ref().map_or(1, |(size, _)| *size)
            && let Ok(Some(tagged)) = tagged(program, &table, &group, field)
        {
            best = Some((group.len(), tagged));
        }
    }
    best.map(|(_, tagged)| tagged)
}

/// The models under a given tag, if they all have it.
pub(crate) fn with_field(program: &Program, models: &[ModelId], field: &str) -> Option<Tagged> {
    tagged(program, &Table::new(program, models), models, field).ok().flatten()
}

/// Whether a case is a `@discriminator` base on another property, whose derived models a spread of it would lose.
pub(crate) fn has_subtypes(program: &Program, case: &TagCase) -> bool {
    program.discriminator(case.model).is_some() && !program[case.model].derived.is_empty()
}

/// The JSON name of the tag of a `@discriminator` base, and the derived models that give it a value.
pub fn subtypes(program: &Program, base: ModelId) -> Option<(&str, Vec<TagCase>)> {
    let name = program.discriminator(base)?;
    let cases = derived_cases(program, base, name);
    let declared = program.property(base, name).or(cases.first().map(|case| case.property));
    Some((declared.map_or(name, |property| program.json_name(property)), cases))
}

/// The strings that a type may be, and whether it may be any other; `None` if it may be no string.
pub fn string_values(program: &Program, ty: Type) -> Option<(Vec<SmolStr>, bool)> {
    let (mut values, mut open) = (FxIndexSet::default(), false);
    for component in components(program, ty) {
        match component {
            Type::Scalar(id) if root_name(program, id) == Some("string") => open = true,
            Type::StringTemplate(None) => open = true,
            Type::Enum(id) => {
                for member in members(program, id) {
                    values.insert(program.string(program[member].value)?.into());
                }
            }
            constant => drop(values.insert(program.string(constant)?.into())),
        }
    }
    (open || !values.is_empty()).then(|| (values.into_iter().collect(), open))
}

/// The properties of some models, by JSON name.
pub(crate) struct Table<'a> {
    /// The models that have each name, in order of declaration.
    having: FxIndexMap<&'a str, Vec<ModelId>>,
    properties: FxHashMap<(ModelId, &'a str), PropertyId>,
}

impl<'a> Table<'a> {
    pub fn new(program: &'a Program, models: &[ModelId]) -> Self {
        let mut table = Self { having: FxIndexMap::default(), properties: FxHashMap::default() };
        for &model in models {
            // Inherited properties count as declared first.
            let properties = program.inherited_first(model).into_iter();
            for property in properties.filter(|&id| program.is_in_version(Type::Property(id))) {
                let field = program.json_name(property);
                if table.properties.insert((model, field), property).is_none() {
                    table.having.entry(field).or_default().push(model);
                }
            }
            if let Some((field, _)) = subtypes(program, model)
                && !table.properties.contains_key(&(model, field))
            {
                table.having.entry(field).or_default().push(model);
            }
        }
        table
    }

    /// In order of preference.
    pub fn fields(&self) -> impl Iterator<Item = (&'a str, &Vec<ModelId>)> {
        const USUAL: [&str; 2] = ["type", "kind"];
        let usual = USUAL.into_iter().filter_map(|field| self.having.get_key_value(field));
        usual
            .chain(self.having.iter().filter(|(field, _)| !USUAL.contains(field)))
            .map(|(&field, having)| (field, having))
    }
}

/// `Ok(None)` if some model has no such string property, and `Err` with a type that does not resolve.
pub(crate) fn tagged(
    program: &Program,
    table: &Table<'_>,
    models: &[ModelId],
    field: &str,
) -> Result<Option<Tagged>, Type> {
    let (mut cases, mut seen, mut unresolved) = (Vec::new(), FxHashSet::default(), None);
    for &component in models {
        let property = table.properties.get(&(component, field)).copied();
        let own = property.and_then(|property| case(program, component, component, property));
        let mut found = match discriminated_by(program, component, field) {
            Some((base, name))
                if base == component
                    || own.as_ref().is_none_or(|own| own.open || own.values.len() > 1) =>
            {
                derived_cases(program, component, name)
            }
            _ => Vec::new(),
        };
        let types =
            property.map(|property| components(program, program[property].ty)).unwrap_or_default();
        match (types.into_iter().find(|&ty| program.problem(ty).is_some()), own) {
            _ if !found.is_empty() => {}
            (Some(ty), _) => unresolved = Some(ty),
            (None, Some(own)) => found.push(own),
            (None, None) => return Ok(None),
        }
        cases.extend(found.into_iter().filter(|case| seen.insert(case.model)));
    }
    if let Some(ty) = unresolved {
        return Err(ty);
    }
    let base = models.first().and_then(|&first| {
        let mut bases = program
            .lineage(first)
            .filter(|&base| subtypes(program, base).is_some_and(|(tag, _)| tag == field));
        bases.find(|&base| models.iter().all(|&model| program.lineage(model).any(|id| id == base)))
    });
    let base = base.filter(|&base| {
        // The emitter reads only these as subtypes: not a template instance, nor a model derived from one that has a value.
        let known: FxHashSet<_> = subtypes(program, base)
            .into_iter()
            .flat_map(|(_, cases)| cases)
            .map(|case| case.model)
            .collect();
        cases.iter().all(|case| known.contains(&case.model))
    });
    let is_optional = cases.iter().any(|case| program[case.property].optional);
    Ok(Some(Tagged {
        is_optional,
        field: field.into(),
        fault: fault(&cases),
        cases,
        base,
        nested: Vec::new(),
    }))
}

/// The nearest `@discriminator` base of a model on a tag, and the tag's name in TypeSpec.
fn discriminated_by<'a>(
    program: &'a Program,
    model: ModelId,
    field: &str,
) -> Option<(ModelId, &'a str)> {
    if program[model].derived.is_empty() {
        return None;
    }
    program.lineage(model).find_map(|base| {
        let name = program.discriminator(base)?;
        (subtypes(program, base)?.0 == field).then_some((base, name))
    })
}

fn derived_cases(program: &Program, component: ModelId, name: &str) -> Vec<TagCase> {
    let (mut cases, mut pending) = (Vec::new(), vec![component]);
    while let Some(parent) = pending.pop() {
        for &model in program[parent].derived.iter().filter(|&&model| {
            program[model].header.instance.is_none() && program.is_in_version(Type::Model(model))
        }) {
            let own = program[model]
                .properties
                .iter()
                .copied()
                .find(|&property| program[property].name == name);
            match own.and_then(|property| case(program, component, model, property)) {
                Some(case) if !case.open || program[model].derived.is_empty() => cases.push(case),
                _ => pending.push(model),
            }
        }
    }
    // Models are filled in the order in which they are first needed; the source order is stable.
    cases.sort_by_key(|case| program.location(Type::Model(case.model)));
    cases
}

fn case(
    program: &Program,
    component: ModelId,
    model: ModelId,
    property: PropertyId,
) -> Option<TagCase> {
    let (values, open) = string_values(program, program[property].ty)?;
    Some(TagCase { component, model, property, values, open })
}

fn fault(cases: &[TagCase]) -> Option<TagFault> {
    let mut owners = FxHashMap::default();
    let mut values = cases
        .iter()
        .filter(|case| !case.open)
        .flat_map(|case| case.values.iter().map(|value| (value, case.model)));
    let collision = values.find_map(|(value, model)| {
        Some(TagFault::Collision(owners.insert(value, model)?, model, value.clone()))
    });
    collision.or_else(|| cases.iter().find(|case| case.open).map(|case| TagFault::Open(case.model)))
}
