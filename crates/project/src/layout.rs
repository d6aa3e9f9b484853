use std::path::{Path, PathBuf};

use globset::GlobMatcher;

use crate::Config;
use crate::config::base_glob;
use crate::graph::Graph;
use crate::paths::{folder_of, join, relative_path};
use crate::sources::Sources;

/// The name that stands for the area of a file which is in no area.
pub const COMMON_AREA: &str = "common";

pub(crate) const AREA: &str = "{area}";

/// Where a project keeps its base spec and its overlays.
#[derive(Debug)]
pub(crate) struct Layout {
    pub root: PathBuf,
    /// This is empty when every file but the overlay files belongs to the base spec.
    bases: Vec<BaseFolder>,
    pub client: Pattern,
    pub models: Pattern,
    /// When the entry is a base file, this overlay file imports it and becomes the file to compile.
    pub hub: PathBuf,
}

#[derive(Debug)]
pub(crate) struct BaseFolder {
    /// As the project spells it, which may be through a link.
    written: PathBuf,
    real: PathBuf,
    /// Which files in the folder belong to the base spec, if not all of them do.
    glob: Option<GlobMatcher>,
}

/// The path of an overlay file, in which `{area}` stands for the area.
#[derive(Clone, Debug)]
pub(crate) struct Pattern {
    folder: PathBuf,
    text: String,
}

impl Layout {
    pub fn detect(sources: &Sources, config: &Config, graph: &Graph) -> Self {
        let beside_entry = folder_of(&graph.entry);
        let split = split_folder(sources, graph);
        let root = config.path.as_deref().map(folder_of).or(split).unwrap_or(beside_entry);
        let bases = match config.base.is_empty() {
            true => split.iter().map(|folder| BaseFolder::under(sources, folder)).collect(),
            false => BaseFolder::configured(sources, config, root),
        };

        let configured = |text: &Option<String>| Some(Pattern::new(root, text.as_ref()?));
        let client = configured(&config.overlay.client);
        let beside = Pattern::new(beside_entry, "client.tsp");
        let hub = match &client {
            Some(client) if !client.text.contains(AREA) => client.clone(),
            _ if bases.iter().any(|base| base.holds(&beside.fill(COMMON_AREA))) => {
                Pattern::new(root, "client.tsp")
            }
            _ => beside,
        };
        let detected = |text| split.map_or_else(|| hub.clone(), |split| Pattern::new(split, text));
        let models = configured(&config.overlay.models)
            .or_else(|| client.clone())
            .unwrap_or_else(|| detected("client/models/{area}.models.tsp"));
        let client = client.unwrap_or_else(|| detected("client/{area}.client.tsp"));
        Self { root: root.to_owned(), bases, client, models, hub: hub.fill(COMMON_AREA) }
    }

    /// Whether a path belongs to the base spec, if the layout can tell from the path alone.
    pub fn declares_base(&self, path: &Path) -> Option<bool> {
        (!self.bases.is_empty()).then(|| self.bases.iter().any(|base| base.holds(path)))
    }

    /// Whether the layout would put an overlay at a path.
    pub fn names_overlay(&self, path: &Path) -> bool {
        path == self.hub || self.client.area_of(path).or(self.models.area_of(path)).is_some()
    }

    pub fn area(&self, path: &Path) -> Option<String> {
        if let Some(inside) = self.inside_base(path) {
            let name = match inside.split_once('/') {
                Some((folder, _)) => folder,
                None => inside.split('.').next().filter(|stem| !matches!(*stem, "" | "main"))?,
            };
            return Some(name.to_owned());
        }
        let of_overlay = [&self.models, &self.client]
            .into_iter()
            .find_map(|pattern| pattern.area_of(path).filter(|area| !area.is_empty()));
        if of_overlay.is_some() || !self.bases.is_empty() {
            return of_overlay;
        }
        let inside = relative_path(&self.root, path);
        let (folder, _) = inside.split_once('/').filter(|_| path.starts_with(&self.root))?;
        Some(folder.to_owned())
    }

    /// A base file's path from the top of the base spec, which is its `typespec` folder if it is in one.
    pub fn inside_base(&self, path: &Path) -> Option<String> {
        let base = self.bases.iter().find(|base| base.holds(path))?;
        let top = if base.real == path { folder_of(path) } else { &base.real };
        let inside = relative_path(top, path);
        Some(inside.strip_prefix("typespec/").unwrap_or(&inside).to_owned())
    }

    /// A normalised path as the project spells it. If `base/` is a link, the spelling goes through that
    /// link.
    pub fn spelled(&self, path: &Path) -> PathBuf {
        let through = |base: &BaseFolder| {
            let inside = path.strip_prefix(&base.real).ok()?;
            Some(base.written.components().chain(inside.components()).collect())
        };
        self.bases.iter().find_map(through).unwrap_or_else(|| path.to_owned())
    }
}

/// The outermost folder above the entry that has `base/` beside `client/`, and that the project uses.
fn split_folder<'a>(sources: &Sources, graph: &'a Graph) -> Option<&'a Path> {
    let entry = &graph.entry;
    sources.up_to_repository(folder_of(entry)).into_iter().rev().find(|folder| {
        let (base, client) = (folder.join("base"), folder.join("client"));
        // Git keeps no empty folder, so `client/` may be yet to come.
        if entry.starts_with(base.join("typespec")) {
            return true;
        }
        sources.is_folder(&base) && sources.is_folder(&client) && {
            let base = sources.normalize(&base);
            folder_of(entry) == *folder || graph.own.iter().any(|file| file.starts_with(&base))
        }
    })
}

impl BaseFolder {
    /// The `base/` in a folder.
    pub fn under(sources: &Sources, folder: &Path) -> Self {
        Self::new(sources, folder.join("base"), None)
    }

    /// The parts of the base spec that a config names.
    pub fn configured(sources: &Sources, config: &Config, root: &Path) -> Vec<Self> {
        let globs = config.base.iter().filter_map(|glob| base_glob(&glob.value).ok());
        globs.map(|(folder, glob)| Self::new(sources, join(root, folder), glob)).collect()
    }

    fn new(sources: &Sources, written: PathBuf, glob: Option<GlobMatcher>) -> Self {
        Self { real: sources.normalize(&written), written, glob }
    }

    pub fn holds(&self, path: &Path) -> bool {
        let inside = [&self.real, &self.written].map(|top| path.strip_prefix(top));
        inside.into_iter().flatten().any(|inside| {
            // A glob that matches a folder takes in all that the folder holds.
            self.glob.as_ref().is_none_or(|glob| inside.ancestors().any(|part| glob.is_match(part)))
        })
    }
}

impl Pattern {
    pub fn new(folder: &Path, text: &str) -> Self {
        Self { folder: folder.to_owned(), text: relative_path(folder, &join(folder, text)) }
    }

    pub fn fill(&self, area: &str) -> PathBuf {
        join(&self.folder, &self.text.replace(AREA, area))
    }

    /// The area for which this pattern gives a path. It is empty if the pattern has no `{area}`.
    pub fn area_of(&self, path: &Path) -> Option<String> {
        let path = relative_path(&self.folder, path);
        let Some((before, _)) = self.text.split_once(AREA) else {
            return (path == self.text).then(String::new);
        };
        let rest = path.strip_prefix(before)?.split('/').next()?;
        let mut areas = (1..=rest.len()).filter_map(|end| rest.get(..end));
        areas.find(|area| self.text.replace(AREA, area) == path).map(str::to_owned)
    }
}
