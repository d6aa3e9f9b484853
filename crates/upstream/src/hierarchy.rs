//! The diff that turns a union of tagged models into a `@discriminator` hierarchy.

use indexmap::IndexMap;
use tsp_unions_project::Origin;
use tsp_unions_semantic::{DeclRef, Known, ModelId, Program, PropertyId, Type};
use tsp_unions_syntax::quote_name;
use tsp_unions_unions::{Analysis, Site, Tagged, subtypes};

use crate::home::Home;
use crate::patch::Patch;
use crate::print::model;
use crate::proposal::Proposal;
use crate::replace::Target;
use crate::spell::Speller;
use crate::variants::{Family, deprecation, is_versioned, unanimous};
use crate::words::{Names, count, declared_names, list, mention, ticked, type_name};
use crate::{hazards, home};

const METADATA: &[Known] =
    &[Known::StatusCode, Known::Header, Known::Body, Known::BodyRoot, Known::MultipartBody];

/// Fails with a clause that can follow "because".
pub(crate) fn propose(
    analysis: &Analysis,
    site: &Site,
    tagged: &Tagged,
) -> Result<Proposal, String> {
    let (program, project) = (analysis.program(), analysis.project());
    check_variants(analysis, tagged)?;
    hazards::check(analysis, site, Some(tagged))?;
    let target = Target::new(analysis, site)?;
    let here = Speller::beside(program, target.statement);
    let mut notes = Vec::new();
    if let Some(base) = tagged.base {
        let name = mention(program, Type::Model(base));
        let others = subtypes(program, base)
            .map_or(0, |(_, cases)| cases.len())
            .saturating_sub(tagged.cases.len());
        if let Some(spelled) = here.ty(Type::Model(base)).filter(|_| others == 0) {
            let summary = format!(
                "Its variants are exactly the models that extend {name}, so that base can take its place. The JSON does not change."
            );
            return target.with_existing(analysis, &spelled, summary);
        }
        notes.extend((others > 0).then(|| {
            format!("The variants extend {name}, which also admits {}. If those are valid here too, it is simpler to replace the union with {name}.", count(others, "other model"))
        }));
    }

    let family = Family::new(program, tagged);
    let mut names = Names::without(declared_names(program));
    let name = target.name().map_or_else(|| new_name(analysis, site, &mut names), str::to_owned);
    let mut extenders: Vec<_> =
        tagged.cases.iter().map(|case| family.extender(case, target.statement.file)).collect();
    let home =
        choose_home(&family, &target, &extenders.iter().flatten().copied().collect::<Vec<_>>());
    for extender in &mut extenders {
        if extender.is_ok_and(|decl| !home.serves(project, decl.file)) {
            *extender = Err("is in a file that does not import the base");
        }
    }

    let (namespace, mut patch, mut derived) =
        (home.namespace(program), Patch::default(), Vec::new());
    let spelled = here.name(namespace, &name);
    let (mut spread, mut repeating) = (IndexMap::<_, Vec<_>>::new(), Vec::new());
    for (case, extender) in tagged.cases.iter().zip(&extenders) {
        match *extender {
            Ok(decl) => family.extend(
                &mut patch,
                decl,
                &Speller::beside(program, decl).name(namespace, &name),
            ),
            Err(reason) => {
                derived.extend(family.derive(case, &target, (&name, &spelled), &mut names)?);
                if !family.is_promoted(case, &target) {
                    let variant = mention(program, Type::Model(case.model));
                    repeating.extend(
                        has_other_union(analysis, site, case.model).then(|| variant.clone()),
                    );
                    spread.entry(reason).or_default().push(variant);
                }
            }
        }
    }
    let speller = home.speller(program);
    let shared = shared_properties(analysis, site, &family, &speller);
    if !shared.is_empty() {
        notes.push("The base also has the properties that all the variants share. The variants keep their own declarations of those, so that augments still find them.".to_owned());
    }
    let header = base_header(analysis, site, &family, &target, &name, &speller)?;
    let tag_type = family
        .kinds
        .map_or_else(|| Ok(speller.standard("string")), |kinds| spell(program, &speller, kinds))?;
    let tag_member =
        speller.doc("Says which variant this is.") + &family.tag_member(&speller, &tag_type);
    let base = model(&header, &[vec![tag_member], shared].concat());
    match home {
        Home::Before(decl) if decl == target.statement => derived.insert(0, base),
        Home::Before(decl) => home::insert_before(&mut patch, program, decl, &[base]),
        Home::NewFile(beside) => {
            let importers = extenders.iter().flatten().map(|decl| decl.file);
            home::create(&mut patch, program, beside, &name, &base, importers);
        }
    }
    if target.name().is_some() {
        target.replace_statement(&mut patch, &derived);
    } else {
        home::insert_before(&mut patch, program, target.statement, &derived);
        target.replace(&mut patch, &spelled)?;
    }

    let tag = ticked(&tagged.field);
    notes.extend(spread.into_iter().map(|(reason, models)| {
        let each = if models.len() > 1 { "Each of " } else { "" };
        format!(
            "{each}{} {reason}, so it stays as it is, and is spread into the new hierarchy.",
            list(models, "and")
        )
    }));
    notes.extend((!repeating.is_empty()).then(|| {
        format!("The derived models repeat other untyped unions, from {}, which need fixes of their own.", list(repeating, "and"))
    }));
    let has_optional_tag = tagged.cases.iter().any(|case| program[case.property].optional);
    notes.extend(has_optional_tag.then(|| {
        format!("A discriminator is required, so please confirm that {tag} is always present here.")
    }));
    let summary = format!(
        "Add the base model {}, discriminated on {tag}, derive the variants from it, and use it in place of the union. No model or property is removed{}.",
        ticked(&name),
        if has_optional_tag { "" } else { ", and the JSON does not change" }
    );
    let what = format!(
        "Replace the union {} with a base model discriminated on {tag}",
        ticked(&analysis.label(site))
    );
    Ok(Proposal { what, summary, notes, patch: patch.render(project)? })
}

fn check_variants(analysis: &Analysis, tagged: &Tagged) -> Result<(), String> {
    let (program, project) = (analysis.program(), analysis.project());
    for case in &tagged.cases {
        let ty = Type::Model(case.model);
        let is_metadata =
            |id: PropertyId| program.decorator_among(Type::Property(id), METADATA).is_some();
        let fault = match program.problem(ty) {
            Some(problem) => return Err(problem.reason.clone()),
            None if project.file(program[case.model].header.syntax.file()).origin
                == Origin::Overlay =>
            {
                "is declared in the SDK's own files, which upstream does not have"
            }
            None if program.all_properties(case.model).into_iter().any(is_metadata) => {
                "has HTTP metadata, which is not looked for in a derived model"
            }
            None => continue,
        };
        return Err(format!("{} {fault}", mention(program, ty)));
    }
    Ok(())
}

fn has_other_union(analysis: &Analysis, site: &Site, model: ModelId) -> bool {
    let program = analysis.program();
    let mut unions = program
        .all_properties(model)
        .into_iter()
        .filter_map(|id| analysis.binary_data_in(Type::Property(id), true));
    unions.any(|union| !hazards::is_site(program, site, Type::Union(union)))
}

/// A name from the way to the union, in the singular for the items of an array.
fn new_name(analysis: &Analysis, site: &Site, names: &mut Names) -> String {
    let text = analysis.project().file(site.place.location.file).document.text();
    let is_item = text[site.place.extent.end as usize..].starts_with("[]");
    let name = type_name(analysis, site);
    let is_regular =
        !["ss", "us", "is", "ies", "ses", "xes", "hes"].iter().any(|ending| name.ends_with(ending));
    let name = match name.strip_suffix('s') {
        Some(singular) if is_item && is_regular => singular.to_owned(),
        _ if is_item => name + "Item",
        _ => name,
    };
    names.take(&if names.is_free(&name) { name } else { name + "Base" })
}

/// The place where the most variants can extend the new parent model.
fn choose_home(family: &Family<'_>, target: &Target<'_>, extenders: &[DeclRef]) -> Home {
    let (program, at_union) = (family.program, Home::Before(target.statement));
    let keeps_name = target.name().is_some();
    let is_local = extenders.iter().all(|decl| decl.file == target.statement.file);
    // The union's own decorators are only sure to resolve where they are.
    if extenders.is_empty() || (keeps_name && (is_local || !target.annotations().is_empty())) {
        return at_union;
    }
    let mut firsts = extenders.to_vec();
    firsts.sort_by_key(|&decl| (decl.file, program[decl].span));
    firsts.dedup_by_key(|decl| decl.file);
    let homes = firsts.iter().map(|&decl| Home::Before(decl));
    let homes =
        homes.filter(|home| !keeps_name || home.namespace(program) == at_union.namespace(program));
    let new_file = (family.kinds.is_none() && family.parent.is_none())
        .then_some(Home::NewFile(target.statement));
    let unserved = |home: &Home| {
        firsts.iter().filter(|decl| !home.serves(program.project(), decl.file)).count()
    };
    homes.chain([at_union]).chain(new_file).min_by_key(unserved).unwrap_or(at_union)
}

/// The part of the parent model's declaration that stands before its `{`.
fn base_header(
    analysis: &Analysis,
    site: &Site,
    family: &Family<'_>,
    target: &Target<'_>,
    name: &str,
    speller: &Speller<'_>,
) -> Result<String, String> {
    let (program, field) = (family.program, &family.tagged.field);

    let keeps_name = target.name().is_some();
    let doc = match target.doc().filter(|_| keeps_name) {
        Some(doc) => doc,
        None if keeps_name && target.annotations().contains("@doc") => String::new(),
        None if keeps_name => {
            speller.doc(&format!("One of several models, told apart by {}.", ticked(field)))
        }
        None => speller.doc(&format!(
            "The variants of {}, told apart by {}.",
            ticked(&analysis.label(site)),
            ticked(field)
        )),
    };
    let annotations = if keeps_name { target.annotations() } else { String::new() };
    let parent =
        family.parent.map(|parent| spell(program, speller, Type::Model(parent))).transpose()?;
    Ok(format!(
        "{doc}{annotations}{}model {}{}",
        speller.decorator("discriminator", &[family.tag]),
        quote_name(name),
        parent.map(|parent| format!(" extends {parent}")).unwrap_or_default()
    ))
}

fn spell(program: &Program, speller: &Speller<'_>, ty: Type) -> Result<String, String> {
    speller
        .ty(ty)
        .ok_or_else(|| format!("{} cannot be named beside the base", mention(program, ty)))
}

/// The properties that are alike in every variant. The variants keep theirs, for whatever targets them there.
fn shared_properties(
    analysis: &Analysis,
    site: &Site,
    family: &Family<'_>,
    speller: &Speller<'_>,
) -> Vec<String> {
    let (program, cases) = (family.program, &family.tagged.cases);
    let is_plain = |&id: &PropertyId| {
        let mut decorators = program.decorators(Type::Property(id)).into_iter();
        program[id].default.is_none()
            && decorators.all(|id| program[id].known == Some(Known::Doc))
            && deprecation(program, Type::Property(id)).is_none()
    };
    // A base that needs its variants is a cycle, and a versioned or deprecated type would be reported in it.
    let is_unfit = |ty| {
        hazards::is_site(program, site, ty)
            || is_versioned(program, ty)
            || deprecation(program, ty).is_some()
            || cases.iter().any(|case| ty == Type::Model(case.model))
    };
    let shared = |id: PropertyId| {
        let name = &program[id].name;
        let all: Vec<_> = cases
            .iter()
            .map(|case| program.property(case.model, name).filter(is_plain))
            .collect::<Option<_>>()?;
        let (ty, optional) =
            unanimous(all.iter().map(|&id| (program[id].ty, program[id].optional)))?;
        let is_left_out = program.json_name(id) == family.tagged.field
            || family.parent.is_some_and(|parent| program.property(parent, name).is_some())
            || analysis.binary_data_in(ty, true).is_some()
            || hazards::holds(program, ty, true, is_unfit);
        let ty = speller.ty(ty).filter(|_| !is_left_out)?;
        let doc = unanimous(all.iter().map(|&id| program.doc(Type::Property(id)))).flatten();
        let doc = doc.map(|doc| speller.doc(&doc)).unwrap_or_default();
        Some(format!("{doc}{}{}: {ty};\n", quote_name(name), if optional { "?" } else { "" }))
    };
    cases
        .iter()
        .take(1)
        .flat_map(|first| program.all_properties(first.model))
        .filter_map(shared)
        .collect()
}
