//! What stands before the cursor, read from tokens alone.
//!
//! The text at the cursor is rarely valid, and a parser has to guess how it will go on. The tokens
//! before the cursor leave no doubt of which brackets are open, and of what came last.

mod frame;
mod meaning;

use tsp_unions_documents::Document;
use tsp_unions_syntax::ast::{Ast, Name, ScopeKind, Segment};
use tsp_unions_syntax::{Lexeme, LexemeKind, Span, lexemes, name_value};

pub use self::frame::{Bracket, Frame};
pub use self::meaning::Callee;

/// The state of the statement that the cursor is in.
pub struct Typing<'a> {
    /// The statement itself, and then each bracket that is open in it.
    pub frames: Vec<Frame<'a>>,
    /// The name or the inside of the string that is being typed. It may be empty.
    pub word: Span,
    /// The part of that before the cursor, without a backtick.
    pub prefix: &'a str,
    /// What kind of text the cursor is in.
    pub inside: Inside,
    /// Whether only white space stands before the word on its line.
    pub starts_line: bool,
    /// Where the statement, or one shortly before it, starts.
    pub start: u32,
    /// The start of the last token before the word.
    previous: Option<u32>,
    text: &'a str,
}

/// What kind of text the cursor is in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Inside {
    /// A name, or the space between two tokens.
    Code,
    /// A string on one line.
    String,
    /// A comment, a number, a string of several lines, or the middle of a sign.
    Other,
}

impl<'a> Typing<'a> {
    pub fn at(document: &'a Document, offset: u32) -> Self {
        let (text, start) = (document.text(), statement_start(document.ast(), offset));
        let (mut frames, mut previous) = (vec![Frame::new(Bracket::Statements)], None);
        let (mut word, mut inside) = (Span::empty(offset), Inside::Code);
        let mut first = offset;
        for lexeme in lexemes(text, start).take_while(|it| it.span.start < offset) {
            if let Some(found) = around_cursor(&lexeme, offset) {
                (word, inside) = found;
                first = lexeme.span.start;
            } else if lexeme.kind != LexemeKind::Comment {
                frame::read(&mut frames, lexeme);
                previous = Some(lexeme.span.start);
            }
        }
        let before = text.get(..first as usize).unwrap_or_default().trim_end_matches([' ', '\t']);
        let starts_line = before.is_empty() || before.ends_with(['\n', '\r']);
        if let Some(frame) = frames.last_mut() {
            frame.end_annotation("", starts_line);
        }
        let prefix = text.get(word.start as usize..offset as usize).unwrap_or_default();
        let prefix = prefix.trim_matches('`');
        Self { frames, word, prefix, inside, starts_line, start, previous, text }
    }

    /// The innermost frame.
    pub fn frame(&self) -> &Frame<'a> {
        &self.frames[self.frames.len() - 1]
    }

    /// The dotted name that the word goes on from, with the sign after it, and what stands before.
    pub fn qualifier(&self) -> (Option<(Vec<Segment>, &'a str)>, &[Lexeme<'a>]) {
        match &self.frame().item[..] {
            [before @ .., sign] if matches!(sign.text, "." | "::") => {
                let (path, before) = trailing_path(before);
                (Some((path, sign.text)), before)
            }
            item => (None, item),
        }
    }

    /// The tokens after the word, without comments.
    pub fn ahead(&self) -> impl Iterator<Item = Lexeme<'a>> + use<'a> {
        let (start, is_typed) = (self.word.start, !self.word.is_empty());
        let all = lexemes(self.text, start).filter(|it| it.kind != LexemeKind::Comment);
        let is_word = move |it: &Lexeme<'_>| is_typed || it.kind == LexemeKind::Name;
        all.filter(move |it| it.span.start > start || !is_word(it))
    }
}

/// The word in a token that starts before the cursor, if the cursor is still in that token.
fn around_cursor(lexeme: &Lexeme<'_>, offset: u32) -> Option<(Span, Inside)> {
    let (Span { start, end }, text) = (lexeme.span, lexeme.text);
    let is_word = matches!(lexeme.kind, LexemeKind::Name | LexemeKind::Keyword);
    let can_grow = is_word
        || lexeme.kind == LexemeKind::Number
        || lexeme.is_unterminated
        || text.starts_with("//");
    if offset > end || offset == end && !can_grow {
        return None;
    }
    // An unterminated token takes in the rest of its line, which is no part of the word.
    let is_closed = !lexeme.is_unterminated && text.ends_with(['`', '"']);
    Some(if is_word {
        (Span::new(start, if is_closed { end } else { offset }), Inside::Code)
    } else if text.starts_with('"') && !text.starts_with("\"\"\"") {
        (Span::new(start + 1, if is_closed { end - 1 } else { offset }), Inside::String)
    } else {
        (Span::empty(offset), Inside::Other)
    })
}

/// The dotted name at the end of some tokens, which may be empty, and the tokens before it.
pub fn trailing_path<'t, 'a>(mut tokens: &'t [Lexeme<'a>]) -> (Vec<Segment>, &'t [Lexeme<'a>]) {
    let mut path = Vec::new();
    while let [before @ .., last] = tokens
        && last.kind == LexemeKind::Name
    {
        let sign = before.last().map(|it| it.text).filter(|&it| matches!(it, "." | "::"));
        let name = Name { text: name_value(last.text).into(), span: last.span };
        path.insert(0, Segment { name, meta: sign == Some("::") });
        tokens = &before[..before.len() - usize::from(sign.is_some())];
        if sign.is_none() {
            break;
        }
    }
    (path, tokens)
}

/// The last start of a statement before an offset. Reading from there keeps a bracket that an
/// earlier statement left open from misleading us.
fn statement_start(ast: &Ast, offset: u32) -> u32 {
    let in_scopes = ast.scopes.values().flat_map(|scope| {
        let own = (scope.kind != ScopeKind::File).then_some(scope.span);
        let usings = scope.usings.iter().map(|using| using.span);
        scope.decls.iter().map(|&decl| ast[decl].span).chain(usings).chain(own)
    });
    let augments = ast.augments.iter().map(|augment| augment.span);
    let all = in_scopes.chain(augments).chain(ast.imports.iter().map(|import| import.span));
    all.map(|span| span.start).filter(|&start| start < offset).max().unwrap_or_default()
}
