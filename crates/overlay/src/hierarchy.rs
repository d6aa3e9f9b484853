//! A hierarchy: a parent model with `@discriminator`, and a derived model for each value of the tag.

use indexmap::IndexSet;
use rustc_hash::FxHashMap;
use smol_str::SmolStr;
use tsp_unions_semantic::{Known, Type};
use tsp_unions_unions::object_model;

use crate::builder::Builder;
use crate::carry::carry_to_derived;
use crate::code::{Annotations, Decorator, Expr, Member, NewId, NewKind, Property};
use crate::copy::{members, own_doc, versions};
use crate::default_variant::{default_members, inherited_names, tag_property};
use crate::family::Family;
use crate::names::{Context, distinct_words};
use crate::references::{reference, unwritable};
use crate::{Caveat, Refusal};

/// What stands above a hierarchy that has the variants of several unions.
const SHARED: &str = "Not every union that this stands for allows all of its derived models.";

/// The parent model that derived models extend.
pub(crate) struct Parent<'a> {
    pub expr: Expr,
    /// The tag's name in TypeSpec.
    pub tag: &'a str,
    /// The context that has the name of this model, from which the derived models get theirs.
    pub context: &'a Context,
}

pub(crate) fn hierarchy(
    builder: &mut Builder<'_>,
    family: &Family,
    context: &Context,
    doc: Option<String>,
) -> Result<Expr, Refusal> {
    if let Some(base) = family.base.and_then(|base| reference(builder.program, Type::Model(base))) {
        return Ok(base);
    }
    builder.add_caveats(family.is_tag_optional.then_some(Caveat::OptionalTag));
    let own_key = builder.shapes().hierarchy_key(family);
    let wider = builder.kin().wider_family(&own_key);
    let (key, family) = (builder.kin().key_of_kin(own_key), wider.as_ref().unwrap_or(family));
    builder.shared(key, context, |builder, id, context| {
        let tag = family.tag.clone();
        let doc = context.doc_or(doc);
        let new = builder.new_type(id);
        new.comment = wider.is_some().then(|| SHARED.to_owned());
        new.annotations = Annotations { doc, decorators: vec![discriminator(family)] };
        new.members = vec![tag_member(&tag, family, Expr::Standard("string"))];
        let context = &context.of_type(&new.name);
        let for_default = default_members(builder, family, context)?;
        builder.new_type(id).members.extend(for_default);
        derive_all(builder, &Parent { expr: Expr::New(id), tag: &tag, context }, family, |_, _| {
            true
        })
    })
}

/// Derives a model for each value that `is_wanted`.
pub(crate) fn derive_all(
    builder: &mut Builder<'_>,
    base: &Parent<'_>,
    family: &Family,
    mut is_wanted: impl FnMut(&mut Builder<'_>, &str) -> bool,
) -> Result<(), Refusal> {
    let contexts = match builder.gives_names() {
        true => derived_contexts(builder, base.context, family),
        false => vec![Context::default(); family.distinct_cases().len()],
    };
    let mut uses = FxHashMap::<Type, usize>::default();
    family.cases.iter().for_each(|&(_, ty)| *uses.entry(ty).or_default() += 1);
    for (case @ (value, ty), context) in family.distinct_cases().into_iter().zip(contexts) {
        if !is_wanted(builder, value) {
            continue;
        }
        if let Some(inner) = family.under(value) {
            derive_family(builder, base, family, value, inner, &context)?;
        } else {
            // The doc of a model with several values says nothing of this one.
            let doc =
                own_doc(builder.program, *ty).filter(|doc| uses[ty] == 1 && !doc.trim().is_empty());
            let id = derive(builder, base, family, case, &context, doc)?;
            // In an envelope, the variant itself stays in the SDK.
            if family.envelope.is_none() {
                carry_to_derived(builder, *ty, id, uses[ty] == 1)?;
            }
        }
    }
    Ok(())
}

/// The contexts for the models derived from a base, one for each value of the tag.
///
/// Behind a prefix they keep the names of the variants, if no other union could want any of those.
fn derived_contexts(builder: &Builder<'_>, base: &Context, family: &Family) -> Vec<Context> {
    let words =
        distinct_words(family.distinct_cases().into_iter().map(|(value, _)| value.as_str()));
    let mut contexts: Vec<_> = words.iter().map(|word| base.part(word)).collect();
    let variants = family.distinct_cases().into_iter().zip(&words);
    let noun_last = variants.map(|(&(_, ty), word)| {
        base.with_noun_last(word, builder.program.header(ty)?.name.as_deref()?)
    });
    let noun_last = noun_last.collect::<Option<Vec<_>>>().unwrap_or_default();
    for (context, name) in contexts.iter_mut().zip(noun_last) {
        context.name.candidates.insert(0, name);
    }
    if builder.house.prefix.is_empty()
        || base.name.is_chosen
        || family.envelope.is_some()
        || !family.nested.is_empty()
    {
        return contexts;
    }
    let own = family.cases.iter().map(|&(_, ty)| builder.catalog().rivals().own_name(ty, 1));
    let own = own.collect::<Option<IndexSet<_>>>().filter(|own| own.len() == contexts.len());
    for (context, own) in contexts.iter_mut().zip(own.into_iter().flatten()) {
        let own = Context::of_path(&[own]).name.candidates;
        context.name.candidates.splice(..0, own.into_iter().take(1));
    }
    contexts
}

/// Derives a model for a value that stands for several, and from that one a model for each of those.
fn derive_family(
    builder: &mut Builder<'_>,
    base: &Parent<'_>,
    family: &Family,
    value: &str,
    inner: &Family,
    context: &Context,
) -> Result<(), Refusal> {
    let id = builder.declare(&context.name)?;
    let new = builder.new_type(id);
    new.kind = NewKind::Model { extends: Some(base.expr.clone()) };
    new.annotations.decorators = vec![discriminator(inner)];
    new.members = vec![
        tag_member(base.tag, family, Expr::string(value)),
        tag_member(&inner.tag, inner, Expr::Standard("string")),
    ];
    let context = &context.of_type(&new.name);
    derive_all(builder, &Parent { expr: Expr::New(id), tag: &inner.tag, context }, inner, |_, _| {
        true
    })
}

fn derive(
    builder: &mut Builder<'_>,
    base: &Parent<'_>,
    family: &Family,
    &(ref value, ty): &(SmolStr, Type),
    context: &Context,
    doc: Option<String>,
) -> Result<NewId, Refusal> {
    let program = builder.program;
    let id = builder.declare(&context.name)?;
    let context = context.of_type(&builder.draft().types[id].name);
    let tag = tag_member(base.tag, family, Expr::string(value));
    let members = builder.nested(|builder| {
        match (&family.envelope, object_model(program, program.referent(ty))) {
            (Some(name), _) => {
                let held = match ty {
                    // For `null` alone, the generator writes a constructor that refuses null.
                    Type::Null => builder.rewrite(Type::Unknown, &context)?.or_null(true),
                    _ => builder.rewrite(ty, &context.property(name))?,
                };
                Ok(vec![tag, Member::Property(Property::required(name, held))])
            }
            (None, Some(model)) => {
                // Only a required literal overrides the base's `string` in a way that the emitter reads.
                let own = tag_property(program, model, &family.tag);
                if program.property(model, base.tag).is_some_and(|named| Some(named) != own) {
                    return Err(unwritable(program, ty));
                }
                let is_plain = own.is_some_and(|own| {
                    program[own].name == base.tag
                        && !program[own].optional
                        && matches!(program[own].ty, Type::String(_))
                });
                let inherited = family
                    .outer
                    .iter()
                    .map(SmolStr::as_str)
                    .chain(inherited_names(program, family));
                let inherited = inherited.filter_map(|name| tag_property(program, model, name));
                let omitted: Vec<_> = inherited.chain(own.filter(|_| !is_plain)).collect();
                let members = members(builder, model, &omitted, &context)?;
                Ok((!is_plain).then_some(tag).into_iter().chain(members).collect())
            }
            (None, None) => Err(unwritable(program, ty)),
        }
    })?;
    let annotations = Annotations { doc, decorators: versions(builder, ty)? };
    let new = builder.new_type(id);
    (new.kind, new.annotations, new.members) =
        (NewKind::Model { extends: Some(base.expr.clone()) }, annotations, members);
    Ok(id)
}

fn discriminator(family: &Family) -> Decorator {
    Decorator { path: Known::Discriminator.path(), args: vec![Expr::string(&family.tag)] }
}

fn tag_member(name: &str, family: &Family, ty: Expr) -> Member {
    let mut property = Property::required(name, ty);
    if name != family.tag {
        let args = vec![Expr::string("application/json"), Expr::string(&family.tag)];
        property.annotations.decorators.push(Decorator { path: Known::EncodedName.path(), args });
    }
    Member::Property(property)
}
