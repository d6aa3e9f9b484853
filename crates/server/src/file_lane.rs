//! The thread that analyses one file at a time, from the part of its project that bears on it.
//!
//! It publishes an edited file before the project lane has begun, and serves completion. It reads
//! no disk: it lays the open buffers over the projects that the project lane has loaded.

use std::mem::take;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::sync::{Arc, mpsc};
use std::time::Duration;

use tsp_unions_ide::actions::is_csharp;
use tsp_unions_project::{FileId, Project};
use tsp_unions_semantic::{Dependencies, Program};

use crate::groups::Groups;
use crate::messages::{Effect, FileJob, ProjectJob, Reply};
use crate::snapshot::{Revision, Snapshot};
use crate::squiggles::Squiggles;
use crate::to_lsp;

/// An editor asks for completion right after it sends the edit. That request should come before the diagnostics.
const WAIT_FOR_REQUEST: Duration = Duration::from_micros(250);

/// How long completion has the processor to itself, before the edit's diagnostics are worked out.
const WAIT_FOR_COMPLETION: Duration = Duration::from_millis(5);

pub struct FileLane {
    state: Snapshot,
    squiggles: Squiggles,
    project_lane: mpsc::Sender<ProjectJob>,
    /// The projects, and how many events they include.
    loaded: (Revision, Groups),
    /// The last event that may have changed which files a project has, or what is in a closed one.
    unsettled_at: Revision,
    /// Those of the project that was last worked in.
    dependencies: Option<Dependencies>,
    /// The last slice, until the next event.
    last: Option<Arc<Program>>,
    /// The files that have been opened or edited, and not published since. The newest comes last.
    unpublished: Vec<PathBuf>,
}

impl FileLane {
    pub fn new(
        state: Snapshot,
        squiggles: Squiggles,
        project_lane: mpsc::Sender<ProjectJob>,
    ) -> Self {
        let (loaded, unsettled_at, dependencies, last, unpublished) = Default::default();
        Self {
            state,
            squiggles,
            project_lane,
            loaded,
            unsettled_at,
            dependencies,
            last,
            unpublished,
        }
    }

    /// It publishes when no message is waiting, so a burst of edits costs one analysis.
    pub fn run(mut self, inbox: &mpsc::Receiver<FileJob>) {
        let mut pause = Duration::ZERO;
        loop {
            let job = inbox.recv_timeout(pause).or_else(|_| {
                self.publish();
                inbox.recv()
            });
            pause = match job {
                Ok(FileJob::Event(..)) => WAIT_FOR_REQUEST,
                Ok(FileJob::Request { needs_types: false, .. }) => WAIT_FOR_COMPLETION,
                _ => Duration::ZERO,
            };
            match job {
                Ok(FileJob::Event(state, effect)) => self.note(state, effect),
                Ok(FileJob::Loaded(revision, groups)) => {
                    (self.loaded, self.last) = ((revision, groups), None);
                }
                Ok(FileJob::Request { path, needs_types, reply }) => {
                    self.answer(&path, needs_types, reply)
                }
                Ok(FileJob::Pass(job)) => self.pass(job),
                Ok(FileJob::Stop) | Err(_) => return,
            }
        }
    }

    fn pass(&self, job: ProjectJob) {
        _ = self.project_lane.send(job);
    }

    fn note(&mut self, state: Snapshot, effect: Effect) {
        let is_typespec = |path| state.editor.buffer_at(path).is_some_and(|it| it.is_typespec);
        match &effect {
            Effect::Edited(path) if is_typespec(path) || is_csharp(path) => {}
            Effect::Settings => {}
            _ => self.unsettled_at = state.revision,
        }
        if let Effect::Opened(path) | Effect::Edited(path) = &effect
            && is_typespec(path)
        {
            self.unpublished.retain(|other| other != path);
            self.unpublished.push(path.clone());
        }
        self.pass(ProjectJob::Event(state.clone(), effect));
        (self.state, self.last) = (state, None);
    }

    fn is_settled(&self) -> bool {
        self.loaded.0 >= self.unsettled_at
    }

    fn publish(&mut self) {
        if !self.is_settled() {
            return;
        }
        for path in take(&mut self.unpublished).iter().rev() {
            let is_owed = self.squiggles.is_behind(path, self.state.revision);
            if is_owed && self.guarded(|lane| lane.publish_file(path)).is_none() {
                self.pass(ProjectJob::Hurry);
            }
        }
    }

    fn publish_file(&mut self, path: &Path) -> Option<()> {
        let project = self.loaded.1.only_home(path)?;
        self.state.linter.can_run_on_file(project, project.file_at(path)?).then_some(())?;
        let program = self.names(path)?.with_types()?;
        let found = self.state.linter.run_on_file(&program)?;
        let diagnostics = to_lsp::diagnostics(&self.state, program.project(), &found);
        self.squiggles.show_early(&self.state, path, diagnostics);
        Some(())
    }

    fn answer(&mut self, path: &Path, needs_types: bool, reply: Reply) {
        if reply.is_closed() {
            return;
        }
        let part = self.guarded(|lane| {
            let names = lane.names(path)?;
            if needs_types { names.with_types() } else { Some(names) }
        });
        match part {
            Some(_) => {
                let mut state = Snapshot { part, ..self.state.clone() };
                state.projects.groups = self.loaded.1.clone();
                _ = reply.send(state);
            }
            None => self.pass(ProjectJob::Request { checks_disk: false, reply }),
        }
    }

    /// The one project of a file, with the open buffers as they are now. `None` if it has to be loaded.
    fn project_of(&self, path: &Path) -> Option<(Arc<Project>, FileId)> {
        let mut project = self.loaded.1.only_home(path).filter(|_| self.is_settled())?.clone();
        for buffer in self.state.editor.buffers() {
            if let Some(file) = project.file_at(&buffer.path)
                && !Arc::ptr_eq(&project.file(file).document, &buffer.document)
            {
                project = project.with_document(file, buffer.document.clone())?.into();
            }
        }
        project.file_at(path).map(|file| (project, file))
    }

    /// The slice of a file. Its types are resolved when they are first needed.
    fn names(&mut self, path: &Path) -> Option<Arc<Program>> {
        let is_current = |last: &Arc<Program>| last.focus() == last.project().file_at(path);
        // The old program goes first, so that the symbols which it shares can be changed in place.
        self.last = self.last.take().filter(is_current);
        if self.last.is_none() {
            let (project, file) = self.project_of(path)?;
            let dependencies = match &mut self.dependencies {
                Some(dependencies) => {
                    dependencies.update(project);
                    dependencies
                }
                none => none.insert(Dependencies::new(project)),
            };
            self.last = Program::names_around(dependencies, file).map(Arc::new);
        }
        self.last.clone()
    }

    /// After a panic the work falls to the project lane, which tells the user if it meets it too.
    fn guarded<T>(&mut self, work: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        catch_unwind(AssertUnwindSafe(|| work(self)))
            .unwrap_or_else(|_| self.dependencies.take().and(None))
    }
}
