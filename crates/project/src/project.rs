use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;
use tsp_unions_documents::Document;
use tsp_unions_syntax::Span;

use crate::compiler_config::CompilerConfig;
use crate::layout::Layout;
use crate::overlays::Survey;
use crate::paths::{folder_of, is_typespec, relative_path};
use crate::sources::Sources;
use crate::{CSharpFolder, Config, Encoding, ReadError};

/// An entry file and all that it imports, as one immutable snapshot.
#[derive(Clone, Debug)]
pub struct Project {
    /// The folder that configured paths are relative to: the config's, or else the entry's.
    /// Without a config, a folder with `base/` beside `client/` comes before the entry's.
    pub root: PathBuf,
    /// The file that imports all others, apart from the `imports` of `tspconfig.yaml`.
    pub entry: FileId,
    /// The standard library, then the other files in the order in which the compiler loads them.
    pub files: Vec<File>,
    /// The imports that lead nowhere.
    pub missing: Vec<MissingImport>,
    /// The nearest `tsp-unions.yaml`, or the defaults.
    pub config: Arc<Config>,
    pub(crate) ids: Arc<FxHashMap<Arc<Path>, FileId>>,
    /// By file.
    pub(crate) areas: Arc<[Option<String>]>,
    pub(crate) layout: Arc<Layout>,
    pub(crate) survey: Arc<Survey>,
    /// The paths at which a new buffer would satisfy a missing import.
    pub(crate) wanted_paths: Arc<[PathBuf]>,
    /// The reasons in `missing` that only say that a package is not installed.
    pub(crate) uninstalled: Arc<[String]>,
    /// The reasons in `missing` that say that an import statement leads to no file.
    pub(crate) absent: Arc<[String]>,
    pub(crate) has_custom_javascript: bool,
    pub(crate) compiler_config: Arc<CompilerConfig>,
    /// Read when it is first asked for.
    pub(crate) csharp: Arc<OnceLock<Option<CSharpFolder>>>,
    pub(crate) sources: Sources,
    pub(crate) generation: u64,
}

/// A file of one [`Project`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FileId(pub u32);

/// A span in a file of a [`Project`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Location {
    /// The file.
    pub file: FileId,
    /// The bytes in it.
    pub span: Span,
}

/// One TypeSpec file.
#[derive(Clone, Debug)]
pub struct File {
    /// Absolute and normalised. That of a built-in library names nothing on the disk.
    pub path: Arc<Path>,
    /// The open buffer if there is one, or else what is saved.
    pub document: Arc<Document>,
    /// Who owns it.
    pub origin: Origin,
    /// The files that it imports directly.
    pub imports: Vec<FileId>,
    /// How it is saved.
    pub encoding: Encoding,
    /// Its upstream copy, for a base file when `upstream.checkout` is set.
    pub upstream: Option<Upstream>,
}

/// What the upstream checkout has at [`Project::upstream_path`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Upstream {
    /// The decoded text. Its line ends are those of the checkout.
    Text(Arc<str>),
    /// No such file.
    Absent,
    /// A file that cannot be read.
    Unreadable(ReadError),
    /// This folder, which should hold the upstream spec, does not exist.
    NoCheckout(PathBuf),
}

/// Who owns a [`File`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// The upstream spec, which is never written to.
    Base,
    /// The SDK team's own file.
    Overlay,
    /// An installed package.
    Library,
    /// Our own outline of a package that is not installed.
    Builtin,
}

impl Origin {
    /// Whether the file is the user's, so that rules report in it.
    pub fn is_project(self) -> bool {
        matches!(self, Self::Base | Self::Overlay)
    }
}

/// An import that cannot be found or read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MissingImport {
    /// Its string literal. For what fails in `tspconfig.yaml`, the empty span at the entry's start.
    pub location: Location,
    /// What it asks for.
    pub specifier: String,
    /// Why it fails, as a sentence.
    pub reason: String,
}

impl Project {
    /// One file.
    pub fn file(&self, id: FileId) -> &File {
        &self.files[id.0 as usize]
    }

    /// Every file, with its id.
    pub fn iter(&self) -> impl Iterator<Item = (FileId, &File)> {
        (0..).map(FileId).zip(&self.files)
    }

    /// The file at a normalised path.
    pub fn file_at(&self, path: &Path) -> Option<FileId> {
        self.ids.get(path).copied()
    }

    /// Whether any file imports a package or one of its subpaths, installed or not.
    pub fn imports_package(&self, name: &str) -> bool {
        let imports = self.files.iter().flat_map(|file| &file.document.ast().imports);
        let specifiers = imports.map(|import| &import.path).chain(&self.compiler_config.imports);
        let mut rests = specifiers.filter_map(|specifier| specifier.strip_prefix(name));
        rests.any(|rest| rest.is_empty() || rest.starts_with('/'))
    }

    /// Whether a missing import only wants a package that is not installed. Any other is a fault of
    /// the project.
    pub fn is_uninstalled(&self, import: &MissingImport) -> bool {
        self.uninstalled.contains(&import.reason)
    }

    /// Whether a missing import leads to no file at all, so that the compiler fails on it too.
    pub fn is_absent(&self, import: &MissingImport) -> bool {
        self.absent.contains(&import.reason)
    }

    /// Whether `tsp compile` fails on a missing import: it [leads to no file](Self::is_absent), or the
    /// compiler is installed and the package is not.
    pub fn fails_compiler(&self, import: &MissingImport) -> bool {
        let has_compiler = self.files.first().is_some_and(|std| std.origin == Origin::Library);
        self.is_absent(import) || has_compiler && self.is_uninstalled(import)
    }

    /// Whether it imports JavaScript other than that of the official packages. Such code can
    /// declare decorators and namespaces that no TypeSpec file shows.
    pub fn has_custom_javascript(&self) -> bool {
        self.has_custom_javascript
    }

    /// Whether it is sure that `tspconfig.yaml` does not list an experimental feature.
    pub fn lacks_feature(&self, name: &str) -> bool {
        let config = &self.compiler_config;
        config.failure.is_none() && config.features.iter().all(|feature| feature != name)
    }

    /// The part of the spec that a file belongs to.
    ///
    /// With a base folder, that is the first folder under `base/typespec/` or `base/`, or the name
    /// of a file directly there, other than `main`. Otherwise it is the first folder under the
    /// root. An overlay file has the area that it is named after, and a library has none.
    pub fn area(&self, id: FileId) -> Option<String> {
        self.areas.get(id.0 as usize)?.clone()
    }

    /// Whether a normalised path belongs to the base spec, or would if a file were there.
    pub fn is_base(&self, path: &Path) -> bool {
        match self.file_at(path) {
            Some(id) => self.file(id).origin == Origin::Base,
            None => self
                .layout
                .declares_base(path)
                .unwrap_or_else(|| is_typespec(path) && !self.layout.names_overlay(path)),
        }
    }

    /// Whether the config or a `base/` folder names a normalised path as part of the base. Where
    /// neither names a base, the spec is the user's own, though our fixes stay out of it.
    pub fn is_named_base(&self, path: &Path) -> bool {
        self.layout.declares_base(path) == Some(true)
    }

    /// A normalised path from the root, with forward slashes.
    pub fn relative(&self, path: &Path) -> String {
        relative_path(&self.root, &self.layout.spelled(path))
    }

    /// The string with which one file imports another, such as `../base/main.tsp`.
    pub fn import_specifier(&self, from_file: &Path, to_file: &Path) -> String {
        let path = relative_path(folder_of(from_file), &self.layout.spelled(to_file));
        if crate::resolve::is_path(&path) { path } else { format!("./{path}") }
    }

    /// Whether it is only a file that lies within a spec whose entry does not import it.
    pub fn is_unimported(&self) -> bool {
        let entry = &self.file(self.entry).path;
        let folders = self.sources.up_to_repository(folder_of(entry)).into_iter();
        let entries: Vec<_> =
            folders.flat_map(|it| crate::entries::entries_in(&self.sources, it)).collect();
        !entries.is_empty() && entries.iter().all(|named| **named != **entry)
    }

    /// The TypeSpec files under the root that the project does not import, and that have some text.
    /// It reads the disk, and gives up in a folder that is far larger than a spec.
    pub fn unimported_files_with(&self, text: &str) -> Vec<(PathBuf, Arc<Document>)> {
        let paths = self.sources.walk(&self.root, None, Default::default()).take(5_000);
        let unimported = paths.filter(|path| is_typespec(path) && self.file_at(path).is_none());
        let texts = unimported.filter_map(|path| Some((self.sources.text(&path).ok()?.0, path)));
        let found = texts.filter(|(whole, _)| whole.contains(text));
        found.map(|(whole, path)| (path, Arc::new(Document::new(whole)))).collect()
    }

    /// A base file's path in the upstream repository: `upstream.path`, and then its path from
    /// `base/typespec/`, from `base/`, or from the root of a project with no base folder.
    pub fn upstream_path(&self, id: FileId) -> String {
        let path = &self.file(id).path;
        let inside = self.layout.inside_base(path).unwrap_or_else(|| self.relative(path));
        let prefix = self.config.upstream.path.as_deref().unwrap_or_default().split(['/', '\\']);
        let prefix = prefix.filter(|part| !matches!(*part, "" | "."));
        prefix.chain([&*inside]).collect::<Vec<_>>().join("/")
    }
}
