//! `tsp-unions format`

use std::collections::BTreeMap;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, bail};
use rayon::prelude::*;
use tsp_unions_documents::Document;
use tsp_unions_documents::diff::unified;
use tsp_unions_format::{Error, Options, format, is_formatted};
use tsp_unions_project::{
    Encoding, LooseFile, LooseFiles, MAX_FILE_SIZE, PrettierConfig, ReadError, normalize,
};

use crate::output::{self, Status, count, show};
use crate::write::{NewFile, all_or_nothing};

#[derive(clap::Args)]
pub struct Arguments {
    /// A folder means every .tsp file under it, a file only itself, and `-` standard input.
    #[arg(value_name = "PATH", default_value = ".")]
    paths: Vec<PathBuf>,
    /// Write nothing. List the files that would change, and exit with 1 if there are any.
    #[arg(long)]
    check: bool,
    /// Write nothing. Print the changes as a unified diff.
    #[arg(long)]
    diff: bool,
    /// The file that standard input stands for, which decides the settings and whether it is base.
    #[arg(long, value_name = "FILE")]
    stdin_path: Option<PathBuf>,
}

/// What formatting makes of one text.
enum Outcome {
    Unchanged,
    Changed {
        old: String,
        new: String,
        encoding: Encoding,
    },
    /// All that `--check` needs to know.
    WouldChange,
    Refused {
        message: String,
        status: Status,
    },
}

pub fn run(arguments: &Arguments) -> Result<Status> {
    let is_stdin = |path: &PathBuf| path.as_os_str() == "-";
    match &*arguments.paths {
        [only] if is_stdin(only) => format_stdin(arguments),
        paths if paths.iter().any(is_stdin) => bail!("`-` cannot be given with other paths"),
        _ if arguments.stdin_path.is_some() => bail!("`--stdin-path` needs `-` as the path"),
        _ => format_files(arguments),
    }
}

fn format_files(arguments: &Arguments) -> Result<Status> {
    let found = LooseFiles::find(&arguments.paths, Path::new("."))?;
    found.problems.iter().for_each(|problem| output::error(&problem.to_string()));
    let mut status = if found.problems.is_empty() { Status::Clean } else { Status::Failed };
    let (base, own): (Vec<_>, Vec<_>) = found.files.iter().partition(|file| file.is_base);
    let options = options_for(own.iter().map(|file| &*file.path))?;
    // Files differ much in size, so each is a task of its own.
    let tasks = own.par_iter().zip(options).with_max_len(1);
    let outcomes: Vec<_> = tasks
        .map(|(file, options)| outcome(arguments, &show(&file.path), file.read(), options))
        .collect();

    let total = own.len();
    let (mut changed, mut unchanged, mut refused) = (Vec::new(), 0, 0);
    for (file, outcome) in own.into_iter().zip(outcomes) {
        status = status.max(report(arguments, &show(&file.path), &outcome)?);
        match outcome {
            Outcome::Unchanged => unchanged += 1,
            Outcome::Changed { old, new, encoding } => changed.push((file, old, new, encoding)),
            Outcome::WouldChange => {}
            Outcome::Refused { .. } => refused += 1,
        }
    }
    let writes = !arguments.check && !arguments.diff;
    if writes {
        let files = changed.iter().map(|(file, old, new, encoding)| {
            if !file.read().is_ok_and(|(now, _)| now == *old) {
                bail!("nothing was written, because {} has changed meanwhile", show(&file.path));
            }
            Ok(NewFile { path: file.path.clone(), bytes: Some(encoding.encode(new)) })
        });
        all_or_nothing(&files.collect::<Result<Vec<_>>>()?)?;
    }

    let verb = if writes { "Formatted" } else { "Would format" };
    let mut summary = format!("{verb} {}", count(total - unchanged - refused, "file"));
    for (number, what) in [
        (unchanged, "already formatted"),
        (refused, "left alone for an error"),
        (base.len(), "skipped as part of the base spec, which is never written to"),
    ] {
        if number > 0 {
            summary += &format!("; {number} {what}");
        }
    }
    output::note(&(summary + ".\n"));
    Ok(status)
}

fn format_stdin(arguments: &Arguments) -> Result<Status> {
    let mut bytes = Vec::new();
    let read = io::stdin().take(MAX_FILE_SIZE + 1).read_to_end(&mut bytes);
    let size = read.context("cannot read standard input")?;
    let (name, path, is_base) = match &arguments.stdin_path {
        Some(path) => {
            let file = LooseFile::at(path, Path::new("."))?;
            (show(&file.path), file.path, file.is_base)
        }
        None => ("<stdin>".to_owned(), normalize(Path::new("stdin.tsp")), false),
    };
    let outcome = if size as u64 > MAX_FILE_SIZE {
        outcome(arguments, &name, Err(ReadError::TooLarge), Options::default())
    } else if is_base {
        output::note(&format!("{name} is part of the base spec, so it stays as it is.\n"));
        Outcome::Unchanged
    } else {
        let options = options_for([&*path])?.pop().unwrap_or_default();
        outcome(arguments, &name, Encoding::decode(bytes.clone()), options)
    };
    let status = report(arguments, &name, &outcome)?;
    let bytes = match outcome {
        _ if arguments.check || arguments.diff => return Ok(status),
        Outcome::WouldChange | Outcome::Refused { .. } => return Ok(status),
        Outcome::Unchanged => bytes,
        Outcome::Changed { new, encoding, .. } => encoding.encode(&new),
    };
    let mut out = io::stdout().lock();
    match out.write_all(&bytes).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(anyhow!(error).context("cannot write to standard output"))
        }
        _ => Ok(status),
    }
}

/// The options for each file, from the Prettier config above it.
fn options_for<'a>(files: impl IntoIterator<Item = &'a Path>) -> Result<Vec<Options>> {
    let mut configs = BTreeMap::new();
    let mut options = Vec::new();
    for file in files {
        let folder = file.parent().unwrap_or(file);
        if !configs.contains_key(folder) {
            configs.insert(folder, PrettierConfig::nearest(folder)?);
        }
        let set = configs[folder].as_ref().map(|it| it.settings(file)).unwrap_or_default();
        options.push(Options::new(set.print_width, set.tab_width, set.use_tabs));
    }
    Ok(options)
}

fn outcome(
    arguments: &Arguments,
    name: &str,
    read: Result<(String, Encoding), ReadError>,
    options: Options,
) -> Outcome {
    let refused = |message, status| Outcome::Refused { message, status };
    let (old, encoding) = match read {
        Ok(read) => read,
        Err(reason) => return refused(format!("{name} {reason}"), Status::Failed),
    };
    let result = if arguments.check && !arguments.diff {
        is_formatted(&old, options)
            .map(|it| if it { Outcome::Unchanged } else { Outcome::WouldChange })
    } else {
        format(&old, options).map(|new| match new == old {
            true => Outcome::Unchanged,
            false => Outcome::Changed { old: old.clone(), new, encoding },
        })
    };
    match result {
        Ok(outcome) => outcome,
        Err(Error::Syntax(error)) => {
            let at = Document::new(old).position(error.span.start);
            let (line, column, message) = (at.line + 1, at.column + 1, error.message);
            let what = "is left alone for a syntax error";
            refused(format!("{name}:{line}:{column} {what}: {message}"), Status::Found)
        }
        Err(error) => refused(format!("{name} is left alone: {error}"), Status::Failed),
    }
}

/// Prints what the arguments ask to be told of one file.
fn report(arguments: &Arguments, name: &str, outcome: &Outcome) -> Result<Status> {
    match outcome {
        Outcome::Unchanged => Ok(Status::Clean),
        Outcome::Refused { message, status } => {
            output::error(message);
            Ok(*status)
        }
        Outcome::WouldChange => output::print(&format!("{name}\n")).map(|()| Status::Found),
        Outcome::Changed { old, new, .. } => {
            if arguments.diff {
                output::print(&unified(name, Some(old), Some(new)))?;
            }
            Ok(if arguments.check { Status::Found } else { Status::Clean })
        }
    }
}
