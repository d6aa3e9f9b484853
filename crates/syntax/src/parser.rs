//! Parses a file, one statement after another.

use crate::Span;
use crate::abridge::Abridged;
use crate::ast::{Ast, ErrorKind, SyntaxError};
use crate::engine::tree_of;
use crate::lower::File;
use crate::recover::Reader;
use crate::reparse::Kept;
use crate::tree::Outline;
use crate::whole::Whole;

/// The size in bytes of the largest text that is parsed.
pub const MAX_SIZE: usize = 16 << 20;

/// How deep namespaces, types and values may nest.
pub const MAX_NESTING: usize = 256;

/// Parses a whole file. Broken code is normal input: its sound parts are kept.
pub fn parse(text: &str) -> Ast {
    parse_with(text, None, None, None).0
}

/// The errors of a file, and the nodes for its lossless tree.
pub(crate) fn parse_outlined(text: &str) -> (Vec<SyntaxError>, Outline) {
    let mut outline = Outline::default();
    (parse_with(text, Some(&mut outline), None, None).0.errors, outline)
}

/// Also adds the nodes to an outline, and uses what is left of an earlier parse, if given any.
pub(crate) fn parse_with(
    text: &str,
    outline: Option<&mut Outline>,
    old: Option<&tree_sitter::Tree>,
    mut kept: Option<&mut Kept>,
) -> (Ast, Option<tree_sitter::Tree>) {
    if text.len() > MAX_SIZE {
        let mut file = File::new("");
        let message = format!("The file is larger than the limit of {} MiB.", MAX_SIZE >> 20);
        file.error(ErrorKind::Limit, message, Span::default());
        return (file.finish(), None);
    }
    // A tree that is to be edited needs the text's own offsets.
    let abridged = kept.is_none().then(|| Abridged::new(text));
    let whole = tree_of(abridged.as_ref().map_or(text, |short| &short.text), old);
    let mut reader = Reader::new(text, Whole::new(whole.as_ref(), abridged.as_ref()), outline);
    loop {
        let start = reader.end();
        if reader.expects_sound() {
            if let Some(tree) = kept.as_mut().and_then(|kept| kept.after(start)) {
                reader.add(tree);
                continue;
            }
            if let Some(tree) = reader.sound_statement() {
                let known = reader.error_count();
                reader.add(&tree);
                // Of a faulty statement, tree-sitter and the scanner may make different things.
                if let Some(kept) = kept.as_mut().filter(|_| reader.error_count() == known) {
                    kept.add(start, tree);
                }
                continue;
            }
        }
        if !reader.recover() {
            return (reader.finish(), whole);
        }
    }
}
