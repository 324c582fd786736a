//! Counts every allocation, so that the memory limit holds in every stage with no help from it.
//!
//! The system may refuse memory first. Ending a run takes a little, so some is kept spare for that.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::sync::atomic::{AtomicPtr, AtomicUsize, Ordering::Relaxed};

/// About what the system's allocator adds to each block.
const OVERHEAD: usize = 16;
/// About the address space of the program, its stacks and the spare block.
const UNCOUNTED: usize = 24 << 20;
const SPARE_LAYOUT: Layout = Layout::new::<[u8; 2 << 20]>();

static USED: AtomicUsize = AtomicUsize::new(0);
static PEAK: AtomicUsize = AtomicUsize::new(0);
static LIMIT: AtomicUsize = AtomicUsize::new(usize::MAX);
/// What can be allocated under our limit and the system's.
static ROOM: AtomicUsize = AtomicUsize::new(usize::MAX);
static SPARE: AtomicPtr<u8> = AtomicPtr::new(std::ptr::null_mut());

thread_local! {
    /// What ends the run. Only the working thread has it, and only while it is safe to stop there.
    static HELD: Cell<Option<fn() -> !>> = const { Cell::new(None) };
}

/// Takes the limits in bytes: ours on what is allocated, and the system's on the whole process.
pub fn set_limits(own: Option<usize>, system: Option<usize>) {
    let own = own.unwrap_or(usize::MAX);
    LIMIT.store(own, Relaxed);
    ROOM.store(system.map_or(own, |all| own.min(all.saturating_sub(UNCOUNTED))), Relaxed);
    // SAFETY: the layout is not empty.
    SPARE.store(unsafe { System.alloc(SPARE_LAYOUT) }, Relaxed);
}

/// From now on, `end` is called when this thread asks for more than the limit in all, or for more
/// than the system will give.
pub fn hold(end: fn() -> !) {
    HELD.set(Some(end));
}

/// Runs `work` free of the limit. Ending a run takes locks, so whoever holds one must be exempt.
/// It must not allocate more than is spare.
pub fn exempt<T>(work: impl FnOnce() -> T) -> T {
    let end = HELD.take();
    let result = work();
    HELD.set(end);
    result
}

/// Frees the spare block for whoever ends the run. The working thread gets nothing more.
pub fn make_room_to_end() {
    LIMIT.store(0, Relaxed);
    let spare = SPARE.swap(std::ptr::null_mut(), Relaxed);
    if !spare.is_null() {
        // SAFETY: it was allocated with this layout, and only one thread can have taken it.
        unsafe { System.dealloc(spare, SPARE_LAYOUT) }
    }
}

pub fn used() -> usize {
    USED.load(Relaxed)
}

pub fn peak() -> usize {
    PEAK.load(Relaxed)
}

/// Whether one more growth of a table could pass a limit: it holds the old copy and a double.
pub fn is_tight() -> bool {
    USED.load(Relaxed) > ROOM.load(Relaxed) / 3
}

/// Ends the run, unless this thread is exempt.
#[cold]
fn run_out() {
    if let Some(end) = HELD.take() {
        end();
    }
}

/// Makes an allocation that takes `more` bytes.
#[inline]
fn counted(more: usize, allocate: impl Fn() -> *mut u8) -> *mut u8 {
    if USED.load(Relaxed).saturating_add(more) > LIMIT.load(Relaxed) {
        run_out();
    }
    let mut block = allocate();
    if block.is_null() {
        make_room_to_end();
        run_out();
        block = allocate();
        if block.is_null() {
            return block;
        }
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
