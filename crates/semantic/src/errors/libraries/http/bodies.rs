//! The body of a request or a response, and its content type.

use super::payload::{Payload, wire_name};
use super::{ErrorCode, Fault};
use crate::errors::pass::Pass;
use crate::*;

const MULTIPART_TYPES: [&str; 2] = ["multipart/form-data", "multipart/mixed"];

/// The properties that each claim to be the whole body.
fn explicit(payload: &Payload) -> impl Iterator<Item = (PropertyId, Known)> {
    let places = payload.placed.iter().filter_map(|it| Some((it.property, it.place?)));
    places
        .filter(|(_, place)| matches!(place, Known::Body | Known::BodyRoot | Known::MultipartBody))
}

/// A property of the message itself that no decorator places.
fn unplaced(program: &Program, payload: &Payload) -> Option<PropertyId> {
    let Type::Model(root) = payload.root else { return None };
    let mut data = payload.placed.iter().filter(|it| it.place.is_none()).map(|it| it.property);
    data.find(|&id| program.lineage(root).any(|model| model == program[id].model))
}

pub(super) fn has_body(program: &Program, payload: &Payload) -> bool {
    let Type::Model(root) = payload.root else { return true };
    program[root].base.is_some()
        || program[root].indexer.is_some()
        || explicit(payload).next().is_some()
        || unplaced(program, payload).is_some()
}

/// In the response to `HEAD`, the content type is a header like any other, and `reads_type` is false.
pub(super) fn check(pass: &Pass<'_>, payload: &Payload, reads_type: bool) -> Vec<Fault> {
    let (program, mut faults) = (pass.program, Vec::new());
    let bodies: Vec<_> = explicit(payload).collect();
    if let [_, _, ..] = *bodies {
        let message = "More than one property is marked as the body.";
        let fault =
            |&(id, _): &_| Fault::new(ErrorCode::DuplicateBody, Type::Property(id), message);
        faults.extend(bodies.iter().map(fault));
    }
    let is_no_multipart = |&(id, place): &(PropertyId, Known)| {
        place == Known::MultipartBody && !has_parts(program[id].ty)
    };
    // The properties of a file that is spread are the body, and the others are then passed over.
    let is_of_file = |id| {
        program.sources(id).any(|it| program.has(Type::Model(program[it].model), Known::HttpFile))
    };
    if let Some(&(body, _)) = bodies.first()
        && let Some(other) = unplaced(program, payload)
        && !bodies.iter().any(is_no_multipart)
    {
        if is_of_file(other) {
            return Vec::new();
        }
        let (body, other) = (&program[body].name, &program[other].name);
        let message = format!(
            "`{body}` is the whole body, so `{other}` needs a decorator that puts it elsewhere."
        );
        faults.push(Fault::new(ErrorCode::DuplicateBody, payload.root, message));
    }

    let header =
        content_type(program, payload).filter(|_| reads_type && has_body(program, payload));
    let types = header.map_or_else(Vec::new, |header| media_types(pass, header, &mut faults));
    match *bodies {
        [(body, Known::MultipartBody)] => check_multipart(pass, body, &types, &mut faults),
        [] | [_] if types.iter().any(|it| it.starts_with("multipart/")) => {
            let at = bodies.first().map_or(payload.root, |&(body, _)| Type::Property(body));
            let message = "A body with a multipart content type needs `@multipartBody`.";
            faults.push(Fault::new(ErrorCode::NoImplicitMultipart, at, message));
        }
        _ => {}
    }
    faults
}

/// The header `Content-Type`. A name in camel case gets its hyphen from the library.
fn content_type(program: &Program, payload: &Payload) -> Option<PropertyId> {
    payload.placed_by(Known::Header).map(|placed| placed.property).find(|&id| {
        let Some(name) = wire_name(program, id, Known::Header) else { return false };
        let options = program.decorator(Type::Property(id), Known::Header).and_then(|it| it.arg(0));
        let is_renamed = options
            .is_some_and(|it| !matches!(it, Type::Value(_)) || program.field(it, "name").is_some());
        name.eq_ignore_ascii_case("content-type")
            || !is_renamed && matches!(name, "contentType" | "ContentType")
    })
}

/// The strings that a content type can be.
fn media_types<'a>(pass: &Pass<'a>, header: PropertyId, faults: &mut Vec<Fault>) -> Vec<&'a str> {
    let program = pass.program;
    let options = match program[header].ty {
        Type::Scalar(id) if program[id].header.name.as_deref() == Some("string") => Vec::new(),
        Type::Union(id) => program[id].variants.iter().map(|&it| program[it].ty).collect(),
        ty => vec![ty],
    };
    if options.iter().any(|&ty| !matches!(ty, Type::String(_)) && !pass.certainty().is_vague(ty)) {
        let message = "A content type must be `string`, a string literal, or a union of literals.";
        faults.push(Fault::new(ErrorCode::ContentTypeString, Type::Property(header), message));
    }
    let literals = options.into_iter().filter(|ty| matches!(ty, Type::String(_)));
    literals.filter_map(|ty| program.string(ty)).collect()
}

fn has_parts(ty: Type) -> bool {
    matches!(ty, Type::Model(_) | Type::Tuple(_) | Type::Array(_) | Type::Record(_))
}

fn check_multipart(pass: &Pass<'_>, body: PropertyId, types: &[&str], faults: &mut Vec<Fault>) {
    let (program, certainty, ty) = (pass.program, pass.certainty(), pass.program[body].ty);
    if let Some(other) = types.iter().find(|it| !MULTIPART_TYPES.contains(it)) {
        let wanted = MULTIPART_TYPES.join("` or `");
        let message = format!("A multipart body is sent as `{wanted}`, and not as `{other}`.");
        faults.push(Fault::new(ErrorCode::MultipartInvalidContentType, ty, message));
    }
    match ty {
        _ if !certainty.knows_members(ty) => {}
        Type::Model(id) => {
            for &property in &program[id].properties {
                let held = program[property].ty;
                let part = program.array_element(held).unwrap_or(held);
                if !certainty.is_vague(part)
                    && !program.has(part, Known::HttpPart)
                    && (!matches!(part, Type::Model(_)) || certainty.knows_members(part))
                {
                    let name = &program[property].name;
                    let message =
                        format!("The part `{name}` must be an `HttpPart`, or an array of one.");
                    faults.push(Fault::new(ErrorCode::MultipartPart, part, message));
                }
            }
        }
        _ if has_parts(ty) => {}
        _ => {
            let message = "A multipart body must be a model or a tuple.";
            faults.push(Fault::new(ErrorCode::MultipartModel, Type::Property(body), message));
        }
    }
}
