//! The facts of one building, from its row.

use jiff::civil::Date;

use super::{consumption, names, price};
use crate::finding::{Code, Problem, Severity};
use crate::german;
use crate::model::building::*;
use crate::model::catalogue::Catalogue;
use crate::model::field::{self, Field};
use crate::model::price_sheet::PriceSheet;
use crate::model::variant::Variant;
use crate::read::cell::{self, Limits};
use crate::read::parse::{heating, text};
use crate::read::record::Record;
use crate::read::tab::Value;

const AREA: Limits = Limits::new(0.0..=1e7, 20.0..=19_999.0);
const LENGTH: Limits = Limits::new(0.0..=1e4, 0.0..=500.0);
const COUNT: Limits = Limits::new(0.0..=1e4, 0.0..=900.0);
const SMALLEST_FLAT_M2: f64 = 12.0;
const FLOW_TEMPERATURE: Limits = Limits::within(20.0..=110.0);
/// That of a gas heat pump.
const HIGHEST_BOILER_EFFICIENCY: f64 = 1.8;
const RENT: Limits = Limits::within(0.0..=100.0);

/// What a row is read against.
pub struct Surroundings<'a> {
    /// The method's catalogue with the user's edits, and the default method's.
    pub catalogues: [&'a Catalogue; 2],
    pub price_sheets: &'a [PriceSheet],
    pub date: Date,
}

pub fn read(record: &mut Record, around: &Surroundings, variants: Vec<Variant>) -> Building {
    // `NGF` beside `Wohnfläche` serves the rows that have no living area.
    let area = record
        .candidates(field::AREA)
        .next()
        .and_then(|column| record.number_in(column, field::AREA, AREA));
    let (area, usable_area) =
        (area.filter(|area| *area > 0.0), record.positive(field::USABLE_AREA, AREA));
    let mut plant = plant(record, around, area.or(usable_area), variants.is_empty());
    let seasonal_factor = seasonal_factor(record, plant.as_mut());
    let ground = record.yes_no(field::GROUND);
    let gas_line = record.word(field::GAS_LINE, |words| {
        if text::is_one_of(words, "möglich") { Ok(None) } else { text::yes_no(words).map(Some) }
    });
    let needs = [
        (field::FUEL_STORE, Need::FuelStore),
        (field::OUTDOOR_UNIT, Need::OutdoorUnit),
        (field::ROOF, Need::Roof),
    ];
    let lacks = needs
        .into_iter()
        .filter(|(field, _)| record.yes_no(field) == Some(false))
        .map(|(_, need)| need)
        .chain((ground == Some(false)).then_some(Need::Ground));
    let building = Building {
        lacks: lacks.chain((gas_line == Some(Some(false))).then_some(Need::GasLine)).collect(),
        has_gas_line: gas_line == Some(Some(true)),
        has_ground: ground == Some(true),
        flow_temperature: record.leniently(flow_temperature),
        seasonal_factor,
        kind: record
            .word(field::KIND, |words| Ok(kind(words)))
            .and_then(|known| doubt_kind(record, known)),
        dwellings: record.whole(field::DWELLINGS, COUNT).filter(|count| *count > 0.0),
        heat_demand: record.positive(field::HEAT_DEMAND, Limits::new(0.0..=1e10, 1e3..=5e6)),
        class: record.word(field::CLASS, class),
        capacity: record.positive(field::CAPACITY, Limits::new(0.0..=1e5, 2.0..=1999.0)),
        full_load_hours: record
            .positive(field::FULL_LOAD_HOURS, Limits::new(0.0..=8760.0, 500.0..=8760.0)),
        emitters: record.word(field::EMITTERS, emitters),
        connection: Connection {
            network: network(
                record,
                around.price_sheets,
                plant.as_ref().map(|plant| plant.heating),
            ),
            length: record.number(field::CONNECTION_LENGTH, LENGTH),
            indoor_length: record.number(field::INDOOR_LENGTH, LENGTH),
            circuits: record.whole(field::CIRCUITS, COUNT).filter(|count| *count > 0.0),
        },
        owner: Owner {
            lives_there: record.word(field::OWNER_OCCUPIED, lives_there) == Some(true),
            // A 0 typed for "unknown" must not earn the highest bonus.
            income: record.positive(field::INCOME, Limits::new(0.0..=1e9, 1e3..=1e6)),
            has_child: record.word(field::CHILD, |words| {
                words.parse::<u8>().map_or_else(|_| text::yes_no(words), |count| Ok(count > 0))
            }) == Some(true),
            non_eu_heat_pump: says(record, field::EU_HEAT_PUMP, false),
            low_dust_boiler: says(record, field::LOW_DUST, true),
        },
        letting: letting(record),
        excluded: record
            .word(field::EXCLUDED, |words| names::technologies(around.catalogues, words))
            .unwrap_or_default(),
        selection: record.word(field::OPTIONS, |words| names::selection(around.catalogues, words)),
        area,
        usable_area,
        plant,
        variants,
    };
    check(record, &building);
    building
}

/// A pair such as `70/55` is flow and return.
fn flow_temperature(record: &mut Record) -> Option<f64> {
    record.read(field::FLOW_TEMPERATURE, |value, context| {
        let typed = cell::intact(value)?.to_text();
        let flow = typed.split('/').next().unwrap_or_default();
        let degrees = flow.trim_end_matches("Grad").trim_end_matches(['°', 'C', ' ']);
        let Some(degrees) = Value::from_text(degrees) else { return Ok(None) };
        cell::quantity(&degrees, "", context, &FLOW_TEMPERATURE)
    })
}

/// Lists keep one column for the efficiency of all their heatings, and may call it `JAZ`. A figure
/// that only a boiler can have is today's efficiency; beside a heat pump it is that as well.
fn seasonal_factor(record: &mut Record, plant: Option<&mut Plant>) -> Option<f64> {
    let factor = record
        .leniently(|record| record.share(field::SEASONAL_FACTOR, Limits::within(0.2..=8.0)))?;
    let has_heat_pump = plant.as_ref().is_some_and(|plant| plant.heating.is_heat_pump());
    let is_heat_pump_s = factor > HIGHEST_BOILER_EFFICIENCY || has_heat_pump && factor >= 1.0;
    match plant {
        Some(plant) if is_heat_pump_s == has_heat_pump => {
            plant.efficiency = plant.efficiency.or(Some(factor))
        }
        _ if is_heat_pump_s => {}
        _ => {
            let message = format!(
                "{} ist keine Jahresarbeitszahl und bleibt außer Betracht.",
                german::plain(factor)
            );
            let problem = Problem::new(Code::ValueImplausible, message, "Üblich sind 2,5 bis 5.");
            record.report(Severity::Warning, field::SEASONAL_FACTOR, problem);
        }
    }
    is_heat_pump_s.then_some(factor)
}

fn says(record: &mut Record, field: &Field, answer: bool) -> bool {
    record.yes_no(field) == Some(answer)
}

fn lives_there(words: &str) -> Result<bool, Problem> {
    let choices =
        [("selbstgenutzt|Selbstnutzer|Eigennutzung", true), ("vermietet|Vermieter", false)];
    text::choice(words, &choices).or_else(|_| text::yes_no(words))
}

fn letting(record: &mut Record) -> Letting {
    Letting {
        listed: says(record, field::LISTED, true),
        must_connect: says(record, field::MUST_CONNECT, true),
        hardship: says(record, field::HARDSHIP, true),
        other_costs: record.number(field::OTHER_COSTS, price::BASE_PRICE),
        rent: record.positive(field::RENT, RENT),
        earlier_increases: record.number(field::EARLIER_INCREASES, RENT),
        maintenance_share: record.share(field::MAINTENANCE_SHARE, Limits::PART),
        lacks_seasonal_proof: says(record, field::SEASONAL_PROOF, false),
        co2_factor: record.number(field::CO2_FACTOR, Limits::within(0.0..=1500.0)),
    }
}

fn plant(
    record: &mut Record,
    around: &Surroundings,
    area: Option<f64>,
    is_required: bool,
) -> Option<Plant> {
    let spellings = record.table.spellings;
    let [kind, fuel] = [field::HEATING, field::FUEL]
        .map(|field| record.text(field).map(|words| spellings.translate(words)));
    let field = if kind.is_some() || record.table.column(field::FUEL).is_none() {
        field::HEATING
    } else {
        field::FUEL
    };
    if kind.is_none() && fuel.is_none() {
        return if is_required { record.require(field, None) } else { None };
    }
    let named = heating::parse_pair(&kind.unwrap_or_default(), &fuel.unwrap_or_default())
        .map_err(|problem| record.error(field, problem))
        .ok()?;

    // Units and limits are the same under every method.
    let catalogue = around.catalogues[1];
    let carrier = &catalogue.carriers[&catalogue.heatings[&named.heating].carrier];
    let built = installation(record, around.date);
    let price = record
        .candidates(field::FUEL_PRICE)
        .find(|column| column.suits(carrier.family))
        .and_then(|column| price::read(record, column, Some(field::PRICE_UNIT), carrier));
    Some(Plant {
        heating: named.heating,
        kind_assumed: named.kind_assumed,
        year: built.map(|(year, _)| year),
        installed: built.and_then(|(_, day)| day),
        defective: says(record, field::DEFECTIVE, true),
        efficiency: record.share(
            field::EFFICIENCY,
            price::efficiency_limits(carrier, named.heating.is_heat_pump()),
        ),
        consumption: consumption::read(record, carrier, area),
        price: price.filter(|(price, _)| *price > 0.0),
        base_price: record.number(field::BASE_PRICE, price::BASE_PRICE),
    })
}

/// The year, and the day if the cell gives one.
fn installation(record: &mut Record, today: Date) -> Option<(i16, Option<Date>)> {
    let from_1904 = record.table.tab.counts_days_from_1904;
    let years = Limits::within(1900.0..=f64::from(today.year()) + 1.0);
    record.read(field::HEATING_YEAR, |value, context| {
        let number =
            cell::quantity(value, "", context, &Limits::new(0.0..=9999.0, years.usual.clone()))
                .and_then(|year| year.map(cell::whole).transpose());
        let (year, day) = match number {
            Ok(None | Some(0.0)) => return Ok(None),
            Ok(Some(year)) => (year, None),
            Err(problem) if matches!(value, Value::Error(_) | Value::Uncalculated) => {
                return Err(problem);
            }
            Err(_) => {
                let no_year = |_| {
                    Problem::new(
                        Code::ValueInvalid,
                        format!("{} ist kein Jahr.", german::quoted(&value.to_text())),
                        "Das Jahr vierstellig eintragen.",
                    )
                };
                cell::day(value, from_1904)
                    .map(|day| (day.year().into(), Some(day)))
                    .map_err(no_year)?
            }
        };
        Ok(Some((cell::possible(year, &years, german::plain)? as i16, day)))
    })
}

fn kind(words: &str) -> Option<Kind> {
    let key = text::key(words);
    let holds = |parts: &str| parts.split('|').any(|part| key.contains(part));
    if text::is_one_of(words, "NWG|Amt|Bad")
        || holds(
            "nichtwohn|nonresidential|gewerbe|buero|office|schul|kita|kinder|halle|rathaus|verwaltung|feuerwehr|kirche|werkst|praxis|hotel|commercial|bibliothek|museum|bauhof|klinik|laden",
        )
    {
        Some(Kind::NonResidential)
    } else if text::is_one_of(words, "MFH|GMH|WEG")
        || holds("mehrfam|multifam|wohnblock|apartment|hochhaus|geschoss|wohnanlage")
    {
        Some(Kind::Flats)
    } else {
        let is_house = text::is_one_of(words, "EFH|ZFH|EZFH|EFH/ZFH|DHH|RH|RMH|REH|house")
            || holds("einfam|zweifam|reihen|doppelhaus|singlefam|bungalow");
        is_house.then_some(Kind::House)
    }
}

/// Owners have their own words for what a building is; an unknown one does not stop the row.
fn doubt_kind(record: &mut Record, kind: Option<Kind>) -> Option<Kind> {
    let typed = record.value(field::KIND).map(Value::to_text).unwrap_or_default();
    if kind.is_none() && !text::is_one_of(&typed, "Wohngebäude|Wohnhaus|Wohnen|WG|residential") {
        let message = format!(
            "{} ist nicht bekannt; das Gebäude gilt als Wohngebäude.",
            german::quoted(&typed)
        );
        let hint =
            "EFH, MFH oder Nichtwohngebäude eintragen, oder das Wort im Blatt Spalten zuordnen.";
        record.report(
            Severity::Warning,
            field::KIND,
            Problem::new(Code::ValueAssumed, message, hint),
        );
    }
    kind
}

fn class(words: &str) -> Result<usize, Problem> {
    let typed = words.to_uppercase().replace(' ', "");
    let problem = || {
        Problem::new(
            Code::ValueInvalid,
            format!("{} ist keine Effizienzklasse.", german::quoted(words)),
            "A+ oder A bis H eintragen.",
        )
    };
    CLASSES
        .iter()
        .position(|class| *class == typed.trim_start_matches("KLASSE"))
        .ok_or_else(problem)
}

fn emitters(words: &str) -> Result<Emitters, Problem> {
    let choices = [
        ("Heizkörper|Radiatoren|radiators", Emitters::HotRadiators),
        (
            "Niedertemperatur|Niedertemperatur-Heizkörper|NT|low temperature",
            Emitters::WarmRadiators,
        ),
        ("Fußbodenheizung|Fußboden|FBH|Flächenheizung|floor|underfloor", Emitters::Floor),
    ];
    text::choice(words, &choices)
}

fn network(record: &mut Record, sheets: &[PriceSheet], heating: Option<Heating>) -> Network {
    let named = record.word(field::NETWORK, |words| {
        let is_named = |sheet: &PriceSheet| {
            let tab = sheet.place.sheet.as_deref().unwrap_or_default();
            [
                text::key(&sheet.network),
                text::key(tab),
                text::key(tab).replacen("preisblatt", "", 1),
            ]
            .contains(&text::key(words))
        };
        match (sheets.iter().position(is_named), text::yes_no(words), sheets.len()) {
            (Some(sheet), ..) => Ok(Network::Sheet(sheet)),
            (None, Ok(false), _) => Ok(Network::Declined),
            _ if text::is_one_of(words, "keins|kein Netz|none|ohne") => Ok(Network::Declined),
            (None, Ok(true), 1) => Ok(Network::Sheet(0)),
            (None, Ok(true), 0) => Ok(Network::Typical),
            _ => {
                let known = sheets.iter().map(|sheet| &*sheet.network).chain(["kein"]);
                let message =
                    format!("Für das Netz {} gibt es kein Preisblatt.", german::quoted(words));
                Err(Problem { message, ..text::unknown(words, known) })
            }
        }
    });
    if heating == Some(Heating::DistrictHeat) {
        return Network::Connected(if let Some(Network::Sheet(sheet)) = named {
            Some(sheet)
        } else {
            None
        });
    }
    named.unwrap_or_else(|| match sheets.len() {
        0 => Network::Unknown,
        1 => Network::Sheet(0),
        _ => {
            if !record.has_error_in(field::NETWORK) {
                let message = "Es gibt mehrere Preisblätter, und die Zeile nennt keines. Verglichen wird ohne Wärmenetz.";
                record.report(Severity::Note, field::NETWORK, Problem::new(Code::NetworkUnassigned, message, "Den Namen des Netzes eintragen, oder kein."));
            }
            Network::Unassigned
        }
    })
}

fn check(record: &mut Record, building: &Building) {
    let has_consumption = building.plant.as_ref().is_some_and(|plant| plant.consumption.is_some());
    let has_class = building.class.is_some() && building.area.or(building.usable_area).is_some();
    let has_demand =
        has_consumption || has_class || building.heat_demand.or(building.capacity).is_some();
    if !has_demand && building.variants.is_empty() && !record.has_error() {
        let hint = "Eines davon eintragen: Verbrauch, Wärmebedarf, Leistung, oder Effizienzklasse und Wohnfläche. 0 gilt als unbekannt.";
        record.error(
            field::CONSUMPTION,
            Problem::new(Code::ValueMissing, "Der Wärmebedarf lässt sich nicht bestimmen.", hint),
        );
    }
    if building.owner.income.is_some() && !building.owner.lives_there {
        let problem = Problem::new(
            Code::ValueAssumed,
            "Das Einkommen zählt nur bei Selbstnutzern.",
            "In der Spalte Selbstnutzer ja eintragen, falls das zutrifft.",
        );
        record.report(Severity::Note, field::INCOME, problem);
    }
    if building
        .area
        .zip(building.dwellings)
        .is_some_and(|(area, count)| area / count < SMALLEST_FLAT_M2)
    {
        let hint =
            "Steht hier die Nummer einer Wirtschaftseinheit? Die Zahl bestimmt die Förderung.";
        record.report(
            Severity::Warning,
            field::DWELLINGS,
            Problem::new(
                Code::ValueImplausible,
                "So viele Wohnungen passen nicht auf die Fläche.",
                hint,
            ),
        );
    }
    if building.kind == Some(Kind::House) && building.dwellings.is_some_and(|count| count > 2.0) {
        let problem = Problem::new(
            Code::ValueImplausible,
            "Ein EFH hat höchstens zwei Wohnungen.",
            "Gebäudetyp und Wohneinheiten prüfen.",
        );
        record.report(Severity::Warning, field::DWELLINGS, problem);
    }
}
