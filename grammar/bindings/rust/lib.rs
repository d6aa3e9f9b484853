//! A tree-sitter grammar for TypeSpec, and its queries for editors.
//! Knows the shape of the language, but not which of its parts may stand where.

// The generated parser is C, and can only be reached through a foreign function.
#![allow(unsafe_code)]

pub mod table;

use tree_sitter_language::LanguageFn;

unsafe extern "C" {
    fn tree_sitter_typespec() -> *const ();
}

/// The language, for `tree_sitter::Parser::set_language`.
// SAFETY: the function is the one that the tree-sitter command generated.
pub const LANGUAGE: LanguageFn = unsafe { LanguageFn::from_raw(tree_sitter_typespec) };

/// The query for syntax highlighting.
pub const HIGHLIGHTS_QUERY: &str = include_str!("../../queries/highlights.scm");

/// The query for folds.
pub const FOLDS_QUERY: &str = include_str!("../../queries/folds.scm");

/// The query for indentation.
pub const INDENTS_QUERY: &str = include_str!("../../queries/indents.scm");

#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
struct Readme;
