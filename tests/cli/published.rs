//! The publications' own results, from the example folders.

use std::collections::HashMap;

use crate::support::*;

fn published(name: &str) -> Vec<HashMap<String, String>> {
    let file = csv::Reader::from_path(repository(&format!("tests/published/{name}.csv")));
    file.unwrap().deserialize().map(Result::unwrap).collect()
}

#[test]
fn kea_example() {
    let run = Folder::copy_of("examples/kea-2026").compute(&["--method", "kea"]).exits(0);
    assert_near(&run.option("KEA", "current")["total_eur_a"], 10_339.19, 0.005);
    assert_near(&run.option("KEA", "heat_network")["total_eur_a"], 7_764.02, 0.005);

    let (building, heat) = (run.building("KEA"), 2700.0 * 10.78 * 0.9);
    assert_near(&building["heat_demand_kwh_a"], heat, 1e-6);
    assert_near(&building["space_heat_kwh_a"], heat - 150.0 * 11.0, 1e-6);
    assert_near(&building["heat_demand_kwh_m2a"], heat / 150.0, 1e-6);
    assert_near(&building["capacity_kw"], heat / 2100.0, 1e-6);
    assert_near(&run.option("KEA", "current")["period_sum_eur"], 20.0 * 10_339.19, 0.1);
}

#[test]
fn all_69_bdew_variants() {
    let run = Folder::copy_of("examples/bdew-2021").compute(&["--method", "bdew"]).exits(0);
    let rows = published("bdew-2021");
    assert_eq!(rows.len(), 69);
    for row in rows {
        let option = run.option(&row["building"], &row["option"]);
        let figure = |key: &str| row[key].parse::<f64>().unwrap();
        assert_near(&option["total_eur_a"], figure("total_eur_a"), 2.3);
        assert_near(&option["heating_eur_a"], figure("heating_eur_a"), 2.3);
        assert_near(&option["ghg_kg_a"], figure("ghg_kg_a"), 0.005 * figure("ghg_kg_a"));
        assert_near(&option["expenditure_factor"], figure("expenditure_factor"), 0.01);
        assert_eq!(option["efficiency_class"], row["efficiency_class"]);
        assert_eq!(option["ranked"], !row["option"].contains("IST"));
    }
}

#[test]
fn bdew_capital_costs_follow_the_interest_rate() {
    let run = Folder::copy_of("examples/bdew-2021").compute(&["--set", "Zins=5%"]).exits(0);
    let annuity = |years: i32| 0.05 / (1.0 - 1.05f64.powi(-years));
    let expected = 4400.0 * annuity(18) + (1700.0 + 1200.0) * annuity(20) + 1600.0 * annuity(50);
    assert_near(&run.option("EFH-gas", "EFH_01")["capital_eur_a"], expected, 1e-6);
}

#[test]
fn all_18_ariadne_cases() {
    let run = Folder::copy_of("examples/ariadne-2024").compute(&["--method", "ariadne"]).exits(0);
    let rows = published("ariadne-2024");
    assert_eq!(rows.len(), 18);
    for row in rows {
        let option = run.option(&row["building"], &row["option"]);
        let total: f64 = row["total_eur_a"].parse().unwrap();
        assert_near(&option["total_eur_a"], total, 0.003 * total);
        assert_near(&option["subsidy_eur"], row["subsidy_eur"].parse().unwrap(), 1.0);
    }
}
