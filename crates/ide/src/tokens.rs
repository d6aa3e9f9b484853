//! Semantic tokens: what each name is, for the editor to colour.

use tsp_unions_project::FileId;
use tsp_unions_semantic::Program;
use tsp_unions_semantic::names::{Definition, Names, Role};
use tsp_unions_syntax::{LexemeKind, Span, lexemes};

use crate::Kind;
use crate::describe::deprecation;

/// A piece of one line of a file, and what it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Token {
    /// Where it is.
    pub span: Span,
    /// What it is.
    pub kind: TokenKind,
    /// Whether it is the name in a declaration.
    pub is_declaration: bool,
    /// Whether it names something that is `#deprecated`.
    pub is_deprecated: bool,
    /// Whether it names something that a library declares.
    pub is_from_library: bool,
}

/// What a [`Token`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum TokenKind {
    Name(Kind),
    Keyword,
    String,
    Number,
    Comment,
}

/// The names in a part of a file that resolve, in order.
pub fn names(program: &Program, file: FileId, part: Span) -> Vec<Token> {
    let (names, text) = (Names::new(program), program.project().file(file).document.text());
    let tokens = names.within(file, part).into_iter().filter_map(|found| {
        let (&definition, mut span) = (found.definitions.first()?, found.name.span);
        let kind = Kind::of(&names, definition);
        if kind == Kind::Decorator {
            span.start = text[..span.start as usize].trim_end_matches('@').len() as u32;
        }
        let home = match definition {
            Definition::Decl(decl) => Some(decl.file),
            Definition::Member(member) => Some(member.file),
            _ => None,
        };
        let is_on_one_line = !text[span.range()].contains(['\n', '\r']);
        (found.role != Role::DocTag && is_on_one_line).then(|| Token {
            span,
            kind: if definition == Definition::Null {
                TokenKind::Keyword
            } else {
                TokenKind::Name(kind)
            },
            is_declaration: found.role == Role::Declaration,
            is_deprecated: home.is_some() && deprecation(&names, definition).is_some(),
            is_from_library: home.is_some_and(|it| !program.project().file(it).origin.is_project()),
        })
    });
    tokens.collect()
}

/// The [`names`], and also the keywords, literals and comments, for an editor that has no grammar.
pub fn all(program: &Program, file: FileId, part: Span) -> Vec<Token> {
    let text = program.project().file(file).document.text();
    let mut tokens = names(program, file, part);
    let mut others = Vec::new();
    for lexeme in lexemes(text, 0).take_while(|it| it.span.start <= part.end) {
        let is_name = tokens.binary_search_by_key(&lexeme.span.end, |it| it.span.end).is_ok();
        let kind = match lexeme.kind {
            _ if is_name || lexeme.span.end < part.start => continue,
            LexemeKind::Keyword => TokenKind::Keyword,
            LexemeKind::Name if matches!(lexeme.text, "extern" | "internal" | "auto") => {
                TokenKind::Keyword
            }
            LexemeKind::String => TokenKind::String,
            LexemeKind::Number => TokenKind::Number,
            LexemeKind::Comment => TokenKind::Comment,
            _ => continue,
        };
        let mut start = lexeme.span.start;
        for line in lexeme.text.split(['\n', '\r']) {
            let span = Span::new(start, start + line.len() as u32);
            let (is_declaration, is_deprecated, is_from_library) = (false, false, false);
            let token = Token { span, kind, is_declaration, is_deprecated, is_from_library };
            others.extend((!line.is_empty()).then_some(token));
            start = span.end + 1;
        }
    }
    tokens.append(&mut others);
    tokens.sort_by_key(|token| token.span);
    tokens
}
