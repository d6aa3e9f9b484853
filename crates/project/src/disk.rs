use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Read};
use std::ops::Bound;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use rustc_hash::FxHashSet;

use crate::{ReadError, paths};

/// The size in bytes of the largest file that is read.
pub const MAX_FILE_SIZE: u64 = tsp_unions_syntax::MAX_SIZE as u64;

/// All that the crate asks of a file system.
pub(crate) trait Disk: Send + Sync {
    /// What is at a path, after its links.
    fn stat(&self, path: &Path) -> Result<Stat, ReadError>;
    /// The bytes of a regular file within the size limit.
    fn read(&self, path: &Path) -> Result<Vec<u8>, ReadError>;
    /// The normalised path, or `None` for a loop of links.
    fn follow_links(&self, path: &Path) -> Option<PathBuf>;
    /// What is directly in a folder, by name. Nothing if it cannot be read.
    fn list(&self, folder: &Path) -> Vec<PathBuf>;
    /// What is under a folder down to a depth, by name. It leaves out the `skipped` folders,
    /// packages, and what is hidden or ignored by git.
    fn walk(&self, folder: &Path, depth: Option<usize>, skipped: FxHashSet<PathBuf>) -> Walk;
    /// The C# files under a folder, by name, as a compiler would take them: whatever git ignores.
    fn csharp_files(&self, folder: &Path) -> Vec<PathBuf>;
}

pub(crate) type Walk = Box<dyn Iterator<Item = PathBuf>>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stat {
    File { size: u64, modified: Option<SystemTime> },
    Folder,
    Special,
}

pub(crate) struct RealDisk;

impl Disk for RealDisk {
    fn stat(&self, path: &Path) -> Result<Stat, ReadError> {
        let metadata = std::fs::metadata(path).map_err(read_error)?;
        Ok(if metadata.is_file() {
            Stat::File { size: metadata.len(), modified: metadata.modified().ok() }
        } else if metadata.is_dir() {
            Stat::Folder
        } else {
            Stat::Special
        })
    }

    fn read(&self, path: &Path) -> Result<Vec<u8>, ReadError> {
        // Opening a pipe would block, so the kind is checked first.
        let Stat::File { size, .. } = self.stat(path)? else { return Err(ReadError::NotAFile) };
        within_limit(size)?;
        let mut bytes = Vec::with_capacity(size as usize + 1);
        let file = std::fs::File::open(path).map_err(read_error)?;
        // A file may grow, or lie about its size.
        file.take(MAX_FILE_SIZE + 1).read_to_end(&mut bytes).map_err(read_error)?;
        within_limit(bytes.len() as u64)?;
        Ok(bytes)
    }

    fn follow_links(&self, path: &Path) -> Option<PathBuf> {
        paths::follow_links(path)
    }

    fn list(&self, folder: &Path) -> Vec<PathBuf> {
        let entries = std::fs::read_dir(folder).into_iter().flatten().flatten();
        entries.map(|entry| entry.path()).collect::<BTreeSet<_>>().into_iter().collect()
    }

    fn walk(&self, folder: &Path, depth: Option<usize>, skipped: FxHashSet<PathBuf>) -> Walk {
        let walk = ignore::WalkBuilder::new(folder)
            .ignore(false)
            .max_depth(depth)
            .sort_by_file_name(Ord::cmp)
            .filter_entry(move |it| {
                it.file_name() != "node_modules" && !skipped.contains(it.path())
            })
            .build();
        Box::new(walk.flatten().map(ignore::DirEntry::into_path))
    }

    fn csharp_files(&self, folder: &Path) -> Vec<PathBuf> {
        let is_output = |name: &str| matches!(name, ".git" | "bin" | "node_modules" | "obj");
        let walk = ignore::WalkBuilder::new(folder)
            .standard_filters(false)
            .follow_links(true)
            .sort_by_file_name(Ord::cmp)
            .filter_entry(move |it| !it.file_name().to_str().is_some_and(is_output))
            .build();
        walk.flatten().map(ignore::DirEntry::into_path).filter(|path| is_csharp(path)).collect()
    }
}

/// Files by absolute path. A folder exists when a file is in it.
pub(crate) struct MemoryDisk(pub BTreeMap<PathBuf, String>);

impl Disk for MemoryDisk {
    fn stat(&self, path: &Path) -> Result<Stat, ReadError> {
        match self.0.range::<Path, _>((Bound::Included(path), Bound::Unbounded)).next() {
            Some((first, text)) if first == path => {
                Ok(Stat::File { size: text.len() as u64, modified: None })
            }
            Some((first, _)) if first.starts_with(path) => Ok(Stat::Folder),
            _ => Err(ReadError::NotFound),
        }
    }

    fn read(&self, path: &Path) -> Result<Vec<u8>, ReadError> {
        self.stat(path)?;
        let text = self.0.get(path).ok_or(ReadError::NotAFile)?;
        within_limit(text.len() as u64)?;
        Ok(text.clone().into_bytes())
    }

    fn follow_links(&self, path: &Path) -> Option<PathBuf> {
        Some(paths::clean(path))
    }

    fn list(&self, folder: &Path) -> Vec<PathBuf> {
        let inside = self.0.keys().filter_map(|path| path.strip_prefix(folder).ok()?.iter().next());
        inside.map(|name| folder.join(name)).collect::<BTreeSet<_>>().into_iter().collect()
    }

    /// The files in memory are one project, so there are no other projects to find.
    fn walk(&self, _: &Path, _: Option<usize>, _: FxHashSet<PathBuf>) -> Walk {
        Box::new(std::iter::empty())
    }

    fn csharp_files(&self, folder: &Path) -> Vec<PathBuf> {
        self.0.keys().filter(|path| path.starts_with(folder) && is_csharp(path)).cloned().collect()
    }
}

pub(crate) fn is_csharp(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("cs"))
}

pub(crate) fn within_limit(size: u64) -> Result<(), ReadError> {
    if size > MAX_FILE_SIZE { Err(ReadError::TooLarge) } else { Ok(()) }
}

fn read_error(error: io::Error) -> ReadError {
    match error.kind() {
        io::ErrorKind::NotFound | io::ErrorKind::NotADirectory => ReadError::NotFound,
        _ => ReadError::Io(error.to_string()),
    }
}
