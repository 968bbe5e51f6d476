//! Rates, paths and the purchase year, against payments written out year by year.

use crate::support::annuity::*;
use crate::support::*;

/// 15,000 € that last 7 years and need 2 % upkeep, 300 € of other costs, and 1,850 € of power.
fn quote() -> Folder {
    Folder::of(HOUSE)
        .tab(
            "Varianten",
            "Gebäude;Option;Energieträger;Energie;Arbeitspreis;Grundpreis;Betriebskosten\nA;wp;\
             Wärmepumpenstrom;7000;25;100;300",
        )
        .tab(
            "Komponenten",
            "Gebäude;Option;Komponente;Kosten;Nutzungsdauer;Wartung\nA;wp;Pumpe;15000;7;2 %",
        )
}

fn rising(amount: f64, growth: f64) -> f64 {
    levelled(0.04, yearly(|year| amount * (1.0 + growth).powi(year)))
}

#[test]
fn interest_that_only_nearly_equals_growth_keeps_the_capital_cost() {
    // 0.029 and 2.9 / 100 differ in their last bit.
    let run = quote()
        .compute(&settings(&["Zins=0,029", "Preissteigerung=2,9 %", "Förderung=nein"]))
        .exits(0);
    assert_near(
        &run.option("A", "wp")["capital_eur_a"],
        levelled(0.029, purchases(15_000.0, 7, 0.029)),
        1e-6,
    );
}

#[test]
fn each_kind_of_cost_grows_at_its_own_rate() {
    let rates = [
        "Preissteigerung=1%",
        "Preissteigerung Anlagen=3%",
        "Preissteigerung Wartung=5%",
        "Preissteigerung Energie=-2%",
        "Förderung=nein",
    ];
    let run = quote().compute(&settings(&rates)).exits(0);
    let option = run.option("A", "wp");
    assert_near(&option["capital_eur_a"], levelled(0.04, purchases(15_000.0, 7, 0.03)), 1e-6);
    assert_near(&option["operating_eur_a"], rising(300.0, 0.05) + rising(300.0, 0.01), 1e-6);
    assert_near(&option["consumption_eur_a"], rising(1_850.0, -0.02), 1e-6);

    let run = quote().compute(&settings(&["Preissteigerung Betriebskosten=7%"])).exits(0);
    assert_near(
        &run.option("A", "wp")["operating_eur_a"],
        rising(300.0, 0.02) + rising(300.0, 0.07),
        1e-6,
    );
}

#[test]
fn a_later_purchase_has_the_prices_and_the_subsidy_of_its_year() {
    let in_year = |year: &str| quote().compute(&settings(&["Preissteigerung=3%", year])).exits(0);
    let (run, dearer) = (in_year("Kaufjahr=2029"), 1.03f64.powi(3));
    let option = run.option("A", "wp");
    assert_near(&option["investment_eur"], 15_000.0 * dearer, 1e-6);
    assert_near(&option["subsidy_eur"], 0.3 * 15_000.0 * dearer, 1e-6);
    // Heat-pump power rises by three quarters of the common rate.
    let power = 1_750.0 * 1.0225f64.powi(3);
    assert_near(&option["first_year_energy_eur"], power + 100.0 * dearer, 1e-6);
    let today = levelled(0.04, purchases(15_000.0, 7, 0.03)) + rising(700.0, 0.03);
    assert_near(
        &option["total_without_subsidy_eur_a"],
        today * dearer + rising(power, 0.0225),
        1e-6,
    );
    // The cap for the first flat on 1 January 2029.
    assert_near(&run.option("A", "heat_pump_ground")["subsidy_eur"], 0.3 * 25_000.0, 1e-6);

    let run = in_year("Kaufjahr=2031").says("ohne Förderung");
    assert_eq!(run.option("A", "wp")["subsidy_eur"], 0.0);
    let run = in_year("Kaufjahr=2020").says("Kaufjahr ist vorbei");
    assert_eq!(run.option("A", "wp")["investment_eur"], 15_000.0);
}

#[test]
fn explain_lists_the_payments_by_year_and_kind() {
    let run = quote().command(&[
        "explain",
        "A",
        "--date",
        DATE,
        "--set",
        "Optionen=eigene",
        "--set",
        "Preissteigerung=0%",
    ]);
    let year = run.text.lines().find(|line| line.trim_start().starts_with("2033 ")).unwrap();
    assert_eq!(
        year.split_whitespace().collect::<Vec<_>>(),
        ["2033", "15.000", "300", "300", "1.850", "0"]
    );
}

#[test]
fn a_later_path_starts_from_each_own_price() {
    let path = "Jahr;Wärmepumpenstrom [ct/kWh]\n2028;31\n2045;31";
    let run = quote().tab("Preispfade", path).compute(&settings(&["Preissteigerung=0%"])).exits(0);
    let cents = |year: i32| [25.0, 28.0, 31.0][year.min(2) as usize];
    let expected = levelled(0.04, yearly(|year| 70.0 * cents(year) + 100.0));
    assert_near(&run.option("A", "wp")["consumption_eur_a"], expected, 1e-6);

    let run = Folder::of("ID;Heizung;Wärmebedarf;Leistung\nA;Gas;19400;10")
        .tab(
            "Preisblatt",
            "Position;Preis brutto;Einheit\nAnschluss;9000;€\nArbeitspreis;11;ct/kWh",
        )
        .tab("Preispfade", "Jahr;Fernwärme [ct/kWh]\n2027;12\n2045;12")
        .compute(&settings(&["Preissteigerung=0%"]))
        .exits(0);
    let heat = levelled(0.04, yearly(|year| if year == 0 { 2_200.0 } else { 2_400.0 }));
    assert_near(
        &run.option("A", "heat_network")["consumption_eur_a"],
        heat + 19_400.0 * 0.008 * 0.373,
        1e-6,
    );
}

#[test]
fn a_co2_path_rises_after_its_end_and_stays_between_low_and_high() {
    let folder = Folder::of(HOUSE)
        .tab(
            "Varianten",
            "Gebäude;Option;Energieträger;Energie;Betriebskosten;Gewertet\nA;alt;Heizöl;10000;100;\
             nein",
        )
        .tab("Preispfade", "Jahr;CO2-Preis\n2026;60\n2030;400");
    let co2 = |path: &str| {
        number(&folder.compute(&["--set", path]).exits(0).option("A", "alt")["co2_eur_a"])
    };
    let price = |year: i32| {
        if year <= 4 { 60.0 + 85.0 * f64::from(year) } else { 400.0 * 1.02f64.powi(year - 4) }
    };
    let standard = co2("CO2-Pfad=standard");
    assert!((standard - levelled(0.04, yearly(|year| 2.664 * 1.19 * price(year)))).abs() < 1e-6);
    assert!(co2("CO2-Pfad=niedrig") < standard && standard < co2("CO2-Pfad=hoch"));
}

#[test]
fn the_portfolio_shows_no_saving_for_no_change() {
    let run = Folder::of(
        "ID;Wohneinheiten;Wohnfläche;Heizung;Verbrauch \
         [kWh];Optionen\nA;20;1400;Fernwärme;150000;current",
    )
    .compute(&[])
    .exits(0);
    let ghg = |id, key| number(&with_id(&run.json["portfolio"], id).unwrap()[key]);
    assert!((ghg("current", "ghg_t_a") / ghg("today", "ghg_t_a") - 1.0).abs() < 0.03);
    assert_near(
        &run.building("A")["today"]["ghg_kg_a"],
        ghg("today", "ghg_this_year_t_a") * 1e3,
        1e-6,
    );
}
