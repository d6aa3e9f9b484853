//! Finds the uses of a name by looking for its text, and resolving only what is found.

use memchr::memmem;
use tsp_unions_project::FileId;
use tsp_unions_syntax::Span;

use super::{Definition, Names, Occurrence};

impl Names<'_> {
    /// The name that a cursor is in or next to.
    pub fn at(&self, file: FileId, offset: u32) -> Option<Occurrence> {
        self.occurrences(file, &|span| span.touches(offset)).pop()
    }

    /// Every name in a part of a file, in order.
    pub fn within(&self, file: FileId, part: Span) -> Vec<Occurrence> {
        self.occurrences(file, &|span| span.start <= part.end && part.start <= span.end)
    }

    /// Each place in a file where a name is written, whatever it means there, in order.
    pub fn spelled(&self, file: FileId, name: &str) -> Vec<Occurrence> {
        let text = self.program.project().file(file).document.text();
        // Any other name can be written in several ways, with escapes or with combining marks.
        let is_plain = name.bytes().all(|it| it.is_ascii_graphic() && !b"\\`\"$@".contains(&it));
        let mut found = if is_plain && !name.is_empty() {
            let starts: Vec<_> = memmem::find_iter(text.as_bytes(), name).collect();
            let holds_one = |span: Span| {
                let next = starts.partition_point(|&start| start < span.start as usize);
                starts.get(next).is_some_and(|&start| start < span.end as usize)
            };
            if starts.is_empty() { Vec::new() } else { self.occurrences(file, &holds_one) }
        } else {
            self.occurrences(file, &|_| true)
        };
        found.retain(|occurrence| occurrence.name.text == name);
        found
    }

    /// The names in a file that declare or refer to any of some definitions of one name, in order.
    pub fn uses_in(&self, file: FileId, definitions: &[Definition]) -> Vec<Occurrence> {
        let name = definitions.first().and_then(|&first| self.name(first));
        let mut found = name.map(|name| self.spelled(file, name)).unwrap_or_default();
        found.retain(|found| found.definitions.iter().any(|it| definitions.contains(it)));
        found
    }
}
