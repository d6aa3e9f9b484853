//! How many columns a text takes, as the official formatter counts them.

use unicode_general_category::{GeneralCategory, get_general_category};
use unicode_width::UnicodeWidthChar;

/// An emoji or a wide East Asian character takes two columns. A control character, a tab too, and
/// an accent take none. All else takes one.
pub(crate) fn width(text: &str) -> usize {
    // With no early exit, this looks at many bytes at once.
    if text.bytes().fold(true, |is_plain, byte| is_plain & matches!(byte, b' '..=b'~')) {
        return text.len();
    }
    let (mut total, mut last) = (0, 0);
    let mut characters = text.chars();
    while let Some(character) = characters.next() {
        match character {
            _ if character.is_ascii() => {
                last = usize::from(!character.is_ascii_control());
                total += last;
            }
            // This selector or a skin tone makes an emoji of the character before it.
            '\u{fe0f}' | '\u{1f3fb}'..='\u{1f3ff}' if last == 1 => (total, last) = (total + 1, 2),
            // A joined character, a skin tone, a keycap or a tag is part of the emoji before it.
            '\u{200d}' if last == 2 => _ = characters.next(),
            '\u{1f3fb}'..='\u{1f3ff}' | '\u{20e3}' | '\u{e0020}'..='\u{e007f}' if last == 2 => {}
            _ if get_general_category(character) == GeneralCategory::NonspacingMark => {}
            _ => {
                last = character.width().map_or(0, |columns| columns.clamp(1, 2));
                total += last;
            }
        }
    }
    total
}
