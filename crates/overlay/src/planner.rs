//! The requests that the planner takes.

use tsp_unions_semantic::{Augmentation, Known, Type};
use tsp_unions_unions::{Analysis, Category, Mixture, Site, address};

use crate::assemble::assemble;
use crate::builder::Builder;
use crate::code::{Decorator, Expr};
use crate::key::Key;
use crate::marks::mark_new_types;
use crate::references::unwritable;
use crate::rewrite::{augment, rewrite};
use crate::{Gap, NearFit, Plan, Refusal, Safety, Strategy, repair, strategies};

/// Plans overlays for the editor and the command line alike. Equal unions share a type, no target
/// gets two alternates, and a request that is refused leaves no trace.
pub struct Planner<'a> {
    builder: Builder<'a>,
}

impl<'a> Planner<'a> {
    /// A planner with nothing planned.
    pub fn new(analysis: &'a Analysis) -> Self {
        Self { builder: Builder::new(analysis, rewrite, true) }
    }

    /// A planner that only finds out which requests are accepted, and which of them are safe. It is
    /// faster because it names no types, and so its plan is empty.
    pub fn dry_run(analysis: &'a Analysis) -> Self {
        Self { builder: Builder::new(analysis, rewrite, false) }
    }

    /// Plans the overlay for a union, with one of its [`strategies`].
    pub fn fix(&mut self, site: &Site, strategy: Strategy, safety: Safety) -> Result<(), Refusal> {
        let analysis = self.builder.analysis;
        if !strategies(analysis, site).contains(&strategy) {
            return Err(Refusal::NotApplicable);
        }
        self.builder.attempt(safety, |builder| {
            builder.ask_for(site.place.syntax, strategy);
            move_to_union(builder, site)?;
            let mut targets = analysis.overlay_targets(site).into_iter();
            targets.try_for_each(|target| augment(builder, target, None))
        })
    }

    /// Plans an `@@error` for each error response that makes a method return `BinaryData`.
    pub fn mark_errors(&mut self, site: &Site) -> Result<(), Refusal> {
        let Some(Mixture::UnmarkedErrors(targets)) = self.builder.analysis.mixture(site) else {
            return Err(Refusal::NotApplicable);
        };
        let program = self.builder.program;
        self.builder.attempt(Safety::Safe, |builder| {
            move_to_union(builder, site)?;
            targets.into_iter().try_for_each(|target| {
                let address =
                    address(program, target).ok_or_else(|| unwritable(program, target))?;
                let args = vec![Expr::Declared(address.root, address.steps)];
                builder.add_statement(Decorator { path: Known::Error.path(), args })
            })
        })
    }

    /// Adds the variants that an overlay lacks, or replaces its alternate if they cannot be added to it.
    pub fn fill(&mut self, gap: &Gap, safety: Safety) -> Result<(), Refusal> {
        self.builder.attempt(safety, |builder| repair::fill(builder, gap))
    }

    /// The union that an overlay was probably meant for, now that its target is gone, and the type
    /// to put the overlay on.
    pub fn successor(&self, augmentation: Augmentation) -> Option<(&'a Site, Type)> {
        repair::successor(self.builder.analysis, augmentation)
    }

    /// Points an overlay whose target is gone at its [`successor`](Self::successor).
    pub fn retarget(&mut self, augmentation: Augmentation) -> Result<(), Refusal> {
        self.builder.attempt(Safety::Safe, |builder| repair::retarget(builder, augmentation))
    }

    /// The existing types that nearly fit a union, the nearest first. There are none if one fits exactly.
    pub fn near_fits(&mut self, site: &Site) -> Vec<NearFit> {
        self.builder.kin().reuse.near_fits(site)
    }

    /// Has a union replaced by one of its [`near_fits`](Self::near_fits), and not by a new type.
    pub fn choose_type(&mut self, site: &Site, fit: &NearFit) {
        self.builder.kin().reuse.choose_type(site, fit);
    }

    /// Gives a name to the new type that a union is going to get, in place of the usual one.
    pub fn choose_name(&mut self, site: &Site, name: &str) {
        let (analysis, builder) = (self.builder.analysis, &mut self.builder);
        if let Category::Shorthand(found) = site.verdict.category {
            let key = Key::Copy(builder.shapes().of(Type::Model(found.longhand)));
            builder.choose_name(key, name);
        }
        if let Some(key) = builder.shapes().union_key(analysis, &site.verdict) {
            let key = builder.kin().key_of_kin(key);
            builder.choose_name(key, name);
        }
    }

    /// Gives a shorthand a wrapper wherever it is replaced along with another union.
    pub fn prefer_wrapper(&mut self, site: &Site) {
        self.builder.prefer_wrapper(site.place.syntax);
    }

    /// Whether the request that was accepted last needs no serializer.
    pub fn is_last_safe(&self) -> bool {
        self.builder.draft().accepted.last().is_some_and(|accepted| accepted.caveats.is_empty())
    }

    /// The edits for all that was accepted.
    pub fn finish(self) -> Plan {
        if !self.builder.gives_names() {
            return Plan::default();
        }
        let (analysis, mut draft) = (self.builder.analysis, self.builder.into_draft());
        mark_new_types(analysis, &mut draft);
        assemble(analysis, &draft)
    }
}

fn move_to_union(builder: &mut Builder<'_>, site: &Site) -> Result<(), Refusal> {
    builder.move_to(site.place.location.file, builder.program[site.union].header.namespace)
}
