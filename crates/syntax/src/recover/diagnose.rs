//! Words the first syntax error of a statement.
//!
//! An error node says what tree-sitter chose to skip, not where the text went wrong or what was
//! due there. So we find the first token that it refuses, and try other tokens in its place.

use std::sync::{Arc, OnceLock};

use tree_sitter::{Parser, Tree};

use super::split::Piece;
use crate::Span;
use crate::engine::{chunk, new_parser, replacement, without_nul};
use crate::scan::TokenKind;

/// The tokens to try, with the likeliest of any that fit together first.
const CANDIDATES: [(&str, &str); 16] = [
    ("@@", "a statement"),
    ("\n", "the end of the directive's line"),
    ("#[", "a type or a value"),
    ("a", "a name"),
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
    ("\"\"", "a string"),
];

/// Each try reads the statement again, so a file gets tries for only so many bytes in all.
pub(super) const BUDGET: usize = 500_000;

/// How many bytes of a comment take as long to read as one token.
const TOKEN_COST: usize = 25;

/// The first error in a piece. `source` is its text with its brackets closed, parsed as `tree`.
pub(super) fn diagnose(
    piece: &Piece,
    source: &str,
    tree: Option<Tree>,
    budget: &mut usize,
) -> (String, Span) {
    let source = &*without_nul(source);
    let first_node = tree.as_ref().map_or(Some(0), first_error_node);
    let left = budget.checked_sub(source.len() + TOKEN_COST * piece.tokens.len());
    *budget = left.unwrap_or(*budget);
    let mut probe = Probe { parser: new_parser(), text: source.into(), tree };
    let offset = match first_node {
        Some(sound) if left.is_some() => probe.first_error(source.into(), sound),
        _ => first_node,
    };
    let length = piece.span.len() as usize;
    let offset = offset.filter(|&offset| offset <= length);
    let at = piece.span.start + offset.unwrap_or(length) as u32;
    let (read, unread) = piece.tokens.split_at(piece.tokens.partition_point(|t| t.span.end <= at));
    let found = unread.first();
    let after_last = Span::empty(read.last().map_or(at, |last| last.span.end));

    for token in read.iter().chain(found) {
        if let TokenKind::Unterminated(end) = token.kind {
            let start = Span::new(token.span.start, token.span.start + 1);
            let end = if end == "`" { "backtick".into() } else { format!("`{end}`") };
            return (format!("Expected a closing {end}."), start);
        }
    }
    let Some(offset) = offset else {
        return (format!("Expected `{}`.", piece.closers.get(..1).unwrap_or(";")), after_last);
    };
    let fits = |(token, _): &&(&str, &str)| probe.accepts(&source[..offset], token);
    let expected = CANDIDATES.iter().filter(|_| left.is_some()).find(fits);
    let Some(&(token, expected)) = expected else {
        return (
            "There is a syntax error in this statement.".into(),
            found.map_or(after_last, |found| found.span),
        );
    };
    let is_list = matches!(token, ")" | "]" | ">" | "}") && probe.accepts(&source[..offset], ",");
    let expected = if is_list { format!("`,` or {expected}") } else { expected.into() };
    // What is forgotten at the end of a line is missed there, and not on the next.
    let is_finished = |kind| matches!(kind, TokenKind::Sign(';' | ',') | TokenKind::Open(_));
    let is_cut_short = read.last().is_some_and(|last| !is_finished(last.kind));
    let found = found.filter(|found| !(is_cut_short && found.indent.is_some()));
    (format!("Expected {expected}."), found.map_or(after_last, |found| found.span))
}

fn first_error_node(tree: &Tree) -> Option<usize> {
    let mut cursor = tree.walk();
    while !cursor.node().is_error() && cursor.goto_first_child() {
        while !cursor.node().has_error() && cursor.goto_next_sibling() {}
    }
    tree.root_node().has_error().then(|| cursor.node().start_byte())
}

/// Finds where variations of one text first go wrong, which only the parser's log tells.
struct Probe {
    parser: Parser,
    /// The last text that was tried, and its tree.
    text: String,
    tree: Option<Tree>,
}

impl Probe {
    fn accepts(&mut self, prefix: &str, token: &str) -> bool {
        let may_end_in_comment =
            prefix.rsplit(['\n', '\r']).next().is_some_and(|line| line.contains("//"));
        let text = format!("{prefix}{}{token}", if may_end_in_comment { '\n' } else { ' ' });
        let end = text.len();
        self.first_error(text, prefix.len()).is_none_or(|offset| offset == end)
    }

    /// The end of what the parser reads before it first refuses a token.
    ///
    /// The first `sound` bytes are those of the last text, and have no error. Only their nodes are
    /// used again, since the parser would pass over an error in one.
    fn first_error(&mut self, text: String, sound: usize) -> Option<usize> {
        if let Some(tree) = &mut self.tree {
            tree.edit(&replacement(self.text.as_bytes(), text.as_bytes(), sound, 0));
        }
        self.text = text;
        let text = &self.text;
        let refused = Arc::new(OnceLock::new());
        let (found, mut step) = (refused.clone(), String::new());
        self.parser.set_logger(Some(Box::new(move |_, line| {
            if line.starts_with("process ") {
                line.clone_into(&mut step);
            } else if line.starts_with("detect_error") {
                found.get_or_init(|| position(&step));
            }
        })));
        // What follows the error is of no interest, so the text ends there.
        let mut read =
            |offset, _| if refused.get().is_none() { chunk(text, offset, 64) } else { &[] };
        self.tree = self.parser.parse_with_options(&mut read, self.tree.as_ref(), None);
        let (row, column) = (*refused.get()?)?;
        let offset = text.split_inclusive('\n').take(row).map(str::len).sum::<usize>() + column;
        Some(offset).filter(|&offset| text.is_char_boundary(offset))
    }
}

/// Reads a line of the log such as `process version:0, …, row:1, col:2`.
fn position(step: &str) -> Option<(usize, usize)> {
    let (row, column) = step.rsplit_once("row:")?.1.split_once(", col:")?;
    Some((row.parse().ok()?, column.parse().ok()?))
}
