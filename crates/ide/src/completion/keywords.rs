//! The keywords that can stand at a place, and the directives.

use tsp_unions_syntax::Lexeme;

use super::{Item, ItemKind, Request, strings};
use crate::typing::{Bracket, Typing};

const DECLARATIONS: [&str; 12] = [
    "alias",
    "const",
    "dec",
    "enum",
    "extern",
    "fn",
    "interface",
    "model",
    "namespace",
    "op",
    "scalar",
    "union",
];

/// The keywords that start a statement or a member, or that go on with the head of a declaration.
pub fn add_by_place(typing: &Typing<'_>, items: &mut Vec<Item>) {
    let frame = typing.frame();
    let before_name = frame.back(1 + usize::from(frame.back(0) == ">"));
    let starts_item = frame.item.is_empty() || typing.starts_line;
    let words: &[&str] = match (frame.bracket, before_name, frame.back(0)) {
        (Bracket::Statements, _, "extern") => &["dec", "fn"],
        (Bracket::Statements, _, "auto") => &["dec"],
        (Bracket::Statements, _, "internal") => &DECLARATIONS,
        (_, "model", _) => &["extends", "is"],
        (_, "scalar" | "interface" | "union", _) => &["extends"],
        (_, "op", _) => &["is"],
        (Bracket::Interface, ..) if frame.names_operation() => &["is"],
        (Bracket::TemplateParameters, ..) if frame.item.len() == 1 => &["extends"],
        (Bracket::Interface, ..) if starts_item => &["op"],
        (Bracket::Scalar, ..) if starts_item => &["init"],
        (Bracket::Statements, ..) if starts_item => {
            add(&["auto", "internal", "using"], items);
            add(if typing.frames.len() == 1 { &["import"] } else { &[] }, items);
            &DECLARATIONS
        }
        _ => &[],
    };
    add(words, items);
}

/// The keywords that can start a type or a value.
pub fn add_in_expression(typing: &Typing<'_>, items: &mut Vec<Item>) {
    add(&["false", "never", "true", "typeof", "unknown", "void"], items);
    let is_in_signature = typing.frames[0].item.iter().any(|it| matches!(it.text, "dec" | "fn"));
    if is_in_signature || typing.frames.iter().any(|it| it.bracket == Bracket::TemplateParameters) {
        add(&["valueof"], items);
    }
}

/// What can follow a `#` and the tokens after it.
pub fn add_directives(request: &Request<'_>, typed: &[Lexeme<'_>], items: &mut Vec<Item>) {
    match typed {
        // After anything else, it is the start of `#{` or `#[`.
        [] if request.typing.frame().item.len() == 1
            && takes_directives(request.typing.frame().bracket) =>
        {
            add(&["deprecated", "suppress"], items);
        }
        [name] if name.text == "suppress" => {
            let rules = strings::rules(request).into_iter();
            items.extend(rules.map(|rule| {
                let quoted = tsp_unions_syntax::quote_string(&rule.label);
                rule.writing(quoted)
            }));
        }
        _ => {}
    }
}

fn takes_directives(bracket: Bracket) -> bool {
    use Bracket::*;
    matches!(bracket, Statements | Model | Enum | Union | Interface | Scalar | Parameters)
}

fn add(words: &[&'static str], items: &mut Vec<Item>) {
    items.extend(words.iter().map(|&word| Item::new(word, ItemKind::Keyword)));
}
