//! Threads for Typst that can be left behind, since nothing stops a layout that runs for ever.

use std::sync::mpsc;
use std::thread;

use crate::error::Error;
use crate::limits;

pub const STACK_BYTES: usize = 16 * 1024 * 1024;

/// Sets one document on a thread that can be left behind.
pub fn in_time<T: Send + 'static>(
    layout: &str,
    set: impl FnOnce() -> T + Send + 'static,
) -> Result<T, Error> {
    let (sender, receiver) = mpsc::channel();
    let pool = own_pool()?;
    thread::Builder::new()
        .spawn(move || sender.send(pool.install(set)).is_ok())
        .map_err(Error::no_threads)?;
    receiver.recv_timeout(limits::LETTER_TIME).map_err(|_| never_ends(layout))
}

pub fn own_pool() -> Result<rayon::ThreadPool, Error> {
    rayon::ThreadPoolBuilder::new()
        .num_threads(1)
        .stack_size(STACK_BYTES)
        .build()
        .map_err(Error::no_threads)
}

pub fn never_ends(layout: &str) -> Error {
    let message = format!(
        "Das Layout {layout} ist nach {} Sekunden nicht fertig.",
        limits::LETTER_TIME.as_secs()
    );
    Error::new(message, "Schleifen im Layout prüfen.")
}
