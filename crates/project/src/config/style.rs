//! The settings that say how new types look.

use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::de::{Error, IgnoredAny};
use serde::{Deserialize, Deserializer};

use super::position::ConfigPosition;
use super::values::Located;

/// The `@access` that new types get.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum AccessStyle {
    /// `Access.public`, unless the type would expose an internal one.
    Public,
    /// `Access.internal`, unless a public model holds the type.
    Internal,
    /// No decorator.
    None,
}

/// The `@usage` that new types get.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum UsageStyle {
    /// The way that the union travels.
    Direction,
    /// `Usage.input | Usage.output`.
    Both,
    /// No decorator.
    None,
}

pub(super) fn namespace<'de, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<Option<String>, D::Error> {
    let is_name = |part: &str| {
        part.starts_with(|c: char| c.is_alphabetic() || c == '_')
            && part.chars().all(|c| c.is_alphanumeric() || c == '_')
    };
    match Option::<String>::deserialize(deserializer)? {
        Some(dotted) if !dotted.split('.').all(is_name) => Err(D::Error::custom(format!(
            "`{dotted}` is no namespace: write names with dots between them, such as `Acme.Sdk`"
        ))),
        dotted => Ok(dotted),
    }
}

pub(super) fn sets_type_prefix(text: &str) -> bool {
    #[derive(Deserialize)]
    struct Keys {
        overlay: BTreeMap<String, IgnoredAny>,
    }
    serde_saphyr::from_str::<Keys>(text).is_ok_and(|keys| keys.overlay.contains_key("type-prefix"))
}

/// Where the value of `overlay.scope` is.
pub(super) fn scope_position(text: &str) -> ConfigPosition {
    #[derive(Deserialize)]
    struct Keys {
        overlay: Overlay,
    }
    #[derive(Deserialize)]
    struct Overlay {
        scope: Located<String>,
    }
    let keys = serde_saphyr::from_str::<Keys>(text);
    keys.map_or(ConfigPosition::START, |keys| keys.overlay.scope.position)
}
