//! String literals: from source to text, and back.

use memchr::{memchr, memchr2};

/// Writes text as a one-line TypeSpec string literal, quotes included.
pub fn quote_string(text: &str) -> String {
    escape(text, '"')
}

/// Decodes a string literal without interpolation, given as written.
pub fn string_value(literal: &str) -> String {
    Decoder::new(literal, literal).piece(literal, true, true).0
}

/// Decodes the pieces of text of one literal. There are several if it has `${…}` in it.
pub(crate) struct Decoder<'a> {
    /// What stands before the closing quotes on their line, in a triple-quoted string.
    indent: Option<&'a str>,
}

/// What is wrong with a piece, and at which offset in it.
pub(crate) type Fault = (&'static str, usize);

pub(crate) const BAD_ESCAPE: &str = "Invalid escape sequence.";
const TRIPLE: &str = "\"\"\"";

impl<'a> Decoder<'a> {
    pub fn new(first: &str, last: &'a str) -> Self {
        let indent = first.starts_with(TRIPLE).then(|| {
            let text = last.strip_suffix(TRIPLE).unwrap_or(last);
            &text[text.trim_end_matches(is_space).len()..]
        });
        Self { indent }
    }

    /// Decodes a piece, given with the quotes or the `${` at its ends.
    pub fn piece(&self, written: &str, is_first: bool, is_last: bool) -> (String, Option<Fault>) {
        let quotes = if self.indent.is_some() { TRIPLE } else { "\"" };
        let inner = written.strip_prefix(quotes).filter(|_| is_first).unwrap_or(written);
        let start = written.len() - inner.len();
        let inner = inner.strip_suffix(if is_last { quotes } else { "${" }).unwrap_or(inner);
        let mut text = String::with_capacity(inner.len());
        let fault = match self.indent {
            Some(indent) => unindent(inner, indent, is_first, is_last, &mut text),
            None => unescape(inner, &mut text).map(|offset| (BAD_ESCAPE, offset)),
        };
        (text, fault.map(|(message, offset)| (message, start + offset)))
    }
}

/// Decodes triple-quoted text, whose first and last line hold only the quotes.
fn unindent(
    inner: &str,
    indent: &str,
    is_first: bool,
    is_last: bool,
    text: &mut String,
) -> Option<Fault> {
    let mut faults = Vec::new();
    let (mut start, mut end) = (0, inner.len());
    if is_first {
        let rest = inner.trim_start_matches(is_space);
        match LINE_ENDS.iter().find_map(|line_end| rest.strip_prefix(line_end)) {
            Some(rest) => start = inner.len() - rest.len(),
            None => faults.push(("Expected a new line after the opening `\"\"\"`.", 0)),
        }
    }
    if is_last {
        let rest = inner.trim_end_matches(is_space);
        match LINE_ENDS.iter().find_map(|line_end| rest.strip_suffix(line_end)) {
            Some(rest) => end = rest.len(),
            None => faults.push(("Expected the closing `\"\"\"` on a line of its own.", end)),
        }
    }
    let mut starts_line = is_first;
    while start < end {
        let rest = &inner[start..end];
        let whole = &rest[..memchr2(b'\n', b'\r', rest.as_bytes()).unwrap_or(rest.len())];
        let line = match whole.strip_prefix(indent) {
            _ if !starts_line => whole,
            Some(line) => line,
            None if indent.starts_with(whole) => "",
            None => {
                faults.push(("Expected the indentation of the closing `\"\"\"`.", start));
                whole
            }
        };
        let bad_escape = unescape(line, text);
        start += whole.len();
        faults.extend(bad_escape.map(|offset| (BAD_ESCAPE, start - line.len() + offset)));
        if start < end {
            text.push('\n');
            start += if inner[start..].starts_with("\r\n") { 2 } else { 1 };
        }
        starts_line = true;
    }
    faults.first().copied()
}

const LINE_ENDS: [&str; 3] = ["\r\n", "\n", "\r"];

/// White space that does not end a line.
pub(crate) fn is_space(character: char) -> bool {
    " \t\u{b}\u{c}\u{85}\u{200e}\u{200f}\u{2028}\u{2029}".contains(character)
}

/// Appends text with its escapes decoded, and gives the offset of the first invalid one.
pub(crate) fn unescape(written: &str, text: &mut String) -> Option<usize> {
    let mut invalid = None;
    let mut rest = written;
    while let Some(index) = memchr(b'\\', rest.as_bytes()) {
        text.push_str(&rest[..index]);
        let (decoded, length) = match rest.as_bytes().get(index + 1) {
            Some(b'n') => ('\n', 2),
            Some(b'r') => ('\r', 2),
            Some(b't') => ('\t', 2),
            Some(&byte @ (b'"' | b'\\' | b'$' | b'@' | b'`')) => (char::from(byte), 2),
            _ => {
                invalid.get_or_insert(written.len() - rest.len() + index);
                ('\\', 1)
            }
        };
        text.push(decoded);
        rest = &rest[index + length..];
    }
    text.push_str(rest);
    invalid
}

/// Puts text between two quotes or backticks.
pub(crate) fn escape(text: &str, quote: char) -> String {
    let mut written = String::from(quote);
    for (index, character) in text.char_indices() {
        match character {
            '\n' => written.push_str("\\n"),
            '\r' => written.push_str("\\r"),
            '\t' => written.push_str("\\t"),
            '$' if quote == '"' && text[index..].starts_with("${") => written.push_str("\\$"),
            _ if character == quote || character == '\\' => written.extend(['\\', character]),
            _ => written.push(character),
        }
    }
    written.push(quote);
    written
}
