//! The thread that takes the client's messages in order. It keeps the open buffers, and answers
//! what needs only their syntax. It never analyses, so those requests never wait.

use std::collections::VecDeque;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, mpsc};

use tsp_unions_documents::DocumentStore;
use tsp_unions_ide::completion::wants_analysis;

use crate::handlers::position;
use crate::messages::{Effect, Event, FileJob, Job, Needs, Newest, ProjectJob, Reply};
use crate::settings::Settings;
use crate::snapshot::Snapshot;

pub struct Dispatcher {
    state: Snapshot,
    /// The initialization options, which stand wherever later settings are silent.
    first_settings: Settings,
    store: DocumentStore,
    newest: Newest,
    file_lane: mpsc::Sender<FileJob>,
}

impl Dispatcher {
    pub fn new(state: Snapshot, newest: Newest, file_lane: mpsc::Sender<FileJob>) -> Self {
        let (first_settings, store) = (state.settings, DocumentStore::default());
        Self { state, first_settings, store, newest, file_lane }
    }

    pub fn run(mut self, inbox: &mpsc::Receiver<Job>) {
        let mut queue = VecDeque::new();
        while let Some(job) = queue.pop_front().or_else(|| inbox.recv().ok()) {
            queue.extend(inbox.try_iter());
            // A panic is in the log, and the next message may well succeed.
            _ = catch_unwind(AssertUnwindSafe(|| match job {
                Job::Event(event) => self.take(merged(event, &mut queue)),
                Job::Request(needs, reply) => self.route(needs, reply),
            }));
        }
        _ = self.file_lane.send(FileJob::Stop);
    }

    fn take(&mut self, event: Event) {
        if let Some(effect) = self.apply(event) {
            self.state.revision = self.newest.advance();
            _ = self.file_lane.send(FileJob::Event(self.state.clone(), effect));
        }
    }

    /// `None` if the event changes nothing.
    fn apply(&mut self, event: Event) -> Option<Effect> {
        let editor = Arc::make_mut(&mut self.state.editor);
        Some(match event {
            Event::Open { uri, version, text } => {
                Effect::Opened(editor.open(&self.store, uri, version, &text).path.clone())
            }
            Event::Change { uri, version, changes } => {
                let Some(buffer) = editor.change(&self.store, &uri, version, changes) else {
                    tracing::warn!("ignored a change to {uri}, which is not open");
                    return None;
                };
                Effect::Edited(buffer.path.clone())
            }
            Event::Close(uri) => Effect::Closed(editor.close(&self.store, &uri)?),
            // VS Code closes a file that a quick fix has made, and only then says that it is saved.
            Event::Save(uri)
                if editor.buffer(&uri).is_none() || !self.state.client.watches_files =>
            {
                Effect::Saved(editor.path(&uri))
            }
            Event::Save(_) => return None,
            Event::Watched(events) => Effect::Watched(events),
            Event::Folders { added, removed } => {
                editor.change_folders(added, &removed);
                Effect::Folders
            }
            Event::Settings(section) => {
                self.state.settings = self.first_settings.with(&section);
                Effect::Settings
            }
            Event::BesideOfficial(active) => {
                self.state.beside_official = active;
                Effect::Settings
            }
        })
    }

    /// A request about a file that is not open needs the project that has read it.
    fn route(&self, needs: Needs, reply: Reply) {
        let open = |uri| self.state.editor.buffer(uri).filter(|buffer| buffer.is_typespec);
        let whole = |checks_disk, reply| FileJob::Pass(ProjectJob::Request { checks_disk, reply });
        let job = match &needs {
            Needs::Syntax(uri) if open(uri).is_some() => {
                _ = reply.send(self.state.clone());
                return;
            }
            Needs::File(uri) => match open(uri) {
                Some(buffer) => {
                    FileJob::Request { path: buffer.path.clone(), needs_types: true, reply }
                }
                None => whole(false, reply),
            },
            Needs::Completion(at) => match open(&at.text_document.uri).filter(|buffer| {
                !wants_analysis(&buffer.document, buffer.document.offset(position(at.position)))
            }) {
                Some(buffer) => {
                    FileJob::Request { path: buffer.path.clone(), needs_types: false, reply }
                }
                None => whole(false, reply),
            },
            Needs::Syntax(_) | Needs::Projects => whole(false, reply),
            Needs::Disk => whole(true, reply),
        };
        _ = self.file_lane.send(job);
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
