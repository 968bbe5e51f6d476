//! CSV in the encodings and with the separators that Excel writes.

use std::borrow::Cow;
use std::collections::BTreeMap;

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::Failure;
use crate::finding::Place;
use crate::read::tab::{Budget, Tab, Value};

/// Among equals the first wins: a decimal comma splits a semicolon file too.
const SEPARATORS: [u8; 4] = [b';', b'\t', b',', b'|'];
const SAMPLE_RECORDS: usize = 200;
const ERROR_VALUES: [&str; 14] = [
    "#DIV/0!",
    "#NV",
    "#N/A",
    "#NAME?",
    "#NULL!",
    "#ZAHL!",
    "#NUM!",
    "#BEZUG!",
    "#REF!",
    "#WERT!",
    "#VALUE!",
    "#ÜBERLAUF!",
    "#SPILL!",
    "#CALC!",
];

pub fn read(bytes: &[u8], file: &Place, stem: &str, budget: &mut Budget) -> Result<Tab, Failure> {
    let text = decode(bytes)?;
    // Excel obeys a first line `sep=;` and does not show it.
    let (separator, text) = match text.strip_prefix("sep=").and_then(|rest| rest.split_once('\n')) {
        Some((line, rest)) if !line.is_empty() && line.is_ascii() => (line.as_bytes()[0], rest),
        _ => (guess_separator(&text), &*text),
    };
    let mut tab = Tab::new(file, stem);
    let (mut records, mut record, mut row) =
        (reader(text, separator), csv::StringRecord::new(), 0u32);
    while records.read_record(&mut record).map_err(Failure::damaged)? {
        row += blank_lines(text, record.position().map_or(0, |position| position.byte() as usize));
        for (column, field) in (0..).zip(&record) {
            if swallows_rows(field, separator) {
                return Err(Failure::damaged(format!(
                    "in Zeile {} wird ein Anführungszeichen nicht geschlossen",
                    row + 1
                )));
            }
            let is_error = ERROR_VALUES.contains(&field.trim());
            // `="01234"` is how programs keep Excel from dropping a leading zero.
            let field =
                field.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"')).unwrap_or(field);
            if let Some(value) = if is_error {
                Some(Value::Error(field.trim().into()))
            } else {
                Value::from_text(field)
            } {
                tab.push(row, column, value, budget)?;
            }
        }
        if let Some(filled) = tab.rows.last_mut().filter(|filled| filled.index == row) {
            filled.width = Some(record.len() as u32);
        }
        row += 1;
    }
    Ok(tab)
}

fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, Failure> {
    let start = &bytes[..bytes.len().min(1000)];
    let is_mostly_zero = |offset: usize| {
        start.iter().skip(offset).step_by(2).filter(|byte| **byte == 0).count() > start.len() / 4
    };
    let text = match Encoding::for_bom(bytes) {
        Some((encoding, _)) => encoding.decode(bytes).0,
        None if is_mostly_zero(1) => UTF_16LE.decode(bytes).0,
        None if is_mostly_zero(0) => UTF_16BE.decode(bytes).0,
        None => str::from_utf8(bytes).map_or_else(|_| decode_legacy(bytes), Cow::Borrowed),
    };
    let sample = || text.chars().take(1000);
    let odd = sample()
        .filter(|c| c.is_control() && !c.is_whitespace() || *c == char::REPLACEMENT_CHARACTER)
        .count();
    match odd > 2 + sample().count() / 50
        || text.trim_start().starts_with('<')
        || text.starts_with("%PDF")
    {
        true => Err(Failure::damaged("weder eine Arbeitsmappe noch CSV")),
        false => Ok(text),
    }
}

/// Windows-1252, or UTF-8 with a few such bytes pasted in.
fn decode_legacy(bytes: &[u8]) -> Cow<'_, str> {
    let stray: usize = bytes.utf8_chunks().map(|chunk| chunk.invalid().len()).sum();
    let sound =
        bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars()).filter(|c| !c.is_ascii());
    if sound.count() < stray {
        return WINDOWS_1252.decode(bytes).0;
    }
    let mended = bytes.utf8_chunks().flat_map(|chunk| {
        [chunk.valid().into(), WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0]
    });
    mended.collect::<String>().into()
}

fn reader(text: &str, separator: u8) -> csv::Reader<&[u8]> {
    csv::ReaderBuilder::new()
        .delimiter(separator)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes())
}

/// The separator that cuts the most records into the same number of fields.
fn guess_separator(text: &str) -> u8 {
    let score = |separator: &u8| {
        let mut cuts_by_width = BTreeMap::new();
        for record in reader(text, *separator).into_records().take(SAMPLE_RECORDS).flatten() {
            *cuts_by_width.entry(record.len()).or_insert(0) += record.len() - 1;
        }
        cuts_by_width.into_values().max()
    };
    SEPARATORS.into_iter().rev().max_by_key(score).unwrap_or(b';')
}

/// The parser skips empty lines, but Excel counts them as rows.
fn blank_lines(text: &str, offset: usize) -> u32 {
    let (before, after) = text.as_bytes().split_at(offset.min(text.len()));
    let breaks = &after[..after.iter().take_while(|byte| matches!(byte, b'\r' | b'\n')).count()];
    let previous = before.last().into_iter().chain(breaks).copied();
    let previous = (before.is_empty()).then_some(0).into_iter().chain(previous);
    breaks
        .iter()
        .zip(previous)
        .filter(|(byte, previous)| !(**byte == b'\n' && *previous == b'\r'))
        .count() as u32
}

/// After an unclosed quotation mark, whole rows end up inside one field.
fn swallows_rows(field: &str, separator: u8) -> bool {
    let is_cut = |line: &str| {
        line.match_indices(char::from(separator))
            .filter(|(at, _)| !line[at + 1..].starts_with(' '))
            .count()
            >= 2
    };
    field.contains('\n')
        && field.lines().skip(usize::from(!field.starts_with(char::from(separator)))).any(is_cut)
}
