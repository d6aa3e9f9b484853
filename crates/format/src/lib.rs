//! Formats one TypeSpec file as `tsp format` does.
//! Knows only syntax: nothing of other files, of the disk, or of what names mean.
//!
//! ```
//! use tsp_unions_format::{Options, format};
//!
//! let text = format("model Pet{kind:\"cat\"|\"dog\"}", Options::default()).unwrap();
//! assert_eq!(text, "model Pet {\n  kind: \"cat\" | \"dog\";\n}\n");
//! ```

mod comments;
mod layout;
mod lines;
mod parts;
mod print;
mod render;
mod verify;
mod width;

use std::borrow::Cow;

use tsp_unions_syntax::ast::SyntaxError;
use tsp_unions_syntax::tree::SyntaxTree;

use crate::parts::Parts;
use crate::print::{Care, print};
use crate::render::render;
use crate::verify::says_the_same;

/// Formats a text. A byte order mark stays, and every line ends as the first one does.
pub fn format(text: &str, options: Options) -> Result<String, Error> {
    let (mark, body) = text.split_at(if text.starts_with('\u{feff}') { 3 } else { 0 });
    let line_end = match body.find(['\r', '\n']).map(|index| &body.as_bytes()[index..]) {
        Some([b'\r', b'\n', ..]) => "\r\n",
        Some([b'\r', ..]) => "\r",
        _ => "\n",
    };
    let plain: Cow<str> = match body.contains('\r') {
        true => body.replace("\r\n", "\n").replace('\r', "\n").into(),
        false => body.into(),
    };
    let tree = SyntaxTree::parse(&*plain);
    if !tree.errors().is_empty() {
        // The offsets must be those of the text as it was given.
        let error = tsp_unions_syntax::parse(text).errors.into_iter().next();
        return Err(error.map_or(Error::WouldChangeMeaning, Error::Syntax));
    }
    let parts = Parts::new(&tree);
    for care in [Care::Usual, Care::Parentheses, Care::Comments] {
        let formatted = render(&print(&parts, care), options);
        if formatted == plain || says_the_same(&parts, &formatted) {
            return Ok(match (mark, line_end) {
                ("", "\n") => formatted,
                _ => format!("{mark}{}", formatted.replace('\n', line_end)),
            });
        }
    }
    Err(Error::WouldChangeMeaning)
}

/// The width and the indentation. The default is that of `tsp format`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// The columns that a line should fit in.
    pub width: u16,
    /// The columns of one level of indentation.
    pub indent: u8,
    /// Whether to indent with tabs.
    pub use_tabs: bool,
}

impl Options {
    /// The default, with whatever is given in its place.
    pub fn new(width: Option<u16>, indent: Option<u8>, use_tabs: Option<bool>) -> Self {
        Self {
            width: width.unwrap_or(80),
            indent: indent.unwrap_or(2),
            use_tabs: use_tabs.unwrap_or(false),
        }
    }
}

impl Default for Options {
    fn default() -> Self {
        Self::new(None, None, None)
    }
}

/// Why a text was not formatted.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Its first syntax error, or a limit that it passes.
    #[error("{}", .0.message)]
    Syntax(SyntaxError),
    /// The result would not have had the same code and comments.
    #[error("Formatting would change its meaning. Look for a comment in an unusual place.")]
    WouldChangeMeaning,
}
