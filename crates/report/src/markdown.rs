//! Markdown in which text from a spec cannot become markup.

use tsp_unions_unions::words::visible;

/// Blocks, with an empty line between them.
#[derive(Default)]
pub(crate) struct Markdown(String);

impl Markdown {
    /// Adds a block that is Markdown already.
    pub fn raw(&mut self, block: &str) {
        self.0 += if self.0.is_empty() { "" } else { "\n" };
        self.0 += block.trim_end_matches('\n');
        self.0.push('\n');
    }

    /// `title` is Markdown.
    pub fn heading(&mut self, level: usize, title: &str) {
        self.raw(&format!("{} {title}", "#".repeat(level)));
    }

    /// Adds plain text with code in backticks.
    pub fn paragraph(&mut self, sentences: &str) {
        self.raw(&prose(sentences));
    }

    /// The items are Markdown, each on one line.
    pub fn list(&mut self, items: impl IntoIterator<Item = String>) {
        let lines: String = items.into_iter().map(|item| format!("- {item}\n")).collect();
        if !lines.is_empty() {
            self.raw(&lines);
        }
    }

    /// The cells are Markdown. A column whose title ends in `:` is aligned to the right.
    pub fn table(&mut self, titles: &[&str], rows: impl IntoIterator<Item = Vec<String>>) {
        let line = |cells: Vec<String>| {
            let cells: Vec<_> = cells.iter().map(|cell| cell.replace('|', "\\|")).collect();
            format!("| {} |\n", cells.join(" | "))
        };
        let rule = |title: &&str| if title.ends_with(':') { "---:" } else { "---" }.to_owned();
        let names = titles.iter().map(|title| title.trim_end_matches(':').to_owned());
        let head = [names.collect(), titles.iter().map(rule).collect()];
        self.raw(&head.into_iter().chain(rows).map(line).collect::<String>());
    }

    /// Adds code as it is, inside a fence that nothing in it can close.
    pub fn fence(&mut self, language: &str, source: &str) {
        let fence = "`".repeat(longest_run(source).max(2) + 1);
        let end = if source.ends_with('\n') { "" } else { "\n" };
        self.raw(&format!("{fence}{language}\n{source}{end}{fence}"));
    }

    pub fn finish(self) -> String {
        self.0
    }
}

/// Plain text with code in backticks. A stray backtick swaps the two, and still makes no markup.
pub(crate) fn prose(sentences: &str) -> String {
    let parts = sentences.split('`').enumerate();
    parts.map(|(index, part)| if index % 2 == 0 { text(part) } else { code(part) }).collect()
}

/// Plain text. A table escapes its own pipes.
pub(crate) fn text(plain: &str) -> String {
    let (mut escaped, plain) = (String::new(), visible(plain));
    for (at, character) in plain.char_indices() {
        let ends_word = plain[..at].ends_with(char::is_alphanumeric);
        let starts_word = plain[at + character.len_utf8()..].starts_with(char::is_alphanumeric);
        // `C#` and `snake_case` mean nothing to Markdown, and read better as they are.
        let is_markup = match character {
            '#' => !ends_word || starts_word,
            '_' => !(ends_word && starts_word),
            _ => "\\`*[]<>&~$@".contains(character),
        };
        escaped.extend(is_markup.then_some('\\'));
        escaped.push(character);
    }
    escaped
}

/// A code span.
pub(crate) fn code(source: &str) -> String {
    if source.is_empty() {
        return String::new();
    }
    let (source, ticks) = (visible(source), "`".repeat(longest_run(source) + 1));
    let is_padded = source.starts_with(['`', ' ']) || source.ends_with('`');
    let pad = if is_padded { " " } else { "" };
    format!("{ticks}{pad}{source}{pad}{ticks}")
}

fn longest_run(source: &str) -> usize {
    source.split(|character| character != '`').map(str::len).max().unwrap_or(0)
}
