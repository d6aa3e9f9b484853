//! Puts the scanner's tokens into the parser's nodes.
//!
//! The tokens come from the text alone, so none can be lost, whatever the parser made of them.

use super::Element;
use crate::kind::Kind;
use crate::names::is_keyword;
use crate::node::{Node, Tree};
use crate::scan::{Token, TokenKind, scan};
use crate::{MAX_SIZE, Span};

/// The nodes that the parser found, from one tree or from several, each before its children.
#[derive(Default)]
pub(crate) struct Outline {
    nodes: Vec<Found>,
}

struct Found {
    kind: Kind,
    span: Span,
    is_token: bool,
}

impl Outline {
    /// Adds the nodes of a tree. The trees of a file must be added in order.
    pub fn add(&mut self, tree: &Tree) {
        let first = self.nodes.len();
        self.nodes.reserve(tree.nodes.len());
        let mut rest = vec![&tree.root];
        while let Some(node @ &Node { kind, span, .. }) = rest.pop() {
            let is_token = node.children.is_empty();
            if !matches!(kind, Kind::File | Kind::Missing) {
                self.nodes.push(Found { kind, span, is_token });
            }
            rest.extend(tree.children_and_errors(node).iter().rev());
        }
        if tree.root.is_damaged {
            self.nodes[first..].sort_by_key(|node| node.span.start);
        }
    }

    /// Adds a part of the file that was not parsed.
    pub fn skip(&mut self, span: Span) {
        self.nodes.push(Found { kind: Kind::Error, span, is_token: false });
    }

    /// The place of the next node, for [`Self::extend_block`].
    pub fn mark(&self) -> usize {
        self.nodes.len()
    }

    /// Moves the end of the namespace at a mark, which was added without its statements.
    pub fn extend_block(&mut self, mark: usize, end: u32) {
        let mut nodes = self.nodes.iter_mut().skip(mark);
        let Some(namespace) = nodes.next().filter(|it| it.kind == Kind::Namespace) else { return };
        let head = std::mem::replace(&mut namespace.span.end, end);
        let mut inside = nodes.take_while(|node| node.span.start < head);
        if let Some(body) = inside.find(|node| node.kind == Kind::Body && node.span.end == head) {
            body.span.end = end;
        }
    }

    /// The elements of the tree.
    pub(super) fn fill(self, text: &str) -> Vec<Element> {
        let length = text.len().min(u32::MAX as usize) as u32;
        let file = Element { kind: Kind::File, span: Span::new(0, length), parent: 0, end: 0 };
        let mut elements = Vec::with_capacity(self.nodes.len() * 3 / 2 + 1);
        elements.push(file);
        let mut builder = Builder { elements, open: Vec::new(), at: 0 };
        let mut nodes = self.nodes.into_iter().peekable();
        let mut comments = Vec::new();
        if text.len() > MAX_SIZE {
            builder.token(Kind::Error, file.span);
        }
        for token in scan(if text.len() > MAX_SIZE { "" } else { text }) {
            // Whether a comment is inside a node depends on the token after it.
            if token.is_comment() {
                comments.push(token);
                continue;
            }
            builder.close_before(token.span.start);
            builder.trivia(text, &mut comments, token.span.start);
            let mut kind = None;
            while let Some(node) = nodes.next_if(|node| node.span.start < token.span.end) {
                if node.is_token {
                    kind = kind.or((node.span == token.span).then_some(node.kind));
                } else if node.span.end > token.span.start {
                    builder.open(node.kind, Span::new(token.span.start, node.span.end));
                }
            }
            builder.token(kind.unwrap_or_else(|| kind_alone(text, &token)), token.span);
        }
        builder.close_before(length);
        builder.trivia(text, &mut comments, length);
        builder.elements[0].end = builder.elements.len() as u32;
        builder.elements
    }
}

struct Builder {
    elements: Vec<Element>,
    /// The indices of the nodes that are open.
    open: Vec<u32>,
    /// The end of the last token.
    at: u32,
}

impl Builder {
    fn token(&mut self, kind: Kind, span: Span) {
        self.push(kind, span);
        self.at = span.end;
    }

    fn open(&mut self, kind: Kind, span: Span) {
        let index = self.push(kind, span);
        self.open.push(index);
    }

    fn push(&mut self, kind: Kind, span: Span) -> u32 {
        let (index, parent) = (self.elements.len() as u32, self.open.last().copied().unwrap_or(0));
        self.elements.push(Element { kind, span, parent, end: index + 1 });
        index
    }

    fn close_before(&mut self, offset: u32) {
        let end = self.elements.len() as u32;
        while let Some(index) =
            self.open.pop_if(|it| self.elements[*it as usize].span.end <= offset)
        {
            let node = &mut self.elements[index as usize];
            (node.span.end, node.end) = (self.at, end);
        }
    }

    /// Adds comments, and the white space around them up to an offset.
    fn trivia(&mut self, text: &str, comments: &mut Vec<Token>, end: u32) {
        for comment in comments.drain(..) {
            self.space(comment.span.start);
            self.token(kind_alone(text, &comment), comment.span);
        }
        self.space(end);
    }

    fn space(&mut self, end: u32) {
        if self.at < end {
            self.token(Kind::Whitespace, Span::new(self.at, end));
        }
    }
}

/// The kind of a token for which the parser has none.
fn kind_alone(text: &str, token: &Token) -> Kind {
    let written = &text[token.span.range()];
    match token.kind {
        TokenKind::Word if !is_keyword(written) => Kind::Identifier,
        TokenKind::Number => Kind::Number,
        TokenKind::Text if written.starts_with('}') || written.ends_with('{') => Kind::StringText,
        TokenKind::Text => Kind::String,
        TokenKind::LineComment | TokenKind::BlockComment => Kind::Comment,
        TokenKind::DocComment => Kind::DocComment,
        TokenKind::Unterminated(_) => Kind::Error,
        _ => Kind::named(written),
    }
}
