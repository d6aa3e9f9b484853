//! From the paths on a command line to projects, and the files to report in.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rayon::iter::{ParallelBridge, ParallelIterator};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::assemble::assemble;
use crate::discover::Libraries;
use crate::disk::Stat;
use crate::entries::entries_in;
use crate::graph::Graph;
use crate::paths::{folder_of, is_typespec};
use crate::sharing::Sharing;
use crate::sources::Sources;
use crate::{FileId, LoadError, Project, ReadError};

/// What some paths stand for.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Selection {
    /// Each project once, in the order in which the paths first need it.
    pub projects: Vec<SelectedProject>,
    /// The files and folders among them that cannot be read. The others are served all the same.
    pub problems: Vec<LoadError>,
    /// By a project's entry, the files that were asked for and are among the `files` of another
    /// project. Their unions need an overlay in this one too.
    pub shared: BTreeMap<Arc<Path>, BTreeSet<FileId>>,
}

/// A project, and the part of it that was asked for.
#[derive(Debug)]
pub struct SelectedProject {
    /// All that is needed to understand the files.
    pub project: Project,
    /// The files to report in. No other project of the selection has them.
    pub files: BTreeSet<FileId>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Extent {
    File,
    FileAndImports,
}

pub(crate) fn select(sources: &Sources, paths: &[&Path]) -> Result<Selection, LoadError> {
    let mut selection = Selection::default();
    let mut wanted = Vec::new();
    let mut sharing = Sharing::new(sources);
    for &path in paths {
        match sources.stat(path) {
            Err(reason) => return Err(LoadError::Unreadable { path: path.into(), reason }),
            Ok(Stat::Folder) => {
                let files = files_under(path, &mut selection.problems);
                if files.is_empty() {
                    let unreadable = selection.problems.pop();
                    return Err(unreadable.unwrap_or_else(|| LoadError::NoSources(path.into())));
                }
                sharing.nearby.skip(sources.normalize(path));
                wanted.extend(files.into_iter().map(|file| (file, Extent::File)));
            }
            Ok(_) if is_typespec(path) => wanted.push((path.to_owned(), Extent::FileAndImports)),
            Ok(_) => return Err(LoadError::NotTypeSpec(path.into())),
        }
    }
    let real: Vec<Arc<Path>> =
        wanted.iter().map(|(file, _)| sources.normalize(file).into()).collect();
    parse_ahead(sources, &real);

    let mut taken = FxHashSet::default();
    let mut readable = Vec::new();
    for ((file, extent), real) in wanted.into_iter().zip(real) {
        match sources.source(&real) {
            Ok(_) => {
                let home = sharing.finder.importer(&file, None, Libraries::DoNotCount);
                home.iter().for_each(|home| sharing.nearby.add(home));
                readable.push((real, extent, home));
            }
            Err(reason) if taken.insert(real) => {
                selection.problems.push(LoadError::Unreadable { path: file, reason });
            }
            Err(_) => {}
        }
    }
    let homes = readable.iter().filter_map(|(.., home)| Some(home.as_ref()?.entry.clone()));
    let homes: FxHashSet<_> = homes.collect();

    let mut places = FxHashMap::default();
    for (real, extent, home) in readable {
        let mut graphs = sharing.on_command_line(&real, home, |graph| homes.contains(&graph.entry));
        if graphs.is_empty() {
            graphs.push(sharing.finder.widen(&real));
        }
        for graph in graphs {
            let place = *places.entry(graph.entry.clone()).or_insert(selection.projects.len());
            if place == selection.projects.len() {
                let project = assemble(sources, &graph)?;
                selection.projects.push(SelectedProject { project, files: BTreeSet::new() });
            }
            let SelectedProject { project, files } = &mut selection.projects[place];
            for path in extent.files(sources, &graph, &real) {
                let Some(file) = project.file_at(&path) else { continue };
                if taken.insert(path) {
                    files.insert(file);
                } else if !files.contains(&file) && !is_stray(&graph, &homes, &real) {
                    selection.shared.entry(graph.entry.clone()).or_default().insert(file);
                }
            }
        }
    }
    selection.projects.retain(|SelectedProject { project, files }| {
        !files.is_empty() || selection.shared.contains_key(&project.file(project.entry).path)
    });
    Ok(selection)
}

/// Whether a project is just a file that no entry imports. Such a project writes no overlays for the
/// files that it shares with another.
fn is_stray(graph: &Graph, homes: &FxHashSet<Arc<Path>>, file: &Arc<Path>) -> bool {
    graph.entry == *file && !homes.contains(file)
}

impl Extent {
    fn files(self, sources: &Sources, graph: &Graph, file: &Arc<Path>) -> FxHashSet<Arc<Path>> {
        let with_imports = self == Self::FileAndImports;
        let is_entry = || entries_in(sources, folder_of(file)).iter().any(|entry| *entry == **file);
        let with_config = with_imports && (*file == graph.entry || is_entry());
        let starts = graph.configured_files().filter(|_| with_config).chain([file]);
        graph.local_closure(starts, |_| with_imports)
    }
}

/// Fills the cache, largest file first, so that many small projects keep every core busy too.
fn parse_ahead(sources: &Sources, files: &[Arc<Path>]) {
    let mut files: Vec<_> = files.iter().collect();
    files.sort_by_cached_key(|file| Reverse(sources.unparsed_size(file)));
    // A failure is met again, and reported, when the file's turn comes.
    files.into_iter().par_bridge().for_each(|file| drop(sources.source(file)));
}

pub(crate) fn files_under(folder: &Path, problems: &mut Vec<LoadError>) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for entry in crate::discover::walk(folder) {
        match entry {
            Ok(entry) if entry.file_type().is_some_and(|kind| kind.is_dir()) => {}
            Ok(entry) => files.extend(Some(entry.into_path()).filter(|path| is_typespec(path))),
            Err(error) => problems.extend(walk_problem(&error)),
        }
    }
    files
}

/// A link that loops or dangles hides nothing, unless it is named as a TypeSpec file.
fn walk_problem(error: &ignore::Error) -> Option<LoadError> {
    match error {
        ignore::Error::WithDepth { err, .. } => walk_problem(err),
        ignore::Error::WithPath { path, err } if is_typespec(path) || path.is_dir() => {
            let reason = match err.io_error()?.kind() {
                std::io::ErrorKind::NotFound => ReadError::NotFound,
                kind => ReadError::Io(kind.to_string()),
            };
            Some(LoadError::Unreadable { path: path.clone(), reason })
        }
        _ => None,
    }
}
