//! `check`: the diagnostics, in one of several formats.

mod advice;
mod baseline;
mod github;
mod json;
mod sarif;
mod text;

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use tsp_unions_lint::Diagnostic;
use tsp_unions_unions::Analysis;

use crate::output::{self, Status, count};
use crate::workspace::{Paths, Workspace};
use crate::write::{self, NewFile};
use baseline::Baseline;

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    paths: Paths,
    /// How to write the diagnostics.
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    /// Also report the errors and warnings of the TypeSpec compiler.
    #[arg(long)]
    compiler_errors: bool,
    /// Report only what this baseline does not list.
    #[arg(long, value_name = "FILE")]
    baseline: Option<PathBuf>,
    /// Record what is found now as a baseline, and report only what cannot be recorded.
    #[arg(long, value_name = "FILE", conflicts_with = "baseline")]
    write_baseline: Option<PathBuf>,
    /// Print no summary, and as text only the warnings and errors, each on one line.
    #[arg(long, short)]
    quiet: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// Source excerpts and a summary.
    Text,
    /// An array of objects.
    Json,
    /// SARIF 2.1.0, for code scanning.
    Sarif,
    /// Annotations for GitHub Actions.
    Github,
}

/// A diagnostic, and the analysis that it came from.
#[derive(Clone, Copy)]
struct Finding<'a> {
    diagnostic: &'a Diagnostic,
    analysis: &'a Analysis,
}

pub fn run(arguments: &Arguments) -> Result<Status> {
    let baseline = arguments.baseline.as_deref().map(Baseline::read).transpose()?;
    let workspace = match arguments.compiler_errors {
        true => Workspace::load_with_compiler_errors(&arguments.paths)?,
        false => Workspace::load(&arguments.paths)?,
    };
    let members = workspace.members.iter();
    let findings = members.flat_map(|member| {
        member
            .diagnostics
            .iter()
            .map(|diagnostic| Finding { diagnostic, analysis: &member.analysis })
    });
    let mut findings: Vec<_> = findings.collect();
    findings.sort_by_key(|finding| (&finding.diagnostic.path, finding.diagnostic.span));
    if workspace.members.len() > 1 {
        drop_repeats(&mut findings);
    }
    let note = match (baseline, &arguments.write_baseline) {
        (Some(baseline), _) => hide_known(&baseline, &mut findings),
        (None, Some(path)) => record(&workspace, path, &mut findings)?,
        (None, None) => String::new(),
    };

    let summary = || {
        text::totals(&findings, workspace.file_count())
            + &advice::lines(&findings, &workspace, &arguments.paths)
    };
    match arguments.format {
        Format::Text if arguments.quiet => output::print(&text::brief(&findings))?,
        Format::Github if arguments.quiet => output::print(&github::render(&findings))?,
        Format::Text => {
            let (excerpts, summary) = rayon::join(|| text::render(&findings), summary);
            output::print(&(excerpts + &summary))?
        }
        Format::Json => output::print_json(&json::entries(&findings))?,
        Format::Sarif => {
            output::print_json(&sarif::log(&findings, workspace.status != Status::Failed))?
        }
        Format::Github => output::print(&(github::render(&findings) + &summary()))?,
    }
    match arguments.format {
        _ if arguments.quiet => {}
        Format::Text => output::print(&note)?,
        _ => output::note(&note),
    }
    let has_failure = findings.iter().any(|finding| finding.diagnostic.is_failure());
    Ok(workspace.status.max(if has_failure { Status::Found } else { Status::Clean }))
}

/// Keeps what several projects find in one file only for the first of them.
fn drop_repeats(findings: &mut Vec<Finding<'_>>) {
    let mut finders = HashMap::new();
    findings.retain(|&Finding { diagnostic, analysis }| {
        let key = (&diagnostic.path, diagnostic.span, &diagnostic.code, diagnostic.severity);
        std::ptr::eq(*finders.entry(key).or_insert(analysis), analysis)
    });
}

/// Gives a line for the summary.
fn hide_known(baseline: &Baseline, findings: &mut Vec<Finding<'_>>) -> String {
    let known = baseline.hide(findings);
    let rest = match baseline.len() - known {
        0 => String::new(),
        gone => format!(", and lists {gone} not found here"),
    };
    format!("The baseline hides {}{rest}.\n", count(known, "finding"))
}

/// Gives a line for the summary.
fn record(workspace: &Workspace, path: &Path, findings: &mut Vec<Finding<'_>>) -> Result<String> {
    if workspace.status == Status::Failed {
        bail!("the baseline was not written, because a file cannot be read");
    }
    let baseline = Baseline::of(findings);
    let file = NewFile::for_output(workspace, path, &baseline.to_text()?)?;
    let name = output::show(&file.path);
    write::all_or_nothing(&[file])?;
    Ok(format!("Recorded {} in {name}.\n", count(baseline.hide(findings), "finding")))
}
