//! Edits to the base spec, as a unified diff that `git apply` takes.

use std::collections::BTreeMap;

use tsp_unions_documents::diff::unified;
use tsp_unions_overlay::FileEdit;
use tsp_unions_project::{Encoding, FileId, Project, TextEdit};
use tsp_unions_syntax::Span;

use crate::words::ticked;

#[derive(Default)]
pub(crate) struct Patch {
    edits: BTreeMap<FileId, Vec<TextEdit>>,
    /// A file to add: its upstream path and its text.
    pub created: Option<(String, String)>,
}

impl Patch {
    /// The text has `\n` for line ends. Insertions at one offset stay in their order.
    pub fn replace(&mut self, file: FileId, span: Span, text: impl Into<String>) {
        self.edits.entry(file).or_default().push(TextEdit { span, text: text.into() });
    }

    pub fn insert(&mut self, file: FileId, offset: u32, text: impl Into<String>) {
        self.replace(file, Span::empty(offset), text);
    }

    /// The diff, or why there can be none.
    pub fn render(self, project: &Project) -> Result<String, String> {
        let mut diffs = BTreeMap::new();
        for (id, edits) in self.edits {
            let (file, path) = (project.file(id), project.upstream_path(id));
            let mark = match file.encoding {
                _ if !file.document.ast().errors.is_empty() => {
                    return Err(format!("{} has a syntax error", ticked(&path)));
                }
                _ if path.split('/').any(|part| part == "..") => {
                    return Err(format!("{} is outside the spec's folder", ticked(&path)));
                }
                Encoding::Utf8 => "",
                Encoding::Utf8Bom => "\u{FEFF}",
                _ => {
                    return Err(format!(
                        "{} is saved as UTF-16, which git cannot patch as text",
                        ticked(&path)
                    ));
                }
            };
            let edit = FileEdit::new(file.path.to_path_buf(), Some(file.document.clone()), edits);
            let (old, new) =
                (mark.to_owned() + edit.old_text(), mark.to_owned() + &edit.new_text());
            diffs.insert(path.clone(), unified(&path, Some(&old), Some(&new)));
        }
        if let Some((path, text)) = self.created {
            diffs.insert(path.clone(), unified(&path, None, Some(&text)));
        }
        Ok(diffs.into_values().collect())
    }
}
