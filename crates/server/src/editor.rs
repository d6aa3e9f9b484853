//! What the editor has open, and how it spells the URI of each file.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use tower_lsp::lsp_types::Url;
use tsp_unions_documents::{Change, Document, DocumentStore};
use tsp_unions_ide::actions::is_csharp;
use tsp_unions_project::normalize;

/// The workspace folders and the open buffers. A clone keeps the texts as they are now.
#[derive(Clone, Default)]
pub struct Editor {
    folders: Vec<(PathBuf, Url)>,
    buffers: BTreeMap<Url, Buffer>,
    /// A file may be open twice, by way of a link. The buffer that was edited last stands for it.
    current: BTreeMap<PathBuf, Url>,
    /// Files whose projects are loaded as if they were open. Normalised.
    pub unopened: Arc<[PathBuf]>,
}

/// A TypeSpec file whose project is to be loaded. The paths are those of a [`Buffer`].
pub struct Served<'a> {
    pub path: &'a Path,
    pub written: &'a Path,
}

#[derive(Clone)]
pub struct Buffer {
    pub uri: Url,
    /// Normalised; for a buffer that is no file, a name that is relative.
    pub path: PathBuf,
    /// With its links, which may be what puts it in a project.
    pub written: PathBuf,
    pub document: Arc<Document>,
    pub is_typespec: bool,
}

impl Editor {
    pub fn change_folders(&mut self, added: Vec<Url>, removed: &[Url]) {
        let removed: Vec<_> = removed.iter().map(locate).collect();
        self.folders.retain(|(path, _)| !removed.contains(path));
        let added = added.into_iter().map(|uri| (locate(&uri), uri));
        self.folders.extend(added.filter(|(path, _)| path.has_root()));
    }

    pub fn open(&mut self, store: &DocumentStore, uri: Url, version: i32, text: &str) -> &Buffer {
        let path = locate(&uri);
        let written = uri.to_file_path().ok().filter(|_| path.has_root());
        let written = written.unwrap_or_else(|| path.clone());
        let is_typespec =
            path.extension().is_none_or(|it| it != "yaml" && it != "json") && !is_csharp(&path);
        let document = store.open(&path, version, text);
        self.current.insert(path.clone(), uri.clone());
        let buffer = Buffer { uri: uri.clone(), path, written, document, is_typespec };
        self.buffers.remove(&uri);
        self.buffers.entry(uri).or_insert(buffer)
    }

    /// `None` if no such buffer is open.
    pub fn change(
        &mut self,
        store: &DocumentStore,
        uri: &Url,
        version: i32,
        changes: Vec<Change>,
    ) -> Option<&Buffer> {
        let uri = self.buffer(uri)?.uri.clone();
        let buffer = self.buffers.get_mut(&uri)?;
        if self.current.insert(buffer.path.clone(), uri).as_ref() != Some(&buffer.uri) {
            store.open(&buffer.path, version, buffer.document.text());
        }
        buffer.document = store.change(&buffer.path, version, changes).ok()?;
        Some(buffer)
    }

    pub fn close(&mut self, store: &DocumentStore, uri: &Url) -> Option<PathBuf> {
        let uri = self.buffer(uri)?.uri.clone();
        let path = self.buffers.remove(&uri)?.path;
        self.current.remove(&path);
        store.close(&path);
        if let Some(twin) = self.buffers.values().find(|buffer| buffer.path == path).cloned() {
            self.open(store, twin.uri, twin.document.version()?, twin.document.text());
        }
        Some(path)
    }

    /// The buffer of a URI, in any spelling.
    pub fn buffer(&self, uri: &Url) -> Option<&Buffer> {
        self.buffers.get(uri).or_else(|| self.buffer_at(&locate(uri)))
    }

    pub fn buffer_at(&self, path: &Path) -> Option<&Buffer> {
        self.buffers.get(self.current.get(path)?)
    }

    /// One for each open file.
    pub fn buffers(&self) -> impl Iterator<Item = &Buffer> {
        self.current.values().filter_map(|uri| self.buffers.get(uri))
    }

    pub fn served(&self) -> impl Iterator<Item = Served<'_>> {
        let open = self.buffers().filter(|it| it.is_typespec);
        let others = self.unopened.iter().filter(|path| !self.current.contains_key(*path));
        open.map(|it| Served { path: &it.path, written: &it.written })
            .chain(others.map(|path| Served { path, written: path }))
    }

    pub fn folders(&self) -> impl Iterator<Item = &Path> {
        self.folders.iter().map(|(folder, _)| folder.as_path())
    }

    pub fn version(&self, path: &Path) -> Option<i32> {
        self.buffer_at(path)?.document.version()
    }

    /// The normalised path of a URI.
    pub fn path(&self, uri: &Url) -> PathBuf {
        self.buffers.get(uri).map_or_else(|| locate(uri), |buffer| buffer.path.clone())
    }

    /// Where the search for a file's project ends: the outermost folder that holds it, or the first.
    pub fn root(&self, path: &Path) -> Option<&Path> {
        self.folders().filter(|folder| path.starts_with(folder)).min().or(self.folders().next())
    }

    /// The URI of a normalised path, spelled like that of a folder around it or a buffer near it.
    pub fn uri(&self, path: &Path) -> Option<Url> {
        if let Some(uri) = self.current.get(path) {
            return Some(uri.clone());
        }
        let folders = self.folders.iter().filter(|(folder, _)| path.starts_with(folder));
        let near = folders.map(|(folder, uri)| (folder, uri));
        let mut near = near.chain(&self.current);
        near.find_map(|(known, uri)| spelled_like(path, known, uri))
            .or_else(|| Url::from_file_path(path).ok())
    }
}

/// The key under which a URI's buffer is stored.
fn locate(uri: &Url) -> PathBuf {
    match uri.to_file_path() {
        Ok(path) if uri.scheme() == "file" => normalize(&path),
        _ => uri.as_str().replace('/', "%2F").replace('\\', "%5C").into(),
    }
}

/// Walks from a known path to another, taking the same steps in the known one's URI.
fn spelled_like(path: &Path, known: &Path, known_uri: &Url) -> Option<Url> {
    let shared = known.ancestors().find(|up| up.has_root() && path.starts_with(up))?;
    let up = known.strip_prefix(shared).ok()?;
    // A name that differs is a link, and the way up from it leads elsewhere.
    if up != Path::new("") && !known_uri.to_file_path().ok()?.ends_with(up) {
        return None;
    }
    let mut uri = known_uri.clone();
    {
        let mut segments = uri.path_segments_mut().ok()?;
        segments.pop_if_empty();
        up.iter().for_each(|_| _ = segments.pop());
        for part in path.strip_prefix(shared).ok()? {
            segments.push(part.to_str()?);
        }
    }
    (up == Path::new("") || locate(&uri) == path).then_some(uri)
}
