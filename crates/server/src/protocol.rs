//! Our additions to the protocol. docs/server.md describes them.

use serde::{Deserialize, Serialize};
use serde_json::Value;
use tower_lsp::lsp_types::notification::Notification;
use tower_lsp::lsp_types::{Location, Url, WorkspaceEdit};
use tsp_unions_ide::actions::{Answers, Key, Question};

pub const INVENTORY: &str = "tspUnions/inventory";
pub const FIX_ALL: &str = "tspUnions/fixAll";
pub const ANSWER: &str = "tspUnions/answer";
pub const REPORT: &str = "tspUnions/report";
pub const BESIDE_OFFICIAL: &str = "tspUnions/besideOfficial";

/// The commands that a client with our capability runs itself.
pub const CLIENT_REVEAL: &str = "tspUnions.reveal";
pub const CLIENT_ASK: &str = "tspUnions.ask";
pub const CLIENT_SHOW_TEXT: &str = "tspUnions.showText";

/// The commands that the server runs for all others.
pub const REVEAL: &str = "tspUnions.server.reveal";
pub const RUN_ACTION: &str = "tspUnions.server.runAction";
pub const SERVER_COMMANDS: [&str; 2] = [REVEAL, RUN_ACTION];

#[derive(Serialize)]
pub struct Inventory {
    pub unions: Vec<InventoryEntry>,
}

#[derive(Serialize)]
pub struct InventoryEntry {
    pub id: String,
    pub label: String,
    pub raw: String,
    pub category: Value,
    pub title: &'static str,
    pub tier: Option<u8>,
    pub addressed: bool,
    pub reported: bool,
    pub fixable: bool,
    pub location: Location,
}

#[derive(Deserialize)]
pub struct FixAllParams {
    pub uri: Option<Url>,
    #[serde(default)]
    pub r#unsafe: bool,
    pub ids: Option<Vec<String>>,
    #[serde(default)]
    pub answers: Answers,
}

#[derive(Serialize)]
pub struct FixAllResult {
    pub edit: Option<WorkspaceEdit>,
    pub reveal: Vec<Location>,
    pub fixed: usize,
    pub left: Vec<Left>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub question: Option<Question>,
}

#[derive(Serialize)]
pub struct Left {
    pub id: String,
    pub reason: String,
}

#[derive(Deserialize)]
pub struct ReportParams {
    pub uri: Option<Url>,
}

#[derive(Serialize)]
pub struct Report {
    pub markdown: String,
}

#[derive(Deserialize)]
pub struct BesideOfficialParams {
    pub active: bool,
}

/// What finds a code action again, in whatever the text has become.
#[derive(Deserialize, Serialize)]
pub struct ActionData {
    pub uri: Url,
    pub key: Key,
    #[serde(default, skip_serializing)]
    pub answers: Answers,
}

/// What an action comes to, once its questions are answered.
#[derive(Serialize)]
pub struct Answered {
    pub edit: WorkspaceEdit,
    pub reveal: Vec<Location>,
}

#[derive(Clone, Copy, Default, Deserialize, Serialize)]
pub struct Status {
    pub reported: usize,
    pub addressed: usize,
    pub projects: usize,
}

impl Notification for Status {
    type Params = Self;
    const METHOD: &str = "tspUnions/status";
}
