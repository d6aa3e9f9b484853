//! Adds to planned overlays the C# that they need, where the project has a folder for it.

use std::path::PathBuf;

use rustc_hash::{FxHashMap, FxHashSet};
use tsp_unions_csharp::{Cause, Change, ChangeKind, Design, Hindrance, changes};
use tsp_unions_overlay::{FileEdit, Planner};
use tsp_unions_project::{LoadError, Project};
use tsp_unions_semantic::AppliedId;
use tsp_unions_unions::{Analysis, Category, Language, Site};

use crate::fix::Offer;
use crate::{Diagnostic, Fix, Fixed, Outcome};

/// What the title of a fix ends in while its serializer is missing.
pub(crate) fn needs_serializer(language: Language) -> String {
    format!(" (needs {})", language.serializer())
}

/// The unions, by id, whose best overlay has turned out to have no C#.
#[derive(Default)]
pub(crate) struct Setbacks {
    /// Shorthands that get a wrapper instead.
    wrapped: FxHashSet<String>,
    /// The unions that have no other overlay to fall back on, each with what hinders its C#.
    hindered: FxHashMap<String, Hindrance>,
}

/// Overlays that have been planned, and whose C# has not been added yet.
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
        let after = match after {
            None => edited(before, &outcome.edits)?.map(Analysis::new),
            analysed => analysed,
        };
        let after = after.as_ref().unwrap_or(before);
        let design = Design::of(after);
        let unions = Unions::of(after);
        let fixed = outcome.fixed.iter().filter(|it| it.diagnostic.site.is_some());
        let fixed: FxHashSet<_> = fixed.map(|it| it.diagnostic.subject.clone()).collect();
        if setbacks.learn(&unions, &design, &fixed) {
            continue;
        }
        let all = pending(after, &design);
        let blocked = unions.needing_an_edited_file(&all);
        for Fixed { diagnostic, fix } in &mut outcome.fixed {
            let is_blocked = match diagnostic.site {
                Some(_) => blocked.contains(diagnostic.subject.as_str()),
                None => !blocked.is_empty(),
            };
            if !is_blocked && !setbacks.hindered.contains_key(&diagnostic.subject) {
                mark_served(fix);
            }
        }
        let is_for_fix = |change: &Change| unions.needing(change).any(|id| fixed.contains(id));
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
    let project = before.project().has_csharp_folder().then(|| edited(before, &fix.edits));
    let Some(Ok(Some(project))) = project else { return fix };
    let fixed_id = site.map_or("", |site| &site.place.id);
    let after = Analysis::of_union(project, fixed_id);
    let design = Design::of(&after);
    let (unions, all) = (Unions::of(&after), pending(&after, &design));
    let mut unserved = design.unserved.iter().flat_map(|it| unions.behind(it.cause));
    if !unserved.any(|id| id == fixed_id) && !unions.needing_an_edited_file(&all).contains(fixed_id)
    {
        mark_served(&mut fix);
    }
    fix.edits.extend(edits(before, &all, |it| unions.needing(it).any(|id| id == fixed_id)));
    fix
}

/// The fix for a report of `missing-serializer` on some files.
pub(crate) fn fix_files(analysis: &Analysis, paths: &[PathBuf]) -> Fix {
    let all = pending(analysis, &Design::cached(analysis));
    serializer_fix(&all, paths, edits(analysis, &all, |change| paths.contains(&change.path)))
}

/// The files that are not as a design wants them. Nothing is deleted while part of the spec may be hidden.
pub(crate) fn pending(analysis: &Analysis, design: &Design) -> Vec<Change> {
    let project = analysis.project();
    let mut all = project.csharp_folder().map(|folder| changes(folder, design)).unwrap_or_default();
    all.retain(|change| change.kind != ChangeKind::Unneeded || is_whole(analysis));
    all
}

/// Whether the project shows its whole spec: no file is broken or missing, and it is not a stray part of
/// another project.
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
        self.hindered.get(&site.place.id)
    }

    /// Takes note of the fixed unions whose C# cannot be written, and says whether any of that is new.
    fn learn(&mut self, unions: &Unions<'_>, design: &Design, fixed: &FxHashSet<String>) -> bool {
        let (known, mut wrapped) = (self.wrapped.len() + self.hindered.len(), Vec::new());
        for unserved in &design.unserved {
            let blamed: Vec<_> =
                unions.behind(unserved.cause).filter(|&id| fixed.contains(id)).collect();
            let own = unions.analysis.site_of(unserved.cause.union).filter(|site| {
                matches!(site.verdict.category, Category::Shorthand(_)) && !self.is_wrapped(site)
            });
            match own {
                Some(site) if !blamed.is_empty() => wrapped.push(site.place.id.clone()),
                _ => self.hindered.extend(
                    blamed.into_iter().map(|id| (id.to_owned(), unserved.hindrance.clone())),
                ),
            }
        }
        self.wrapped.extend(wrapped);
        self.wrapped.len() + self.hindered.len() > known
    }
}

/// The project after some edits, if there are any.
fn edited(before: &Analysis, edits: &[FileEdit]) -> Result<Option<Project>, LoadError> {
    let texts = edits.iter().map(|edit| (edit.path.clone(), edit.new_text()));
    (!edits.is_empty()).then(|| before.project().with_texts(texts)).transpose()
}

/// The edits of the wanted changes. A new overlay can also outdate other files, for example by
/// making a model dynamic, so their edits are included, and so are the files that all serializers use.
fn edits(before: &Analysis, all: &[Change], is_wanted: impl Fn(&Change) -> bool) -> Vec<FileEdit> {
    let text = |change: &Change| change.edit.as_ref().map(FileEdit::new_text);
    let earlier = std::cell::LazyCell::new(|| pending(before, &Design::cached(before)));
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

/// Leads from a piece of C# to the ids of the unions that need it.
struct Unions<'a> {
    analysis: &'a Analysis,
    by_overlay: FxHashMap<AppliedId, Vec<&'a Site>>,
}

impl<'a> Unions<'a> {
    fn of(analysis: &'a Analysis) -> Self {
        let mut by_overlay = FxHashMap::<_, Vec<_>>::default();
        for site in analysis.sites() {
            site.overlay.into_iter().for_each(|id| by_overlay.entry(id).or_default().push(site));
        }
        Self { analysis, by_overlay }
    }

    /// The union of a cause, and the others that the same overlay covers.
    fn behind(&self, cause: Cause) -> impl Iterator<Item = &'a str> {
        let covered = self.by_overlay.get(&cause.overlay).into_iter().flatten().copied();
        self.analysis.site_of(cause.union).into_iter().chain(covered).map(|it| it.place.id.as_str())
    }

    fn needing(&self, change: &Change) -> impl Iterator<Item = &'a str> {
        change.causes.iter().flat_map(|&cause| self.behind(cause))
    }

    /// The unions that need a change to a file which a person has edited, and which is left alone.
    fn needing_an_edited_file(&self, all: &[Change]) -> FxHashSet<&'a str> {
        all.iter().filter(|it| it.edit.is_none()).flat_map(|it| self.needing(it)).collect()
    }
}

fn mark_served(fix: &mut Fix) {
    if let Some(title) = fix.title.strip_suffix(&needs_serializer(Language::CSharp)) {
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
