//! The uses of a union that would no longer compile, or would change meaning, with a model in its place.

use std::collections::BTreeSet;

use rustc_hash::FxHashSet;
use tsp_unions_project::Location;
use tsp_unions_semantic::{Known, ModelId, Program, PropertyId, Type};
use tsp_unions_syntax::Span;
use tsp_unions_syntax::ast::{Ast, DeclKind, Decorator, ExprKind, MemberKind};
use tsp_unions_unions::{Analysis, Site, Tagged};

use crate::variants::Family;
use crate::words::{mention, ticked};

/// The decorators of a union that mean the same on a model, and `@oneOf`, which a hierarchy implies.
const PORTABLE: &[&str] = &[
    "access",
    "added",
    "alternateType",
    "clientName",
    "clientNamespace",
    "doc",
    "extension",
    "friendlyName",
    "oneOf",
    "removed",
    "renamedFrom",
    "summary",
    "usage",
];

/// The decorators of a variant that are only words.
const DESCRIPTIVE: &[&str] = &["doc", "summary"];

/// The first hazard, as a clause that can follow "because".
pub(crate) fn check(
    analysis: &Analysis,
    site: &Site,
    tagged: Option<&Tagged>,
) -> Result<(), String> {
    let program = analysis.program();
    let hazard = decorators(program, site)
        .or_else(|| variant_references(program, site))
        .or_else(|| constraints(program, site))
        .or_else(|| overrides(program, site, tagged))
        .or_else(|| values(program, tagged?));
    hazard.map_or(Ok(()), Err)
}

/// Whether any part of a type passes a test. `is_deep` looks into named models too.
pub(crate) fn holds(
    program: &Program,
    ty: Type,
    is_deep: bool,
    test: impl Fn(Type) -> bool,
) -> bool {
    let (mut seen, mut pending) = (FxHashSet::from_iter([ty]), vec![ty]);
    while let Some(ty) = pending.pop() {
        let parts = match ty {
            _ if test(ty) => return true,
            Type::Array(id) | Type::Record(id) => vec![program[id].ty],
            Type::Tuple(id) => program[id].items.to_vec(),
            Type::Union(id) => program[id].written.clone(),
            Type::Property(_) | Type::Variant(_) => vec![program.referent(ty)],
            Type::Model(id) if is_deep || program[id].header.name.is_none() => {
                let properties = program.all_properties(id).into_iter().map(|id| program[id].ty);
                properties.chain(program[id].indexer).collect()
            }
            _ => Vec::new(),
        };
        pending.extend(parts.into_iter().filter(|&part| seen.insert(part)));
    }
    false
}

/// Whether a type is the union, in any instance of a template around it.
pub(crate) fn is_site(program: &Program, site: &Site, ty: Type) -> bool {
    matches!(ty, Type::Union(id) if program[id].header.syntax == site.place.syntax)
}

fn decorators(program: &Program, site: &Site) -> Option<String> {
    let other_than = |ty, allowed: &[&str]| {
        program.decorators(ty).into_iter().find_map(|id| {
            let written = program.text(program[id].location).split('(').next()?;
            let name = written.trim().rsplit(['@', '.']).next()?;
            (!allowed.contains(&name)).then(|| ticked(&format!("@{name}")))
        })
    };
    if let Some(name) = other_than(Type::Union(site.written), PORTABLE) {
        return Some(format!("it is marked {name}, which relies on its being a union"));
    }
    let mut variants = program[site.written].variants.iter();
    if let Some(name) = variants.find_map(|&id| other_than(Type::Variant(id), DESCRIPTIVE)) {
        return Some(format!(
            "one of its variants is marked {name}, which a derived model would lose"
        ));
    }
    let augment = program.augmentations().iter().find(|augmentation| {
        program[augmentation.applied].known == Some(Known::OneOf)
            && is_site(program, site, program.referent(augmentation.target))
    })?;
    Some(format!(
        "{} marks it `@oneOf`, which is an error on a model",
        place(program, augment.location)
    ))
}

fn variant_references(program: &Program, site: &Site) -> Option<String> {
    let is_variant = |ty| matches!(ty, Type::Variant(id) if is_site(program, site, Type::Union(program[id].parent)));
    let found = program
        .references()
        .iter()
        .filter(|reference| is_variant(reference.ty))
        .min_by_key(|reference| reference.location)?;
    Some(format!(
        "{} refers to its variant {} by name",
        place(program, found.location),
        mention(program, found.ty)
    ))
}

/// A base model is not assignable to its variants, so it may not meet a constraint that they do.
fn constraints(program: &Program, site: &Site) -> Option<String> {
    let operations = program
        .operations()
        .iter()
        .flat_map(|&id| std::iter::successors(Some(id), |&id| program[id].is));
    let headers = program.models().map(|(_, model)| &model.header);
    let headers = headers
        .chain(program.unions().map(|(_, union)| &union.header))
        .chain(operations.map(|id| &program[id].header));
    let instances: BTreeSet<_> = headers.filter_map(|header| header.instance).collect();
    instances.into_iter().map(|id| &program[id]).find_map(|instance| {
        let (template, ast) = (&program[instance.template], program.ast(instance.template.file));
        let (param, _) = template.params.iter().zip(&instance.args).find(|&(param, &arg)| {
            let is_strict = param.constraint.is_some_and(|id| match &ast[id].kind {
                ExprKind::Model(members) => !members.is_empty(),
                kind => *kind != ExprKind::Unknown,
            });
            is_strict && holds(program, arg, false, |ty| is_site(program, site, ty))
        })?;
        Some(format!(
            "it has to meet the constraint on {} of {}",
            ticked(&param.name.text),
            ticked(&template.name.as_ref()?.text)
        ))
    })
}

fn overrides(program: &Program, site: &Site, tagged: Option<&Tagged>) -> Option<String> {
    let has_site = |ty| holds(program, ty, false, |ty| is_site(program, site, ty));
    // Such a variant is assignable to the base, whether or not it extends it.
    let fits_base = tagged.is_none_or(|tagged| {
        tagged.cases.iter().map(|case| &program[case.property]).all(|tag| {
            !tag.optional && tag.name == tagged.field && matches!(tag.ty, Type::String(_))
        })
    });
    let lookalike = tagged.and_then(|tagged| lookalike(program, tagged)).map(Type::Model);
    program.models().find_map(|(id, model)| {
        let parent = model.base?;
        let clash = model.properties.iter().find(|&&own| {
            let Some(inherited) = program.property(parent, &program[own].name) else {
                return false;
            };
            match (has_site(program[own].ty), has_site(program[inherited].ty)) {
                (true, false) => {
                    let inherited = program[inherited].ty;
                    inherited != Type::Unknown
                        && !holds(program, inherited, false, |ty| Some(ty) == lookalike)
                }
                (false, true) => !fits_base,
                _ => false,
            }
        })?;
        Some(format!(
            "{} overrides {} of {}, and the two types would no longer agree",
            mention(program, Type::Model(id)),
            ticked(&program[*clash].name),
            mention(program, Type::Model(parent))
        ))
    })
}

/// The model that the variants extend today, if a new parent is assignable to it. That is so if it
/// requires nothing but the same tag.
fn lookalike(program: &Program, tagged: &Tagged) -> Option<ModelId> {
    let (base, family) = (tagged.base?, Family::new(program, tagged));
    let is_met = |id: PropertyId| match &program[id] {
        tag if tag.name == family.tag => {
            family.kinds.map_or(program.is_standard(tag.ty, "string"), |kinds| kinds == tag.ty)
        }
        other => other.optional,
    };
    program.all_properties(base).into_iter().all(is_met).then_some(base)
}

/// The compiler checks an object value against the parent model alone, and so refuses the properties of
/// a variant.
fn values(program: &Program, tagged: &Tagged) -> Option<String> {
    let mut files = program.project().iter().filter(|(_, file)| file.origin.is_project());
    files.find_map(|(file, source)| {
        let ast = source.document.ast();
        let is_variant = |kind: &ExprKind| {
            let ExprKind::ObjectValue(entries) = kind else { return false };
            entries.iter().any(|entry| {
                tagged.cases.iter().any(|case| {
                    entry.name.as_ref().is_some_and(|name| name.text == program[case.property].name)
                        && !matches!(&ast[entry.value].kind, ExprKind::String(Some(text)) if !case.values.contains(text))
                })
            })
        };
        let found: Vec<_> = ast.exprs.values().filter(|expr| is_variant(&expr.kind)).map(|expr| expr.span).collect();
        let checked = if found.is_empty() { Vec::new() } else { checked_values(ast) };
        let span = found.into_iter().find(|&span| checked.iter().any(|outer| outer.contains(span)))?;
        Some(format!("{} gives a variant as a value, which the compiler would not accept for a base model", place(program, Location { file, span })))
    })
}

/// Where the values are that the compiler may check against a union: defaults, constants and examples.
fn checked_values(ast: &Ast) -> Vec<Span> {
    let is_example = |decorator: &&Decorator| {
        decorator
            .path
            .0
            .last()
            .is_some_and(|last| matches!(last.name.text.as_str(), "example" | "opExample"))
    };
    let mut spans = Vec::new();
    for decl in ast.decls.values() {
        let examples = decl
            .meta
            .decorators
            .iter()
            .filter(is_example)
            .filter_map(|example| example.args.first());
        match decl.kind {
            DeclKind::Const { value, .. } => spans.push(ast[value].span),
            // The example of a model is checked against that model, and only what is inside it against others.
            DeclKind::Model { .. } => spans
                .extend(examples.map(|&id| Span { start: ast[id].span.start + 1, ..ast[id].span })),
            _ => spans.extend(examples.map(|&id| ast[id].span)),
        }
    }
    for member in ast.members.values() {
        spans.extend(member.meta.decorators.iter().filter(is_example).map(|example| example.span));
        if let MemberKind::Property { default: Some(default), .. } = member.kind {
            spans.push(ast[default].span);
        }
    }
    spans.extend(
        ast.augments
            .iter()
            .map(|augment| &augment.decorator)
            .filter(is_example)
            .map(|example| example.span),
    );
    spans
}

fn place(program: &Program, at: Location) -> String {
    let project = program.project();
    let line = project.file(at.file).document.position(at.span.start).line + 1;
    format!("line {line} of {}", ticked(&project.upstream_path(at.file)))
}
