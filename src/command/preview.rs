use std::fs;
use std::path::Path;
use std::sync::Arc;

use super::{Options, Summary, compute, read_input, rows_with_id, with_threads};
use crate::error::Error;
use crate::finding::{Code, Severity};
use crate::german;
use crate::model::portfolio::Loss;
use crate::report::causes;
use crate::report::letter::{self, Job, Press};

/// Writes one building's letter to `file`, and nothing else.
pub fn preview(id: &str, options: &Options, file: &Path) -> Result<Summary, Error> {
    if file.extension().is_none_or(|ending| !ending.eq_ignore_ascii_case("pdf")) {
        return Err(Error::new(
            format!("{} ist kein Name für eine PDF-Datei.", file.display()),
            "Einen Namen wählen, der auf .pdf endet.",
        ));
    }
    with_threads(options, || {
        let mut reading = read_input(options)?;
        // A letter needs no other building.
        let row = reading.portfolio.rows.swap_remove(rows_with_id(&reading.portfolio, id)?[0]);
        reading.findings.retain(|finding| {
            (finding.is_error() || finding.problem.code == Code::DefaultsInDoubt)
                && finding.building.as_ref().is_none_or(|about| *about == row.id)
        });
        reading.portfolio.rows = vec![row];
        let (results, mut findings) = compute(options, reading);
        let mut text = String::new();
        if results.computed() == 1 && results.portfolio.loss != Loss::Settings {
            let templates = options.load_templates(&results.portfolio.mailing)?;
            let press = Arc::new(Press::new(Arc::new(results), templates)?);
            if let Some(folder) = file.parent() {
                fs::create_dir_all(folder).map_err(|cause| Error::writing(folder, cause))?;
            }
            match letter::print_all(&press, vec![Job { row: 0, path: file.to_owned() }], 1, || ())?
                .remove(0)
            {
                Ok(printed) => {
                    text = format!(
                        "{}: {}\n",
                        file.display(),
                        german::count(printed.pages, "Seite", "Seiten")
                    )
                }
                Err(finding) => findings.push(finding),
            }
        }
        let is_complete = !text.is_empty();
        causes::each_cause(&mut text, &findings, Severity::Warning);
        Ok(Summary { text, is_complete })
    })
}
