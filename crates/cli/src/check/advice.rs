//! What to do next. It comes from planning the fixes, so it promises nothing that `fix` would refuse.

use std::collections::{BTreeSet, HashMap};
use std::path::{Path, PathBuf};

use rayon::prelude::*;
use tsp_unions_lint::{Diagnostic, Forecast, Refusal, forecast};
use tsp_unions_project::Project;
use tsp_unions_unions::{Language, Remedy};

use super::Finding;
use crate::fix::is_fault;
use crate::output::{self, count, show};
use crate::workspace::{Paths, Workspace};

/// A union's report, the same in every project that shares its file.
type Place<'a> = (&'a Path, u32, u32);

fn place(diagnostic: &Diagnostic) -> Place<'_> {
    (&diagnostic.path, diagnostic.span.start, diagnostic.span.end)
}

/// The lines that follow the totals.
pub(super) fn lines(findings: &[Finding<'_>], workspace: &Workspace, paths: &Paths) -> String {
    let unions: Vec<_> = findings.iter().filter(|it| it.diagnostic.site.is_some()).collect();
    if unions.is_empty() {
        return String::new();
    }
    let forecasts: Vec<_> = (workspace.members.par_iter())
        .map(|it| (it.analysis.project().as_ref(), forecast(&it.analysis, &it.diagnostics)))
        .collect();
    let fixes = fixes(&forecasts);
    let (mut safe, mut fixable, mut refused, mut upstream) = (0, 0, 0, 0);
    for &&Finding { diagnostic, analysis } in &unions {
        let remedy = diagnostic.site.map(|site| &analysis[site].remedy);
        match (fixes.get(&place(diagnostic)), remedy) {
            (Some(&is_safe), _) => (safe, fixable) = (safe + usize::from(is_safe), fixable + 1),
            (None, Some(Remedy::Overlay(_))) => refused += 1,
            (None, Some(Remedy::Upstream(_))) => upstream += 1,
            (None, _) => {}
        }
    }

    let command = |words: &str| format!("`tsp-unions {words}{}`", paths.as_arguments());
    let mut lines = Vec::new();
    if let Some(fault) = fault(&forecasts) {
        let fault = output::shorten(&fault.to_string());
        lines.push(format!("No overlay can be written, because {fault}."));
    } else {
        let diff = command(if safe == fixable { "fix --diff" } else { "fix --unsafe --diff" });
        if fixable > 0 {
            lines.push(format!("An overlay can fix {}: see {diff}.", count(fixable, "union")));
        }
        if safe < fixable && forecasts.iter().any(|(project, _)| project.has_csharp_folder()) {
            // Which those are is known only once the C# is designed, which takes too long for a check.
            lines.push(format!(
                "{} needs no `--unsafe` for those whose C# it writes.",
                command("fix")
            ));
        } else if safe < fixable && workspace.language() != Language::CSharp {
            lines.push(format!("For {} of them you have to write a serializer.", fixable - safe));
        } else if safe < fixable {
            let (fix, with_csharp) = (command("fix"), command("fix --csharp DIR"));
            lines.push(match safe {
                0 => format!("That takes C# as well, which {with_csharp} writes."),
                _ => format!(
                    "{fix} fixes {safe} of them; the rest need C#, which {with_csharp} writes."
                ),
            });
        }
        if refused > 0 {
            let unions = count(refused, "union");
            lines.push(format!("`fix` leaves {unions} without an overlay: {diff} says why."));
        }
    }
    if upstream > 0 {
        let unions = count(upstream, "union");
        lines.push(format!("Only upstream can fix {unions}: see {}.", command("report")));
    }
    lines.extend(other_projects(&unions));
    lines.extend(unions.iter().find_map(|it| Language::caution(it.analysis.project())));
    lines.into_iter().map(|line| line + "\n").collect()
}

/// Whether each fix is safe. As in `fix`, a file takes the overlays of one project alone.
fn fixes<'a>(forecasts: &[(&Project, Forecast<'a>)]) -> HashMap<Place<'a>, bool> {
    let (mut fixes, mut written) = (HashMap::new(), BTreeSet::new());
    for (project, forecast) in forecasts {
        let files = overlay_files(project, forecast);
        if written.is_disjoint(&files) {
            written.extend(files);
            for &(diagnostic, is_safe) in &forecast.fixed {
                *fixes.entry(place(diagnostic)).or_insert(true) &= is_safe;
            }
        }
    }
    fixes
}

fn overlay_files(project: &Project, forecast: &Forecast<'_>) -> BTreeSet<PathBuf> {
    let files: BTreeSet<_> = forecast.fixed.iter().filter_map(|(found, _)| found.file).collect();
    files.into_iter().filter_map(|file| Some(project.overlay_paths(file).ok()?.client)).collect()
}

/// What makes `fix` write nothing at all.
fn fault<'a>(forecasts: &'a [(&Project, Forecast<'_>)]) -> Option<&'a Refusal> {
    forecasts.iter().flat_map(|(_, forecast)| &forecast.refusals).find(|refusal| is_fault(refusal))
}

/// Says why an editor may count fewer unions.
fn other_projects(unions: &[&Finding<'_>]) -> Option<String> {
    let projects = unions.iter().map(|it| it.analysis.project());
    let largest = projects.clone().max_by_key(|project| project.files.len())?;
    let others = projects.filter(|project| !std::ptr::eq(*project, largest)).count();
    (others > 0).then(|| {
        format!(
            "An editor may count only the projects of its open files, and that of {} lacks {} here.",
            show(&largest.file(largest.entry).path),
            count(others, "union"),
        )
    })
}
