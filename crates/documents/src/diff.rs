//! The difference between two texts, line by line: as a patch, and as edits.

use similar::udiff::UnifiedHunkHeader;
use similar::{Algorithm, ChangeTag, DiffOp, DiffTag, capture_diff, group_diff_ops};
use tsp_unions_syntax::Span;

/// How many unchanged lines a hunk shows on each side.
const CONTEXT: usize = 3;

/// How many lines around the changes are compared, so that a hunk can shift and keep its context.
const MARGIN: usize = 100;

/// A unified diff of one file, which `git apply` takes. A text is `None` if the file does not exist
/// on that side. The diff of equal texts is empty.
pub fn unified(path: &str, old: Option<&str>, new: Option<&str>) -> String {
    let name = |side, text: Option<&str>| text.map_or("/dev/null".into(), |_| label(side, path));
    // A `diff --git` line would make git skip the file in silence below the top of a repository.
    let mut diff = format!("--- {}\n+++ {}\n", name("a", old), name("b", new));
    let [old, new] = [old, new].map(|text| lines(text.unwrap_or_default()));
    if old == new {
        return String::new();
    }
    for hunk in group_diff_ops(compare(&old, &new), CONTEXT) {
        diff += &format!("{}\n", UnifiedHunkHeader::new(&hunk));
        for change in hunk.iter().flat_map(|operation| operation.iter_changes(&old, &new)) {
            diff.push(match change.tag() {
                ChangeTag::Equal => ' ',
                ChangeTag::Delete => '-',
                ChangeTag::Insert => '+',
            });
            diff += change.value();
            if !change.value().ends_with('\n') {
                diff += "\n\\ No newline at end of file\n";
            }
        }
    }
    diff
}

/// Each run of lines that differs, in order: where it is in the old text, and what takes its place.
pub fn changed_lines<'a>(old: &str, new: &'a str) -> Vec<(Span, &'a str)> {
    let (old_lines, new_lines) = (lines(old), lines(new));
    let (old_starts, new_starts) = (starts(&old_lines), starts(&new_lines));
    let operations = compare(&old_lines, &new_lines).into_iter().map(|it| it.as_tag_tuple());
    let changes = operations.filter(|(tag, ..)| *tag != DiffTag::Equal).map(|(_, from, to)| {
        let span = Span::new(old_starts[from.start] as u32, old_starts[from.end] as u32);
        (span, &new[new_starts[to.start]..new_starts[to.end]])
    });
    changes.collect()
}

/// For git, only LF ends a line.
fn lines(text: &str) -> Vec<&str> {
    text.split_inclusive('\n').collect()
}

/// The offset of each line, and of the end.
fn starts(lines: &[&str]) -> Vec<usize> {
    let ends = lines.iter().scan(0, |end, line| {
        *end += line.len();
        Some(*end)
    });
    std::iter::once(0).chain(ends).collect()
}

/// Most of a long file is far from any change, so its start and its end are passed over.
fn compare(old: &[&str], new: &[&str]) -> Vec<DiffOp> {
    let head = old.iter().zip(new).take_while(|(a, b)| a == b).count().saturating_sub(MARGIN);
    let from_end = old[head..].iter().rev().zip(new[head..].iter().rev());
    let tail = from_end.take_while(|(a, b)| a == b).count().saturating_sub(MARGIN);
    capture_diff(Algorithm::Patience, old, head..old.len() - tail, new, head..new.len() - tail)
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_patch_names_a_new_file_and_a_missing_line_end() {
        let patch =
            "--- /dev/null\n+++ b/a b.tsp\t\n@@ -0,0 +1 @@\n+x\n\\ No newline at end of file\n";
        assert_eq!(unified("a b.tsp", None, Some("x")), patch);
        assert_eq!(unified("a.tsp", Some("x"), Some("x")), "");
    }

    #[test]
    fn a_change_far_into_a_text_keeps_its_place() {
        let (start, end) = ("same\n".repeat(300), "rest\n".repeat(300));
        let (old, new) = (format!("{start}old\n{end}"), format!("{start}new\n{end}"));
        assert_eq!(changed_lines(&old, &new), [(Span::new(1500, 1504), "new\n")]);
        assert!(unified("a", Some(&old), Some(&new)).contains("@@ -298,7 +298,7 @@"));
    }
}
