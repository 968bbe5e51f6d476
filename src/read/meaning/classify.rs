//! What a tab is: known by its name or, failing that, by its header.

use super::columns::{Column, Heading};
use super::fields::{
    clauses, components, indices, paths, price_sheet, tariffs, technologies, variants,
};
use super::glossary::Glossary;
use super::schema::Schema;
use super::{heading, pairs};
use crate::model::field::{self, Field};
use crate::read::parse::text;
use crate::read::shown::tab::Tab;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TabKind {
    Buildings,
    PriceSheet,
    Clauses,
    Indices,
    Tariffs,
    Paths,
    Technologies,
    Variants,
    Components,
    Assumptions,
    Sender,
    Spellings,
    /// The starter workbook's instructions.
    Help,
}

/// How the name of each kind starts. The first spelling is its own name.
const NAMES: [(&str, TabKind); 13] = [
    ("Gebäude|Gebaude|buildings|Liegenschaften", TabKind::Buildings),
    ("Preisblatt|price sheet", TabKind::PriceSheet),
    ("Preisgleitung|Preisgleitklausel", TabKind::Clauses),
    ("Indizes|Indices", TabKind::Indices),
    ("Energiepreise|energy prices", TabKind::Tariffs),
    ("Preispfade|price paths", TabKind::Paths),
    ("Technologien|technologies", TabKind::Technologies),
    ("Varianten|variants", TabKind::Variants),
    ("Komponenten|components", TabKind::Components),
    ("Annahmen|Parameter|assumptions", TabKind::Assumptions),
    ("Absender|sender", TabKind::Sender),
    ("Spalten|columns", TabKind::Spellings),
    ("Anleitung", TabKind::Help),
];

const ABOUT_A_TAB: &str =
    "beschreibung|erklaerung|erlaeuterung|erlaeuterungen|legende|dokumentation|hilfe";

impl TabKind {
    pub fn name(self) -> &'static str {
        let (spellings, _) =
            NAMES.iter().find(|(_, kind)| *kind == self).expect("every kind has a name");
        spellings.split('|').next().unwrap_or_default()
    }

    /// What becomes of a column that is none of the kind's fields.
    pub fn other_columns(self) -> &'static str {
        match self {
            Self::Buildings => "(wird nur mitgeführt)",
            Self::Paths => "Pfad",
            Self::Indices => "Index",
            _ => "(wird übergangen)",
        }
    }

    /// Numbers in front, as in `01_Gebäude`, do not count.
    pub fn by_name(name: &str) -> Option<Self> {
        let key = text::key(name);
        let key = key.trim_start_matches(|c: char| c.is_ascii_digit());
        // `Spaltenbeschreibung` is about the columns, and maps none.
        if ABOUT_A_TAB.split('|').any(|ending| key.ends_with(ending)) {
            return None;
        }
        NAMES
            .iter()
            .find(|(spellings, _)| {
                spellings.split('|').any(|start| key.starts_with(&text::key(start)))
            })
            .map(|(_, kind)| *kind)
            .or(key.contains("preisblatt").then_some(Self::PriceSheet))
    }

    /// A sheet that was never renamed goes by its file. The names are those of Excel, LibreOffice,
    /// Google Sheets and Numbers.
    pub fn of_sheet(tab: &Tab, file_stem: &str) -> Option<Self> {
        let key = text::key(tab.name());
        let is_unnamed = matches!(
            &*key.replace(|c: char| c.is_ascii_digit(), ""),
            "tabelle"
                | "tabellenblatt"
                | "arbeitsblatt"
                | "blatt"
                | "blatttabelle"
                | "sheet"
                | "worksheet"
                | "sheettable"
                | "table"
        );
        let by_file =
            || Self::by_name(file_stem).filter(|kind| is_unnamed && *kind != Self::Buildings);
        Self::by_name(tab.name()).or_else(by_file)
    }

    pub fn by_header(tab: &Tab, glossary: &Glossary) -> Option<Self> {
        let heading = |fields| heading::first(tab, &Schema::new(fields, glossary));
        let has = |fields, wanted: &[&Field]| {
            heading(fields).is_some_and(|heading| wanted.iter().all(|field| heading.has(field)))
        };
        let buildings = heading(field::FIELDS);
        let names_any =
            |fields: &[&Field]| buildings.as_ref().is_some_and(|heading| heading.has_any(fields));
        let names_demand =
            names_any(&field::DEMANDS) || names_any(&[field::AREA, field::USABLE_AREA]);
        let names_heating = names_any(&[field::HEATING, field::FUEL])
            || names_demand && buildings.as_ref().is_some_and(Heading::names_fuels);
        let names_building = names_demand
            || names_any(&[field::ID, field::STREET, field::CAPACITY, field::NAMEPLATE]);

        if has(components::FIELDS, &components::REQUIRED) {
            Some(Self::Components)
        } else if has(variants::FIELDS, &variants::REQUIRED) && !names_any(&[field::HEATING]) {
            Some(Self::Variants)
        } else if has(price_sheet::FIELDS, &[price_sheet::POSITION, price_sheet::UNIT])
            && [price_sheet::NET, price_sheet::GROSS, price_sheet::PRICE]
                .iter()
                .any(|price| has(price_sheet::FIELDS, &[price]))
            && (has(price_sheet::FIELDS, &[price_sheet::KIND]) || mentions(tab, "arbeitspreis"))
        {
            Some(Self::PriceSheet)
        } else if has(technologies::FIELDS, &[technologies::ID, technologies::COMPARE]) {
            Some(Self::Technologies)
        } else if names_heating && names_building {
            Some(Self::Buildings)
        } else if has(tariffs::FIELDS, &tariffs::REQUIRED) {
            Some(Self::Tariffs)
        } else if has(clauses::FIELDS, &clauses::REQUIRED) {
            Some(Self::Clauses)
        } else if has(indices::FIELDS, &[indices::MONTH, indices::INDEX]) {
            Some(Self::Indices)
        } else if heading(paths::FIELDS).is_some_and(|heading| heads_paths(&heading)) {
            Some(Self::Paths)
        } else if pairs::has_header(tab, "Annahme|assumption") {
            Some(Self::Assumptions)
        } else {
            pairs::has_header(tab, "Eigene Schreibweise").then_some(Self::Spellings)
        }
    }
}

fn mentions(tab: &Tab, word: &str) -> bool {
    let mut cells = tab.rows.iter().flat_map(|row| &row.cells);
    cells.any(|(_, value)| value.words().is_some_and(|words| text::fold(words).contains(word)))
}

/// A table that has several columns of a list of buildings.
pub fn resembles_buildings(tab: &Tab, glossary: &Glossary) -> bool {
    let heading = heading::first(tab, &Schema::new(field::FIELDS, glossary));
    heading.is_some_and(|heading| heading.field_count() >= 3 || heads_demand(&heading))
}

/// A table that says how much heat something needs, and what that is.
pub fn lists_demand(tab: &Tab, glossary: &Glossary) -> bool {
    let heading = heading::first(tab, &Schema::new(field::FIELDS, glossary));
    heading.is_some_and(|heading| heads_demand(&heading))
}

fn heads_demand(heading: &Heading) -> bool {
    let allows_estimate =
        heading.has(field::BUILT) && heading.has_any(&[field::AREA, field::USABLE_AREA]);
    heading.field_count() >= 2 && heading.has_any(&field::DEMANDS) || allows_estimate
}

fn heads_paths(heading: &Heading) -> bool {
    let is_path = |column: &Column| text::is_one_of(&column.header.name, "CO2-Preis|Bioanteil");
    heading.has(paths::YEAR) && heading.columns.iter().any(is_path)
}
