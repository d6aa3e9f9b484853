//! The thread that owns the state. It takes the client's messages in order, and analyses when a
//! request needs that or when no message is waiting, so a burst of edits costs one analysis.

use std::collections::VecDeque;
use std::mem::{replace, take};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::{Arc, mpsc};

use serde_json::Value;
use tokio::sync::oneshot;
use tower_lsp::lsp_types::{FileChangeType, FileEvent, Url};
use tsp_unions_documents::{Change, DocumentStore};
use tsp_unions_ide::actions::{Topic, is_csharp};
use tsp_unions_lint::Linter;
use tsp_unions_project::{Config, Loader};

use crate::capabilities::Capabilities;
use crate::editor::Editor;
use crate::lookout::Lookout;
use crate::projects::Projects;
use crate::publish::Publisher;
use crate::settings::Settings;
use crate::unopened::Unopened;

/// Past this many changed files, forgetting all is quicker than forgetting each.
const MANY_FILES: usize = 512;

pub enum Job {
    Event(Event),
    /// Asks for the state after all earlier events.
    Snapshot {
        reply: oneshot::Sender<Snapshot>,
        disk: Disk,
    },
}

/// How sure a request has to be that closed files are as they were read.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Disk {
    /// If the client watches files, a look is taken only where it is quick.
    Trust,
    /// It may edit them, and a watcher can be late.
    Check,
}

pub enum Event {
    Open { uri: Url, version: i32, text: String },
    Change { uri: Url, version: i32, changes: Vec<Change> },
    Close(Url),
    Save(Url),
    Watched(Vec<FileEvent>),
    Folders { added: Vec<Url>, removed: Vec<Url> },
    Settings(Value),
    BesideOfficial(bool),
}

/// All that a request is answered from.
#[derive(Clone)]
pub struct Snapshot {
    pub editor: Arc<Editor>,
    pub projects: Projects,
    pub client: Arc<Capabilities>,
    pub linter: Arc<Linter>,
    pub settings: Settings,
    pub beside_official: bool,
}

impl Snapshot {
    /// Whether the user is to be asked about a topic.
    pub fn asks(&self, topic: Topic) -> bool {
        self.client.asks.contains(&topic) && (topic != Topic::Name || self.settings.ask_for_name)
    }

    pub fn language_features(&self) -> bool {
        self.settings.language_features(self.beside_official)
    }
}

pub struct Worker {
    state: Snapshot,
    /// The initialization options, which stand wherever later settings are silent.
    first_settings: Settings,
    store: Arc<DocumentStore>,
    loader: Loader,
    lookout: Lookout,
    unopened: Unopened,
    publisher: Publisher,
    todo: Todo,
}

#[derive(Default)]
struct Todo {
    analyse: bool,
    regroup: bool,
    forget: bool,
    check_disk: bool,
    /// Whether the workspace's files have to be found.
    search: bool,
    publish: bool,
    /// The buffers that are owed diagnostics, changed or not.
    edited: Vec<PathBuf>,
}

impl Worker {
    pub fn new(state: Snapshot, publisher: Publisher) -> Self {
        let store = Arc::new(DocumentStore::default());
        let (loader, first_settings) = (Loader::with_store(store.clone()), state.settings);
        let (lookout, unopened) = Default::default();
        let todo = Todo { search: first_settings.whole_workspace, ..Todo::default() };
        Self { state, first_settings, store, loader, lookout, unopened, publisher, todo }
    }

    pub fn run(mut self, inbox: &mpsc::Receiver<Job>) {
        let mut queue = VecDeque::new();
        loop {
            queue.extend(inbox.try_iter());
            match catch_unwind(AssertUnwindSafe(|| self.step(&mut queue, inbox))) {
                Ok(true) => {}
                Ok(false) => match inbox.recv_timeout(self.lookout.rest()) {
                    Ok(job) => queue.push_back(job),
                    Err(mpsc::RecvTimeoutError::Timeout) => self.todo.check_disk = true,
                    Err(mpsc::RecvTimeoutError::Disconnected) => return,
                },
                Err(_) => self.publisher.report_panic(),
            }
        }
    }

    /// Does the most urgent thing; `false` if there is none.
    fn step(&mut self, queue: &mut VecDeque<Job>, inbox: &mpsc::Receiver<Job>) -> bool {
        match queue.pop_front() {
            Some(Job::Event(event)) => self.apply(merged(event, queue)),
            Some(Job::Snapshot { reply, .. }) if reply.is_closed() => {}
            Some(Job::Snapshot { reply, disk }) => {
                self.search();
                self.analyse();
                let is_needed = disk == Disk::Check || !self.state.client.watches_files;
                if is_needed || self.lookout.is_quick() {
                    self.check_disk();
                    self.analyse();
                }
                queue.extend(inbox.try_iter());
                if !queue.iter().any(|job| matches!(job, Job::Event(_))) {
                    self.publish();
                }
                _ = reply.send(self.state.clone());
            }
            None if self.todo.analyse => self.analyse(),
            None if self.todo.publish => self.publish(),
            None if self.todo.search => self.search(),
            None if self.todo.check_disk => self.check_disk(),
            None => return false,
        }
        true
    }

    fn apply(&mut self, event: Event) {
        let editor = Arc::make_mut(&mut self.state.editor);
        match event {
            Event::Open { uri, version, text } => {
                let buffer = editor.open(&self.store, uri, version, &text);
                let (path, is_typespec) = (buffer.path.clone(), buffer.is_typespec);
                self.todo.regroup |= !is_csharp(&path);
                self.edited(path, is_typespec);
            }
            Event::Change { uri, version, changes } => {
                let Some(buffer) = editor.change(&self.store, &uri, version, changes) else {
                    return tracing::warn!("ignored a change to {uri}, which is not open");
                };
                let (path, is_typespec) = (buffer.path.clone(), buffer.is_typespec);
                self.edited(path, is_typespec);
            }
            Event::Close(uri) => {
                let closed = editor.close(&self.store, &uri);
                let Some(path) = closed.filter(|path| !is_csharp(path)) else { return };
                self.todo.edited.retain(|edited| *edited != path);
                if path.has_root()
                    && path.extension().is_some_and(|it| it.eq_ignore_ascii_case("tsp"))
                {
                    self.unopened.remember(&path);
                }
                self.invalidate(&[path]);
                self.todo.forget = true;
            }
            // VS Code closes a file that a quick fix has made, and only then says that it is saved.
            Event::Save(uri)
                if editor.buffer(&uri).is_none() || !self.state.client.watches_files =>
            {
                let path = editor.path(&uri);
                self.invalidate(&[path]);
            }
            Event::Save(_) => {}
            Event::Watched(events) => {
                let paths: Vec<_> = events.iter().filter_map(|it| self.concerned(it)).collect();
                self.todo.search |= self.state.settings.whole_workspace
                    && events.iter().any(|it| it.typ == FileChangeType::CREATED)
                    && paths.iter().any(|path| self.unopened.lacks(path));
                self.invalidate(&paths);
            }
            Event::Folders { added, removed } => {
                editor.change_folders(added, &removed);
                self.todo.search = self.state.settings.whole_workspace;
                (self.todo.analyse, self.todo.regroup, self.todo.forget) = (true, true, true);
            }
            Event::Settings(section) => {
                let before = replace(&mut self.state.settings, self.first_settings.with(&section));
                self.todo.search |= before.whole_workspace != self.state.settings.whole_workspace;
                self.todo.publish = true;
            }
            Event::BesideOfficial(active) => {
                self.state.beside_official = active;
                self.todo.publish = true;
            }
        }
    }

    fn edited(&mut self, path: PathBuf, is_typespec: bool) {
        // Most C# is none of ours. The next look at a project's folder of C# sees its buffers too.
        if is_csharp(&path) {
            return;
        }
        if !is_typespec {
            // A config or a manifest can name another entry.
            self.invalidate(std::slice::from_ref(&path));
        }
        self.todo.edited.retain(|edited| *edited != path);
        self.todo.edited.insert(0, path);
        self.todo.analyse = true;
    }

    /// The path of a watcher's event, if it can bear on a project.
    fn concerned(&self, event: &FileEvent) -> Option<PathBuf> {
        let path = self.state.editor.path(&event.uri);
        let is_hidden = || self.state.editor.buffer_at(&path).is_some();
        if path.iter().any(|part| part == ".git")
            || event.typ == FileChangeType::CHANGED && is_hidden()
        {
            return None;
        }
        let names = [Config::FILE_NAME, "tspconfig.yaml", "package.json"];
        let holds_a_file = |folder: &Path| {
            let mut files = self.state.projects.iter().flat_map(|it| &it.analysis.project().files);
            files.any(|file| file.path.starts_with(folder))
        };
        let matters = path.extension().is_some_and(|it| it.eq_ignore_ascii_case("tsp"))
            || names.iter().any(|name| path.ends_with(name))
            || match event.typ {
                FileChangeType::CREATED => path.is_dir(),
                FileChangeType::DELETED => holds_a_file(&path),
                _ => false,
            };
        matters.then_some(path)
    }

    fn invalidate(&mut self, paths: &[PathBuf]) {
        match paths.len() {
            0 => return,
            1..MANY_FILES => paths.iter().for_each(|path| self.loader.invalidate(path)),
            _ => self.loader.invalidate_all(),
        }
        self.lookout.forget();
        (self.todo.analyse, self.todo.regroup) = (true, true);
    }

    fn search(&mut self) {
        if take(&mut self.todo.search) {
            let is_wanted = self.state.settings.whole_workspace;
            self.unopened.search(self.state.editor.folders().filter(|_| is_wanted));
            (self.todo.analyse, self.todo.regroup, self.todo.forget) = (true, true, true);
        }
    }

    fn check_disk(&mut self) {
        self.todo.check_disk = false;
        let changed = self.lookout.look(&self.state.projects, &self.loader);
        self.invalidate(&changed);
    }

    fn analyse(&mut self) {
        if !take(&mut self.todo.analyse) {
            return;
        }
        // Taken, so that a panic leaves no analysis rather than an old one.
        let old = take(&mut self.state.projects);
        let regroup = take(&mut self.todo.regroup) || old.iter().next().is_none();
        let _progress = regroup.then(|| self.publisher.progress(&self.state.client));
        self.todo.publish = true;
        if regroup {
            let is_wanted = self.state.settings.whole_workspace;
            let files = if is_wanted { self.unopened.files() } else { Arc::default() };
            Arc::make_mut(&mut self.state.editor).unopened = files;
        }
        let Snapshot { editor, linter, .. } = &self.state;
        self.state.projects = old.updated(editor, &self.loader, linter, regroup);
        self.lookout.note(&self.state.projects);
        if take(&mut self.todo.forget) {
            self.loader.retain(self.state.projects.iter().map(|it| &**it.analysis.project()));
        }
    }

    fn publish(&mut self) {
        if take(&mut self.todo.publish) {
            self.publisher.publish(&self.state, &take(&mut self.todo.edited));
        }
    }
}

/// A change together with those to the same buffer that follow it, to be parsed once.
fn merged(mut event: Event, queue: &mut VecDeque<Job>) -> Event {
    while let Event::Change { uri, version, changes } = &mut event
        && let Some(Job::Event(Event::Change { uri: next, version: later, changes: more })) =
            queue.front_mut()
        && uri == next
    {
        *version = *later;
        changes.append(more);
        queue.pop_front();
    }
    event
}
