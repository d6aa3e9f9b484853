use std::path::Path;

use serde_json::{Map, Value};

use crate::ReadError;
use crate::sources::Sources;

/// A `package.json`.
pub(crate) struct Manifest(Value);

impl Manifest {
    /// The one in a folder, if there is one. The error is a sentence.
    pub fn read(sources: &Sources, folder: &Path) -> Result<Option<Self>, String> {
        let path = folder.join("package.json");
        match sources.text(&path) {
            Ok((text, _)) => serde_json::from_str(&text)
                .map(|json| Some(Self(json)))
                .map_err(|error| format!("{} is not valid JSON: {error}.", path.display())),
            Err(ReadError::NotFound | ReadError::NotAFile) => Ok(None),
            Err(error) => Err(format!("{} {error}.", path.display())),
        }
    }

    pub fn name(&self) -> Option<&str> {
        self.0["name"].as_str()
    }

    pub fn tsp_main(&self) -> Option<&str> {
        self.0["tspMain"].as_str()
    }

    /// The file that `exports` gives for the package itself.
    pub fn main_export(&self) -> Option<String> {
        let exports = &self.0["exports"];
        // A bare string is the package's JavaScript, which must not hide its `tspMain`.
        let main = Some(exports.get(".").unwrap_or(exports)).filter(|main| !main.is_string());
        main.and_then(target).filter(|target| stays_inside(target)).map(str::to_owned)
    }

    /// The file or folder that importing the package itself gives.
    pub fn main(&self) -> Option<String> {
        self.main_export().or_else(|| Some(self.tsp_main().or(self.0["main"].as_str())?.to_owned()))
    }

    pub fn has_imports(&self) -> bool {
        self.0["imports"].is_object()
    }

    /// The file that `exports` gives for a subpath such as `streams`.
    pub fn export(&self, subpath: &str) -> Option<String> {
        lookup(self.0["exports"].as_object()?, &format!("./{subpath}"))
            .filter(|target| stays_inside(target))
    }

    /// The file or package that `imports` gives for a specifier such as `#models`.
    pub fn import(&self, specifier: &str) -> Option<String> {
        lookup(self.0["imports"].as_object()?, specifier)
            .filter(|target| stays_inside(target) || !target.starts_with(['.', '/', '#']))
    }
}

/// An exact key wins, and then the pattern with the longest text before its star. A key that
/// ends in a slash is a pattern as well, as if a star followed.
fn lookup(map: &Map<String, Value>, key: &str) -> Option<String> {
    if let Some(exact) = map.get(key) {
        return target(exact).map(str::to_owned);
    }
    let matches = map.iter().filter_map(|(pattern, value)| {
        let starred = pattern.split_once('*');
        let (before, after) = starred.or(pattern.ends_with('/').then_some((pattern, "")))?;
        let star = key.strip_prefix(before)?.strip_suffix(after).filter(|star| !star.is_empty())?;
        let has_star = starred.is_some();
        Some(((before.len() + usize::from(has_star), has_star, after.len()), star, value))
    });
    let (_, star, value) = matches.max_by_key(|(rank, ..)| *rank)?;
    Some(target(value)?.replace('*', star))
}

/// The compiler knows only the `typespec` condition, and not even `default`.
fn target(value: &Value) -> Option<&str> {
    match value {
        Value::String(path) => Some(path),
        Value::Array(choices) => choices.iter().find_map(target),
        Value::Object(conditions) => target(conditions.get("typespec")?),
        _ => None,
    }
}

fn stays_inside(target: &str) -> bool {
    target.strip_prefix("./").is_some_and(|rest| {
        rest.split(['/', '\\']).all(|part| !matches!(part, "" | "." | ".." | "node_modules"))
    })
}
