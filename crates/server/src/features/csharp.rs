//! The folder of C#: choosing it, and what it holds for an overlay.

use std::path::Path;
use std::sync::Arc;

use tsp_unions_csharp::{Cause, ChangeKind, Design, changes};
use tsp_unions_documents::Document;
use tsp_unions_lint::{FileEdit, Linter};
use tsp_unions_project::{check_writable, relative_path};
use tsp_unions_semantic::AppliedId;
use tsp_unions_unions::Analysis;

use crate::projects::Loaded;

/// A project that has no folder of C#, as it would be with one.
pub struct WithFolder {
    pub loaded: Arc<Loaded>,
    /// As the config is to spell it.
    pub folder: String,
    /// What stores it there.
    pub config: FileEdit,
}

impl WithFolder {
    /// With the chosen folder, or else the proposed one. An error is a sentence for the user.
    pub fn new(loaded: &Loaded, linter: &Linter, chosen: Option<&str>) -> Result<Self, String> {
        let before = loaded.analysis.project();
        let chosen =
            chosen.map_or_else(|| before.proposed_csharp_folder(), |it| it.trim().to_owned());
        let project = before.with_csharp_folder(Path::new(&chosen.replace('\\', "/")));
        let Some(found) = project.csharp_folder().filter(|_| !chosen.is_empty()) else {
            return Err("Name a folder.".to_owned());
        };
        let unfit = |why: String| format!("That folder will not do, because {why}.");
        if let Some((path, why)) = found.unreadable.first() {
            return Err(unfit(format!("{} {why}", project.relative(path))));
        }
        check_writable(&project, &found.path.join("Any.cs")).map_err(|it| unfit(it.to_string()))?;

        let folder = Some(relative_path(&project.root, &found.path)).filter(|it| !it.is_empty());
        let (folder, config) = (folder.unwrap_or_else(|| ".".to_owned()), &project.config);
        let edit = config.csharp_folder_edit(&folder);
        let edit =
            edit.map_err(|error| format!("The folder cannot be stored: {}.", error.message))?;
        let text = config.path.as_ref().map(|_| Arc::new(Document::unparsed(config.text.as_str())));
        let config = FileEdit::new(project.config_path(), text, vec![edit]);
        let loaded = Loaded::new(project, None, linter);
        let loaded = loaded.ok_or("The analysis failed. The server's log has the details.")?;
        Ok(Self { loaded, folder, config })
    }
}

/// A sentence on the C# of an overlay, in a project that has a folder for it. `None` if it needs
/// none, or has a serializer that a person wrote.
pub fn status(analysis: &Analysis, overlay: AppliedId) -> Option<String> {
    let (project, design) = (analysis.project(), Design::of(analysis));
    let folder = project.csharp_folder()?;
    if let Some(unserved) = design.unserved.iter().find(|it| it.cause.overlay == overlay) {
        let why = &unserved.hindrance;
        return Some(format!("Its C# is missing, and none can be written, because {why}."));
    }
    let is_own = |causes: &[Cause]| causes.iter().any(|cause| cause.overlay == overlay);
    design.files.iter().find(|file| is_own(&file.causes))?;
    let mut pending = changes(folder, &design);
    // The files that all serializers share have no cause.
    pending.retain(|it| {
        it.kind != ChangeKind::Unneeded && (it.causes.is_empty() || is_own(&it.causes))
    });
    let Some(first) = pending.first() else {
        return Some(format!("Its C# is up to date, in `{}`.", project.relative(&folder.path)));
    };
    let file = project.relative(&first.path);
    Some(match (first.kind, &first.edit) {
        (ChangeKind::Missing, _) => {
            format!("Its C# is missing: `{file}`. A quick fix on the overlay writes it.")
        }
        (_, Some(_)) => {
            format!("Its C# is out of date: `{file}`. A quick fix on the overlay refreshes it.")
        }
        (_, None) => format!(
            "Its C# is out of date: `{file}`, which has been edited and is not overwritten."
        ),
    })
}

pub fn is_csharp(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("cs"))
}
