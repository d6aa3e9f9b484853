//! Which projects the files that are served belong to. They are loaded here, and not yet analysed.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashMap;
use tsp_unions_project::{Config, ConfigError, LoadError, Loader, Project};

use crate::editor::Editor;

/// The entry file of a project, which identifies it.
pub type Entry = Arc<Path>;

/// Every project that has a file that is served. A clone is cheap, and never changes.
#[derive(Clone, Default)]
pub struct Groups {
    pub projects: BTreeMap<Entry, Arc<Project>>,
    /// The projects that each file belongs to. A file in a shared folder has several, and others
    /// may import a file without having it.
    homes: Arc<FxHashMap<Arc<Path>, Vec<Entry>>>,
    /// What keeps a project from loading, by the file to blame.
    pub faults: BTreeMap<PathBuf, Fault>,
}

/// Why files have no diagnostics.
#[derive(Clone, Debug, PartialEq)]
pub enum Fault {
    Config(ConfigError),
    Unreadable(String),
    Panic,
}

impl Groups {
    /// The projects for the buffers as they are now. Only what has changed is read again.
    ///
    /// `regroup` says that a file may have joined or left a project for another reason than an edit.
    pub fn updated(self, editor: &Editor, loader: &Loader, regroup: bool) -> Self {
        let refreshed = self.projects.iter().filter_map(|(entry, project)| {
            Some((entry.clone(), Arc::new(loader.refresh(project)?)))
        });
        let refreshed: BTreeMap<_, _> = refreshed.collect();
        let is_settled = refreshed.len() == self.projects.len() && self.faults.is_empty();
        let mut next = Self { homes: self.homes, ..Self::default() };
        next.projects = if is_settled && !regroup {
            refreshed
        } else {
            next.regroup(editor, loader, refreshed)
        };
        next
    }

    /// The entries of all the projects that a file belongs to.
    pub fn homes(&self, path: &Path) -> &[Entry] {
        self.homes.get(path).map_or(&[], Vec::as_slice)
    }

    /// The project of a file that has just one, and no fault.
    pub fn only_home(&self, path: &Path) -> Option<&Arc<Project>> {
        let [entry] = self.homes(path) else { return None };
        self.projects.get(entry).filter(|_| !self.faults.contains_key(path))
    }

    /// Finds the project of each file that is served, and the home of each file of those.
    fn regroup(
        &mut self,
        editor: &Editor,
        loader: &Loader,
        mut known: BTreeMap<Entry, Arc<Project>>,
    ) -> BTreeMap<Entry, Arc<Project>> {
        let open: Vec<_> = editor.served().collect();
        let entries =
            loader.all_entries_of(open.iter().map(|it| (it.written, editor.root(it.path))));
        let (mut projects, mut homes) = (BTreeMap::new(), FxHashMap::<_, Vec<_>>::default());
        let pairs = open.iter().zip(entries).flat_map(|(buffer, entries)| {
            let alone = entries.is_empty().then_some(None);
            entries.into_iter().map(Some).chain(alone).map(move |entry| (buffer, entry))
        });
        for (buffer, entry) in pairs {
            let search =
                || loader.project_of(buffer.written, editor.root(buffer.path)).map(Arc::new);
            let project = match entry {
                Some(entry) => (projects.get(&entry).or_else(|| known.get(&entry)).cloned())
                    .map_or_else(|| loader.load(&entry).map(Arc::new), Ok),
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
        self.faults.insert(path, fault);
    }
}

fn add_home(homes: &mut Vec<Entry>, entry: &Entry) {
    if !homes.contains(entry) {
        homes.push(entry.clone());
    }
}
