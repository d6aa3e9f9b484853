//! Says which file to compile after a fix, when that is not the one that the compiler picks.

use anyhow::{Result, bail};
use tsp_unions_lint::FileEdit;
use tsp_unions_project::Project;

use crate::output::{argument, show};

/// A line for the summary of `fix`, or nothing if `tsp compile .` loads the overlays.
///
/// Fails if an import would break. Those of `tspconfig.yaml` start from the entry, and so can when that moves.
pub fn after(project: &Project, edits: &[FileEdit]) -> Result<String> {
    if edits.is_empty() {
        return Ok(String::new());
    }
    let fixed =
        project.with_texts(edits.iter().map(|edit| (edit.path.clone(), edit.new_text())))?;
    let entry = show(&fixed.file(fixed.entry).path);
    let was_missing = |specifier: &str| project.missing.iter().any(|it| it.specifier == specifier);
    let mut missing = fixed.missing.iter().filter(|import| import.location.span.is_empty());
    if let Some(import) =
        missing.find(|it| !fixed.is_uninstalled(it) && !was_missing(&it.specifier))
    {
        bail!(
            "nothing was written, because {entry} would become the entry, and from there {} \
             Import it from {entry} instead.",
            import.reason
        );
    }
    if fixed.is_compiled_by_default() {
        return Ok(String::new());
    }
    let argument = argument(&entry);
    Ok(format!(
        "Compile {entry} from now on, with `tsp compile {argument}`: given only the folder, the \
         compiler does not load the overlays.\n"
    ))
}
