//! Document and workspace symbols.
#![allow(deprecated, reason = "the protocol's structs cannot be built without `deprecated`")]

use tower_lsp::lsp_types::*;
use tsp_unions_documents::Document;
use tsp_unions_ide::symbols::{Found, Kind, Symbol};

use super::range;
use crate::snapshot::Snapshot;

pub fn document_symbols(
    state: &Snapshot,
    uri: &Url,
    document: &Document,
    outline: &[Symbol],
) -> DocumentSymbolResponse {
    let later_kinds = state.client.later_symbol_kinds.0;
    if state.client.nested_symbols {
        return outline
            .iter()
            .map(|it| nested(document, it, later_kinds))
            .collect::<Vec<_>>()
            .into();
    }
    let mut flat = Vec::new();
    Symbol::visit(outline, None, &mut |symbol, container| {
        let location = Location::new(uri.clone(), range(document, symbol.span));
        flat.push(information(symbol, container, location, later_kinds));
    });
    flat.into()
}

pub fn workspace_symbol(state: &Snapshot, found: &Found<'_>) -> Option<SymbolInformation> {
    let Found { source, symbol, container } = found;
    let range = range(source.document(), symbol.name_span);
    let location = Location::new(state.editor.uri(source.path())?, range);
    Some(information(symbol, container.as_deref(), location, state.client.later_symbol_kinds.1))
}

fn nested(document: &Document, symbol: &Symbol, later_kinds: bool) -> DocumentSymbol {
    let children = symbol.children.iter().map(|child| nested(document, child, later_kinds));
    DocumentSymbol {
        name: symbol.name.clone(),
        detail: None,
        kind: kind(symbol.kind, later_kinds),
        tags: None,
        deprecated: None,
        range: range(document, symbol.span),
        selection_range: range(document, symbol.name_span),
        children: (!symbol.children.is_empty()).then(|| children.collect()),
    }
}

fn information(
    symbol: &Symbol,
    container: Option<&str>,
    location: Location,
    later_kinds: bool,
) -> SymbolInformation {
    SymbolInformation {
        name: symbol.name.clone(),
        kind: kind(symbol.kind, later_kinds),
        tags: None,
        deprecated: None,
        location,
        container_name: container.map(str::to_owned),
    }
}

fn kind(kind: Kind, later_kinds: bool) -> SymbolKind {
    match kind {
        Kind::Namespace => SymbolKind::NAMESPACE,
        Kind::Model if later_kinds => SymbolKind::STRUCT,
        Kind::Model | Kind::Scalar => SymbolKind::CLASS,
        Kind::Enum | Kind::Union => SymbolKind::ENUM,
        Kind::Interface => SymbolKind::INTERFACE,
        Kind::Operation | Kind::Function => SymbolKind::FUNCTION,
        Kind::Alias => SymbolKind::VARIABLE,
        Kind::Property => SymbolKind::PROPERTY,
        Kind::Member if later_kinds => SymbolKind::ENUM_MEMBER,
        Kind::Member | Kind::Constant => SymbolKind::CONSTANT,
    }
}
