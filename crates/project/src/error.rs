use std::path::PathBuf;

use crate::ConfigError;
use crate::read_error::ReadError;

/// Why there is no project.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum LoadError {
    /// The entry, or another file that was asked for, cannot be read.
    #[error("{} {reason}", path.display())]
    Unreadable {
        /// The file.
        path: PathBuf,
        /// What is wrong with it.
        reason: ReadError,
    },
    /// A folder that was asked for holds no TypeSpec.
    #[error("{} holds no .tsp file", .0.display())]
    NoSources(PathBuf),
    /// A file that was asked for is of another kind.
    #[error("{} is not a .tsp file", .0.display())]
    NotTypeSpec(PathBuf),
    /// The project's `tsp-unions.yaml` is wrong.
    #[error(transparent)]
    Config(#[from] ConfigError),
}

/// Why a path must not be written to.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum NotWritable {
    /// It lies, or leads, outside the project's root.
    #[error("{} is outside the project", .0.display())]
    OutsideProject(PathBuf),
    /// It lies, or leads, in the base spec.
    #[error("{} belongs to the base spec, which is never written to", .0.display())]
    Base(PathBuf),
    /// It lies, or leads, in a package.
    #[error("{} belongs to a library", .0.display())]
    Library(PathBuf),
    /// Its symbolic links never end.
    #[error("{} is behind a loop of symbolic links", .0.display())]
    SymlinkLoop(PathBuf),
    /// The project is a buffer that has no folder yet.
    #[error("{} is not saved in a folder yet, so its overlay has no place", .0.display())]
    Unsaved(PathBuf),
    /// The overlay files belong to a project that this one is no part of.
    #[error(
        "{} is not imported by {}, whose overlay files these are", file.display(), entry.display()
    )]
    NotImported {
        /// This project's entry.
        file: PathBuf,
        /// The other project's.
        entry: PathBuf,
    },
    /// Something is there that we cannot read, and so could not keep.
    #[error("{} {reason}", path.display())]
    Unreadable {
        /// The file.
        path: PathBuf,
        /// What is wrong with it.
        reason: ReadError,
    },
}
