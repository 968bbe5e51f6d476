//! Finds a table's header, over up to three rows, and what each column means.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap, HashSet};
use std::sync::Arc;

use super::fields::TAXED;
use super::glossary::Glossary;
use crate::model::catalogue::Family;
use crate::model::field::{self, Field};
use crate::read::parse::header::{self, Header};
use crate::read::parse::{net, text, unit};
use crate::read::shown::tab::{Tab, TabRow, Value};

pub const DEEPEST_HEADER: usize = 3;
/// A column under a group title with one of these words is not about heat.
const OTHER_TOPICS: [&str; 7] =
    ["strom", "co2", "wasser", "kosten", "emission", "power", "electric"];
/// What a row of units holds under a column that has none.
const NO_UNIT: &str = "-|–|[-]|(-)|Text|Jahr|JJJJ|Anzahl|Zahl|ja/nein|j/n|Datum|Einheit|pro Jahr";
/// What a remark in brackets may say about an amount without changing its meaning.
const HARMLESS: &str = "beheizt|NGF|NRF|Wohnfläche|geschätzt|ca|optional|falls bekannt|Heizung|Heizlast|inkl MwSt|zu versteuern|kalt";
/// Behind every spelling of format 1.
const LATER_RANK: usize = 1000;
/// With a unit per square metre, these are the certificate's figure and no amount.
const ALSO_PER_AREA: &str = "Endenergieverbrauch|Energieverbrauch|Energiebedarf";
/// What stands under a group title such as `Wärme` or `Strom`.
const DETAILS: &str = "Verbrauch|Menge|Kosten|Preis|Arbeitspreis|Grundpreis|Einheit";

#[derive(Clone, Debug)]
pub struct Column {
    pub index: u32,
    pub title: Arc<str>,
    pub header: Header,
    pub field: Option<&'static Field>,
    /// The field that it would be, had a better column not taken it.
    pub displaced_from: Option<&'static Field>,
    /// Its title, or a line above the table, says that amounts lack their VAT.
    pub is_net: bool,
    /// Lower for a field's more specific spellings.
    rank: usize,
    is_off_topic: bool,
}

/// The fields of one kind of tab, by all their spellings.
pub struct Schema<'s> {
    fields: HashMap<String, (&'static Field, usize)>,
    glossary: &'s Glossary,
}

pub struct Heading {
    /// Positions among the tab's rows.
    pub rows: std::ops::Range<usize>,
    pub columns: Vec<Column>,
}

impl<'s> Schema<'s> {
    pub fn new(fields: &[&'static Field], glossary: &'s Glossary) -> Self {
        let mut by_key = HashMap::new();
        for field in fields {
            for (rank, spelling) in
                [field.title].into_iter().chain(field.aliases.split('|')).enumerate()
            {
                by_key.entry(text::key(spelling)).or_insert((*field, rank));
            }
        }
        // Other tabs have fields of the same titles.
        let is_building_list = fields.contains(&field::HEATING);
        for (field, spellings) in field::LATER_SPELLINGS.iter().filter(|_| is_building_list) {
            for (rank, spelling) in (LATER_RANK..).zip(spellings.split('|')) {
                by_key.entry(text::key(spelling)).or_insert((*field, rank));
            }
        }
        by_key.remove("");
        Self { fields: by_key, glossary }
    }

    pub fn glossary(&self) -> &'s Glossary {
        self.glossary
    }

    /// The best reading of a header that starts in this row.
    pub fn heading_at(&self, tab: &Tab, start: usize) -> Heading {
        let follows = |end: &usize| {
            tab.rows[end - 1].index - tab.rows[start].index < DEEPEST_HEADER as u32 + 1
        };
        let ends = (start + 1..=(start + DEEPEST_HEADER).min(tab.rows.len())).take_while(|end| {
            *end == start + 1
                || follows(end)
                    && tab.rows[end - 1].cells.iter().all(|(_, value)| could_be_header(value))
        });
        let headings = ends.map(|end| Heading {
            rows: start..end,
            columns: self.columns(tab, &tab.rows[start..end]),
        });
        let is_unit = |(_, value): &(u32, Value)| {
            value
                .words()
                .is_some_and(|words| unit::is_known(words) || text::is_one_of(words, NO_UNIT))
        };
        let ends_in_units =
            |heading: &Heading| tab.rows[heading.rows.end - 1].cells.iter().all(is_unit);
        headings
            .min_by_key(|heading| Reverse((heading.score(), ends_in_units(heading))))
            .expect("one row is always there")
    }

    /// A quick test before [`Self::heading_at`], which is too slow for every row of a long list.
    pub fn may_start_heading(&self, row: &TabRow) -> bool {
        let is_field = |(_, value): &&(u32, Value)| matches!(value, Value::Text(words) if self.fields.contains_key(&text::key(words)));
        row.cells.iter().all(|(_, value)| could_be_header(value))
            && row.cells.iter().take(8).filter(is_field).count() >= 2
    }

    fn columns(&self, tab: &Tab, rows: &[TabRow]) -> Vec<Column> {
        let mut stacks: BTreeMap<u32, Vec<String>> = rows
            .iter()
            .flat_map(|row| &row.cells)
            .map(|(column, _)| (*column, Vec::new()))
            .take(3000)
            .collect();
        let first_column = stacks.keys().next().copied();
        for (depth, row) in rows.iter().enumerate() {
            for (column, stack) in &mut stacks {
                let above = || spanning(tab, row, *column, &rows[depth + 1..]);
                stack.extend(
                    row.get(*column).map(|value| (*column, value)).or_else(above).and_then(
                        |(origin, value)| {
                            // What runs across the table from its first column is a title, not a group.
                            let is_title = Some(origin) == first_column
                                && row.cells.len() == 1
                                && rows.len() > depth + 1;
                            Some(value.shown()).filter(|words| {
                                !is_title
                                    && (depth == 0
                                        || !text::is_one_of(words, NO_UNIT)
                                        || words == "Einheit")
                            })
                        },
                    ),
                );
            }
        }
        let mut columns: Vec<Column> = stacks
            .into_iter()
            .filter(|(_, stack)| !stack.is_empty())
            .map(|(index, stack)| self.column(index, &stack))
            .collect();
        settle(&mut columns);
        columns
    }

    fn column(&self, index: u32, stack: &[String]) -> Column {
        let as_typed = self.plain_column(index, stack);
        if net::stripped(&as_typed.title).is_none() {
            return as_typed;
        }
        let rest = stack.iter().map(|words| net::stripped(words).unwrap_or_else(|| words.clone()));
        let mut column = self.plain_column(index, &rest.collect::<Vec<_>>());
        // `Fläche netto` and a price sheet's `Preis netto` are names of their own.
        let is_taxed = |field: &Field| TAXED.contains(&field);
        if as_typed.field.is_some() || column.field.is_some_and(|field| !is_taxed(field)) {
            return Column { is_net: true, ..as_typed };
        }
        // A gross column beside it needs no arithmetic, and wins.
        column.rank += LATER_RANK;
        Column { title: as_typed.title, is_net: true, ..column }
    }

    fn plain_column(&self, index: u32, stack: &[String]) -> Column {
        let title = stack.join(" ");
        let group = text::fold(&stack[0]);
        let is_off_topic = stack.len() > 1
            && OTHER_TOPICS.iter().any(|topic| group.contains(topic))
            && !["waerme", "heiz", "heat"].iter().any(|topic| group.contains(topic));
        // The whole stack first; then without the group titles above it, whose year and unit still count.
        let whole = header::parse(&title);
        let mut readings = (0..if is_off_topic { 1 } else { stack.len() })
            .filter_map(|skipped| self.recognise(&stack[skipped..].join(" ")));
        let (header, found) =
            readings.next().map_or((whole.clone(), None), |(header, field, rank)| {
                let (year, unit) = (header.year.or(whole.year), header.unit.or(whole.unit.clone()));
                let is_weather_corrected =
                    header.is_weather_corrected || whole.is_weather_corrected;
                (
                    Header {
                        year,
                        unit,
                        is_weather_corrected,
                        spans_two_years: header.spans_two_years || whole.spans_two_years,
                        ..header
                    },
                    Some((field, rank)),
                )
            });
        Column {
            index,
            title: title.into(),
            header,
            field: found.map(|found| found.0),
            displaced_from: None,
            is_net: false,
            rank: found.map_or(0, |found| found.1),
            is_off_topic,
        }
    }

    fn recognise(&self, words: &str) -> Option<(Header, &'static Field, usize)> {
        let (key, parsed) = (text::key(words), header::parse(words));
        let before_bracket = text::key(words.split(['[', '(']).next().unwrap_or_default());
        if let Some(meaning) = [&key, &before_bracket, &parsed.name]
            .into_iter()
            .find_map(|key| self.glossary.meaning_of_key(key))
        {
            let meant = header::parse(meaning);
            let (field, _) =
                self.fields.get(&text::key(meaning)).or_else(|| self.fields.get(&meant.name))?;
            let is_weather_corrected = meant.is_weather_corrected || parsed.is_weather_corrected;
            let header = Header {
                unit: meant.unit.or(parsed.unit),
                year: meant.year.or(parsed.year),
                spans_two_years: meant.spans_two_years || parsed.spans_two_years,
                is_weather_corrected,
                ..meant
            };
            // The user's word beats all of ours.
            return Some((header, field, 0));
        }
        if let Some((field, rank)) =
            self.fields.get(&key).filter(|_| parsed.name != key && !words.contains(['€', '%']))
        {
            return Some((
                Header { name: key.clone(), bare_name: key, ..Header::default() },
                field,
                rank + 1,
            ));
        }
        // `Fläche (beheizt)` is the area, but `Fläche (Grundstück)` and `Verbrauch (Strom)` are not ours.
        let remark = parsed.name.replacen(&parsed.bare_name, "", 1);
        let is_amount = |field: &Field| {
            !field.unit.is_empty()
                || [field::CONSUMPTION, field::BUILT].contains(&field)
                || field.title.ends_with("preis")
        };
        let without_remark = || {
            self.fields
                .get(&parsed.bare_name)
                .filter(|(field, _)| !is_amount(field) || text::is_one_of(&remark, HARMLESS))
        };
        let gross = self.fields.get(&format!("{}brutto", parsed.name)).filter(|_| parsed.is_gross);
        let is_per_area =
            parsed.unit.as_deref().is_some_and(|typed| unit::worth(typed, "kWh/m²").is_some());
        let certificate = self.fields.get(&text::key(field::FINAL_ENERGY.title));
        let certificate =
            certificate.filter(|_| is_per_area && text::is_one_of(&parsed.name, ALSO_PER_AREA));
        let (field, rank) =
            certificate.or(gross).or(self.fields.get(&parsed.name)).or_else(without_remark)?;
        // Without a unit, `Endenergie` may as well be the whole building's.
        if *field == field::FINAL_ENERGY && !is_per_area && !parsed.name.ends_with("kennwert") {
            return None;
        }
        let fits = |typed: &str| match *field {
            field if [field::CONSUMPTION, field::MORE_CONSUMPTION].contains(&field) => {
                unit::fuel(typed).is_some()
            }
            field if field == field::FUEL_PRICE => unit::price(typed).is_some(),
            field => {
                field.unit.is_empty()
                    || unit::worth(typed, field.unit).is_some()
                    || unit::price(typed).is_some() && field.unit == "ct/kWh"
            }
        };
        parsed.unit.as_deref().is_none_or(fits).then_some((parsed.clone(), *field, rank + 1))
    }
}

impl Column {
    /// One that the tab lacks, for a value from the assumptions.
    pub fn added(index: u32, field: &'static Field) -> Self {
        let header = Header::default();
        Self {
            index,
            title: field.title.into(),
            header,
            field: Some(field),
            displaced_from: None,
            is_net: false,
            rank: 0,
            is_off_topic: false,
        }
    }

    /// The same amount for one year, where the rows say the year and not the header.
    pub fn for_year(&self, index: u32, year: i16, spans_two_years: bool) -> Self {
        let header = Header { year: Some(year), spans_two_years, ..self.header.clone() };
        Self { index, title: format!("{} {year}", self.title).into(), header, ..self.clone() }
    }

    /// Format 1 only carried it through, so a value in it must not fail a row that was computed then.
    pub fn was_only_carried(&self) -> bool {
        let is_new = |field| field::ALSO_CARRIED.contains(&field);
        self.field.is_some_and(is_new) || self.rank >= LATER_RANK || self.header.is_later_spelling
    }

    /// The fuel that a title such as `Gaspreis` names.
    fn fuel(&self) -> Option<(&'static str, &'static [Family])> {
        let fuels: [(_, &[_]); 4] = [
            ("gas", &[Family::Gas, Family::Lpg]),
            ("oel", &[Family::Oil]),
            ("fernwaerme", &[Family::Network]),
            ("pellet", &[Family::Wood]),
        ];
        fuels.into_iter().find(|(word, _)| self.header.name.contains(word))
    }

    pub fn suits(&self, family: Family) -> bool {
        self.fuel().is_none_or(|(_, families)| families.contains(&family))
    }
}

impl Heading {
    pub fn has(&self, field: &Field) -> bool {
        self.columns.iter().any(|column| column.field == Some(field))
    }

    pub fn field_count(&self) -> usize {
        self.columns
            .iter()
            .filter_map(|column| Some(column.field?.title))
            .collect::<HashSet<_>>()
            .len()
    }

    /// More for each column that is understood, and for each unit.
    pub fn score(&self) -> usize {
        let worth = |column: &Column| match column.field {
            Some(_) => 2 + usize::from(column.header.unit.is_some()),
            None => 2 * usize::from(column.is_off_topic && self.field_count() > 1),
        };
        self.columns.iter().map(worth).sum()
    }
}

fn could_be_header(value: &Value) -> bool {
    match value {
        Value::Text(_) => true,
        other => other
            .stored_number()
            .is_some_and(|year| year.fract() == 0.0 && (1990.0..2100.0).contains(&year)),
    }
}

/// The cell further left that also heads this column: by a merge or, since CSV has none, by
/// standing over a run of years or units.
fn spanning<'r>(
    tab: &Tab,
    row: &'r TabRow,
    column: u32,
    below: &[TabRow],
) -> Option<(u32, &'r Value)> {
    let (origin, value) = row.cells.iter().rfind(|(origin, _)| *origin < column)?;
    let is_merged = tab.merges.iter().any(|merge| {
        *merge.rows.start() == row.index
            && *merge.columns.start() == *origin
            && merge.columns.contains(&column)
    });
    let is_detail = |column: u32| {
        let words = below
            .iter()
            .find_map(|row| row.get(column))
            .map(|value| header::parse(&value.to_text()));
        words.is_some_and(|words| {
            words.year.is_some()
                || words.is_weather_corrected
                || words.name.is_empty()
                || text::is_one_of(&words.name, DETAILS)
        })
    };
    (is_merged || column - origin < 30 && (*origin..=column).all(is_detail))
        .then_some((*origin, value))
}

/// Leaves each field with its best column. Consumption keeps one per year and kind.
fn settle(columns: &mut [Column]) {
    for at in 1..columns.len() {
        let is_bare_number = columns[at].field == Some(field::ID)
            && matches!(&*columns[at].header.name, "nr" | "nummer" | "no" | "number");
        if is_bare_number && columns[at - 1].field == Some(field::STREET) {
            columns[at].field = Some(field::HOUSE_NUMBER);
        }
    }
    // Beside a column for heat, one for all energy holds the power too.
    let is_all_energy = |column: &Column| {
        column.field == Some(field::CONSUMPTION)
            && column.header.name.ends_with("energieverbrauch")
            && !column.header.name.starts_with("heiz")
            && column.rank > 0
    };
    if columns
        .iter()
        .any(|column| column.field == Some(field::CONSUMPTION) && !is_all_energy(column))
    {
        for column in columns.iter_mut().filter(|column| is_all_energy(column)) {
            column.displaced_from = column.field.take();
        }
    }
    let mut order: Vec<usize> = (0..columns.len()).collect();
    order.sort_by_key(|at| (columns[*at].rank, Reverse(columns[*at].header.year)));
    let mut taken = HashSet::new();
    for at in order {
        let column = &mut columns[at];
        // Any number of columns may add to the consumption.
        let Some(field) = column.field.filter(|field| *field != field::MORE_CONSUMPTION) else {
            continue;
        };
        let variety = (field == field::CONSUMPTION).then(|| {
            // `Gasverbrauch` beside `Ölverbrauch` are two columns, each used by some rows.
            (
                column.header.year,
                column.header.is_weather_corrected,
                column.fuel().map(|(word, _)| word),
            )
        });
        if !taken.insert((field.title, variety)) {
            column.displaced_from = column.field.take();
        }
    }
}
