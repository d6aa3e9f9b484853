//! Brings an existing overlay up to date with the base spec.

use std::collections::BTreeSet;

use tsp_unions_project::{Location, Origin};
use tsp_unions_semantic::{Augmentation, Syntax, Type};
use tsp_unions_unions::{Analysis, Remedy, Site, address};

use crate::builder::Builder;
use crate::code::{Expr, Member};
use crate::draft::Augment;
use crate::hierarchy::{Parent, derive_all};
use crate::names::{Context, MemberNames, Name, type_word};
use crate::pairing::{Lack, fits};
use crate::references::{reference, unwritable};
use crate::rewrite::augment;
use crate::wrapper::{choice_variant, slot_property};
use crate::{Caveat, Gap, Refusal};

/// Adds the variants that an overlay lacks, or replaces its alternate if they cannot be added to it.
pub(crate) fn fill(builder: &mut Builder<'_>, gap: &Gap) -> Result<(), Refusal> {
    let (analysis, program, holder) = (builder.analysis, builder.program, gap.holder);
    let union = &program[gap.union].header;
    builder.move_to(union.syntax.file(), union.namespace)?;
    let (Some(header), false) = (program.header(holder), matches!(gap.lack, Lack::Kind)) else {
        return replace_statement(builder, gap);
    };
    let name = header.name.as_deref().unwrap_or_default();
    let site = analysis.site_of(gap.union).ok_or(Refusal::NotApplicable)?;
    let stem = name.strip_prefix("Typed").filter(|rest| rest.starts_with(char::is_uppercase));
    let context = Context {
        name: Name::new([stem.unwrap_or(name).to_owned()]),
        ..Context::of_site(analysis, site).of_type(name)
    };
    builder.move_beside(header)?;
    let members = missing_members(builder, gap, &context)?;
    builder.add_members(holder, members);
    Ok(())
}

/// The union that an overlay was probably meant for, now that its target is gone, and the type to
/// put the overlay on. It must be the only union near the old target that the alternate fits.
pub(crate) fn successor(analysis: &Analysis, augmentation: Augmentation) -> Option<(&Site, Type)> {
    let program = analysis.program();
    let alternate = program[augmentation.applied].arg(0)?;
    let target = Location { span: augmentation.target_span, ..augmentation.location };
    let is_in_target = |at: Location| at.file == target.file && target.span.contains(at.span);
    let parents: Vec<_> = program
        .references()
        .iter()
        .filter(|name| is_in_target(name.location))
        .map(|name| name.definition)
        .collect();
    let mut found = analysis.sites().iter().filter_map(|site| {
        let Remedy::Overlay(targets) = &site.remedy else { return None };
        let is_near = |&&target: &&Type| {
            address(program, target).is_some_and(|address| {
                address.steps.is_empty() || parents.contains(&program.name_location(address.root))
            })
        };
        let target = targets
            .iter()
            .filter(is_near)
            .find(|&&target| fits(analysis, augmentation, alternate, program.referent(target)));
        Some((site, *target?))
    });
    found.next().filter(|&(_, first)| found.all(|(_, other)| other == first))
}

/// Points an overlay whose target is gone at its [`successor`].
pub(crate) fn retarget(
    builder: &mut Builder<'_>,
    augmentation: Augmentation,
) -> Result<(), Refusal> {
    let (_, target) = successor(builder.analysis, augmentation).ok_or(Refusal::NotApplicable)?;
    let address = address(builder.program, target).ok_or(Refusal::NotApplicable)?;
    if builder.join_augment(target) {
        return Err(Refusal::NotApplicable);
    }
    let path = own_file(builder.analysis, augmentation)?;
    builder.check_file(&path)?;
    let at = Location { span: augmentation.target_span, ..augmentation.location };
    let augment = Augment {
        path,
        target: Expr::Declared(address.root, address.steps),
        alternate: None,
        caveats: BTreeSet::new(),
        replaces: Some((at, augmentation.scope)),
    };
    builder.add_augment(target, augment);
    Ok(())
}

fn replace_statement(builder: &mut Builder<'_>, gap: &Gap) -> Result<(), Refusal> {
    let Augmentation { target, location, scope, .. } = gap.augmentation;
    own_file(builder.analysis, gap.augmentation)?;
    let verdict = builder.analysis.verdict(gap.union);
    if builder.analysis.obstacle_in(gap.union, &verdict).is_some() {
        return Err(Refusal::NotApplicable);
    }
    builder.ask_for(builder.program[gap.union].header.syntax, crate::Strategy::unasked(&verdict));
    augment(builder, target, Some((location, scope)))
}

/// The members to add to the type that has a gap. For a hierarchy there are none, and derived models are
/// declared instead.
fn missing_members(
    builder: &mut Builder<'_>,
    gap: &Gap,
    context: &Context,
) -> Result<Vec<Member>, Refusal> {
    let (program, holder) = (builder.program, gap.holder);
    let mut names = MemberNames::of_type(crate::house::name(program, holder));
    let mut members = Vec::new();
    if let Some(Syntax::Decl(decl)) = program.header(holder).map(|header| header.syntax) {
        let ast = program.ast(decl.file);
        let written =
            ast.members.values().filter(|member| program[decl].span.contains(member.span));
        written.filter_map(|member| member.name()).for_each(|name| names.reserve(&name.text));
    }
    for member in builder
        .draft()
        .insertions
        .iter()
        .filter(|(ty, _)| *ty == holder)
        .flat_map(|(_, members)| members)
    {
        match member {
            Member::Property(property) => names.reserve(&property.name),
            Member::Variant { name: Some(name), .. } => names.reserve(name),
            _ => {}
        }
    }
    match (&gap.lack, holder) {
        (Lack::Cases(family, missing), Type::Model(base)) => {
            let expr = reference(program, holder).ok_or_else(|| unwritable(program, holder))?;
            let base =
                Parent { expr, tag: program.discriminator(base).unwrap_or(&family.tag), context };
            let is_missing = |builder: &mut Builder<'_>, value: &str| {
                missing.contains(value) && builder.claim_variant(holder, value)
            };
            derive_all(builder, &base, family, is_missing)?;
        }
        (Lack::Slots(slots), _) => {
            builder.add_caveat(Caveat::Wrapper);
            let all = builder.analysis.verdict(gap.union).slots;
            for slot in slots {
                let first = slot.components[0];
                if builder.claim_variant(
                    holder,
                    &type_word(program, first, false).unwrap_or_else(|| program.display(first)),
                ) {
                    members.push(slot_property(builder, slot, &all, &mut names, context)?);
                }
            }
        }
        (Lack::Choices(choices), _) => {
            for choice in choices {
                if builder.claim_variant(holder, &choice.value) {
                    members.push(choice_variant(program, choice, &mut names));
                }
            }
        }
        _ => return Err(Refusal::NotApplicable),
    }
    Ok(members)
}

fn own_file(
    analysis: &Analysis,
    augmentation: Augmentation,
) -> Result<std::path::PathBuf, Refusal> {
    let file = analysis.project().file(augmentation.location.file);
    match file.origin {
        Origin::Overlay => Ok(file.path.to_path_buf()),
        _ => Err(tsp_unions_project::NotWritable::Base(file.path.to_path_buf()).into()),
    }
}
