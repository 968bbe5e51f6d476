//! Ordinary files that trip spreadsheet readers.

use rust_xlsxwriter::{Chart, ChartType, Format, Formula, Workbook, Worksheet};

use crate::support::package::*;
use crate::support::*;

fn house() -> Worksheet {
    sheet("Gebäude", HOUSE)
}

fn read(name: &str, bytes: Vec<u8>) -> Run {
    Folder::new().file(&format!("input/{name}"), bytes).compute(&[])
}

#[track_caller]
fn assert_reads_the_house(bytes: Vec<u8>) {
    assert_eq!(read("a.xlsx", bytes).exits(0).figures(), Folder::of(HOUSE).compute(&[]).figures());
}

/// The house with this consumption cell, and a million blank rows below.
fn ods(consumption: &str) -> Vec<u8> {
    let cell = |words: &str| {
        format!(
            r#"<table:table-cell office:value-type="string"><text:p>{words}</text:p></table:table-cell>"#
        )
    };
    let [header, row] = ["ID;Wohnfläche;Heizung;Verbrauch [kWh]", "A;150;Gas"]
        .map(|line| line.split(';').map(cell).collect::<String>());
    let content = format!(
        r#"<office:document-content><office:body><office:spreadsheet><table:table table:name="Gebäude">
        <table:table-row>{header}</table:table-row><table:table-row>{row}{consumption}</table:table-row>
        <table:table-row table:number-rows-repeated="1048574"><table:table-cell table:number-columns-repeated="16384"/></table:table-row>
        </table:table></office:spreadsheet></office:body></office:document-content>"#
    );
    zip([("mimetype", "application/vnd.oasis.opendocument.spreadsheet"), ("content.xml", &content)])
}

#[test]
fn a_stray_cell_in_the_last_corner() {
    let mut list = house();
    list.write(1_048_575, 16_383, "x").unwrap();
    assert_reads_the_house(xlsx([list]));
}

#[test]
fn an_error_value_fails_its_row_only() {
    let bytes = xlsx([sheet("Gebäude", &format!("{HOUSE}\nB;150;Gas;1"))]);
    for error in ["#SPILL!", "#CALC!", "#DIV/0!"] {
        let run = read(
            "a.xlsx",
            with_cell(&bytes, FIRST_SHEET, "D3", &format!("t=\"e\"><v>{error}</v>")),
        )
        .exits(1);
        assert_eq!(run.statuses(), ["ok", "failed"]);
        assert_eq!(run.finding("formula_error")["cell"], "D3");
    }
}

#[test]
fn blank_rows_and_columns_do_not_shift_a_finding() {
    let run =
        read("a.xlsx", xlsx([sheet("Gebäude", "\n\n\n;;ID;Heizung;Wärmebedarf\n;;A;Gas;viel")]))
            .exits(1);
    assert_eq!(run.finding("value_invalid")["cell"], "E5");
}

#[test]
fn a_formula_without_a_result_is_no_zero() {
    let mut list = house();
    list.write(1, 3, Formula::new("=100+50")).unwrap();
    let stored_as_zero = xlsx([list]);
    for bytes in [with_cell(&stored_as_zero, FIRST_SHEET, "D2", "><f>100+50</f>"), stored_as_zero] {
        assert_eq!(read("a.xlsx", bytes).exits(1).finding("formula_uncalculated")["cell"], "D2");
    }
}

#[test]
fn ods_with_a_million_blank_rows_or_a_failed_formula() {
    assert_reads_the_house(ods(
        r#"<table:table-cell office:value-type="float" office:value="24000"/>"#,
    ));
    let failed = r#"<table:table-cell table:formula="of:=1/0" office:value-type="string" office:string-value="" calcext:value-type="error"><text:p>#DIV/0!</text:p></table:table-cell>"#;
    assert_eq!(read("a.ods", ods(failed)).exits(1).finding("formula_error")["cell"], "D2");
}

#[test]
fn a_bare_date_counts_from_the_workbook_s_epoch() {
    // 43,708 days after 1 January 1904.
    let prices = sheet("Preisblatt", &PRICE_SHEET.replace("01.09.2023", "43708"));
    let bytes = edited(&xlsx([house(), prices]), "xl/workbook.xml", |xml| {
        xml.replace("<workbookPr ", "<workbookPr date1904=\"1\" ")
    });
    assert_eq!(read("a.xlsx", bytes).exits(0).building("A")["offer"]["prices_as_of"], "2023-09-01");
}

#[test]
fn a_number_format_that_looks_like_a_date() {
    let mut list = house();
    list.write_with_format(1, 3, 24_000, &Format::new().set_num_format("0 kWh")).unwrap();
    list.write_with_format(1, 1, 150, &Format::new().set_num_format("0 m²")).unwrap();
    assert_reads_the_house(xlsx([list]));
}

#[test]
fn a_header_with_a_line_break_and_partly_bold() {
    let (mut list, bold, plain) = (house(), Format::new().set_bold(), Format::new());
    list.write_rich_string(0, 3, &[(&bold, "Ver"), (&plain, "brauch\r\n [kWh]")]).unwrap();
    assert_reads_the_house(xlsx([list]));
}

#[test]
fn backslash_paths_prefixes_and_strict_ooxml() {
    let bytes = xlsx([house()]);
    assert_reads_the_house(zip(unzip(&bytes)
        .into_iter()
        .map(|(name, content)| (name.replace('/', "\\"), content))));
    assert_reads_the_house(edited(&bytes, FIRST_SHEET, |xml| {
        xml.replace("</", "\0")
            .replace('<', "<x:")
            .replace('\0', "</x:")
            .replace("<x:?", "<?")
            .replace("xmlns=", "xmlns:x=")
    }));
    let strict = |xml: Vec<u8>| {
        let xml = String::from_utf8(xml).unwrap().replace(
            "schemas.openxmlformats.org/spreadsheetml/2006",
            "purl.oclc.org/ooxml/spreadsheetml",
        );
        xml.replace(
            "schemas.openxmlformats.org/officeDocument/2006",
            "purl.oclc.org/ooxml/officeDocument",
        )
    };
    assert_reads_the_house(zip(unzip(&bytes).into_iter().map(|(name, xml)| (name, strict(xml)))));
}

#[test]
fn hidden_rows_and_sheets_count_and_warn() {
    let (mut list, mut hidden) = (house(), sheet("Gebäude alt", &HOUSE.replace("\nA", "\nB")));
    list.set_row_hidden(1).unwrap();
    hidden.set_hidden(true);
    let run = read("a.xlsx", xlsx([list, hidden])).exits(0);
    assert_eq!(run.statuses(), ["ok", "ok"]);
    assert_eq!(run.finding("row_hidden")["building"], "A");
    assert_eq!(run.finding("sheet_hidden")["sheet"], "Gebäude alt");
}

#[test]
fn a_chart_tab() {
    let (mut workbook, mut chart) = (Workbook::new(), Chart::new(ChartType::Bar));
    chart.add_series().set_values("Gebäude!$D$2:$D$2");
    workbook.add_chartsheet().insert_chart(0, 0, &chart).unwrap();
    workbook.push_worksheet(house());
    assert_reads_the_house(workbook.save_to_buffer().unwrap());
}
