//! Reads a file that has syntax errors, one statement at a time.
//!
//! How far an error reaches in tree-sitter's own tree depends on the text around it, and on the
//! edits that led to it. A statement that is parsed alone can harm no other, and always gives the
//! same result. The tree of the whole file only saves parsing the sound statements again.

mod diagnose;
mod split;

use tree_sitter::{Tree, TreeCursor};

use self::diagnose::diagnose;
use self::split::{Piece, Role, split};
use crate::Span;
use crate::ast::{Ast, ErrorKind, SyntaxError};
use crate::engine::tree_of;
use crate::lower::File;
use crate::node::{Kind, Node};
use crate::scan::TokenKind;

/// A text with more broken statements than this is hardly TypeSpec.
const MAX_BROKEN: usize = 100;

pub(crate) fn recover(text: &str, whole: Option<&Tree>) -> Ast {
    let mut recovery = Recovery {
        text,
        file: File::new(text),
        whole: whole.map(|tree| (tree, tree.walk())),
        open: 0,
        skipped: 0,
        broken: 0,
        budget: diagnose::BUDGET,
        end: 0,
    };
    split(text, |piece| recovery.read(&piece));
    let Recovery { mut file, open, broken, end, .. } = recovery;
    if open > 0 && broken < MAX_BROKEN {
        file.error(ErrorKind::Invalid, "Expected `}`.", Span::empty(end));
    }
    file.finish()
}

struct Recovery<'a> {
    text: &'a str,
    file: File<'a>,
    /// The cursor only ever moves forward.
    whole: Option<(&'a Tree, TreeCursor<'a>)>,
    /// How many namespaces are open.
    open: usize,
    /// How many of those could not be entered. What they hold has no scope to go to.
    skipped: usize,
    broken: usize,
    /// What is left for wording errors.
    budget: usize,
    /// Where the last piece ended.
    end: u32,
}

impl Recovery<'_> {
    /// Lowers a piece, and says whether to go on.
    fn read(&mut self, piece: &Piece) -> bool {
        self.end = piece.span.end;
        match piece.role {
            Role::Open => {
                self.open += 1;
                self.skipped += usize::from(self.skipped > 0 || !self.parse_alone(piece));
            }
            Role::Close if self.open > 0 => {
                self.open -= 1;
                match self.skipped {
                    0 => self.file.close_block(piece.span.end),
                    _ => self.skipped -= 1,
                }
            }
            _ if self.skipped > 0 || self.reuse(piece) => {}
            _ => _ = self.parse_alone(piece),
        }
        if self.broken == MAX_BROKEN {
            let message = format!(
                "The rest is not read: the limit is {MAX_BROKEN} statements with syntax errors."
            );
            self.file.error(ErrorKind::Limit, message, Span::empty(piece.span.end));
        }
        self.broken < MAX_BROKEN
    }

    /// Lowers a piece from the tree of the whole file, if it is one sound statement there.
    fn reuse(&mut self, piece: &Piece) -> bool {
        let Some((tree, cursor)) = &mut self.whole else { return false };
        let window = Span::new(0, self.text.len() as u32);
        let node = loop {
            let node = Node::new(cursor.node(), window);
            if node.span.end <= piece.span.start {
                while !cursor.goto_next_sibling() {
                    if !cursor.goto_parent() {
                        self.whole = None;
                        return false;
                    }
                }
            } else if node.span.start >= piece.span.start && node.is_statement() {
                break node;
            } else if node.span.start > piece.span.start || !cursor.goto_first_child() {
                return false;
            }
        };
        let is_sound = node.span == piece.span && !node.is_damaged();
        if is_sound {
            self.file.lower(tree, window).statement(&node.with_doc(piece.doc));
        }
        is_sound
    }

    /// Parses and lowers a piece, and says whether that gave a statement.
    fn parse_alone(&mut self, piece: &Piece) -> bool {
        let source = self.source(piece);
        let tree = tree_of(&source, None);
        let known = self.file.ast.errors.len();
        let is_lowered = self.lower(piece, tree.as_ref(), piece.span);
        let is_finished = piece.closers.len() == usize::from(piece.role == Role::Open);
        if is_finished && tree.as_ref().is_some_and(|tree| !tree.root_node().has_error()) {
            return is_lowered;
        }
        let broken = &mut self.file.ast.broken;
        *broken = Some(broken.map_or(piece.span, |earlier| earlier.cover(piece.span)));
        let (message, span) = diagnose(piece, &source, tree, &mut self.budget);
        // Where tree-sitter gives up on a whole declaration, what precedes the error can be saved.
        if let Some(part) = piece.sound_part(span.start).filter(|_| !is_lowered)
            && piece.role == Role::Statement
        {
            let tree = tree_of(&format!("{}}}", &self.text[part.range()]), None);
            self.lower(piece, tree.as_ref(), part);
        }
        self.report(SyntaxError { message, span, kind: ErrorKind::Invalid }, known);
        is_lowered
    }

    fn lower(&mut self, piece: &Piece, tree: Option<&Tree>, window: Span) -> bool {
        let Some(tree) = tree else { return false };
        let mut lower = self.file.lower(tree, window);
        let mut is_lowered = false;
        for node in lower.statements().into_iter().filter(Node::is_statement) {
            let is_first = node.span.start == window.start;
            let node = if is_first { node.with_doc(piece.doc) } else { node };
            if piece.role != Role::Open {
                lower.statement(&node);
                is_lowered |= node.kind != Kind::Empty;
            } else if node.kind == Kind::Namespace {
                return lower.open_block(&node);
            }
        }
        is_lowered
    }

    /// The text of a piece with its brackets closed, and with blanks for what is unterminated.
    fn source(&self, piece: &Piece) -> String {
        let mut source = String::new();
        let mut copied = piece.span.start as usize;
        for token in piece.tokens {
            if let TokenKind::Unterminated(_) = token.kind {
                source.push_str(&self.text[copied..token.span.start as usize]);
                // No token starts with a backslash, so this is an error and nothing more.
                source.push('\\');
                source.push_str(&" ".repeat(token.span.len() as usize - 1));
                copied = token.span.end as usize;
            }
        }
        source + &self.text[copied..piece.span.end as usize] + &piece.closers
    }

    /// Reports only the first error of a broken statement, since the others may follow from it.
    fn report(&mut self, error: SyntaxError, known: usize) {
        let errors = &mut self.file.ast.errors;
        let found = errors.split_off(known).into_iter();
        let (limits, others): (Vec<_>, _) = found.partition(|error| error.kind == ErrorKind::Limit);
        errors.extend([error].into_iter().chain(others).min_by_key(|error| error.span.start));
        errors.extend(limits);
        self.broken += 1;
    }
}
