//! Which overlay files can be written to, and which namespace a new type gets in them.

use std::cell::RefCell;
use std::path::{Path, PathBuf};

use smol_str::SmolStr;
use tsp_unions_project::{OverlayPaths, Project};
use tsp_unions_semantic::{Found, Lookup, NameKind, NamespaceId, Program, Symbol, Symbols};
use tsp_unions_syntax::ast::Ast;
use tsp_unions_unions::Analysis;

use crate::Refusal;
use crate::house::House;
use crate::speller::Speller;

/// Where new types and statements go.
#[derive(Clone)]
pub(crate) struct Home {
    pub paths: OverlayPaths,
    pub namespace: NamespaceId,
    /// Whether new types belong beside an existing one, whatever namespace the team usually takes.
    pub is_beside_existing: bool,
}

/// Why an overlay file cannot be written to.
pub(crate) enum Unfit {
    /// The project does not import it, and importing it would declare this name twice.
    Redeclares(PathBuf, String),
    Other(Refusal),
}

impl Unfit {
    pub fn refusal(self, project: &Project) -> Refusal {
        match self {
            Self::Redeclares(path, name) => Refusal::Retired(project.relative(&path), name),
            Self::Other(refusal) => refusal,
        }
    }
}

/// Checks that an overlay file has no syntax error and can be imported. Gives the names that it
/// declares, and those of the files that would have to import it.
pub(crate) fn check_file<'a>(program: &'a Program, path: &Path) -> Result<Vec<&'a str>, Unfit> {
    let (project, mut names) = (program.project(), Vec::new());
    let importers = project.imports_to_reach(path).map_err(|error| Unfit::Other(error.into()))?;
    for path in importers.iter().map(|import| &*import.importer).chain([path]) {
        let Some(ast) = project.overlay_document(path).map(|document| document.ast()) else {
            continue;
        };
        if !ast.errors.is_empty() {
            return Err(Unfit::Other(Refusal::SyntaxError(project.relative(path))));
        }
        if project.file_at(path).is_none()
            && let Some(name) = redeclared(program, ast)
        {
            return Err(Unfit::Redeclares(path.to_owned(), name.to_owned()));
        }
        names.extend(ast.decls.values().filter_map(|decl| Some(decl.name.as_ref()?.text.as_str())));
    }
    Ok(names)
}

/// The namespace of a new type: the part that exists, and the names of the namespaces inside that
/// which have to be declared. It changes the file for types if only the other file can hold them.
pub(crate) fn choose_namespace(
    analysis: &Analysis,
    house: &House,
    home: &mut Home,
) -> Result<(NamespaceId, Vec<SmolStr>), Refusal> {
    let (project, paths) = (analysis.project(), &mut home.paths);
    if let Some(path) = house.namespace.as_ref().filter(|_| !home.is_beside_existing) {
        let (namespace, rest) = existing_part(analysis.program(), path)?;
        let mut files = [paths.models.clone(), paths.client.clone()].into_iter();
        if let Some(file) = files.find(|file| namespace_in(analysis, file, namespace) == namespace)
        {
            paths.models = file;
            return Ok((namespace, rest.to_vec()));
        }
        if project.config.overlay.namespace.is_some() {
            return Err(Refusal::OtherNamespace(project.relative(&paths.models), path.join(".")));
        }
    }
    Ok((namespace_in(analysis, &paths.models, home.namespace), Vec::new()))
}

/// The innermost namespace of a path that the program has, and the rest of the path.
fn existing_part<'p>(
    program: &Program,
    path: &'p [SmolStr],
) -> Result<(NamespaceId, &'p [SmolStr]), Refusal> {
    let (mut namespace, mut rest) = (Symbols::GLOBAL, path);
    while let [first, others @ ..] = rest {
        match program.symbols().member(namespace, first, NameKind::Plain) {
            Found::One(Symbol::Namespace(inner)) => (namespace, rest) = (inner, others),
            Found::Nothing => break,
            _ => return Err(Refusal::NameTaken(first.to_string())),
        }
    }
    Ok((namespace, rest))
}

/// Where a type that belongs in a namespace ends up in a file: no block can leave the file's own namespace.
fn namespace_in(analysis: &Analysis, path: &Path, wanted: NamespaceId) -> NamespaceId {
    let (program, mentions) = (analysis.program(), RefCell::default());
    let own = Speller::at_end(
        program,
        &[],
        analysis.project().overlay_document(path).map(|document| document.ast()),
        &mentions,
    )
    .namespace();
    if own == Symbols::GLOBAL || program.symbols().ancestors(wanted).any(|id| id == own) {
        wanted
    } else {
        own
    }
}

/// A name that both the program and a file outside it declare.
fn redeclared<'a>(program: &Program, ast: &'a Ast) -> Option<&'a str> {
    ast.scopes.iter().find_map(|(id, scope)| {
        let mut outward: Vec<_> = std::iter::successors(Some(id), |&id| ast[id].parent).collect();
        outward.reverse();
        let namespace = outward.iter().flat_map(|&id| &ast[id].path).map(|name| name.text.as_str());
        let mut names =
            scope.decls.iter().filter_map(|&decl| Some(ast[decl].name.as_ref()?.text.as_str()));
        names.find(|&name| {
            let path = ["global"].into_iter().chain(namespace.clone()).chain([name]);
            program.symbols().find_path(&Lookup::default(), path, NameKind::Plain) != Found::Nothing
        })
    })
}
