use std::path::{Path, PathBuf};

use serde_saphyr::{Error, MessageFormatter, UserMessageFormatter};

use super::diagnose::clarify;
use super::position::ConfigPosition;
use crate::ReadError;

/// A fault in a config.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}:{}:{}: {message}", path.display(), position.line, position.column)]
#[non_exhaustive]
pub struct ConfigError {
    /// The config.
    pub path: PathBuf,
    /// Where in it.
    pub position: ConfigPosition,
    /// What is wrong.
    pub message: String,
}

impl ConfigError {
    /// The message for an unknown name of some kind (`key`, `rule`), with a suggestion.
    pub fn unknown_name(kind: &str, name: &str, known: &[&str]) -> String {
        let distances = known.iter().map(|known| (strsim::damerau_levenshtein(name, known), known));
        let near = |(distance, known): &(usize, &&str)| {
            *distance <= name.len().div_ceil(3) || known.contains(name) || name.contains(**known)
        };
        match distances.filter(near).min_by_key(|(distance, _)| *distance) {
            Some((_, nearest)) => format!("unknown {kind} `{name}`; did you mean `{nearest}`?"),
            None => format!("unknown {kind} `{name}`; expected one of `{}`", known.join("`, `")),
        }
    }

    pub(super) fn from_yaml(path: &Path, text: &str, error: &Error) -> Self {
        let error = error.without_snippet();
        let message = match error {
            Error::SerdeUnknownField { field, expected, .. } => {
                Self::unknown_name("key", field, expected)
            }
            Error::SerdeUnknownVariant { variant, expected, .. } => {
                Self::unknown_name("value", variant, expected)
            }
            _ => UserMessageFormatter.format_message(error).into_owned(),
        };
        let position = error.location().map_or(ConfigPosition::START, ConfigPosition::of);
        let (position, message) = clarify(text, position, &message).unwrap_or((position, message));
        Self { path: path.to_owned(), position, message }
    }

    pub(super) fn unreadable(path: PathBuf, error: &ReadError) -> Self {
        let mut position = ConfigPosition::START;
        if let ReadError::LegacyEncoding { line } | ReadError::BrokenUtf16 { line } = error {
            position.line = *line as u32;
        }
        Self { path, position, message: format!("the file {error}") }
    }
}
