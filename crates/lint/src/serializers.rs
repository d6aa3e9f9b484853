//! Adds to planned overlays the C# that they need, where the project has a folder for it.

use std::path::PathBuf;

use rustc_hash::{FxHashMap, FxHashSet};
use tsp_unions_csharp::{Cause, Change, ChangeKind, Design, Hindrance, changes};
use tsp_unions_overlay::{FileEdit, Planner};
use tsp_unions_project::LoadError;
use tsp_unions_unions::{Analysis, Category, Site};

use crate::fix::Offer;
use crate::{Diagnostic, Fix, Fixed, Outcome};

/// What the title of a fix ends in while its C# is missing.
pub(crate) const NEEDS_CSHARP: &str = " (needs a custom C# serializer)";

/// The unions, by id, whose best overlay has turned out to have no C#.
#[derive(Default)]
pub(crate) struct Setbacks {
    /// Shorthands that get a wrapper instead.
    wrapped: FxHashSet<String>,
    /// Those that have nothing else to get.
    hopeless: FxHashMap<String, Hindrance>,
}

/// Some overlays, before their C#.
pub(crate) struct Attempt {
    pub outcome: Outcome,
    /// The project with them in place, if that has been analysed.
    pub after: Option<Analysis>,
    /// The reports of `missing-serializer` that are to be fixed.
    pub reports: Vec<Diagnostic>,
}

/// Plans until every overlay either has its C# or is known to get none, and adds that C#.
pub(crate) fn complete(
    before: &Analysis,
    mut plan: impl FnMut(&Setbacks) -> Result<Attempt, LoadError>,
) -> Result<Outcome, LoadError> {
    let mut setbacks = Setbacks::default();
    loop {
        let Attempt { mut outcome, after, reports } = plan(&setbacks)?;
        if !before.project().has_csharp_folder() || (outcome.fixed.is_empty() && reports.is_empty())
        {
            return Ok(outcome);
        }
        let after = after.map_or_else(|| edited(before, &outcome.edits), |it| Ok(Some(it)))?;
        let after = after.as_ref().unwrap_or(before);
        let design = Design::of(after);
        let fixed = outcome.fixed.iter().filter(|it| it.diagnostic.site.is_some());
        let fixed: FxHashSet<_> = fixed.map(|it| it.diagnostic.subject.clone()).collect();
        if setbacks.learn(after, &design, &fixed) {
            continue;
        }
        let all = pending(after, &design);
        for Fixed { diagnostic, fix } in &mut outcome.fixed {
            let is_its = |id: &str| diagnostic.site.is_none() || id == diagnostic.subject;
            if !setbacks.hopeless.contains_key(&diagnostic.subject)
                && !meets_edited_file(after, &all, is_its)
            {
                mark_served(fix);
            }
        }
        let is_for_fix = |change: &Change| is_caused_by(after, change, |id| fixed.contains(id));
        let own: FxHashSet<_> = all.iter().filter(|it| is_for_fix(it)).map(|it| &it.path).collect();
        let asked: FxHashSet<_> = reports.iter().flat_map(paths_of).collect();
        let is_wanted =
            |change: &Change| own.contains(&change.path) || asked.contains(&change.path);
        outcome.edits.extend(edits(before, &all, is_wanted));
        let older = reports.iter().filter(|it| !paths_of(it).iter().any(|path| own.contains(path)));
        outcome.fixed.extend(older.map(|report| Fixed {
            fix: serializer_fix(&all, paths_of(report), Vec::new()),
            diagnostic: report.clone(),
        }));
        return Ok(outcome);
    }
}

/// Adds its C# to one fix, which is then safe unless some of that cannot be written.
pub(crate) fn complete_one(before: &Analysis, site: Option<&Site>, mut fix: Fix) -> Fix {
    let after = before.project().has_csharp_folder().then(|| edited(before, &fix.edits));
    let Some(Ok(Some(after))) = after else { return fix };
    let design = Design::of(&after);
    let is_fixed = |id: &str| site.is_some_and(|site| site.place.id == id);
    let all = pending(&after, &design);
    let mut unserved = design.unserved.iter().flat_map(|it| sites_of(&after, it.cause));
    if !unserved.any(|site| is_fixed(&site.place.id)) && !meets_edited_file(&after, &all, is_fixed)
    {
        mark_served(&mut fix);
    }
    fix.edits.extend(edits(before, &all, |it| is_caused_by(&after, it, is_fixed)));
    fix
}

/// The fix for a report of `missing-serializer` on some files.
pub(crate) fn fix_files(analysis: &Analysis, paths: &[PathBuf]) -> Fix {
    let all = pending(analysis, &Design::of(analysis));
    serializer_fix(&all, paths, edits(analysis, &all, |change| paths.contains(&change.path)))
}

/// The files that are not as a design wants them. Nothing is deleted while part of the spec may be hidden.
pub(crate) fn pending(analysis: &Analysis, design: &Design) -> Vec<Change> {
    let project = analysis.project();
    let mut all = project.csharp_folder().map(|folder| changes(folder, design)).unwrap_or_default();
    all.retain(|change| change.kind != ChangeKind::Unneeded || is_whole(analysis));
    all
}

/// Whether the project is all of its spec: no file is broken or lost, and it is no stray part of another.
pub(crate) fn is_whole(analysis: &Analysis) -> bool {
    let project = analysis.project();
    !project.is_stray()
        && project
            .missing
            .iter()
            .all(|it| project.is_uninstalled(it) && !it.specifier.starts_with('.'))
        && project.files.iter().all(|file| file.document.ast().errors.is_empty())
}

impl Setbacks {
    pub fn instruct(&self, analysis: &Analysis, planner: &mut Planner<'_>) {
        let wrapped = analysis.sites().iter().filter(|site| self.is_wrapped(site));
        wrapped.for_each(|site| planner.prefer_wrapper(site));
    }

    pub fn is_wrapped(&self, site: &Site) -> bool {
        self.wrapped.contains(&site.place.id)
    }

    pub fn hindrance(&self, site: &Site) -> Option<&Hindrance> {
        self.hopeless.get(&site.place.id)
    }

    /// Takes note of the fixed unions whose C# cannot be written, and says whether any of that is new.
    fn learn(&mut self, after: &Analysis, design: &Design, fixed: &FxHashSet<String>) -> bool {
        let (known, mut wrapped) = (self.wrapped.len() + self.hopeless.len(), Vec::new());
        for unserved in &design.unserved {
            let ids = sites_of(after, unserved.cause).map(|site| &site.place.id);
            let blamed: Vec<_> = ids.filter(|&id| fixed.contains(id)).collect();
            let own = after.site_of(unserved.cause.union).filter(|site| {
                matches!(site.verdict.category, Category::Shorthand(_)) && !self.is_wrapped(site)
            });
            match own {
                Some(site) if !blamed.is_empty() => wrapped.push(site.place.id.clone()),
                _ => self
                    .hopeless
                    .extend(blamed.into_iter().map(|id| (id.clone(), unserved.hindrance.clone()))),
            }
        }
        self.wrapped.extend(wrapped);
        self.wrapped.len() + self.hopeless.len() > known
    }
}

fn edited(before: &Analysis, edits: &[FileEdit]) -> Result<Option<Analysis>, LoadError> {
    let texts = edits.iter().map(|edit| (edit.path.clone(), edit.new_text()));
    (!edits.is_empty()).then(|| before.project().with_texts(texts).map(Analysis::new)).transpose()
}

/// The edits of the wanted changes, and of those that the new overlays have brought about in other
/// files, as by making a model dynamic. The shared files come along with any of them.
fn edits(before: &Analysis, all: &[Change], is_wanted: impl Fn(&Change) -> bool) -> Vec<FileEdit> {
    let text = |change: &Change| change.edit.as_ref().map(FileEdit::new_text);
    let earlier = std::cell::LazyCell::new(|| pending(before, &Design::of(before)));
    let is_new = |change: &Change| {
        !earlier.iter().any(|it| it.path == change.path && text(it) == text(change))
    };
    let (shared, own): (Vec<_>, Vec<_>) = all.iter().partition(|change| is_shared(change));
    let mut chosen: Vec<_> = own.into_iter().filter(|it| is_wanted(it) || is_new(it)).collect();
    let is_used = chosen.iter().any(|change| change.kind != ChangeKind::Unneeded);
    chosen.extend(shared.into_iter().filter(|change| is_used || is_wanted(change)));
    chosen.into_iter().filter_map(|change| change.edit.clone()).collect()
}

pub(crate) fn is_shared(change: &Change) -> bool {
    change.causes.is_empty() && change.kind != ChangeKind::Unneeded
}

fn is_caused_by(after: &Analysis, change: &Change, is_fixed: impl Fn(&str) -> bool) -> bool {
    change
        .causes
        .iter()
        .flat_map(|&cause| sites_of(after, cause))
        .any(|site| is_fixed(&site.place.id))
}

/// Whether some unions need a change in a file that a person has edited, which we do not make.
fn meets_edited_file(after: &Analysis, all: &[Change], is_fixed: impl Fn(&str) -> bool) -> bool {
    all.iter().any(|change| change.edit.is_none() && is_caused_by(after, change, &is_fixed))
}

/// A union, and the others that the same overlay covers.
fn sites_of(analysis: &Analysis, cause: Cause) -> impl Iterator<Item = &Site> {
    let covered = analysis.sites().iter().filter(move |site| site.overlay == Some(cause.overlay));
    analysis.site_of(cause.union).into_iter().chain(covered)
}

fn mark_served(fix: &mut Fix) {
    if let Some(title) = fix.title.strip_suffix(NEEDS_CSHARP) {
        (fix.title, fix.is_safe) = (format!("{title}, and write its C#"), true);
    }
}

fn paths_of(report: &Diagnostic) -> &[PathBuf] {
    match report.offers.first() {
        Some(Offer::Serializers(paths)) => paths,
        _ => &[],
    }
}

fn serializer_fix(all: &[Change], paths: &[PathBuf], edits: Vec<FileEdit>) -> Fix {
    let kinds: Vec<_> =
        all.iter().filter(|it| paths.contains(&it.path)).map(|it| it.kind).collect();
    let verb = match kinds[..] {
        [ChangeKind::Unneeded] => "Delete",
        _ if kinds.contains(&ChangeKind::Missing) => "Write",
        _ => "Refresh",
    };
    Fix::new("write-csharp", format!("{verb} {}", file_names(paths)), edits)
}

pub(crate) fn file_names(paths: &[PathBuf]) -> String {
    let names =
        paths.iter().filter_map(|path| Some(path.file_name()?.to_string_lossy().into_owned()));
    crate::rules::list(&names.collect::<Vec<_>>())
}
