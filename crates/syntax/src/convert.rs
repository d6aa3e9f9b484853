//! Copies tree-sitter's nodes into a [`Tree`], in one walk.

use tree_sitter::TreeCursor;

use crate::Span;
use crate::kind::Kind;
use crate::node::{Node, Tree};
use crate::table::{Symbol, TABLE};
use crate::window::Window;

/// A node and all that it holds, with the spans that they have in the file.
pub(crate) fn convert(raw: tree_sitter::Node, window: Window) -> Tree {
    Copier::default().copy(&mut raw.walk(), |span| window.locate(span))
}

/// The room that a copy needs. It serves for one statement after another.
#[derive(Default)]
pub(crate) struct Copier<'t> {
    /// The nodes whose parents have been copied whole.
    nodes: Vec<Node>,
    /// The nodes whose parents are in `levels`.
    pending: Vec<Node>,
    levels: Vec<Level<'t>>,
}

/// A node whose children are being copied.
struct Level<'t> {
    raw: tree_sitter::Node<'t>,
    node: Node,
    /// Where its children start in [`Copier::pending`].
    first: usize,
    /// How many are still to come.
    left: u32,
    /// The doc comments since the last child.
    doc: Option<Span>,
    /// The last child that is no error, and where it is in [`Copier::pending`].
    last: Option<(tree_sitter::Node<'t>, usize)>,
}

impl<'t> Copier<'t> {
    /// Copies the node at a cursor, and leaves the cursor there. `locate` says where a span of the
    /// parsed text is in the file, and whether some of it is not in the file.
    pub fn copy(
        &mut self,
        cursor: &mut TreeCursor<'t>,
        locate: impl Fn(Span) -> (Span, bool),
    ) -> Tree {
        self.nodes.reserve_exact(cursor.node().descendant_count());
        loop {
            let mut raw = cursor.node();
            let may_have_error = self.levels.last().is_none_or(|parent| parent.node.is_damaged);
            let symbol = TABLE.symbol(raw.kind_id());
            let mut node = node_of(symbol, locate(span_of(raw)));
            node.is_damaged |= may_have_error && raw.has_error();
            let count = if symbol.is_token { 0 } else { raw.child_count() };
            if count > 0 && cursor.goto_first_child() {
                let first = self.pending.len();
                self.levels.push(Level { raw, node, first, left: count, doc: None, last: None });
                continue;
            }
            loop {
                let Some(has_more) = self.add(raw, &node) else {
                    return Tree { root: node, nodes: std::mem::take(&mut self.nodes) };
                };
                if has_more && cursor.goto_next_sibling() {
                    break;
                }
                cursor.goto_parent();
                (raw, node) = self.close().unwrap_or((raw, node));
            }
        }
    }

    /// Gives a node to its parent, if it has one, and says whether more children follow.
    #[inline]
    fn add(&mut self, raw: tree_sitter::Node<'t>, node: &Node) -> Option<bool> {
        let level = self.levels.last_mut()?;
        match node.kind {
            Kind::Comment => {}
            Kind::DocComment => level.doc = Some(node.span.cover(level.doc.unwrap_or(node.span))),
            Kind::Error => {
                if let Some((last, index)) = level.last {
                    self.pending[index].cut_short |=
                        last.end_position().row == raw.start_position().row;
                }
                self.pending.push(node.clone());
            }
            _ => {
                level.last = Some((raw, self.pending.len()));
                self.pending.push(Node { doc: level.doc.take(), ..node.clone() });
            }
        }
        level.left -= 1;
        Some(level.left > 0)
    }

    /// Ends the innermost node.
    fn close(&mut self) -> Option<(tree_sitter::Node<'t>, Node)> {
        let Level { raw, mut node, first, .. } = self.levels.pop()?;
        if node.is_damaged {
            self.pending[first..].sort_by_key(|child| child.kind == Kind::Error);
        }
        node.children.start = self.nodes.len() as u32;
        self.nodes.extend(self.pending.drain(first..));
        node.children.end = self.nodes.len() as u32;
        Some((raw, node))
    }
}

#[inline]
pub(crate) fn span_of(raw: tree_sitter::Node) -> Span {
    Span::new(raw.start_byte() as u32, raw.end_byte() as u32)
}

/// A node without its children and their errors.
#[inline]
fn node_of(symbol: Symbol, (span, is_unfinished): (Span, bool)) -> Node {
    Node {
        // The parser makes up a missing token, and a made-up name or number must not be believed.
        kind: if span.is_empty() { Kind::Missing } else { symbol.kind },
        span,
        doc: None,
        children: 0..0,
        is_statement: symbol.is_statement,
        is_damaged: is_unfinished,
        cut_short: false,
    }
}
