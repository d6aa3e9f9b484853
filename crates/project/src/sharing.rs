//! All the projects of a file. One in a shared folder has several, and each needs its own overlay.

use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::Config;
use crate::discover::{Finder, Libraries};
use crate::entries::spec_entries;
use crate::graph::Graph;
use crate::layout::{COMMON_AREA, Layout};
use crate::nearby::Nearby;
use crate::paths::{folder_of, in_node_modules};
use crate::sources::Sources;

/// One search for the projects of files, or a batch of them.
pub(crate) struct Sharing<'a> {
    sources: &'a Sources,
    pub finder: Finder<'a>,
    pub nearby: Nearby<'a>,
    candidates: FxHashMap<Arc<Path>, Rc<Candidate>>,
    searched: FxHashSet<Arc<Path>>,
}

/// A project that imports the file in question.
struct Candidate {
    graph: Rc<Graph>,
    layout: Layout,
    /// Where its overlays go. Two candidates with the same path here are parts of one project.
    overlay: PathBuf,
    is_service: bool,
    /// Whether it is a `client.tsp` for a spec that lies elsewhere.
    is_wrapper: bool,
}

impl<'a> Sharing<'a> {
    pub fn new(sources: &'a Sources) -> Self {
        let (finder, nearby) = (Finder::new(sources), Nearby::new(sources));
        Self {
            sources,
            finder,
            nearby,
            candidates: FxHashMap::default(),
            searched: FxHashSet::default(),
        }
    }

    /// The projects of a file in an editor, the nearest first. None if no entry imports it.
    pub fn in_workspace(&mut self, file: &Path, workspace: Option<&Path>) -> Vec<Rc<Graph>> {
        let real = self.sources.normalize(file);
        let home = self.finder.importer(file, workspace, Libraries::Count);
        if !self.is_new(home.as_deref()) {
            return self.projects(&real, home, workspace);
        }
        let top = match workspace {
            Some(workspace) => Some(self.sources.normalize(workspace)),
            None => self.sources.repository(folder_of(&real)).map(Path::to_owned),
        };
        match home.as_ref().filter(|home| self.candidate(home).is_service) {
            // A service seldom lends its files to a project that is far away.
            Some(home) => {
                self.nearby.add(home);
                let folders = folder_of(&home.entry).ancestors().take(2);
                let top = top.as_deref().unwrap_or(folder_of(&home.entry));
                folders.filter(|it| it.starts_with(top)).for_each(|it| self.nearby.glance(it));
            }
            None => {
                self.search(&real, home.as_deref(), top.as_deref());
                self.glance_beside(&real, home.is_none() && top.is_none());
            }
        }
        self.projects(&real, home, workspace)
    }

    /// The projects of a file on a command line, the nearest first, given the one above it.
    ///
    /// If the project above the file is one of its projects, the others count only if they were asked
    /// for too. A command that is run in one project must not write to another.
    pub fn on_command_line(
        &mut self,
        real: &Path,
        home: Option<Rc<Graph>>,
        is_asked_for: impl Fn(&Graph) -> bool,
    ) -> Vec<Rc<Graph>> {
        let is_service = home.as_ref().is_some_and(|home| self.candidate(home).is_service);
        if !is_service && self.is_new(home.as_deref()) {
            let repository = self.sources.repository(folder_of(real));
            let top = repository.map_or_else(|| self.sources.normalize(Path::new(".")), Into::into);
            self.search(real, home.as_deref(), Some(&top));
            self.glance_beside(real, home.is_none() && repository.is_none());
        }
        let mut projects = self.projects(real, home.clone(), None);
        if home.is_some_and(|home| projects.first().is_some_and(|first| Rc::ptr_eq(first, &home))) {
            projects.retain(|graph| is_asked_for(graph));
        }
        projects
    }

    /// Whether a search for a file is still needed. One search serves all the files of a project.
    fn is_new(&mut self, home: Option<&Graph>) -> bool {
        home.is_none_or(|home| self.searched.insert(home.entry.clone()))
    }

    fn search(&mut self, file: &Path, home: Option<&Graph>, top: Option<&Path>) {
        home.inspect(|home| self.nearby.add(home));
        if let Some(top) = top.filter(|_| !in_node_modules(file)) {
            self.nearby.search(folder_of(home.map_or(file, |home| &home.entry)), top);
        }
    }

    /// With nothing to bound a search, the folders beside a file's own are still worth a look.
    fn glance_beside(&mut self, file: &Path, is_wanted: bool) {
        if is_wanted && file.has_root() {
            self.nearby.glance(folder_of(folder_of(file)));
        }
    }

    fn projects(
        &mut self,
        file: &Path,
        home: Option<Rc<Graph>>,
        workspace: Option<&Path>,
    ) -> Vec<Rc<Graph>> {
        let mut entries = self.nearby.importers(file).to_vec();
        entries.retain(|entry| home.as_ref().is_none_or(|home| !home.own.contains(entry)));
        if entries.is_empty() {
            return home.into_iter().collect();
        }
        entries.sort();
        let mut found: Vec<_> = home.iter().map(|home| self.candidate(home)).collect();
        for entry in entries {
            let graph = self.finder.outermost(&entry, workspace, Libraries::DoNotCount);
            let new = self.candidate(&graph);
            if graph.own.contains(file) && !found.iter().any(|known| known.speaks_for(&new)) {
                found.push(new);
            }
        }
        let stands = |inner: &&Rc<Candidate>| {
            !found.iter().any(|outer| inner.yields_to(outer) && !outer.yields_to(inner))
        };
        let standing: Vec<_> = found.iter().filter(stands).map(|it| it.graph.clone()).collect();
        if standing.is_empty() { home.into_iter().collect() } else { standing }
    }

    fn candidate(&mut self, graph: &Rc<Graph>) -> Rc<Candidate> {
        let known = self.candidates.entry(graph.entry.clone());
        known.or_insert_with(|| Rc::new(Candidate::new(self.sources, graph))).clone()
    }
}

impl Candidate {
    fn new(sources: &Sources, graph: &Rc<Graph>) -> Self {
        let folder = folder_of(&graph.entry);
        // A wrong config is reported if its project is chosen.
        let config = Config::nearest(sources, folder).unwrap_or_default();
        let layout = Layout::detect(sources, &config, graph);
        Self {
            graph: graph.clone(),
            overlay: layout.client.fill(COMMON_AREA),
            layout,
            is_service: declares_service(graph),
            is_wrapper: graph.entry.ends_with("client.tsp")
                && spec_entries(sources, folder).is_empty(),
        }
    }

    /// Whether another entry uses this one's overlay files. A second entry inside the base spec does
    /// that.
    fn speaks_for(&self, other: &Self) -> bool {
        self.overlay == other.overlay || self.layout.declares_base(&other.graph.entry) == Some(true)
    }

    /// Whether this is only a part of another project, or a store of files for it.
    fn yields_to(&self, outer: &Self) -> bool {
        let entry = &self.graph.entry;
        // Samples and tests import the project that they lie in.
        if outer.graph.entry.starts_with(folder_of(entry)) {
            return false;
        }
        if outer.graph.own.contains(entry) {
            !self.is_service || outer.is_wrapper || outer.layout.declares_base(entry) == Some(true)
        } else {
            outer.is_service && !self.is_service && !entry.ends_with("client.tsp")
        }
    }
}

/// Names are not resolved yet, so this goes by spelling.
fn declares_service(graph: &Graph) -> bool {
    let nodes = graph.own.iter().filter_map(|path| graph.node(path));
    nodes.map(|node| node.source.document.ast()).any(|ast| {
        let inline = ast.scopes.values().flat_map(|scope| &scope.meta.decorators);
        let mut decorators = inline.chain(ast.augments.iter().map(|augment| &augment.decorator));
        decorators.any(|it| it.path.0.last().is_some_and(|last| last.name.text == "service"))
    })
}
