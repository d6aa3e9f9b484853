//! Reads one HTTP response from a type, as the HTTP library does.

use std::fmt;

use smol_str::SmolStr;
use tsp_unions_semantic::{Applied, Known, ModelId, Program, PropertyId, Type};

use crate::components::components;
use crate::kinds::object_model;
use crate::presence::properties;
use crate::shape::root_name;
use crate::tags::string_values;

const JSON: &str = "application/json";

const METADATA: &[Known] = &[
    Known::StatusCode,
    Known::Header,
    Known::Body,
    Known::BodyRoot,
    Known::BodyIgnore,
    Known::MultipartBody,
];

/// How many `@bodyRoot` properties are looked through, since they may form a cycle.
const MAX_ROOTS: usize = 8;

/// One variant of a return type.
#[derive(Default)]
pub(crate) struct Response {
    /// None for the default response, which is an error.
    pub statuses: Vec<Status>,
    pub content_types: Vec<SmolStr>,
    pub body: Option<Type>,
    /// The variant that it is read from, unless it is a body and nothing else.
    pub model: Option<ModelId>,
    pub is_error: bool,
    pub is_stream: bool,
    /// Whether it is a body and nothing else.
    pub is_plain: bool,
    /// Whether its body is made of the properties that are not HTTP metadata.
    pub is_extract: bool,
}

/// A status code, or a range of them.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Status(u16, u16);

impl Status {
    const OK: Self = Self(200, 200);

    pub fn is_success(self) -> bool {
        self.0 < 400
    }
}

impl fmt::Display for Status {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self(from, to) if from == to => write!(formatter, "{from}"),
            Self(from, to) => write!(formatter, "{from} to {to}"),
        }
    }
}

impl Response {
    /// Several plain bodies are merged into a union, which is JSON whatever each would be alone.
    pub fn plain(program: &Program, body: Type, is_merged: bool) -> Self {
        let content_type = if is_merged { JSON } else { default_content_type(program, body) };
        let is_empty = object_model(program, body).is_some_and(|model| {
            properties(program, model).is_empty() && !is_whole(program, model)
        });
        Self {
            statuses: vec![Status::OK],
            content_types: vec![content_type.into()],
            body: (is_merged || !is_empty).then_some(body),
            is_plain: true,
            ..Self::default()
        }
    }

    /// `None` for a plain body.
    pub fn of(program: &Program, ty: Type) -> Option<Self> {
        let model = match ty {
            Type::Void => {
                return Some(Self { statuses: vec![Status(204, 204)], ..Self::default() });
            }
            _ => object_model(program, ty)?,
        };
        let is_default =
            program.lineage(model).any(|id| program.has(Type::Model(id), Known::DefaultResponse));
        let mut response = Self {
            model: Some(model),
            is_error: is_default || is_error(program, ty),
            is_stream: program.has(ty, Known::StreamOf),
            ..Self::default()
        };
        if !response.read(program, model, MAX_ROOTS) && !response.is_error {
            return None;
        }
        response.body = response.body.filter(|body| !matches!(body, Type::Void | Type::Never));
        if response.statuses.is_empty() && !response.is_error {
            response.statuses.push(Status::OK);
        }
        if response.content_types.is_empty() {
            let default = response.body.map_or(JSON, |body| default_content_type(program, body));
            response.content_types.push(default.into());
        }
        Some(response)
    }

    /// Takes in the properties of a model, and says whether any is metadata.
    fn read(&mut self, program: &Program, model: ModelId, roots: usize) -> bool {
        let (mut payload, mut explicit, mut has_metadata) = (Vec::new(), None, false);
        for id in properties(program, model) {
            if !program.lifecycle(id).contains(&"Read") {
                continue;
            }
            let Some(applied) = program.decorator_among(Type::Property(id), METADATA) else {
                payload.push(id);
                continue;
            };
            has_metadata = true;
            match applied.known {
                Some(Known::StatusCode) => self.statuses = statuses(program, id),
                Some(Known::Header) if is_content_type(program, id, applied) => {
                    self.content_types =
                        string_values(program, program[id].ty).unwrap_or_default().0;
                }
                Some(Known::Header | Known::BodyIgnore) => {}
                known => explicit = Some((id, known == Some(Known::BodyRoot))),
            }
        }
        if let Some((id, is_root)) = explicit {
            let is_stream =
                |id: PropertyId| program.has(Type::Model(program[id].model), Known::StreamOf);
            self.is_stream |= program.sources(id).any(is_stream);
            let root = object_model(program, program[id].ty).filter(|_| is_root && roots > 0);
            if !root.is_some_and(|root| self.read(program, root, roots - 1)) || self.body.is_none()
            {
                self.body = Some(program[id].ty);
            }
        } else if is_whole(program, model) || !has_metadata {
            self.body = Some(Type::Model(model));
        } else if !payload.is_empty() {
            self.body = Some(Type::Model(named_source(program, &payload).unwrap_or(model)));
            self.is_extract = roots == MAX_ROOTS;
        }
        has_metadata
    }
}

/// Whether a model is a body as it stands, even if it has no property of its own to send.
fn is_whole(program: &Program, model: ModelId) -> bool {
    program[model].base.is_some()
        || program[model].indexer.is_some()
        || program[model].incomplete.is_some()
        || (program.discriminator(model).is_some() && !program[model].derived.is_empty())
}

/// The named model that has just these properties, as it does after `{ @header …; ...Named }`.
pub(crate) fn named_source(program: &Program, payload: &[PropertyId]) -> Option<ModelId> {
    let mut payload = payload.to_vec();
    payload.retain(|&id| program.is_in_version(Type::Property(id)));
    let spread = program.sources(*payload.first()?).filter_map(|id| program[id].source);
    spread.map(|(_, model)| model).filter(|&id| program[id].header.name.is_some()).find(|&model| {
        let mut properties = properties(program, model);
        properties.retain(|&id| {
            program.decorator_among(Type::Property(id), METADATA).is_none()
                && program.lifecycle(id).contains(&"Read")
        });
        properties.len() == payload.len()
            && properties
                .iter()
                .zip(&payload)
                .all(|(&a, &b)| program[a].syntax == program[b].syntax)
    })
}

/// What the emitter takes a body for: an anonymous model is the named one whose properties it has.
pub(crate) fn effective_body(program: &Program, body: Type) -> Type {
    match body {
        Type::Model(id) if program[id].header.name.is_none() => {
            Type::Model(named_source(program, &program[id].properties).unwrap_or(id))
        }
        other => other,
    }
}

pub(crate) fn is_content_type(program: &Program, property: PropertyId, header: &Applied) -> bool {
    let name =
        header.arg(0).and_then(|arg| program.string(program.field(arg, "name").unwrap_or(arg)));
    name.unwrap_or(&program[property].name).replace('-', "").eq_ignore_ascii_case("contenttype")
}

/// The codes or the range of a `@statusCode` property.
fn statuses(program: &Program, property: PropertyId) -> Vec<Status> {
    let code = |ty| {
        let ty = if let Type::EnumMember(id) = ty { program[id].value } else { ty };
        program.string(ty).map_or_else(|| program.display(ty), str::to_owned).parse().ok()
    };
    let bound = |ty, known| {
        let applied = program.decorator(Type::Property(property), known);
        code(applied.or(program.decorator(ty, known))?.arg(0)?)
    };
    let status = |ty| match ty {
        Type::Scalar(_) => Some(Status(bound(ty, Known::MinValue)?, bound(ty, Known::MaxValue)?)),
        _ => code(ty).map(|code| Status(code, code)),
    };
    components(program, program[property].ty).into_iter().filter_map(status).collect()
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

/// Whether a type is a model that is marked `@error`, or extends one.
pub(crate) fn is_error(program: &Program, ty: Type) -> bool {
    let Type::Model(model) = ty else { return false };
    program.lineage(model).any(|id| program.has(Type::Model(id), Known::Error))
}

pub(crate) fn property_with(
    program: &Program,
    model: ModelId,
    decorators: &[Known],
) -> Option<PropertyId> {
    program
        .all_properties(model)
        .into_iter()
        .find(|&id| program.decorator_among(Type::Property(id), decorators).is_some())
}
