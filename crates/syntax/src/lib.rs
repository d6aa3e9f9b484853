//! A typed syntax tree and the syntax errors of one TypeSpec file.
//! Knows nothing of other files, of what names mean, or of lines and columns.

pub mod ast;
mod comments;
mod engine;
mod folding;
mod lower;
mod names;
mod node;
mod parser;
mod recover;
mod scan;
mod span;
mod splice;
mod strings;

pub use comments::doc_text;
pub use folding::{Fold, FoldKind, folds};
pub use names::{quote_member_name, quote_name};
pub use parser::{MAX_NESTING, MAX_SIZE, Reparser, parse};
pub use span::Span;
pub use splice::Splice;
pub use strings::{quote_string, string_value};
