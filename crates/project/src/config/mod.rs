//! `tsp-unions.yaml`. The doc comments on its keys are also the descriptions in its schema.

mod diagnose;
mod edit;
mod error;
mod position;
mod style;
mod values;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use globset::{GlobBuilder, GlobMatcher};
use schemars::JsonSchema;
use serde::Deserialize;

pub use self::edit::TextEdit;
pub use self::error::ConfigError;
pub use self::position::ConfigPosition;
pub use self::style::{AccessStyle, UsageStyle};
pub use self::values::{Entry, Located, RuleSetting, Severity};
use self::values::{entries, or_default, overlay_path, reasons};
use crate::sources::Sources;
use crate::{Encoding, ReadError};

/// The settings of a tsp-unions project. Paths are relative to the folder of this file.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
#[schemars(title = "tsp-unions.yaml")]
#[non_exhaustive]
pub struct Config {
    /// The file that imports the whole spec.
    #[schemars(with = "Option<String>")]
    pub entry: Option<Located<String>>,
    /// Globs for the upstream files, which are never written to.
    #[serde(deserialize_with = "or_default")]
    #[schemars(with = "Option<Vec<String>>")]
    pub base: Vec<Located<String>>,
    /// Where fixes are written, and how.
    #[serde(deserialize_with = "or_default")]
    #[schemars(with = "Option<OverlayConfig>")]
    pub overlay: OverlayConfig,
    /// The C# that fixes come with.
    #[serde(deserialize_with = "or_default")]
    #[schemars(with = "Option<CSharpConfig>")]
    pub csharp: CSharpConfig,
    /// Where the base spec comes from.
    #[serde(deserialize_with = "or_default")]
    #[schemars(with = "Option<UpstreamConfig>")]
    pub upstream: UpstreamConfig,
    /// Which rules run.
    #[serde(deserialize_with = "or_default")]
    #[schemars(with = "Option<LinterConfig>")]
    pub linter: LinterConfig,
    /// Patterns for the names or paths that are not reported, each with the reason.
    #[serde(deserialize_with = "reasons")]
    #[schemars(with = "Option<BTreeMap<String, String>>")]
    pub ignore: Vec<Entry<String>>,
    /// The file, if there is one.
    #[serde(skip)]
    pub path: Option<PathBuf>,
    /// Its text.
    #[serde(skip)]
    pub text: String,
    /// How it is saved.
    #[serde(skip)]
    pub encoding: Encoding,
}

/// Where fixes are written, and how.
#[derive(Clone, Debug, PartialEq, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
#[non_exhaustive]
pub struct OverlayConfig {
    /// The file for augment decorators. `{area}` stands for the union's area.
    #[serde(deserialize_with = "overlay_path")]
    pub client: Option<String>,
    /// The file for new types. `{area}` stands for the union's area.
    #[serde(deserialize_with = "overlay_path")]
    pub models: Option<String>,
    /// The emitter that overlays are scoped to.
    pub scope: String,
    /// Put before the name of each new type. Without this key, the prefix that the overlays' types have.
    pub type_prefix: String,
    /// Whether the file has that key, since an empty prefix turns the learned one off.
    #[serde(skip)]
    pub sets_type_prefix: bool,
    /// The namespace for new types. Without this key, the overlays' own, or else that of the union.
    #[serde(deserialize_with = "style::namespace")]
    pub namespace: Option<String>,
    /// The `@access` of new types. Without this key, what the overlays' types have.
    pub access: Option<AccessStyle>,
    /// The `@usage` of new types. Without this key, what the overlays' types have.
    pub usage: Option<UsageStyle>,
}

/// What the client library calls the C# emitter.
const CSHARP_SCOPE: &str = "csharp";

impl OverlayConfig {
    /// Whether the overlays are scoped to the C# emitter, which is the only one that is known.
    pub fn is_for_csharp(&self) -> bool {
        self.scope == CSHARP_SCOPE
    }
}

impl Default for OverlayConfig {
    fn default() -> Self {
        Self {
            client: None,
            models: None,
            scope: CSHARP_SCOPE.to_owned(),
            type_prefix: String::new(),
            sets_type_prefix: false,
            namespace: None,
            access: None,
            usage: None,
        }
    }
}

/// The C# that fixes come with.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct CSharpConfig {
    /// The SDK's folder of hand-written C#. With it, each fix writes its serializers there too.
    pub custom: Option<String>,
}

/// Where the base spec comes from.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct UpstreamConfig {
    /// The repository that issue drafts are meant for, as `owner/name`.
    pub repo: Option<String>,
    /// The folder of that repository that the base spec is a copy of.
    pub path: Option<String>,
    /// A local clone of that repository, to compare the base spec with.
    pub checkout: Option<String>,
}

/// Which rules run.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, JsonSchema)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct LinterConfig {
    /// The rule sets to start from. Without this key, `tsp-unions/recommended`.
    #[schemars(with = "Option<Vec<String>>")]
    pub extends: Option<Vec<Located<String>>>,
    /// Rules by id: `true`, `false`, or a severity and the rule's options.
    #[serde(deserialize_with = "entries")]
    #[schemars(with = "Option<BTreeMap<String, RuleSetting>>")]
    pub enable: Vec<Entry<RuleSetting>>,
    /// Rules to turn off, by id, each with the reason.
    #[serde(deserialize_with = "reasons")]
    #[schemars(with = "Option<BTreeMap<String, String>>")]
    pub disable: Vec<Entry<String>>,
}

impl Config {
    /// What the file is called.
    pub const FILE_NAME: &str = "tsp-unions.yaml";

    /// Reads the text of a config. Its path is only recorded.
    pub fn parse(path: &Path, text: &str) -> Result<Self, ConfigError> {
        let parsed: Option<Self> = serde_saphyr::from_str(text)
            .map_err(|error| ConfigError::from_yaml(path, text, &error))?;
        let mut config = Self {
            path: Some(path.to_owned()),
            text: text.to_owned(),
            ..parsed.unwrap_or_default()
        };
        config.overlay.sets_type_prefix = style::sets_type_prefix(text);
        for glob in &config.base {
            if let Err(error) = base_glob(&glob.value) {
                let message = format!("`{}` is not a glob: {}", glob.value, error.kind());
                return Err(ConfigError::new(&config, glob.position, message));
            }
        }
        if config.csharp.custom.is_some() && !config.overlay.is_for_csharp() {
            let message = format!(
                "`csharp.custom` is for a C# SDK, which would not see overlays that are scoped to `{}`; remove it, or set `overlay.scope` to `csharp`",
                config.overlay.scope
            );
            return Err(ConfigError::new(&config, style::scope_position(text), message));
        }
        Ok(config)
    }

    /// The JSON schema of the file.
    pub fn schema() -> serde_json::Value {
        let settings = schemars::generate::SchemaSettings::draft07();
        settings.into_generator().into_root_schema_for::<Self>().to_value()
    }

    /// The nearest config from a folder up to the repository's root, or the defaults if there is none.
    pub(crate) fn nearest(sources: &Sources, folder: &Path) -> Result<Self, ConfigError> {
        let mut folders = sources.up_to_repository(folder).into_iter();
        let found = folders.find_map(|folder| Self::in_folder(sources, folder).transpose());
        found.unwrap_or_else(|| Ok(Self::default()))
    }

    pub(crate) fn in_folder(sources: &Sources, folder: &Path) -> Result<Option<Self>, ConfigError> {
        let path = folder.join(Self::FILE_NAME);
        match sources.text(&path) {
            Ok((text, encoding)) => Ok(Some(Self { encoding, ..Self::parse(&path, &text)? })),
            Err(ReadError::NotFound) => Ok(None),
            Err(error) => Err(ConfigError::unreadable(path, &error)),
        }
    }
}

impl ConfigError {
    /// A fault that only a later stage can see, such as an unknown rule.
    pub fn new(config: &Config, position: ConfigPosition, message: impl Into<String>) -> Self {
        let path = config.path.clone().unwrap_or_else(|| Config::FILE_NAME.into());
        Self { path, position, message: message.into() }
    }
}

/// Splits a `base` glob into the path that it starts with, and a matcher for what follows, if any.
pub(crate) fn base_glob(glob: &str) -> Result<(&str, Option<GlobMatcher>), globset::Error> {
    let Some(wildcard) = glob.find(['*', '?', '[', '{']) else { return Ok((glob, None)) };
    let (folder, rest) = glob.split_at(glob[..wildcard].rfind(['/', '\\']).map_or(0, |at| at + 1));
    if rest == "**" {
        return Ok((folder, None));
    }
    let rest = rest.replace('\\', "/");
    let matcher = GlobBuilder::new(rest.trim_end_matches('/')).literal_separator(true).build()?;
    Ok((folder, Some(matcher.compile_matcher())))
}
