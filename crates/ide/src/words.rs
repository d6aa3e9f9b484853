//! Short texts that several features show.

use tsp_unions_project::{Location, Project};
use tsp_unions_unions::Category;

/// A category without its number, as the start of a sentence.
pub fn in_words(category: &Category) -> &'static str {
    match category {
        Category::Discriminated(_) => "A discriminated union",
        Category::NonDiscriminated => "A non-discriminated union",
        Category::Shorthand(_) => "A shorthand union",
        other => other.title(),
    }
}

/// Source text on one line, cut short with `…` after so many characters.
pub fn one_line(text: &str, limit: usize) -> String {
    let words = text.split_whitespace().flat_map(|word| [" ", word]).skip(1);
    let mut characters = words.flat_map(str::chars);
    let mut line: String = characters.by_ref().take(limit).collect();
    line.extend(characters.next().map(|_| '…'));
    line
}

/// `path:line`, from the project's root.
pub fn place(project: &Project, at: Location) -> String {
    let file = project.file(at.file);
    format!("{}:{}", project.relative(&file.path), file.document.position(at.span.start).line + 1)
}
