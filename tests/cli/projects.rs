//! What a plant costs as a whole project, from a house to 2 MW.

use crate::support::annuity::{levelled, purchases};
use crate::support::*;

const VAT: f64 = 1.19;
/// From the euros of 2023 to those of 2026.
const SINCE_2023: f64 = 1.02 * 1.02 * 1.02;
/// The BDEW's 400 € of 2021.
const REMOVAL: f64 = 400.0 * 1.39 * SINCE_2023;

/// One block on gas for each capacity, which is also its id. No radiator needs to be changed.
fn blocks(capacities: &[u32]) -> Folder {
    let row =
        |kw: &u32| format!("\n{kw};MFH;{};Gas;2016;{};{kw};55;kein", kw.div_ceil(5), kw * 2100);
    let header = "ID;Gebäudetyp;Wohneinheiten;Heizung;Baujahr Heizung;Wärmebedarf;Leistung;Vorlauftemperatur;Netz";
    Folder::of(&(header.to_owned() + &capacities.iter().map(row).collect::<String>()))
}

fn investment(run: &Run, building: &str, option: &str) -> f64 {
    number(&run.option(building, option)["investment_eur"])
}

#[test]
fn a_house_has_the_prices_of_the_catalogue_of_2026() {
    let run = blocks(&[20]).compute(&[]).exits(0);
    // Tab. 10, then the medians for electrical work and foundation, then storage and small measures.
    let heat_pump = 24_600.0 * VAT + 2_687.0 + 1_399.0 + (1_726.0 + 2_620.0) * SINCE_2023 * VAT;
    assert_near(&run.option("20", "heat_pump_air")["investment_eur"], heat_pump + REMOVAL, 2.0);
    let gas = 3_527.996 * 20f64.powf(0.519221) * VAT;
    assert_near(&run.option("20", "current")["investment_eur"], gas + REMOVAL, 5.0);
}

#[test]
fn a_large_heat_pump_lies_in_the_range_of_the_central_catalogue_and_is_marked() {
    let run = blocks(&[20, 300, 1000, 2000]).compute(&[]).exits(0);
    let width = |id: &str| {
        let option = run.option(id, "heat_pump_air");
        (number(&option["total_high_eur_a"]) - number(&option["total_low_eur_a"]))
            / number(&option["total_eur_a"])
    };
    for (kw, per_kw) in [(300, 1_970.0), (1000, 1_730.0), (2000, 1_600.0)] {
        let id = &kw.to_string();
        let ours = investment(&run, id, "heat_pump_air") / VAT / f64::from(kw);
        assert!((ours / per_kw - 1.0).abs() < 0.3, "{kw} kW: {ours}");
        assert!(run.building(id)["advice"].is_object());
        assert_eq!(run.option(id, "heat_pump_air")["proxy_costs"], true);
        assert!(width(id) > width("20"));
    }
    assert_eq!(run.option("20", "heat_pump_air")["proxy_costs"], false);
}

#[test]
fn every_cost_rises_smoothly_with_the_size() {
    let sizes: Vec<u32> = (0..58).map(|step| (8.0 * 1.1f64.powi(step)).round() as u32).collect();
    let run = blocks(&sizes).compute(&["--set", "Gegenproben=nein"]).exits(0);
    for pair in sizes.windows(2) {
        let [small, large] = [pair[0], pair[1]].map(|kw| kw.to_string());
        let step = f64::from(pair[1]) / f64::from(pair[0]);
        for id in run.ranking(&small) {
            let rise = investment(&run, &large, id) / investment(&run, &small, id);
            assert!(1.0 < rise && rise < step * 1.03, "{id} at {large} kW: {rise}");
        }
    }
}

#[test]
fn a_hybrid_s_share_of_the_heat_follows_its_size() {
    let folder = blocks(&[50]);
    for percent in [30, 40, 60] {
        let setting = format!("Leistungsanteil Hybrid={percent}%");
        let run = folder.compute(&["--set", &setting]).exits(0);
        // The load falls from its peak as 1 − t^n, with n such that the year has 2,100 full-load hours.
        let exponent = 2100.0 / (8760.0 - 2100.0);
        let load = |hour: u32| 1.0 - ((f64::from(hour) + 0.5) / 8760.0).powf(exponent);
        let limit = f64::from(percent) / 100.0;
        let share = (0..8760).map(|hour| load(hour).min(limit)).sum::<f64>() / 2100.0;
        let energy = 105_000.0 * (share / 3.3 + (1.0 - share) / 0.994 + 0.019);
        assert_near(&run.option("50", "gas_hybrid")["final_energy_kwh_a"], energy, 20.0);
    }
}

#[test]
fn a_hybrid_s_unit_follows_the_price_of_the_heat_pump() {
    let plain = blocks(&[25]).compute(&[]).exits(0);
    // At 10 kW, the unit of a hybrid for 25 kW, the catalogue has 15,300 € net; at 25 kW 28,650 €.
    let prices = [
        ("10000;10\nheat_pump_air;20000;25", 10_000.0),
        ("20000;", 20_000.0 * 15_300.0 / 28_650.0),
    ];
    for (rows, unit) in prices {
        let own = format!("Option;Anlagenkosten [€];Leistung [kW]\nheat_pump_air;{rows}");
        let run = blocks(&[25]).tab("Technologien", &own).compute(&[]).exits(0);
        for id in ["gas_hybrid", "heat_pump_addon"] {
            let expected = investment(&plain, "25", id) - 15_300.0 * VAT + unit;
            assert_near(&run.option("25", id)["investment_eur"], expected, 0.01);
        }
    }
}

#[test]
fn a_heat_pump_beside_a_working_boiler_buys_the_next_boiler_when_it_is_due() {
    let list = "ID;Heizung;Baujahr Heizung;Heizung defekt;Wärmebedarf;Leistung;Vorlauftemperatur\n\
        jung;Gas;2016;;42000;20;55\nalt;Gas;2000;;42000;20;55\ndefekt;Öl;2016;ja;42000;20;55\n\
        offen;Gas;;;42000;20;55\nHolz;Pellets;2016;;42000;20;55";
    let run = Folder::of(list).compute(&["--set", "Förderung=nein"]).exits(0);
    for id in ["alt", "defekt", "offen", "Holz"] {
        assert!(!run.ranking(id).contains(&"heat_pump_addon"), "{id}");
    }
    let parts = [(11_072.0 * VAT, 20), (970.0 * SINCE_2023 * VAT, 40), (REMOVAL, 20)];
    let mut saved = 0.0;
    for (cost, life) in parts {
        // Bought after ten years at that year's price; what is unused at the end comes back.
        let price = cost * 1.02f64.powi(10);
        let later = [(10, price), (20, -price * f64::from(life - 10) / f64::from(life))];
        saved += levelled(0.04, purchases(cost, life, 0.02)) - levelled(0.04, later);
    }
    let hybrid = run.option("jung", "gas_hybrid");
    let add_on = run.option("jung", "heat_pump_addon");
    assert_near(&add_on["capital_eur_a"], number(&hybrid["capital_eur_a"]) - saved, 0.01);
    let boiler: f64 = parts.iter().map(|(cost, _)| cost).sum();
    assert_near(&add_on["investment_eur"], number(&hybrid["investment_eur"]) - boiler, 0.01);
}

#[test]
fn a_heat_pump_keeps_or_changes_the_radiators_whichever_is_cheaper() {
    let list = "ID;Heizung;Wärmebedarf;Leistung;Vorlauftemperatur;JAZ\n\
        warm;Gas;60000;20;55\n70;Gas;60000;20;70\n71;Gas;60000;20;71\nbleibt;Gas;60000;20;70;2,6\n\
        selten;Gas;12000;20;70\nselten bleibt;Gas;12000;20;70;2,6";
    let run = Folder::of(list).compute(&["--set", "Förderung=nein"]).exits(0);
    let total = |id| run.total(id, "heat_pump_air");
    let radiators = levelled(0.04, purchases(6_750.0 * SINCE_2023 * VAT, 30, 0.02));
    assert!(
        (total("70") - total("warm") - radiators).abs() < 0.01 && total("70") < total("bleibt")
    );
    assert_eq!(total("71"), total("70"));
    assert!((total("selten") - total("selten bleibt")).abs() < 0.01);
}

#[test]
fn no_subsidy_goes_to_a_plant_below_the_technical_minimums() {
    let list = "ID;Heizung;Wärmebedarf;Leistung;Vorlauftemperatur;JAZ\n\
        A;Gas;12000;20;70\nknapp;Gas;42000;20;;2,96\ndarunter;Gas;42000;20;;2,9";
    let variants = "Gebäude;Option;Energieträger;Anteil [%];Nutzungsgrad\nA;viel;Wärmepumpenstrom;70;3,5\n\
        A;viel;Gas;30;0,95\nA;wenig;Wärmepumpenstrom;60;3,5\nA;wenig;Gas;40;0,95";
    let parts = "Gebäude;Option;Komponente;Kosten [€]\nA;viel;Anlage;20000\nA;wenig;Anlage;20000";
    let run =
        Folder::of(list).tab("Varianten", variants).tab("Komponenten", parts).compute(&[]).exits(0);
    let subsidy = |building, option| number(&run.option(building, option)["subsidy_eur"]);
    assert!(subsidy("knapp", "heat_pump_air") > 0.0 && subsidy("darunter", "heat_pump_air") == 0.0);
    run.warns("darunter", "keine Förderung");
    assert_eq!([subsidy("A", "viel"), subsidy("A", "wenig")], [6_000.0, 0.0]);
    run.warns("A", "„wenig“ keine Förderung");
    // Its power alone would not pay for new radiators, but they earn the subsidy.
    assert!(subsidy("A", "heat_pump_air") > 0.0);
    assert_near(&run.option("A", "heat_pump_air")["final_energy_kwh_a"], 4_000.0, 100.0);
}

#[test]
fn the_boiler_beside_an_add_on_falls_under_section_5a_once_it_is_replaced() {
    let list = "ID;Wohneinheiten;Wohnfläche;Heizung;Baujahr Heizung;Wärmebedarf;Nutzungsgrad [%];Vorlauftemperatur\nA;12;900;Öl;2016;105000;90;55";
    let run = Folder::of(list).compute(&["--set", "CO2-Preis=100"]).exits(0);
    let add_on = run.option("A", "heat_pump_addon");
    // Oil has no grid fee and a hybrid no bio share, so the landlord halves the CO₂ cost from 2036 on.
    let co2 = number(&add_on["co2_eur_a"]);
    let halves = (11..=20).map(|year| (year, co2 / 2.0));
    assert_near(&add_on["rent"]["landlord_new_boiler_eur_a"], levelled(0.04, halves), 1e-6);
}
