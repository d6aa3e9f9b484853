//! What the server's threads say to each other.
//!
//! The dispatcher takes the client's messages in order and parses each edit. The file lane then
//! analyses the edited file alone, and the project lane follows with everything else.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use serde_json::Value;
use tokio::sync::oneshot;
use tower_lsp::lsp_types::{FileEvent, TextDocumentPositionParams, Url};
use tsp_unions_documents::Change;

use crate::groups::Groups;
use crate::snapshot::{Revision, Snapshot};

/// A message from the client, for the dispatcher.
pub enum Job {
    Event(Event),
    /// Asks for the state after all earlier events.
    Request(Needs, Reply),
}

pub type Reply = oneshot::Sender<Snapshot>;

/// A message that changes the state.
pub enum Event {
    Open { uri: Url, version: i32, text: String },
    Change { uri: Url, version: i32, changes: Vec<Change> },
    Close(Url),
    Save(Url),
    Watched(Vec<FileEvent>),
    Folders { added: Vec<Url>, removed: Vec<Url> },
    Settings(Value),
    BesideOfficial(bool),
}

/// What a request has to wait for.
pub enum Needs {
    /// The syntax of one file.
    Syntax(Url),
    /// The names and types that one file uses.
    File(Url),
    /// The names alone, or every project where the untyped unions are offered.
    Completion(TextDocumentPositionParams),
    /// Every project. If the client watches files, the disk is looked at only where that is quick.
    Projects,
    /// Every project as it is on the disk, since the request may edit closed files and a watcher can be late.
    Disk,
}

/// A message for the file lane.
pub enum FileJob {
    /// The state after an event.
    Event(Snapshot, Effect),
    /// The projects as the project lane has loaded them, after so many events.
    Loaded(Revision, Groups),
    /// A request about one open file.
    Request { path: PathBuf, needs_types: bool, reply: Reply },
    /// A message for the project lane. It comes this way to stay in order with those above.
    Pass(ProjectJob),
    /// The client has gone.
    Stop,
}

/// A message for the project lane.
pub enum ProjectJob {
    /// The state after an event.
    Event(Snapshot, Effect),
    /// The file lane cannot publish an edited file, so there is no reason to wait for further edits.
    Hurry,
    Request {
        checks_disk: bool,
        reply: Reply,
    },
}

/// What an event has done, apart from what the state shows.
#[derive(Clone)]
pub enum Effect {
    Opened(PathBuf),
    Edited(PathBuf),
    Closed(PathBuf),
    /// A file may differ on the disk.
    Saved(PathBuf),
    Watched(Vec<FileEvent>),
    Folders,
    Settings,
}

/// The revision of the newest event, by which the project lane learns that its work is out of date.
#[derive(Clone, Default)]
pub struct Newest(Arc<AtomicU64>);

impl Newest {
    /// Counts an event.
    pub fn advance(&self) -> Revision {
        Revision(self.0.fetch_add(1, Ordering::SeqCst) + 1)
    }

    pub fn is_after(&self, revision: Revision) -> bool {
        self.0.load(Ordering::SeqCst) > revision.0
    }
}
