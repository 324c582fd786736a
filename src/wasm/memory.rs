//! A cap on the module's memory, so that a run ends before the browser ends the tab.

use std::alloc::{GlobalAlloc, Layout, System};
use std::ptr::null_mut;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use wasm_bindgen::prelude::wasm_bindgen;

static IN_USE: AtomicUsize = AtomicUsize::new(0);
static LIMIT: AtomicUsize = AtomicUsize::new(usize::MAX);
static REFUSED: AtomicBool = AtomicBool::new(false);

struct Capped;

#[global_allocator]
static ALLOCATOR: Capped = Capped;

/// Lets `allocate` turn `old` bytes into `new`, if those fit under the limit.
#[inline]
fn counted(old: usize, new: usize, allocate: impl FnOnce() -> *mut u8) -> *mut u8 {
    let wanted = (IN_USE.load(Relaxed) - old).saturating_add(new);
    let pointer = if wanted <= LIMIT.load(Relaxed) { allocate() } else { null_mut() };
    if pointer.is_null() {
        REFUSED.store(true, Relaxed);
    } else {
        IN_USE.store(wanted, Relaxed);
    }
    pointer
}

// SAFETY: each call goes to `System` unchanged, or fails with null, as any allocation may.
unsafe impl GlobalAlloc for Capped {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        counted(0, layout.size(), || unsafe { System.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        counted(0, layout.size(), || unsafe { System.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        counted(layout.size(), size, || unsafe { System.realloc(pointer, layout, size) })
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        IN_USE.fetch_sub(layout.size(), Relaxed);
        unsafe { System.dealloc(pointer, layout) }
    }
}

/// Past the limit an allocation fails, and the module traps.
#[wasm_bindgen(js_name = setMemoryLimit)]
pub fn set_memory_limit(mebibytes: usize) {
    LIMIT.store(mebibytes.saturating_mul(1 << 20), Relaxed);
}

/// After a trap, whether a failed allocation caused it.
#[wasm_bindgen(js_name = ranOutOfMemory)]
pub fn ran_out_of_memory() -> bool {
    REFUSED.load(Relaxed)
}

/// In bytes.
#[wasm_bindgen(js_name = memoryInUse)]
pub fn in_use() -> usize {
    IN_USE.load(Relaxed)
}

/// Whether a run should end now, while there is still room to answer questions about it.
pub fn nearly_full() -> bool {
    IN_USE.load(Relaxed) > LIMIT.load(Relaxed) / 4 * 3
}
