//! Tests of the parser, through its public API.

mod errors;
mod folding;
mod limits;
mod lowering;
mod outline;
mod recovery;
mod text;
mod tree;

/// A valid file that uses every part of the language.
const EVERYTHING: &str = include_str!("everything.tsp");
