//! `fix`: plans every project's overlays, and then writes all of them or none.

use std::collections::BTreeSet;

use anyhow::{Result, bail};
use similar::TextDiff;
use tsp_unions_lint::{
    Diagnostic, FileEdit, Fixed, Left, Linter, Outcome, Refusal, Safety, Wanted, rules,
};
use tsp_unions_project::ConfigError;

use crate::output::{self, Status, count, show};
use crate::workspace::{Member, Paths, Workspace};
use crate::write::{self, NewFile};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    paths: Paths,
    /// Also apply the fixes that need a custom C# serializer.
    #[arg(long)]
    r#unsafe: bool,
    /// Print the changes as a unified diff, and write nothing.
    #[arg(long)]
    diff: bool,
    /// Fix only this union, by its id in the inventory, or only what this rule reports. Repeatable.
    #[arg(long, value_name = "ID")]
    only: Vec<String>,
}

pub fn run(arguments: &Arguments) -> Result<Status> {
    let workspace = Workspace::load(&arguments.paths)?;
    if workspace.status == Status::Failed {
        bail!("nothing was written, because a file cannot be read");
    }
    check_ids(arguments, &workspace)?;
    let (mut files, mut fixed, mut left) = (Vec::<NewFile>::new(), Vec::new(), Vec::new());
    let mut patch = String::new();
    for member in workspace.members.iter() {
        let outcome = plan(arguments, member)?;
        left.extend(
            outcome
                .left
                .into_iter()
                .map(|Left { diagnostic, reason, refusal, .. }| (diagnostic, reason, refusal)),
        );
        if let Some(shared) =
            outcome.edits.iter().find(|edit| files.iter().any(|file| file.path == edit.path))
        {
            let reason = format!(
                "No overlay was written, because {} takes those of another project.",
                show(&shared.path)
            );
            left.extend(
                outcome.fixed.into_iter().map(|fixed| (fixed.diagnostic, reason.clone(), None)),
            );
            continue;
        }
        fixed.extend(outcome.fixed);
        for edit in &outcome.edits {
            files.push(NewFile::for_edit(member.analysis.project(), edit)?);
            patch.extend(arguments.diff.then(|| diff(edit)));
        }
    }
    let broken =
        left.iter().find_map(|(.., refusal)| refusal.as_ref().filter(|refusal| is_fault(refusal)));
    if let Some(refusal) = broken {
        bail!("nothing was written, because {refusal}");
    }

    let summary = summary(arguments, &fixed, &left, &files);
    if arguments.diff {
        output::print(&patch)?;
        output::note(&summary);
    } else {
        write::all_or_nothing(&files)?;
        output::print(&summary)?;
    }
    Ok(Status::Clean)
}

fn plan(arguments: &Arguments, member: &Member) -> Result<Outcome> {
    let project = member.analysis.project();
    let asked: BTreeSet<_> = member.files.iter().map(|&file| &project.file(file).path).collect();
    let safety = if arguments.r#unsafe { Safety::Unsafe } else { Safety::Safe };
    let wanted = |diagnostic: &Diagnostic, is_changed: bool| match &arguments.only {
        _ if !is_changed && !asked.contains(&diagnostic.path) => Wanted::No,
        only if only.contains(&diagnostic.subject) => Wanted::ByName,
        only if only.is_empty() || only.iter().any(|id| names_rule(id, &diagnostic.code)) => {
            Wanted::InBulk
        }
        _ => Wanted::No,
    };
    Ok(Linter::new().fix(&member.analysis, safety, wanted)?)
}

/// A misspelt id must not pass for "nothing to fix".
fn check_ids(arguments: &Arguments, workspace: &Workspace) -> Result<()> {
    let linter = Linter::new();
    let sites = workspace
        .members
        .iter()
        .flat_map(|member| member.files.iter().flat_map(|&file| member.analysis.sites_in(file)));
    let subjects = workspace
        .members
        .iter()
        .flat_map(|member| &member.diagnostics)
        .map(|diagnostic| diagnostic.subject.as_str());
    let known: Vec<_> = sites
        .map(|site| site.place.id.as_str())
        .chain(subjects)
        .chain(linter.rules().map(|(id, _)| id))
        .collect();
    if let Some(id) =
        arguments.only.iter().find(|id| !known.iter().any(|known| names_rule(id, known)))
    {
        let message = ConfigError::unknown_name("id", id, &known);
        let message = message
            .split_once("; expected one of")
            .map(|(start, _)| format!("{start}; `tsp-unions inventory` lists the ids"))
            .unwrap_or(message);
        bail!(message);
    }
    Ok(())
}

fn names_rule(id: &str, code: &str) -> bool {
    id == code
        || code.strip_prefix(rules::LIBRARY).and_then(|rest| rest.strip_prefix('/')) == Some(id)
}

/// Whether the place for overlays is at fault, and not the union.
fn is_fault(refusal: &Refusal) -> bool {
    use tsp_unions_project::NotWritable::NotImported;
    matches!(refusal, Refusal::SyntaxError(_) | Refusal::Retired(..))
        || matches!(refusal, Refusal::NotWritable(reason) if !matches!(reason, NotImported { .. }))
}

fn diff(edit: &FileEdit) -> String {
    let (path, new) = (show(&edit.path), edit.new_text());
    let old_name = if edit.before.is_some() { format!("a/{path}") } else { "/dev/null".to_owned() };
    TextDiff::from_lines(edit.old_text(), &new)
        .unified_diff()
        .header(&old_name, &format!("b/{path}"))
        .to_string()
}

fn summary(
    arguments: &Arguments,
    fixed: &[Fixed],
    left: &[(Diagnostic, String, Option<Refusal>)],
    files: &[NewFile],
) -> String {
    let entry = |diagnostic: &Diagnostic, text: &str| {
        let (path, at) = (show(&diagnostic.path), diagnostic.start);
        format!(
            "  {} ({path}:{}:{})\n    {}\n",
            diagnostic.subject.escape_debug(),
            at.line + 1,
            at.column + 1,
            output::shorten(text)
        )
    };
    let section = |title: &str, entries: String| {
        if entries.is_empty() { entries } else { format!("{title}:\n{entries}\n") }
    };
    let (did_fix, did_write) =
        if arguments.diff { ("Would fix", "Would write") } else { ("Fixed", "Wrote") };
    let mut text = section(
        did_fix,
        fixed.iter().map(|fixed| entry(&fixed.diagnostic, &fixed.fix.title)).collect(),
    );
    text += &section(
        "Left",
        left.iter().map(|(diagnostic, reason, _)| entry(diagnostic, reason)).collect(),
    );
    text +=
        &section(did_write, files.iter().map(|file| format!("  {}\n", show(&file.path))).collect());

    text += &match (fixed.len(), left.len()) {
        (0, 0) => "Nothing to fix.\n".to_owned(),
        (0, left) => format!("Nothing was fixed; {left} left.\n"),
        (fixed, left) => {
            format!("{did_fix} {fixed} in {}; {left} left.\n", count(files.len(), "file"))
        }
    };
    let needy = fixed.iter().filter(|fixed| !fixed.fix.is_safe).count();
    let held_back = left.iter().filter(|(.., refusal)| *refusal == Some(Refusal::Unsafe)).count();
    if needy > 0 {
        text += &format!(
            "{needy} of the fixes will not work without a custom C# serializer: see `tsp-unions report`.\n"
        );
    }
    if held_back > 0 {
        text += &format!("`--unsafe` fixes {held_back} more.\n");
    }
    text
}
