//! What tells one JSON object from others: a constant, or a property that it alone requires.

use smol_str::SmolStr;
use tsp_unions_semantic::{Known, ModelId, Program, Type};
use tsp_unions_syntax::quote_string;

use crate::checks::{Check, Constant, Test};
use crate::collections::FxIndexSet;
use crate::components::components;
use crate::envelope::envelope;
use crate::kinds::object_model;
use crate::presence::{members, properties};
use crate::shape::{JsonShape, json_shape};
use crate::tags::subtypes;

/// One form of object that a component may have in JSON.
pub(crate) struct Object<'a> {
    fields: Vec<Field<'a>>,
    /// The name and value of the tag that `@discriminated` adds.
    tag: Option<(SmolStr, SmolStr)>,
    /// If it is a default variant, the name of the tag whose remaining values it takes.
    default_of: Option<SmolStr>,
    /// Whether it may have any other property too.
    is_open: bool,
}

struct Field<'a> {
    name: &'a str,
    ty: Type,
    is_required: bool,
    is_encoded: bool,
}

/// A constant in JSON.
#[derive(Clone, PartialEq, Eq, Hash)]
enum Literal {
    Text(SmolStr),
    /// A number or a boolean.
    Other(Type),
}

/// What an object has under some name.
enum Held<'a> {
    Tag(&'a SmolStr),
    Field(&'a Field<'a>),
}

/// The forms of a model, of the derived models of a `@discriminator` base, or of a `@discriminated` union.
pub(crate) fn objects(program: &Program, ty: Type) -> Option<Vec<Object<'_>>> {
    let Type::Union(union) = ty else {
        let model = object_model(program, ty)?;
        return Some(match subtypes(program, model) {
            Some((_, cases)) if !cases.is_empty() => {
                cases.iter().map(|case| Object::of(program, case.model)).collect()
            }
            _ => vec![Object::of(program, model)],
        });
    };
    let envelope = envelope(program, union)?;
    let form = |(name, ty): &(Option<SmolStr>, Type)| {
        let tag = name.clone().map(|name| (envelope.tag.clone(), name));
        Some(match (&envelope.value, name) {
            // An envelope is known by its tag alone.
            (Some(_), Some(_)) => {
                Object { fields: Vec::new(), tag, default_of: None, is_open: true }
            }
            _ => Object {
                default_of: name.is_none().then(|| envelope.tag.clone()),
                tag,
                ..Object::of(program, object_model(program, *ty)?)
            },
        })
    };
    envelope.variants.iter().map(form).collect()
}

impl<'a> Object<'a> {
    fn of(program: &'a Program, model: ModelId) -> Self {
        let sent =
            properties(program, model).into_iter().filter(|&id| program[id].ty != Type::Never);
        let field = |id| Field {
            name: program.json_name(id),
            ty: program[id].ty,
            is_required: !program[id].optional,
            is_encoded: program.has(Type::Property(id), Known::Encode),
        };
        let is_open = program.lineage(model).any(|model| program[model].indexer.is_some());
        Self { fields: sent.map(field).collect(), tag: None, default_of: None, is_open }
    }

    /// A test that each of `ours` passes, and that this one fails.
    pub fn separate(&self, program: &Program, ours: &[Object<'_>]) -> Option<Test> {
        let first = ours.first()?;
        let names = first
            .tag
            .iter()
            .map(|(name, _)| name.as_str())
            .chain(first.fields.iter().map(|field| field.name));
        let (mut constant, mut has) = (None, None);
        for name in names {
            let required = ours.iter().map(|object| object.held(name).filter(Held::is_required));
            let Some(required) = required.collect::<Option<Vec<_>>>() else { continue };
            let Some(theirs) = self.held(name) else {
                has = has.or((!self.is_open).then(|| Test::Check(Check::Has(name.into()))));
                continue;
            };
            let values =
                required.iter().map(|held| held.literals(program)).collect::<Option<Vec<_>>>();
            let values: FxIndexSet<_> = values.into_iter().flatten().flatten().collect();
            let gives_way = self.default_of.as_deref() == Some(name);
            if !values.is_empty() && (gives_way || theirs.is_none_of(program, &values)) {
                match test_for(program, name, values) {
                    tag @ Test::Check(_) => return Some(tag),
                    other => constant = constant.or(Some(other)),
                }
            }
        }
        constant.or(has)
    }

    fn held(&self, name: &str) -> Option<Held<'_>> {
        match &self.tag {
            Some((tag, value)) if tag == name => Some(Held::Tag(value)),
            _ => self.fields.iter().find(|field| field.name == name).map(Held::Field),
        }
    }
}

impl Held<'_> {
    fn is_required(&self) -> bool {
        match self {
            Self::Tag(_) => true,
            Self::Field(field) => field.is_required,
        }
    }

    /// Every value that it may have, if that is a closed set.
    fn literals(&self, program: &Program) -> Option<Vec<Literal>> {
        match self {
            Self::Tag(value) => Some(vec![Literal::Text((*value).clone())]),
            Self::Field(field) => {
                let all = leaves(program, field.ty).into_iter().map(|ty| literal(program, ty));
                all.collect::<Option<Vec<_>>>().filter(|all| !all.is_empty())
            }
        }
    }

    fn is_none_of(&self, program: &Program, values: &FxIndexSet<Literal>) -> bool {
        let field = match self {
            Self::Tag(value) => return !values.contains(&Literal::Text((*value).clone())),
            Self::Field(field) => field,
        };
        let has_shape = |shape| {
            values.iter().any(|value| match *value {
                Literal::Text(_) => shape == JsonShape::String,
                Literal::Other(ty) => shape == json_shape(program, ty),
            })
        };
        leaves(program, field.ty).into_iter().all(|ty| {
            match (literal(program, ty), json_shape(program, ty)) {
                (Some(value), _) => !values.contains(&value),
                // `@encode` on the property may give a scalar another shape.
                (None, shape) => shape != JsonShape::Any && !has_shape(shape) && !field.is_encoded,
            }
        })
    }
}

/// The components of a type, with the values of its enums and enum members in their place.
fn leaves(program: &Program, ty: Type) -> Vec<Type> {
    let values = components(program, ty).into_iter().flat_map(|ty| match ty {
        Type::Enum(id) => members(program, id).map(|member| program[member].value).collect(),
        Type::EnumMember(id) => vec![program[id].value],
        other => vec![other],
    });
    values.collect()
}

fn literal(program: &Program, ty: Type) -> Option<Literal> {
    match ty {
        Type::Number(_) | Type::Boolean(_) => Some(Literal::Other(ty)),
        _ => program.string(ty).map(|text| Literal::Text(text.into())),
    }
}

fn test_for(program: &Program, name: &str, values: FxIndexSet<Literal>) -> Test {
    let texts = values.iter().map(|value| match value {
        Literal::Text(text) => Some(text.clone()),
        Literal::Other(_) => None,
    });
    if let Some(texts) = texts.collect() {
        return Test::Check(Check::Tag(name.into(), texts));
    }
    let values = values.iter().map(|value| match value {
        Literal::Text(text) => quote_string(text),
        Literal::Other(ty) => program.display(*ty),
    });
    Test::Constant(Constant { depth: 0, name: name.into(), values: values.collect() })
}
