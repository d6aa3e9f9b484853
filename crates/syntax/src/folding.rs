//! The parts of a file that an editor can fold away.

use crate::Span;
use crate::ast::Ast;
use crate::scan::{Token, TokenKind, scan};

/// What can be folded in a text and its tree, in order of start. Each fold spans several lines.
pub fn folds(text: &str, ast: &Ast) -> Vec<Fold> {
    let mut folds: Vec<Fold> = Vec::new();
    let mut add = |kind, span: Span| folds.push(Fold { kind, span });
    let tokens: Vec<_> = scan(text).collect();
    let mut open = Vec::new();
    // Counting the tokens that start a line keeps this linear, however deep brackets nest.
    let mut lines = 0;
    for token in &tokens {
        lines += usize::from(token.indent.is_some());
        match token.kind {
            TokenKind::Open(closer) => open.push((closer, token.span, lines)),
            TokenKind::Close(closer) => {
                let opener = open.pop_if(|(wanted, ..)| *wanted == closer);
                if let Some((_, start, _)) = opener.filter(|(.., line)| *line < lines) {
                    add(FoldKind::Body, start.cover(token.span));
                }
            }
            TokenKind::BlockComment | TokenKind::DocComment if has_lines(text, token.span) => {
                add(FoldKind::Comment, token.span);
            }
            TokenKind::Text if has_lines(text, token.span) => add(FoldKind::Body, token.span),
            _ => {}
        }
    }
    let is_note = |token: &Token| token.kind == TokenKind::LineComment && token.indent.is_some();
    for run in tokens.chunk_by(|above, below| is_note(above) && is_note(below)) {
        if let [first, .., last] = run {
            add(FoldKind::Comment, first.span.cover(last.span));
        }
    }
    let imports = ast.imports.iter().map(|import| import.span).reduce(Span::cover);
    if let Some(span) = imports.filter(|&span| has_lines(text, span)) {
        add(FoldKind::Imports, span);
    }
    folds.sort_by_key(|fold| fold.span.start);
    folds
}

/// A part of a file that can be folded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fold {
    /// What it is.
    pub kind: FoldKind,
    /// All of it, brackets and delimiters included.
    pub span: Span,
}

/// What a [`Fold`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FoldKind {
    /// Anything in brackets, or a triple-quoted string.
    Body,
    /// A block comment, or a run of line comments.
    Comment,
    /// The imports.
    Imports,
}

fn has_lines(text: &str, span: Span) -> bool {
    text.get(span.range()).is_some_and(|text| text.contains(['\n', '\r']))
}
