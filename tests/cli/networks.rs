//! A heat network's CO₂, and buildings that are on one already.

use crate::support::annuity::*;
use crate::support::*;

const FLATS: &str =
    "ID;Wohneinheiten;Wohnfläche;Heizung;Wärmebedarf;Leistung\nA;12;900;Gas;99000;50";

fn sheet(head: &str, lines: &str) -> String {
    format!(
        "Netz;Probe\nMwSt;19 %\n{head}\n\nPosition;Art;Preis \
         netto;Einheit;Förderfähig\nAnschluss;Anschluss;9000;€;ja\nGrundpreis;Grundpreis;500;€/a\n\
         {lines}"
    )
}

#[test]
fn a_network_with_a_co2_factor_pays_the_path_and_claims_its_own_emissions() {
    // The same price today: with a line of its own for CO₂, and with that inside the Arbeitspreis.
    for lines in [
        "Arbeitspreis;Arbeitspreis;13;ct/kWh\nEmissionspreis;Umlage;60;€/t",
        "Arbeitspreis;Arbeitspreis;14,5;ct/kWh",
    ] {
        let run = Folder::of(FLATS)
            .tab("Preisblatt", &sheet("CO2-Faktor;250 g/kWh", lines))
            .compute(&[])
            .exits(0);
        // The station delivers 99 % of 100,000 kWh.
        let (option, tonnes) = (run.option("A", "heat_network"), 25.0);
        let co2 = yearly(|year| tonnes * 1.19 * (60.0 + 10.0 * f64::from(year)));
        assert_near(&option["co2_eur_a"], levelled(0.04, co2), 0.01);
        let (bill, pumps) = (1.19 * 13_500.0, 99_000.0 * 0.005 * 0.373);
        assert_near(
            &option["consumption_eur_a"],
            levelled(0.04, yearly(|year| bill * 1.02f64.powi(year) + pumps * 1.015f64.powi(year))),
            0.05,
        );
        assert_near(&option["first_year_energy_eur"], bill + pumps + tonnes * 60.0 * 1.19, 0.05);
        // The rest is the pumps' power.
        assert_near(&option["ghg_kg_a"], tonnes * 1e3 + 50.0, 50.0);
    }
}

#[test]
fn a_building_on_the_network_pays_its_sheet_and_is_sold_no_second_connection() {
    let run = Folder::of(
        "ID;Wohneinheiten;Wohnfläche;Heizung;Verbrauch [kWh];Netz;Brennstoffpreis \
         [ct/kWh]\nA;40;2600;Fernwärme;270000;Probe\nB;40;2600;Fernwärme;270000;Probe;12",
    )
    .tab("Preisblatt", &sheet("CO2-Faktor;100 g/kWh", "Arbeitspreis;Arbeitspreis;9;ct/kWh"))
    .compute(&[])
    .exits(0);
    let (building, current) = (run.building("A"), run.option("A", "current"));
    assert_near(&building["today"]["bill_eur_a"], 1.19 * (500.0 + 24_300.0), 0.01);
    assert_near(&building["today"]["ghg_kg_a"], 27_000.0, 1e-6);
    assert_near(&building["landlord"]["co2_kg_a"], 27_000.0, 1e-6);
    let heat = 270_000.0 * 0.97;
    assert_near(
        &current["first_year_energy_eur"],
        1.19 * (500.0 + heat / 0.99 * 0.09) + heat * 0.005 * 0.373,
        0.01,
    );
    assert!(building["offer"].is_null() && !run.ranking("A").contains(&"heat_network"));
    assert_near(&run.building("B")["today"]["bill_eur_a"], 1.19 * 500.0 + 32_400.0, 0.01);

    let run = Folder::of("ID;Heizung;Wärmebedarf;Netz\nA;Fernwärme;30000;ja").compute(&[]).exits(0);
    assert!(!run.ranking("A").contains(&"heat_network"));
}
