//! Where fixes may be written.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rayon::prelude::*;
use rustc_hash::FxHashMap;
use tsp_unions_documents::Document;

use crate::entries::{entries_in, spec_entries};
use crate::layout::COMMON_AREA;
use crate::paths::{clean, folder_of, in_node_modules, relative_path};
use crate::sources::Source;
use crate::{Encoding, FileId, NotWritable, Origin, Project, ReadError};

/// The files that take the overlay for a union. They may be one file, and need not exist.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OverlayPaths {
    /// Takes the augment decorators.
    pub client: PathBuf,
    /// Takes the new types.
    pub models: PathBuf,
}

/// An import statement to add.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NeededImport {
    /// The overlay file that gets it, which may have to be created.
    pub importer: PathBuf,
    /// The file that it names.
    pub imported: PathBuf,
}

/// What the disk said, at load time, about each path that a fix could be written to.
#[derive(Clone, Debug, Default)]
pub(crate) struct Survey {
    /// From a path as the layout gives it to the normalised one.
    verdicts: FxHashMap<PathBuf, Result<PathBuf, NotWritable>>,
    /// The overlay paths that the project does not import, each with its text if the file exists.
    pub outsiders: FxHashMap<PathBuf, Option<Source>>,
    /// The entry of the project that the overlay files belong to, when this one is only a stray file beside it.
    rightful_entry: Option<PathBuf>,
    /// Whether the root has entries of its own, and this project neither starts from one nor imports
    /// them all.
    is_spare: bool,
}

impl Project {
    /// Where the overlay for a union in a file goes. Both paths are normalised, and passed
    /// [`check_writable`] when the project was loaded.
    pub fn overlay_paths(&self, union_file: FileId) -> Result<OverlayPaths, NotWritable> {
        self.overlay_paths_in(self.area(union_file).as_deref().unwrap_or(COMMON_AREA))
    }

    /// Where the types go that several areas share.
    pub fn common_overlay_paths(&self) -> Result<OverlayPaths, NotWritable> {
        self.overlay_paths_in(COMMON_AREA)
    }

    fn overlay_paths_in(&self, area: &str) -> Result<OverlayPaths, NotWritable> {
        Ok(OverlayPaths {
            client: self.surveyed(&self.layout.client.fill(area))?,
            models: self.surveyed(&self.layout.models.fill(area))?,
        })
    }

    /// The imports that make an overlay file part of the project without touching the base spec.
    ///
    /// None if it is already. An entry that is no base file imports it. Otherwise `client.tsp`
    /// imports the entry, and the overlay file if that is another, and so becomes the entry.
    /// A file that the entry of its folder or of its base spec leaves out is refused: its overlay would
    /// draw it into the SDK.
    pub fn imports_to_reach(&self, overlay: &Path) -> Result<Vec<NeededImport>, NotWritable> {
        if self.file_at(overlay).is_some() {
            return Ok(Vec::new());
        }
        let entry = self.file(self.entry);
        if let Some(other) = self.survey.rightful_entry.clone() {
            return Err(NotWritable::NotImported { file: entry.path.to_path_buf(), entry: other });
        }
        let importer = match entry.origin {
            Origin::Overlay => self.surveyed(&entry.path)?,
            _ => self.surveyed(&self.layout.hub)?,
        };
        let outside = self.file_at(&importer).is_none();
        // An entry in another folder may have another `tspconfig.yaml`, or none.
        let moves = outside && folder_of(&importer) != folder_of(&entry.path);
        let configured = self.compiler_config.imports.iter().filter(|_| moves);
        let configured = configured.filter_map(|specifier| self.imported(self.entry, specifier));
        let configured = configured.map(|id| self.file(id)).filter(|it| it.origin.is_project());
        let spec = outside.then_some(entry).into_iter().chain(configured);
        let wanted = spec.map(|file| &*file.path).chain([overlay]);
        Ok(wanted
            .filter(|imported| *imported != importer)
            .map(|imported| NeededImport { importer: importer.clone(), imported: imported.into() })
            .collect())
    }

    /// Whether the entry is only a file beside the project that the overlay files belong to, or a
    /// spare entry for a part of it.
    pub fn is_stray(&self) -> bool {
        self.survey.rightful_entry.is_some() || self.survey.is_spare
    }

    /// The text at a path from [`Self::overlay_paths`] or [`Self::imports_to_reach`], whether or not
    /// the project imports it. `None` means that the file has to be created.
    pub fn overlay_document(&self, path: &Path) -> Option<&Arc<Document>> {
        match self.file_at(path) {
            Some(id) => Some(&self.file(id).document),
            None => Some(&self.survey.outsiders.get(path)?.as_ref()?.document),
        }
    }

    /// The encoding in which to save a file of the project, an overlay file or the config.
    pub fn encoding(&self, path: &Path) -> Encoding {
        match (self.file_at(path), self.survey.outsiders.get(path)) {
            (Some(id), _) => self.file(id).encoding,
            (_, Some(Some(source))) => source.encoding,
            _ if self.config.path.as_deref() == Some(path) => self.config.encoding,
            _ => Encoding::default(),
        }
    }

    fn surveyed(&self, path: &Path) -> Result<PathBuf, NotWritable> {
        let verdict = self.survey.verdicts.get(path).cloned();
        verdict.unwrap_or_else(|| Err(NotWritable::OutsideProject(path.to_owned())))
    }
}

impl Survey {
    pub fn of(project: &Project) -> Self {
        let layout = &project.layout;
        let areas = project.areas.iter().flatten().map(String::as_str);
        let areas: BTreeSet<_> = areas.chain([COMMON_AREA]).collect();
        let mut paths = BTreeSet::from([layout.hub.clone()]);
        paths.insert(project.file(project.entry).path.to_path_buf());
        for area in areas {
            paths.extend([layout.client.fill(area), layout.models.fill(area)]);
        }
        let mut survey = Self::default();
        let verdicts = paths.into_par_iter().map(|path| (writable(project, &path), path));
        for (verdict, path) in verdicts.collect::<Vec<_>>() {
            let verdict = verdict.and_then(|real| survey.read(project, real));
            survey.verdicts.insert(path, verdict);
        }
        survey.rightful_entry = survey.other_entry(project);
        let named = entries_in(&project.sources, &project.root);
        survey.is_spare = named.iter().all(|it| project.file_at(it) != Some(project.entry))
            && named.iter().any(|it| project.file_at(it).is_none());
        survey
    }

    fn other_entry(&self, project: &Project) -> Option<PathBuf> {
        let (layout, entry) = (&project.layout, project.file(project.entry));
        if layout.declares_base(&entry.path) == Some(true) {
            let mut entries = spec_entries(&project.sources, &project.root).into_iter();
            if let Some(other) = entries.find(|entry| !project.is_base(entry)) {
                return Some(other);
            }
        }
        let is_other =
            |path: &PathBuf| entry.origin == Origin::Base && project.file_at(path).is_none();
        let hub = self.outsiders.get(&layout.hub).and_then(Option::as_ref);
        let imports = hub.iter().flat_map(|hub| &hub.document.ast().imports);
        let has_spec = imports.into_iter().any(|import| crate::resolve::is_path(&import.path));
        let beside_hub = spec_entries(&project.sources, folder_of(&layout.hub));
        beside_hub.into_iter().chain(has_spec.then(|| layout.hub.clone())).find(is_other)
    }

    fn read(&mut self, project: &Project, path: PathBuf) -> Result<PathBuf, NotWritable> {
        if project.file_at(&path).is_none() {
            let source = match project.sources.source(&path.as_path().into()) {
                Ok(source) => Some(source),
                Err(ReadError::NotFound) => None,
                Err(reason) => return Err(NotWritable::Unreadable { path, reason }),
            };
            self.outsiders.insert(path.clone(), source);
        }
        Ok(path)
    }
}

/// Asks the disk whether a write to `path` would land in the project or its folder of C#, and outside its base spec and its
/// libraries. A relative path is taken from the project's root.
pub fn check_writable(project: &Project, path: &Path) -> Result<(), NotWritable> {
    writable(project, path).map(drop)
}

fn writable(project: &Project, path: &Path) -> Result<PathBuf, NotWritable> {
    let (root, sources) = (&project.root, &project.sources);
    // An untitled buffer has no folder, or is given the top of the file system for one.
    let entry = &project.file(project.entry).path;
    if !sources.is_folder(root) || (folder_of(root) == root && sources.stat(entry).is_err()) {
        return Err(NotWritable::Unsaved(entry.to_path_buf()));
    }
    let given = root.join(path);
    let shown = || clean(&given);
    let follow = |path| sources.follow_links(path).ok_or_else(|| NotWritable::SymlinkLoop(shown()));
    let real = follow(&given)?;
    // Saving by rename replaces a link and not its target, so the link's own place counts too.
    let link = follow(folder_of(&given))?.join(given.file_name().unwrap_or_default());
    for place in [&real, &link] {
        let origin = project.file_at(place).map(|id| project.file(id).origin);
        if origin.is_some_and(|origin| !origin.is_project())
            || in_node_modules(Path::new(&relative_path(root, place)))
        {
            return Err(NotWritable::Library(shown()));
        }
        let inside = place.starts_with(root);
        if project.layout.declares_base(place).unwrap_or_else(|| inside && project.is_base(place)) {
            return Err(NotWritable::Base(shown()));
        }
        // The SDK's code is usually beside the spec, and not in it.
        if !inside && !project.is_csharp_file(place) {
            return Err(NotWritable::OutsideProject(shown()));
        }
    }
    Ok(real)
}
