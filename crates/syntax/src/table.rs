//! The grammar's symbols, and which of them each of the scanner's tokens is.

use std::sync::LazyLock;

use tree_sitter::Language;

use crate::kind::Kind;
use crate::scan::{End, Token, TokenKind};

pub(crate) static TABLE: LazyLock<Table> = LazyLock::new(Table::new);

pub(crate) struct Table {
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
    /// Whether it never has children. A modifier and an intrinsic type hold only their keyword, and
    /// count as tokens.
    pub is_token: bool,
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
            let kind = Kind::named(name);
            let is_token = !language.node_kind_is_named(id)
                || matches!(
                    kind,
                    Kind::Identifier | Kind::String | Kind::Modifier | Kind::Intrinsic
                );
            symbols.push(Symbol { kind, is_statement: name.ends_with("_statement"), is_token });
            if language.node_kind_is_visible(id) && !language.node_kind_is_named(id) {
                literals[usize::from(name.as_bytes()[0])].push((name.to_owned(), id));
            }
        }
        Self {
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

    /// Tree-sitter's own symbol for an error is not in the table.
    #[inline]
    pub fn symbol(&self, id: u16) -> Symbol {
        let error = Symbol { kind: Kind::Error, is_statement: false, is_token: false };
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
