//! Finds a file's project, and reads its imports and configuration: the only reader of the disk.
//! Knows nothing of what the names in a file mean.

mod project;

pub use project::*;
