//! The SDK's folder of hand-written C#.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde::Deserialize;
use serde_json::{Map, Value};

use crate::compiler_config::FILE_NAME;
use crate::disk::is_csharp;
use crate::paths::{folder_of, join, relative_path};
use crate::sources::Sources;
use crate::{Loader, Project, ReadError};

/// The C# files under a folder, at any depth. The folder need not exist.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CSharpFolder {
    /// Absolute and normalised.
    pub path: PathBuf,
    /// In the order of their paths.
    pub files: Vec<CSharpSource>,
    /// The files that cannot be read, and so may declare anything.
    pub unreadable: Vec<(PathBuf, ReadError)>,
}

/// One file of a [`CSharpFolder`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CSharpSource {
    /// Where it is.
    pub path: PathBuf,
    /// Its text, which stays the same allocation for as long as the file does not change.
    pub text: Arc<str>,
}

impl Loader {
    /// The same loader, whose projects have this folder of C# whatever their config says.
    #[must_use]
    pub fn with_csharp_folder(mut self, folder: &Path) -> Self {
        self.sources.csharp_folder = Some(self.sources.normalize(folder).into());
        self
    }
}

impl Project {
    /// The same project, with this folder of C# whatever its config says. A relative path is taken from the root.
    #[must_use]
    pub fn with_csharp_folder(&self, folder: &Path) -> Self {
        let mut project = Self { csharp: Arc::default(), ..self.clone() };
        project.sources.csharp_folder =
            Some(self.sources.normalize(&self.root.join(folder)).into());
        project
    }

    /// Whether the project has a folder of C#, so that fixes come with their serializers. Reads no disk.
    pub fn has_csharp_folder(&self) -> bool {
        (self.sources.csharp_folder.is_some() || self.config.csharp.custom.is_some())
            && self.config.overlay.is_for_csharp()
    }

    /// The folder of C#, if there is one. The first call reads it.
    pub fn csharp_folder(&self) -> Option<&CSharpFolder> {
        let path = || {
            let configured = self.config.csharp.custom.as_deref();
            let configured = configured.map(|path| self.sources.normalize(&join(&self.root, path)));
            self.sources.csharp_folder.as_deref().map(Path::to_path_buf).or(configured)
        };
        self.csharp
            .get_or_init(|| {
                path().filter(|_| self.has_csharp_folder()).map(|path| read(&self.sources, path))
            })
            .as_ref()
    }

    /// Whether a normalised path is that of a C# file in the folder of C#.
    pub(crate) fn is_csharp_file(&self, path: &Path) -> bool {
        is_csharp(path) && self.csharp_folder().is_some_and(|folder| path.starts_with(&folder.path))
    }

    /// The folder of C#, if it has been read and the disk has changed since.
    pub(crate) fn changed_csharp(&self) -> Option<PathBuf> {
        let before = self.csharp.get()?.as_ref()?;
        let now = read(&self.sources, before.path.clone());
        (now != *before).then_some(now.path)
    }

    /// The folder of C# that `tspconfig.yaml` implies, from the root: `src/Custom` in the C# emitter's output.
    pub fn proposed_csharp_folder(&self) -> String {
        const EMITTER: &str = "@typespec/http-client-csharp";
        let start = folder_of(&self.file(self.entry).path);
        let found = self.sources.up_to_repository(start).into_iter().find_map(|folder| {
            let (text, _) = self.sources.text(&folder.join(FILE_NAME)).ok()?;
            Some((folder, serde_saphyr::from_str::<Output>(&text).unwrap_or_default()))
        });
        let (folder, config) = found.unwrap_or((start, Output::default()));
        // An emitter that is built on the C# one has a name of its own.
        let emitters = config.options.iter().filter(|(name, _)| name.contains("csharp"));
        let named = emitters
            .filter_map(|(name, options)| Some((name, options["emitter-output-dir"].as_str()?)));
        let (emitter, output) = named
            .max_by_key(|(name, _)| *name == EMITTER)
            .map_or((EMITTER, "{output-dir}/{emitter-name}"), |(name, output)| (name, output));
        let top = config.output_dir.as_deref().unwrap_or("tsp-output");
        let filled = output.replace("{output-dir}", top).replace("{emitter-name}", emitter);
        let filled = filled.replace("{project-root}", ".").replace("{cwd}", ".");
        // Other variables come from the command line of `tsp`, so they cannot be known here.
        let known = if filled.contains('{') { "." } else { &filled };
        relative_path(&self.root, &self.sources.normalize(&join(folder, known).join("src/Custom")))
    }
}

/// What `tspconfig.yaml` says about where the emitters write.
#[derive(Default, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
struct Output {
    output_dir: Option<String>,
    options: Map<String, Value>,
}

fn read(sources: &Sources, path: PathBuf) -> CSharpFolder {
    let mut folder = CSharpFolder { path, files: Vec::new(), unreadable: Vec::new() };
    if sources.stat(&folder.path).is_ok() && !sources.is_folder(&folder.path) {
        let reason = ReadError::Io("it is not a folder".to_owned());
        folder.unreadable.push((folder.path.clone(), reason));
        return folder;
    }
    for path in sources.csharp_files(&folder.path) {
        match sources.csharp_text(&path) {
            Ok(text) => folder.files.push(CSharpSource { path, text }),
            Err(reason) => folder.unreadable.push((path, reason)),
        }
    }
    folder
}
