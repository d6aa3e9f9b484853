//! What a name at an offset means, what is in scope there, and where else that name is used.
//!
//! Each answer is worked out from the syntax and the [`Symbols`](crate::Symbols) when it is asked
//! for. So an edit has no table to rebuild, and declarations that were never evaluated, such as
//! most of a library, are as well known as any other.

mod clashes;
mod context;
mod definition;
mod doc_tags;
mod expected;
mod meaning;
mod members;
mod occurrences;
mod search;
mod source_map;
mod ties;

use std::cell::Cell;

pub use self::context::{Context, Declared};
pub use self::definition::Definition;
pub use self::doc_tags::{DocTag, doc_tags};
pub use self::expected::Expected;
pub use self::meaning::Meaning;
pub use self::occurrences::{Occurrence, Role};
pub use self::ties::Tie;
use crate::{Program, limits};

/// How many aliases, bases and spreads one question may follow, which is what ends a cycle.
const MAX_STEPS: u32 = 20_000;

/// Answers questions about the names of a program. It costs nothing to make.
pub struct Names<'a> {
    program: &'a Program,
    depth: Cell<u32>,
    steps: Cell<u32>,
}

impl<'a> Names<'a> {
    /// The names of a program.
    pub fn new(program: &'a Program) -> Self {
        Self { program, depth: Cell::new(0), steps: Cell::new(0) }
    }

    /// The program that they belong to.
    pub fn program(&self) -> &'a Program {
        self.program
    }

    /// Takes one step of a recursion, unless the question at hand has taken too many.
    fn step<R>(&self, run: impl FnOnce() -> Option<R>) -> Option<R> {
        let depth = self.depth.get();
        let steps = if depth == 0 { 0 } else { self.steps.get() + 1 };
        if depth > 4 * limits::MAX_DEPTH || steps > MAX_STEPS {
            return None;
        }
        self.steps.set(steps);
        self.depth.set(depth + 1);
        let result = stacker::maybe_grow(128 * 1024, 1024 * 1024, run);
        self.depth.set(depth);
        result
    }
}
