//! The imports of a project that lead nowhere.

use std::path::{Path, PathBuf};

use tsp_unions_syntax::Span;

use crate::compiler_config::FILE_NAME;
use crate::entries::entries_in;
use crate::graph::Graph;
use crate::import_target::Target;
use crate::paths::{folder_of, join};
use crate::resolve::{Failure, is_path};
use crate::sources::Sources;
use crate::{FileId, Location, MissingImport};

/// Collects the failures while a project is assembled.
#[derive(Default)]
pub(crate) struct Missing {
    pub imports: Vec<MissingImport>,
    /// The reasons of those `imports` that fail only because a package is not installed.
    pub uninstalled: Vec<String>,
    /// Those that say that an import statement leads to no file.
    pub absent: Vec<String>,
    /// The paths at which a new file would satisfy a missing import.
    pub wanted_paths: Vec<PathBuf>,
}

/// An import, and what it was resolved to.
pub(crate) struct Resolved<'a> {
    pub folder: &'a Path,
    pub specifier: &'a str,
    pub target: &'a Result<Target, Failure>,
}

impl Missing {
    /// Records an import statement if it fails.
    pub fn check(&mut self, sources: &Sources, graph: &Graph, import: &Resolved<'_>, at: Location) {
        if let Some(failure) = self.failure(sources, graph, import) {
            if let Err(Failure::Broken(reason)) = import.target {
                self.absent.push(reason.clone());
            }
            self.add(at, import.specifier, failure, "");
        }
    }

    /// Records what fails in `tspconfig.yaml`. That is no file of the project, so the start of the
    /// entry stands for it.
    pub fn check_config(&mut self, sources: &Sources, graph: &Graph, entry: FileId) {
        let (config, folder) = (&graph.compiler_config, folder_of(&graph.entry));
        if config.failure.is_none() && config.imports.is_empty() {
            return;
        }
        // Nobody compiles a stray file, so a config that does not suit it is not at fault.
        let mut folders = config.folder.as_deref().into_iter().chain([folder]);
        let is_named =
            |folder| entries_in(sources, folder).iter().any(|named| graph.own.contains(&**named));
        if !folders.any(is_named) {
            return;
        }
        let at = Location { file: entry, span: Span::default() };
        if let Some(failure) = config.failure.clone() {
            self.add(at, FILE_NAME, failure, "");
        }
        for (specifier, target) in config.imports.iter().zip(&graph.configured) {
            let import = Resolved { folder, specifier, target };
            if let Some(failure) = self.failure(sources, graph, &import) {
                self.add(at, specifier, failure, " It is among the `imports` of tspconfig.yaml.");
            }
        }
    }

    fn failure(
        &mut self,
        sources: &Sources,
        graph: &Graph,
        import: &Resolved<'_>,
    ) -> Option<Failure> {
        let &Resolved { folder, specifier, target } = import;
        match target {
            Ok(target) => {
                let path = target.path()?;
                let error = graph.nodes.get(path)?.as_ref().err()?;
                self.wanted_paths.push(path.to_path_buf());
                Some(Failure::Broken(format!("\"{specifier}\" {error}.")))
            }
            Err(failure) => {
                if is_path(specifier) {
                    let wanted = sources.normalize(&join(folder, specifier));
                    self.wanted_paths.extend([wanted.join("main.tsp"), wanted]);
                }
                Some(failure.clone())
            }
        }
    }

    fn add(&mut self, location: Location, specifier: &str, failure: Failure, note: &str) {
        let (Failure::NotInstalled(reason) | Failure::Broken(reason)) = &failure;
        let reason = format!("{reason}{note}");
        if let Failure::NotInstalled(_) = failure {
            self.uninstalled.push(reason.clone());
        }
        self.imports.push(MissingImport { location, specifier: specifier.to_owned(), reason });
    }
}
