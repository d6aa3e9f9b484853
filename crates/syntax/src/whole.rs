//! Finds the sound statements in tree-sitter's tree of a whole file.

use tree_sitter::TreeCursor;

use crate::Span;
use crate::abridge::Abridged;
use crate::convert::{Copier, span_of};
use crate::kind::Kind;
use crate::node::Tree;
use crate::table::TABLE;

/// A walk through the tree of a file, which only ever moves forward.
pub(crate) struct Whole<'t> {
    /// `None` at the end, and if tree-sitter gave up.
    cursor: Option<TreeCursor<'t>>,
    /// The text that the tree was made from, if that is not the file's own.
    abridged: Option<&'t Abridged>,
    copier: Copier<'t>,
    /// Whether tree-sitter found no error in the whole file.
    pub is_sound: bool,
}

impl<'t> Whole<'t> {
    pub fn new(tree: Option<&'t tree_sitter::Tree>, abridged: Option<&'t Abridged>) -> Self {
        Self {
            cursor: tree.map(|tree| tree.walk()),
            abridged,
            copier: Copier::default(),
            is_sound: tree.is_some_and(|tree| !tree.root_node().has_error()),
        }
    }

    /// The statement that follows an offset, if nothing but comments stands before it and it has
    /// no error.
    pub fn statement_after(&mut self, offset: u32) -> Option<Tree> {
        let mut doc: Option<Span> = None;
        let abridged = self.abridged;
        let locate = |span| abridged.map_or(span, |short| short.locate(span));
        loop {
            let cursor = self.cursor.as_mut()?;
            let raw = cursor.node();
            let symbol = TABLE.symbol(raw.kind_id());
            let span = locate(span_of(raw));
            if span.end > offset && !symbol.kind.is_trivia() {
                if symbol.is_statement && span.start >= offset {
                    let mut tree = (!raw.has_error())
                        .then(|| self.copier.copy(cursor, |span| (locate(span), false)))?;
                    tree.root.doc = doc;
                    return Some(tree);
                }
                cursor.goto_first_child().then_some(())?;
                continue;
            }
            if symbol.kind == Kind::DocComment && span.start >= offset {
                doc = Some(span.cover(doc.unwrap_or(span)));
            }
            while !cursor.goto_next_sibling() {
                if !cursor.goto_parent() {
                    self.cursor = None;
                    return None;
                }
            }
        }
    }
}
