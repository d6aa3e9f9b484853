//! Declarations that are made from themselves.
//!
//! The compiler reports a cycle once, at a place that depends on where it entered it. That is
//! taken to be the cycle's first declaration, or one that the same file names before that, so that
//! no other file can move the error.

use std::hash::Hash;

use rustc_hash::FxHashSet;
use tsp_unions_syntax::Span;
use tsp_unions_syntax::ast::{
    Ast, DeclKind, ExprId, ExprKind, MemberId, MemberKind, Signature, TemplatePart,
};

use super::ErrorCode;
use super::pass::Place;
use crate::*;

/// Reports a declaration that is the first of a cycle of bases, aliases or constants.
pub(super) fn check_declaration(place: Place<'_>, decl: DeclRef) {
    let program = place.program;
    let (code, verb) = match program[decl].kind {
        DeclKind::Model { .. } | DeclKind::Scalar { .. } | DeclKind::Union { .. } => {
            (ErrorCode::CircularBaseType, "is its own base")
        }
        DeclKind::Alias(_) => (ErrorCode::CircularAliasType, "is defined in terms of itself"),
        DeclKind::Const { .. } => (ErrorCode::CircularConst, "needs its own value"),
        _ => return,
    };
    if leads_to(sources(program, decl), decl, decl, |next| sources(program, next)) {
        let name = program.name_location(entrance(place, decl).unwrap_or(decl)).span;
        place.report(code, name, format!("{} {verb}.", place.quote(name)));
    }
}

/// The declaration of a cycle that the file names before it comes to the cycle's `first` one.
fn entrance(place: Place<'_>, first: DeclRef) -> Option<DeclRef> {
    let (program, start) = (place.program, place.program[first].span.start);
    place.pass.searches.take().then_some(())?;
    let reaches = |from, to| leads_to(sources(program, from), to, first, |it| sources(program, it));
    let earlier = place.ast.exprs.iter().filter(|(_, expr)| expr.span.end <= start);
    let named = earlier.filter_map(|(id, _)| program.declaration_of(place.file, id));
    named
        .filter(|other| other.file == first.file && *other >= first)
        .find(|&other| reaches(first, other) && reaches(other, first))
}

/// Reports the `is` of an operation if it closes a cycle.
pub(super) fn check_signature(place: Place<'_>, decl: DeclRef, source: ExprId) {
    let program = place.program;
    if let Some(first) = program.declaration_of(place.file, source)
        && leads_to(vec![first], decl, first, |next| sources(program, next))
    {
        let message =
            format!("{} takes its signature from itself.", place.quote(place.focus(source)));
        place.report(ErrorCode::CircularOpSignature, place.focus(source), message);
    }
}

/// Reports a spread in the model `decl` if it closes a cycle.
pub(super) fn check_spread(place: Place<'_>, decl: DeclRef, source: ExprId) {
    let program = place.program;
    let spread_by = |model: DeclRef| match &program[model].kind {
        DeclKind::Model { members, .. } => {
            let spread = |&member: &MemberId| match program.ast(model.file)[member].kind {
                MemberKind::Spread(expr) => program.declaration_of(model.file, expr),
                _ => None,
            };
            members.iter().filter_map(spread).collect()
        }
        _ => Vec::new(),
    };
    let is_incomplete = |ty| program.problem(ty).is_some();
    if program.type_of_declaration(decl).is_some_and(is_incomplete)
        && let Some(first) = program.declaration_of(place.file, source)
        && leads_to(vec![first], decl, first, spread_by)
    {
        let message = format!("{} is spread into itself.", place.quote(place.focus(source)));
        place.report(ErrorCode::SpreadModel, place.focus(source), message);
    }
}

/// Reports a property whose type is a property whose type, in the end, is the first again.
pub(super) fn check_property(place: Place<'_>, property: PropertyId, name: Span) {
    let program = place.program;
    let key = |id: PropertyId| (program[id].syntax, id);
    let held = |(_, id): (MemberRef, PropertyId)| match program[id].ty {
        Type::Property(next) => vec![key(next)],
        _ => Vec::new(),
    };
    if leads_to(held(key(property)), key(property), key(property), held) {
        place.report(
            ErrorCode::CircularProp,
            name,
            format!("{} has itself for its type.", place.quote(name)),
        );
    }
}

pub(super) fn check_constraint(place: Place<'_>, template: DeclRef, index: usize) {
    let params = &place.program[template].params;
    let needs = |index: usize| {
        let named = params[index].constraint.map(|expr| references(place.ast, expr, false));
        let needed = named.into_iter().flatten().flat_map(|(expr, span)| {
            // A use of the template itself needs the constraints of all its parameters.
            let is_template = place.program.declaration_of(place.file, expr) == Some(template);
            let text = place.program.text(place.location(span));
            (0..params.len()).filter(move |&other| is_template || params[other].name.text == text)
        });
        needed.collect()
    };
    if let Some(constraint) = params[index].constraint
        && leads_to(needs(index), index, index, needs)
    {
        let message = format!("The constraint of `{}` depends on itself.", params[index].name.text);
        place.report(ErrorCode::CircularConstraint, place.focus(constraint), message);
    }
}

/// The declarations of the same kind that the compiler must finish before one.
fn sources(program: &Program, decl: DeclRef) -> Vec<DeclRef> {
    let kind = &program[decl].kind;
    let exprs = match *kind {
        DeclKind::Model { is, extends, .. } => is.or(extends).into_iter().collect(),
        DeclKind::Scalar { extends, .. } | DeclKind::Union { extends, .. } => {
            extends.into_iter().collect()
        }
        DeclKind::Operation(Signature::Is(source)) => vec![source],
        DeclKind::Alias(value) | DeclKind::Const { value, .. } => {
            references(program.ast(decl.file), value, false)
                .into_iter()
                .map(|(expr, _)| expr)
                .collect()
        }
        _ => Vec::new(),
    };
    let named = exprs.into_iter().filter_map(|expr| program.declaration_of(decl.file, expr));
    named
        .filter(|&other| {
            std::mem::discriminant(&program[other].kind) == std::mem::discriminant(kind)
        })
        .collect()
}

/// Whether `goal` is among `pending` or what they lead to, without passing anything before `first`.
fn leads_to<T: Copy + Ord + Hash>(
    mut pending: Vec<T>,
    goal: T,
    first: T,
    next: impl Fn(T) -> Vec<T>,
) -> bool {
    let mut seen = FxHashSet::default();
    while let Some(node) = pending.pop().filter(|_| seen.len() <= limits::MAX_DEPTH as usize) {
        if node < first {
            continue;
        } else if node == goal {
            return true;
        } else if seen.insert(node) {
            pending.extend(next(node));
        }
    }
    false
}

/// The references in an expression, each with its path. Those in `{ … }` count only if asked for.
pub(super) fn references(ast: &Ast, root: ExprId, in_models: bool) -> Vec<(ExprId, Span)> {
    let (mut found, mut pending) = (Vec::new(), vec![root]);
    while let Some(expr) = pending.pop() {
        match &ast[expr].kind {
            ExprKind::Reference { path, args } => {
                found.push((expr, path.span()));
                pending.extend(args.iter().map(|arg| arg.value));
            }
            ExprKind::Union(items)
            | ExprKind::Intersection(items)
            | ExprKind::Tuple(items)
            | ExprKind::ArrayValue(items)
            | ExprKind::Call { args: items, .. } => pending.extend(items),
            ExprKind::Array(inner) | ExprKind::ValueOf(inner) | ExprKind::TypeOf(inner) => {
                pending.push(*inner)
            }
            ExprKind::ObjectValue(entries) => {
                pending.extend(entries.iter().map(|entry| entry.value))
            }
            ExprKind::Template(parts) => {
                pending.extend(parts.iter().filter_map(|part| match part {
                    TemplatePart::Expr(expr) => Some(*expr),
                    TemplatePart::Text(_) => None,
                }))
            }
            ExprKind::Model(members) if in_models => {
                pending.extend(members.iter().filter_map(|&member| match ast[member].kind {
                    MemberKind::Property { ty, .. } | MemberKind::Spread(ty) => Some(ty),
                    _ => None,
                }));
            }
            _ => {}
        }
    }
    found
}
