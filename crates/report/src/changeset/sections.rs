//! The body of the report. A section with nothing in it is left out.

use std::collections::BTreeMap;

use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};
use tsp_unions_lint::Fix;
use tsp_unions_overlay::{Caveat, Change, Snippet};
use tsp_unions_project::Location;
use tsp_unions_unions::Category;

use super::{Entry, Report, State};
use crate::markdown::{Markdown, code, prose};
use crate::words::{list, mention, ticked, union_source};

pub(super) fn write(out: &mut Markdown, report: &Report<'_>) {
    overlays(out, report);
    issues(out, report);
    table(out, "For review", &["What", "Where", "Why"], reviews(report));
    designs(out, report);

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
        &["Union", "Where", "Category", "C# gets", "Overlay"],
        addressed.collect(),
    );
    let ignored = report.entries.iter().filter(|entry| matches!(entry.state, State::Ignored));
    let ignored = ignored.map(|entry| vec![entry.name(), entry.place(report), entry.category()]);
    table(out, "Ignored or suppressed", &["Union", "Where", "Category"], ignored.collect());
}

/// What a person has to look at, where, and why.
pub(super) fn reviews(report: &Report<'_>) -> Vec<Vec<String>> {
    let unions = report.entries.iter().filter_map(|entry| {
        let (analysis, verdict) = (entry.analysis, &entry.site.verdict);
        let question = entry.issue.as_ref().and_then(|issue| issue.open_question());
        let why = match (&entry.state, question, &verdict.category, verdict.reader.clash) {
            (State::Review(reason), ..) => report.respell(analysis, reason),
            (_, Some(question), ..) => format!("Its issue has no diff, because {question}."),
            (State::Overlay(_), _, Category::Shorthand(_), _) => {
                format!("The spec implies this, but does not say it: {}", analysis.reason(verdict))
            }
            (State::Overlay(_), .., Some((a, b))) => format!(
                "Nothing in the JSON tells {} from {}. The service never sends it, but a saved request may be read back as the wrong one.",
                analysis.slot_label(&verdict.slots[a]),
                analysis.slot_label(&verdict.slots[b]),
            ),
            (State::Overlay(Fix { change: Some(change), .. }), ..) => {
                // A wrapper or a longhand, at whatever depth, has a design under its own union.
                let is_designed = |caveat: &&Caveat| matches!(caveat, Caveat::Wrapper | Caveat::Longhand { .. });
                let others = change.caveats.iter().filter(|caveat| !is_designed(caveat));
                format!("{} There is no design for that here.", Caveat::sentence(others)?)
            }
            _ => return None,
        };
        Some(vec![entry.name(), entry.place(report), prose(&why)])
    });
    let faults = report.faults.iter().map(|(analysis, diagnostic)| {
        let place =
            format!("{}:{}", report.show(analysis, &diagnostic.path), diagnostic.start.line + 1);
        vec![
            code(&diagnostic.code),
            code(&place),
            prose(&report.respell(analysis, &diagnostic.message)),
        ]
    });
    unions.chain(faults).collect()
}

fn overlays(out: &mut Markdown, report: &Report<'_>) {
    // By overlay file, and in it by the type that takes the union's place.
    let mut files = BTreeMap::<String, IndexMap<&str, Vec<_>>>::new();
    for entry in &report.entries {
        let State::Overlay(Fix { title, change: Some(change), .. }) = &entry.state else {
            continue;
        };
        let file =
            change.augments.first().map(|augment| report.show(entry.analysis, &augment.path));
        let types = files.entry(file.unwrap_or_default()).or_default();
        types.entry(&change.replacement).or_default().push((entry, title, change));
    }
    if files.is_empty() {
        return;
    }
    out.heading(2, "Tier 2: overlays");
    out.raw(
        "`tsp-unions fix --unsafe` writes these lines, with the imports that they need, and leaves the base as it is. \
         Without `--unsafe`, it leaves out those that need a custom C# serializer. \
         A type that several unions share is declared once.",
    );
    for (file, types) in files {
        out.heading(3, &code(&file));
        let rows = types.values().flatten().map(|(entry, _, change)| {
            let serializer = if change.caveats.is_empty() { "generated" } else { "custom" };
            vec![entry.name(), entry.category(), code(&change.replacement), serializer.to_owned()]
        });
        out.table(&["Union", "Category", "C# gets", "Serializer"], rows);
        for sharers in types.values() {
            let mut said = None;
            for (entry, title, change) in sharers {
                let caveat = Caveat::sentence(&change.caveats)
                    .unwrap_or_else(|| "It needs no hand-written C#.".to_owned());
                let design = (!entry.designs.is_empty())
                    .then(|| format!(" See {}.", entry.design_names(report)));
                let action = title.split(" (needs ").next().unwrap_or_default();
                let full = format!("{action}. {caveat}{}", design.unwrap_or_default());
                let is_repeat = said.replace(full.clone()).is_some_and(|said| said == full);
                overlay(
                    out,
                    report,
                    entry,
                    change,
                    &if is_repeat { format!("{action}, as above.") } else { full },
                );
            }
        }
    }
}

fn overlay(
    out: &mut Markdown,
    report: &Report<'_>,
    entry: &Entry<'_>,
    change: &Change,
    action: &str,
) {
    let (analysis, site) = (entry.analysis, entry.site);
    out.heading(4, &entry.name());
    let category = format!("{}. {}", site.verdict.category.title(), analysis.reason(&site.verdict));
    out.raw(&format!("At {}. {}", entry.place(report), prose(&category)));
    out.fence("typespec", &union_source(analysis.program(), site));
    out.paragraph(action);
    let mut texts = IndexMap::<_, Vec<&str>>::new();
    for Snippet { path, text, .. } in change.augments.iter().chain(&change.types) {
        texts.entry(path).or_default().push(text);
    }
    for (path, texts) in texts {
        out.raw(&format!("In {}:", code(&report.show(analysis, path))));
        let has_types = texts.iter().any(|text| !text.starts_with("@@"));
        out.fence("typespec", &texts.join(if has_types { "\n" } else { "" }));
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

fn designs(out: &mut Markdown, report: &Report<'_>) {
    if report.csharp.all.is_empty() {
        return;
    }
    out.heading(2, "C# designs");
    out.raw(
        "Until the SDK has code like this, it sends and expects the wrong JSON for these unions. These are \
         reference designs, and have not been compiled. `tsp-unions report --out DIR` writes them as files.",
    );
    let mut users = FxHashMap::<_, Vec<_>>::default();
    let entries = || report.entries.iter().filter(|entry| !entry.designs.is_empty());
    entries().for_each(|entry| {
        users.entry(&entry.designs).or_default().push(ticked(&entry.analysis.label(entry.site)))
    });
    let mut shown = FxHashSet::default();
    for entry in entries() {
        let files: Vec<_> = entry
            .designs
            .iter()
            .filter(|&&index| shown.insert(index))
            .map(|&index| &report.csharp.all[index])
            .collect();
        let Some(main) = files.first() else { continue };
        let (program, users) = (
            entry.analysis.program(),
            list(users.remove(&entry.designs).unwrap_or_default(), "and"),
        );
        out.heading(3, &code(main.name.trim_end_matches(".cs")));
        out.paragraph(&match entry.site.verdict.category {
            Category::Shorthand(found) => format!(
                "For {users}. It reads null and both forms; a bare {} means the longhand with only {} set. \
                 Two limits: a round trip turns the shorthand into the longhand, and sending the shorthand needs `JsonPatch`.",
                mention(program, found.shorthand),
                ticked(&program[found.mapped].name),
            ),
            _ => format!("The wrapper for {users}. It writes its one set property as a bare value, and reads by the first rule that fits:"),
        });
        let verdict = &entry.site.verdict;
        if matches!(verdict.category, Category::NonDiscriminated) {
            let rows = verdict.reader.cases.iter().map(|case| {
                vec![
                    prose(&entry.analysis.case_label(verdict, case)),
                    prose(&entry.analysis.slot_label(&verdict.slots[case.slot])),
                ]
            });
            out.table(&["JSON", "Read as"], rows);
        }
        files.iter().for_each(|file| out.folded(&file.name, "csharp", &file.text));
    }
}

fn table(out: &mut Markdown, title: &str, columns: &[&str], rows: Vec<Vec<String>>) {
    if !rows.is_empty() {
        out.heading(2, title);
        out.table(columns, rows);
    }
}

impl Entry<'_> {
    fn name(&self) -> String {
        code(&self.analysis.label(self.site))
    }

    fn place(&self, report: &Report<'_>) -> String {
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
        let category = &self.site.verdict.category;
        category
            .number()
            .map_or_else(|| category.title().to_lowercase(), |number| number.to_string())
    }

    fn design_names(&self, report: &Report<'_>) -> String {
        list(self.designs.iter().map(|&index| ticked(&report.csharp.all[index].name)), "and")
    }
}
