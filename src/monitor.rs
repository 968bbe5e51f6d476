//! Following long work, and ending it early.

use std::fmt;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError};

use crate::error::Error;

/// Follows the progress of long work, and can cancel it. Its clones cancel together.
///
/// ```
/// # let project = vollkosten::Project::default();
/// let stop_button = vollkosten::Monitor::default();
/// let monitor = stop_button.clone().on_progress(|progress| {
///     println!("{:?}: {} of {}", progress.stage, progress.done, progress.total);
/// });
///
/// stop_button.cancel();
/// assert!(project.compute(&monitor).unwrap_err().is_cancelled());
/// ```
#[derive(Clone, Default)]
pub struct Monitor {
    is_cancelled: Arc<AtomicBool>,
    listeners: Vec<Arc<dyn Fn(Progress) + Send + Sync>>,
}

/// How far one stage has come. Each stage reports its start, and then every step.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// What is being done.
    pub stage: Stage,
    /// How many of its buildings or letters are done.
    pub done: usize,
    /// How many there are.
    pub total: usize,
}

/// A part of the work. In a run, workbook and letters are written at the same time.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Stage {
    /// Comparing each building's options.
    Computing,
    /// Pricing them for each year of the plan.
    Planning,
    /// Writing the workbook's rows.
    Workbook,
    /// Setting the letters.
    Letters,
    /// Joining the letters for the print shop.
    PrintFile,
}

/// One stage while it runs. Any thread may count its steps.
pub(crate) struct Steps<'m> {
    monitor: &'m Monitor,
    progress: Mutex<Progress>,
}

impl Monitor {
    /// Adds a function that hears of each step. It is called on the working threads, and should
    /// return quickly.
    #[must_use]
    pub fn on_progress(mut self, listener: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        self.listeners.push(Arc::new(listener));
        self
    }

    /// Makes the work end at its next step, with an error that [is cancelled](Error::is_cancelled).
    /// The monitor stays cancelled, so take a new one for the next work.
    pub fn cancel(&self) {
        self.is_cancelled.store(true, Ordering::Relaxed);
    }

    pub(crate) fn go_on(&self) -> Result<(), Error> {
        if self.is_cancelled.load(Ordering::Relaxed) { Err(Error::cancelled()) } else { Ok(()) }
    }

    pub(crate) fn start(&self, stage: Stage, total: usize) -> Steps<'_> {
        let progress = Progress { stage, done: 0, total };
        self.report(progress);
        Steps { monitor: self, progress: Mutex::new(progress) }
    }

    fn report(&self, progress: Progress) {
        for listener in &self.listeners {
            listener(progress);
        }
    }
}

impl Steps<'_> {
    /// Fails if the work is cancelled.
    pub fn advance(&self) -> Result<(), Error> {
        // Held while reporting, so that listeners hear the steps in order.
        let mut progress = self.progress.lock().unwrap_or_else(PoisonError::into_inner);
        progress.done += 1;
        self.monitor.report(*progress);
        self.monitor.go_on()
    }
}

impl fmt::Debug for Monitor {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.debug_struct("Monitor").field("is_cancelled", &self.is_cancelled).finish()
    }
}

// Callers pass `Options` into `catch_unwind`, and a panic leaves no half-changed state here.
impl UnwindSafe for Monitor {}
impl RefUnwindSafe for Monitor {}
