//! What an editor shows, as plain functions that return structs of offsets and strings.
//! Knows nothing of LSP, of open buffers, or of when an analysis runs.

pub mod actions;
pub mod completion;
mod cursor;
mod describe;
pub mod formatting;
pub mod hover;
pub mod markup;
pub mod navigation;
pub mod rename;
pub mod signature_help;
mod source;
pub mod symbols;
pub mod tokens;
mod typing;
pub mod unions;
mod words;

pub use cursor::Cursor;
pub use describe::Kind;
pub use source::{Linted, Source};
