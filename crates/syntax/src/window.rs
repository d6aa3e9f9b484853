//! Leads from the text that tree-sitter was given back to the file.

use crate::Span;

/// The part of a file that a tree was parsed from, and what was added to complete it.
#[derive(Clone, Copy)]
pub(crate) struct Window<'a> {
    pub span: Span,
    /// Where the parsed text has something that the file does not, in order. Anything after the
    /// window's own text counts as added too.
    pub added: &'a [Span],
}

impl Window<'_> {
    /// A whole file, parsed as it is.
    pub fn whole(text: &str) -> Self {
        Self { span: Span::new(0, text.len() as u32), added: &[] }
    }

    /// Where a range of the parsed text is in the file, and whether some of it was added.
    #[inline]
    pub fn locate(self, start: u32, end: u32) -> (Span, bool) {
        let in_file = |offset: u32| {
            if self.added.is_empty() {
                return self.span.end.min(self.span.start + offset);
            }
            let added = self.added.iter().map(|it| it.end.min(offset).saturating_sub(it.start));
            self.span.end.min(self.span.start + offset - added.sum::<u32>())
        };
        let span = Span::new(in_file(start), in_file(end));
        (span, span.len() < end - start)
    }
}
