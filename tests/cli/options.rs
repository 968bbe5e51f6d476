//! Which options a building compares, and under which names.

use crate::support::*;

const VARIANTS: &str =
    "Gebäude;Option;Bezeichnung;Energieträger;Nutzungsgrad;Deckungsanteil;Betriebskosten;Förderung";
const COMPONENTS: &str = "Gebäude;Option;Komponente;Kosten;Nutzungsdauer";

fn with_quotes(variants: &str, components: &str) -> Folder {
    Folder::of(HOUSE)
        .tab("Varianten", &format!("{VARIANTS}\n{variants}"))
        .tab("Komponenten", &format!("{COMPONENTS}\n{components}"))
}

#[test]
fn a_quote_for_today_s_technology_replaces_its_estimate() {
    for id in ["gas_condensing", "current"] {
        let run =
            with_quotes(&format!("A;{id};;Erdgas;93 %;;400"), &format!("A;{id};Kessel;30000;20"))
                .compute(&[])
                .exits(0);
        let boilers: Vec<_> = run
            .ranking("A")
            .into_iter()
            .filter(|id| ["gas_condensing", "current"].contains(id))
            .collect();
        assert_eq!(boilers, [id]);
        assert_eq!(run.option("A", id)["reference"], true);
        assert_eq!(with_id(&run.json["portfolio"], "current").unwrap()["investment_eur"], 30_000);
    }
}

#[test]
fn an_excluded_renewal_stays_out_under_both_its_ids() {
    for word in ["wie bisher", "gas_condensing"] {
        let run = Folder::of(&format!("ID;Heizung;Wärmebedarf;Ausschluss\nA;Gas;12000;{word}"))
            .compute(&[])
            .exits(0);
        assert!(run.ranking("A").iter().all(|id| !["current", "gas_condensing"].contains(id)));
    }
}

#[test]
fn an_option_that_is_named_twice_is_ranked_once() {
    let run =
        Folder::of("ID;Heizung;Wärmebedarf;Optionen\nA;Gas;20000;heat_pump_air, Luft-Wärmepumpe")
            .compute(&[])
            .exits(0);
    assert_eq!(run.ranking("A").len(), 2);
}

#[test]
fn a_hybrid_s_subsidy_does_not_depend_on_the_order_of_its_rows() {
    let (pump, boiler) = (";;Wärmepumpenstrom;3,3;80 %;300", ";;Erdgas;95 %;20 %;");
    let rows =
        format!("A;a{pump}\nA;a{boiler}\nA;b{boiler}\nA;b{pump}\nA;c{boiler};keine\nA;c{pump}");
    let run = with_quotes(&rows, "A;a;Hybrid;28000;20\nA;b;Hybrid;28000;20\nA;c;Hybrid;28000;20")
        .compute(&[])
        .exits(0);
    assert_eq!(
        ["a", "b", "c"].map(|id| number(&run.option("A", id)["subsidy_eur"])),
        [8_400.0, 8_400.0, 0.0]
    );
    run.warns("A", "nicht förderfähig");

    let contradiction = format!("A;a{pump};Wärmepumpe\nA;a{boiler};keine");
    with_quotes(&contradiction, "A;a;Hybrid;28000;20")
        .compute(&[])
        .exits(1)
        .says("andere Förderung");
}

#[test]
fn options_of_one_name_are_told_apart() {
    let folder = with_quotes(
        "A;a1;Pumpe;Wärmepumpenstrom;3,5;;300\nA;a2;Pumpe;Wärmepumpenstrom;3;;300\nA;p;\
         Pelletkessel;Pellets;90 %;;300",
        "A;a1;Gerät Eins;28000;20\nA;a2;Gerät Zwei;22000;20\nA;p;Ofen;20000;20",
    );
    assert_eq!(folder.compute(&[]).exits(0).option("A", "p")["name"], "Pelletkessel (p)");
    let text = folder.command(&["explain", "A", "--date", DATE]).text;
    let places = ["\nPumpe (a1)\n", "  Gerät Eins\n", "\nPumpe (a2)\n", "  Gerät Zwei\n"]
        .map(|words| text.find(words).unwrap());
    assert!(places.is_sorted());
}

#[test]
fn direct_electric_heating_needs_an_exception_from_the_law() {
    let run = Folder::of(
        "ID;Gebäudetyp;Wohneinheiten;Heizung;Wärmebedarf;Selbstnutzer\nvermietet;MFH;3;Gas;18000\n\
         eigen;EFH;2;Gas;18000;ja\nAustausch;MFH;3;Nachtspeicher;18000\nBüro;Nichtwohngebäude;;\
         Gas;18000",
    )
    .compute(&["--set", "Optionen=infrared"])
    .exits(0);
    assert!(
        text(&with_id(&run.building("vermietet")["omitted"], "infrared").unwrap()["reason"])
            .contains("§ 46 GModG")
    );
    for id in ["eigen", "Austausch", "Büro"] {
        assert!(run.ranking(id).contains(&"infrared"), "{id}");
    }
}

#[test]
fn the_price_of_one_size_scales_the_catalogue_s_curve() {
    let buildings = "ID;Heizung;Wärmebedarf;Leistung\nklein;Gas;21000;10\ngroß;Gas;42000;20";
    let catalogue = Folder::of(buildings).compute(&[]).exits(0);
    let own = Folder::of(buildings)
        .tab("Technologien", "Option;Leistung [kW];Anlagenkosten [€]\nheat_pump_air;10;20000")
        .compute(&[])
        .exits(0);
    // The Technikkatalog's net prices of 2026 for the two sizes.
    for (id, listed) in [("klein", 15_300.0), ("groß", 24_600.0)] {
        let rest = number(&catalogue.option(id, "heat_pump_air")["investment_eur"]) - listed * 1.19;
        assert_near(
            &own.option(id, "heat_pump_air")["investment_eur"],
            rest + 20_000.0 * listed / 15_300.0,
            1e-6,
        );
    }
}
