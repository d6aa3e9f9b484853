//! Text and versions: immutable parsed snapshots, and the store of open buffers behind them.
//! Knows nothing of the disk, of imports, or of the language server protocol's types.

pub mod diff;
mod document;
mod lines;
mod position;
mod store;

pub use document::Document;
pub use position::Position;
pub use store::{Change, DocumentStore, NotOpen};
