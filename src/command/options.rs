//! What a caller can choose.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::Arc;

use jiff::civil::Date;

use crate::disk;
use crate::error::Error;
use crate::model::method::Method;
use crate::model::portfolio::Mailing;
use crate::report::Results;
use crate::report::letter::{Hindrance, PICTURE_KEYS, Printer, Templates};

const YEARS: std::ops::RangeInclusive<i16> = 2000..=2100;
/// More threads than this only cost memory.
const MOST_THREADS: usize = 64;

/// The flags of `vollkosten run`. Start from [`Options::default`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// A folder of spreadsheets, or one file.
    pub input: PathBuf,
    /// The folder for workbook, letters and `results.json`.
    pub output: PathBuf,
    /// None: as `Annahmen` says, else [`Method::Vdi2067`].
    pub method: Option<Method>,
    /// `YYYY-MM-DD`. None: today.
    pub date: Option<String>,
    /// Assumptions as name and value. They beat the workbook's.
    pub settings: Vec<(String, String)>,
    /// Whether to write letters.
    pub letters: bool,
    /// None: `templates` beside the input, else the built-in ones.
    pub templates: Option<PathBuf>,
    /// None: all cores.
    pub jobs: Option<NonZeroUsize>,
    /// Whether to draw progress bars on a terminal.
    pub progress: bool,
    /// Whether [`check`](crate::check) lists each finding, and not each cause once.
    pub each_finding: bool,
    /// An earlier run's `results.json`, to say what has changed.
    pub compare: Option<PathBuf>,
    /// The id or name of the one option that [`explain`](crate::explain) shows. None: all.
    pub option: Option<String>,
    /// Whether [`explain`](crate::explain) gives about a page, on that option or the cheapest.
    pub short: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            input: "input".into(),
            output: "output".into(),
            method: None,
            date: None,
            settings: Vec::new(),
            letters: true,
            templates: None,
            jobs: None,
            progress: false,
            each_finding: false,
            compare: None,
            option: None,
            short: false,
        }
    }
}

impl Options {
    pub(super) fn day(&self) -> Result<Date, Error> {
        let Some(typed) = &self.date else { return Ok(jiff::ZonedDateTime::now().date()) };
        let day = typed.parse().or_else(|_| Date::strptime("%d.%m.%Y", typed));
        let day = day.ok().filter(|day: &Date| YEARS.contains(&day.year()));
        day.ok_or_else(|| {
            Error::new(
                format!("„{typed}“ ist kein Datum zwischen 2000 und 2100."),
                "Als JJJJ-MM-TT schreiben, etwa 2026-12-20.",
            )
        })
    }

    pub(super) fn threads(&self) -> usize {
        self.jobs
            .or(std::thread::available_parallelism().ok())
            .map_or(1, NonZeroUsize::get)
            .min(MOST_THREADS)
    }

    pub(super) fn printer(&self, results: &Arc<Results>) -> Result<Arc<Printer>, Hindrance> {
        let templates = self.load_templates(&results.portfolio.mailing)?;
        Printer::new(results.clone(), templates).map(Arc::new)
    }

    fn load_templates(&self, mailing: &Mailing) -> Result<Templates, Error> {
        let input = disk::comparable(&self.input);
        let input_folder = if input.is_file() { input.parent().unwrap_or(&input) } else { &input };
        // For a single file, its folder's neighbour counts too.
        let beside = [input.parent(), input_folder.parent()].into_iter().flatten();
        let folder = match &self.templates {
            Some(named) => Some(first_folder([named.clone()])?.ok_or_else(|| {
                Error::new(
                    format!("Den Vorlagenordner {} gibt es nicht.", named.display()),
                    "Den Pfad prüfen. „vollkosten init“ legt einen an.",
                )
            })?),
            None => first_folder(beside.map(|parent| parent.join("templates")))?,
        };
        let mut templates = Templates::load(folder.as_deref())?;
        for key in PICTURE_KEYS {
            templates.add_picture_from(input_folder, &mailing.sender[key])?;
        }
        Ok(templates)
    }
}

/// Fails for a path that cannot be looked at: the built-in templates must not stand in for it.
fn first_folder(paths: impl IntoIterator<Item = PathBuf>) -> Result<Option<PathBuf>, Error> {
    for path in paths {
        let found = disk::if_present(disk::metadata(&path))
            .map_err(|cause| Error::reading(&path, cause))?;
        if found.is_some_and(|found| found.is_dir()) {
            return Ok(Some(path));
        }
    }
    Ok(None)
}
