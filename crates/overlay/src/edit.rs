use std::path::PathBuf;
use std::sync::Arc;

use tsp_unions_documents::Document;
use tsp_unions_project::{FileId, Project, TextEdit};
use tsp_unions_syntax::Span;

/// The changes to one file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FileEdit {
    /// Absolute and normalised.
    pub path: PathBuf,
    /// The text that the edits apply to; `None` if the file has to be created.
    pub before: Option<Arc<Document>>,
    /// In order, and not overlapping. Their line ends are the file's.
    pub edits: Vec<TextEdit>,
    /// Whether the file is to be deleted. Its edits then empty it, for a caller that cannot delete.
    pub is_removal: bool,
}

impl FileEdit {
    /// Edits to a text, given with `\n` for line ends. Those at one offset stay in their order.
    pub fn new(path: PathBuf, before: Option<Arc<Document>>, mut edits: Vec<TextEdit>) -> Self {
        let line_end = before.as_ref().map_or("\n", |document| document.line_end());
        edits.sort_by_key(|edit| edit.span);
        let mut merged: Vec<TextEdit> = Vec::new();
        for TextEdit { span, text } in edits {
            let text = text.replace("\r\n", "\n").replace('\n', line_end);
            match merged.last_mut() {
                Some(last) if last.span.end == span.start => {
                    (last.span.end, last.text) = (span.end, last.text.clone() + &text)
                }
                _ => merged.push(TextEdit { span, text }),
            }
        }
        Self { path, before, edits: merged, is_removal: false }
    }

    /// One replacement in a file of a project.
    pub fn replace(project: &Project, file: FileId, span: Span, text: impl Into<String>) -> Self {
        let file = project.file(file);
        Self::new(
            file.path.to_path_buf(),
            Some(file.document.clone()),
            vec![TextEdit { span, text: text.into() }],
        )
    }

    /// The whole new text of a file that is not TypeSpec.
    pub fn whole(path: PathBuf, before: Option<&str>, text: &str) -> Self {
        let span = Span::new(0, before.map_or(0, str::len) as u32);
        let before = before.map(|text| Arc::new(Document::unparsed(text)));
        Self::new(path, before, vec![TextEdit { span, text: text.to_owned() }])
    }

    /// The deletion of a file that is not TypeSpec.
    pub fn removal(path: PathBuf, before: &str) -> Self {
        Self { is_removal: true, ..Self::whole(path, Some(before), "") }
    }

    /// The text of the file before the edits; empty for a new one.
    pub fn old_text(&self) -> &str {
        self.before.as_ref().map_or("", |document| document.text())
    }

    /// The text of the file after the edits.
    pub fn new_text(&self) -> String {
        let (old, mut new, mut done) = (self.old_text(), String::new(), 0);
        for edit in &self.edits {
            new += old.get(done..edit.span.start as usize).unwrap_or_default();
            new += &edit.text;
            done = done.max(edit.span.end as usize);
        }
        new + old.get(done..).unwrap_or_default()
    }

    /// Takes on further edits of the same text, unless one of them touches one of its own.
    pub fn merge(&mut self, other: &Self) -> bool {
        let touches = |a: &TextEdit| {
            other.edits.iter().any(|b| a.span.start <= b.span.end && b.span.start <= a.span.end)
        };
        if self.edits.iter().any(touches) {
            return false;
        }
        self.edits.extend(other.edits.iter().cloned());
        self.edits.sort_by_key(|edit| edit.span);
        true
    }
}
