//! Follows the grammar's parse table token by token, and builds no tree.
//!
//! An error node of tree-sitter says what it chose to skip. This says exactly where a text goes
//! wrong, and what could have come there.

use tsp_unions_grammar::table::{Action, END, START, action};

use crate::scan::{End, Token, TokenKind, scan_code};
use crate::table::TABLE;

/// Whether the grammar accepts a text.
pub(crate) fn is_sound(text: &str) -> bool {
    let mut automaton = Automaton::new();
    scan_code(text, 0).all(|token| !token.is_unterminated() && automaton.read(text, &token))
        && automaton.is_complete()
}

/// Where the statement after an offset ends, or else where it goes wrong.
pub(crate) fn statement_end(text: &str, offset: u32) -> Result<u32, u32> {
    let mut automaton = Automaton::new();
    for token in scan_code(text, offset) {
        if token.is_unterminated() || !automaton.read(text, &token) {
            return Err(token.span.start);
        }
        let may_end = matches!(token.kind, TokenKind::Sign(';') | TokenKind::Close('}'));
        if may_end && automaton.is_complete() {
            return Ok(token.span.end);
        }
    }
    Err(text.len() as u32)
}

/// The parser's stack of states, after some tokens.
#[derive(Clone)]
pub(crate) struct Automaton {
    below: Vec<u16>,
    top: u16,
}

impl Automaton {
    pub fn new() -> Self {
        Self { below: Vec::new(), top: START }
    }

    /// Takes a token of a text if it can come next. One that is never closed counts as closed.
    pub fn read(&mut self, text: &str, token: &Token) -> bool {
        let table = &*TABLE;
        if token.indent.is_some() {
            // Only a directive takes this. Anywhere else a line end is white space.
            self.push(table.line_end);
        }
        if token.kind == TokenKind::Unterminated(End::Comment) {
            return true;
        }
        let Some(symbol) = table.symbol_of(token, &text[token.span.range()]) else { return false };
        if table.follows_gap(symbol) && !self.push(table.gap_end) {
            return false;
        }
        // As in tree-sitter, a keyword that cannot come here may be a name.
        self.push(symbol) || token.kind == TokenKind::Word && self.push(table.identifier)
    }

    /// Takes a keyword, a sign, [`NAME`], [`STRING`] or [`LINE_END`], if it can come next.
    pub fn write(&mut self, token: &str) -> bool {
        symbol_of(token).is_some_and(|symbol| self.push(symbol))
    }

    /// Whether [`Self::write`] would take a token.
    pub fn accepts(&self, token: &str) -> bool {
        symbol_of(token).is_some_and(|symbol| self.after(symbol).is_some())
    }

    /// Whether the text may end here.
    pub fn is_complete(&self) -> bool {
        self.below.is_empty() || self.after(END).is_some()
    }

    /// How many states a copy of it holds.
    pub fn size(&self) -> usize {
        self.below.len() + 1
    }

    fn push(&mut self, symbol: u16) -> bool {
        let Some((kept, reduced, top)) = self.after(symbol) else { return false };
        self.below.truncate(kept);
        self.below.push(reduced);
        self.top = top;
        true
    }

    /// The stack after a symbol: how much of `below` stays, and the two states above that.
    fn after(&self, symbol: u16) -> Option<(usize, u16, u16)> {
        let (mut kept, mut top) = (self.below.len(), self.top);
        loop {
            match action(top, symbol)? {
                Action::Shift { state } => return Some((kept, top, state)),
                Action::Accept => return Some((kept, top, top)),
                Action::Reduce { rule, count } => {
                    // Only an empty file matches a rule with no symbols.
                    kept = kept.checked_sub(usize::from(count.checked_sub(1)?))?;
                    let origin = *self.below.get(kept.checked_sub(1)?)?;
                    let Action::Shift { state } = action(origin, rule)? else { return None };
                    top = state;
                }
            }
        }
    }
}

/// Stands for any name.
pub(crate) const NAME: &str = "a";
/// Stands for any string.
pub(crate) const STRING: &str = "\"\"";
/// The end of a directive.
pub(crate) const LINE_END: &str = "\n";

fn symbol_of(token: &str) -> Option<u16> {
    match token {
        NAME => Some(TABLE.identifier),
        STRING => Some(TABLE.string),
        LINE_END => Some(TABLE.line_end),
        _ => TABLE.literal(token),
    }
}
