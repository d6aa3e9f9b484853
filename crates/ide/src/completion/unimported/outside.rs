//! What is declared in the files and packages that the project does not import.

use std::path::Path;

use rustc_hash::FxHashSet;
use smol_str::SmolStr;
use tsp_unions_overlay::file_to_import;
use tsp_unions_project::{outline, outlined_packages};
use tsp_unions_semantic::{Found, Lookup};
use tsp_unions_syntax::ast::{Ast, ModifierKind, Scope};

use super::is_private;
use crate::Kind;
use crate::completion::Request;

/// One namespace statement of such a file, or its top level.
pub struct Outside {
    /// What to import for it.
    pub specifier: String,
    pub path: Vec<SmolStr>,
    pub names: Vec<(SmolStr, Kind)>,
    pub is_the_users: bool,
}

/// Looks in the projects around the file, in the files beside it, and in our outlines of packages.
pub fn namespaces(request: &Request<'_>) -> Vec<Outside> {
    let (project, file) = (request.program().project(), request.context.file());
    let here = &*project.file(file).path;
    let (mut found, mut seen) = (Vec::new(), FxHashSet::<&Path>::default());
    for other in request.surroundings.projects.iter().filter(|it| here.starts_with(&it.root)) {
        for (id, source) in other.iter().filter(|(_, source)| source.origin.is_project()) {
            if project.file_at(&source.path).is_none() && seen.insert(&source.path) {
                let imported = &other.file(file_to_import(other, id)).path;
                let specifier = project.import_specifier(here, imported);
                add(request, source.document.ast(), &specifier, true, &mut found);
            }
        }
    }
    for (path, document) in project.unimported_beside(file) {
        if !seen.contains(&*path) {
            add(request, document.ast(), &project.import_specifier(here, &path), true, &mut found);
        }
    }
    for package in outlined_packages().filter(|package| !project.imports_package(package)) {
        if let Some(document) = outline(package) {
            add(request, document.ast(), package, false, &mut found);
        }
    }
    found
}

fn add(
    request: &Request<'_>,
    ast: &Ast,
    specifier: &str,
    is_the_users: bool,
    found: &mut Vec<Outside>,
) {
    let symbols = request.program().symbols();
    let mut statements = Vec::new();
    for scope in ast.scopes.values().filter(|scope| !scope.decls.is_empty()) {
        let path = path_of(ast, scope);
        let mut names = Vec::new();
        for decl in scope.decls.iter().map(|&decl| &ast[decl]) {
            let (Some(name), kind) = (&decl.name, Kind::of_declaration(&decl.kind)) else {
                continue;
            };
            // Importing a file that declares something again would break the project.
            let full =
                ["global"].into_iter().chain(path.iter().chain([&name.text]).map(|it| &**it));
            if symbols.find_path(&Lookup::default(), full, kind.name_kind()) != Found::Nothing {
                return;
            }
            let is_internal =
                ast.modifiers_of(name.span).iter().any(|it| it.kind == ModifierKind::Internal);
            if is_the_users || !is_internal && !path.iter().any(|it| is_private(it)) {
                names.push((name.text.clone(), kind));
            }
        }
        statements.push(Outside { specifier: specifier.to_owned(), path, names, is_the_users });
    }
    found.append(&mut statements);
}

fn path_of(ast: &Ast, scope: &Scope) -> Vec<SmolStr> {
    let around: Vec<_> = std::iter::successors(Some(scope), |it| Some(&ast[it.parent?])).collect();
    around.iter().rev().flat_map(|scope| &scope.path).map(|name| name.text.clone()).collect()
}
