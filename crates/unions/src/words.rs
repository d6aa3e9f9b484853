//! Lists, counts and spec text, spelled the same in every output.

use tsp_unions_semantic::{Program, Type};

/// `a, b and c`
pub fn list(items: impl IntoIterator<Item = String>, conjunction: &str) -> String {
    let mut items: Vec<_> = items.into_iter().collect();
    match items.pop() {
        Some(last) if !items.is_empty() => format!("{} {conjunction} {last}", items.join(", ")),
        last => last.unwrap_or_default(),
    }
}

/// At most `limit` items for a [`list`], of which the last may be `3 more`.
pub fn at_most(limit: usize, items: impl ExactSizeIterator<Item = String>) -> Vec<String> {
    let shown = if items.len() > limit { limit.saturating_sub(1) } else { items.len() };
    let more = Some(items.len() - shown).filter(|&more| more > 0);
    items.take(shown).chain(more.map(|more| format!("{more} more"))).collect()
}

/// `1 union` or `2 unions`
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// Text with each line break, control character and change of direction spelled out.
pub fn visible(text: &str) -> String {
    let mut line = String::with_capacity(text.len());
    for c in text.chars() {
        match c.is_control() || matches!(c, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}') {
            true => line.extend(c.escape_default()),
            false => line.push(c),
        }
    }
    line
}

/// Text in backticks, for a sentence.
pub fn ticked(text: &str) -> String {
    format!("`{}`", visible(text).replace('`', ""))
}

/// A type in backticks, for a sentence. A long anonymous model is cut down to the names of its properties.
pub fn mention(program: &Program, ty: Type) -> String {
    ticked(&brief(program, ty))
}

/// A type to go between backticks, with an anonymous model cut down to the names of its properties.
pub(crate) fn brief(program: &Program, ty: Type) -> String {
    let text = program.display(ty);
    let text = match ty {
        Type::Model(id) if text.starts_with("{ ") && text.len() > 32 => {
            let properties = &program[id].properties;
            let names: Vec<_> =
                properties.iter().take(3).map(|&id| program[id].name.as_str()).collect();
            format!("{{ {}{} }}", names.join(", "), if properties.len() > 3 { ", …" } else { "" })
        }
        _ => text,
    };
    text.replace('`', "")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_list_ends_with_how_many_are_left_out() {
        let first = |length| list(at_most(3, (0..length).map(|n: u8| n.to_string())), "or");
        assert_eq!([0, 1, 3, 4].map(first), ["", "0", "0, 1 or 2", "0, 1 or 2 more"]);
    }

    #[test]
    fn nothing_can_break_a_line_or_turn_it_round() {
        assert_eq!(visible("é\n\u{1b}\u{2028}\u{202E}"), r"é\n\u{1b}\u{2028}\u{202e}");
    }
}
