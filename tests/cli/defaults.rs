//! The default method's prices and heat pumps, against the publications' figures.

use crate::support::annuity::*;
use crate::support::*;

#[test]
fn the_gas_price_is_the_year_s_mean_for_a_house_and_for_flats() {
    let run = Folder::of("ID;Heizung;Verbrauch [kWh]\nHaus;Gas;20000\nBlock;Gas;80000")
        .compute(&[])
        .exits(0);
    assert_near(&run.building("Haus")["today"]["bill_eur_a"], 20_000.0 * 0.1193, 0.5);
    assert_near(&run.building("Block")["today"]["bill_eur_a"], 80_000.0 * 0.1117, 0.5);
}

#[test]
fn heat_pump_power_rises_more_slowly_unless_energy_has_a_rate() {
    let pump = || {
        Folder::of(HOUSE).tab(
            "Varianten",
            "Gebäude;Option;Energieträger;Energie;Betriebskosten\nA;wp;Wärmepumpenstrom;8000;100",
        )
    };
    let power = |folder: Folder, flags: &[&str]| {
        folder.compute(flags).exits(0).option("A", "wp")["consumption_eur_a"].clone()
    };
    let along_trend = |first: f64, inflation: f64| {
        levelled(0.04, yearly(|year| first * (1.0 + 0.75 * (inflation - 1.0)).powi(year)))
    };
    // The median of four publications is 9 % below other prices after 19 years.
    assert!(((1.015f64 / 1.02).powi(19) - 0.91).abs() < 0.005);
    assert_near(&power(pump(), &[]), along_trend(2_000.0, 1.02), 1e-6);
    let own_tariff = pump()
        .tab("Energiepreise", "Energieträger;Arbeitspreis;Einheit\nWärmepumpenstrom;30;ct/kWh");
    assert_near(&power(own_tariff, &[]), along_trend(2_400.0, 1.02), 1e-6);
    for (typed, inflation) in [("Preissteigerung=2%", 1.02), ("Preissteigerung=1%", 1.01)] {
        assert_near(&power(pump(), &["--set", typed]), along_trend(2_000.0, inflation), 1e-6);
    }
    let rising = levelled(0.04, yearly(|year| 2_000.0 * 1.03f64.powi(year)));
    assert_near(&power(pump(), &["--set", "Preissteigerung Energie=3%"]), rising, 1e-6);
}

#[test]
fn the_seasonal_factor_follows_the_flow_temperature_or_the_row() {
    // The Technikkatalog's factors for air and ground; a `JAZ` is the air heat pump's.
    // The air heat pump gets larger radiators, which earn it the subsidy. The ground one needs none.
    let cases = [
        (";", 3.0, 3.15),
        ("35;", 3.75, 4.6),
        ("45 °C;", 3.375, 4.1),
        ("55/45;", 3.0, 3.6),
        ("90;", 3.0, 3.6),
        (";3,5", 3.5, 4.2),
        ("70;3,9", 3.9, 3.9 * 3.15 / 2.6),
        ("heiß;gut", 3.0, 3.15),
    ];
    let rows: String = cases
        .iter()
        .enumerate()
        .map(|(id, case)| format!("\nH{id};Gas;21000;{}", case.0))
        .collect();
    let run = Folder::of(&format!("ID;Heizung;Wärmebedarf;Vorlauftemperatur [°C];JAZ{rows}"))
        .compute(&[])
        .exits(0);
    for (id, (_, air, ground)) in cases.into_iter().enumerate() {
        let power = |option| &run.option(&format!("H{id}"), option)["final_energy_kwh_a"];
        assert_near(power("heat_pump_air"), 21_000.0 * (1.0 / air + 0.009), 1e-6);
        assert_near(power("heat_pump_ground"), 21_000.0 * (1.0 / ground + 0.017), 1e-6);
    }
    run.warns("H7", "außer Betracht");
    assert_eq!(run.building("H1")["extra"]["Vorlauftemperatur [°C]"], 35);

    let investment = |id| number(&run.option(id, "heat_pump_air")["investment_eur"]);
    assert!(investment("H3") < investment("H0") && investment("H4") == investment("H0"));
}

#[test]
fn a_column_jaz_still_gives_today_s_efficiency() {
    let run = Folder::of(
        "ID;Heizung;Verbrauch [kWh];JAZ\nPumpe;Luft-Wärmepumpe;5000;4\nKessel;Öl;20000;80 %",
    )
    .compute(&[])
    .exits(0);
    assert_near(&run.building("Pumpe")["heat_demand_kwh_a"], 20_000.0, 1e-6);
    assert_near(&run.building("Kessel")["heat_demand_kwh_a"], 16_000.0, 1e-6);
    assert_near(
        &run.option("Kessel", "heat_pump_air")["final_energy_kwh_a"],
        16_000.0 * (1.0 / 3.0 + 0.009),
        1e-6,
    );
}

#[test]
fn beyond_a_house_a_hybrid_costs_less_to_buy_than_a_full_heat_pump() {
    let rows: String =
        [30, 50, 110, 1000].map(|kw| format!("\n{kw};Gas;{};{kw}", kw * 2_000)).concat();
    let run = Folder::of(&format!("ID;Heizung;Wärmebedarf;Leistung{rows}")).compute(&[]).exits(0);
    for id in ["30", "50", "110", "1000"] {
        let investment = |option| number(&run.option(id, option)["investment_eur"]);
        assert!(
            investment("current") < investment("gas_hybrid")
                && investment("gas_hybrid") < investment("heat_pump_air"),
            "{id} kW"
        );
    }
}

#[test]
fn today_s_bill_is_the_first_year_s_on_any_date_and_old_defaults_are_named() {
    let folder = Folder::of(
        "ID;Wohneinheiten;Heizung;Verbrauch [kWh];Brennstoffpreis [ct/kWh];Grundpreis\n\
         A;8;Gas;100000;10;0",
    );
    for (date, is_funded, is_old) in
        [("2027-01-02", true, false), ("2030-12-31", true, true), ("2031-01-01", false, true)]
    {
        for path in ["CO2-Pfad=standard", "CO2-Pfad=hoch"] {
            let run = folder.compute(&["--date", date, "--set", path]).exits(0);
            assert_near(&run.option("A", "present")["first_year_energy_eur"], 10_000.0, 1e-6);
            assert_eq!(number(&run.option("A", "pellets")["subsidy_eur"]) > 0.0, is_funded);
            assert_eq!(run.doubt("A", "defaults_old").is_some(), is_old, "{date}");
        }
    }
}

#[test]
fn a_price_from_the_user_s_tariff_is_given_unless_its_tiers_leave_the_building_out() {
    let run = Folder::of("ID;Heizung;Verbrauch [kWh]\nklein;Gas;20000\ngroß;Gas;90000")
        .tab(
            "Energiepreise",
            "Energieträger;Arbeitspreis;Einheit;Menge bis\nErdgas;9,8;ct/kWh;50000",
        )
        .compute(&[])
        .exits(0);
    assert_eq!(run.building("klein")["facts"]["price_ct_kwh"], "given");
    assert_eq!(run.building("groß")["facts"]["price_ct_kwh"], "guessed");
}

#[test]
fn a_non_residential_building_has_its_own_hours_and_tenants_only_if_its_row_says_so() {
    let folder = Folder::of(
        "ID;Gebäudetyp;Wohnfläche;Heizung;Wärmebedarf;Vermietet;Selbstnutzer;Kaltmiete\n\
         Schule;Nichtwohngebäude;1000;Gas;180000\nLaden;Nichtwohngebäude;1000;Gas;180000;ja\n\
         Büro;Nichtwohngebäude;1000;Gas;180000;;nein\nHalle;Nichtwohngebäude;1000;Gas;180000;;;9",
    );
    let run = folder.compute(&[]).exits(0);
    assert_near(&run.building("Schule")["capacity_kw"], 100.0, 1e-9);
    assert_near(&run.building("Schule")["space_heat_kwh_a"], 180_000.0 * 0.953, 1e-6);
    for (id, is_let) in [("Schule", false), ("Laden", true), ("Büro", true), ("Halle", true)] {
        assert_eq!(run.building(id)["landlord"]["let"], is_let, "{id}");
        assert_eq!(number(&run.option(id, "current")["tenant_eur_a"]) > 0.0, is_let, "{id}");
    }
    let run = folder.compute(&["--set", "Volllaststunden=1500"]).exits(0);
    assert_near(&run.building("Schule")["capacity_kw"], 120.0, 1e-9);
}
