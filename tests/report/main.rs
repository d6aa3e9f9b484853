//! `report`, and the parts of `check` that are for CI, through the real binary.
#![allow(clippy::unwrap_used, reason = "a failure here is a failed test")]

mod baseline;
mod changeset;
mod csharp;
mod diffs;
mod formats;
#[path = "../support/mod.rs"]
mod support;
mod text;

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use support::{Folder, repository};

/// The fixtures, the example, and the folders in `TSP_UNIONS_PROJECTS`. Each has a `main.tsp`.
fn projects() -> Vec<PathBuf> {
    let own = ["tests/report/diffs", "tests/report/names", "examples/shop"]
        .map(|path| repository().join(path));
    let more = std::env::var_os("TSP_UNIONS_PROJECTS").unwrap_or_default();
    own.into_iter()
        .chain(std::env::split_paths(&more).filter(|path| !path.as_os_str().is_empty()))
        .collect()
}

fn copy_of(project: &Path) -> Folder {
    Folder::copy_of(project.to_str().unwrap())
}

/// What `report --out` writes, by path, with every draft that can be asked for.
fn written(folder: &Folder) -> BTreeMap<String, String> {
    let out = Folder::new(&[]);
    folder
        .run(&["report", "main.tsp", "--draft-all", "--out", out.root().to_str().unwrap()])
        .exits(0);
    out.files().into_iter().map(|(path, bytes)| (path, String::from_utf8(bytes).unwrap())).collect()
}
