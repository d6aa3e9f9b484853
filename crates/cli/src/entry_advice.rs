//! Says which file to compile after a fix, when that is not the one that the compiler picks.

use anyhow::Result;
use tsp_unions_lint::FileEdit;
use tsp_unions_project::Project;

use crate::output::{argument, show};

/// A line for the summary of `fix`, or nothing if `tsp compile .` loads the overlays.
pub fn after(project: &Project, edits: &[FileEdit]) -> Result<String> {
    if edits.is_empty() {
        return Ok(String::new());
    }
    let fixed =
        project.with_texts(edits.iter().map(|edit| (edit.path.clone(), edit.new_text())))?;
    if fixed.is_compiled_by_default() {
        return Ok(String::new());
    }
    let entry = show(&fixed.file(fixed.entry).path);
    let argument = argument(&entry);
    Ok(format!(
        "Compile {entry} from now on, with `tsp compile {argument}`: given only the folder, the \
         compiler does not load the overlays.\n"
    ))
}
