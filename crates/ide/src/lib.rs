//! What an editor shows, as plain functions that return structs of offsets and strings.
//! Knows nothing of LSP, of open buffers, or of when an analysis runs.

mod cursor;

pub use cursor::Cursor;
