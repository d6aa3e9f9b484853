//! A tree-sitter grammar for TypeSpec, and its queries for editors.
//! Knows the shape of the language, but not which of its parts may stand where.

// The generated parser is C, and can only be reached through a foreign function.
#![allow(unsafe_code)]

use tree_sitter_language::LanguageFn;

unsafe extern "C" {
    fn tree_sitter_typespec() -> *const ();
}

/// The language, for `tree_sitter::Parser::set_language`.
// SAFETY: the function is the one that the tree-sitter command generated.
pub const LANGUAGE: LanguageFn = unsafe { LanguageFn::from_raw(tree_sitter_typespec) };
