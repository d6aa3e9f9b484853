//! Code actions, and the edits and commands in them.

use serde_json::json;
use tower_lsp::lsp_types::*;
use tsp_unions_documents::Document;
use tsp_unions_lint::FileEdit;

use super::{diagnostic, range};
use crate::features::actions::{Action, Key, Outcome};
use crate::features::reveal::new_lines;
use crate::projects::Source;
use crate::protocol::{self, ActionData};
use crate::worker::Snapshot;

/// An action in the best form that the client takes; `None` if it takes none.
pub fn offered(
    state: &Snapshot,
    source: Source<'_>,
    uri: &Url,
    action: &Action<'_>,
) -> Option<CodeActionOrCommand> {
    let client = &state.client;
    let data = json!(ActionData { uri: uri.clone(), key: action.key.clone() });
    let is_fix_all = action.key == Key::FixFile;
    let mut offered = CodeAction {
        title: action.title.clone(),
        kind: Some(if is_fix_all {
            CodeActionKind::SOURCE_FIX_ALL
        } else {
            CodeActionKind::QUICKFIX
        }),
        diagnostics: action.diagnostic.map(|it| vec![diagnostic(state, source.project(), it)]),
        ..CodeAction::default()
    };
    let (edit, reveal) = match edit_of(state, action) {
        Ok(found) => found,
        Err(reason) => {
            offered.disabled = Some(CodeActionDisabled { reason });
            return client.disabled_actions.then(|| offered.into());
        }
    };
    if !client.action_literals && client.applies_edits {
        return Some(
            Command::new(offered.title, protocol::RUN_ACTION.into(), Some(vec![data])).into(),
        );
    }
    offered.is_preferred = (action.is_preferred && client.preferred_actions).then_some(true);
    // Some clients take only the edit from a resolved action, so the command is never left for later.
    offered.command = after_edit(state, reveal);
    match client.resolves_edits {
        true => offered.data = Some(data),
        false => offered.edit = edit,
    }
    Some(offered.into())
}

/// An action's edit and the places to show after it, or why the client cannot have it.
pub fn edit_of(
    state: &Snapshot,
    action: &Action<'_>,
) -> Result<(Option<WorkspaceEdit>, Vec<Location>), String> {
    match &action.outcome {
        Outcome::Edits(edits) => Ok((Some(workspace_edit(state, edits)?), reveal(state, edits))),
        Outcome::Refused(reason) => Err(reason.clone()),
    }
}

pub fn workspace_edit(state: &Snapshot, edits: &[FileEdit]) -> Result<WorkspaceEdit, String> {
    let (mut operations, mut changes) = (Vec::new(), Vec::new());
    for file in edits {
        let path = file.path.display();
        let uri = state.editor.uri(&file.path).ok_or_else(|| format!("{path} has no URI."))?;
        if file.before.is_none() {
            if !state.client.creates_files {
                return Err(format!(
                    "This editor cannot create {path}. Create it empty, or run `tsp-unions fix`."
                ));
            }
            let options =
                Some(CreateFileOptions { overwrite: Some(false), ignore_if_exists: Some(true) });
            let create = CreateFile { uri: uri.clone(), options, annotation_id: None };
            operations.push(DocumentChangeOperation::Op(ResourceOp::Create(create)));
        }
        let text_edits = file.edits.iter().map(|edit| {
            let range = file.before.as_ref().map(|before| range(before, edit.span));
            TextEdit::new(range.unwrap_or_default(), edit.text.clone())
        });
        if state.client.document_changes {
            let version = state.editor.version(&file.path);
            operations.push(DocumentChangeOperation::Edit(TextDocumentEdit {
                text_document: OptionalVersionedTextDocumentIdentifier { uri, version },
                edits: text_edits.map(OneOf::Left).collect(),
            }));
        } else {
            changes.push((uri, text_edits.collect()));
        }
    }
    if !state.client.document_changes {
        return Ok(WorkspaceEdit::new(changes.into_iter().collect()));
    }
    let document_changes = Some(DocumentChanges::Operations(operations));
    Ok(WorkspaceEdit { document_changes, ..WorkspaceEdit::default() })
}

/// The new lines of each file, in its text after the edits.
pub fn reveal(state: &Snapshot, edits: &[FileEdit]) -> Vec<Location> {
    let location = |(file, after, span): (&FileEdit, Document, _)| {
        Some(Location::new(state.editor.uri(&file.path)?, range(&after, span)))
    };
    new_lines(edits).into_iter().filter_map(location).collect()
}

/// An edited file may be left unsaved in a tab that nobody sees, so it is shown wherever that can be.
pub fn after_edit(state: &Snapshot, places: Vec<Location>) -> Option<Command> {
    let can_show = state.client.own_commands || state.client.shows_documents;
    (can_show && !places.is_empty())
        .then(|| reveal_command(state, "Show the change".into(), places))
}

pub(super) fn reveal_command(state: &Snapshot, title: String, places: Vec<Location>) -> Command {
    let name = if state.client.own_commands { protocol::CLIENT_REVEAL } else { protocol::REVEAL };
    Command::new(title, name.to_owned(), Some(vec![json!(places)]))
}
