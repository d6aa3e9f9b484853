use ropey::Rope;

/// A place in a text as editors count it: from zero, with columns in UTF-16 code units.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// Lines end at LF, CRLF or CR.
    pub line: u32,
    /// In UTF-16 code units.
    pub column: u32,
}

impl Position {
    pub(crate) fn of_char(rope: &Rope, index: usize) -> Self {
        let line = rope.char_to_line(index);
        let start = rope.char_to_utf16_cu(rope.line_to_char(line));
        let column = rope.char_to_utf16_cu(index.min(line_end(rope, line))) - start;
        Self { line: line as u32, column: column as u32 }
    }

    /// The index of the character here. A column inside a surrogate pair stands for its start.
    pub(crate) fn to_char(self, rope: &Rope) -> usize {
        let line = self.line as usize;
        if line >= rope.len_lines() {
            return rope.len_chars();
        }
        let start = rope.char_to_utf16_cu(rope.line_to_char(line));
        let end = rope.char_to_utf16_cu(line_end(rope, line));
        rope.utf16_cu_to_char(end.min(start.saturating_add(self.column as usize)))
    }
}

/// The index after the last character of a line, before its line break.
fn line_end(rope: &Rope, line: usize) -> usize {
    if line + 1 == rope.len_lines() {
        return rope.len_chars();
    }
    let last = rope.line_to_char(line + 1) - 1;
    let is_crlf = last > 0 && rope.char(last) == '\n' && rope.char(last - 1) == '\r';
    last - usize::from(is_crlf)
}
