//! Decorators that are unknown, on the wrong target, or given the wrong arguments.

use tsp_unions_syntax::Span;
use tsp_unions_syntax::ast::{Decorator, ExprKind, MemberId, Meta};

use super::arguments::{self, Parameters};
use super::entity::{Constraint, Entity, Written};
use super::names::{Role, check_path};
use super::pass::{Pass, Place};
use super::{ErrorCode, directives, expressions, libraries, standard};
use crate::*;

/// What a decorator is put on.
#[derive(Clone, Copy)]
pub(super) struct Target {
    pub ty: Type,
    /// The type of a property, which in an instance is not that of `ty`. `None` if it is unsure.
    pub held: Option<Type>,
}

/// Checks what is written before a member. `held` is the type of a property.
pub(super) fn check_member(place: Place<'_>, member: MemberId, held: Option<Type>) {
    let syntax = &place.ast[member];
    directives::check(place, &syntax.meta, syntax.name().map_or(syntax.span, |name| name.span));
    if !syntax.meta.decorators.is_empty() {
        check_all(
            place,
            &syntax.meta,
            place.program.type_of_member(MemberRef { file: place.file, member }),
            held,
        );
    }
}

pub(super) fn check_all(place: Place<'_>, meta: &Meta, target: Option<Type>, held: Option<Type>) {
    for decorator in &meta.decorators {
        match place.is_own() {
            true => check(place, decorator, decorator.span, target.map(|ty| Target { ty, held })),
            false => check_in_library(place, decorator),
        }
    }
}

/// What is evaluated of a library's decorators depends on the other files. Their syntax is enough
/// to tell where a template hands a type to a parameter that takes only values.
fn check_in_library(place: Place<'_>, decorator: &Decorator) {
    let (program, symbols) = (place.program, place.program.symbols());
    for (position, &arg) in decorator.args.iter().enumerate() {
        let Entity::Type(ty @ (Type::Unknown | Type::Scalar(_))) = place.entity(arg) else {
            continue;
        };
        let path = decorator.path.0.iter().map(|segment| segment.name.text.as_str());
        let lookup = symbols.lookup(place.file, place.scope);
        if let Found::One(Symbol::Decl(decl)) = symbols.find_path(lookup, path, NameKind::Decorator)
            && let ast = program.ast(decl.file)
            && let Some(list) = ast.parameters_of(program.name_location(decl).span)
            && let Some(wanted) = list.parameters.get(position + 1).and_then(|it| it.ty)
            && matches!(ast[wanted].kind, ExprKind::ValueOf(_))
        {
            let (name, ty) = (place.quote(decorator.path.span()), place.show(ty));
            let message = format!("{name} takes a value here, and is given the type {ty}.");
            place.report(ErrorCode::InvalidArgument, place.focus(arg), message);
        }
    }
}

/// `span` is that of the whole use. With no target, only the names in it are checked.
pub(super) fn check(place: Place<'_>, decorator: &Decorator, span: Span, target: Option<Target>) {
    let (place, program) = (place.undeprecated(), place.program);
    let mut symbol = None;
    if place.pass.fails(|| symbol = check_path(place, &decorator.path, Role::Decorator)) {
        return decorator.args.iter().for_each(|&arg| expressions::pass_over(place, arg));
    }
    let declared = match symbol {
        Some(Symbol::Decl(decl)) if !place.certainty().is_damaged(program.name_location(decl)) => {
            Some(decl)
        }
        _ => None,
    };
    let list = declared
        .and_then(|decl| program.ast(decl.file).parameters_of(program.name_location(decl).span));
    // An outline that gives the target no type has left the other parameters out.
    let is_outlined = declared.is_some_and(|decl| place.certainty().is_partial_outline(decl.file));
    let list = list.filter(|it| !is_outlined || it.parameters.iter().all(|it| it.ty.is_some()));
    let (Some(decl), Some([_, list @ ..]), Some(target)) =
        (declared, list.map(|it| &*it.parameters), target)
    else {
        return decorator.args.iter().for_each(|&arg| _ = expressions::check(place, arg));
    };

    let name = decorator.path.span();
    let mut is_valid = accepts(place.pass, decl, target.ty);
    if !is_valid {
        let wanted = arguments::describe(place, &target_constraint(place.pass, decl));
        let message = format!(
            "{} cannot be put on {}: it is for {wanted}.",
            place.quote(name),
            place.show(target.ty)
        );
        place.report(ErrorCode::DecoratorWrongTarget, span, message);
    }
    let parameters = Parameters { file: decl.file, list };
    is_valid &= parameters.check_count(place, decorator.args.len(), name, span);
    for (position, &arg) in decorator.args.iter().enumerate() {
        let Some(constraint) = parameters.constraint(place, position) else {
            expressions::pass_over(place, arg);
            continue;
        };
        let entity = expressions::check(place, arg);
        is_valid &= !entity.is_broken()
            && arguments::check(place, arg, entity, &constraint, place.focus(arg));
        if constraint.types.is_empty() && matches!(entity, Entity::Literal(_)) {
            expressions::check_printable(place, arg);
        }
    }

    if is_valid && !place.is_generic() && (place.is_in_instance() || !program.is_generic(target.ty))
    {
        if let Some(reason) = directives::deprecation(&program[decl].meta) {
            directives::warn(place, span, name, reason);
        }
        let name = program.text(program.name_location(decl));
        let used = standard::Use { place, name, args: &decorator.args, span, target };
        match program.namespace_of(decl) == program.symbols().standard() {
            true => used.check(),
            false => libraries::check(used, decl),
        }
    }
}

pub(super) fn accepts(pass: &Pass<'_>, decorator: DeclRef, target: Type) -> bool {
    let wanted = target_constraint(pass, decorator).types;
    match (target, &*wanted) {
        // The compiler checks the decorators of a union before it has any variant that might not fit.
        (Type::Union(_), [only]) if pass.relation.reflected_kind(*only).is_none() => true,
        (Type::Union(_), [_, _, ..]) => true,
        _ => pass.relation.fits_any(target.into(), &wanted),
    }
}

fn target_constraint(pass: &Pass<'_>, decorator: DeclRef) -> Constraint {
    let list =
        pass.program.ast(decorator.file).parameters_of(pass.program.name_location(decorator).span);
    match list.and_then(|list| list.parameters.first()?.ty) {
        Some(expr) => pass.certainty().constraint(Written { file: decorator.file, expr }),
        None => Constraint::any_type(),
    }
}
