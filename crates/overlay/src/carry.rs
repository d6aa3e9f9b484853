//! Gives a replacement what the SDK team has said of the type that it stands for.
//!
//! The emitter reads `@usage`, `@access`, `@clientName` and `@clientNamespace` from the alternate
//! alone. A union that only `@usage` brings into the SDK would otherwise leave it, with its models.

use tsp_unions_semantic::{AppliedId, Known, NamespaceId, Program, Type, UnionId};
use tsp_unions_unions::{
    Form, Reach, Verdict, client_decorator, components, is_declaration, reach, usages,
};

use crate::Refusal;
use crate::builder::Builder;
use crate::code::{Decorator, Expr, NewId};
use crate::family::Family;
use crate::references::reference;

/// Carries over from the target of an augment to its alternate.
pub(crate) fn carry_over(
    builder: &mut Builder<'_>,
    target: Type,
    alternate: &Expr,
) -> Result<(), Refusal> {
    let Some(held) = named_in(alternate).filter(|_| is_declaration(builder.program, target)) else {
        return Ok(());
    };
    match *held {
        Expr::New(id) if held == alternate || is_nullable(alternate, held) => {
            carry_usage(builder, target, held)?;
            carry_looks(builder, target, id, true)
        }
        // Other unions use this type too, so it gets only what keeps it in the SDK.
        _ => carry_usage(builder, target, held),
    }
}

/// Carries over from a variant to the derived model for it, which may be one of several.
pub(crate) fn carry_to_derived(
    builder: &mut Builder<'_>,
    variant: Type,
    derived: NewId,
    is_only: bool,
) -> Result<(), Refusal> {
    if !is_declaration(builder.program, variant) {
        return Ok(());
    }
    carry_usage(builder, variant, &Expr::New(derived))?;
    carry_looks(builder, variant, derived, is_only && builder.analysis.is_only_a_variant(variant))
}

/// The emitter drops the derived models of a hierarchy that only errors hold, unless it is called an output.
pub(crate) fn keep_subtypes(
    builder: &mut Builder<'_>,
    union: UnionId,
    verdict: &Verdict,
    replacement: &Expr,
) -> Result<(), Refusal> {
    let has_hierarchy = Family::of(verdict).is_some()
        || verdict.slots.iter().any(|slot| matches!(slot.form, Form::Hierarchy(_)));
    if has_hierarchy && builder.analysis.is_only_in_errors(union) {
        say(builder, Known::Usage, replacement, Expr::ClientMember("Usage", "output"))?;
    }
    Ok(())
}

/// Every `@usage` adds to the others, so each is written again.
fn carry_usage(builder: &mut Builder<'_>, from: Type, to: &Expr) -> Result<(), Refusal> {
    let program = builder.program;
    let Some(namespace) = namespace_taking_usage(builder, to) else { return Ok(()) };
    let inherited = usages(program, Type::Namespace(namespace));
    let wanted = usages(program, from);
    if wanted != inherited {
        for flags in wanted.into_iter().filter_map(|id| program[id].arg(0)) {
            let flags: Option<Vec<_>> = components(program, flags)
                .into_iter()
                .map(|flag| reference(program, flag))
                .collect();
            if let Some(flags) = flags.filter(|flags| !flags.is_empty()) {
                say(builder, Known::Usage, to, Expr::union(flags))?;
            }
        }
    }
    // The generator drops a type that no operation uses, unless it is called public.
    let is_public = |id: &AppliedId| {
        program[*id].arg(0).and_then(|access| program.string(access)) == Some("public")
    };
    let access = access_to_carry(program, from, namespace).filter(is_public);
    repeat(builder, access, to)
}

/// Carries over the access and the namespace, and with `takes_name` the name.
fn carry_looks(
    builder: &mut Builder<'_>,
    from: Type,
    to: NewId,
    takes_name: bool,
) -> Result<(), Refusal> {
    let (program, new) = (builder.program, Expr::New(to));
    if !builder.draft().has_said(Known::Access, &new) {
        repeat(builder, access_to_carry(program, from, builder.draft().types[to].namespace), &new)?;
    }
    if !builder.draft().has_said(Known::ClientNamespace, &new) {
        repeat(builder, client_decorator(program, from, Known::ClientNamespace), &new)?;
    }
    let rename = client_decorator(program, from, Known::ClientName);
    let own_name = program.header(from).and_then(|header| header.name.as_deref());
    if let (Some(rename), Some(own_name), Some(original)) =
        (rename, own_name, reference(program, from))
        && takes_name
        && !builder.draft().has_said(Known::ClientName, &new)
        && !builder.draft().has_said(Known::ClientName, &original)
        && can_take_back(builder, from, rename, own_name)?
    {
        // The emitter refuses two types of one name, even if only one of them is in the SDK.
        say(builder, Known::ClientName, &original, Expr::string(own_name))?;
        repeat(builder, Some(rename), &new)?;
    }
    Ok(())
}

/// Whether a statement at the end of the overlay file can give a type its own name again.
fn can_take_back(
    builder: &Builder<'_>,
    ty: Type,
    rename: AppliedId,
    own_name: &str,
) -> Result<bool, Refusal> {
    let program = builder.program;
    let at = program[rename].location;
    let is_inline = program.meta(ty).is_some_and(|(file, meta)| {
        file == at.file && meta.decorators.iter().any(|it| it.span == at.span)
    });
    let is_overruled = is_inline
        || reach(program, &program[rename]) == Some(Reach::General)
        || *program.project().file(at.file).path == *builder.home()?.paths.client;
    let is_taken = program.applied().any(|(_, other)| {
        other.known == Some(Known::ClientName)
            && other.arg(0).and_then(|name| program.string(name)) == Some(own_name)
    });
    let is_text = program[rename].arg(0).and_then(|name| program.string(name)).is_some();
    Ok(is_overruled && is_text && !is_taken)
}

/// The namespace of a model, union or enum. No other type takes `@usage`.
fn namespace_taking_usage(builder: &Builder<'_>, ty: &Expr) -> Option<NamespaceId> {
    use tsp_unions_syntax::ast::DeclKind::{Enum, Model, Union};
    match *ty {
        Expr::New(id) => Some(builder.draft().types[id].namespace),
        Expr::Declared(decl, _) => {
            matches!(builder.program[decl].kind, Model { .. } | Union { .. } | Enum { .. })
                .then(|| builder.program.namespace_of(decl))
        }
        _ => None,
    }
}

/// Writes a decorator of one argument again, for another type.
fn repeat(builder: &mut Builder<'_>, applied: Option<AppliedId>, to: &Expr) -> Result<(), Refusal> {
    let Some(applied) = applied.map(|id| &builder.program[id]) else { return Ok(()) };
    let value = applied.arg(0).and_then(|value| match value {
        Type::EnumMember(_) => reference(builder.program, value),
        _ => builder.program.string(value).map(Expr::string),
    });
    match applied.known.zip(value) {
        Some((known, value)) => say(builder, known, to, value),
        None => Ok(()),
    }
}

fn say(builder: &mut Builder<'_>, known: Known, target: &Expr, value: Expr) -> Result<(), Refusal> {
    let scope = Expr::string(&builder.program.project().config.overlay.scope);
    builder
        .add_statement(Decorator { path: known.path(), args: vec![target.clone(), value, scope] })
}

/// The `@access` of a type or of a namespace around it, unless a type in `namespace` has that too.
fn access_to_carry(program: &Program, from: Type, namespace: NamespaceId) -> Option<AppliedId> {
    let inherited = |namespace| {
        let mut outward = program.symbols().ancestors(namespace);
        outward.find_map(|id| client_decorator(program, Type::Namespace(id), Known::Access))
    };
    client_decorator(program, from, Known::Access)
        .or_else(|| inherited(program.header(from)?.namespace))
        .filter(|&access| Some(access) != inherited(namespace))
}

/// The named type that an alternate is, or holds through `| null`, arrays and records.
fn named_in(mut alternate: &Expr) -> Option<&Expr> {
    loop {
        alternate = match alternate {
            Expr::New(_) => return Some(alternate),
            Expr::Declared(_, steps) if steps.is_empty() => return Some(alternate),
            Expr::Array(element) => element,
            Expr::Union(items) | Expr::Instance(_, items) => items.first()?,
            _ => return None,
        };
    }
}

fn is_nullable(alternate: &Expr, held: &Expr) -> bool {
    matches!(alternate, Expr::Union(options) if options.first() == Some(held))
}
