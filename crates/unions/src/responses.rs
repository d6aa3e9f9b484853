//! Splits a return type into HTTP responses, as the HTTP library does.

use indexmap::IndexMap;
use rustc_hash::FxHashSet;
use smol_str::SmolStr;
use tsp_unions_semantic::{Known, ModelId, Program, PropertyId, Type, UnionId, limits};

use crate::components::{components, object_model};
use crate::shape::root_name;
use crate::tags::string_values;

const JSON: &str = "application/json";

/// What the options of a response union come to.
#[derive(Default)]
pub(crate) struct Responses {
    /// Success bodies that share a status code and a content type, from more than one option.
    pub rivals: Vec<Type>,
    /// Whether the success responses have different bodies, for which one method has no one type.
    pub mixed: bool,
    /// A type that does not resolve, and that might be a rival.
    pub unresolved: Option<Type>,
}

pub(crate) fn responses(program: &Program, union: UnionId) -> Responses {
    let mut plain = Vec::new();
    let mut successes = Vec::new();
    for (option, &ty) in program[union].written.iter().enumerate() {
        for leaf in leaves(program, ty) {
            match Response::of(program, leaf) {
                None => plain.push((option, leaf)),
                Some(response) if response.is_success && response.body.is_some() => {
                    successes.push((option, response))
                }
                Some(_) => {}
            }
        }
    }
    // Bodies with no HTTP metadata are merged into one, whatever their content types would be alone.
    let is_merged = plain.len() > 1;
    successes.extend(plain.into_iter().map(|(option, body)| {
        let content_type = if is_merged { JSON } else { default_content_type(program, body) };
        (
            option,
            Response {
                statuses: vec![200],
                content_types: vec![content_type.into()],
                body: Some(body),
                is_success: true,
            },
        )
    }));
    successes.sort_by_key(|(option, _)| *option);

    let mut groups: IndexMap<(u16, &SmolStr), Vec<(usize, Type)>> = IndexMap::new();
    for (option, response) in &successes {
        for key in response
            .statuses
            .iter()
            .flat_map(|&status| response.content_types.iter().map(move |mime| (status, mime)))
        {
            groups.entry(key).or_default().extend(response.body.map(|body| (*option, body)));
        }
    }
    let differ = |group: &[(usize, Type)]| {
        group.iter().any(|a| a.0 != group[0].0) && group.iter().any(|a| a.1 != group[0].1)
    };
    let rivals = groups.into_values().find(|group| differ(group)).unwrap_or_default();
    let bodies: Vec<_> =
        successes.iter().filter_map(|(option, response)| Some((*option, response.body?))).collect();
    Responses {
        rivals: rivals.into_iter().map(|(_, body)| body).collect(),
        mixed: differ(&bodies),
        unresolved: bodies
            .iter()
            .map(|&(_, body)| body)
            .find(|&body| differ(&bodies) && program.problem(body).is_some()),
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
    let models = leaves(program, Type::Union(union))
        .into_iter()
        .filter_map(|leaf| object_model(program, leaf));
    models.into_iter().any(|model| {
        is_error(program, model) || property_with(program, model, &[Known::StatusCode]).is_some()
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
                    pending.extend(
                        program[id].written.iter().rev().map(|&option| (option, depth + 1)),
                    );
                }
            }
            leaf => leaves.push(leaf),
        }
    }
    leaves
}

struct Response {
    statuses: Vec<u16>,
    content_types: Vec<SmolStr>,
    body: Option<Type>,
    is_success: bool,
}

impl Response {
    /// `None` for a plain body.
    fn of(program: &Program, ty: Type) -> Option<Self> {
        let failure =
            Self { statuses: Vec::new(), content_types: Vec::new(), body: None, is_success: false };
        let model = match ty {
            Type::Void => return Some(failure),
            _ => object_model(program, ty)?,
        };
        if is_error(program, model) || program.has(ty, Known::DefaultResponse) {
            return Some(failure);
        }
        let (mut statuses, mut content_types, mut body) = (None, None, None);
        let (mut has_metadata, mut has_payload) = (false, program[model].indexer.is_some());
        const METADATA: &[Known] =
            &[Known::StatusCode, Known::Header, Known::Body, Known::BodyRoot, Known::MultipartBody];
        for id in program.all_properties(model) {
            let Some(applied) = program.decorator_among(Type::Property(id), METADATA) else {
                has_payload = true;
                continue;
            };
            has_metadata = true;
            match applied.known {
                Some(Known::StatusCode) => statuses = Some(status_codes(program, id)),
                Some(Known::Header) => {
                    let name = applied
                        .arg(0)
                        .and_then(|arg| program.string(program.field(arg, "name").unwrap_or(arg)));
                    if name
                        .unwrap_or(&program[id].name)
                        .replace('-', "")
                        .eq_ignore_ascii_case("contenttype")
                    {
                        content_types =
                            string_values(program, program[id].ty).map(|(values, _)| values);
                    }
                }
                _ => body = Some(program[id].ty),
            }
        }
        if !has_metadata {
            return None;
        }
        let body = body
            .or(has_payload.then_some(ty))
            .filter(|body| !matches!(body, Type::Void | Type::Never));
        let statuses: Vec<u16> =
            statuses.unwrap_or(vec![200]).into_iter().filter(|&status| status < 400).collect();
        let is_error_body = body
            .and_then(|body| object_model(program, body))
            .is_some_and(|body| is_error(program, body));
        let default = || vec![body.map_or(JSON, |body| default_content_type(program, body)).into()];
        let content_types = content_types.filter(|types| !types.is_empty()).unwrap_or_else(default);
        Some(Self {
            is_success: !statuses.is_empty() && !is_error_body,
            statuses,
            content_types,
            body,
        })
    }
}

/// The codes that a `@statusCode` property lists, or the first of its range.
fn status_codes(program: &Program, property: PropertyId) -> Vec<u16> {
    let minimum = |ty| program.decorator(ty, Known::MinValue)?.arg(0);
    let code = |ty| match ty {
        Type::Scalar(_) => minimum(Type::Property(property)).or(minimum(ty)),
        Type::EnumMember(id) => Some(program[id].value),
        _ => Some(ty),
    };
    let codes = components(program, program[property].ty).into_iter().filter_map(code);
    codes
        .filter_map(|code| {
            program.string(code).map_or_else(|| program.display(code), str::to_owned).parse().ok()
        })
        .collect()
}

fn default_content_type(program: &Program, body: Type) -> &str {
    let hint =
        program.decorator(body, Known::MediaTypeHint).and_then(|hint| program.string(hint.arg(0)?));
    hint.unwrap_or(match body {
        Type::Scalar(id) if root_name(program, id) == Some("bytes") => "application/octet-stream",
        Type::Scalar(_) | Type::String(_) | Type::Number(_) | Type::Boolean(_) => "text/plain",
        _ => JSON,
    })
}

fn is_error(program: &Program, model: ModelId) -> bool {
    program.lineage(model).any(|id| program.has(Type::Model(id), Known::Error))
}

fn property_with(program: &Program, model: ModelId, decorators: &[Known]) -> Option<PropertyId> {
    program
        .all_properties(model)
        .into_iter()
        .find(|&id| program.decorator_among(Type::Property(id), decorators).is_some())
}
