//! Ties, switching values and reruns.

use crate::support::*;

/// Two options that cost only their energy: 2,000 € a year for `holz`, and this much power for
/// `wp`.
fn two_bills(power_kwh: u32, flags: &[&str]) -> Run {
    let variants = format!(
        "Gebäude;Option;Energieträger;Energie;Arbeitspreis;Betriebskosten\nA;holz;Pellets;20000;\
         10;0\nA;wp;Strom;{power_kwh};25;0"
    );
    let only_these = settings(&["Optionen=eigene", "Preissteigerung=0%"]);
    Folder::of(HOUSE).tab("Varianten", &variants).compute(&[&only_these, flags].concat()).exits(0)
}

#[test]
fn the_verdict_follows_the_ties_and_the_switching_values() {
    let cases = [(8_320, 4.0, 1, "close"), (8_800, 10.0, 0, "close"), (10_080, 26.0, 0, "firm")];
    for (power_kwh, lead_pct, tied, verdict) in cases {
        let run = two_bills(power_kwh, &[]);
        let firmness = &run.building("A")["firmness"];
        assert_near(&firmness["switch_energy_pct"], lead_pct, 0.01);
        assert_eq!(firmness["switch_energy_option"], "wp");
        assert!(firmness["switch_plant_pct"].is_null(), "nothing here is estimated");
        assert_eq!(list(&firmness["tied"]).len(), tied);
        assert_eq!(firmness["verdict"], verdict);
    }
}

#[test]
fn both_limits_of_the_verdict_are_assumptions() {
    let verdict = |setting| {
        two_bills(10_080, &["--set", setting]).building("A")["firmness"]["verdict"].clone()
    };
    assert_eq!(verdict("Stabil ab=30%"), "close");
    assert_eq!(verdict("Gleichauf bis=27%"), "close");
}

#[test]
fn a_network_at_its_switching_price_ties() {
    let at = |cents: f64| {
        let sheet = format!(
            "Position;Art;Preis \
             netto;Einheit\nArbeit;Arbeitspreis;{cents:.6};ct/kWh\nGrund;Grundpreis;900;€/a\n\
             Anschluss;Hausanschluss;9000;€"
        );
        Folder::of(
            "ID;Wohneinheiten;Wohnfläche;Heizung;Wärmebedarf;Leistung\nA;12;900;Gas;96000;46",
        )
        .tab("Preisblatt", &sheet.replace('.', ","))
        .compute(&[])
        .exits(0)
    };
    let first = at(7.0);
    let firmness = &first.building("A")["firmness"];
    assert_eq!(first.ranking("A")[0], "heat_network");
    assert_eq!(firmness["verdict"], "firm", "another method's old gas price does not count");

    let dearer = at(7.0 * (1.0 + number(&firmness["switch_energy_pct"]) / 100.0));
    let rival = dearer.total("A", text(&firmness["switch_energy_option"]));
    assert!((dearer.total("A", "heat_network") - rival).abs() < 0.1);
}

#[test]
fn a_winner_at_its_switching_plant_costs_ties() {
    let folder = Folder::of(HOUSE);
    let first = folder.compute(&[]).exits(0);
    let (winner, firmness) = (first.ranking("A")[0], &first.building("A")["firmness"]);
    let level = format!("Investitionsniveau={:.6}%", 100.0 + number(&firmness["switch_plant_pct"]));
    let dearer = folder.compute(&["--set", &level.replace('.', ",")]).exits(0);
    let rival = first.total("A", text(&firmness["switch_plant_option"]));
    assert!((dearer.total("A", winner) - rival).abs() < 0.1);
}

#[test]
fn a_rerun_whose_interest_equals_the_growth_is_a_real_run() {
    let folder = Folder::of(HOUSE);
    let [at_three, at_one] = ["Zins=3%", "Zins=1%"]
        .map(|interest| folder.compute(&settings(&[interest, "Preissteigerung=1%"])).exits(0));
    let ranking = at_one.ranking("A");
    assert_eq!(at_three.ranking("A")[0], ranking[0]);
    assert_near(
        &with_id(&at_three.building("A")["firmness"]["reruns"], "interest_low").unwrap()["lead_eur_a"],
        at_one.total("A", ranking[1]) - at_one.total("A", ranking[0]),
        1e-6,
    );
}

#[test]
fn each_rerun_equals_a_run_with_that_assumption() {
    let folder = Folder::of(HOUSE).tab("Preisblatt", PRICE_SHEET);
    let first = folder.compute(&[]).exits(0);
    let (building, best) = (first.building("A"), text(&first.building("A")["cheapest"]));
    let changes = [
        ("co2_high", "CO2-Pfad=hoch"),
        ("energy_low", "Energiepreisniveau=80%"),
        ("interest_high", "Zins=6%"),
        ("investment_high", "Investitionsniveau=125%"),
    ];
    for (id, setting) in changes {
        let run = folder.compute(&["--set", setting]).exits(0);
        let rivals = list(&run.building("A")["options"])
            .iter()
            .filter(|option| option["ranked"] == true && option["id"] != best);
        let lead = rivals.map(|option| number(&option["total_eur_a"])).fold(f64::MAX, f64::min)
            - run.total("A", best);
        assert_near(
            &with_id(&building["firmness"]["reruns"], id).unwrap()["lead_eur_a"],
            lead,
            1e-6,
        );
        assert_eq!(with_id(&building["firmness"]["flipped_by"], id).is_some(), lead < 0.0);
    }
}

#[test]
fn a_rise_of_only_the_winner_s_energy_price_can_flip_the_result() {
    let run = Folder::of(HOUSE)
        .tab(
            "Varianten",
            "Gebäude;Option;Energieträger;Energie;Arbeitspreis;Betriebskosten\nA;holz;Pellets;\
             20000;10;1\nA;wp;Strom;8000;27,5;1",
        )
        .compute(&["--set", "Optionen=eigene", "--set", "Preissteigerung=0%"])
        .exits(0);
    let firmness = &run.building("A")["firmness"];
    let lead = |id| &with_id(&firmness["reruns"], id).unwrap()["lead_eur_a"];
    assert_near(lead("energy_high"), 240.0, 1e-6);
    assert_near(lead("own_energy_high"), 2_200.0 - 2_400.0, 1e-6);
    assert_near(lead("other_energy_low"), 1_760.0 - 2_000.0, 1e-6);
    assert_eq!(firmness["verdict"], "close");
}
