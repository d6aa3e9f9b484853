//! `check`: the diagnostics, in one of several formats.

mod json;
mod text;

use anyhow::Result;
use tsp_unions_lint::Diagnostic;
use tsp_unions_unions::Analysis;

use crate::output::{self, Status};
use crate::workspace::{Paths, Workspace};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    paths: Paths,
    /// How to write the diagnostics.
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// Source excerpts and a summary.
    Text,
    /// An array of objects.
    Json,
}

/// A diagnostic, and the analysis that it came from.
#[derive(Clone, Copy)]
struct Finding<'a> {
    diagnostic: &'a Diagnostic,
    analysis: &'a Analysis,
}

pub fn run(arguments: &Arguments) -> Result<Status> {
    let workspace = Workspace::load(&arguments.paths)?;
    let members = workspace.members.iter();
    let findings = members.flat_map(|member| {
        member
            .diagnostics
            .iter()
            .map(|diagnostic| Finding { diagnostic, analysis: &member.analysis })
    });
    let mut findings: Vec<_> = findings.collect();
    findings.sort_by_key(|finding| &finding.diagnostic.path);

    match arguments.format {
        Format::Text => output::print(&text::render(&findings, workspace.file_count()))?,
        Format::Json => output::print_json(&json::entries(&findings))?,
    }
    let has_failure = findings.iter().any(|finding| finding.diagnostic.is_failure());
    Ok(workspace.status.max(if has_failure { Status::Found } else { Status::Clean }))
}
