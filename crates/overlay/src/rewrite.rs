//! Writes a type again with every untyped union in it replaced.

use tsp_unions_project::Location;
use tsp_unions_semantic::{ModelId, Owner, Type, UnionId, Value, limits};
use tsp_unions_syntax::ast::ScopeId;
use tsp_unions_unions::{
    Category, Emitted, Form, Slot, Verdict, address, array_form, emitted, is_declaration,
    is_exploded, is_parameter, options, part_payload,
};

use crate::access::is_hidden;
use crate::builder::Builder;
use crate::carry::{carry_over, keep_subtypes};
use crate::code::Expr;
use crate::copy::{copy, refer, replace_model};
use crate::draft::Augment;
use crate::family::Family;
use crate::hierarchy::hierarchy;
use crate::names::{Context, plain};
use crate::reach::holds_stranded;
use crate::references::{reference, template_of, unwritable};
use crate::wrapper::{alone, slot_type, wrapper};
use crate::{Caveat, Refusal, Strategy};

/// Gives a property, a union or a model its alternate, unless it has been given one.
///
/// `replaces` is the statement that the new one takes the place of, and the scope that it is in.
pub(crate) fn augment(
    builder: &mut Builder<'_>,
    target: Type,
    replaces: Option<(Location, ScopeId)>,
) -> Result<(), Refusal> {
    if builder.join_augment(target) {
        return Ok(());
    }
    let program = builder.program;
    let address = address(program, target).ok_or_else(|| unwritable(program, target))?;
    let context = builder.context(|| Context::of_address(program, &address));
    builder.set_parameter(is_parameter(program, target).then_some(target));
    let (alternate, caveats) = builder.with_caveats(|builder| match target {
        Type::Property(id) => builder.rewrite(program[id].ty, &context),
        Type::Union(id) => rewrite_variants(builder, id, &context),
        Type::Model(id) => replace_model(builder, id, &context),
        _ => Err(unwritable(program, target)),
    })?;
    let path = match replaces {
        Some((at, _)) => program.project().file(at.file).path.to_path_buf(),
        None => builder.home()?.paths.client,
    };
    builder.check_file(&path)?;
    carry_over(builder, target, &alternate)?;
    let named = Expr::Declared(address.root, address.steps);
    builder.add_augment(
        target,
        Augment { path, target: named, alternate: Some(alternate), caveats, replaces },
    );
    Ok(())
}

/// What stands for a union, whether or not it has a name.
fn rewrite_variants(
    builder: &mut Builder<'_>,
    union: UnionId,
    context: &Context,
) -> Result<Expr, Refusal> {
    let program = builder.program;
    if let Some(verdict) = fixable(builder, union)? {
        return Ok(replace_union(builder, union, &verdict, context)?.or_null(verdict.nullable));
    }
    let written = options(program, union).filter(|&ty| ty != Type::Never);
    let variants = written.map(|ty| builder.rewrite(ty, context));
    let variants = variants.collect::<Result<Vec<_>, _>>()?;
    if variants.is_empty() {
        Err(unwritable(program, Type::Union(union)))
    } else {
        Ok(Expr::union(variants))
    }
}

/// A type with every untyped union in it replaced. Call it through [`Builder::rewrite`], which keeps
/// to the limits.
pub(crate) fn rewrite(
    builder: &mut Builder<'_>,
    ty: Type,
    context: &Context,
) -> Result<Expr, Refusal> {
    let program = builder.program;
    Ok(match ty {
        Type::Array(id) => Expr::Array(Box::new(builder.rewrite(program[id].ty, &context.item())?)),
        Type::Record(id) => {
            Expr::instance("Record", vec![builder.rewrite(program[id].ty, &context.value())?])
        }
        Type::Tuple(id) => Expr::Tuple(rewrite_all(builder, &program[id].items, &context.item())?),
        Type::Union(id) => rewrite_union(builder, id, context)?,
        // The emitter takes a part in a replacement for a model with no properties.
        Type::Model(_) if part_payload(program, ty).is_some() => {
            return Err(unwritable(program, ty));
        }
        Type::Model(id) => rewrite_model(builder, id, context)?,
        Type::Property(_) | Type::Variant(_) => match reference(program, ty) {
            Some(name) if builder.analysis.binary_data_in(ty, true).is_none() => name,
            _ => builder.rewrite(program.referent(ty), context)?,
        },
        Type::Scalar(id) if program[id].header.instance.is_some() => {
            let (template, args) =
                template_of(program, &program[id].header).ok_or_else(|| unwritable(program, ty))?;
            Expr::Instance(
                Box::new(Expr::Declared(template, Vec::new())),
                rewrite_all(builder, args, context)?,
            )
        }
        Type::String(id) | Type::StringTemplate(Some(id)) => Expr::string(&program[id]),
        Type::StringTemplate(None) => Expr::Standard("string"),
        Type::Number(number) if number.get().is_finite() => Expr::Literal(number.get().to_string()),
        Type::Boolean(_) | Type::Null | Type::Void | Type::Never | Type::Unknown => {
            Expr::Literal(program.display(ty))
        }
        Type::Value(id) => match &program[id] {
            Value::Array(items) => Expr::ArrayValue(rewrite_all(builder, items, context)?),
            Value::Object(entries) => {
                let entries = entries
                    .iter()
                    .map(|(name, &value)| Ok((name.clone(), builder.rewrite(value, context)?)));
                Expr::ObjectValue(entries.collect::<Result<_, Refusal>>()?)
            }
        },
        _ => reference(program, ty).ok_or_else(|| unwritable(program, ty))?,
    })
}

fn rewrite_all(
    builder: &mut Builder<'_>,
    types: &[Type],
    context: &Context,
) -> Result<Vec<Expr>, Refusal> {
    types.iter().map(|&ty| builder.rewrite(ty, context)).collect()
}

fn rewrite_union(
    builder: &mut Builder<'_>,
    union: UnionId,
    context: &Context,
) -> Result<Expr, Refusal> {
    let (program, ty) = (builder.program, Type::Union(union));
    let header = &program[union].header;
    let name = match header.owner {
        Some(Owner::Alias(alias)) if header.instance.is_none() && program.is_statement(alias) => {
            Some(Expr::Declared(alias, Vec::new()))
        }
        _ => reference(program, ty),
    };
    match (name, emitted(program, union), fixable(builder, union)?) {
        (Some(name), ..) if builder.analysis.alternate(ty).is_some() => Ok(name),
        (Some(name), _, None) if !holds_stranded(builder.analysis, vec![ty], &[]) => Ok(name),
        (None, Emitted::BinaryData, None) => {
            let verdict = builder.analysis.verdict(union);
            Ok(wrap_as_it_is(builder, union, context)?.or_null(verdict.nullable))
        }
        _ => rewrite_variants(builder, union, context),
    }
}

/// The wrapper for a union whose variants the spec does not tell apart. Even with no C#, one
/// inside a model that has to be copied gets it, since no new type may hold `BinaryData`.
fn wrap_as_it_is(
    builder: &mut Builder<'_>,
    union: UnionId,
    context: &Context,
) -> Result<Expr, Refusal> {
    let mut verdict = builder.analysis.verdict(union);
    let apart = |slot: &Slot| match &slot.form {
        Form::Hierarchy(_) if slot.components.len() == verdict.components.len() => {
            slot.components.iter().map(|&ty| alone(slot, ty)).collect()
        }
        _ => vec![slot.clone()],
    };
    verdict.slots = verdict.slots.iter().flat_map(apart).collect();
    if !(2..=limits::MAX_DEPTH as usize).contains(&verdict.slots.len()) {
        return Err(unwritable(builder.program, Type::Union(union)));
    }
    builder.add_caveat(Caveat::Ambiguous);
    wrapper(builder, union, &verdict, context)
}

fn rewrite_model(
    builder: &mut Builder<'_>,
    model: ModelId,
    context: &Context,
) -> Result<Expr, Refusal> {
    let program = builder.program;
    // `Order.shipping::type` would do, but the SDK's users get a better name from a copy.
    let is_anonymous = matches!(
        program[model].header.owner,
        Some(Owner::Property(_) | Owner::Parameters(_) | Owner::Return(_))
    );
    let reference = if is_anonymous { None } else { refer(builder, model, context)? };
    match (reference, program[model].indexer) {
        (Some(reference), _) => Ok(reference),
        (None, Some(indexer)) if program.all_properties(model).is_empty() => {
            builder.rewrite(indexer, context)
        }
        (None, _) => copy(builder, model, context),
    }
}

/// The verdict on a union that is untyped, and that an overlay can stand for.
fn fixable(builder: &Builder<'_>, union: UnionId) -> Result<Option<Verdict>, Refusal> {
    if builder.analysis.emitted(union) != Emitted::BinaryData {
        return Ok(None);
    }
    let verdict = builder.analysis.verdict(union);
    match &verdict.category {
        Category::Unresolved(reason) if !is_declaration(builder.program, Type::Union(union)) => {
            Err(Refusal::Unresolved(reason.clone()))
        }
        _ => Ok(builder.analysis.can_replace(union, &verdict).then_some(verdict)),
    }
}

fn replace_union(
    builder: &mut Builder<'_>,
    union: UnionId,
    verdict: &Verdict,
    context: &Context,
) -> Result<Expr, Refusal> {
    let program = builder.program;
    let header = &program[union].header;
    let (analysis, asked) = (builder.analysis, builder.asked_strategy(union));
    // A named union's type lives in its own area, whichever fix is the first to need it.
    let outer_home = builder.home()?;
    let site =
        analysis.site_of(union).filter(|site| site.place.name.is_some() && !site.place.in_template);
    if site.is_some() && asked.is_none() {
        builder.move_to(header.syntax.file(), header.namespace)?;
    }
    let context = &builder.context(|| match site.map(|site| Context::of_site(analysis, site)) {
        Some(named) if program.is_patched(Type::Union(union)) => named.part("patch"),
        named => named.unwrap_or_else(|| context.clone()),
    });
    let parameter = builder.set_parameter(None);

    let strategy = match asked {
        // A wrapper cannot send the items of a list one by one.
        _ if parameter.is_some_and(|it| is_exploded(program, it)) => Strategy::Array,
        Some(asked) => asked,
        None if builder.prefers_wrapper(union) => Strategy::Wrapper,
        None => Strategy::unasked(verdict),
    };
    let replacement =
        match (strategy, &verdict.category, array_form(program, verdict), Family::of(verdict)) {
            _ if builder.analysis.obstacle_in(union, verdict).is_some() => {
                wrap_as_it_is(builder, union, context)?
            }
            (Strategy::Longhand, Category::Shorthand(found), ..)
                if asked.is_some() || !is_hidden(program, Type::Model(found.longhand)) =>
            {
                let (shorthand, mapped) =
                    (plain(&program.display(found.shorthand)), plain(&program[found.mapped].name));
                builder.add_caveat(Caveat::Longhand { shorthand, mapped });
                builder.rewrite(Type::Model(found.longhand), context)?
            }
            (Strategy::Array, _, Some(array), _) => {
                // In a parameter, a list of one is sent just as the single value is.
                builder.add_caveats(parameter.is_none().then_some(Caveat::Array));
                builder.rewrite(array, context)?
            }
            (.., Some(family)) => {
                if asked.is_some() && family.is_plain() {
                    builder.note_further_subtypes(&family);
                }
                hierarchy(builder, &family, context, program.doc(Type::Union(union)))?
            }
            _ => match &verdict.slots[..] {
                [slot] => slot_type(builder, slot, context, program.doc(Type::Union(union)))?,
                _ => wrapper(builder, union, verdict, context)?,
            },
        };
    keep_subtypes(builder, union, verdict, &replacement)?;
    builder.return_to(outer_home);
    builder.set_parameter(parameter);
    builder.note_replacement(union, &replacement);
    Ok(replacement)
}
