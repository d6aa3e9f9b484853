//! What the source says about lines, which is all that counts of its white space.

const BLANKS: [char; 2] = [' ', '\t'];
const LINE_ENDS: [char; 3] = ['\n', '\u{2028}', '\u{2029}'];

/// Whether only blanks stand between an offset and the line before it.
pub(crate) fn starts_line(text: &str, offset: u32) -> bool {
    line_before(&text[..offset as usize]).is_some()
}

/// Whether only a `|` and blanks stand between an offset and the line before it.
pub(crate) fn starts_option(text: &str, offset: u32) -> bool {
    text[..offset as usize].strip_suffix("| ").and_then(line_before).is_some()
}

/// Whether only blanks stand between an offset and the line after it.
pub(crate) fn ends_line(text: &str, offset: u32) -> bool {
    line_after(&text[offset as usize..]).is_some()
}

/// Whether an offset starts a line, and the line before that is empty.
pub(crate) fn follows_empty_line(text: &str, offset: u32) -> bool {
    line_before(&text[..offset as usize]).and_then(line_before).is_some()
}

/// Whether an offset ends a line, and the line after that is empty.
pub(crate) fn precedes_empty_line(text: &str, offset: u32) -> bool {
    line_after(&text[offset as usize..]).and_then(line_after).is_some()
}

/// The same for the end of a statement, which separators and comments may follow on its line.
pub(crate) fn statement_precedes_empty_line(text: &str, offset: u32) -> bool {
    let mut rest = &text[offset as usize..];
    loop {
        rest = rest.trim_start_matches([' ', '\t', ',', ';']);
        match rest.strip_prefix("/*").and_then(|comment| comment.split_once("*/")) {
            Some((_, after)) => rest = after,
            None => break,
        }
    }
    if rest.starts_with("//") {
        rest = rest.trim_start_matches(|character| character != '\n');
    }
    line_after(rest).and_then(line_after).is_some()
}

fn line_before(text: &str) -> Option<&str> {
    text.trim_end_matches(BLANKS).strip_suffix(LINE_ENDS)
}

fn line_after(text: &str) -> Option<&str> {
    text.trim_start_matches(BLANKS).strip_prefix(LINE_ENDS)
}
