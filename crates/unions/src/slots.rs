//! Groups the components of a union into the alternatives that an SDK would offer.

use rustc_hash::FxHashSet;
use smol_str::SmolStr;
use tsp_unions_semantic::{AppliedId, Known, Owner, Program, ScalarId, Type, UnionId};

use crate::collections::{FxIndexMap, FxIndexSet};
use crate::components::Components;
use crate::emitter::{Emitted, emitted};
use crate::kinds::object_model;
use crate::presence::{members, options};
use crate::shape::{
    JsonShape, encoded_shape, encodes, encoding, json_shape, root_name, standard_names, wire_type,
};
use crate::tags;
use crate::tags::Tagged;

/// One alternative: a property of a wrapper, or the whole replacement if it is the only one.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Slot {
    /// The type that holds it.
    pub form: Form,
    /// The components that it stands for.
    pub components: Vec<Type>,
    /// How it looks in JSON.
    pub shape: JsonShape,
    /// The `@encode` of the union's property, if it is meant for this slot.
    pub encode: Option<AppliedId>,
}

impl Slot {
    pub(crate) fn hierarchy(tagged: Tagged, components: Vec<Type>) -> Self {
        Self { form: Form::Hierarchy(tagged), components, shape: JsonShape::Object, encode: None }
    }
}

/// The type of a [`Slot`].
#[derive(Clone, Debug)]
pub enum Form {
    /// A type that exists: the one component, or one that covers them all.
    Existing(Type),
    /// The standard scalar of this name, which covers them all.
    Standard(&'static str),
    /// A new extensible enum of these strings.
    Choices(Vec<Choice>),
    /// Models that share a tag.
    Hierarchy(Tagged),
}

/// One string of an extensible enum.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Choice {
    /// The string.
    pub value: SmolStr,
    /// The named variant or enum member that it comes from.
    pub member: Option<Type>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Group {
    Text,
    Numbers,
    Booleans,
    /// Arrays or records of scalars that have one shape.
    Collections {
        is_record: bool,
        shape: JsonShape,
    },
    Tagged(usize),
    Alone(Type),
}

pub(crate) fn slots(program: &Program, union: UnionId, types: &[Type]) -> Vec<Slot> {
    let property_encode = match program[union].header.owner {
        Some(Owner::Property(property)) => {
            program.decorators_of_kind(Type::Property(property), Known::Encode).pop()
        }
        _ => None,
    };
    let encode_of = |ty| match ty {
        Type::Scalar(id) => {
            property_encode.filter(|&encode| encodes(program, &program[encode], id))
        }
        _ => None,
    };
    let shape_of = |ty| {
        encode_of(ty)
            .map_or_else(|| json_shape(program, ty), |id| encoded_shape(program, &program[id]))
    };

    let hierarchies = hierarchies(program, types);
    let in_hierarchy: rustc_hash::FxHashMap<Type, usize> = hierarchies
        .iter()
        .enumerate()
        .flat_map(|(index, tagged)| {
            tagged.cases.iter().map(move |case| (Type::Model(case.component), index))
        })
        .collect();
    let root_of = |ty| match ty {
        Type::Scalar(id) => root_name(program, id),
        _ => None,
    };
    let is_all_text = types.iter().all(|&ty| {
        shape_of(ty) == JsonShape::String && matches!(root_of(ty), None | Some("string"))
    });
    // No reader can tell two scalars of one shape apart, such as a date from a time.
    let has_rival = |shape| {
        let scalars = types.iter().filter(|&&ty| root_of(ty).is_some_and(|root| root != "bytes"));
        scalars.filter(|&&ty| shape_of(ty) == shape).nth(1).is_some()
    };
    let (has_rival_texts, has_rival_numbers) =
        (has_rival(JsonShape::String), has_rival(JsonShape::Number));
    let string_scalars = types.iter().filter(|&&ty| root_of(ty) == Some("string")).count();

    let mut groups: FxIndexMap<Group, Vec<Type>> = FxIndexMap::default();
    for &ty in types {
        let is_encoded = encode_of(ty).is_some()
            || matches!(ty, Type::Scalar(id) if encoding(program, id).is_some());
        let group = match (shape_of(ty), root_of(ty)) {
            (JsonShape::String, None) => Group::Text,
            (JsonShape::String, Some("string")) if is_all_text || string_scalars > 1 => Group::Text,
            (JsonShape::String, Some(root)) if has_rival_texts && root != "bytes" => Group::Text,
            (JsonShape::Number, Some(_)) if has_rival_numbers => Group::Numbers,
            (JsonShape::Number, None | Some("numeric")) if !is_encoded => Group::Numbers,
            (JsonShape::Boolean, _) => Group::Booleans,
            _ => match (in_hierarchy.get(&ty), scalar_element(program, ty)) {
                (Some(&index), _) => Group::Tagged(index),
                (None, Some(element)) => Group::Collections {
                    is_record: matches!(ty, Type::Record(_)),
                    shape: json_shape(program, element),
                },
                (None, None) => Group::Alone(ty),
            },
        };
        groups.entry(group).or_default().push(ty);
    }

    let slot = |(group, components): (Group, Vec<Type>)| {
        let first = components[0];
        let form = match (group, &components[..]) {
            (Group::Tagged(index), _) => Form::Hierarchy(hierarchies[index].clone()),
            (Group::Alone(_), _) | (_, [Type::Scalar(_) | Type::Enum(_)]) => Form::Existing(first),
            (Group::Booleans, _) => Form::Standard("boolean"),
            (Group::Collections { .. }, _) => {
                Form::Existing(covering_collection(program, &components))
            }
            (Group::Numbers, _) => {
                existing_enum(program, union, &components).unwrap_or_else(|| {
                    let on_wire = |&ty: &Type| on_wire(program, ty, encode_of(ty));
                    covering_number(program, &components.iter().map(on_wire).collect::<Vec<_>>())
                })
            }
            (Group::Text, _) => existing_enum(program, union, &components)
                .unwrap_or_else(|| text_form(program, union, &components)),
        };
        let encode = encode_of(first).filter(|_| components.len() == 1);
        Slot { form, shape: shape_of(first), encode, components }
    };
    groups.into_iter().map(slot).collect()
}

/// The scalar that an array or a record holds, if JSON has it as a string or a number.
fn scalar_element(program: &Program, ty: Type) -> Option<Type> {
    let (Type::Array(id) | Type::Record(id)) = ty else { return None };
    let element @ Type::Scalar(scalar) = program[id].ty else { return None };
    let is_plain = matches!(json_shape(program, element), JsonShape::String | JsonShape::Number);
    (is_plain && root_name(program, scalar) != Some("bytes")).then_some(element)
}

/// The array or record whose element covers those of some others, which are all of one shape.
fn covering_collection(program: &Program, collections: &[Type]) -> Type {
    let elements: Vec<_> =
        collections.iter().filter_map(|&ty| scalar_element(program, ty)).collect();
    let first = collections[0];
    let (form, widest) = match json_shape(program, elements[0]) {
        _ if elements.len() == 1 => return first,
        JsonShape::String => (covering_text(program, &elements), "string"),
        _ => {
            let sent: Vec<_> = elements.iter().map(|&ty| on_wire(program, ty, None)).collect();
            (covering_number(program, &sent), "numeric")
        }
    };
    let name = match form {
        Form::Existing(ty) => match elements.iter().position(|&element| element == ty) {
            Some(index) => return collections[index],
            None => program
                .header(ty)
                .and_then(|header| header.name.as_deref())
                .filter(|name| program.is_standard(ty, name)),
        },
        Form::Standard(name) => Some(name),
        _ => None,
    };
    let element =
        name.and_then(|name| program.standard_element(name)).or(program.standard_element(widest));
    element.map_or(first, if matches!(first, Type::Record(_)) { Type::Record } else { Type::Array })
}

/// The scalar that a component is sent as, by the `@encode` of its property or else its own.
fn on_wire(program: &Program, ty: Type, of_property: Option<AppliedId>) -> Type {
    let Type::Scalar(scalar) = ty else { return ty };
    let encode = of_property.map(|id| &program[id]).or_else(|| encoding(program, scalar));
    encode.and_then(wire_type).map_or(ty, Type::Scalar)
}

fn hierarchies(program: &Program, types: &[Type]) -> Vec<Tagged> {
    /// Each search reads every model that is left, and a union with more families than this is better off without them.
    const MAX_FAMILIES: usize = 4;
    let mut models: Vec<_> = types.iter().filter_map(|&ty| object_model(program, ty)).collect();
    let mut found = Vec::new();
    while found.len() < MAX_FAMILIES
        && let Some(tagged) = tags::largest_group(program, &models)
    {
        let taken: FxHashSet<_> = tagged.cases.iter().map(|case| case.component).collect();
        models.retain(|model| !taken.contains(model));
        found.push(tagged);
    }
    found
}

/// The unions written inside one, at any depth, and itself.
fn nested_unions(program: &Program, union: UnionId) -> Vec<UnionId> {
    let mut unions = FxIndexSet::from_iter([union]);
    let mut next = 0;
    while let Some(&id) = unions.get_index(next) {
        unions.extend(options(program, id).filter_map(|ty| match ty {
            Type::Union(inner) => Some(inner),
            _ => None,
        }));
        next += 1;
    }
    unions.into_iter().collect()
}

/// A named union that is an enum of exactly these components already.
fn existing_enum(program: &Program, union: UnionId, components: &[Type]) -> Option<Form> {
    let wanted: FxHashSet<_> = components.iter().collect();
    let named =
        nested_unions(program, union).into_iter().filter(|&id| program[id].header.name.is_some());
    let mut enums =
        named.take(16).filter(|&id| emitted(program, id) == Emitted::Enum).map(Type::Union);
    let found = enums.find(|&ty| {
        let inner = Components::of(program, &[ty]);
        !inner.nullable && inner.types.iter().collect::<FxHashSet<_>>() == wanted
    });
    found.map(Form::Existing)
}

fn text_form(program: &Program, union: UnionId, components: &[Type]) -> Form {
    let mut choices: FxIndexMap<&str, Option<Type>> = FxIndexMap::default();
    for &ty in components {
        let members = match ty {
            Type::Enum(id) => members(program, id).map(Type::EnumMember).collect(),
            _ => vec![ty],
        };
        for member in members {
            if let Some(value) = program.string(member) {
                choices
                    .entry(value)
                    .or_insert(matches!(member, Type::EnumMember(_)).then_some(member));
            }
        }
    }
    // `Union.variant` elsewhere in the spec is looked up by name in the alternate, so names are kept.
    for &variant in nested_unions(program, union).iter().rev().flat_map(|&id| &program[id].variants)
    {
        let named = match program[variant].ty {
            Type::Variant(inner) if program[variant].name.is_none() => inner,
            _ => variant,
        };
        let value = program
            .string(program.referent(Type::Variant(named)))
            .filter(|_| program[named].name.is_some());
        if let Some(member) = value.and_then(|value| choices.get_mut(value)) {
            *member = Some(Type::Variant(named));
        }
    }
    if !choices.is_empty() {
        return Form::Choices(
            choices
                .into_iter()
                .map(|(value, member)| Choice { value: value.into(), member })
                .collect(),
        );
    }
    covering_text(program, components)
}

/// The nearest scalar that holds the text of some others.
fn covering_text(program: &Program, scalars: &[Type]) -> Form {
    // Two scalars of one base may each have an encoding of their own, and a number may be sent as text.
    let is_read_alike = |base: &ScalarId| {
        let encoding = |id| encoding(program, id).map(|encode| encode.location);
        json_shape(program, Type::Scalar(*base)) == JsonShape::String
            && (root_name(program, *base) == Some("string")
                || scalars
                    .iter()
                    .all(|&ty| matches!(ty, Type::Scalar(id) if encoding(id) == encoding(*base))))
    };
    common_base(program, scalars)
        .filter(is_read_alike)
        .map_or(Form::Standard("string"), |base| Form::Existing(Type::Scalar(base)))
}

/// The nearest scalar that all the components are or extend.
fn common_base(program: &Program, components: &[Type]) -> Option<ScalarId> {
    let Some(&Type::Scalar(first)) = components.first() else { return None };
    let extends = |ty: &Type, base| matches!(*ty, Type::Scalar(id) if program.scalar_lineage(id).any(|id| id == base));
    program.scalar_lineage(first).find(|&base| components.iter().all(|ty| extends(ty, base)))
}

/// The narrowest standard number that holds every value of every component.
fn covering_number(program: &Program, components: &[Type]) -> Form {
    let abstract_base = |id: ScalarId| {
        ["numeric", "integer"].iter().any(|name| program.is_standard(Type::Scalar(id), name))
    };
    if let Some(base) = common_base(program, components)
        .filter(|&id| !abstract_base(id) || components.contains(&Type::Scalar(id)))
    {
        return Form::Existing(Type::Scalar(base));
    }
    // The bits of a signed integer that each whole number needs, and the kinds of fraction.
    let (mut bits, mut floats, mut decimals) = (0, false, false);
    let leaves = components.iter().flat_map(|&ty| match ty {
        Type::Enum(id) => program[id].members.iter().map(|&member| program[member].value).collect(),
        Type::EnumMember(id) => vec![program[id].value],
        _ => vec![ty],
    });
    for leaf in leaves {
        let needed = match leaf {
            Type::Number(number) if number.get().fract() != 0.0 => "float",
            Type::Number(number) if number.get().abs() <= f64::from(i32::MAX) => "int32",
            Type::Scalar(id) => standard_names(program, id).next().unwrap_or("numeric"),
            _ => "safeint",
        };
        match needed {
            "int8" | "int16" | "int32" | "uint8" | "uint16" => bits = bits.max(32),
            "uint32" | "safeint" => bits = bits.max(54),
            "int64" => bits = bits.max(64),
            "uint64" | "integer" => bits = bits.max(65),
            "float" | "float32" | "float64" => floats = true,
            "decimal" | "decimal128" => decimals = true,
            _ => return Form::Standard("numeric"),
        }
    }
    Form::Standard(match (floats, decimals, bits) {
        (true, false, ..=54) => "float64",
        (true, ..) => "numeric",
        (false, true, _) => "decimal",
        (false, false, ..=32) => "int32",
        (false, false, ..=64) => "int64",
        (false, false, _) => "integer",
    })
}
