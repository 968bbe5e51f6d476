//! The columns of a building list that are not read. A list may carry any column, so only those
//! bring a finding or a question that look needed.

use std::collections::HashSet;

use super::column_questions::{self, Doubt};
use super::columns::Column;
use super::likeness::{Likeness, Suspect, WAYS_TO_A_DEMAND};
use super::sample::Sample;
use super::table::InputTable;
use super::{merging, unread};
use crate::finding::{Code, Finding, Problem, Severity};
use crate::model::catalogue::Catalogue;
use crate::model::field::{self, Field};
use crate::model::question::{IGNORE, Question, Topic, Weight};
use crate::read::parse::text;

/// A list that cannot be computed is asked about in full up to this many unknown columns, so that
/// one round is enough. In a wider one, the few that matter would drown.
const FEW_COLUMNS: usize = 20;
/// Litres of oil for a small house. An amount of energy is no smaller, unless it is in MWh and says
/// so.
const LEAST_AMOUNT: f64 = 500.0;
/// What a question shows under `Gefunden` when it is about a missing heating.
pub const NO_HEATING: &str = "Heizung (leer)";

/// `has_heating` says that the assumptions give one.
pub fn examine(table: &InputTable, catalogue: &Catalogue, has_heating: bool) -> Vec<Finding> {
    let mut findings = Vec::new();
    let mut resembled: Vec<&Field> = Vec::new();
    let mut proposed = HashSet::new();
    let mut unremarkable = Vec::new();
    for column in unread::unknown(table).filter(|column| !merging::slices_by(column)) {
        let suspect = Suspect::new(table, column);
        let mut problem = unread::ignored(column, field::FIELDS);
        let mut severity = Severity::Warning;
        if catalogue.assumptions.values().any(|own| text::key(&own.name) == column.header.name) {
            problem.hint =
                "Diese Annahme gilt für alle Gebäude: im Blatt Annahmen eintragen.".into();
        } else if let Some(likeness) = suspect.likeness() {
            let is_second = likeness.is_likely
                && !proposed.insert((likeness.field.title, column.header.year, column.heating()));
            let doubt = missing_fact(table, column, &likeness, is_second);
            problem.hint = format!(
                "{} Falls die Spalte genau das ist: die Rückfrage beantworten.",
                doubt.reason
            )
            .into();
            if doubt.weight == Weight::Letter {
                severity = Severity::Note;
            }
            resembled.push(likeness.field);
            column_questions::ask(table, column, doubt);
        } else if suspect.is_second_fuel() {
            // No answer would help, since a building has one heating.
            problem.hint = "Ein zweiter Brennstoff fehlt im Wärmebedarf. Für diese Gebäude den \
                            ganzen Wärmebedarf angeben."
                .into();
        } else if suspect.is_about_heat() {
            column_questions::ask(table, column, about_heat(table, column, &suspect));
        } else {
            unremarkable.push((column, suspect));
            continue;
        }
        findings.push(problem.at(severity, table.place_of(column)));
    }
    ask_in_the_dark(table, &unremarkable, &resembled, has_heating);
    findings.extend(doubt_known_columns(table));
    findings
}

pub fn missing_heating() -> Question {
    let text = "Welche Heizung haben die Gebäude, bei denen die Liste keine nennt? Die Antwort \
                gilt für sie alle.";
    let question = Question::new(Topic::MissingHeating, NO_HEATING, text);
    question.offering(field::HEATING.choices()).weighing(Weight::Calculation)
}

/// `is_second`: the same was proposed for another column, and both cannot be taken.
fn missing_fact(
    table: &InputTable,
    column: &Column,
    Likeness { field, is_likely }: &Likeness,
    is_second: bool,
) -> Doubt {
    let weight = if [field::HEATING, field::FUEL, field::UNIT].contains(field)
        || WAYS_TO_A_DEMAND.contains(field)
    {
        Weight::Calculation
    } else if *field == field::ID || field::ADDRESS.contains(field) {
        Weight::Letter
    } else {
        Weight::Figures
    };
    let reason = if *field == field::KIND {
        "Sie sagt vielleicht, welche Gebäude Wohnhäuser sind.".to_owned()
    } else if *field == field::OTHER_COSTS {
        "„Betriebskosten Heizung“ fehlt in der Liste: nur Wartung, Strom und Schornsteinfeger, \
         ohne Brennstoff, Wasser und Müll."
            .to_owned()
    } else {
        format!("„{}“ fehlt in der Liste.", field.header())
    };
    if is_second && *field == field::CONSUMPTION {
        let reason = "Falls sie zur Spalte davor hinzukommt, wie ein weiteres Quartal oder ein \
                      zweiter Tarif, ist sie „Weiterer Verbrauch“."
            .to_owned();
        return Doubt { reason, proposal: None, weight };
    }
    let has_unit_column = *field == field::CONSUMPTION
        && column.header.unit.is_none()
        && !table.lacks(&[field::UNIT]);
    let answer = if has_unit_column {
        field.title.to_owned()
    } else {
        column_questions::answer_for(field, column)
    };
    Doubt { reason, proposal: (*is_likely && !is_second).then_some(answer), weight }
}

fn about_heat(table: &InputTable, column: &Column, suspect: &Suspect) -> Doubt {
    if suspect.is_hot_water() && table.heading.has(field::CONSUMPTION) {
        let reason = "Falls diese Energie im Verbrauch noch fehlt, ist sie „Weiterer Verbrauch“. \
                      Eine Wassermenge ist es nicht.";
        let is_energy = suspect.fuel_unit().is_some_and(|unit| text::fold(unit).contains("wh"));
        return Doubt::new(
            reason,
            is_energy.then(|| column_questions::answer_for(field::MORE_CONSUMPTION, column)),
        );
    }
    let reason = match suspect.fuel_unit() {
        Some(_) => {
            "Sie wird bisher nicht gelesen. Falls sie zum Verbrauch hinzukommt, ist sie „Weiterer \
             Verbrauch“."
        }
        None => "Sie klingt, als gehöre sie in die Rechnung, und wird bisher nicht gelesen.",
    };
    Doubt::new(reason, None)
}

/// Where the heating or the demand is missing, any column may hold it.
fn ask_in_the_dark(
    table: &InputTable,
    columns: &[(&Column, Suspect)],
    resembled: &[&Field],
    has_heating: bool,
) {
    let heatings = [field::HEATING, field::FUEL];
    let is_in_sight = |fields: &[&Field]| fields.iter().any(|field| resembled.contains(field));
    let lacks_demand = table.lacks(&WAYS_TO_A_DEMAND);
    let lacks_heating = !has_heating && table.lacks(&heatings);
    for (column, suspect) in columns {
        let may_be_amount = suspect.sample.mostly_numbers(|number| number >= LEAST_AMOUNT)
            && !suspect.sample.holds_years();
        let is_worth_asking = match columns.len() {
            // An answer that names nothing must not pass in silence.
            _ if column.told.is_some() => true,
            ..=FEW_COLUMNS => (lacks_demand || lacks_heating) && !unread::is_remark(column),
            _ => lacks_demand && !is_in_sight(&field::DEMANDS) && may_be_amount,
        };
        if is_worth_asking {
            let may_be_demand =
                lacks_demand && !is_in_sight(&WAYS_TO_A_DEMAND) && suspect.sample.is_numeric();
            let reason = if may_be_demand {
                "Ihre Überschrift ist nicht bekannt, und der Liste fehlt noch der Verbrauch."
            } else {
                "Ihre Überschrift ist nicht bekannt. Wenn sie nicht zählt, darf die Antwort \
                     leer bleiben."
            };
            let doubt = Doubt { weight: Weight::Letter, ..Doubt::new(reason, None) };
            column_questions::ask(table, column, doubt);
        }
    }
    if let Some(dialogue) = table.dialogue
        && lacks_heating
        && !is_in_sight(&heatings)
        && !table.heading.names_fuels()
    {
        dialogue.ask(Question { rows: table.rows.len(), ..missing_heating() });
    }
}

/// Short names that mean something else in some lists.
fn doubt_known_columns(table: &InputTable) -> Vec<Finding> {
    let bare = |field, title| {
        table.column(field).filter(|column| !column.is_told() && column.header.name == title)
    };
    let built = table.column(field::BUILT).filter(|column| {
        !column.is_told()
            && table.lacks(&[field::HEATING_YEAR])
            && Suspect::new(table, column).dates_the_plant()
    });
    let is_about_land = |column: &Column| {
        ["flurst", "grundst", "gemarkung"].iter().any(|word| column.header.name.starts_with(word))
    };
    let plot = bare(field::AREA, "flaeche").filter(|area| {
        let mut columns = table.heading.columns.iter();
        columns.any(|column| column.index + 1 == area.index && is_about_land(column))
    });
    let unit_number = bare(field::DWELLINGS, "we")
        .filter(|column| table.lacks(&[field::ID]) && Sample::of(table, column).counts_up());
    let doubts = [
        (
            built,
            "Sie steht bei der Heizung, gilt aber als Baujahr des Gebäudes.",
            field::HEATING_YEAR.title,
        ),
        (plot, "Sie steht beim Grundstück, gilt aber als Wohnfläche.", IGNORE),
        (
            unit_number,
            "Sie zählt fortlaufend wie die Nummer einer Wirtschaftseinheit, gilt aber als Zahl \
             der Wohnungen.",
            field::ID.title,
        ),
    ];
    let mut findings = Vec::new();
    for (column, reason, proposal) in doubts {
        let Some(column) = column else { continue };
        column_questions::ask(table, column, Doubt::new(reason, Some(proposal.to_owned())));
        let message = format!("{}: {reason}", column.title);
        let hint = "Die Rückfrage beantworten.";
        let problem = Problem::new(Code::ValueAmbiguous, message, hint);
        findings.push(problem.warning(table.place_of(column)));
    }
    findings
}
