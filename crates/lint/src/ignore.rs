//! The fix that ignores a union in the config.

use std::sync::Arc;

use tsp_unions_documents::Document;
use tsp_unions_overlay::FileEdit;
use tsp_unions_project::Config;
use tsp_unions_unions::Analysis;

use crate::{Diagnostic, Fix};

/// Only the user knows the reason, and a reviewer has to see that it is missing.
const BLANK_REASON: &str = "TODO: give the reason";

impl Diagnostic {
    /// The edit of the config that ignores the union that it is on, with a blank for the reason.
    pub fn ignore_fix(&self, analysis: &Analysis) -> Option<Fix> {
        self.ignore_fix_because(analysis, "")
    }

    /// The same with a reason. An empty one leaves the blank.
    pub fn ignore_fix_because(&self, analysis: &Analysis, reason: &str) -> Option<Fix> {
        let (project, site) = (analysis.project(), &analysis[self.site?]);
        // Where an overlay has no place, a config has none either.
        project.overlay_paths(site.place.location.file).ok()?;
        let config = &project.config;
        let reason = Some(reason.trim()).filter(|it| !it.is_empty()).unwrap_or(BLANK_REASON);
        let edit = config.ignore_edit(&globset::escape(&self.subject), reason).ok()?;
        let before = config.path.as_ref().map(|_| Arc::new(Document::new(config.text.as_str())));
        let title = format!("Ignore `{}` in {}", analysis.label(site), Config::FILE_NAME);
        let edits = vec![FileEdit::new(project.config_path(), before, vec![edit])];
        let fix = Fix::new("ignore", title, edits).for_review();
        fix.spares_base(project).then_some(fix)
    }
}
