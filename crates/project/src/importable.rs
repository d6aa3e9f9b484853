//! What a file could import, for an editor to suggest.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use tsp_unions_documents::Document;

use crate::builtin::{COMPILER, outlined_packages};
use crate::disk::Stat;
use crate::package::Manifest;
use crate::paths::{folder_of, has_extension, is_typespec, join};
use crate::resolve::is_path;
use crate::{FileId, Project};

/// How many bytes of the files beside another are read for their names.
const MAX_BESIDE: u64 = 256 * 1024;

/// A file or a folder that an import could name.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Importable {
    /// Its name in its folder.
    pub name: String,
    /// Whether it is a folder.
    pub is_folder: bool,
}

impl Project {
    /// Where an import in a file points, whatever is there. `None` for the name of a package.
    pub fn path_of_import(&self, importer: &Path, specifier: &str) -> Option<PathBuf> {
        is_path(specifier).then(|| join(folder_of(importer), specifier))
    }

    /// What a file could import from a folder, which is given as an import would write it.
    pub fn importable(&self, importer: FileId, folder: &str) -> Vec<Importable> {
        let importer = &*self.file(importer).path;
        let paths = self.sources.list(&join(folder_of(importer), folder)).into_iter();
        let found = paths.filter(|path| path != importer).filter_map(|path| {
            let (name, is_folder) = (path.file_name()?.to_str()?, self.sources.is_folder(&path));
            let is_source = ["tsp", "js", "mjs"].iter().any(|it| has_extension(&path, it));
            let is_hidden = name.starts_with('.') || name == "node_modules";
            ((is_folder || is_source) && !is_hidden)
                .then(|| Importable { name: name.to_owned(), is_folder })
        });
        found.collect()
    }

    /// The TypeSpec packages that are installed above a file, and those that we have outlines of.
    pub fn packages(&self, importer: FileId) -> BTreeSet<String> {
        let mut found: BTreeSet<_> = outlined_packages().map(str::to_owned).collect();
        for folder in self.file(importer).path.ancestors().skip(1) {
            let store = folder.join("node_modules");
            let packages = self.sources.list(&store).into_iter().flat_map(|path| {
                let is_scope =
                    path.file_name().is_some_and(|it| it.to_string_lossy().starts_with('@'));
                if is_scope { self.sources.list(&path) } else { vec![path] }
            });
            let is_library = |package: &PathBuf| {
                let manifest = Manifest::read(&self.sources, package).ok().flatten();
                manifest.is_some_and(|it| it.tsp_main().is_some() || it.main_export().is_some())
            };
            found.extend(packages.filter(is_library).map(|it| crate::relative_path(&store, &it)));
        }
        found.remove(COMPILER);
        found
    }

    /// The TypeSpec files in the folder of a file that are not in the project, up to a total size.
    pub fn unimported_beside(&self, file: FileId) -> Vec<(Arc<Path>, Arc<Document>)> {
        let mut room = MAX_BESIDE;
        let paths = self.sources.list(folder_of(&self.file(file).path)).into_iter();
        let others = paths.filter(|path| is_typespec(path) && self.file_at(path).is_none());
        let read = others.filter_map(|path| {
            let Ok(Stat::File { size, .. }) = self.sources.stat(&path) else { return None };
            room = room.checked_sub(size)?;
            let path = Arc::from(self.sources.normalize(&path));
            let source = self.sources.source(&path).ok()?;
            self.file_at(&path).is_none().then_some((path, source.document))
        });
        read.collect()
    }
}
