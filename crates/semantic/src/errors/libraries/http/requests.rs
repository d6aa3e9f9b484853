//! The verb, the path and the parameters of an operation.

use super::endpoints::Endpoint;
use super::payload::{Message, Payload, wire_name};
use super::{ErrorCode, Fault, bodies, uri};
use crate::errors::pass::Pass;
use crate::*;

pub(super) struct Request<'a> {
    pub verb: &'a str,
    /// The route, with the path parameters that it does not name after it. `None` if it is not known.
    pub path: Option<String>,
    pub payload: Payload,
}

impl<'a> Request<'a> {
    /// With no verb, an operation is a `POST` if it would then have a body, and else a `GET`.
    pub fn of(pass: &Pass<'_>, endpoint: &Endpoint<'a>) -> Option<Self> {
        let program = pass.program;
        let parameters = Type::Model(program[endpoint.operation].parameters?);
        let variables: Vec<_> = uri::variables(&endpoint.template).collect();
        let payload_for = |verb| {
            let phases = Some(phases(verb)).filter(|_| !endpoint.chooses_visibility);
            let message = Message { is_request: true, phases, variables: &variables };
            Payload::new(pass, parameters, message)
        };
        let mut verb = endpoint.verb.unwrap_or("post");
        let mut payload = payload_for(verb);
        if endpoint.verb.is_none() && !bodies::has_body(program, &payload) {
            payload.is_sure(pass).then_some(())?;
            (verb, payload) = ("get", payload_for("get"));
        }
        Some(Self { verb, path: path(program, endpoint, &payload), payload })
    }

    /// Takes what is surely wrong with it.
    pub fn take_faults(&mut self, pass: &Pass<'_>, endpoint: &Endpoint<'_>) -> Vec<Fault> {
        let (program, mut faults) = (pass.program, std::mem::take(&mut self.payload.faults));
        faults.extend(bodies::check(pass, &self.payload, true));
        let is_given = |name: &str| {
            [Known::Path, Known::Query].into_iter().any(|place| {
                let mut placed = self.payload.placed_by(place);
                placed.any(|it| name_in_route(program, it.property) == Some(name))
            })
        };
        // The library also accepts a name that is percent-encoded.
        for name in uri::variables(&endpoint.template).map(|variable| variable.name) {
            if !is_given(name) && !name.contains('%') {
                let operation = Type::Operation(endpoint.operation);
                let message =
                    format!("The route has `{{{name}}}`, but the operation has no such parameter.");
                faults.push(Fault::new(ErrorCode::MissingUriParam, operation, message));
            }
        }
        if faults.is_empty() || self.payload.is_sure(pass) { faults } else { Vec::new() }
    }
}

/// The phases of the lifecycle whose properties a verb sends.
fn phases(verb: &str) -> &'static [&'static str] {
    match verb {
        "post" => &["Create"],
        "put" => &["Create", "Update"],
        "patch" => &["Update"],
        "delete" => &["Delete"],
        _ => &["Query"],
    }
}

fn name_in_route(program: &Program, property: PropertyId) -> Option<&str> {
    let is_path = program.has(Type::Property(property), Known::Path);
    wire_name(program, property, if is_path { Known::Path } else { Known::Query })
}

fn path(program: &Program, endpoint: &Endpoint<'_>, payload: &Payload) -> Option<String> {
    let mut template = endpoint.template.clone();
    for placed in payload.placed_by(Known::Path).filter(|placed| !placed.is_in_route) {
        let (property, name) = (placed.property, name_in_route(program, placed.property)?);
        if uri::variables(&template).any(|variable| variable.name == name) {
            continue;
        }
        let options = program.decorator(Type::Property(property), Known::Path)?.arg(0);
        let option = |key| program.field(options?, key);
        let is_segment = match option("style") {
            Some(style) => program.string(style)? == "path",
            None => false,
        };
        let brings_slash = program[property].optional
            || is_segment && option("allowReserved") != Some(Type::Boolean(true));
        uri::append(&mut template, &format!("{{{}{name}}}", if brings_slash { "/" } else { "" }));
    }
    Some(uri::path(&template))
}
