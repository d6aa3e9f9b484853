//! What the decorators of the standard library check beyond their signatures.

use std::borrow::Cow;

use tsp_unions_syntax::Span;
use tsp_unions_syntax::ast::ExprId;

use super::decorators::Target;
use super::entity::Shape;
use super::expressions::check_fit;
use super::pass::Place;
use super::{ErrorCode, discriminators};
use crate::*;

const COMPARABLE: &[&str] =
    &["numeric", "utcDateTime", "offsetDateTime", "plainDate", "plainTime", "duration"];

/// The decorators that the compiler warns of when one declaration has two.
const SINGLE: &[&str] = &[
    "defaultVisibility",
    "doc",
    "encode",
    "error",
    "format",
    "maxItems",
    "maxLength",
    "maxValue",
    "maxValueExclusive",
    "mediaTypeHint",
    "minItems",
    "minLength",
    "minValue",
    "minValueExclusive",
    "parameterVisibility",
    "pattern",
    "secret",
    "service",
];

const MEDIA_KINDS: &[&str] = &[
    "application",
    "audio",
    "example",
    "font",
    "image",
    "message",
    "model",
    "multipart",
    "text",
    "video",
];

/// A use of a decorator that fits its signature.
#[derive(Clone, Copy)]
pub(super) struct Use<'a> {
    pub place: Place<'a>,
    pub name: &'a str,
    pub args: &'a [ExprId],
    pub span: Span,
    pub target: Target,
}

impl<'a> Use<'a> {
    pub fn check(self) {
        self.check_repeats();
        match self.name {
            "format" | "pattern" => _ = self.require_scalar(&["string"], "a string"),
            "minLength" | "maxLength" if self.require_scalar(&["string"], "a string") => {
                self.check_range()
            }
            "minItems" | "maxItems" if self.require_array() => self.check_range(),
            "minValue" | "maxValue" | "minValueExclusive" | "maxValueExclusive" => {
                self.check_bound()
            }
            "offset" | "pageIndex" | "pageSize" => {
                _ = self
                    .require("a number", false, |ty| self.place.relation().extends(ty, "numeric"))
            }
            "pageItems" => {
                _ = self
                    .require("an array", false, |ty| self.place.program.array_element(ty).is_some())
            }
            "key" => self.check_key(),
            "encode" => self.check_encoding(),
            "encodedName" | "mediaTypeHint" => self.check_media_type(),
            "example" => self.check_example(),
            "opExample" => self.check_operation_example(),
            "overload" => self.check_overload(),
            "discriminated" => discriminators::check_union(self),
            "defaultVisibility" => self.check_default_visibility(),
            "parameterVisibility" | "returnTypeVisibility" if self.args.is_empty() => {
                self.report(
                    ErrorCode::OperationVisibilityConstraintEmpty,
                    "needs at least one visibility",
                );
            }
            _ => {}
        }
    }

    /// `predicate` is the rest of a sentence about the decorator.
    pub fn report(self, code: ErrorCode, predicate: &str) {
        self.place.report(code, self.span, format!("`@{}` {predicate}.", self.name));
    }

    /// The type of a property, or else the target itself.
    fn subject(self) -> Option<Type> {
        match self.target.ty {
            Type::Property(_) => self.target.held,
            ty => Some(ty),
        }
    }

    pub fn value(self, index: usize) -> Option<Shape> {
        Some(self.place.entity(*self.args.get(index)?).value(self.place.program)?.exact)
    }

    pub fn text(self, index: usize) -> Option<Cow<'a, str>> {
        self.value(index)?.text(self.place.program)
    }

    /// Whether the subject, or with `in_union` one of its variants, may pass a test.
    fn may_be(self, in_union: bool, test: impl Fn(Type) -> bool) -> bool {
        let (program, certainty) = (self.place.program, self.place.certainty());
        let passes = |ty| certainty.is_vague(ty) || test(ty);
        match self.subject() {
            Some(ty @ Type::Union(id)) if in_union => {
                !certainty.knows_members(ty)
                    || program[id].variants.iter().any(|&it| passes(program[it].ty))
            }
            subject => subject.is_none_or(passes),
        }
    }

    fn require(self, what: &str, in_union: bool, test: impl Fn(Type) -> bool) -> bool {
        let fits = self.may_be(in_union, test);
        if let Some(subject) = self.subject().filter(|_| !fits) {
            self.report(
                ErrorCode::DecoratorWrongTarget,
                &format!("is for {what}, and {} is not one", self.place.show(subject)),
            );
        }
        fits
    }

    fn require_scalar(self, bases: &[&str], what: &str) -> bool {
        self.require(what, true, |ty| {
            bases.iter().any(|base| self.place.relation().extends(ty, base))
        })
    }

    fn require_array(self) -> bool {
        self.require("an array", true, |ty| self.place.program.array_element(ty).is_some())
    }

    fn check_repeats(self) {
        let Some((file, meta)) = self.place.program.meta(self.target.ty) else { return };
        if meta.decorators.len() < 2 || !SINGLE.contains(&self.name) {
            return;
        }
        let is_written_here = |id: AppliedId| {
            let at = self.place.program[id].location;
            at.file == file && meta.decorators.iter().any(|it| it.span == at.span)
        };
        let named_alike = meta
            .decorators
            .iter()
            .filter(|it| it.path.0.last().is_some_and(|last| last.name.text == self.name));
        if named_alike.count() > 1
            && self.others(self.name).into_iter().filter(|&id| is_written_here(id)).count() > 1
        {
            self.report(ErrorCode::DuplicateDecorator, "is written more than once here");
        }
    }

    /// The uses of a standard decorator on the target.
    fn others(self, name: &str) -> Vec<AppliedId> {
        let mut applied = self.place.program.decorators(self.target.ty);
        applied.retain(|&id| self.place.relation().standard_name(id) == Some(name));
        applied
    }

    fn check_bound(self) {
        let (place, relation) = (self.place, self.place.relation());
        let rival = self
            .name
            .strip_suffix("Exclusive")
            .map_or(format!("{}Exclusive", self.name), str::to_owned);
        if !self.others(&rival).is_empty() {
            self.report(ErrorCode::DecoratorConflict, &format!("conflicts with `@{rival}`"));
        }
        if !self.require_scalar(COMPARABLE, "a number, a date, a time or a duration") {
            return;
        }
        // The bounds of a scalar are not all set while they are checked.
        let subject = match self.target.ty {
            Type::Scalar(id) => relation.standard_base(id).map(Type::Scalar),
            _ => self.subject(),
        };
        if let (Some(subject), Some(value)) = (subject, self.value(0))
            && check_fit(place, self.args[0], value, subject)
        {
            self.check_range();
        }
    }

    /// Of a lower and an upper bound that exclude each other, the one that runs last is reported.
    fn check_range(self) {
        let (place, relation) = (self.place, self.place.relation());
        let Some(own) = self.value(0).and_then(Shape::number) else { return };
        let (side, measure) = self.name.trim_end_matches("Exclusive").split_at(3);
        let is_opposite = |&id: &AppliedId| {
            let name = relation.standard_name(id).unwrap_or_default().trim_end_matches("Exclusive");
            name.get(3..) == Some(measure) && !name.starts_with(side)
        };
        let applied = place.program.decorators(self.target.ty).into_iter();
        let earlier = applied.take_while(|&id| {
            let at = place.program[id].location;
            (at.file, at.span.start) != (place.file, self.span.start)
        });
        let Some(other) =
            earlier.filter(is_opposite).last().and_then(|id| relation.argument(id, 0)?.number())
        else {
            return;
        };
        let (least, most) = if side == "min" { (own, other) } else { (other, own) };
        if least > most {
            let message = format!("The lower bound, {least}, is above the upper bound, {most}.");
            match (self.target.ty, measure) {
                (Type::Scalar(_), "Value") => {
                    place.report(ErrorCode::Unassignable, place.focus(self.args[0]), message)
                }
                _ => place.report(ErrorCode::InvalidRange, self.span, message),
            }
        }
    }

    fn check_key(self) {
        if let Type::Property(id) = self.target.ty
            && let MemberRef { file, member } = self.place.program[id].syntax
            && let tsp_unions_syntax::ast::MemberKind::Property { optional: true, name, .. } =
                &self.place.program.ast(file)[member].kind
        {
            let message = format!("`{}` is a key, so it cannot be optional.", name.text);
            self.place.report_on(ErrorCode::NoOptionalKey, self.target.ty, self.span, message);
        }
    }

    fn check_encoding(self) {
        let (place, program) = (self.place, self.place.program);
        let Some(&first) = self.args.first() else { return };
        let encoding = match (self.value(0), place.type_of(first)) {
            (Some(Shape::Type(member @ Type::EnumMember(id))), _) => {
                // A member that is given no value names no encoding that the compiler knows.
                let MemberRef { file, member: syntax } = program[id].syntax;
                let has_value = matches!(
                    program.ast(file)[syntax].kind,
                    tsp_unions_syntax::ast::MemberKind::EnumMember { value: Some(_), .. }
                );
                program.string(member).filter(|_| has_value).map(Cow::Borrowed)
            }
            (Some(value), _) => value.text(program),
            (None, Some(ty)) if program.is_standard(ty, "string") => Some(Cow::Borrowed("")),
            (None, Some(ty @ Type::Scalar(_))) => {
                let message =
                    "The first argument of `@encode` must be the name of an encoding, or `string`.";
                return place.report_on(ErrorCode::InvalidEncode, ty, place.focus(first), message);
            }
            _ => None,
        };
        let (subjects, carrier): (&[&str], _) = match encoding.as_deref() {
            Some("rfc3339" | "rfc7231") => (&["utcDateTime", "offsetDateTime"], "string"),
            Some("unixTimestamp") => (&["utcDateTime"], "integer"),
            Some("seconds" | "milliseconds") => (&["duration"], "numeric"),
            Some("base64" | "base64url") => (&["bytes"], "string"),
            Some("") if self.value(0).is_none() => (&["numeric", "boolean"], "string"),
            _ => return,
        };
        let is_among =
            |ty, bases: &[&str]| bases.iter().any(|base| place.relation().fits_standard(ty, base));
        if !self.may_be(true, |ty| is_among(ty, subjects)) {
            self.report(
                ErrorCode::InvalidEncode,
                &format!("with this encoding is for `{}`", subjects.join("` or `")),
            );
        }
        let is_carried = match self.args.get(1).filter(|_| self.value(0).is_some()) {
            Some(&second) => place.type_of(second).is_none_or(|ty| is_among(ty, &[carrier])),
            None => carrier == "string",
        };
        if !is_carried {
            self.report(
                ErrorCode::InvalidEncode,
                &format!("with this encoding needs a kind of `{carrier}` as its second argument"),
            );
        }
    }

    fn check_media_type(self) {
        let Some(text) = self.text(0) else { return };
        let is_token = |text: &str| {
            !text.is_empty()
                && text.chars().all(|c| c.is_ascii_alphanumeric() || "!#$%&'*+.^_`|~-".contains(c))
        };
        let is_kind = |kind: &str| {
            MEDIA_KINDS.contains(&kind) || kind.strip_prefix("x-").is_some_and(is_token)
        };
        let (code, message) = match text
            .split_once('/')
            .filter(|(kind, rest)| is_kind(kind) && is_token(rest))
        {
            None => (
                ErrorCode::InvalidMimeType,
                format!("`{text}` is no media type, such as `application/json`."),
            ),
            Some(_) if self.name != "encodedName" => return,
            Some((_, rest)) if rest.split('+').nth(1).is_some_and(|suffix| !suffix.is_empty()) => (
                ErrorCode::NoMimeTypeSuffix,
                "The media type of `@encodedName` cannot have a `+` suffix.".to_owned(),
            ),
            Some(_) => return self.check_encoded_name(&text),
        };
        self.place.report(code, self.place.focus(self.args[0]), message);
    }

    fn check_encoded_name(self, media_type: &str) {
        let (program, relation) = (self.place.program, self.place.relation());
        let (Type::Property(id), Some(name)) = (self.target.ty, self.text(1)) else { return };
        let is_same = |applied, index, text: &str| {
            relation
                .argument(applied, index)
                .and_then(|it| it.text(program))
                .is_some_and(|it| it == text)
        };
        let clashes = |&other: &PropertyId| {
            let renames = program.decorators_of_kind(Type::Property(other), Known::EncodedName);
            let last = renames.into_iter().rfind(|&applied| is_same(applied, 0, media_type));
            program[other].name == *name
                || other != id && last.is_some_and(|applied| is_same(applied, 1, &name))
        };
        if program[program[id].model]
            .properties
            .iter()
            .take_while(|_| self.place.pass.siblings.take())
            .any(clashes)
            && checks_encoded_names(program)
        {
            let message =
                format!("In {media_type}, `{name}` would be the name of more than one property.");
            self.place.report_on(
                ErrorCode::EncodedNameConflict,
                self.target.ty,
                self.span,
                message,
            );
        }
    }

    fn check_example(self) {
        // The bounds of a scalar or an array may not be set yet when its example is checked.
        let subject = match self.target.ty {
            Type::Scalar(id) => {
                self.place.relation().standard_base(id).map(Type::Scalar).or(self.subject())
            }
            ty @ Type::Model(id) if self.place.program.array_element(ty).is_some() => {
                self.place.program[id].indexer
            }
            Type::Variant(_) => None,
            _ => self.subject(),
        };
        if let (Some(subject), Some(value)) = (subject, self.value(0)) {
            check_fit(self.place, self.args[0], value, subject);
        }
    }

    fn check_operation_example(self) {
        let (place, program) = (self.place, self.place.program);
        let (Type::Operation(id), Some(example)) = (self.target.ty, self.value(0)) else { return };
        for field in place.relation().fields(example).into_iter().flatten() {
            let wanted = match field.name.as_str() {
                "parameters" => program[id].parameters.map(Type::Model),
                _ => Some(program[id].returns),
            };
            let given = field.value.and_then(|at| place.certainty().entity(at).value(program));
            if let (Some(given), Some(wanted)) = (given, wanted)
                && !check_fit(place, self.args[0], given.exact, wanted)
            {
                return;
            }
        }
    }

    fn check_overload(self) {
        let (place, program) = (self.place, self.place.program);
        let (Type::Operation(own), Some(Type::Operation(base))) =
            (self.target.ty, place.type_of(self.args[0]))
        else {
            return;
        };
        let (own, base) = (&program[own], &program[base]);
        let Syntax::Decl(decl) = own.header.syntax else { return };
        let parameters = own
            .parameters
            .zip(base.parameters)
            .map(|(own, base)| (Type::Model(own), Type::Model(base)));
        let extent = tsp_unions_project::Location { file: decl.file, span: program[decl].span };
        for (source, target) in parameters.into_iter().chain([(own.returns, base.returns)]) {
            let errors = place.relation().explain(
                source.into(),
                target,
                extent,
                program.name_location(decl).span,
            );
            errors
                .into_iter()
                .for_each(|error| place.pass.add(error.blamed_on(place.location(self.span))));
        }
        // An inherited operation counts as one of the interface that inherits it.
        let is_inherited =
            || own.interface.is_some() && base.interface.is_some() && !self.names_own_member(base);
        if (own.interface, own.header.namespace) != (base.interface, base.header.namespace)
            && !is_inherited()
        {
            self.report(
                ErrorCode::OverloadSameParent,
                "needs an operation of the same interface or namespace",
            );
        }
    }

    /// Whether the argument names an operation by way of the interface that declares it.
    fn names_own_member(self, operation: &Operation) -> bool {
        let tsp_unions_syntax::ast::ExprKind::Reference { path, .. } =
            &self.place.ast[self.args[0]].kind
        else {
            return false;
        };
        let holder = path
            .0
            .last()
            .and_then(|last| self.place.program.holder_of(self.place.file, &last.name));
        holder.and_then(|ty| self.place.program.header(ty)).map(|it| it.syntax)
            == operation.interface.map(Syntax::Decl)
    }

    fn check_default_visibility(self) {
        let is_foreign = |index| matches!(self.value(index), Some(Shape::Type(Type::EnumMember(id))) if Type::Enum(self.place.program[id].parent) != self.target.ty);
        if (0..self.args.len()).any(is_foreign) {
            self.report(
                ErrorCode::DefaultVisibilityNotMember,
                "takes only members of the enum that it is on",
            );
        }
    }
}

/// The compiler stops looking for clashes at the first encoded name that is not a member's.
fn checks_encoded_names(program: &Program) -> bool {
    let project = program.project();
    let mut decls = project.files.iter().flat_map(|file| file.document.ast().decls.values());
    let is_encoded_name = |it: &tsp_unions_syntax::ast::Decorator| {
        it.path.0.last().is_some_and(|last| last.name.text == "encodedName")
    };
    !project.imports_package("@typespec/xml")
        && !decls.any(|decl| decl.meta.decorators.iter().any(is_encoded_name))
}
