//! The unions of the loaded projects that C# does not type by itself.

use rustc_hash::FxHashSet;
use tsp_unions_overlay::strategies;
use tsp_unions_project::FileId;
use tsp_unions_unions::{Category, Site};

use super::target::body;
use crate::source::{Linted, Source};
use crate::words::one_line;

const MAX_RAW: usize = 400;

/// One union of the inventory.
pub struct Entry<'a> {
    /// The file that it is written in.
    pub source: Source<'a>,
    /// The union.
    pub site: &'a Site,
    /// Its text, on one line.
    pub raw: String,
    /// Whether it has a diagnostic.
    pub reported: bool,
    /// Whether a quick fix can write an overlay for it.
    pub fixable: bool,
}

/// The unions in some files of each project, sorted by path and then by position.
pub fn inventory<'a>(projects: &[(Linted<'a>, Vec<FileId>)]) -> Vec<Entry<'a>> {
    let mut entries = Vec::new();
    for (project, files) in projects {
        let reported: FxHashSet<_> = project.diagnostics.iter().filter_map(|it| it.site).collect();
        for source in files.iter().map(|&file| project.source(file)) {
            let entry = |site: &'a Site| entry(source, site, reported.contains(&site.key));
            entries.extend(source.sites().iter().filter_map(entry));
        }
    }
    entries.sort_by_key(|entry| entry.source.path());
    entries
}

fn entry<'a>(source: Source<'a>, site: &'a Site, reported: bool) -> Option<Entry<'a>> {
    let category = &site.verdict.category;
    let is_untyped = category.needs_overlay() || matches!(category, Category::Unresolved(_));
    (is_untyped && (site.is_listed() || reported)).then(|| {
        let raw = one_line(source.document().slice(body(source, site)), MAX_RAW);
        let raw = raw.trim_start_matches("| ").to_owned();
        let fixable = reported
            && !strategies(source.analysis, site).is_empty()
            && has_place_for_overlay(source);
        Entry { source, site, raw, reported, fixable }
    })
}

/// There is no place for the overlays of a file that its folder's entry does not import, since the
/// entry would never see them.
fn has_place_for_overlay(source: Source<'_>) -> bool {
    let project = source.project();
    let paths = project.overlay_paths(source.file);
    paths.and_then(|paths| project.imports_to_reach(&paths.client)).is_ok()
}
