//! The thread that loads projects, analyses them whole, and publishes all their files.
//!
//! After an edit it waits a moment for the next, and gives up an analysis that an edit has
//! overtaken. A request that needs a whole project is answered here, once all is published.

use std::collections::VecDeque;
use std::mem::{replace, take};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::{Arc, mpsc};
use std::time::Duration;

use tokio::sync::oneshot;
use tower_lsp::lsp_types::{FileChangeType, FileEvent};
use tsp_unions_documents::DocumentStore;
use tsp_unions_ide::actions::is_csharp;
use tsp_unions_project::{Config, Loader};

use crate::lookout::Lookout;
use crate::messages::{Effect, FileJob, Newest, ProjectJob, Reply};
use crate::projects::Cancelled;
use crate::publish::Publisher;
use crate::snapshot::{Revision, Snapshot};
use crate::unopened::Unopened;

/// Past this many changed files, forgetting all is quicker than forgetting each.
const MANY_FILES: usize = 512;

/// How long an edit has the processor to itself, before the whole project is analysed.
const PAUSE: Duration = Duration::from_millis(30);

pub struct ProjectLane {
    state: Snapshot,
    newest: Newest,
    file_lane: mpsc::Sender<FileJob>,
    /// The buffers as they are in `state`. The dispatcher's own may be further on.
    store: Arc<DocumentStore>,
    loader: Loader,
    lookout: Lookout,
    unopened: Unopened,
    publisher: Publisher,
    /// Shows that projects are being loaded, until it is dropped.
    progress: Option<oneshot::Sender<()>>,
    todo: Todo,
}

#[derive(Default)]
struct Todo {
    pause: bool,
    load: bool,
    regroup: bool,
    forget: bool,
    analyse: bool,
    check_disk: bool,
    /// Whether the workspace's files have to be found.
    search: bool,
    publish: bool,
    /// The buffers that are owed diagnostics, changed or not, and since when. The newest comes first.
    edited: Vec<(PathBuf, Revision)>,
}

impl ProjectLane {
    pub fn new(
        state: Snapshot,
        newest: Newest,
        file_lane: mpsc::Sender<FileJob>,
        publisher: Publisher,
    ) -> Self {
        let store = Arc::new(DocumentStore::default());
        let loader = Loader::with_store(store.clone());
        let (lookout, unopened, progress) = Default::default();
        let todo = Todo { search: state.settings.whole_workspace, ..Todo::default() };
        Self {
            state,
            newest,
            file_lane,
            store,
            loader,
            lookout,
            unopened,
            publisher,
            progress,
            todo,
        }
    }

    pub fn run(mut self, inbox: &mpsc::Receiver<ProjectJob>) {
        let mut queue = VecDeque::new();
        loop {
            queue.extend(inbox.try_iter());
            let job = queue.pop_front();
            match catch_unwind(AssertUnwindSafe(|| self.step(job))) {
                Ok(None) => {}
                Ok(Some(rest)) => match inbox.recv_timeout(rest) {
                    Ok(job) => queue.push_back(job),
                    Err(mpsc::RecvTimeoutError::Timeout) => {
                        self.todo.check_disk |= !take(&mut self.todo.pause);
                    }
                    Err(mpsc::RecvTimeoutError::Disconnected) => return,
                },
                Err(_) => {
                    self.progress = None;
                    self.publisher.report_panic();
                }
            }
        }
    }

    /// Does the most urgent thing. If there is none, it says how long to wait for a message.
    fn step(&mut self, job: Option<ProjectJob>) -> Option<Duration> {
        match job {
            Some(ProjectJob::Event(state, effect)) => self.apply(state, effect),
            Some(ProjectJob::Hurry) => self.todo.pause = false,
            Some(ProjectJob::Request { checks_disk, reply }) => _ = self.answer(checks_disk, reply),
            // An event is on its way.
            None if self.newest.is_after(self.state.revision) => return Some(PAUSE),
            None if self.todo.pause => return Some(PAUSE),
            None if self.todo.load => self.load(),
            None if self.todo.analyse => _ = self.analyse(None),
            None if self.todo.publish => self.publish(),
            None if self.todo.search => self.search(),
            None if self.todo.check_disk => self.check_disk(),
            None => return Some(self.lookout.rest()),
        }
        None
    }

    fn answer(&mut self, checks_disk: bool, reply: Reply) -> Result<(), Cancelled> {
        if reply.is_closed() {
            return Err(Cancelled);
        }
        self.todo.pause = false;
        self.search();
        self.load();
        if checks_disk || !self.state.client.watches_files || self.lookout.is_quick() {
            self.check_disk();
            self.load();
        }
        self.analyse(Some(&reply))?;
        self.publish();
        reply.send(self.state.clone()).map_err(|_| Cancelled)
    }

    fn apply(&mut self, state: Snapshot, effect: Effect) {
        let projects = take(&mut self.state.projects);
        let before = replace(&mut self.state, Snapshot { projects, ..state });
        Arc::make_mut(&mut self.state.editor).unopened = before.editor.unopened.clone();
        let whole_workspace = self.state.settings.whole_workspace;
        if let Effect::Opened(path) | Effect::Edited(path) | Effect::Closed(path) = &effect {
            match self.state.editor.buffer_at(path) {
                Some(buffer) => self.store.share(path, buffer.document.clone()),
                None => _ = self.store.close(path),
            }
        }
        match effect {
            // Most C# is none of ours. The next look at a project's folder of C# sees its buffers too.
            Effect::Opened(path) | Effect::Edited(path) | Effect::Closed(path)
                if is_csharp(&path) => {}
            Effect::Opened(path) => {
                self.todo.regroup = true;
                self.edited(path);
            }
            Effect::Edited(path) => self.edited(path),
            Effect::Closed(path) => self.closed(path),
            Effect::Saved(path) => self.invalidate(&[path]),
            Effect::Watched(events) => {
                let paths: Vec<_> = events.iter().filter_map(|it| self.concerned(it)).collect();
                self.todo.search |= whole_workspace
                    && events.iter().any(|it| it.typ == FileChangeType::CREATED)
                    && paths.iter().any(|path| self.unopened.lacks(path));
                self.invalidate(&paths);
            }
            Effect::Folders => {
                self.todo.search = whole_workspace;
                (self.todo.regroup, self.todo.forget) = (true, true);
            }
            Effect::Settings => {
                self.todo.search |= before.settings.whole_workspace != whole_workspace;
                self.todo.publish = true;
            }
        }
        // Even if nothing is to be read, the file lane waits to hear that.
        self.todo.load = true;
        self.todo.pause &= !self.todo.regroup;
    }

    fn edited(&mut self, path: PathBuf) {
        if self.state.editor.buffer_at(&path).is_some_and(|buffer| !buffer.is_typespec) {
            // A config or a manifest can name another entry.
            self.invalidate(std::slice::from_ref(&path));
        }
        self.todo.edited.retain(|(edited, _)| *edited != path);
        self.todo.edited.insert(0, (path, self.state.revision));
        (self.todo.pause, self.todo.publish) = (true, true);
    }

    fn closed(&mut self, path: PathBuf) {
        self.todo.edited.retain(|(edited, _)| *edited != path);
        if path.has_root() && path.extension().is_some_and(|it| it.eq_ignore_ascii_case("tsp")) {
            self.unopened.remember(&path);
        }
        self.invalidate(&[path]);
        self.todo.forget = true;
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
            let mut files = self.state.projects.groups.projects.values().flat_map(|it| &it.files);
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
        (self.todo.load, self.todo.regroup) = (true, true);
    }

    fn search(&mut self) {
        if take(&mut self.todo.search) {
            let is_wanted = self.state.settings.whole_workspace;
            self.unopened.search(self.state.editor.folders().filter(|_| is_wanted));
            (self.todo.load, self.todo.regroup, self.todo.forget) = (true, true, true);
        }
    }

    fn check_disk(&mut self) {
        self.todo.check_disk = false;
        let changed = self.lookout.look(&self.state.projects.groups, &self.loader);
        self.invalidate(&changed);
    }

    fn load(&mut self) {
        if !take(&mut self.todo.load) {
            return;
        }
        // Taken, so that a panic leaves no analysis rather than an old one.
        let mut projects = take(&mut self.state.projects);
        let is_first = projects.groups.projects.is_empty() && !self.todo.edited.is_empty();
        let regroup = take(&mut self.todo.regroup) || is_first;
        if regroup && self.progress.is_none() {
            self.progress = Some(self.publisher.progress(&self.state.client));
        }
        self.todo.publish |= regroup;
        if regroup {
            let is_wanted = self.state.settings.whole_workspace;
            let files = if is_wanted { self.unopened.files() } else { Arc::default() };
            Arc::make_mut(&mut self.state.editor).unopened = files;
        }
        let groups = take(&mut projects.groups).updated(&self.state.editor, &self.loader, regroup);
        _ = self.file_lane.send(FileJob::Loaded(self.state.revision, groups.clone()));
        if take(&mut self.todo.forget) {
            self.loader.retain(groups.projects.values().map(|project| &**project));
        }
        projects.replace(groups);
        self.lookout.note(&projects);
        (self.state.projects, self.todo.analyse) = (projects, true);
    }

    /// A newer event cancels it, unless a request is waiting for the result.
    fn analyse(&mut self, waiting: Option<&Reply>) -> Result<(), Cancelled> {
        if self.todo.analyse {
            let Snapshot { projects, linter, revision, .. } = &mut self.state;
            let is_wanted =
                || !self.newest.is_after(*revision) || waiting.is_some_and(|it| !it.is_closed());
            projects.analyse(linter, &|| is_wanted().then_some(()).ok_or(Cancelled))?;
            self.lookout.note(projects);
            (self.todo.analyse, self.progress) = (false, None);
        }
        Ok(())
    }

    fn publish(&mut self) {
        // What a newer event has overtaken would only make the squiggles flicker.
        if self.todo.publish && !self.newest.is_after(self.state.revision) {
            self.todo.publish = false;
            self.publisher.publish(&self.state, &take(&mut self.todo.edited));
        }
    }
}
