//! From an import's string to a file, by the compiler's rules.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::builtin;
use crate::import_target::Target;
use crate::package::Manifest;
use crate::paths::{folder_of, has_extension, in_node_modules, is_typespec, join, relative_path};
use crate::sources::Sources;

/// How many packages may name another as their main file, which can be a cycle.
const MAX_REDIRECTS: usize = 8;

/// Why an import leads nowhere, as a sentence.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Failure {
    /// Installing the project's packages may well mend it.
    NotInstalled(String),
    /// The project does not compile as it is written.
    Broken(String),
}

impl From<String> for Failure {
    fn from(reason: String) -> Self {
        Self::Broken(reason)
    }
}

/// Resolves an import written in a file of `folder`.
pub(crate) fn resolve(
    sources: &Sources,
    folder: &Path,
    specifier: &str,
) -> Result<Target, Failure> {
    let key = (folder.to_owned(), specifier.to_owned());
    if let Some(known) = sources.cache.imports.get(&key).map(|known| known.clone()) {
        return Ok(known);
    }
    let target = Resolver { sources, specifier }.resolve(folder)?;
    // A result that depends on an overridden file is not cached, since the cache outlives the override.
    if sources.overrides.is_empty() {
        sources.cache.imports.insert(key, target.clone());
    }
    Ok(target)
}

/// The files of the standard library: those of the installed compiler, or else our outline.
pub(crate) fn standard_library(sources: &Sources, folder: &Path) -> Vec<Arc<Path>> {
    let installed = package_folders(folder, builtin::COMPILER).find_map(|package| {
        let files = ["lib/intrinsics.tsp", "lib/std/main.tsp"].iter();
        files.map(|file| sources.find_file(&package.join(file)).map(Arc::from)).collect()
    });
    installed.unwrap_or_else(|| vec![builtin::standard_library().into()])
}

/// Whether a specifier is a path, and not the name of a package.
pub(crate) fn is_path(specifier: &str) -> bool {
    let first = specifier.split(['/', '\\']).next().unwrap_or_default();
    matches!(first, "." | "..")
        || specifier.starts_with(['/', '\\'])
        || Path::new(specifier).is_absolute()
}

struct Resolver<'a> {
    sources: &'a Sources,
    specifier: &'a str,
}

impl Resolver<'_> {
    fn resolve(&self, folder: &Path) -> Result<Target, Failure> {
        let specifier = self.specifier;
        if is_path(specifier) {
            let path = join(folder, specifier);
            let target = self.file_or_folder(&path, MAX_REDIRECTS);
            if in_node_modules(Path::new(&relative_path(folder, &path))) {
                return target.map(into_package).map_err(Failure::NotInstalled);
            }
            return Ok(target?);
        }
        if !specifier.starts_with('#') {
            return self.package(folder, specifier);
        }
        for folder in folder.ancestors() {
            let manifest = Manifest::read(self.sources, folder)?;
            let Some(manifest) = manifest.filter(Manifest::has_imports) else { continue };
            match manifest.import(specifier) {
                Some(file) if is_path(&file) => {
                    return Ok(self.file_or_folder(&join(folder, &file), 0)?);
                }
                Some(package) => return self.package(folder, &package),
                None => break,
            }
        }
        Err(format!("The nearest package.json does not have \"{specifier}\" among its imports.")
            .into())
    }

    fn package(&self, folder: &Path, specifier: &str) -> Result<Target, Failure> {
        let slash = specifier.match_indices('/').nth(usize::from(specifier.starts_with('@')));
        let (name, subpath) = match slash {
            Some((at, _)) => (&specifier[..at], &specifier[at + 1..]),
            None => (specifier, ""),
        };
        // The folders below the nearest one with packages all get its answer, which is cached.
        let has_packages = |folder: &&Path| {
            self.sources.is_folder(&folder.join("node_modules"))
                || !matches!(Manifest::read(self.sources, folder), Ok(None))
        };
        if let Some(above) = folder.ancestors().find(has_packages).filter(|&it| it != folder)
            && let Ok(target) = resolve(self.sources, above, specifier)
        {
            return Ok(target);
        }
        // A package may import itself by name.
        let own = folder.ancestors().find_map(|folder| {
            Some((folder, Manifest::read(self.sources, folder).ok().flatten()?))
        });
        if let Some((folder, manifest)) = own.filter(|(_, own)| own.name() == Some(name)) {
            return Ok(self.inside(folder, &manifest, name, subpath)?);
        }
        for folder in package_folders(folder, name) {
            if let Some(manifest) = Manifest::read(self.sources, &folder)? {
                return Ok(into_package(self.inside(&folder, &manifest, name, subpath)?));
            }
        }
        if let Some(outline) = builtin::path(specifier) {
            return Ok(Target::Package(outline.into()));
        }
        let is_beside = self.sources.find_file(&join(folder, specifier)).is_some();
        if is_typespec(Path::new(specifier)) && (subpath.is_empty() || is_beside) {
            return Err(Failure::Broken(format!(
                "\"{specifier}\" names a package that is not installed; a file is imported as \
                 \"./{specifier}\"."
            )));
        }
        if is_javascript(Path::new(subpath)) {
            return Ok(Target::JavaScript);
        }
        Err(Failure::NotInstalled(format!("The package \"{name}\" is not installed.")))
    }

    fn inside(
        &self,
        folder: &Path,
        manifest: &Manifest,
        name: &str,
        subpath: &str,
    ) -> Result<Target, String> {
        let file = if subpath.is_empty() {
            manifest.main().ok_or_else(|| format!("The package \"{name}\" has no main file."))?
        } else {
            let exported = manifest.export(subpath);
            exported
                .ok_or_else(|| format!("The package \"{name}\" does not export \"{subpath}\"."))?
        };
        self.file_or_folder(&join(folder, &file), MAX_REDIRECTS)
    }

    fn file_or_folder(&self, path: &Path, redirects: usize) -> Result<Target, String> {
        let specifier = self.specifier;
        if let Some(file) = self.sources.find_file(path) {
            return if is_typespec(&file) {
                Ok(Target::Local(file.into()))
            } else if is_javascript(&file) {
                Ok(Target::JavaScript)
            } else {
                Err(format!("\"{specifier}\" is neither a .tsp nor a JavaScript file."))
            };
        }
        if self.has_script(path) {
            return Ok(Target::JavaScript);
        }
        if redirects > 0
            && let Some(manifest) = Manifest::read(self.sources, path)?
        {
            let main = manifest.main().ok_or_else(|| {
                format!("The package.json in \"{specifier}\" names no main file.")
            })?;
            return self.file_or_folder(&join(path, &main), redirects - 1);
        }
        if let Some(main) = self.sources.find_file(&path.join("main.tsp")) {
            return Ok(Target::Local(main.into()));
        }
        if self.has_script(&path.join("index")) || self.awaits_build(path) {
            Ok(Target::JavaScript)
        } else if self.sources.is_folder(path) {
            Err(format!("The folder \"{specifier}\" has no main.tsp."))
        } else if is_path(specifier) {
            Err(format!("\"{specifier}\" does not exist."))
        } else {
            Err(format!("\"{specifier}\" leads to {}, which does not exist.", path.display()))
        }
    }

    /// Whether a path names a JavaScript file without its extension.
    fn has_script(&self, path: &Path) -> bool {
        [".mjs", ".js"].into_iter().any(|extension| {
            let mut file = path.as_os_str().to_owned();
            file.push(extension);
            self.sources.find_file(Path::new(&file)).is_some()
        })
    }

    /// Whether a missing JavaScript file is likely to come from a build, which nobody has to run
    /// for us: it is a package's, or its whole folder is missing, or its TypeScript is beside it.
    fn awaits_build(&self, path: &Path) -> bool {
        let has_source = |extension| self.sources.find_file(&path.with_extension(extension));
        is_javascript(path)
            && (in_node_modules(path)
                || !self.sources.is_folder(folder_of(path))
                || has_source("ts").or_else(|| has_source("mts")).is_some())
    }
}

fn package_folders<'a>(folder: &'a Path, name: &'a str) -> impl Iterator<Item = PathBuf> + 'a {
    folder.ancestors().map(move |folder| folder.join("node_modules").join(name))
}

fn into_package(target: Target) -> Target {
    match target {
        Target::Local(path) => Target::Package(path),
        other => other,
    }
}

fn is_javascript(path: &Path) -> bool {
    ["js", "mjs", "ts"].iter().any(|extension| has_extension(path, extension))
}
