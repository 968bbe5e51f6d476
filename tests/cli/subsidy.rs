//! The federal subsidy at each of its thresholds, worked out from the guideline.

use crate::support::*;

const HEADER: &str = "ID;Wärmebedarf;Gebäudetyp;Wohneinheiten;Wohnfläche;Heizung;Baujahr \
                      Heizung;Selbstnutzer;Haushaltseinkommen;Kinder;EU-Wärmepumpe";

/// For an air heat pump that costs more than any cap.
#[track_caller]
fn check(date: &str, cases: &[(&str, f64)]) {
    let table = |header: &str, row: &dyn Fn(&str) -> String| {
        let rows =
            cases.iter().enumerate().map(|(id, (facts, _))| format!("\nB{id};{}", row(facts)));
        format!("{header}{}", rows.collect::<String>())
    };
    let run = Folder::of(&table(HEADER, &|facts| format!("30000;{facts}")))
        .tab(
            "Varianten",
            &table("Gebäude;Option;Energieträger;Energie;Betriebskosten", &|_| {
                "wp;Wärmepumpenstrom;9000;100".into()
            }),
        )
        .tab(
            "Komponenten",
            &table("Gebäude;Option;Komponente;Kosten;Nutzungsdauer", &|_| {
                "wp;Pumpe;900000;20".into()
            }),
        )
        .compute(&["--date", date])
        .exits(0);
    for (id, (facts, expected)) in cases.iter().enumerate() {
        let subsidy = number(&run.option(&format!("B{id}"), "wp")["subsidy_eur"]);
        assert!((subsidy - expected).abs() < 0.005, "{date} {facts}: {subsidy}, not {expected}");
    }
}

#[test]
fn caps_follow_the_dwellings_or_the_area() {
    check(
        DATE,
        &[
            ("EFH;1;150;Gas", 0.3 * 28_000.0),
            ("MFH;6;500;Gas", 0.3 * 103_000.0),
            ("MFH;7;500;Gas", 0.3 * 111_000.0),
            ("Nichtwohngebäude;;150;Gas", 0.3 * 28_000.0),
            ("Nichtwohngebäude;;400;Gas", 0.3 * 400.0 * 197.0),
            ("Nichtwohngebäude;;1100;Gas", 0.3 * (78_800.0 + 600.0 * 118.0 + 100.0 * 79.0)),
        ],
    );
}

#[test]
fn bonuses_need_an_owner_occupier_and_the_facts() {
    check(
        DATE,
        &[
            ("EFH;1;150;Öl;1990;nein;20000", 0.3 * 28_000.0),
            ("EFH;1;150;Öl;2020;ja", 0.46 * 28_000.0),
            ("EFH;1;150;Gas;;ja", 0.3 * 28_000.0),
            ("EFH;1;150;Gas;2006;ja", 0.46 * 28_000.0),
            ("EFH;1;150;Gas;2007;ja", 0.3 * 28_000.0),
            ("EFH;1;150;Gas;2015;ja;30000", 0.7 * 28_000.0),
            ("EFH;1;150;Gas;2015;ja;30001", 0.6 * 28_000.0),
            ("EFH;1;150;Gas;2015;ja;40001", 0.4 * 28_000.0),
            ("EFH;1;150;Gas;2015;ja;50001", 0.3 * 28_000.0),
            ("EFH;1;150;Gas;2015;ja;60000;ja", 0.4 * 28_000.0),
            ("EFH;1;150;Öl;1990;ja;30000", 0.8 * 28_000.0),
            ("EFH;1;150;Öl;1990;ja;40000", 0.7 * 28_000.0),
            ("MFH;4;300;Öl;1990;ja", 0.3 * 73_000.0 + 0.16 * 73_000.0 / 4.0),
        ],
    );
}

#[test]
fn the_run_date_picks_the_rules() {
    let owner = "EFH;1;150;Öl;1990;ja";
    check("2024-01-01", &[(owner, 0.5 * 30_000.0), ("EFH;1;150;Öl;1990;ja;40000", 0.7 * 30_000.0)]);
    check("2026-07-20", &[(owner, 0.5 * 30_000.0)]);
    check("2026-07-21", &[(owner, 0.46 * 28_000.0)]);
    check("2027-01-31", &[(owner, 0.46 * 28_000.0)]);
    check(
        "2027-02-01",
        &[
            (owner, 0.42 * 27_250.0),
            ("EFH;1;150;Gas;;;;;nein", 0.15 * 27_250.0),
            ("EFH;1;150;Pellets;2008", 0.0),
        ],
    );
    check("2028-08-01", &[(owner, 0.3 * 25_000.0)]);
    check("2030-08-01", &[(owner, 0.3 * 22_000.0)]);
}

#[test]
fn before_2024_there_are_no_rules() {
    let run = Folder::of(HOUSE).compute(&["--date", "2023-12-31"]).exits(0);
    assert_eq!(run.finding("date_out_of_range")["severity"], "warning");
    assert_eq!(run.option("A", "heat_pump_air")["subsidy_eur"], 0.0);
}
