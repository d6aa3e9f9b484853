//! Lowers the statements of a file, and saves what it can of those that have syntax errors.
//!
//! How far an error reaches in tree-sitter's own tree depends on the text around it, and on the
//! edits that led to it. A statement that is parsed alone can harm no other, and always gives the
//! same result. In a broken file, the tree of the whole only saves parsing the sound ones again.

mod complete;
mod diagnose;
mod split;

use self::complete::{Source, complete};
use self::diagnose::{UNEXPLAINED, diagnose};
use self::split::{Piece, Role, piece_after};
use crate::ast::{Ast, ErrorKind, SyntaxError};
use crate::automaton::statement_end;
use crate::convert::convert;
use crate::engine::{tree_of, tree_within};
use crate::kind::Kind;
use crate::lower::File;
use crate::node::{Node, Tree};
use crate::scan::scan_code;
use crate::tree::Outline;
use crate::whole::Whole;
use crate::window::Window;
use crate::{MAX_NESTING, Span};

/// A text with more broken statements than this is hardly TypeSpec.
const MAX_BROKEN: usize = 100;

/// How many hundreds of steps tree-sitter may take in all the broken statements of a file.
const PARSER_BUDGET: usize = 1000;

/// Lowers a file from its start on, and adds its nodes to an outline if there is one.
pub(crate) struct Reader<'a> {
    text: &'a str,
    file: File<'a>,
    whole: Whole<'a>,
    /// The offset of the last token that the grammar refused.
    refused: u32,
    outline: Option<&'a mut Outline>,
    /// The namespaces that are open, each with its place in the outline.
    open: Vec<Option<usize>>,
    /// How many of those could not be entered. What they hold has no scope to go to.
    skipped: usize,
    broken: usize,
    completion_budget: usize,
    parser_budget: usize,
    /// Where the last statement ended.
    end: u32,
}

impl<'a> Reader<'a> {
    pub fn new(text: &'a str, whole: Whole<'a>, outline: Option<&'a mut Outline>) -> Self {
        Self {
            text,
            file: File::new(text),
            whole,
            refused: 0,
            outline,
            open: Vec::new(),
            skipped: 0,
            broken: 0,
            completion_budget: complete::BUDGET,
            parser_budget: PARSER_BUDGET,
            end: 0,
        }
    }

    /// How far the text has been read.
    pub fn end(&self) -> u32 {
        self.end
    }

    pub fn error_count(&self) -> usize {
        self.file.ast.errors.len()
    }

    /// Whether to look for a sound statement next. Up to the last error that would be in vain, and
    /// in a namespace that could not be entered it would have no scope to go to.
    pub fn expects_sound(&self) -> bool {
        self.end >= self.refused && self.skipped == 0
    }

    /// The next statement, unless it has a syntax error.
    pub fn sound_statement(&mut self) -> Option<Tree> {
        if self.whole.is_sound {
            return self.whole.statement_after(self.end);
        }
        let end = statement_end(self.text, self.end).inspect_err(|&at| self.refused = at);
        self.statement_in(Span::new(self.end, end.ok()?))
    }

    /// Lowers the next statement, which has no syntax error.
    pub fn add(&mut self, tree: &Tree) {
        self.end = tree.root.span.end;
        self.file.lower(tree).statement(&tree.root);
        if let Some(outline) = &mut self.outline {
            outline.add(tree);
        }
    }

    /// Lowers whatever comes next, and says whether to go on.
    pub fn recover(&mut self) -> bool {
        piece_after(self.text, self.end).is_some_and(|piece| self.read(&piece))
    }

    pub fn finish(self) -> Ast {
        let Self { text, mut file, outline, open, broken, end, .. } = self;
        if !open.is_empty() && broken < MAX_BROKEN {
            file.error(ErrorKind::Invalid, "Expected `}`.", Span::empty(end));
        }
        if let Some(outline) = outline {
            open.into_iter().flatten().for_each(|mark| outline.extend_block(mark, end));
            outline.skip(Span::new(end, text.len() as u32));
        }
        file.finish()
    }

    fn read(&mut self, piece: &Piece) -> bool {
        let start = std::mem::replace(&mut self.end, piece.span.end);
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
            _ if is_skipped => {}
            _ => match self.sound_piece(Span::new(start, piece.span.end)) {
                Some(tree) => self.add(&tree),
                None => _ = self.parse_alone(piece),
            },
        }
        if self.broken == MAX_BROKEN {
            let message = format!(
                "The rest is not read: the limit is {MAX_BROKEN} statements with syntax errors."
            );
            self.file.error(ErrorKind::Limit, message, Span::empty(piece.span.end));
        }
        self.broken < MAX_BROKEN
    }

    fn sound_piece(&mut self, span: Span) -> Option<Tree> {
        let end = statement_end(&self.text[..span.end as usize], span.start);
        (end == Ok(span.end)).then(|| self.statement_in(span))?
    }

    /// The tree of a sound statement, given with the comments and the white space before it.
    fn statement_in(&mut self, span: Span) -> Option<Tree> {
        let first = scan_code(self.text, span.start).next()?;
        let span = Span::new(first.span.start, span.end);
        let found = self.whole.statement_after(span.start).filter(|tree| tree.root.span == span);
        let mut tree = found.or_else(|| {
            let source = Source::plain(&self.text[span.range()]);
            let alone = tree_of(&source.text, None).filter(|it| !it.root_node().has_error())?;
            Some(convert(alone.root_node().child(0)?, Window { span, added: &source.added }))
        })?;
        tree.root.doc = first.doc;
        Some(tree)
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
            Some(_) => complete(self.text, piece, &mut self.completion_budget),
            None => Source::closed(self.text, piece),
        };
        let window = Window { span: piece.span, added: &source.added };
        let tree = self.tree_of(&source.text, window, error.is_some());
        match (&mut self.outline, &tree) {
            (Some(outline), Some(tree)) => outline.add(tree),
            (Some(outline), None) => outline.skip(piece.span),
            (None, _) => {}
        }
        let is_lowered = self.lower(piece, tree.as_ref());
        let (message, span) = match error {
            Some(error) => error,
            None if tree.is_some_and(|tree| piece.role == Role::Open || !tree.root.is_damaged) => {
                return is_lowered;
            }
            None => (UNEXPLAINED.into(), piece.tokens[0].span),
        };
        let broken = &mut self.file.ast.broken;
        *broken = Some(broken.map_or(piece.span, |earlier| earlier.cover(piece.span)));
        // Where tree-sitter gives up on a whole declaration, what precedes the error can be saved.
        if let Some(part) = piece.sound_part(span.start).filter(|_| !is_lowered)
            && piece.role == Role::Statement
        {
            let closed = format!("{}}}", &self.text[part.range()]);
            let tree = self.tree_of(&closed, Window { span: part, added: &[] }, true);
            self.lower(piece, tree.as_ref());
        }
        self.report(SyntaxError { message, span, kind: ErrorKind::Invalid }, known);
        is_lowered
    }

    /// Parses the text that stands for a part of the file, unless it is empty.
    fn tree_of(&mut self, source: &str, window: Window, is_broken: bool) -> Option<Tree> {
        let tree = match is_broken {
            _ if source.is_empty() => None,
            true => tree_within(source, None, &mut self.parser_budget),
            false => tree_of(source, None),
        };
        Some(convert(tree?.root_node(), window))
    }

    fn lower(&mut self, piece: &Piece, tree: Option<&Tree>) -> bool {
        let Some(tree) = tree else { return false };
        let mut lower = self.file.lower(tree);
        let mut is_lowered = false;
        for node in tree.children(&tree.root).nodes.iter().filter(|node| node.is_statement) {
            let is_first = node.span.start == piece.span.start;
            let node =
                Node { doc: if is_first { piece.tokens[0].doc } else { node.doc }, ..node.clone() };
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
