//! What the server's own commands ask of a client that has none of ours.

use serde_json::Value;
use tower_lsp::Client;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::{Location, MessageType, ShowDocumentParams, WorkspaceEdit};

/// What a command comes to.
#[derive(Default)]
pub struct Effect {
    pub edit: Option<WorkspaceEdit>,
    /// The first of these is shown.
    pub reveal: Vec<Location>,
    pub can_show: bool,
}

pub struct Commands {
    client: Client,
}

impl Commands {
    pub fn new(client: Client) -> Self {
        Self { client }
    }

    pub async fn carry_out(&self, effect: Effect) -> Result<Option<Value>> {
        if let Some(edit) = effect.edit
            && !self.client.apply_edit(edit).await?.applied
        {
            return Ok(None);
        }
        if let Some(location) = effect.reveal.into_iter().next() {
            self.show(location, effect.can_show).await;
        }
        Ok(None)
    }

    async fn show(&self, Location { uri, range }: Location, can_show: bool) {
        let path = uri.to_file_path().map_or(uri.to_string(), |path| path.display().to_string());
        let params = ShowDocumentParams {
            uri,
            external: None,
            take_focus: Some(true),
            selection: Some(range),
        };
        if !can_show || self.client.show_document(params).await != Ok(true) {
            let message = format!("See {path}:{}", range.start.line + 1);
            self.client.show_message(MessageType::INFO, message).await;
        }
    }
}
