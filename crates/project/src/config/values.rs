//! The values of a config that need more than a derived reader.

use std::borrow::Cow;
use std::fmt;
use std::marker::PhantomData;

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::de::{Error, MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize};
use serde_json::{Map, Value};
use serde_saphyr::Spanned;

use super::position::ConfigPosition;

/// A value, and where the config has it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Located<T> {
    /// What is written.
    pub value: T,
    /// Its first character.
    pub position: ConfigPosition,
}

/// One entry of a mapping whose keys are the user's.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entry<T> {
    /// A rule id or a pattern.
    pub key: String,
    /// The key's first character.
    pub position: ConfigPosition,
    /// What follows the key.
    pub value: T,
}

/// How serious a diagnostic is.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize, Serialize, JsonSchema,
)]
#[serde(rename_all = "lowercase")]
pub enum Severity {
    /// Fails a check.
    Error,
    /// Fails a check.
    Warning,
    /// Shown, but passes a check.
    Info,
    /// Shown faintly, and passes a check.
    Hint,
}

/// What `linter.enable` says of one rule.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct RuleSetting {
    /// False only for a plain `false`.
    pub enabled: bool,
    /// In place of the rule's default.
    pub severity: Option<Severity>,
    /// The other keys, which only the rule can check.
    pub options: Map<String, Value>,
}

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Located<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Spanned { value, referenced, .. } = Spanned::deserialize(deserializer)?;
        Ok(Self { value, position: ConfigPosition::of(referenced) })
    }
}

impl<'de> Deserialize<'de> for RuleSetting {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(RuleSettingVisitor)
    }
}

struct RuleSettingVisitor;

impl<'de> Visitor<'de> for RuleSettingVisitor {
    type Value = RuleSetting;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("`true`, `false`, or a mapping such as `{ severity: error }`")
    }

    fn visit_bool<E>(self, enabled: bool) -> Result<RuleSetting, E> {
        Ok(RuleSetting { enabled, ..RuleSetting::default() })
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<RuleSetting, A::Error> {
        let mut setting = RuleSetting { enabled: true, ..RuleSetting::default() };
        while let Some(key) = map.next_key::<String>()? {
            if key == "severity" {
                setting.severity = Some(map.next_value()?);
            } else {
                setting.options.insert(key, map.next_value()?);
            }
        }
        Ok(setting)
    }
}

impl JsonSchema for RuleSetting {
    fn schema_name() -> Cow<'static, str> {
        "RuleSetting".into()
    }

    fn json_schema(generator: &mut SchemaGenerator) -> Schema {
        let severity = generator.subschema_for::<Severity>();
        json_schema!({
            "anyOf": [
                { "type": "boolean" },
                { "type": "object", "properties": { "severity": severity } },
            ],
        })
    }
}

/// A mapping in its written order.
pub(super) struct Entries<T>(pub Vec<Entry<T>>);

impl<'de, T: Deserialize<'de>> Deserialize<'de> for Entries<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(EntriesVisitor(PhantomData))
    }
}

struct EntriesVisitor<T>(PhantomData<T>);

impl<'de, T: Deserialize<'de>> Visitor<'de> for EntriesVisitor<T> {
    type Value = Entries<T>;

    fn expecting(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("a mapping")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        let mut entries = Vec::new();
        while let Some((Located { value: key, position }, value)) = map.next_entry()? {
            entries.push(Entry { key, position, value });
        }
        Ok(Entries(entries))
    }
}

pub(super) fn entries<'de, D: Deserializer<'de>, T: Deserialize<'de>>(
    deserializer: D,
) -> Result<Vec<Entry<T>>, D::Error> {
    Ok(Option::<Entries<T>>::deserialize(deserializer)?.map_or_else(Vec::new, |entries| entries.0))
}

pub(super) fn reasons<'de, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<Vec<Entry<String>>, D::Error> {
    let entries = entries::<D, Reason>(deserializer)?.into_iter();
    Ok(entries
        .map(|Entry { key, position, value }| Entry { key, position, value: value.0 })
        .collect())
}

struct Reason(String);

impl<'de> Deserialize<'de> for Reason {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let reason = Option::deserialize(deserializer)?;
        reason.map(Self).ok_or_else(|| D::Error::custom("a reason must follow the colon"))
    }
}

/// A key whose lines are all commented out is null, and means the same as no key.
pub(super) fn or_default<'de, D: Deserializer<'de>, T: Deserialize<'de> + Default>(
    deserializer: D,
) -> Result<T, D::Error> {
    Ok(Option::deserialize(deserializer)?.unwrap_or_default())
}

pub(super) fn overlay_path<'de, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<Option<String>, D::Error> {
    match Option::<String>::deserialize(deserializer)? {
        Some(path) if !path.ends_with(".tsp") => {
            Err(D::Error::custom(format!("the overlay file `{path}` must end in `.tsp`")))
        }
        Some(path) if path.replace("{area}", "").contains(['{', '}']) => {
            Err(D::Error::custom(format!("`{path}` may have no placeholder other than `{{area}}`")))
        }
        path => Ok(path),
    }
}
