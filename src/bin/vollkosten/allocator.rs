//! mimalloc, which sets letters faster than the system's allocator, with a clear end when memory
//! runs out.
//!
//! Neither minijinja nor Typst bounds the size of a value, and Rust answers a failed allocation
//! with a bare abort. Output is staged, so leaving here keeps the previous output whole.

use std::alloc::{GlobalAlloc, Layout};
use std::io::{self, Write};

use mimalloc::MiMalloc;

/// No real input needs a single block of this size; a runaway template asks for one soon.
const LARGEST_BLOCK: usize = 1 << 30;

#[global_allocator]
static ALLOCATOR: Bounded = Bounded;

struct Bounded;

// SAFETY: Every call goes to mimalloc unchanged, or ends the process without unwinding.
unsafe impl GlobalAlloc for Bounded {
    #[inline]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        granted(layout.size(), || unsafe { MiMalloc.alloc(layout) })
    }

    #[inline]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        granted(layout.size(), || unsafe { MiMalloc.alloc_zeroed(layout) })
    }

    #[inline]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        granted(size, || unsafe { MiMalloc.realloc(block, layout, size) })
    }

    #[inline]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        unsafe { MiMalloc.dealloc(block, layout) }
    }
}

#[inline]
fn granted(size: usize, allocate: impl FnOnce() -> *mut u8) -> *mut u8 {
    let block = if size < LARGEST_BLOCK { allocate() } else { std::ptr::null_mut() };
    if block.is_null() { give_up() } else { block }
}

#[cold]
fn give_up() -> ! {
    let message = "Der Arbeitsspeicher reicht nicht.\nSchleifen in den Vorlagen prüfen, oder die \
                   Eingabe auf mehrere Läufe aufteilen.\n";
    _ = io::stderr().write_all(message.as_bytes());
    std::process::exit(crate::COULD_NOT_RUN.into())
}
