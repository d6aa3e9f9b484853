//! Workflow commands, which GitHub Actions shows as annotations.

use std::path::Path;

use tsp_unions_lint::Severity;
use tsp_unions_project::{normalize, relative_path};

use super::Finding;
use crate::output::show;

pub(super) fn render(findings: &[Finding<'_>]) -> String {
    // GitHub takes paths from the top of the repository, whatever folder a step runs in.
    let top = std::env::var_os("GITHUB_WORKSPACE")
        .filter(|top| !top.is_empty())
        .map(|top| normalize(Path::new(&top)));
    let command = |&Finding { diagnostic, .. }: &Finding<'_>| {
        let level = match diagnostic.severity {
            Severity::Error => "error",
            Severity::Warning => "warning",
            Severity::Info | Severity::Hint => "notice",
        };
        let file = match top.as_ref().filter(|top| diagnostic.path.starts_with(top)) {
            Some(top) => relative_path(top, &diagnostic.path),
            None => show(&diagnostic.path),
        };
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
    findings.iter().map(command).collect()
}

fn data(text: &str) -> String {
    text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A")
}

fn property(text: &str) -> String {
    data(text).replace(':', "%3A").replace(',', "%2C")
}
