//! The handlers of the requests about names. Each converts in, calls a feature, and converts out.
//!
//! The official server answers all of these too, so none gives anything while the language features are off.

use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;
use tsp_unions_documents::Document;
use tsp_unions_ide::completion::{self, Completions, Surroundings};
use tsp_unions_ide::rename::{self, Move};
use tsp_unions_ide::{Cursor, navigation, signature_help, tokens};
use tsp_unions_project::{FileId, Project};
use tsp_unions_semantic::Program;
use tsp_unions_syntax::Span;

use crate::handlers::{position, refused, span};
use crate::snapshot::Snapshot;
use crate::to_lsp;
use crate::transport::Encoded;

pub fn definition(
    state: &Snapshot,
    at: TextDocumentPositionParams,
) -> Option<GotoDefinitionResponse> {
    let (program, cursor) = cursor(state, &at)?;
    let found = navigation::definition(program, cursor).into_iter();
    let mut found: Vec<_> =
        found.filter_map(|it| to_lsp::location(state, program.project(), it)).collect();
    if found.len() > 1 { Some(found.into()) } else { found.pop().map(Into::into) }
}

/// The uses in the file's own project, and then those that only other projects have.
pub fn references(state: &Snapshot, params: ReferenceParams) -> Option<Vec<Location>> {
    let (program, cursor) = cursor(state, &params.text_document_position)?;
    let with_declarations = params.context.include_declaration;
    let found =
        navigation::references_in_all(program, cursor, with_declarations, &others(state, program))?;
    Some(
        found
            .into_iter()
            .filter_map(|(project, at)| to_lsp::location(state, project, at))
            .collect(),
    )
}

pub fn highlights(
    state: &Snapshot,
    at: TextDocumentPositionParams,
) -> Option<Vec<DocumentHighlight>> {
    let (program, cursor) = cursor(state, &at)?;
    let found = navigation::highlights(program, cursor).into_iter();
    Some(found.map(|it| to_lsp::highlight(document(program, cursor.file), it)).collect())
}

pub fn completion(state: &Snapshot, params: CompletionParams) -> Option<Encoded> {
    let (program, cursor) = cursor(state, &params.text_document_position)?;
    let is_after_sign = params.context.is_some_and(|it| it.trigger_character.is_some());
    let found = complete(state, program, cursor, is_after_sign);
    to_lsp::completions(state, document(program, cursor.file), found)
}

/// Adds the docs to an item of the list that was last offered, which was for the place `at`.
///
/// The list is made again to find the item, so that no item has to carry data of its own.
pub fn resolve_completion(
    state: &Snapshot,
    (at, item): (TextDocumentPositionParams, CompletionItem),
) -> CompletionItem {
    let docs = cursor(state, &at).and_then(|(program, cursor)| {
        let mut all = complete(state, program, cursor, false).items.into_iter();
        let found = all.find(|it| to_lsp::is_item_for(&item, it))?;
        Some(to_lsp::documentation(state, &completion::details(program, found.definition?)))
    });
    CompletionItem { documentation: docs.or(item.documentation), ..item }
}

fn complete(
    state: &Snapshot,
    program: &Program,
    cursor: Cursor,
    is_after_sign: bool,
) -> Completions {
    let projects: Vec<&Project> = state.projects.groups.projects.values().map(|it| &**it).collect();
    let analysis =
        state.projects.home(&program.project().file(cursor.file).path).map(|it| &it.analysis);
    let surroundings =
        Surroundings { analysis, linter: Some(&state.linter), projects: &projects, is_after_sign };
    completion::complete(program, cursor, surroundings)
}

pub fn signature_help(state: &Snapshot, at: TextDocumentPositionParams) -> Option<SignatureHelp> {
    let (program, cursor) = cursor(state, &at)?;
    Some(to_lsp::signature_help(state, signature_help::signature_help(program, cursor)?))
}

/// The tokens of a range, or of the whole file.
pub fn semantic_tokens(
    state: &Snapshot,
    (uri, range): (Url, Option<Range>),
) -> Option<SemanticTokens> {
    let (program, file) = program(state, &uri)?;
    let document = document(program, file);
    let part = range.map_or(Span::new(0, u32::MAX), |range| span(document, range));
    let find = if state.client.has_grammar { tokens::names } else { tokens::all };
    Some(to_lsp::semantic_tokens(document, &find(program, file, part)))
}

pub fn prepare_rename(
    state: &Snapshot,
    at: TextDocumentPositionParams,
) -> Result<Option<PrepareRenameResponse>> {
    let Some((program, cursor)) = cursor(state, &at) else { return Ok(None) };
    match rename::prepare(program, cursor) {
        Ok(found) => Ok(Some(to_lsp::renamable(document(program, cursor.file), found))),
        Err(rename::Refusal::NoName) => Ok(None),
        Err(refusal) => Err(refused(refusal.to_string())),
    }
}

pub fn rename(state: &Snapshot, params: RenameParams) -> Result<Option<WorkspaceEdit>> {
    let Some((program, cursor)) = cursor(state, &params.text_document_position) else {
        return Ok(None);
    };
    let edits = rename::rename(program, cursor, &params.new_name, &others(state, program));
    let edits = edits.map_err(|refusal| refused(refusal.to_string()))?;
    to_lsp::workspace_edit(state, &edits).map(Some).map_err(refused)
}

pub fn will_rename_files(
    state: &Snapshot,
    params: RenameFilesParams,
) -> Result<Option<WorkspaceEdit>> {
    let path = |uri: &str| Some(state.editor.path(&Url::parse(uri).ok()?));
    let moves = params.files.iter().filter(|_| state.language_features());
    let moves =
        moves.filter_map(|it| Some(Move { from: path(&it.old_uri)?, to: path(&it.new_uri)? }));
    let projects: Vec<_> = state.projects.iter().map(|it| &**it.analysis.project()).collect();
    match rename::move_files(&projects, &moves.collect::<Vec<_>>()) {
        Ok(edits) if edits.is_empty() => Ok(None),
        Ok(edits) => to_lsp::workspace_edit(state, &edits).map(Some).map_err(refused),
        Err(refusal) => Err(refused(refusal.to_string())),
    }
}

fn program<'a>(state: &'a Snapshot, uri: &Url) -> Option<(&'a Program, FileId)> {
    state.program(&state.editor.path(uri)).filter(|_| state.language_features())
}

fn cursor<'a>(
    state: &'a Snapshot,
    at: &TextDocumentPositionParams,
) -> Option<(&'a Program, Cursor)> {
    let (program, file) = program(state, &at.text_document.uri)?;
    Some((program, Cursor { file, offset: document(program, file).offset(position(at.position)) }))
}

fn document(program: &Program, file: FileId) -> &Document {
    &program.project().file(file).document
}

fn others<'a>(state: &'a Snapshot, program: &Program) -> Vec<&'a Program> {
    let all = state.projects.iter().map(|loaded| loaded.analysis.program());
    all.filter(|&other| !std::ptr::eq(other, program)).collect()
}
