//! The sample portfolio, saved again in every format, gives the same results.

use calamine::{Data, Range, Reader};

use crate::support::programs::{convert, has_libreoffice};
use crate::support::*;

const FILES: [&str; 2] = ["Gebäude.xlsx", "Tarife.xlsx"];

fn sample_sheets() -> Vec<(String, Range<Data>)> {
    let sheets =
        |name| calamine::open_workbook_auto(repository("input").join(name)).unwrap().worksheets();
    FILES.into_iter().flat_map(sheets).collect()
}

fn sample_figures() -> Vec<String> {
    Folder::copy_of("input").compute(&[]).exits(0).figures()
}

fn typed(cell: &Data, decimal_mark: &str) -> String {
    match cell {
        Data::Float(number) => number.to_string().replace('.', decimal_mark),
        Data::DateTime(_) => "01.09.2023".to_owned(),
        other => other.to_string(),
    }
}

#[test]
fn csv_in_every_encoding_and_with_every_separator() {
    let encodings: [fn(&str) -> Vec<u8>; 5] = [
        |text| text.into(),
        |text| format!("\u{feff}{text}").into(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
        |text| encoding_rs::WINDOWS_1252.encode(text).0.into(),
    ];
    let expected = sample_figures();
    for (separator, decimal_mark) in [(b';', ","), (b',', "."), (b'\t', ",")] {
        for encode in encodings {
            let folder = Folder::new();
            for (name, sheet) in sample_sheets() {
                let mut builder = csv::WriterBuilder::new();
                let mut writer = builder
                    .delimiter(separator)
                    .terminator(csv::Terminator::CRLF)
                    .quote_style(csv::QuoteStyle::Always)
                    .from_writer(Vec::new());
                for row in sheet.rows() {
                    writer.write_record(row.iter().map(|cell| typed(cell, decimal_mark))).unwrap();
                }
                folder.write(
                    &format!("input/{name}.csv"),
                    encode(&String::from_utf8(writer.into_inner().unwrap()).unwrap()),
                );
            }
            assert_eq!(folder.compute(&[]).exits(0).figures(), expected);
        }
    }
}

#[test]
fn workbooks_from_libreoffice_whatever_their_extension() {
    if !has_libreoffice() {
        return;
    }
    let expected = sample_figures();
    for (format, wrong) in [("xls", "xlsx"), ("ods", "xls"), ("xlsm", "csv")] {
        let folder = Folder::new();
        convert(&FILES.map(|name| repository("input").join(name)), format, &folder.path("input"));
        assert_eq!(folder.compute(&[]).exits(0).figures(), expected, "{format}");
        let path = |ending| folder.path(&format!("input/Tarife.{ending}"));
        std::fs::rename(path(format), path(wrong)).unwrap();
        assert_eq!(folder.compute(&[]).exits(0).figures(), expected, "{format} as {wrong}");
    }
}

/// One record of MS-XLSB: its kind and its length take seven bits a byte.
fn record(kind: usize, fields: &[&[u8]]) -> Vec<u8> {
    let (body, mut bytes) = (fields.concat(), Vec::new());
    for mut number in [kind, body.len()] {
        while number > 0x7F {
            bytes.push(number as u8 | 0x80);
            number >>= 7;
        }
        bytes.push(number as u8);
    }
    [bytes, body].concat()
}

fn wide(text: &str) -> Vec<u8> {
    let length = (text.encode_utf16().count() as u32).to_le_bytes();
    length.into_iter().chain(text.encode_utf16().flat_map(u16::to_le_bytes)).collect()
}

#[test]
fn xlsb() {
    let (mut book, mut links, mut parts) = (record(0x83, &[]), String::new(), Vec::new());
    for (id, (name, sheet)) in (1u32..).zip(sample_sheets()) {
        let mut cells = [record(0x81, &[]), record(0x94, &[&[0; 16]]), record(0x91, &[])].concat();
        for (index, row) in (0u32..).zip(sheet.rows()) {
            cells.extend(record(0, &[&index.to_le_bytes(), &[0; 13]]));
            for (column, cell) in (0u64..).zip(row) {
                cells.extend(match cell {
                    Data::Float(number) => {
                        record(5, &[&column.to_le_bytes(), &number.to_le_bytes()])
                    }
                    other => record(6, &[&column.to_le_bytes(), &wide(&typed(other, ","))]),
                });
            }
        }
        cells.extend([record(0x92, &[]), record(0x82, &[])].concat());
        parts.push((format!("xl/worksheets/sheet{id}.bin"), cells));
        book.extend(record(
            0x9C,
            &[&[0; 4], &id.to_le_bytes(), &wide(&format!("rId{id}")), &wide(&name)],
        ));
        links += &format!(
            r#"<Relationship Id="rId{id}" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet" Target="worksheets/sheet{id}.bin"/>"#
        );
    }
    book.extend([record(0x90, &[]), record(0x84, &[])].concat());
    parts.push(("xl/workbook.bin".into(), book));
    parts.push((
        "xl/_rels/workbook.bin.rels".into(),
        format!("<Relationships>{links}</Relationships>").into(),
    ));
    let run = Folder::new().file("input/alles.xlsb", package::zip(parts)).compute(&[]).exits(0);
    assert_eq!(run.figures(), sample_figures());
}

#[test]
fn xlsb_with_a_format_a_struck_cell_and_a_hidden_row_and_column() {
    let font =
        |flags: u16| record(43, &[&[220, 0], &flags.to_le_bytes(), &[0; 17], &wide("Arial")]);
    let style = |format: u16, font: u16| {
        record(47, &[&[0; 2], &format.to_le_bytes(), &font.to_le_bytes(), &[0; 10]])
    };
    let count = |count: u32| count.to_le_bytes();
    let styles = [
        record(615, &[&count(1)]),
        record(44, &[&164u16.to_le_bytes(), &wide("0 \"Liter\"")]),
        record(616, &[]),
        font(0),
        font(0x08),
        record(617, &[&count(2)]),
        style(0, 0),
        style(164, 1),
        record(618, &[]),
    ];
    let words = |column: u64, text| record(6, &[&column.to_le_bytes(), &wide(text)]);
    let cells = [
        record(0x81, &[]),
        record(0x94, &[&[0; 16]]),
        record(60, &[&count(1), &count(1), &[0; 8], &[1, 0]]),
        record(0x91, &[]),
        record(0, &[&[0; 17]]),
        [words(0, "ID"), words(1, "Heizung"), words(2, "Verbrauch")].concat(),
        record(0, &[&count(1), &[0; 7], &[0x10], &[0; 5]]),
        [words(0, "A"), words(1, "Öl")].concat(),
        record(5, &[&count(2), &count(1), &2800f64.to_le_bytes()]),
        [record(0x92, &[]), record(0x82, &[])].concat(),
    ];
    let sheet = record(0x9C, &[&[0; 4], &count(1), &wide("rId1"), &wide("Gebäude")]);
    let link = r#"<Relationships><Relationship Id="rId1" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet" Target="worksheets/sheet1.bin"/></Relationships>"#;
    let parts = [
        (
            "xl/workbook.bin",
            [record(0x83, &[]), sheet, record(0x90, &[]), record(0x84, &[])].concat(),
        ),
        ("xl/_rels/workbook.bin.rels", link.into()),
        ("xl/styles.bin", styles.concat()),
        ("xl/worksheets/sheet1.bin", cells.concat()),
    ];
    let run = Folder::new().file("input/a.xlsb", package::zip(parts)).compute(&[]).exits(0);
    assert_eq!(
        run.figures(),
        Folder::of("ID;Heizung;Verbrauch [l]\nA;Öl;2800").compute(&[]).figures()
    );
    let cells =
        ["column_hidden", "row_hidden", "text_struck"].map(|code| text(&run.finding(code)["cell"]));
    assert_eq!(cells, ["B1", "A2", "C2"]);
}
