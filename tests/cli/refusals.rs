//! Files that cannot be read are named, and the others finish.

use std::io::{Cursor, Write};

use zip::write::SimpleFileOptions;

use crate::support::package::*;
use crate::support::*;

#[track_caller]
fn assert_refused(name: &str, bytes: Vec<u8>, code: &str) {
    let run = Folder::of(HOUSE)
        .file(&format!("input/{name}"), bytes)
        .compute(&[])
        .exits(1)
        .says("Standardwerten");
    assert_eq!(run.finding(code)["file"], name);
    assert_eq!(run.statuses(), ["ok"]);
}

/// The container of xls files and of encrypted xlsx files, with one stream.
fn compound_file(stream: &str, content: &[u8]) -> Vec<u8> {
    const FREE: u32 = u32::MAX;
    const END: u32 = FREE - 1;
    let words =
        |words: &[u32]| words.iter().flat_map(|word| word.to_le_bytes()).collect::<Vec<_>>();
    let padded = |mut bytes: Vec<u8>, length, filler| {
        bytes.resize(length, filler);
        bytes
    };
    let entry = |name: &str, kind: u8, child, start, size| {
        let utf16: Vec<u8> = name.encode_utf16().chain([0]).flat_map(u16::to_le_bytes).collect();
        let head = [
            padded(utf16.clone(), 64, 0),
            vec![utf16.len() as u8, 0, kind, 1],
            words(&[FREE, FREE, child]),
        ];
        [padded(head.concat(), 116, 0), words(&[start, size, 0])].concat()
    };
    let header = words(&[
        0xE011_CFD0,
        0xE11A_B1A1,
        0,
        0,
        0,
        0,
        0x3_003E,
        0x9_FFFE,
        6,
        0,
        0,
        1,
        1,
        0,
        4096,
        END,
        0,
        END,
        0,
        0,
    ]);
    let sectors = words(&[FREE - 2, END, 3, 4, 5, 6, 7, 8, 9, END]);
    let directory = [entry("Root Entry", 5, 1, END, 0), entry(stream, 2, FREE, 2, 4096)].concat();
    [
        padded(header, 512, 0xFF),
        padded(sectors, 512, 0xFF),
        padded(directory, 512, 0),
        padded(content.to_vec(), 4096, 0),
    ]
    .concat()
}

#[test]
fn a_damaged_file() {
    let whole = xlsx([sheet("Gebäude", HOUSE)]);
    assert_refused("a.xlsx", whole[..whole.len() / 2].to_vec(), "file_unreadable");
    assert_refused(
        "a.xlsx",
        edited(&whole, FIRST_SHEET, |xml| xml[..xml.find("<c r=\"C2").unwrap()].to_owned()),
        "file_unreadable",
    );
    assert_refused("a.xlsx", Vec::new(), "file_unreadable");
    assert_refused("a.xls", (0..=255).cycle().take(5000).collect(), "file_unreadable");
}

#[test]
fn a_file_with_a_password() {
    assert_refused("a.xlsx", compound_file("EncryptedPackage", b""), "file_protected");
    // The first record, then FILEPASS.
    let records = [&[0x09, 0x08, 16, 0, 0, 6, 5, 0][..], &[0; 12], &[0x2F, 0, 2, 0, 1, 0]].concat();
    assert_refused("a.xls", compound_file("Workbook", &records), "file_protected");
    let manifest = "<manifest:manifest><manifest:file-entry><manifest:encryption-data/></manifest:\
                    file-entry></manifest:manifest>";
    let parts = [
        ("mimetype", "application/vnd.oasis.opendocument.spreadsheet"),
        ("META-INF/manifest.xml", manifest),
        ("content.xml", "\u{1}\u{2}"),
    ];
    assert_refused("a.ods", zip(parts), "file_protected");
}

#[test]
fn a_file_that_unpacks_to_more_than_a_gibibyte() {
    let mut writer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, content) in unzip(&xlsx([sheet("Gebäude", HOUSE)])) {
        writer.start_file(&name, SimpleFileOptions::default().compression_level(Some(1))).unwrap();
        writer.write_all(&content).unwrap();
        let blanks = vec![b' '; if name == FIRST_SHEET { 1 << 20 } else { 0 }];
        for _ in 0..1025 {
            writer.write_all(&blanks).unwrap();
        }
    }
    assert_refused("a.xlsx", writer.finish().unwrap().into_inner(), "file_too_large");
}

#[test]
fn a_file_with_more_cells_than_memory_allows() {
    let row = format!("{}\n", "1;".repeat(999));
    assert_refused("a.csv", row.repeat(15_000).into(), "file_too_large");
    let repeated = r#"<office:document><table name="N"><table-row number-rows-repeated="1000000"><table-cell number-columns-repeated="50"><p>1</p></table-cell></table-row></table></office:document>"#;
    assert_refused("a.ods", repeated.into(), "file_too_large");
}

#[test]
fn markup_that_is_too_deep_too_wide_or_cut_off() {
    let deep = format!("<Workbook xmlns='urn:office:spreadsheet'>{}", "<Row>".repeat(300));
    assert_refused("a.xls", deep.into(), "file_too_large");
    let wide = format!("<table><tr>{}</table>", "<td colspan=1000>a".repeat(17));
    assert_refused("a.xls", wide.into(), "file_too_large");
    assert_refused(
        "a.xls",
        "<html><table><tr><td>ID<td>Heizung<tr><td>A<td>Ga".into(),
        "file_unreadable",
    );
    let cut_off = "<Workbook xmlns='urn:office:spreadsheet'><Worksheet Name='Gebäude'><Row></Row>";
    assert_refused("a.xls", cut_off.into(), "file_unreadable");
}

#[test]
fn more_than_200_000_buildings() {
    Folder::of(&format!("Heizung;Wärmebedarf{}", "\nGas;9000".repeat(202_000)))
        .compute(&[])
        .exits(2)
        .says("200.000");
}

#[test]
fn an_unreadable_tariff_file_never_falls_back_to_defaults() {
    for name in ["Preisblatt.xlsx", "Energiepreise.xlsx", "Annahmen.xlsx"] {
        let run =
            Folder::of(HOUSE).file(&format!("input/{name}"), b"PK\x03\x04").compute(&[]).exits(1);
        assert_eq!(run.statuses(), ["failed"], "{name}");
    }
}

#[test]
fn no_letter_is_made_beside_a_damaged_workbook_of_any_name() {
    for name in ["Tarife.xlsx", "Gebäude Ost.xlsx", "Absender.xlsx"] {
        let folder = Folder::of(HOUSE).file(&format!("input/{name}"), b"PK\x03\x04");
        let run = folder.run(&[]).exits(1).says("keine Briefe");
        assert!(folder.letters().is_empty() && run.building("A")["letter"].is_null(), "{name}");
    }
}
