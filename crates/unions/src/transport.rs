//! The ways in which a value travels other than as JSON, and which unions an overlay can send by each.

use tsp_unions_semantic::{Known, OperationId, Program, PropertyId, Type, UnionId};

use crate::analysis::Analysis;
use crate::classify::Verdict;
use crate::http::{effective_body, is_content_type, named_source, property_with};
use crate::kinds::object_model;
use crate::obstacle::Obstacle;
use crate::payload::part_payload;
use crate::responses::split;
use crate::shape::{JsonShape, json_shape, root_name};
use crate::slots::Form;
use crate::tags::string_values;

const PARAMETERS: &[Known] = &[Known::Query, Known::Header, Known::Path, Known::Cookie];
const BODIES: &[Known] = &[Known::Body, Known::BodyRoot, Known::MultipartBody];

/// Why an overlay for a union would change what `holder` sends, if it would.
pub(crate) fn obstacle(analysis: &Analysis, union: UnionId, holder: Type) -> Option<Obstacle> {
    let program = analysis.program();
    let is_unfit = |fits: fn(&Program, &Verdict) -> bool| !fits(program, &analysis.verdict(union));
    match holder {
        Type::Model(_) if part_payload(program, holder).is_some() => {
            is_unfit(fits_part).then_some(Obstacle::MultipartPart)
        }
        Type::Property(id) if program.decorator_among(holder, PARAMETERS).is_some() => {
            (!fits_parameter(program, &analysis.verdict(union), id)).then_some(Obstacle::Parameter)
        }
        Type::Property(id) if program.decorator_among(holder, BODIES).is_some() => {
            let is_text = program[id].ty == Type::Union(union)
                && !is_json(program, id, &analysis.verdict(union))
                && is_unfit(is_one_scalar);
            is_text.then_some(Obstacle::TextBody)
        }
        Type::Operation(id) => {
            let is_whole =
                program[id].returns == Type::Union(union) && !program[union].is_expression();
            let is_text = is_whole && !is_unfit(is_all_scalars) && is_unfit(is_one_scalar);
            is_text.then_some(Obstacle::TextBody)
        }
        _ => None,
    }
}

/// Whether a part, a property or an operation may hold a union with nothing but lists and other unions around it.
pub(crate) fn holds_bare(program: &Program, holder: Type, union: UnionId) -> bool {
    let mut pending = match holder {
        Type::Property(id)
            if program
                .decorator_among(holder, PARAMETERS)
                .or(program.decorator_among(holder, BODIES))
                .is_some() =>
        {
            vec![program[id].ty]
        }
        Type::Operation(id) => vec![program[id].returns],
        _ => part_payload(program, holder).into_iter().collect(),
    };
    let mut seen = rustc_hash::FxHashSet::default();
    while let Some(ty) = pending.pop() {
        match program.referent(ty) {
            Type::Union(id) if id == union => return true,
            Type::Union(id) if seen.insert(id) => pending.extend(&program[id].written),
            // In a part, a list is JSON.
            Type::Array(id) if matches!(holder, Type::Property(_)) => pending.push(program[id].ty),
            _ => {}
        }
    }
    false
}

/// Whether an overlay on a named union suits every use of it, since it reaches them all. `inner` is the
/// union that is to be fixed, which is the named one or lies inside it.
pub(crate) fn suits_all_uses(analysis: &Analysis, named: UnionId, inner: UnionId) -> bool {
    let mut suits = true;
    let is_exposed = |holder| analysis.graph.is_exposed(holder);
    analysis.graph.climb(Type::Union(named), is_exposed, |holder| {
        suits &= !holds_bare(analysis.program(), holder, inner)
            || obstacle(analysis, inner, holder).is_none();
        matches!(holder, Type::Union(_) | Type::Array(_) | Type::Variant(_))
    });
    suits
}

/// Whether a property is sent in a query, a header, a path or a cookie.
pub fn is_parameter(program: &Program, property: Type) -> bool {
    program.decorator_among(property, PARAMETERS).is_some()
}

/// Whether a parameter sends the items of a list in any other way than with commas between them.
pub fn is_exploded(program: &Program, property: Type) -> bool {
    let options = program.decorator_among(property, PARAMETERS).and_then(|applied| applied.arg(0));
    let option = |name| options.and_then(|options| program.field(options, name));
    option("explode") == Some(Type::Boolean(true))
        || option("style").is_some()
        || program.has(property, Known::Encode)
}

/// The array of `T | T[]`: the one component whose items can be each of the others.
pub fn array_form(program: &Program, verdict: &Verdict) -> Option<Type> {
    let mut arrays =
        verdict.components.iter().filter_map(|&ty| Some((ty, program.array_element(ty)?)));
    let (array, element) = arrays.next().filter(|_| arrays.next().is_none())?;
    let items: rustc_hash::FxHashSet<_> = crate::components(program, element).into_iter().collect();
    verdict.components.iter().all(|ty| *ty == array || items.contains(ty)).then_some(array)
}

/// The type that the emitter takes for the body of a request.
pub fn request_body(program: &Program, operation: OperationId) -> Option<Type> {
    let parameters = program[operation].parameters?;
    if let Some(body) = property_with(program, parameters, BODIES) {
        return Some(Type::Property(body));
    }
    let mut payload = program.all_properties(parameters);
    payload.retain(|&id| !is_parameter(program, Type::Property(id)));
    // A named model stands for the body only if it was spread whole, with nothing beside it.
    let named =
        named_source(program, &payload).filter(|&id| program[id].properties.len() == payload.len());
    (!payload.is_empty()).then(|| Type::Model(named.unwrap_or(parameters)))
}

/// The types that the emitter takes for the bodies of an operation's responses.
pub fn response_bodies(program: &Program, operation: OperationId) -> Vec<Type> {
    let returns = program[operation].returns;
    let responses = split(program, [returns].into_iter()).0;
    if matches!(returns, Type::Union(_)) && responses.iter().all(|(_, it)| it.is_plain) {
        return vec![returns];
    }
    let bodies = responses.iter().filter_map(|(_, response)| response.body);
    // A named union among the responses is one body, which its overlay replaces.
    let options = match returns {
        Type::Union(id) => &program[id].written[..],
        _ => &[],
    };
    let is_replaced =
        |ty: &Type| matches!(ty, Type::Union(_)) && program.has(*ty, Known::AlternateType);
    bodies
        .map(|body| effective_body(program, body))
        .chain(options.iter().copied().filter(is_replaced))
        .collect()
}

/// A part is written as JSON if it is a model, so a wrapper would put quotes around text.
fn fits_part(program: &Program, verdict: &Verdict) -> bool {
    let is_json = |&ty: &Type| match object_model(program, ty) {
        Some(model) => {
            !program.lineage(model).any(|id| program.has(Type::Model(id), Known::HttpFile))
        }
        None => matches!(json_shape(program, ty), JsonShape::Array | JsonShape::Object),
    };
    verdict.components.iter().all(is_json) || is_one_scalar(program, verdict)
}

/// A parameter is written with `ToString`, which gives one piece of text.
fn fits_parameter(program: &Program, verdict: &Verdict, property: PropertyId) -> bool {
    let is_header = program.has(Type::Property(property), Known::Header);
    let is_text = |ty: Type| match ty {
        // Outside JSON, these have other default encodings.
        Type::Scalar(id) => match root_name(program, id) {
            Some("bytes") | None => false,
            Some("utcDateTime" | "offsetDateTime") => !is_header,
            Some(_) => true,
        },
        _ => matches!(
            json_shape(program, ty),
            JsonShape::String | JsonShape::Number | JsonShape::Boolean
        ),
    };
    let has_lists =
        !is_exploded(program, Type::Property(property)) || array_form(program, verdict).is_some();
    let fits = |&ty: &Type| match program.array_element(ty) {
        Some(item) => has_lists && crate::components(program, item).into_iter().all(is_text),
        None => is_text(ty),
    };
    is_one_scalar(program, verdict) || verdict.components.iter().all(fits)
}

fn is_one_scalar(program: &Program, verdict: &Verdict) -> bool {
    matches!(&verdict.slots[..], [slot] if !matches!(slot.form, Form::Hierarchy(_)))
        && is_all_scalars(program, verdict)
}

fn is_all_scalars(program: &Program, verdict: &Verdict) -> bool {
    let is_scalar = |&ty: &Type| {
        matches!(
            json_shape(program, ty),
            JsonShape::String | JsonShape::Number | JsonShape::Boolean
        )
    };
    !verdict.slots.is_empty() && verdict.components.iter().all(is_scalar)
}

/// Whether a body may be JSON. With no content type of its own, a body of scalars is plain text.
fn is_json(program: &Program, body: PropertyId, verdict: &Verdict) -> bool {
    let is_header = |&id: &PropertyId| {
        program
            .decorator(Type::Property(id), Known::Header)
            .is_some_and(|it| is_content_type(program, id, it))
    };
    let header = program.all_properties(program[body].model).into_iter().find(is_header);
    match header.and_then(|id| string_values(program, program[id].ty)) {
        Some((types, is_open)) => is_open || types.iter().any(|it| it.contains("json")),
        None => !is_all_scalars(program, verdict),
    }
}
