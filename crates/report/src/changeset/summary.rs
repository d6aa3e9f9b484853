//! The top of the report: the totals, and what there is to do.

use tsp_unions_unions::{Category, Tier};

use super::{Entry, Report, State, sections};
use crate::markdown::{Markdown, text};
use crate::words::count;

pub(super) fn write(out: &mut Markdown, report: &Report<'_>) {
    let area = report.options.area.map(|area| format!(": {}", text(area))).unwrap_or_default();
    out.heading(1, &format!("Union changeset{area}"));
    out.raw(
        "The C# generator has no union types, so a TypeSpec union that is neither an enum nor `T | null` reaches \
         SDK users as `BinaryData`. This report lists each such union and what fixes it.",
    );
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

    let number = |test: &dyn Fn(&Entry<'_>) -> bool| {
        report.entries.iter().filter(|entry| test(entry)).count()
    };
    let overlays = number(&|entry| matches!(entry.state, State::Overlay(_)));
    let safe = number(&|entry| matches!(&entry.state, State::Overlay(fix) if fix.is_safe));
    let drafts = number(&|entry| entry.issue.is_some());
    let diffs =
        number(&|entry| entry.issue.as_ref().is_some_and(|issue| issue.open_question().is_none()));
    let (files, reviews) = (report.csharp.all.len(), sections::reviews(report).len());
    let safety = match (safe, overlays - safe) {
        (_, 0) => "with no hand-written C#".to_owned(),
        (0, _) => "each with a custom C# serializer".to_owned(),
        (safe, others) => {
            format!("{safe} with no hand-written C# and {others} with a custom serializer")
        }
    };
    let tasks = [
        (
            overlays,
            format!("[Overlays](#tier-2-overlays) fix {}, {safety}.", count(overlays, "union")),
        ),
        (
            drafts,
            format!(
                "[Upstream issues](#tier-3-upstream-issues): {}, {diffs} with a diff.",
                count(drafts, "draft")
            ),
        ),
        (reviews, format!("[For review](#for-review): {}.", count(reviews, "point"))),
        (files, format!("[C# designs](#c-designs): {}.", count(files, "file"))),
    ];
    if tasks.iter().all(|(number, _)| *number == 0) {
        out.raw("There is nothing to do.");
    }
    out.list(tasks.into_iter().filter(|(number, _)| *number > 0).map(|(_, task)| task));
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
        &["Category", "Unions:", "Tier 1:", "Tier 2:", "Tier 3:", "Already addressed:"],
        rows.chain([row("**Total**", None)]),
    );
    out.raw(
        "Tier 1 is right as it is, an overlay fixes tier 2, and only a change upstream fixes tier 3. \
         An addressed union has its overlay already, and also counts in its tier.",
    );
}
