//! Ranges, chances and regret.

use crate::support::*;

const SPREADS: [&str; 12] = [
    "Gaspreis",
    "Ölpreis",
    "Holzpreis",
    "Strompreis",
    "Wärmepreis",
    "unbekanntes Netz",
    "CO2-Preis",
    "Wärmepumpen",
    "Kessel",
    "Netzanschluss",
    "geschätzte Kosten",
    "Jahresarbeitszahl",
];

/// A run in which only this spread is left, at a fifth.
fn with_only(folder: &Folder, spread: &str, more: &[&str]) -> Run {
    let own =
        SPREADS.map(|name| format!("Streuung {name}={}%", if name == spread { 20 } else { 0 }));
    let all: Vec<&str> = own.iter().map(String::as_str).chain(more.iter().copied()).collect();
    folder.compute(&settings(&all)).exits(0)
}

#[test]
fn without_any_spread_every_draw_is_the_plain_result() {
    let run = Folder::copy_of("input").compute(&["--set", "Streuung=0%"]).exits(0);
    for building in run.buildings() {
        let best = number(&building["options"][0]["total_eur_a"]);
        for option in ranked(building) {
            let total = number(&option["total_eur_a"]);
            assert_near(&option["total_low_eur_a"], total, 1e-6);
            assert_near(&option["total_high_eur_a"], total, 1e-6);
            assert_near(&option["regret_eur_a"], total - best, 1e-6);
            assert_near(
                &option["chance_best_pct"],
                if option["rank"] == 1 { 100.0 } else { 0.0 },
                0.0,
            );
        }
    }
}

#[test]
fn the_end_of_a_range_is_a_real_run_at_the_end_of_the_spread() {
    let house = |factor: &str| {
        Folder::of(&format!("ID;Wohnfläche;Heizung;Verbrauch [kWh];JAZ\nA;150;Gas;24000;{factor}"))
    };
    let cases = [
        ("Strompreis", "heat_pump_air", "4", "Energiepreisniveau=120%"),
        ("CO2-Preis", "current", "4", "CO2-Preis=120"),
        ("Jahresarbeitszahl", "heat_pump_air", "3,2", "Zins=4%"),
    ];
    for (spread, option, factor, setting) in cases {
        let drawn = with_only(&house("4"), spread, &["CO2-Preis=100"]);
        let real = house(factor).compute(&settings(&["CO2-Preis=100", setting])).exits(0);
        assert_near(&drawn.option("A", option)["total_high_eur_a"], real.total("A", option), 0.01);
    }
}

#[test]
fn options_on_one_carrier_share_its_draw() {
    let variants = "Gebäude;Option;Energieträger;Energie;Arbeitspreis;Betriebskosten\n\
        A;holz;Pellets;20000;10;0\nA;mehr holz;Pellets;20100;10;0\nA;strom;Strom;8800;25;0";
    let folder = Folder::of(HOUSE).tab("Varianten", variants);
    let run = with_only(&folder, "Holzpreis", &["Optionen=eigene", "Preissteigerung=0%"]);
    assert_near(&run.option("A", "mehr holz")["chance_best_pct"], 0.0, 0.0);
    assert_near(&run.option("A", "holz")["total_low_eur_a"], 1_600.0, 1e-6);
    // Power wins where wood is a tenth dearer. The triangle's 90th percentile is 20 %.
    let half_width = 0.2 / (1.0 - 0.2f64.sqrt());
    let beyond = 1.0 - 0.1 / half_width;
    assert_near(&run.option("A", "strom")["chance_best_pct"], 50.0 * beyond.powi(2), 0.2);
    assert_near(
        &run.option("A", "holz")["regret_eur_a"],
        2_000.0 * half_width * beyond.powi(3) / 6.0,
        0.5,
    );
}

#[test]
fn a_building_s_chances_depend_on_no_other_row_and_the_portfolio_has_a_range() {
    let alone = Folder::of(HOUSE).compute(&["--jobs", "1"]).exits(0);
    let twins = Folder::of(&format!("{HOUSE}\nB;150;Gas;24000")).compute(&["--jobs", "2"]).exits(0);
    assert_eq!(alone.building("A")["options"], twins.building("B")["options"]);
    let chances: f64 = ranked(alone.building("A")).map(|own| number(&own["chance_best_pct"])).sum();
    assert!((chances - 100.0).abs() < 1e-6);
    let sum = with_id(&twins.json["portfolio"], "cheapest").unwrap();
    assert_near(
        &sum["total_high_eur_a"],
        2.0 * number(&alone.building("A")["options"][0]["total_high_eur_a"]),
        1e-6,
    );
}
