//! Text and versions: immutable parsed snapshots, and the store of open buffers behind them.
//! Knows nothing of the disk, of imports, or of the language server protocol's types.

use std::sync::Arc;

use tsp_unions_syntax::{Span, ast::Ast};

/// One version of a file's text, parsed.
#[derive(Debug)]
pub struct Document {
    text: Arc<str>,
    ast: Ast,
}

/// A place in a text as editors count it: from zero, with columns in UTF-16 code units.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// Lines end at LF, CRLF or CR.
    pub line: u32,
    /// In UTF-16 code units.
    pub column: u32,
}

impl Document {
    /// Parses a text.
    pub fn new(text: impl Into<Arc<str>>) -> Self {
        let text = text.into();
        Self { ast: tsp_unions_syntax::parse(&text), text }
    }

    /// The whole text.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The text of a span.
    pub fn slice(&self, span: Span) -> &str {
        self.text.get(span.range()).unwrap_or_default()
    }

    /// The syntax tree.
    pub fn ast(&self) -> &Ast {
        &self.ast
    }

    /// The editor's version, for an open buffer.
    pub fn version(&self) -> Option<i32> {
        unimplemented!()
    }

    /// The position of a byte offset.
    pub fn position(&self, _offset: u32) -> Position {
        unimplemented!()
    }

    /// The byte offset of a position, clamped to its line and to the text.
    pub fn offset(&self, _position: Position) -> u32 {
        unimplemented!()
    }

    /// The line end that the text uses; LF if it has none.
    pub fn line_end(&self) -> &'static str {
        unimplemented!()
    }
}
