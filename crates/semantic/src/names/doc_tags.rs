//! The tags of a doc comment that name something: `@param`, `@prop` and `@template`.

use tsp_unions_syntax::ast::Name;
use tsp_unions_syntax::{LexemeKind, Span, doc_text, lexemes, name_value};

/// A tag with a name, such as `@param id The pet to find.`
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct DocTag<'a> {
    /// Whether it is `@template`.
    pub is_template: bool,
    /// The name after the tag.
    pub name: Name,
    /// From the name to the end of the comment.
    rest: &'a str,
}

impl DocTag<'_> {
    /// What the tag says of its name.
    pub fn text(&self) -> String {
        doc_text(self.rest).trim_start_matches("- ").to_owned()
    }
}

/// The tags of the doc comment at a span of a text.
pub fn doc_tags(text: &str, doc: Span) -> impl Iterator<Item = DocTag<'_>> {
    let (start, text) = (doc.start as usize, text.get(..doc.end as usize).unwrap_or_default());
    text.get(start..).unwrap_or_default().match_indices('@').filter_map(move |(at, _)| {
        let (before, after) = text.split_at(start + at);
        let tag =
            ["@param ", "@prop ", "@template "].into_iter().find(|it| after.starts_with(it))?;
        let is_in_code = before[start..].matches('`').count() % 2 == 1;
        let word = lexemes(text, (before.len() + tag.len()) as u32).next()?;
        let is_name = matches!(word.kind, LexemeKind::Name | LexemeKind::Keyword);
        (is_name && !is_in_code && !before.ends_with('\\')).then(|| DocTag {
            is_template: tag == "@template ",
            name: Name { text: name_value(word.text).into(), span: word.span },
            rest: &text[word.span.end as usize..],
        })
    })
}
