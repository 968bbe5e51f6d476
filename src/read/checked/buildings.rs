//! `Gebäude`: which rows are buildings, and who they are. No row is dropped without a finding.

use std::collections::HashMap;
use std::sync::Arc;

use indexmap::IndexMap;

pub use super::facts::Surroundings;
use super::variants::OwnOptions;
use super::{contact, facts};
use crate::finding::{Code, Finding, Place, Problem, Severity};
use crate::model::building::{BuildingRow, Extra};
use crate::model::field::{self, Field};
use crate::read::meaning::columns::Column;
use crate::read::meaning::merging::{self, Fate};
use crate::read::meaning::record::Record;
use crate::read::meaning::table::Table;
use crate::read::parse::number::{self, Reading};
use crate::read::parse::{text, unit};
use crate::read::shown::tab::Value;
use crate::{german, limits};

const LARGEST_FLAT_M2: f64 = 130.0;

pub struct Reader<'a> {
    around: Surroundings<'a>,
    own_options: OwnOptions,
    blocked_by: Option<&'a Place>,
    rows: Vec<BuildingRow>,
    /// For each id: its first row, and how often it has come.
    seen: HashMap<Arc<str>, (usize, usize)>,
}

impl<'a> Reader<'a> {
    pub fn new(
        around: Surroundings<'a>,
        own_options: OwnOptions,
        blocked_by: Option<&'a Place>,
    ) -> Self {
        Self { around, own_options, blocked_by, rows: Vec::new(), seen: HashMap::new() }
    }

    pub fn read(&mut self, table: &mut Table, findings: &mut Vec<Finding>) {
        findings.extend(Self::doubt_table(table));
        let mut rows = Vec::new();
        for (at, row) in table.rows.iter().enumerate() {
            let record = Record::new(table, row);
            match self.filler(&record, at + 1 == table.rows.len()) {
                Some(what) => record.skip(what, findings),
                None => rows.push(row),
            }
        }
        let mut fates = merging::merge(table, &rows);

        let positions = table.positions();
        // Format 1 read `JAZ` as today's efficiency, and carried it beside a column of that name.
        let is_carried = |column: &&Column| match column.field {
            None => true,
            Some(field) if field == field::SEASONAL_FACTOR => table.heading.has(field::EFFICIENCY),
            Some(_) => column.was_only_carried(),
        };
        let carried: Vec<&Column> =
            table.heading.columns.iter().filter(is_carried).take(limits::CARRIED_COLUMNS).collect();
        for row in rows {
            let mut record = Record::new(table, row);
            let mut merged_rows = Vec::new();
            match fates.remove(&row.index) {
                Some(Fate::Absorbed) => continue,
                Some(Fate::Apart(severity, problem)) => record.report_at(severity, problem, None),
                Some(Fate::Leads(rows)) => {
                    record.report_at(Severity::Note, merging::note(&rows), None);
                    record.absorb(&rows[1..]);
                    merged_rows = rows;
                }
                None => {}
            }
            let (id, label) = self.identify(&mut record);
            // Another tab may give the same number without its format.
            let bare_id =
                record.value(field::ID).map(Value::to_text).filter(|_| !self.own_options.has(&id));
            let (variants, broken) = self.own_options.take(bare_id.as_deref().unwrap_or(&id));
            let building = facts::read(&mut record, &self.around, variants);
            if let Some(place) = self.blocked_by.or(broken.as_ref()) {
                let message = format!(
                    "Nicht berechnet, weil eine Eingabe fehlerhaft ist, von der das Gebäude abhängt ({place})."
                );
                record.report_at(
                    Severity::Error,
                    Problem::new(Code::DependsOnBroken, message, "Den Fehler dort beheben."),
                    None,
                );
            }
            let extra = carried.iter().filter_map(|column| {
                Some((column.title.clone(), extra(table.own_value(row, column)?, table, column)))
            });
            let mut row = BuildingRow {
                extra: extra.collect(),
                contact: contact::read(&mut record),
                wants_letter: wants_letter(&mut record),
                place: record.place(),
                merged_rows,
                columns: positions.clone(),
                building: None,
                id,
                label,
            };
            let first_finding = findings.len();
            row.building = record.finish(findings).then(|| Box::new(building));
            findings[first_finding..]
                .iter_mut()
                .for_each(|finding| finding.building = Some(row.id.clone()));
            self.rows.push(row);
        }
    }

    pub fn finish(mut self, findings: &mut Vec<Finding>) -> Vec<BuildingRow> {
        // Own options cannot tell two rows of one id apart.
        for row in self
            .rows
            .iter_mut()
            .filter(|row| self.seen[&row.id].1 > 1 && self.own_options.was_taken(&row.id))
        {
            let problem = Problem::new(
                Code::IdDuplicate,
                "Zu dieser ID gibt es Varianten, aber mehrere Zeilen.",
                "Jeder Zeile eine eigene ID geben.",
            );
            findings.push(problem.error(row.place_of(Some(field::ID))).about(&row.id));
            row.building = None;
        }
        findings.extend(self.own_options.orphans());
        findings.extend(likely_flats(&self.rows));
        self.rows
    }

    fn identify(&mut self, record: &mut Record) -> (Arc<str>, Arc<str>) {
        let id: Arc<str> = record
            .label(field::ID)
            .unwrap_or_else(|| format!("Zeile {}", record.row.index + 1))
            .into();
        let (first, count) = self.seen.entry(id.clone()).or_insert((self.rows.len(), 0));
        *count += 1;
        if *count == 1 {
            return (id.clone(), id);
        }
        let message = format!(
            "{} steht schon in {}. Beide Zeilen werden berechnet.",
            german::quoted(&id),
            self.rows[*first].place
        );
        record.report(
            Severity::Warning,
            field::ID,
            Problem::new(
                Code::IdDuplicate,
                message,
                "Jeder Zeile eine eigene ID geben, oder die doppelte löschen.",
            ),
        );
        (id.clone(), format!("{id} ({count})").into())
    }

    /// What a row is, if it is no building. In doubt it is one, and fails loudly.
    fn filler(&self, record: &Record, is_last: bool) -> Option<&'static str> {
        let (cells, id) = (&record.row.cells, record.value(field::ID).map(Value::shown));
        let has = |fields: &[&Field]| fields.iter().any(|field| record.own_value(field).is_some());
        let first_text = cells.iter().find_map(|(_, value)| value.words()).unwrap_or_default();
        let mut heatings = [field::HEATING, field::FUEL]
            .into_iter()
            .filter_map(|field| record.own_value(field).map(Value::to_text));
        let names_heating =
            heatings.any(|words| !text::names_sum(&words) && !["-", "–"].contains(&&*words));
        let has_amount = [field::CONSUMPTION, field::HEAT_DEMAND]
            .iter()
            .filter_map(|field| record.own_value(field))
            .any(|value| number::parse(&value.to_text()).is_some());
        let is_legend = cells.len() <= 3
            && !(names_heating && has_amount)
            && (first_text.ends_with(':')
                || first_text.starts_with('*')
                || cells.iter().any(|(_, value)| value.to_text().contains('=')));
        // `Summe Gas` may fill the heating's column too.
        let is_sum = match names_heating {
            true => ["Summe ", "Zwischensumme "]
                .iter()
                .any(|word| format!("{first_text} ").starts_with(word)),
            false => {
                text::names_sum(first_text)
                    || first_text.ends_with(" gesamt")
                    || is_last && first_text.is_empty() && id.is_none() && !record.is_remark()
            }
        };

        if id.as_ref().is_some_and(|id| self.own_options.has(id)) {
            None
        } else if is_sum {
            Some("Summenzeile")
        } else if is_legend
            || record.is_remark() && (!names_heating || first_text.split(' ').count() > 3)
        {
            Some("Anmerkung")
        } else if names_heating
            || cells.len() > 3
            || has(&[field::CONSUMPTION, field::HEAT_DEMAND, field::AREA, field::STREET])
        {
            None
        } else if cells.len() == 1
            && id.as_ref().is_some_and(|id| id.bytes().all(|byte| byte.is_ascii_digit()))
        {
            Some("leere Zeile mit laufender Nummer")
        } else {
            id.is_none_or(|id| {
                !id.contains(|c: char| c.is_ascii_digit()) || id.split(' ').count() > 2
            })
            .then_some("Anmerkung")
        }
    }

    fn doubt_table(table: &Table) -> Vec<Finding> {
        let mut findings = Vec::new();
        for column in &table.heading.columns {
            let title = german::quoted(&column.title);
            let states_unit = |value: &Value| match value {
                Value::Text(words) => {
                    number::parse(words).is_none_or(|typed| !typed.suffix.is_empty())
                }
                Value::Formatted(formatted) => !formatted.unit().is_empty(),
                _ => false,
            };
            let lacks_unit = || {
                table
                    .rows
                    .iter()
                    .filter_map(|row| row.get(column.index))
                    .any(|value| !states_unit(value))
            };
            if column.field == Some(field::CONSUMPTION)
                && column.header.unit.is_none()
                && table.column(field::UNIT).is_none()
                && lacks_unit()
            {
                let problem = Problem::new(
                    Code::ValueAssumed,
                    format!("Die Spalte {title} nennt keine Einheit; gerechnet wird mit kWh."),
                    "Die Einheit in die Kopfzeile schreiben, etwa [kWh].",
                );
                findings.push(problem.warning(table.place_of(column)));
            }
        }
        let widest = table.heading.columns.len();
        for row in table
            .rows_above()
            .iter()
            .filter(|row| row.cells.len() >= 3 && row.cells.len() * 2 > widest)
        {
            let problem = Problem::new(
                Code::RowSkipped,
                "Die Zeile steht über der Kopfzeile und wird übergangen.",
                "Falls sie ein Gebäude ist: unter die Kopfzeile verschieben.",
            );
            findings.push(problem.note(table.tab.place.in_row(row.index)));
        }
        findings
    }
}

/// Rows of one address that are each as small as a flat, and say nothing of their type.
fn likely_flats(rows: &[BuildingRow]) -> Vec<Finding> {
    let mut by_address: IndexMap<[&str; 3], Vec<&BuildingRow>> = IndexMap::new();
    for row in rows {
        let (site, Some(building)) = (&row.contact.site, &row.building) else { continue };
        let is_small = building.area.is_some_and(|area| area <= LARGEST_FLAT_M2);
        let has_house_number = site.street.contains(|c: char| c.is_ascii_digit());
        if is_small && has_house_number && building.kind.is_none() && building.dwellings.is_none() {
            by_address.entry([&site.street, &site.postcode, &site.city]).or_default().push(row);
        }
    }
    let warning = |row: &&BuildingRow| {
        let problem = Problem::new(
            Code::ValueImplausible,
            "Weitere kleine Zeilen haben dieselbe Anschrift. Jede ist als eigenes Haus gerechnet.",
            "Falls es Wohnungen sind: eine Spalte Wohnung mit ihrer Nummer anlegen; dann werden sie zusammengefasst.",
        );
        problem.warning(row.place_of(Some(field::STREET))).about(&row.id)
    };
    by_address.values().filter(|rows| rows.len() > 1).flatten().map(warning).collect()
}

/// An answer that cannot be read may be a no, and a letter cannot be called back.
fn wants_letter(record: &mut Record) -> bool {
    let Some(typed) = record.value(field::LETTER).map(Value::to_text) else { return true };
    let answer = record.leniently(|record| record.yes_no(field::LETTER));
    answer.unwrap_or_else(|| text::means_unknown(&typed))
}

/// A plain number typed as text is carried as a number, so that CSV and workbook give the same.
fn extra(value: &Value, table: &Table, column: &Column) -> Extra {
    let is_padded = |words: &str| {
        words.starts_with('0') && words[1..].starts_with(|c: char| c.is_ascii_digit())
    };
    let is_code = |words: &str| {
        words.len() > 15 || words.starts_with('+') || words.contains(' ') || is_padded(words)
    };
    let number = match value {
        Value::Number(number) => Some(*number),
        // An amount may have a unit, but an id has words or zeros in front.
        Value::Formatted(formatted) => {
            let is_amount = number::parse(&formatted.text)
                .is_some_and(|typed| typed.suffix.is_empty() || unit::is_known(typed.suffix));
            Some(formatted.stored).filter(|_| is_amount && !is_padded(&formatted.text))
        }
        Value::Text(words) if !is_code(words) && !words.contains(char::is_alphabetic) => {
            number::parse(words).filter(|typed| typed.suffix.is_empty()).and_then(|typed| {
                match typed.reading {
                    Reading::One(number, _) => Some(number),
                    Reading::Two { mark, as_decimal, as_grouped } => table
                        .decimal_mark(column.index)
                        .map(|decimal| if decimal == mark { as_decimal } else { as_grouped }),
                }
            })
        }
        _ => None,
    };
    number.map_or_else(|| Extra::Text(value.shown()), Extra::Number)
}
