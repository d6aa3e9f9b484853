//! Lays out code that a program has written, for a place inside a file.
//!
//! The code may come with no white space but what it needs, and with each decorator on a line of
//! its own if it is to stay there. Unlike [`format`](crate::format), these functions do not parse
//! their result to check it, so the code should have no comments other than doc comments.
//!
//! ```
//! use tsp_unions_format::generated;
//!
//! let text = generated::statements("model Pet{name:string}", 1).unwrap();
//! assert_eq!(text, "  model Pet {\n    name: string;\n  }\n");
//! assert_eq!(generated::members("union", "a:b,c", 1).unwrap(), "  a: b,\n  c,\n");
//! ```

use crate::parts::Parts;
use crate::print::{Care, print};
use crate::render::render_at;
use crate::settle::Reading;
use crate::{Error, Options, parse};

/// The lines of some statements that stand inside `depth` pairs of braces.
pub fn statements(text: &str, depth: usize) -> Result<String, Error> {
    let (tree, _) = parse(text)?;
    let layout = print(&Parts::new(&tree), Care::Usual, Reading::Written);
    Ok(render_at(&layout, Options::default(), depth))
}

/// The same for members of a `model`, `union` or `enum`, whose own braces count towards `depth`.
pub fn members(keyword: &str, text: &str, depth: usize) -> Result<String, Error> {
    let whole = statements(&format!("{keyword} A {{\n{text}\n}}"), depth.saturating_sub(1))?;
    let mut lines = whole.split_inclusive('\n');
    lines.next();
    lines.next_back();
    Ok(lines.collect())
}
