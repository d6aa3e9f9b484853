//! Writes several files so that all of them change, or none.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail};
use tempfile::NamedTempFile;
use tsp_unions_lint::FileEdit;
use tsp_unions_project::{Encoding, NotWritable, Project, check_writable, normalize};

use crate::output::show;
use crate::workspace::Workspace;

/// The bytes that a file is to have.
pub struct NewFile {
    pub path: PathBuf,
    /// `None` if it is to be deleted.
    pub bytes: Option<Vec<u8>>,
}

impl NewFile {
    /// Refuses a path in the base or outside the project, and a file that has changed since it was read.
    pub fn for_edit(project: &Project, edit: &FileEdit) -> Result<Self> {
        check_writable(project, &edit.path).context("nothing was written")?;
        let saved = fs::read(&edit.path).ok().and_then(|bytes| Encoding::decode(bytes).ok());
        if saved.as_ref().map(|(text, _)| text.as_str())
            != edit.before.as_ref().map(|_| edit.old_text())
        {
            bail!("nothing was written, because {} has changed meanwhile", show(&edit.path));
        }
        let encoding = saved.map(|(_, encoding)| encoding).unwrap_or_default();
        let bytes = (!edit.is_removal).then(|| encoding.encode(&edit.new_text()));
        Ok(Self { path: edit.path.clone(), bytes })
    }

    /// A file that the user has named, which may be anywhere but in a base or a library, or over a source file.
    pub fn for_output(workspace: &Workspace, path: &Path, text: &str) -> Result<Self> {
        let (given, path) = (std::path::absolute(path)?, normalize(path));
        for project in workspace.members.iter().map(|member| member.analysis.project()) {
            match check_writable(project, &given) {
                Ok(()) | Err(NotWritable::OutsideProject(_)) => {}
                Err(reason) => return Err(reason).context("nothing was written"),
            }
            if path == project.config_path() {
                bail!("nothing was written, because {} is the configuration", show(&path));
            }
        }
        if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("tsp")) {
            bail!("nothing was written, because {} is a TypeSpec file", show(&path));
        }
        if fs::metadata(&given).is_ok_and(|metadata| !metadata.is_file()) {
            bail!("nothing was written, because {} is not a regular file", given.display());
        }
        Ok(Self { path, bytes: Some(text.into()) })
    }
}

/// All that can fail for want of space or rights is done first, beside the files. Only renames follow.
pub fn all_or_nothing(files: &[NewFile]) -> Result<()> {
    let mut folders = Vec::new();
    let staged = files
        .iter()
        .map(|file| stage(file, &mut folders).map_err(|error| failure(&file.path, &error)));
    let outcome = staged.collect::<Result<Vec<_>>>().and_then(commit);
    if outcome.is_err() {
        folders.iter().rev().for_each(|folder| _ = fs::remove_dir(folder));
    }
    outcome
}

struct Staged<'a> {
    path: &'a Path,
    /// `None` if the file is to be deleted.
    new: Option<NamedTempFile>,
    /// A copy of what is there, to go back to.
    old: Option<NamedTempFile>,
}

fn stage<'a>(file: &'a NewFile, created: &mut Vec<PathBuf>) -> io::Result<Staged<'a>> {
    let path = &*file.path;
    let folder =
        path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let missing: Vec<_> = folder
        .ancestors()
        .take_while(|folder| !folder.as_os_str().is_empty() && !folder.exists())
        .collect();
    let nearest = missing.last().map_or(Some(folder), |top| top.parent());
    // A rename would replace a read-only file, and the superuser could write to either. On Windows, a folder's flag means something else.
    let is_read_only =
        |path: &Path| fs::metadata(path).is_ok_and(|metadata| metadata.permissions().readonly());
    if is_read_only(path) {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
    }
    if cfg!(unix) && nearest.is_some_and(is_read_only) {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "its folder is read-only"));
    }
    for folder in missing.into_iter().rev() {
        fs::create_dir(folder)?;
        created.push(folder.to_owned());
    }

    let permissions = fs::metadata(path).ok().map(|metadata| metadata.permissions());
    let beside = |bytes: &[u8]| {
        // Opened as any new file is, since a temporary one would be private.
        let mut temporary = tempfile::Builder::new()
            .prefix(".tsp-unions-")
            .make_in(folder, |path| fs::File::create_new(path))?;
        temporary.as_file_mut().write_all(bytes)?;
        permissions
            .clone()
            .map_or(Ok(()), |permissions| temporary.as_file().set_permissions(permissions))?;
        temporary.as_file().sync_all().map(|()| temporary)
    };
    let old = permissions.is_some().then(|| beside(&fs::read(path)?)).transpose()?;
    Ok(Staged { path, new: file.bytes.as_deref().map(beside).transpose()?, old })
}

fn commit(staged: Vec<Staged<'_>>) -> Result<()> {
    let mut done = Vec::new();
    for Staged { path, new, old } in staged {
        if let Err(error) = put(path, new) {
            let stuck: Vec<_> = done
                .into_iter()
                .filter_map(|(path, old)| put(path, old).err().map(|_| show(path)))
                .collect();
            if stuck.is_empty() {
                return Err(failure(path, &error));
            }
            bail!(
                "cannot write {}: {error}; and {} could not be put back",
                show(path),
                stuck.join(", ")
            );
        }
        done.push((path, old));
    }
    Ok(())
}

/// Moves a staged file into its place, or with none, leaves that place empty.
fn put(path: &Path, staged: Option<NamedTempFile>) -> io::Result<()> {
    match staged {
        Some(file) => file.persist(path).map(drop).map_err(|failed| failed.error),
        None => fs::remove_file(path),
    }
}

fn failure(path: &Path, error: &io::Error) -> anyhow::Error {
    anyhow!("cannot write {}: {error}; every file is as it was", show(path))
}
