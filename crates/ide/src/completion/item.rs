//! One entry of the list.

use smol_str::SmolStr;
use tsp_unions_project::TextEdit;
use tsp_unions_semantic::names::{Definition, Names};
use tsp_unions_syntax::Span;

use crate::Kind;
use crate::describe::deprecation;

/// Something that can be typed.
#[derive(Clone, Debug)]
pub struct Item {
    /// What the list shows.
    pub label: SmolStr,
    /// What it is.
    pub kind: ItemKind,
    /// How early it comes.
    pub rank: Rank,
    /// The text to write, if that is not the label.
    pub insert: Option<String>,
    /// The text that it takes the place of, if that is more than what the whole list replaces.
    pub span: Option<Span>,
    /// A few words beside the label.
    pub detail: Option<String>,
    /// The `import` and `using` lines that it brings along.
    pub edits: Vec<TextEdit>,
    /// What to ask [`details`](super::details) about.
    pub definition: Option<Definition>,
    /// Whether it is `#deprecated`.
    pub is_deprecated: bool,
}

/// What an [`Item`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum ItemKind {
    Name(Kind),
    Keyword,
    Literal,
    Rule,
    File,
    Folder,
    Package,
}

/// How early an [`Item`] comes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Rank {
    /// It is what this very place asks for.
    Fitting,
    /// It is in scope.
    Usual,
    /// It needs a `using`, an `import` or its namespace.
    Unimported,
    /// It is unlikely here, such as a decorator for another kind of target.
    Unfitting,
}

impl Item {
    pub(super) fn new(label: impl Into<SmolStr>, kind: ItemKind) -> Self {
        Self {
            label: label.into(),
            kind,
            rank: Rank::Usual,
            insert: None,
            span: None,
            detail: None,
            edits: Vec::new(),
            definition: None,
            is_deprecated: false,
        }
    }

    /// The item for a definition, given its name and how that has to be written here.
    pub(super) fn named(
        names: &Names<'_>,
        definition: Definition,
        name: &str,
        written: String,
    ) -> Self {
        Self {
            definition: Some(definition),
            is_deprecated: deprecation(names, definition).is_some(),
            ..Self::new(name, ItemKind::Name(Kind::of(names, definition))).writing(written)
        }
    }

    pub(super) fn writing(self, text: String) -> Self {
        Self { insert: (text != self.label).then_some(text), ..self }
    }

    pub(super) fn fitting(self) -> Self {
        Self { rank: Rank::Fitting, ..self }
    }
}
