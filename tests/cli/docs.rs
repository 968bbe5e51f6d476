//! The reference pages name everything that users can rely on.

use calamine::Reader;
use serde_json::Value;

use crate::support::*;

fn assert_keys_are_in(page: &str, value: &Value) {
    for item in list(value) {
        assert_keys_are_in(page, item);
    }
    for (key, inner) in value.as_object().into_iter().flatten() {
        assert!(page.contains(&format!("`{key}`")), "{key}");
        if key != "extra" {
            assert_keys_are_in(page, inner);
        }
    }
}

#[test]
fn every_json_key_is_documented() {
    let run = Folder::copy_of("input").compute(&["--method", "ariadne"]).exits(0);
    assert_keys_are_in(include_str!("../../docs/output.md"), &run.json);
    let folder = Folder::copy_of("examples/cooperative");
    folder.compute(&[]).exits(0);
    let run = folder.compute(&["--compare", "output/results.json", "--set", "Zins=3%"]).exits(0);
    assert_keys_are_in(include_str!("../../docs/output.md"), &run.json);
}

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
