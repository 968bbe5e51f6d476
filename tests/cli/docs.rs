//! The manual names every column of the starter workbook.

use calamine::Reader;

use crate::support::*;

#[test]
fn every_column_of_the_starter_workbook_is_documented() {
    let folder = Folder::new();
    folder.command(&["init"]).exits(0);
    let mut starter = calamine::open_workbook_auto(folder.path("input/Eingabe.xlsx")).unwrap();
    let pages = [
        include_str!("../../docs/anleitung/gebaeude.md"),
        include_str!("../../docs/anleitung/eigene-werte.md"),
        include_str!("../../docs/anleitung/preisblatt.md"),
    ];
    for tab in ["Gebäude", "Varianten", "Komponenten", "Preisgleitung"] {
        for header in starter.worksheet_range(tab).unwrap().headers().unwrap() {
            let title = header.split(" [").next().unwrap();
            assert!(pages.concat().contains(&format!("`{title}")), "{tab}: {title}");
        }
    }
}
