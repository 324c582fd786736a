//! Counts every allocation, so that the memory limit holds in every stage with no help from it.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crate::supervisor::{self, Limit};

/// About what the system's allocator adds to each block.
const OVERHEAD: usize = 16;

static USED: AtomicUsize = AtomicUsize::new(0);
static PEAK: AtomicUsize = AtomicUsize::new(0);
static LIMIT: AtomicUsize = AtomicUsize::new(usize::MAX);

thread_local! {
    /// Only the working thread is held to the limit, and only while it is safe to stop it.
    static HELD: Cell<bool> = const { Cell::new(false) };
}

/// From now on, the run ends when this thread asks for more than `limit` bytes in all, or for more
/// than the system will give.
pub fn hold_to(limit: Option<usize>) {
    LIMIT.store(limit.unwrap_or(usize::MAX), Relaxed);
    HELD.set(true);
}

/// Runs `work` free of the limit. Ending a run takes locks, so whoever holds one must be exempt.
pub fn exempt<T>(work: impl FnOnce() -> T) -> T {
    let was_held = HELD.replace(false);
    let result = work();
    HELD.set(was_held);
    result
}

pub fn peak() -> usize {
    PEAK.load(Relaxed)
}

/// Whether one more growth of a table could pass the limit: it holds the old copy and a double.
pub fn is_tight() -> bool {
    USED.load(Relaxed) > LIMIT.load(Relaxed) / 3
}

/// Ends the run, unless this thread is exempt.
#[cold]
fn run_out() {
    if HELD.replace(false) {
        supervisor::stop(Limit::Memory);
    }
}

/// Makes an allocation that takes `more` bytes.
#[inline]
fn counted(more: usize, allocate: impl FnOnce() -> *mut u8) -> *mut u8 {
    if USED.load(Relaxed).saturating_add(more) > LIMIT.load(Relaxed) {
        run_out();
    }
    let block = allocate();
    if block.is_null() {
        run_out();
        return block;
    }
    let used = USED.fetch_add(more, Relaxed) + more;
    if used > PEAK.load(Relaxed) {
        PEAK.store(used, Relaxed);
    }
    block
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: every call goes to `System` with its arguments unchanged, and none unwinds.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        counted(layout.size() + OVERHEAD, || unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        counted(layout.size() + OVERHEAD, || unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        if size < layout.size() {
            USED.fetch_sub(layout.size() - size, Relaxed);
        }
        let more = size.saturating_sub(layout.size());
        counted(more, || unsafe { System.realloc(block, layout, size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        USED.fetch_sub(layout.size() + OVERHEAD, Relaxed);
        unsafe { System.dealloc(block, layout) }
    }
}
