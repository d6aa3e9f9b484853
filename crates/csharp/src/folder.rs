//! Compares a design with the folder of custom C#.

use std::path::{Path, PathBuf};

use tsp_unions_overlay::FileEdit;
use tsp_unions_project::{CSharpFolder, CSharpSource};

use crate::header::Header;
use crate::{Cause, Design, File};

/// A file that is not as a design wants it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Change {
    /// Where it is, or is to go.
    pub path: PathBuf,
    /// What is wrong with it.
    pub kind: ChangeKind,
    /// What mends it, unless a person has edited it.
    pub edit: Option<FileEdit>,
    /// The overlays that need it.
    pub causes: Vec<Cause>,
}

/// What is wrong with a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ChangeKind {
    /// It is not there.
    Missing,
    /// We would write it differently now.
    Outdated,
    /// No overlay needs it any more, and it may not even build.
    Unneeded,
}

/// What has to change in a folder. A file that a person has written or edited gets no edit.
pub fn changes(folder: &CSharpFolder, design: &Design) -> Vec<Change> {
    let is_for_us = |header: &Header<'_>| header.service.is_none_or(|it| it == design.service);
    let mut ours: Vec<_> = folder
        .files
        .iter()
        .filter_map(|file| Some((file, Header::of(&file.text).filter(is_for_us)?)))
        .collect();
    let mut changes = Vec::new();
    for wanted in &design.files {
        let found = ours.iter().position(|(file, _)| is_version_of(&file.path, &wanted.name));
        let Some((file, header)) = found.map(|index| ours.swap_remove(index)) else {
            changes.extend(missing(folder, wanted));
            continue;
        };
        if Header::of(&wanted.text).is_some_and(|it| it.checksum != header.checksum) {
            let edit = (!header.is_edited)
                .then(|| FileEdit::whole(file.path.clone(), Some(&file.text), &wanted.text));
            changes.push(Change {
                path: file.path.clone(),
                kind: ChangeKind::Outdated,
                edit,
                causes: wanted.causes.clone(),
            });
        }
    }
    // The shared files build by themselves, and an edited file may still use them.
    ours.retain(|(_, header)| header.service.is_some() && !header.is_edited);
    ours.sort_by_key(|(file, _)| &file.path);
    changes.extend(ours.into_iter().map(|(file, _)| Change {
        path: file.path.clone(),
        kind: ChangeKind::Unneeded,
        edit: Some(FileEdit::removal(file.path.clone(), &file.text)),
        causes: Vec::new(),
    }));
    changes
}

fn missing(folder: &CSharpFolder, wanted: &File) -> Option<Change> {
    // A shared file that has lost its first line is the team's now, and still serves.
    let stem = wanted.name.split('.').next().unwrap_or_default();
    let declares_it = |file: &CSharpSource| {
        file.text.contains("namespace TspUnions") && file.text.contains(&format!(" class {stem}"))
    };
    if wanted.causes.is_empty() && folder.files.iter().any(declares_it) {
        return None;
    }
    let is_free = |path: &PathBuf| {
        let mut taken = folder
            .files
            .iter()
            .map(|file| &file.path)
            .chain(folder.unreadable.iter().map(|(path, _)| path));
        !taken.any(|other| other.as_os_str().eq_ignore_ascii_case(path))
    };
    let numbered = (2..).map(|number| format!("{stem}.Union{number}.cs"));
    // An editor creates a file empty, and saves its text later.
    let blank = |path: &PathBuf| {
        let file = folder.files.iter().find(|file| file.path == *path)?;
        Some(&*file.text).filter(|text| text.trim().is_empty())
    };
    let path = [wanted.name.clone()]
        .into_iter()
        .chain(numbered)
        .map(|name| folder.path.join(name))
        .find(|path| is_free(path) || blank(path).is_some())?;
    let edit = Some(FileEdit::whole(path.clone(), blank(&path), &wanted.text));
    Some(Change { path, kind: ChangeKind::Missing, edit, causes: wanted.causes.clone() })
}

/// Whether a file has a name that we give one, wherever it has been moved to.
fn is_version_of(path: &Path, name: &str) -> bool {
    let stem = path.file_stem().and_then(|stem| stem.to_str()).unwrap_or_default();
    name.strip_suffix(".cs") == Some(stem.trim_end_matches(|c: char| c.is_ascii_digit()))
}
