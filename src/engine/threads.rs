//! How many threads the work may use.

use std::num::NonZeroUsize;

use crate::error::Error;

/// More threads than this only cost memory.
const MOST: usize = 64;

/// None stands for all cores.
pub fn count(jobs: Option<NonZeroUsize>) -> usize {
    jobs.or(std::thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get).min(MOST)
}

/// All that `work` does in parallel stays on so many threads.
pub fn limited<T: Send>(
    jobs: Option<NonZeroUsize>,
    work: impl FnOnce() -> Result<T, Error> + Send,
) -> Result<T, Error> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(count(jobs)).build();
    pool.map_err(Error::no_threads)?.install(work)
}
