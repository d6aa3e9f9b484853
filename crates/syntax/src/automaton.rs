//! Follows the grammar's parse table token by token, and builds no tree.
//!
//! An error node of tree-sitter says what it chose to skip. This says exactly where a text goes
//! wrong, and what could have come there.

use std::collections::HashMap;
use std::sync::LazyLock;

use tree_sitter::Language;
use tsp_unions_grammar::table::{Action, END, START, action};

use crate::scan::{Token, TokenKind, scan_code};

/// Whether the grammar accepts a text.
pub(crate) fn is_sound(text: &str) -> bool {
    let mut automaton = Automaton::new();
    scan_code(text).all(|(token, _)| !token.is_unterminated() && automaton.read(text, &token))
        && automaton.is_complete()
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
        let symbols = &*SYMBOLS;
        if token.indent.is_some() {
            // Only a directive takes this. Anywhere else a line end is white space.
            self.push(symbols.line_end);
        }
        let written = &text[token.span.range()];
        match token.kind {
            TokenKind::Unterminated("*/") => true,
            TokenKind::Unterminated("`") => self.push(symbols.identifier),
            TokenKind::Text | TokenKind::Unterminated(_) => {
                let has_gap = token.kind == TokenKind::Text && written.ends_with('{');
                match (written.starts_with('}'), has_gap) {
                    (false, false) => self.push(symbols.string),
                    (false, true) => self.push(symbols.string_head),
                    (true, true) => self.write("}") && self.push(symbols.string_middle),
                    (true, false) => self.write("}") && self.push(symbols.string_tail),
                }
            }
            TokenKind::Number => self.push(symbols.number),
            // As in tree-sitter, a keyword that cannot come here may be a name.
            TokenKind::Word => {
                symbols.literal.get(written).is_some_and(|&keyword| self.push(keyword))
                    || self.push(symbols.identifier)
            }
            _ => symbols.literal.get(written).is_some_and(|&sign| self.push(sign)),
        }
    }

    /// Takes a keyword, a sign, [`NAME`], [`STRING`] or [`LINE_END`], if it can come next.
    pub fn write(&mut self, token: &str) -> bool {
        SYMBOLS.find(token).is_some_and(|symbol| self.push(symbol))
    }

    /// Whether [`Self::write`] would take a token.
    pub fn accepts(&self, token: &str) -> bool {
        SYMBOLS.find(token).is_some_and(|symbol| self.after(symbol).is_some())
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

/// The ids of the grammar's tokens.
struct Symbols {
    /// Keywords and signs.
    literal: HashMap<String, u16>,
    identifier: u16,
    number: u16,
    string: u16,
    string_head: u16,
    string_middle: u16,
    string_tail: u16,
    line_end: u16,
}

impl Symbols {
    fn find(&self, token: &str) -> Option<u16> {
        match token {
            NAME => Some(self.identifier),
            STRING => Some(self.string),
            LINE_END => Some(self.line_end),
            _ => self.literal.get(token).copied(),
        }
    }
}

static SYMBOLS: LazyLock<Symbols> = LazyLock::new(|| {
    let language = Language::new(tsp_unions_grammar::LANGUAGE);
    let ids = 0..language.node_kind_count() as u16;
    let names = ids.filter_map(|id| Some((language.node_kind_for_id(id)?, id)));
    let nth = |wanted: &str, index| {
        let found = names.clone().filter(|&(name, _)| name == wanted).nth(index);
        found.expect("the grammar has this token").1
    };
    let is_literal = |id| language.node_kind_is_visible(id) && !language.node_kind_is_named(id);
    let literal = names.clone().filter(|&(_, id)| is_literal(id));
    Symbols {
        literal: literal.map(|(name, id)| (name.to_owned(), id)).collect(),
        identifier: nth("identifier", 0),
        number: nth("number", 0),
        string: nth("string", 0),
        // The pieces of a one-line string come first, and serve for a triple-quoted one too.
        string_head: nth("string_text", 0),
        string_middle: nth("string_text", 1),
        string_tail: nth("string_text", 2),
        line_end: nth("_line_end", 0),
    }
});
