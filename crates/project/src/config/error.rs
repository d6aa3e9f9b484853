use std::path::{Path, PathBuf};

use serde_saphyr::{Error, MessageFormatter, UserMessageFormatter};

use super::diagnose::clarify;
use crate::{Config, ReadError};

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

/// A place in a config.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct ConfigPosition {
    /// From 1.
    pub line: u32,
    /// From 1, in characters.
    pub column: u32,
}

impl ConfigError {
    /// A fault that only a later stage can see, such as an unknown rule.
    pub fn new(config: &Config, position: ConfigPosition, message: impl Into<String>) -> Self {
        let path = config.path.clone().unwrap_or_else(|| Config::FILE_NAME.into());
        Self { path, position, message: message.into() }
    }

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

impl ConfigPosition {
    /// The first character.
    pub const START: Self = Self { line: 1, column: 1 };

    pub(super) fn of(location: serde_saphyr::Location) -> Self {
        Self { line: location.line().max(1) as u32, column: location.column().max(1) as u32 }
    }
}
