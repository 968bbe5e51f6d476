//! No damage to a file makes one of our own readers panic. `VOLLKOSTEN_FUZZ_ROUNDS` tries for
//! longer.

use fastrand::Rng;

use super::number_format::NumberFormat;
use crate::finding::Place;
use crate::read::parse::properties::{pick, rounds};
use crate::read::shown::tab::{Budget, Value};

const SAMPLES: [&str; 5] = [
    "sep=;\r\nID;Notiz;Menge\r\nA;\"zwei\nZeilen;1\";=\"01\"\r\n\r\nB;Köln;#NV",
    "<html><table><col span=2 hidden><tr><td rowspan=2 colspan=3 \
     x:num=0.5>50%<td><s>a</s><table><tr><td>b</table><tr hidden><th>c</table></html>",
    "MIME-Version: 1.0\nContent-Type: multipart/related; boundary=b\n\n--b\nContent-Type: \
     text/html\n\n<x:ExcelWorksheet><x:Name>N</x:Name><table><tr><td>1</table>\n--b--",
    "<Workbook xmlns='urn:office:spreadsheet'><Style ID='s'><NumberFormat \
     Format='0.0,%'/></Style><Worksheet Name='N'><Column Index='2' Span='3' Hidden='1'/><Row \
     Index='3'><Cell Index='4' MergeAcross='1' MergeDown='2' StyleID='s'><Data \
     Type='Number'>15</Data></Cell></Row></Worksheet></Workbook>",
    "<office:document><table name='N'><table-column number-columns-repeated='2' \
     visibility='collapse'/><table-row number-rows-repeated='2'><table-cell value-type='float' \
     value='0.5' number-columns-spanned='2'><p>50 \
     %</p></table-cell></table-row></table></office:document>",
];
const SPLINTERS: [&[u8]; 12] = [
    b"0",
    b"4294967295",
    b"1e308",
    b"-",
    b"<",
    b"\"",
    b"\n",
    b"\xFF",
    b"\0",
    b"<table>",
    b"</table>",
    b"<td>",
];

fn damaged(random: &mut Rng) -> Vec<u8> {
    let mut bytes = pick(random, &SAMPLES).as_bytes().to_vec();
    for _ in 0..random.usize(1..4) {
        let start = random.usize(..=bytes.len());
        let end = bytes.len().min(start + pick(random, &[0, 1, 1, 8]));
        let splinter = if random.bool() { pick(random, &SPLINTERS) } else { &[] };
        bytes.splice(start..end, splinter.iter().copied());
    }
    bytes
}

#[test]
fn a_damaged_text_file_is_read_or_refused() {
    let read =
        |bytes: &[u8]| super::read_kind(bytes, &Place::default(), "N", &mut Budget::default());
    for sample in SAMPLES {
        assert!(read(sample.as_bytes()).is_ok_and(|tabs| !tabs[0].rows.is_empty()), "{sample}");
    }
    for mut random in rounds(5) {
        let tabs = read(&damaged(&mut random)).unwrap_or_default();
        let cells = tabs.iter().flat_map(|tab| &tab.rows).flat_map(|row| &row.cells);
        assert!(cells.filter_map(|(_, value)| value.stored_number()).all(f64::is_finite));
    }
}

#[test]
fn no_number_format_changes_the_stored_number() {
    let pieces = [
        "0", "#", "?", ".", ",", "%", ";", "\"", "\\", "_", "[", "]", "[>5]", "[$€-7]", "E+",
        "General", "ä", "/", "@",
    ];
    for mut random in rounds(6) {
        let code: String = (0..random.usize(..9)).map(|_| pick(&mut random, &pieces)).collect();
        let stored = pick(&mut random, &[0.0, -0.004, 1.5, 42.0, 123_456.789, 1e300]);
        let value =
            NumberFormat::parse(&code).map_or(Value::Number(stored), |format| format.show(stored));
        assert_eq!(value.stored_number(), Some(stored), "{code}");
    }
}
