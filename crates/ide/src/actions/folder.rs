//! Choosing the SDK's folder of C#.

use std::path::Path;
use std::sync::Arc;

use tsp_unions_documents::Document;
use tsp_unions_lint::{Diagnostic, FileEdit, Linter};
use tsp_unions_project::{check_writable, relative_path};
use tsp_unions_unions::Analysis;

/// A project that has no folder of C#, as it would be with one.
pub struct WithFolder {
    pub analysis: Analysis,
    pub diagnostics: Vec<Diagnostic>,
    /// The folder, as the config will spell it.
    pub folder: String,
    /// The edit that stores it in the config.
    pub config: FileEdit,
}

impl WithFolder {
    /// With the chosen folder, or else the proposed one. An error is a sentence for the user.
    pub fn new(analysis: &Analysis, linter: &Linter, chosen: Option<&str>) -> Result<Self, String> {
        let before = analysis.project();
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
        let analysis = Analysis::new(project);
        let diagnostics = linter.run(&analysis).unwrap_or_default();
        Ok(Self { analysis, diagnostics, folder, config })
    }
}

/// Whether a path is that of a C# file.
pub fn is_csharp(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("cs"))
}
