//! Files taken one by one, for work that needs no project and should not wait for one.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::disk::{RealDisk, Stat};
use crate::layout::BaseFolder;
use crate::paths::{absolute, clean, folder_of, is_typespec};
use crate::select::files_under;
use crate::sources::Sources;
use crate::{Config, Encoding, LoadError, ReadError};

/// The TypeSpec files that some paths stand for. None is parsed, so no import is followed.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct LooseFiles {
    /// Each file once, in the order of the paths.
    pub files: Vec<LooseFile>,
    /// The folders and links among them that cannot be read.
    pub problems: Vec<LoadError>,
}

/// One of some [`LooseFiles`].
#[derive(Debug)]
#[non_exhaustive]
pub struct LooseFile {
    /// Absolute and normalised.
    pub path: PathBuf,
    /// Whether a config or the `base/` layout says that it belongs to a base spec.
    pub is_base: bool,
}

impl LooseFiles {
    /// A folder stands for every `.tsp` under it, except in `node_modules` and what git ignores. A
    /// file stands for itself alone.
    ///
    /// A config may name a base spec that lies elsewhere, so those of `working_folder` count too.
    pub fn find(paths: &[impl AsRef<Path>], working_folder: &Path) -> Result<Self, LoadError> {
        let sources = sources();
        let (mut written, mut problems) = (Vec::new(), Vec::new());
        for path in paths.iter().map(AsRef::as_ref) {
            match sources.stat(path) {
                Err(reason) => return Err(LoadError::Unreadable { path: path.into(), reason }),
                Ok(Stat::Folder) => {
                    let files = files_under(path, &mut problems);
                    if files.is_empty() {
                        return Err(problems.pop().unwrap_or(LoadError::NoSources(path.into())));
                    }
                    written.extend(files);
                }
                Ok(_) if is_typespec(path) => written.push(path.to_owned()),
                Ok(_) => return Err(LoadError::NotTypeSpec(path.into())),
            }
        }
        Ok(Self { files: with_owners(&sources, &written, working_folder)?, problems })
    }
}

impl LooseFile {
    /// The file at a path, which need not exist. `working_folder` is as for [`LooseFiles::find`].
    pub fn at(path: &Path, working_folder: &Path) -> Result<Self, LoadError> {
        let found = with_owners(&sources(), &[path.to_owned()], working_folder)?.pop();
        found.ok_or_else(|| LoadError::NotTypeSpec(path.into()))
    }

    /// Its text as it is saved, without a byte order mark.
    pub fn read(&self) -> Result<(String, Encoding), ReadError> {
        sources().text(&self.path)
    }
}

pub(crate) fn sources() -> Sources {
    Sources::new(Arc::new(RealDisk), None)
}

fn with_owners(
    sources: &Sources,
    paths: &[PathBuf],
    working_folder: &Path,
) -> Result<Vec<LooseFile>, LoadError> {
    let mut bases = Bases { sources, seen: FxHashSet::default(), found: Vec::new() };
    bases.look_above(&sources.normalize(working_folder))?;
    let (mut files, mut seen) = (Vec::new(), FxHashSet::default());
    for path in paths {
        let real = sources.normalize(path);
        // `base/` may be a link, and then nothing above its real folder shows that it is a base spec.
        bases.look_above(folder_of(&clean(&absolute(path))))?;
        bases.look_above(folder_of(&real))?;
        if seen.insert(real.clone()) {
            files.push(real);
        }
    }
    let is_base = |path: &Path| bases.found.iter().any(|base| base.holds(path));
    Ok(files.into_iter().map(|path| LooseFile { is_base: is_base(&path), path }).collect())
}

/// The base specs that are declared in the folders above some files.
struct Bases<'a> {
    sources: &'a Sources,
    seen: FxHashSet<PathBuf>,
    found: Vec<BaseFolder>,
}

impl Bases<'_> {
    fn look_above(&mut self, start: &Path) -> Result<(), LoadError> {
        let sources = self.sources;
        if self.seen.contains(start) {
            return Ok(());
        }
        for folder in sources.up_to_repository(start) {
            if !self.seen.insert(folder.to_owned()) {
                break;
            }
            if let Some(config) = Config::in_folder(sources, folder)? {
                self.found.extend(BaseFolder::configured(sources, &config, folder));
            }
            let has = |name| sources.is_folder(&folder.join(name));
            let is_split = has("base") && (has("client") || has("base/typespec"));
            if is_split && Config::nearest(sources, folder)?.base.is_empty() {
                self.found.push(BaseFolder::under(sources, folder));
            }
        }
        Ok(())
    }
}
