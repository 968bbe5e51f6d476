//! Findings about columns and titles that do not enter the calculation although they look as if they should.

use super::columns::Column;
use super::fills::Fill;
use super::table::Table;
use super::vat;
use crate::finding::{Code, Finding, Problem, Severity, column_letters};
use crate::german;
use crate::model::catalogue::Catalogue;
use crate::model::field::{self, Field};
use crate::read::parse::{heating, text, unit};

const REMARKS: &str = "bemerkung|anmerkung|kommentar|hinweis|notiz|quelle|beschreibung|erlaeuterung|standard|imkatalog|comment|note|source";
const ABOUT_HEATING: &str = "verbrauch|bedarf|preis|laenge|einkommen|leistung|consumption|price";
const ABOUT_OTHER_THINGS: &str = "strom|co2|trinkwasser|kaltwasser|abwasser|wasserverbrauch|kosten|emission|power|electric|spez|kennwert|kaufpreis";
/// They change what the heating is, but count only as words in its own column.
const DETAILS_OF_HEATING: &str = "Brennwert|Brennwerttechnik|Solarthermie";
/// Without such a column, a price would apply to every quantity.
const BOUNDS: &str = "menge|leistung|kw|stufe|grenze|von|bis|ueber";

/// One for each column that lost its meaning to another.
pub fn displaced(table: &Table) -> Vec<Finding> {
    let finding = |column: &Column| {
        let field = column.displaced_from.filter(|_| !table.is_own_unit(column))?;
        let winner = table.column(field)?;
        let message = format!(
            "Auch die Spalte {} könnte {} sein; Vorrang hat Spalte {} ({}).",
            german::quoted(&column.title),
            field.title,
            column_letters(winner.index),
            german::quoted(&winner.title),
        );
        let hint = "Falls das falsch ist: die Spalte umbenennen oder im Blatt Spalten zuordnen.";
        let is_name_on_letter = field == field::NAME;
        let severity = if column.header.name == winner.header.name && column.is_net == winner.is_net
            || is_name_on_letter
        {
            Severity::Warning
        } else {
            Severity::Note
        };
        Some(Problem::new(Code::ColumnIgnored, message, hint).at(severity, table.place_of(column)))
    };
    table.heading.columns.iter().filter_map(finding).collect()
}

/// Says how many cells a value from the assumptions has filled.
pub fn filled(table: &Table, fill: &Fill) -> Option<Finding> {
    let column = table.column(fill.field)?;
    let blanks = table.rows.iter().filter(|row| table.own_value(row, column).is_none()).count();
    let message = format!(
        "{}: In {} ohne Angabe ist {} angenommen.",
        fill.field.title,
        german::count(blanks, "Zeile", "Zeilen"),
        german::quoted(&fill.value.shown())
    );
    let problem = Problem::new(
        Code::ValueAssumed,
        message,
        "Wo das nicht zutrifft: den Wert in der Liste eintragen.",
    );
    (blanks > 0).then(|| problem.warning(table.header_place()))
}

/// In a tab of prices or options, every filled column is meant to count.
pub fn in_settings(table: &Table, fields: &[&'static Field]) -> Vec<Finding> {
    let finding = |column| ignored(column, fields).warning(table.place_of(column));
    meant_to_count(table).map(finding).collect()
}

/// Says which columns get VAT added.
pub fn net_columns(table: &Table) -> Vec<Finding> {
    let note = |column: &Column| {
        let message = format!(
            "Die Spalte {} gilt als netto; die Mehrwertsteuer ist aufgeschlagen.",
            german::quoted(&column.title)
        );
        let hint = "Falls sie schon enthalten ist: „brutto“ in die Überschrift schreiben.";
        Problem::new(Code::ValueAssumed, message, hint).note(table.place_of(column))
    };
    let is_taxed = |column: &&Column| column.field.is_some() && vat::is_added_to(column);
    table.heading.columns.iter().filter(is_taxed).map(note).collect()
}

pub fn in_price_sheet(table: &Table, fields: &[&'static Field]) -> Vec<Finding> {
    let finding = |column| {
        let is_bound = mentions(column, BOUNDS) && table.has_numbers(column);
        let severity = if is_bound { Severity::Error } else { Severity::Warning };
        ignored(column, fields).at(severity, table.place_of(column))
    };
    meant_to_count(table).map(finding).collect()
}

/// A list of buildings may carry any column, so only near misses are named.
pub fn in_buildings(table: &Table, catalogue: &Catalogue) -> Vec<Finding> {
    let unused =
        field::FIELDS.iter().filter(|field| !table.heading.has(field) && field.title.len() > 5);
    let finding = |column: &Column| {
        let (name, unit) = (&column.header.name, column.header.unit.as_deref());
        let is_energy = unit.is_some_and(|typed| unit::worth(typed, "kWh/a").is_some());
        let is_per_area = unit.is_some_and(|typed| unit::worth(typed, "kWh/m²").is_some());
        let is_about_heat =
            (is_energy || mentions(column, ABOUT_HEATING) || is_amount_of_fuel(column))
                && (name.contains("warmwasser") || !mentions(column, ABOUT_OTHER_THINGS))
                && !is_per_area;
        let missing = missing_fact(table, column);
        let abbreviated = unused.clone().copied().find(|field| abbreviates(column, field));
        let says_what_heats = !table.heading.has(field::HEATING)
            && !table.heading.has(field::FUEL)
            && holds_heatings(table, column);
        let missing = says_what_heats.then_some(field::HEATING).or(abbreviated).or(missing);
        let is_near_miss = (is_about_heat || missing.is_some()) && table.has_numbers(column)
            || says_what_heats
            || abbreviated.is_some()
            || text::is_one_of(name, DETAILS_OF_HEATING);
        let mut problem = ignored(column, field::FIELDS);
        if let Some(field) = missing {
            let header = field.header();
            problem.hint = format!("„{header}“ fehlt in der Liste. Falls die Spalte genau das ist: im Blatt Spalten zuordnen.").into();
        }
        if catalogue.assumptions.values().any(|assumption| text::key(&assumption.name) == *name) {
            problem.hint =
                "Diese Annahme gilt für alle Gebäude: im Blatt Annahmen eintragen.".into();
        } else if !is_near_miss {
            text::closest(name, unused.clone().map(|field| field.title))?;
        }
        Some(problem.warning(table.place_of(column)))
    };
    unknown(table).filter_map(finding).collect()
}

/// `Selbstn.` With fewer letters, too many fields would fit.
fn abbreviates(column: &Column, field: &Field) -> bool {
    let name = &column.header.name;
    column.title.contains('.') && name.len() >= 5 && text::key(field.title).starts_with(name)
}

fn holds_heatings(table: &Table, column: &Column) -> bool {
    let mut words = table.rows.iter().filter_map(|row| row.get(column.index)?.words()).take(20);
    words.any(|words| heating::parse(words).is_ok())
}

/// `Holz [Ster]`: a second fuel, which the heat demand would lack.
fn is_amount_of_fuel(column: &Column) -> bool {
    column.header.unit.as_deref().and_then(unit::fuel).is_some()
        && heating::parse(&column.header.name).is_ok()
}

/// The fact that the list lacks and that this column looks like.
fn missing_fact(table: &Table, column: &Column) -> Option<&'static Field> {
    let lacks = |fields: &[&Field]| !fields.iter().any(|field| table.heading.has(field));
    let has_unit = |wanted| {
        column.header.unit.as_deref().is_some_and(|typed| unit::worth(typed, wanted).is_some())
    };
    let title = text::fold(&column.title);
    let has_word = |spellings: &str| {
        text::words(&title).any(|word| spellings.split('|').any(|known| known == word))
    };
    if lacks(&[field::AREA])
        && (has_unit("m²") || mentions(column, "flaeche") || has_word("bgf|nf|nuf|area"))
    {
        Some(field::AREA)
    } else if lacks(&[field::DWELLINGS])
        && has_word("we|whg|wohnungen|wohneinheiten|mieteinheiten|einheiten|parteien")
    {
        Some(field::DWELLINGS)
    } else if lacks(&[field::HEATING_YEAR])
        && (mentions(column, "jahr|alter") || has_word("bj"))
        && mentions(column, "heizung|hzg|kessel|erzeuger|therme")
    {
        Some(field::HEATING_YEAR)
    } else if lacks(&field::DEMANDS) && (has_unit("kWh/m²") || mentions(column, "endenergie")) {
        Some(field::FINAL_ENERGY)
    } else {
        // A landlord's `Betriebskosten` hold water, refuse and tax as well.
        (lacks(&[field::OTHER_COSTS]) && mentions(column, "betriebskosten"))
            .then_some(field::OTHER_COSTS)
    }
}

/// What to do about a header that is none of these fields.
pub fn hint(column: &Column, fields: &[&'static Field]) -> Option<String> {
    let field = text::closest(&column.header.name, fields.iter().map(|field| field.title))?;
    let header = fields.iter().find(|known| known.title == field)?.header();
    Some(format!("Ist „{header}“ gemeint? Dann Schreibweise und Einheit der Kopfzeile prüfen."))
}

fn unknown<'t>(table: &'t Table) -> impl Iterator<Item = &'t Column> {
    let is_filled = |column: &Column| table.rows.iter().any(|row| row.get(column.index).is_some());
    table
        .heading
        .columns
        .iter()
        .filter(move |column| column.field.or(column.displaced_from).is_none() && is_filled(column))
        .filter(|column| !table.glossary.ignores(&column.title))
}

fn meant_to_count<'t>(table: &'t Table) -> impl Iterator<Item = &'t Column> {
    unknown(table).filter(|column| {
        !mentions(column, REMARKS) && !text::is_one_of(&column.title, "Nr|Pos|lfd Nr")
    })
}

fn mentions(column: &Column, parts: &str) -> bool {
    let title = text::key(&column.title);
    parts.split('|').any(|part| title.contains(part))
}

fn ignored(column: &Column, fields: &[&'static Field]) -> Problem {
    let usual =
        "Falls sie zählen soll: wie in der Startmappe benennen, oder im Blatt Spalten zuordnen.";
    Problem::new(
        Code::ColumnIgnored,
        format!("Die Spalte {} geht nicht in die Rechnung ein.", german::quoted(&column.title)),
        hint(column, fields).unwrap_or_else(|| usual.to_owned()),
    )
}
