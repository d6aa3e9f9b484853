//! What to do next. It comes from planning the fixes, so it promises nothing that `fix` would refuse.

use std::collections::{BTreeSet, HashMap};
use std::path::Path;

use tsp_unions_lint::{Diagnostic, Pass, Refusal, Safety, Wanted, fix_all};
use tsp_unions_unions::Remedy;

use super::Finding;
use crate::fix::is_fault;
use crate::output::{self, count, show};
use crate::workspace::{Member, Paths, Workspace};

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
    let passes: Vec<_> = workspace.members.iter().map(plan).collect();
    let fixes = fixes(&passes);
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
    if let Some(fault) = fault(&passes) {
        let fault = output::shorten(&fault.to_string());
        lines.push(format!("No overlay can be written, because {fault}."));
    } else {
        let diff = command(if safe == fixable { "fix --diff" } else { "fix --unsafe --diff" });
        if fixable > 0 {
            lines.push(format!("An overlay can fix {}: see {diff}.", count(fixable, "union")));
        }
        if 0 < safe && safe < fixable {
            lines.push(format!("{} fixes {safe} of them safely.", command("fix")));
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
    lines.into_iter().map(|line| line + "\n").collect()
}

/// The first pass of `fix --unsafe`.
fn plan(member: &Member) -> Pass {
    match member.diagnostics.is_empty() {
        true => Pass::default(),
        false => fix_all(&member.analysis, &member.diagnostics, Safety::Unsafe, |_| Wanted::InBulk),
    }
}

/// Whether each fix is safe. As in `fix`, a file takes the overlays of one project alone.
fn fixes(passes: &[Pass]) -> HashMap<Place<'_>, bool> {
    let (mut fixes, mut written) = (HashMap::new(), BTreeSet::new());
    for pass in passes {
        if pass.edits.iter().all(|edit| !written.contains(&edit.path)) {
            written.extend(pass.edits.iter().map(|edit| &edit.path));
            for fixed in &pass.fixed {
                *fixes.entry(place(&fixed.diagnostic)).or_insert(true) &= fixed.fix.is_safe;
            }
        }
    }
    fixes
}

/// What makes `fix` write nothing at all.
fn fault(passes: &[Pass]) -> Option<&Refusal> {
    let left = passes.iter().flat_map(|pass| &pass.left);
    left.filter_map(|left| left.refusal.as_ref()).find(|refusal| is_fault(refusal))
}

/// Says why an editor may count fewer unions.
fn other_projects(unions: &[&Finding<'_>]) -> Option<String> {
    let projects = unions.iter().map(|it| it.analysis.project());
    let largest = projects.clone().max_by_key(|project| project.files.len())?;
    let others = projects.filter(|project| !std::ptr::eq(*project, largest)).count();
    (others > 0).then(|| {
        format!(
            "An editor counts only the projects of its open files, and that of {} lacks {} here.",
            show(&largest.file(largest.entry).path),
            count(others, "union"),
        )
    })
}
