//! Prices, paths, technologies and assumptions from the user's tabs.

use crate::support::*;

const FLAT: [&str; 2] = ["--set", "Preissteigerung=0%"];
const OWN_PUMP: &str =
    "Gebäude;Option;Energieträger;Energie;Betriebskosten\nA;wp;Wärmepumpenstrom;8000;100";

#[test]
fn a_row_beats_the_tariff_whose_tier_follows_the_quantity() {
    let run = Folder::of(
        "ID;Heizung;Verbrauch [kWh];Brennstoffpreis \
         [ct/kWh]\nA;Gas;20000\nB;Gas;20001\nC;Gas;20000;15",
    )
    .tab(
        "Energiepreise",
        "Energieträger;Arbeitspreis;Einheit;Grundpreis;Menge \
         bis\nErdgas;12;ct/kWh;100;20000\nErdgas;0,1;€/kWh;200",
    )
    .compute(&[])
    .exits(0);
    for (id, bill) in [("A", 2_500.0), ("B", 2_200.1), ("C", 3_100.0)] {
        assert_near(&run.building(id)["today"]["bill_eur_a"], bill, 1e-6);
    }
}

#[test]
fn a_flag_beats_the_workbook_which_beats_the_default() {
    let with = |tab: &str, flags: &[&str]| {
        Folder::of(HOUSE)
            .tab("Annahmen", &format!("Annahme;Wert\n{tab}"))
            .compute(flags)
            .exits(0)
            .figures()
    };
    assert_ne!(with("Zins;6 %", &[]), with("", &[]));
    assert_eq!(with("Zins;6 %", &[]), with("", &["--set", "Zins=6%"]));
    assert_eq!(with("Zins;6 %", &["--set", "Zins=0,04"]), with("", &[]));
}

#[test]
fn a_path_replaces_the_price_and_the_emission_factor() {
    let run = Folder::of(HOUSE)
        .tab("Varianten", OWN_PUMP)
        .tab(
            "Preispfade",
            "Jahr;Wärmepumpenstrom [ct/kWh];Emissionsfaktor Wärmepumpenstrom \
             [g/kWh]\n2026;20;200\n2045;40;0",
        )
        .compute(&["--set", "Zins=0%"])
        .exits(0);
    assert_near(&run.option("A", "wp")["consumption_eur_a"], 8_000.0 * 0.3, 1e-6);
    assert_near(&run.option("A", "wp")["ghg_kg_a"], 800.0, 1e-6);
}

#[test]
fn a_technology_can_be_changed_dropped_and_added() {
    let run = Folder::of("ID;Heizung;Wärmebedarf\nA;Gas;20000")
        .tab(
            "Technologien",
            "Option;Vergleichen;Vorlage;Nutzungsgrad;Hilfsstrom\npellets;nein\nheat_pump_air;;;4;\
             0 %\nleise;;heat_pump_air;2,5;0 %",
        )
        .compute(&FLAT)
        .exits(0);
    assert!(with_id(&run.building("A")["options"], "pellets").is_none());
    assert_near(&run.option("A", "heat_pump_air")["consumption_eur_a"], 5_000.0 * 0.25, 1e-6);
    assert_near(&run.option("A", "leise")["consumption_eur_a"], 8_000.0 * 0.25, 1e-6);
}

#[test]
fn a_building_may_have_only_its_own_options() {
    let run = Folder::of("ID;Name\nA;Muster").tab("Varianten", OWN_PUMP).compute(&FLAT).exits(0);
    assert_eq!(list(&run.building("A")["options"]).len(), 1);
    assert_near(&run.option("A", "wp")["total_eur_a"], 8_000.0 * 0.25 + 100.0, 1e-6);
}

#[test]
fn an_impossible_value_fails_what_depends_on_it() {
    let cases = [
        ("Technologien", "Option;Nutzungsgrad\npellets;0", "B2"),
        ("Technologien", "Option;Nutzungsdauer\npellets;-5", "B2"),
        ("Annahmen", "Annahme;Wert\nZins;4", "B2"),
        ("Annahmen", "Annahme;Wert\nZinz;3 %", "A2"),
        ("Energiepreise", "Energieträger;Arbeitspreis;Einheit\nKohle;8;ct/kWh", "A2"),
        ("Energiepreise", "Energieträger;Arbeitspreis;Einheit\nErdgas;teuer;ct/kWh", "B2"),
        ("Preispfade", "Jahr;CO2-Preis\n2030;viel", "B2"),
        ("Varianten", "Gebäude;Option;Energieträger;Energie\nA;x;Torf;9000", "C2"),
    ];
    for (tab, content, cell) in cases {
        let run = Folder::of(HOUSE).tab(tab, content).compute(&[]).exits(1);
        let names_cell = |finding: &serde_json::Value| {
            finding["sheet"] == tab && finding["cell"] == cell && finding["severity"] == "error"
        };
        assert!(list(&run.json["findings"]).iter().any(names_cell), "{content}:\n{}", run.text);
        assert_eq!(run.statuses(), ["failed"], "{content}");
    }
}

#[test]
fn an_assumption_in_any_layout() {
    let expected = Folder::of(HOUSE).compute(&["--set", "Zins=3%"]).figures();
    for tab in ["Zins;;3 %", "Zins: 3 %", "Zins;%;3", "Zinssatz;3;%", "Name;Einheit;Wert\nZins;%;3"]
    {
        assert_eq!(
            Folder::of(HOUSE).tab("Annahmen", tab).compute(&[]).exits(0).figures(),
            expected,
            "{tab}"
        );
    }
}

#[test]
fn a_quote_may_be_in_litres_and_end_with_its_sum() {
    let run = Folder::of(HOUSE)
        .tab(
            "Varianten",
            "Gebäude;Option;Energieträger;Verbrauch;Einheit;Betriebskosten;Rabatt\nA;öl;Heizöl;\
             2500;l;400;3",
        )
        .tab(
            "Komponenten",
            "Gebäude;Option;Komponente;Kosten;Nutzungsdauer\nA;öl;Kessel;12000;20\nA;öl;Summe;\
             12000",
        )
        .compute(&[])
        .exits(0);
    assert_near(&run.option("A", "öl")["first_year_energy_eur"], 2_500.0 * 1.327, 0.01);
    assert_eq!(run.option("A", "öl")["investment_eur"], 12_000.0);
    assert_eq!(run.finding("column_ignored")["cell"], "G1");
}

#[test]
fn a_quantity_outside_the_tiers_gets_the_default_price_and_a_warning() {
    let buildings = "ID;Heizung;Verbrauch [kWh]\nunter;Gas;24000\ndrin;Gas;150000\nüber;Gas;300000";
    let default = Folder::of(buildings).compute(&[]).exits(0);
    let run = Folder::of(buildings)
        .tab(
            "Energiepreise",
            "Energieträger;Arbeitspreis;Einheit;Menge über [kWh/a];Menge bis \
             [kWh/a]\nErdgas;7;ct/kWh;100000;200000",
        )
        .compute(&[])
        .exits(0);
    assert_eq!(run.building("drin")["today"]["price_ct_kwh"], 7.0);
    for id in ["unter", "über"] {
        assert_eq!(run.building(id)["today"], default.building(id)["today"]);
        run.warns(id, "Standardpreis");
    }
}
