//! Where the lines of a text start: a quicker way from an offset to a position than the rope's.

use crate::Position;

/// Counting a column reads the line up to it, which only pays on a short one.
const MAX_COLUMN: usize = 1024;

#[derive(Debug)]
pub(crate) struct Lines {
    starts: Vec<u32>,
}

impl Lines {
    pub fn new(text: &str) -> Self {
        let bytes = text.as_bytes();
        let breaks = memchr::memchr2_iter(b'\n', b'\r', bytes);
        let ends = breaks.filter(|&at| !bytes[at..].starts_with(b"\r\n"));
        Self { starts: [0].into_iter().chain(ends.map(|at| at as u32 + 1)).collect() }
    }

    /// The position of an offset, clamped to the text; `None` if it is far along its line.
    pub fn position(&self, text: &str, offset: u32) -> Option<Position> {
        let offset = text.floor_char_boundary(offset as usize);
        let line = self.starts.partition_point(|&start| start as usize <= offset) - 1;
        let before = text[self.starts[line] as usize..offset].trim_end_matches('\r');
        let column = match before.len() {
            MAX_COLUMN.. => return None,
            length if before.is_ascii() => length,
            _ => before.encode_utf16().count(),
        };
        Some(Position { line: line as u32, column: column as u32 })
    }
}
