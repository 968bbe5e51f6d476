//! The named lines above a price sheet's table: network, date, VAT, notes and factors.

use crate::finding::{Code, Finding, Problem};
use crate::model::price_sheet::PriceSheet;
use crate::read::meaning::cell::{self, Context, Limits};
use crate::read::meaning::pairs::{self, Pair};
use crate::read::parse::{header, text};
use crate::read::shown::tab::{Tab, TabRow};

pub const VAT_RATES: Limits = Limits::new(0.0..=0.3, 0.05..=0.3);
const GRAMS: Limits = Limits::within(0.0..=1500.0);

#[derive(Clone, Copy)]
enum Term {
    Network,
    Note,
    Date,
    ValidUntil,
    Vat,
    LeastHeat,
    LeastCapacity,
    Co2Factor,
    GhgFactor,
    PrimaryFactor,
}

const TERMS: [(&str, Term); 10] = [
    ("Gültig bis|Angebot gültig bis|Bindefrist", Term::ValidUntil),
    ("Mindestabnahme|Mindestabnahmemenge|Mindestmenge", Term::LeastHeat),
    ("Netz|Wärmenetz|Name|network", Term::Network),
    ("Hinweis|Hinweise|note", Term::Note),
    ("Stand|gültig ab|Datum|date", Term::Date),
    ("MwSt|MwSt-Satz|Mehrwertsteuer|USt|Umsatzsteuer|Steuersatz|VAT", Term::Vat),
    ("Mindestleistung", Term::LeastCapacity),
    ("CO2-Faktor", Term::Co2Factor),
    ("Emissionsfaktor", Term::GhgFactor),
    ("Primärenergiefaktor", Term::PrimaryFactor),
];

pub fn read(sheet: &mut PriceSheet, tab: &Tab, row: &TabRow) -> Vec<Finding> {
    let term = |name: &str| text::choice(&header::parse(name).name, &TERMS);
    let pairs = pairs::in_row(tab, row, |name| term(name).is_ok());
    let prose = text::fold(&row.cells[0].1.to_text());
    if pairs.is_empty()
        && prose.contains('%')
        && ["mwst", "steuer"].iter().any(|word| prose.contains(word))
    {
        let problem = Problem::new(
            Code::RowSkipped,
            "Ein Steuersatz im Fließtext wird nicht gelesen.",
            "Eine Zeile anlegen: MwSt, und daneben den Satz.",
        );
        return vec![problem.warning(tab.place.in_row(row.index))];
    }
    let finding = |pair: Pair| {
        let Ok(term) = term(&pair.name) else {
            return Some(text::choice(&pair.name, &TERMS).err()?.warning(pair.name_place));
        };
        let problem = set(sheet, term, &pair, tab).err()?;
        Some(
            Problem { message: format!("{}: {}", pair.name, problem.message), ..problem }
                .error(pair.place),
        )
    };
    let concealed = pairs::concealed(tab, pairs.clone());
    pairs.into_iter().filter_map(finding).chain(concealed).collect()
}

fn set(sheet: &mut PriceSheet, term: Term, pair: &Pair, tab: &Tab) -> Result<(), Problem> {
    let value = &pair.value;
    let unit = header::parse(&pair.name).unit;
    let context = Context { unit: unit.as_deref(), decimal_mark: None };
    let amount = |unit, limits| cell::quantity(value, unit, context, &limits);
    match term {
        Term::Network => sheet.network = cell::intact(value)?.to_text().into(),
        Term::Note => sheet.notes.push(cell::intact(value)?.to_text()),
        Term::Date => sheet.date = Some(cell::day(value, tab.counts_days_from_1904)?),
        Term::ValidUntil => sheet.valid_until = Some(cell::day(value, tab.counts_days_from_1904)?),
        // A bare 10 would be MWh, and is refused.
        Term::LeastHeat => sheet.least_kwh = amount("kWh/a", Limits::within(500.0..=1e8))?,
        Term::Vat => {
            sheet.vat = cell::share(value, Context { unit: Some("%"), ..context }, &VAT_RATES)?
        }
        Term::LeastCapacity => sheet.least_kw = amount("kW", Limits::within(0.0..=999.0))?,
        Term::Co2Factor => sheet.co2_factor = amount("g/kWh", GRAMS)?,
        Term::GhgFactor => sheet.ghg_factor = amount("g/kWh", GRAMS)?,
        Term::PrimaryFactor => sheet.primary_factor = amount("", Limits::within(0.0..=3.0))?,
    }
    Ok(())
}
