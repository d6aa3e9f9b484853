//! `report`: the changeset, printed or written to a folder.

use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use tsp_unions_project::{normalize, relative_path};
use tsp_unions_report::{Changeset, Options, Source, has_issue_draft};
use tsp_unions_unions::Site;
use tsp_unions_unions::words::list;

use crate::output::{Status, count, show};
use crate::workspace::{Paths, Workspace};
use crate::write::NewFile;
use crate::{output, write};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    paths: Paths,
    /// Report on this area of the spec alone.
    #[arg(long, value_name = "NAME")]
    area: Option<String>,
    /// Write the report, the issue drafts, their patches and the C# files to this folder.
    #[arg(long, value_name = "DIR", value_hint = clap::ValueHint::DirPath)]
    out: Option<PathBuf>,
    /// Also draft an issue for this discriminated union, by its id in the inventory. Repeatable.
    #[arg(long, value_name = "ID")]
    draft: Vec<String>,
    /// Also draft an issue for every discriminated union.
    #[arg(long, conflicts_with = "draft")]
    draft_all: bool,
}

pub fn run(arguments: &Arguments) -> Result<Status> {
    let workspace = Workspace::load(&arguments.paths)?;
    workspace.check_area(arguments.area.as_deref())?;
    check_drafts(arguments, &workspace)?;
    let sources = workspace.members.iter().map(|member| {
        let mut source = Source::new(&member.analysis, &member.diagnostics);
        source.files.clone_from(&member.files);
        source
    });
    let wants_draft = |site: &Site| {
        (arguments.draft_all && site.verdict.category.number() == Some(1))
            || arguments.draft.contains(&site.place.id)
    };
    let mut options = Options::default();
    options.area = arguments.area.as_deref();
    options.wants_draft = Some(&wants_draft);
    let top = arguments.out.as_ref().and_then(|_| distant_top(&workspace));
    let spell = |path: &Path| top.map_or_else(|| show(path), |top| relative_path(top, path));
    options.show = Some(&spell);
    let changeset = Changeset::new(&sources.collect::<Vec<_>>(), options);
    match &arguments.out {
        Some(_) if workspace.status == Status::Failed => {
            bail!("nothing was written, because a file cannot be read")
        }
        Some(folder) => write_files(&changeset, folder, &workspace)?,
        None => output::print(&changeset.markdown)?,
    }
    Ok(workspace.status)
}

/// The folder that holds all the projects, if the working folder is neither in it nor above it.
/// Files must not spell out the way from there, which is the layout of one machine.
fn distant_top(workspace: &Workspace) -> Option<&Path> {
    let roots = || workspace.members.iter().map(|member| &*member.analysis.project().root);
    let mut above = roots().next()?.ancestors();
    let top = above.find(|folder| roots().all(|root| root.starts_with(folder)))?;
    let working = normalize(Path::new("."));
    let is_near =
        working.starts_with(top) || (top.starts_with(&working) && working.parent().is_some());
    (!is_near).then_some(top)
}

fn write_files(changeset: &Changeset, folder: &Path, workspace: &Workspace) -> Result<()> {
    let mut texts = vec![("report.md".to_owned(), &changeset.markdown)];
    for (stem, draft) in &changeset.drafts {
        texts.push((format!("issues/{stem}.md"), &draft.markdown));
        texts.extend(draft.patch.iter().map(|patch| (format!("issues/{stem}.patch"), patch)));
    }
    texts.extend(changeset.csharp.iter().map(|file| (format!("csharp/{}", file.name), &file.text)));
    let files = texts
        .into_iter()
        .map(|(name, text)| NewFile::for_output(workspace, &folder.join(name), text));
    let files = files.collect::<Result<Vec<_>>>()?;
    write::all_or_nothing(&files)?;
    let patches = changeset.drafts.iter().filter(|(_, draft)| draft.patch.is_some()).count();
    let drafts =
        format!("{} ({patches} with a patch)", count(changeset.drafts.len(), "issue draft"));
    let csharp = workspace.language().choose(Some(count(changeset.csharp.len(), "C# file")), None);
    let written = [show(&files[0].path), drafts].into_iter().chain(csharp);
    output::print(&format!("Wrote {}.\n", list(written, "and")))
}

fn check_drafts(arguments: &Arguments, workspace: &Workspace) -> Result<()> {
    for id in &arguments.draft {
        let sites = workspace.members.iter().flat_map(|member| {
            let analysis = &member.analysis;
            let is_in_area = move |file: &&_| {
                arguments.area.is_none() || analysis.project().area(**file) == arguments.area
            };
            member
                .files
                .iter()
                .filter(is_in_area)
                .flat_map(|&file| analysis.sites_in(file))
                .map(move |site| (analysis, site))
        });
        let named: Vec<_> = sites.filter(|(_, site)| site.place.id == *id).collect();
        if named.is_empty() {
            bail!(
                "no union in this report has the id `{id}`; `tsp-unions inventory` lists the ids"
            );
        }
        if !named.iter().any(|(analysis, site)| has_issue_draft(analysis, site)) {
            bail!(
                "`{id}` has no issue draft: a union has one if it is in the base, and is discriminated or only upstream can fix it"
            );
        }
    }
    Ok(())
}
