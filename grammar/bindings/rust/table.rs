//! The parser's LR table. Tree-sitter's own interface shows its shifts, but not its reductions.

use std::sync::LazyLock;
use std::sync::atomic::{AtomicPtr, Ordering};

use tree_sitter_language::LanguageFn;

/// The same language as [`LANGUAGE`](crate::LANGUAGE), with a table that needs no searching. It
/// parses faster, and takes 400 KB of memory from its first use on.
// SAFETY: the function gives a copy of the generated language, which is never freed.
pub const EXPANDED: LanguageFn = unsafe { LanguageFn::from_raw(expanded) };

/// The state in which a parse starts.
pub const START: u16 = 1;

/// The symbol for the end of the text.
pub const END: u16 = 0;

/// What the parser does in a state when a symbol comes next. `None` is a syntax error.
///
/// Symbols have the ids of `tree_sitter::Language`. For a rule, the action is always a shift.
pub fn action(state: u16, symbol: u16) -> Option<Action> {
    // SAFETY: the language is an expanded one, and the function checks the other two arguments.
    let RawAction { kind, target, count } =
        unsafe { tsp_unions_grammar_action(expanded(), state, symbol) };
    match kind {
        1 => Some(Action::Shift { state: target }),
        2 => Some(Action::Reduce { rule: target, count }),
        3 => Some(Action::Accept),
        _ => None,
    }
}

/// A step of the parser.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// It takes the symbol.
    Shift {
        /// The state that it enters.
        state: u16,
    },
    /// It replaces the last symbols with the rule that they make, and looks again.
    Reduce {
        /// The rule's symbol.
        rule: u16,
        /// How many symbols it replaces.
        count: u16,
    },
    /// The text is complete.
    Accept,
}

#[repr(C)]
struct RawAction {
    kind: u16,
    target: u16,
    count: u16,
}

extern "C" fn expanded() -> *const () {
    static COPY: LazyLock<AtomicPtr<()>> = LazyLock::new(|| tsp_unions_grammar_expand().into());
    COPY.load(Ordering::Relaxed)
}

// SAFETY: both are in `table.c`. The first reads only constant data.
unsafe extern "C" {
    safe fn tsp_unions_grammar_expand() -> *mut ();
    fn tsp_unions_grammar_action(language: *const (), state: u16, symbol: u16) -> RawAction;
}
