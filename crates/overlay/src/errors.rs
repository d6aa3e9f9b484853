//! `@@error` for the error responses that the spec does not mark.

use tsp_unions_semantic::Known;
use tsp_unions_unions::{Mixture, Site, address};

use crate::code::{Decorator, Expr};
use crate::{Planner, Refusal, Safety};

impl Planner<'_> {
    /// Plans an `@@error` for each error response that makes a method return `BinaryData`.
    pub fn mark_errors(&mut self, site: &Site) -> Result<(), Refusal> {
        let Some(Mixture::UnmarkedErrors(targets)) = self.analysis.mixture(site) else {
            return Err(Refusal::NotApplicable);
        };
        self.attempt(Safety::Safe, |planner| {
            let program = planner.program;
            planner.move_to(site.place.location.file, program[site.union].header.namespace)?;
            targets.into_iter().try_for_each(|target| {
                let address = address(program, target).ok_or_else(|| planner.unwritable(target))?;
                let args = vec![Expr::Declared(address.root, address.steps)];
                planner.statement(Decorator { path: Known::Error.path(), args })
            })
        })
    }
}
