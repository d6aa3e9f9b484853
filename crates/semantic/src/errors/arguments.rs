//! Whether the arguments of a decorator, a template or a call are what its parameters accept.

use tsp_unions_project::FileId;
use tsp_unions_syntax::Span;
use tsp_unions_syntax::ast::{ExprId, ExprKind, Parameter};

use super::entity::{Constraint, Entity, Shape, Written};
use super::pass::Place;
use super::{ErrorCode, expressions};
use crate::*;

/// The parameters of a `dec`, `fn` or `init`, without a decorator's target.
#[derive(Clone, Copy)]
pub(super) struct Parameters<'a> {
    pub file: FileId,
    pub list: &'a [Parameter],
}

impl Parameters<'_> {
    /// Reports too many or too few arguments. False if there are too few.
    pub fn check_count(self, place: Place<'_>, given: usize, callee: Span, at: Span) -> bool {
        let least = self.list.iter().filter(|it| !it.optional && !it.rest).count();
        let most = Some(self.list.len()).filter(|_| self.list.last().is_none_or(|last| !last.rest));
        if given < least || most.is_some_and(|most| given > most) {
            let plural = if most.unwrap_or(least) == 1 { "" } else { "s" };
            let wanted = match most {
                Some(0) => "no".to_owned(),
                Some(most) if most == least => most.to_string(),
                Some(most) => format!("{least} to {most}"),
                None => format!("at least {least}"),
            };
            let message = format!(
                "{} takes {wanted} argument{plural}, and is given {given}.",
                place.quote(callee)
            );
            place.report(ErrorCode::InvalidArgumentCount, at, message);
        }
        given >= least
    }

    /// What the argument at some position must be. `None` if no parameter takes it.
    pub fn constraint(self, place: Place<'_>, position: usize) -> Option<Constraint> {
        let parameter = self.list.get(position).or(self.list.last().filter(|last| last.rest))?;
        let Some(expr) = parameter.ty else { return Some(Constraint::any_type()) };
        let constraint = place.certainty().constraint(Written { file: self.file, expr });
        Some(if parameter.rest { constraint.of_elements(place.program) } else { constraint })
    }
}

/// Reports an argument that a constraint does not accept, at `at`. True if it is accepted.
pub(super) fn check(
    place: Place<'_>,
    expr: ExprId,
    entity: Entity,
    constraint: &Constraint,
    at: Span,
) -> bool {
    if constraint.types.is_empty()
        && let Entity::Type(ty) = entity
        && let Some(literal) = type_literal(place, expr, ty)
    {
        expressions::report_type(place, literal);
        return false;
    }
    let is_accepted = accepts(place, constraint, entity);
    if !is_accepted {
        let message = format!(
            "{} does not fit this parameter, which takes {}.{}",
            place.describe(expr),
            describe(place, constraint),
            detail(place, expr, entity, constraint),
        );
        place.report(ErrorCode::InvalidArgument, at, message);
    }
    is_accepted
}

/// The `{ … }` or `[ … ]` that a type is written as, here or in an alias of this file.
pub(super) fn type_literal(place: Place<'_>, expr: ExprId, ty: Type) -> Option<ExprId> {
    let is_model =
        |file, expr: ExprId| matches!(place.program.ast(file)[expr].kind, ExprKind::Model(_));
    match (ty, place.program.header(ty).map(|header| header.syntax)) {
        (Type::Tuple(_), _) => Some(expr),
        (_, Some(Syntax::Expr(file, written))) if is_model(file, written) => {
            Some(if file == place.file { written } else { expr })
        }
        _ => None,
    }
}

pub(super) fn accepts(place: Place<'_>, constraint: &Constraint, entity: Entity) -> bool {
    let (program, relation) = (place.program, place.relation());
    let is_type = |shape| relation.fits_any(shape, &constraint.types);
    let is_value = |shape| relation.fits_any(shape, &constraint.values);
    match entity {
        Entity::Unsure => true,
        Entity::Type(ty) => {
            is_type(ty.into())
                || !constraint.types.is_empty() && place.certainty().may_be_empty(ty, place.owner)
        }
        Entity::Value(value) => is_value(value.declared),
        Entity::Literal(shape) => {
            let held = match shape {
                Shape::Type(variant @ Type::Variant(_)) => program.referent(variant).into(),
                _ => shape,
            };
            is_value(shape) || is_type(shape) || held != shape && (is_value(held) || is_type(held))
        }
        Entity::Parameter(template, index) => {
            let own = place
                .certainty()
                .constraint_of(template, index)
                .unwrap_or_else(Constraint::any_type);
            match own.types.is_empty() || constraint.types.is_empty() {
                false => own.types.iter().all(|&ty| is_type(ty.into())),
                true => !own.values.is_empty() && own.values.iter().all(|&ty| is_value(ty.into())),
            }
        }
    }
}

/// "`A` or a value of `B`"
pub(super) fn describe(place: Place<'_>, constraint: &Constraint) -> String {
    let types = constraint.types.iter().map(|&ty| match ty {
        Type::Unknown => "a type".to_owned(),
        _ => place.show(ty),
    });
    let values = constraint.values.iter().map(|&ty| match ty {
        Type::Unknown => "a value".to_owned(),
        _ => format!("a value of {}", place.show(ty)),
    });
    types.chain(values).collect::<Vec<_>>().join(" or ")
}

/// A further sentence on what is wrong inside an object value.
fn detail(place: Place<'_>, expr: ExprId, entity: Entity, constraint: &Constraint) -> String {
    let (Entity::Value(value), [ty]) = (entity, &*constraint.values) else { return String::new() };
    let span = place.ast[expr].span;
    let errors = place.relation().explain(value.declared, *ty, place.location(span), span);
    let inner = errors
        .into_iter()
        .find(|it| it.code != ErrorCode::Unassignable || it.location.span != span);
    inner.map(|error| format!(" {}", error.message)).unwrap_or_default()
}
