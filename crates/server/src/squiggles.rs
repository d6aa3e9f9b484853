//! The diagnostics that the client has been sent. Both lanes publish through here, so an older
//! result never replaces a newer one.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use tower_lsp::lsp_types::notification::PublishDiagnostics;
use tower_lsp::lsp_types::{Diagnostic, PublishDiagnosticsParams, Url};

use crate::snapshot::{Revision, Snapshot};
use crate::transport::Outbox;

#[derive(Clone)]
pub struct Squiggles {
    outbox: Outbox,
    shown: Arc<Mutex<BTreeMap<PathBuf, Shown>>>,
}

/// What the client has for one file.
#[derive(Default)]
struct Shown {
    revision: Revision,
    uri: Option<Url>,
    diagnostics: Vec<Diagnostic>,
}

impl Squiggles {
    pub fn new(outbox: Outbox) -> Self {
        Self { outbox, shown: Arc::default() }
    }

    /// Whether a file's diagnostics are from before a revision.
    pub fn is_behind(&self, path: &Path, revision: Revision) -> bool {
        self.lock().get(path).is_none_or(|shown| shown.revision < revision)
    }

    /// The files that have any.
    pub fn paths(&self) -> Vec<PathBuf> {
        let shown = self.lock();
        shown
            .iter()
            .filter(|(_, it)| !it.diagnostics.is_empty())
            .map(|(it, _)| it.clone())
            .collect()
    }

    /// Sends what the project lane has found, if it is new. A buffer that was edited at some
    /// revision gets diagnostics once after that, even if they are the same.
    pub fn show(
        &self,
        state: &Snapshot,
        path: &Path,
        diagnostics: Vec<Diagnostic>,
        edited_at: Option<Revision>,
    ) {
        let mut all = self.lock();
        let shown = all.entry(path.to_owned()).or_default();
        if shown.revision <= state.revision {
            self.replace(shown, state, path, diagnostics, edited_at);
        }
    }

    /// Sends what the file lane has found, unless the project lane has been quicker.
    pub fn show_early(&self, state: &Snapshot, path: &Path, diagnostics: Vec<Diagnostic>) {
        let mut all = self.lock();
        let shown = all.entry(path.to_owned()).or_default();
        if shown.revision < state.revision {
            self.replace(shown, state, path, diagnostics, Some(state.revision));
        }
    }

    fn replace(
        &self,
        shown: &mut Shown,
        state: &Snapshot,
        path: &Path,
        diagnostics: Vec<Diagnostic>,
        edited_at: Option<Revision>,
    ) {
        let send = |uri: &Url, diagnostics: &[Diagnostic], version| {
            let params = PublishDiagnosticsParams::new(uri.clone(), diagnostics.into(), version);
            self.outbox.notify::<PublishDiagnostics>(params);
        };
        let uri = state.editor.uri(path);
        if let Some(old) = shown.uri.as_ref().filter(|&old| Some(old) != uri.as_ref())
            && !std::mem::take(&mut shown.diagnostics).is_empty()
        {
            send(old, &[], None);
        }
        let is_owed = edited_at.is_some_and(|edited_at| shown.revision < edited_at);
        if let Some(uri) = uri.as_ref().filter(|_| is_owed || shown.diagnostics != diagnostics) {
            send(uri, &diagnostics, state.editor.version(path));
        }
        *shown = Shown { revision: state.revision, uri, diagnostics };
    }

    fn lock(&self) -> MutexGuard<'_, BTreeMap<PathBuf, Shown>> {
        self.shown.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
