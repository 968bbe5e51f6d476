//! What commit 12517b6 wrote and promised. `tests/releases/README.md` describes the files.

use std::fs;

use serde_json::Value;

use crate::support::frozen::*;
use crate::support::programs::{has_poppler, pages};
use crate::support::*;

fn frozen(name: &str) -> String {
    format!("tests/releases/format-2/{name}")
}

fn frozen_text(name: &str) -> String {
    fs::read_to_string(repository(&frozen(name))).unwrap()
}

fn project() -> Folder {
    Folder::new().with_copy(&frozen("project"), ".")
}

#[test]
fn the_input_and_its_answers_are_read_whole() {
    let folder = Folder::copy_of(&frozen("project/input"));
    let run = folder.compute(&[]).exits(1);
    let then: Value = serde_json::from_str(&frozen_text("project/output/results.json")).unwrap();
    assert_eq!(run.buildings().len(), list(&then["buildings"]).len());
    for (now, then) in run.buildings().iter().zip(list(&then["buildings"])) {
        for key in ["id", "status", "name", "address", "building_type", "dwellings", "area_m2"] {
            assert_eq!(now[key], then[key], "{key}");
        }
        assert_eq!(now["today"]["heating"], then["today"]["heating"]);
        assert_eq!(now["offer"]["network"], then["offer"]["network"]);
    }
    assert_eq!(run.building("U-1")["area_m2"], 150.0);
    assert_eq!(folder.asked(), ["K2"]);
}

#[test]
fn the_open_question_can_still_be_answered() {
    let folder = project();
    folder.answer(&[("K2", "Gas")]);
    assert_eq!(folder.compute(&[]).exits(0).statuses(), ["ok"; 6]);
}

#[test]
fn the_output_folder_is_still_ours() {
    let folder = project().file("output/Zu prüfen/B-3.pdf", "unterschrieben");
    folder.run(&["--set", "Briefe für=B-1"]).exits(1);
    let files: Vec<String> =
        folder.contents("output").into_keys().filter(|name| !name.starts_with('.')).collect();
    let expected = [
        "Beiseitegelegt/B-3 (bearbeitet).pdf",
        "Briefe/B-1.pdf",
        "Ergebnisse.xlsx",
        "Rückfragen.xlsx",
        "results.json",
    ];
    assert_eq!(files, expected);
}

#[test]
fn the_templates_work_as_a_set_and_each_alone() {
    if !has_poppler() {
        return;
    }
    let templates = project().contents("templates");
    let alone = templates.keys().map(|name| vec![name]);
    for names in alone.chain([templates.keys().collect()]) {
        let folder = Folder::copy_of(&frozen("project/input"));
        let twins = "ID;Name;Straße;PLZ;Ort;Heizung;Wärmebedarf\n\
                     Z-1;Muster eG;Probeweg 9;12345;Musterstadt;Gas;20000\n\
                     Z-2;Muster eG;Probeweg 9;12345;Musterstadt;Öl;30000";
        let folder = folder.tab("Gebäude Sammelbrief", twins);
        for name in &names {
            folder.write(&format!("templates/{name}"), &templates[*name]);
        }
        for kind in ["Brief=Angebot", "Brief=Eigentümer"] {
            let flags = settings(&[kind, "Bericht=ja", "Sammelbrief=ja", "Antwortblatt=ja"]);
            let run = folder.run(&flags).exits(1);
            for building in run.buildings().iter().filter(|building| building["id"] != "U-2") {
                let letter = pages(&folder.path("output").join(text(&building["letter"])), &[]);
                assert_holds(&letter.join(" "), text(&building["options"][0]["name"]));
            }
            assert_holds(&pages(&folder.path("output/Bericht.pdf"), &[]).join(" "), "Eigenmittel");
            assert!(run.findings("template_old").is_empty(), "{names:?}");
        }
    }
}

#[test]
fn every_template_variable_and_filter_is_there() {
    let checks = wording_that_needs(&frozen_text("template-variables.txt"));
    let filters =
        "{{ 1 | rough }} {{ 1 | rough(100) }} {{ 1 | amount('t') }} {{ 'a' | upper_first }}";
    Folder::of(HOUSE)
        .tab("Preisblatt", PRICE_SHEET)
        .file("templates/angebot.txt", checks + filters)
        .run(&[])
        .exits(0);
}

#[test]
fn every_assumption_keeps_its_name() {
    assert_knows_assumptions(&frozen_text("assumptions.txt"));
}

#[test]
fn every_json_key_keeps_its_type() {
    let sample = Folder::copy_of("tests/releases/format-1/sample");
    let mut results = Vec::from(METHODS.map(|method| sample.compute(&["--method", method]).json));
    results.push(Folder::copy_of("tests/releases/format-1/clause").run(&[]).json);

    let folder = Folder::copy_of(&frozen("cooperative"));
    let earlier = repository(&frozen("project/output/results.json"));
    for flags in [
        &["--compare", earlier.to_str().unwrap()][..],
        &["--compare", "output/results.json", "--set", "Zins=3%"],
    ] {
        results.push(folder.compute(&[flags, &["--set", "Bericht=nein"]].concat()).exits(0).json);
    }
    assert_keeps_keys(&frozen_text("json-keys.txt"), &results);
}

#[test]
fn the_library_keeps_its_options() {
    let folder = project();
    let mut options = vollkosten::Options::default();
    options.input = folder.path("input");
    options.output = folder.path("output");
    options.letters = false;
    options.each_finding = true;
    options.compare = Some(folder.path("output/results.json"));
    options.option = Some("heat_pump_air".to_owned());
    options.short = true;
    let run = std::panic::catch_unwind(|| vollkosten::run(&options)).unwrap();
    assert!(run.unwrap().to_string().contains("5 von 6 Gebäuden"));
    assert!(vollkosten::explain("B-1", &options).unwrap().is_complete());
    folder.command(&["check", "--all", "--templates", "templates"]).exits(1);
    folder.command(&["explain", "B-1", "--short", "--option", "heat_network"]).exits(0);
}
