//! A way from each addressed union to its overlay.

use tsp_unions_project::Location;
use tsp_unions_syntax::Span;

use crate::source::Source;
use crate::words::{one_line, place};

/// A link that is shown above a union.
pub struct Lens {
    /// Where the union starts.
    pub span: Span,
    /// What the link says.
    pub title: String,
    /// Where it leads.
    pub overlay: Location,
}

/// The lenses of a file.
pub fn lenses(source: Source<'_>) -> Vec<Lens> {
    let program = source.analysis.program();
    let sites = source.sites().iter().filter(|site| site.verdict.category.needs_overlay());
    let lenses = sites.filter_map(|site| {
        let overlay = &program[site.overlay?];
        let alternate = one_line(&program.display(overlay.arg(0)?), 60);
        let title =
            format!("Overlay: {alternate} in {}", place(source.project(), overlay.location));
        // A lens has to keep to one line.
        let span = Span::empty(site.place.location.span.start);
        Some(Lens { span, title, overlay: overlay.location })
    });
    let mut lenses: Vec<_> = lenses.collect();
    let line = |lens: &Lens| source.document().position(lens.span.start).line;
    lenses.dedup_by(|a, b| a.overlay == b.overlay && line(a) == line(b));
    lenses
}
