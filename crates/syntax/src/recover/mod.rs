//! Reads a file that has syntax errors, one statement at a time.
//!
//! How far an error reaches in tree-sitter's own tree depends on the text around it, and on the
//! edits that led to it. A statement that is parsed alone can harm no other, and always gives the
//! same result. The tree of the whole file only saves parsing the sound statements again.

mod complete;
mod diagnose;
mod split;

use tree_sitter::{Tree, TreeCursor};

use self::complete::{Source, complete};
use self::diagnose::{UNEXPLAINED, diagnose};
use self::split::{Piece, Role, split};
use crate::ast::{Ast, ErrorKind, SyntaxError};
use crate::engine::tree_of;
use crate::kind::Kind;
use crate::lower::File;
use crate::node::Node;
use crate::tree::Outline;
use crate::window::Window;
use crate::{MAX_NESTING, Span};

/// A text with more broken statements than this is hardly TypeSpec.
const MAX_BROKEN: usize = 100;

/// Lowers a file, and adds its nodes to an outline if there is one.
pub(crate) fn recover(text: &str, whole: Option<&Tree>, outline: Option<&mut Outline>) -> Ast {
    let mut recovery = Recovery {
        text,
        file: File::new(text),
        whole: whole.map(|tree| (tree, tree.walk())),
        outline,
        open: Vec::new(),
        skipped: 0,
        broken: 0,
        budget: complete::BUDGET,
        end: 0,
    };
    split(text, |piece| recovery.read(&piece));
    let Recovery { mut file, outline, open, broken, end, .. } = recovery;
    if !open.is_empty() && broken < MAX_BROKEN {
        file.error(ErrorKind::Invalid, "Expected `}`.", Span::empty(end));
    }
    if let Some(outline) = outline {
        open.into_iter().flatten().for_each(|mark| outline.extend_block(mark, end));
        outline.skip(Span::new(end, text.len() as u32));
    }
    file.finish()
}

struct Recovery<'a> {
    text: &'a str,
    file: File<'a>,
    /// The cursor only ever moves forward.
    whole: Option<(&'a Tree, TreeCursor<'a>)>,
    outline: Option<&'a mut Outline>,
    /// The namespaces that are open, each with its place in the outline.
    open: Vec<Option<usize>>,
    /// How many of those could not be entered. What they hold has no scope to go to.
    skipped: usize,
    broken: usize,
    /// What is left for completing statements.
    budget: usize,
    /// Where the last piece ended.
    end: u32,
}

impl Recovery<'_> {
    /// Lowers a piece, and says whether to go on.
    fn read(&mut self, piece: &Piece) -> bool {
        self.end = piece.span.end;
        let is_skipped = self.skipped > 0;
        if let Some(outline) = self.outline.as_mut().filter(|_| is_skipped) {
            outline.skip(piece.span);
        }
        match piece.role {
            Role::Open => {
                self.open.push(self.outline.as_deref().filter(|_| !is_skipped).map(Outline::mark));
                self.skipped += usize::from(is_skipped || !self.parse_alone(piece));
            }
            Role::Close if !self.open.is_empty() => {
                if let Some((mark, outline)) = self.open.pop().flatten().zip(self.outline.as_mut())
                {
                    outline.extend_block(mark, piece.span.end);
                }
                match self.skipped {
                    0 => self.file.close_block(piece.span.end),
                    _ => self.skipped -= 1,
                }
            }
            _ if is_skipped || self.reuse(piece) => {}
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
        let window = Window::whole(self.text);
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
            if let Some(outline) = &mut self.outline {
                outline.add(node.raw, window);
            }
        }
        is_sound
    }

    /// Parses and lowers a piece, and says whether that gave a statement.
    fn parse_alone(&mut self, piece: &Piece) -> bool {
        let error = diagnose(self.text, piece);
        let known = self.file.ast.errors.len();
        // Closing more brackets than may nest would only make a huge tree, to be refused.
        let has_room = piece.closers.len() <= MAX_NESTING
            || self.file.has_room(piece.closers.len(), piece.tokens[0].span);
        let source = match error {
            Some(_) if !has_room => Source::default(),
            Some(_) => complete(self.text, piece, &mut self.budget),
            None => Source::closed(self.text, piece),
        };
        let tree = tree_of(&source.text, None).filter(|_| !source.text.is_empty());
        let window = Window { span: piece.span, added: &source.added };
        match (&mut self.outline, &tree) {
            (Some(outline), Some(tree)) => outline.add(tree.root_node(), window),
            (Some(outline), None) => outline.skip(piece.span),
            (None, _) => {}
        }
        let is_lowered = self.lower(piece, tree.as_ref(), window);
        let (message, span) = match error {
            Some(error) => error,
            None if tree.is_some_and(|tree| !tree.root_node().has_error()) => return is_lowered,
            None => (UNEXPLAINED.into(), piece.tokens[0].span),
        };
        let broken = &mut self.file.ast.broken;
        *broken = Some(broken.map_or(piece.span, |earlier| earlier.cover(piece.span)));
        // Where tree-sitter gives up on a whole declaration, what precedes the error can be saved.
        if let Some(part) = piece.sound_part(span.start).filter(|_| !is_lowered)
            && piece.role == Role::Statement
        {
            let tree = tree_of(&format!("{}}}", &self.text[part.range()]), None);
            self.lower(piece, tree.as_ref(), Window { span: part, added: &[] });
        }
        self.report(SyntaxError { message, span, kind: ErrorKind::Invalid }, known);
        is_lowered
    }

    fn lower(&mut self, piece: &Piece, tree: Option<&Tree>, window: Window) -> bool {
        let Some(tree) = tree else { return false };
        let mut lower = self.file.lower(tree, window);
        let mut is_lowered = false;
        for node in lower.statements().into_iter().filter(Node::is_statement) {
            let is_first = node.span.start == window.span.start;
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
