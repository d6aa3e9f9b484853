use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use dashmap::DashMap;
use ropey::Rope;
use tsp_unions_syntax::Reparser;

use crate::{Document, Position};

/// The buffers that are open in an editor, by path. It hands out snapshots, and never a lock.
///
/// A text over [`MAX_SIZE`](tsp_unions_syntax::MAX_SIZE) is kept, so that later edits still apply,
/// but it is not parsed: its tree holds only an error that names the limit.
#[derive(Debug, Default)]
pub struct DocumentStore {
    buffers: DashMap<PathBuf, Buffer>,
}

#[derive(Debug)]
struct Buffer {
    document: Arc<Document>,
    /// Held through a whole change. The map is not, so readers never wait for a parse.
    parser: Arc<Mutex<Reparser>>,
}

/// An edit to a buffer, as an editor sends it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Change {
    /// What to replace, clamped to the text; `None` for all of it.
    pub range: Option<Range<Position>>,
    /// What to put there.
    pub text: String,
}

/// A change was sent for a file that is not open.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{} is not open", .0.display())]
pub struct NotOpen(pub PathBuf);

impl DocumentStore {
    /// Opens a buffer, in place of any that has the same path.
    pub fn open(
        &self,
        path: impl Into<PathBuf>,
        version: i32,
        text: impl Into<Arc<str>>,
    ) -> Arc<Document> {
        let (path, text) = (path.into(), text.into());
        let mut parser = Reparser::default();
        let (rope, ast) = (Rope::from_str(&text), parser.parse(&to_parse(&path, &text)));
        let document = Arc::new(Document::of_buffer(text, rope, ast, version));
        let buffer = Buffer { document: document.clone(), parser: Arc::new(parser.into()) };
        self.buffers.insert(path, buffer);
        document
    }

    /// Applies changes in order, each to the text that the one before left, and parses the result.
    pub fn change(
        &self,
        path: &Path,
        version: i32,
        changes: impl IntoIterator<Item = Change>,
    ) -> Result<Arc<Document>, NotOpen> {
        let not_open = || NotOpen(path.to_owned());
        let shared = self.buffers.get(path).ok_or_else(not_open)?.parser.clone();
        // A parser always holds a text with its own tree, whatever became of the last change.
        let mut parser = shared.lock().unwrap_or_else(PoisonError::into_inner);
        let mut rope = self.get(path).ok_or_else(not_open)?.rope().clone();
        changes.into_iter().for_each(|change| change.apply(&mut rope));
        let text = Arc::from(String::from(&rope));
        let ast = parser.parse(&to_parse(path, &text));
        let document = Arc::new(Document::of_buffer(text, rope, ast, version));
        // Another thread may have closed the buffer since, and even opened it again.
        let buffer = self.buffers.get_mut(path).filter(|now| Arc::ptr_eq(&now.parser, &shared));
        buffer.ok_or_else(not_open)?.document = document.clone();
        Ok(document)
    }

    /// Opens a buffer with a document that another store has parsed, in place of any that has the same path.
    pub fn share(&self, path: impl Into<PathBuf>, document: Arc<Document>) {
        self.buffers.insert(path.into(), Buffer { document, parser: Arc::default() });
    }

    /// Closes a buffer, and gives its last version.
    pub fn close(&self, path: &Path) -> Option<Arc<Document>> {
        self.buffers.remove(path).map(|(_, buffer)| buffer.document)
    }

    /// The latest version of a buffer.
    pub fn get(&self, path: &Path) -> Option<Arc<Document>> {
        self.buffers.get(path).map(|buffer| buffer.document.clone())
    }

    /// The paths of the open buffers, sorted.
    pub fn paths(&self) -> Vec<PathBuf> {
        let mut paths: Vec<_> = self.buffers.iter().map(|buffer| buffer.key().clone()).collect();
        paths.sort();
        paths
    }
}

/// C# is open only for its text, and parsing it as TypeSpec would be slow.
fn to_parse(path: &Path, text: &Arc<str>) -> Arc<str> {
    if path.extension().is_some_and(|it| it.eq_ignore_ascii_case("cs")) {
        "".into()
    } else {
        text.clone()
    }
}

impl Change {
    fn apply(self, rope: &mut Rope) {
        let Some(Range { start, end }) = self.range else {
            *rope = Rope::from(self.text);
            return;
        };
        let (start, end) = (start.min(end).to_char(rope), start.max(end).to_char(rope));
        rope.remove(start..end);
        rope.insert(start, &self.text);
    }
}
