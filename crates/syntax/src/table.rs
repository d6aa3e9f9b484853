//! The grammar's parse table, and which of its symbols each of the scanner's tokens is.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::sync::{LazyLock, OnceLock};

use tree_sitter::Language;
use tsp_unions_grammar::table::{self, Action};

use crate::kind::Kind;
use crate::scan::{End, Token, TokenKind};

pub(crate) static TABLE: LazyLock<Table> = LazyLock::new(Table::new);

pub(crate) struct Table {
    /// The actions that have been looked up, packed, in a row for each state. The generated table
    /// is compressed, and has to be searched.
    cells: OnceLock<Box<[AtomicU32]>>,
    state_count: usize,
    symbols: Vec<Symbol>,
    /// Keywords and signs, by their first byte.
    literals: Vec<Vec<(String, u16)>>,
    pub identifier: u16,
    pub string: u16,
    pub line_end: u16,
    /// The `}` that ends a gap in a string.
    pub gap_end: u16,
    number: u16,
    string_head: u16,
    string_middle: u16,
    string_tail: u16,
}

/// What a token or a rule of the grammar becomes in a tree.
#[derive(Clone, Copy)]
pub(crate) struct Symbol {
    pub kind: Kind,
    pub is_statement: bool,
}

impl Table {
    fn new() -> Self {
        let language = Language::new(tsp_unions_grammar::LANGUAGE);
        let ids = 0..language.node_kind_count() as u16;
        let names = ids.map(|id| (language.node_kind_for_id(id).unwrap_or_default(), id));
        let nth = |wanted: &str, index| {
            let found = names.clone().filter(|&(name, _)| name == wanted).nth(index);
            found.expect("the grammar has this token").1
        };
        let (mut symbols, mut literals) = (Vec::new(), vec![Vec::new(); 256]);
        for (name, id) in names.clone() {
            symbols.push(Symbol {
                kind: Kind::named(name),
                is_statement: name.ends_with("_statement"),
            });
            if language.node_kind_is_visible(id) && !language.node_kind_is_named(id) {
                literals[usize::from(name.as_bytes()[0])].push((name.to_owned(), id));
            }
        }
        Self {
            cells: OnceLock::new(),
            state_count: language.parse_state_count(),
            symbols,
            literals,
            identifier: nth("identifier", 0),
            string: nth("string", 0),
            line_end: nth("_line_end", 0),
            gap_end: nth("}", 0),
            number: nth("number", 0),
            // The pieces of a one-line string come first, and serve for a triple-quoted one too.
            string_head: nth("string_text", 0),
            string_middle: nth("string_text", 1),
            string_tail: nth("string_text", 2),
        }
    }

    /// What the parser does in a state when a symbol comes next. `None` is a syntax error.
    #[inline]
    pub fn action(&self, state: u16, symbol: u16) -> Option<Action> {
        let empty = || (0..self.state_count * self.symbols.len()).map(|_| AtomicU32::new(0));
        let cells = self.cells.get_or_init(|| empty().collect());
        let cell = &cells[usize::from(state) * self.symbols.len() + usize::from(symbol)];
        let mut packed = cell.load(Relaxed);
        if packed == 0 {
            packed = pack(table::action(state, symbol));
            cell.store(packed, Relaxed);
        }
        unpack(packed)
    }

    /// Tree-sitter's own symbol for an error is not in the table.
    #[inline]
    pub fn symbol(&self, id: u16) -> Symbol {
        let error = Symbol { kind: Kind::Error, is_statement: false };
        self.symbols.get(usize::from(id)).copied().unwrap_or(error)
    }

    /// The symbol of a keyword or a sign.
    pub fn literal(&self, written: &str) -> Option<u16> {
        let candidates = &self.literals[usize::from(*written.as_bytes().first()?)];
        let is_same = |name: &str| name.len() == written.len() && name.bytes().eq(written.bytes());
        candidates.iter().find(|(name, _)| is_same(name)).map(|&(_, id)| id)
    }

    /// The symbol of a token that is no comment. One that is never closed counts as closed.
    pub fn symbol_of(&self, token: &Token, written: &str) -> Option<u16> {
        Some(match token.kind {
            TokenKind::Word => self.literal(written).unwrap_or(self.identifier),
            TokenKind::Unterminated(End::Name) => self.identifier,
            TokenKind::Number => self.number,
            TokenKind::Text | TokenKind::Unterminated(_) => {
                let has_gap = token.kind == TokenKind::Text && written.ends_with('{');
                match (written.starts_with('}'), has_gap) {
                    (false, false) => self.string,
                    (false, true) => self.string_head,
                    (true, true) => self.string_middle,
                    (true, false) => self.string_tail,
                }
            }
            _ => return self.literal(written),
        })
    }

    /// Whether a symbol is text after a gap. To the grammar, the `}` at its start is another token.
    pub fn follows_gap(&self, symbol: u16) -> bool {
        symbol == self.string_middle || symbol == self.string_tail
    }
}

const REFUSE: u32 = 1;
const ACCEPT: u32 = 2;
const SHIFT: u32 = 3;
const REDUCE: u32 = 4;

/// The low byte says which action it is, and is never zero. Its numbers are in the bytes above.
#[cold]
fn pack(action: Option<Action>) -> u32 {
    match action {
        None => REFUSE,
        Some(Action::Accept) => ACCEPT,
        Some(Action::Shift { state }) => SHIFT | u32::from(state) << 16,
        Some(Action::Reduce { rule, count }) => {
            REDUCE | u32::from(count) << 8 | u32::from(rule) << 16
        }
    }
}

#[inline]
fn unpack(packed: u32) -> Option<Action> {
    let (count, target) = (u16::from((packed >> 8) as u8), (packed >> 16) as u16);
    match packed & 0xff {
        SHIFT => Some(Action::Shift { state: target }),
        REDUCE => Some(Action::Reduce { rule: target, count }),
        ACCEPT => Some(Action::Accept),
        _ => None,
    }
}
