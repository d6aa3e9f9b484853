//! From a graph of files to a project: order, owners, and what the pure stages need from the disk.

use std::path::Path;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::discover::spec_entries;
use crate::graph::{Graph, Node};
use crate::layout::Layout;
use crate::overlays::Survey;
use crate::paths::{folder_of, join};
use crate::resolve::is_path;
use crate::sources::Sources;
use crate::{
    Config, ConfigError, File, FileId, LoadError, Location, MissingImport, Origin, Project,
    ReadError, Upstream, builtin,
};

pub(crate) fn assemble(sources: &Sources, graph: &Graph) -> Result<Project, LoadError> {
    let order = load_order(graph);
    let ids: FxHashMap<_, _> =
        order.iter().zip(0..).map(|((path, _), id)| (Arc::clone(path), FileId(id))).collect();
    let Some(&entry) = ids.get(&graph.entry) else {
        let reason = graph.nodes.get(&graph.entry).and_then(|node| node.as_ref().err().cloned());
        let reason = reason.unwrap_or(ReadError::NotFound);
        return Err(LoadError::Unreadable { path: graph.entry.to_path_buf(), reason });
    };
    let config = Config::nearest(sources, folder_of(&graph.entry))?;
    let layout = Layout::detect(sources, &config, graph);
    if let Some(named) = &config.entry
        && sources.find_file(&join(&layout.root, &named.value)).is_none()
    {
        let message = format!("the entry `{}` is not a file", named.value);
        return Err(ConfigError::new(&config, named.position, message).into());
    }
    let overlays = overlay_files(sources, graph, &layout);

    let (mut files, mut missing, mut awaited) = (Vec::new(), Vec::new(), Vec::new());
    for (&(path, node), file) in order.iter().zip((0..).map(FileId)) {
        let mut imports = Vec::new();
        for (import, target) in node.source.document.ast().imports.iter().zip(&node.targets) {
            let specifier = &import.path;
            let reason = match target.as_ref().map(|target| target.path()) {
                Ok(None) => continue,
                Ok(Some(target)) => match graph.nodes.get(target) {
                    Some(Err(error)) => {
                        awaited.push(target.to_path_buf());
                        format!("\"{specifier}\" {error}.")
                    }
                    _ => {
                        imports.extend(ids.get(target));
                        continue;
                    }
                },
                Err(reason) => {
                    if is_path(specifier) {
                        let wanted = sources.normalize(&join(folder_of(path), specifier));
                        awaited.extend([wanted.join("main.tsp"), wanted]);
                    }
                    reason.clone()
                }
            };
            let location = Location { file, span: import.path_span };
            missing.push(MissingImport { location, specifier: specifier.clone(), reason });
        }
        let mut seen = FxHashSet::from_iter([file]);
        imports.retain(|id| seen.insert(*id));
        let origin = if builtin::is_builtin(path) {
            Origin::Builtin
        } else if !graph.own.contains(path) {
            Origin::Library
        } else if overlays.contains(path) {
            Origin::Overlay
        } else {
            Origin::Base
        };
        let (document, encoding) = (node.source.document.clone(), node.source.encoding);
        files.push(File {
            path: path.clone(),
            document,
            origin,
            imports,
            encoding,
            upstream: None,
        });
    }

    let mut project = Project {
        root: layout.root.clone(),
        entry,
        files,
        missing,
        config: Arc::new(config),
        ids: Arc::new(ids),
        layout: Arc::new(layout),
        survey: Arc::default(),
        awaited: awaited.into(),
        sources: sources.clone(),
        generation: graph.generation,
    };
    project.survey = Arc::new(Survey::of(&project));
    read_upstream(&mut project);
    Ok(project)
}

/// The compiler's order: depth first, each file before its imports.
fn load_order(graph: &Graph) -> Vec<(&Arc<Path>, &Node)> {
    let mut order = Vec::new();
    let mut seen = FxHashSet::default();
    let mut pending: Vec<_> = graph.standard_library.iter().chain([&graph.entry]).rev().collect();
    while let Some(path) = pending.pop() {
        if let Some(node) = graph.node(path).filter(|_| seen.insert(path)) {
            order.push((path, node));
            pending.extend(node.targets.iter().rev().flatten().filter_map(|target| target.path()));
        }
    }
    order
}

fn overlay_files(sources: &Sources, graph: &Graph, layout: &Layout) -> FxHashSet<Arc<Path>> {
    let own = graph.own.iter().cloned();
    if layout.declares_base(&graph.entry).is_some() {
        return own.filter(|path| layout.declares_base(path) == Some(false)).collect();
    }
    let is_named = |path: &Path| {
        layout.names_overlay(path) || path == folder_of(&graph.entry).join("client.tsp")
    };
    let mut base_entries = vec![graph.entry.clone()];
    for folder in [folder_of(&graph.entry), &layout.root] {
        base_entries.extend(spec_entries(sources, folder).into_iter().map(Arc::from));
    }
    let base: FxHashSet<_> = base_entries
        .iter()
        .filter(|entry| graph.own.contains(*entry) && !is_named(entry))
        .flat_map(|entry| graph.local_closure(entry, |path| !is_named(path)))
        .collect();
    // With no entry to tell the base by, nothing but the overlay files is known to be ours.
    own.filter(|path| if base.is_empty() { is_named(path) } else { !base.contains(path) }).collect()
}

fn read_upstream(project: &mut Project) {
    let Some(checkout) = &project.config.upstream.checkout else { return };
    let checkout = join(&project.root, checkout);
    let spec = join(&checkout, project.config.upstream.path.as_deref().unwrap_or_default());
    let is_there = project.sources.is_folder(&spec);
    let copy = |id| match project.sources.text(&join(&checkout, &project.upstream_path(id))) {
        _ if !is_there => Upstream::NoCheckout(spec.clone()),
        Ok((text, _)) => Upstream::Text(text.into()),
        Err(ReadError::NotFound) => Upstream::Absent,
        Err(error) => Upstream::Unreadable(error),
    };
    let copies: Vec<_> =
        project.iter().map(|(id, file)| (file.origin == Origin::Base).then(|| copy(id))).collect();
    for (file, copy) in project.files.iter_mut().zip(copies) {
        file.upstream = copy;
    }
}
