//! What an auditor needs: `explain` in three lengths, and the sheets that show why.

use calamine::{Reader, Xlsx, open_workbook};

use crate::support::annuity::{levelled, purchases};
use crate::support::*;

const WORKBOOK: &str = "output/Ergebnisse.xlsx";
const OIL_HOUSE: &str = "ID;Heizung;Wärmebedarf;Leistung;Wohnfläche;Selbstnutzer;Heizung defekt;Lagerraum\n\
    A;Öl;21000;10;150;ja;ja;nein";

/// A sheet's cells as text, with the headings first.
struct Sheet(Vec<Vec<String>>);

impl Sheet {
    fn of(folder: &Folder, name: &str) -> Self {
        Self(folder.sheets(WORKBOOK).into_iter().find(|(own, _)| own == name).unwrap().1)
    }

    /// From the first row that has all these cells.
    #[track_caller]
    fn cell(&self, cells: &[&str], heading: &str) -> &str {
        let has_all =
            |row: &&Vec<String>| cells.iter().all(|cell| row.iter().any(|own| own == cell));
        let row = self.0[1..].iter().find(has_all).unwrap_or_else(|| panic!("no row {cells:?}"));
        &row[self.0[0].iter().position(|own| own == heading).unwrap()]
    }

    #[track_caller]
    fn assert_number(&self, cells: &[&str], heading: &str, expected: f64) {
        assert_near(&self.cell(cells, heading).parse::<f64>().unwrap().into(), expected, 1e-6);
    }
}

fn explain(folder: &Folder, flags: &[&str]) -> Run {
    folder.command(&[&["explain", "A", "--date", DATE], flags].concat())
}

/// A plant of 15,000 € that lasts 7 years.
fn quote() -> Folder {
    Folder::of("ID;Heizung;Wärmebedarf;Optionen\nA;Gas;21000;eigene")
        .tab(
            "Varianten",
            "Gebäude;Option;Energieträger;Nutzungsgrad;Förderung\nA;wp;Wärmepumpenstrom;3;keine",
        )
        .tab("Komponenten", "Gebäude;Option;Komponente;Kosten;Nutzungsdauer\nA;wp;Gerät;15000;7")
}

#[test]
fn one_option_is_explained_alone_by_its_id_or_its_name() {
    let folder = Folder::of(OIL_HOUSE);
    let run = explain(&folder, &["--option", "heat_pump_air"]).exits(0);
    assert_eq!(run.text.matches("Zahlungsreihe in €").count(), 1);
    assert_eq!(run.text, explain(&folder, &["--option", "luft-wärmepumpe"]).text);
    run.says("\nLuft-Wärmepumpe\n").says("Grund = Öl wird aufgegeben").says("Fundstellen");
}

#[test]
fn an_option_that_is_not_there_is_refused_with_the_reason() {
    let folder = Folder::of(OIL_HOUSE);
    let ruled_out = explain(&folder, &["--option", "pellets"]).exits(2);
    ruled_out.says("nicht verglichen").says("keinen Platz für ein Brennstofflager");
    explain(&folder, &["--option", "x", "--short"]).exits(2).says("heat_pump_air");
}

#[test]
fn the_short_form_is_about_a_page() {
    let run = explain(&quote(), &["--short"]).exits(0);
    assert!(run.text.lines().count() < 70, "{}", run.text);
    run.says("Wärmebedarf 21.000 kWh/a")
        .says("Gerät: Kosten 15.000 €; Nutzungsdauer 7 Jahre")
        .says("= Kapitalkosten + Betriebskosten + Verbrauchskosten")
        .says("Am Ende: Restwert");
}

#[test]
fn a_lookup_shows_the_values_that_it_found() {
    // Between these points, the cost is 2,000 + 800 × kW.
    let curve = "Option;Leistung;Kosten\nheat_pump_air;5;6000\nheat_pump_air;15;14000\nheat_pump_air;25;17000";
    let folder = Folder::of(OIL_HOUSE).tab("Technologien", curve);
    explain(&folder, &["--option", "heat_pump_air"]).exits(0).says("= (2000 + 800 × 10)");
}

#[test]
fn payments_stand_by_kind_with_replacements_and_residual_value() {
    let folder = quote();
    let run = folder.compute(&settings(&["Preissteigerung=2%", "Zins=4%"])).exits(0);
    let sheet = Sheet::of(&folder, "Zahlungen");
    let expected = purchases(15000.0, 7, 0.02);
    sheet.assert_number(&["Kauf nach Förderung"], "Einmalig [€]", 15000.0);
    sheet.assert_number(&["Ersatzkäufe"], "2033 [€]", expected[1].1);
    sheet.assert_number(&["Ersatzkäufe"], "2034 [€]", 0.0);
    sheet.assert_number(
        &["Ersatzkäufe"],
        "Jahreswert [€/a]",
        levelled(0.04, expected[1..3].to_vec()),
    );
    sheet.assert_number(&["Restwert"], "Einmalig [€]", expected[3].1);
    assert_near(&run.option("A", "wp")["residual_eur"], -expected[3].1, 1e-6);
}

#[test]
fn the_payments_of_every_option_add_up_to_its_total_under_every_method() {
    for method in ["vdi2067", "kea", "ier", "bdew", "ariadne"] {
        let folder = Folder::of(HOUSE);
        let run = folder.compute(&["--method", method, "--set", "Alle Zahlungsreihen=ja"]).exits(0);
        let sheet = Sheet::of(&folder, "Zahlungen");
        for option in ranked(run.building("A")) {
            let row = [text(&option["name"]), "Summe"];
            sheet.assert_number(&row, "Jahreswert [€/a]", number(&option["total_eur_a"]));
        }
    }
}

#[test]
fn the_workbook_shows_the_switches_and_why_a_part_is_bought() {
    let folder = Folder::of(OIL_HOUSE);
    folder.compute(&[]).exits(0);
    let buildings = Sheet::of(&folder, "Gebäude");
    for (heading, expected) in [
        ("Selbstnutzer", "ja"),
        ("Lagerraum", "nein"),
        ("Erdsonde möglich", "ohne Angabe"),
        ("Regel für den Bonus Geschwindigkeit", "keiner: Heizung defekt"),
    ] {
        assert_eq!(buildings.cell(&["A"], heading), expected);
    }
    assert_eq!(
        Sheet::of(&folder, "Optionen").cell(&["current"], "Förderregel"),
        "keine für diese Technik"
    );
    let radiators = ["Luft-Wärmepumpe", "Tausch einzelner Heizkörper"];
    assert_holds(Sheet::of(&folder, "Bauteile").cell(&radiators, "Grund"), "senkt den Vorlauf");
}

#[test]
fn each_value_in_detail_links_to_the_cell_that_it_shows() {
    let folder = Folder::of(OIL_HOUSE);
    folder.compute(&[]).exits(0);
    let mut workbook: Xlsx<_> = open_workbook(folder.path(WORKBOOK)).unwrap();
    let formulas = workbook.worksheet_formula("Detail").unwrap();
    let link =
        r##"HYPERLINK\("#(.+)!([A-Z]+)"&\((.+)-1\),INDEX\((.+)!\$?([A-Z]+)\$?2\b.*,(.+)-2\)"##;
    let link = regex::Regex::new(link).unwrap();
    let lookups: Vec<_> =
        formulas.used_cells().filter(|(.., text)| text.contains("HYPERLINK(")).collect();
    assert!(lookups.len() > 100);
    for (.., formula) in lookups {
        let found = link.captures(formula).unwrap_or_else(|| panic!("no link in {formula}"));
        // Sheet, column and row; the list that INDEX reads starts in the second row.
        assert_eq!([&found[1], &found[2], &found[3]], [&found[4], &found[5], &found[6]]);
    }
}

#[test]
fn every_source_that_the_workbook_names_has_a_citation() {
    let folder = Folder::of(HOUSE);
    folder.compute(&[]).exits(0);
    let sources = Sheet::of(&folder, "Quellen").0;
    for name in ["Annahmen", "Tarife", "Energieträger", "Bauteilkatalog", "Kennwerte"] {
        let rows = Sheet::of(&folder, name).0;
        let column = rows[0].iter().position(|heading| heading == "Quelle").unwrap();
        for named in rows[1..].iter().map(|row| &row[column]).filter(|named| !named.is_empty()) {
            let is_cited =
                |source: &Vec<String>| named.contains(&source[0]) && !source[2].is_empty();
            assert!(sources[1..].iter().any(is_cited), "{name}: {named}");
        }
    }
}

#[test]
fn no_long_text_goes_into_a_link_and_detail_fits_across_a_page() {
    let folder = Folder::of(&OIL_HOUSE.replacen("\n", &format!("\n{}", "x".repeat(300)), 1));
    folder.compute(&["--set", "Optionen=alle"]).exits(0);
    let mut workbook: Xlsx<_> = open_workbook(folder.path(WORKBOOK)).unwrap();
    let values = workbook.worksheet_range("Detail").unwrap();
    assert!(values.width() <= 9);
    let formulas = workbook.worksheet_formula("Detail").unwrap();
    let (top, left) = formulas.start().unwrap();
    let mut words = 0;
    for (row, column, formula) in
        formulas.used_cells().filter(|(.., text)| text.contains("HYPERLINK("))
    {
        if let Some(calamine::Data::String(text)) =
            values.get_value((top + row as u32, left + column as u32))
            && text.chars().count() > 1
        {
            assert!(formula.contains(">255"), "{formula}");
            words += 1;
        }
    }
    assert!(words > 10);
}

#[test]
fn each_input_names_its_cell_and_a_consumption_its_year() {
    let list = "ID;Heizung;Wohnfläche;Verbrauch 2022;Verbrauch 2023;Verbrauch 2024;Verbrauch 2025\nA;Gas;150;21000;22000;;24000";
    let folder = Folder::of(list)
        .tab("Varianten", "Gebäude;Option;Energieträger;Nutzungsgrad\nA;holz;Pellets;90 %")
        .tab("Komponenten", "Gebäude;Option;Komponente;Kosten\nA;holz;Kessel;20000");
    folder.compute(&[]).exits(0);
    let site = Sheet::of(&folder, "Gebäude");
    assert_eq!(site.cell(&["A"], "Kalenderjahre"), "2022, 2023, 2025");
    for words in ["Wohnfläche: C2", "Verbrauch 2023: E2; Verbrauch 2025: G2"] {
        assert_holds(site.cell(&["A"], "Zellen der Eingaben"), words);
    }
    assert_holds(Sheet::of(&folder, "Bauteile").cell(&["Kessel"], "Zelle der Eingabe"), "Zelle D2");
    folder.command(&["explain", "A", "--date", DATE]).says("Verbrauch 2025: G2");
}
