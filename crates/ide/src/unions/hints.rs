//! The category, in words, after each union that C# does not type by itself.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use tsp_unions_syntax::Span;
use tsp_unions_unions::{Category, Language, Site};

use crate::source::Source;
use crate::words::in_words;

/// An inlay hint.
pub struct Hint {
    /// Where it is shown.
    pub offset: u32,
    /// What it says.
    pub label: String,
    /// What hovering over it says, as plain text.
    pub tooltip: String,
}

/// The hints of a file, or of a part of it. Two unions that end at one place share a hint.
pub fn hints(source: Source<'_>, within: Option<Span>) -> Vec<Hint> {
    let mut by_offset = BTreeMap::<u32, Vec<(&Site, &str)>>::new();
    for site in source.sites() {
        let end = site.place.location.span.end;
        // Inside `(A | B)[]`, a hint would read as part of the type.
        let rest = source.document().text().get(end as usize..).unwrap_or_default();
        let offset = end + (rest.len() - rest.trim_start_matches("[]").len()) as u32;
        if let Some(word) = word(source.analysis.language(), &site.verdict.category)
            && within.is_none_or(|within| within.touches(offset))
        {
            by_offset.entry(offset).or_default().push((site, word));
        }
    }
    let hints = by_offset.into_iter().filter_map(|(offset, mut unions)| {
        unions.sort_by_key(|(site, _)| Reverse(site.place.location.span.len()));
        let &(outermost, word) = unions.first()?;
        let mut label = word.to_owned();
        if outermost.overlay.is_some() {
            label += ", addressed";
        } else if let Some((_, inner)) = unions.iter().find(|(_, inner)| *inner != word) {
            label += &format!(", {inner} inside");
        }
        let effect = source.analysis.effect(outermost);
        let tooltip = format!("{}. {effect}", in_words(&outermost.verdict.category));
        Some(Hint { offset, label, tooltip: tooltip.replace('`', "") })
    });
    hints.collect()
}

fn word(language: Language, category: &Category) -> Option<&'static str> {
    match category {
        Category::Discriminated(_) => Some("discriminated"),
        Category::NonDiscriminated => Some("non-discriminated"),
        Category::Shorthand(_) => Some("shorthand"),
        Category::Unresolved(_) => Some("unresolved"),
        Category::Correct(_) => {
            category.needs_overlay().then_some(language.choose("untyped in C#", "may be untyped"))
        }
    }
}
