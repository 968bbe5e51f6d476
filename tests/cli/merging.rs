//! Rows that are flats, meters, years or months of one building.

use serde_json::json;

use crate::support::*;

fn computed(list: &str) -> Run {
    Folder::of(list).compute(&[]).exits(0)
}

const FLATS: &str = "ID;Mieteinheit;Name;Straße;Wohnfläche;Heizung;Verbrauch [kWh]\n\
    1;01;Alt;Weg 1;62;Gas;8.700\n2;02;Bald;Weg 1;74;Gas;9.900\n3;03;Cent;Weg 1;62;GAS;0\n4;04;Dorn;Weg 1;74;Gas;10.300";

#[test]
fn flats_of_one_address_are_one_building() {
    let run = computed(&format!("{FLATS}\n5;01;Ende;Weg 3;150;Gas;24000\nSumme;;;;422;;52900"));
    let whole =
        "ID;Wohneinheiten;Wohnfläche;Heizung;Verbrauch [kWh]\nA;4;272;Gas;28900\nB;;150;Gas;24000";
    assert_eq!(run.figures(), computed(whole).figures());
    let block = &run.buildings()[0];
    assert_eq!(block["source"]["rows"], json!([2, 3, 4, 5]));
    assert_eq!(block["name"], "", "no tenant gets the building's letter");
    assert_eq!(run.building("5")["source"]["rows"], json!([6]));
}

#[test]
fn flats_that_cannot_be_added_up_fail_with_the_reason() {
    let same_total =
        FLATS.replace("8.700", "9.900").replace(";0", ";9.900").replace("10.300", "9.900");
    let cases = [
        (FLATS.replace(";0", ";"), "In Zeile 4 lässt sich „Verbrauch [kWh]“ nicht mitzählen"),
        (FLATS.replace("GAS", "Öl"), "Verschiedenes unter „Heizung“"),
        (FLATS.replace(";02;", ";01;"), "denselben Teil"),
        (same_total, "schon die Summe"),
    ];
    for (list, reason) in cases {
        assert_eq!(Folder::of(&list).compute(&[]).exits(1).says(reason).statuses(), ["failed"; 4]);
    }
}

#[test]
fn years_count_like_columns_with_the_latest_price() {
    let run = computed(
        "ID;Heizung;Jahr;Verbrauch [kWh];Wohnfläche;Preis [ct/kWh]\n\
         A;Gas;2025;96000;;12\nB;Gas;2024;40000;300;9\nA;Gas;2022;10000;600;7\nA;Gas;2023;90000;;8\nA;Gas;2024;84000;;9\nB;Gas;2025;44000;300;11",
    );
    let across = "ID;Heizung;Verbrauch 2023 [kWh];Verbrauch 2024 [kWh];Verbrauch 2025 [kWh];Wohnfläche;Preis [ct/kWh]\n\
                  A;Gas;90000;84000;96000;600;12\nB;Gas;;40000;44000;300;11";
    assert_eq!(run.figures(), computed(across).figures());
    // The CO₂ split counts the last year alone.
    assert_near(&run.building("A")["landlord"]["co2_kg_a"], 96_000.0 * 0.0558 * 3.2508, 0.01);
    assert!(run.findings("id_duplicate").is_empty());
}

#[test]
fn months_are_added_up_twelve_at_a_time() {
    let list = |months: std::ops::Range<u32>| {
        let row = |month: u32| {
            format!("\nA;Öl;{};{};{} l", 2024 + month / 12, month % 12 + 1, month % 6 * 100)
        };
        format!("ID;Heizung;Jahr;Monat;Verbrauch{}", months.map(row).collect::<String>())
    };
    assert_eq!(
        computed(&list(3..18)).figures(),
        computed("ID;Heizung;Verbrauch [l]\nA;Öl;3000").figures()
    );
    Folder::of(&list(3..14)).compute(&[]).exits(1).says("keine zwölf Monate");
    let with_a_lone_month = Folder::of(&(list(0..12) + "\nB;Öl;2024;5;200 l")).compute(&[]);
    assert_eq!(with_a_lone_month.statuses(), ["ok", "failed"]);
    assert_eq!(
        computed("ID;Heizung;Abrechnungsmonat;Verbrauch [l]\nA;Öl;12/2025;3000").statuses(),
        ["ok"]
    );
}

#[test]
fn meters_are_added_up_year_by_year() {
    let run = computed(
        "ID;Zähler;Jahr;Heizung;Wohnfläche;Verbrauch [kWh]\nA;1;2024;Gas;150;20000\nA;2;2024;Gas;150;3000\nA;1;2025;Gas;150;21000\nA;2;2025;Gas;150;4000",
    );
    assert_eq!(run.figures(), computed(HOUSE).figures());
}

#[test]
fn rows_that_may_be_two_buildings_stay_two() {
    let same_year = computed("ID;Jahr;Heizung;Verbrauch [kWh]\nA;2025;Gas;20000\nA;2025;Gas;30000");
    let other_area = computed(
        "ID;Zähler;Wohnfläche;Heizung;Verbrauch [kWh]\nA;1;150;Gas;20000\nA;2;200;Gas;30000",
    );
    other_area.warns("A", "Verschiedenes unter „Wohnfläche“");
    let ignored = Folder::of("ID;Jahr;Heizung;Verbrauch [kWh]\nA;2001;Gas;20000\nA;2015;Gas;30000")
        .tab("Spalten", "Eigene Schreibweise;Bedeutung\nJahr;ignorieren")
        .compute(&[]);
    for run in [same_year, other_area, ignored] {
        assert_eq!(run.statuses(), ["ok"; 2]);
        run.warns("A", "steht schon in");
    }
}
