use serde::Serialize;
use tsp_unions_lint::Severity;

use super::Finding;
use crate::output::show;

/// Lines and columns count from 1, and the end is the position after the last character.
#[derive(Serialize)]
pub(super) struct Entry<'a> {
    file: String,
    line: u32,
    column: u32,
    end_line: u32,
    end_column: u32,
    severity: Severity,
    code: &'a str,
    message: &'a str,
}

pub(super) fn entries<'a>(findings: &[Finding<'a>]) -> Vec<Entry<'a>> {
    let entry = |&Finding { diagnostic, .. }: &Finding<'a>| Entry {
        file: show(&diagnostic.path),
        line: diagnostic.start.line + 1,
        column: diagnostic.start.column + 1,
        end_line: diagnostic.end.line + 1,
        end_column: diagnostic.end.column + 1,
        severity: diagnostic.severity,
        code: &diagnostic.code,
        message: &diagnostic.message,
    };
    findings.iter().map(entry).collect()
}
