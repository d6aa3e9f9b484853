//! The lossless view of a file: every token, comment and space, in the nodes that they make.
//!
//! ```
//! use tsp_unions_syntax::tree::{Kind, SyntaxTree};
//!
//! let tree = SyntaxTree::parse("model A {\n  @doc(\n  b: (c | d); // Why?\n}");
//! let token = tree.token_at(24).expect("the offset is in the text");
//! assert_eq!(token.text(), "c");
//! let around: Vec<_> = token.ancestors().map(|node| node.kind()).take(3).collect();
//! assert_eq!(around, [Kind::UnionType, Kind::Parenthesized, Kind::Property]);
//! ```

mod build;

use std::fmt;
use std::sync::Arc;

pub(crate) use self::build::Outline;
use crate::Span;
use crate::ast::SyntaxError;
pub use crate::kind::Kind;
use crate::parser::parse_outlined;

/// A text as a tree whose tokens, in order, are exactly that text, however broken it is.
///
/// A node starts and ends with a token of its own. The comments and white space around it belong
/// to its parent, its doc comment too. A half-typed node has only the tokens that were typed.
#[derive(Clone)]
pub struct SyntaxTree {
    text: Arc<str>,
    /// Each node comes before what it holds. The first is the file.
    elements: Vec<Element>,
    errors: Vec<SyntaxError>,
}

#[derive(Clone, Copy)]
struct Element {
    kind: Kind,
    span: Span,
    parent: u32,
    /// The index after its last descendant.
    end: u32,
}

impl SyntaxTree {
    /// Parses a whole file.
    pub fn parse(text: impl Into<Arc<str>>) -> Self {
        let text = text.into();
        let (errors, outline) = parse_outlined(&text);
        Self { elements: outline.fill(&text), text, errors }
    }

    /// The node of the whole file.
    pub fn root(&self) -> SyntaxNode<'_> {
        SyntaxNode { tree: self, index: 0 }
    }

    /// The same errors as those of the [`Ast`](crate::ast::Ast).
    pub fn errors(&self) -> &[SyntaxError] {
        &self.errors
    }

    /// The token that holds the byte at an offset. `None` at the end of the text and beyond.
    pub fn token_at(&self, offset: u32) -> Option<SyntaxNode<'_>> {
        let after = self.elements.partition_point(|element| element.span.start <= offset);
        let node = SyntaxNode { tree: self, index: after as u32 - 1 };
        (offset < node.span().end).then_some(node)
    }

    /// The smallest node, other than a token, that holds the byte at an offset, or else the file.
    pub fn node_at(&self, offset: u32) -> SyntaxNode<'_> {
        self.token_at(offset).and_then(SyntaxNode::parent).unwrap_or(self.root())
    }

    /// The last token that starts before an offset and is no comment or white space. For a cursor,
    /// this is what was typed last.
    pub fn token_before(&self, offset: u32) -> Option<SyntaxNode<'_>> {
        let after = self.elements.partition_point(|element| element.span.start < offset);
        let mut before = (0..after as u32).rev().map(|index| SyntaxNode { tree: self, index });
        before.find(|node| node.is_token() && !node.kind().is_trivia())
    }
}

impl fmt::Debug for SyntaxTree {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_list().entries(self.root().descendants()).finish()
    }
}

/// A node or a token of a [`SyntaxTree`].
#[derive(Clone, Copy)]
pub struct SyntaxNode<'a> {
    tree: &'a SyntaxTree,
    index: u32,
}

impl<'a> SyntaxNode<'a> {
    /// What it is.
    pub fn kind(self) -> Kind {
        self.element().kind
    }

    /// From its first token to its last.
    pub fn span(self) -> Span {
        self.element().span
    }

    /// Its text, as written.
    pub fn text(self) -> &'a str {
        &self.tree.text[self.span().range()]
    }

    /// Whether it is a leaf of the tree. Comments and white space are tokens too.
    pub fn is_token(self) -> bool {
        self.index > 0 && self.element().end == self.index + 1
    }

    /// The node that holds it. `None` for the file.
    pub fn parent(self) -> Option<Self> {
        (self.index > 0).then(|| self.at(self.element().parent))
    }

    /// Its parent, and so on up to the file.
    pub fn ancestors(self) -> impl Iterator<Item = Self> {
        std::iter::successors(self.parent(), |node| node.parent())
    }

    /// The nodes and tokens directly in it, comments and white space included.
    pub fn children(self) -> impl Iterator<Item = Self> + Clone {
        let inside = move |index| (index < self.element().end).then(|| self.at(index));
        std::iter::successors(inside(self.index + 1), move |child| inside(child.element().end))
    }

    /// Itself and all that it holds, each node before its children.
    pub fn descendants(self) -> impl DoubleEndedIterator<Item = Self> + Clone {
        (self.index..self.element().end).map(move |index| self.at(index))
    }

    /// Its tokens, whose texts together are its text.
    pub fn tokens(self) -> impl DoubleEndedIterator<Item = Self> + Clone {
        self.descendants().filter(|node| node.is_token())
    }

    fn element(self) -> &'a Element {
        &self.tree.elements[self.index as usize]
    }

    fn at(self, index: u32) -> Self {
        Self { index, ..self }
    }
}

impl PartialEq for SyntaxNode<'_> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.tree, other.tree) && self.index == other.index
    }
}

impl Eq for SyntaxNode<'_> {}

impl fmt::Debug for SyntaxNode<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{:?}@{:?}", self.kind(), self.span().range())
    }
}
