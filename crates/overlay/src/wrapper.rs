//! A model with an optional property for each alternative, and the extensible enums in it.

use heck::ToLowerCamelCase;
use tsp_unions_semantic::{ModelId, Program, Type, UnionId};
use tsp_unions_unions::{Choice, Form, Language, Slot, Verdict, is_declaration};

use crate::access::is_hidden;
use crate::builder::Builder;
use crate::code::{Annotations, Expr, Member, NewId, NewKind, Property};
use crate::copy::{copy, decorator, versions};
use crate::hierarchy::hierarchy;
use crate::key::{choices_key, member_name};
use crate::names::{Context, MemberNames, SlotName, plain, snake};
use crate::{Caveat, Refusal};

pub(crate) fn wrapper(
    builder: &mut Builder<'_>,
    union: UnionId,
    verdict: &Verdict,
    context: &Context,
) -> Result<Expr, Refusal> {
    let analysis = builder.analysis;
    builder.add_caveat(Caveat::Wrapper);
    let internal = verdict.slots.iter().find_map(|slot| match slot.form {
        Form::Existing(ty) => is_hidden(builder.program, ty).then_some(ty),
        _ => None,
    });
    let lacks_csharp =
        analysis.language() == Language::CSharp && !builder.program.project().has_csharp_folder();
    if let Some(ty) = internal.filter(|_| lacks_csharp) {
        return Err(Refusal::Internal(plain(&builder.program.display(ty))));
    }
    let key = builder.shapes().wrapper_key(analysis, verdict);
    let verdict = builder.kin().named_twin(&key).unwrap_or(verdict);
    let key = builder.kin().key_of_kin(key);
    // Of equal unions, one that spells its strings out gives an enum whose name is true of all.
    let spells_out =
        |verdict: &&Verdict| verdict.slots.iter().any(|slot| matches!(slot.form, Form::Choices(_)));
    let sharers = builder.catalog().group(&key).iter().map(|site| &site.verdict);
    let verdict = sharers.into_iter().find(spells_out).unwrap_or(verdict);
    builder.shared(key, context, |builder, id, context| {
        let name = &builder.draft().types[id].name;
        let (mut names, inner) = (MemberNames::of_type(name), context.of_type(name));
        let mut members = Vec::new();
        for slot in &verdict.slots {
            let mut member = slot_property(builder, slot, &verdict.slots, &mut names, &inner)?;
            if let (Member::Property(property), false) = (&mut member, context.is_general) {
                property.annotations.doc = variant_doc(builder.program, union, slot);
            }
            members.push(member);
        }
        let doc = context.doc_or(builder.program.doc(Type::Union(union)));
        let new = builder.new_type(id);
        (new.comment, new.annotations.doc, new.members) =
            (Some(comment(analysis.language())), doc, members);
        Ok(())
    })
}

/// The type of the only alternative of a union.
pub(crate) fn slot_type(
    builder: &mut Builder<'_>,
    slot: &Slot,
    context: &Context,
    doc: Option<String>,
) -> Result<Expr, Refusal> {
    match &slot.form {
        Form::Existing(ty) => builder.rewrite(*ty, context),
        Form::Standard(name) => Ok(Expr::Standard(name)),
        Form::Hierarchy(tagged) => hierarchy(builder, &tagged.into(), context, doc),
        Form::Choices(choices) => builder.shared(
            choices_key(builder.program, choices),
            context,
            |builder, id, context| {
                fill_enum(builder, id, choices, context.doc_or(doc));
                Ok(())
            },
        ),
    }
}

pub(crate) fn slot_property(
    builder: &mut Builder<'_>,
    slot: &Slot,
    all: &[Slot],
    names: &mut MemberNames,
    context: &Context,
) -> Result<Member, Refusal> {
    let SlotName { property, part } = SlotName::of(builder.program, slot, all, &context.noun);
    let inner = if part.is_empty() { context.clone() } else { context.part(&part) };
    let ty = match slot.form {
        Form::Existing(ty) => alternative(builder, ty, &inner)?,
        _ => slot_type(builder, slot, &inner, None)?,
    };
    let mut decorators = match slot.form {
        Form::Existing(ty) => versions(builder, ty)?,
        _ => Vec::new(),
    };
    decorators.extend(slot.encode.map(|encode| decorator(builder, encode)).transpose()?.flatten());
    let mut name = names.take(&property);
    if builder.house.is_camel_case {
        name = name.to_lower_camel_case();
    }
    Ok(Member::Property(Property {
        annotations: Annotations { doc: None, decorators },
        optional: true,
        ..Property::required(&name, ty)
    }))
}

/// The type of a wrapper's property. Its C# has to name each model in it, so one whose name the
/// generator would make up, perhaps with a number, gets a copy.
fn alternative(builder: &mut Builder<'_>, ty: Type, context: &Context) -> Result<Expr, Refusal> {
    let program = builder.program;
    let has_sure_name = |id: ModelId| {
        let header = &program[id].header;
        let arguments = header.instance.into_iter().flat_map(|id| &program[id].args);
        let is_named = |&ty: &Type| !matches!(ty, Type::Scalar(_)) && is_declaration(program, ty);
        header.name.is_some() && arguments.into_iter().all(is_named)
    };
    let is_object =
        |id: ModelId| program[id].indexer.is_none() || !program.all_properties(id).is_empty();
    builder.nested(|builder| match ty {
        Type::Array(id) => {
            Ok(Expr::Array(Box::new(alternative(builder, program[id].ty, &context.item())?)))
        }
        Type::Record(id) => Ok(Expr::instance(
            "Record",
            vec![alternative(builder, program[id].ty, &context.value())?],
        )),
        Type::Model(id)
            if is_object(id)
                && !has_sure_name(id)
                && !program.is_patched(ty)
                && program.discriminator(id).is_none() =>
        {
            copy(builder, id, context)
        }
        _ => builder.rewrite(ty, context),
    })
}

fn fill_enum(builder: &mut Builder<'_>, id: NewId, choices: &[Choice], doc: Option<String>) {
    let mut names = MemberNames::of_type(&builder.draft().types[id].name);
    let open = Member::Variant { doc: None, name: None, ty: Expr::Standard("string") };
    let members = std::iter::once(open)
        .chain(choices.iter().map(|choice| choice_variant(builder.program, choice, &mut names)))
        .collect();
    let new = builder.new_type(id);
    (new.kind, new.annotations.doc, new.members) = (NewKind::Union, doc, members);
}

/// What stands above a wrapper. It stays true after the serializer is written.
fn comment(language: Language) -> String {
    format!("One property is set, which {} sends as the bare value.", language.serializer())
}

/// One component of a slot, in a slot of its own.
pub(crate) fn alone(slot: &Slot, component: Type) -> Slot {
    let mut part = slot.clone();
    (part.form, part.components) = (Form::Existing(component), vec![component]);
    part
}

pub(crate) fn choice_variant(
    program: &Program,
    choice: &Choice,
    names: &mut MemberNames,
) -> Member {
    let is_word = |value: &str| {
        value.starts_with(char::is_alphabetic)
            && value.chars().all(|c| c.is_alphanumeric() || c == '_')
    };
    let name = match member_name(program, choice) {
        Some(name) => name.to_string(),
        None if is_word(&choice.value) => choice.value.to_string(),
        None if choice.value.is_empty() => "empty".to_owned(),
        None => snake(&choice.value),
    };
    let doc = choice.member.and_then(|member| program.doc(member));
    Member::Variant { doc, name: Some(names.take(&name).into()), ty: Expr::string(&choice.value) }
}

/// The doc of the variant that a slot's one component is written as.
fn variant_doc(program: &Program, union: UnionId, slot: &Slot) -> Option<String> {
    let mut variants = program[union].variants.iter();
    let variant = variants.find(|&&id| slot.components == [program[id].ty])?;
    program.doc(Type::Variant(*variant)).filter(|_| !matches!(slot.form, Form::Choices(_)))
}
