//! The rules of tsp-unions. Each file holds one rule's docs, messages, check and fix.
//!
//! In the docs, a `tsp` block marked `reported` or `fine` runs as a test.

mod base_modified;
mod broken_overlay;
mod conflicting_overlay;
mod discriminated_union;
mod flattened_variants;
mod ineffective_overlay;
mod missing_serializer;
mod non_discriminated_union;
mod shorthand_union;
mod stale_overlay;
mod untyped_discriminated;
mod untyped_response;
mod unused_suppression;

pub use base_modified::BaseModified;
pub use broken_overlay::BrokenOverlay;
pub use conflicting_overlay::ConflictingOverlay;
pub use discriminated_union::DiscriminatedUnion;
pub use flattened_variants::{FlattenedVariants, FlattenedVariantsOptions};
pub use ineffective_overlay::IneffectiveOverlay;
pub use missing_serializer::MissingSerializer;
pub use non_discriminated_union::NonDiscriminatedUnion;
pub use shorthand_union::ShorthandUnion;
pub use stale_overlay::StaleOverlay;
use tsp_unions_project::{Location, Severity};
use tsp_unions_semantic::{Program, Type};
use tsp_unions_syntax::Span;
use tsp_unions_unions::words;
use tsp_unions_unions::{Analysis, Remedy, Site};
pub use untyped_discriminated::UntypedDiscriminated;
pub use untyped_response::UntypedResponse;
pub use unused_suppression::UnusedSuppression;

use crate::{FileEdit, Library, Meta, Report, RuleSet};

/// The first part of the id of each of these rules.
pub const LIBRARY: &str = "tsp-unions";

/// These rules, with the sets `recommended` and `all`.
pub fn library() -> Library {
    let recommended = RuleSet::new()
        .extends("tsp-unions/all")
        .disable("tsp-unions/flattened-variants", "C# types such a model well enough.");
    Library::new(LIBRARY)
        .rule::<DiscriminatedUnion>()
        .rule::<NonDiscriminatedUnion>()
        .rule::<ShorthandUnion>()
        .rule::<UntypedDiscriminated>()
        .rule::<UntypedResponse>()
        .rule::<StaleOverlay>()
        .rule::<BrokenOverlay>()
        .rule::<ConflictingOverlay>()
        .rule::<IneffectiveOverlay>()
        .rule::<FlattenedVariants>()
        .rule::<MissingSerializer>()
        .rule::<BaseModified>()
        .rule::<UnusedSuppression>()
        .rule_set("recommended", recommended)
}

pub(crate) const SYNTAX_ERROR: Meta = Meta {
    name: "syntax-error",
    severity: Severity::Error,
    description: "Text that is not TypeSpec, or a file past a limit.",
    docs: "\
The sound parts of the file are still analysed. A union that depends on the damaged part is
`unresolved`, and an overlay file with a syntax error is not written to. This is no rule: it
cannot be turned off or suppressed.
",
    messages: &[],
};

pub(crate) const UNRESOLVED: Meta = Meta {
    name: "unresolved",
    severity: Severity::Info,
    description: "A missing import, or a union whose verdict needs something that does not resolve.",
    docs: "\
The message names the import, the type or the limit. Such a union gets no category, since that
would be a guess; all others are classified as usual. Install the library, or mend the name. This
is no rule, so it cannot be turned off, but `#suppress` and `ignore` hide it.

An import that no installation would mend, such as that of a relative file that does not exist, is
an error. It fails the check, and nothing hides it.
",
    messages: &[],
};

/// How many components and uses a report points to.
const MAX_RELATED: usize = 12;

/// The report on an untyped union: `overlay` or `upstream`, with `{name}`, `{reason}` and `{obstacle}`.
fn union_report(analysis: &Analysis, site: &Site, overlay: &'static str) -> Report {
    let program = analysis.program();
    let report = match &site.remedy {
        Remedy::Upstream(obstacle) => {
            Report::on_union("upstream", site).with("obstacle", analysis.obstacle_reason(obstacle))
        }
        _ => Report::on_union(overlay, site),
    };
    let is_own = |at: &Location| analysis.project().file(at.file).origin.is_project();
    let is_elsewhere =
        |at: &Location| at.file != site.place.location.file || !site.place.extent.contains(at.span);
    let components = site.verdict.components.iter().filter_map(|&ty| {
        let ty = program.array_element(ty).unwrap_or(ty);
        Some((
            program.location(ty).filter(|at| is_own(at) && is_elsewhere(at))?,
            format!("Component {}", code(program, ty)),
        ))
    });
    // The property that it is written in needs no pointing to.
    let is_written_in = |at: &Location| {
        at.file == site.place.location.file
            && site.place.property.as_ref().is_some_and(|name| name.span == at.span)
    };
    let uses = analysis.uses(site.union).into_iter().filter(|(_, at)| !is_written_in(at));
    let uses = uses.map(|(ty, at)| (at, format!("Used by {}", code(program, ty))));
    let inherited = analysis.alternate_in_patch(site).map(|id| {
        let message = "A merge patch takes this overlay too, and loses its `null` and its optional properties";
        (program[id].location, message.to_owned())
    });
    let related =
        inherited.into_iter().chain(components.take(MAX_RELATED)).chain(uses.take(MAX_RELATED));
    let report = report
        .with("name", analysis.label(site).replace('`', ""))
        .with("reason", analysis.reason(&site.verdict))
        .overlays(site);
    related.fold(report, |report, (at, message)| report.related(at, message))
}

fn code(program: &Program, ty: Type) -> String {
    format!("`{}`", program.display(ty).replace('`', ""))
}

/// Source text on one line, in backticks.
fn quoted(program: &Program, at: Location) -> String {
    let words: Vec<_> = program.text(at).split_whitespace().take(24).collect();
    format!("`{}`", words.join(" ").trim_start_matches("| ").replace('`', ""))
}

/// "`a`, `b` and 3 more"
pub(crate) fn list(names: &[String]) -> String {
    words::list(words::at_most(4, names.iter().map(|name| format!("`{name}`"))), "and")
}

/// Deletes some text, and its lines if it has them to itself.
fn removal(program: &Program, at: Location) -> FileEdit {
    let text = program.project().file(at.file).document.text();
    let (before, after) = (&text[..at.span.start as usize], &text[at.span.end as usize..]);
    let (head, tail) =
        (before.trim_end_matches([' ', '\t']), after.trim_start_matches([' ', '\t']));
    let next_line = tail
        .strip_prefix("\r\n")
        .or(tail.strip_prefix(['\n', '\r']))
        .or(tail.is_empty().then_some(tail));
    let (start, rest) = match next_line {
        Some(rest) if head.is_empty() || head.ends_with(['\n', '\r']) => (head.len(), rest),
        _ => (before.len(), tail),
    };
    FileEdit::replace(
        program.project(),
        at.file,
        Span::new(start as u32, (text.len() - rest.len()) as u32),
        "",
    )
}
