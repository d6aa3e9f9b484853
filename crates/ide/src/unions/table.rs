//! The hover's table of a union's components.

use tsp_unions_semantic::{Program, Type};
use tsp_unions_syntax::quote_string;
use tsp_unions_unions::{Category, Correct, Form, Site, Tagged, Verdict, json_shape};

use crate::markup::{Block, Inline};
use crate::words::one_line;

const MAX_ROWS: usize = 10;
const MAX_CELL: usize = 56;

/// A row for each component: its tag value if it has one, its JSON shape if not, and its example.
pub fn table(program: &Program, site: &Site) -> Option<Block> {
    let (heading, rows) = match &site.verdict.category {
        Category::Discriminated(tagged) => (tag_heading(&tagged.field), tagged_rows(tagged)),
        Category::Correct(Correct::Discriminated(envelope)) => {
            let variants = envelope.variants.iter().map(|(value, ty)| match value {
                Some(value) => (*ty, Inline::Code(one_line(&quote_string(value), MAX_CELL))),
                None => (*ty, prose("any other")),
            });
            (tag_heading(&envelope.tag), variants.collect())
        }
        // An unresolved component has no shape, and a response has no one shape.
        Category::Unresolved(_) | Category::Correct(Correct::Responses { .. }) => return None,
        _ => (prose("JSON"), shaped_rows(program, &site.verdict)),
    };
    if rows.is_empty() {
        return None;
    }
    let shown = if rows.len() > MAX_ROWS { MAX_ROWS - 2 } else { MAX_ROWS };
    let hidden = rows.len().saturating_sub(shown);
    let has_examples = rows.iter().take(shown).any(|&(ty, _)| program.example(ty).is_some());

    let mut table = vec![vec![prose("Component"), heading, prose("Example")]];
    table.extend(rows.into_iter().take(shown).map(|(ty, cell)| {
        let example = one_line(program.example(ty).unwrap_or_default(), MAX_CELL);
        vec![Inline::Code(one_line(&program.display(ty), MAX_CELL)), cell, Inline::Code(example)]
    }));
    table.extend(
        (hidden > 0).then(|| vec![prose(&format!("and {hidden} more")), prose(""), prose("")]),
    );
    table.iter_mut().for_each(|row| row.truncate(2 + usize::from(has_examples)));
    Some(Block::Table(table))
}

fn tagged_rows(tagged: &Tagged) -> Vec<(Type, Inline)> {
    let rows = tagged.cases.iter().map(|case| {
        let mut values: Vec<_> = case.values.iter().map(|value| quote_string(value)).collect();
        values.extend(case.open.then(|| "string".to_owned()));
        (Type::Model(case.model), Inline::Code(one_line(&values.join(" | "), MAX_CELL)))
    });
    rows.collect()
}

fn shaped_rows(program: &Program, verdict: &Verdict) -> Vec<(Type, Inline)> {
    let cell = |index: usize, ty: Type| {
        // Those past the table's end are only counted.
        let mut slots = verdict.slots.iter().take_while(|_| index < MAX_ROWS);
        let slot = slots.find(|slot| slot.components.contains(&ty));
        let shape =
            slot.filter(|it| it.encode.is_some()).map_or(json_shape(program, ty), |it| it.shape);
        let note = match (slot.map(|slot| &slot.form), &verdict.category) {
            (_, Category::Shorthand(found)) if found.shorthand == ty => {
                Some(format!(", short for `{}`", program[found.mapped].name))
            }
            (Some(Form::Hierarchy(tagged)), _) => {
                let mut cases =
                    tagged.cases.iter().filter(|case| Type::Model(case.component) == ty);
                match cases.next().filter(|_| cases.next().is_none()).map(|case| &case.values[..]) {
                    Some([value]) => {
                        Some(format!(" with `{}: {}`", tagged.field, quote_string(value)))
                    }
                    _ => Some(format!(" tagged by `{}`", tagged.field)),
                }
            }
            _ => None,
        };
        Inline::Prose(format!("{shape}{}", note.unwrap_or_default()))
    };
    verdict.components.iter().enumerate().map(|(index, &ty)| (ty, cell(index, ty))).collect()
}

fn tag_heading(field: &str) -> Inline {
    Inline::Prose(format!("Tag `{}`", one_line(field, MAX_CELL)))
}

fn prose(text: &str) -> Inline {
    Inline::Prose(text.to_owned())
}
