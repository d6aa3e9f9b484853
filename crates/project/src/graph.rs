use std::collections::BinaryHeap;
use std::path::Path;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rustc_hash::{FxHashMap, FxHashSet};

use crate::compiler_config::CompilerConfig;
use crate::import_target::Target;
use crate::paths::folder_of;
use crate::resolve::Failure;
use crate::sources::{Source, Sources};
use crate::{ReadError, builtin, resolve};

/// Files up to this size are mostly lists of imports, and parse in no time.
const INDEX_FILE_SIZE: u64 = 2048;

/// An entry and all that it imports, read and parsed, in no order yet.
pub(crate) struct Graph {
    pub entry: Arc<Path>,
    pub standard_library: Vec<Arc<Path>>,
    pub compiler_config: Arc<CompilerConfig>,
    /// One for each of the `imports` of that config, which are loaded after the entry.
    pub configured: Vec<Result<Target, Failure>>,
    pub nodes: FxHashMap<Arc<Path>, Result<Node, ReadError>>,
    /// The files that the entry and the config reach without entering another package.
    pub own: FxHashSet<Arc<Path>>,
    /// The generation that the cache had before any file was read.
    pub generation: u64,
}

pub(crate) struct Node {
    pub source: Source,
    /// One for each import statement.
    pub targets: Vec<Result<Target, Failure>>,
}

impl Graph {
    /// Reads and parses in parallel, from a normalised path.
    pub fn crawl(sources: &Sources, entry: &Path) -> Self {
        let generation = sources.generation();
        let entry: Arc<Path> = entry.into();
        let folder = folder_of(&entry);
        let standard_library = resolve::standard_library(sources, folder);
        let compiler_config = Arc::new(CompilerConfig::nearest(sources, folder));
        let imports = compiler_config.imports.iter();
        let configured: Vec<_> =
            imports.map(|specifier| resolve::resolve(sources, folder, specifier)).collect();
        let imported = configured.iter().flatten().filter_map(Target::path);
        let roots = standard_library.iter().chain([&entry]).chain(imported).cloned().collect();
        let crawl = Crawl { sources, folder, state: Mutex::default() };
        rayon::in_place_scope(|scope| crawl.visit(scope, roots));
        let nodes = std::mem::take(&mut crawl.state().nodes);
        let mut graph = Self {
            entry,
            standard_library,
            compiler_config,
            configured,
            nodes,
            own: FxHashSet::default(),
            generation,
        };
        graph.prefer_installed();
        graph.own = graph.local_closure(graph.configured_files().chain([&graph.entry]), |_| true);
        graph
    }

    /// The user's own files among the `imports` of `tspconfig.yaml`.
    pub fn configured_files(&self) -> impl Iterator<Item = &Arc<Path>> {
        self.configured.iter().filter_map(|target| match target {
            Ok(Target::Local(path)) => Some(path),
            _ => None,
        })
    }

    pub fn node(&self, path: &Path) -> Option<&Node> {
        self.nodes.get(path)?.as_ref().ok()
    }

    /// Some files and what they import, without entering another package or a file that is refused.
    pub fn local_closure<'a>(
        &'a self,
        starts: impl IntoIterator<Item = &'a Arc<Path>>,
        enter: impl Fn(&Path) -> bool,
    ) -> FxHashSet<Arc<Path>> {
        let mut pending: Vec<_> = starts.into_iter().collect();
        let mut seen: FxHashSet<_> = pending.iter().copied().cloned().collect();
        while let Some(path) = pending.pop() {
            for target in self.node(path).into_iter().flat_map(|node| &node.targets) {
                if let Ok(Target::Local(next)) = target
                    && enter(next)
                    && seen.insert(next.clone())
                {
                    pending.push(next);
                }
            }
        }
        seen
    }

    /// A package that only another package can see must not be declared again by its outline.
    fn prefer_installed(&mut self) {
        let mut installed = FxHashMap::default();
        for node in self.nodes.values().flatten() {
            for (import, target) in node.source.document.ast().imports.iter().zip(&node.targets) {
                if let Ok(Target::Package(real)) = target
                    && !builtin::is_builtin(real)
                    && let Some(outline) = builtin::path(&import.path)
                {
                    // Of several copies, the least path is taken, since the nodes come in no fixed
                    // order.
                    let chosen = installed.entry(outline).or_insert_with(|| real.clone());
                    *chosen = real.min(chosen).clone();
                }
            }
        }
        let targets = self.nodes.values_mut().flatten().flat_map(|node| &mut node.targets);
        for target in targets.chain(&mut self.configured) {
            if let Ok(Target::Package(path)) = target
                && let Some(real) = installed.get(&**path)
            {
                *path = real.clone();
            }
        }
    }
}

struct Crawl<'a> {
    sources: &'a Sources,
    /// The entry's folder, from which the outlines' own imports are resolved.
    folder: &'a Path,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    seen: FxHashSet<Arc<Path>>,
    /// The files to parse, by urgency. One task is spawned for each, and takes the most urgent.
    queue: BinaryHeap<(u64, Arc<Path>)>,
    nodes: FxHashMap<Arc<Path>, Result<Node, ReadError>>,
}

impl Crawl<'_> {
    fn visit<'s>(&'s self, scope: &rayon::Scope<'s>, mut pending: Vec<Arc<Path>>) {
        while let Some(path) = pending.pop() {
            if !self.state().seen.insert(path.clone()) {
                continue;
            }
            let Some(size) = self.sources.unparsed_size(&path) else {
                pending.extend(self.link(path));
                continue;
            };
            // Small files go first, since their imports reveal the other files. The largest go next, so
            // that no core is left with a long file at the end.
            let urgency = if size <= INDEX_FILE_SIZE { u64::MAX } else { size };
            self.state().queue.push((urgency, path));
            scope.spawn(|scope| {
                let next = self.state().queue.pop();
                if let Some((_, path)) = next {
                    self.visit(scope, self.link(path));
                }
            });
        }
    }

    /// Adds a file's node, and gives the files that it imports.
    fn link(&self, path: Arc<Path>) -> Vec<Arc<Path>> {
        let folder = if builtin::is_builtin(&path) { self.folder } else { folder_of(&path) };
        let node = self.sources.source(&path).map(|source| {
            let imports = source.document.ast().imports.iter();
            let targets = imports
                .map(|import| resolve::resolve(self.sources, folder, &import.path))
                .collect();
            Node { source, targets }
        });
        let targets = node.iter().flat_map(|node| &node.targets).flatten();
        let imported = targets.filter_map(Target::path).cloned().collect();
        self.state().nodes.insert(path, node);
        imported
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
