use std::path::{Path, PathBuf};
use std::sync::Arc;

use tsp_unions_documents::Document;
use tsp_unions_syntax::Span;

/// An entry file and all that it imports, as one immutable snapshot.
#[derive(Clone, Debug)]
pub struct Project {
    /// The folder that configured paths are relative to: the config's, or else the entry's.
    pub root: PathBuf,
    /// The file that imports all others.
    pub entry: FileId,
    /// The standard library, then the other files in the order in which the compiler loads them.
    pub files: Vec<File>,
    /// The imports that lead nowhere.
    pub missing: Vec<MissingImport>,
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
    /// Its string literal.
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
        self.iter().find(|(_, file)| *file.path == *path).map(|(id, _)| id)
    }
}
