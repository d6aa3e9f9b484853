//! Choosing the SDK's folder of C#.

use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};

use tsp_unions_documents::Document;
use tsp_unions_lint::FileEdit;
use tsp_unions_project::{Project, check_writable, relative_path};
use tsp_unions_unions::{Analysis, Language};

/// A project that has no folder of C#, as it would be with one.
pub struct WithFolder {
    /// Its types and unions have the same handles as in the analysis without the folder.
    pub analysis: Arc<Analysis>,
    /// The folder, as the config will spell it.
    pub folder: String,
    /// The edit that stores it in the config.
    pub config: FileEdit,
}

impl WithFolder {
    /// With the chosen folder, or else the proposed one. An error is a sentence for the user.
    pub fn new(analysis: &Analysis, chosen: Option<&str>) -> Result<Self, String> {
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
        let analysis = analysis.memo(LastAnalysis::default).of(project);
        Ok(Self { analysis, folder, config })
    }
}

/// The analysis of a project with the folder that was last asked about. An editor asks for actions
/// whenever the cursor moves, and each time it proposes the same folder.
#[derive(Default)]
struct LastAnalysis(Mutex<Option<Arc<Analysis>>>);

impl LastAnalysis {
    /// Nobody watches a folder that is only proposed, so its files are compared each time.
    fn of(&self, project: Project) -> Arc<Analysis> {
        let mut last = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let current =
            last.take().filter(|it| it.project().csharp_folder() == project.csharp_folder());
        last.insert(current.unwrap_or_else(|| Arc::new(Analysis::new(project)))).clone()
    }
}

/// Whether a project is for a C# SDK, and does not say where that keeps its hand-written code.
pub fn lacks_folder(analysis: &Analysis) -> bool {
    analysis.language() == Language::CSharp && !analysis.project().has_csharp_folder()
}

/// Whether a path is that of a C# file.
pub fn is_csharp(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("cs"))
}
