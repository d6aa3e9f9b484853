//! What the user is asked before a fix is made.

use serde::{Deserialize, Serialize};
use tsp_unions_unions::Language;

use crate::words::one_line;

/// What a question is about. A client names those that it can ask.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "camelCase")]
pub enum Topic {
    /// The name of a new type.
    Name,
    /// The SDK's folder of hand-written C#.
    Folder,
    /// Why a union is ignored.
    Reason,
}

/// One thing to ask the user.
#[derive(Clone, Serialize)]
pub struct Question {
    /// What it is about.
    pub topic: Topic,
    /// The words to ask it with.
    pub prompt: String,
    /// The answer that is proposed, which may be empty.
    pub value: String,
}

/// What the user has said, by topic. A fix takes its own proposal for what is missing.
#[derive(Clone, Default, Deserialize)]
pub struct Answers {
    /// The name of the new type.
    pub name: Option<String>,
    /// The folder of C#.
    pub folder: Option<String>,
    /// Why the union is ignored.
    pub reason: Option<String>,
}

impl Question {
    pub(super) fn name(proposed: &str) -> Self {
        let prompt = "Name of the new type".to_owned();
        Self { topic: Topic::Name, prompt, value: proposed.to_owned() }
    }

    pub(super) fn folder(proposed: &str) -> Self {
        let prompt = "The SDK's folder of hand-written C#, relative to tsp-unions.yaml".to_owned();
        Self { topic: Topic::Folder, prompt, value: proposed.to_owned() }
    }

    pub(super) fn reason(union: &str, language: Language) -> Self {
        let prompt = format!(
            "Why is {} left as {}?",
            one_line(union, 80),
            language.untyped().replace('`', "")
        );
        Self { topic: Topic::Reason, prompt, value: String::new() }
    }
}
