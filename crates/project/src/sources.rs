use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use dashmap::DashMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use tsp_unions_documents::{Document, DocumentStore};

use crate::disk::{Disk, Stat, Walk, within_limit};
use crate::import_target::Target;
use crate::{Encoding, ReadError, builtin, paths};

/// Where text comes from: overrides first, then open buffers, then the disk. Clones share caches.
#[derive(Clone)]
pub(crate) struct Sources {
    disk: Arc<dyn Disk>,
    store: Option<Arc<DocumentStore>>,
    pub overrides: Arc<FxHashMap<Arc<Path>, Source>>,
    pub cache: Arc<Cache>,
    /// The folder of C# that takes the place of the configured one.
    pub csharp_folder: Option<Arc<Path>>,
}

#[derive(Clone, Debug)]
pub(crate) struct Source {
    pub document: Arc<Document>,
    pub encoding: Encoding,
}

#[derive(Default)]
pub(crate) struct Cache {
    pub files: DashMap<Arc<Path>, (Stat, Source), FxBuildHasher>,
    pub csharp: DashMap<PathBuf, (Stat, Arc<str>), FxBuildHasher>,
    /// By folder and specifier. Failures are not kept, since the user is about to mend them.
    pub imports: DashMap<(PathBuf, String), Target, FxBuildHasher>,
    /// Counts invalidations, so that a project can tell that it is older than one.
    pub generation: AtomicU64,
}

impl Sources {
    pub fn new(disk: Arc<dyn Disk>, store: Option<Arc<DocumentStore>>) -> Self {
        Self { disk, store, overrides: Arc::default(), cache: Arc::default(), csharp_folder: None }
    }

    pub fn generation(&self) -> u64 {
        self.cache.generation.load(Ordering::SeqCst)
    }

    /// A parsed file.
    pub fn source(&self, path: &Arc<Path>) -> Result<Source, ReadError> {
        if let Some(document) = builtin::document(path) {
            return Ok(Source { document, encoding: Encoding::Utf8 });
        }
        if let Some(source) = self.unsaved(path) {
            within_limit(source.document.text().len() as u64)?;
            return Ok(source);
        }
        let stat = self.disk.stat(path)?;
        if let Some(source) = self.cached(path, stat) {
            return Ok(source);
        }
        let (text, encoding) = Encoding::decode(self.disk.read(path)?)?;
        let source = Source { document: Arc::new(Document::new(text)), encoding };
        self.cache.files.insert(path.clone(), (stat, source.clone()));
        Ok(source)
    }

    /// How many bytes [`Self::source`] would have to parse, if any.
    pub fn unparsed_size(&self, path: &Path) -> Option<u64> {
        if builtin::is_builtin(path) {
            return builtin::unparsed_size(path);
        }
        if self.unsaved(path).is_some() {
            return None;
        }
        match self.disk.stat(path) {
            Ok(stat @ Stat::File { size, .. }) if self.cached(path, stat).is_none() => Some(size),
            _ => None,
        }
    }

    /// The text of a file that is not to be parsed.
    pub fn text(&self, path: &Path) -> Result<(String, Encoding), ReadError> {
        match self.unsaved(path) {
            Some(source) => Ok((source.document.text().to_owned(), source.encoding)),
            None => Encoding::decode(self.disk.read(path)?),
        }
    }

    /// The override or open buffer at a path. Never asks the disk.
    pub fn unsaved(&self, path: &Path) -> Option<Source> {
        if let Some(source) = self.overrides.get(path) {
            return Some(source.clone());
        }
        let document = self.store.as_ref()?.get(path)?;
        let saved = self.cache.files.get(path).map(|entry| entry.1.encoding);
        Some(Source { document, encoding: saved.unwrap_or_default() })
    }

    pub fn cached(&self, path: &Path, stat: Stat) -> Option<Source> {
        self.cache.files.get(path).filter(|entry| entry.0 == stat).map(|entry| entry.1.clone())
    }

    /// The normalised path of anything but a folder. What cannot be read is found too, so that
    /// reading it gives the reason.
    pub fn find_file(&self, path: &Path) -> Option<PathBuf> {
        match self.disk.stat(path) {
            Ok(Stat::Folder) => None,
            Err(ReadError::NotFound) if self.store.is_none() && self.overrides.is_empty() => None,
            Err(ReadError::NotFound) => {
                Some(self.normalize(path)).filter(|path| self.unsaved(path).is_some())
            }
            _ => Some(self.normalize(path)),
        }
    }

    pub fn stat(&self, path: &Path) -> Result<Stat, ReadError> {
        self.disk.stat(path)
    }

    pub fn is_folder(&self, path: &Path) -> bool {
        self.disk.stat(path) == Ok(Stat::Folder)
    }

    pub fn follow_links(&self, path: &Path) -> Option<PathBuf> {
        self.disk.follow_links(path)
    }

    pub fn list(&self, folder: &Path) -> Vec<PathBuf> {
        self.disk.list(folder)
    }

    pub fn walk(&self, folder: &Path, depth: Option<usize>, skipped: FxHashSet<PathBuf>) -> Walk {
        self.disk.walk(folder, depth, skipped)
    }

    /// The C# files under a folder, including those that so far exist only in a buffer.
    pub fn csharp_files(&self, folder: &Path) -> Vec<PathBuf> {
        let mut files = self.disk.csharp_files(folder);
        let open = self.store.iter().flat_map(|store| store.paths());
        files.extend(open.filter(|path| {
            crate::disk::is_csharp(path)
                && path.starts_with(folder)
                && self.disk.stat(path) == Err(ReadError::NotFound)
        }));
        files.sort();
        files
    }

    /// C# may be saved in a legacy encoding. Only its names are read, so other letters may be lost.
    pub fn csharp_text(&self, path: &Path) -> Result<Arc<str>, ReadError> {
        if let Some(source) = self.unsaved(path) {
            return Ok(source.document.text().into());
        }
        let stat = self.disk.stat(path)?;
        let known = self.cache.csharp.get(path).filter(|entry| entry.0 == stat);
        if let Some(text) = known.map(|entry| entry.1.clone()) {
            return Ok(text);
        }
        let bytes = self.disk.read(path)?;
        let text: Arc<str> = match Encoding::decode(bytes.clone()) {
            Err(ReadError::LegacyEncoding { .. }) => String::from_utf8_lossy(&bytes).into(),
            decoded => decoded?.0.into(),
        };
        self.cache.csharp.insert(path.to_owned(), (stat, text.clone()));
        Ok(text)
    }

    pub fn normalize(&self, path: &Path) -> PathBuf {
        // An untitled buffer has a name, but no place under the working folder.
        if path.is_relative() && self.unsaved(path).is_some() {
            return path.to_owned();
        }
        self.disk.follow_links(path).unwrap_or_else(|| paths::clean(&paths::absolute(path)))
    }

    /// A folder and those above it, up to the root of its repository if it is in one.
    pub fn up_to_repository<'a>(&self, folder: &'a Path) -> Vec<&'a Path> {
        let mut folders = Vec::new();
        for folder in folder.ancestors().filter(|folder| folder.has_root()) {
            folders.push(folder);
            if self.is_repository(folder) {
                break;
            }
        }
        folders
    }

    /// The root of the repository that a folder is in.
    pub fn repository<'a>(&self, folder: &'a Path) -> Option<&'a Path> {
        folder.ancestors().find(|folder| folder.has_root() && self.is_repository(folder))
    }

    /// A git submodule does not count, because the base spec is often a submodule of the project.
    fn is_repository(&self, folder: &Path) -> bool {
        let git = folder.join(".git");
        match self.disk.stat(&git) {
            Ok(Stat::File { .. }) => !self.text(&git).is_ok_and(|(to, _)| to.contains("/modules/")),
            stat => stat.is_ok(),
        }
    }
}

impl fmt::Debug for Sources {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Sources").finish_non_exhaustive()
    }
}
