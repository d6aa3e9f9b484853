use anyhow::Result;
use tsp_unions_unions::Inventory;

use crate::output::{self, Status};
use crate::workspace::{Paths, Workspace};

#[derive(clap::Args)]
pub struct Arguments {
    #[command(flatten)]
    paths: Paths,
    /// Add the unions that are correct as they are.
    #[arg(long)]
    all: bool,
}

pub fn run(arguments: &Arguments) -> Result<Status> {
    let workspace = Workspace::load(&arguments.paths)?;
    let mut inventory = Inventory::new(arguments.all);
    for member in workspace.members.iter() {
        inventory.add(&member.analysis, member.sorted_files(), output::show);
    }
    output::print_json(&inventory)?;
    Ok(workspace.status)
}
