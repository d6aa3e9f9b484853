//! A typed syntax tree, a lossless one, and the syntax errors of one TypeSpec file.
//! Knows nothing of other files, of what names mean, or of lines and columns.

mod abridge;
pub mod ast;
mod automaton;
mod comments;
mod convert;
mod engine;
mod folding;
mod kind;
mod lexemes;
mod lower;
mod names;
mod node;
mod parser;
mod recover;
mod reparse;
mod scan;
mod span;
mod splice;
mod strings;
mod table;
pub mod tree;
mod whole;
mod window;

pub use comments::doc_text;
pub use folding::{Fold, FoldKind, folds};
pub use lexemes::{Lexeme, LexemeKind, lexemes};
pub use names::{name_value, quote_member_name, quote_name};
pub use parser::{MAX_NESTING, MAX_SIZE, parse};
pub use reparse::Reparser;
pub use span::Span;
#[allow(deprecated, reason = "it stays for those who use it")]
pub use splice::Splice;
pub use strings::{quote_string, string_value};
