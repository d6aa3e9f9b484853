//! The signature and docs of the name at the cursor.

use tsp_unions_semantic::Program;
use tsp_unions_semantic::names::{Definition, Names};
use tsp_unions_syntax::Span;

use crate::describe::{deprecation, docs, signature};
use crate::markup::{Block, Inline};
use crate::navigation::meant;
use crate::{Cursor, Source, unions};

/// What to show for a part of a file.
pub struct Hover {
    /// The text that it is about.
    pub span: Span,
    /// What it says.
    pub blocks: Vec<Block>,
}

/// The card of the union at an offset, and then what [`name`] says there.
pub fn with_card(source: Source<'_>, offset: u32) -> Option<Hover> {
    let named = name(source.analysis.program(), Cursor { file: source.file, offset });
    match (card(source, offset), named) {
        (Some(mut card), Some(named)) => {
            card.blocks.push(Block::Rule);
            card.blocks.extend(named.blocks);
            Some(Hover { span: named.span, blocks: card.blocks })
        }
        (card, named) => card.or(named),
    }
}

/// The card of the union at an offset, alone.
pub fn card(source: Source<'_>, offset: u32) -> Option<Hover> {
    unions::card(source, offset).map(|card| Hover { span: card.span, blocks: card.blocks })
}

/// The signature and docs of what the name at the cursor stands for.
pub fn name(program: &Program, cursor: Cursor) -> Option<Hover> {
    let names = Names::new(program);
    let name = names.at(cursor.file, cursor.offset)?;
    Some(Hover { span: name.name.span, blocks: blocks(&names, *meant(&name).first()?) })
}

pub(crate) fn blocks(names: &Names<'_>, definition: Definition) -> Vec<Block> {
    let mut blocks = vec![Block::TypeSpec(signature(names, definition))];
    blocks.extend(deprecation(names, definition).map(|message| {
        let label = Inline::Strong("Deprecated.".to_owned());
        Block::Paragraph(vec![label, Inline::Prose(format!(" {message}"))])
    }));
    blocks.extend(docs(names, definition).map(Block::Docs));
    if let Definition::Decl(decl) = definition {
        let templates = 0..names.program()[decl].params.len();
        let templates = templates.map(|index| Definition::TemplateParameter(decl, index));
        let others = 0..names.parameters(definition).len();
        let all = templates.chain(others.map(|index| Definition::Parameter(decl, index)));
        blocks.extend(all.filter_map(|parameter| {
            let name = Inline::Code(names.name(parameter)?.to_owned());
            let text = docs(names, parameter)?.replace('\n', " ");
            Some(Block::Paragraph(vec![name, Inline::Prose(format!(": {text}"))]))
        }));
    }
    blocks
}
