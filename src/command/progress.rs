//! Progress bars. They are drawn only on a terminal.

use std::sync::{Mutex, PoisonError};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::monitor::{Progress, Stage};

/// A listener that shows the stage which began last.
pub fn bars() -> impl Fn(Progress) + Send + Sync {
    let shown: Mutex<Option<(Stage, ProgressBar)>> = Mutex::default();
    move |Progress { stage, done, total }| {
        let mut shown = shown.lock().unwrap_or_else(PoisonError::into_inner);
        let is_shown = shown.as_ref().is_some_and(|(own, _)| *own == stage);
        if done == total && is_shown {
            *shown = None;
        } else if done < total && (done == 0 || shown.is_none()) {
            *shown = Some((stage, bar(stage, total).with_position(done as u64)));
        } else if let Some((_, bar)) = &*shown
            && is_shown
        {
            bar.set_position(done as u64);
        }
    }
}

fn bar(stage: Stage, total: usize) -> ProgressBar {
    let task = match stage {
        Stage::Computing => "Rechnen",
        Stage::Planning => "Planen",
        Stage::Workbook => "Mappe",
        Stage::Letters => "Briefe",
        Stage::PrintFile => "Druck",
    };
    let style = ProgressStyle::with_template("{msg:9} {wide_bar} {pos}/{len}, noch {eta}");
    ProgressBar::new(total as u64)
        .with_style(style.expect("the template is valid"))
        .with_message(task)
        .with_finish(ProgressFinish::AndClear)
}
