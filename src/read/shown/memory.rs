//! Sheets that a program has built, as if they had been read from a file.

use super::endings::Claim;
use super::files::File;
use super::format::Failure;
use super::tab::{Budget, Tab, Value};
use crate::checksum::sha256;
use crate::finding::Place;
use crate::model::portfolio::InputFile;

/// Rows of cells. None is a blank one.
pub type Grid = Vec<Vec<Option<Value>>>;

impl File {
    pub fn in_memory(name: &str, sheets: &[(&str, &Grid)]) -> Self {
        let place = Place::file(name);
        let mut budget = Budget::default();
        let tabs = sheets.iter().map(|(name, grid)| tab(&place, name, grid, &mut budget));
        let tabs = tabs.collect::<Result<_, Failure>>().map_err(|failure| {
            failure.problem().expect("only its size can be wrong").error(place.clone())
        });
        let sha256 = sha256(format!("{sheets:?}").as_bytes());
        let input = InputFile { path: name.into(), name: name.to_owned(), sha256 };
        Self { input, place, stem: name.to_owned(), claim: Claim::Table, tabs }
    }
}

fn tab(file: &Place, name: &str, grid: &Grid, budget: &mut Budget) -> Result<Tab, Failure> {
    let mut tab = Tab::new(file, name);
    for (row, cells) in (0..).zip(grid) {
        for (column, cell) in (0..).zip(cells) {
            if let Some(value) = cell {
                tab.push(row, column, value.clone(), budget)?;
            }
        }
    }
    Ok(tab)
}
