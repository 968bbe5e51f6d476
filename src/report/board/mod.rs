//! `Bericht.pdf`: the board's paper on the whole portfolio. Long lists are cut, and the workbook
//! has them whole.

mod changes;
mod chapter;
mod charts;
mod money;
mod stock;
mod table;
mod timetable;

use serde_json::{Map, json};

use super::Results;
use super::letter::Document;
use crate::german;
use crate::model::key;
use crate::model::portfolio::Loss;

pub const FILE: &str = "Bericht.pdf";

/// None if the run wants none, or if its figures may rest on prices that could not be read.
pub fn document(results: &Results) -> Option<Document> {
    let portfolio = &results.portfolio;
    let plan = results.overall.plan.as_ref()?;
    if !portfolio.setup.switch(key::BOARD_PAPER)
        || portfolio.loss == Loss::Settings
        || results.computed() == 0
    {
        return None;
    }
    let chapters = [
        stock::stock(results),
        stock::guesses(results, plan),
        timetable::plan(results, plan),
        timetable::waiting(results, plan),
        charts::climate(plan),
        money::accounts(results, plan),
        money::rents(results, plan),
        changes::chapter(results),
    ];
    let mut variables = Map::new();
    let mut data = Map::new();
    for chapter in chapters {
        variables.insert(chapter.name.to_owned(), chapter.figures);
        data.extend(chapter.tables.into_iter().map(|(name, table)| (name.to_owned(), table)));
    }
    data.insert("spending".into(), charts::spending(plan));
    data.insert("date".into(), json!(german::date(portfolio.setup.date)));
    Some(Document { wording: "bericht.txt", layout: "bericht.typ", variables, data })
}
