//! Tunes the heap of the GNU C library. With any other, these functions leave the heap as it is.

#![allow(unsafe_code, reason = "the C library has no safe interface for this")]

/// Trades memory for time, in a command that ends soon.
///
/// The heap grows a few small pages at a time, and those page faults take a sixth of a check. So this
/// thread and those that share its parallel work each reserve some huge pages at once.
pub fn favour_speed() {
    reserve();
    // If the threads cannot start now, their first use says so.
    let pool = rayon::ThreadPoolBuilder::new().use_current_thread();
    _ = pool.start_handler(|_| reserve()).build_global();
}

/// Makes large blocks go back to the system when they are freed, in a process that runs for long.
/// Otherwise each thread keeps as much as it has ever needed.
pub fn favour_memory() {
    // SAFETY: the option changes only where memory comes from.
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    unsafe {
        // This is the default, but a threshold that has been set no longer rises by itself.
        libc::mallopt(libc::M_MMAP_THRESHOLD, 128 << 10);
    }
}

fn reserve() {
    // SAFETY: the options and the advice change only where memory comes from. The advice is about a
    // part of a block that this function owns, and nothing reads or writes that block.
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    unsafe {
        const HUGE_PAGE: usize = 2 << 20;
        const SIZE: usize = 8 * HUGE_PAGE;
        // With these, the block comes from this thread's heap, and what is freed of it stays there.
        libc::mallopt(libc::M_MMAP_THRESHOLD, 2 * SIZE as i32);
        libc::mallopt(libc::M_TRIM_THRESHOLD, 4 * SIZE as i32);
        let block = libc::malloc(SIZE);
        if !block.is_null() {
            let skipped = HUGE_PAGE - block.addr() % HUGE_PAGE;
            libc::madvise(block.byte_add(skipped), SIZE - HUGE_PAGE, libc::MADV_HUGEPAGE);
            // The part before the first huge page stays taken, so the next allocations come after it.
            std::hint::black_box(libc::realloc(block, skipped));
        }
    }
}
