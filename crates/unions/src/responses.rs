//! Splits a return type into HTTP responses, and finds what the one C# method for them all returns.

use rustc_hash::FxHashSet;
use smol_str::SmolStr;
use tsp_unions_semantic::{Known, Program, PropertyId, Type, UnionId, limits};

use crate::alternates::winner;
use crate::collections::FxIndexMap;
use crate::emitter::{Emitted, emitted, is_enum};
use crate::http::{Response, Status, effective_body, is_error, property_with};
use crate::kinds::object_model;
use crate::presence::options;
use crate::shape::standard_names;

/// What the options of a response union come to.
#[derive(Default)]
pub(crate) struct Responses {
    /// Success bodies that share a status code and a content type, from more than one option.
    pub rivals: Vec<Type>,
    /// Whether the responses that are not errors have different bodies, for which one method has no one type.
    pub mixed: bool,
    /// A type that is not fully known, and on which the others depend.
    pub unresolved: Option<Type>,
}

/// A response, and the option of the union that it comes from.
pub(crate) type Sourced = (usize, Response);

pub(crate) fn responses(program: &Program, union: UnionId) -> Responses {
    let (all, unresolved) = split(program, options(program, union));
    Responses { rivals: rivals(program, &all), mixed: is_mixed(program, &all), unresolved }
}

/// The responses in the options of a return type, and a type on which they depend and that is not fully known.
pub(crate) fn split(
    program: &Program,
    options: impl Iterator<Item = Type>,
) -> (Vec<Sourced>, Option<Type>) {
    let (mut plain, mut envelopes, mut unknown) = (Vec::new(), Vec::new(), None);
    let mut open_options = FxHashSet::default();
    for (option, ty) in options.enumerate() {
        for leaf in leaves(program, ty) {
            let response = Response::of(program, leaf);
            let body = response.as_ref().map_or(Some(leaf), |response| response.body);
            let mut parts = std::iter::once(leaf).chain(body);
            let hidden = parts.find(|&ty| program.problem(ty).is_some());
            if response.as_ref().is_none_or(|it| !it.is_error && (body.or(hidden)).is_some()) {
                unknown = unknown.or(hidden);
                open_options.insert(option);
            }
            match response {
                Some(response) => envelopes.push((option, response)),
                None => plain.push((option, leaf)),
            }
        }
    }
    // Bodies with no HTTP metadata are merged into one, which comes first.
    let is_merged = plain.len() > 1;
    let plain =
        plain.into_iter().map(|(option, body)| (option, Response::plain(program, body, is_merged)));
    (plain.chain(envelopes).collect(), unknown.filter(|_| open_options.len() > 1))
}

fn rivals(program: &Program, all: &[Sourced]) -> Vec<Type> {
    let mut groups: FxIndexMap<(Status, &SmolStr), Vec<(usize, Type)>> = FxIndexMap::default();
    for (option, response) in all.iter().filter(|(_, response)| !response.is_error) {
        let Some(body) = response.body.filter(|&body| !is_error(program, body)) else { continue };
        for &status in response.statuses.iter().filter(|status| status.is_success()) {
            for mime in &response.content_types {
                groups.entry((status, mime)).or_default().push((*option, body));
            }
        }
    }
    let differ = |group: &Vec<(usize, Type)>| {
        group.iter().any(|a| a.0 != group[0].0) && group.iter().any(|a| a.1 != group[0].1)
    };
    let mut group = groups.into_values().find(differ).unwrap_or_default();
    group.sort_by_key(|&(option, _)| option);
    group.into_iter().map(|(_, body)| body).collect()
}

/// The responses that the method returns, by status code.
///
/// The emitter takes every status for a success, whatever its code, unless its first response is marked as an error.
pub(crate) fn returned_statuses(all: &[Sourced]) -> FxIndexMap<Status, Vec<&Sourced>> {
    let mut by_status: FxIndexMap<Status, Vec<&Sourced>> = FxIndexMap::default();
    for sourced in all {
        for &status in &sourced.1.statuses {
            by_status.entry(status).or_default().push(sourced);
        }
    }
    by_status.retain(|_, group| !group[0].1.is_error);
    by_status
}

fn is_mixed(program: &Program, all: &[Sourced]) -> bool {
    have_no_one_type(program, returned_statuses(all).values())
}

/// Whether a method that returns these groups of responses returns `BinaryData`.
pub(crate) fn have_no_one_type<'a>(
    program: &Program,
    groups: impl Iterator<Item = &'a Vec<&'a Sourced>>,
) -> bool {
    let mut returned = FxHashSet::default();
    for group in groups {
        if group.iter().any(|(_, response)| response.is_stream) {
            returned.insert(Returned::Scalar("bytes"));
            continue;
        }
        let responses = || group.iter().map(|(_, response)| response);
        let bodies: Vec<_> = responses().filter_map(|response| response.body).collect();
        let Some(&body) = bodies.first() else { continue };
        // Plain bodies are merged even if they are equal, and each extract is a model of its own.
        let is_one = bodies.len() == 1
            || (bodies.iter().all(|&other| other == body)
                && responses().filter(|response| response.is_plain).count() < 2
                && responses().all(|response| !response.is_extract));
        // The plain bodies of one option are a union that has a verdict of its own.
        let is_nested = group.iter().all(|(option, response)| {
            response.body.is_none() || (response.is_plain && *option == group[0].0)
        });
        if is_one {
            returned.extend(
                (!is_error(program, effective_body(program, body)))
                    .then(|| Returned::of(program, body, 0)),
            );
        } else if is_nested || is_enum(program, bodies.iter().copied()) {
            returned.insert(Returned::Merged(bodies));
        } else {
            return true;
        }
    }
    returned.len() > 1
}

/// The type of a body, as far as the emitter tells types apart when it compares responses.
#[derive(PartialEq, Eq, Hash)]
enum Returned<'a> {
    Named(&'a str),
    Scalar(&'a str),
    Constant,
    Nullable,
    Tuple,
    Array(Box<Self>),
    Record(Box<Self>),
    Merged(Vec<Type>),
    Other(Type),
}

impl<'a> Returned<'a> {
    fn of(program: &'a Program, ty: Type, depth: u32) -> Self {
        let ty = if matches!(ty, Type::Property(_)) { program.referent(ty) } else { ty };
        let alternate = winner(program, ty, Known::AlternateType).and_then(|id| program[id].arg(0));
        let ty = match alternate.unwrap_or(ty) {
            body if depth == 0 => effective_body(program, body),
            other => other,
        };
        let inner = |ty| Box::new(Self::of(program, ty, depth + 1));
        let header = program.header(ty).filter(|header| header.instance.is_none());
        match (ty, program.array_element(ty)) {
            _ if depth > limits::MAX_DEPTH => Self::Other(ty),
            (_, Some(element)) => Self::Array(inner(element)),
            (Type::Record(id), _) => Self::Record(inner(program[id].ty)),
            (Type::Scalar(id), _) => {
                standard_names(program, id).next().map_or(Self::Other(Type::Unknown), Self::Scalar)
            }
            (Type::String(_) | Type::Number(_) | Type::Boolean(_), _) => Self::Constant,
            (Type::Tuple(_), _) => Self::Tuple,
            (Type::Union(id), _)
                if matches!(emitted(program, id), Emitted::Nullable(_))
                    || program[id].variants.iter().any(|&id| program[id].ty == Type::Null) =>
            {
                Self::Nullable
            }
            _ => header.and_then(|it| it.name.as_deref()).map_or(Self::Other(ty), Self::Named),
        }
    }
}

/// Whether a union has a variant with a status code, a header, an explicit body or `@error`, or `void`.
pub(crate) fn has_envelope(program: &Program, union: UnionId) -> bool {
    leaves(program, Type::Union(union))
        .into_iter()
        .any(|leaf| Response::of(program, leaf).is_some())
}

/// Whether a union has a variant that only makes sense as a response.
pub(crate) fn has_status(program: &Program, union: UnionId) -> bool {
    leaves(program, Type::Union(union)).into_iter().any(|leaf| {
        let status = |model| property_with(program, model, &[Known::StatusCode]);
        leaf == Type::Void
            || is_error(program, leaf)
            || object_model(program, leaf).and_then(status).is_some()
    })
}

/// The `@body` property of a response.
pub(crate) fn body_property(program: &Program, response: Type) -> Option<PropertyId> {
    property_with(
        program,
        object_model(program, response)?,
        &[Known::Body, Known::BodyRoot, Known::MultipartBody],
    )
}

/// The responses in a return type. A `@discriminated` union is one body.
pub(crate) fn leaves(program: &Program, ty: Type) -> Vec<Type> {
    let (mut leaves, mut seen, mut pending) = (Vec::new(), FxHashSet::default(), vec![(ty, 0)]);
    while let Some((ty, depth)) = pending.pop() {
        match ty {
            Type::Null | Type::Never => {}
            Type::Union(id)
                if !program.has(ty, Known::Discriminated) && depth < limits::MAX_DEPTH =>
            {
                if seen.insert(id) {
                    pending.extend(options(program, id).rev().map(|option| (option, depth + 1)));
                }
            }
            leaf => leaves.push(leaf),
        }
    }
    leaves
}
