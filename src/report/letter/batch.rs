//! Many letters on all cores.
//!
//! Each worker is a plain thread inside its own one-thread rayon pool. Typst waits by running other
//! queued work on the same stack, so a shared pool would nest letter in letter until the stack
//! overflows.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::RecvTimeoutError;
use std::sync::{Arc, mpsc};
use std::time::Duration;
use std::{fs, thread};

use super::built_in::LAYOUT;
use super::envelope::Envelope;
use super::printer::Printer;
use super::worker::{never_ends, own_pool};
use crate::checksum::sha256;
use crate::error::Error;
use crate::finding::{Code, Finding, Problem};
use crate::limits;

/// Typst remembers every layout until told to forget. What letters share, such as the notices, is
/// then set only once. Keeping more than each thread's last few letters only costs memory.
const LETTERS_PER_EVICTION_AND_THREAD: usize = 2;
const EVICTIONS_SURVIVED: usize = 2;
const TICK: Duration = Duration::from_millis(100);

pub struct Job {
    pub envelope: Envelope,
    /// None for a trial.
    pub path: Option<PathBuf>,
}

pub struct Printed {
    pub sha256: String,
    pub pages: usize,
}

type Attempt = Result<Printed, Finding>;

/// In the order of the jobs. Fails if a file cannot be written or a layout does not come to an end.
pub fn print_all(
    printer: &Arc<Printer>,
    jobs: Vec<Job>,
    threads: usize,
    on_progress: &dyn Fn(),
) -> Result<Vec<Attempt>, Error> {
    let jobs = Arc::new(jobs);
    let next = Arc::new(AtomicUsize::new(0));
    let (sender, receiver) = mpsc::channel();
    // Not scoped: nothing can stop a running layout, so the caller must be able to leave it behind.
    for _ in 0..threads.min(jobs.len()) {
        let printer = printer.clone();
        let jobs = jobs.clone();
        let next = next.clone();
        let sender = sender.clone();
        let pool = own_pool()?;
        let work = move || loop {
            let at = next.fetch_add(1, Ordering::Relaxed);
            let Some(job) = jobs.get(at) else { break };
            let result = print(&printer, job);
            if at.is_multiple_of(LETTERS_PER_EVICTION_AND_THREAD * threads) {
                comemo::evict(EVICTIONS_SURVIVED);
            }
            if sender.send((at, result)).is_err() {
                break;
            }
        };
        thread::Builder::new().spawn(move || pool.install(work)).map_err(Error::no_threads)?;
    }
    drop(sender);

    let mut attempts = Vec::with_capacity(jobs.len());
    // Counted in ticks, so that a laptop's sleep does not count as work.
    let mut waited = Duration::ZERO;
    while attempts.len() < jobs.len() {
        match receiver.recv_timeout(TICK) {
            Ok((at, result)) => {
                attempts.push((at, result?));
                waited = Duration::ZERO;
                on_progress();
            }
            Err(RecvTimeoutError::Timeout) if waited < limits::LETTER_TIME => waited += TICK,
            Err(_) => return Err(never_ends(LAYOUT)),
        }
    }
    attempts.sort_by_key(|(at, _)| *at);
    Ok(attempts.into_iter().map(|(_, attempt)| attempt).collect())
}

fn print(printer: &Printer, job: &Job) -> Result<Attempt, Error> {
    let crashed = |_| {
        let row = job.envelope.first_row(&printer.results);
        let problem = Problem::new(
            Code::LetterFailed,
            "Der Brief fehlt: Der Satz ist abgebrochen.",
            "Vorlagen, Bilder und die Texte der Zeile prüfen.",
        );
        Err(problem.error(row.place.clone()).about(&row.id))
    };
    match catch_unwind(AssertUnwindSafe(|| printer.print(&job.envelope))).unwrap_or_else(crashed) {
        Err(finding) => Ok(Err(finding)),
        Ok(pdf) => {
            if let Some(path) = &job.path {
                fs::write(path, &pdf.bytes).map_err(|cause| Error::writing(path, cause))?;
            }
            Ok(Ok(Printed { sha256: sha256(&pdf.bytes), pages: pdf.pages }))
        }
    }
}
