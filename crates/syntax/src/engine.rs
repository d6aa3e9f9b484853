//! Runs tree-sitter, within bounds on the work that broken text can cause.

use std::borrow::Cow;
use std::cell::{Cell, RefCell};
use std::ops::ControlFlow;

use tree_sitter::{InputEdit, ParseOptions, ParseState, Parser, Point, Tree};

use crate::automaton::is_sound;

/// Parses a text, unless it is so broken that this would take long.
///
/// The bounds count work and not time, so that the result never varies.
pub(crate) fn tree_of(text: &str, old: Option<&Tree>) -> Option<Tree> {
    thread_local!(static PARSER: RefCell<Parser> = RefCell::new(new_parser()));
    const CHUNK: usize = 1024;
    let text = &*without_nul(text);

    // Each opening quote or `/*` that is never closed makes the lexer read far ahead, in vain.
    let chunks = Cell::new(256 + 8 * text.len() / CHUNK);
    let mut read = |offset, _| {
        chunks.set(chunks.get().saturating_sub(1));
        if chunks.get() > 0 { chunk(text, offset, CHUNK) } else { &[] }
    };
    let tree = PARSER.with_borrow_mut(|parser| {
        // Goes on with the parse for so many hundreds of steps.
        let mut advance = |parser: &mut Parser, mut hundreds: usize| {
            let mut progress = |_: &ParseState| {
                hundreds = hundreds.saturating_sub(1);
                if hundreds == 0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            };
            let options = ParseOptions::new().progress_callback(&mut progress);
            parser.parse_with_options(&mut read, old, Some(options))
        };
        // Tree-sitter's recovery is slow, at worst quadratic, so a long parse goes on only if it
        // will need none.
        let tree = advance(parser, 300)
            .or_else(|| is_sound(text).then(|| advance(parser, usize::MAX)).flatten());
        // After a parse that was cut off, the parser would go on with it.
        parser.reset();
        tree
    });
    tree.filter(|_| chunks.get() > 0)
}

/// Tree-sitter's lexer ends any token at U+0000. The compiler treats it like U+0001.
fn without_nul(text: &str) -> Cow<'_, str> {
    match memchr::memchr(0, text.as_bytes()) {
        Some(_) => text.replace('\0', "\u{1}").into(),
        None => text.into(),
    }
}

/// About `size` bytes of a text. Tree-sitter crashes if its input ends inside a character.
fn chunk(text: &str, offset: usize, size: usize) -> &[u8] {
    let end = (offset + size..text.len()).find(|&end| text.is_char_boundary(end));
    text.as_bytes().get(offset..end.unwrap_or(text.len())).unwrap_or_default()
}

fn new_parser() -> Parser {
    let mut parser = Parser::new();
    parser
        .set_language(&tsp_unions_grammar::LANGUAGE.into())
        .expect("the grammar is generated for this version of tree-sitter");
    parser
}

/// The one edit that turns a text into another.
pub(crate) fn difference(old: &[u8], new: &[u8]) -> InputEdit {
    let (start, kept) = common_ends(old, new);
    let (old_end, new_end) = (old.len() - kept, new.len() - kept);
    InputEdit {
        start_byte: start,
        old_end_byte: old_end,
        new_end_byte: new_end,
        start_position: end_point(&old[..start]),
        old_end_position: end_point(&old[..old_end]),
        new_end_position: end_point(&new[..new_end]),
    }
}

/// How many bytes two texts share at their start, and then how many more at their end.
pub(crate) fn common_ends(old: &[u8], new: &[u8]) -> (usize, usize) {
    const BLOCK: usize = 64;
    let same = |(old, new): &(&[u8], &[u8])| old == new;
    let blocks = old.chunks_exact(BLOCK).zip(new.chunks_exact(BLOCK)).take_while(same).count();
    let mut start = blocks * BLOCK;
    start += old[start..].chunks(1).zip(new[start..].chunks(1)).take_while(same).count();
    // Tree-sitter looks ahead by whole characters, so an edit must not begin inside one.
    while start > 0 && old.get(start).is_some_and(|byte| byte & 0xc0 == 0x80) {
        start -= 1;
    }
    let (old_rest, new_rest) = (&old[start..], &new[start..]);
    let blocks = old_rest.rchunks_exact(BLOCK).zip(new_rest.rchunks_exact(BLOCK));
    let mut kept = blocks.take_while(same).count() * BLOCK;
    let bytes = old_rest.rchunks(1).skip(kept).zip(new_rest.rchunks(1).skip(kept));
    kept += bytes.take_while(same).count();
    (start, kept)
}

/// Where a text ends as tree-sitter counts: rows end only at LF, and columns are bytes.
fn end_point(text: &[u8]) -> Point {
    let row_start = memchr::memrchr(b'\n', text).map_or(0, |index| index + 1);
    Point::new(memchr::memchr_iter(b'\n', text).count(), text.len() - row_start)
}
