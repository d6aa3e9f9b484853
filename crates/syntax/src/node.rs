//! Tree-sitter's nodes as plain data, from which both the `Ast` and the lossless tree are made.

use std::ops::Range;

use crate::Span;
use crate::kind::Kind;

/// A sound statement, or all that was made of a broken one.
#[derive(Clone, Debug)]
pub(crate) struct Tree {
    pub root: Node,
    /// All others. The children of a node are next to each other.
    pub nodes: Vec<Node>,
}

impl Tree {
    pub fn children(&self, parent: &Node) -> Children<'_> {
        let nodes = self.children_and_errors(parent);
        let errors = nodes.iter().rev().take_while(|node| node.kind == Kind::Error).count();
        Children { nodes: &nodes[..nodes.len() - errors], has_gap: errors > 0 || parent.cut_short }
    }

    /// The children of a node, and after them what the parser skipped between them.
    pub fn children_and_errors(&self, parent: &Node) -> &[Node] {
        &self.nodes[parent.children.start as usize..parent.children.end as usize]
    }
}

/// A node or a token that is no comment.
#[derive(Clone, Debug)]
pub(crate) struct Node {
    pub kind: Kind,
    pub span: Span,
    /// From the first doc comment between it and the sibling before it to the last.
    pub doc: Option<Span>,
    /// Where they are in [`Tree::nodes`].
    pub children: Range<u32>,
    pub is_statement: bool,
    /// Whether there is a syntax error anywhere in it.
    pub is_damaged: bool,
    /// Whether the parser skipped what follows on its line, which may be the rest of it.
    pub cut_short: bool,
}

/// The children of a node, in order.
pub(crate) struct Children<'t> {
    pub nodes: &'t [Node],
    /// Whether the parser skipped text between them, or after the last.
    pub has_gap: bool,
}

impl<'t> Children<'t> {
    pub fn all(&self, kind: Kind) -> impl Iterator<Item = &'t Node> + use<'t> {
        self.nodes.iter().filter(move |node| node.kind == kind)
    }

    pub fn find(&self, kind: Kind) -> Option<&'t Node> {
        self.all(kind).next()
    }

    /// The child that follows a token.
    pub fn after(&self, token: Kind) -> Option<&'t Node> {
        self.nodes.iter().skip_while(|node| node.kind != token).nth(1)
    }

    /// All but annotations and punctuation.
    pub fn items(&self) -> impl Iterator<Item = &'t Node> + use<'t> {
        let is_item = |kind| {
            !matches!(kind, Kind::Token | Kind::Modifier | Kind::Decorator | Kind::Directive)
        };
        self.nodes.iter().filter(move |node| is_item(node.kind))
    }
}
