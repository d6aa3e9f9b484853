//! Finds the entries that import a file from beside it, where no search upwards meets them.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::compiler_config::CompilerConfig;
use crate::entries::entries_in;
use crate::graph::Graph;
use crate::import_target::Target;
use crate::paths::folder_of;
use crate::resolve::resolve;
use crate::sources::Sources;
use crate::{Config, compiler_config};

/// How many files and folders one walk looks at. A larger tree ends the search.
const MAX_WALK: usize = 10_000;

/// A folder can have an entry only if it holds one of these.
const MARKERS: [&str; 5] =
    ["main.tsp", "client.tsp", "package.json", compiler_config::FILE_NAME, Config::FILE_NAME];

/// The entries that have been found so far, listed under each file that they may import.
pub(crate) struct Nearby<'a> {
    sources: &'a Sources,
    importers: FxHashMap<Arc<Path>, Vec<Arc<Path>>>,
    /// The entries that are in `importers`, or that a project in there imports.
    met: FxHashSet<Arc<Path>>,
    /// The folders whose own subfolders have been looked into.
    glanced: FxHashSet<PathBuf>,
    /// The folders that have been walked, and whether to the end.
    walked: FxHashMap<PathBuf, bool>,
}

impl<'a> Nearby<'a> {
    pub fn new(sources: &'a Sources) -> Self {
        let (importers, met, glanced, walked) = Default::default();
        Self { sources, importers, met, glanced, walked }
    }

    /// The entries that may import a file. Only a project's graph tells for certain.
    pub fn importers(&self, file: &Path) -> &[Arc<Path>] {
        self.importers.get(file).map_or(&[], Vec::as_slice)
    }

    /// Records the imports of a project that is loaded already.
    pub fn add(&mut self, graph: &Graph) {
        if !self.importers(&graph.entry).contains(&graph.entry) {
            self.met.extend(graph.own.iter().cloned());
            self.record(&graph.entry, graph.own.iter().cloned());
        }
    }

    /// Marks a folder as searched, because all of its projects have been added already.
    pub fn skip(&mut self, folder: PathBuf) {
        self.walked.insert(folder, true);
    }

    /// Looks into the folders directly in a folder.
    pub fn glance(&mut self, folder: &Path) {
        if !self.is_walked(folder) && self.glanced.insert(folder.to_owned()) {
            self.visit(folder, Some(2));
        }
    }

    /// Looks into all that is under a folder, and then under each folder above it, up to `top`.
    pub fn search(&mut self, folder: &Path, top: &Path) {
        for folder in folder.ancestors().take_while(|folder| folder.starts_with(top)) {
            if !self.is_walked(folder) && !self.walked.contains_key(folder) {
                // The nearest come first, in case the walk is cut short.
                self.glance(folder);
                let is_whole = self.visit(folder, None);
                self.walked.insert(folder.to_owned(), is_whole);
            }
            if self.walked.get(folder) == Some(&false) {
                return;
            }
        }
    }

    fn is_walked(&self, folder: &Path) -> bool {
        folder.ancestors().any(|above| self.walked.get(above) == Some(&true))
    }

    /// Records the entries under a folder, and says whether the walk was short enough to see them all.
    fn visit(&mut self, folder: &Path, depth: Option<usize>) -> bool {
        let skipped = self.walked.keys().filter(|walked| walked.starts_with(folder));
        let paths = self.sources.walk(folder, depth, skipped.cloned().collect());
        let paths: Vec<_> = paths.take(MAX_WALK).collect();
        let markers = paths.par_iter().filter(|path| MARKERS.iter().any(|it| path.ends_with(it)));
        let sources = self.sources;
        let entries = markers.flat_map_iter(|path| entries_in(sources, folder_of(path)));
        let mut entries: Vec<Arc<Path>> = entries.map(Arc::from).collect();
        entries.retain(|entry| self.met.insert(entry.clone()));
        let skimmed: Vec<_> = entries.par_iter().map(|entry| skim(sources, entry)).collect();
        entries.iter().zip(skimmed).for_each(|(entry, files)| self.record(entry, files));
        paths.len() < MAX_WALK
    }

    fn record(&mut self, entry: &Arc<Path>, files: impl IntoIterator<Item = Arc<Path>>) {
        for file in files {
            self.importers.entry(file).or_default().push(entry.clone());
        }
    }
}

/// The files that an entry may import, found without parsing them, since most projects that are
/// met have nothing to do with the file in question.
fn skim(sources: &Sources, entry: &Arc<Path>) -> FxHashSet<Arc<Path>> {
    let local = |folder: &Path, specifier: &str| match resolve(sources, folder, specifier) {
        Ok(Target::Local(path)) => Some(path),
        _ => None,
    };
    let configured = CompilerConfig::nearest(sources, folder_of(entry)).imports;
    let mut pending = vec![entry.clone()];
    pending.extend(configured.iter().filter_map(|specifier| local(folder_of(entry), specifier)));
    let mut seen = FxHashSet::default();
    while let Some(file) = pending.pop() {
        if seen.insert(file.clone())
            && let Ok((text, _)) = sources.text(&file)
        {
            pending.extend(specifiers(&text).filter_map(|it| local(folder_of(&file), it)));
        }
    }
    seen
}

/// Each string that follows the word `import`, even in a comment.
fn specifiers(text: &str) -> impl Iterator<Item = &str> {
    text.match_indices("import").filter_map(|(at, word)| {
        text[at + word.len()..].trim_start().strip_prefix('"')?.split(['"', '\n']).next()
    })
}
