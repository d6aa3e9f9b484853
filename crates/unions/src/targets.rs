//! Where an `@@alternateType` has to go to reach a union, and why it sometimes cannot.

use tsp_unions_semantic::{ModelId, Owner, Program, PropertyId, Type, UnionId};
use tsp_unions_syntax::ast::ExprKind;

use crate::address::{address, is_declaration};
use crate::alternates::Ignored;
use crate::analysis::{Analysis, Remedy, Site};
use crate::classify::Verdict;
use crate::obstacle::Obstacle;
use crate::{overrides, transport};

impl Analysis {
    /// Whether an overlay can stand for a union. Where C# is written too, a wrapper stands for one
    /// whose variants the spec does not tell apart, until upstream does.
    pub fn can_replace(&self, union: UnionId, verdict: &Verdict) -> bool {
        verdict.category.needs_overlay()
            && self
                .obstacle_in(union, verdict)
                .is_none_or(|obstacle| self.takes_wrapper(&obstacle, verdict))
    }

    /// Where the overlay for a union goes; nowhere if it gets none.
    pub fn overlay_targets(&self, site: &Site) -> Vec<Type> {
        match &site.remedy {
            Remedy::Overlay(targets) => targets.clone(),
            Remedy::Upstream(obstacle) if self.takes_wrapper(obstacle, &site.verdict) => {
                targets(self, site.union).0
            }
            _ => Vec::new(),
        }
    }

    fn takes_wrapper(&self, obstacle: &Obstacle, verdict: &Verdict) -> bool {
        matches!(obstacle, Obstacle::Tag(..) | Obstacle::Clash(..) | Obstacle::NestedHierarchy(_))
            && verdict.components.len() <= tsp_unions_semantic::limits::MAX_DEPTH as usize
            && self.project().has_csharp_folder()
    }

    /// Whether an augment on a property, or on the one that it is a copy of, takes effect on it.
    pub fn can_target(&self, property: PropertyId) -> bool {
        self.ignored(Type::Property(property)).is_none()
            && property_target(self, property).is_some()
    }
}

/// The nearest types around a union that an overlay can replace. If a path upwards has no such type, the
/// first obstacle on it is given too.
pub(crate) fn targets(analysis: &Analysis, union: UnionId) -> (Vec<Type>, Option<Obstacle>) {
    let mut patched = Vec::new();
    let mut found = targets_around(analysis, union, Type::Union(union), &mut patched);
    for target in found.0.clone() {
        let Type::Property(id) = target else { continue };
        let companions = overrides::companions(analysis, id).into_iter();
        for other in companions.filter_map(|id| property_target(analysis, id)).map(Type::Property) {
            if !found.0.contains(&other) {
                found.0.push(other);
            }
        }
    }
    // A patch takes the alternates of its original, so the two are replaced together or not at all.
    let is_stuck = |ty| targets_around(analysis, union, ty, &mut Vec::new()).1.is_some();
    if patched.into_iter().any(is_stuck) { (Vec::new(), Some(Obstacle::MergePatch)) } else { found }
}

/// Adds to `patched` the properties of merge patches that are on the way.
fn targets_around(
    analysis: &Analysis,
    union: UnionId,
    start: Type,
    patched: &mut Vec<Type>,
) -> (Vec<Type>, Option<Obstacle>) {
    let graph = &analysis.graph;
    let is_exposed = graph.is_exposed(start);
    let (mut found, mut obstacle) = (Vec::new(), None);
    let counts = |holder| match is_exposed {
        true => graph.is_exposed(holder),
        false => graph.cover(holder).is_none(),
    };
    let is_complete = graph.climb(start, counts, |ty| {
        patched.extend(
            (matches!(ty, Type::Property(_)) && analysis.program().is_patched(ty)).then_some(ty),
        );
        match stop_at(analysis, union, ty, ty == start) {
            Some(Ok(target)) => found.push(target),
            Some(Err(reason)) => _ = obstacle.get_or_insert(reason),
            None => return true,
        }
        false
    });
    (found, obstacle.or((!is_complete).then_some(Obstacle::TooDeep)))
}

/// Whether a type on the way up from a union is a target or an obstacle. `None` means that the search
/// goes on to whatever holds the type.
fn stop_at(
    analysis: &Analysis,
    union: UnionId,
    ty: Type,
    is_start: bool,
) -> Option<Result<Type, Obstacle>> {
    let program = analysis.program();
    let ignored = analysis.graph.ignored(program, ty);
    // A union in a property of a model is part of that model's JSON, however the model is sent.
    let is_bare = || ignored.is_none() && transport::holds_bare(program, ty, union);
    if let Some(obstacle) = is_bare().then(|| transport::obstacle(analysis, union, ty)).flatten() {
        return Some(Err(obstacle));
    }
    match ty {
        _ if ignored == Some(Ignored::MultipartPart) => Some(Err(Obstacle::MultipartPart)),
        _ if matches!(ignored, Some(Ignored::ResponseBody | Ignored::SplitResponses)) => {
            Some(Err(Obstacle::ResponseBody))
        }
        Type::Operation(_) => Some(Err(Obstacle::ResponseBody)),
        Type::Union(id) if !is_start && is_obstructed(analysis, id) => {
            Some(Err(Obstacle::Enclosed(id)))
        }
        Type::Union(id) => (is_declaration(program, ty)
            && transport::suits_all_uses(analysis, id, union)
            && !overrides::would_part_a_use(analysis, id))
        .then_some(Ok(ty)),
        Type::Property(id) if ignored.is_none() => {
            let target = property_target(analysis, id);
            match [id].into_iter().chain(target).any(|id| overrides::would_part(analysis, id)) {
                true => Some(Err(Obstacle::Override)),
                false => target.map(|id| Ok(Type::Property(id))),
            }
        }
        Type::Model(id) if matches!(program[id].header.owner, Some(Owner::Parameters(_))) => {
            Some(Err(Obstacle::TemplateParameter))
        }
        Type::Model(id) if program.is_patched(ty) && is_patch_of_base(program, id) => {
            Some(Err(Obstacle::SharedModel(id)))
        }
        Type::Model(id) if is_declaration(program, ty) => {
            let is_polymorphic =
                program.lineage(id).any(|model| program.discriminator(model).is_some());
            let is_shared = is_polymorphic
                || !program[id].derived.is_empty()
                || analysis.graph.copied_whole.contains(&id);
            Some(if is_shared { Err(Obstacle::SharedModel(id)) } else { Ok(ty) })
        }
        _ => None,
    }
}

/// A copy of such a patch would lose the derived models.
fn is_patch_of_base(program: &Program, patch: ModelId) -> bool {
    let source = program[patch].header.instance.and_then(|id| program[id].args.first());
    matches!(source, Some(&Type::Model(id)) if program.discriminator(id).is_some())
}

/// Whether no overlay can stand for a union. The answer is kept, since every union inside it asks.
fn is_obstructed(analysis: &Analysis, union: UnionId) -> bool {
    let find = || analysis.obstacle_in(union, &analysis.verdict(union)).is_some();
    analysis.obstructed.get(&union).map_or_else(find, |known| *known.get_or_init(find))
}

/// The property that was written first, if it can be named, so that one augment serves all its copies.
fn property_target(analysis: &Analysis, property: PropertyId) -> Option<PropertyId> {
    let program = analysis.program();
    let can_name = |id: PropertyId| {
        address(program, Type::Property(id)).is_some() && !mentions_parameter(program, id)
    };
    let in_template = |id: PropertyId| {
        let declared = analysis.declared_model(program[program[id].model].header.syntax)?;
        program
            .property(declared, &program[id].name)
            .filter(|&declared| program[declared].syntax == program[id].syntax)
    };
    let sources: Vec<_> = program.sources(property).collect();
    sources.into_iter().rev().find_map(|id| {
        Some(id).filter(|&id| can_name(id)).or(in_template(id).filter(|&id| can_name(id)))
    })
}

/// Whether a property of a template has another type in each instance.
fn mentions_parameter(program: &Program, property: PropertyId) -> bool {
    let original = program.sources(property).last().unwrap_or(property);
    let Some(instance) =
        program[program[original].model].header.instance.filter(|&id| program[id].generic)
    else {
        return false;
    };
    let instances = std::iter::successors(Some(instance), |&id| program[id].parent);
    let names: Vec<_> = instances
        .flat_map(|id| &program[program[id].template].params)
        .map(|param| &param.name.text)
        .collect();
    let syntax = program[property].syntax;
    let ast = program.ast(syntax.file);
    ast.exprs.values().filter(|expr| ast[syntax.member].span.contains(expr.span)).any(|expr| {
        matches!(&expr.kind, ExprKind::Reference { path, .. } if path.0.first().is_some_and(|first| names.contains(&&first.name.text)))
    })
}
