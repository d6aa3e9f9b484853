use std::path::Path;
use std::sync::Arc;

/// What an import leads to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Target {
    /// A file with the same owner as the importer.
    Local(Arc<Path>),
    /// A file of another package.
    Package(Arc<Path>),
    /// Never run, and so never read.
    JavaScript,
}

impl Target {
    pub fn path(&self) -> Option<&Arc<Path>> {
        match self {
            Self::Local(path) | Self::Package(path) => Some(path),
            Self::JavaScript => None,
        }
    }
}
