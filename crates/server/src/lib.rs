//! The language server: the only crate that knows LSP. It converts to and from the `ide` crate.
//! Decides nothing about unions, and writes no file of a project.

mod backend;
mod capabilities;
mod commands;
mod dispatcher;
mod editor;
mod file_lane;
mod groups;
mod handlers;
mod language;
mod lookout;
mod messages;
mod project_lane;
mod projects;
mod protocol;
mod publish;
mod settings;
mod snapshot;
mod squiggles;
mod threads;
mod to_lsp;
mod transport;
mod unopened;

use std::io::{self, Read, Write};

use tsp_unions_lint::Linter;

use crate::backend::Backend;
use crate::threads::{STACK_SIZE, spawn};
use crate::transport::Connection;

/// Serves one client, until it says `exit` or its input ends. Fails only if no thread can start.
///
/// A thread may still be blocked on `input` afterwards.
pub fn serve(
    input: impl Read + Send + 'static,
    output: impl Write + Send + 'static,
    linter: Linter,
) -> io::Result<Exit> {
    let server = spawn("server", move || {
        let runtime = tokio::runtime::Builder::new_current_thread()
            .enable_time()
            .thread_stack_size(STACK_SIZE)
            .max_blocking_threads(4)
            .build()?;
        let exit = runtime.block_on(async {
            let connection = Connection::open(input, output)?;
            let (service, socket) = Backend::service(connection.outbox(), linter);
            Ok(connection.serve(service, socket).await)
        });
        runtime.shutdown_background();
        exit
    });
    server?.join().unwrap_or(Ok(Exit::Abrupt))
}

/// How a session ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    /// After `shutdown`, for which the protocol asks for status 0.
    Orderly,
    /// Without it: status 1.
    Abrupt,
}
