//! The category, after each union that C# does not type by itself.

use tsp_unions_syntax::Span;
use tsp_unions_unions::Category;

use crate::projects::Source;

pub struct Hint {
    pub offset: u32,
    pub label: String,
    pub tooltip: String,
}

pub fn hints(source: Source<'_>, within: Option<Span>) -> Vec<Hint> {
    let hints = source.sites().iter().filter_map(|site| {
        let (category, end) = (&site.verdict.category, site.place.location.span.end);
        // Inside `(A | B)[]`, a hint would read as part of the type.
        let rest = source.document().text().get(end as usize..)?;
        let offset = end + (rest.len() - rest.trim_start_matches("[]").len()) as u32;
        if within.is_some_and(|within| !within.touches(offset)) {
            return None;
        }
        let mut label = match (category, category.number()) {
            (_, Some(number)) => format!("category {number}"),
            (Category::Unresolved(_), _) => "unresolved".to_owned(),
            _ if category.needs_overlay() => "untyped in C#".to_owned(),
            _ => return None,
        };
        label.extend(site.overlay.map(|_| ", addressed"));
        let tooltip = format!("{}. {}", category.title(), source.analysis().effect(site));
        Some(Hint { offset, label, tooltip: tooltip.replace('`', "") })
    });
    hints.collect()
}
