//! The body of the report. A section with nothing in it is left out.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;
use tsp_unions_project::Location;
use tsp_unions_unions::Category;
use tsp_unions_unions::words::{list, mention};

use super::gather::{Entry, Report, State};
use super::review::Point;
use crate::markdown::{Markdown, code, prose};

pub(super) fn write(out: &mut Markdown, report: &Report<'_>, points: &[Point]) {
    let rows = points.iter().map(|it| vec![it.what.clone(), it.place.clone(), it.why.clone()]);
    table(out, "For review", &["What", "Where", "Why"], rows.collect());
    overlays(out, report);
    csharp(out, report);
    issues(out, report);

    let addressed = report.entries.iter().filter(|entry| matches!(entry.state, State::Addressed));
    let addressed = addressed.filter_map(|entry| {
        let applied = &entry.analysis.program()[entry.site.overlay?];
        let alternate = prose(&mention(entry.analysis.program(), applied.arg(0)?));
        Some(vec![
            entry.name(),
            entry.place(report),
            entry.category(),
            alternate,
            entry.locate(report, applied.location),
        ])
    });
    table(
        out,
        "Already addressed",
        &["Union", "Where", "Category", gets(report), "Overlay"],
        addressed.collect(),
    );
    let ignored = report.entries.iter().filter(|entry| matches!(entry.state, State::Ignored));
    let ignored = ignored.map(|entry| vec![entry.name(), entry.place(report), entry.category()]);
    table(out, "Ignored or suppressed", &["Union", "Where", "Category"], ignored.collect());
}

/// The title of the column with the type that an overlay gives the SDK.
fn gets(report: &Report<'_>) -> &'static str {
    report.language().choose("C# gets", "The SDK gets")
}

fn overlays(out: &mut Markdown, report: &Report<'_>) {
    let declared: FxHashSet<_> =
        report.changes().flat_map(|(_, change)| &change.declared).collect();
    let mut files = BTreeMap::<String, Vec<_>>::new();
    for (entry, change) in report.changes() {
        let file = change.augments.first().map(|it| report.show(entry.analysis, &it.path));
        let is_new = declared.contains(&change.replacement.trim_end_matches("[]").to_owned());
        files.entry(file.unwrap_or_default()).or_default().push(vec![
            entry.name(),
            entry.place(report),
            entry.category(),
            code(&change.replacement) + if is_new { " (new)" } else { "" },
            if change.caveats.is_empty() { "generated" } else { "custom" }.to_owned(),
        ]);
    }
    if files.is_empty() {
        return;
    }
    out.heading(2, "Tier 2: overlays");
    out.raw(
        "`tsp-unions fix --unsafe --diff` shows the code, and leaves the base as it is. To rename a new type, \
         fix its union first with `--only ID --name NAME`.",
    );
    for (file, rows) in files {
        out.heading(3, &code(&file));
        out.table(&["Union", "Where", "Category", gets(report), "Serializer"], rows);
    }
}

fn issues(out: &mut Markdown, report: &Report<'_>) {
    let issues: Vec<_> = report.entries.iter().filter_map(|entry| entry.issue.as_ref()).collect();
    if !issues.is_empty() {
        out.heading(2, "Tier 3: upstream issues");
        out.raw("These are drafts, and none has been sent. Paths are those of the upstream repository, and each diff stands alone.");
        issues.iter().for_each(|issue| issue.write(out, 3));
    }
}

fn csharp(out: &mut Markdown, report: &Report<'_>) {
    if report.csharp.all.is_empty() {
        return;
    }
    out.heading(2, "C# files");
    out.raw(
        "Until the SDK has these, it sends and expects the wrong JSON for their unions. \
         `tsp-unions report --out DIR` writes them to `csharp/`.",
    );
    let mut users = vec![Vec::new(); report.csharp.all.len()];
    for entry in &report.entries {
        entry.designs.iter().for_each(|&index| users[index].push(entry.name()));
    }
    let files = report.csharp.all.iter().zip(users);
    out.table(&["File", "For"], files.map(|(file, users)| vec![code(&file.name), some_of(users)]));
}

/// The first few of some names, and how many others there are.
pub(super) fn some_of(mut names: Vec<String>) -> String {
    const SHOWN: usize = 3;
    let mut seen = FxHashSet::default();
    names.retain(|name| seen.insert(name.clone()));
    if names.len() > SHOWN + 1 {
        let more = names.split_off(SHOWN).len();
        names.push(format!("{more} more"));
    }
    list(names, "and")
}

fn table(out: &mut Markdown, title: &str, columns: &[&str], rows: Vec<Vec<String>>) {
    if !rows.is_empty() {
        out.heading(2, title);
        out.table(columns, rows);
    }
}

impl Entry<'_> {
    pub(super) fn name(&self) -> String {
        code(&self.analysis.label(self.site))
    }

    pub(super) fn place(&self, report: &Report<'_>) -> String {
        self.locate(report, self.site.place.location)
    }

    fn locate(&self, report: &Report<'_>, at: Location) -> String {
        let file = self.analysis.project().file(at.file);
        code(&format!(
            "{}:{}",
            report.show(self.analysis, &file.path),
            file.document.position(at.span.start).line + 1
        ))
    }

    fn category(&self) -> String {
        match &self.site.verdict.category {
            Category::Discriminated(_) => "discriminated".to_owned(),
            Category::NonDiscriminated => "non-discriminated".to_owned(),
            Category::Shorthand(_) => "shorthand".to_owned(),
            other => other.title().to_lowercase(),
        }
    }
}
