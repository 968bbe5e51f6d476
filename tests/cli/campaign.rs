//! Who gets which letter, and the sales team's lists.

use crate::support::programs::{has_poppler, pages};
use crate::support::*;

const LIST: &str = "ID;Name;Straße;PLZ;Ort;Postanschrift Straße;Postanschrift PLZ;Postanschrift \
                    Ort;Gebäudetyp;Wohnfläche;Heizung;Baujahr \
                    Heizung;Wärmebedarf;Leistung;Status;Telefon
A;Musterbau eG;Lindenweg 1;12345;Musterdorf;Amtsstraße \
                    2;12340;Musterstadt;EFH;150;Gas;2015;20000;12;offen;0123 4
B;Musterbau eG;Lindenweg 3 a;12345;Musterdorf;Amtsstr. \
                    2;12340;Musterstadt;EFH;160;Flüssiggas;2012;30000;14;Kunde
C;Probe;Straße des 17. Juni 5-7;12345;Musterdorf;;;;EFH;150;Gas;2018;10000;8;
D;Probe;Am Bach 9;12345;Musterdorf;;;;EFH;2000;Gas;2018;500000;300;offen";
const SHEET: &str = "Position;Preis netto;Einheit;Förderfähig\nAnschluss bis 100 \
                     kW;10000;€;ja\nArbeitspreis;5;ct/kWh";

fn campaign(list: &str) -> Folder {
    Folder::of(list).tab("Preisblatt", SHEET).tab("Absender", SENDER)
}

#[test]
fn letters_go_to_those_who_meet_a_condition() {
    let folder = campaign(LIST);
    let cases: [(&str, &[&str]); 5] = [
        ("Status = offen", &["A.pdf", "D.pdf"]),
        ("Status <> Kunde und Vorteil > 0", &["A.pdf", "C.pdf"]),
        ("Heizung = Flüssiggas oder Wärmebedarf < 15 MWh", &["B.pdf", "C.pdf"]),
        ("Baujahr Heizung <= 2015", &["A.pdf", "B.pdf"]),
        ("Straße = Lindenweg", &["A.pdf", "B.pdf"]),
    ];
    for (condition, letters) in cases {
        folder.run(&["--set", &format!("Briefe für={condition}")]).exits(0);
        assert_eq!(folder.letters(), letters, "{condition}");
    }
    folder
        .run(&["--set", "Briefe für=Phase = 1"])
        .says("Eine Spalte „Phase“ hat die Gebäudeliste nicht");
    assert!(folder.letters().is_empty());
}

#[test]
fn one_letter_holds_all_buildings_of_a_recipient_and_names_those_that_failed() {
    if !has_poppler() {
        return;
    }
    let failing =
        "E;Musterbau eG;Lindenweg 5;12345;Musterdorf;Amtsstraße 2;12340;Musterstadt;EFH;150;Torf";
    let folder = campaign(&format!("{LIST}\n{failing}"));
    let run = folder.run(&settings(&["Sammelbrief=ja"])).exits(1);
    assert_eq!(folder.letters(), ["C.pdf", "D.pdf", "Musterbau eG.pdf"]);
    for id in ["A", "B"] {
        assert_eq!(run.building(id)["letter"], "Briefe/Musterbau eG.pdf");
    }
    let pages = pages(&folder.path("output/Briefe/Musterbau eG.pdf"), &[]);
    assert_eq!(pages.len(), 3);
    // 50,000 kWh at 5.95 ct
    for words in ["für 2 Gebäude", "Zusammen", "2.980 €", "Lindenweg 5"] {
        assert_holds(&pages[0], words);
    }
    assert_holds(&pages[2], "30.000 kWh × 5,95 ct/kWh");
    folder.command(&["preview", "B", "--date", DATE, "--set", "Sammelbrief=ja"]).exits(0);
    assert!(
        std::fs::read(folder.path("Vorschau.pdf")).unwrap()
            == folder.contents("output/Briefe")["Musterbau eG.pdf"]
    );
}

#[test]
fn a_letter_with_doubts_is_held_back_until_they_are_gone() {
    if !has_poppler() {
        return;
    }
    let all_gas = LIST.replace("Flüssiggas", "Gas").replace("500000;300", "9000000;5000");
    let (folder, flags) = (campaign(&all_gas), settings(&["Zurückhalten=ja", "Druckdatei=ja"]));
    let run = folder.run(&flags).exits(0).says("Zurückgehalten");
    assert_eq!(run.building("D")["letter"], "Zu prüfen/D.pdf");
    assert_eq!(folder.letters(), ["A.pdf", "B.pdf", "C.pdf"]);
    assert!(!pages(&folder.path("output/Druckdatei.pdf"), &[]).concat().contains("Am Bach"));

    let folder = folder
        .tab("Gebäude", &all_gas.replace("2000;Gas;2018;9000000;5000", "150;Gas;2018;20000;12"));
    folder.run(&flags).exits(0);
    assert_eq!(folder.letters().len(), 4);
    assert!(!folder.path("output/Zu prüfen").exists());
}

#[test]
fn buildings_are_summed_by_any_column() {
    let sums = |folder: &Folder, flags: &[&str]| -> Vec<String> {
        let run = folder.compute(flags).exits(0);
        let line = |group| {
            let group: &serde_json::Value = group;
            format!(
                "{} {} {} {}",
                text(&group["name"]),
                group["buildings"],
                group["heat_kwh_a"],
                group["revenue_net_eur_a"]
            )
        };
        list(&run.json["groups"]).iter().map(line).collect()
    };
    let by_street =
        ["Lindenweg 2 50000 2500", "Straße des 17. Juni 1 10000 500", "Am Bach 1 500000 0"];
    assert_eq!(sums(&campaign(LIST), &["--set", "Gruppe=Straße"]), by_street);
    let by_status = ["offen 2 520000 1000", "Kunde 1 30000 1500", "ohne Angabe 1 10000 500"];
    assert_eq!(sums(&campaign(&LIST.replace("Status", "Gruppe")), &[]), by_status);
    assert!(sums(&campaign(LIST), &[]).is_empty());
    campaign(LIST).compute(&["--set", "Gruppe=Phase"]).says("„Phase“");
}

#[test]
fn the_call_list_has_names_own_columns_and_those_without_a_price() {
    let folder = campaign(LIST);
    folder.compute(&[]).exits(0);
    let sheets = folder.sheets("output/Ergebnisse.xlsx");
    let (_, rows) = sheets.iter().find(|(name, _)| name == "Vertrieb").unwrap();
    let row = |id: &str| rows.iter().find(|row| row[2] == id).unwrap().join("|");
    assert_holds(&row("A"), "Musterbau eG|Lindenweg 1");
    assert_holds(&row("A"), "offen|0123 4");
    assert_holds(&row("D"), "Preis auf Anfrage");
}
