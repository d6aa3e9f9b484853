//! The width and the indentation in a Prettier config, which the official formatter obeys.

use std::path::{Path, PathBuf};

use globset::GlobBuilder;
use serde::Deserialize;
use serde_json::Value;

use crate::ReadError;
use crate::loose::sources;
use crate::paths::relative_path;

/// What the nearest Prettier config sets for one file.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct PrettierSettings {
    /// The columns that a line should fit in.
    pub print_width: Option<u16>,
    /// The columns of one level of indentation.
    pub tab_width: Option<u8>,
    /// Whether to indent with tabs.
    pub use_tabs: Option<bool>,
}

/// A Prettier config whose settings cannot be known.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{} {reason}", path.display())]
pub struct PrettierError {
    path: PathBuf,
    reason: String,
}

/// Where Prettier looks in each folder, in order: first in the files that are data, then in others.
const PACKAGES: [&str; 2] = ["package.json", "package.yaml"];
const DATA: [&str; 4] = [".prettierrc", ".prettierrc.json", ".prettierrc.yaml", ".prettierrc.yml"];
const SCRIPT_EXTENSIONS: [&str; 6] = ["js", "ts", "mjs", "mts", "cjs", "cts"];

const ADVICE: &str = "put `printWidth`, `tabWidth` and `useTabs` in a .prettierrc near the specs";

impl PrettierSettings {
    fn or(self, other: Self) -> Self {
        Self {
            print_width: self.print_width.or(other.print_width),
            tab_width: self.tab_width.or(other.tab_width),
            use_tabs: self.use_tabs.or(other.use_tabs),
        }
    }
}

/// One Prettier config.
#[derive(Debug, Default, Deserialize)]
pub struct PrettierConfig {
    #[serde(skip)]
    folder: PathBuf,
    #[serde(flatten)]
    settings: PrettierSettings,
    #[serde(default)]
    overrides: Vec<Override>,
}

#[derive(Debug, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Override {
    files: Globs,
    exclude_files: Option<Globs>,
    #[serde(default)]
    options: PrettierSettings,
}

#[derive(Debug, Deserialize)]
#[serde(untagged)]
enum Globs {
    One(String),
    Many(Vec<String>),
}

impl PrettierConfig {
    /// The config in a normalised folder, or else in the nearest one above it.
    pub fn nearest(folder: &Path) -> Result<Option<Self>, PrettierError> {
        let sources = sources();
        let scripts = [".prettierrc", "prettier.config"]
            .into_iter()
            .flat_map(|stem| SCRIPT_EXTENSIONS.map(|extension| format!("{stem}.{extension}")));
        let names = PACKAGES.into_iter().chain(DATA).chain([".prettierrc.json5"]).map(String::from);
        let names: Vec<_> = names.chain(scripts).chain([".prettierrc.toml".into()]).collect();
        for folder in folder.ancestors().filter(|folder| folder.has_root()) {
            for name in &names {
                let path = folder.join(name);
                let found = match sources.text(&path) {
                    Ok((text, _)) => Self::parse(name, &text),
                    Err(ReadError::NotFound | ReadError::NotAFile) => Ok(None),
                    Err(error) => Err(error.to_string()),
                };
                if let Some(found) = found.map_err(|reason| PrettierError { path, reason })? {
                    return Ok(Some(Self { folder: folder.into(), ..found }));
                }
            }
        }
        Ok(None)
    }

    /// What it sets for a normalised path.
    pub fn settings(&self, file: &Path) -> PrettierSettings {
        let path = relative_path(&self.folder, file);
        let applies = |it: &&Override| {
            it.files.matches(&path) && !it.exclude_files.iter().any(|globs| globs.matches(&path))
        };
        self.overrides
            .iter()
            .filter(applies)
            .fold(self.settings, |so_far, it| it.options.or(so_far))
    }

    /// `None` for a package that has no config in it.
    fn parse(name: &str, text: &str) -> Result<Option<Self>, String> {
        if !PACKAGES.contains(&name) && !DATA.contains(&name) {
            // It is not run, but one that names no setting and no other file sets none.
            let signs = ["printWidth", "tabWidth", "useTabs", "require(", "import ", "import("];
            let mut code = text.lines().filter(|line| !line.trim_start().starts_with(['/', '*']));
            return match code.any(|line| signs.iter().any(|it| line.contains(it))) {
                true => Err(format!("is not JSON or YAML, so it is not read; {ADVICE}")),
                false => Ok(Some(Self::default())),
            };
        }
        let value = serde_json::from_str(text).or_else(|_| serde_saphyr::from_str::<Value>(text));
        let value = match PACKAGES.contains(&name) {
            true => match value.ok().as_mut().and_then(|it| it.get_mut("prettier")) {
                Some(value) => value.take(),
                None => return Ok(None),
            },
            false if text.trim().is_empty() => Value::Null,
            false => value.map_err(|_| "is neither JSON nor YAML".to_owned())?,
        };
        match value {
            Value::Null => Ok(Some(Self::default())),
            Value::String(other) => {
                Err(format!("refers to `{other}`, which is not read; {ADVICE}"))
            }
            value => serde_json::from_value(value).map_err(|error| format!("is wrong: {error}")),
        }
    }
}

impl Globs {
    /// A glob without a slash is matched against the file's name.
    fn matches(&self, path: &str) -> bool {
        let name = path.rsplit('/').next().unwrap_or(path);
        let matches = |glob: &String| {
            let subject = if glob.contains('/') { path } else { name };
            let glob =
                GlobBuilder::new(glob.trim_start_matches("./")).literal_separator(true).build();
            glob.is_ok_and(|glob| glob.compile_matcher().is_match(subject))
        };
        match self {
            Self::One(glob) => matches(glob),
            Self::Many(globs) => globs.iter().any(matches),
        }
    }
}
