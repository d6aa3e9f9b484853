//! The responses of an operation, and their status codes.

use rustc_hash::FxHashSet;

use super::endpoints::Endpoint;
use super::payload::{Message, Payload};
use super::{ErrorCode, Fault, bodies};
use crate::errors::pass::Pass;
use crate::*;

const RESPONSE: Message<'_> =
    Message { is_request: false, phases: Some(&["Read"]), variables: &[] };

/// What is surely wrong with them. `seen` has the types that earlier operations return.
pub(super) fn check(
    pass: &Pass<'_>,
    endpoint: &Endpoint<'_>,
    seen: &mut FxHashSet<Type>,
) -> Vec<Fault> {
    let (program, mut all) = (pass.program, Vec::new());
    let mut pending = vec![program[endpoint.operation].returns];
    while let Some(ty) = pending.pop() {
        match ty {
            _ if !seen.insert(ty) => {}
            Type::Union(id) if !program.has(ty, Known::Discriminated) => {
                pending.extend(program[id].variants.iter().map(|&variant| program[variant].ty));
            }
            Type::Model(_) => {
                let mut payload = Payload::new(pass, ty, RESPONSE);
                let mut faults = std::mem::take(&mut payload.faults);
                faults.extend(bodies::check(pass, &payload, endpoint.verb != Some("head")));
                faults.extend(check_status(pass, &payload));
                if !faults.is_empty() && payload.is_sure(pass) {
                    all.extend(faults);
                }
            }
            _ => {}
        }
    }
    all
}

fn check_status(pass: &Pass<'_>, payload: &Payload) -> Vec<Fault> {
    let mut faults = Vec::new();
    for (index, placed) in payload.placed_by(Known::StatusCode).enumerate() {
        if index == 1 {
            let message = "A response can have only one property with `@statusCode`.";
            faults.push(Fault::new(ErrorCode::MultipleStatusCodes, payload.root, message));
        }
        let property = Type::Property(placed.property);
        if !may_be_status(pass, property) {
            let message = "A status code must be a number from 100 to 599, a union of such numbers, \
                or an `int32` with `@minValue` and `@maxValue` on the property.";
            faults.push(Fault::new(ErrorCode::StatusCodeInvalid, property, message));
        }
    }
    faults
}

fn may_be_status(pass: &Pass<'_>, property: Type) -> bool {
    let program = pass.program;
    let is_code = |code: f64| code.fract() == 0.0 && (100.0..600.0).contains(&code);
    let is_range = |bounded, scalar| {
        pass.certainty().is_vague(scalar)
            || pass.relation.extends(scalar, "int32")
                && [Known::MinValue, Known::MaxValue].iter().all(|&it| program.has(bounded, it))
    };
    let (mut pending, mut seen) = (vec![property], FxHashSet::default());
    while let Some(ty) = pending.pop() {
        match ty {
            _ if pass.certainty().is_vague(ty) || !seen.insert(ty) => {}
            Type::Number(number) if is_code(number.get()) => {}
            Type::String(text) if leading_number(&program[text]).is_none_or(is_code) => {}
            Type::Scalar(_) if is_range(ty, ty) => {}
            Type::Union(id) => {
                pending.extend(program[id].variants.iter().map(|&it| program[it].ty))
            }
            Type::Property(id) => match program[id].ty {
                scalar @ Type::Scalar(_) if !is_range(ty, scalar) => return false,
                Type::Scalar(_) => {}
                held => pending.push(held),
            },
            _ => return false,
        }
    }
    true
}

/// The library reads the digits that a string starts with. With none, this is zero.
/// `None` for a start that it may read in another way.
fn leading_number(text: &str) -> Option<f64> {
    let end = text.find(|c: char| !c.is_ascii_digit()).unwrap_or(text.len());
    let is_unusual = text.starts_with(|c: char| c == '+' || c.is_whitespace());
    (!is_unusual).then(|| text[..end].parse().unwrap_or(0.0))
}
