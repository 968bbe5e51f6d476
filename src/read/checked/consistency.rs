//! Facts of one row that are missing together, or that contradict each other.

use crate::finding::{Code, Problem, Severity};
use crate::german;
use crate::model::building::{Building, Heating, Kind};
use crate::model::field;
use crate::read::meaning::record::Record;
use crate::read::parse::{building_kind, text};

const SMALLEST_FLAT_M2: f64 = 12.0;
/// Class B. Electric heaters hardly reach it, but a heat pump's certificate also says only `Strom`.
const BEST_CLASS_WITHOUT_HEAT_PUMP: usize = 2;
/// The upper end of that class, in kWh/m²a.
const LEAST_ENERGY_WITHOUT_HEAT_PUMP: f64 = 75.0;
/// Owners of homes measure living area; these are the measures of other buildings.
const NON_RESIDENTIAL_AREAS: [&str; 4] = ["nettogrundflaeche", "nettoraumflaeche", "ngf", "nrf"];

/// Where one of two facts is clearly something else, it is dropped.
pub fn check(record: &mut Record, building: &mut Building, estimates_demand: bool) {
    usable_area(record, building);
    use_of_building(record, building);
    dwellings(record, building);
    electric_heating(record, building);
    demand(record, building, estimates_demand);
    if building.owner.income.is_some() && !building.owner.lives_there {
        let problem = Problem::new(
            Code::ValueAssumed,
            "Das Einkommen zählt nur bei Selbstnutzern.",
            "In der Spalte Selbstnutzer ja eintragen, falls das zutrifft.",
        );
        record.report(Severity::Note, field::INCOME, problem);
    }
}

fn demand(record: &mut Record, building: &Building, estimates_demand: bool) {
    let is_known = building.states_demand() || estimates_demand && building.allows_estimate();
    if is_known || !building.variants.is_empty() || record.has_error() {
        return;
    }
    let hint = match building.allows_estimate() {
        true => {
            "Verbrauch, Wärmebedarf, Leistung, Endenergie oder Effizienzklasse eintragen. Oder im Blatt Annahmen „Bedarf schätzen“ auf ja setzen."
        }
        false => {
            "Eines davon eintragen: Verbrauch, Wärmebedarf, Leistung, oder die Wohnfläche mit Endenergie oder Effizienzklasse. 0 gilt als unbekannt."
        }
    };
    let problem =
        Problem::new(Code::ValueMissing, "Der Wärmebedarf lässt sich nicht bestimmen.", hint);
    record.error(field::CONSUMPTION, problem);
}

/// In an estate agent's or a landlord's list, `Nutzfläche` is the cellar or the shop.
fn usable_area(record: &mut Record, building: &mut Building) {
    let is_smaller =
        building.usable_area.zip(building.area).is_some_and(|(usable, living)| usable < living);
    if is_smaller && building.kind != Some(Kind::NonResidential) {
        building.usable_area = None;
        let message = "Sie ist kleiner als die Wohnfläche, also nicht die des Energieausweises, und bleibt außer Betracht.";
        let hint = "Die Gebäudenutzfläche laut Energieausweis eintragen, oder die Spalte im Blatt Spalten auf ignorieren setzen.";
        record.warn(field::USABLE_AREA, Problem::new(Code::Conflict, message, hint));
    }
}

/// For a row that gives neither a type nor flats, and so would pass for a home.
fn use_of_building(record: &mut Record, building: &mut Building) {
    let has_flats = building.dwellings.is_some_and(|count| count > 0.0);
    if record.value(field::KIND).is_some() || has_flats || building.owner.lives_there {
        return;
    }
    let title = record.value(field::TITLE).and_then(|title| title.words()).unwrap_or_default();
    let area_column = record.candidates(field::AREA).next();
    let is_net_area = |name: &str| {
        text::words(&text::fold(name)).any(|word| NON_RESIDENTIAL_AREAS.contains(&word))
    };
    let message = if building_kind::names_non_residential(title) {
        building.kind = Some(Kind::NonResidential);
        format!("{} gilt dem Namen nach als Nichtwohngebäude.", german::quoted(title))
    } else if building.dwellings.is_some() {
        "Die Zeile nennt 0 Wohnungen, aber keinen Typ; das Gebäude gilt als Wohngebäude.".to_owned()
    } else if area_column.is_some_and(|column| is_net_area(&column.title)) {
        "Die Zeile nennt eine Nettogrundfläche, aber keinen Typ; das Gebäude gilt als Wohngebäude."
            .to_owned()
    } else {
        return;
    };
    let hint = "EFH, MFH oder Nichtwohngebäude eintragen, oder Gebäudetyp im Blatt Annahmen für alle Zeilen setzen.";
    record.warn(field::KIND, Problem::new(Code::ValueAssumed, message, hint));
}

fn dwellings(record: &mut Record, building: &mut Building) {
    building.dwellings = building.dwellings.filter(|count| *count > 0.0);
    let Some(count) = building.dwellings else { return };
    if building.area.is_some_and(|area| area / count < SMALLEST_FLAT_M2) {
        let hint =
            "Steht hier die Nummer einer Wirtschaftseinheit? Die Zahl bestimmt die Förderung.";
        let problem = Problem::new(
            Code::ValueImplausible,
            "So viele Wohnungen passen nicht auf die Fläche.",
            hint,
        );
        record.warn(field::DWELLINGS, problem);
    }
    if building.kind == Some(Kind::House) && count > 2.0 {
        let hint = "Gebäudetyp und Wohneinheiten prüfen.";
        record.warn(
            field::DWELLINGS,
            Problem::new(Code::ValueImplausible, "Ein EFH hat höchstens zwei Wohnungen.", hint),
        );
    }
}

fn electric_heating(record: &mut Record, building: &Building) {
    let says_only_power = building
        .plant
        .as_ref()
        .is_some_and(|plant| plant.heating == Heating::DirectElectric && plant.kind_assumed);
    let uses_little = building.class.is_some_and(|class| class <= BEST_CLASS_WITHOUT_HEAT_PUMP)
        || building.final_energy.is_some_and(|energy| energy < LEAST_ENERGY_WITHOUT_HEAT_PUMP);
    if says_only_power && uses_little {
        let message = "Bei so wenig Endenergie heißt „Strom“ meist Wärmepumpe; gerechnet ist mit einer Direktheizung.";
        let field =
            if record.value(field::HEATING).is_some() { field::HEATING } else { field::FUEL };
        record.warn(
            field,
            Problem::new(
                Code::ValueAssumed,
                message,
                "Wärmepumpe oder Stromdirektheizung eintragen.",
            ),
        );
    }
}
