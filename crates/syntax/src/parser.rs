//! Parses a file, from scratch or after an edit.

use std::sync::Arc;

use tree_sitter::Tree;

use crate::Span;
use crate::ast::{Ast, ErrorKind, SyntaxError};
use crate::engine::{difference, tree_of};
use crate::lower::{File, lower};
use crate::recover::recover;
use crate::tree::Outline;
use crate::window::Window;

/// The size in bytes of the largest text that is parsed.
pub const MAX_SIZE: usize = 16 << 20;

/// How deep namespaces, types and values may nest.
pub const MAX_NESTING: usize = 256;

/// Parses a whole file. Broken code is normal input: its sound parts are kept.
pub fn parse(text: &str) -> Ast {
    parse_with(text, None, None).0
}

/// Parses one version of a file after another, each time only where it has changed.
#[derive(Debug, Default)]
pub struct Reparser {
    last: Option<(Arc<str>, Tree)>,
}

impl Reparser {
    /// The same as [`parse`], and faster the more the text is like the one before.
    pub fn parse(&mut self, text: &Arc<str>) -> Ast {
        if let Some((before, tree)) = &mut self.last {
            tree.edit(&difference(before.as_bytes(), text.as_bytes()));
            *before = text.clone();
        }
        let (ast, tree) = parse_with(text, self.last.as_ref().map(|(_, tree)| tree), None);
        if let Some(tree) = tree {
            self.last = Some((text.clone(), tree));
        }
        ast
    }
}

/// The errors of a file, and the nodes for its lossless tree.
pub(crate) fn parse_outlined(text: &str) -> (Vec<SyntaxError>, Outline) {
    let mut outline = Outline::default();
    (parse_with(text, None, Some(&mut outline)).0.errors, outline)
}

fn parse_with(
    text: &str,
    old: Option<&Tree>,
    outline: Option<&mut Outline>,
) -> (Ast, Option<Tree>) {
    if text.len() > MAX_SIZE {
        let mut file = File::new("");
        let message = format!("The file is larger than the limit of {} MiB.", MAX_SIZE >> 20);
        file.error(ErrorKind::Limit, message, Span::default());
        return (file.finish(), None);
    }
    let tree = tree_of(text, old);
    let ast = match &tree {
        Some(tree) if !tree.root_node().has_error() => {
            if let Some(outline) = outline {
                outline.add(tree.root_node(), Window::whole(text));
            }
            lower(text, tree)
        }
        _ => recover(text, tree.as_ref(), outline),
    };
    (ast, tree)
}
