//! Leads from the text that tree-sitter was given back to the file.

use crate::Span;

/// The part of a file that a tree was parsed from, and what was added to complete it.
#[derive(Clone, Copy)]
pub(crate) struct Window<'a> {
    pub span: Span,
    /// In order. Anything after the window's own text counts as added too.
    pub added: &'a [Addition],
}

/// Something in the parsed text that is not in the file.
#[derive(Clone, Copy)]
pub(crate) struct Addition {
    pub span: Span,
    /// The length of this addition and all before it.
    pub total: u32,
}

impl Window<'_> {
    /// Where a span of the parsed text is in the file, and whether some of it was added.
    #[inline]
    pub fn locate(self, parsed: Span) -> (Span, bool) {
        let in_file = |offset: u32| {
            let before = &self.added[..self.added.partition_point(|it| it.span.start < offset)];
            let added = before.last().map_or(0, |it| it.total - it.span.end.saturating_sub(offset));
            self.span.end.min(self.span.start + offset - added)
        };
        let span = Span::new(in_file(parsed.start), in_file(parsed.end));
        (span, span.len() < parsed.len())
    }
}
