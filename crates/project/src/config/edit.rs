//! Adds an entry to the text of a config, and leaves the rest as the user wrote it.

use std::path::Path;

use serde::de::IgnoredAny;
use tsp_unions_syntax::Span;

use super::values::Entries;
use super::{Config, ConfigError, ConfigPosition};

/// A replacement in a text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TextEdit {
    /// The bytes that go.
    pub span: Span,
    /// What takes their place.
    pub text: String,
}

impl Config {
    /// The edit of [`Self::text`] that ignores a pattern. With no file, its text is the new config.
    ///
    /// Fails if the pattern is there already, or if YAML too unusual to add to stands in the way.
    pub fn ignore_edit(&self, pattern: &str, reason: &str) -> Result<TextEdit, ConfigError> {
        if let Some(same) = self.ignore.iter().find(|entry| entry.key == pattern) {
            let message = format!("`{pattern}` is ignored already");
            return Err(ConfigError::new(self, same.position, message));
        }
        let depth = self.ignore.first().map(|first| first.position.column as usize - 1);
        let edit = self.place_entry("ignore", depth, &quoted(pattern), reason);
        edit.filter(|edit| self.gains_only(edit, pattern, reason)).ok_or_else(|| {
            let message = format!("cannot add `{pattern}` to `ignore` as it is written here");
            ConfigError::new(self, ConfigPosition::START, message)
        })
    }

    /// The edit of [`Self::text`] that sets `csharp.custom`. With no file, its text is the new config.
    ///
    /// Fails if the key is there already, or if YAML too unusual to add to stands in the way.
    pub fn csharp_folder_edit(&self, folder: &str) -> Result<TextEdit, ConfigError> {
        let sets_it = |edit: &TextEdit| {
            self.after(edit).is_some_and(|after| after.csharp.custom.as_deref() == Some(folder))
        };
        self.place_entry("csharp", None, "custom", folder).filter(sets_it).ok_or_else(|| {
            let message = "cannot add `custom` to `csharp` as it is written here".to_owned();
            ConfigError::new(self, ConfigPosition::START, message)
        })
    }

    /// Adds to a top-level mapping, whose entries are indented by `depth` if it has any.
    fn place_entry(
        &self,
        section: &str,
        depth: Option<usize>,
        key: &str,
        value: &str,
    ) -> Option<TextEdit> {
        let text = &*self.text;
        let eol = line_end(text);
        let block = format!("{key}: {}", plain_or_quoted(value));
        let flow = format!("{key}: {}", quoted(value));
        let keys: Option<Entries<IgnoredAny>> = serde_saphyr::from_str(text).ok()?;
        let keys = keys.map_or_else(Vec::new, |keys| keys.0);
        let margin = keys.first().map_or(0, |first| first.position.column as usize - 1);
        let nested =
            content_lines(text).map(|(_, line)| indent(line)).find(|&depth| depth > margin);
        let line = format!("{}{block}", " ".repeat(depth.or(nested).unwrap_or(margin + 2)));
        let start = skip_trivia(text, 0);
        let start =
            if text[start..].starts_with("---") { skip_trivia(text, start + 3) } else { start };
        let all_flow = text[start..].starts_with('{');

        let Some(found) = keys.iter().find(|key| key.key == section) else {
            if all_flow {
                return Some(into_flow(text, start, &format!("\"{section}\": {{ {flow} }}")));
            }
            let end = lines(text).find(|(_, line)| line.trim_end() == "...");
            let at = end.map_or(text.len(), |(at, _)| at);
            let lead = if at == 0 || text[..at].ends_with(['\n', '\r']) { "" } else { eol };
            let margin = " ".repeat(margin);
            return Some(replace(at, at, format!("{lead}{margin}{section}:{eol}{line}{eol}")));
        };
        let (line_start, key_line) = lines(text).nth(found.position.line as usize - 1)?;
        let (key_start, _) = key_line.char_indices().nth(found.position.column as usize - 1)?;
        let colon = line_start + key_start + key_line[key_start..].find(':')? + 1;
        let value = skip_trivia(text, colon);
        if text[value..].starts_with('{') {
            return Some(into_flow(text, value, &flow));
        }
        let mut end = line_start + key_line.len();
        let mut nulls = ["~", "null", "Null", "NULL"].into_iter();
        if let Some(null) = nulls.find(|null| value < end && text[value..].starts_with(null)) {
            let after = value + null.len();
            return Some(if all_flow {
                replace(value, after, format!("{{ {flow} }}"))
            } else {
                replace(colon, end, format!("{}{eol}{line}", &text[after..end]))
            });
        }
        for (at, next) in lines(text).skip(found.position.line as usize) {
            match next.trim_start().chars().next() {
                Some(_) if indent(next) > margin => end = at + next.len(),
                None | Some('#') => {}
                Some(_) => break,
            }
        }
        Some(replace(end, end, format!("{eol}{line}")))
    }

    /// Reads the result back, since YAML has more forms than `place_entry` knows.
    fn after(&self, edit: &TextEdit) -> Option<Self> {
        let mut text = self.text.clone();
        text.replace_range(edit.span.range(), &edit.text);
        Self::parse(Path::new(Self::FILE_NAME), &text).ok()
    }

    fn gains_only(&self, edit: &TextEdit, pattern: &str, reason: &str) -> bool {
        self.after(edit).is_some_and(|after| {
            let has = |key: &str| after.ignore.iter().find(|entry| entry.key == key);
            after.ignore.len() == self.ignore.len() + 1
                && has(pattern).is_some_and(|new| new.value == reason)
                && self.ignore.iter().all(|old| has(&old.key).is_some())
        })
    }
}

/// Puts an entry first in the flow mapping that opens at `brace`.
fn into_flow(text: &str, brace: usize, entry: &str) -> TextEdit {
    let inside = brace + 1;
    let first = skip_trivia(text, inside);
    if text[first..].starts_with('}') {
        let pad = if first == inside { " " } else { "" };
        return replace(inside, inside, format!(" {entry}{pad}"));
    }
    match text[inside..first].rfind(['\n', '\r']) {
        Some(at) => {
            let margin = &text[inside + at + 1..first];
            replace(first, first, format!("{entry},{}{margin}", line_end(text)))
        }
        None => replace(first, first, format!("{entry}, ")),
    }
}

fn replace(start: usize, end: usize, text: String) -> TextEdit {
    TextEdit { span: Span::new(start as u32, end as u32), text }
}

/// Each line's offset and text, without its end.
fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let separator = if line_end(text) == "\r" { '\r' } else { '\n' };
    text.split_inclusive(separator).scan(0, |offset, line| {
        let start = std::mem::replace(offset, *offset + line.len());
        Some((start, line.trim_end_matches(['\n', '\r'])))
    })
}

fn content_lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    lines(text).filter(|(_, line)| line.trim_start().starts_with(|first| first != '#'))
}

fn indent(line: &str) -> usize {
    line.len() - line.trim_start_matches(' ').len()
}

fn line_end(text: &str) -> &'static str {
    match text.find(['\n', '\r']).map(|at| &text[at..]) {
        Some(rest) if rest.starts_with("\r\n") => "\r\n",
        Some(rest) if rest.starts_with('\r') => "\r",
        _ => "\n",
    }
}

/// The first offset from `from` on that is neither white space nor a comment.
fn skip_trivia(text: &str, from: usize) -> usize {
    let mut rest = text[from..].trim_start();
    while rest.starts_with('#') {
        rest = rest.trim_start_matches(|next| next != '\n' && next != '\r').trim_start();
    }
    text.len() - rest.len()
}

/// A JSON string is a YAML one too.
fn quoted(text: &str) -> String {
    serde_json::Value::from(text).to_string()
}

/// A plain sentence or a plain path needs no quotes. A single word might be read as `null` or `no`.
fn plain_or_quoted(text: &str) -> String {
    let is_sentence = text.starts_with(char::is_alphabetic)
        && text.contains(' ')
        && !text.ends_with(' ')
        && text.chars().all(|next| next.is_alphanumeric() || " .,;'()/_-".contains(next));
    let is_path = text.contains('/')
        && text.chars().all(|next| next.is_alphanumeric() || "./_-".contains(next));
    if is_sentence || is_path { text.to_owned() } else { quoted(text) }
}
