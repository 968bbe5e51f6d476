//! Files as ERP systems and old versions of Excel write them.

use crate::support::package::*;
use crate::support::*;

const LIST: &str =
    "ID;Name;Wohnfläche;Heizung;Verbrauch [kWh]\nA;Müller;150;Öl;24000\nB;Weiß;120;Gas;19000";

fn table(lines: &str) -> String {
    let row = |line: &str| format!("<tr><td>{}</td></tr>\n", line.replace(';', "</td><td>"));
    format!("<table>{}</table>", lines.lines().map(row).collect::<String>())
}

#[track_caller]
fn assert_reads_the_list(name: &str, bytes: impl AsRef<[u8]>) {
    let run = Folder::new().file(&format!("input/{name}"), bytes).compute(&[]).exits(0);
    assert_eq!(run.figures(), Folder::of(LIST).compute(&[]).figures(), "{name}");
    assert_eq!([&run.building("A")["name"], &run.building("B")["name"]], ["Müller", "Weiß"]);
}

#[test]
fn html_under_any_ending_and_in_any_encoding() {
    let page =
        format!("<html><style>td {{ }}</style><script>'<td>'</script>{}</html>", table(LIST));
    for name in ["a.xls", "a.csv", "a.HTM", "a.txt", "a.export", "export"] {
        assert_reads_the_list(name, &page);
    }
    assert_reads_the_list("a.xls", encoding_rs::WINDOWS_1252.encode(&page).0);
    let utf_16: Vec<u8> =
        format!("\u{feff}{page}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    assert_reads_the_list("a.xls", utf_16);
}

#[test]
fn html_that_is_laid_out_with_tables() {
    let (header, rows) = LIST.split_once('\n').unwrap();
    assert_reads_the_list("split.xls", table(header) + &table(rows));
    assert_reads_the_list("wrapped.xls", table(&table(LIST).replace('\n', "")));
    assert_reads_the_list("inner.xls", table(LIST).replace("Müller", &table("Müller")));
    let spanned = "<table><tr><th rowspan=2>ID<th rowspan=2>Name<th rowspan=2>Wohnfläche<th \
                   rowspan=2>Heizung<th>Verbrauch<tr><th>kWh</table>";
    assert_reads_the_list("spanned.xls", spanned.to_owned() + &table(rows));
}

#[test]
fn html_with_footnotes_sort_keys_and_classes() {
    let dressed = table(LIST)
        .replace("24000", "24000<sup>2</sup>")
        .replace("Wohnfläche", "Wohnfläche m<sup>2</sup>")
        .replace("150", "<span class='key'>1</span>150")
        .replace("<tr><td>B", "<tr class='old x'><td>B");
    let page = format!(
        "<style>tr.old, p {{ text-decoration: line-through }} .key {{ display: none \
         }}</style>{dressed}"
    );
    assert_reads_the_list("a.xls", &page);
    Folder::new().file("input/a.xls", page).compute(&[]).warns("B", "durchgestrichen");
}

#[test]
fn a_mime_archive_with_a_page_for_each_sheet() {
    let part = |name: &str, page: &str| {
        let page = page.replace('=', "=3D").replace('ü', "=C3=BC").replace("24000", "24=\r\n000");
        format!(
            "--b\r\nContent-Location: file:///C:/{name}.htm\r\nContent-Transfer-Encoding: \
             quoted-printable\r\nContent-Type: text/html\r\n\r\n{page}\r\n"
        )
    };
    let names = "<!--<x:ExcelWorksheet><x:Name>Gebäude</x:Name><x:ExcelWorksheet><x:\
                 Name>Annahmen</x:Name>-->";
    let parts = [
        part("frame", names),
        part("tabstrip", &table("Gebäude")),
        part("sheet1", &table(LIST)),
        part("sheet2", &table("Zins;4 %")),
    ];
    let archive = format!(
        "MIME-Version: 1.0\r\nContent-Type: multipart/related; boundary=\"b\"\r\n\r\n{}--b--",
        parts.concat()
    );
    for name in ["EXPORT.xls", "EXPORT.MHTML"] {
        assert_reads_the_list(name, &archive);
    }
    let run = Folder::new().file("input/a.mht", archive.replace("4 %", "3 %")).compute(&[]);
    assert_eq!(run.json["assumptions_changed"][0]["name"], "Zins");
}

#[test]
fn csv_for_ms_dos_and_for_the_macintosh() {
    assert_reads_the_list("a.csv", yore::code_pages::CP850.encode(LIST).unwrap());
    assert_reads_the_list("a.csv", encoding_rs::MACINTOSH.encode(&LIST.replace('\n', "\r")).0);
}

#[test]
fn a_remark_may_have_lines_but_a_stray_quotation_mark_swallows_no_row() {
    let with_remarks = |first: &str, second: &str| {
        LIST.replace("[kWh]", "[kWh];Notiz")
            .replace("24000", &format!("24000;{first}"))
            .replace("19000", &format!("19000;{second}"))
    };
    assert_reads_the_list("a.csv", with_remarks("\"Wartung:\n2023;2024;2025\"", ""));
    for (first, second) in [("\"offen", ""), ("\"offen", "zu\""), ("\"offen", "\"neu\"")] {
        Folder::of(&with_remarks(first, second)).compute(&[]).exits(2).says("Anführungszeichen");
    }
}

#[test]
fn packages_with_flaws_that_excel_overlooks() {
    let sound = xlsx([sheet("Gebäude", LIST)]);
    assert_reads_the_list("template.xltx", &sound);

    let module = "<sheet name=\"Modul1\" sheetId=\"2\" state=\"veryHidden\" r:id=\"\"/></sheets>";
    assert_reads_the_list(
        "module.xlsx",
        edited(&sound, "xl/workbook.xml", |xml| xml.replace("</sheets>", module)),
    );

    let in_utf_16 = unzip(&sound).into_iter().map(|(name, xml)| {
        let xml = format!("\u{feff}{}", String::from_utf8(xml).unwrap().replace("UTF-8", "UTF-16"));
        (name, xml.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>())
    });
    assert_reads_the_list("utf16.xlsx", zip(in_utf_16));

    // The time in the first part's own header.
    let mut other_time = sound.clone();
    other_time[10] ^= 1;
    assert_reads_the_list("time.xlsx", other_time);
}

#[test]
fn a_sheet_that_was_never_renamed_goes_by_its_file() {
    for name in ["Tabellenblatt1", "Sheet 1 - Table 1"] {
        let run = Folder::of(HOUSE)
            .file("input/Annahmen.xlsx", xlsx([sheet(name, "Zins;3 %")]))
            .compute(&[]);
        assert_eq!(run.json["assumptions_changed"][0]["name"], "Zins", "{name}");
    }
    let run = Folder::of(HOUSE)
        .file("input/Absender.xlsx", xlsx([sheet("Neu", "Firma;Muster")]))
        .compute(&[]);
    assert_eq!(run.finding("sheet_skipped")["severity"], "warning");
}

#[test]
fn no_file_that_may_hold_buildings_is_passed_over_in_silence() {
    let word = zip([("word/document.xml", "")]);
    let files: [(&str, &[u8], &str); 7] = [
        ("Bestand.accdb", b"", "warning"),
        ("Bestand.numbers", b"", "warning"),
        ("Listen.zip", b"", "warning"),
        ("Gebäude.csv.bak", LIST.as_bytes(), "note"),
        ("Preisblatt.pdf", b"%PDF", "note"),
        ("Export.json", b"{}", "note"),
        ("Brief.docm", &word, "note"),
    ];
    for (name, bytes, severity) in files {
        let run = Folder::of(HOUSE)
            .file(&format!("input/{name}"), bytes)
            .file("input/logo.png", "")
            .compute(&[])
            .exits(0);
        let skipped = run.findings("file_skipped");
        assert_eq!((skipped.len(), run.buildings().len()), (1, 1), "{name}");
        assert_eq!([&skipped[0]["file"], &skipped[0]["severity"]], [name, severity]);
    }
}

#[test]
fn a_file_that_is_one_long_table_of_no_known_kind_is_loud() {
    let run = Folder::of(HOUSE).tab("Export", &"a;b;c;d\n".repeat(9)).compute(&[]).exits(0);
    assert_eq!(run.finding("sheet_skipped")["severity"], "warning");
}

#[test]
fn a_refusal_says_what_the_file_is() {
    let word = zip([("word/document.xml", "")]);
    let files: [(&[u8], &str); 4] = [
        (b"%PDF-1.7", "ein PDF"),
        (&word, "ein Word-Dokument"),
        (b"<html>Anmeldung</html>", "Webseite ohne Tabelle"),
        (b"<a/>", "XML"),
    ];
    for (bytes, words) in files {
        Folder::of(HOUSE).file("input/Liste.xls", bytes).compute(&[]).exits(1).says(words);
    }
}
