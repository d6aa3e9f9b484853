//! A typed syntax tree and the syntax errors of one TypeSpec file.
//! Knows nothing of other files, of what names mean, or of lines and columns.

pub mod ast;
mod span;

pub use span::Span;

/// Parses a whole file. Broken code is normal input: its sound parts are kept.
pub fn parse(_text: &str) -> ast::Ast {
    unimplemented!()
}

/// Writes a name as TypeSpec source, in backticks when it is a keyword or no plain identifier.
pub fn quote_name(_name: &str) -> String {
    unimplemented!()
}

/// Writes text as a one-line TypeSpec string literal, quotes included.
pub fn quote_string(_text: &str) -> String {
    unimplemented!()
}

/// Decodes a string literal without interpolation, given as written.
pub fn string_value(_literal: &str) -> String {
    unimplemented!()
}

/// The text of a doc comment, given as written, without its delimiters, stars and tags.
pub fn doc_text(_comment: &str) -> String {
    unimplemented!()
}
