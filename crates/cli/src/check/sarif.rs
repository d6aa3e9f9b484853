//! SARIF 2.1.0, for code scanning services.

use std::collections::{BTreeMap, HashMap};
use std::path::Path;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::{Value, json};
use tsp_unions_lint::{Diagnostic, Linter, Meta, Related, Severity};

use super::Finding;
use crate::output::show;

const ESCAPED_IN_PATHS: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b'.').remove(b'-').remove(b'_');

/// GitHub's limit for a description, in characters.
const MAX_DESCRIPTION: usize = 1024;

/// `is_complete` is false if a file could not be read.
pub(super) fn log(findings: &[Finding<'_>], is_complete: bool) -> Value {
    let linter = Linter::new();
    let rules = linter.rules().map(|(id, meta)| {
        json!({
            "id": id,
            "name": meta.name,
            "shortDescription": { "text": meta.description },
            "fullDescription": { "text": full_description(meta) },
            "help": { "text": meta.description, "markdown": linter.explain(id) },
            "defaultConfiguration": { "level": level(meta.severity) },
        })
    });
    let compilers = findings.iter().map(|it| it.diagnostic).filter(|it| it.is_compiler_error);
    let codes: BTreeMap<_, _> = compilers.map(|it| (it.code.as_str(), it.severity)).collect();
    let codes = codes.into_iter().filter(|(code, _)| linter.rules().all(|(id, _)| id != *code));
    let rules = rules.chain(codes.map(|(code, severity)| compiler_rule(code, severity)));
    let mut fingerprints = Fingerprints::default();
    let results = findings.iter().map(|it| result(it, fingerprints.next(it.diagnostic)));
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
            "results": results.collect::<Vec<_>>(),
        }],
    })
}

fn compiler_rule(code: &str, severity: Severity) -> Value {
    let text = json!({ "text": format!("The TypeSpec compiler reports `{code}` here.") });
    json!({
        "id": code,
        "name": code,
        "shortDescription": text,
        "fullDescription": text,
        "help": text,
        "defaultConfiguration": { "level": level(severity) },
    })
}

/// A rule's description, and the first paragraph of its documentation if there is room.
fn full_description(meta: &Meta) -> String {
    let paragraph = meta.docs.split("\n\n").next().filter(|text| !text.contains("```"));
    let words =
        meta.description.split_whitespace().chain(paragraph.unwrap_or_default().split_whitespace());
    let text = words.collect::<Vec<_>>().join(" ");
    let fits = text.chars().count() <= MAX_DESCRIPTION && text.ends_with('.');
    if fits { text } else { meta.description.to_owned() }
}

/// Makes the one fingerprint that GitHub reads. It comes from what a finding is about and not from
/// its line, so that an alert stays the same alert when the text around it changes.
#[derive(Default)]
struct Fingerprints(HashMap<u64, usize>);

impl Fingerprints {
    fn next(&mut self, diagnostic: &Diagnostic) -> String {
        // FNV-1a, because the standard hasher may change with the compiler.
        let bytes = diagnostic.code.bytes().chain([0]).chain(diagnostic.subject.bytes());
        let hash = bytes.fold(0xcbf2_9ce4_8422_2325_u64, |hash, byte| {
            (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3)
        });
        let occurrence = self.0.entry(hash).or_default();
        *occurrence += 1;
        format!("{hash:016x}:{occurrence}")
    }
}

fn result(&Finding { diagnostic, analysis }: &Finding<'_>, fingerprint: String) -> Value {
    let related = |(index, related): (usize, &Related)| {
        let (file, span) = (analysis.project().file(related.location.file), related.location.span);
        let ends = [span.start, span.end]
            .map(|offset| file.document.position(offset))
            .map(|at| (at.line, at.column));
        json!({ "id": index + 1, "physicalLocation": place(&file.path, ends), "message": message(&related.message, &[]) })
    };
    let ends = [diagnostic.start, diagnostic.end].map(|at| (at.line, at.column));
    let mut result = json!({
        "ruleId": diagnostic.code,
        "level": level(diagnostic.severity),
        "message": message(&diagnostic.message, &diagnostic.related),
        "partialFingerprints": { "primaryLocationLineHash": fingerprint },
        "locations": [{ "physicalLocation": place(&diagnostic.path, ends) }],
        "relatedLocations": diagnostic.related.iter().enumerate().map(related).collect::<Vec<_>>(),
    });
    if diagnostic.site.is_some() {
        result["partialFingerprints"]["unionId/v1"] = json!(diagnostic.subject);
    }
    result
}

fn place(path: &Path, [start, end]: [(u32, u32); 2]) -> Value {
    json!({
        "artifactLocation": { "uri": utf8_percent_encode(&show(path), ESCAPED_IN_PATHS).to_string() },
        "region": { "startLine": start.0 + 1, "startColumn": start.1 + 1, "endLine": end.0 + 1, "endColumn": end.1 + 1 },
    })
}

/// A text, and a link to each related location, since GitHub shows only those that are linked.
///
/// Even in plain text, SARIF reads `{0}` as a placeholder and `[text](target)` as a link.
fn message(text: &str, related: &[Related]) -> Value {
    let escaped = |text: &str| text.replace('\\', "\\\\").replace('[', "\\[").replace(']', "\\]");
    let links = related.iter().zip(1..).map(|(it, id)| format!("[{}]({id})", escaped(&it.message)));
    let text = match links.collect::<Vec<_>>().join(", ") {
        links if !links.is_empty() => format!("{} Related: {links}.", escaped(text)),
        _ if text.contains("](") => escaped(text),
        _ => text.to_owned(),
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
