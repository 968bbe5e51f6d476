//! Rows that are flats, meters, years or months of one building.

use serde_json::json;

use crate::support::rounds::check;
use crate::support::*;

fn computed(list: &str) -> Run {
    Folder::of(list).compute(&[]).exits(0)
}

const FLATS: &str = "ID;Mieteinheit;Name;Straße;Wohnfläche;Heizung;Verbrauch [kWh]\n1;01;Alt;Weg \
                     1;62;Gas;8.700\n2;02;Bald;Weg 1;74;Gas;9.900\n3;03;Cent;Weg \
                     1;62;GAS;0\n4;04;Dorn;Weg 1;74;Gas;10.300";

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
        "ID;Heizung;Jahr;Verbrauch [kWh];Wohnfläche;Preis \
         [ct/kWh]\nA;Gas;2025;96000;;12\nB;Gas;2024;40000;300;9\nA;Gas;2022;10000;600;7\nA;Gas;\
         2023;90000;;8\nA;Gas;2024;84000;;9\nB;Gas;2025;44000;300;11",
    );
    let across = "ID;Heizung;Verbrauch 2023 [kWh];Verbrauch 2024 [kWh];Verbrauch 2025 \
                  [kWh];Wohnfläche;Preis \
                  [ct/kWh]\nA;Gas;90000;84000;96000;600;12\nB;Gas;;40000;44000;300;11";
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
        "ID;Zähler;Jahr;Heizung;Wohnfläche;Verbrauch \
         [kWh]\nA;1;2024;Gas;150;20000\nA;2;2024;Gas;150;3000\nA;1;2025;Gas;150;21000\nA;2;2025;\
         Gas;150;4000",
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

const BLOCK: &str = "ID;Wohneinheiten;Wohnfläche;Heizung;Verbrauch [kWh]\nA;2;130;Gas;17000";

#[test]
fn a_subtotal_is_no_flat_and_a_report_names_its_building_once() {
    let header = "ID;Straße;Wohnung;Wohnfläche;Heizung;Verbrauch [kWh]";
    check(
        &format!(
            "{header}\n1;Weg 1;01;60;Gas;9000\n1;Weg 1;02;70;Gas;8000\n1;Weg \
             1;Gesamt;130;Gas;17000"
        ),
        &[],
        BLOCK,
    );
    check(&format!("{header}\n1;Weg 1;01;60;Gas;9000\n;;02;70;;8000"), &[], BLOCK);
}

#[test]
fn garages_sub_meters_and_other_media_are_left_out_on_request() {
    let rents = "ID;Mieteinheit;Art;Fläche;Heizung;Verbrauch \
                 [kWh]\nA;1;Wohnen;60;Gas;9000\nA;2;Wohnen;70;Gas;8000\nA;G1;Garage;15;Gas;0";
    computed(rents).warns("A", "„Garage“ unter „Art“ und zählt trotzdem mit");
    let run = check(rents, &[&[("Garage", "ok")]], BLOCK);
    assert_eq!(run.finding("row_skipped")["cell"], "A4");
    check(
        "ID;Zähler;Zählerart;Heizung;Verbrauch \
         [kWh]\nA;1;Hauptzähler;Gas;100000\nA;2;Unterzähler;Gas;30000\nA;3;Strom;Gas;4000",
        &[&[("Unterzähler", "weglassen"), ("Strom", "weglassen")]],
        "ID;Heizung;Verbrauch [kWh]\nA;Gas;100000",
    );
    check(
        "ID;Energieträger;Verbrauch;Einheit\nA;Erdgas;24000;kWh\nA;Strom;3000;kWh\nA;Wasser;120;m³",
        &[&[("Strom", "ok"), ("Wasser", "ignorieren"), ("Wasser", "ok")]],
        "ID;Heizung;Verbrauch [kWh]\nA;Gas;24000",
    );
}

#[test]
fn a_suffix_or_a_village_tells_two_addresses_apart() {
    for column in ["Hausnr.-Zusatz", "Ortsteil"] {
        let run = computed(&format!(
            "Straße;Hausnr.;{column};Zähler;Heizung;Verbrauch \
             [kWh]\nWeg;1;a;Z1;Gas;22000\nWeg;1;b;Z2;Gas;25000"
        ));
        assert_eq!(run.buildings().len(), 2, "{column}");
    }
}

#[test]
fn bills_are_joined_into_whole_years() {
    let bills =
        |rows: &str| format!("ID;Abrechnung von;Abrechnung bis;Heizung;Verbrauch [kWh]\n{rows}");
    let year = "ID;Heizung;Verbrauch [kWh]\nA;Gas;24000";
    check(
        &bills("A;01.01.2025;30.06.2025;Gas;14000\nA;01.07.2025;31.12.2025;Gas;10000"),
        &[],
        year,
    );
    check(
        &bills("A;05.01.2024;28.12.2024;Gas;24000\nA;29.12.2024;31.03.2025;Gas;11000"),
        &[],
        year,
    );
    check(&bills("A;01.01.2024;31.12.2025;Gas;48000"), &[], year)
        .warns("A", "auf eines umgerechnet");
    let half = bills("A;01.07.2025;31.12.2025;Gas;24000");
    Folder::of(&half).compute(&[]).exits(1).says("kein ganzes Jahr");
    check(&half, &[&[("Abrechnung von", "ja")]], year);
    computed(&bills("A;01.01.2025;31.12.2025;Gas;24000\nA;01.07.2025;31.12.2025;Gas;9000"))
        .warns("A", "überschneiden sich");
}

#[test]
fn a_lone_row_keeps_its_year_and_a_lone_month_is_loud() {
    check(
        "ID;PLZ;Jahr;Heizung;Verbrauch [kWh]\nA;70173;2024;Gas;100000",
        &[],
        "ID;PLZ;Heizung;Verbrauch 2024 [kWh]\nA;70173;Gas;100000",
    );
    computed("ID;Monat;Heizung;Verbrauch [kWh]\nA;01/2025;Gas;15000")
        .warns("A", "gilt als der eines Jahres");
    let unreadable = Folder::of("ID;Jahr;Heizung;Verbrauch [kWh]\nA;2024;Gas;viel").compute(&[]);
    assert_eq!(unreadable.finding("value_invalid")["cell"], "D2");
}

#[test]
fn a_change_of_tenant_or_of_meter_and_deliveries_add_up() {
    check(
        "ID;Wohnung;Name;Wohnfläche;Heizung;Verbrauch \
         [kWh]\nA;1;Alt;60;Gas;9000\nA;2;Kurz;70;Gas;5000\nA;2;Lang;70;Gas;3000",
        &[&[("Wohnung", "ja")]],
        BLOCK,
    );
    check(
        "ID;Zähler;Zeitraum;Heizung;Verbrauch \
         [kWh]\nA;1;01.01.-15.05.2025;Gas;11000\nA;2;16.05.2025 bis 31.12.2025;Gas;13000",
        &[],
        "ID;Heizung;Verbrauch [kWh]\nA;Gas;24000",
    );
    check(
        "ID;Lieferdatum;Heizung;Menge \
         (l)\nA;12.03.2024;Öl;1800\nA;20.10.2024;Öl;1200\nA;05.09.2025;Öl;3200",
        &[&[("Lieferdatum", "ok"), ("ID", "addieren")]],
        "ID;Heizung;Verbrauch [l]\nA;Öl;3100",
    );
}

#[test]
fn only_the_years_since_a_change_of_heating_count() {
    check(
        "ID;Jahr;Heizung;Verbrauch \
         [kWh]\nA;2023;Gas;100000\nA;2024;Gas;98000\nA;2025;Luft-Wärmepumpe;25000",
        &[&[("Heizung", "ja")]],
        "ID;Heizung;Verbrauch [kWh]\nA;Luft-Wärmepumpe;25000",
    );
}

#[test]
fn the_building_s_area_in_each_flat_s_row_is_not_added_up() {
    check(
        "ID;Wohnung;Wohnfläche gesamt;Heizung;Verbrauch [kWh]\nA;1;130;Gas;9000\nA;2;130;Gas;8000",
        &[&[("Wohnfläche gesamt", "schon die Summe")]],
        BLOCK,
    );
}
