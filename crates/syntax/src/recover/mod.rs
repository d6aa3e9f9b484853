//! Files with syntax errors.

use tree_sitter::Tree;

use crate::Span;
use crate::ast::{Ast, ErrorKind};
use crate::lower::File;

pub(crate) fn recover(text: &str, tree: Option<&Tree>) -> Ast {
    let mut file = File::new(text);
    let mut span = Span::default();
    if let Some(tree) = tree {
        let mut lower = file.lower(tree, Span::new(0, text.len() as u32));
        for statement in &lower.statements() {
            lower.statement(statement);
        }
        let mut node = tree.root_node();
        while let Some(child) = node.children(&mut node.walk()).find(|child| child.has_error()) {
            node = child;
        }
        span = Span::new(node.start_byte() as u32, node.end_byte() as u32);
    }
    file.error(ErrorKind::Invalid, "Unexpected text.", span);
    file.finish()
}
