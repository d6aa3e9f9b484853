//! Prepares the heap for a command that ends soon.
//!
//! The GNU C library grows its heap a few small pages at a time, and the page faults take a sixth of
//! a check. Here each thread reserves some huge pages at once. That trades memory for time, so the
//! server does not do it.

/// Does this for the calling thread and for those that share its parallel work.
pub fn prepare() {
    reserve();
    // If the threads cannot start now, their first use says so.
    let pool = rayon::ThreadPoolBuilder::new().use_current_thread();
    _ = pool.start_handler(|_| reserve()).build_global();
}

#[cfg(all(target_os = "linux", target_env = "gnu"))]
#[allow(unsafe_code, reason = "the C library has no safe interface for this")]
fn reserve() {
    const HUGE_PAGE: usize = 2 << 20;
    const SIZE: usize = 8 * HUGE_PAGE;
    // SAFETY: the options and the advice change only where memory comes from. The advice is about a
    // part of a block that this function owns, and nothing reads or writes that block.
    unsafe {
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

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
fn reserve() {}
