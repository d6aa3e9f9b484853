//! Whether the SDK's folder has the C# that an overlay needs.

use tsp_unions_csharp::{Cause, ChangeKind, Design, changes};
use tsp_unions_semantic::AppliedId;
use tsp_unions_unions::Analysis;

/// A sentence on the C# of an overlay, in a project that has a folder for it. `None` if it needs
/// none, or has a serializer that a person wrote.
pub fn csharp_status(analysis: &Analysis, overlay: AppliedId) -> Option<String> {
    let (project, design) = (analysis.project(), Design::cached(analysis));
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
