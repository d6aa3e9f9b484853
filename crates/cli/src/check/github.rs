//! Workflow commands, which GitHub Actions shows as annotations.

use std::path::Path;

use tsp_unions_lint::Severity;
use tsp_unions_project::{normalize, relative_path};
use tsp_unions_unions::words::visible;

use super::Finding;
use crate::output::show;

/// How many annotations of each level GitHub shows for one step.
const MAX_SHOWN: usize = 10;

pub(super) fn render(findings: &[Finding<'_>]) -> String {
    // GitHub takes paths from the top of the repository, whatever folder a step runs in.
    let top = std::env::var_os("GITHUB_WORKSPACE")
        .filter(|top| !top.is_empty())
        .map(|top| normalize(Path::new(&top)));
    let spell = |path: &Path| match top.as_ref().filter(|top| path.starts_with(top)) {
        Some(top) => relative_path(top, path),
        None => show(path),
    };
    let command = |&Finding { diagnostic, .. }: &Finding<'_>| {
        let (level, file) = (level(diagnostic.severity), spell(&diagnostic.path));
        let (start, end) = (diagnostic.start, diagnostic.end);
        // An annotation of several lines must not have columns.
        let columns = (start.line == end.line)
            .then(|| format!(",col={},endColumn={}", start.column + 1, end.column + 1));
        format!(
            "::{level} file={},line={},endLine={}{},title={}::{}\n",
            property(&file),
            start.line + 1,
            end.line + 1,
            columns.unwrap_or_default(),
            property(&diagnostic.code),
            data(
                &diagnostic
                    .message
                    .replace('\u{2028}', "\\u{2028}")
                    .replace('\u{2029}', "\\u{2029}")
            ),
        )
    };
    findings.iter().map(command).collect::<String>() + &unshown(findings, spell)
}

/// Lists what gets no annotation, since the log has the message of a command but not its place.
fn unshown(findings: &[Finding<'_>], spell: impl Fn(&Path) -> String) -> String {
    let mut text = String::new();
    for wanted in ["error", "warning", "notice"] {
        let all = findings.iter().map(|it| it.diagnostic).filter(|it| level(it.severity) == wanted);
        let rest: Vec<_> = all.skip(MAX_SHOWN).collect();
        if !rest.is_empty() {
            text += &format!(
                "GitHub shows only {MAX_SHOWN} {wanted} annotations for a step, and leaves out {} more:\n",
                rest.len()
            );
        }
        for found in rest {
            let (line, column) = (found.start.line + 1, found.start.column + 1);
            let place = format!("{}:{line}:{column}", spell(&found.path));
            // The runner obeys `##[command]` anywhere in a line.
            let entry = visible(&format!("{place} {}", found.subject)).replace("##[", "## [");
            text += &format!("- {entry} ({})\n", found.code);
        }
    }
    text
}

fn level(severity: Severity) -> &'static str {
    match severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
        Severity::Info | Severity::Hint => "notice",
    }
}

fn data(text: &str) -> String {
    text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A")
}

fn property(text: &str) -> String {
    data(text).replace(':', "%3A").replace(',', "%2C")
}
