//! The methods against calculations written out here, year by year.

use crate::support::annuity::*;
use crate::support::*;

const VARIANT: &str =
    "Gebäude;Option;Energieträger;Energie;Arbeitspreis;Grundpreis;Betriebskosten;Förderung";

#[test]
fn vdi2067_equals_a_cash_flow_with_replacements_and_residual_value() {
    let folder = Folder::of(HOUSE)
        .tab("Varianten", &format!("{VARIANT}\nA;wp;Wärmepumpenstrom;7000;25;100;300;Wärmepumpe"))
        .tab(
            "Komponenten",
            "Gebäude;Option;Komponente;Kosten;Nutzungsdauer\nA;wp;Pumpe;15000;7\nA;wp;Speicher;\
             2000;20\nA;wp;Sonde;9000;50",
        );
    // Zero interest and interest equal to growth are the formulas' special cases.
    for (interest, growth) in [(4, 2), (0, 2), (3, 3), (0, 0), (8, -1)] {
        let run = folder
            .compute(&[
                "--set",
                &format!("Zins={interest}%"),
                "--set",
                &format!("Preissteigerung={growth}%"),
            ])
            .exits(0);
        let (interest, growth) = (f64::from(interest) / 100.0, f64::from(growth) / 100.0);
        let parts = [(15_000.0, 7), (2_000.0, 20), (9_000.0, 50)]
            .map(|(cost, lifetime)| purchases(cost, lifetime, growth));
        let power = |year| 7_000.0 * 0.25 * (1.0 + 0.75 * growth).powi(year);
        let running = yearly(|year| power(year) + (100.0 + 300.0) * (1.0 + growth).powi(year));
        let unsubsidised = levelled(interest, parts.concat().into_iter().chain(running));
        let option = run.option("A", "wp");
        assert_near(&option["total_without_subsidy_eur_a"], unsubsidised, 1e-6);
        assert_near(
            &option["total_eur_a"],
            unsubsidised - levelled(interest, [(0, 0.3 * 26_000.0)]),
            1e-6,
        );
    }
}

#[test]
fn a_new_gas_boiler_from_the_catalogue_pays_co2_once_and_carries_the_bio_share() {
    let run = Folder::of(
        "ID;Gebäudetyp;Heizung;Wärmebedarf;Leistung\nA;EFH;Erdgas-Brennwertkessel;20000;10",
    )
    .compute(&[])
    .exits(0);
    let (option, growth) = (run.option("A", "current"), |year| 1.02f64.powi(year));
    let gross = 1.19 * growth(3);
    let parts = [(7_826.0 * 1.19 + (1_025.0 + 1_620.0) * gross, 20), (970.0 * gross, 40)]
        .map(|(cost, lifetime)| purchases(cost, lifetime, 0.02));
    let removal = (0, 400.0 * 1.39 * growth(3));
    assert_near(
        &option["capital_eur_a"],
        levelled(0.04, parts.concat().into_iter().chain([removal])),
        0.01,
    );

    let (by_hi, tonnes_per_kwh) = (20_000.0 / 0.93, 200.88e-6);
    let by_hs = by_hi / 0.903;
    let bio = |year| match 2026 + year {
        ..2029 => 0.0,
        2029 => 0.1,
        2030..2035 => 0.15,
        2035..2040 => 0.3,
        _ => 0.6,
    };
    let between =
        |first: f64, last: f64, year: i32| first + (last - first) * f64::from(year) / 19.0;
    let co2 = yearly(|year| {
        by_hi * tonnes_per_kwh * (1.0 - bio(year)) * between(60.0, 250.0, year) * 1.19
    });
    assert_near(&option["co2_eur_a"], levelled(0.04, co2), 0.01);

    let gas = by_hs * 0.10917 - by_hi * tonnes_per_kwh * 60.0 * 1.19;
    let energy = yearly(|year| {
        (gas + 202.7) * growth(year)
            + 20_000.0 * 0.018 * 0.373 * 1.015f64.powi(year)
            + by_hs * bio(year) * between(0.065, 0.095, year) * 1.19
    });
    assert_near(&option["consumption_eur_a"], levelled(0.04, energy), 0.01);
}

#[test]
fn the_network_carries_the_work_in_the_house_and_its_offer() {
    let run = Folder::of("ID;Gebäudetyp;Heizung;Wärmebedarf;Leistung\nA;EFH;Öl;20000;10")
        .tab("Preisblatt", PRICE_SHEET)
        .compute(&[])
        .exits(0);
    let (option, since_2023) = (run.option("A", "heat_network"), 1.02f64.powi(3));
    let (lasting, once) =
        ((1_620.0 + 1_025.0) * 1.19 * since_2023, (400.0 + 800.0) * 1.39 * since_2023);
    assert_near(&option["investment_eur"], 17_500.0 * 1.19 + lasting + once, 0.01);
    let subsidy = 0.3 * (11_500.0 * 1.19 + lasting + once);
    assert_near(&option["subsidy_eur"], subsidy, 0.01);

    let parts = [(10_500.0 * 1.19, 40), (7_000.0 * 1.19, 25), (lasting, 20)]
        .map(|(cost, lifetime)| purchases(cost, lifetime, 0.02));
    let upkeep = 1.19 * (0.01 * 6_000.0 + 0.02 * 7_000.0 + 100.0 * since_2023);
    let bill = 1.19 * (550.0 + 20_000.0 / 0.97 * 0.1069);
    let pumps = 20_000.0 * 0.008 * 0.373;
    let running = yearly(|year| (upkeep + bill) * 1.02f64.powi(year) + pumps * 1.015f64.powi(year));
    assert_near(
        &option["total_eur_a"],
        levelled(0.04, parts.concat().into_iter().chain([(0, once - subsidy)]).chain(running)),
        0.02,
    );
}

const KEA_ANNUITY: f64 = 0.0735818;
const KEA_SUM: f64 = 24.29737;

#[test]
fn kea_prices_all_eight_heatings() {
    // Heating, amount and price as typed; then heat, fuel bill, investment and upkeep by its
    // tables.
    let solar = 16.0 * 640.0 * 0.39;
    let cases = [
        ("Erdgas-Heizkessel;20000;kWh;10;ct/kWh", 18_000.0, 2_000.0, 8_700.0, 261.0),
        ("Erdgas-Brennwertkessel;2000;m³;10;ct/kWh", 19_404.0, 2_156.0, 10_650.0, 319.5),
        (
            "Erdgas-Brennwertkessel & Solarthermie;2000;m³;10;ct/kWh",
            19_404.0 + solar,
            2_156.0,
            20_550.0,
            616.5 + 98.0,
        ),
        ("Heizöl-Heizkessel;2000;l;100;€/100 l", 18_000.0, 2_000.0, 10_500.0, 367.5),
        ("Heizöl-Brennwertkessel;2000;l;100;€/100 l", 19_080.0, 2_000.0, 13_550.0, 474.25),
        (
            "Heizöl-Brennwertkessel & Solarthermie;2000;l;100;€/100 l",
            19_080.0 + solar,
            2_000.0,
            25_000.0,
            875.0 + 98.0,
        ),
        ("Holzpellets;5;t;400;€/t", 5_000.0 * 4.52 * 0.81, 2_000.0, 24_200.0, 726.0),
        ("Hackschnitzel;40;srm;150;€/t", 8_200.0 * 3.75 * 0.75, 1_230.0, 15_900.0, 477.0),
    ];
    let rows: String =
        cases.iter().enumerate().map(|(id, case)| format!("\nH{id};EFH;0;{}", case.0)).collect();
    let run = Folder::of(&format!(
        "ID;Gebäudetyp;Grundpreis;Heizung;Verbrauch;Einheit;Brennstoffpreis;Preiseinheit{rows}"
    ))
    .compute(&["--method", "kea"])
    .exits(0);
    for (id, (_, heat, fuel, investment, upkeep)) in cases.into_iter().enumerate() {
        let id = format!("H{id}");
        assert_near(&run.building(&id)["heat_demand_kwh_a"], heat, 0.01);
        assert_near(
            &run.option(&id, "current")["total_eur_a"],
            KEA_ANNUITY * (investment + KEA_SUM * (upkeep + fuel)),
            0.02,
        );
    }
}

#[test]
fn kea_caps_the_first_year_and_takes_a_price_sheet() {
    let folder = Folder::copy_of("examples/kea-2026");
    let run = folder.compute(&["--set", "Preisdeckel=ja"]).exits(0);
    assert_near(
        &run.option("KEA", "current")["total_eur_a"],
        10_339.19 - KEA_ANNUITY * 0.8 * 29_106.0 * 0.0486,
        0.02,
    );
    assert_near(
        &run.option("KEA", "heat_network")["total_eur_a"],
        7_764.02 - KEA_ANNUITY * 0.8 * 26_195.4 * 0.02,
        0.02,
    );

    let run = folder.tab("Preisblatt", PRICE_SHEET).compute(&[]).exits(0);
    let expected = KEA_ANNUITY * 1.19 * (17_500.0 + KEA_SUM * (550.0 + 26_195.4 * 0.1069));
    assert_near(&run.option("KEA", "heat_network")["total_eur_a"], expected, 0.03);
}

#[test]
fn ier_takes_demand_from_the_class_and_adds_45_euros_a_tonne() {
    let run = Folder::of(
        "ID;Gebäudetyp;Heizung;Nutzfläche;Effizienzklasse\nA;EFH;Erdgas-Brennwertkessel;200;D",
    )
    .compute(&["--method", "ier"])
    .exits(0);
    let heat = number(&run.building("A")["heat_demand_kwh_a"]);
    assert_near(&run.building("A")["capacity_kw"], heat / 1_800.0, 1e-6);
    assert_near(&run.option("A", "current")["co2_eur_a"], heat / 0.94 * 201e-6 * 45.0, 1e-6);
    assert_near(&run.option("A", "heat_pump_air")["consumption_eur_a"], heat / 3.5 * 0.3105, 1e-6);
}

#[test]
fn ariadne_sweeps_the_classes() {
    let run = Folder::copy_of("examples/ariadne-2024").compute(&[]).exits(0);
    let sweep = list(&run.building("EFH")["class_sweep"]);
    assert_eq!(sweep.len(), 7 * 6);
    for option in sweep.iter().filter(|point| point["class"] == "A").map(|point| &point["option"]) {
        let totals = sweep
            .iter()
            .filter(|point| point["option"] == *option)
            .map(|point| number(&point["total_eur_a"]));
        assert!(totals.is_sorted(), "{option} gets cheaper in a worse class");
    }
}

#[test]
fn the_published_methods_keep_their_own_year() {
    let folder = Folder::copy_of("input");
    for method in ["kea", "ier", "ariadne", "bdew"] {
        let on = |date| folder.compute(&["--method", method, "--date", date]).exits(0).figures();
        assert_eq!(on("2026-12-20"), on("2031-03-01"), "{method}");
    }
}

#[test]
fn every_technology_computes_and_a_missing_one_has_a_reason() {
    let folder = Folder::of(
        "ID;Wohnfläche;Heizung;Wärmebedarf;Gasanschluss;Erdsonde \
         möglich\nA;150;Öl;20000\nB;150;Öl;20000;nein;nein",
    );
    let run = folder.compute(&["--set", "Optionen=alle"]).exits(0);
    assert!(list(&run.building("A")["options"]).len() > 30);
    for option in list(&run.building("A")["options"]) {
        let groups = ["capital_eur_a", "operating_eur_a", "consumption_eur_a", "co2_eur_a"]
            .map(|key| number(&option[key]));
        assert_near(&option["total_eur_a"], groups.iter().sum(), 1e-6);
        // The dearest is a CHP unit, whose smallest size is too large for one house.
        assert!((10.0..80.0).contains(&number(&option["total_ct_kwh"])), "{option}");
    }
    for (id, reason) in [("gas_condensing", "Gasanschluss"), ("heat_pump_ground", "Erdwärme")] {
        assert!(with_id(&run.building("B")["options"], id).is_none());
        assert!(
            text(&with_id(&run.building("B")["omitted"], id).unwrap()["reason"]).contains(reason)
        );
    }
}

#[test]
fn enough_solar_stands_in_for_the_bio_share_until_2034() {
    // 16 m² of collectors are enough for 400 m² of usable area.
    let run = Folder::of(
        "ID;Gebäudetyp;Nutzfläche;Heizung;Wärmebedarf\ngenug;EFH;400;Erdgas-Brennwertkessel & \
         Solarthermie;30000\nknapp;EFH;401;Erdgas-Brennwertkessel & Solarthermie;30000",
    )
    .compute(&[])
    .exits(0);
    let [enough, short] = ["genug", "knapp"].map(|id| run.option(id, "current"));
    let gas = number(&enough["final_energy_kwh_a"])
        - 30_000.0 * (0.018 - 0.006 * (30_000.0 / 2_100.0 - 10.0) / 12.0);
    let spared = |year: i32| match 2026 + year {
        2029 => 0.1,
        2030..=2034 => 0.15,
        _ => 0.0,
    };
    let co2 =
        yearly(|year| gas * 200.88e-6 * spared(year) * 1.19 * (60.0 + 10.0 * f64::from(year)));
    assert_near(&enough["co2_eur_a"], number(&short["co2_eur_a"]) + levelled(0.04, co2), 1e-6);
    assert!(run.total("genug", "current") < run.total("knapp", "current"));
}
