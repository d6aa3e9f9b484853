//! The brackets that are open, and what has been written in each.

use tsp_unions_syntax::{Lexeme, LexemeKind, MAX_NESTING};

use super::trailing_path;

/// What a pair of brackets holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bracket {
    /// The file itself, or the body of a namespace.
    Statements,
    Model,
    Enum,
    Union,
    Interface,
    Scalar,
    /// The parameters of an operation, a decorator, a function or an `init`.
    Parameters,
    TemplateParameters,
    TemplateArguments,
    /// The arguments of a decorator or of a call.
    Arguments,
    /// `#{ … }`
    ObjectValue,
    /// `#[ … ]`, or a tuple.
    List,
    /// Parentheses around an expression.
    Group,
    /// `${ … }` in a string.
    Gap,
}

/// One open bracket.
pub struct Frame<'a> {
    pub bracket: Bracket,
    /// The tokens since the last separator. Of brackets that are closed, only the closing one is
    /// here. A decorator or a directive is dropped once it is complete.
    pub item: Vec<Lexeme<'a>>,
    /// The items before that.
    pub earlier: Vec<Vec<Lexeme<'a>>>,
    /// Where in `item` a decorator or a directive starts that may not be complete.
    annotation: Option<usize>,
    /// Whether it is the body that ends a statement, which then needs no `;`.
    ends_statement: bool,
}

/// Takes in one more token.
pub(super) fn read<'a>(frames: &mut Vec<Frame<'a>>, lexeme: Lexeme<'a>) {
    let is_string = lexeme.kind == LexemeKind::String;
    if lexeme.text == ";" {
        // What cannot hold a `;` was left open by mistake.
        let holder = frames.iter().rposition(|frame| frame.bracket.has_semicolons());
        frames.truncate(holder.unwrap_or_default() + 1);
    }
    let closer = if is_string && lexeme.text.starts_with('}') { "}\"" } else { lexeme.text };
    let closed = frames.iter().rposition(|frame| frame.bracket.closer() == closer);
    let ends_statement = closed.is_some_and(|index| frames[index].ends_statement || index == 0);
    frames.truncate(closed.map_or(usize::MAX, |index| index.max(1)));

    let has_room = frames.len() <= 2 * MAX_NESTING;
    let Some(frame) = frames.last_mut() else { return };
    if closed.is_none() {
        frame.end_annotation(lexeme.text, lexeme.starts_line);
    }
    let opened = match is_string && lexeme.text.ends_with("${") {
        true => Some(Frame::new(Bracket::Gap)),
        false => frame.opened_by(lexeme.text),
    };
    match (opened, lexeme.text) {
        (Some(opened), _) => frames.extend(has_room.then_some(opened)),
        _ if ends_statement => frame.end_item(),
        // At the level of statements, a comma only parts the bases of an interface.
        (_, ",") if frame.bracket == Bracket::Statements => frame.item.push(lexeme),
        (_, ";" | ",") => frame.end_item(),
        (_, text) => {
            frame.annotation =
                frame.annotation.or(matches!(text, "@" | "#").then_some(frame.item.len()));
            frame.item.push(lexeme);
        }
    }
}

impl<'a> Frame<'a> {
    pub(super) fn new(bracket: Bracket) -> Self {
        Self {
            bracket,
            item: Vec::new(),
            earlier: Vec::new(),
            annotation: None,
            ends_statement: false,
        }
    }

    /// The tokens of the directive that is being typed, after its `#`.
    pub fn directive(&self) -> Option<&[Lexeme<'a>]> {
        let (first, rest) = self.item[self.annotation?..].split_first()?;
        (first.text == "#").then_some(rest)
    }

    /// The text of the item's token that is so many before its last.
    pub fn back(&self, count: usize) -> &'a str {
        self.item.iter().nth_back(count).map_or("", |lexeme| lexeme.text)
    }

    /// Whether the last token is one that a type or a value has to follow.
    pub fn awaits_expression(&self) -> bool {
        matches!(
            self.back(0),
            ":" | "=" | "|" | "&" | "..." | "=>" | "," | "extends" | "is" | "typeof" | "valueof"
        )
    }

    /// Whether the item so far is only the name of an operation in an interface.
    pub fn names_operation(&self) -> bool {
        let rest = self.item.iter().filter(|it| !matches!(it.text, "op" | ">"));
        self.bracket == Bracket::Interface && rest.count() == 1
    }

    /// Drops the decorator or the directive at the end of the item, unless `next` is a part of it.
    pub(super) fn end_annotation(&mut self, next: &str, starts_line: bool) {
        let Some(start) = self.annotation else { return };
        let goes_on = match self.directive() {
            Some(_) => !starts_line,
            None if self.back(0) == ")" => false,
            None if matches!(self.back(0), "@" | ".") => !starts_line && next != "@",
            None => matches!(next, "." | "("),
        };
        if !goes_on {
            self.item.truncate(start);
            self.annotation = None;
        }
    }

    fn end_item(&mut self) {
        self.earlier.push(std::mem::take(&mut self.item));
        self.annotation = None;
    }

    /// The frame that a token opens here, if it is an opening bracket.
    fn opened_by(&self, sign: &str) -> Option<Self> {
        let is_declared = |keyword| {
            matches!(keyword, "model" | "scalar" | "union" | "interface" | "alias")
                || matches!(keyword, "op" | "dec" | "fn" | "init")
        };
        let is_named = self.annotation.is_none()
            && (self.names_operation()
                || is_declared(self.back(1 + usize::from(self.back(0) == ">"))));
        Some(Self::new(match sign {
            "{" => return Some(self.body()),
            "#{" => Bracket::ObjectValue,
            "#[" | "[" => Bracket::List,
            "<" if is_named => Bracket::TemplateParameters,
            "<" => Bracket::TemplateArguments,
            "(" if is_named || self.back(0) == "fn" => Bracket::Parameters,
            "(" if trailing_path(&self.item).0.is_empty() => Bracket::Group,
            "(" => Bracket::Arguments,
            _ => return None,
        }))
    }

    /// The frame that a `{` opens here.
    fn body(&self) -> Self {
        let mut words = self.item.iter().enumerate().rev().filter(|_| !self.awaits_expression());
        let declared = words.find_map(|(index, word)| {
            let bracket = match word.text {
                "namespace" => Bracket::Statements,
                "model" => Bracket::Model,
                "enum" => Bracket::Enum,
                "union" => Bracket::Union,
                "interface" => Bracket::Interface,
                "scalar" => Bracket::Scalar,
                _ => return None,
            };
            Some((bracket, index))
        });
        let is_statement =
            |index: usize| !self.item[..index].iter().any(|it| matches!(it.text, "=" | ":"));
        let ends_statement = self.bracket == Bracket::Statements
            && declared.is_some_and(|(_, index)| is_statement(index));
        Self {
            ends_statement,
            ..Self::new(declared.map_or(Bracket::Model, |(bracket, _)| bracket))
        }
    }
}

impl Bracket {
    fn closer(self) -> &'static str {
        match self {
            Self::Parameters | Self::Arguments | Self::Group => ")",
            Self::TemplateParameters | Self::TemplateArguments => ">",
            Self::List => "]",
            Self::Gap => "}\"",
            _ => "}",
        }
    }

    fn has_semicolons(self) -> bool {
        self == Self::Parameters || self.closer() == "}" && self != Self::ObjectValue
    }
}
