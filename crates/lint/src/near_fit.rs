//! Offers the types of the project that nearly fit a union.

use tsp_unions_overlay::{Planner, Strategy, strategies};
use tsp_unions_unions::{Analysis, Site};

use crate::Fix;
use crate::fix::Step;

/// None of them is safe or preferred, since the SDK cannot send or read what the type lacks.
pub(crate) fn fixes(analysis: &Analysis, site: &Site) -> Vec<Fix> {
    let needs_type =
        |strategy: &Strategy| !matches!(strategy, Strategy::Longhand | Strategy::Array);
    let Some(strategy) = strategies(analysis, site).into_iter().find(needs_type) else {
        return Vec::new();
    };
    let fits = Planner::dry_run(analysis).near_fits(site).into_iter();
    let fixes = fits.filter_map(|fit| {
        let mut planner = Planner::new(analysis);
        planner.choose_type(site, &fit);
        let fix = Step::Overlay(site, strategy).planned_by(planner, analysis).ok()?;
        let (program, lacks) = (analysis.program(), crate::rules::list(&fit.lacks));
        let id = format!("existing-{}", program.qualified_name(fit.ty));
        let title =
            format!("Overlay with the existing `{}`, which lacks {lacks}", program.display(fit.ty));
        Some(
            Fix { change: fix.change, ..Fix::new(id, title, fix.edits) }
                .marked_unsafe()
                .for_review(),
        )
    });
    fixes.collect()
}
