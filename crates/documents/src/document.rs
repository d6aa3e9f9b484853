use std::sync::{Arc, OnceLock};

use ropey::Rope;
use tsp_unions_syntax::{Span, ast::Ast, tree::SyntaxTree};

use crate::Position;
use crate::lines::Lines;

/// One version of a file's text, parsed.
#[derive(Debug)]
pub struct Document {
    text: Arc<str>,
    ast: Ast,
    version: Option<i32>,
    /// Both built on demand, since most files are never asked for a position.
    rope: OnceLock<Rope>,
    lines: OnceLock<Lines>,
    /// Built on demand too, since a check needs only the `ast`.
    syntax: OnceLock<Box<SyntaxTree>>,
}

impl Document {
    /// Parses a text.
    pub fn new(text: impl Into<Arc<str>>) -> Self {
        let text = text.into();
        let (rope, lines, syntax) = Default::default();
        Self { ast: tsp_unions_syntax::parse(&text), text, version: None, rope, lines, syntax }
    }

    /// A text in another language, whose tree is that of an empty file.
    pub fn unparsed(text: impl Into<Arc<str>>) -> Self {
        Self { text: text.into(), ..Self::new("") }
    }

    pub(crate) fn of_buffer(text: Arc<str>, rope: Rope, ast: Ast, version: i32) -> Self {
        let (lines, syntax) = Default::default();
        Self { text, ast, version: Some(version), rope: rope.into(), lines, syntax }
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

    /// The lossless tree, with every token and comment. The first call parses the text again.
    pub fn syntax(&self) -> &SyntaxTree {
        self.syntax.get_or_init(|| Box::new(SyntaxTree::parse(self.text.clone())))
    }

    /// The editor's version, for an open buffer.
    pub fn version(&self) -> Option<i32> {
        self.version
    }

    /// The position of a byte offset, clamped to the text.
    pub fn position(&self, offset: u32) -> Position {
        let lines = self.lines.get_or_init(|| Lines::new(&self.text));
        lines.position(&self.text, offset).unwrap_or_else(|| {
            let rope = self.rope();
            Position::of_char(rope, rope.byte_to_char(rope.len_bytes().min(offset as usize)))
        })
    }

    /// The byte offset of a position, clamped to its line and to the text.
    pub fn offset(&self, position: Position) -> u32 {
        let rope = self.rope();
        rope.char_to_byte(position.to_char(rope)) as u32
    }

    /// The line end that the text uses; LF if it has none.
    pub fn line_end(&self) -> &'static str {
        match self.text.find(['\r', '\n']).map(|index| &self.text.as_bytes()[index..]) {
            Some([b'\r', b'\n', ..]) => "\r\n",
            Some([b'\r', ..]) => "\r",
            _ => "\n",
        }
    }

    pub(crate) fn rope(&self) -> &Rope {
        self.rope.get_or_init(|| Rope::from_str(&self.text))
    }
}
