//! Code actions, and the edits and commands in them.

use serde_json::json;
use tower_lsp::lsp_types::*;
use tsp_unions_documents::Document;
use tsp_unions_ide::Source;
use tsp_unions_ide::actions::{Action, Key, Outcome, is_csharp, new_lines};
use tsp_unions_ide::unions::Page;
use tsp_unions_lint::FileEdit;

use super::{diagnostic, range};
use crate::commands::Effect;
use crate::protocol::{self, ActionData};
use crate::snapshot::Snapshot;

/// A position past the end of a document stands for its end.
const EVERYTHING: Range = Range {
    start: Position { line: 0, character: 0 },
    end: Position { line: i32::MAX as u32, character: 0 },
};

/// An action in the best form that the client takes; `None` if it takes none.
pub fn offered(
    state: &Snapshot,
    source: Source<'_>,
    uri: &Url,
    action: &Action<'_>,
) -> Option<CodeActionOrCommand> {
    let client = &state.client;
    let data = json!(ActionData {
        uri: uri.clone(),
        key: action.key.clone(),
        answers: Default::default()
    });
    let run =
        Command::new(action.title.clone(), protocol::RUN_ACTION.into(), Some(vec![data.clone()]));
    let bare = CodeAction {
        title: action.title.clone(),
        kind: Some(kind(action)),
        diagnostics: action.diagnostic.map(|it| {
            vec![diagnostic(state, it, |at| super::location(state, source.project(), at))]
        }),
        is_preferred: (action.is_preferred && client.preferred_actions).then_some(true),
        ..CodeAction::default()
    };
    let is_page = matches!(action.outcome, Outcome::Page(..));
    let only_commands = !client.action_literals && !client.own_commands;
    let offered = match is_page {
        true if only_commands => return Some(run.into()),
        true if !client.own_commands => {
            Ok(CodeAction { command: Some(run.clone()), ..bare.clone() })
        }
        true if client.resolves_commands => {
            Ok(CodeAction { data: Some(data.clone()), ..bare.clone() })
        }
        _ => effect(state, source, action).map(|effect| completed(state, bare.clone(), effect)),
    };
    let questions = action.questions.iter().filter(|it| state.asks(it.topic));
    let questions: Vec<_> = questions.collect();
    Some(match offered {
        Err(_) if !client.disabled_actions => return None,
        Err(reason) => {
            CodeAction { disabled: Some(CodeActionDisabled { reason }), is_preferred: None, ..bare }
                .into()
        }
        // The edit depends on the answers, so the client fetches it once it has them.
        Ok(_) if !questions.is_empty() => {
            let inquiry = json!({ "title": action.title, "action": data, "questions": questions });
            let arguments = Some(vec![inquiry]);
            let ask = Command::new(action.title.clone(), protocol::CLIENT_ASK.into(), arguments);
            CodeAction { command: Some(ask), ..bare }.into()
        }
        Ok(_) if only_commands && client.applies_edits => run.into(),
        // The command stays, since a client may take nothing but the edit from a resolved action.
        Ok(full) if !is_page && client.resolves_edits => {
            CodeAction { edit: None, data: Some(data), ..full }.into()
        }
        Ok(full) => full.into(),
    })
}

/// A page about a union with no squiggle fixes nothing, and has no kind.
pub fn kind(action: &Action<'_>) -> CodeActionKind {
    match (&action.key, action.diagnostic) {
        (Key::FixFile, _) => CodeActionKind::SOURCE_FIX_ALL,
        (_, Some(_)) => CodeActionKind::QUICKFIX,
        (_, None) => CodeActionKind::EMPTY,
    }
}

/// What an action does, or why the client cannot have it.
pub fn effect(state: &Snapshot, source: Source<'_>, action: &Action<'_>) -> Result<Effect, String> {
    match &action.outcome {
        Outcome::Edits(edits) => {
            Ok(Effect::Edit(workspace_edit(state, edits)?, reveal(state, edits)))
        }
        Outcome::Page(subject, site) => (subject.write(source.analysis, site).map(Effect::Show))
            .ok_or_else(|| "There is no design, because no overlay can be written.".to_owned()),
        Outcome::Refused(reason) => Err(reason.clone()),
    }
}

/// An action with its edit and its command.
pub fn completed(state: &Snapshot, action: CodeAction, effect: Effect) -> CodeAction {
    let (edit, command) = match effect {
        Effect::Edit(edit, places) => (Some(edit), after_edit(state, places)),
        Effect::Reveal(places) => (None, after_edit(state, places)),
        Effect::Show(Page { title, text, subject }) => {
            let page = json!({ "title": title, "language": subject.language().0, "text": text });
            let name = protocol::CLIENT_SHOW_TEXT.to_owned();
            (None, Some(Command::new(action.title.clone(), name, Some(vec![page]))))
        }
    };
    CodeAction { edit, command, data: None, ..action }
}

pub fn workspace_edit(state: &Snapshot, edits: &[FileEdit]) -> Result<WorkspaceEdit, String> {
    let (mut creations, mut operations, mut changes) = (Vec::new(), Vec::new(), Vec::new());
    for file in edits {
        let path = file.path.display();
        let uri = state.editor.uri(&file.path).ok_or_else(|| format!("{path} has no URI."))?;
        if file.is_removal && state.client.deletes_files {
            let delete = DeleteFile { uri, options: None };
            operations.push(DocumentChangeOperation::Op(ResourceOp::Delete(delete)));
            continue;
        }
        if file.before.is_none() {
            if !state.client.creates_files {
                return Err(format!(
                    "This editor cannot create {path}. Create it empty, or run `tsp-unions fix`."
                ));
            }
            let options =
                Some(CreateFileOptions { overwrite: Some(false), ignore_if_exists: Some(true) });
            let create = CreateFile { uri: uri.clone(), options, annotation_id: None };
            creations.push(DocumentChangeOperation::Op(ResourceOp::Create(create)));
        }
        let text_edits = file.edits.iter().map(|edit| {
            let range = match &file.before {
                Some(_) if may_be_filled_unseen(state, file) => EVERYTHING,
                Some(before) => range(before, edit.span),
                None => Range::default(),
            };
            TextEdit::new(range, edit.text.clone())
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
    // Creating a file takes time, in which VS Code would give a tab to each that is edited already.
    creations.append(&mut operations);
    let document_changes = Some(DocumentChanges::Operations(creations));
    Ok(WorkspaceEdit { document_changes, ..WorkspaceEdit::default() })
}

/// Helix creates a file empty, and keeps the text of an earlier fix in a buffer that it does not
/// send us. Replacing all of that keeps the file from getting its text twice.
fn may_be_filled_unseen(state: &Snapshot, file: &FileEdit) -> bool {
    is_csharp(&file.path)
        && file.old_text().is_empty()
        && state.editor.buffer_at(&file.path).is_none()
}

/// The new lines of each file, in its text after the edits.
pub fn reveal(state: &Snapshot, edits: &[FileEdit]) -> Vec<Location> {
    let location = |(file, after, span): (&FileEdit, Document, _)| {
        Some(Location::new(state.editor.uri(&file.path)?, range(&after, span)))
    };
    new_lines(edits).into_iter().filter_map(location).collect()
}

/// An edited file may be left unsaved in a tab that nobody sees, so it is shown wherever that can be.
fn after_edit(state: &Snapshot, places: Vec<Location>) -> Option<Command> {
    let can_show = state.client.own_commands || state.client.shows_documents;
    (can_show && !places.is_empty())
        .then(|| reveal_command(state, "Show the change".into(), places))
}

pub(super) fn reveal_command(state: &Snapshot, title: String, places: Vec<Location>) -> Command {
    let name = if state.client.own_commands { protocol::CLIENT_REVEAL } else { protocol::REVEAL };
    Command::new(title, name.to_owned(), Some(vec![json!(places)]))
}
