//! Notices changes on the disk without the client's help. Some clients agree to watch files and
//! then send no events, or only those for their own writes.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant, SystemTime};

use tsp_unions_project::Loader;

use crate::groups::Groups;
use crate::projects::Projects;

/// The shortest time between two looks while the editor is silent.
const INTERVAL: Duration = Duration::from_millis(500);

/// On a slow disk, the wait between two looks is so many times as long as a look.
const REST_FACTOR: u32 = 100;

/// A look that takes longer would be felt in a hover.
const QUICK: Duration = Duration::from_millis(5);

/// What decides a project's entry and libraries, in its root.
const BESIDE_PROJECT: [&str; 3] = ["tspconfig.yaml", "package.json", "node_modules"];

/// The size and the time of a file; `None` if there is none.
type Stamp = Option<(u64, Option<SystemTime>)>;

#[derive(Default)]
pub struct Lookout {
    /// The files that bear on the projects, and that the loader does not look at.
    others: BTreeMap<PathBuf, Stamp>,
    /// What the loader called changed at the last look. It may say so for ever of a file that it
    /// cannot read, and that must not start an analysis each time.
    told: BTreeSet<(PathBuf, Stamp)>,
    cost: Duration,
}

impl Lookout {
    /// Remembers how the disk is, right after some projects were read from it.
    pub fn note(&mut self, projects: &Projects) {
        let roots = projects.groups.projects.values().map(|project| &project.root);
        let beside = roots.flat_map(|root| BESIDE_PROJECT.map(|name| root.join(name)));
        let paths = beside.chain(projects.faults().into_keys()).filter(|path| path.has_root());
        let known = |path: PathBuf| {
            let stamp = self.others.get(&path).copied().unwrap_or_else(|| stamp(&path));
            (path, stamp)
        };
        self.others = paths.map(known).collect();
    }

    /// For when the projects are about to be read anew.
    pub fn forget(&mut self) {
        self.others.clear();
    }

    /// The files that have changed since they were read.
    pub fn look(&mut self, groups: &Groups, loader: &Loader) -> Vec<PathBuf> {
        let start = Instant::now();
        let read = groups.projects.values().flat_map(|project| loader.changed_on_disk(project));
        let told: BTreeSet<_> = read.map(|path| (path.clone(), stamp(&path))).collect();
        let others = self.others.iter().filter(|(path, before)| stamp(path) != **before);
        // A folder's stamp does not follow the text of its files.
        let news = told.iter().filter(|it| !self.told.contains(it) || it.0.is_dir());
        let news = news.map(|(path, _)| path);
        let changed = news.chain(others.map(|(path, _)| path)).cloned().collect();
        (self.told, self.cost) = (told, start.elapsed());
        changed
    }

    /// How long to wait before the next look, if no message comes.
    pub fn rest(&self) -> Duration {
        (self.cost * REST_FACTOR).clamp(INTERVAL, 10 * INTERVAL)
    }

    /// Whether every request can afford a look.
    pub fn is_quick(&self) -> bool {
        self.cost < QUICK
    }
}

fn stamp(path: &Path) -> Stamp {
    path.metadata().ok().map(|metadata| (metadata.len(), metadata.modified().ok()))
}
