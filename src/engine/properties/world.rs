//! Random input: buildings, a price sheet, quotes and assumptions.

use fastrand::Rng;

use crate::results::Severity;
use crate::{Calculation, Method, Monitor, Project, Sheet};

const BUILDINGS: usize = 6;
/// The method `kea` knows only this many of [`HEATINGS`].
const KEA_HEATINGS: usize = 4;
const HEATINGS: [&str; 9] = [
    "Erdgas-Heizkessel",
    "Gas-Brennwertkessel",
    "Heizöl",
    "Pellets",
    "Flüssiggas",
    "Fernwärme",
    "Nachtspeicher",
    "Wärmepumpe",
    "Gas-Etagenheizung",
];

#[derive(Clone, Debug)]
pub struct House {
    pub id: usize,
    pub dwellings: u32,
    pub heat_kwh: f64,
    pub is_owner_occupied: bool,
    /// The cells of [`House::OTHER_COLUMNS`].
    others: String,
    /// The cost and the lifetime of each part of an installer's quote.
    quote: Vec<(u32, u32)>,
}

#[derive(Clone, Debug)]
pub struct World {
    pub houses: Vec<House>,
    pub method: Method,
    pub date: &'static str,
    /// Net ct/kWh, if there is a price sheet.
    working_price: Option<f64>,
    /// Whether heat and the sheet's price are typed in MWh.
    pub uses_megawatt_hours: bool,
    settings: Vec<(String, String)>,
}

fn pick<T: Copy>(random: &mut Rng, choices: &[T]) -> T {
    choices[random.usize(..choices.len())]
}

/// With a decimal comma, and with so many decimals that no reader can take it for thousands.
fn typed(number: f64) -> String {
    format!("{number:.12}").replace('.', ",")
}

impl House {
    const OTHER_COLUMNS: &str =
        "Wohnfläche;Heizung;Baujahr Heizung;Haushaltseinkommen;Vorlauftemperatur;Anschlusslänge";

    fn random(id: usize, heatings: &[&str], random: &mut Rng) -> Self {
        let dwellings = pick(random, &[1, 1, 2, 5, 12, 40]);
        let area = dwellings * random.u32(60..140);
        let others = [
            area.to_string(),
            pick(random, heatings).to_owned(),
            random.u32(1975..2024).to_string(),
            pick(random, &["", "25000", "38000", "90000"]).to_owned(),
            pick(random, &["", "35", "50", "70"]).to_owned(),
            random.u32(1..40).to_string(),
        ];
        let parts = 0..random.usize(0..4);
        Self {
            id,
            dwellings,
            heat_kwh: f64::from(area * random.u32(50..250)),
            is_owner_occupied: random.bool(),
            others: others.join(";"),
            quote: parts.map(|_| (random.u32(500..40_000), random.u32(3..45))).collect(),
        }
    }
}

impl World {
    pub fn random(seed: u64) -> Self {
        let random = &mut Rng::with_seed(seed);
        // The default method comes up most, since the others fix many assumptions.
        let method = if random.bool() { Method::Vdi2067 } else { pick(random, &Method::ALL) };
        let heatings = if method == Method::Kea { &HEATINGS[..KEA_HEATINGS] } else { &HEATINGS };
        let mut world = Self {
            houses: (0..BUILDINGS).map(|id| House::random(id, heatings, random)).collect(),
            method,
            date: pick(random, &["2026-12-20", "2027-03-01", "2029-09-01", "2032-01-15"]),
            working_price: random.bool().then(|| f64::from(random.u32(600..2000)) / 100.0),
            uses_megawatt_hours: false,
            settings: Vec::new(),
        };
        world = world.with("Optionen", pick(random, &["Standard", "alle"]));
        // Whole per cents, so that a rate often equals another, or is zero.
        world = world.with_rate("Zins", f64::from(random.u8(0..8)) / 100.0);
        for kind in ["", " Anlagen", " Wartung", " Betriebskosten", " Energie"] {
            if random.bool() {
                let growth = f64::from(random.i8(-2..7)) / 100.0;
                world = world.with_rate(&format!("Preissteigerung{kind}"), growth);
            }
        }
        if random.bool() {
            world = world.with("Betrachtungszeitraum", &random.u8(1..=50).to_string());
        }
        if method == Method::Vdi2067 && random.u8(..4) == 0 {
            world = world.with("Kaufjahr", "2033");
        }
        world
    }

    pub fn with(&self, name: &str, value: &str) -> Self {
        let mut world = self.clone();
        world.settings.retain(|(other, _)| other != name);
        world.settings.push((name.to_owned(), value.to_owned()));
        world
    }

    pub fn with_rate(&self, name: &str, rate: f64) -> Self {
        self.with(name, &format!("{} %", typed(rate * 100.0)))
    }

    /// Panics unless every building is computed.
    pub fn compute(&self) -> Calculation {
        let mut project = Project::default();
        project.method = Some(self.method);
        project.date = Some(self.date.to_owned());
        project.settings.clone_from(&self.settings);
        for (name, text) in self.tabs() {
            project.put(
                text.lines().fold(Sheet::new(name), |sheet, line| sheet.header(line.split(';'))),
            );
        }
        let calculation = project.compute(&Monitor::default()).unwrap();
        let error = calculation.findings().find(|finding| finding.severity == Severity::Error);
        assert!(error.is_none(), "{error:?} in {self:?}");
        calculation
    }

    fn tabs(&self) -> Vec<(&'static str, String)> {
        let (unit, kwh_per_unit) =
            if self.uses_megawatt_hours { ("MWh", 1000.0) } else { ("kWh", 1.0) };
        let mut buildings =
            format!("ID;Wohneinheiten;Wärmebedarf [{unit}];Selbstnutzer;{}", House::OTHER_COLUMNS);
        let mut variants = "Gebäude;Option;Energieträger;Nutzungsgrad;Betriebskosten".to_owned();
        let mut parts = "Gebäude;Option;Komponente;Kosten;Nutzungsdauer;Wartung".to_owned();
        for house @ House { id, dwellings, others, .. } in &self.houses {
            let heat = typed(house.heat_kwh / kwh_per_unit);
            let owner = if house.is_owner_occupied { "ja" } else { "nein" };
            buildings += &format!("\nH{id};{dwellings};{heat};{owner};{others}");
            if !house.quote.is_empty() {
                variants += &format!("\nH{id};angebot;Wärmepumpenstrom;320 %;150");
            }
            for (cost, years) in &house.quote {
                parts += &format!("\nH{id};angebot;Teil {cost};{cost};{years};1,5 %");
            }
        }
        let mut tabs =
            vec![("Gebäude", buildings), ("Varianten", variants), ("Komponenten", parts)];
        tabs.extend(self.working_price.map(|cents| ("Preisblatt", self.price_sheet(cents))));
        tabs
    }

    fn price_sheet(&self, cents: f64) -> String {
        let (price, unit) =
            if self.uses_megawatt_hours { (cents * 10.0, "€/MWh") } else { (cents, "ct/kWh") };
        format!(
            "CO2-Faktor;180 g/kWh\n\nPosition;Art;Preis netto;Einheit;je;Menge \
             über;Förderfähig\nArbeit;Arbeitspreis;{};{unit}\nLeistung;Grundpreis;40;€/kW/a\nCO2;\
             Umlage;55;€/t\nAnschluss;Anschluss;7000;€;;;ja\nMehrlänge;Anschluss;500;€/m;\
             Anschlusslänge;10;ja\nZuschuss;Baukostenzuschuss;120;€/kW;;;nein",
            typed(price)
        )
    }
}
