//! The walk over declarations: their modifiers, their features, and the bodies of all but models.

use rustc_hash::FxHashSet;
use tsp_unions_syntax::Span;
use tsp_unions_syntax::ast::{
    DeclId, DeclKind, ExprId, ExprKind, MemberId, MemberKind, Modifier, ModifierKind, Name, Scope,
    Signature,
};

use super::entity::Entity;
use super::expressions::{self, check_fit, expect_type, expect_value_of};
use super::pass::{Place, Template};
use super::{
    ErrorCode, QuickFix, cycles, decorators, directives, discriminators, models, names, paging,
    templates,
};
use crate::*;

pub(super) fn check_namespace(place: Place<'_>, scope: &Scope) {
    let (Some(first), true) = (scope.path.first(), place.is_sound(scope.span)) else { return };
    let symbols = place.program.symbols();
    let namespace = symbols.namespace_of(place.file, place.scope);
    for (name, id) in scope.path.iter().rev().zip(symbols.ancestors(namespace)) {
        names::check_unique(
            place,
            place.program[id].parent.unwrap_or(Symbols::GLOBAL),
            name,
            NameKind::Plain,
        );
    }
    refuse_modifiers(place, place.ast.modifiers_of(first.span), &[], "a namespace");
    directives::check(place, &scope.meta, first.span);
    decorators::check_all(place, &scope.meta, Some(Type::Namespace(namespace)), None);
}

pub(super) fn check_statement(place: Place<'_>, decl: DeclRef) {
    let syntax = &place.program[decl];
    let kind =
        if syntax.kind == DeclKind::Decorator { NameKind::Decorator } else { NameKind::Plain };
    if let Some(name) = &syntax.name {
        names::check_unique(place, place.program.namespace_of(decl), name, kind);
    }
    check_declaration(Place { owner: place.program.type_of_declaration(decl), ..place }, decl);
}

/// Checks a declaration that stands where a type is expected.
pub(super) fn check_expression(place: Place<'_>, decl: DeclRef) {
    let name = place.program.name_location(decl).span;
    require_feature(
        place,
        "declaration-expressions",
        ErrorCode::DeclarationExpressionDisabled,
        name,
    );
    match place.program[decl].params.first() {
        Some(first) => {
            let message = "A declaration inside an expression cannot be a template.";
            place.report(ErrorCode::TemplatedDeclarationInExpression, first.name.span, message);
        }
        None => check_body(place, decl),
    }
}

/// Checks a statement, or an operation of an interface.
fn check_declaration(place: Place<'_>, decl: DeclRef) {
    let syntax = &place.program[decl];
    let name = place.program.name_location(decl).span;
    let depth = place.template.map_or(0, |outer| outer.depth);
    let template = Template { decl, arguments: None, depth, outer: place.template };
    let shelters = !matches!(
        syntax.kind,
        DeclKind::Alias(_)
            | DeclKind::Const { .. }
            | DeclKind::Scalar { .. }
            | DeclKind::Enum { .. }
    );
    let inside = Place {
        template: if syntax.params.is_empty() { place.template } else { Some(&template) },
        is_deprecated: place.is_deprecated
            || shelters && directives::deprecation(&syntax.meta).is_some(),
        ..place
    };
    check_modifiers(place, &syntax.kind, name);
    directives::check(place, &syntax.meta, name);
    cycles::check_declaration(place, decl);
    templates::check_parameters(inside, decl);
    check_body(inside, decl);
    templates::check_unused(place, decl);
}

/// Checks all that the arguments of a template can bear on.
pub(super) fn check_body(place: Place<'_>, decl: DeclRef) {
    let syntax = &place.program[decl];
    let (name, ty) =
        (place.program.name_location(decl).span, place.program.type_of_declaration(decl));
    match &syntax.kind {
        DeclKind::Model { is, extends, members, .. } => {
            models::check(place, decl, *is, *extends, members)
        }
        DeclKind::Scalar { extends, constructors, .. } => {
            check_scalar(place, *extends, constructors)
        }
        DeclKind::Union { extends, members } => check_union(place, ty, *extends, members),
        DeclKind::Enum { members } => check_enum(place, name, members),
        DeclKind::Interface { extends, operations } => check_interface(place, extends, operations),
        &DeclKind::Operation(Signature::Declared { parameters, returns }) => {
            expect_type(place, parameters);
            expect_type(place, returns);
        }
        &DeclKind::Operation(Signature::Is(source)) => {
            cycles::check_signature(place, decl, source);
            if expect_type(place, source)
                .is_some_and(|ty| !matches!(ty, Type::Operation(_) | Type::Unresolved(_)))
                || matches!(place.entity(source), Entity::Parameter(..))
            {
                report_kind(
                    place,
                    ErrorCode::IsOperation,
                    source,
                    "An operation can only be another operation",
                );
            }
        }
        &DeclKind::Alias(value) => {
            if matches!(expressions::check(place, value), Entity::Value(_)) {
                expressions::report_value(place, value);
            }
        }
        &DeclKind::Const { ty, value } => check_constant(place, name, ty, value),
        DeclKind::Decorator | DeclKind::Function { .. } => check_parameters(place, name),
    }
    decorators::check_all(place, &syntax.meta, ty, None);
    match ty.filter(|_| place.template.is_none()) {
        Some(Type::Model(id)) if matches!(syntax.kind, DeclKind::Model { .. }) => {
            discriminators::check_derived(place, id, name)
        }
        Some(Type::Operation(id)) if matches!(syntax.kind, DeclKind::Operation(_)) => {
            paging::check(place, id, name)
        }
        _ => {}
    }
}

/// Reports an expression that is the wrong kind of type. `rule` is the start of a sentence.
pub(super) fn report_kind(place: Place<'_>, code: ErrorCode, expr: ExprId, rule: &str) {
    let fault = if place.entity(expr).is_broken() { "does not resolve" } else { "is not one" };
    place.report(code, place.focus(expr), format!("{rule}, and {} {fault}.", place.describe(expr)));
}

/// Reports the use of something that `tspconfig.yaml` has to turn on.
pub(super) fn require_feature(place: Place<'_>, feature: &str, code: ErrorCode, span: Span) {
    if place.is_own() && place.program.project().lacks_feature(feature) {
        place.report(code, span, format!("This is experimental. To allow it, list `{feature}` under `features` in tspconfig.yaml."));
    }
}

fn check_modifiers(place: Place<'_>, kind: &DeclKind, name: Span) {
    use ModifierKind::{Auto, Extern, Internal};
    let modifiers = place.ast.modifiers_of(name);
    let has = |kind| modifiers.iter().any(|modifier| modifier.kind == kind);
    let fault = match kind {
        DeclKind::Decorator => {
            if has(Auto) {
                require_feature(place, "auto-decorators", ErrorCode::AutoDecoratorDisabled, name);
            }
            (has(Extern) == has(Auto)).then_some("A decorator must be either `extern` or `auto`.")
        }
        DeclKind::Function { .. } => {
            require_feature(place, "function-declarations", ErrorCode::ExperimentalFeature, name);
            refuse_modifiers(place, modifiers, &[Extern, Internal], "a function");
            (!has(Extern)).then_some("A function must be `extern`.")
        }
        _ => return refuse_modifiers(place, modifiers, &[Internal], "this kind of declaration"),
    };
    if let Some(message) = fault {
        place.report(ErrorCode::InvalidModifier, name, message);
    }
    let is_automatic = has(Auto) && *kind == DeclKind::Decorator;
    if !is_automatic && place.certainty().knows_all_decorators() {
        let message =
            format!("No JavaScript file is imported that could implement {}.", place.quote(name));
        place.report(ErrorCode::MissingImplementation, name, message);
    }
}

fn refuse_modifiers(
    place: Place<'_>,
    modifiers: &[Modifier],
    allowed: &[ModifierKind],
    what: &str,
) {
    for Modifier { span, .. } in modifiers.iter().filter(|it| !allowed.contains(&it.kind)) {
        let message = format!("{} cannot be put on {what}.", place.quote(*span));
        let fix =
            QuickFix::remove_statement(place.program, "Remove the modifier", place.location(*span));
        place.pass.add(place.error(ErrorCode::InvalidModifier, *span, message).with_fix(fix));
    }
}

/// Checks the parameters that belong to a name or to a function type.
pub(super) fn check_parameters(place: Place<'_>, owner: Span) {
    let Some(list) = place.ast.parameters_of(owner) else { return };
    for parameter in &list.parameters {
        let Some(ty) = parameter.ty else { continue };
        templates::check_constraint(place, ty);
        let held = match place.ast[ty].kind {
            ExprKind::ValueOf(inner) => inner,
            _ => ty,
        };
        if parameter.rest && !matches!(place.ast[held].kind, ExprKind::Array(_)) {
            place.report(
                ErrorCode::RestParameterArray,
                place.focus(ty),
                "The type of a rest parameter must end in `[]`.",
            );
        }
    }
    list.returns.into_iter().for_each(|ty| templates::check_constraint(place, ty));
}

fn check_constant(place: Place<'_>, name: Span, ty: Option<ExprId>, value: ExprId) {
    let ty = ty.and_then(|ty| expect_type(place, ty));
    // The compiler blames the name when the value is that of another constant, or is computed.
    let is_indirect = matches!(
        place.ast[value].kind,
        ExprKind::Reference { .. } | ExprKind::Call { .. } | ExprKind::Template(_)
    );
    let (Entity::Value(given), Some(ty), true) = (place.entity(value), ty, is_indirect) else {
        return expect_value_of(place, value, ty);
    };
    if expressions::check(place, value) == Entity::Unsure {
        return;
    }
    let errors = place.relation().explain(given.declared, ty, place.location(name), name);
    errors.into_iter().for_each(|error| place.pass.add(error));
}

fn check_scalar(place: Place<'_>, extends: Option<ExprId>, constructors: &[Name]) {
    let mut seen = FxHashSet::default();
    if let Some(base) = extends {
        match (expect_type(place, base), place.entity(base)) {
            (Some(Type::Scalar(id)), _) => {
                seen.extend(names::constructors(place.program, id).map(|(_, it)| &it.text))
            }
            (Some(Type::Unresolved(_)), _) | (None, Entity::Unsure | Entity::Value(_)) => {}
            _ => report_kind(
                place,
                ErrorCode::ExtendModel,
                base,
                "A scalar can only extend a scalar",
            ),
        }
    }
    for name in constructors {
        check_parameters(place, name.span);
        if !seen.insert(&name.text) {
            place.report(
                ErrorCode::ConstructorDuplicate,
                name.span,
                format!("The scalar has a constructor `{}` already.", name.text),
            );
        }
    }
}

fn check_union(
    place: Place<'_>,
    union: Option<Type>,
    extends: Option<ExprId>,
    members: &[MemberId],
) {
    let base = extends
        .and_then(|base| check_base_of_union(place, base))
        .filter(|&base| Some(base) != union);
    let (place, mut seen) = (place.undeprecated(), FxHashSet::default());
    for &id in members {
        let member = &place.ast[id];
        let MemberKind::Variant { name, ty } = &member.kind else { continue };
        let held = expect_type(place, *ty).filter(|held| !matches!(held, Type::Unresolved(_)));
        if let (Some(held), Some(base), false) = (held, base, place.is_generic()) {
            check_fit(place, *ty, held.into(), base);
        }
        if let Some(name) = name.as_ref().filter(|name| !seen.insert(&name.text)) {
            place.report(
                ErrorCode::UnionDuplicate,
                name.span,
                format!("The union has a variant `{}` already.", name.text),
            );
        }
        decorators::check_member(place, id, None);
    }
}

fn check_base_of_union(place: Place<'_>, base: ExprId) -> Option<Type> {
    require_feature(place, "union-extends", ErrorCode::UnionExtendsDisabled, place.focus(base));
    let ty = expect_type(place, base)?;
    match ty {
        Type::Unresolved(_) => return None,
        Type::Model(_) if matches!(place.ast[base].kind, ExprKind::Model(_)) => {}
        Type::Model(_)
        | Type::Array(_)
        | Type::Record(_)
        | Type::Scalar(_)
        | Type::Enum(_)
        | Type::Union(_) => return Some(ty),
        _ => {}
    }
    report_kind(
        place,
        ErrorCode::ExtendUnion,
        base,
        "A union can only extend a named model, a scalar, an enum or a union",
    );
    None
}

fn check_enum(place: Place<'_>, enum_name: Span, members: &[MemberId]) {
    let (program, mut seen) = (place.program, FxHashSet::default());
    let repeated = |name: &str, span| {
        place.error(
            ErrorCode::EnumMemberDuplicate,
            span,
            format!("The enum has more than one member `{name}`."),
        )
    };
    for &id in members {
        match &place.ast[id].kind {
            MemberKind::EnumMember { name, .. } => {
                if !seen.insert(&name.text) {
                    let mut error = repeated(&name.text, enum_name);
                    error
                        .related
                        .push((place.location(name.span), "The repeated member".to_owned()));
                    place.pass.add(error);
                }
                decorators::check_member(place, id, None);
            }
            &MemberKind::Spread(source) => match expect_type(place, source) {
                Some(Type::Enum(other)) => {
                    let names = program[other].members.iter().map(|&member| &program[member].name);
                    names
                        .filter(|&name| !seen.insert(name))
                        .for_each(|name| place.pass.add(repeated(name, place.focus(source))));
                }
                None | Some(Type::Unresolved(_)) => {}
                Some(_) => report_kind(
                    place,
                    ErrorCode::SpreadEnum,
                    source,
                    "An enum can only spread an enum",
                ),
            },
            _ => {}
        }
    }
}

fn check_interface(place: Place<'_>, extends: &[ExprId], operations: &[DeclId]) {
    let mut inherited = FxHashSet::default();
    for &base in extends {
        match (expect_type(place, base), place.entity(base)) {
            (Some(Type::Interface(id)), _) => {
                for name in
                    place.program[id].operations.keys().filter(|&name| !inherited.insert(name))
                {
                    let message = format!("An earlier base has an operation `{name}` too.");
                    place.report(ErrorCode::ExtendsInterfaceDuplicate, place.focus(base), message);
                }
            }
            (None, Entity::Unsure) => {}
            _ => report_kind(
                place,
                ErrorCode::ExtendsInterface,
                base,
                "An interface can only extend an interface",
            ),
        }
    }
    let mut own = FxHashSet::default();
    for &decl in operations {
        if let Some(name) = place.ast[decl].name.as_ref().filter(|name| !own.insert(&name.text)) {
            place.report(
                ErrorCode::InterfaceDuplicate,
                name.span,
                format!("The interface has an operation `{}` already.", name.text),
            );
        }
        check_declaration(place, DeclRef { file: place.file, decl });
    }
}
