//! The first page of the report: what changes, what to decide, and the totals.

use rustc_hash::FxHashSet;
use tsp_unions_unions::words::count;
use tsp_unions_unions::{Category, Language, Tier};

use super::gather::{Entry, Report, State};
use super::review::Point;
use super::sections::some_of;
use crate::markdown::{Markdown, code, text};

pub(super) fn write(out: &mut Markdown, report: &Report<'_>, points: &[Point]) {
    let area = report.options.area.map(|area| format!(": {}", text(area))).unwrap_or_default();
    out.heading(1, &format!("Union changeset{area}"));
    let mut projects = report.entries.iter().map(|entry| entry.analysis.project());
    match projects.find_map(|project| Language::caution(project)) {
        None => out.raw(
            "The C# generator has no union types, so a TypeSpec union that is neither an enum nor `T | null` reaches \
             SDK users as `BinaryData`. This report lists each such union and what fixes it.",
        ),
        Some(caution) => out.paragraph(&format!(
            "This report lists each union that is neither an enum nor `T | null`, and what fixes it. {caution}"
        )),
    }
    let changes = changes(report);
    let is_idle = changes.is_empty() && points.is_empty();
    if !changes.is_empty() {
        out.heading(2, "What changes");
        out.list(changes);
    }
    if !points.is_empty() {
        out.heading(2, "What to decide");
        out.list(points.chunk_by(|a, b| a.kind == b.kind).map(|points| {
            let names = some_of(points.iter().map(|point| point.what.clone()).collect());
            format!("{}: {names}.", points[0].kind.request(report.language()))
        }));
        out.raw("[For review](#for-review) has the place and the reason of each.");
    }

    out.heading(2, "Summary");
    let listed: Vec<_> = report.entries.iter().filter(|entry| entry.site.is_listed()).collect();
    out.raw(&format!(
        "{} analysed in {}.",
        count(listed.len(), "union"),
        count(report.files, "file")
    ));
    totals(out, &listed);
    let unlisted = report
        .entries
        .iter()
        .filter(|entry| !entry.site.is_listed() && entry.site.is_open())
        .count();
    if unlisted > 0 {
        out.raw(&format!(
            "As in the inventory, the totals leave out {} of the kinds that it does not list, such as one in a template's default.",
            count(unlisted, "untyped union")
        ));
    }
    if is_idle {
        out.raw("There is nothing to do.");
    }
}

/// A line for each kind of change that there is.
fn changes(report: &Report<'_>) -> Vec<String> {
    let overlays = report.changes().count();
    let safe = report.changes().filter(|(_, change)| change.caveats.is_empty()).count();
    let language = report.language();
    let safety = match (safe, overlays - safe) {
        (_, 0) => format!("with no custom {}", language.code()),
        (0, _) => format!("each with {}", language.serializer()),
        (safe, others) => {
            format!("{safe} with no custom {} and {others} with a serializer", language.code())
        }
    };
    let size = format!(
        "They add {} to {}",
        count(report.edited.iter().sum(), "line"),
        count(report.edited.len(), "file")
    );
    let declared: FxHashSet<_> =
        report.changes().flat_map(|(_, change)| &change.declared).collect();
    let replacements = report.changes().map(|(_, change)| &change.replacement);
    let reused =
        replacements.filter(|name| !declared.contains(&name.trim_end_matches("[]").to_owned()));
    let reused: Vec<_> = reused.map(|name| code(name)).collect();
    let issues: Vec<_> = report.entries.iter().filter_map(|entry| entry.issue.as_ref()).collect();
    let diffs = issues.iter().filter(|issue| issue.open_question().is_none()).count();
    let files = report.csharp.all.len();
    let lines = [
        (
            overlays,
            format!("[Overlays](#tier-2-overlays) fix {}, {safety}.", count(overlays, "union")),
        ),
        (overlays, format!("{size}, with {}.", count(declared.len(), "new type"))),
        (
            reused.len(),
            format!(
                "Types that exist already serve {}: {}.",
                count(reused.len(), "union"),
                some_of(reused)
            ),
        ),
        (files, format!("[C# files](#c-files): {files}.")),
        (
            issues.len(),
            format!(
                "[Upstream issues](#tier-3-upstream-issues): {}, {diffs} with a diff.",
                count(issues.len(), "draft")
            ),
        ),
    ];
    lines.into_iter().filter(|(number, _)| *number > 0).map(|(_, line)| line).collect()
}

fn totals(out: &mut Markdown, listed: &[&Entry<'_>]) {
    const ROWS: [&str; 5] = [
        "Category 1: discriminated",
        "Category 2: non-discriminated",
        "Category 3: shorthand",
        "Already correct",
        "Unresolved",
    ];
    let row_of = |entry: &Entry<'_>| match entry.site.verdict.category {
        Category::Discriminated(_) => 0,
        Category::NonDiscriminated => 1,
        Category::Shorthand(_) => 2,
        Category::Correct(_) => 3,
        Category::Unresolved(_) => 4,
    };
    let row = |title: &str, wanted: Option<usize>| {
        let entries =
            || listed.iter().filter(|entry| wanted.is_none_or(|row| row_of(entry) == row));
        let tiers = [Tier::Correct, Tier::Overlay, Tier::Upstream]
            .map(|tier| entries().filter(|entry| entry.site.tier() == Some(tier)).count());
        let addressed = entries().filter(|entry| matches!(entry.state, State::Addressed)).count();
        let numbers = [entries().count()].into_iter().chain(tiers).chain([addressed]);
        [title.to_owned()].into_iter().chain(numbers.map(|number| number.to_string())).collect()
    };
    let rows = ROWS.iter().enumerate().map(|(index, title)| row(title, Some(index)));
    out.table(
        &[
            "Category",
            "Unions:",
            "Right as is (tier 1):",
            "Overlay (tier 2):",
            "Upstream (tier 3):",
            "Already addressed:",
        ],
        rows.chain([row("**Total**", None)]),
    );
    out.raw("An addressed union has its overlay already, and also counts in its tier.");
}
