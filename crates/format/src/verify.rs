//! Checks a result before it replaces the text that it was made from.

use std::borrow::Cow;

use tsp_unions_syntax::tree::{Kind, SyntaxTree};
use tsp_unions_syntax::{name_value, quote_name, string_value};

use crate::parts::{Part, Parts, Role, with_stack};

/// Whether a text parses, and has the same code and as much comment as the original.
pub(crate) fn says_the_same(original: &Parts, tree: &SyntaxTree) -> bool {
    if !tree.errors().is_empty() {
        return false;
    }
    let new = Parts::new(tree);
    comment_size(original) == comment_size(&new) && is_same(&original.file, &new.file)
}

/// The characters of all comments, without white space and stars.
fn comment_size(parts: &Parts) -> usize {
    let comments = parts.file.syntax.tokens().filter(|token| token.kind().is_trivia());
    let characters = comments.flat_map(|token| token.text().chars());
    characters.filter(|&it| it != '*' && it != '\u{feff}' && !it.is_whitespace()).count()
}

fn is_same(old: &Part, new: &Part) -> bool {
    let (old, new) = (unwrapped(old), unwrapped(new));
    if old.syntax.is_token() {
        return new.syntax.is_token() && value(old) == value(new);
    }
    let (old_children, new_children) = (code(old), code(new));
    let is_same_child = |(a, b): (&&Part, &&Part)| a.role == b.role && with_stack(|| is_same(a, b));
    old.kind == new.kind
        && old_children.len() == new_children.len()
        && old_children.iter().zip(&new_children).all(is_same_child)
}

/// A name in parentheses is that name.
fn unwrapped<'p, 'a>(part: &'p Part<'a>) -> &'p Part<'a> {
    match (part.kind, &*part.children) {
        (Kind::TemplateInstance, [name]) => unwrapped(name),
        _ => part,
    }
}

fn value<'a>(token: &Part<'a>) -> Cow<'a, str> {
    let written = token.syntax.text();
    match token.kind {
        // A string may have become a name, and those are normalised.
        Kind::String if token.role == Role::Name => {
            name_value(&quote_name(&string_value(written))).into()
        }
        Kind::String => string_value(written).into(),
        Kind::Identifier => name_value(written).into(),
        _ => written.into(),
    }
}

/// The children of a part in the order in which they are printed, without doc comments. A union in
/// a union counts as its options, and so does an intersection in an intersection.
fn code<'p, 'a>(part: &'p Part<'a>) -> Vec<&'p Part<'a>> {
    let is_chain = matches!(part.kind, Kind::UnionType | Kind::IntersectionType);
    let mut children = Vec::with_capacity(part.children.len());
    for child in part.children.iter().filter(|child| child.role != Role::Doc) {
        match is_chain && child.kind == part.kind {
            true => children.extend(code(child)),
            false => children.push(child),
        }
    }
    children.sort_by_key(|child| child.role);
    children
}
