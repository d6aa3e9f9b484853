//! The crate through its public interface, on real folders and on projects in memory.
#![allow(clippy::unwrap_used)]

mod buffers;
mod compiler_config;
mod config;
mod discovery;
mod files;
mod imports;
mod layouts;
mod selection;

use std::path::PathBuf;

use tsp_unions_project::{FileId, Loader, Origin, Project, normalize};

/// A temporary repository, whose name is awkward on purpose.
struct Folder {
    root: PathBuf,
    _guard: tempfile::TempDir,
}

impl Folder {
    fn new(files: &[(&str, &str)]) -> Self {
        let guard = tempfile::tempdir().unwrap();
        let folder = Self { root: normalize(guard.path()).join("my spécs @2 [a]"), _guard: guard };
        std::fs::create_dir_all(folder.path(".git")).unwrap();
        for (path, text) in files {
            folder.write(path, text);
        }
        folder
    }

    fn path(&self, path: &str) -> PathBuf {
        self.root.join(path)
    }

    fn write(&self, path: &str, bytes: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(path).parent().unwrap()).unwrap();
        std::fs::write(self.path(path), bytes).unwrap();
    }

    #[cfg(unix)]
    fn link(&self, path: &str, target: &str) {
        std::fs::create_dir_all(self.path(path).parent().unwrap()).unwrap();
        std::os::unix::fs::symlink(target, self.path(path)).unwrap();
    }

    fn load(&self, entry: &str) -> Project {
        Loader::new().load(&self.path(entry)).unwrap()
    }
}

fn project(files: &[(&str, &str)]) -> Project {
    Project::from_sources(files).unwrap()
}

fn id(project: &Project, path: &str) -> FileId {
    project.file_at(&project.root.join(path)).unwrap()
}

fn entry(project: &Project) -> String {
    project.relative(&project.file(project.entry).path)
}

/// The files of one origin, in load order.
fn paths(project: &Project, origin: Origin) -> Vec<String> {
    let files = project.files.iter().filter(|file| file.origin == origin);
    files.map(|file| project.relative(&file.path)).collect()
}

fn reasons(project: &Project) -> Vec<&str> {
    project.missing.iter().map(|missing| &*missing.reason).collect()
}

/// A file that only imports.
fn importing(specifiers: &[&str]) -> String {
    specifiers.iter().map(|specifier| format!("import {specifier:?};\n")).collect()
}
