use std::io::IsTerminal;

use annotate_snippets::{AnnotationKind, Level, Origin, Renderer, Snippet};
use tsp_unions_lint::{Diagnostic, Severity};

use super::Finding;
use crate::output::{count, show};

/// How many bytes of a line, and of what is marked, an excerpt shows.
const MAX_EXCERPT: usize = 1000;

pub(super) fn render(findings: &[Finding<'_>]) -> String {
    let has_colour = std::io::stdout().is_terminal()
        && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    let renderer = if has_colour { Renderer::styled() } else { Renderer::plain() };
    findings.iter().map(|finding| excerpt(&renderer, finding) + "\n\n").collect()
}

/// A line for each finding that fails the check.
pub(super) fn brief(findings: &[Finding<'_>]) -> String {
    let failures = findings.iter().map(|finding| finding.diagnostic).filter(|it| it.is_failure());
    let line = |Diagnostic { path, start, severity, code, message, .. }: &Diagnostic| {
        let level = if *severity == Severity::Error { "error" } else { "warning" };
        let (line, column, title) = (start.line + 1, start.column + 1, split_message(message).0);
        format!("{}:{line}:{column}: {level}[{code}]: {title}\n", show(path))
    };
    failures.map(line).collect()
}

fn excerpt(renderer: &Renderer, &Finding { diagnostic, analysis }: &Finding<'_>) -> String {
    let (title, notes) = split_message(&diagnostic.message);
    let group = level(diagnostic.severity).primary_title(title).id(&diagnostic.code);
    let (path, line) = (show(&diagnostic.path), diagnostic.start.line as usize + 1);
    let group = match window(diagnostic, diagnostic.source(analysis.project())) {
        Some((text, span)) => group.element(
            Snippet::source(text)
                .line_start(line)
                .path(&path)
                .annotation(AnnotationKind::Primary.span(span)),
        ),
        None => group.element(
            Origin::path(&path).line(line).char_column(diagnostic.start.column as usize + 1),
        ),
    };
    let last = notes.len().saturating_sub(1);
    let notes = notes
        .into_iter()
        .enumerate()
        .map(|(index, note)| if index == last { Level::HELP } else { Level::NOTE }.message(note));
    renderer.render(&[group.elements(notes)])
}

/// The lines around a diagnostic, and its span in them; `None` if it is far into a long line.
fn window<'a>(
    diagnostic: &Diagnostic,
    source: &'a str,
) -> Option<(&'a str, std::ops::Range<usize>)> {
    let span = diagnostic.span.range();
    let near = source.floor_char_boundary(span.start.saturating_sub(MAX_EXCERPT));
    let start = source
        .get(near..span.start)?
        .rfind(['\n', '\r'])
        .map(|at| near + at + 1)
        .or((near == 0).then_some(0))?;
    let marked_end = source.floor_char_boundary(span.end.min(span.start + MAX_EXCERPT));
    let far = source.floor_char_boundary(marked_end + MAX_EXCERPT);
    let end = source[marked_end..far].find(['\n', '\r']).map_or(far, |at| marked_end + at);
    Some((&source[start..end], span.start - start..marked_end - start))
}

/// A message's first sentence, and the others.
fn split_message(message: &str) -> (&str, Vec<&str>) {
    let (mut sentences, mut start, mut in_code) = (Vec::new(), 0, false);
    for (at, character) in message.char_indices() {
        in_code ^= character == '`';
        if !in_code && character == ' ' && message[..at].ends_with('.') {
            sentences.push(&message[start..at]);
            start = at + 1;
        }
    }
    sentences.push(&message[start..]);
    (sentences.remove(0), sentences)
}

fn level(severity: Severity) -> Level<'static> {
    match severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        Severity::Info => Level::INFO,
        Severity::Hint => Level::HELP.with_name("hint"),
    }
}

pub(super) fn totals(findings: &[Finding<'_>], files: usize) -> String {
    let kinds = [
        (Severity::Error, "error"),
        (Severity::Warning, "warning"),
        (Severity::Info, "note"),
        (Severity::Hint, "hint"),
    ];
    let number = |severity| {
        findings.iter().filter(|finding| finding.diagnostic.severity == severity).count()
    };
    let totals: Vec<_> = kinds
        .into_iter()
        .filter(|&(severity, _)| number(severity) > 0)
        .map(|(severity, noun)| count(number(severity), noun))
        .collect();
    let totals = if totals.is_empty() { "nothing to report".to_owned() } else { totals.join(", ") };
    format!("Checked {}: {totals}.\n", count(files, "file"))
}
