//! Finds a layout that formatting again would not change.
//!
//! The official formatter does not always stop at its own output. It takes the line ends that it
//! wrote for the author's, so a second run may add empty lines or move a comment. Here such output
//! counts as formatted where it can be recognised, and is laid out again where it cannot.

use tsp_unions_syntax::tree::{Kind, SyntaxTree};

use crate::parts::{Parts, Role};
use crate::print::{Care, print};
use crate::render::render;
use crate::verify::says_the_same;
use crate::{Error, Options};

/// How often a text is laid out before it counts as one that never settles.
const MAX_ROUNDS: usize = 64;

/// Whose the line ends of a text are taken to be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Reading {
    /// The author's, as the official formatter always takes them.
    Written,
    /// A formatter's. This serves only to see whether the text comes out as it is.
    Printed,
}

pub(crate) fn settle(mut tree: SyntaxTree, options: Options) -> Result<String, Error> {
    let mut seen: Vec<String> = Vec::new();
    while seen.len() < MAX_ROUNDS {
        let text = tree.root().text().to_owned();
        // Some comments change places for ever. Each text of such a circle leads to the same one.
        if let Some(start) = seen.iter().position(|earlier| *earlier == text) {
            return Ok(seen.drain(start..).min().unwrap_or(text));
        }
        match lay_out(&tree, options)? {
            Some(changed) => tree = changed,
            None => return Ok(text),
        }
        seen.push(text);
    }
    Err(Error::NeverSettles)
}

/// Whether [`settle`] would give a text back as it is.
pub(crate) fn is_settled(tree: SyntaxTree, options: Options) -> Result<bool, Error> {
    let parts = Parts::new(&tree);
    let result = render(&print(&parts, Care::Usual, Reading::Printed), options);
    if result == parts.text {
        return Ok(true);
    }
    let (new, old) = (result.bytes(), parts.text.bytes());
    let first = new.clone().zip(old.clone()).take_while(|(new, old)| new == old).count();
    let same_end = new.rev().zip(old.rev()).take_while(|(new, old)| new == old).count();
    let last = parts.text.len().checked_sub(same_end + 1);
    if [first].into_iter().chain(last).any(|offset| has_one_layout(&parts, offset as u32)) {
        return Ok(false);
    }
    let text = parts.text.to_owned();
    Ok(settle(tree, options)? == text)
}

/// Whether an offset is in a statement that holds no parentheses and no comments, or in the white
/// space before one. Only those depend on the care that is taken, or can move in a circle.
fn has_one_layout(parts: &Parts, offset: u32) -> bool {
    let mut parent = &parts.file;
    let statement = loop {
        let index = parent.children.partition_point(|child| child.span.end <= offset);
        match parent.children.get(index).filter(|child| child.role == Role::Item) {
            Some(child) if child.kind == Kind::Namespace => parent = child,
            Some(child) => break child,
            None => return false,
        }
    };
    let start = offset.min(statement.span.start);
    let comment = parts.comments.get(parts.comments.partition_point(|it| it.end <= start));
    comment.is_none_or(|comment| comment.start >= statement.span.end)
        && statement.syntax.descendants().all(|node| node.kind() != Kind::Parenthesized)
}

/// What one run of the official formatter makes of a text. `None` if the text is formatted.
fn lay_out(tree: &SyntaxTree, options: Options) -> Result<Option<SyntaxTree>, Error> {
    let parts = Parts::new(tree);
    let layout = |care, reading| render(&print(&parts, care, reading), options);
    for care in [Care::Usual, Care::Parentheses, Care::Comments] {
        let result = layout(care, Reading::Written);
        if result == parts.text || layout(care, Reading::Printed) == parts.text {
            return Ok(None);
        }
        let result = SyntaxTree::parse(result);
        if says_the_same(&parts, &result) {
            return Ok(Some(result));
        }
    }
    Err(Error::WouldChangeMeaning)
}
