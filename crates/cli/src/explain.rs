use anyhow::{Result, bail};
use tsp_unions_lint::{Linter, rules};
use tsp_unions_project::ConfigError;

use crate::output::{self, Status};

#[derive(clap::Args)]
pub struct Arguments {
    /// A rule's id, with or without `tsp-unions/`.
    rule: Option<String>,
}

pub fn run(arguments: &Arguments) -> Result<Status> {
    let linter = Linter::new();
    let Some(name) = &arguments.rule else {
        let width = linter.rules().map(|(id, _)| id.len()).max().unwrap_or(0);
        output::print(
            &linter
                .rules()
                .map(|(id, meta)| format!("{id:width$}  {}\n", meta.description))
                .collect::<String>(),
        )?;
        return Ok(Status::Clean);
    };
    let id = if name.contains('/') { name.clone() } else { format!("{}/{name}", rules::LIBRARY) };
    let Some(text) = linter.explain(&id) else {
        bail!(ConfigError::unknown_name(
            "rule",
            &id,
            &linter.rules().map(|(id, _)| id).collect::<Vec<_>>()
        ));
    };
    output::print(&format!("# {id}\n\n{text}"))?;
    Ok(Status::Clean)
}
