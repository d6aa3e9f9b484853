//! Makes a [`Site`] of a place: its verdict across the instances of a template, and its remedy.

use tsp_unions_semantic::{Syntax, Type, UnionId};
use tsp_unions_syntax::ast::ExprKind;

use crate::FxIndexSet;
use crate::analysis::{Analysis, Remedy, Site, SiteId};
use crate::classify::{Category, Correct, Use, Verdict, classify, verdict};
use crate::components::Components;
use crate::direction::Direction;
use crate::idle::Idle;
use crate::sites::{Place, Role, Sources};
use crate::targets::{Obstacle, targets};

impl Analysis {
    pub(crate) fn sources(&self) -> Sources {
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
                && self.verdict(id).category.needs_overlay()
            {
                sources.brought.entry(origin).or_default().push(id);
                sources.indirect.insert(origin.file);
            }
        }
        sources
    }

    /// `types` are the union as written and its instances.
    pub(crate) fn site(&self, place: Place, types: &[UnionId]) -> Option<Site> {
        let program = self.program();
        let is_written = |&id: &UnionId| {
            place.role == Role::Instance
                || program[id].header.instance.is_none_or(|instance| program[instance].declared)
        };
        let written = types.iter().copied().find(is_written)?;
        let is_real = |&id: &UnionId| match place.role {
            // A default is evaluated before the arguments after it are known.
            Role::Default => {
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
            (Remedy::Overlay(_), _) => 0,
            (Remedy::Upstream(_), _) => 1,
            (_, Category::Unresolved(_)) => 2,
            (_, category) if category.needs_overlay() => 3,
            _ => 4,
        };
        let first = (0..verdicts.len()).min_by_key(urgency)?;
        let mut targets = FxIndexSet::default();
        for remedy in &remedies {
            if let Remedy::Overlay(more) = remedy {
                targets.extend(more.iter().copied());
            }
        }
        let remedy = if targets.is_empty() {
            remedies[first].clone()
        } else {
            Remedy::Overlay(targets.into_iter().collect())
        };
        let (union, verdict) = verdicts.swap_remove(first);
        let overlay = self.graph.cover(Type::Union(union));
        Some(Site {
            // Given once all are known.
            key: SiteId(usize::MAX),
            written: if place.role == Role::Instance { union } else { written },
            place,
            union,
            verdict,
            direction,
            overlay,
            remedy,
        })
    }

    fn classify_at(&self, union: UnionId, place: &Place) -> Verdict {
        let found = classify(self.program(), union, self.use_of(union, Some(place.role)));
        let category = match self.idle.get(&union).copied() {
            _ if place.role == Role::Constraint => Category::Correct(Correct::Constraint),
            _ if !found.category.needs_overlay() => return found,
            Some(Idle::Decorates) => Category::Correct(Correct::Constraint),
            Some(Idle::Hidden(problem)) => {
                Category::Unresolved(self.program()[problem].reason.clone())
            }
            None => return found,
        };
        verdict(category, Components::of(self.program(), &[Type::Union(union)]))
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
        if !verdict.category.needs_overlay() || self.graph.cover(Type::Union(union)).is_some() {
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
