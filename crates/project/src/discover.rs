//! Finds the outermost project that imports a file, in the folders above it.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::Config;
use crate::entries::{entries_in, spec_entries};
use crate::graph::Graph;
use crate::layout::Layout;
use crate::paths::{absolute, clean, folder_of, in_node_modules};
use crate::sources::Sources;

/// One search, or a batch of them that looks at each folder and entry once.
pub(crate) struct Finder<'a> {
    sources: &'a Sources,
    entries: FxHashMap<PathBuf, Rc<[PathBuf]>>,
    graphs: FxHashMap<PathBuf, Rc<Graph>>,
    widened: FxHashMap<PathBuf, Rc<Graph>>,
}

/// Whether a project that imports a file as a library counts as that file's project.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Libraries {
    /// For a file that the user has only stepped into.
    Count,
    /// For a file that the user wants checked.
    DoNotCount,
}

impl<'a> Finder<'a> {
    pub fn new(sources: &'a Sources) -> Self {
        let (entries, graphs, widened) = Default::default();
        Self { sources, entries, graphs, widened }
    }

    pub fn outermost(
        &mut self,
        file: &Path,
        workspace: Option<&Path>,
        libraries: Libraries,
    ) -> Rc<Graph> {
        let found = self.importer(file, workspace, libraries);
        found.unwrap_or_else(|| self.widen(&self.sources.normalize(file)))
    }

    /// The graph of the outermost entry that is the file or imports it.
    pub fn importer(
        &mut self,
        file: &Path,
        workspace: Option<&Path>,
        libraries: Libraries,
    ) -> Option<Rc<Graph>> {
        let real = self.sources.normalize(file);
        let as_library = libraries == Libraries::Count && in_node_modules(&real);
        for folder in self.folders(file, &real, workspace) {
            let entries = self.entries.entry(folder);
            let entries =
                entries.or_insert_with_key(|folder| entries_in(self.sources, folder).into());
            for entry in entries.clone().iter() {
                let graph = self.widen(entry);
                if graph.own.contains(&*real) || (as_library && graph.nodes.contains_key(&*real)) {
                    return Some(graph);
                }
            }
        }
        None
    }

    /// The folders that may hold an entry, outermost first.
    fn folders(&self, file: &Path, real: &Path, workspace: Option<&Path>) -> Vec<PathBuf> {
        let sources = self.sources;
        let workspace = workspace.map(|workspace| sources.normalize(workspace));
        let mut folders: Vec<PathBuf> = Vec::new();
        if !real.has_root() {
            return folders;
        }
        // A file that is linked into a project belongs to it, wherever the file really lies.
        let written = clean(&absolute(file));
        for path in Some(&*written).filter(|written| *written != real).into_iter().chain([real]) {
            let normalize = |folder: &Path| {
                if path == real { folder.into() } else { sources.normalize(folder) }
            };
            let mut chain: Vec<PathBuf> = folder_of(path).ancestors().map(normalize).collect();
            match chain.iter().position(|folder| Some(folder) == workspace.as_ref()) {
                Some(top) => chain.truncate(top + 1),
                None => {
                    chain.truncate(sources.up_to_repository(folder_of(path)).len());
                    // The workspace's project may import a file from outside.
                    chain.extend(workspace.clone());
                }
            }
            chain.retain(|folder| !folders.contains(folder));
            folders.extend(chain.into_iter().rev());
        }
        folders
    }

    /// An entry's graph, or that of the file beside it that wraps it with overlays.
    ///
    /// A configured entry comes before `client.tsp`, and yet must not hide the overlays in it.
    pub fn widen(&mut self, entry: &Path) -> Rc<Graph> {
        if let Some(known) = self.widened.get(entry) {
            return known.clone();
        }
        let sources = self.sources;
        let mut graph = self.graph(entry);
        // A wrong config is reported if its project is the one chosen.
        let config = Config::nearest(sources, folder_of(entry)).unwrap_or_default();
        let mut wrappers = vec![Layout::detect(sources, &config, &graph).hub];
        if entry.ends_with("client.tsp") {
            wrappers.extend(spec_entries(sources, folder_of(entry)));
        }
        for wrapper in wrappers.iter().filter_map(|wrapper| sources.find_file(wrapper)) {
            if !graph.own.contains(&*wrapper) {
                let outer = self.graph(&wrapper);
                if outer.own.contains(&graph.entry) {
                    graph = outer;
                }
            }
        }
        self.widened.insert(entry.to_owned(), graph.clone());
        graph
    }

    fn graph(&mut self, entry: &Path) -> Rc<Graph> {
        let graph = self.graphs.entry(entry.to_owned());
        graph.or_insert_with(|| Rc::new(Graph::crawl(self.sources, entry))).clone()
    }
}

/// Walks everything under a folder, except `node_modules` and what git ignores.
pub(crate) fn walk(folder: &Path) -> ignore::Walk {
    ignore::WalkBuilder::new(folder)
        .hidden(false)
        .ignore(false)
        .follow_links(true)
        .sort_by_file_name(Ord::cmp)
        .filter_entry(|entry| entry.file_name() != "node_modules" && entry.file_name() != ".git")
        .build()
}
