//! The files whose projects stay loaded though nobody has them open, with `wholeWorkspace`.

use std::collections::VecDeque;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use tsp_unions_project::{Loader, normalize};

/// A workspace with more holds many services, and loading them all would slow down the one in hand.
const MAX_FILES: usize = 1000;

/// How many closed files are remembered.
const MAX_CLOSED: usize = 32;

#[derive(Default)]
pub struct Unopened {
    /// What `tsp-unions check` would take in the workspace's folders, unless that is too much.
    found: Vec<PathBuf>,
    is_too_large: bool,
    /// The files that were closed last, which stand in where nothing is found.
    closed: VecDeque<PathBuf>,
}

impl Unopened {
    /// Finds the files of the workspace's folders.
    pub fn search<'a>(&mut self, folders: impl Iterator<Item = &'a Path>) {
        let files = folders.flat_map(Loader::files_under).take(MAX_FILES + 1);
        self.found = files.map(|file| normalize(&file)).collect();
        self.is_too_large = self.found.len() > MAX_FILES;
        if self.is_too_large {
            tracing::warn!("the workspace has over {MAX_FILES} files, so only those opened count");
            self.found.clear();
        }
    }

    /// Whether a file or a folder that has appeared calls for a new search.
    pub fn lacks(&self, path: &Path) -> bool {
        let is_new = |file: PathBuf| !self.found.contains(&file);
        let is_installed = path.iter().any(|part| part == "node_modules");
        !self.is_too_large && !is_installed && Loader::files_under(path).any(is_new)
    }

    pub fn remember(&mut self, closed: &Path) {
        self.closed.retain(|known| known != closed);
        self.closed.push_front(closed.to_owned());
        self.closed.truncate(MAX_CLOSED);
    }

    /// Those that are still on the disk.
    pub fn files(&self) -> Arc<[PathBuf]> {
        let closed = self.closed.iter().filter(|_| self.found.is_empty());
        self.found.iter().chain(closed).filter(|path| path.is_file()).cloned().collect()
    }
}
