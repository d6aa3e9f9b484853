//! The compiler's codes for the errors of our parser.

use tsp_unions_syntax::Span;
use tsp_unions_syntax::ast::{ErrorKind, SyntaxError};

use super::ErrorCode::{self, *};

/// A phrase of each message that has a code of its own.
const PHRASES: &[(&str, ErrorCode)] = &[
    ("A decorator cannot be put on", InvalidDecoratorLocation),
    ("A decorator's target cannot be optional", DecoratorDeclTarget),
    ("A name with this character", InvalidCharacter),
    ("A namespace inside a block", BlocklessNamespaceFirst),
    ("A namespace without a block must", BlocklessNamespaceFirst),
    ("A required parameter cannot follow", RequiredParameterFirst),
    ("A rest parameter cannot be optional", RestParameterRequired),
    ("Expected `suppress` or `deprecated`", UnknownDirective),
    ("Expected a closing", Unterminated),
    ("Expected a new line after the opening", NoNewLineStartTripleQuote),
    ("Expected a parameter for the decorator's target", DecoratorDeclTarget),
    ("Expected the closing", NoNewLineEndTripleQuote),
    ("Expected the indentation", TripleQuoteIndent),
    ("Expected the name of what to decorate", AugmentDecoratorTarget),
    ("Imports must come", ImportFirst),
    ("Invalid escape sequence", InvalidEscapeSequence),
    ("No parameter can follow a rest parameter", RestParameterLast),
    ("a function type needs parentheses", FnInUnionExpression),
    ("merge conflict", ConflictMarker),
    ("only one namespace without a block", MultipleBlocklessNamespace),
    ("To be a name, it needs backticks", ReservedIdentifier),
];

impl ErrorCode {
    /// The code that the compiler has for a syntax error in a text, and where it puts it.
    /// `None` for a limit of ours.
    pub fn of_syntax_error(error: &SyntaxError, text: &str) -> Option<(Self, Span)> {
        let (before, rest) = text.split_at_checked(error.span.start as usize)?;
        let code = match PHRASES.iter().find(|(phrase, _)| error.message.contains(phrase)) {
            Some((_, RequiredParameterFirst)) if is_in_angles(before) => DefaultRequired,
            Some(&(_, code)) => code,
            None => of_refused_token(before, rest),
        };
        let last_item =
            || before.rfind(['<', ',']).map(|at| text.len() - text[at + 1..].trim_start().len());
        let last_word = || before.trim_end_matches(|c: char| c.is_alphanumeric()).len();
        let start = match code {
            NoNewLineStartTripleQuote | NoNewLineEndTripleQuote | TripleQuoteIndent => {
                before.rfind("\"\"\"")
            }
            RestParameterLast => before.rfind("..."),
            UnknownDirective => before.rfind('#'),
            InvalidTemplateArgumentName => last_item(),
            DigitExpected | HexDigitExpected | BinaryDigitExpected => Some(last_word()),
            // A missing sign is missed after the last token, and anything else at the next.
            TokenExpected if error.message.starts_with("Expected `") => {
                Some(before.trim_end().len())
            }
            TokenExpected => Some(text.len() - rest.trim_start().len()),
            _ => None,
        };
        let start = start.map_or(error.span.start, |start| start as u32);
        (error.kind == ErrorKind::Invalid)
            .then_some((code, Span::new(start, error.span.end.max(start))))
    }
}

/// Whether some text ends within the parameters or arguments of a template.
fn is_in_angles(before: &str) -> bool {
    before.rfind('<') > before.rfind(['>', '(', ';', '{'])
}

/// Some tokens are wrong in themselves, whatever was expected in their place.
fn of_refused_token(before: &str, rest: &str) -> ErrorCode {
    let number =
        before.rsplit(|c: char| !c.is_ascii_alphanumeric() && c != '.').next().unwrap_or_default();
    let is_number = number.starts_with(|c: char| c.is_ascii_digit());
    let is_directive = rest.strip_prefix('#').is_some_and(|it| it.starts_with(char::is_alphabetic));
    match rest.trim_start().chars().next() {
        _ if ["<<<<<<<", "=======", ">>>>>>>", "|||||||"].iter().any(|it| rest.starts_with(it)) => {
            ConflictMarker
        }
        _ if rest.trim_start().starts_with("valueof ") => ReservedIdentifier,
        Some('x') if number == "0" => HexDigitExpected,
        Some('b') if number == "0" => BinaryDigitExpected,
        Some('.' | 'e') if is_number => DigitExpected,
        Some('%' | '^' | '~' | '\\' | '\'') => InvalidCharacter,
        _ if is_in_angles(before)
            && rest.split([',', '>', ';']).next().is_some_and(|item| item.contains('=')) =>
        {
            InvalidTemplateArgumentName
        }
        Some('@') if !rest.starts_with("@@") => InvalidDecoratorLocation,
        _ if is_directive => InvalidDirectiveLocation,
        _ => TokenExpected,
    }
}
