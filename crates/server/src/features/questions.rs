//! What the user is asked before a fix is made.

use serde::{Deserialize, Serialize};

/// What a question is about. A client names those that it can ask.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "camelCase")]
pub enum Topic {
    /// Why a union is ignored.
    Reason,
}

#[derive(Clone, Serialize)]
pub struct Question {
    pub topic: Topic,
    pub prompt: String,
    /// The answer that is proposed, which may be empty.
    pub value: String,
}

/// What the user has said, by topic. A fix takes its own proposal for what is missing.
#[derive(Clone, Default, Deserialize)]
pub struct Answers {
    pub reason: Option<String>,
}

impl Question {
    pub fn reason(union: &str) -> Self {
        let prompt = format!("Why is {} left as BinaryData?", super::one_line(union, 80));
        Self { topic: Topic::Reason, prompt, value: String::new() }
    }
}
