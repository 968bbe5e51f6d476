//! `--compare`

use serde_json::json;

use crate::support::*;

const BEFORE: &str =
    "ID;Wohnfläche;Heizung;Verbrauch [kWh]\nA;150;Gas;24000\nB;150;Gas;20000\nC;150;Gas;18000";
const COMPARE: [&str; 2] = ["--compare", "output/results.json"];

#[test]
fn buildings_are_added_gone_or_changed() {
    let folder = Folder::of(BEFORE);
    folder.compute(&[]).exits(0);
    let folder = folder.tab("Gebäude", &BEFORE.replace("20000", "30000").replace("C;", "D;"));
    let changes = &folder.compute(&COMPARE).exits(0).json["changes"];
    assert_eq!([&changes["added"], &changes["removed"]], [&json!(["D"]), &json!(["C"])]);
    let [changed] = list(&changes["changed"]) else { panic!("{changes:#}") };
    assert_eq!(changed["id"], "B");
    let before = number(&changed["before"]["heat_demand_kwh_a"]);
    assert_near(&changed["after"]["heat_demand_kwh_a"], 1.5 * before, 0.01);
    assert!(folder.sheets("output/Ergebnisse.xlsx").iter().any(|(name, _)| name == "Änderungen"));

    let again = folder.compute(&COMPARE).exits(0);
    for key in ["added", "removed", "changed", "assumptions"] {
        assert_eq!(again.json["changes"][key], json!([]));
    }
}

#[test]
fn the_results_of_the_first_release_can_be_compared() {
    let folder = Folder::of(HOUSE).with_copy("tests/releases/format-1/starter/output", "old");
    let run = folder.compute(&["--compare", "old/results.json"]).exits(0);
    assert_eq!(run.json["changes"]["removed"], json!(["B-1", "B-2", "B-3"]));
    assert_eq!(run.json["changes"]["knows_assumptions"], false);
}

#[test]
fn a_damaged_or_foreign_file_ends_the_run_before_anything_is_written() {
    let folder = Folder::of(BEFORE);
    folder.compute(&[]).exits(0);
    let output = folder.contents("output");
    let whole = &output["results.json"];
    let endless_text = format!("{{\"version\": \"{}\"}}", "x".repeat(1_000_000));
    let cases: [(&[u8], &str); 5] = [
        (&whole[..whole.len() / 2], "unvollständig"),
        (b"{\"name\": \"package\"}", "keine results.json"),
        (&output["Ergebnisse.xlsx"], "keine results.json"),
        (endless_text.as_bytes(), "keine results.json"),
        (&[b'['; 100_000], "keine results.json"),
    ];
    for (content, words) in cases {
        folder.write("alt.json", content);
        folder.compute(&["--compare", "alt.json"]).exits(2).says(words).says("alt.json");
    }
    folder.compute(&["--compare", "fehlt.json"]).exits(2).says("fehlt.json");
    assert!(folder.contents("output") == output);
}
