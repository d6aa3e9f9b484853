//! Completion lists and signature help.

use serde::Serializer;
use tower_lsp::lsp_types::*;
use tsp_unions_documents::Document;
use tsp_unions_ide::completion::{Completions, Item, ItemKind, Rank};
use tsp_unions_ide::markup::{self, Block};
use tsp_unions_ide::{Kind, signature_help};

use super::range;
use crate::snapshot::Snapshot;
use crate::transport::Encoded;

/// A `CompletionList`. It can have thousands of items, so each leaves out what the editor would assume anyway.
pub fn completions(state: &Snapshot, document: &Document, found: Completions) -> Option<Encoded> {
    let is_word = |text: &str| text.bytes().all(|it| it.is_ascii_alphanumeric() || it == b'_');
    let (typed, replaced) = (document.slice(found.span), range(document, found.span));
    let item = |item: Item| {
        let text = item.insert.as_deref().unwrap_or(&item.label);
        // The editor's own idea of the word at the cursor does for a plain name.
        let is_plain = item.insert.is_none() && is_word(text) && is_word(typed);
        let edits =
            item.edits.iter().map(|it| TextEdit::new(range(document, it.span), it.text.clone()));
        let description = item.detail.clone().filter(|_| state.client.label_details);
        CompletionItem {
            kind: Some(kind(item.kind)),
            label_details: description
                .map(|it| CompletionItemLabelDetails { detail: None, description: Some(it) }),
            sort_text: sort_text(&item),
            filter_text: typed.starts_with('`').then(|| format!("`{}", item.label)),
            text_edit: (!is_plain).then(|| {
                TextEdit::new(
                    item.span.map_or(replaced, |span| range(document, span)),
                    text.to_owned(),
                )
                .into()
            }),
            additional_text_edits: (!item.edits.is_empty()).then(|| edits.collect()),
            tags: item.is_deprecated.then(|| vec![CompletionItemTag::DEPRECATED]),
            detail: item.detail,
            label: item.label.into(),
            ..CompletionItem::default()
        }
    };
    let mut json = format!(r#"{{"isIncomplete":{},"items":"#, found.is_incomplete).into_bytes();
    serde_json::Serializer::new(&mut json).collect_seq(found.items.into_iter().map(item)).ok()?;
    json.push(b'}');
    Some(Encoded { json: String::from_utf8(json).ok()? })
}

/// Whether an item that the client sends back was made from one of ours.
pub fn is_item_for(sent: &CompletionItem, item: &Item) -> bool {
    sent.label == item.label && sent.detail == item.detail
}

/// Without a text to sort by, an item is sorted by its label. These signs come before and after every letter.
fn sort_text(item: &Item) -> Option<String> {
    let lead = match item.rank {
        Rank::Fitting => "!",
        Rank::Usual => return None,
        Rank::Unimported => "~",
        Rank::Unfitting => "~~",
    };
    Some(format!("{lead}{}", item.label))
}

/// Only kinds of the protocol's first version, which every client knows.
fn kind(kind: ItemKind) -> CompletionItemKind {
    match kind {
        ItemKind::Name(Kind::Namespace) | ItemKind::Package => CompletionItemKind::MODULE,
        ItemKind::Name(Kind::Model | Kind::TemplateParameter) => CompletionItemKind::CLASS,
        ItemKind::Name(Kind::Scalar) => CompletionItemKind::UNIT,
        ItemKind::Name(Kind::Enum | Kind::Union) => CompletionItemKind::ENUM,
        ItemKind::Name(Kind::EnumMember | Kind::Variant) | ItemKind::Literal => {
            CompletionItemKind::VALUE
        }
        ItemKind::Name(Kind::Interface) => CompletionItemKind::INTERFACE,
        ItemKind::Name(Kind::Operation) => CompletionItemKind::METHOD,
        ItemKind::Name(Kind::Alias | Kind::Constant | Kind::Parameter) => {
            CompletionItemKind::VARIABLE
        }
        ItemKind::Name(Kind::Decorator | Kind::Function) => CompletionItemKind::FUNCTION,
        ItemKind::Name(Kind::Property) => CompletionItemKind::FIELD,
        ItemKind::Keyword => CompletionItemKind::KEYWORD,
        ItemKind::Rule => CompletionItemKind::REFERENCE,
        ItemKind::File | ItemKind::Folder => CompletionItemKind::FILE,
    }
}

/// The docs of a completion item.
pub fn documentation(state: &Snapshot, blocks: &[Block]) -> Documentation {
    text(state.client.markdown_in_completions, blocks)
}

fn text(is_markdown: bool, blocks: &[Block]) -> Documentation {
    if !is_markdown {
        return Documentation::String(markup::plain(blocks));
    }
    let value = markup::markdown(blocks, &|_| None);
    Documentation::MarkupContent(MarkupContent { kind: MarkupKind::Markdown, value })
}

pub fn signature_help(state: &Snapshot, help: signature_help::SignatureHelp) -> SignatureHelp {
    let docs =
        |docs: Option<Block>| docs.map(|it| text(state.client.markdown_in_signatures, &[it]));
    // A client takes a missing index for the first parameter, and one past the end for none.
    let active = Some(help.active.unwrap_or(help.parameters.len()) as u32);
    let units = |end: usize| help.label[..end].encode_utf16().count() as u32;
    let parameters = help.parameters.into_iter().map(|parameter| ParameterInformation {
        label: match state.client.parameter_offsets {
            true => ParameterLabel::LabelOffsets(
                [parameter.range.start, parameter.range.end].map(units),
            ),
            false => ParameterLabel::Simple(help.label[parameter.range].to_owned()),
        },
        documentation: docs(parameter.docs),
    });
    let signature = SignatureInformation {
        parameters: Some(parameters.collect()),
        label: help.label,
        documentation: docs(help.docs),
        active_parameter: None,
    };
    SignatureHelp {
        signatures: vec![signature],
        active_signature: Some(0),
        active_parameter: active,
    }
}
