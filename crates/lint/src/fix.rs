//! The fixes of one diagnostic.

use std::path::PathBuf;

use rayon::prelude::*;
use tsp_unions_overlay::{Change, FileEdit, Gap, Planner, Refusal, Safety, Strategy, strategies};
use tsp_unions_project::{Location, Project};
use tsp_unions_semantic::{Augmentation, CompilerError, Type};
use tsp_unions_unions::words::count;
use tsp_unions_unions::words::visible;
use tsp_unions_unions::{Analysis, Category, Confidence, Mixture, Site, SiteId, subtypes};

use crate::serializers::{self, needs_serializer};
use crate::{Diagnostic, compiler};

/// A change that makes a diagnostic go.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Fix {
    /// Tells it from the diagnostic's other fixes.
    pub id: String,
    /// What it does, for a menu.
    pub title: String,
    /// Whether the SDK works with no hand-written code afterwards.
    pub is_safe: bool,
    /// Whether it is the one to apply when no person chooses.
    pub is_preferred: bool,
    /// The files that it changes.
    pub edits: Vec<FileEdit>,
    /// The overlay that it adds, if it is one.
    pub change: Option<Change>,
}

impl Fix {
    /// A safe fix, and the preferred one.
    pub fn new(id: impl Into<String>, title: impl Into<String>, edits: Vec<FileEdit>) -> Self {
        Self {
            id: id.into(),
            title: visible(&title.into()),
            is_safe: true,
            is_preferred: true,
            edits,
            change: None,
        }
    }

    /// Makes it one that `fix` applies only with `--unsafe`.
    #[must_use]
    pub fn marked_unsafe(self) -> Self {
        Self { is_safe: false, ..self }
    }

    /// Makes it one that only a person may choose.
    #[must_use]
    pub fn for_review(self) -> Self {
        Self { is_preferred: false, ..self }
    }

    /// The overlays for a union, the best first, or why none can be written.
    pub fn overlays(analysis: &Analysis, site: &Site) -> Result<Vec<Self>, Refusal> {
        let mut fixes = Self::new_overlays(analysis, site, None)?;
        fixes.extend(crate::near_fit::fixes(analysis, site));
        Ok(fixes)
    }

    /// The first of the [`Self::overlays`]. This is faster, since it seldom has to plan the others.
    pub fn best_overlay(analysis: &Analysis, site: &Site) -> Result<Self, Refusal> {
        let best = strategies(analysis, site).first().copied().ok_or(Refusal::NotApplicable)?;
        match Step::Overlay(site, best).alone(analysis) {
            Ok(fix) if fix.is_safe || !analysis.project().has_csharp_folder() => {
                Ok(Self { is_preferred: !needs_review(analysis, site), ..fix })
            }
            _ => Self::overlays(analysis, site)?.into_iter().next().ok_or(Refusal::NotApplicable),
        }
    }

    /// One for each strategy. Its new type has `name`, if a person has chosen one.
    fn new_overlays(
        analysis: &Analysis,
        site: &Site,
        name: Option<&str>,
    ) -> Result<Vec<Self>, Refusal> {
        let planned = strategies(analysis, site).into_par_iter().map(|strategy| {
            let mut planner = Planner::new(analysis);
            name.into_iter().for_each(|name| planner.choose_name(site, name));
            (strategy, Step::Overlay(site, strategy).planned_by(planner, analysis))
        });
        let (mut fixes, mut refusal) = (Vec::new(), Refusal::NotApplicable);
        for (strategy, outcome) in planned.collect::<Vec<_>>() {
            match outcome {
                Ok(fix) => fixes.push((strategy, fix)),
                Err(reason) => refusal = reason,
            }
        }
        // A longhand whose C# cannot be written gives way to the wrapper.
        let has_csharp = analysis.project().has_csharp_folder();
        fixes.sort_by_key(|(_, fix)| has_csharp && !fix.is_safe);
        let best = strategies(analysis, site).first().copied();
        let fixes = fixes.into_iter().enumerate().map(|(rank, (strategy, fix))| {
            let is_best = rank == 0 && (Some(strategy) == best || (has_csharp && fix.is_safe));
            Self { is_preferred: is_best && !needs_review(analysis, site), ..fix }
        });
        let fixes: Vec<_> = fixes.collect();
        match refusal {
            Refusal::BadName(_) | Refusal::NameTaken(_) => Err(refusal),
            _ if fixes.is_empty() => Err(refusal),
            _ => Ok(fixes),
        }
    }

    pub(crate) fn spares_base(&self, project: &Project) -> bool {
        let is_library = |edit: &FileEdit| {
            project.file_at(&edit.path).is_some_and(|id| !project.file(id).origin.is_project())
        };
        self.edits.iter().all(|edit| !project.is_base(&edit.path) && !is_library(edit))
    }
}

/// A fix, or what to plan when one is asked for.
#[derive(Clone, Debug)]
pub(crate) enum Offer {
    Ready(Fix),
    Overlay(SiteId),
    MarkErrors(SiteId),
    Fill(Gap),
    Retarget(Augmentation),
    /// These C# files are to be written, refreshed or deleted.
    Serializers(Vec<PathBuf>),
    /// The fixes of one of the compiler's errors.
    Compiler(Box<CompilerError>),
    /// Other spellings of the unknown name that is written here.
    Respell(Location),
}

impl Diagnostic {
    /// Its fixes, the best first. `analysis` is the one that it came from.
    pub fn fixes(&self, analysis: &Analysis) -> Vec<Fix> {
        let fixes = self.offers.iter().flat_map(|offer| match offer {
            Offer::Ready(fix) => vec![fix.clone()],
            Offer::Overlay(site) => Fix::overlays(analysis, &analysis[*site]).unwrap_or_default(),
            Offer::MarkErrors(site) => {
                Step::MarkErrors(&analysis[*site]).alone(analysis).into_iter().collect()
            }
            Offer::Fill(gap) => Step::Fill(gap).alone(analysis).into_iter().collect(),
            Offer::Compiler(error) => compiler::fixes(analysis.program(), error),
            Offer::Respell(at) => compiler::respellings(analysis.program(), *at),
            Offer::Serializers(paths) => vec![serializers::fix_files(analysis, paths)],
            Offer::Retarget(augmentation) => Step::Retarget(*augmentation)
                .alone(analysis)
                .map(Fix::for_review)
                .into_iter()
                .collect(),
        });
        // As with a rename, users may mend any spec that is their own.
        let project = analysis.project();
        let is_allowed = |fix: &Fix| match self.is_compiler_error {
            true => fix.edits.iter().all(|edit| !project.is_named_base(&edit.path)),
            false => fix.spares_base(project),
        };
        fixes.filter(is_allowed).collect()
    }

    /// Its overlays, with a chosen name in place of each one's [`Change::type_name`].
    pub fn fixes_named(&self, analysis: &Analysis, name: &str) -> Result<Vec<Fix>, Refusal> {
        let site = &analysis[self.site.ok_or(Refusal::NotApplicable)?];
        let mut fixes = Fix::new_overlays(analysis, site, Some(name))?;
        fixes.retain(|fix| fix.spares_base(analysis.project()));
        Ok(fixes)
    }
}

/// A low-confidence shorthand may be no shorthand at all. With its C#, it gets a wrapper, which guesses nothing.
pub(crate) fn needs_review(analysis: &Analysis, site: &Site) -> bool {
    !analysis.project().has_csharp_folder()
        && matches!(site.verdict.category, Category::Shorthand(found) if found.confidence == Confidence::Low)
}

/// One request to the planner.
#[derive(Clone, Copy)]
pub(crate) enum Step<'a> {
    Overlay(&'a Site, Strategy),
    MarkErrors(&'a Site),
    Fill(&'a Gap),
    Retarget(Augmentation),
}

impl Step<'_> {
    pub fn plan(self, planner: &mut Planner<'_>, safety: Safety) -> Result<(), Refusal> {
        match self {
            Self::Overlay(site, strategy) => planner.fix(site, strategy, safety),
            Self::MarkErrors(site) => planner.mark_errors(site),
            Self::Fill(gap) => planner.fill(gap, safety),
            Self::Retarget(augmentation) => planner.retarget(augmentation),
        }
    }

    /// The fix for what was planned.
    pub fn fix(self, analysis: &Analysis, change: Change, edits: Vec<FileEdit>) -> Fix {
        let replacement = &change.replacement;
        let (id, mut title) = match self {
            Self::Overlay(site, strategy) => {
                (strategy.id(), overlay_title(analysis, site, strategy, &change))
            }
            Self::MarkErrors(site) => {
                let targets = match analysis.mixture(site) {
                    Some(Mixture::UnmarkedErrors(targets)) => targets,
                    _ => Vec::new(),
                };
                ("mark-errors", format!("Mark {} with `@@error`", analysis.error_targets(&targets)))
            }
            Self::Fill(gap) if change.augments.is_empty() => (
                "add-variants",
                format!(
                    "Add {} to `{}`",
                    crate::rules::list(&gap.variants),
                    analysis.program().display(gap.holder)
                ),
            ),
            Self::Fill(_) => {
                ("replace-overlay", format!("Replace the overlay with `{replacement}`"))
            }
            Self::Retarget(_) => ("retarget", format!("Point the overlay at `{replacement}`")),
        };
        if !change.caveats.is_empty() {
            title += &needs_serializer(analysis.language());
        }
        Fix {
            is_safe: change.caveats.is_empty(),
            change: Some(change),
            ..Fix::new(id, title, edits)
        }
    }

    fn alone(self, analysis: &Analysis) -> Result<Fix, Refusal> {
        self.planned_by(Planner::new(analysis), analysis)
    }

    pub fn planned_by(self, mut planner: Planner<'_>, analysis: &Analysis) -> Result<Fix, Refusal> {
        self.plan(&mut planner, Safety::Unsafe)?;
        let mut plan = planner.finish();
        let fix = self.fix(analysis, plan.changes.pop().unwrap_or_default(), plan.edits);
        let site = match self {
            Self::Overlay(site, _) => Some(site),
            Self::Fill(gap) => analysis.site_of(gap.union),
            _ => None,
        };
        Ok(serializers::complete_one(analysis, site, fix))
    }
}

fn overlay_title(analysis: &Analysis, site: &Site, strategy: Strategy, change: &Change) -> String {
    let admits = |more| match more {
        0 => String::new(),
        _ => format!(", which admits {}", count(more, "further subtype")),
    };
    let kind = match (strategy, &site.verdict.category) {
        (Strategy::Hierarchy, Category::Discriminated(tagged)) if tagged.base.is_some() => {
            let all = tagged
                .base
                .and_then(|base| subtypes(analysis.program(), base))
                .map_or(0, |(_, cases)| cases.len());
            let name = tagged
                .base
                .map(|base| analysis.program().display(Type::Model(base)))
                .unwrap_or_default();
            let more = admits(all.saturating_sub(tagged.cases.len()));
            return format!("Overlay with the existing base `{name}`{more}");
        }
        (Strategy::Hierarchy, _) => "the discriminated hierarchy ",
        (Strategy::Wrapper, _) => "the wrapper ",
        (Strategy::Longhand, _) => "the longhand ",
        (Strategy::Array, _) => "the array ",
        _ => "",
    };
    format!("Overlay with {kind}`{}`{}", change.replacement, admits(change.further_subtypes))
}
