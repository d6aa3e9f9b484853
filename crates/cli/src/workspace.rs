//! The projects that the paths on a command line stand for, analysed.

use std::collections::{BTreeMap, BTreeSet};
use std::mem::ManuallyDrop;
use std::path::{Path, PathBuf};

use anyhow::{Result, bail};
use rayon::prelude::*;
use tsp_unions_lint::{Audience, Diagnostic, Linter, UNRESOLVED};
use tsp_unions_project::{FileId, Loader, Project, normalize};
use tsp_unions_unions::{Analysis, Language};

use crate::output;
use crate::output::Status;

#[derive(clap::Args)]
pub struct Paths {
    /// A folder means every .tsp file under it; a file means itself and all that it imports.
    #[arg(value_name = "PATH", default_value = ".")]
    paths: Vec<PathBuf>,
}

impl Paths {
    /// The paths as they follow another command, each after a space. The default needs none.
    pub fn as_arguments(&self) -> String {
        let is_default = self.paths == [Path::new(".")];
        let paths = self.paths.iter().filter(|_| !is_default);
        paths.map(|path| format!(" {}", output::argument(&path.to_string_lossy()))).collect()
    }
}

pub struct Workspace {
    /// The process ends with them, and freeing them piece by piece would only delay that.
    pub members: ManuallyDrop<Vec<Member>>,
    /// `Failed` if a file could not be read. The others are served all the same.
    pub status: Status,
}

/// One project, and the part of it that was asked for.
pub struct Member {
    pub analysis: Analysis,
    pub files: BTreeSet<FileId>,
    /// More files that were asked for, which another member counts among its own.
    pub shared: BTreeSet<FileId>,
    /// Those of its diagnostics that are in any of these files, or in its config.
    pub diagnostics: Vec<Diagnostic>,
}

impl Workspace {
    /// Fails on a config that is wrong, whatever the command.
    pub fn load(paths: &Paths) -> Result<Self> {
        Self::load_with(&Loader::new(), paths)
    }

    pub fn load_with(loader: &Loader, paths: &Paths) -> Result<Self> {
        Self::load_and_lint(loader, paths, |_| Linter::new())
    }

    /// A file that lies in a spec but is not imported by it is never compiled, so it is judged only if it is named.
    pub fn load_with_compiler_errors(paths: &Paths) -> Result<Self> {
        Self::load_and_lint(&Loader::new(), paths, |project| {
            let entry = &project.file(project.entry).path;
            match !project.is_unimported()
                || paths.paths.iter().any(|path| *normalize(path) == **entry)
            {
                true => Linter::new().with_compiler_errors(Audience::CommandLine),
                false => Linter::new(),
            }
        })
    }

    fn load_and_lint(
        loader: &Loader,
        paths: &Paths,
        linter: impl Fn(&Project) -> Linter + Sync,
    ) -> Result<Self> {
        let selection = loader.projects_for(&paths.paths)?;
        selection.problems.iter().for_each(|problem| output::error(&problem.to_string()));

        let members = selection.projects.into_par_iter().map(|selected| {
            let entry = &selected.project.file(selected.project.entry).path;
            let shared = selection.shared.get(entry).cloned().unwrap_or_default();
            let analysis = Analysis::new(selected.project);
            let mut diagnostics = linter(analysis.project()).run(&analysis)?;
            keep_asked(&mut diagnostics, &selected.files, &shared);
            Ok(Member { analysis, files: selected.files, shared, diagnostics })
        });
        let mut members: Vec<_> =
            members.collect::<Vec<Result<_>>>().into_iter().collect::<Result<_>>()?;
        keep_agreed(&mut members);
        let status = if selection.problems.is_empty() { Status::Clean } else { Status::Failed };
        Ok(Self { members: ManuallyDrop::new(members), status })
    }

    /// A misspelt area must not pass for one with no unions.
    pub fn check_area(&self, wanted: Option<&str>) -> Result<()> {
        let Some(wanted) = wanted else { return Ok(()) };
        let areas = self.members.iter().flat_map(|member| {
            member.files.iter().filter_map(|&file| member.analysis.project().area(file))
        });
        let areas: Vec<_> = areas.collect::<BTreeSet<_>>().into_iter().collect();
        match areas.iter().any(|area| area == wanted) {
            true => Ok(()),
            false if areas.is_empty() => bail!("unknown area `{wanted}`; this spec has no areas"),
            false => bail!("unknown area `{wanted}`; the areas are `{}`", areas.join("`, `")),
        }
    }

    /// The language that a summary speaks of, which is C# only if every project's is.
    pub fn language(&self) -> Language {
        let mut all = self.members.iter().map(|member| member.analysis.language());
        all.find(|&language| language != Language::CSharp).unwrap_or(Language::CSharp)
    }

    pub fn file_count(&self) -> usize {
        self.members.iter().map(|member| member.files.len()).sum()
    }
}

/// Keeps the diagnostics in the files that were asked for. A broken import in another file is kept
/// too if a union among them is unresolved, since it may be what hides that union's warning.
fn keep_asked(
    diagnostics: &mut Vec<Diagnostic>,
    own: &BTreeSet<FileId>,
    shared: &BTreeSet<FileId>,
) {
    // What a project leaves unused in a shared file, another may need.
    let counts_when_shared = |found: &Diagnostic| found.is_failure() || found.site.is_some();
    let is_asked = |found: &Diagnostic| {
        let is_in =
            |file| own.contains(&file) || (shared.contains(&file) && counts_when_shared(found));
        found.file.is_none_or(is_in) || found.cause().is_some_and(|cause| is_in(cause.file))
    };
    let is_incomplete = diagnostics.iter().any(|found| found.code == UNRESOLVED && is_asked(found));
    diagnostics.retain(|found| {
        is_asked(found) || (is_incomplete && found.code == UNRESOLVED && found.is_failure())
    });
}

/// Keeps a diagnostic in a config only if all its projects have it: an `ignore` that one needs is not unused.
fn keep_agreed(members: &mut [Member]) {
    let (mut projects, mut reports) = (BTreeMap::new(), BTreeMap::new());
    for member in &*members {
        *projects.entry(member.analysis.project().config_path()).or_insert(0) += 1;
        for found in member.diagnostics.iter().filter(|found| found.file.is_none()) {
            *reports.entry((found.path.clone(), found.span)).or_insert(0) += 1;
        }
    }
    for member in members {
        member.diagnostics.retain(|found| {
            found.file.is_some()
                || reports.get(&(found.path.clone(), found.span)) >= projects.get(&*found.path)
        });
    }
}

impl Member {
    /// The files that were asked for, by path.
    pub fn sorted_files(&self) -> Vec<FileId> {
        let mut files: Vec<_> = self.files.iter().copied().collect();
        files.sort_by_key(|&file| &self.analysis.project().file(file).path);
        files
    }
}
