//! Edits to the base, as a unified diff that `git apply` takes.

use std::collections::BTreeMap;

use similar::{Algorithm, ChangeTag, capture_diff, group_diff_ops};
use tsp_unions_overlay::FileEdit;
use tsp_unions_project::{Encoding, FileId, Project, TextEdit};
use tsp_unions_syntax::Span;

use crate::words::ticked;

const CONTEXT: usize = 3;

/// The lines around the edits that are compared, so that a hunk can shift and keep its context.
const MARGIN: usize = 100;

#[derive(Default)]
pub(super) struct Patch {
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
            diffs.insert(path.clone(), unified(&label("a", &path), &label("b", &path), &old, &new));
        }
        if let Some((path, text)) = self.created {
            diffs.insert(path.clone(), unified("/dev/null", &label("b", &path), "", &text));
        }
        Ok(diffs.into_values().collect())
    }
}

/// It has no `diff --git` line, which would make git skip it in silence below the top of a repository.
fn unified(old_label: &str, new_label: &str, old: &str, new: &str) -> String {
    // For git, only LF ends a line.
    let [old, new] = [old, new].map(|text| text.split_inclusive('\n').collect::<Vec<_>>());
    let mut diff = format!("--- {old_label}\n+++ {new_label}\n");
    // Most of a long file is far from any edit, and need not be compared line by line.
    let head = old.iter().zip(&new).take_while(|(a, b)| a == b).count().saturating_sub(MARGIN);
    let tail = old[head..]
        .iter()
        .rev()
        .zip(new[head..].iter().rev())
        .take_while(|(a, b)| a == b)
        .count()
        .saturating_sub(MARGIN);
    let operations = capture_diff(
        Algorithm::Patience,
        &old,
        head..old.len() - tail,
        &new,
        head..new.len() - tail,
    );
    for hunk in group_diff_ops(operations, CONTEXT) {
        diff += &format!("{}\n", similar::udiff::UnifiedHunkHeader::new(&hunk));
        for change in hunk.iter().flat_map(|operation| operation.iter_changes(&old, &new)) {
            diff.push(match change.tag() {
                ChangeTag::Equal => ' ',
                ChangeTag::Delete => '-',
                ChangeTag::Insert => '+',
            });
            diff += change.value();
            diff += if change.value().ends_with('\n') {
                ""
            } else {
                "\n\\ No newline at end of file\n"
            };
        }
    }
    diff
}

/// A path as git spells it in a header.
fn label(side: &str, path: &str) -> String {
    let is_special = |c: char| c.is_ascii_control() || matches!(c, '"' | '\\');
    if !path.contains(is_special) {
        return format!("{side}/{path}{}", if path.contains(' ') { "\t" } else { "" });
    }
    let escape =
        |c: char| if is_special(c) { format!("\\{:03o}", u32::from(c)) } else { c.to_string() };
    format!("\"{side}/{}\"", path.chars().map(escape).collect::<String>())
}
