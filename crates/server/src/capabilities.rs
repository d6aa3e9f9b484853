//! What the client can do, and what the server says that it can.

use serde_json::{Value, json};
use tower_lsp::lsp_types::*;
use tsp_unions_ide::actions::Topic;
use tsp_unions_project::Config;

use crate::protocol::SERVER_COMMANDS;

/// The requests that the official server answers too, and the client's capability for each.
const LANGUAGE_FEATURES: [(&str, &str); 12] = [
    ("textDocument/completion", "/textDocument/completion"),
    ("textDocument/signatureHelp", "/textDocument/signatureHelp"),
    ("textDocument/documentHighlight", "/textDocument/documentHighlight"),
    ("textDocument/rename", "/textDocument/rename"),
    ("textDocument/semanticTokens", "/textDocument/semanticTokens"),
    ("workspace/willRenameFiles", "/workspace/fileOperations"),
    ("textDocument/definition", "/textDocument/definition"),
    ("textDocument/references", "/textDocument/references"),
    ("textDocument/documentSymbol", "/textDocument/documentSymbol"),
    ("textDocument/foldingRange", "/textDocument/foldingRange"),
    ("textDocument/formatting", "/textDocument/formatting"),
    ("workspace/symbol", "/workspace/symbol"),
];

/// The client's capabilities, as far as they change what we send.
#[derive(Clone, Debug, Default)]
pub struct Capabilities {
    /// Whether it shows Markdown in hovers.
    pub markdown: bool,
    pub markdown_in_completions: bool,
    pub markdown_in_signatures: bool,
    pub label_details: bool,
    /// Whether a parameter can be given by its place in a signature.
    pub parameter_offsets: bool,
    pub prepares_renames: bool,
    /// Whether it colours the text itself, so that semantic tokens need only add the names.
    pub has_grammar: bool,
    pub related_information: bool,
    pub action_literals: bool,
    pub resolves_edits: bool,
    pub resolves_commands: bool,
    pub disabled_actions: bool,
    pub preferred_actions: bool,
    pub applies_edits: bool,
    pub document_changes: bool,
    pub creates_files: bool,
    pub deletes_files: bool,
    pub nested_symbols: bool,
    /// Whether it knows the kinds after `Array`, in a document and in the workspace.
    pub later_symbol_kinds: (bool, bool),
    pub folds_lines_only: bool,
    pub fold_limit: Option<usize>,
    /// Only its claim.
    pub watches_files: bool,
    /// Whether it can be asked for the buffers of other languages.
    pub registers_buffers: bool,
    /// The language features that can be offered after `initialize`, by method.
    pub late_features: Vec<&'static str>,
    pub gives_configuration: bool,
    pub registers_configuration: bool,
    pub refreshes_hints: bool,
    pub refreshes_lenses: bool,
    pub progress: bool,
    pub shows_documents: bool,
    /// Whether it runs our client commands, and wants our status.
    pub own_commands: bool,
    /// What it can ask the user before a fix.
    pub asks: Vec<Topic>,
}

impl Capabilities {
    /// Reads plain JSON, so that a value that we do not know spoils nothing else.
    pub fn of(all: &Value) -> Self {
        let (text, workspace, window) = (&all["textDocument"], &all["workspace"], &all["window"]);
        let (action, edit) = (&text["codeAction"], &workspace["workspaceEdit"]);
        let has = |list: &Value, item| list.as_array().is_some_and(|list| list.contains(&item));
        let resolves = |property: &str| {
            action["dataSupport"] == true
                && has(&action["resolveSupport"]["properties"], json!(property))
        };
        let has_kinds = |of: &Value| of["symbolKind"]["valueSet"].is_array();
        let creates_files = has(&edit["resourceOperations"], json!("create"));
        let late_features = LANGUAGE_FEATURES.into_iter().filter(|(_, capability)| {
            all.pointer(capability).is_some_and(|it| it["dynamicRegistration"] == true)
        });
        let ours = &all["experimental"]["tspUnions"];
        let topics = ours["questions"].as_array().into_iter().flatten();
        let is_markdown = |formats: &Value| {
            let mut all = formats.as_array().into_iter().flatten();
            all.find(|it| *it == "markdown" || *it == "plaintext")
                .is_some_and(|it| it == "markdown")
        };
        let item = &text["completion"]["completionItem"];
        let signature = &text["signatureHelp"]["signatureInformation"];
        Self {
            markdown: is_markdown(&text["hover"]["contentFormat"]),
            markdown_in_completions: is_markdown(&item["documentationFormat"]),
            markdown_in_signatures: is_markdown(&signature["documentationFormat"]),
            label_details: item["labelDetailsSupport"] == true,
            parameter_offsets: signature["parameterInformation"]["labelOffsetSupport"] == true,
            prepares_renames: text["rename"]["prepareSupport"] == true,
            has_grammar: text["semanticTokens"]["augmentsSyntaxTokens"] == true,
            related_information: text["publishDiagnostics"]["relatedInformation"] == true,
            action_literals: action["codeActionLiteralSupport"].is_object(),
            resolves_edits: resolves("edit"),
            resolves_commands: resolves("command"),
            disabled_actions: action["disabledSupport"] == true,
            preferred_actions: action["isPreferredSupport"] != false,
            applies_edits: workspace["applyEdit"] == true,
            // Neovim names only the operations, which have no other place to go.
            document_changes: edit["documentChanges"] == true || creates_files,
            creates_files,
            deletes_files: has(&edit["resourceOperations"], json!("delete")),
            nested_symbols: text["documentSymbol"]["hierarchicalDocumentSymbolSupport"] == true,
            later_symbol_kinds: (
                has_kinds(&text["documentSymbol"]),
                has_kinds(&workspace["symbol"]),
            ),
            folds_lines_only: text["foldingRange"]["lineFoldingOnly"] == true,
            fold_limit: text["foldingRange"]["rangeLimit"].as_u64().map(|limit| limit as usize),
            watches_files: workspace["didChangeWatchedFiles"]["dynamicRegistration"] == true,
            registers_buffers: text["synchronization"]["dynamicRegistration"] == true,
            late_features: late_features.map(|(method, _)| method).collect(),
            gives_configuration: workspace["configuration"] == true,
            registers_configuration: workspace["didChangeConfiguration"]["dynamicRegistration"]
                == true,
            refreshes_hints: workspace["inlayHint"]["refreshSupport"] == true,
            refreshes_lenses: workspace["codeLens"]["refreshSupport"] == true,
            progress: window["workDoneProgress"] == true,
            shows_documents: window["showDocument"]["support"] == true,
            own_commands: ours["commands"] == true,
            asks: topics.filter_map(|it| serde_json::from_value(it.clone()).ok()).collect(),
        }
    }

    /// The server's side. A client may ask only the first server that offers a feature, so the
    /// language features are left out while they are off.
    pub fn offer(&self, language_features: bool) -> ServerCapabilities {
        let sync = TextDocumentSyncOptions {
            open_close: Some(true),
            change: Some(TextDocumentSyncKind::INCREMENTAL),
            save: Some(TextDocumentSyncSaveOptions::Supported(true)),
            ..Default::default()
        };
        let actions = CodeActionOptions {
            code_action_kinds: Some(vec![CodeActionKind::QUICKFIX, CodeActionKind::SOURCE_FIX_ALL]),
            resolve_provider: Some(self.resolves_edits || self.resolves_commands),
            ..Default::default()
        };
        let folders = WorkspaceFoldersServerCapabilities {
            supported: Some(true),
            change_notifications: Some(OneOf::Left(true)),
        };
        ServerCapabilities {
            position_encoding: Some(PositionEncodingKind::UTF16),
            text_document_sync: Some(sync.into()),
            hover_provider: Some(true.into()),
            code_action_provider: Some(if self.action_literals {
                actions.into()
            } else {
                true.into()
            }),
            inlay_hint_provider: Some(OneOf::Left(true)),
            code_lens_provider: Some(CodeLensOptions { resolve_provider: None }),
            definition_provider: language_features.then_some(OneOf::Left(true)),
            completion_provider: language_features.then(completion_options),
            signature_help_provider: language_features.then(signature_options),
            document_highlight_provider: language_features.then_some(OneOf::Left(true)),
            rename_provider: language_features.then(|| match self.prepares_renames {
                true => OneOf::Right(self.rename_options()),
                false => OneOf::Left(true),
            }),
            semantic_tokens_provider: language_features.then(|| token_options().into()),
            references_provider: language_features.then_some(OneOf::Left(true)),
            document_symbol_provider: language_features.then_some(OneOf::Left(true)),
            workspace_symbol_provider: language_features.then_some(OneOf::Left(true)),
            folding_range_provider: language_features.then(|| true.into()),
            document_formatting_provider: language_features.then_some(OneOf::Left(true)),
            execute_command_provider: (!self.own_commands).then(|| ExecuteCommandOptions {
                commands: SERVER_COMMANDS.map(String::from).into(),
                ..Default::default()
            }),
            workspace: Some(WorkspaceServerCapabilities {
                workspace_folders: Some(folders),
                file_operations: language_features.then(|| {
                    WorkspaceFileOperationsServerCapabilities {
                        will_rename: Some(move_options()),
                        ..Default::default()
                    }
                }),
            }),
            ..Default::default()
        }
    }

    /// What the client has to be asked to send.
    pub fn registrations(&self) -> Vec<Registration> {
        // A folder that comes or goes is one event, which a pattern for files would miss.
        let watchers = json!({ "watchers": [
            { "globPattern": "**/*.tsp" },
            { "globPattern": "**/{tsp-unions.yaml,tspconfig.yaml,package.json}" },
            { "globPattern": "**/*", "kind": WatchKind::Create | WatchKind::Delete },
        ] });
        let section = json!({ "section": crate::settings::SECTION });
        // Fixes change these too, so their unsaved text counts.
        let others = [Config::FILE_NAME, "*.cs"]
            .map(|name| json!({ "scheme": "file", "pattern": format!("**/{name}") }));
        let buffers =
            json!({ "documentSelector": others, "syncKind": TextDocumentSyncKind::INCREMENTAL });
        let all = [
            (self.watches_files, "workspace/didChangeWatchedFiles", watchers),
            (self.registers_configuration, "workspace/didChangeConfiguration", section),
            (self.registers_buffers, "textDocument/didOpen", buffers.clone()),
            (self.registers_buffers, "textDocument/didChange", buffers.clone()),
            (self.registers_buffers, "textDocument/didSave", buffers.clone()),
            (self.registers_buffers, "textDocument/didClose", buffers),
        ];
        let wanted = all.into_iter().filter(|(is_supported, ..)| *is_supported);
        wanted.map(|(_, method, options)| registration(method, options)).collect()
    }

    /// What offers the language features, if they are turned on after `initialize`.
    pub fn late_registrations(&self) -> Vec<Registration> {
        let all = self.late_features.iter().map(|&method| {
            let mut options = match method {
                "workspace/willRenameFiles" => return registration(method, json!(move_options())),
                "textDocument/completion" => json!(completion_options()),
                "textDocument/signatureHelp" => json!(signature_options()),
                "textDocument/rename" => json!(self.rename_options()),
                "textDocument/semanticTokens" => json!(token_options()),
                _ => json!({}),
            };
            options["documentSelector"] = Value::Null;
            registration(method, options)
        });
        all.collect()
    }

    fn rename_options(&self) -> RenameOptions {
        let work_done_progress_options = Default::default();
        RenameOptions { prepare_provider: Some(self.prepares_renames), work_done_progress_options }
    }
}

fn completion_options() -> CompletionOptions {
    CompletionOptions {
        trigger_characters: Some(".:@#\"/(".chars().map(String::from).collect()),
        resolve_provider: Some(true),
        ..Default::default()
    }
}

fn signature_options() -> SignatureHelpOptions {
    SignatureHelpOptions {
        trigger_characters: Some("(<,".chars().map(String::from).collect()),
        retrigger_characters: Some(")>".chars().map(String::from).collect()),
        ..Default::default()
    }
}

fn token_options() -> SemanticTokensOptions {
    SemanticTokensOptions {
        legend: crate::to_lsp::legend(),
        range: Some(true),
        full: Some(SemanticTokensFullOptions::Bool(true)),
        ..Default::default()
    }
}

/// The files that an import can name, and any folder.
fn move_options() -> FileOperationRegistrationOptions {
    use FileOperationPatternKind::{File, Folder};
    let filters = [("**/*.{tsp,js,mjs}", File), ("**", Folder)].map(|(glob, kind)| {
        let pattern =
            FileOperationPattern { glob: glob.to_owned(), matches: Some(kind), options: None };
        FileOperationFilter { scheme: Some("file".to_owned()), pattern }
    });
    FileOperationRegistrationOptions { filters: filters.into() }
}

fn registration(method: &str, options: Value) -> Registration {
    Registration {
        id: method.to_owned(),
        method: method.to_owned(),
        register_options: Some(options),
    }
}
