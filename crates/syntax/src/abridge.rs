//! Shortens a text for tree-sitter, whose lexer takes far longer over a character than our scanner.
//!
//! Most of a spec is docs, examples, long names and indentation. The grammar only needs to know
//! that each is there, so the short text has the same tree, and a table leads back to the file.

use crate::Span;
use crate::scan::{Token, TokenKind, scan};
use crate::table::TABLE;

/// A text with the same tokens as a file, most of them shorter.
pub(crate) struct Abridged {
    pub text: String,
    /// For each offset in `text`, its end included, the offset in the file.
    origins: Vec<u32>,
}

impl Abridged {
    pub fn new(file: &str) -> Self {
        let size = file.len() / 4;
        let mut short =
            Self { text: String::with_capacity(size), origins: Vec::with_capacity(size) };
        short.origins.push(0);
        let mut starts_line = false;
        for token in scan(file) {
            starts_line |= token.indent.is_some();
            if matches!(token.kind, TokenKind::LineComment | TokenKind::BlockComment) {
                continue;
            }
            if token.span.start > short.end() {
                // A line end matters, since it ends a directive or a string that lacks its quote.
                short.replace(if starts_line { "\n" } else { " " }, token.span.start);
            }
            starts_line = false;
            let written = &file[token.span.range()];
            match short_form(&token, written) {
                Some(form) => short.replace(form, token.span.end),
                None => short.copy(written),
            }
        }
        short
    }

    /// Where a span of the short text is in the file.
    #[inline]
    pub fn locate(&self, span: Span) -> Span {
        Span::new(self.origins[span.start as usize], self.origins[span.end as usize])
    }

    /// How much of the file has been taken.
    fn end(&self) -> u32 {
        self.origins[self.text.len()]
    }

    /// Takes the next piece of the file as it is.
    #[inline]
    fn copy(&mut self, written: &str) {
        let next = self.end() + 1;
        self.text.push_str(written);
        self.origins.extend(next..next + written.len() as u32);
    }

    /// Writes something else for the file up to an offset.
    #[inline]
    fn replace(&mut self, form: &str, end: u32) {
        self.text.push_str(form);
        self.origins.resize(self.text.len() + 1, end);
    }
}

/// A token of the same kind that cannot run into its neighbours, as a name such as `A` would after `0x1`.
fn short_form(token: &Token, written: &str) -> Option<&'static str> {
    match token.kind {
        TokenKind::DocComment => Some("/***/"),
        TokenKind::Word if !written.starts_with('`') && TABLE.literal(written).is_none() => {
            Some("Z")
        }
        TokenKind::Text if written.starts_with('"') && written.ends_with('"') => Some("\"Z\""),
        _ => None,
    }
}
