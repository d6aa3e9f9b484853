//! The unions of the loaded projects that C# does not type by itself.

use rustc_hash::FxHashSet;
use tsp_unions_overlay::strategies;
use tsp_unions_unions::{Category, Site};

use super::one_line;
use super::target::body;
use crate::projects::{Projects, Source};

const MAX_RAW: usize = 400;

pub struct Entry<'a> {
    pub source: Source<'a>,
    pub site: &'a Site,
    pub raw: String,
    pub reported: bool,
    pub fixable: bool,
}

/// By path, and then by position.
pub fn inventory(projects: &Projects) -> Vec<Entry<'_>> {
    let mut entries = Vec::new();
    for loaded in projects.iter() {
        let reported: FxHashSet<_> = loaded.diagnostics.iter().filter_map(|it| it.site).collect();
        for source in projects.sources(loaded) {
            for site in source.sites() {
                let (category, reported) = (&site.verdict.category, reported.contains(&site.key));
                let is_untyped =
                    category.needs_overlay() || matches!(category, Category::Unresolved(_));
                if is_untyped && (site.is_listed() || reported) {
                    let raw = one_line(source.document().slice(body(source, site)), MAX_RAW);
                    let raw = raw.trim_start_matches("| ").to_owned();
                    let fixable = reported
                        && !strategies(source.analysis(), site).is_empty()
                        && has_place_for_overlay(source);
                    entries.push(Entry { source, site, raw, reported, fixable });
                }
            }
        }
    }
    entries.sort_by_key(|entry| entry.source.path());
    entries
}

/// A file that its folder's entry leaves out has none, although the overlay's path is known.
fn has_place_for_overlay(source: Source<'_>) -> bool {
    let project = source.project();
    let paths = project.overlay_paths(source.file);
    paths.and_then(|paths| project.imports_to_reach(&paths.client)).is_ok()
}
