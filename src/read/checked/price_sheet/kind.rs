//! What kind of charge a line is: by its column `Art`, or else by its name and its unit.

use crate::finding::{Code, Problem, Severity};
use crate::model::condition::Measure;
use crate::model::field::Field;
use crate::model::price_sheet::{ChargeKind, ChargeUnit};
use crate::read::meaning::fields::price_sheet::{KIND, UNIT};
use crate::read::meaning::record::Record;
use crate::read::parse::text;

const KINDS: [(&str, ChargeKind); 8] = [
    ("Anschluss|Hausanschluss|einmalig", ChargeKind::Connection),
    ("Baukostenzuschuss|BKZ", ChargeKind::Contribution),
    ("Station|Übergabestation", ChargeKind::Station),
    ("Rabatt|Nachlass", ChargeKind::Rebate),
    ("Einlage|Genossenschaftsanteil|Geschäftsanteil|Kaution", ChargeKind::Deposit),
    (
        "Grundpreis|Leistungspreis|Messpreis|Verrechnungspreis|Zählerpreis|Servicepreis",
        ChargeKind::BasePrice,
    ),
    ("Arbeitspreis|Wärmepreis|Mengenpreis", ChargeKind::WorkingPrice),
    ("Umlage|Emissionspreis|CO2-Preis|CO2|Abgabe|Gasumlage|Zuschlag", ChargeKind::Levy),
];
/// How the first words of a name may end. The first that fits holds.
const ENDINGS: [(&str, ChargeKind); 5] = [
    ("rabatt nachlass bonus gutschrift praemie", ChargeKind::Rebate),
    (
        "genossenschaftsanteil genossenschaftsanteile geschaeftsanteil geschaeftsanteile einlage \
         kaution",
        ChargeKind::Deposit,
    ),
    ("baukostenzuschuss bkz", ChargeKind::Contribution),
    ("station", ChargeKind::Station),
    ("umlage umlagen abgabe emissionspreis co2", ChargeKind::Levy),
];
/// After one of these, a name says what its price includes or leaves out.
const SIDE_CLAUSE: [&str; 8] =
    ["inkl", "inklusive", "einschl", "mit", "ohne", "nach", "abzgl", "vor"];

/// The line's kind, and whether its price is deducted, whatever its sign.
pub fn read(
    record: &mut Record,
    unit: ChargeUnit,
    driver: Option<Measure>,
    name: &str,
    section: &str,
    price_field: &Field,
) -> (ChargeKind, bool) {
    let implied = implied(unit, driver);
    let stated = record.word(KIND, |words| fitting(text::choice(words, &KINDS)?, implied, unit));
    let is_negative =
        record.value(price_field).is_some_and(|price| price.to_text().starts_with(['-', '−', '–']));
    let by_ending =
        |words: &str| by_ending(words).filter(|kind| fitting(*kind, implied, unit).is_ok());
    let kind = stated
        .or_else(|| (is_negative && unit == ChargeUnit::Percent).then_some(ChargeKind::Rebate))
        .or_else(|| by_ending(name).filter(|kind| *kind == ChargeKind::Rebate))
        .or_else(|| by_first_word(record, name, implied, unit))
        .or_else(|| by_ending(name))
        .or_else(|| {
            by_ending(section)
                .filter(|kind| matches!(kind, ChargeKind::Station | ChargeKind::Contribution))
        })
        .unwrap_or(implied);
    let is_deduction = kind == ChargeKind::Rebate || by_ending(name) == Some(ChargeKind::Rebate);
    // A rebate on a running price is a negative one of that kind.
    match (kind, implied) {
        (ChargeKind::Rebate, ChargeKind::BasePrice) => (ChargeKind::BasePrice, true),
        (ChargeKind::Rebate, ChargeKind::WorkingPrice | ChargeKind::Levy) => {
            (ChargeKind::Levy, true)
        }
        _ => (kind, is_deduction),
    }
}

fn implied(unit: ChargeUnit, driver: Option<Measure>) -> ChargeKind {
    match unit {
        ChargeUnit::Percent => ChargeKind::Contribution,
        ChargeUnit::PerTonneCo2 => ChargeKind::Levy,
        _ if unit.is_one_off() => ChargeKind::Connection,
        _ if driver == Some(Measure::Heat) => ChargeKind::WorkingPrice,
        _ => ChargeKind::BasePrice,
    }
}

fn fitting(kind: ChargeKind, implied: ChargeKind, unit: ChargeUnit) -> Result<ChargeKind, Problem> {
    let is_per_kwh = |kind| matches!(kind, ChargeKind::WorkingPrice | ChargeKind::Levy);
    let fits = kind == implied
        || kind == ChargeKind::Rebate
        || kind.is_one_off() && implied == ChargeKind::Connection
        || is_per_kwh(kind) && is_per_kwh(implied);
    if fits {
        return Ok(kind);
    }
    let message = format!("{} passt nicht zur Einheit {}.", kind.name(), unit.name());
    let hint = "Einmalige Preise stehen in €, €/m, €/Stück oder €/kW; jährliche in €/a, €/Monat \
                oder €/kW/a; Arbeitspreise in ct/kWh.";
    Err(Problem::new(Code::UnitInvalid, message, hint))
}

/// `Grundpreis` in `€` is an error, since it would otherwise be charged once instead of every year.
fn by_first_word(
    record: &mut Record,
    name: &str,
    implied: ChargeKind,
    unit: ChargeUnit,
) -> Option<ChargeKind> {
    let named = text::choice(name.split(' ').next()?, &KINDS).ok()?;
    if record.value(KIND).is_some() || name.starts_with("Zuschlag") {
        return None;
    }
    match fitting(named, implied, unit) {
        Ok(kind) => return Some(kind),
        Err(problem) if unit.is_one_off() => record.report(Severity::Error, UNIT, problem),
        Err(_) => {}
    }
    None
}

fn by_ending(name: &str) -> Option<ChargeKind> {
    let folded = text::fold(name);
    let words: Vec<&str> =
        text::words(&folded).take_while(|word| !SIDE_CLAUSE.contains(word)).collect();
    let fits = |endings: &str| {
        endings.split(' ').any(|ending| words.iter().any(|word| word.ends_with(ending)))
    };
    ENDINGS.iter().find(|(endings, _)| fits(endings)).map(|(_, kind)| *kind)
}
