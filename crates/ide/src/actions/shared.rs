//! A quick fix in a file that several projects share is made in each of them.

use tsp_unions_lint::Diagnostic;

use super::action::{Action, Outcome};
use crate::source::Source;

/// The same report in each other project that has it.
pub fn counterparts<'a>(
    peers: &[Source<'a>],
    diagnostic: &'a Diagnostic,
) -> impl Iterator<Item = (Source<'a>, &'a Diagnostic)> {
    peers.iter().filter_map(|&peer| Some((peer, peer.counterpart(diagnostic)?)))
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
