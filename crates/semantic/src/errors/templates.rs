//! The parameters of a template, the arguments of a use, and what those arguments do in its body.

use tsp_unions_project::Origin;
use tsp_unions_syntax::Span;
use tsp_unions_syntax::ast::{Decl, DeclKind, ExprId, ExprKind, TemplateArg, TemplateParam};

use super::entity::{Constraint, Entity, Written};
use super::pass::{Place, Template};
use super::{
    ErrorCode, QuickFix, arguments, cycles, declarations, expressions, libraries, spelling,
};
use crate::*;

/// How many templates deep the arguments of a use are followed.
const MAX_INSTANCE_DEPTH: u32 = 6;

/// `place` is inside the template.
pub(super) fn check_parameters(place: Place<'_>, template: DeclRef) {
    let params = &place.program[template].params;
    let outer = Place { template: place.template.and_then(|own| own.outer), ..place };
    for (index, TemplateParam { name, constraint, default }) in params.iter().enumerate() {
        if params.iter().filter(|other| other.name.text == name.text).nth(1).is_some() {
            let message = format!("The template has more than one parameter `{}`.", name.text);
            place.report(ErrorCode::DuplicateSymbol, name.span, message);
        }
        if outer.parameter(&name.text).is_some() {
            let message = format!("`{}` hides the interface's parameter of that name.", name.text);
            place.report(ErrorCode::Shadow, name.span, message);
        }
        if let Some(constraint) = *constraint {
            check_constraint(place, constraint);
            cycles::check_constraint(place, template, index);
        }
        let Some(default) = *default else { continue };
        let entity = expressions::check(place, default);
        let is_later = |&(_, span): &(ExprId, Span)| {
            params[index..]
                .iter()
                .any(|param| place.program.text(place.location(span)) == param.name.text)
        };
        if let Some((_, span)) =
            cycles::references(place.ast, default, true).into_iter().find(is_later)
        {
            let message = format!(
                "A default can use only the parameters before it, and not {}.",
                place.quote(span)
            );
            place.report(ErrorCode::InvalidTemplateDefault, span, message);
        } else if let Some(constraint) = place.certainty().constraint_of(template, index)
            && !entity.is_broken()
            && !arguments::accepts(place, &constraint, entity)
        {
            let wanted = arguments::describe(place, &constraint);
            let message =
                format!("The default does not fit `{}`, which takes {wanted}.", name.text);
            place.report(ErrorCode::Unassignable, place.focus(default), message);
        }
    }
}

/// Checks what follows `extends`, or the type of a parameter.
pub(super) fn check_constraint(place: Place<'_>, expr: ExprId) {
    match &place.ast[expr].kind {
        ExprKind::Union(options) => {
            options.iter().for_each(|&option| check_constraint(place, option))
        }
        _ => _ = expressions::expect_type(place, expr),
    }
}

/// Runs after the body of the template has been checked.
pub(super) fn check_unused(place: Place<'_>, template: DeclRef) {
    let params = &place.program[template].params;
    for (index, param) in params.iter().enumerate() {
        if !place.pass.usage.borrow().parameters.contains(&(template, index)) {
            let message = format!("The template does not use `{}`.", param.name.text);
            let mut error =
                place.error(ErrorCode::UnusedTemplateParameter, param.name.span, message);
            error.fixes.extend(
                removal(place, &place.program[template], index)
                    .map(|span| QuickFix::remove("Remove the parameter", span)),
            );
            place.pass.add(error);
        }
    }
}

/// The text of a parameter with one comma, or of the whole list if it is the only one.
fn removal(place: Place<'_>, template: &Decl, index: usize) -> Option<Span> {
    let (text, params) =
        (place.program.project().file(place.file).document.text(), &template.params);
    if let Some(next) = params.get(index + 1) {
        return Some(Span::new(params[index].name.span.start, next.name.span.start));
    }
    let TemplateParam { name, constraint, default } = &params[index];
    let end =
        default.or(*constraint).map_or(name.span.end, |expr| place.ast[expr].span.end) as usize;
    let closer = (end + text[end..].find('>')?) as u32;
    let opener = text[..name.span.start as usize].rfind(if index == 0 { '<' } else { ',' })? as u32;
    Some(Span::new(opener, closer + u32::from(index == 0)))
}

/// Checks the arguments of a reference, and reports a template that lacks some.
pub(super) fn check_arguments(place: Place<'_>, expr: ExprId, args: &[TemplateArg]) {
    let program = place.program;
    let named = place.is_own().then(|| program.declaration_of(place.file, expr)).flatten();
    let Some(template) = named.filter(|&decl| !program[decl].params.is_empty()) else {
        if !args.is_empty() {
            check_stray_arguments(place, expr, args, named);
        }
        return;
    };
    if place.certainty().is_damaged(program.name_location(template)) {
        return args.iter().for_each(|arg| _ = expressions::check(place, arg.value));
    }
    let mut entities = Vec::with_capacity(args.len());
    for (index, arg) in match_arguments(place, expr, args, template).into_iter().enumerate() {
        let param = &program[template].params[index];
        entities.push(match arg {
            Some(arg) => check_argument(place, arg, constraint(place, template, index, &entities)),
            None if param.default.is_some() => default_of(place, template, index, &entities),
            None => {
                let name = place.focus(expr);
                let message =
                    format!("{} needs an argument for `{}`.", place.quote(name), param.name.text);
                place.report(ErrorCode::InvalidTemplateArgs, name, message);
                stand_in(place, place.certainty().constraint_of(template, index).as_ref())
            }
        });
    }
    libraries::azure::check_operation(place, expr, template, &entities);
    check_instance(place, template, &entities, place.focus(expr));
}

/// What the default of a parameter gives it, unless that is built from an earlier argument.
fn default_of(place: Place<'_>, template: DeclRef, index: usize, earlier: &[Entity]) -> Entity {
    let (program, params) = (place.program, &place.program[template].params);
    let is_own = program.project().file(template.file).origin.is_project();
    let Some(expr) = params[index].default.filter(|_| is_own) else { return Entity::Unsure };
    let default = Written { file: template.file, expr };
    if let ExprKind::Reference { path, .. } = &default.syntax(program).kind
        && let [only] = &*path.0
        && let Some(other) = params.iter().position(|param| param.name.text == only.name.text)
    {
        return earlier.get(other).copied().unwrap_or(Entity::Unsure);
    }
    match place.certainty().entity(default) {
        Entity::Type(ty) if matches!(ty, Type::Unresolved(_)) || program.is_generic(ty) => {
            Entity::Unsure
        }
        entity => entity,
    }
}

fn check_stray_arguments(
    place: Place<'_>,
    expr: ExprId,
    args: &[TemplateArg],
    named: Option<DeclRef>,
) {
    let is_plain = match named {
        Some(decl) => {
            !matches!(place.program[decl].kind, DeclKind::Const { .. } | DeclKind::Function { .. })
                && !place.certainty().is_damaged(place.program.name_location(decl))
        }
        None => !matches!(place.entity(expr), Entity::Unsure | Entity::Type(Type::Unresolved(_))),
    };
    if is_plain {
        let message =
            format!("{} is no template, so it takes no arguments.", place.quote(place.focus(expr)));
        return place.report(ErrorCode::InvalidTemplateArgs, place.focus(expr), message);
    }
    // The compiler skips the arguments of a name that it does not know, but they may use a parameter.
    let errors =
        place.pass.capture(|| args.iter().for_each(|arg| _ = expressions::check(place, arg.value)));
    if !place.entity(expr).is_broken() {
        errors.into_iter().for_each(|error| place.pass.add(error));
    }
}

/// The argument for each parameter.
fn match_arguments<'a>(
    place: Place<'_>,
    expr: ExprId,
    args: &'a [TemplateArg],
    template: DeclRef,
) -> Vec<Option<&'a TemplateArg>> {
    let params = &place.program[template].params;
    let mut matched = vec![None; params.len()];
    let report =
        |span, message: String| place.report(ErrorCode::InvalidTemplateArgs, span, message);
    let mut has_named = false;
    for (position, arg) in args.iter().enumerate() {
        let Some(name) = &arg.name else {
            if has_named {
                report(
                    place.ast[arg.value].span,
                    "After a named argument, every argument needs a name.".into(),
                );
            }
            match matched.get_mut(position) {
                Some(slot) => *slot = slot.or(Some(arg)),
                None => {
                    let (name, count) = (place.focus(expr), params.len());
                    report(
                        name,
                        format!(
                            "{} is given {} arguments, and takes no more than {count}.",
                            place.quote(name),
                            args.len()
                        ),
                    );
                }
            }
            continue;
        };
        has_named = true;
        match params.iter().position(|param| param.name.text == name.text) {
            Some(index) if matched[index].is_none() => matched[index] = Some(arg),
            Some(_) => report(name.span, format!("`{}` has an argument already.", name.text)),
            None => {
                let message =
                    format!("{} has no parameter `{}`.", place.quote(place.focus(expr)), name.text);
                let error = place.error(ErrorCode::InvalidTemplateArgs, name.span, message);
                place.pass.add(spelling::suggest(
                    error,
                    &name.text,
                    params.iter().map(|it| it.name.text.as_str()),
                ));
            }
        }
    }
    matched
}

/// In `<A, B extends A>`, the argument for `A` is what constrains `B`.
fn constraint(
    place: Place<'_>,
    template: DeclRef,
    index: usize,
    earlier: &[Entity],
) -> Option<Constraint> {
    let Some(mut constraint) = place.certainty().constraint_of(template, index) else {
        // An abridged outline may have left the constraint out.
        let anything = Constraint { values: [Type::Unknown].into(), ..Constraint::any_type() };
        return place.certainty().is_partial_outline(template.file).then_some(anything);
    };
    let params = &place.program[template].params;
    let ast = place.program.ast(template.file);
    if let ExprKind::Reference { path, .. } = &ast[params[index].constraint?].kind
        && let [only] = &*path.0
        && let Some(other) = params.iter().position(|param| param.name.text == only.name.text)
        && let Some(&Entity::Type(ty)) = earlier.get(other)
    {
        constraint.types[0] = ty;
    }
    Some(constraint)
}

/// What an argument gives its parameter.
fn check_argument(place: Place<'_>, arg: &TemplateArg, constraint: Option<Constraint>) -> Entity {
    let entity = expressions::check(place, arg.value);
    let value = place.with_parentheses(place.ast[arg.value].span);
    let span = arg.name.as_ref().map_or(value, |name| name.span.cover(value));
    let is_accepted = match (&constraint, entity) {
        (Some(constraint), _) => arguments::check(place, arg.value, entity, constraint, span),
        (None, Entity::Value(_)) => {
            let message = format!(
                "{} is a value, and a parameter takes one only if its constraint has `valueof`.",
                place.quote(value)
            );
            place.report(ErrorCode::ValueInType, span, message);
            false
        }
        (None, _) => true,
    };
    let takes_only_values = constraint.as_ref().is_some_and(|it| it.types.is_empty());
    match (is_accepted, entity) {
        (true, _) if !entity.is_broken() => entity,
        (true, _) if constraint.is_some() => Entity::Unsure,
        (_, Entity::Type(ty))
            if takes_only_values && arguments::type_literal(place, arg.value, ty).is_some() =>
        {
            Entity::Unsure
        }
        _ => stand_in(place, constraint.as_ref()),
    }
}

/// What the compiler gives a parameter in place of an argument that is missing or refused.
fn stand_in(place: Place<'_>, constraint: Option<&Constraint>) -> Entity {
    match constraint.map_or(&[][..], |constraint| &constraint.types) {
        [] => Entity::Type(Type::Unknown),
        &[ty @ (Type::Unknown | Type::Scalar(_) | Type::Model(_))]
            if !place.certainty().is_vague(ty) && !place.program.is_generic(ty) =>
        {
            Entity::Type(ty)
        }
        _ => Entity::Unsure,
    }
}

/// Checks the body of a template again, and reports what is wrong only with these arguments.
fn check_instance(place: Place<'_>, decl: DeclRef, entities: &[Entity], name: Span) {
    let (pass, program) = (place.pass, place.program);
    let depth = place.template.map_or(0, |template| template.depth) + 1;
    let is_outline = program.project().file(decl.file).origin == Origin::Builtin
        && program.namespace_of(decl) != program.symbols().standard();
    let is_open = place.is_generic()
        && entities.iter().any(|it| match it {
            Entity::Type(ty) => program.is_generic(*ty),
            other => matches!(other, Entity::Parameter(..) | Entity::Unsure),
        });
    let has_body = !matches!(program.text(program.name_location(decl)), "Array" | "Record");
    if is_outline
        || is_open
        || !has_body
        || depth > MAX_INSTANCE_DEPTH
        || !has_no_outer_parameters(program, decl)
        || !pass.instances.take()
    {
        return;
    }
    let errors_with = |arguments| {
        let template = Template { decl, arguments, depth, outer: None };
        let inside = Place {
            template: Some(&template),
            owner: place.owner,
            ..Place::new(pass, decl.file, program[decl].scope)
        };
        pass.capture(|| declarations::check_body(inside, decl))
    };
    let mut errors = errors_with(Some(entities));
    errors.retain(|error| error.code.severity() == tsp_unions_project::Severity::Error);
    if errors.is_empty() {
        return;
    }
    let unsure = vec![Entity::Unsure; entities.len()];
    let is_own = program.project().file(decl.file).origin.is_project();
    let usage = pass.usage.take();
    let in_any_case = errors_with((!is_own).then_some(&unsure));
    pass.usage.replace(usage);
    errors.retain(|error| {
        !in_any_case.iter().any(|it| (it.code, it.location) == (error.code, error.location))
    });
    for mut error in errors {
        if error.location.file == place.file {
            error.related.push((place.location(name), "The use of the template".to_owned()));
        } else if error.elsewhere.is_none() {
            error.message = format!("In the template {}: {}", place.quote(name), error.message);
        }
        pass.add(error.blamed_on(place.location(name)));
    }
}

/// False for an operation of an interface that is a template too, whose arguments are not known here.
fn has_no_outer_parameters(program: &Program, decl: DeclRef) -> bool {
    if !matches!(program[decl].kind, DeclKind::Operation(_)) || program.is_statement(decl) {
        return true;
    }
    let is_own = program.project().file(decl.file).origin.is_project();
    matches!(program.type_of_declaration(decl), Some(Type::Operation(id))
        if is_own && program[id].interface.is_some_and(|it| program[it].params.is_empty()))
}
