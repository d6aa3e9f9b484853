//! What the server says unasked: diagnostics, status, progress, and requests to refresh or register.

use std::collections::{BTreeMap, BTreeSet};
use std::hash::{Hash, Hasher};
use std::mem::replace;
use std::path::{Path, PathBuf};
use std::time::Duration;

use rustc_hash::FxHasher;
use tokio::runtime::Handle;
use tokio::sync::oneshot;
use tower_lsp::Client;
use tower_lsp::lsp_types::notification::{Progress, ShowMessage};
use tower_lsp::lsp_types::request::WorkDoneProgressCreate;
use tower_lsp::lsp_types::*;
use tsp_unions_ide::unions;

use crate::capabilities::Capabilities;
use crate::groups::Fault;
use crate::protocol::Status;
use crate::snapshot::{Revision, Snapshot};
use crate::squiggles::Squiggles;
use crate::to_lsp;
use crate::transport::Outbox;

/// A load that is over sooner would only make the progress flicker.
const LONG_LOAD: Duration = Duration::from_millis(300);

/// Remembers what the client has been told, so as to tell it only what is new.
pub struct Publisher {
    outbox: Outbox,
    client: Client,
    runtime: Handle,
    squiggles: Squiggles,
    broken_configs: BTreeSet<PathBuf>,
    /// Fingerprints.
    inventory: Option<u64>,
    hints: u64,
    lenses: u64,
    /// Whether the language features are registered; `None` if `initialize` has offered them for good.
    late_features: Option<bool>,
    has_panicked: bool,
}

impl Publisher {
    pub fn new(outbox: Outbox, client: Client, squiggles: Squiggles, first: &Snapshot) -> Self {
        Self {
            outbox,
            client,
            runtime: Handle::current(),
            squiggles,
            broken_configs: BTreeSet::new(),
            inventory: None,
            hints: 0,
            lenses: 0,
            late_features: (!first.language_features()).then_some(false),
            has_panicked: false,
        }
    }

    /// The edited buffers go first, and get their diagnostics even if those are the same.
    pub fn publish(&mut self, state: &Snapshot, edited: &[(PathBuf, Revision)]) {
        let faults = state.projects.faults();
        for (path, edited_at) in edited {
            self.publish_file(state, path, faults.get(path), Some(*edited_at));
        }
        let reported = state.projects.iter().flat_map(|loaded| &loaded.diagnostics);
        let mut paths: Vec<&Path> = reported.map(|diagnostic| &*diagnostic.path).collect();
        paths.dedup();
        let paths = paths.into_iter().map(Path::to_owned);
        let known = self.squiggles.paths().into_iter().chain(faults.keys().cloned());
        let paths: BTreeSet<_> = paths.chain(known).collect();
        for path in paths.iter().filter(|path| edited.iter().all(|(it, _)| it != *path)) {
            self.publish_file(state, path, faults.get(path), None);
        }
        self.announce_configs(state, faults);
        self.send_status(state);
        self.ask_to_refresh(state);
        self.offer_late_features(state);
    }

    fn publish_file(
        &self,
        state: &Snapshot,
        path: &Path,
        fault: Option<&Fault>,
        edited_at: Option<Revision>,
    ) {
        let found = state.projects.home(path).map(|home| {
            to_lsp::diagnostics(state, home.analysis.project(), state.projects.diagnostics(path))
        });
        let mut all = found.unwrap_or_default();
        all.extend(fault.map(|fault| to_lsp::fault(state, path, fault)));
        self.squiggles.show(state, path, all, edited_at);
    }

    /// A broken config takes every squiggle away, and its own is in a file that nobody may look at.
    fn announce_configs(&mut self, state: &Snapshot, faults: BTreeMap<PathBuf, Fault>) {
        let before = std::mem::take(&mut self.broken_configs);
        for (path, fault) in faults {
            let Fault::Config(error) = fault else { continue };
            if !before.contains(&path) && state.editor.buffer_at(&path).is_none() {
                self.show_error(format!(
                    "No unions are reported until the config is mended. {error}"
                ));
            }
            self.broken_configs.insert(path);
        }
    }

    fn send_status(&mut self, state: &Snapshot) {
        if !state.client.own_commands {
            return;
        }
        let mut status = Status { projects: state.projects.iter().count(), ..Status::default() };
        let mut hasher = FxHasher::default();
        status.projects.hash(&mut hasher);
        for entry in unions::inventory(&state.projects.with_files(state.projects.iter())) {
            status.reported += usize::from(entry.reported);
            status.addressed += usize::from(entry.site.overlay.is_some());
            let (place, title) = (&entry.site.place, entry.site.verdict.category.title());
            let start = entry.source.document().position(place.location.span.start);
            (entry.source.path(), start, &place.id, &entry.raw, title).hash(&mut hasher);
            let tier = entry.site.tier().map(|tier| tier as u8);
            (entry.reported, entry.fixable, entry.site.overlay.is_some(), tier).hash(&mut hasher);
        }
        if self.inventory.replace(hasher.finish()) != self.inventory {
            self.outbox.notify::<Status>(status);
        }
    }

    /// An editor asks again for the file that is being typed in, and not for those that it affects.
    fn ask_to_refresh(&mut self, state: &Snapshot) {
        let (mut hints, mut lenses) = (FxHasher::default(), FxHasher::default());
        for source in state.editor.buffers().filter_map(|it| state.projects.source(&it.path)) {
            if state.client.refreshes_hints && state.settings.inlay_hints {
                for hint in unions::hints(source, None) {
                    (hint.label, hint.tooltip).hash(&mut hints);
                }
            }
            if state.client.refreshes_lenses && state.settings.code_lens {
                for lens in unions::lenses(source) {
                    (lens.title, lens.overlay.span).hash(&mut lenses);
                }
            }
        }
        if replace(&mut self.hints, hints.finish()) != self.hints {
            let client = self.client.clone();
            self.runtime.spawn(async move { client.inlay_hint_refresh().await });
        }
        if replace(&mut self.lenses, lenses.finish()) != self.lenses {
            let client = self.client.clone();
            self.runtime.spawn(async move { client.code_lens_refresh().await });
        }
    }

    /// Registers the language features when they are turned on, and withdraws them when they are turned off.
    fn offer_late_features(&mut self, state: &Snapshot) {
        let is_on = state.language_features();
        if self.late_features != Some(!is_on) || state.client.late_features.is_empty() {
            return;
        }
        self.late_features = Some(is_on);
        let (client, all) = (self.client.clone(), state.client.late_registrations());
        self.runtime.spawn(async move {
            if is_on {
                return client.register_capability(all).await;
            }
            let all = all.into_iter().map(|it| Unregistration { id: it.id, method: it.method });
            client.unregister_capability(all.collect()).await
        });
    }

    /// Shows progress if the result lives long, and until it is dropped.
    pub fn progress(&self, capabilities: &Capabilities) -> oneshot::Sender<()> {
        let (guard, mut done) = oneshot::channel();
        if !capabilities.progress {
            return guard;
        }
        let (client, outbox) = (self.client.clone(), self.outbox.clone());
        self.runtime.spawn(async move {
            if tokio::time::timeout(LONG_LOAD, &mut done).await.is_ok() {
                return;
            }
            let token = NumberOrString::String(format!("load-{}", client.next_request_id()));
            let params = WorkDoneProgressCreateParams { token: token.clone() };
            if client.send_request::<WorkDoneProgressCreate>(params).await.is_err() {
                return;
            }
            let report = |progress| {
                let value = ProgressParamsValue::WorkDone(progress);
                outbox.notify::<Progress>(ProgressParams { token: token.clone(), value });
            };
            let title = "Loading the TypeSpec project".to_owned();
            report(WorkDoneProgress::Begin(WorkDoneProgressBegin { title, ..Default::default() }));
            _ = done.await;
            report(WorkDoneProgress::End(WorkDoneProgressEnd::default()));
        });
        guard
    }

    /// Says so once: the same panic may well come back at every keystroke.
    pub fn report_panic(&mut self) {
        if !replace(&mut self.has_panicked, true) {
            self.show_error("tsp-unions met an internal error. Its log has the details.".into());
        }
    }

    fn show_error(&self, message: String) {
        self.outbox.notify::<ShowMessage>(ShowMessageParams { typ: MessageType::ERROR, message });
    }
}
