//! The protocol's methods. Each hands its message to the worker before its first `await`, which
//! keeps them in order.

use std::sync::{Arc, OnceLock, mpsc};

use serde_json::Value;
use tokio::sync::oneshot;
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::*;
use tower_lsp::{Client, ClientSocket, LanguageServer, LspService};
use tsp_unions_lint::Linter;

use crate::capabilities::Capabilities;
use crate::commands::Commands;
use crate::editor::Editor;
use crate::protocol::{
    self, ActionData, Answered, BesideOfficialParams, FixAllParams, FixAllResult, Inventory,
    Report, ReportParams,
};
use crate::publish::Publisher;
use crate::settings::{SECTION, Settings};
use crate::transport::{Outbox, failure};
use crate::worker::{Disk, Event, Job, Snapshot, Worker};
use crate::{handlers, spawn, to_lsp};

pub struct Backend {
    client: Client,
    outbox: Outbox,
    linter: Arc<Linter>,
    commands: Arc<Commands>,
    session: OnceLock<Session>,
}

/// What `initialize` starts.
struct Session {
    jobs: mpsc::Sender<Job>,
    capabilities: Arc<Capabilities>,
}

impl Backend {
    pub fn service(outbox: Outbox, linter: Linter) -> (LspService<Self>, ClientSocket) {
        let backend = |client: Client| Self {
            commands: Arc::new(Commands::new(client.clone())),
            client,
            outbox,
            linter: Arc::new(linter),
            session: OnceLock::new(),
        };
        LspService::build(backend)
            .custom_method(protocol::INVENTORY, Self::inventory)
            .custom_method(protocol::FIX_ALL, Self::fix_all)
            .custom_method(protocol::ANSWER, Self::answer)
            .custom_method(protocol::REPORT, Self::report)
            .custom_method(protocol::BESIDE_OFFICIAL, Self::beside_official)
            .finish()
    }

    fn send(&self, job: Job) {
        if let Some(session) = self.session.get() {
            _ = session.jobs.send(job);
        }
    }

    fn tell(&self, event: Event) {
        self.send(Job::Event(event));
    }

    /// Answers on another thread, from the state after every earlier message.
    async fn ask<P: Send + 'static, R: Send + 'static>(
        &self,
        disk: Disk,
        params: P,
        handler: fn(&Snapshot, P) -> R,
    ) -> Result<R> {
        let (reply, snapshot) = oneshot::channel();
        self.send(Job::Snapshot { reply, disk });
        let snapshot = snapshot.await.map_err(|_| failure())?;
        tokio::task::spawn_blocking(move || handler(&snapshot, params)).await.map_err(|_| failure())
    }

    /// In a task of its own, as every request to the client is: `tower-lsp` panics on a response
    /// that nothing waits for any more.
    fn pull_settings(&self) {
        let Some(session) = self.session.get().filter(|it| it.capabilities.gives_configuration)
        else {
            return;
        };
        let (client, jobs) = (self.client.clone(), session.jobs.clone());
        tokio::spawn(async move {
            let item = ConfigurationItem { scope_uri: None, section: Some(SECTION.to_owned()) };
            if let Some(section) = client.configuration(vec![item]).await.unwrap_or_default().pop()
                && section.is_object()
            {
                _ = jobs.send(Job::Event(Event::Settings(section)));
            }
        });
    }

    async fn inventory(&self, params: Value) -> Result<Inventory> {
        self.ask(Disk::Trust, params, |state, _| handlers::inventory(state)).await
    }

    async fn fix_all(&self, params: FixAllParams) -> Result<FixAllResult> {
        self.ask(Disk::Check, params, handlers::fix_all).await?
    }

    async fn answer(&self, params: ActionData) -> Result<Answered> {
        self.ask(Disk::Check, params, handlers::answer).await?
    }

    async fn report(&self, params: ReportParams) -> Result<Report> {
        self.ask(Disk::Trust, params, handlers::report).await?
    }

    async fn beside_official(&self, params: BesideOfficialParams) {
        self.tell(Event::BesideOfficial(params.active));
    }
}

#[tower_lsp::async_trait]
impl LanguageServer for Backend {
    /// The transport has put the client's capabilities, as they came, under `experimental`.
    async fn initialize(&self, params: InitializeParams) -> Result<InitializeResult> {
        let capabilities =
            Arc::new(Capabilities::of(&params.capabilities.experimental.unwrap_or_default()));
        let options = params.initialization_options.unwrap_or_default();
        let mut folders: Vec<_> =
            params.workspace_folders.into_iter().flatten().map(|it| it.uri).collect();
        folders.extend(params.root_uri.filter(|_| folders.is_empty()));
        let mut editor = Editor::default();
        editor.change_folders(folders, &[]);
        let state = Snapshot {
            editor: Arc::new(editor),
            projects: Default::default(),
            client: capabilities.clone(),
            linter: self.linter.clone(),
            settings: Settings::default().with(&options).with(&options[SECTION]),
            beside_official: options["besideOfficial"] == true,
        };
        let offer = capabilities.offer(state.language_features());
        let publisher = Publisher::new(self.outbox.clone(), self.client.clone(), &state);
        let worker = Worker::new(state, publisher);
        let (jobs, inbox) = mpsc::channel();
        spawn("worker", move || worker.run(&inbox)).map_err(|error| Error {
            message: error.to_string().into(),
            ..Error::internal_error()
        })?;
        self.session.get_or_init(|| Session { jobs, capabilities });
        let version = Some(env!("CARGO_PKG_VERSION").to_owned());
        Ok(InitializeResult {
            capabilities: offer,
            server_info: Some(ServerInfo { name: to_lsp::SOURCE.to_owned(), version }),
        })
    }

    async fn initialized(&self, _: InitializedParams) {
        let registrations = self.session.get().map(|it| it.capabilities.registrations());
        if let Some(registrations) = registrations.filter(|all| !all.is_empty()) {
            let client = self.client.clone();
            tokio::spawn(async move { client.register_capability(registrations).await });
        }
        self.pull_settings();
    }

    async fn shutdown(&self) -> Result<()> {
        Ok(())
    }

    async fn did_open(&self, params: DidOpenTextDocumentParams) {
        let TextDocumentItem { uri, version, text, .. } = params.text_document;
        self.tell(Event::Open { uri, version, text });
    }

    async fn did_change(&self, params: DidChangeTextDocumentParams) {
        let VersionedTextDocumentIdentifier { uri, version } = params.text_document;
        let changes = params.content_changes.into_iter().map(handlers::change).collect();
        self.tell(Event::Change { uri, version, changes });
    }

    async fn did_save(&self, params: DidSaveTextDocumentParams) {
        self.tell(Event::Save(params.text_document.uri));
    }

    async fn did_close(&self, params: DidCloseTextDocumentParams) {
        self.tell(Event::Close(params.text_document.uri));
    }

    async fn did_change_watched_files(&self, params: DidChangeWatchedFilesParams) {
        self.tell(Event::Watched(params.changes));
    }

    async fn did_change_workspace_folders(&self, params: DidChangeWorkspaceFoldersParams) {
        let uris = |folders: Vec<WorkspaceFolder>| folders.into_iter().map(|it| it.uri).collect();
        self.tell(Event::Folders {
            added: uris(params.event.added),
            removed: uris(params.event.removed),
        });
    }

    async fn did_change_configuration(&self, params: DidChangeConfigurationParams) {
        match params.settings.get(SECTION) {
            Some(section) => self.tell(Event::Settings(section.clone())),
            None => self.pull_settings(),
        }
    }

    async fn hover(&self, params: HoverParams) -> Result<Option<Hover>> {
        self.ask(Disk::Trust, params.text_document_position_params, handlers::hover).await
    }

    async fn code_action(&self, params: CodeActionParams) -> Result<Option<CodeActionResponse>> {
        self.ask(Disk::Check, params, handlers::code_actions).await.map(Some)
    }

    async fn code_action_resolve(&self, params: CodeAction) -> Result<CodeAction> {
        self.ask(Disk::Check, params, handlers::resolve_action).await?
    }

    async fn inlay_hint(&self, params: InlayHintParams) -> Result<Option<Vec<InlayHint>>> {
        self.ask(Disk::Trust, params, handlers::inlay_hints).await
    }

    async fn code_lens(&self, params: CodeLensParams) -> Result<Option<Vec<CodeLens>>> {
        self.ask(Disk::Trust, params.text_document.uri, handlers::code_lenses).await
    }

    async fn goto_definition(
        &self,
        params: GotoDefinitionParams,
    ) -> Result<Option<GotoDefinitionResponse>> {
        self.ask(Disk::Trust, params.text_document_position_params, handlers::definition).await
    }

    async fn references(&self, params: ReferenceParams) -> Result<Option<Vec<Location>>> {
        self.ask(Disk::Trust, params, handlers::references).await
    }

    async fn document_symbol(
        &self,
        params: DocumentSymbolParams,
    ) -> Result<Option<DocumentSymbolResponse>> {
        self.ask(Disk::Trust, params.text_document.uri, handlers::document_symbols).await
    }

    async fn symbol(
        &self,
        params: WorkspaceSymbolParams,
    ) -> Result<Option<Vec<SymbolInformation>>> {
        self.ask(Disk::Trust, params.query, handlers::workspace_symbols).await
    }

    async fn folding_range(&self, params: FoldingRangeParams) -> Result<Option<Vec<FoldingRange>>> {
        self.ask(Disk::Trust, params.text_document.uri, handlers::folding_ranges).await
    }

    async fn formatting(&self, params: DocumentFormattingParams) -> Result<Option<Vec<TextEdit>>> {
        self.ask(Disk::Trust, params, handlers::formatting).await?
    }

    async fn execute_command(&self, params: ExecuteCommandParams) -> Result<Option<Value>> {
        let effect = self.ask(Disk::Check, params, handlers::command).await??;
        let commands = self.commands.clone();
        let can_show = self.session.get().is_some_and(|it| it.capabilities.shows_documents);
        tokio::spawn(async move { commands.carry_out(effect, can_show).await })
            .await
            .map_err(|_| failure())?
    }
}
