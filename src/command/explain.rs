use super::options::Options;
use super::steps::{compute, read_input, rows_with_id};
use super::summary::Summary;
use super::support::with_threads;
use crate::error::Error;
use crate::report::{causes, explain as explanation};

/// One building's calculation, step by step, with numbers and sources.
pub fn explain(id: &str, options: &Options) -> Result<Summary, Error> {
    with_threads(options, || {
        let (results, findings) = compute(options, read_input(options)?);
        let rows = rows_with_id(&results.portfolio, id)?;
        let mut text = String::new();
        let rows: Vec<usize> = rows.into_iter().map(|index| results.computed_row(index)).collect();
        let id = &results.portfolio.rows[rows[0]].id;
        for index in &rows {
            explanation::write(&mut text, &results, *index);
        }
        let findings: Vec<_> = findings
            .into_iter()
            .filter(|finding| finding.building.as_ref().is_none_or(|about| about == id))
            .collect();
        causes::each_finding(&mut text, &findings);
        Ok(Summary {
            text,
            is_complete: rows.iter().all(|index| results.assessments[*index].outcome.is_some()),
        })
    })
}
