//! Small workbooks, and changes to their XML that no writer would make.

use std::io::{Cursor, Read, Write};

use rust_xlsxwriter::{Workbook, Worksheet};
use zip::write::SimpleFileOptions;
use zip::{ZipArchive, ZipWriter};

pub type Parts = Vec<(String, Vec<u8>)>;

pub const FIRST_SHEET: &str = "xl/worksheets/sheet1.xml";

/// Semicolons separate the cells. Whatever Rust reads as a number becomes one.
pub fn sheet(name: &str, rows: &str) -> Worksheet {
    let mut sheet = Worksheet::new();
    sheet.set_name(name).unwrap();
    for (row, line) in (0..).zip(rows.lines()) {
        for (column, cell) in (0..).zip(line.split(';')).filter(|(_, cell)| !cell.is_empty()) {
            match cell.parse::<f64>() {
                Ok(number) => sheet.write(row, column, number).unwrap(),
                Err(_) => sheet.write(row, column, cell).unwrap(),
            };
        }
    }
    sheet
}

pub fn xlsx(sheets: impl IntoIterator<Item = Worksheet>) -> Vec<u8> {
    let mut workbook = Workbook::new();
    for sheet in sheets {
        workbook.push_worksheet(sheet);
    }
    workbook.save_to_buffer().unwrap()
}

pub fn unzip(bytes: &[u8]) -> Parts {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).unwrap();
    let part = |index| {
        let (mut file, mut content) = (archive.by_index(index).unwrap(), Vec::new());
        file.read_to_end(&mut content).unwrap();
        (file.name().unwrap().to_string(), content)
    };
    (0..ZipArchive::new(Cursor::new(bytes)).unwrap().len()).map(part).collect()
}

pub fn zip<N: ToString, C: AsRef<[u8]>>(parts: impl IntoIterator<Item = (N, C)>) -> Vec<u8> {
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in parts {
        writer.start_file(name.to_string(), SimpleFileOptions::default()).unwrap();
        writer.write_all(content.as_ref()).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

#[track_caller]
pub fn edited(bytes: &[u8], part: &str, edit: impl FnOnce(&str) -> String) -> Vec<u8> {
    let mut parts = unzip(bytes);
    let (_, content) = parts.iter_mut().find(|(name, _)| name == part).unwrap();
    let changed = edit(str::from_utf8(content).unwrap()).into_bytes();
    assert!(
        *content != changed,
        "the edit found nothing to change in {}",
        String::from_utf8_lossy(content)
    );
    *content = changed;
    zip(parts)
}

/// Puts `xml` in the place of one cell.
pub fn with_cell(bytes: &[u8], part: &str, address: &str, xml: &str) -> Vec<u8> {
    edited(bytes, part, |sheet| {
        let start = sheet.find(&format!("<c r=\"{address}\"")).unwrap();
        let end = start + sheet[start..].find("</c>").unwrap();
        format!("{}<c r=\"{address}\" {xml}{}", &sheet[..start], &sheet[end..])
    })
}
