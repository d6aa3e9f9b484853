//! SARIF 2.1.0, for code scanning services.

use std::path::Path;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::{Value, json};
use tsp_unions_lint::{Linter, Related, Severity};

use super::Finding;
use crate::output::show;

const ESCAPED_IN_PATHS: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_');

/// `is_complete` is false if a file could not be read.
pub(super) fn log(findings: &[Finding<'_>], is_complete: bool) -> Value {
    let linter = Linter::new();
    let rules = linter.rules().map(|(id, meta)| {
        json!({
            "id": id,
            "name": meta.name,
            "shortDescription": { "text": meta.description },
            "help": { "text": meta.description, "markdown": linter.explain(id) },
            "defaultConfiguration": { "level": level(meta.severity) },
        })
    });
    json!({
        "$schema": "https://json.schemastore.org/sarif-2.1.0.json",
        "version": "2.1.0",
        "runs": [{
            "tool": { "driver": {
                "name": env!("CARGO_PKG_NAME"),
                "semanticVersion": env!("CARGO_PKG_VERSION"),
                "rules": rules.collect::<Vec<_>>(),
            } },
            "invocations": [{ "executionSuccessful": is_complete }],
            "columnKind": "utf16CodeUnits",
            "results": findings.iter().map(result).collect::<Vec<_>>(),
        }],
    })
}

fn result(&Finding { diagnostic, analysis }: &Finding<'_>) -> Value {
    let related = |(index, related): (usize, &Related)| {
        let (file, span) = (analysis.project().file(related.location.file), related.location.span);
        let ends = [span.start, span.end]
            .map(|offset| file.document.position(offset))
            .map(|at| (at.line, at.column));
        json!({ "id": index + 1, "physicalLocation": place(&file.path, ends), "message": message(&related.message) })
    };
    let ends = [diagnostic.start, diagnostic.end].map(|at| (at.line, at.column));
    let mut result = json!({
        "ruleId": diagnostic.code,
        "level": level(diagnostic.severity),
        "message": message(&diagnostic.message),
        "locations": [{ "physicalLocation": place(&diagnostic.path, ends) }],
        "relatedLocations": diagnostic.related.iter().enumerate().map(related).collect::<Vec<_>>(),
    });
    if diagnostic.site.is_some() {
        result["partialFingerprints"] = json!({ "unionId/v1": diagnostic.subject });
    }
    result
}

fn place(path: &Path, [start, end]: [(u32, u32); 2]) -> Value {
    json!({
        "artifactLocation": { "uri": utf8_percent_encode(&show(path), ESCAPED_IN_PATHS).to_string() },
        "region": { "startLine": start.0 + 1, "startColumn": start.1 + 1, "endLine": end.0 + 1, "endColumn": end.1 + 1 },
    })
}

/// Even in plain text, SARIF reads `{0}` as a placeholder and `[text](target)` as a link.
fn message(text: &str) -> Value {
    let text = match text.contains("](") {
        true => text.replace('\\', "\\\\").replace('[', "\\[").replace(']', "\\]"),
        false => text.to_owned(),
    };
    json!({ "text": text.replace('{', "{{").replace('}', "}}") })
}

fn level(severity: Severity) -> &'static str {
    match severity {
        Severity::Error => "error",
        Severity::Warning => "warning",
        Severity::Info | Severity::Hint => "note",
    }
}
