//! Runs tree-sitter over a file, from scratch or after an edit.

use std::cell::RefCell;
use std::ops::ControlFlow;
use std::sync::Arc;

use tree_sitter::{InputEdit, ParseOptions, ParseState, Parser, Point, Tree};

use crate::Span;
use crate::ast::{Ast, ErrorKind};
use crate::lower::{File, lower};
use crate::recover::recover;

/// The size in bytes of the largest text that is parsed.
pub const MAX_SIZE: usize = 16 << 20;

/// How deep namespaces, types and values may nest.
pub const MAX_NESTING: usize = 256;

/// Parses a whole file. Broken code is normal input: its sound parts are kept.
pub fn parse(text: &str) -> Ast {
    parse_with(text, None).0
}

/// Parses one version of a file after another, each time only where it has changed.
#[derive(Debug, Default)]
pub struct Reparser {
    last: Option<(Arc<str>, Tree)>,
}

impl Reparser {
    /// The same as [`parse`], and faster the more the text is like the one before.
    pub fn parse(&mut self, text: &Arc<str>) -> Ast {
        if let Some((before, tree)) = &mut self.last {
            tree.edit(&difference(before.as_bytes(), text.as_bytes()));
            *before = text.clone();
        }
        let (ast, tree) = parse_with(text, self.last.as_ref().map(|(_, tree)| tree));
        if let Some(tree) = tree {
            self.last = Some((text.clone(), tree));
        }
        ast
    }
}

fn parse_with(text: &str, old: Option<&Tree>) -> (Ast, Option<Tree>) {
    if text.len() > MAX_SIZE {
        let mut file = File::new("");
        let message = format!("The file is larger than the limit of {} MiB.", MAX_SIZE >> 20);
        file.error(ErrorKind::Limit, message, Span::default());
        return (file.finish(), None);
    }
    let tree = tree_of(text.as_bytes(), old, &mut 20);
    let ast = match &tree {
        Some(tree) if !tree.root_node().has_error() => lower(text, tree),
        _ => recover(text, tree.as_ref()),
    };
    (ast, tree)
}

thread_local! {
    static PARSER: RefCell<Parser> = RefCell::new({
        let mut parser = Parser::new();
        parser
            .set_language(&tsp_unions_grammar::LANGUAGE.into())
            .expect("the grammar is generated for this version of tree-sitter");
        parser
    });
}

/// Parses a text, unless recovering from its errors uses up `patience`.
///
/// That counts hundreds of the parser's steps and not time, so that the result never varies.
pub(crate) fn tree_of(text: &[u8], old: Option<&Tree>, patience: &mut u32) -> Option<Tree> {
    let mut progress = |state: &ParseState| {
        if !state.has_error() {
            return ControlFlow::Continue(());
        }
        *patience = patience.saturating_sub(1);
        if *patience == 0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    PARSER.with_borrow_mut(|parser| {
        // After a parse that was cut off, the parser would go on with it.
        parser.reset();
        let options = ParseOptions::new().progress_callback(&mut progress);
        let mut read = |offset, _| text.get(offset..).unwrap_or_default();
        parser.parse_with_options(&mut read, old, Some(options))
    })
}

/// The one edit that turns a text into another.
pub(crate) fn difference(old: &[u8], new: &[u8]) -> InputEdit {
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

/// Where a text ends as tree-sitter counts: rows end only at LF, and columns are bytes.
fn end_point(text: &[u8]) -> Point {
    let row_start = memchr::memrchr(b'\n', text).map_or(0, |index| index + 1);
    Point::new(memchr::memchr_iter(b'\n', text).count(), text.len() - row_start)
}
