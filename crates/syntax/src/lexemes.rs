//! The tokens of a part of a text, for work that cannot wait for a parser or trust one.

use crate::Span;
use crate::scan::{End, TokenKind, scan};

/// A word, a literal, a comment or a sign.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Lexeme<'a> {
    /// What it is.
    pub kind: LexemeKind,
    /// As written.
    pub text: &'a str,
    /// Where it is in the whole text.
    pub span: Span,
    /// Whether only white space stands before it on its line.
    pub starts_line: bool,
    /// Whether it is a string, a name or a comment that lacks its end.
    pub is_unterminated: bool,
}

/// What a [`Lexeme`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum LexemeKind {
    /// A name, with any backticks.
    Name,
    /// A word that can never be a name without backticks.
    Keyword,
    /// A number.
    Number,
    /// A string, or a piece of one between its gaps, with the `}` and `${` at its ends.
    String,
    /// A comment of any kind.
    Comment,
    /// A bracket or any other sign.
    Sign,
}

/// The tokens of a text from an offset on, which has to lie between two tokens.
pub fn lexemes(text: &str, from: u32) -> impl Iterator<Item = Lexeme<'_>> {
    let rest = text.get(from as usize..).unwrap_or_default();
    scan(rest).map(move |token| {
        let text = &rest[token.span.range()];
        let kind = match token.kind {
            TokenKind::Word if crate::names::is_keyword(text) => LexemeKind::Keyword,
            TokenKind::Word | TokenKind::Unterminated(End::Name) => LexemeKind::Name,
            TokenKind::Number => LexemeKind::Number,
            TokenKind::Unterminated(End::Comment) => LexemeKind::Comment,
            TokenKind::Text | TokenKind::Unterminated(_) => LexemeKind::String,
            _ if token.is_comment() => LexemeKind::Comment,
            _ => LexemeKind::Sign,
        };
        Lexeme {
            kind,
            text,
            span: Span::new(from + token.span.start, from + token.span.end),
            starts_line: token.indent.is_some(),
            is_unterminated: token.is_unterminated(),
        }
    })
}
