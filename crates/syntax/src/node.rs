//! Tree-sitter's nodes, with what the lowering asks of each read once.

use tree_sitter::{Tree, TreeCursor};

use crate::Span;
use crate::kind::Kind;
use crate::window::Window;

/// A node that is no comment.
#[derive(Clone, Copy)]
pub(crate) struct Node<'t> {
    pub raw: tree_sitter::Node<'t>,
    pub kind: Kind,
    pub span: Span,
    /// From the first doc comment between it and the sibling before it to the last.
    pub doc: Option<Span>,
    /// Whether it reaches into text that was added to complete the statement.
    unfinished: bool,
    /// Whether the parser skipped what follows on its line, which may be the rest of it.
    cut_short: bool,
}

impl<'t> Node<'t> {
    /// This runs for every node of a file, and a call would add half a percent to a parse.
    #[inline(always)]
    pub fn new(raw: tree_sitter::Node<'t>, window: Window) -> Self {
        let (span, unfinished) = window.locate(raw.start_byte() as u32, raw.end_byte() as u32);
        let kind = Kind::of_symbol(raw.kind_id());
        // The parser makes up a missing token, and a made-up name or number must not be believed.
        let kind = if span.is_empty() { Kind::Missing } else { kind };
        Self { raw, kind, span, doc: None, unfinished, cut_short: false }
    }

    pub fn with_doc(self, doc: Option<Span>) -> Self {
        Self { doc, ..self }
    }

    pub fn is_statement(&self) -> bool {
        self.raw.kind().ends_with("_statement")
    }

    /// Whether there is a syntax error anywhere in it.
    pub fn is_damaged(&self) -> bool {
        self.unfinished || self.raw.has_error()
    }
}

/// The children of a node, in order.
pub(crate) struct Children<'t> {
    pub nodes: Vec<Node<'t>>,
    /// Whether the parser skipped text between them, or after the last.
    pub has_gap: bool,
}

impl<'t> Children<'t> {
    pub fn all(&self, kind: Kind) -> impl Iterator<Item = &Node<'t>> {
        self.nodes.iter().filter(move |node| node.kind == kind)
    }

    pub fn find(&self, kind: Kind) -> Option<&Node<'t>> {
        self.all(kind).next()
    }

    /// The child that follows a token.
    pub fn after(&self, token: Kind) -> Option<&Node<'t>> {
        self.nodes.iter().skip_while(|node| node.kind != token).nth(1)
    }

    /// All but annotations and punctuation.
    pub fn items(&self) -> impl Iterator<Item = &Node<'t>> {
        let is_item = |kind| {
            !matches!(kind, Kind::Token | Kind::Modifier | Kind::Decorator | Kind::Directive)
        };
        self.nodes.iter().filter(move |node| is_item(node.kind))
    }
}

/// Lists children with one cursor, since each new cursor allocates.
pub(crate) struct Reader<'t> {
    cursor: TreeCursor<'t>,
    window: Window<'t>,
    pub root: Node<'t>,
}

impl<'t> Reader<'t> {
    pub fn new(tree: &'t Tree, window: Window<'t>) -> Self {
        Self { cursor: tree.walk(), window, root: Node::new(tree.root_node(), window) }
    }

    pub fn children(&mut self, parent: &Node<'t>) -> Children<'t> {
        let count = parent.raw.child_count() as usize;
        let mut children = Children { nodes: Vec::with_capacity(count), has_gap: parent.cut_short };
        let mut doc = None;
        self.cursor.reset(parent.raw);
        for index in 0..count {
            match index {
                0 => self.cursor.goto_first_child(),
                _ => self.cursor.goto_next_sibling(),
            };
            let node = Node::new(self.cursor.node(), self.window);
            match node.kind {
                Kind::Comment => {}
                Kind::DocComment => {
                    doc = Some(doc.map_or(node.span, |first| node.span.cover(first)))
                }
                Kind::Error => {
                    children.has_gap = true;
                    if let Some(last) = children.nodes.last_mut() {
                        last.cut_short |=
                            last.raw.end_position().row == node.raw.start_position().row;
                    }
                }
                _ => children.nodes.push(node.with_doc(doc.take())),
            }
        }
        children
    }
}
