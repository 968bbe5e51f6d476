//! Number formats, struck-through text and hidden columns, in every format that has them.

use rust_xlsxwriter::{Format, Worksheet};

use crate::support::package::*;
use crate::support::programs::{convert, has_libreoffice};
use crate::support::*;

fn formatted(sheet: &mut Worksheet, (row, column): (u32, u16), number: f64, code: &str) {
    sheet.write_with_format(row, column, number, &Format::new().set_num_format(code)).unwrap();
}

fn dressed_list() -> Vec<u8> {
    let mut list = sheet(
        "Gebäude",
        "ID;Heizung;Verbrauch;Nutzungsgrad \
         [%];Wohnfläche;PLZ;Name;Notiz\n;Öl;;;150\n;Gas;;;160\n;Gas;;;170",
    );
    formatted(&mut list, (1, 0), 42.0, "00000");
    formatted(&mut list, (2, 0), 43.0, "\"WE-\"000");
    formatted(&mut list, (3, 0), 1.1, "0.00");
    formatted(&mut list, (1, 2), 2800.0, "#,##0 \"Liter\"");
    formatted(&mut list, (2, 2), 24_540.0, "0.0, \"MWh\"");
    formatted(&mut list, (3, 2), 2100.0, "General \"m³\"");
    formatted(&mut list, (1, 3), 0.85, "0%");
    formatted(&mut list, (1, 5), 1067.0, "00000");
    let struck = Format::new().set_font_strikethrough();
    list.write_with_format(2, 1, "Gas", &struck).unwrap();
    list.write_rich_string(3, 6, &[(&struck, "Alt"), (&Format::new(), " Neu")]).unwrap();
    list.write_with_format(1, 7, "erledigt", &struck).unwrap();
    list.set_column_hidden(4).unwrap().set_column_hidden(7).unwrap();
    xlsx([list])
}

#[track_caller]
fn assert_read_as_shown(run: &Run) {
    let typed = "ID;Heizung;Verbrauch;Nutzungsgrad;Wohnfläche\nA;Öl;2800 l;85 %;150\nB;Gas;24540 \
                 kWh;;160\nC;Gas;2100 m³;;170";
    assert_eq!(run.figures(), Folder::of(typed).compute(&[]).figures());
    let ids: Vec<_> = run.buildings().iter().map(|building| text(&building["id"])).collect();
    assert_eq!(ids, ["00042", "WE-043", "1.10"]);
    assert_eq!(run.building("00042")["address"]["postcode"], "01067");
    let cells =
        |code| run.findings(code).iter().map(|finding| text(&finding["cell"])).collect::<Vec<_>>();
    assert_eq!(cells("text_struck"), ["B3", "G4"]);
    assert_eq!(cells("column_hidden"), ["E1"], "a column that is only carried may be hidden");
    assert!(!run.text.contains("nennt keine Einheit"));
}

#[test]
fn in_xlsx() {
    let run = Folder::new().file("input/a.xlsx", dressed_list()).compute(&[]).exits(0);
    assert_read_as_shown(&run);
}

#[test]
fn in_the_formats_that_libreoffice_writes() {
    if !has_libreoffice() {
        return;
    }
    for format in ["ods", "fods", "xls"] {
        let folder = Folder::new().file("a.xlsx", dressed_list());
        convert(&[folder.path("a.xlsx")], format, &folder.path("input"));
        assert_read_as_shown(&folder.compute(&[]).exits(0));
    }
}

#[test]
fn in_spreadsheet_ml() {
    let style = |id: &str, code: &str| {
        format!("<Style ss:ID='{id}'><NumberFormat ss:Format='{code}'/></Style>")
    };
    let styles = [
        style("five", "00000"),
        style("we", "\"WE-\"000"),
        style("fixed", "Fixed"),
        style("l", "#,##0 \"Liter\""),
        style("mwh", "0.0, \"MWh\""),
        style("m3", "General \"m³\""),
        style("percent", "Percent"),
    ];
    let words = |words: &str| format!("<Cell><Data ss:Type='String'>{words}</Data></Cell>");
    let number = |style: &str, number: f64| {
        format!("<Cell ss:StyleID='{style}'><Data ss:Type='Number'>{number}</Data></Cell>")
    };
    let area = |area: u32| {
        format!(
            "<Cell ss:Index='5'><Data \
             ss:Type='Number'>{area}</Data><Comment><Data>9</Data></Comment></Cell>"
        )
    };
    let struck = "<Cell ss:StyleID='struck'><Data ss:Type='String'>Gas</Data></Cell>";
    let rows = [
        "ID;Heizung;Verbrauch;Nutzungsgrad [%];Wohnfläche;PLZ;Name".split(';').map(words).collect(),
        [
            number("five", 42.0),
            words("Öl"),
            number("l", 2800.0),
            number("percent", 0.85),
            area(150),
            number("five", 1067.0),
        ]
        .concat(),
        [number("we", 43.0), struck.into(), number("mwh", 24_540.0), area(160)].concat(),
        [
            number("fixed", 1.1),
            words("Gas"),
            number("m3", 2100.0),
            area(170),
            words(""),
            words("<S>Alt</S> Neu"),
        ]
        .concat(),
    ];
    let workbook = format!(
        "<?xml version='1.0'?><Workbook \
         xmlns='urn:schemas-microsoft-com:office:spreadsheet'><Styles>{}<Style \
         ss:ID='struck'><Font ss:StrikeThrough='1'/></Style></Styles><Worksheet \
         ss:Name='Liste'><Table><Column ss:Index='5' \
         ss:Hidden='1'/><Row>{}</Row></Table></Worksheet></Workbook>",
        styles.concat(),
        rows.join("</Row><Row>")
    );
    let run = Folder::new().file("input/export.xls", workbook).compute(&[]).exits(0);
    assert_read_as_shown(&run);
}

#[test]
fn in_excel_s_html() {
    let page = "<html><table><col span=4><col \
                style='display:none'><tr><td>ID<td>Heizung<td>Verbrauch<td>Nutzungsgrad \
                [%]<td>Wohnfl&auml;che<td>PLZ<td>Name<tr><td x:num=42>00042<td>Öl<td \
                x:num=2800>2.800&nbsp;Liter<td x:num='0.85'>85%<td>150<td x:num=1067>01067<tr><td \
                x:num=43>WE-043<td><s>Gas</s><td x:num=24540>24,5 MWh<td><td>160<tr><td \
                x:num='1.1'>1.10<td>Gas<td x:num=2100>2100 m³<td><td>170<td><td><del>Alt</del> \
                Neu</table></html>";
    let run = Folder::new().file("input/export.xls", page).compute(&[]).exits(0);
    assert_read_as_shown(&run);
}

#[test]
fn a_format_s_unit_that_does_not_fit_is_refused() {
    for (code, words) in
        [("0 \"kW\"", "passt hier nicht"), ("0 \"Fuß\"", "„150 Fuß“ ist keine Zahl")]
    {
        let mut list = sheet("Gebäude", "ID;Wärmebedarf;Heizung\nA;;Gas");
        formatted(&mut list, (1, 1), 150.0, code);
        Folder::new().file("input/a.xlsx", xlsx([list])).compute(&[]).exits(1).says(words);
    }
}

#[test]
fn a_scale_without_a_unit_is_decided_by_the_header() {
    for header in ["[kWh]", "[MWh]"] {
        let mut list = sheet("Gebäude", &HOUSE.replace("[kWh]", header));
        formatted(&mut list, (1, 3), 24_000.0, "#,##0,");
        let run = Folder::new().file("input/a.xlsx", xlsx([list])).compute(&[]).exits(0);
        assert_eq!(run.figures(), Folder::of(HOUSE).compute(&[]).figures());
    }
}

#[test]
fn a_currency_format_repeats_part_of_the_unit() {
    let mut list = sheet(
        "Gebäude",
        "ID;Wohnfläche;Heizung;Verbrauch [kWh];Grundpreis [€/Monat];Kaltmiete\nA;150;Gas;24000",
    );
    formatted(&mut list, (1, 4), 10.0, "#,##0.00 [$€-407]");
    formatted(&mut list, (1, 5), 7.5, "#,##0.00 [$EUR]");
    let run = Folder::new().file("input/a.xlsx", xlsx([list])).compute(&[]).exits(0);
    let typed = "ID;Wohnfläche;Heizung;Verbrauch [kWh];Grundpreis\nA;150;Gas;24000;120";
    assert_eq!(run.figures(), Folder::of(typed).compute(&[]).figures());
}

#[test]
fn a_bare_number_beside_a_per_cent_sign() {
    let with = |line: &str| {
        let settings = sheet("Annahmen", &format!("Annahme;Wert;Einheit\n{line};%"));
        Folder::of(HOUSE).file("input/a.xlsx", xlsx([settings])).compute(&[])
    };
    for (line, percent) in [
        ("Preissteigerung;3", 3.0),
        ("Preissteigerung;0.03", 3.0),
        ("Zins;1", 1.0),
        ("MwSt;0.16", 16.0),
    ] {
        assert_near(&with(line).exits(0).json["assumptions_changed"][0]["value"], percent, 1e-9);
    }
    with("Preissteigerung;0.2").exits(1).says("kann 0,2");

    let prices = sheet(
        "Preisblatt",
        "Position;Art;Preis \
         netto;Einheit\nArbeit;Arbeitspreis;10;ct/kWh\nAnschluss;Anschluss;8000;€\nZuschlag;\
         Baukostenzuschuss;1;%",
    );
    let run = Folder::of("ID;Heizung;Wärmebedarf\nA;Gas;20000")
        .file("input/a.xlsx", xlsx([prices]))
        .compute(&[])
        .exits(0);
    // One per cent of the connection and of one year's heat.
    assert_near(&run.building("A")["offer"]["one_off_net_eur"], 8_000.0 + 80.0 + 20.0, 1e-9);
}

#[test]
fn a_hidden_or_struck_assumption_is_loud() {
    let mut settings = sheet("Annahmen", "Annahme;Wert\nZins;3 %\nFörderung;nein\nMwSt");
    settings.write_with_format(2, 1, "nein", &Format::new().set_font_strikethrough()).unwrap();
    settings.set_row_hidden(1).unwrap().set_row_hidden(3).unwrap();
    let run = Folder::of(HOUSE).file("input/a.xlsx", xlsx([settings])).compute(&[]).exits(0);
    assert_eq!(run.findings("row_hidden").len(), 1, "a row without a value may be hidden");
    assert_eq!(run.finding("text_struck")["cell"], "B3");
}

#[test]
fn a_variant_finds_its_building_without_the_id_s_format() {
    let mut list = sheet("Gebäude", HOUSE);
    formatted(&mut list, (1, 0), 42.0, "00000");
    let run = Folder::new()
        .file("input/a.xlsx", xlsx([list]))
        .tab("Varianten", "Gebäude;Option;Energieträger;Energie\n42;wp;Strom;8000")
        .compute(&[])
        .exits(0);
    assert!(run.ranking("00042").contains(&"wp"));
}

#[test]
fn in_ods_only_the_cells_own_text_counts() {
    let cell = |inside: &str| {
        format!("<table:table-cell office:value-type='string'>{inside}</table:table-cell>")
    };
    let row = |cells: &[&str]| {
        format!(
            "<table:table-row>{}</table:table-row>",
            cells.iter().map(|inside| cell(inside)).collect::<String>()
        )
    };
    let header = row(&[
        "<text:p>ID</text:p>",
        "<text:p>Name</text:p>",
        "<text:p>Heizung</text:p>",
        "<text:p>Wärmebedarf</text:p>",
    ]);
    let house = row(&[
        "<text:p>#4</text:p>",
        "<text:p>Muster</text:p><draw:rect><text:p>zahlt nie</text:p></draw:rect>",
        "<text:p>Gas<draw:g><draw:line><text:p>Öl</text:p></draw:line></draw:g></text:p>",
        "<text:p>20000</text:p>",
    ]);
    let house = house.replacen("<table:table-cell", "<table:table-cell table:formula='of:=1'", 1);
    let content = format!(
        "<office:document-content><table:table table:name='Gebäude'>{header}{house}</table:table>\
         <table:table table:name=\"'file:///Stamm.ods'#Bestand\">{header}{house}</table:table></office:document-content>"
    );
    let run =
        Folder::new().file("input/a.ods", zip([("content.xml", content)])).compute(&[]).exits(0);
    assert_eq!(run.buildings().len(), 1);
    assert_eq!(run.building("#4")["name"], "Muster");
}
