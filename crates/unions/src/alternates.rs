//! Which `@alternateType` the emitter uses for a type.

use tsp_unions_semantic::{Applied, AppliedId, Known, ProblemId, Program, Syntax, Type, limits};
use tsp_unions_syntax::ast::ExprKind;

use crate::payload::part_payload;
use crate::scopes::Languages;

/// Why the emitter accepts an `@alternateType`, and yet it does not stand for its target.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ignored {
    /// It is on a part of a multipart body.
    MultipartPart,
    /// It is on the `@body` property of a response.
    ResponseBody,
    /// It is on a union that operations split into separate responses.
    SplitResponses,
    /// It comes to a merge patch from the original. The emitter uses it there, but it is no patch.
    MergePatch,
}

/// Why an `@alternateType` is refused, and so stands for nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Flaw {
    /// It names a type that is not declared.
    Undeclared(ProblemId),
    /// It names no type at all.
    NoAlternate,
    /// Its target is `A | B` or `{ … }`, which no augment may have.
    OnExpression,
    /// It gives an external type, `{ identity: … }`, to a property.
    ExternalOnProperty,
}

/// Why an `@alternateType` on a type is refused, if it is.
pub fn flaw(program: &Program, target: Type, applied: &Applied) -> Option<Flaw> {
    let Some(alternate) = applied.arg(0) else { return Some(Flaw::NoAlternate) };
    let is_expression = |syntax| matches!(syntax, Syntax::Expr(file, expr) if matches!(program.ast(file)[expr].kind, ExprKind::Union(_) | ExprKind::Model(_)));
    match target {
        _ if program.header(target).is_some_and(|header| is_expression(header.syntax)) => {
            Some(Flaw::OnExpression)
        }
        Type::Property(_) if is_external(program, alternate) => Some(Flaw::ExternalOnProperty),
        _ => undeclared_in(program, alternate).map(Flaw::Undeclared),
    }
}

/// Whether an alternate names a type from outside the SDK.
fn is_external(program: &Program, alternate: Type) -> bool {
    let Type::Model(id) = alternate else { return false };
    let properties = || program[id].properties.iter().map(|&id| &program[id]);
    program[id].indexer.is_none()
        && properties().any(|property| property.name == "identity")
        && properties().all(|property| {
            matches!(property.ty, Type::String(_))
                && ["identity", "package", "minVersion"].contains(&property.name.as_str())
        })
}

/// A name that is surely not declared, among those that an alternate is written with.
fn undeclared_in(program: &Program, alternate: Type) -> Option<ProblemId> {
    let (mut next, mut pending) = (Some(alternate), Vec::new());
    for _ in 0..limits::MAX_DEPTH {
        match next? {
            Type::Unresolved(id) if program[id].undeclared => return Some(id),
            Type::Array(id) | Type::Record(id) => pending.push(program[id].ty),
            Type::Tuple(id) => pending.extend(&program[id].items),
            Type::Union(id) if program[id].is_expression() => pending.extend(&program[id].written),
            other => {
                let instance = program.header(other).and_then(|header| header.instance);
                pending.extend(instance.iter().flat_map(|&id| &program[id].args));
            }
        }
        next = pending.pop();
    }
    None
}

/// The use of a scoped decorator with one argument that wins on a type, for the project's language.
///
/// A use that names the language beats a use for all languages, in either order. A use with `!` cancels
/// the uses before it, except for the languages that it leaves out.
pub(crate) fn winner(program: &Program, ty: Type, known: Known) -> Option<AppliedId> {
    let ours = program.project().config.overlay.scope.as_str();
    let (mut named, mut general, mut excluded) = (None, None, false);
    for id in program.decorators_of_kind(ty, known) {
        if known == Known::AlternateType && flaw(program, ty, &program[id]).is_some() {
            continue;
        }
        match Languages::of(program, &program[id], 1) {
            Languages::All => general = Some(id),
            Languages::Listed { only, except } => {
                if !except.is_empty() {
                    (general, excluded) = (Some(id), except.contains(&ours));
                    named = named.filter(|_| excluded);
                }
                if only.contains(&ours) {
                    named = Some(id);
                }
            }
        }
    }
    named.or(general.filter(|_| !excluded))
}

/// The `@access`, `@clientName` or `@clientNamespace` that holds for a type in the project's language.
pub fn client_decorator(program: &Program, ty: Type, known: Known) -> Option<AppliedId> {
    winner(program, ty, known)
}

/// Whether a type is `HttpPart<T>` or an array of them.
pub(crate) fn is_part(program: &Program, ty: Type) -> bool {
    part_payload(program, program.array_element(ty).unwrap_or(ty)).is_some()
}
