//! Standard output and error, and how paths and counts are spelled on them.

use std::io::{self, ErrorKind, Write};
use std::path::{MAIN_SEPARATOR, Path, PathBuf};
use std::sync::LazyLock;

use anyhow::{Context, Result};
use tsp_unions_project::{normalize, relative_path};
pub use tsp_unions_unions::words::count;
use tsp_unions_unions::words::visible;

/// The exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Clean = 0,
    Found = 1,
    Failed = 2,
}

static WORKING_FOLDER: LazyLock<PathBuf> = LazyLock::new(|| normalize(Path::new(".")));

/// Writes a command's result. A reader that has gone, as `head` does, is no error.
pub fn print(text: &str) -> Result<()> {
    let mut out = io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        outcome => outcome.context("cannot write to standard output"),
    }
}

pub fn print_json(value: &impl serde::Serialize) -> Result<()> {
    print(&(serde_json::to_string_pretty(value)? + "\n"))
}

/// Writes to standard error, where a failure has nowhere to be reported.
pub fn note(text: &str) {
    _ = io::stderr().write_all(text.as_bytes());
}

/// Reports a failure, with the paths in it relative to the working folder.
pub fn error(message: &str) {
    note(&format!("error: {}\n", shorten(message)));
}

/// A message with the working folder taken off the paths in it.
pub fn shorten(message: &str) -> String {
    match WORKING_FOLDER.parent() {
        Some(_) => message.replace(&format!("{}{MAIN_SEPARATOR}", WORKING_FOLDER.display()), ""),
        None => message.to_owned(),
    }
}

/// A path as an argument in a command that the user is to run.
pub fn argument(path: &str) -> String {
    let is_plain = path.chars().all(|it| it.is_alphanumeric() || "./\\:_-@".contains(it));
    if is_plain { path.to_owned() } else { format!("\"{}\"", visible(path)) }
}

/// A normalised path from the working folder, with forward slashes.
pub fn show(path: &Path) -> String {
    relative_path(&WORKING_FOLDER, path)
}
