//! Where to look after a fix.

use tsp_unions_documents::Document;
use tsp_unions_lint::FileEdit;
use tsp_unions_syntax::Span;

use super::folder::is_csharp;

/// For each file that gains text, its new text and what is new in it. Augments come first, then
/// types, then whatever else.
pub fn new_lines(edits: &[FileEdit]) -> Vec<(&FileEdit, Document, Span)> {
    let found = edits.iter().filter_map(|file| {
        let (text, added) = (file.new_text(), added(file));
        let after =
            if is_csharp(&file.path) { Document::unparsed(text) } else { Document::new(text) };
        let ast = after.ast();
        // Only the statements of one edit are taken, since the text between two edits is old.
        let new_among = |statements: Vec<Span>| {
            added.iter().find_map(|added| {
                statements.iter().copied().filter(|&span| added.contains(span)).reduce(Span::cover)
            })
        };
        let alternates = ast.augments.iter().filter(|augment| {
            augment.decorator.path.0.last().is_some_and(|last| last.name.text == "alternateType")
        });
        let candidates = [
            new_among(alternates.map(|augment| augment.span).collect()),
            new_among(ast.decls.values().map(|decl| decl.span).collect()),
            added.last().copied(),
        ];
        let (rank, span) = (0..).zip(candidates).find_map(|(rank, span)| Some((rank, span?)))?;
        Some((rank, (file, after, span)))
    });
    let mut found: Vec<(u8, _)> = found.collect();
    found.sort_by_key(|(rank, _)| *rank);
    found.into_iter().map(|(_, found)| found).collect()
}

/// The text that each edit adds, without blanks around it, in the text after them all.
fn added(file: &FileEdit) -> Vec<Span> {
    let (mut spans, mut old_end, mut new_end) = (Vec::new(), 0, 0);
    for edit in &file.edits {
        let start = new_end + edit.span.start.saturating_sub(old_end);
        (old_end, new_end) = (edit.span.end, start + edit.text.len() as u32);
        let start = new_end - edit.text.trim_start().len() as u32;
        spans.push(Span::new(start, start + edit.text.trim().len() as u32));
    }
    spans.retain(|span| !span.is_empty());
    spans
}
