//! The third layer: one reader for each kind of tab checks its values and builds the model.

mod assumptions;
mod buildings;
mod cells;
mod consistency;
mod consumption;
mod contact;
mod edits;
mod facts;
mod mailing;
mod measures;
mod names;
mod network;
mod paths;
mod plant;
mod price;
mod price_sheet;
mod repeats;
mod run_warnings;
mod sender;
mod shared_plants;
mod tabs;
mod tariffs;
mod technologies;
mod variants;
mod year;

use jiff::civil::Date;

use tabs::{Reader, too_many_buildings};

use super::meaning::classify::TabKind;
use super::meaning::fields;
use super::meaning::inventory::Inventory;
use super::shown::files::File;
use crate::error::Error;
use crate::finding::Finding;
use crate::model::key;
use crate::model::method::Method;
use crate::model::portfolio::Portfolio;
use crate::model::question::Questions;
use crate::model::tab_report::TabReport;
use crate::{defaults, limits};

/// What the command line adds to the files.
pub struct Settings<'a> {
    pub method: Option<Method>,
    pub date: Date,
    /// Names and values, as `--set` takes them.
    pub assumptions: &'a [(String, String)],
}

pub struct Reading {
    pub portfolio: Portfolio,
    pub findings: Vec<Finding>,
    pub questions: Questions,
    pub tabs: Vec<TabReport>,
}

pub fn read(
    files: &[File],
    inventory: &Inventory,
    settings: &Settings,
    findings: Vec<Finding>,
) -> Result<Reading, Error> {
    let common = defaults::catalogue(Method::Vdi2067, false);
    let mut reader = Reader::new(inventory, common, settings.date, findings);
    reader.read_edits(settings.assumptions)?;
    let price_sheets = reader.read_price_sheets();
    let variant_tables =
        reader.tables(TabKind::Variants, fields::variants::FIELDS, &fields::variants::REQUIRED);
    let component_tables = reader.tables(
        TabKind::Components,
        fields::components::FIELDS,
        &fields::components::REQUIRED,
    );
    let own_options = variants::OwnOptions::read(
        &variant_tables,
        &component_tables,
        common,
        &mut reader.findings,
    );
    if let Some(place) = &own_options.unassignable {
        reader.edits.block(place);
    }

    let method = settings
        .method
        .or_else(|| reader.text(key::METHOD)?.parse().ok())
        .unwrap_or(Method::Vdi2067);
    let (setup, unused) = reader.edits.setup(method, settings.date);
    reader.findings.extend(unused);
    let selection = reader.selection([&setup.catalogue, common])?;
    let mut building_tables = reader.building_tables()?;

    let Reader { edits, mut findings, reports, .. } = reader;
    let mailing = mailing::read(inventory, &setup, common, &mut findings);
    let group = mailing::group_column(&setup, &building_tables, &mut findings);
    let around = buildings::RunContext {
        catalogues: [&setup.catalogue, common],
        price_sheets: &price_sheets,
        wishes: mailing::Wishes { audience: &mailing.audience, group: group.as_ref() },
        date: settings.date,
        makes_plan: setup.wants_plan(),
        estimates_demand: setup.switch(key::ESTIMATE_DEMAND),
    };
    let mut rows = buildings::Reader::new(around, own_options, edits.blocked_by.as_ref());
    for table in &mut building_tables {
        rows.read(table, &mut findings);
    }
    let rows = rows.finish(&mut findings);
    if rows.len() > limits::BUILDINGS {
        return Err(too_many_buildings());
    }

    let others =
        Method::ALL.into_iter().filter(|other| *other != method && setup.switch(key::SENSITIVITY));
    let portfolio = Portfolio {
        other_setups: others.map(|other| edits.setup(other, settings.date).0).collect(),
        mailing,
        files: files
            .iter()
            .filter(|file| inventory.counts(file))
            .map(|file| file.input.clone())
            .collect(),
        loss: inventory.loss(),
        rows,
        price_sheets,
        setup,
        selection,
    };
    findings.extend(run_warnings::about_run(&portfolio, inventory));
    let questions = inventory.glossary.dialogue.finish(&mut findings);
    Ok(Reading { portfolio, findings, questions, tabs: reports })
}
