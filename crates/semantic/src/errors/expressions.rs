//! The walk over expressions, and whether each is the type or the value that its place needs.

use tsp_unions_project::Location;
use tsp_unions_syntax::ast::{ExprId, ExprKind, ObjectEntry, TemplatePart};

use super::entity::{Entity, Shape, Typed};
use super::names::{Role, check_path};
use super::pass::Place;
use super::{
    CompilerError, ErrorCode, QuickFix, calls, declarations, directives, models, templates,
};
use crate::check::with_stack;
use crate::*;

/// Reports what is wrong inside an expression, whatever its place needs, and says what it is.
pub(super) fn check(place: Place<'_>, expr: ExprId) -> Entity {
    let fails = place.pass.fails(|| with_stack(|| check_parts(place, expr)));
    match place.entity(expr) {
        // A value with an error in it is not looked at any further.
        Entity::Value(_) if fails => Entity::Unsure,
        Entity::Value(Typed { declared: declared @ Shape::Type(ty), exact })
            if declared != exact && !place.relation().fits(exact, ty) =>
        {
            Entity::Unsure
        }
        entity => entity,
    }
}

/// Only notes the names that an expression uses, since the compiler does not look at it.
pub(super) fn pass_over(place: Place<'_>, expr: ExprId) {
    place.pass.capture(|| _ = check(place, expr));
}

fn check_parts(place: Place<'_>, expr: ExprId) {
    let types = |items: &[ExprId]| items.iter().for_each(|&item| _ = expect_type(place, item));
    match &place.ast[expr].kind {
        ExprKind::Reference { path, args } => {
            if !place.is_in_instance() {
                check_path(place, path, Role::Reference);
            }
            templates::check_arguments(place, expr, args);
            directives::check_reference(place, expr);
        }
        ExprKind::Union(items) | ExprKind::Tuple(items) => types(items),
        ExprKind::Intersection(operands) => {
            types(operands);
            models::check_intersection(place, expr, operands);
        }
        &ExprKind::Array(element) => types(&[element]),
        ExprKind::Model(members) => {
            models::check_members(place, members, models::Sources::default())
        }
        &ExprKind::Declaration(decl) => {
            declarations::check_expression(
                place.undeprecated(),
                DeclRef { file: place.file, decl },
            );
        }
        ExprKind::Template(parts) => check_interpolation(place.undeprecated(), expr, parts),
        &ExprKind::ValueOf(inner) => _ = expect_type(place.undeprecated(), inner),
        &ExprKind::TypeOf(value) => check_type_of(place.undeprecated(), value),
        ExprKind::ObjectValue(entries) => check_entries(place.undeprecated(), entries),
        ExprKind::ArrayValue(items) => {
            items.iter().for_each(|&item| _ = expect_value(place.undeprecated(), item));
        }
        ExprKind::Call { callee, args } => calls::check(place.undeprecated(), expr, callee, args),
        ExprKind::FunctionType => declarations::check_parameters(place, place.ast[expr].span),
        _ => {}
    }
}

/// Checks an expression where a type belongs, and gives that type if it is sure.
pub(super) fn expect_type(place: Place<'_>, expr: ExprId) -> Option<Type> {
    let is_value = match check(place, expr) {
        Entity::Type(ty) => return Some(ty),
        Entity::Literal(shape) => return shape.as_type(place.program),
        Entity::Value(_) => true,
        entity => takes_values(place, entity),
    };
    if is_value {
        report_value(place, expr);
    }
    None
}

pub(super) fn report_value(place: Place<'_>, expr: ExprId) {
    let message =
        format!("{} is a value, and a type belongs here.", place.quote(place.ast[expr].span));
    place.report(ErrorCode::ValueInType, place.focus(expr), message);
}

/// Whether an entity is a template parameter whose constraint has `valueof`.
fn takes_values(place: Place<'_>, entity: Entity) -> bool {
    matches!(entity, Entity::Parameter(template, index)
        if place.certainty().constraint_of(template, index).is_some_and(|it| !it.values.is_empty()))
}

/// Checks an expression where a value belongs, and gives the types of that value if they are sure.
pub(super) fn expect_value(place: Place<'_>, expr: ExprId) -> Option<Typed> {
    let entity = check(place, expr);
    if let Some(value) = entity.value(place.program) {
        check_printable(place, expr);
        return Some(value);
    }
    match entity {
        Entity::Parameter(template, index) => {
            let constraint = place.certainty().constraint_of(template, index);
            if let Some(constraint) = constraint.filter(|it| it.types.is_empty()) {
                return constraint.values.first().map(|&ty| Shape::Type(ty).into());
            }
        }
        Entity::Literal(Shape::Type(ty))
            if place.certainty().is_vague(place.program.referent(ty)) =>
        {
            return None;
        }
        _ if entity == Entity::Unsure || entity.is_broken() => return None,
        _ => {}
    }
    report_type(place, expr);
    None
}

pub(super) fn report_type(place: Place<'_>, expr: ExprId) {
    let fix = QuickFix::to_value(place.program, place.file, expr);
    let message = match place.ast[expr].kind {
        ExprKind::Model(_) => "`{ }` is a type, and a value belongs here. Write `#{ }`.".to_owned(),
        ExprKind::Tuple(_) => "`[ ]` is a type, and a value belongs here. Write `#[ ]`.".to_owned(),
        _ => format!("{} is a type, and a value belongs here.", place.describe(expr)),
    };
    let mut error = place.error(ErrorCode::ExpectValue, place.focus(expr), message);
    error.fixes.extend(fix);
    place.pass.add(error);
}

/// Checks a default or the value of a constant against its type.
pub(super) fn expect_value_of(place: Place<'_>, expr: ExprId, ty: Option<Type>) {
    let (Some(value), Some(ty)) = (expect_value(place, expr), ty) else { return };
    if !matches!(ty, Type::Unresolved(_)) && check_fit(place, expr, value.declared, ty) {
        check_scalar_is_clear(place, expr, ty);
    }
}

/// Reports the reasons why what is written as `expr` does not fit a type.
pub(super) fn check_fit(place: Place<'_>, expr: ExprId, source: Shape, target: Type) -> bool {
    let extent = place.location(place.ast[expr].span);
    let errors = place.relation().explain(source, target, extent, place.focus(expr));
    let fits = errors.is_empty();
    let has_parts = !matches!(source, Shape::Text(_))
        && !matches!(source, Shape::Type(ty) if place.program.header(ty).is_none());
    if !(fits || has_parts && place.certainty().may_be_unfinished(target, place.owner)) {
        errors.into_iter().for_each(|error| place.pass.add(error));
    }
    fits
}

/// A literal must not fit two scalars of a union, since it has to become a value of one.
fn check_scalar_is_clear(place: Place<'_>, expr: ExprId, ty: Type) {
    let (Type::Union(union), Entity::Literal(literal)) = (ty, place.entity(expr)) else { return };
    let options = place.program[union].variants.iter().map(|&variant| place.program[variant].ty);
    let mut scalars = options.filter(|&option| {
        matches!(option, Type::Scalar(_))
            && !place.certainty().is_vague(option)
            && place.relation().fits(literal, option)
    });
    if let (Some(first), Some(second)) = (scalars.next(), scalars.next()) {
        let (span, name) = (place.ast[expr].span, place.program.display(first));
        let call = format!("{name}({})", place.program.text(place.location(span)));
        let message = format!(
            "{} fits both `{name}` and {}. Name one of them, as in `{name}(…)`.",
            place.quote(span),
            place.show(second)
        );
        place.pass.add(
            place
                .error(ErrorCode::AmbiguousScalarType, span, message)
                .with_fix(QuickFix::respell(span, &call)),
        );
    }
}

fn check_entries(place: Place<'_>, entries: &[ObjectEntry]) {
    for ObjectEntry { name, value } in entries {
        let exact = expect_value(place, *value).map(|value| value.exact);
        let is_other = |shape| match shape {
            Shape::Type(ty) => {
                place.program.header(ty).is_none()
                    && !matches!(ty, Type::Opaque | Type::Unknown | Type::Record(_))
            }
            Shape::Object(_) => false,
            Shape::Text(_) | Shape::List(_) => true,
        };
        if name.is_none() && exact.is_some_and(is_other) {
            let message = format!(
                "Only an object value can be spread here, and {} is none.",
                place.describe(*value)
            );
            place.report(ErrorCode::SpreadObject, place.focus(*value), message);
        }
    }
}

fn check_type_of(place: Place<'_>, value: ExprId) {
    match check(place, value) {
        Entity::Parameter(template, index)
            if place
                .certainty()
                .constraint_of(template, index)
                .is_none_or(|it| !it.types.is_empty()) =>
        {
            report_type(place, value);
        }
        Entity::Type(_) => report_type(place, value),
        _ => {}
    }
}

fn interpolated(parts: &[TemplatePart]) -> impl Iterator<Item = ExprId> {
    parts.iter().filter_map(|part| match part {
        TemplatePart::Expr(expr) => Some(*expr),
        TemplatePart::Text(_) => None,
    })
}

/// Literals count as types here.
fn check_interpolation(place: Place<'_>, expr: ExprId, parts: &[TemplatePart]) {
    let (mut has_type, mut has_value) = (false, false);
    for part in interpolated(parts) {
        match check(place, part) {
            Entity::Unsure => {}
            Entity::Value(value) => {
                has_value = true;
                if let Shape::Object(at) | Shape::List(at) = value.exact {
                    report_unprintable(place, part, at.location(place.program));
                }
            }
            entity @ Entity::Parameter(template, index) => {
                has_value |= takes_values(place, entity);
                has_type |= place
                    .certainty()
                    .constraint_of(template, index)
                    .is_none_or(|it| !it.types.is_empty());
            }
            Entity::Type(_) | Entity::Literal(_) => has_type = true,
        }
    }
    if has_type && has_value && !place.is_in_instance() {
        let message = "A string can hold values or types, but not both.";
        place.report(ErrorCode::MixedStringTemplate, place.ast[expr].span, message);
    }
}

/// A string that is used as a value can hold only strings, numbers and booleans.
pub(super) fn check_printable(place: Place<'_>, expr: ExprId) {
    let ExprKind::Template(parts) = &place.ast[expr].kind else { return };
    if matches!(place.entity(expr), Entity::Value(_)) {
        return;
    }
    for part in interpolated(parts) {
        let is_printable = match place.entity(part) {
            Entity::Type(ty) => matches!(ty, Type::Unresolved(_)),
            Entity::Literal(shape) => {
                !matches!(shape, Shape::Type(Type::EnumMember(_) | Type::Variant(_) | Type::Null))
            }
            entity @ Entity::Parameter(..) => takes_values(place, entity),
            Entity::Value(_) | Entity::Unsure => true,
        };
        if !is_printable {
            report_unprintable(place, part, place.location(place.focus(part)));
        }
    }
}

/// The compiler points at a value where it is written, which may be far from the string.
fn report_unprintable(place: Place<'_>, part: ExprId, at: Location) {
    let message =
        format!("{} has no text, so it cannot be part of a string value.", place.describe(part));
    let error = CompilerError::new(ErrorCode::NonLiteralStringTemplate, at.file, at.span, message);
    place.pass.add(error.blamed_on(place.location(place.focus(part))));
}
