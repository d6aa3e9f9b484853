//! The projects of the files that are served, analysed.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashMap;
use tsp_unions_ide::{Linted, Source};
use tsp_unions_lint::{Diagnostic, Linter};
use tsp_unions_project::{Config, ConfigError, FileId, LoadError, Loader, Project};
use tsp_unions_unions::Analysis;

use crate::editor::Editor;

type Entry = Arc<Path>;

/// Every project that has a file that is served. A clone is cheap, and never changes.
#[derive(Clone, Default)]
pub struct Projects {
    loaded: BTreeMap<Entry, Arc<Loaded>>,
    /// The projects that each file belongs to. A file in a shared folder has several, and others
    /// may import a file without having it.
    homes: Arc<FxHashMap<Arc<Path>, Vec<Entry>>>,
    /// What keeps a project from loading, by the file to blame.
    load_faults: BTreeMap<PathBuf, Fault>,
}

/// One project.
pub struct Loaded {
    pub analysis: Analysis,
    /// By path, and then by position.
    pub diagnostics: Vec<Diagnostic>,
    /// Why the rules did not run.
    config_error: Option<ConfigError>,
}

/// Why files have no diagnostics.
#[derive(Clone, Debug, PartialEq)]
pub enum Fault {
    Config(ConfigError),
    Unreadable(String),
    Panic,
}

impl Projects {
    /// The projects for the buffers as they are now. Only what has changed is analysed again.
    ///
    /// `regroup` says that a file may have joined or left a project for another reason than an edit.
    pub fn updated(
        mut self,
        editor: &Editor,
        loader: &Loader,
        linter: &Linter,
        regroup: bool,
    ) -> Self {
        let refreshed = self.loaded.iter().filter_map(|(entry, loaded)| {
            Some((entry.clone(), loader.refresh(loaded.analysis.project())?))
        });
        let refreshed: BTreeMap<_, _> = refreshed.collect();
        let is_settled = refreshed.len() == self.loaded.len() && self.load_faults.is_empty();
        self.loaded.retain(|entry, _| refreshed.contains_key(entry));

        let mut next = Self { homes: self.homes, ..Self::default() };
        let projects = if is_settled && !regroup {
            refreshed
        } else {
            next.regroup(editor, loader, refreshed)
        };
        for (entry, project) in projects {
            match Loaded::new(project, self.loaded.remove(&entry), linter) {
                Some(loaded) => _ = next.loaded.insert(entry, loaded),
                None => _ = next.load_faults.insert(entry.to_path_buf(), Fault::Panic),
            }
        }
        next
    }

    /// Finds the project of each file that is served, and the home of each file of those.
    fn regroup(
        &mut self,
        editor: &Editor,
        loader: &Loader,
        mut known: BTreeMap<Entry, Project>,
    ) -> BTreeMap<Entry, Project> {
        let open: Vec<_> = editor.served().collect();
        let entries =
            loader.all_entries_of(open.iter().map(|it| (it.written, editor.root(it.path))));
        let (mut projects, mut homes) = (BTreeMap::new(), FxHashMap::<_, Vec<_>>::default());
        let pairs = open.iter().zip(entries).flat_map(|(buffer, entries)| {
            let alone = entries.is_empty().then_some(None);
            entries.into_iter().map(Some).chain(alone).map(move |entry| (buffer, entry))
        });
        for (buffer, entry) in pairs {
            let search = || loader.project_of(buffer.written, editor.root(buffer.path));
            let project = match entry {
                Some(entry) => (projects.get(&entry).or_else(|| known.get(&entry)).cloned())
                    .map_or_else(|| loader.load(&entry), Ok),
                None => search(),
            };
            // A file that cannot be read is no part of the project that imports it, and a search says why.
            let has_file = |project: &Project| project.file_at(buffer.path).is_some();
            match project
                .and_then(|project| if has_file(&project) { Ok(project) } else { search() })
            {
                Ok(project) => {
                    let entry = project.file(project.entry).path.clone();
                    add_home(homes.entry(Arc::from(buffer.path)).or_default(), &entry);
                    projects
                        .entry(entry)
                        .or_insert_with_key(|entry| known.remove(entry).unwrap_or(project));
                }
                Err(error) => self.blame(buffer.path, error),
            }
        }
        for buffer in editor.buffers().filter(|it| it.path.ends_with(Config::FILE_NAME)) {
            if let Err(error) = Config::parse(&buffer.path, buffer.document.text()) {
                self.blame(&buffer.path, error.into());
            }
        }

        // A stray file that imports the base must not speak for it: it does not see the overlays.
        let mut by_size: Vec<_> = projects.iter().collect();
        by_size.sort_by_key(|(_, project)| Reverse(project.files.len()));
        let own = by_size.into_iter().flat_map(|(entry, project)| {
            let files = project.files.iter().filter(|file| file.origin.is_project());
            files.map(move |file| (&file.path, entry))
        });
        let own: Vec<_> = own.collect();
        let outermost =
            loader.all_entries_of(own.iter().map(|(path, _)| (&***path, editor.root(path))));
        for ((path, entry), outermost) in own.into_iter().zip(outermost) {
            if outermost.contains(entry) || (outermost.is_empty() && !homes.contains_key(path)) {
                add_home(homes.entry(path.clone()).or_default(), entry);
            }
        }
        self.homes = Arc::new(homes);
        projects
    }

    fn blame(&mut self, open: &Path, error: LoadError) {
        let (path, fault) = match error {
            LoadError::Config(error) => (error.path.clone(), Fault::Config(error)),
            LoadError::Unreadable { path, reason } if path.ends_with(open) => {
                (open.to_owned(), Fault::Unreadable(format!("This file {reason}.")))
            }
            other => (open.to_owned(), Fault::Unreadable(format!("{other}."))),
        };
        self.load_faults.insert(path, fault);
    }

    pub fn iter(&self) -> impl Iterator<Item = &Loaded> {
        self.loaded.values().map(|loaded| &**loaded)
    }

    /// The project that speaks for a file, or the largest that a config is for. Of several that
    /// share a file, it is the one with most to report, so that a squiggle stays until all are fixed.
    pub fn home(&self, path: &Path) -> Option<&Loaded> {
        if !self.homes.contains_key(path) {
            return self.configured_by(path).max_by_key(|it| it.analysis.project().files.len());
        }
        let unions =
            |it: &Loaded| it.diagnostics_in(path).iter().filter(|it| it.site.is_some()).count();
        self.homes(path).reduce(|best, next| if unions(next) > unions(best) { next } else { best })
    }

    /// All the projects that a file belongs to.
    pub fn homes<'a>(&'a self, path: &Path) -> impl Iterator<Item = &'a Loaded> + use<'a> {
        let entries = self.homes.get(path).into_iter().flatten();
        entries.filter_map(|entry| self.loaded.get(entry).map(|loaded| &**loaded))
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
        errors.chain(self.load_faults.clone()).collect()
    }
}

fn add_home(homes: &mut Vec<Entry>, entry: &Entry) {
    if !homes.contains(entry) {
        homes.push(entry.clone());
    }
}

impl Loaded {
    /// `before` is the same project with older texts. `None` after a panic.
    pub fn new(project: Project, before: Option<Arc<Self>>, linter: &Linter) -> Option<Arc<Self>> {
        let is_current = |before: &Arc<Self>| {
            let mut pairs = before.analysis.project().files.iter().zip(&project.files);
            pairs.all(|(old, new)| Arc::ptr_eq(&old.document, &new.document))
        };
        if before.as_ref().is_some_and(is_current) {
            return before;
        }
        let analyse = || {
            let analysis = Analysis::new(project);
            let (diagnostics, config_error) = match linter.run(&analysis) {
                Ok(diagnostics) => (diagnostics, None),
                Err(error) => (Vec::new(), Some(error)),
            };
            Arc::new(Self { analysis, diagnostics, config_error })
        };
        catch_unwind(AssertUnwindSafe(analyse)).ok()
    }

    pub fn linted(&self) -> Linted<'_> {
        Linted { analysis: &self.analysis, diagnostics: &self.diagnostics }
    }

    pub fn diagnostics_in(&self, path: &Path) -> &[Diagnostic] {
        let rest = &self.diagnostics[self.diagnostics.partition_point(|it| *it.path < *path)..];
        &rest[..rest.partition_point(|it| *it.path == *path)]
    }
}
