//! The files that a folder's project may start from.

use std::path::{Path, PathBuf};

use crate::compiler_config::CompilerConfig;
use crate::graph::Graph;
use crate::package::Manifest;
use crate::paths::{folder_of, is_typespec, join};
use crate::sources::Sources;
use crate::{Config, Project};

/// The entries that a folder names or holds, best first.
pub(crate) fn entries_in(sources: &Sources, folder: &Path) -> Vec<PathBuf> {
    let config = Config::in_folder(sources, folder).ok().flatten();
    let ours = config.and_then(|config| Some(config.entry?.value));
    let [entrypoint, exported, tsp_main, main] = compiler_names(sources, folder);
    let named = [ours, entrypoint, Some("client.tsp".to_owned()), exported, tsp_main, main];
    named.iter().flatten().filter_map(|name| entry_at(sources, folder, name)).collect()
}

/// The entries of a folder that stand for the spec itself, and not for its overlay.
pub(crate) fn spec_entries(sources: &Sources, folder: &Path) -> Vec<PathBuf> {
    let mut entries = entries_in(sources, folder);
    entries.retain(|entry| !entry.ends_with("client.tsp"));
    entries
}

impl Project {
    /// Whether `tsp compile .` loads the entry, in the entry's folder, the root or the folder of
    /// `tspconfig.yaml`. If not, the entry has to be named to the compiler. Asks the disk.
    pub fn is_compiled_by_default(&self) -> bool {
        let (sources, entry) = (&self.sources, &self.file(self.entry).path);
        let configured = CompilerConfig::nearest(sources, folder_of(entry)).folder;
        let mut folders = [folder_of(entry), &self.root].into_iter().chain(configured.as_deref());
        folders.any(|folder| {
            let name = compiler_names(sources, folder).into_iter().flatten().next();
            let start = name.and_then(|name| entry_at(sources, folder, &name));
            start.is_some_and(|start| {
                start == **entry || Graph::crawl(sources, &start).own.contains(entry)
            })
        })
    }
}

/// What `tsp compile` may take for the entry of a folder. It takes the first that is named.
fn compiler_names(sources: &Sources, folder: &Path) -> [Option<String>; 4] {
    let manifest = Manifest::read(sources, folder).ok().flatten();
    [
        CompilerConfig::in_folder(sources, folder).entrypoint,
        manifest.as_ref().and_then(Manifest::main_export),
        manifest.as_ref().and_then(Manifest::tsp_main).map(str::to_owned),
        Some("main.tsp".to_owned()),
    ]
}

/// A name may be that of another folder, whose own entry the compiler then takes.
fn entry_at(sources: &Sources, folder: &Path, name: &str) -> Option<PathBuf> {
    let path = join(folder, name);
    let in_folder = || {
        sources.is_folder(&path).then_some(())?;
        let name = compiler_names(sources, &path).into_iter().flatten().next()?;
        sources.find_file(&join(&path, &name))
    };
    sources.find_file(&path).or_else(in_folder).filter(|file| is_typespec(file))
}
