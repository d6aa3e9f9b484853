//! Has the formatter lay out the declarations that a diff adds.

use tsp_unions_format::{Options, format};

/// `header { members }`, not yet laid out. Each member is whole lines.
pub(crate) fn model(header: &str, members: &[String]) -> String {
    format!("{header} {{\n{}}}", members.concat())
}

/// Declarations as `tsp format` writes them in a place with this indentation. The first line is not
/// indented, and the last has no line end.
pub(crate) fn formatted(declarations: &str, indent: &str) -> String {
    let mut options = Options::default();
    options.width = options.width.saturating_sub(indent.len().try_into().unwrap_or(u16::MAX));
    // Text that is copied from the spec may hold a comment that the formatter will not move.
    let text = format(declarations, options).unwrap_or_else(|_| declarations.to_owned());
    let lines = text.trim_end().split('\n').enumerate().map(|(index, line)| {
        if index == 0 || line.is_empty() { line.to_owned() } else { format!("{indent}{line}") }
    });
    lines.collect::<Vec<_>>().join("\n")
}
