//! Calls: of a scalar, of one of its constructors, and of a function.

use tsp_unions_syntax::Span;
use tsp_unions_syntax::ast::{DeclKind, ExprId, Path};

use super::arguments::{self, Parameters};
use super::entity::{Entity, Shape};
use super::expressions::{self, check_fit, expect_value};
use super::names::{Role, check_path, constructors};
use super::pass::Place;
use super::{ErrorCode, directives};
use crate::*;

pub(super) fn check(place: Place<'_>, expr: ExprId, callee: &Path, args: &[ExprId]) {
    let (program, Some(last)) = (place.program, callee.0.last()) else { return };
    if place.is_in_instance() {
        return;
    }
    check_path(place, callee, Role::Reference);
    let call = Call { place, span: place.ast[expr].span, name: last.name.span, args };
    let named =
        program.declaration_of(place.file, expr).filter(|decl| program[*decl].params.is_empty());
    match (named, program.holder_of(place.file, &last.name)) {
        (Some(decl), _) => match (&program[decl].kind, program.type_of_declaration(decl)) {
            (DeclKind::Function { .. }, _) => call.check_function(decl),
            (_, Some(ty))
                if place.certainty().is_vague(ty) || matches!(ty, Type::Unresolved(_)) =>
            {
                call.walk()
            }
            (DeclKind::Scalar { .. } | DeclKind::Alias(_), Some(ty @ Type::Scalar(_))) => {
                directives::check_call(place, ty, callee.span());
                call.check_scalar(ty)
            }
            _ => call.refuse(),
        },
        (None, Some(Type::Scalar(scalar))) => {
            let found = constructors(program, scalar).find(|(_, name)| name.text == last.name.text);
            match found
                .and_then(|(file, name)| Some((file, program.ast(file).parameters_of(name.span)?)))
            {
                Some((file, list)) => {
                    call.check_constructor(Parameters { file, list: &list.parameters })
                }
                None => call.walk(),
            }
        }
        (None, Some(holder @ (Type::Enum(_) | Type::Model(_))))
            if !matches!(program.type_of(place.file, expr), Some(Type::Unresolved(_)))
                && !program.is_generic(holder) =>
        {
            call.refuse();
        }
        _ => match (&*callee.0, place.parameter(&last.name.text)) {
            ([_], Some((template, index)))
                if program[template.decl].params[index].constraint.is_none() =>
            {
                call.refuse()
            }
            _ => call.walk(),
        },
    }
}

#[derive(Clone, Copy)]
struct Call<'a> {
    place: Place<'a>,
    span: Span,
    /// The last name of what is called.
    name: Span,
    args: &'a [ExprId],
}

impl Call<'_> {
    /// Checks only what is inside the arguments.
    fn walk(self) {
        self.args.iter().for_each(|&arg| _ = expressions::check(self.place, arg));
    }

    fn refuse(self) {
        let message = format!(
            "{} cannot be called: it is no scalar, constructor or function.",
            self.place.quote(self.name)
        );
        self.place.report(ErrorCode::NonCallable, self.name, message);
    }

    /// `int32(1)`
    fn check_scalar(self, scalar: Type) {
        let (place, name) = (self.place, self.place.quote(self.name));
        let primitives = [("string", "string"), ("numeric", "number"), ("boolean", "boolean")];
        let Some((_, wanted)) =
            primitives.into_iter().find(|(base, _)| place.relation().extends(scalar, base))
        else {
            let message = format!(
                "{name} is no string, number or boolean, so a value of it needs one of its constructors."
            );
            return place.report(ErrorCode::NamedInitRequired, self.name, message);
        };
        let message = format!("{name} takes exactly one {wanted}.");
        let &[arg] = self.args else {
            return place.report(ErrorCode::InvalidPrimitiveInit, self.name, message);
        };
        let Some(value) = expect_value(place, arg) else { return };
        let given = match value.exact {
            exact if exact.is_string() => "string",
            Shape::Type(Type::Number(_)) => "number",
            Shape::Type(Type::Boolean(_)) => "boolean",
            Shape::Type(Type::Null | Type::EnumMember(_)) | Shape::Object(_) | Shape::List(_) => "",
            _ => return,
        };
        if given == wanted {
            check_fit(place, arg, value.declared, scalar);
        } else {
            place.report(ErrorCode::InvalidPrimitiveInit, place.focus(arg), message);
        }
    }

    /// `utcDateTime.fromISO("…")`, whose parameters take values without saying `valueof`.
    fn check_constructor(self, parameters: Parameters<'_>) {
        let place = self.place;
        parameters.check_count(place, self.args.len(), self.name, self.span);
        for (position, &arg) in self.args.iter().enumerate() {
            let Some(mut constraint) = parameters.constraint(place, position) else { break };
            constraint.values.extend(constraint.types.drain(..));
            if let Some(value) = expect_value(place, arg) {
                arguments::check(place, arg, Entity::Value(value), &constraint, place.focus(arg));
            }
        }
    }

    fn check_function(self, function: DeclRef) {
        let (place, program) = (self.place, self.place.program);
        let name = program.name_location(function);
        let Some(list) = program.ast(function.file).parameters_of(name.span) else {
            return self.walk();
        };
        let parameters = Parameters { file: function.file, list: &list.parameters };
        if !parameters.check_count(place, self.args.len(), self.name, self.span) {
            return;
        }
        for (position, &arg) in self.args.iter().enumerate() {
            let Some(constraint) = parameters.constraint(place, position) else { break };
            match (expressions::check(place, arg), &*constraint.types, &*constraint.values) {
                (entity, ..)
                    if entity.is_broken() || arguments::accepts(place, &constraint, entity) => {}
                (Entity::Value(_), _, []) => expressions::report_value(place, arg),
                (Entity::Type(_), [], _) => expressions::report_type(place, arg),
                (Entity::Type(ty), [wanted], []) => _ = check_fit(place, arg, ty.into(), *wanted),
                (Entity::Literal(shape), [wanted], []) => _ = check_fit(place, arg, shape, *wanted),
                (entity, ..) => {
                    _ = arguments::check(place, arg, entity, &constraint, place.focus(arg))
                }
            }
        }
        let is_typeref = program.text(name) == "typeref"
            && program.namespace_of(function) == program.symbols().standard();
        if is_typeref && !place.is_generic() {
            super::declarations::require_feature(
                place,
                "typeref",
                ErrorCode::TyperefDisabled,
                self.span,
            );
        }
    }
}
