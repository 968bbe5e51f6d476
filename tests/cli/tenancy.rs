//! Landlord and tenant at each threshold, worked out from the statutes.

use crate::support::annuity::*;
use crate::support::*;

/// kg of CO₂ per kWh of gas as billed, after the EBeV 2030.
const GAS: f64 = 0.0558 * 3.2508;

#[test]
fn the_co2_split_steps_up_after_rounding_to_one_decimal() {
    let limits = [12, 17, 22, 27, 32, 37, 42, 47, 52];
    let shares = [0, 10, 20, 30, 40, 50, 60, 70, 80, 95];
    // On 1,000 m², a factor of 1 kg/kWh turns kWh into thousandths of a kg/m².
    let rows: String = limits
        .iter()
        .flat_map(|limit| [limit * 1000 - 51, limit * 1000 - 50])
        .map(|kwh| format!("\n{kwh};1000;Fernwärme;{kwh};1000"))
        .collect();
    let run = Folder::of(&format!("ID;Wohnfläche;Heizung;Verbrauch [kWh];CO2-Faktor{rows}"))
        .compute(&[])
        .exits(0);
    assert_eq!(run.buildings().len(), 18);
    for (pair, expected) in run.buildings().chunks(2).zip(shares.windows(2)) {
        assert_near(&pair[0]["landlord"]["co2_share_pct"], expected[0].into(), 0.0);
        assert_near(&pair[1]["landlord"]["co2_share_pct"], expected[1].into(), 0.0);
    }
}

#[test]
fn the_co2_split_has_its_special_cases() {
    let folder = Folder::of(
        "ID;Gebäudetyp;Wohnfläche;Heizung;Verbrauch;Einheit;Denkmalschutz;Anschlusszwang;Baujahr \
         Heizung\nplain;MFH;500;Gas;80000;kWh\nlisted;MFH;500;Gas;80000;kWh;ja\nboth;MFH;500;Gas;\
         80000;kWh;ja;ja\noffice;Nichtwohngebäude;500;Gas;80000;kWh\noil;MFH;500;Öl;8000;l\n\
         network;MFH;500;Fernwärme;80000;kWh\nold;MFH;500;Gas;80000;kWh;;;29.07.2026\nnew;MFH;\
         500;Gas;80000;kWh;;;30.07.2026",
    );
    let run = folder.compute(&[]).exits(0);
    let cost = 80.0 * GAS * 60.0 * 1.19;
    assert_eq!(run.building("plain")["landlord"]["co2_kg_m2a"], 29.0);
    for (id, share) in
        [("plain", 0.4), ("listed", 0.2), ("both", 0.0), ("office", 0.5), ("new", 0.4)]
    {
        assert_near(&run.building(id)["landlord"]["co2_eur_a"], share * cost, 0.005);
    }
    assert_near(
        &run.building("oil")["landlord"]["co2_eur_a"],
        0.7 * 8.0 * 2.6763 * 60.0 * 1.19,
        0.05,
    );
    assert_eq!(run.building("network")["landlord"]["missing"][0], "CO2-Faktor [g/kWh]");

    let run = folder.compute(&["--date", "2028-01-01"]).exits(0);
    assert_eq!(run.building("old")["landlord"]["co2_share_pct"], 40.0);
    assert_eq!(run.building("new")["landlord"]["co2_share_pct"], 50.0);
}

#[test]
fn cost_neutrality_passes_up_to_equal_costs() {
    // 10 t of pellets give 50,000 kWh, or 40,000 kWh of heat at 80 %. Delivered, that costs
    // 6,059.48 €; the pellets cost 4,000 €.
    let row =
        |id, other_costs| format!("\n{id};MFH;Pellets;9000;10000;11000;400;80 %;22;{other_costs}");
    let header = "ID;Gebäudetyp;Heizung;Verbrauch 2023 [kg];Verbrauch 2024 [kg];Verbrauch 2025 \
                  [kg];Brennstoffpreis [€/t];Nutzungsgrad;Leistung;Betriebskosten Heizung";
    let rows = [
        row("equal", "2059,48"),
        row("short", "2059,47"),
        row("far", "1583,48"),
        row("unknown", ""),
    ]
    .concat();
    let run =
        Folder::of(&format!("{header}{rows}")).tab("Preisblatt", PRICE_SHEET).compute(&[]).exits(0);
    let test = |id| &run.building(id)["cost_neutrality"];
    assert_near(&test("equal")["delivered_eur_a"], 6_059.48, 1e-9);
    assert_eq!([&test("equal")["passed"], &test("short")["passed"]], [true, false]);
    assert_near(&test("far")["passing_price_ct_kwh"], 9.69, 1e-6);
    assert_eq!(test("unknown")["status"], "not_checked");
    assert_eq!(test("unknown")["missing"][0], "Betriebskosten Heizung [€/a]");
}

#[test]
fn the_rent_surcharge_and_its_caps() {
    // Facts, the plant's carrier and cost, and the monthly surcharge on 1,000 m².
    let cases = [
        (";;;", "Wärmepumpenstrom", 60_000, Some((51_000.0 - 18_000.0) * 0.1 / 12_000.0)),
        (";;;", "Wärmepumpenstrom", 130_000, Some(0.5)),
        (";;;nein", "Wärmepumpenstrom", 60_000, Some(16_500.0 * 0.1 / 12_000.0)),
        ("6,99;1,8;;", "Wärmepumpenstrom", 130_000, Some(0.2)),
        ("7;1,8;;", "Wärmepumpenstrom", 130_000, Some(0.5)),
        ("7;2,9;;", "Wärmepumpenstrom", 130_000, Some(0.1)),
        (";;25 %;", "Erdgas", 60_000, Some(45_000.0 * 0.08 / 12_000.0)),
        (";;;", "Erdgas", 60_000, None),
    ];
    for (facts, carrier, cost, expected) in cases {
        let run = Folder::of(&format!(
            "ID;Wohneinheiten;Wohnfläche;Heizung;Verbrauch [kWh];Kaltmiete;Frühere \
             Umlagen;Erhaltungsanteil;JAZ-Nachweis\nA;12;1000;Gas;120000;{facts}"
        ))
        .tab("Energiepreise", "Energieträger;Arbeitspreis;Einheit\nErdgas;10;ct/kWh")
        .tab(
            "Varianten",
            &format!(
                "Gebäude;Option;Energieträger;Energie;Arbeitspreis;Betriebskosten\nA;neu;\
                 {carrier};30000;25;100"
            ),
        )
        .tab(
            "Komponenten",
            &format!("Gebäude;Option;Komponente;Kosten;Nutzungsdauer\nA;neu;Anlage;{cost};20"),
        )
        .compute(&[])
        .exits(0);
        let rent = &run.option("A", "neu")["rent"];
        let Some(expected) = expected else {
            assert_eq!(rent["missing"][0], "Erhaltungsanteil [%]");
            continue;
        };
        assert_near(&rent["surcharge_eur_m2_month"], expected, 1e-9);
        if carrier != "Erdgas" {
            // At 21.8 kg/m², the landlord bears 20 % of today's CO₂ cost.
            let paid_today = 12_000.0 - 0.2 * 120.0 * GAS * 60.0 * 1.19;
            assert_near(
                &rent["tenant_change_eur_m2_month"],
                expected + (7_500.0 - paid_today) / 12_000.0,
                1e-6,
            );
        }
    }
}

#[test]
fn the_co2_split_counts_the_last_year_as_billed() {
    let run = Folder::of(
        "ID;Heizung;Verbrauch 2023;Verbrauch 2024;Verbrauch 2025;Verbrauch 2025 \
         witterungsbereinigt;Einheit;Wohneinheiten;Wohnfläche\nA;Gas;140000;150000;181000;;kWh;12;\
         1000\nB;Gas;140000;150000;181000;160000;kWh;12;1000",
    )
    .compute(&[])
    .exits(0);
    for building in run.buildings() {
        assert_near(&building["landlord"]["co2_kg_a"], 181_000.0 * GAS, 0.01);
        assert_eq!(building["landlord"]["co2_share_pct"], 50.0);
    }
}

#[test]
fn a_listed_building_does_not_halve_the_share_for_a_new_boiler() {
    let run = Folder::of(
        "ID;Heizung;Verbrauch [kWh];Wohneinheiten;Wohnfläche;Baujahr \
         Heizung;Denkmalschutz;Selbstnutzer\nA;Erdgas-Brennwertkessel;120000;12;1000;2027;ja\nZFH;\
         Erdgas-Brennwertkessel;24000;2;200;2027;;ja",
    )
    .compute(&["--date", "2028-03-01"])
    .exits(0);
    assert_eq!(run.building("A")["landlord"]["co2_share_pct"], 50.0);
    // The same boiler again changes nothing but the pumps' power and two points of efficiency.
    assert_near(&run.option("A", "current")["rent"]["energy_change_eur_m2_month"], 0.0, 0.03);
    // 21.8 kg/m² are the third step.
    assert_eq!(run.building("ZFH")["landlord"]["co2_share_pct"], 20.0);
}

#[test]
fn tenants_on_district_heat_keep_the_landlord_s_share() {
    let run = Folder::of(
        "ID;Wohneinheiten;Wohnfläche;Heizung;Verbrauch \
         [kWh];CO2-Faktor\nA;12;1000;Fernwärme;180000;300",
    )
    .compute(&[])
    .exits(0);
    // A station with 99 in place of 97 %; above 52 kg/m² both times, the landlord bears 95 %.
    let per_kwh = 0.156 - 0.95 * 300e-6 * 60.0 * 1.19;
    let change = 180_000.0 * (0.97 / 0.99 - 1.0) * per_kwh + 174_600.0 * 0.005 * 0.373;
    assert_near(
        &run.option("A", "current")["rent"]["energy_change_eur_m2_month"],
        change / 12_000.0,
        1e-6,
    );
}

#[test]
fn the_flat_deduction_is_not_for_the_boiler_and_floor_heating_needs_no_proof() {
    let run = Folder::of(
        "ID;Wohneinheiten;Wohnfläche;Heizung;Verbrauch \
         [kWh];Heizflächen;JAZ-Nachweis;Erhaltungsanteil\nA;12;1000;Gas;100000;Fußbodenheizung;\
         nein;70 %\nB;12;1000;Gas;100000",
    )
    .tab(
        "Varianten",
        "Gebäude;Option;Energieträger;Energie;Betriebskosten;Förderung\nA;solar;Erdgas;90000;100;\
         Solarthermie\nB;solar;Erdgas;90000;100;Solarthermie\nA;wp;Wärmepumpenstrom;30000;100",
    )
    .tab(
        "Komponenten",
        "Gebäude;Option;Komponente;Kosten;Förderfähig\nA;solar;Kessel;30000;nein\nA;solar;\
         Kollektor;15000\nB;solar;Kessel;30000;nein\nB;solar;Kollektor;15000\nA;wp;Pumpe;60000",
    )
    .compute(&[])
    .exits(0);
    let surcharge = |id| &run.option("A", id)["rent"]["surcharge_eur_m2_month"];
    assert_near(
        surcharge("solar"),
        (0.3 * 30_000.0 + 0.85 * 15_000.0 - 4_500.0) * 0.1 / 12_000.0,
        1e-9,
    );
    assert_near(surcharge("wp"), (51_000.0 - 18_000.0) * 0.1 / 12_000.0, 1e-9);
    assert_eq!(run.option("B", "solar")["rent"]["missing"][0], "Erhaltungsanteil [%]");
}

#[test]
fn a_hardship_needs_few_flats_and_a_poor_class_or_an_owner_s_two_family_house() {
    let run = Folder::of(
        "ID;Wohneinheiten;Wohnfläche;Heizung;Verbrauch [kWh];Härtefall;Selbstnutzer;Effizienzklasse\n\
         6;6;400;Gas;99000;ja\n7;7;400;Gas;99000;ja\n7 mit Eigentümer;7;400;Gas;99000;ja;ja\n\
         F;6;400;Gas;99000;ja;;F\nZFH;2;200;Gas;30000;;ja\nangespannt;2;200;Gas;30000;nein;ja",
    )
    .compute(&[])
    .exits(0);
    let is_exempt = |id| run.option(id, "current")["rent"]["landlord_new_boiler_eur_a"].is_null();
    assert_eq!(["6", "7 mit Eigentümer", "ZFH"].map(is_exempt), [true; 3]);
    assert_eq!(["7", "F", "angespannt"].map(is_exempt), [false; 3]);
    run.warns("7", "bis zu 6 vermieteten");
    run.warns("F", "G und H");
    assert_eq!(run.building("ZFH")["facts"]["housing_market"], "guessed");
}

#[test]
fn shops_bear_their_share_and_a_young_house_needs_no_proof() {
    let quotes =
        |rest: &str| ["A", "Laden", "1996", "1997"].map(|id| format!("\n{id};wp;{rest}")).concat();
    let run = Folder::of(
        "ID;Wohneinheiten;Wohnfläche;Gewerbefläche;Baujahr;JAZ-Nachweis;Heizung;Verbrauch [kWh]\n\
         A;12;900;;;;Gas;120000\nLaden;12;900;300;;;Gas;120000\n\
         1996;12;900;;1996;nein;Gas;120000\n1997;12;900;;1997;nein;Gas;120000",
    )
    // Plain power at this efficiency drives a heat pump.
    .tab(
        "Varianten",
        &format!(
            "Gebäude;Option;Energieträger;Nutzungsgrad;Betriebskosten{}",
            quotes("Strom;3,5;100")
        ),
    )
    .tab("Komponenten", &format!("Gebäude;Option;Komponente;Kosten{}", quotes("Pumpe;60000")))
    .compute(&[])
    .exits(0);
    let yearly = (0.85 * 60_000.0 - 18_000.0) * 0.1;
    for (id, expected) in [
        ("A", yearly / 900.0),
        ("Laden", yearly / 1200.0),
        ("1996", yearly / 1800.0),
        ("1997", yearly / 900.0),
    ] {
        assert_near(&run.option(id, "wp")["rent"]["surcharge_eur_m2_month"], expected / 12.0, 1e-9);
    }
}

#[test]
fn the_weather_changes_no_rent() {
    let run = Folder::of(
        "ID;PLZ;Wohneinheiten;Wohnfläche;Heizung;Verbrauch 2024 [kWh];Nutzungsgrad\n\
         A;34127;16;960;Fernwärme;100000;90 %",
    )
    .tab(
        "Varianten",
        "Gebäude;Option;Energieträger;Nutzungsgrad;Betriebskosten\nA;gleich;Fernwärme;90 %;100",
    )
    .tab("Komponenten", "Gebäude;Option;Komponente;Kosten\nA;gleich;Station;9000")
    .compute(&[])
    .exits(0);
    assert!(number(&run.building("A")["heat_demand_kwh_a"]) > 95_000.0);
    assert_near(&run.option("A", "gleich")["rent"]["energy_change_eur_m2_month"], 0.0, 1e-9);
}

#[test]
fn the_owner_keeps_a_boiler_s_repairs_and_its_co2_share_before_2028() {
    let run = Folder::of(
        "ID;Wohneinheiten;Wohnfläche;Heizung;Wärmebedarf;Leistung\nA;8;500;Gas;80000;30",
    )
    .tab("Varianten", "Gebäude;Option;Energieträger;Energie;Betriebskosten\nA;neu;Erdgas;80000;100")
    .tab("Komponenten", "Gebäude;Option;Komponente;Kosten\nA;neu;Kessel;20000")
    .compute(&["--set", "Förderung=nein"])
    .exits(0);
    let beyond_capital = |id| {
        number(&run.option("A", id)["owner_eur_a"]) - number(&run.option("A", id)["capital_eur_a"])
    };
    // Half of the catalogue's 1,440 € of 2023.
    let repairs = levelled(0.04, yearly(|year| 720.0 * 1.19 * 1.02f64.powi(3 + year)));
    assert!((beyond_capital("pellets") - repairs).abs() < 1e-6);

    // 29 kg/m² are the step of 40 %, and a tonne costs 60 and then 70 €.
    let early =
        |year| [60.0, 70.0].get(year as usize).map_or(0.0, |price| 0.4 * 80.0 * GAS * price * 1.19);
    let halved = &run.option("A", "neu")["rent"]["landlord_new_boiler_eur_a"];
    assert_near(halved, beyond_capital("neu") - levelled(0.04, yearly(early)), 0.01);
    assert!(number(&run.option("A", "gas_hybrid")["rent"]["landlord_new_boiler_eur_a"]) > 0.0);
}
