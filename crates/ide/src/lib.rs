//! What an editor shows, as plain functions that return structs of offsets and strings.
//! Knows nothing of LSP, of open buffers, or of when an analysis runs.

pub mod actions;
mod cursor;
pub mod formatting;
pub mod markup;
mod source;
pub mod symbols;
pub mod unions;
mod words;

pub use cursor::Cursor;
pub use source::{Linted, Source};
