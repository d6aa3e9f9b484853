//! Runs tree-sitter, within bounds on the work that broken text can cause.

use std::borrow::Cow;
use std::cell::{Cell, RefCell};
use std::ops::ControlFlow;

use tree_sitter::{ParseOptions, ParseState, Parser, Tree};

use crate::automaton::is_sound;

/// How many hundreds of steps tree-sitter may take in a text that is not known to be sound.
const MAX_STEPS: usize = 300;

/// Parses a text, unless it is so broken that this would take long.
pub(crate) fn tree_of(text: &str, old: Option<&Tree>) -> Option<Tree> {
    tree_within(text, old, &mut { MAX_STEPS })
}

/// The same with a budget, in hundreds of steps, that several texts share.
///
/// The bounds count work and not time, so that the result never varies.
pub(crate) fn tree_within(text: &str, old: Option<&Tree>, budget: &mut usize) -> Option<Tree> {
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
        let mut advance = |parser: &mut Parser, hundreds: &mut usize| {
            let mut progress = |_: &ParseState| {
                *hundreds = hundreds.saturating_sub(1);
                if *hundreds == 0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
            };
            let options = ParseOptions::new().progress_callback(&mut progress);
            parser.parse_with_options(&mut read, old, Some(options))
        };
        // Tree-sitter's recovery is slow, at worst quadratic, so a long parse goes on only if it
        // will need none.
        let mut share = MAX_STEPS.min(*budget);
        *budget -= share;
        let tree = advance(parser, &mut share)
            .or_else(|| is_sound(text).then(|| advance(parser, &mut { usize::MAX })).flatten());
        *budget += share;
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
        .set_language(&tsp_unions_grammar::table::EXPANDED.into())
        .expect("the grammar is generated for this version of tree-sitter");
    parser
}
