use anyhow::Result;
use clap_complete::Shell;

use crate::output::{self, Status};

#[derive(clap::Args)]
pub struct Arguments {
    /// The shell to write the script for.
    shell: Shell,
}

pub fn run(arguments: &Arguments, mut command: clap::Command) -> Result<Status> {
    let (name, mut script) = (command.get_name().to_owned(), Vec::new());
    clap_complete::generate(arguments.shell, &mut command, name, &mut script);
    output::print(&String::from_utf8(script)?)?;
    Ok(Status::Clean)
}
