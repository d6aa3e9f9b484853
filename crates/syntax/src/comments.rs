//! The text of doc comments.

use memchr::{memchr, memchr2_iter, memchr3};

use crate::Span;
use crate::scan::{TokenKind, scan};
use crate::strings::Fault;

/// The text of a doc comment, given as written, without its delimiters, stars and tags.
pub fn doc_text(comment: &str) -> String {
    let inner = comment.strip_prefix("/**").unwrap_or(comment);
    let inner = inner.strip_suffix("*/").unwrap_or(inner).replace("\r\n", "\n");
    let mut text = String::new();
    let mut in_fence = false;
    for (index, line) in inner.split(['\n', '\r']).enumerate() {
        let mut rest = if index == 0 { line } else { without_margin(line, in_fence) };
        while let Some(index) = rest.find(['`', '@', '\\']) {
            text.push_str(&rest[..index]);
            rest = &rest[index..];
            let kept = match rest.as_bytes() {
                [b'`', b'`', b'`', ..] => {
                    in_fence = !in_fence;
                    0..3
                }
                [b'`', ..] if !in_fence => 0..rest[1..].find('`').map_or(1, |end| end + 2),
                [b'\\', b'@', ..] => 1..2,
                // The first tag ends the description.
                [b'@', ..] if !in_fence => return text.trim().to_owned(),
                _ => 0..1,
            };
            text.push_str(&rest[kept.clone()]);
            rest = &rest[kept.end..];
        }
        text.push_str(rest);
        text.push('\n');
    }
    text.trim().to_owned()
}

/// The doc comments in a part of a text that holds only comments.
pub(crate) fn doc_comments(text: &str, run: Span) -> impl Iterator<Item = Span> {
    let docs = scan(text.get(run.range()).unwrap_or_default())
        .filter(|token| token.kind == TokenKind::DocComment);
    docs.map(move |doc| Span::new(run.start + doc.span.start, run.start + doc.span.end))
}

/// What the compiler refuses in a doc comment.
pub(crate) fn doc_fault(comment: &str) -> Option<Fault> {
    let inner = comment.strip_suffix("*/").unwrap_or(comment);
    let mut line_starts = memchr2_iter(b'\n', b'\r', inner.as_bytes()).map(|end| end + 1);
    let marker = line_starts.find(|&start| is_conflict_marker(&inner[start..]));
    let backtick = "Expected a closing backtick on this line of the doc comment.";
    let backtick = unclosed_backtick(comment).map(|offset| (backtick, offset));
    marker.map(|offset| (CONFLICT_MARKER, offset)).or(backtick)
}

pub(crate) const CONFLICT_MARKER: &str = "The compiler takes this line for a merge conflict.";

/// Whether a line starts as those do with which git marks a conflict.
pub(crate) fn is_conflict_marker(line: &str) -> bool {
    matches!(line.get(..8), Some("<<<<<<< " | "||||||| " | ">>>>>>> "))
        || line.len() > 7 && line.starts_with("=======")
}

/// The offset of a backtick that is not closed on its line.
fn unclosed_backtick(comment: &str) -> Option<usize> {
    let bytes = comment.as_bytes();
    let mut at = 0;
    loop {
        at += memchr(b'`', &bytes[at..])?;
        if bytes[at..].starts_with(b"```") {
            at += 3;
            continue;
        }
        let end = memchr3(b'`', b'\n', b'\r', &bytes[at + 1..]).map(|length| at + 1 + length);
        match end.filter(|&end| bytes[end] == b'`') {
            Some(end) => at = end + 1,
            None => return Some(at),
        }
    }
}

/// A line without the star at its start. After a star, only code keeps its indentation.
fn without_margin(line: &str, in_fence: bool) -> &str {
    match line.trim_start().strip_prefix('*') {
        Some(rest) if in_fence => rest.strip_prefix(' ').unwrap_or(rest),
        Some(rest) => rest.trim_start(),
        None => line,
    }
}
