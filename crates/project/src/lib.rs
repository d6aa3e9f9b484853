//! Finds a file's project, and reads its imports and configuration: the only reader of the disk.
//! Knows nothing of what the names in a file mean.

mod assemble;
mod builtin;
mod compiler_config;
mod config;
mod csharp;
mod discover;
mod disk;
mod encoding;
mod entries;
mod error;
mod graph;
mod habits;
mod import_target;
mod importable;
mod layout;
mod loader;
mod loose;
mod missing;
mod nearby;
mod overlays;
mod package;
mod paths;
mod prettier;
mod project;
mod read_error;
mod resolve;
mod select;
mod sharing;
mod sources;

pub use builtin::{outline, outlined_packages};
pub use config::{
    AccessStyle, CSharpConfig, Config, ConfigError, ConfigPosition, Entry, LinterConfig, Located,
    OverlayConfig, RuleSetting, Severity, TextEdit, UpstreamConfig, UsageStyle,
};
pub use csharp::{CSharpFolder, CSharpSource};
pub use disk::MAX_FILE_SIZE;
pub use encoding::Encoding;
pub use error::{LoadError, NotWritable};
pub use importable::Importable;
pub use layout::COMMON_AREA;
pub use loader::Loader;
pub use loose::{LooseFile, LooseFiles};
pub use overlays::{NeededImport, OverlayPaths, check_writable};
pub use paths::{normalize, relative_path};
pub use prettier::{PrettierConfig, PrettierError, PrettierSettings};
pub use project::*;
pub use read_error::ReadError;
pub use select::{SelectedProject, Selection};
