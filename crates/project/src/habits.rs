//! Sends overlays to the files in which a team keeps its own, where those are not the layout's.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::sync::Arc;

use rustc_hash::FxHashSet;
use tsp_unions_syntax::ast::{Ast, DeclKind};

use crate::Config;
use crate::graph::Graph;
use crate::layout::{AREA, COMMON_AREA, Layout, Pattern};
use crate::paths::{folder_of, relative_path};
use crate::sources::Sources;

/// Changes a pattern of the layout that the config does not set and the project does not use.
pub(crate) fn follow(
    layout: &mut Layout,
    sources: &Sources,
    config: &Config,
    graph: &Graph,
    overlays: &FxHashSet<Arc<Path>>,
) {
    if config.overlay.client.is_some() {
        return;
    }
    let files = overlays.iter().filter(|path| path.starts_with(&layout.root));
    let files: Vec<_> =
        files.filter_map(|path| Some((&**path, graph.node(path)?.source.document.ast()))).collect();
    let having = |test: fn(&Ast) -> bool| -> Vec<&Path> {
        files.iter().filter(|(_, ast)| test(ast)).map(|&(path, _)| path).collect()
    };
    let is_used = |pattern: &Pattern, paths: &[&Path]| {
        paths.iter().any(|path| pattern.area_of(path).is_some())
    };
    let (augmenting, declaring) = (having(|ast| !ast.augments.is_empty()), having(declares_types));
    let base = graph.own.iter().filter(|path| !overlays.contains(*path));
    let usual = |layout: &Layout, paths: &[&Path]| {
        let areas = base.clone().filter_map(|path| layout.area(path));
        usual_pattern(&layout.root, paths, &areas.chain([COMMON_AREA.to_owned()]).collect())
    };

    let is_one_file = layout.client.fill(COMMON_AREA) == layout.models.fill(COMMON_AREA);
    let models_folder = folder_of(&layout.models.fill(COMMON_AREA)).to_owned();
    let keeps_models = config.overlay.models.is_some()
        || is_used(&layout.models, &declaring)
        || (!is_one_file && sources.is_folder(&models_folder));
    let models = (!keeps_models && !declaring.is_empty()).then(|| usual(layout, &declaring));
    let client = (!is_used(&layout.client, &augmenting) && !augmenting.is_empty())
        .then(|| usual(layout, &having(has_alternates)));
    if let Some(client) = client.flatten() {
        if is_one_file && !keeps_models {
            layout.models = client.clone();
        }
        layout.client = client;
    }
    if let Some(models) = models.flatten() {
        layout.models = models;
    }
}

/// The pattern that most of some files follow, if more than half of them do.
fn usual_pattern(root: &Path, paths: &[&Path], areas: &BTreeSet<String>) -> Option<Pattern> {
    let mut counts = BTreeMap::<String, usize>::new();
    for path in paths {
        let relative = relative_path(root, path);
        let parts = relative.split_inclusive(['/', '.']).map(|part| {
            let (name, mark) = part.split_at(part.trim_end_matches(['/', '.']).len());
            if areas.contains(name) { format!("{AREA}{mark}") } else { part.to_owned() }
        });
        *counts.entry(parts.collect()).or_default() += 1;
    }
    let (text, _) = counts.into_iter().find(|(_, count)| 2 * count > paths.len())?;
    Some(Pattern::new(root, &text))
}

fn declares_types(ast: &Ast) -> bool {
    ast.decls.values().any(|decl| {
        decl.name.is_some() && matches!(decl.kind, DeclKind::Model { .. } | DeclKind::Union { .. })
    })
}

fn has_alternates(ast: &Ast) -> bool {
    let mut names = ast.augments.iter().filter_map(|augment| augment.decorator.path.0.last());
    names.any(|segment| segment.name.text == "alternateType")
}
