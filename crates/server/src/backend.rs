//! The protocol's methods. Each hands its message to the dispatcher before its first `await`, which
//! keeps them in order.

use std::sync::{Arc, Mutex, OnceLock, PoisonError, mpsc};

use serde_json::Value;
use tokio::sync::oneshot;
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::*;
use tower_lsp::{Client, ClientSocket, LanguageServer, LspService};
use tsp_unions_lint::Linter;

use crate::capabilities::Capabilities;
use crate::commands::Commands;
use crate::dispatcher::Dispatcher;
use crate::editor::Editor;
use crate::file_lane::FileLane;
use crate::messages::{Event, Job, Needs, Newest};
use crate::project_lane::ProjectLane;
use crate::protocol::{
    self, ActionData, Answered, BesideOfficialParams, FixAllParams, FixAllResult, Inventory,
    Report, ReportParams,
};
use crate::publish::Publisher;
use crate::settings::{SECTION, Settings};
use crate::snapshot::Snapshot;
use crate::squiggles::Squiggles;
use crate::threads::{spawn, spawn_pair};
use crate::transport::{Encoded, Outbox, failure};
use crate::{handlers, language, to_lsp};

pub struct Backend {
    client: Client,
    outbox: Outbox,
    linter: Arc<Linter>,
    commands: Arc<Commands>,
    session: OnceLock<Session>,
    /// Where completion was last asked for, which is where its items are resolved.
    completed_at: Mutex<Option<TextDocumentPositionParams>>,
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
            linter: Arc::new(linter.with_compiler_errors(tsp_unions_lint::Audience::Editor)),
            session: OnceLock::new(),
            completed_at: Mutex::default(),
        };
        LspService::build(backend)
            .custom_method(Encoded::COMPLETION, Self::complete)
            .custom_method(protocol::INVENTORY, Self::inventory)
            .custom_method(protocol::FIX_ALL, Self::fix_all)
            .custom_method(protocol::ANSWER, Self::answer)
            .custom_method(protocol::REPORT, Self::report)
            .custom_method(protocol::BESIDE_OFFICIAL, Self::beside_official)
            .finish()
    }

    /// Starts the threads of a session, and gives the way to the first of them.
    fn start(&self, state: Snapshot) -> std::io::Result<mpsc::Sender<Job>> {
        let (jobs, inbox) = mpsc::channel();
        let (file_jobs, file_inbox) = mpsc::channel();
        let (project_jobs, project_inbox) = mpsc::channel();
        let (newest, squiggles) = (Newest::default(), Squiggles::new(self.outbox.clone()));
        let publisher =
            Publisher::new(self.outbox.clone(), self.client.clone(), squiggles.clone(), &state);
        let project_lane =
            ProjectLane::new(state.clone(), newest.clone(), file_jobs.clone(), publisher);
        let file_lane = FileLane::new(state.clone(), squiggles, project_jobs);
        let dispatcher = Dispatcher::new(state, newest, file_jobs);
        spawn("project lane", move || project_lane.run(&project_inbox))?;
        spawn_pair("file lane", move || file_lane.run(&file_inbox))?;
        spawn("dispatcher", move || dispatcher.run(&inbox))?;
        Ok(jobs)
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
        needs: Needs,
        params: P,
        handler: fn(&Snapshot, P) -> R,
    ) -> Result<R> {
        let (reply, snapshot) = oneshot::channel();
        self.send(Job::Request(needs, reply));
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
        self.ask(Needs::Projects, params, |state, _| handlers::inventory(state)).await
    }

    async fn fix_all(&self, params: FixAllParams) -> Result<FixAllResult> {
        self.ask(Needs::Disk, params, handlers::fix_all).await?
    }

    async fn complete(&self, params: CompletionParams) -> Result<Option<Encoded>> {
        let at = params.text_document_position.clone();
        *self.completed_at.lock().unwrap_or_else(PoisonError::into_inner) = Some(at.clone());
        self.ask(Needs::Completion(at), params, language::completion).await
    }

    async fn answer(&self, params: ActionData) -> Result<Answered> {
        self.ask(Needs::Disk, params, handlers::answer).await?
    }

    async fn report(&self, params: ReportParams) -> Result<Report> {
        self.ask(Needs::Projects, params, handlers::report).await?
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
            revision: Default::default(),
            projects: Default::default(),
            part: None,
            client: capabilities.clone(),
            linter: self.linter.clone(),
            settings: Settings::default().with(&options).with(&options[SECTION]),
            beside_official: options["besideOfficial"] == true,
        };
        let offer = capabilities.offer(state.language_features());
        let jobs = self.start(state).map_err(|error| Error {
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
        self.ask(Needs::Projects, params.text_document_position_params, handlers::hover).await
    }

    async fn code_action(&self, params: CodeActionParams) -> Result<Option<CodeActionResponse>> {
        self.ask(Needs::Disk, params, handlers::code_actions).await.map(Some)
    }

    async fn code_action_resolve(&self, params: CodeAction) -> Result<CodeAction> {
        self.ask(Needs::Disk, params, handlers::resolve_action).await?
    }

    async fn inlay_hint(&self, params: InlayHintParams) -> Result<Option<Vec<InlayHint>>> {
        self.ask(Needs::Projects, params, handlers::inlay_hints).await
    }

    async fn code_lens(&self, params: CodeLensParams) -> Result<Option<Vec<CodeLens>>> {
        self.ask(Needs::Projects, params.text_document.uri, handlers::code_lenses).await
    }

    async fn goto_definition(
        &self,
        params: GotoDefinitionParams,
    ) -> Result<Option<GotoDefinitionResponse>> {
        let at = params.text_document_position_params;
        self.ask(Needs::File(at.text_document.uri.clone()), at, language::definition).await
    }

    async fn references(&self, params: ReferenceParams) -> Result<Option<Vec<Location>>> {
        self.ask(Needs::Projects, params, language::references).await
    }

    async fn document_highlight(
        &self,
        params: DocumentHighlightParams,
    ) -> Result<Option<Vec<DocumentHighlight>>> {
        let at = params.text_document_position_params;
        self.ask(Needs::File(at.text_document.uri.clone()), at, language::highlights).await
    }

    async fn completion_resolve(&self, item: CompletionItem) -> Result<CompletionItem> {
        let at = self.completed_at.lock().unwrap_or_else(PoisonError::into_inner).clone();
        let Some(at) = at else { return Ok(item) };
        self.ask(Needs::Completion(at.clone()), (at, item), language::resolve_completion).await
    }

    async fn signature_help(&self, params: SignatureHelpParams) -> Result<Option<SignatureHelp>> {
        let at = params.text_document_position_params;
        self.ask(Needs::File(at.text_document.uri.clone()), at, language::signature_help).await
    }

    async fn semantic_tokens_full(
        &self,
        params: SemanticTokensParams,
    ) -> Result<Option<SemanticTokensResult>> {
        let uri = params.text_document.uri;
        let found = self.ask(Needs::File(uri.clone()), (uri, None), language::semantic_tokens);
        Ok(found.await?.map(Into::into))
    }

    async fn semantic_tokens_range(
        &self,
        params: SemanticTokensRangeParams,
    ) -> Result<Option<SemanticTokensRangeResult>> {
        let (uri, range) = (params.text_document.uri, Some(params.range));
        let found = self.ask(Needs::File(uri.clone()), (uri, range), language::semantic_tokens);
        Ok(found.await?.map(Into::into))
    }

    async fn prepare_rename(
        &self,
        params: TextDocumentPositionParams,
    ) -> Result<Option<PrepareRenameResponse>> {
        self.ask(Needs::Projects, params, language::prepare_rename).await?
    }

    async fn rename(&self, params: RenameParams) -> Result<Option<WorkspaceEdit>> {
        self.ask(Needs::Disk, params, language::rename).await?
    }

    async fn will_rename_files(&self, params: RenameFilesParams) -> Result<Option<WorkspaceEdit>> {
        self.ask(Needs::Disk, params, language::will_rename_files).await?
    }

    async fn document_symbol(
        &self,
        params: DocumentSymbolParams,
    ) -> Result<Option<DocumentSymbolResponse>> {
        let uri = params.text_document.uri;
        self.ask(Needs::Syntax(uri.clone()), uri, handlers::document_symbols).await
    }

    async fn symbol(
        &self,
        params: WorkspaceSymbolParams,
    ) -> Result<Option<Vec<SymbolInformation>>> {
        self.ask(Needs::Projects, params.query, handlers::workspace_symbols).await
    }

    async fn folding_range(&self, params: FoldingRangeParams) -> Result<Option<Vec<FoldingRange>>> {
        let uri = params.text_document.uri;
        self.ask(Needs::Syntax(uri.clone()), uri, handlers::folding_ranges).await
    }

    async fn formatting(&self, params: DocumentFormattingParams) -> Result<Option<Vec<TextEdit>>> {
        self.ask(Needs::Syntax(params.text_document.uri.clone()), params, handlers::formatting)
            .await?
    }

    async fn execute_command(&self, params: ExecuteCommandParams) -> Result<Option<Value>> {
        let effect = self.ask(Needs::Disk, params, handlers::command).await??;
        let commands = self.commands.clone();
        let can_show = self.session.get().is_some_and(|it| it.capabilities.shows_documents);
        tokio::spawn(async move { commands.carry_out(effect, can_show).await })
            .await
            .map_err(|_| failure())?
    }
}
