//! Threads for Typst.
//!
//! Each worker is a plain thread inside its own one-thread rayon pool. Typst waits by running other
//! queued work on the same stack, so a shared pool would nest letter in letter until the stack
//! overflows.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::RecvTimeoutError;
use std::sync::{Arc, mpsc};
use std::thread;
use std::time::Duration;

use super::stop::Stop;
use crate::error::Error;
use crate::limits;
use crate::monitor::Monitor;

const STACK_BYTES: usize = 16 * 1024 * 1024;
/// Typst remembers every layout until told to forget. What letters share, such as the notices, is
/// then set only once. Keeping more than each thread's last few letters only costs memory.
const LETTERS_PER_EVICTION_AND_THREAD: usize = 2;
const EVICTIONS_SURVIVED: usize = 2;
/// So many finished documents may wait for a slow drive.
const MOST_WAITING: usize = 64;
const TICK: Duration = Duration::from_millis(100);

/// Documents of one layout.
pub struct Batch<'b> {
    pub layout: &'b str,
    pub count: usize,
    pub threads: usize,
    pub monitor: &'b Monitor,
}

impl Batch<'_> {
    /// Calls `set` with each document's number, and hands what it gives to `receive` on this thread.
    /// Fails if a layout does not come to an end. Whatever ends the batch stops its layouts too.
    pub fn run<T: Send + 'static>(
        &self,
        set: impl Fn(usize, &Stop) -> T + Send + Sync + 'static,
        mut receive: impl FnMut(usize, T) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let Self { count, threads, .. } = *self;
        let (stop, _raised_on_return) = Stop::new();
        let shared = Arc::new((set, AtomicUsize::new(0), stop));
        let (sender, receiver) = mpsc::sync_channel(MOST_WAITING);
        // Not scoped: a layout stops only at its next loop or call, and the caller need not wait.
        for _ in 0..threads.min(count) {
            let (shared, sender) = (shared.clone(), sender.clone());
            let work = move || {
                let (set, next, stop) = &*shared;
                loop {
                    let at = next.fetch_add(1, Ordering::Relaxed);
                    if at >= count || sender.send((at, set(at, stop))).is_err() {
                        break;
                    }
                    if at.is_multiple_of(LETTERS_PER_EVICTION_AND_THREAD * threads) {
                        comemo::evict(EVICTIONS_SURVIVED);
                    }
                }
            };
            let pool = rayon::ThreadPoolBuilder::new().num_threads(1).stack_size(STACK_BYTES);
            let pool = pool.build().map_err(Error::no_threads)?;
            thread::Builder::new().spawn(move || pool.install(work)).map_err(Error::no_threads)?;
        }
        drop(sender);

        let mut received = 0;
        // Counted in ticks, so that a laptop's sleep does not count as work.
        let mut waited = Duration::ZERO;
        while received < count {
            self.monitor.go_on()?;
            match receiver.recv_timeout(TICK) {
                Ok((at, document)) => {
                    receive(at, document)?;
                    (received, waited) = (received + 1, Duration::ZERO);
                }
                Err(RecvTimeoutError::Timeout) if waited < limits::LETTER_TIME => waited += TICK,
                Err(_) => return Err(never_ends(self.layout)),
            }
        }
        Ok(())
    }
}

fn never_ends(layout: &str) -> Error {
    let seconds = limits::LETTER_TIME.as_secs();
    let message = format!("Das Layout {layout} ist nach {seconds} Sekunden nicht fertig.");
    Error::new(message, "Schleifen im Layout prüfen.")
}
