//! Threads, progress bars and new files, as every command needs them.

use std::path::Path;

use indicatif::{ProgressBar, ProgressStyle};

use super::options::Options;
use crate::error::Error;

/// Drawn only on a terminal.
pub fn progress_bar(options: &Options, task: &'static str, steps: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("{msg:9} {wide_bar} {pos}/{len}, noch {eta}")
        .expect("the template is valid");
    if options.progress {
        ProgressBar::new(steps as u64).with_style(style).with_message(task)
    } else {
        ProgressBar::hidden()
    }
}

/// Runs `work` on as many threads as the options allow.
pub fn with_threads<T: Send>(
    options: &Options,
    work: impl FnOnce() -> Result<T, Error> + Send,
) -> Result<T, Error> {
    rayon::ThreadPoolBuilder::new()
        .num_threads(options.threads())
        .build()
        .map_err(Error::no_threads)?
        .install(work)
}

pub fn write_new(
    path: &Path,
    write: impl FnOnce(&mut std::io::BufWriter<std::fs::File>) -> std::io::Result<()>,
) -> Result<(), Error> {
    let write_all = || {
        let mut out = std::io::BufWriter::with_capacity(1 << 16, std::fs::File::create_new(path)?);
        write(&mut out)?;
        std::io::Write::flush(&mut out)
    };
    write_all().map_err(|cause| Error::writing(path, cause))
}
