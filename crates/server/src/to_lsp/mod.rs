//! The one place where offsets, paths and the features' results become the protocol's types.

mod actions;
mod completion;
mod symbols;
mod tokens;

use std::path::Path;

use rustc_hash::FxHashMap;
use serde_json::json;
use tower_lsp::lsp_types::*;
use tsp_unions_documents::{self as documents, Document};
use tsp_unions_ide::formatting::Replacement;
use tsp_unions_ide::{Source, hover, markup, navigation, rename, unions};
use tsp_unions_lint::{self as lint, Severity};
use tsp_unions_project::{self as project, Origin, Project};
use tsp_unions_syntax::{Fold, FoldKind, Span};
use tsp_unions_unions::Category;

pub use self::actions::{completed, effect, kind, offered, reveal, workspace_edit};
pub use self::completion::{completions, documentation, is_item_for, signature_help};
pub use self::symbols::{document_symbols, workspace_symbol};
pub use self::tokens::{legend, semantic_tokens};
use crate::groups::Fault;
use crate::protocol::InventoryEntry;
use crate::snapshot::Snapshot;

pub const SOURCE: &str = "tsp-unions";

fn position(position: documents::Position) -> Position {
    Position::new(position.line, position.column)
}

fn range(document: &Document, span: Span) -> Range {
    Range::new(position(document.position(span.start)), position(document.position(span.end)))
}

/// `None` for a built-in library, which no editor can open.
fn uri(state: &Snapshot, file: &project::File) -> Option<Url> {
    (file.origin != Origin::Builtin).then(|| state.editor.uri(&file.path))?
}

pub fn location(state: &Snapshot, project: &Project, at: project::Location) -> Option<Location> {
    let file = project.file(at.file);
    Some(Location::new(uri(state, file)?, range(&file.document, at.span)))
}

pub fn diagnostics<'a>(
    state: &Snapshot,
    project: &Project,
    all: impl IntoIterator<Item = &'a lint::Diagnostic>,
) -> Vec<Diagnostic> {
    let shown =
        all.into_iter().filter(|found| state.language_features() || !found.is_compiler_error);
    // Spelling a URI is most of the work, and the related places lie in few files.
    let mut uris = FxHashMap::default();
    let mut locate = |at: project::Location| {
        let uri = uris.entry(at.file).or_insert_with(|| uri(state, project.file(at.file)));
        Some(Location::new(uri.clone()?, range(&project.file(at.file).document, at.span)))
    };
    shown.map(|found| diagnostic(state, found, &mut locate)).collect()
}

fn diagnostic(
    state: &Snapshot,
    found: &lint::Diagnostic,
    mut locate: impl FnMut(project::Location) -> Option<Location>,
) -> Diagnostic {
    let related = found.related.iter().filter(|_| state.client.related_information);
    let related = related.filter_map(|related| {
        let location = locate(related.location)?;
        Some(DiagnosticRelatedInformation { location, message: related.message.clone() })
    });
    let severity = match found.severity {
        Severity::Error => DiagnosticSeverity::ERROR,
        Severity::Warning => DiagnosticSeverity::WARNING,
        Severity::Info => DiagnosticSeverity::INFORMATION,
        Severity::Hint => DiagnosticSeverity::HINT,
    };
    let range = Range::new(position(found.start), position(found.end));
    let faded = found.is_unnecessary().then_some(DiagnosticTag::UNNECESSARY);
    let tag = faded.or(found.is_deprecation().then_some(DiagnosticTag::DEPRECATED));
    Diagnostic {
        tags: tag.map(|tag| vec![tag]),
        related_information: Some(related.collect::<Vec<_>>()).filter(|all| !all.is_empty()),
        ..plain_diagnostic(range, severity, &found.code, found.message.clone())
    }
}

pub fn fault(state: &Snapshot, path: &Path, fault: &Fault) -> Diagnostic {
    let (range, code, message) = match fault {
        Fault::Config(error) => {
            let line = error.position.line.saturating_sub(1);
            let skipped = error.position.column.saturating_sub(1);
            let text = state.editor.buffer_at(path).map(|buffer| buffer.document.text());
            let column =
                text.and_then(|text| text.lines().nth(line as usize)).map_or(skipped, |text| {
                    text.chars().take(skipped as usize).map(|c| c.len_utf16() as u32).sum()
                });
            let range = Range::new(Position::new(line, column), Position::new(line + 1, 0));
            let message = format!("No unions are reported until this is mended: {}", error.message);
            (range, "tsp-unions/config-error", message)
        }
        Fault::Unreadable(message) => (Range::default(), lint::SYNTAX_ERROR, message.clone()),
        Fault::Panic => {
            let message = "The analysis of this project failed. The server's log has the details.";
            (Range::default(), "tsp-unions/internal-error", message.to_owned())
        }
    };
    plain_diagnostic(range, DiagnosticSeverity::ERROR, code, message)
}

fn plain_diagnostic(
    range: Range,
    severity: DiagnosticSeverity,
    code: &str,
    message: String,
) -> Diagnostic {
    let (code, source) = (NumberOrString::String(code.to_owned()), SOURCE.to_owned());
    Diagnostic::new(range, Some(severity), Some(code), Some(source), message, None, None)
}

pub fn hover(state: &Snapshot, source: Source<'_>, hover: &hover::Hover) -> Hover {
    let link = |at| {
        let Location { uri, range } = location(state, source.project(), at)?;
        (uri.scheme() == "file").then(|| format!("{uri}#L{}", range.start.line + 1))
    };
    let (kind, value) = match state.client.markdown {
        true => (MarkupKind::Markdown, markup::markdown(&hover.blocks, &link)),
        false => (MarkupKind::PlainText, markup::plain(&hover.blocks)),
    };
    let range = Some(range(source.document(), hover.span));
    Hover { contents: HoverContents::Markup(MarkupContent { kind, value }), range }
}

pub fn highlight(document: &Document, found: navigation::Highlight) -> DocumentHighlight {
    let kind = if found.is_declaration {
        DocumentHighlightKind::WRITE
    } else {
        DocumentHighlightKind::READ
    };
    DocumentHighlight { range: range(document, found.span), kind: Some(kind) }
}

pub fn renamable(document: &Document, found: rename::Renamable) -> PrepareRenameResponse {
    let (range, placeholder) = (range(document, found.span), found.name);
    PrepareRenameResponse::RangeWithPlaceholder { range, placeholder }
}

pub fn inlay_hint(document: &Document, hint: unions::Hint) -> InlayHint {
    InlayHint {
        position: position(document.position(hint.offset)),
        label: hint.label.into(),
        tooltip: Some(hint.tooltip.into()),
        padding_left: Some(true),
        padding_right: None,
        kind: None,
        text_edits: None,
        data: None,
    }
}

pub fn code_lens(state: &Snapshot, source: Source<'_>, lens: unions::Lens) -> CodeLens {
    let overlay = location(state, source.project(), lens.overlay);
    let command = actions::reveal_command(state, lens.title, overlay.into_iter().collect());
    CodeLens { range: range(source.document(), lens.span), command: Some(command), data: None }
}

pub fn folding_range(state: &Snapshot, document: &Document, fold: Fold) -> Option<FoldingRange> {
    let (is_body, lines_only) = (fold.kind == FoldKind::Body, state.client.folds_lines_only);
    // The brackets stay in sight, and so does whatever follows the closing one.
    let inside = Span::new(fold.span.start + 1, fold.span.end.saturating_sub(1));
    let Range { start, end } = range(document, if is_body { inside } else { fold.span });
    let end_line = end.line.saturating_sub(u32::from(is_body && lines_only));
    (start.line < end_line).then_some(FoldingRange {
        start_line: start.line,
        start_character: (!lines_only).then_some(start.character),
        end_line,
        end_character: (!lines_only).then_some(end.character),
        kind: match fold.kind {
            FoldKind::Body => None,
            FoldKind::Comment => Some(FoldingRangeKind::Comment),
            FoldKind::Imports => Some(FoldingRangeKind::Imports),
        },
        collapsed_text: None,
    })
}

pub fn text_edit(document: &Document, replacement: Replacement) -> TextEdit {
    TextEdit { range: range(document, replacement.span), new_text: replacement.text }
}

pub fn inventory_entry(state: &Snapshot, entry: unions::Entry<'_>) -> Option<InventoryEntry> {
    let unions::Entry { source, site, raw, reported, fixable } = entry;
    Some(InventoryEntry {
        id: site.place.id.clone(),
        label: source.analysis.label(site),
        raw,
        category: match &site.verdict.category {
            Category::Correct(_) => json!("correct"),
            Category::Unresolved(_) => json!("unresolved"),
            numbered => json!(numbered.number()),
        },
        title: site.verdict.category.title(),
        tier: site.tier().map(|tier| tier as u8),
        addressed: site.overlay.is_some(),
        reported,
        fixable,
        location: location(state, source.project(), site.place.location)?,
    })
}
