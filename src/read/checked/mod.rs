//! The third layer: one reader for each kind of tab checks its values and builds the model.

mod assumptions;
mod buildings;
mod consistency;
mod consumption;
mod contact;
mod edits;
mod facts;
mod names;
mod network;
mod paths;
mod plant;
mod price;
mod price_sheet;
mod repeats;
mod run_warnings;
mod sender;
mod tabs;
mod tariffs;
mod technologies;
mod technology_edit;
mod variants;
mod year;

use jiff::civil::Date;
pub use tabs::TabReport;
use tabs::{Reader, too_many_buildings};

use super::meaning::classify::TabKind;
use super::meaning::fields;
use super::meaning::inventory::Inventory;
use super::parse::text;
use super::shown::files::File;
use crate::error::Error;
use crate::finding::{Finding, Place};
use crate::model::method::Method;
use crate::model::portfolio::{Audience, LetterKind, Mailing, Portfolio};
use crate::model::question::Questions;
use crate::model::setup::Setup;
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
    let mut reader = Reader::new(inventory, &common, settings.date, findings);
    reader.read_edits(settings.assumptions)?;
    let price_sheets = reader.read_price_sheets();
    let (variant_tables, component_tables) = (
        reader.tables(TabKind::Variants, fields::variants::FIELDS, &fields::variants::REQUIRED),
        reader.tables(
            TabKind::Components,
            fields::components::FIELDS,
            &fields::components::REQUIRED,
        ),
    );
    let own_options = variants::OwnOptions::read(
        &variant_tables,
        &component_tables,
        &common,
        &mut reader.findings,
    );
    own_options.unassignable.iter().for_each(|place| reader.edits.block(place));

    let method =
        settings.method.or_else(|| reader.text("method")?.parse().ok()).unwrap_or(Method::Vdi2067);
    let (setup, unused) = reader.edits.setup(method, settings.date);
    reader.findings.extend(unused);
    let selection = reader.selection([&setup.catalogue, &common])?;
    let mut building_tables = reader.building_tables()?;

    let Reader { edits, mut findings, reports, .. } = reader;
    let around = buildings::Surroundings {
        catalogues: [&setup.catalogue, &common],
        price_sheets: &price_sheets,
        date: settings.date,
        estimates_demand: setup.switch("estimate_demand"),
    };
    let mut rows = buildings::Reader::new(around, own_options, edits.blocked_by.as_ref());
    building_tables.iter_mut().for_each(|table| rows.read(table, &mut findings));
    let rows = rows.finish(&mut findings);
    if rows.len() > limits::BUILDINGS {
        return Err(too_many_buildings());
    }

    let others =
        Method::ALL.into_iter().filter(|other| *other != method && setup.switch("sensitivity"));
    let portfolio = Portfolio {
        other_setups: others.map(|other| edits.setup(other, settings.date).0).collect(),
        mailing: mailing(inventory, &setup, &mut findings),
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

fn mailing(inventory: &Inventory, setup: &Setup, findings: &mut Vec<Finding>) -> Mailing {
    let (mut sender, mut sender_place) = (sender::blank(), Place::default());
    for tab in inventory.tabs(TabKind::Sender) {
        sender::read(tab, &inventory.glossary, &mut sender, findings);
        sender_place = tab.place.clone();
    }
    let audience = match setup.text("letters_for") {
        words if text::is_one_of(words, "alle|all|ja") => Audience::All,
        words if text::is_one_of(words, "Netz günstiger|Netz|Netz gewinnt|Wärmenetz|network") => {
            Audience::NetworkWins
        }
        words => Audience::Listed(text::entries(words).map(str::to_owned).collect()),
    };
    let kind =
        if setup.text("letter") == "Angebot" { LetterKind::Offer } else { LetterKind::Owner };
    Mailing { kind, audience, print_file: setup.switch("print_file"), sender, sender_place }
}
