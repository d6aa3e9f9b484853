use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::Ordering;

use rustc_hash::FxHashSet;
use tsp_unions_documents::{Document, DocumentStore};
use tsp_unions_syntax::Span;

use crate::assemble::assemble;
use crate::discover::{Libraries, walk};
use crate::disk::{MemoryDisk, RealDisk, within_limit};
use crate::graph::Graph;
use crate::paths::{folder_of, is_typespec, join};
use crate::resolve::resolve;
use crate::select::select;
use crate::sharing::Sharing;
use crate::sources::{Source, Sources};
use crate::{Config, FileId, LoadError, Location, Origin, Project, Selection};

/// The folder of a project that exists only in memory.
const VIRTUAL_ROOT: &str = if cfg!(windows) { r"C:\project" } else { "/project" };

/// Loads projects, and keeps what it has parsed and resolved for the next time.
#[derive(Clone, Debug)]
pub struct Loader {
    pub(crate) sources: Sources,
}

impl Default for Loader {
    fn default() -> Self {
        Self::new()
    }
}

impl Loader {
    /// A loader of what is saved on the disk.
    pub fn new() -> Self {
        Self { sources: Sources::new(Arc::new(RealDisk), None) }
    }

    /// A loader for which the open buffers of a store win over the disk.
    pub fn with_store(store: Arc<DocumentStore>) -> Self {
        Self { sources: Sources::new(Arc::new(RealDisk), Some(store)) }
    }

    /// The project that has exactly this entry.
    pub fn load(&self, entry: &Path) -> Result<Project, LoadError> {
        assemble(&self.sources, &Graph::crawl(&self.sources, &self.sources.normalize(entry)))
    }

    /// The outermost project that imports a file, or else the file's own.
    ///
    /// The search ends at the workspace's root if the file is under it, or else at the repository's.
    pub fn project_of(
        &self,
        file: &Path,
        workspace_root: Option<&Path>,
    ) -> Result<Project, LoadError> {
        let mut sharing = Sharing::new(&self.sources);
        let first = sharing.in_workspace(file, workspace_root).into_iter().next();
        let graph = first
            .unwrap_or_else(|| sharing.finder.outermost(file, workspace_root, Libraries::Count));
        let path = self.sources.normalize(file);
        if let Some(Err(reason)) = graph.nodes.get(&*path) {
            return Err(LoadError::Unreadable { path, reason: reason.clone() });
        }
        assemble(&self.sources, &graph)
    }

    /// For each file and its workspace's root, the entry that [`Self::project_of`] would take, in one
    /// search. `None` for a file that no entry imports.
    pub fn entries_of<'a>(
        &self,
        files: impl IntoIterator<Item = (&'a Path, Option<&'a Path>)>,
    ) -> Vec<Option<Arc<Path>>> {
        self.all_entries_of(files).into_iter().map(|entries| entries.into_iter().next()).collect()
    }

    /// As [`Self::entries_of`], with the entries of the other projects that share each file.
    pub fn all_entries_of<'a>(
        &self,
        files: impl IntoIterator<Item = (&'a Path, Option<&'a Path>)>,
    ) -> Vec<Vec<Arc<Path>>> {
        let mut sharing = Sharing::new(&self.sources);
        let entries = |(file, root)| {
            sharing.in_workspace(file, root).iter().map(|graph| graph.entry.clone()).collect()
        };
        files.into_iter().map(entries).collect()
    }

    /// The projects for the paths on a command line.
    ///
    /// A folder stands for every `.tsp` under it, except in `node_modules` and what git ignores. A
    /// file stands for itself and all that it imports, libraries aside.
    pub fn projects_for(&self, paths: &[impl AsRef<Path>]) -> Result<Selection, LoadError> {
        select(&self.sources, &paths.iter().map(AsRef::as_ref).collect::<Vec<_>>())
    }

    /// The files that a folder stands for in [`Self::projects_for`], found as they are asked for.
    pub fn files_under(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
        let files =
            walk(folder).flatten().filter(|it| !it.file_type().is_some_and(|it| it.is_dir()));
        files.map(ignore::DirEntry::into_path).filter(|path| is_typespec(path))
    }

    /// The project with its open buffers as they are now, and the same file ids. Reads no disk.
    ///
    /// `None` when more than text may have changed (an import, the config, anything invalidated,
    /// a closed buffer): ask [`Self::project_of`] again.
    pub fn refresh(&self, project: &Project) -> Option<Project> {
        let sources = &self.sources;
        let config = &project.config;
        let config_buffer = sources.unsaved(&project.config_path());
        if project.generation != sources.generation()
            || project.wanted_paths.iter().any(|path| sources.unsaved(path).is_some())
            || config_buffer.is_some_and(|buffer| buffer.document.text() != config.text)
        {
            return None;
        }
        for (path, before) in &project.survey.outsiders {
            let now = self.remembered(path).map(|now| Arc::as_ptr(&now));
            if now != before.as_ref().map(|before| Arc::as_ptr(&before.document)) {
                return None;
            }
        }
        let mut fresh = project.clone();
        for (id, file) in project.iter().filter(|(_, file)| file.origin != Origin::Builtin) {
            let now = self.remembered(&file.path)?;
            if Arc::ptr_eq(&now, &file.document) {
                continue;
            }
            // A buffer that is closed may have been saved since the disk was last read.
            now.version()?;
            fresh.replace_document(id, now)?;
        }
        Some(fresh)
    }

    /// The files that have changed on the disk since a project was loaded. This covers its sources, its
    /// configs, the files that its overlays would go to, and the targets of its missing imports. A file
    /// that is open in a buffer does not count.
    pub fn changed_on_disk(&self, project: &Project) -> Vec<PathBuf> {
        let sources = &self.sources;
        let files = project.files.iter().filter(|file| file.origin != Origin::Builtin);
        let files = files.map(|file| (&*file.path, Some(&file.document)));
        let outsiders = project.survey.outsiders.iter();
        let outsiders =
            outsiders.map(|(path, read)| (&**path, read.as_ref().map(|read| &read.document)));
        let is_current =
            |path: &Path, read: Option<&Arc<Document>>| match (sources.stat(path), read) {
                (Ok(stat), Some(read)) => {
                    sources.cached(path, stat).is_some_and(|now| Arc::ptr_eq(&now.document, read))
                }
                (stat, read) => stat.is_err() && read.is_none(),
            };
        let changed = files.chain(outsiders);
        let changed = changed
            .filter(|&(path, read)| sources.unsaved(path).is_none() && !is_current(path, read));
        let mut changed: Vec<_> = changed.map(|(path, _)| path.to_owned()).collect();
        changed.extend(project.changed_csharp());
        let has_arrived = |path: &&PathBuf| sources.source(&path.as_path().into()).is_ok();
        changed.extend(project.wanted_paths.iter().filter(has_arrived).cloned());
        let (config, path) = (&project.config, project.config_path());
        let text = sources.text(&path).ok().map(|(text, _)| text);
        if path.has_root() && text.as_ref() != config.path.as_ref().map(|_| &config.text) {
            changed.push(path);
        }
        for (path, before) in &project.compiler_config.read {
            if sources.text(path).ok().map(|(text, _)| text) != *before {
                changed.push(path.clone());
            }
        }
        changed
    }

    /// Forgets a file or folder that has changed, appeared or gone on the disk.
    pub fn invalidate(&self, path: &Path) {
        let path = self.sources.normalize(path);
        self.sources.cache.files.retain(|file, _| !file.starts_with(&path));
        self.sources.cache.csharp.retain(|file, _| !file.starts_with(&path));
        self.forget_imports();
    }

    /// Forgets all that was read from the disk.
    pub fn invalidate_all(&self) {
        self.sources.cache.files.clear();
        self.sources.cache.csharp.clear();
        self.forget_imports();
    }

    /// Frees what none of these projects uses.
    pub fn retain<'a>(&self, projects: impl IntoIterator<Item = &'a Project>) {
        let mut used = FxHashSet::default();
        for project in projects {
            used.extend(project.files.iter().map(|file| &*file.path));
            used.extend(project.survey.outsiders.keys().map(PathBuf::as_path));
        }
        let folders: FxHashSet<_> = used.iter().map(|file| folder_of(file)).collect();
        self.sources.cache.files.retain(|file, _| used.contains(&**file));
        self.sources.cache.imports.retain(|(folder, _), _| folders.contains(&**folder));
    }

    fn forget_imports(&self) {
        self.sources.cache.imports.clear();
        self.sources.cache.generation.fetch_add(1, Ordering::SeqCst);
    }

    fn remembered(&self, path: &Path) -> Option<Arc<Document>> {
        let saved = || self.sources.cache.files.get(path).map(|entry| entry.1.clone());
        self.sources.unsaved(path).or_else(saved).map(|source| source.document)
    }
}

impl Project {
    /// A project that exists only in memory: that of the first `.tsp` file, by the usual rules.
    ///
    /// The paths are relative to a virtual root, and may include a config and `node_modules`.
    pub fn from_sources(files: &[(&str, &str)]) -> Result<Self, LoadError> {
        let root = Path::new(VIRTUAL_ROOT);
        let files = files.iter().map(|(path, text)| (join(root, path), (*text).to_owned()));
        let files: Vec<_> = files.collect();
        let first = files.iter().map(|(path, _)| path.clone()).find(|path| is_typespec(path));
        let first = first.ok_or_else(|| LoadError::NoSources(root.into()))?;
        let disk = Arc::new(MemoryDisk(files.into_iter().collect()));
        Loader { sources: Sources::new(disk, None) }.project_of(&first, Some(root))
    }

    /// The project as it would be with these files, the config among them, added or replaced.
    ///
    /// Nothing is written, though new imports may be read. The other files keep their documents,
    /// but not their ids. A new file that imports the entry becomes the entry.
    pub fn with_texts(
        &self,
        texts: impl IntoIterator<Item = (PathBuf, String)>,
    ) -> Result<Self, LoadError> {
        let mut sources = self.sources.clone();
        let overrides = Arc::make_mut(&mut sources.overrides);
        overrides.extend(self.files.iter().map(|file| {
            (file.path.clone(), Source { document: file.document.clone(), encoding: file.encoding })
        }));
        let mut changed = BTreeSet::new();
        for (path, text) in texts.into_iter().filter(|(path, _)| !crate::disk::is_csharp(path)) {
            let path: Arc<Path> = self.sources.normalize(&self.root.join(path)).into();
            let document = Arc::new(Document::new(text));
            overrides.insert(path.clone(), Source { document, encoding: self.encoding(&path) });
            changed.insert(path);
        }
        let mut graph = Graph::crawl(&sources, &self.file(self.entry).path);
        for path in changed.iter().filter(|path| is_typespec(path)) {
            if !graph.own.contains(path) {
                let outer = Graph::crawl(&sources, path);
                if outer.own.contains(&graph.entry) {
                    graph = outer;
                }
            }
        }
        assemble(&sources, &graph)
    }

    /// Whether two snapshots come from one load, and have the same documents.
    pub fn is_same_as(&self, other: &Self) -> bool {
        let mut pairs = self.files.iter().zip(&other.files);
        Arc::ptr_eq(&self.ids, &other.ids)
            && pairs.all(|(a, b)| Arc::ptr_eq(&a.document, &b.document))
    }

    /// The project with another text in one file, and the same file ids. Reads no disk.
    ///
    /// `None` if the text has other imports or is too large, so that the project has to be loaded again.
    pub fn with_document(&self, file: FileId, document: Arc<Document>) -> Option<Self> {
        let mut project = self.clone();
        project.replace_document(file, document).map(|()| project)
    }

    fn replace_document(&mut self, id: FileId, document: Arc<Document>) -> Option<()> {
        within_limit(document.text().len() as u64).ok()?;
        let file = &mut self.files[id.0 as usize];
        let (old, new) = (&file.document.ast().imports, &document.ast().imports);
        old.iter()
            .map(|import| &import.path)
            .eq(new.iter().map(|import| &import.path))
            .then_some(())?;
        let is_written_here = |at: Location| at.file == id && at.span != Span::default();
        for missing in self.missing.iter_mut().filter(|it| is_written_here(it.location)) {
            let index = old.iter().position(|old| old.path_span == missing.location.span)?;
            missing.location.span = new.get(index)?.path_span;
        }
        file.document = document;
        Some(())
    }

    /// The file that an import in one of the user's files leads to.
    pub fn imported(&self, importer: FileId, specifier: &str) -> Option<FileId> {
        let folder = folder_of(&self.file(importer).path);
        self.file_at(resolve(&self.sources, folder, specifier).ok()?.path()?)
    }

    /// Where the config is, or where a new one belongs.
    pub fn config_path(&self) -> PathBuf {
        self.config.path.clone().unwrap_or_else(|| self.root.join(Config::FILE_NAME))
    }
}
