//! Our outlines of the standard library and of common packages, for when they are not installed.

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use tsp_unions_documents::Document;

use crate::File;

/// The folder of the outlines' paths, which is on no disk.
const FOLDER: &str = "/<built-in>";

/// The package that holds the standard library.
pub(crate) const COMPILER: &str = "@typespec/compiler";

/// How the names of the packages with partial outlines start.
const PARTIAL: &str = "@azure-tools/typespec-azure-";

/// By import specifier.
const OUTLINES: &[(&str, &str)] = &[
    (COMPILER, include_str!("../builtin/std.tsp")),
    ("@typespec/events", include_str!("../builtin/events.tsp")),
    ("@typespec/http", include_str!("../builtin/http.tsp")),
    ("@typespec/http/streams", include_str!("../builtin/http-streams.tsp")),
    ("@typespec/http-client-csharp", include_str!("../builtin/http-client-csharp.tsp")),
    ("@typespec/json-schema", include_str!("../builtin/json-schema.tsp")),
    ("@typespec/openapi", include_str!("../builtin/openapi.tsp")),
    ("@typespec/openapi3", include_str!("../builtin/openapi3.tsp")),
    ("@typespec/rest", include_str!("../builtin/rest.tsp")),
    ("@typespec/sse", include_str!("../builtin/sse.tsp")),
    ("@typespec/streams", include_str!("../builtin/streams.tsp")),
    ("@typespec/versioning", include_str!("../builtin/versioning.tsp")),
    ("@typespec/xml", include_str!("../builtin/xml.tsp")),
    ("@azure-tools/typespec-azure-core", include_str!("../builtin/azure-core.tsp")),
    (
        "@azure-tools/typespec-azure-core/experimental",
        include_str!("../builtin/azure-core-experimental.tsp"),
    ),
    (
        "@azure-tools/typespec-azure-resource-manager",
        include_str!("../builtin/azure-resource-manager/main.tsp"),
    ),
    // These three are only the parts of our outline: the package has no such subpaths.
    (
        "@azure-tools/typespec-azure-resource-manager/common-types",
        include_str!("../builtin/azure-resource-manager/common-types.tsp"),
    ),
    (
        "@azure-tools/typespec-azure-resource-manager/legacy",
        include_str!("../builtin/azure-resource-manager/legacy.tsp"),
    ),
    (
        "@azure-tools/typespec-azure-resource-manager/operations",
        include_str!("../builtin/azure-resource-manager/operations.tsp"),
    ),
    (
        "@azure-tools/typespec-client-generator-core",
        include_str!("../builtin/client-generator-core.tsp"),
    ),
];

static PARSED: [OnceLock<Arc<Document>>; OUTLINES.len()] =
    [const { OnceLock::new() }; OUTLINES.len()];

/// The path of the outline that stands in for an import.
pub(crate) fn path(specifier: &str) -> Option<PathBuf> {
    OUTLINES.iter().any(|(name, _)| *name == specifier).then(|| path_of(specifier))
}

pub(crate) fn standard_library() -> PathBuf {
    path_of(COMPILER)
}

pub(crate) fn is_builtin(path: &Path) -> bool {
    path.starts_with(FOLDER)
}

impl File {
    /// Whether this is an outline that abridges its library. Every name and signature is in it, but
    /// a model or an operation may lack members, or give them simpler types.
    pub fn is_partial_outline(&self) -> bool {
        let specifier = index(&self.path).map(|index| OUTLINES[index].0);
        specifier.is_some_and(|specifier| specifier.starts_with(PARTIAL))
    }
}

pub(crate) fn document(path: &Path) -> Option<Arc<Document>> {
    let index = index(path)?;
    Some(PARSED[index].get_or_init(|| Arc::new(Document::new(OUTLINES[index].1))).clone())
}

/// Our outline of a package, for the names that importing it would bring.
pub fn outline(package: &str) -> Option<Arc<Document>> {
    document(&path(package)?)
}

/// The packages that a user may import, and whose [`outline`] has all their names in one file.
pub fn outlined_packages() -> impl Iterator<Item = &'static str> {
    let all = OUTLINES.iter().map(|&(specifier, _)| specifier);
    all.filter(|&specifier| specifier != COMPILER && !specifier.starts_with(PARTIAL))
}

pub(crate) fn unparsed_size(path: &Path) -> Option<u64> {
    let index = index(path)?;
    PARSED[index].get().is_none().then_some(OUTLINES[index].1.len() as u64)
}

fn path_of(specifier: &str) -> PathBuf {
    format!("{FOLDER}/{specifier}.tsp").into()
}

fn index(path: &Path) -> Option<usize> {
    let specifier = path.strip_prefix(FOLDER).ok()?.to_str()?.strip_suffix(".tsp")?;
    OUTLINES.iter().position(|(name, _)| *name == specifier)
}
