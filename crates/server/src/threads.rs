//! Starts threads whose stack is deep enough for any input within the limits.

use std::{io, thread};

/// Far more than the nesting limits need. Only the pages that are touched cost memory.
pub const STACK_SIZE: usize = 64 << 20;

/// Starts a thread with a second one that takes part of its parallel work, which thus never waits
/// for threads that are busy with other work.
pub fn spawn_pair(name: &'static str, work: impl FnOnce() + Send + 'static) -> io::Result<()> {
    let builder = rayon::ThreadPoolBuilder::new().num_threads(2).stack_size(STACK_SIZE);
    let pool = builder.thread_name(move |_| name.to_owned()).build().map_err(io::Error::other)?;
    // The pool ends with the work.
    spawn(name, move || pool.install(work)).map(drop)
}

pub fn spawn<T: Send + 'static>(
    name: &str,
    work: impl FnOnce() -> T + Send + 'static,
) -> io::Result<thread::JoinHandle<T>> {
    thread::Builder::new().name(name.to_owned()).stack_size(STACK_SIZE).spawn(work)
}
