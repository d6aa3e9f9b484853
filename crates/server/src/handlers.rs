//! One function a request: it converts in, calls a feature, and converts out.
//! Those about names are in [`language`](crate::language).

use serde::de::DeserializeOwned;
use serde_json::Value;
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::*;
use tsp_unions_documents::{self as documents, Change, Document};
use tsp_unions_format::Options;
use tsp_unions_ide::actions::{self, Answers, FixAllRequest, Fixable, Fixer, Key, Topic};
use tsp_unions_ide::formatting::{self, Place};
use tsp_unions_ide::{Source, hover, symbols, unions};
use tsp_unions_lint::Safety;
use tsp_unions_syntax::Span;

use crate::commands::Effect;
use crate::projects::Loaded;
use crate::protocol::{
    self, ActionData, Answered, FixAllParams, FixAllResult, Inventory, Left, Report, ReportParams,
};
use crate::snapshot::Snapshot;
use crate::to_lsp;

pub fn hover(state: &Snapshot, at: TextDocumentPositionParams) -> Option<Hover> {
    let (source, offset) = cursor(state, &at)?;
    let find = if state.language_features() { hover::with_card } else { hover::card };
    Some(to_lsp::hover(state, source, &find(source, offset)?))
}

pub fn code_actions(state: &Snapshot, params: CodeActionParams) -> CodeActionResponse {
    let (uri, context) = (params.text_document.uri, params.context);
    let Some(source) = source(state, &uri) else { return Vec::new() };
    let is_asked = |kind: CodeActionKind| {
        let covers = |only: &CodeActionKind| {
            let rest = kind.as_str().strip_prefix(only.as_str());
            only.as_str().is_empty() || rest.is_some_and(|it| it.is_empty() || it.starts_with('.'))
        };
        context.only.as_ref().is_none_or(|only| only.iter().any(covers))
    };
    let mut found = Vec::new();
    if is_asked(CodeActionKind::QUICKFIX) {
        found = actions::at(
            source,
            span(source.document(), params.range),
            &fixer(state, source, Answers::default()),
        );
        found.retain(|action| is_asked(to_lsp::kind(action)));
        found.retain(|action| state.language_features() || !action.mends_compiler_error());
    }
    // Editors ask at every move of the cursor, and then show no source action.
    let is_wanted = context.only.is_some()
        || !found.is_empty() && context.trigger_kind != Some(CodeActionTriggerKind::AUTOMATIC);
    if is_wanted && is_asked(CodeActionKind::SOURCE_FIX_ALL) {
        found.extend(actions::fix_file(source, &state.projects.peers(source), &state.linter));
    }
    found.iter().filter_map(|action| to_lsp::offered(state, source, &uri, action)).collect()
}

pub fn resolve_action(state: &Snapshot, action: CodeAction) -> Result<CodeAction> {
    if action.data.is_none() {
        return Ok(action);
    }
    let effect = effect(state, argument(action.data.clone())?)?;
    Ok(to_lsp::completed(state, action, effect))
}

pub fn command(state: &Snapshot, params: ExecuteCommandParams) -> Result<Effect> {
    let first = params.arguments.into_iter().next();
    match params.command.as_str() {
        protocol::REVEAL => argument(first).map(Effect::Reveal),
        protocol::RUN_ACTION => effect(state, argument(first)?),
        other => Err(Error::invalid_params(format!("There is no command `{other}`."))),
    }
}

pub fn answer(state: &Snapshot, data: ActionData) -> Result<Answered> {
    match effect(state, data)? {
        Effect::Edit(edit, reveal) => Ok(Answered { edit, reveal }),
        _ => Err(Error::invalid_params("This action asks nothing.")),
    }
}

fn fixer<'a>(state: &'a Snapshot, source: Source<'_>, answers: Answers) -> Fixer<'a> {
    Fixer::new(state.projects.peers(source), answers, state.asks(Topic::Folder))
}

/// What an action that was offered earlier does to the text as it is now.
fn effect(state: &Snapshot, data: ActionData) -> Result<Effect> {
    let found = source(state, &data.uri).and_then(|source| match &data.key {
        Key::FixFile => {
            Some((source, actions::fix_file(source, &state.projects.peers(source), &state.linter)?))
        }
        key => Some((source, actions::find(source, key, &fixer(state, source, data.answers))?)),
    });
    let message = "The text has changed, and this action no longer applies.".into();
    let (source, action) = found.ok_or(Error { message, ..Error::content_modified() })?;
    to_lsp::effect(state, source, &action).map_err(refused)
}

pub fn inlay_hints(state: &Snapshot, params: InlayHintParams) -> Option<Vec<InlayHint>> {
    let source = source(state, &params.text_document.uri).filter(|_| state.settings.inlay_hints)?;
    let found = unions::hints(source, Some(span(source.document(), params.range)));
    Some(found.into_iter().map(|hint| to_lsp::inlay_hint(source.document(), hint)).collect())
}

pub fn code_lenses(state: &Snapshot, uri: Url) -> Option<Vec<CodeLens>> {
    let source = source(state, &uri).filter(|_| state.settings.code_lens)?;
    Some(
        unions::lenses(source).into_iter().map(|it| to_lsp::code_lens(state, source, it)).collect(),
    )
}

pub fn document_symbols(state: &Snapshot, uri: Url) -> Option<DocumentSymbolResponse> {
    let document = document(state, &uri)?;
    Some(to_lsp::document_symbols(state, &uri, document, &symbols::outline(document.ast())))
}

pub fn workspace_symbols(state: &Snapshot, query: String) -> Option<Vec<SymbolInformation>> {
    let sources = state.projects.iter().flat_map(|loaded| state.projects.sources(loaded));
    let found = state.language_features().then(|| symbols::search(sources, &query))?;
    Some(found.iter().filter_map(|found| to_lsp::workspace_symbol(state, found)).collect())
}

pub fn folding_ranges(state: &Snapshot, uri: Url) -> Option<Vec<FoldingRange>> {
    let document = document(state, &uri)?;
    let folds = tsp_unions_syntax::folds(document.text(), document.ast());
    let ranges = folds.into_iter().filter_map(|fold| to_lsp::folding_range(state, document, fold));
    Some(ranges.take(state.client.fold_limit.unwrap_or(usize::MAX)).collect())
}

pub fn formatting(
    state: &Snapshot,
    params: DocumentFormattingParams,
) -> Result<Option<Vec<TextEdit>>> {
    let (uri, editor) = (&params.text_document.uri, params.options);
    let Some(document) = document(state, uri) else { return Ok(None) };
    let path = uri.to_file_path().ok().filter(|_| uri.scheme() == "file");
    let place = path.as_deref().and_then(|path| {
        let workspace = state.editor.root(&state.editor.path(uri)).or(path.parent())?;
        Some(Place { path, workspace })
    });
    let options = Options::new(None, editor.tab_size.try_into().ok(), Some(!editor.insert_spaces));
    let found = formatting::formatting(document, place, options).map_err(refused)?;
    Ok(Some(found.into_iter().map(|it| to_lsp::text_edit(document, it)).collect()))
}

pub fn inventory(state: &Snapshot) -> Inventory {
    let entries = unions::inventory(&state.projects.with_files(state.projects.iter())).into_iter();
    Inventory { unions: entries.filter_map(|it| to_lsp::inventory_entry(state, it)).collect() }
}

pub fn fix_all(state: &Snapshot, params: FixAllParams) -> Result<FixAllResult> {
    let safety = if params.r#unsafe { Safety::Unsafe } else { Safety::Safe };
    let chosen = chosen(state, params.uri.as_ref())?.into_iter().map(|loaded| Fixable {
        project: loaded.linted(),
        owns: Box::new(|path| state.projects.has(loaded, path)),
    });
    let chosen: Vec<_> = chosen.collect();
    let request = FixAllRequest {
        safety,
        ids: params.ids.as_deref(),
        folder: params.answers.folder.as_deref(),
    };
    let plan = actions::fix_all(&chosen, &state.linter, request).map_err(refused)?;
    let left = plan.left.into_iter().map(|(id, reason)| Left { id, reason }).collect();
    let edit = to_lsp::workspace_edit(state, &plan.edits).map_err(refused)?;
    let edit = Some(edit).filter(|_| !plan.edits.is_empty());
    let (reveal, question) = (to_lsp::reveal(state, &plan.edits), plan.question);
    Ok(FixAllResult { edit, reveal, fixed: plan.fixed, left, question })
}

pub fn report(state: &Snapshot, params: ReportParams) -> Result<Report> {
    let projects = state.projects.with_files(chosen(state, params.uri.as_ref())?);
    Ok(Report { markdown: unions::changeset(&projects) })
}

/// The projects of a URI, or all.
fn chosen<'a>(state: &'a Snapshot, uri: Option<&Url>) -> Result<Vec<&'a Loaded>> {
    let Some(uri) = uri else { return Ok(state.projects.iter().collect()) };
    let path = state.editor.path(uri);
    let chosen: Vec<_> = state.projects.iter().filter(|it| state.projects.has(it, &path)).collect();
    match chosen.is_empty() {
        true => Err(refused(format!("{uri} is in no project that is loaded."))),
        false => Ok(chosen),
    }
}

pub fn change(event: TextDocumentContentChangeEvent) -> Change {
    Change { range: event.range.map(|it| position(it.start)..position(it.end)), text: event.text }
}

fn source<'a>(state: &'a Snapshot, uri: &Url) -> Option<Source<'a>> {
    state.projects.source(&state.editor.path(uri))
}

fn cursor<'a>(state: &'a Snapshot, at: &TextDocumentPositionParams) -> Option<(Source<'a>, u32)> {
    let source = source(state, &at.text_document.uri)?;
    Some((source, source.document().offset(position(at.position))))
}

/// For the language features that need only syntax, and so work even if no project loads.
fn document<'a>(state: &'a Snapshot, uri: &Url) -> Option<&'a Document> {
    let open = state.editor.buffer(uri).filter(|it| it.is_typespec).map(|it| &*it.document);
    let document = open.or_else(|| Some(source(state, uri)?.document()))?;
    (state.language_features() && document.text().len() <= tsp_unions_syntax::MAX_SIZE)
        .then_some(document)
}

pub fn position(position: Position) -> documents::Position {
    documents::Position { line: position.line, column: position.character }
}

pub fn span(document: &Document, range: Range) -> Span {
    let offset = |at| Span::empty(document.offset(position(at)));
    offset(range.start).cover(offset(range.end))
}

fn argument<T: DeserializeOwned>(value: Option<Value>) -> Result<T> {
    serde_json::from_value(value.unwrap_or_default())
        .map_err(|it| Error::invalid_params(it.to_string()))
}

/// The protocol's `RequestFailed`: the request is sound, and cannot be met.
pub fn refused(message: String) -> Error {
    Error { code: (-32803).into(), message: message.into(), data: None }
}
