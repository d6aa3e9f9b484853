//! Rich text, written as Markdown or as plain text. What comes from a spec stays text in both, apart
//! from its docs, which are Markdown by convention.

use tsp_unions_project::Location;
use tsp_unions_unions::words::visible;

/// A piece of text that stands on lines of its own.
pub enum Block {
    /// Starts with words of our own, so that no text of a spec starts a line.
    Paragraph(Vec<Inline>),
    /// The first row is the head.
    Table(Vec<Vec<Inline>>),
    /// Source code.
    TypeSpec(String),
    /// The docs of a declaration.
    Docs(String),
    /// A horizontal line.
    Rule,
}

/// A piece of a paragraph, or a cell of a table.
pub enum Inline {
    /// Text with code in backticks, as the analysis writes its sentences.
    Prose(String),
    /// Bold text.
    Strong(String),
    /// Code.
    Code(String),
    /// Text that leads to a place in a file.
    Link(String, Location),
}

/// The URL of a place, if it has one.
pub type Linker<'a> = &'a dyn Fn(Location) -> Option<String>;

/// The blocks as Markdown.
pub fn markdown(blocks: &[Block], link: Linker<'_>) -> String {
    let block = |block: &Block| match block {
        Block::Paragraph(parts) => parts.iter().map(|part| inline(part, link, false)).collect(),
        Block::Table(rows) => {
            let row = |cells: &Vec<Inline>| {
                let cells: Vec<_> = cells.iter().map(|cell| inline(cell, link, true)).collect();
                format!("| {} |", cells.join(" | "))
            };
            let mut lines: Vec<_> = rows.iter().map(row).collect();
            if let Some(head) = rows.first() {
                lines.insert(1, format!("|{}", " :-- |".repeat(head.len())));
            }
            lines.join("\n")
        }
        Block::TypeSpec(code) => {
            let fence = "`".repeat(3.max(longest_backticks(code) + 1));
            format!("{fence}typespec\n{}\n{fence}", code.trim_end())
        }
        // An editor would fetch an image as soon as it shows the docs, so a link takes its place.
        Block::Docs(text) => visible_lines(text).replace("![", "!\u{200b}["),
        Block::Rule => "---".to_owned(),
    };
    blocks.iter().map(block).collect::<Vec<String>>().join("\n\n")
}

/// The blocks as plain text, for editors that show no Markdown.
pub fn plain(blocks: &[Block]) -> String {
    let text = |part: &Inline| match part {
        Inline::Prose(text) | Inline::Strong(text) | Inline::Code(text) | Inline::Link(text, _) => {
            visible(text)
        }
    };
    let block = |block: &Block| match block {
        Block::Paragraph(parts) => Some(parts.iter().map(text).collect()),
        Block::Table(rows) => Some(aligned(
            &rows.iter().map(|row| row.iter().map(text).collect()).collect::<Vec<_>>(),
        )),
        Block::TypeSpec(code) => {
            let lines =
                code.lines().map(|line| format!("    {}", visible(line)).trim_end().to_owned());
            Some(lines.collect::<Vec<_>>().join("\n"))
        }
        Block::Docs(text) => Some(visible_lines(text)),
        Block::Rule => None,
    };
    blocks.iter().filter_map(block).collect::<Vec<String>>().join("\n\n")
}

fn visible_lines(text: &str) -> String {
    text.replace('\t', "    ").lines().map(visible).collect::<Vec<_>>().join("\n")
}

fn aligned(rows: &[Vec<String>]) -> String {
    let width = |column: usize| {
        rows.iter()
            .filter_map(|row| Some(row.get(column)?.chars().count()))
            .max()
            .unwrap_or_default()
    };
    let line = |row: &Vec<String>| {
        let cells =
            row.iter().enumerate().map(|(column, cell)| format!("  {cell:0$}", width(column)));
        cells.collect::<String>().trim_end().to_owned()
    };
    rows.iter().map(line).collect::<Vec<_>>().join("\n")
}

fn inline(part: &Inline, link: Linker<'_>, in_table: bool) -> String {
    match part {
        Inline::Prose(text) => {
            let pieces: Vec<_> = text.split('`').collect();
            // A name with a backtick in it has upset the pairs, and code cannot be told from text.
            if pieces.len() % 2 == 0 || text.contains("``") {
                return escaped(text);
            }
            let piece = |(index, piece): (usize, &&str)| match index % 2 {
                0 => escaped(piece),
                _ => code(piece, in_table),
            };
            pieces.iter().enumerate().map(piece).collect()
        }
        Inline::Strong(text) => format!("**{}**", escaped(text)),
        Inline::Code(text) => code(text, in_table),
        Inline::Link(text, at) => match link(*at) {
            Some(url) => format!("[{}](<{}>)", escaped(text), url.replace('\\', "%5C")),
            None => escaped(text),
        },
    }
}

fn code(text: &str, in_table: bool) -> String {
    let mut text = visible(text);
    // Renderers disagree on whether `\\|` ends a cell.
    if text.is_empty() || in_table && text.contains("\\|") {
        return escaped(&text);
    }
    if in_table {
        text = text.replace('|', "\\|");
    }
    let ticks = "`".repeat(longest_backticks(&text) + 1);
    let pad = if ticks.len() > 1 { " " } else { "" };
    format!("{ticks}{pad}{text}{pad}{ticks}")
}

fn escaped(text: &str) -> String {
    let (text, mut out) = (visible(text), String::new());
    for (at, c) in text.char_indices() {
        // These three make bare links, and `$(name)` an icon.
        let starts_link =
            c == '@' || text[at..].starts_with("://") || c == '.' && text[..at].ends_with("www");
        if starts_link || "\\`*_[]<>|&~$".contains(c) {
            out.push('\\');
        }
        out.push(c);
    }
    out
}

fn longest_backticks(text: &str) -> usize {
    text.split(|c| c != '`').map(str::len).max().unwrap_or_default()
}
