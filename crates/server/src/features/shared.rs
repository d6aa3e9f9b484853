//! A quick fix in a file that several projects share is made in each of them.

use tsp_unions_lint::Diagnostic;

use super::actions::{Action, Outcome};
use crate::projects::Source;

/// The same report in each other project that has it.
pub fn peers<'a>(
    source: Source<'a>,
    diagnostic: &'a Diagnostic,
) -> impl Iterator<Item = (Source<'a>, &'a Diagnostic)> {
    source.peers().filter_map(|peer| {
        let mut all = peer.loaded.diagnostics_in(peer.path()).iter();
        Some((peer, all.find(|it| it.span == diagnostic.span && it.code == diagnostic.code)?))
    })
}

/// Adds to each action the edits of the same fix in another project. Where both would change one
/// file, such as a config that they share, the first project's edit serves.
pub fn join(actions: &mut [Action<'_>], others: Vec<Action<'_>>) {
    for other in others {
        let same = actions.iter_mut().find(|action| action.fix_id() == other.fix_id());
        if let Some(Action { outcome: Outcome::Edits(edits), .. }) = same
            && let Outcome::Edits(more) = other.outcome
            && more.iter().all(|new| edits.iter().all(|edit| edit.path != new.path))
        {
            edits.extend(more);
        }
    }
}
