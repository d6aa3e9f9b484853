//! Finds where a broken statement ends, by its brackets and, where one is missing, by its layout.

use crate::Span;
use crate::scan::{Token, TokenKind, scan_code};

/// What follows an offset, unless no token does. The statements of a namespace come between its
/// `Open` and its `Close`.
pub(super) fn piece_after(text: &str, offset: u32) -> Option<Piece> {
    let mut unread = scan_code(text, offset);
    let mut words = Words { text, tokens: vec![unread.next()?] };
    let (role, end, closers) = words.statement(unread);
    let mut tokens = words.tokens;
    tokens.truncate(end);
    let span = tokens.first()?.span.cover(tokens.last()?.span);
    Some(Piece { role, tokens, span, closers })
}

/// A statement, or the start or end of a namespace.
pub(super) struct Piece {
    pub role: Role,
    /// Without comments. Never empty.
    pub tokens: Vec<Token>,
    pub span: Span,
    /// The brackets that would close those it leaves open.
    pub closers: String,
}

impl Piece {
    /// Its start, up to the last whole member of its body before an offset.
    pub fn sound_part(&self, offset: u32) -> Option<Span> {
        let (mut depth, mut end) = (0, None);
        for token in self.tokens.iter().take_while(|token| token.span.end <= offset) {
            match (token.kind, end) {
                (TokenKind::Open('}'), _) if depth == 0 => end = Some(token.span.end),
                (TokenKind::Sign(';' | ','), Some(_)) if depth == 1 => end = Some(token.span.end),
                _ => {}
            }
            // A comma between these separates no members.
            depth += i32::from(matches!(token.kind, TokenKind::Open(_) | TokenKind::Sign('<')));
            depth -= i32::from(matches!(token.kind, TokenKind::Close(_) | TokenKind::Sign('>')));
        }
        Some(Span::new(self.span.start, end?))
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Statement,
    /// `namespace A {`
    Open,
    /// A `}` that no statement has opened.
    Close,
}

struct Words<'a> {
    text: &'a str,
    /// Those that have been read, from the first of the statement on.
    tokens: Vec<Token>,
}

impl<'a> Words<'a> {
    /// What the statement is, how many tokens it has, and the brackets that it lacks.
    fn statement(&mut self, mut unread: impl Iterator<Item = Token>) -> (Role, usize, String) {
        use TokenKind::*;
        let margin = self.tokens[0].indent.unwrap_or(0);
        let mut open: Vec<char> = Vec::new();
        let mut keyword = None;
        let has_head = matches!(self.tokens[0].kind, Sign('@' | '#'))
            || matches!(self.word(0), "extern" | "internal" | "auto");
        // Annotations at the margin, and how many brackets were open before them.
        let mut annotated: Option<(usize, usize)> = None;
        let cut = |end, open: &[char]| (Role::Statement, end, open.iter().rev().collect());
        for index in 0.. {
            let Some(&token) = self.tokens.get(index) else { break };
            self.tokens.extend(unread.next());
            let at_margin = index > 0 && token.indent.is_some_and(|indent| indent <= margin);
            let after_body = index > 0 && self.tokens[index - 1].kind == Close('}');
            let can_start = matches!(token.kind, Word | Augment | Sign('@' | '#'));
            if open.is_empty() && after_body && can_start {
                return cut(index, &open);
            }
            let annotations = annotated.filter(|&(_, depth)| depth == open.len());
            let in_head = keyword.is_none() && open.is_empty() && (has_head || index == 0);
            match token.kind {
                Word | Augment if self.is_keyword(index) => {
                    let word = self.word(index);
                    let is_member = keyword == Some("interface") && word == "op" && open.len() == 1;
                    let lacks_name = at_margin && self.word(index - 1).ends_with(['@', '#', '.']);
                    match annotations {
                        _ if is_member => annotated = None,
                        None if lacks_name => return cut(index, &open),
                        None if in_head => keyword = Some(word),
                        Some((first, _)) => return cut(first, &open),
                        None if at_margin => return cut(index, &open),
                        None => {}
                    }
                }
                Sign('@' | '#') if at_margin && annotations.is_none() && !in_head => {
                    annotated = Some((index, open.len()));
                }
                Sign(';') if open.is_empty() => return cut(index + 1, &open),
                Sign(';' | ',' | ':') if annotations.is_some() => annotated = None,
                Open('}') if open.is_empty() && keyword == Some("namespace") => {
                    return (Role::Open, index + 1, "}".into());
                }
                Open(closer) => open.push(closer),
                Close('}') if index == 0 => return (Role::Close, index + 1, String::new()),
                Close('}') if open.is_empty() => return cut(index, &open),
                Close(closer) => {
                    // A few forgotten brackets may lie above the one that it closes.
                    let above = open.iter().rev().take(4).position(|&wanted| wanted == closer);
                    open.truncate(open.len() - above.map_or(0, |above| above + 1));
                    annotated = annotated.filter(|&(_, depth)| depth <= open.len());
                }
                _ => {}
            }
        }
        cut(self.tokens.len(), &open)
    }

    /// Whether a token is a statement's keyword, unlike that of an anonymous declaration.
    fn is_keyword(&self, index: usize) -> bool {
        let next = self.tokens.get(index + 1).map(|next| next.kind);
        match self.word(index) {
            "@@" | "import" | "using" | "namespace" | "interface" | "op" | "alias" | "const"
            | "dec" => next != Some(TokenKind::Sign(':')),
            "model" | "scalar" | "union" | "enum" | "fn" => {
                next == Some(TokenKind::Word) && !matches!(self.word(index + 1), "is" | "extends")
            }
            _ => false,
        }
    }

    fn word(&self, index: usize) -> &'a str {
        &self.text[self.tokens[index].span.range()]
    }
}
