//! `#suppress` and `#deprecated`.

use tsp_unions_project::Severity;
use tsp_unions_syntax::Span;
use tsp_unions_syntax::ast::{Directive, ExprId, Meta};

use super::entity::Entity;
use super::pass::{Pass, Place};
use super::{CompilerError, ErrorCode, QuickFix};
use crate::*;

/// Checks the directives before something that is named at `name`.
pub(super) fn check(place: Place<'_>, meta: &Meta, name: Span) {
    for (index, directive) in meta.directives.iter().enumerate() {
        let Some(argument) = directive.args.first() else { continue };
        let mut earlier =
            meta.directives[..index].iter().filter(|it| it.name.text == directive.name.text);
        if directive.name.text == "suppress" {
            if earlier.any(|it| it.args.first().is_some_and(|code| code.text == argument.text)) {
                let message = format!("`{}` is suppressed here already.", argument.text);
                place.report(ErrorCode::DuplicateSuppression, directive.span, message);
            }
        } else if !place.program.text(place.location(argument.span)).starts_with('"') {
            let message = "`#deprecated` needs its reason as a string.";
            place.report(ErrorCode::InvalidDeprecationArgument, argument.span, message);
        } else if earlier.next().is_some() {
            place.report(
                ErrorCode::DuplicateDeprecation,
                name,
                "This has more than one `#deprecated`.",
            );
        }
    }
}

/// The reason that `#deprecated` gives.
pub(super) fn deprecation(meta: &Meta) -> Option<&str> {
    let directive = meta.directives.iter().find(|directive| directive.name.text == "deprecated")?;
    Some(&directive.args.first()?.text)
}

/// Warns of a reference to something deprecated.
pub(super) fn check_reference(place: Place<'_>, expr: ExprId) {
    if place.is_deprecated || place.is_in_instance() {
        return;
    }
    let program = place.program;
    let named = program.declaration_of(place.file, expr);
    let reason = match place.entity(expr) {
        Entity::Type(ty) => {
            named.and_then(|decl| deprecation(&program[decl].meta)).or_else(|| of_type(program, ty))
        }
        Entity::Literal(shape) if named.is_none() => {
            shape.as_type(program).and_then(|ty| of_type(program, ty))
        }
        _ => None,
    };
    if let Some(reason) = reason {
        warn(place, place.focus(expr), place.focus(expr), reason);
    }
}

/// Warns of a call of a scalar that is deprecated.
pub(super) fn check_call(place: Place<'_>, scalar: Type, name: Span) {
    if let Some(reason) = of_type(place.program, scalar) {
        warn(place, name, name, reason);
    }
}

/// Reports the use, at `span`, of what is named at `name`.
pub(super) fn warn(place: Place<'_>, span: Span, name: Span, reason: &str) {
    let message = format!("{} is deprecated: {reason}", place.quote(name));
    let text = place.program.project().file(place.file).document.text();
    let error = place.error(ErrorCode::Deprecated, span, message);
    place.pass.add(match suppression(place, text, span) {
        Some(fix) => error.with_fix(fix),
        None => error,
    });
}

/// Puts `#suppress` before the innermost member or declaration around some text that starts a line.
fn suppression(place: Place<'_>, text: &str, span: Span) -> Option<QuickFix> {
    let members = place.ast.members.values().map(|member| member.span);
    let owners = members.chain(place.ast.decls.values().map(|decl| decl.span));
    let indent = |owner: Span| {
        let line = text[..owner.start as usize].rsplit(['\n', '\r']).next()?;
        line.trim_start().is_empty().then_some((owner.start, line))
    };
    place.pass.searches.take().then_some(())?;
    let (start, indent) = owners.filter(|owner| owner.contains(span)).filter_map(indent).max()?;
    let edit = (Span::empty(start), format!("#suppress \"deprecated\" \"\"\n{indent}"));
    Some(QuickFix {
        id: "suppress".into(),
        title: "Suppress the warning".into(),
        edits: vec![edit],
    })
}

/// What extends a deprecated model or scalar is deprecated too.
fn of_type(program: &Program, ty: Type) -> Option<&str> {
    let base = |&ty: &Type| match ty {
        Type::Model(id) if program[id].is.is_none() => program[id].base.map(Type::Model),
        Type::Scalar(id) => program[id].base.map(Type::Scalar),
        _ => None,
    };
    std::iter::successors(Some(ty), base).find_map(|ty| deprecation(program.meta(ty)?.1))
}

/// The errors of a pass without the warnings that are suppressed. To suppress an error is one more.
pub(super) fn apply_suppressions(pass: &Pass<'_>) -> Vec<CompilerError> {
    let directives = &pass.program.ast(pass.file).directives;
    let mut kept = Vec::new();
    for error in pass.take_errors() {
        let around = directives.iter().filter(|(owner, directive)| {
            owner.contains(error.location.span)
                && error.elsewhere.is_none()
                && names(directive, error.code)
        });
        match around.min_by_key(|(owner, _)| owner.len()) {
            None => kept.push(error),
            Some((_, directive)) if error.code.severity() == Severity::Error => {
                let message = format!(
                    "`{}` is an error, and only warnings can be suppressed.",
                    error.code.name()
                );
                kept.push(CompilerError::new(
                    ErrorCode::SuppressError,
                    pass.file,
                    directive.span,
                    message,
                ));
                kept.push(error);
            }
            Some(_) => {}
        }
    }
    kept
}

fn names(directive: &Directive, code: ErrorCode) -> bool {
    let short = |name: &'_ str| name.strip_prefix("@typespec/").unwrap_or(name).to_owned();
    directive.name.text == "suppress"
        && directive.args.first().is_some_and(|first| short(&first.text) == short(code.name()))
}
