//! Cuts a text into tokens. It needs no parser, so no syntax error can mislead it.

use memchr::{memchr_iter, memchr2};

use crate::Span;
use crate::names::is_name_char;
use crate::strings::is_space;

/// The tokens of a text, comments included.
pub(crate) fn scan(text: &str) -> impl Iterator<Item = Token> {
    // A byte order mark is a letter anywhere else.
    let at = text.len() - text.strip_prefix('\u{feff}').unwrap_or(text).len();
    let mut scanner = Scanner { text, at, gaps: Vec::new() };
    let mut line_start = Some(at);
    std::iter::from_fn(move || {
        loop {
            let start = scanner.at;
            let first = scanner.rest().chars().next()?;
            scanner.at += first.len_utf8();
            match first {
                ' ' => {}
                '\n' | '\r' => line_start = Some(scanner.at),
                _ if !first.is_ascii_graphic() && is_space(first) => {}
                _ => {
                    return Some(Token {
                        kind: scanner.finish(first),
                        span: Span::new(start as u32, scanner.at as u32),
                        indent: line_start.take().map(|line_start| (start - line_start) as u32),
                    });
                }
            }
        }
    })
}

/// The tokens that are no comments, each with the span of the doc comments before it. A token
/// counts as the first on its line even if comments precede it there.
pub(crate) fn scan_code(text: &str) -> impl Iterator<Item = (Token, Option<Span>)> {
    let (mut doc, mut indent) = (None, None);
    scan(text).filter_map(move |token| {
        indent = token.indent.or(indent);
        if token.kind == TokenKind::DocComment {
            doc = Some(doc.map_or(token.span, |first| token.span.cover(first)));
        }
        (!token.is_comment()).then(|| (Token { indent: indent.take(), ..token }, doc.take()))
    })
}

#[derive(Clone, Copy)]
pub(crate) struct Token {
    pub kind: TokenKind,
    pub span: Span,
    /// How many bytes stand before it, if it is the first on its line.
    pub indent: Option<u32>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum TokenKind {
    /// A name or a keyword.
    Word,
    Number,
    /// A string, or a piece of one between its gaps, with the `}` and `${` at its ends.
    Text,
    LineComment,
    BlockComment,
    DocComment,
    /// An opening bracket, by the one that closes it.
    Open(char),
    Close(char),
    /// `@@`
    Augment,
    /// `...`, `::` or `=>`
    LongSign,
    /// Any other character.
    Sign(char),
    /// A string, name or comment that lacks this end.
    Unterminated(&'static str),
}

impl Token {
    pub fn is_unterminated(&self) -> bool {
        matches!(self.kind, TokenKind::Unterminated(_))
    }

    pub fn is_comment(&self) -> bool {
        use TokenKind::*;
        matches!(self.kind, LineComment | BlockComment | DocComment)
    }
}

struct Scanner<'a> {
    text: &'a str,
    at: usize,
    /// For each `${` that is open, the quotes of its string and how many braces are open in it.
    gaps: Vec<(&'static str, usize)>,
}

impl Scanner<'_> {
    /// Reads the rest of a token.
    fn finish(&mut self, first: char) -> TokenKind {
        match first {
            '/' if self.eat("/") => {
                let rest = self.rest().as_bytes();
                self.at += memchr2(b'\n', b'\r', rest).unwrap_or(rest.len());
                TokenKind::LineComment
            }
            '/' if self.eat("*") => self.block_comment(),
            '"' if self.eat("\"\"") => self.quoted("\"\"\""),
            '"' => self.quoted("\""),
            '`' => self.quoted("`"),
            '@' if self.eat("@") => TokenKind::Augment,
            '.' if self.eat("..") => TokenKind::LongSign,
            ':' if self.eat(":") => TokenKind::LongSign,
            '=' if self.eat(">") => TokenKind::LongSign,
            '0' if self.digits("x", 16) || self.digits("b", 2) => TokenKind::Number,
            '0'..='9' => self.decimal(),
            '+' | '-' if self.digits("", 10) => self.decimal(),
            '#' if self.eat("{") => self.finish('{'),
            '#' if self.eat("[") => self.finish('['),
            '{' => {
                if let Some((_, braces)) = self.gaps.last_mut() {
                    *braces += 1;
                }
                TokenKind::Open('}')
            }
            '}' => match self.gaps.pop() {
                Some((quotes, 0)) => self.quoted(quotes),
                gap => {
                    self.gaps.extend(gap.map(|(quotes, braces)| (quotes, braces - 1)));
                    TokenKind::Close('}')
                }
            },
            '(' => TokenKind::Open(')'),
            '[' => TokenKind::Open(']'),
            ')' | ']' => TokenKind::Close(first),
            _ if is_name_char(first) => {
                self.at = self.text.len() - self.rest().trim_start_matches(is_name_char).len();
                TokenKind::Word
            }
            _ => TokenKind::Sign(first),
        }
    }

    fn decimal(&mut self) -> TokenKind {
        self.digits("", 10);
        self.digits(".", 10);
        _ = self.digits("e", 10) || self.digits("e+", 10) || self.digits("e-", 10);
        TokenKind::Number
    }

    /// Reads a prefix and the digits after it, unless there are none.
    fn digits(&mut self, prefix: &str, radix: u32) -> bool {
        let rest = self.rest().strip_prefix(prefix).unwrap_or_default();
        let count = rest.chars().take_while(|digit| digit.is_digit(radix)).count();
        self.at += if count > 0 { prefix.len() + count } else { 0 };
        count > 0
    }

    fn block_comment(&mut self) -> TokenKind {
        let rest = self.rest();
        let is_doc = rest.starts_with('*');
        let end = memchr_iter(b'/', rest.as_bytes())
            .find_map(|at| rest[..at].strip_suffix('*'))
            .map(str::len);
        self.at += end.map_or(rest.len(), |end| end + 2);
        match end {
            None => TokenKind::Unterminated("*/"),
            Some(1..) if is_doc => TokenKind::DocComment,
            Some(_) => TokenKind::BlockComment,
        }
    }

    fn quoted(&mut self, quotes: &'static str) -> TokenKind {
        let bytes = self.text.as_bytes();
        let is_name = quotes == "`";
        loop {
            match &bytes[self.at..] {
                [] => break,
                [b'\n' | b'\r', ..] if quotes.len() == 1 => break,
                [b'\\', next, ..] if next.is_ascii_graphic() => self.at += 2,
                [b'$', b'{', ..] if !is_name => {
                    self.at += 2;
                    self.gaps.push((quotes, 0));
                    return TokenKind::Text;
                }
                rest @ [b'"' | b'`', ..] if rest.starts_with(quotes.as_bytes()) => {
                    self.at += quotes.len();
                    return if is_name { TokenKind::Word } else { TokenKind::Text };
                }
                _ => self.at += 1,
            }
        }
        // Most likely it was meant to end the string around it, whose `}` is missing.
        self.gaps.clear();
        TokenKind::Unterminated(quotes)
    }

    fn rest(&self) -> &str {
        &self.text[self.at..]
    }

    fn eat(&mut self, expected: &str) -> bool {
        let found = self.rest().starts_with(expected);
        self.at += if found { expected.len() } else { 0 };
        found
    }
}
