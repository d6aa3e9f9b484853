//! What `tspconfig.yaml` says about the files that the compiler loads.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Deserializer};

use crate::ReadError;
use crate::paths::{folder_of, in_node_modules, join, relative_path};
use crate::resolve::Failure;
use crate::sources::Sources;

pub(crate) const FILE_NAME: &str = "tspconfig.yaml";

/// A `tspconfig.yaml`, merged with the configs that it extends.
#[derive(Debug, Default)]
pub(crate) struct CompilerConfig {
    /// The folder that has the file, if there is one.
    pub folder: Option<PathBuf>,
    /// Relative to `folder`, whichever of the configs names it.
    pub entrypoint: Option<String>,
    /// Relative to the folder of the entry, and not to that of any config.
    pub imports: Vec<String>,
    /// The experimental features that it turns on.
    pub features: Vec<String>,
    /// Why some of the above may be missing.
    pub failure: Option<Failure>,
    /// Each path that was tried, with its text if it has one.
    pub read: Vec<(PathBuf, Option<String>)>,
}

/// The keys of one file. The inner `None` is a key with no value, which undoes an inherited one.
#[derive(Default, Deserialize)]
struct Keys {
    extends: Option<String>,
    #[serde(default, deserialize_with = "present")]
    entrypoint: Option<Option<String>>,
    #[serde(default, deserialize_with = "present")]
    imports: Option<Option<Vec<String>>>,
    /// Any value is read, since a wrong one has no bearing on the files to load.
    features: Option<serde_json::Value>,
}

impl CompilerConfig {
    /// The config that applies to an entry in a folder: the first from there upwards.
    pub fn nearest(sources: &Sources, folder: &Path) -> Self {
        let mut config = Self::default();
        let mut folders = folder.ancestors().filter(|folder| folder.has_root());
        folders.any(|folder| config.load(sources, folder));
        config
    }

    pub fn in_folder(sources: &Sources, folder: &Path) -> Self {
        let mut config = Self::default();
        config.load(sources, folder);
        config
    }

    /// Reads the config of a folder, and says whether there is one.
    fn load(&mut self, sources: &Sources, folder: &Path) -> bool {
        let first = folder.join(FILE_NAME);
        let (mut entrypoint, mut imports, mut features) = (None, None, None);
        let mut next = Some(first.clone());
        while let Some(path) = next.take() {
            let name = relative_path(folder, &path);
            if self.read.iter().any(|(seen, text)| *seen == path && text.is_some()) {
                self.failure = Some(Failure::Broken(format!("{name} extends itself.")));
                break;
            }
            let text = sources.text(&path).map(|(text, _)| text);
            self.read.push((path.clone(), text.clone().ok()));
            match text.map(|text| Keys::parse(&text)) {
                Err(ReadError::NotFound | ReadError::NotAFile) if path == first => return false,
                Ok(Ok(keys)) => {
                    entrypoint = entrypoint.or(keys.entrypoint);
                    imports = imports.or(keys.imports);
                    features = features.or(keys.features);
                    next = keys.extends.map(|parent| join(folder_of(&path), &parent));
                }
                Ok(Err(why)) => self.failure = Some(format!("{name} is not valid: {why}.").into()),
                Err(error) if path == first => {
                    self.failure = Some(format!("{name} {error}.").into());
                }
                Err(error) => {
                    let reason = format!("{FILE_NAME} extends {name}, which {error}.");
                    self.failure = Some(match in_node_modules(Path::new(&name)) {
                        true => Failure::NotInstalled(reason),
                        false => Failure::Broken(reason),
                    });
                }
            }
        }
        self.folder = Some(folder.to_owned());
        self.entrypoint = entrypoint.flatten();
        self.imports = imports.flatten().unwrap_or_default();
        self.features =
            features.and_then(|list| serde_json::from_value(list).ok()).unwrap_or_default();
        true
    }
}

impl Keys {
    fn parse(text: &str) -> Result<Self, String> {
        // Most configs have none of the keys, and what else is wrong with them does not concern us.
        if !["extends", "entrypoint", "imports", "features"].iter().any(|key| text.contains(key)) {
            return Ok(Self::default());
        }
        let keys = serde_saphyr::from_str::<Option<Self>>(text);
        keys.map(Option::unwrap_or_default).map_err(|error| error.without_snippet().to_string())
    }
}

fn present<'de, D: Deserializer<'de>, T: Deserialize<'de>>(
    deserializer: D,
) -> Result<Option<T>, D::Error> {
    T::deserialize(deserializer).map(Some)
}
