//! Amounts without VAT, and price paths whose years run across.

use crate::support::*;

fn figures(tab: &str, csv: &str) -> Vec<String> {
    Folder::of(HOUSE).tab(tab, csv).compute(&[]).exits(0).figures()
}

#[test]
fn a_net_tariff_gets_its_vat_wherever_it_says_so() {
    let gross =
        figures("Energiepreise", "Energieträger;Preis;Einheit\nGas;11,9;ct/kWh\nPellets;321;€/t");
    let spellings = [
        "Energieträger;Preis (netto);Einheit\nGas;10;ct/kWh\nPellets;300;€/t",
        "Energieträger;Arbeitspreis zzgl. MwSt.;Einheit\nGas;10;ct/kWh\nPellets;300;€/t",
        "Alle Preise netto\nEnergieträger;Preis;Einheit\nGas;10;ct/kWh\nPellets;300;€/t",
        "Energieträger;Preis;Einheit\nGas;10;ct/kWh netto\nPellets;321;€/t",
        "Energieträger;Preis\nGas;10 ct/kWh netto\nPellets;321 €/t",
        "Energieträger;Preis netto;Preis brutto;Einheit\nGas;1;11,9;ct/kWh\nPellets;1;321;€/t",
    ];
    for csv in spellings {
        assert_eq!(figures("Energiepreise", csv), gross, "{csv}");
    }
}

#[test]
fn net_amounts_count_in_lists_technologies_and_quotes() {
    let list = |columns: &str, values: &str| {
        let csv =
            format!("ID;Wohnfläche;Heizung;Verbrauch [kWh];{columns}\nA;150;Gas;24000;{values}");
        Folder::of(&csv).compute(&[]).exits(0).figures()
    };
    assert_eq!(
        list("Gaspreis netto [ct/kWh];Grundpreis netto [€/a]", "10;200"),
        list("Gaspreis [ct/kWh];Grundpreis [€/a]", "11,9;238")
    );
    assert_eq!(
        figures("Technologien", "Option;Anlagenkosten netto [€]\npellets;10000"),
        figures("Technologien", "Option;Anlagenkosten [€]\npellets;11900")
    );
    let quote = |price: &str, cost: &str| {
        let (price, cost) = (price.split_once(':').unwrap(), cost.split_once(':').unwrap());
        Folder::of(HOUSE)
            .tab(
                "Varianten",
                &format!(
                    "Gebäude;Option;Energieträger;Nutzungsgrad;{}\nA;q;Pellets;90 %;{}",
                    price.0, price.1
                ),
            )
            .tab(
                "Komponenten",
                &format!("Gebäude;Option;Komponente;{}\nA;q;Kessel;{}", cost.0, cost.1),
            )
            .compute(&[])
            .figures()
    };
    assert_eq!(
        quote("Arbeitspreis netto:10", "Kosten ohne MwSt:20000"),
        quote("Arbeitspreis:10,7", "Kosten:23800")
    );
}

#[test]
fn a_title_about_net_areas_adds_no_tax() {
    let list = "ID;Wohnfläche;Heizung;Verbrauch [kWh];Gaspreis [ct/kWh]\nA;150;Gas;24000;10";
    let titled = Folder::of(&format!("Flächen netto\n{list}")).compute(&[]);
    assert_eq!(titled.figures(), Folder::of(list).compute(&[]).figures());
}

#[test]
fn years_may_run_across() {
    let down = figures(
        "Preispfade",
        "Jahr;Erdgas [ct/kWh];CO2-Preis [€/t]\n2026;11,9;60\n2035;;150\n2045;23,8;250",
    );
    let across = [
        "Jahr;2026;2035;2045\nErdgas [ct/kWh];11,9;;23,8\nCO2-Preis [€/t];60;150;250",
        "Prognose\nGröße;Einheit;2026;2035;2045;Quelle\nErdgas;€/MWh;119;;238;eigene\nCO2-Preis;€/\
         t;60;150;250",
        "Preise netto\n;2026;2035;2045\nErdgas [ct/kWh];10;;20\nCO2-Preis [€/t];60;150;250",
    ];
    for csv in across {
        assert_eq!(figures("Preispfade", csv), down, "{csv}");
    }
}

#[test]
fn a_finding_in_a_turned_table_names_the_user_s_cell() {
    let run = Folder::of(HOUSE)
        .tab("Preispfade", "Jahr;2026;2035;2045\nErdgas [ct/kWh];12;13;viel")
        .compute(&[])
        .exits(1);
    assert_eq!(run.finding("value_invalid")["cell"], "D2");
}
