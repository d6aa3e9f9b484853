//! The `tspUnions` section of the editor's settings.

use serde_json::Value;

pub const SECTION: &str = "tspUnions";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Settings {
    pub inlay_hints: bool,
    pub code_lens: bool,
    /// Whether to load the projects that have no open file too.
    pub whole_workspace: bool,
    /// Whether a client that can ask for the name of a new type should.
    pub ask_for_name: bool,
    /// `None` leaves it to whether the official server runs too.
    language_features: Option<bool>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            inlay_hints: true,
            code_lens: true,
            whole_workspace: false,
            ask_for_name: true,
            language_features: None,
        }
    }
}

impl Settings {
    /// These settings with a section laid over them. A wrong value spoils only its own key.
    pub fn with(self, section: &Value) -> Self {
        Self {
            inlay_hints: section["inlayHints"].as_bool().unwrap_or(self.inlay_hints),
            code_lens: section["codeLens"].as_bool().unwrap_or(self.code_lens),
            whole_workspace: section["wholeWorkspace"].as_bool().unwrap_or(self.whole_workspace),
            ask_for_name: section["askForName"].as_bool().unwrap_or(self.ask_for_name),
            language_features: match section["languageFeatures"].as_str() {
                Some("on") => Some(true),
                Some("off") => Some(false),
                Some("auto") => None,
                _ => self.language_features,
            },
        }
    }

    /// Whether to give what the official server gives too.
    pub fn language_features(self, beside_official: bool) -> bool {
        self.language_features.unwrap_or(!beside_official)
    }
}
