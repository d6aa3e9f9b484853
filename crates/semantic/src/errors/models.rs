//! What a model is made from, and its properties: repeated, overridden, or unfit for its indexer.

use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::SmolStr;
use tsp_unions_syntax::Span;
use tsp_unions_syntax::ast::{DeclKind, ExprId, ExprKind, MemberId, MemberKind};

use super::declarations::report_kind;
use super::entity::Entity;
use super::expressions::{expect_type, expect_value, expect_value_of};
use super::pass::Place;
use super::{CompilerError, ErrorCode, cycles, decorators};
use crate::*;

/// What a model has before its own members.
#[derive(Clone, Copy, Default)]
pub(super) struct Sources {
    decl: Option<DeclRef>,
    is: Option<Type>,
    base: Option<Type>,
}

pub(super) fn check(
    place: Place<'_>,
    decl: DeclRef,
    is: Option<ExprId>,
    extends: Option<ExprId>,
    members: &[MemberId],
) {
    let is = is.and_then(|source| check_source(place, source, ErrorCode::IsModel));
    let base = match is {
        Some(Type::Model(source)) => place.program[source].base.map(Type::Model),
        _ => extends.and_then(|source| check_source(place, source, ErrorCode::ExtendModel)),
    };
    check_members(place, members, Sources { decl: Some(decl), is, base });
}

/// To the compiler, a reference with a syntax error in it is no model.
pub(super) fn check_damaged(place: Place<'_>, kind: &DeclKind) {
    let &DeclKind::Model { is: Some(source), .. } = kind else { return };
    let span = place.ast[source].span;
    if place
        .ast
        .errors
        .iter()
        .any(|error| span.start < error.span.start && error.span.start < span.end)
    {
        place.report(
            ErrorCode::IsModel,
            span,
            "A model can only copy a named model, and this has a syntax error.",
        );
    }
}

/// Checks what follows `is` or `extends`.
fn check_source(place: Place<'_>, source: ExprId, code: ErrorCode) -> Option<Type> {
    let rule = if code == ErrorCode::IsModel {
        "A model can only copy a named model"
    } else {
        "A model can only extend a named model"
    };
    if !matches!(place.ast[source].kind, ExprKind::Reference { .. } | ExprKind::Array(_)) {
        report_kind(place, code, source, rule);
        return None;
    }
    let ty = expect_type(place, source);
    let is_refused = match ty {
        Some(Type::Model(id)) => {
            place.program[id].header.name.is_none()
                && place.certainty().knows_members(Type::Model(id))
        }
        Some(Type::Array(_) | Type::Record(_)) => false,
        Some(Type::Unresolved(_)) => code == ErrorCode::IsModel,
        Some(_) => true,
        None => match place.entity(source) {
            Entity::Value(_) => code == ErrorCode::IsModel,
            entity => matches!(entity, Entity::Parameter(..)),
        },
    };
    if is_refused {
        report_kind(place, code, source, rule);
    }
    ty.filter(|_| !is_refused)
}

/// A property that is written in a model, or that a spread brings.
struct Added<'a> {
    name: &'a SmolStr,
    ty: Option<Type>,
    optional: bool,
    /// Its name, or the spread.
    span: Span,
    /// Its type, or the spread.
    type_span: Span,
}

pub(super) fn check_members(place: Place<'_>, members: &[MemberId], sources: Sources) {
    let program = place.program;
    let indexer =
        [sources.is, sources.base].into_iter().flatten().find_map(|ty| indexer_of(program, ty));
    // Each name, with the property that it is a copy of if the compiler binds that late.
    let mut names = FxHashMap::with_capacity_and_hasher(members.len(), Default::default());
    if let Some(Type::Model(id)) = sources.is.filter(|&ty| place.certainty().knows_members(ty)) {
        let copies = program[id].properties.iter();
        names.extend(copies.map(|&it| (&program[it].name, (!program[it].bound).then_some(it))));
    }
    let add = |added: Added<'_>, earlier: Option<Option<PropertyId>>| {
        if let Some(indexer) = indexer {
            check_against_indexer(place, &added, indexer);
        }
        if let Some(late) = earlier {
            report_repeat(place, &added, late);
        } else if let Some(Type::Model(base)) = sources.base {
            check_override(place, &added, base);
        }
    };
    for &id in members {
        let member = &place.ast[id];
        match member.kind {
            MemberKind::Property { ref name, optional, ty, default } => {
                let held = check_property(place, id, ty, default);
                let added = Added {
                    name: &name.text,
                    ty: held,
                    optional,
                    span: name.span,
                    type_span: place.focus(ty),
                };
                add(added, names.insert(&name.text, None));
            }
            MemberKind::Spread(source) => {
                sources.decl.into_iter().for_each(|decl| cycles::check_spread(place, decl, source));
                for property in check_spread(place, source) {
                    let Property { name, ty, optional, bound, model, .. } = &program[property];
                    let is_late = !bound || place.type_of(source) != Some(Type::Model(*model));
                    let added = Added {
                        name,
                        ty: Some(*ty),
                        optional: *optional,
                        span: member.span,
                        type_span: member.span,
                    };
                    add(added, names.insert(name, is_late.then_some(property)).map(|_| None));
                }
            }
            _ => {}
        }
    }
}

/// If the earlier property comes by way of a template's argument, or from the base of what is
/// spread, the compiler binds it late, and points at where that one is written.
fn report_repeat(place: Place<'_>, added: &Added<'_>, late: Option<PropertyId>) {
    let repeat = place.location(added.span);
    let first = late.and_then(|id| place.program.location(Type::Property(id)));
    let (at, message) = match first {
        Some(at) => (at, format!("A model copies `{}`, and has one of its own too.", added.name)),
        None => (repeat, format!("There is a property `{}` already.", added.name)),
    };
    let mut error = CompilerError::new(ErrorCode::DuplicateProperty, at.file, at.span, message);
    if at.file == repeat.file && at != repeat {
        error.related.push((repeat, "The other property".to_owned()));
    }
    place.pass.add(error.blamed_on(repeat));
}

/// Gives the type of the property, if it is sure.
fn check_property(
    place: Place<'_>,
    member: MemberId,
    ty: ExprId,
    default: Option<ExprId>,
) -> Option<Type> {
    let held = expect_type(place, ty);
    match (default, place.entity(ty)) {
        (None, _) => {}
        // No value fits a parameter, since its argument may be any narrower type.
        (Some(default), Entity::Parameter(..)) => {
            if expect_value(place.undeprecated(), default).is_some()
                && !matches!(place.entity(default), Entity::Parameter(..))
            {
                let message = format!(
                    "{} does not fit every argument for {}.",
                    place.describe(default),
                    place.describe(ty)
                );
                place.report(ErrorCode::Unassignable, place.focus(default), message);
            }
        }
        (Some(default), _) => expect_value_of(place, default, held),
    }
    if let (Some(Type::Property(_)), Some(name)) = (held, place.ast[member].name())
        && let Some(Type::Property(id)) =
            place.program.type_of_member(MemberRef { file: place.file, member })
    {
        cycles::check_property(place, id, name.span);
    }
    decorators::check_member(place, member, held);
    held
}

/// Gives the properties that a spread surely brings.
fn check_spread(place: Place<'_>, source: ExprId) -> Vec<PropertyId> {
    match expect_type(place, source) {
        None | Some(Type::Unresolved(_) | Type::Record(_)) => Vec::new(),
        Some(ty @ Type::Model(_)) if place.program.array_element(ty).is_none() => {
            sure_properties(place, ty)
        }
        Some(_) => {
            report_kind(
                place,
                ErrorCode::SpreadModel,
                source,
                "Only a model with properties can be spread",
            );
            Vec::new()
        }
    }
}

fn sure_properties(place: Place<'_>, ty: Type) -> Vec<PropertyId> {
    // A model that holds a spread of itself is spread while it is half made.
    let is_sure = place.certainty().knows_members(ty) && place.owner != Some(ty);
    let mut properties = if is_sure { place.relation().properties(ty) } else { Vec::new() };
    // A name that the model itself repeats is reported there.
    let mut names = FxHashSet::with_capacity_and_hasher(properties.len(), Default::default());
    properties.retain(|&id| names.insert(&place.program[id].name));
    properties
}

/// The array or record that a model is, or has for a base.
fn indexer_of(program: &Program, ty: Type) -> Option<Type> {
    match ty {
        Type::Array(_) | Type::Record(_) => Some(ty),
        Type::Model(id) => program.lineage(id).find_map(|id| program[id].indexer),
        _ => None,
    }
}

/// The type of a property, if it surely does not fit.
fn misfit(place: Place<'_>, added: &Added<'_>, wanted: Type) -> Option<Type> {
    let fits = |ty: Type| {
        place.relation().fits(ty.into(), wanted) || place.certainty().may_be_empty(ty, place.owner)
    };
    added.ty.filter(|&ty| !fits(ty))
}

fn check_against_indexer(place: Place<'_>, added: &Added<'_>, indexer: Type) {
    let Type::Record(element) = indexer else {
        return place.report(
            ErrorCode::NoArrayProperties,
            added.span,
            "An array cannot have properties.",
        );
    };
    let wanted = place.program[element].ty;
    if let Some(ty) = misfit(place, added, wanted)
        && !place.certainty().may_be_unfinished(wanted, place.owner)
    {
        let message = format!(
            "Every property of this record must fit {}, and `{}` is {}.",
            place.show(wanted),
            added.name,
            place.show(ty)
        );
        place.report(ErrorCode::IncompatibleIndexer, added.type_span, message);
    }
}

fn check_override(place: Place<'_>, added: &Added<'_>, base: ModelId) {
    let program = place.program;
    let Some(overridden) = program.property(base, added.name) else { return };
    let Property { ty: wanted, optional, model, .. } = program[overridden];
    let message = match misfit(place, added, wanted) {
        Some(ty) => format!("{}, which does not fit {}", place.show(ty), place.show(wanted)),
        None if added.optional && !optional => "optional, but it is required".to_owned(),
        None => return,
    };
    let is_broken =
        [added.ty, Some(wanted)].iter().any(|ty| matches!(ty, Some(Type::Unresolved(_))));
    if place.certainty().knows_members(Type::Model(base))
        && (is_broken || !place.certainty().may_be_unfinished(Type::Model(base), place.owner))
    {
        let message = format!(
            "`{}` is {message} in the base {}.",
            added.name,
            place.show(Type::Model(model))
        );
        let mut error = place.error(ErrorCode::OverridePropertyMismatch, added.span, message);
        error.related.extend(
            program
                .location(Type::Property(overridden))
                .map(|at| (at, "The base's property".to_owned())),
        );
        place.pass.add(error);
    }
}

/// The operands themselves have been checked.
pub(super) fn check_intersection(place: Place<'_>, expr: ExprId, operands: &[ExprId]) {
    let (program, span) = (place.program, place.focus(expr));
    let known: Vec<_> =
        operands.iter().filter_map(|&operand| Some((operand, place.type_of(operand)?))).collect();
    let mut names = FxHashSet::default();
    for &(operand, ty) in &known {
        if program.array_element(ty).is_some() {
            place.report(
                ErrorCode::IntersectInvalidIndex,
                place.focus(operand),
                "An array cannot be part of an intersection.",
            );
        } else if !matches!(ty, Type::Model(_) | Type::Record(_)) {
            report_kind(
                place,
                ErrorCode::IntersectNonModel,
                operand,
                "Only a model can be part of an intersection",
            );
        }
        for property in sure_properties(place, ty) {
            let Property { name, ty: held, optional, .. } = &program[property];
            if !names.insert(name) {
                let message =
                    format!("More than one part of the intersection has a property `{name}`.");
                place.report(ErrorCode::IntersectDuplicateProperty, span, message);
                continue;
            }
            let added = Added { name, ty: Some(*held), optional: *optional, span, type_span: span };
            let others = known.iter().filter(|&&(_, other)| {
                other != ty && place.relation().record_element(other).is_some()
            });
            let indexers = others.filter_map(|&(_, other)| indexer_of(program, other));
            indexers
                .filter(|&it| Some(it) != indexer_of(program, ty))
                .for_each(|it| check_against_indexer(place, &added, it));
        }
    }
}
