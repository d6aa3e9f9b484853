//! One thing that can be done at the cursor.

use serde::{Deserialize, Serialize};
use tsp_unions_lint::{Diagnostic, FileEdit};
use tsp_unions_unions::Site;

use super::questions::Question;
use crate::unions::Subject;

/// A quick fix, or an offer to show a page.
pub struct Action<'a> {
    /// What [`find`](super::find) finds it by.
    pub key: Key,
    /// What the menu says.
    pub title: String,
    /// What it fixes.
    pub diagnostic: Option<&'a Diagnostic>,
    /// Whether it is the best fix for its diagnostic.
    pub is_preferred: bool,
    /// What a client that can ask should ask first.
    pub questions: Vec<Question>,
    /// What it does with the answers that were given, or else with those that are proposed.
    pub outcome: Outcome<'a>,
    /// The union that it is about.
    pub union: Option<&'a Site>,
}

/// What an action does.
pub enum Outcome<'a> {
    /// Changes to files.
    Edits(Vec<FileEdit>),
    /// A page to show, which is written only when it is needed.
    Page(Subject, &'a Site),
    /// Why it cannot be done, as a sentence.
    Refused(String),
}

/// Names an action of a file in a way that survives edits elsewhere.
#[derive(Clone, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "camelCase")]
pub enum Key {
    /// A fix for one diagnostic.
    Fix {
        /// The diagnostic's rule.
        code: String,
        /// What the diagnostic is about.
        subject: String,
        /// How many diagnostics before it have the same code and subject.
        nth: usize,
        /// The fix's id.
        fix: String,
    },
    /// Every safe fix for the file.
    FixFile,
    /// A page about a union.
    Page {
        /// The union's id.
        union: String,
        /// Which page.
        subject: Subject,
    },
}

impl Action<'_> {
    /// What tells a fix from the others of its diagnostic.
    pub(super) fn fix_id(&self) -> Option<&str> {
        match &self.key {
            Key::Fix { fix, .. } => Some(fix),
            _ => None,
        }
    }

    /// Whether it is for a nested union, and says or does the same as one for the union around it.
    /// An overlay replaces a whole property, so the two often come to the same.
    pub(super) fn repeats(&self, outer: &Self) -> bool {
        if self.mends_compiler_error() {
            return !outer.mends_compiler_error() && self.title == outer.title;
        }
        let (Some(inside), Some(around)) = (self.union, outer.union) else { return false };
        let (inside, around) = (inside.place.extent, around.place.extent);
        let does_the_same = || match (&self.outcome, &outer.outcome) {
            (Outcome::Edits(own), Outcome::Edits(other)) => {
                let own = own.iter().map(|file| (&file.path, &file.edits));
                own.eq(other.iter().map(|file| (&file.path, &file.edits)))
            }
            _ => false,
        };
        inside != around
            && around.contains(inside)
            && (self.title == outer.title || does_the_same())
    }

    /// Whether it is for an error that the official server would report too.
    pub fn mends_compiler_error(&self) -> bool {
        self.diagnostic.is_some_and(|diagnostic| diagnostic.is_compiler_error)
    }
}
