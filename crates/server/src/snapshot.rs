//! The state that a request is answered from.

use std::path::Path;
use std::sync::Arc;

use tsp_unions_ide::actions::Topic;
use tsp_unions_lint::Linter;
use tsp_unions_project::FileId;
use tsp_unions_semantic::Program;

use crate::capabilities::Capabilities;
use crate::editor::Editor;
use crate::projects::Projects;
use crate::settings::Settings;

/// The server's state after some number of the client's messages. A clone is cheap, and never changes.
#[derive(Clone)]
pub struct Snapshot {
    /// How many events it includes.
    pub revision: Revision,
    pub editor: Arc<Editor>,
    /// Empty for a request that is answered from syntax. With a `part`, they have no analyses.
    pub projects: Projects,
    /// The part of a project that bears on the one file that a request is about.
    pub part: Option<Arc<Program>>,
    pub client: Arc<Capabilities>,
    pub linter: Arc<Linter>,
    pub settings: Settings,
    pub beside_official: bool,
}

/// A count of the client's events, such as edits and changes of settings.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Revision(pub u64);

impl Snapshot {
    /// Whether the user is to be asked about a topic.
    pub fn asks(&self, topic: Topic) -> bool {
        self.client.asks.contains(&topic) && (topic != Topic::Name || self.settings.ask_for_name)
    }

    pub fn language_features(&self) -> bool {
        self.settings.language_features(self.beside_official)
    }

    /// A program that knows all about a file, though perhaps little about the others.
    pub fn program(&self, path: &Path) -> Option<(&Program, FileId)> {
        let program = match &self.part {
            Some(part) => part,
            None => self.projects.home(path)?.analysis.program(),
        };
        Some((program, program.project().file_at(path)?))
    }
}
