//! `serve`: the language server, on standard input and output.

use std::io;

use anyhow::{Context, Result};
use tracing::level_filters::LevelFilter;
use tsp_unions_lint::Linter;
use tsp_unions_server::Exit;

use crate::output::Status;

#[derive(clap::Args)]
pub struct Arguments {
    /// Talk over standard input and output, which is also the default.
    #[arg(long)]
    stdio: bool,
    /// How much to log to standard error: off, error, warn, info or debug.
    #[arg(long, value_name = "LEVEL", default_value = "warn")]
    log: LevelFilter,
}

pub fn run(arguments: &Arguments) -> Result<Status> {
    let logger = tracing_subscriber::fmt().with_writer(io::stderr).with_max_level(arguments.log);
    // It would report a closed standard error on standard error, and panic.
    logger.log_internal_errors(false).init();
    let exit = tsp_unions_server::serve(io::stdin(), io::stdout(), Linter::new());
    Ok(match exit.context("cannot start the server")? {
        Exit::Orderly => Status::Clean,
        Exit::Abrupt => Status::Found,
    })
}
