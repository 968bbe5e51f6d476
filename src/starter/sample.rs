//! Made-up buildings: the same for the same count, and varied enough to try the tool on.

use fastrand::Rng;

use crate::model::catalogue::Catalogue;
use crate::model::field;
use crate::model::field::Field;
use crate::model::kinds::{CLASSES, Heating};
use crate::model::measure::FuelUnit;
use crate::read::fields::sender;

pub const TOWN: &str = "Musterstadt";
pub const ID_START: &str = "B-";

pub const SENDER: [(&Field, &str); 8] = [
    (sender::COMPANY, "Musterwärme GmbH"),
    (sender::STREET, "Werkstraße 1"),
    (sender::POSTCODE, "12345"),
    (sender::CITY, TOWN),
    (sender::PHONE, "01234 567-0"),
    (sender::EMAIL, "vertrieb@musterwaerme.example"),
    (sender::SIGNER, "Erika Mustermann"),
    (sender::ROLE, "Vertrieb"),
];

const PEOPLE: [(&str, &str); 8] = [
    ("Frau", "Anna"),
    ("Herr", "Jürgen"),
    ("Frau", "Ayşe"),
    ("Herr", "Jiří"),
    ("Frau", "Łucja"),
    ("Herr", "Max"),
    ("Frau", "Erika"),
    ("Herr", "Gökhan"),
];
const SURNAMES: [&str; 6] = ["Mustermann", "Beispiel", "Muster", "Probe", "Platzhalter", "Exempel"];
const OWNERS: [&str; 3] = ["Musterbau eG", "Beispiel Wohnen GmbH", "Hausverwaltung Exempel"];
const STREETS: [&str; 6] = [
    "Musterweg",
    "Beispielstraße",
    "Am Probebach",
    "Exempelallee",
    "Modellgasse",
    "Platzhalterring",
];
/// Each as often as it should come up.
const HEATINGS: [(Heating, usize); 8] = [
    (Heating::GasCondensing, 7),
    (Heating::GasBoiler, 4),
    (Heating::OilBoiler, 3),
    (Heating::OilCondensing, 2),
    (Heating::GasSolar, 1),
    (Heating::OilSolar, 1),
    (Heating::Pellets, 1),
    (Heating::WoodChips, 1),
];

pub fn buildings(
    count: usize,
    catalogue: &Catalogue,
) -> impl Iterator<Item = Vec<(&'static Field, Typed)>> {
    let mut random = Rng::with_seed(2067);
    (1..=count).map(move |number| building(number, &mut random, catalogue))
}

fn building(
    number: usize,
    random: &mut Rng,
    catalogue: &Catalogue,
) -> Vec<(&'static Field, Typed)> {
    fn pick<T: Copy>(random: &mut Rng, choices: &[T]) -> T {
        choices[random.u32(..choices.len() as u32) as usize]
    }
    let text = |words: &str| Typed::Text(words.to_owned());
    let whole = |count: u32| Typed::Number(count.into());
    let is_house = number % 5 % 2 == 1;
    let dwellings = if is_house { random.u32(1..=2) } else { random.u32(4..=16) };
    let area = if is_house {
        random.u32(110..=170) + 50 * (dwellings - 1)
    } else {
        dwellings * random.u32(58..=78)
    };
    let heatings: Vec<Heating> =
        HEATINGS.iter().flat_map(|(heating, weight)| [*heating].repeat(*weight)).collect();
    let plant = &catalogue.heatings[&pick(random, &heatings)];
    let mut cells = vec![
        (field::ID, Typed::Text(format!("{ID_START}{number}"))),
        (field::STREET, Typed::Text(format!("{} {}", pick(random, &STREETS), random.u32(1..150)))),
        (field::POSTCODE, Typed::Text(format!("123{:02}", random.u32(40..60)))),
        (field::CITY, text(TOWN)),
        (field::KIND, text(if is_house { "EFH" } else { "MFH" })),
        (field::DWELLINGS, whole(dwellings)),
        (field::AREA, whole(area)),
        (field::HEATING, text(&plant.name)),
        (field::HEATING_YEAR, whole(random.u32(1992..=2018))),
        (field::CONNECTION_LENGTH, whole(random.u32(6..=22))),
        (field::INDOOR_LENGTH, whole(random.u32(4..=14))),
        (field::CIRCUITS, whole(1)),
    ];
    if is_house {
        let (salutation, first_name) = pick(random, &PEOPLE);
        cells.extend([
            (field::SALUTATION, text(salutation)),
            (field::NAME, Typed::Text(format!("{first_name} {}", pick(random, &SURNAMES)))),
            (field::OWNER_OCCUPIED, text("ja")),
            (field::INCOME, whole(random.u32(28..=95) * 1000)),
        ]);
    } else {
        cells.push((field::NAME, text(pick(random, &OWNERS))));
        cells.push((field::OTHER_COSTS, whole(400 + 45 * dwellings)));
    }

    let kwh = f64::from(area * random.u32(if is_house { 110..=210 } else { 85..=165 }));
    let (base, energy) = catalogue.carriers[&plant.carrier]
        .units
        .first()
        .expect("these fuels are measured by amount");
    match random.u32(..10) {
        0 => cells.push((field::CLASS, text(pick(random, &CLASSES[3..7])))),
        1..=3 => {
            cells.extend([(field::CONSUMPTION, Typed::Number(kwh)), (field::UNIT, text("kWh"))])
        }
        _ => cells.extend([
            (field::CONSUMPTION, Typed::Number((kwh / energy).round())),
            (field::UNIT, text(&FuelUnit::of(*base, 1.0).to_string())),
        ]),
    }
    match plant.carrier.as_str() {
        "gas" => cells.extend([
            (field::FUEL_PRICE, Typed::Number(f64::from(random.u32(1020..=1380)) / 100.0)),
            (field::PRICE_UNIT, text("ct/kWh")),
        ]),
        "oil" => cells.extend([
            (field::FUEL_PRICE, whole(random.u32(100..=150))),
            (field::PRICE_UNIT, text("€/100 l")),
        ]),
        _ => {}
    }
    for field in [field::GROUND, field::FUEL_STORE] {
        if random.u32(..4) == 0 {
            cells.push((field, text("nein")));
        }
    }
    cells
}

pub enum Typed {
    Number(f64),
    Text(String),
}
