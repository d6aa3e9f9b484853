//! The targets of `@@` statements.

use tsp_unions_syntax::ast::{Augment, DeclKind, ExprKind};

use super::decorators::{self, Target};
use super::entity::Written;
use super::names::{Role, check_path};
use super::pass::Place;
use super::{ErrorCode, directives};
use crate::*;

pub(super) fn check(place: Place<'_>, augment: &Augment) {
    let (program, ExprKind::Reference { path, args }) =
        (place.program, &place.ast[augment.target].kind)
    else {
        return;
    };
    if !place.is_sound(augment.span) {
        return;
    }
    directives::check(place, &augment.meta, augment.span);
    let named = check_path(place, path, Role::AugmentTarget);
    let ty = program.type_of(place.file, augment.target).unwrap_or(Type::Opaque);
    let is_resolved = !matches!(ty, Type::Unresolved(_));
    let is_anonymous = program.header(ty).is_some_and(|header| match header.syntax {
        Syntax::Expr(file, expr) => {
            matches!(program.ast(file)[expr].kind, ExprKind::Model(_) | ExprKind::Intersection(_))
        }
        Syntax::Decl(_) => false,
    });
    let is_whole = program.declaration_of(place.file, augment.target).map(Symbol::Decl) == named;
    let refusal = match named.map(|symbol| aliased(place, symbol)) {
        Some(_) if !args.is_empty() => Some("an instance of a template"),
        Some(Aliased::Instance) if is_resolved => {
            Some("an instance of a template, or a part of one")
        }
        Some(Aliased::Expression) if is_whole => Some("an alias of a type that has no name"),
        _ if is_anonymous && !place.certainty().is_vague(ty) => Some("a type that has no name"),
        _ => None,
    };
    if let Some(what) = refusal {
        let message = format!(
            "{} is {what}, which cannot be augmented.",
            place.quote(place.ast[augment.target].span)
        );
        place.report(ErrorCode::AugmentDecoratorTarget, path.span(), message);
    }

    // The compiler passes over an augment whose target it does not find before it has any types.
    let (is_bound, held, owner) = match ty {
        Type::Property(id) => {
            (program[id].bound, Some(program[id].ty), Type::Model(program[id].model))
        }
        _ => (program.location(ty).is_some(), None, ty),
    };
    let is_constant = matches!(named, Some(Symbol::Decl(decl)) if matches!(program[decl].kind, DeclKind::Const { .. }));
    let place = Place { owner: Some(owner), ..place };
    if is_bound && !is_constant && refusal.is_none() {
        let held = held.filter(|&held| !place.certainty().is_vague(held));
        decorators::check(place, &augment.decorator, augment.span, Some(Target { ty, held }));
    } else {
        place.pass.capture(|| decorators::check(place, &augment.decorator, augment.span, None));
    }
}

/// What a name stands for, through any aliases.
enum Aliased {
    Instance,
    Expression,
    /// A declaration, or something that is not known.
    Other,
}

fn aliased(place: Place<'_>, symbol: Symbol) -> Aliased {
    let program = place.program;
    let Symbol::Decl(mut decl) = symbol else { return Aliased::Other };
    for _ in 0..limits::MAX_DEPTH {
        let DeclKind::Alias(expr) = program[decl].kind else { break };
        if !program[decl].params.is_empty() || place.certainty().is_partial_outline(decl.file) {
            break;
        }
        let value = Written { file: decl.file, expr };
        match (&value.syntax(program).kind, program.declaration_of(decl.file, expr)) {
            (ExprKind::Reference { args, .. }, Some(_)) if !args.is_empty() => {
                return Aliased::Instance;
            }
            (ExprKind::Reference { .. }, Some(next)) => decl = next,
            (
                ExprKind::Reference { .. }
                | ExprKind::Call { .. }
                | ExprKind::Declaration(_)
                | ExprKind::Error,
                _,
            ) => break,
            _ => return Aliased::Expression,
        }
    }
    Aliased::Other
}
