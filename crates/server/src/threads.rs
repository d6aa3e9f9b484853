//! Starts threads whose stack is deep enough for any input within the limits.

use std::{io, thread};

/// Far more than the nesting limits need. Only the pages that are touched cost memory.
pub const STACK_SIZE: usize = 64 << 20;

pub fn spawn<T: Send + 'static>(
    name: &str,
    work: impl FnOnce() -> T + Send + 'static,
) -> io::Result<thread::JoinHandle<T>> {
    thread::Builder::new().name(name.to_owned()).stack_size(STACK_SIZE).spawn(work)
}
