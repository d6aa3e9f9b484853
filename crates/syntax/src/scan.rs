//! Cuts a text into tokens. It needs no parser, so no syntax error can mislead it.

use memchr::{memchr_iter, memchr2, memchr3};

use crate::Span;
use crate::names::is_name_char;
use crate::strings::is_space;

/// The tokens of a text, comments included.
pub(crate) fn scan(text: &str) -> impl Iterator<Item = Token> {
    scan_from(text, 0)
}

/// The same from the end of a token on, unless that is in a string's gap.
fn scan_from(text: &str, offset: u32) -> impl Iterator<Item = Token> {
    // A byte order mark is a letter anywhere else.
    let start = text.len() - text.strip_prefix('\u{feff}').unwrap_or(text).len();
    let mut scanner = Scanner { text, at: start.max(offset as usize), gaps: Vec::new() };
    let mut line_start = (offset == 0).then_some(start);
    std::iter::from_fn(move || {
        loop {
            scanner.skip_while(|byte| byte == b' ');
            let start = scanner.at;
            let first = match *text.as_bytes().get(start)? {
                ascii @ ..0x80 => char::from(ascii),
                _ => scanner.rest().chars().next()?,
            };
            scanner.at += first.len_utf8();
            match first {
                '\n' | '\r' => line_start = Some(scanner.at),
                _ if !first.is_ascii_graphic() && is_space(first) => {}
                _ => {
                    return Some(Token {
                        kind: scanner.finish(first),
                        span: Span::new(start as u32, scanner.at as u32),
                        indent: line_start.take().map(|line_start| (start - line_start) as u32),
                        doc: None,
                    });
                }
            }
        }
    })
}

/// The tokens after an offset that are no comments. A token counts as the first on its line even
/// if comments precede it there.
pub(crate) fn scan_code(text: &str, offset: u32) -> impl Iterator<Item = Token> {
    let (mut doc, mut indent) = (None, None);
    scan_from(text, offset).filter_map(move |token| {
        indent = token.indent.or(indent);
        if token.kind == TokenKind::DocComment {
            doc = Some(doc.map_or(token.span, |first| token.span.cover(first)));
        }
        (!token.is_comment()).then(|| Token { indent: indent.take(), doc: doc.take(), ..token })
    })
}

#[derive(Clone, Copy)]
pub(crate) struct Token {
    pub kind: TokenKind,
    pub span: Span,
    /// How many bytes stand before it, if it is the first on its line.
    pub indent: Option<u32>,
    /// From the first doc comment before it to the last. Only [`scan_code`] sets this.
    pub doc: Option<Span>,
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
    Unterminated(End),
}

/// The sign that ends a token.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum End {
    Name,
    String,
    TripleQuoted,
    Comment,
}

impl End {
    pub fn text(self) -> &'static str {
        match self {
            Self::Name => "`",
            Self::String => "\"",
            Self::TripleQuoted => "\"\"\"",
            Self::Comment => "*/",
        }
    }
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
    gaps: Vec<(End, usize)>,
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
            '"' if self.eat("\"\"") => self.quoted(End::TripleQuoted),
            '"' => self.quoted(End::String),
            '`' => self.quoted(End::Name),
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
                self.skip_while(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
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
            None => TokenKind::Unterminated(End::Comment),
            Some(1..) if is_doc => TokenKind::DocComment,
            Some(_) => TokenKind::BlockComment,
        }
    }

    fn quoted(&mut self, end: End) -> TokenKind {
        let bytes = self.text.as_bytes();
        let (quotes, is_name) = (end.text(), end == End::Name);
        loop {
            if quotes.len() == 1 {
                self.skip_while(|byte| !matches!(byte, b'"' | b'`' | b'\\' | b'$' | b'\n' | b'\r'));
            } else {
                let rest = &bytes[self.at..];
                self.at += memchr3(b'"', b'\\', b'$', rest).unwrap_or(rest.len());
            }
            match &bytes[self.at..] {
                [] => break,
                [b'\n' | b'\r', ..] if quotes.len() == 1 => break,
                [b'\\', next, ..] if next.is_ascii_graphic() => self.at += 2,
                [b'$', b'{', ..] if !is_name => {
                    self.at += 2;
                    self.gaps.push((end, 0));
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
        TokenKind::Unterminated(end)
    }

    fn skip_while(&mut self, is_skipped: impl Fn(u8) -> bool) {
        let rest = &self.text.as_bytes()[self.at..];
        self.at += rest.iter().position(|&byte| !is_skipped(byte)).unwrap_or(rest.len());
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
