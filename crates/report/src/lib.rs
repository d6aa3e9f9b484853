//! The changeset for a spec: the Markdown report, issue drafts for upstream, and C# designs.
//! Pure: it returns text, and neither writes a file nor sends anything anywhere.

mod changeset;
mod csharp;
mod issue;
mod markdown;

pub use changeset::{Changeset, Options, Source, markdown_report};
pub use csharp::{CSharpFile, csharp_design, has_csharp_design};
pub use issue::{IssueDraft, has_issue_draft, issue_draft};
