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
pub mod generated;
mod layout;
mod lines;
mod parts;
mod print;
mod render;
mod settle;
mod verify;
mod width;

use tsp_unions_syntax::ast::SyntaxError;
use tsp_unions_syntax::tree::SyntaxTree;

use crate::settle::{is_settled, settle};

/// Formats a text. A byte order mark stays, and every line ends as the first one does.
///
/// Formatting the result changes nothing.
pub fn format(text: &str, options: Options) -> Result<String, Error> {
    let (tree, form) = parse(text)?;
    Ok(form.apply(settle(tree, options)?))
}

/// Whether [`format()`] would leave a text as it is. This is faster where it would not.
pub fn is_formatted(text: &str, options: Options) -> Result<bool, Error> {
    let (tree, form) = parse(text)?;
    let has_its_form = form.apply(tree.root().text().to_owned()) == text;
    Ok(has_its_form && is_settled(tree, options)?)
}

/// The tree of a text with LF for its line ends and no byte order mark.
fn parse(text: &str) -> Result<(SyntaxTree, Form), Error> {
    let body = text.strip_prefix('\u{feff}').unwrap_or(text);
    let line_end = match body.find(['\r', '\n']).map(|index| &body.as_bytes()[index..]) {
        Some([b'\r', b'\n', ..]) => "\r\n",
        Some([b'\r', ..]) => "\r",
        _ => "\n",
    };
    let tree = match body.contains('\r') {
        true => SyntaxTree::parse(body.replace("\r\n", "\n").replace('\r', "\n")),
        false => SyntaxTree::parse(body),
    };
    if !tree.errors().is_empty() {
        // The offsets must be those of the text as it was given.
        let error = tsp_unions_syntax::parse(text).errors.into_iter().next();
        return Err(error.map_or(Error::WouldChangeMeaning, Error::Syntax));
    }
    Ok((tree, Form { has_mark: body.len() < text.len(), line_end }))
}

/// What [`parse`] has taken from a text.
struct Form {
    has_mark: bool,
    line_end: &'static str,
}

impl Form {
    fn apply(&self, mut text: String) -> String {
        if self.has_mark {
            text.insert(0, '\u{feff}');
        }
        if self.line_end == "\n" { text } else { text.replace('\n', self.line_end) }
    }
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
    /// Each layout would be changed again by the next.
    #[error("Its layout never settles. Look for a comment in an unusual place.")]
    NeverSettles,
}
