//! Formatting a whole document.

use std::path::Path;

use tsp_unions_documents::Document;
use tsp_unions_format::{Error, Options, format};
use tsp_unions_project::{LooseFile, PrettierConfig};
use tsp_unions_syntax::Span;

/// The one edit that formats a document.
pub struct Replacement {
    /// The old text.
    pub span: Span,
    /// The new text.
    pub text: String,
}

/// Where a document is saved.
pub struct Place<'a> {
    /// The path with its symbolic links unresolved, since a link may put it in the base spec.
    pub path: &'a Path,
    /// The folder that the editor has open.
    pub workspace: &'a Path,
}

/// `None` if the document is formatted already, has a syntax error, or is in the base spec.
/// As in the official server, the editor's options count only where there is no Prettier config.
pub fn formatting(
    document: &Document,
    place: Option<Place>,
    mut options: Options,
) -> Result<Option<Replacement>, String> {
    if let Some(Place { path, workspace }) = place {
        let file = LooseFile::at(path, workspace).map_err(|error| error.to_string())?;
        if file.is_base {
            tracing::info!("{} is part of the base spec, so it is not formatted", path.display());
            return Ok(None);
        }
        let folder = file.path.parent().unwrap_or(workspace);
        if let Some(config) = PrettierConfig::nearest(folder).map_err(|error| error.to_string())? {
            let set = config.settings(&file.path);
            options = Options::new(set.print_width, set.tab_width, set.use_tabs);
        }
    }
    match format(document.text(), options) {
        Ok(new) => Ok(changed_lines(document.text(), &new)),
        // Its squiggle says so, and an error on every save would only be in the way.
        Err(Error::Syntax(_)) => Ok(None),
        Err(error) => Err(error.to_string()),
    }
}

/// From the first line that differs to the last.
fn changed_lines(old: &str, new: &str) -> Option<Replacement> {
    fn shared<'a>(pairs: impl Iterator<Item = (&'a str, &'a str)>) -> usize {
        pairs.take_while(|(old, new)| old == new).map(|(line, _)| line.len()).sum()
    }
    let start = shared(old.split_inclusive('\n').zip(new.split_inclusive('\n')));
    let [old_rest, new_rest] = [old, new].map(|text| text[start..].split_inclusive('\n').rev());
    let kept = shared(old_rest.zip(new_rest));
    let span = Span::new(start as u32, (old.len() - kept) as u32);
    (old != new).then(|| Replacement { span, text: new[start..new.len() - kept].to_owned() })
}
