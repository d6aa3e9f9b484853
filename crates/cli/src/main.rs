//! The `tsp-unions` binary: arguments, output formats, and the only code that writes files.
//! Knows nothing of TypeSpec itself.

mod check;
mod completions;
mod entry_advice;
mod explain;
mod fix;
mod format;
mod heap;
mod inventory;
mod linter_library;
mod output;
mod report;
mod serve;
mod workspace;
mod write;

use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use crate::output::Status;

/// Finds the TypeSpec unions that a C# SDK gets as BinaryData, and writes their overlays.
#[derive(Parser)]
#[command(name = "tsp-unions", version, after_help = EXIT_STATUS)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

const EXIT_STATUS: &str =
    "Exit status: 0 clean, 1 warnings or errors found, 2 the command could not do its job.";

#[derive(Subcommand)]
enum Command {
    /// Report untyped unions and faulty overlays.
    Check(check::Arguments),
    /// Write the preferred overlay for each union, all or nothing.
    Fix(fix::Arguments),
    /// Format TypeSpec files as `tsp format` does.
    Format(format::Arguments),
    /// List the unions as JSON.
    Inventory(inventory::Arguments),
    /// Write the changeset: overlays, issue drafts for upstream and the C#.
    Report(report::Arguments),
    /// Show a rule's documentation, or list the rules.
    Explain(explain::Arguments),
    /// Print a script that completes these commands in a shell.
    Completions(completions::Arguments),
    /// Run the language server.
    Serve(serve::Arguments),
    /// Answer the npm package while it runs inside `tsp compile`.
    #[command(hide = true)]
    LinterLibrary,
}

fn main() -> ExitCode {
    let command = Arguments::parse().command;
    match command {
        Command::Serve(_) => heap::favour_memory(),
        Command::Explain(_) | Command::Completions(_) => {}
        _ => heap::favour_speed(),
    }
    let outcome = match command {
        Command::Check(arguments) => check::run(&arguments),
        Command::Fix(arguments) => fix::run(&arguments),
        Command::Format(arguments) => format::run(&arguments),
        Command::Inventory(arguments) => inventory::run(&arguments),
        Command::Report(arguments) => report::run(&arguments),
        Command::Explain(arguments) => explain::run(&arguments),
        Command::Completions(arguments) => completions::run(&arguments, Arguments::command()),
        Command::Serve(arguments) => serve::run(&arguments),
        Command::LinterLibrary => linter_library::run(),
    };
    let status = outcome.unwrap_or_else(|error| {
        output::error(&format!("{error:#}"));
        Status::Failed
    });
    ExitCode::from(status as u8)
}
