//! The findings, and the log of what was run on which files.

use rust_xlsxwriter::{Workbook, Worksheet, XlsxError};

use super::book::{Book, Role};
use super::excel::fitted;
use super::style;
use super::style::{Look, Styles};
use crate::finding::{Finding, Severity};
use crate::formula::NumberStyle;
use crate::german;
use crate::report::{Results, VERSION, changes};

pub const FINDINGS: &str = "Befunde";
pub const LOG: &str = "Protokoll";

const MOST_FINDINGS: usize = 1_000_000;
const COLUMNS: [(&str, u8, &str); 8] = [
    (
        "Art",
        11,
        "Fehler: nicht berechnet. Warnung: berechnet, aber bitte prüfen. Hinweis: zur Kenntnis.",
    ),
    ("Gebäude", 14, "Die ID, wenn der Befund ein Gebäude betrifft."),
    ("Datei", 24, "Im Eingabeordner."),
    ("Blatt", 18, "In dieser Datei."),
    ("Zelle", 9, "Wie Excel sie zeigt."),
    ("Ursache", 70, "Was nicht stimmt."),
    ("Abhilfe", 60, "Was zu tun ist."),
    ("Code", 22, "Bleibt in allen Versionen gleich."),
];

pub fn findings(workbook: &mut Workbook, findings: &[&Finding]) -> Result<Worksheet, XlsxError> {
    let mut sheet = workbook.new_worksheet_with_constant_memory()?;
    sheet.set_name(FINDINGS)?.set_freeze_panes(1, 0)?.set_repeat_rows(0, 0)?;
    style::set_up_printing(&mut sheet, 1);
    for (place, (title, width, note)) in (0..).zip(COLUMNS) {
        sheet.set_column_width(place, width)?.set_column_format(place, &style::paragraph())?;
        sheet.write_string_with_format(0, place, title, &style::header())?.insert_note(
            0,
            place,
            &style::note(note),
        )?;
    }
    let alarm = style::paragraph().set_bold().set_font_color(0xB00020);
    for (row, Finding { severity, problem, place, building }) in
        (1..).zip(findings.iter().copied().take(MOST_FINDINGS))
    {
        let words =
            |text: &Option<std::sync::Arc<str>>| text.as_deref().map(fitted).unwrap_or_default();
        let position =
            place.cell().or(place.row.map(|row| format!("Zeile {}", row + 1))).unwrap_or_default();
        let cells = [
            words(building),
            words(&place.file),
            words(&place.sheet),
            position,
            fitted(&problem.message),
            fitted(&problem.hint),
            problem.code.to_string(),
        ];
        sheet.write_string_with_format(
            row,
            0,
            severity.to_string(),
            &if *severity == Severity::Error { alarm.clone() } else { style::paragraph() },
        )?;
        sheet.write_row(row, 1, cells)?;
    }
    let last = findings.len().min(MOST_FINDINGS) as u32;
    if findings.len() > MOST_FINDINGS {
        sheet.write_string(last + 1, 5, "Weitere Befunde stehen in results.json.")?;
    }
    sheet.autofilter(0, 0, last, COLUMNS.len() as u16 - 1)?;
    Ok(sheet)
}

pub fn log(book: &Book, results: &Results, styles: &mut Styles) -> Result<Worksheet, XlsxError> {
    let portfolio = &results.portfolio;
    let setup = &results.portfolio.setup;
    let mut lines = vec![
        ("Programm".to_owned(), format!("vollkosten {VERSION}")),
        ("Methode".to_owned(), format!("{}: {}", setup.method, setup.catalogue.rules.title)),
        ("Datum".to_owned(), german::date(setup.date)),
        ("Rechtsstand".to_owned(), german::date(setup.catalogue.law.as_of)),
        ("Gebäudezeilen".to_owned(), german::number(portfolio.rows.len() as f64, 0)),
        ("davon berechnet".to_owned(), german::number(results.computed() as f64, 0)),
    ];
    for changed in &setup.changed {
        let phrase = changes::phrase(&setup.catalogue.assumptions[&changed.key], changed);
        lines.push(("Geänderte Annahme".to_owned(), phrase));
    }
    lines
        .extend(setup.own_figures.iter().map(|name| ("Eigene Werte für".to_owned(), fitted(name))));
    let numbers =
        |rows: &std::ops::Range<usize>| format!("Gebäude Nr. {} bis {}", rows.start + 1, rows.end);
    match &book.role {
        Role::Whole => {}
        Role::Part => lines.push(("Dieser Teil".to_owned(), numbers(&book.rows))),
        Role::Index(parts) => {
            lines.extend(parts.iter().map(|(file, rows)| (file.clone(), numbers(rows))))
        }
    }
    let mut sheet = Worksheet::new();
    sheet
        .set_name(LOG)?
        .set_column_width(0, 44)?
        .set_column_width(1, 74)?
        .set_column_format(1, styles.cell(Look::Computed, NumberStyle::Words(0)))?;
    style::set_up_printing(&mut sheet, 1);
    let files =
        portfolio.files.iter().map(|file| (fitted(&file.name), file.sha256.clone())).collect();
    let mut row = 0;
    for (header, lines) in [(["Lauf", ""], lines), (["Eingabedatei", "SHA-256"], files)] {
        sheet.write_row_with_format(row, 0, header, &style::header())?;
        for (name, value) in lines {
            row += 1;
            sheet.write_row(row, 0, [name, value])?;
        }
        row += 2;
    }
    Ok(sheet)
}
