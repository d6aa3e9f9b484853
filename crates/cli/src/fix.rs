//! `fix`: plans every project's overlays, and then writes all of them or none.

use std::collections::BTreeSet;
use std::path::PathBuf;

use anyhow::{Result, bail};
use tsp_unions_documents::diff::unified;
use tsp_unions_lint::{
    Diagnostic, FileEdit, Fixed, Left, Linter, Outcome, Refusal, Safety, Wanted, rules,
};
use tsp_unions_project::{ConfigError, Loader};
use tsp_unions_unions::Language;

use crate::output::{Status, count, show};
use crate::workspace::{Member, Paths, Workspace};
use crate::write::NewFile;
use crate::{entry_advice, output, write};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    paths: Paths,
    /// The SDK's folder of hand-written C#. Each fix writes its serializers there, and so is safe.
    #[arg(long, value_name = "DIR")]
    csharp: Option<PathBuf>,
    /// Also apply the fixes whose C# serializer is not written.
    #[arg(long)]
    r#unsafe: bool,
    /// Print the changes as a unified diff, and write nothing.
    #[arg(long)]
    diff: bool,
    /// Fix only this union, by its id in the inventory, or only what this rule reports. Repeatable.
    #[arg(long, value_name = "ID")]
    only: Vec<String>,
    /// Give this name to the new type of the one union that `--only` names.
    #[arg(long, value_name = "NAME", requires = "only")]
    name: Option<String>,
    /// Fix only the unions of this area of the spec.
    #[arg(long, value_name = "NAME")]
    area: Option<String>,
    /// Print no summary.
    #[arg(long, short)]
    quiet: bool,
}

pub fn run(arguments: &Arguments) -> Result<Status> {
    let loader = arguments.csharp.iter().fold(Loader::new(), |it, dir| it.with_csharp_folder(dir));
    let workspace = Workspace::load_with(&loader, &arguments.paths)?;
    if workspace.status == Status::Failed {
        bail!("nothing was written, because a file cannot be read");
    }
    check_csharp(arguments, &workspace)?;
    check_ids(arguments, &workspace)?;
    workspace.check_area(arguments.area.as_deref())?;
    let (mut files, mut fixed, mut left) = (Vec::<NewFile>::new(), Vec::new(), Vec::new());
    let (mut patch, mut advice) = (String::new(), String::new());
    for member in workspace.members.iter() {
        let mut outcome = plan(arguments, member)?;
        // Projects with one folder of C# have the same shared files.
        outcome.edits.retain(|edit| !files.iter().any(|file| is_made_by(file, edit)));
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
        advice += &entry_advice::after(member.analysis.project(), &outcome.edits)?;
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

    check_name(arguments, &fixed, &left, workspace.language())?;

    let summary = match arguments.quiet {
        true => String::new(),
        false => summary(arguments, &fixed, &left, &files, &workspace) + &advice,
    };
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
    let is_in_area = |file: &&_| arguments.area.is_none() || project.area(**file) == arguments.area;
    let files = member.files.iter().chain(&member.shared).filter(is_in_area);
    let asked: BTreeSet<_> = files.map(|&file| &project.file(file).path).collect();
    let safety = if arguments.r#unsafe { Safety::Unsafe } else { Safety::Safe };
    let wanted = |diagnostic: &Diagnostic, is_changed: bool| match &arguments.only {
        _ if !is_changed && !asked.contains(&diagnostic.path) => Wanted::No,
        only if only.contains(&diagnostic.subject) => Wanted::ByName,
        only if only.is_empty() || only.iter().any(|id| names_rule(id, &diagnostic.code)) => {
            Wanted::InBulk
        }
        _ => Wanted::No,
    };
    let names = match (&arguments.name, &arguments.only[..]) {
        (None, _) => Vec::new(),
        (Some(name), [id]) => vec![(id.as_str(), name.as_str())],
        (Some(_), _) => bail!("`--name` names one type, so it takes exactly one `--only`"),
    };
    Ok(Linter::new().fix_naming(&member.analysis, safety, &names, wanted)?)
}

fn is_made_by(file: &NewFile, edit: &FileEdit) -> bool {
    file.path == edit.path && file.bytes.as_deref() == Some(edit.new_text().as_bytes())
}

fn check_csharp(arguments: &Arguments, workspace: &Workspace) -> Result<()> {
    let mut configs = workspace.members.iter().map(|it| &it.analysis.project().config.overlay);
    if let Some(other) = configs.find(|it| arguments.csharp.is_some() && !it.is_for_csharp()) {
        bail!(
            "nothing was written, because `--csharp` is for a C# SDK, which would not see overlays that are scoped to `{}`",
            other.scope.escape_debug()
        );
    }
    // A C# file that cannot be read may hold a serializer, and a second one would not build.
    let folders = workspace.members.iter().filter_map(|it| it.analysis.project().csharp_folder());
    match folders.flat_map(|folder| &folder.unreadable).next() {
        Some((path, reason)) => bail!("nothing was written, because {} {reason}", show(path)),
        None => Ok(()),
    }
}

/// A name that was asked for must not be dropped in silence.
fn check_name(
    arguments: &Arguments,
    fixed: &[Fixed],
    left: &[(Diagnostic, String, Option<Refusal>)],
    language: Language,
) -> Result<()> {
    let (Some(name), [id]) = (&arguments.name, &arguments.only[..]) else { return Ok(()) };
    let change = fixed.iter().find(|fixed| fixed.diagnostic.subject == *id);
    let refusal = left.iter().find(|(diagnostic, ..)| diagnostic.subject == *id);
    match (change.and_then(|fixed| fixed.fix.change.as_ref()), refusal) {
        (Some(change), _) if change.replacement == *name => Ok(()),
        (Some(change), _) => bail!(
            "nothing was written, because `{id}` gets `{}` and needs no new type to name",
            change.replacement
        ),
        (None, Some((.., Some(Refusal::Unsafe)))) => {
            bail!(
                "nothing was written, because its overlay needs {}; add {}",
                language.serializer(),
                language.choose("`--csharp DIR` or `--unsafe`", "`--unsafe`")
            )
        }
        (None, Some((.., Some(refusal)))) => bail!("nothing was written, because {refusal}"),
        (None, Some((_, reason, None))) => bail!("nothing was written. {reason}"),
        (None, None) => bail!("`--name` needs the id of a union that is still to be fixed"),
    }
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
pub fn is_fault(refusal: &Refusal) -> bool {
    use tsp_unions_project::NotWritable::NotImported;
    matches!(refusal, Refusal::SyntaxError(_) | Refusal::Retired(..))
        || matches!(refusal, Refusal::NotWritable(reason) if !matches!(reason, NotImported { .. }))
}

fn diff(edit: &FileEdit) -> String {
    let (old, new) = (edit.before.as_ref().map(|before| before.text()), edit.new_text());
    unified(&show(&edit.path), old, (!edit.is_removal).then_some(&new))
}

fn summary(
    arguments: &Arguments,
    fixed: &[Fixed],
    left: &[(Diagnostic, String, Option<Refusal>)],
    files: &[NewFile],
    workspace: &Workspace,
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
    let did_fix = if arguments.diff { "Would fix" } else { "Fixed" };
    let mut text = String::new();
    // A diff shows all this itself.
    if !arguments.diff {
        text += &section(
            "Fixed",
            fixed.iter().map(|fixed| entry(&fixed.diagnostic, &fixed.fix.title)).collect(),
        );
        text += &section(
            "Left",
            left.iter().map(|(diagnostic, reason, _)| entry(diagnostic, reason)).collect(),
        );
        for (title, is_kept) in [("Wrote", true), ("Deleted", false)] {
            let files = files.iter().filter(|file| file.bytes.is_some() == is_kept);
            text +=
                &section(title, files.map(|file| format!("  {}\n", show(&file.path))).collect());
        }
    }

    text += &match (fixed.len(), left.len()) {
        (0, 0) => "Nothing to fix.\n".to_owned(),
        (0, left) => format!("Nothing was fixed; {left} left.\n"),
        (fixed, left) => {
            format!("{did_fix} {fixed} in {}; {left} left.\n", count(files.len(), "file"))
        }
    };
    let needy = fixed.iter().filter(|fixed| !fixed.fix.is_safe).count();
    let held_back = left.iter().filter(|(.., refusal)| *refusal == Some(Refusal::Unsafe)).count();
    if workspace.language() != Language::CSharp {
        if needy > 0 {
            text += &format!("{needy} of the fixes will not work until you write a serializer.\n");
        }
        if held_back > 0 {
            text += &format!(
                "`--unsafe` fixes {held_back} more, for which you have to write a serializer.\n"
            );
        }
        return text;
    }
    if needy > 0 {
        let has_csharp =
            workspace.members.iter().any(|it| it.analysis.project().has_csharp_folder());
        let advice = match has_csharp {
            true => "`tsp-unions check` says why none was written",
            false => "`fix --csharp DIR` writes it into the SDK's folder of custom code",
        };
        text += &format!("{needy} of the fixes will not work without a C# serializer: {advice}.\n");
    }
    if held_back > 0 {
        text += &format!(
            "`--csharp DIR` fixes {held_back} more, by writing their C# into the SDK's folder of custom code.\n"
        );
    }
    text
}
