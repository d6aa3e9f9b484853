//! Finds the sound statements in tree-sitter's tree of a whole file.

use tree_sitter::TreeCursor;

use crate::Span;
use crate::convert::convert;
use crate::kind::Kind;
use crate::node::Tree;
use crate::table::TABLE;
use crate::window::Window;

/// A walk through the tree of a file, which only ever moves forward.
pub(crate) struct Whole<'t> {
    /// `None` at the end, and if tree-sitter gave up.
    cursor: Option<TreeCursor<'t>>,
    window: Window<'static>,
}

impl<'t> Whole<'t> {
    pub fn new(text: &str, tree: Option<&'t tree_sitter::Tree>) -> Self {
        Self { cursor: tree.map(|tree| tree.walk()), window: Window::whole(text) }
    }

    /// The statement that follows an offset, if nothing but comments stands before it and it has
    /// no error.
    pub fn statement_after(&mut self, offset: u32) -> Option<Tree> {
        let mut doc: Option<Span> = None;
        loop {
            let cursor = self.cursor.as_mut()?;
            let raw = cursor.node();
            let symbol = TABLE.symbol(raw.kind_id());
            let span = Span::new(raw.start_byte() as u32, raw.end_byte() as u32);
            if span.end > offset && !symbol.kind.is_trivia() {
                if symbol.is_statement && span.start >= offset {
                    let mut tree = (!raw.has_error()).then(|| convert(raw, self.window))?;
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
