//! What fixing everything would come to, at a fraction of the cost: no text and no C# is made.

use tsp_unions_overlay::{Planner, Refusal, Safety};
use tsp_unions_unions::Analysis;

use crate::fix_all::{Choice, choose};
use crate::serializers::Setbacks;
use crate::{Diagnostic, Wanted};

/// The overlays that [`fix_all`](crate::fix_all) writes when it may be unsafe.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Forecast<'a> {
    /// Each diagnostic that gets one, and whether it works with no C# at all.
    pub fixed: Vec<(&'a Diagnostic, bool)>,
    /// What stops the planner for the others that it is asked about.
    pub refusals: Vec<Refusal>,
}

/// Makes the same choices and asks the same planner as `fix` does, but writes no text.
pub fn forecast<'a>(analysis: &'a Analysis, diagnostics: &'a [Diagnostic]) -> Forecast<'a> {
    let (mut planner, mut forecast) = (None, Forecast::default());
    let setbacks = Setbacks::default();
    for diagnostic in diagnostics {
        let choice = choose(analysis, diagnostic, Wanted::InBulk, Safety::Unsafe, &setbacks);
        let Choice::Plan(step) = choice else { continue };
        let planner = planner.get_or_insert_with(|| Planner::dry_run(analysis));
        match step.plan(planner, Safety::Unsafe) {
            Ok(()) => forecast.fixed.push((diagnostic, planner.is_last_safe())),
            Err(refusal) => forecast.refusals.push(refusal),
        }
    }
    forecast
}
