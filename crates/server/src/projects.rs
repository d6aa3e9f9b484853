//! The projects of the files that are served, analysed.

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use tsp_unions_ide::{Linted, Source};
use tsp_unions_lint::{Diagnostic, Linter};
use tsp_unions_project::{ConfigError, FileId, Project};
use tsp_unions_semantic::Program;
use tsp_unions_unions::Analysis;

use crate::groups::{Entry, Fault, Groups};

/// Every project that has a file that is served. A clone is cheap, and never changes.
#[derive(Clone, Default)]
pub struct Projects {
    pub groups: Groups,
    /// The analyses that are up to date. `None` for a project whose analysis has panicked.
    loaded: BTreeMap<Entry, Option<Arc<Loaded>>>,
}

/// One project.
pub struct Loaded {
    pub analysis: Analysis,
    /// By path, and then by position.
    pub diagnostics: Vec<Diagnostic>,
    /// Why the rules did not run.
    config_error: Option<ConfigError>,
}

/// The work has been given up, since nobody wants its result any more.
pub struct Cancelled;

impl Projects {
    /// Takes in the projects as they are now, and keeps the analysis of each that has not changed.
    pub fn replace(&mut self, groups: Groups) {
        self.loaded.retain(|entry, loaded| {
            let pair = loaded.as_ref().zip(groups.projects.get(entry));
            pair.is_some_and(|(loaded, project)| project.is_same_as(loaded.analysis.project()))
        });
        self.groups = groups;
    }

    /// Analyses those that have no analysis. After each stage it asks whether to go on.
    pub fn analyse(
        &mut self,
        linter: &Linter,
        go_on: &dyn Fn() -> Result<(), Cancelled>,
    ) -> Result<(), Cancelled> {
        for (entry, project) in &self.groups.projects {
            if !self.loaded.contains_key(entry) {
                let analyse = || Loaded::new(project.clone(), linter, go_on).map(Arc::new);
                let loaded = catch_unwind(AssertUnwindSafe(analyse)).ok().transpose()?;
                self.loaded.insert(entry.clone(), loaded);
            }
        }
        Ok(())
    }

    pub fn iter(&self) -> impl Iterator<Item = &Loaded> {
        self.loaded.values().filter_map(Option::as_deref)
    }

    /// The project that speaks for a file, or the largest that a config is for. Of several that
    /// share a file, it is the one with most to report, so that a squiggle stays until all are fixed.
    pub fn home(&self, path: &Path) -> Option<&Loaded> {
        if self.groups.homes(path).is_empty() {
            return self.configured_by(path).max_by_key(|it| it.analysis.project().files.len());
        }
        let unions =
            |it: &Loaded| it.diagnostics_in(path).iter().filter(|it| it.site.is_some()).count();
        self.homes(path).reduce(|best, next| if unions(next) > unions(best) { next } else { best })
    }

    /// All the projects that a file belongs to.
    pub fn homes<'a>(&'a self, path: &Path) -> impl Iterator<Item = &'a Loaded> + use<'a> {
        self.groups.homes(path).iter().filter_map(|entry| self.loaded.get(entry)?.as_deref())
    }

    /// Whether a project speaks for a file, or shares it with the one that does.
    pub fn has(&self, loaded: &Loaded, path: &Path) -> bool {
        self.speaks_for(loaded, path) || self.homes(path).any(|home| std::ptr::eq(home, loaded))
    }

    /// A file's diagnostics. In a config, those that all its projects agree on: an `ignore` that
    /// one of them needs is not unused.
    pub fn diagnostics<'a>(&'a self, path: &'a Path) -> impl Iterator<Item = &'a Diagnostic> {
        let all = self.home(path).into_iter().flat_map(|home| home.diagnostics_in(path));
        all.filter(|found| {
            let agrees =
                |other: &Loaded| other.diagnostics_in(path).iter().any(|it| it.span == found.span);
            found.file.is_some() || self.configured_by(path).all(agrees)
        })
    }

    fn configured_by<'a>(&'a self, config: &Path) -> impl Iterator<Item = &'a Loaded> {
        self.iter().filter(move |it| it.analysis.project().config.path.as_deref() == Some(config))
    }

    pub fn source(&self, path: &Path) -> Option<Source<'_>> {
        let loaded = self.home(path)?;
        Some(loaded.linted().source(loaded.analysis.project().file_at(path)?))
    }

    /// The same file in each other project that shares it.
    pub fn peers(&self, source: Source<'_>) -> Vec<Source<'_>> {
        let path = source.path();
        let others = self.homes(path).filter(|it| !std::ptr::eq(&it.analysis, source.analysis));
        others
            .filter_map(|it| Some(it.linted().source(it.analysis.project().file_at(path)?)))
            .collect()
    }

    /// Each of some projects, with the files that it speaks for.
    pub fn with_files<'a>(
        &'a self,
        chosen: impl IntoIterator<Item = &'a Loaded>,
    ) -> Vec<(Linted<'a>, Vec<FileId>)> {
        let files = |loaded| self.sources(loaded).map(|source| source.file).collect();
        chosen.into_iter().map(|loaded| (loaded.linted(), files(loaded))).collect()
    }

    fn speaks_for(&self, loaded: &Loaded, path: &Path) -> bool {
        self.home(path).is_some_and(|home| std::ptr::eq(home, loaded))
    }

    /// The user's files that a project speaks for.
    pub fn sources<'a>(&'a self, loaded: &'a Loaded) -> impl Iterator<Item = Source<'a>> {
        let files = loaded.analysis.project().iter();
        files
            .filter(move |(_, file)| {
                file.origin.is_project() && self.speaks_for(loaded, &file.path)
            })
            .map(move |(file, _)| loaded.linted().source(file))
    }

    pub fn faults(&self) -> BTreeMap<PathBuf, Fault> {
        let errors = self.iter().filter_map(|loaded| loaded.config_error.clone());
        let errors = errors.map(|error| (error.path.clone(), Fault::Config(error)));
        let panicked = self.loaded.iter().filter(|(_, loaded)| loaded.is_none());
        let panics = panicked.map(|(entry, _)| (entry.to_path_buf(), Fault::Panic));
        errors.chain(self.groups.faults.clone()).chain(panics).collect()
    }
}

impl Loaded {
    fn new(
        project: Arc<Project>,
        linter: &Linter,
        go_on: &dyn Fn() -> Result<(), Cancelled>,
    ) -> Result<Self, Cancelled> {
        go_on()?;
        let program = Program::new(project);
        go_on()?;
        let analysis = Analysis::of(program);
        go_on()?;
        let (diagnostics, config_error) = match linter.run(&analysis) {
            Ok(diagnostics) => (diagnostics, None),
            Err(error) => (Vec::new(), Some(error)),
        };
        Ok(Self { analysis, diagnostics, config_error })
    }

    pub fn linted(&self) -> Linted<'_> {
        Linted { analysis: &self.analysis, diagnostics: &self.diagnostics }
    }

    fn diagnostics_in(&self, path: &Path) -> &[Diagnostic] {
        self.linted().diagnostics_in(path)
    }
}
