//! From a graph of files to a project: order, owners, and what the pure stages need from the disk.

use std::path::Path;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::entries::spec_entries;
use crate::graph::{Graph, Node};
use crate::import_target::Target;
use crate::layout::Layout;
use crate::missing::{Missing, Resolved};
use crate::overlays::Survey;
use crate::paths::{folder_of, join};
use crate::sources::Sources;
use crate::{
    Config, ConfigError, File, FileId, LoadError, Location, Origin, Project, ReadError, Upstream,
    builtin,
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
    let mut layout = Layout::detect(sources, &config, graph);
    if let Some(named) = &config.entry
        && sources.find_file(&join(&layout.root, &named.value)).is_none()
    {
        let message = format!("the entry `{}` is not a file", named.value);
        return Err(ConfigError::new(&config, named.position, message).into());
    }
    let overlays = overlay_files(sources, graph, &layout);
    crate::habits::follow(&mut layout, sources, &config, graph, &overlays);

    let (mut files, mut missing) = (Vec::new(), Missing::default());
    for (&(path, node), file) in order.iter().zip((0..).map(FileId)) {
        let mut imports = Vec::new();
        for (import, target) in node.source.document.ast().imports.iter().zip(&node.targets) {
            let resolved = Resolved { folder: folder_of(path), specifier: &import.path, target };
            missing.check(sources, graph, &resolved, Location { file, span: import.path_span });
            imports.extend(target.iter().filter_map(|target| ids.get(target.path()?)));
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
    missing.check_config(sources, graph, entry);

    let area = |file: &File| file.origin.is_project().then(|| layout.area(&file.path))?;
    let mut project = Project {
        areas: files.iter().map(area).collect(),
        root: layout.root.clone(),
        entry,
        files,
        missing: missing.imports,
        config: Arc::new(config),
        ids: Arc::new(ids),
        layout: Arc::new(layout),
        survey: Arc::default(),
        wanted_paths: missing.wanted_paths.into(),
        uninstalled: missing.uninstalled.into(),
        absent: missing.absent.into(),
        has_custom_javascript: has_custom_javascript(graph, &order),
        compiler_config: graph.compiler_config.clone(),
        csharp: Arc::default(),
        sources: sources.clone(),
        generation: graph.generation,
    };
    project.survey = Arc::new(Survey::of(&project));
    read_upstream(&mut project);
    Ok(project)
}

/// The official packages declare each of their decorators in TypeSpec as well.
fn has_custom_javascript(graph: &Graph, files: &[(&Arc<Path>, &Node)]) -> bool {
    let is_official =
        |name: &str| name.starts_with("@typespec") || name.starts_with("@azure-tools");
    let is_custom = |(specifier, target): (&String, &Result<Target, _>)| {
        *target == Ok(Target::JavaScript) && !is_official(specifier)
    };
    let imports_custom = |&(path, node): &(&Arc<Path>, &Node)| {
        let specifiers = node.source.document.ast().imports.iter().map(|import| &import.path);
        let mut folders = path.iter().filter_map(|folder| folder.to_str()).rev();
        let scope = folders.find(|folder| folder.starts_with('@') || *folder == "node_modules");
        specifiers.zip(&node.targets).any(is_custom)
            && (graph.own.contains(path) || !scope.is_some_and(is_official))
    };
    graph.compiler_config.imports.iter().zip(&graph.configured).any(is_custom)
        || files.iter().any(imports_custom)
}

/// The compiler's order: depth first, each file before its imports.
fn load_order(graph: &Graph) -> Vec<(&Arc<Path>, &Node)> {
    let mut order = Vec::new();
    let mut seen = FxHashSet::default();
    let configured = graph.configured.iter().flatten().filter_map(Target::path);
    let roots = graph.standard_library.iter().chain([&graph.entry]).chain(configured);
    let mut pending: Vec<_> = roots.rev().collect();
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
    base_entries.retain(|entry| graph.own.contains(entry) && !is_named(entry));
    if !base_entries.is_empty() {
        // The owner of the files that `tspconfig.yaml` imports is not known, so they are not written to.
        base_entries.extend(graph.configured_files().filter(|path| !is_named(path)).cloned());
    }
    let base = graph.local_closure(&base_entries, |path| !is_named(path));
    // If the base spec has no entry of its own, only the overlay files are known to be the SDK team's.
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
