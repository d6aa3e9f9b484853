//! Finds and words the first syntax error of a statement.

use super::split::{Piece, Role};
use crate::Span;
use crate::automaton::{Automaton, LINE_END, NAME, STRING};
use crate::scan::{End, TokenKind};

/// The tokens to try in place of one that is refused, with the likeliest of any that fit first.
const CANDIDATES: [(&str, &str); 16] = [
    ("@@", "a statement"),
    (LINE_END, "the end of the directive's line"),
    ("#[", "a type or a value"),
    (NAME, "a name"),
    (")", "`)`"),
    ("]", "`]`"),
    (">", "`>`"),
    (";", "`;`"),
    ("{", "`{`"),
    ("init", "`init`"),
    ("}", "`}`"),
    ("model", "a declaration"),
    ("=", "`=`"),
    ("(", "`(`"),
    (":", "`:`"),
    (STRING, "a string"),
];

/// The message for an error of which nothing more is known.
pub(super) const UNEXPLAINED: &str = "There is a syntax error in this statement.";

/// The first error in a piece of a text, if it has one.
pub(super) fn diagnose(text: &str, piece: &Piece) -> Option<(String, Span)> {
    let mut automaton = Automaton::new();
    let is_refused = |token: &_| !automaton.read(text, token) || token.is_unterminated();
    let count = piece.tokens.iter().position(is_refused).unwrap_or(piece.tokens.len());
    let (read, unread) = piece.tokens.split_at(count);
    let after_last = Span::empty(read.last().map_or(piece.span.start, |last| last.span.end));
    let found = unread.first();
    match found.map(|found| (found.kind, found.span.start)) {
        Some((TokenKind::Unterminated(end), start)) => {
            let end =
                if end == End::Name { "backtick".into() } else { format!("`{}`", end.text()) };
            return Some((format!("Expected a closing {end}."), Span::new(start, start + 1)));
        }
        Some(_) => {}
        None if piece.role == Role::Open || automaton.is_complete() => return None,
        None => {
            if let Some(closer) = piece.closers.get(..1).filter(|it| automaton.accepts(it)) {
                return Some((format!("Expected `{closer}`."), after_last));
            }
        }
    }
    let Some(&(token, expected)) = CANDIDATES.iter().find(|(it, _)| automaton.accepts(it)) else {
        return Some((UNEXPLAINED.into(), found.map_or(after_last, |found| found.span)));
    };
    let is_list = matches!(token, ")" | "]" | ">" | "}") && automaton.accepts(",");
    let expected = if is_list { format!("`,` or {expected}") } else { expected.into() };
    // What is forgotten at the end of a line is missed there, and not on the next.
    let is_finished = |kind| matches!(kind, TokenKind::Sign(';' | ',') | TokenKind::Open(_));
    let is_cut_short = read.last().is_some_and(|last| !is_finished(last.kind));
    let found = found.filter(|found| !(is_cut_short && found.indent.is_some()));
    Some((format!("Expected {expected}."), found.map_or(after_last, |found| found.span)))
}
