//! Makes a [`Site`] of a place: its verdict across the instances of a template, and its remedy.

use std::collections::BTreeSet;

use rayon::prelude::*;
use tsp_unions_project::FileId;
use tsp_unions_semantic::{Syntax, Type, Union, UnionId, may_have_overlays};
use tsp_unions_syntax::ast::ExprKind;

use crate::analysis::{Analysis, Remedy, Site, SiteId};
use crate::classify::{Category, Correct, Use, Verdict, verdict};
use crate::collections::FxIndexSet;
use crate::components::Components;
use crate::direction::Direction;
use crate::idle::Idle;
use crate::mixture::Mixture;
use crate::obstacle::Obstacle;
use crate::sites::{Place, Role, Sources, number_repeats, places};
use crate::targets::targets;

/// Fewer than this are done sooner than another thread wakes.
const PLACES_PER_TASK: usize = 16;

impl Analysis {
    pub(crate) fn find_sites(&mut self, is_wanted: impl Fn(&Place) -> bool) {
        let sources = self.sources();
        let files = self.files_to_assess(&sources).into_iter();
        let places = files.flat_map(|file| places(self.program(), &sources, file));
        let places: Vec<_> = places.filter(is_wanted).collect();
        let assess = |place: Place| sources.at(&place).and_then(|unions| self.site(place, unions));
        let places = places.into_par_iter().with_min_len(PLACES_PER_TASK);
        let mut sites: Vec<_> = places.filter_map(assess).collect();
        for (index, site) in sites.iter_mut().enumerate() {
            site.key = SiteId(index);
            for &id in sources.at(&site.place).into_iter().flatten() {
                self.by_union.set(Type::Union(id), Some(site.key));
            }
        }
        self.sites = sites;
        number_repeats(self.sites.iter_mut().map(|site| &mut site.place));
    }

    /// In order. The overlays of a file are judged by the unions of other files.
    fn files_to_assess(&self, sources: &Sources) -> Vec<FileId> {
        match self.program().focus() {
            Some(file) if !may_have_overlays(self.project(), file) => vec![file],
            _ => {
                let written = sources.written.keys().map(|syntax| syntax.file());
                let files: BTreeSet<_> = written.chain(sources.indirect.iter().copied()).collect();
                files
                    .into_iter()
                    .filter(|&it| self.project().file(it).origin.is_project())
                    .collect()
            }
        }
    }

    /// Whether nothing outside the part that was resolved can change what is said of its file.
    pub(crate) fn is_sure_of(&self, file: FileId) -> bool {
        let program = self.program();
        // Such a union is reported at the first use of its template, which may be anywhere.
        let is_reported_at_a_use = |(id, union): (UnionId, &Union)| {
            !self.project().file(union.header.syntax.file()).origin.is_project()
                && union.header.instance.is_some_and(|id| program[id].origin.is_some())
                && !program.is_generic(Type::Union(id))
                && self.is_untyped(id)
        };
        // Whether `@@error` may go on a model depends on every operation that returns it.
        let has_unmarked_error = |site| {
            matches!(
                self.mixture(site),
                Some(Mixture::UnmarkedErrors(_) | Mixture::UnmarkableError(_))
            )
        };
        !program.unions().any(is_reported_at_a_use)
            && !self.sites_in(file).iter().any(has_unmarked_error)
    }

    fn sources(&self) -> Sources {
        let mut sources = Sources::default();
        for (id, union) in self.program().unions() {
            let (ty, syntax) = (Type::Union(id), union.header.syntax);
            if self.project().file(syntax.file()).origin.is_project() {
                sources.written.entry(syntax).or_default().push(id);
                if let Syntax::Expr(file, expr) = syntax
                    && !matches!(self.program().ast(file)[expr].kind, ExprKind::Union(_))
                {
                    sources.indirect.insert(file);
                }
            } else if let Some(origin) =
                union.header.instance.and_then(|id| self.program()[id].origin)
                && (self.graph.is_exposed(ty) || self.graph.cover(ty).is_some())
                && !self.program().is_generic(ty)
                && self.is_untyped(id)
            {
                sources.from_libraries.entry(origin).or_default().push(id);
                sources.indirect.insert(origin.file);
            }
        }
        sources
    }

    fn is_untyped(&self, union: UnionId) -> bool {
        let verdict = self.verdict(union);
        verdict.category.needs_overlay() || self.is_mixed_return(union, &verdict)
    }

    fn is_mixed_return(&self, union: UnionId, verdict: &Verdict) -> bool {
        let is_method = |ty| matches!(ty, Type::Operation(_)) && self.graph.is_exposed(ty);
        matches!(verdict.category, Category::Correct(Correct::Responses { mixed: true }))
            && self.graph.holders(Type::Union(union)).any(is_method)
    }

    /// `types` are the union as written and its instances.
    fn site(&self, place: Place, types: &[UnionId]) -> Option<Site> {
        let program = self.program();
        let is_written = |&id: &UnionId| {
            place.role == Role::Instance
                || program[id].header.instance.is_none_or(|instance| program[instance].declared)
        };
        let written = types.iter().copied().find(is_written)?;
        let is_real = |&id: &UnionId| match place.role {
            // A default is evaluated before the arguments after it are known, and a patch may go unused.
            role if role == Role::Default || program.is_patched(Type::Union(id)) => {
                self.graph.is_exposed(Type::Union(id))
                    || self.graph.cover(Type::Union(id)).is_some()
            }
            _ => !program.is_generic(Type::Union(id)),
        };
        let mut verdicts: Vec<_> = types
            .iter()
            .filter(|id| is_real(id))
            .map(|&id| (id, self.classify_at(id, &place)))
            .collect();
        if verdicts.is_empty() {
            verdicts.push((written, self.classify_unused_template(written, &place)));
        }

        let direction = verdicts
            .iter()
            .map(|&(id, _)| self.graph.direction(Type::Union(id)))
            .fold(Direction::Unused, Direction::join);
        let remedies: Vec<_> =
            verdicts.iter().map(|(id, verdict)| self.remedy(*id, verdict)).collect();
        let urgency = |index: &usize| match (&remedies[*index], &verdicts[*index].1.category) {
            (Remedy::Upstream(Obstacle::MergePatch), _) => -1,
            (Remedy::Overlay(_), _) => 0,
            (Remedy::Upstream(_), _) => 1,
            (_, Category::Unresolved(_)) => 2,
            (_, category) if category.needs_overlay() => 3,
            (_, Category::Correct(Correct::Responses { mixed: true })) => 4,
            _ => 5,
        };
        let first = (0..verdicts.len()).min_by_key(urgency)?;
        let mut targets = FxIndexSet::default();
        for remedy in &remedies {
            if let Remedy::Overlay(more) = remedy {
                targets.extend(more.iter().copied());
            }
        }
        let remedy =
            if targets.is_empty() || remedies[first] == Remedy::Upstream(Obstacle::MergePatch) {
                remedies[first].clone()
            } else {
                Remedy::Overlay(targets.into_iter().collect())
            };
        let mixed = verdicts.iter().filter(|(id, verdict)| self.is_mixed_return(*id, verdict));
        let mixed = mixed.map(|&(id, _)| id).collect();
        let (union, verdict) = verdicts.swap_remove(first);
        let overlay = self.graph.cover(Type::Union(union));
        Some(Site {
            // The real key is set once all the sites are known.
            key: SiteId(usize::MAX),
            written: if place.role == Role::Instance { union } else { written },
            place,
            union,
            verdict,
            direction,
            overlay,
            is_left_out: self.graph.is_left_out(Type::Union(union)),
            remedy,
            mixed,
        })
    }

    fn classify_at(&self, union: UnionId, place: &Place) -> Verdict {
        let found = self.classify(union, Some(place.role));
        let category = match self.idle.get(&union).copied() {
            _ if place.role == Role::Constraint => Category::Correct(Correct::Constraint),
            _ if !found.category.needs_overlay() => return found,
            Some(Idle::Decorates) => Category::Correct(Correct::Constraint),
            Some(Idle::Hidden(problem)) => {
                Category::Unresolved(self.program()[problem].reason.clone())
            }
            None => return found,
        };
        verdict(category, Components::of_union(self.program(), union))
    }

    fn classify_unused_template(&self, union: UnionId, place: &Place) -> Verdict {
        let verdict = self.classify_at(union, place);
        let is_open = verdict.components.iter().any(|&ty| self.program().is_generic(ty));
        match verdict.category {
            Category::Correct(
                Correct::Nullable(_)
                | Correct::Enum
                | Correct::Responses { .. }
                | Correct::Constraint,
            ) => verdict,
            _ if !is_open && !matches!(place.role, Role::Default | Role::Return) => verdict,
            _ => Verdict {
                category: Category::Correct(Correct::UnusedTemplate),
                slots: Vec::new(),
                reader: Default::default(),
                ..verdict
            },
        }
    }

    fn remedy(&self, union: UnionId, verdict: &Verdict) -> Remedy {
        match self.own_remedy(union, verdict) {
            // If a merge patch cannot get an overlay, its original must not get one either.
            Remedy::Upstream(_) if self.program().is_patched(Type::Union(union)) => {
                Remedy::Upstream(Obstacle::MergePatch)
            }
            remedy => remedy,
        }
    }

    fn own_remedy(&self, union: UnionId, verdict: &Verdict) -> Remedy {
        let ty = Type::Union(union);
        if !verdict.category.needs_overlay()
            || self.graph.cover(ty).is_some()
            || self.graph.is_left_out(ty)
        {
            return Remedy::None;
        }
        if let Some(obstacle) = self.obstacle_in(union, verdict) {
            return Remedy::Upstream(obstacle);
        }
        let is_return = self.use_of(union, None) == Use::Responses;
        match targets(self, union) {
            (targets, _) if !targets.is_empty() => Remedy::Overlay(targets),
            (_, Some(obstacle)) => Remedy::Upstream(obstacle),
            _ => {
                Remedy::Upstream(if is_return { Obstacle::ResponseBody } else { Obstacle::Unused })
            }
        }
    }
}
