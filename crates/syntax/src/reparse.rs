//! Parses a file again after an edit.
//!
//! Tree-sitter reparses what has changed. Copying its nodes would then take longer than that, so
//! the copies of the statements that the edit did not touch are kept too.

use std::collections::VecDeque;
use std::sync::Arc;

use tree_sitter::{InputEdit, Point};

use crate::Span;
use crate::ast::Ast;
use crate::node::Tree;
use crate::parser::parse_with;

/// Parses one version of a file after another, each time only where it has changed.
#[derive(Debug, Default)]
pub struct Reparser {
    text: Arc<str>,
    /// The last tree that tree-sitter made, edited to fit `text`.
    tree: Option<tree_sitter::Tree>,
    statements: Vec<Statement>,
}

impl Reparser {
    /// The same as [`parse`](crate::parse), and faster the more the text is like the one before.
    pub fn parse(&mut self, text: &Arc<str>) -> Ast {
        let edit = difference(self.text.as_bytes(), text.as_bytes());
        if let Some(tree) = &mut self.tree {
            tree.edit(&edit);
        }
        self.text = text.clone();
        let mut kept = Kept::new(std::mem::take(&mut self.statements), &edit);
        let (ast, tree) = parse_with(text, None, self.tree.as_ref(), Some(&mut kept));
        self.tree = tree.or(self.tree.take());
        self.statements = kept.new;
        ast
    }
}

/// The sound statements of a file, while it is parsed again.
pub(crate) struct Kept {
    /// Those that the edit did not touch, and the parser has not reached.
    old: VecDeque<Statement>,
    new: Vec<Statement>,
}

impl Kept {
    fn new(mut statements: Vec<Statement>, edit: &InputEdit) -> Self {
        let (old_end, new_end) = (edit.old_end_byte as u32, edit.new_end_byte as u32);
        // A byte order mark means something else at the start, so nothing moves to or from there.
        let first_moved = old_end + u32::from(old_end == 0 || new_end == 0);
        statements.retain_mut(|statement| {
            let is_after = statement.span.start >= first_moved;
            if is_after {
                statement.move_by(new_end.wrapping_sub(old_end));
            }
            is_after || statement.span.end as usize <= edit.start_byte
        });
        Self { new: Vec::with_capacity(statements.len() + 1), old: statements.into() }
    }

    /// The statement that follows an offset, if it is known. The offsets must come in order.
    pub fn after(&mut self, offset: u32) -> Option<&Tree> {
        self.old.drain(..self.old.partition_point(|statement| statement.span.start < offset));
        if self.old.front()?.span.start != offset {
            return None;
        }
        self.new.extend(self.old.pop_front());
        self.new.last().map(|statement| &statement.tree)
    }

    /// Adds the statement that follows an offset.
    pub fn add(&mut self, offset: u32, tree: Tree) {
        let span = Span::new(offset, tree.root.span.end);
        self.new.push(Statement { span, tree });
    }
}

#[derive(Debug)]
struct Statement {
    /// With the comments and the white space before it. The tree depends on no other text.
    span: Span,
    tree: Tree,
}

impl Statement {
    /// A distance towards the start of the file wraps around.
    fn move_by(&mut self, distance: u32) {
        let moved = |Span { start, end }| Span {
            start: start.wrapping_add(distance),
            end: end.wrapping_add(distance),
        };
        self.span = moved(self.span);
        for node in self.tree.nodes.iter_mut().chain([&mut self.tree.root]) {
            node.span = moved(node.span);
            node.doc = node.doc.map(moved);
        }
    }
}

/// The one edit that turns a text into another.
fn difference(old: &[u8], new: &[u8]) -> InputEdit {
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
