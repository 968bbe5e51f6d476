//! `preview --watch`: repeats a task whenever a template or an input file changes.

use std::path::PathBuf;
use std::thread;
use std::time::{Duration, SystemTime};

use vollkosten::Options;
use walkdir::WalkDir;

const POLL: Duration = Duration::from_millis(300);

/// Ends only with Ctrl+C.
pub fn forever<T>(options: &Options, task: impl Fn() -> T) -> ! {
    let beside = |levels| {
        options
            .input
            .canonicalize()
            .ok()
            .and_then(|input| Some(input.ancestors().nth(levels)?.join("templates")))
    };
    let folders = [Some(options.input.clone()), options.templates.clone(), beside(1), beside(2)];
    let mut seen = None;
    loop {
        let now: Vec<_> = folders.iter().flatten().flat_map(stamps).collect();
        if seen.as_ref() != Some(&now) {
            task();
            seen = Some(now);
        }
        thread::sleep(POLL);
    }
}

/// The preview itself may lie in a watched folder.
fn stamps(folder: &PathBuf) -> impl Iterator<Item = (PathBuf, Option<SystemTime>)> {
    let files =
        WalkDir::new(folder).into_iter().flatten().filter(|entry| entry.file_type().is_file());
    let files = files.filter(|entry| entry.path().extension().is_none_or(|ending| ending != "pdf"));
    files.map(|entry| {
        (entry.path().to_owned(), entry.metadata().ok().and_then(|file| file.modified().ok()))
    })
}
