//! What the editor shows, as plain structs of offsets and strings. Nothing here knows LSP.

pub mod actions;
pub mod csharp;
pub mod fix_all;
pub mod fixes;
pub mod formatting;
pub mod hints;
pub mod hover;
pub mod inventory;
pub mod lenses;
pub mod markup;
pub mod navigation;
pub mod pages;
pub mod questions;
pub mod reveal;
mod shared;
pub mod symbols;
mod table;
mod target;

use tsp_unions_unions::Category;

/// A category without its number, as the start of a sentence.
fn in_words(category: &Category) -> &'static str {
    match category {
        Category::Discriminated(_) => "A discriminated union",
        Category::NonDiscriminated => "A non-discriminated union",
        Category::Shorthand(_) => "A shorthand union",
        other => other.title(),
    }
}

/// Source text on one line, cut short with `…` after so many characters.
fn one_line(text: &str, limit: usize) -> String {
    let words = text.split_whitespace().flat_map(|word| [" ", word]).skip(1);
    let mut characters = words.flat_map(str::chars);
    let mut line: String = characters.by_ref().take(limit).collect();
    line.extend(characters.next().map(|_| '…'));
    line
}

/// `path:line`, from the project's root.
fn place(project: &tsp_unions_project::Project, at: tsp_unions_project::Location) -> String {
    let file = project.file(at.file);
    format!("{}:{}", project.relative(&file.path), file.document.position(at.span.start).line + 1)
}
