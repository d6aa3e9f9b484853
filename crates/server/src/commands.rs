//! What the server's own commands ask of a client that has none of ours.

use std::io::{self, Write};
use std::sync::{Mutex, PoisonError};

use serde_json::Value;
use tempfile::TempPath;
use tower_lsp::Client;
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::{Location, MessageType, Range, ShowDocumentParams, Url, WorkspaceEdit};
use tsp_unions_ide::unions::Page;

/// What an action or a command comes to.
pub enum Effect {
    /// With the places to show afterwards.
    Edit(WorkspaceEdit, Vec<Location>),
    Reveal(Vec<Location>),
    Show(Page),
}

pub struct Commands {
    client: Client,
    /// The protocol can only show what has a URI. These files go when the server does.
    pages: Mutex<Vec<TempPath>>,
}

impl Commands {
    pub fn new(client: Client) -> Self {
        Self { client, pages: Mutex::default() }
    }

    pub async fn carry_out(&self, effect: Effect, can_show: bool) -> Result<Option<Value>> {
        let places = match effect {
            Effect::Edit(edit, places) => match self.client.apply_edit(edit).await?.applied {
                true => places,
                false => Vec::new(),
            },
            Effect::Reveal(places) => places,
            Effect::Show(page) => vec![self.save(&page).map_err(|error| {
                let message = format!("Cannot write a temporary file: {error}").into();
                Error { message, ..Error::internal_error() }
            })?],
        };
        if let Some(location) = places.into_iter().next() {
            self.show(location, can_show).await;
        }
        Ok(None)
    }

    fn save(&self, page: &Page) -> io::Result<Location> {
        let suffix = format!(".{}", page.subject.language().1);
        let mut file = tempfile::Builder::new().prefix("tsp-unions-").suffix(&suffix).tempfile()?;
        file.write_all(page.text.as_bytes())?;
        let uri = Url::from_file_path(file.path()).map_err(|()| io::ErrorKind::InvalidFilename)?;
        self.pages.lock().unwrap_or_else(PoisonError::into_inner).push(file.into_temp_path());
        Ok(Location::new(uri, Range::default()))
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
