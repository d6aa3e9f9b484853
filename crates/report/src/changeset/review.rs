//! What a person has to look at, where, and why.

use rustc_hash::FxHashSet;
use tsp_unions_overlay::Caveat;
use tsp_unions_unions::{Category, Direction, Language};

use super::gather::{Entry, Report, State};
use crate::markdown::{code, prose};

/// One row of the section for review. Its texts are Markdown.
pub(super) struct Point {
    pub kind: Kind,
    pub what: String,
    pub place: String,
    pub why: String,
}

/// What is asked of the reviewer, the most pressing first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Kind {
    Fault,
    Shorthand,
    Ambiguous,
    HandWritten,
    Question,
    Unfixed,
}

impl Kind {
    /// The start of its line on the first page.
    pub fn request(self, language: Language) -> &'static str {
        match self {
            Self::Fault => "Mend what is broken or out of date",
            Self::Shorthand => "Confirm that a bare value is short for the model",
            Self::Ambiguous => "Accept that the JSON does not tell the variants apart",
            Self::HandWritten => language.choose("Write C# by hand", "Write a serializer by hand"),
            Self::Question => "Ask the API's owners, since the issue draft has no diff",
            Self::Unfixed => "Choose what to do where no overlay was written",
        }
    }
}

pub(super) fn points(report: &Report<'_>) -> Vec<Point> {
    let served = report.changes().filter(|(entry, _)| !entry.designs.is_empty());
    let served: FxHashSet<_> = served.map(|(_, change)| &change.replacement).collect();
    let unions = report.entries.iter().filter_map(|entry| {
        let (kind, why) = concern(report, entry, &served)?;
        Some(Point { kind, what: entry.name(), place: entry.place(report), why: prose(&why) })
    });
    let faults = report.faults.iter().map(|(analysis, diagnostic)| {
        let place =
            format!("{}:{}", report.show(analysis, &diagnostic.path), diagnostic.start.line + 1);
        Point {
            kind: Kind::Fault,
            what: code(&diagnostic.code),
            place: code(&place),
            why: prose(&report.respell(analysis, &diagnostic.message)),
        }
    });
    let mut points: Vec<_> = unions.chain(faults).collect();
    points.sort_by_key(|point| point.kind);
    points
}

/// `served` has the types whose C# is written.
fn concern(
    report: &Report<'_>,
    entry: &Entry<'_>,
    served: &FxHashSet<&String>,
) -> Option<(Kind, String)> {
    let (analysis, verdict) = (entry.analysis, &entry.site.verdict);
    let question = entry.issue.as_ref().and_then(|issue| issue.open_question());
    Some(match (&entry.state, question, &verdict.category, verdict.reader.clash) {
        (State::Review(reason), _, category, _) => {
            let is_shorthand = matches!(category, Category::Shorthand(_));
            let kind = if is_shorthand { Kind::Shorthand } else { Kind::Unfixed };
            (kind, report.respell(analysis, reason))
        }
        (_, Some(question), ..) => {
            (Kind::Question, format!("Its issue has no diff, because {question}."))
        }
        (State::Overlay(_), _, Category::Shorthand(_), _) => (
            Kind::Shorthand,
            format!("The spec implies this, but does not say it: {}", analysis.reason(verdict)),
        ),
        (State::Overlay(_), .., Some((a, b))) => {
            let [a, b] = [a, b].map(|slot| analysis.slot_label(&verdict.slots[slot]));
            let why = format!(
                "Nothing in the JSON tells {a} from {b}. The service never sends it, but a saved request may be read back as the wrong one."
            );
            (Kind::Ambiguous, why)
        }
        (State::Overlay(fix), ..) => {
            let change = fix.change.as_ref()?;
            // A hierarchy needs C# mostly for the unions inside it, and those have entries of their own.
            let is_own = |caveat: &&Caveat| {
                verdict.slots.len() > 1
                    || matches!(caveat, Caveat::OptionalTag | Caveat::DefaultVariant)
            };
            let is_due =
                entry.site.direction != Direction::Unused && !served.contains(&change.replacement);
            let needs =
                Caveat::sentence_for(analysis.language(), change.caveats.iter().filter(is_own))
                    .filter(|_| is_due)?;
            (Kind::HandWritten, format!("{needs} None is written for it."))
        }
        _ => return None,
    })
}
