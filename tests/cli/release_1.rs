//! What commit 508a4b4 wrote and promised. `tests/releases/README.md` describes the files.

use std::fs;
use std::num::NonZeroUsize;
use std::path::Path;

use serde_json::Value;
use vollkosten::{Error, Method, Options, Summary};

use crate::support::frozen::*;
use crate::support::programs::{has_poppler, pages};
use crate::support::*;

fn frozen(name: &str) -> String {
    format!("tests/releases/format-1/{name}")
}

fn frozen_text(name: &str) -> String {
    fs::read_to_string(repository(&frozen(name))).unwrap()
}

fn starter_project() -> Folder {
    Folder::new().with_copy(&frozen("starter"), ".")
}

#[test]
fn the_starter_workbook_is_read_whole() {
    let run = Folder::copy_of(&frozen("starter/input")).compute(&[]).exits(0);
    let then: Value = serde_json::from_str(&frozen_text("starter/output/results.json")).unwrap();
    assert_eq!(run.statuses(), ["ok"; 3]);
    for (now, then) in run.buildings().iter().zip(list(&then["buildings"])) {
        for key in ["id", "name", "address", "building_type", "dwellings", "area_m2", "extra"] {
            assert_eq!(now[key], then[key], "{key}");
        }
        assert_eq!(now["today"]["heating"], then["today"]["heating"]);
        assert_eq!(now["offer"]["network"], then["offer"]["network"]);
    }
    for code in ["column_ignored", "sheet_skipped", "name_unknown", "row_skipped"] {
        assert_eq!(run.findings(code), [] as [&Value; 0]);
    }
}

#[test]
fn every_assumption_keeps_its_name() {
    assert_knows_assumptions(&frozen_text("assumptions.txt"));
}

#[test]
fn the_output_folder_is_still_ours() {
    let folder = starter_project().file("output/Briefe/B-2.pdf", "unterschrieben");
    folder.run(&["--set", "Briefe für=B-1"]).exits(0);
    let files: Vec<String> =
        folder.contents("output").into_keys().filter(|name| !name.starts_with('.')).collect();
    let expected = [
        "Beiseitegelegt/B-2 (bearbeitet).pdf",
        "Briefe/B-1.pdf",
        "Ergebnisse.xlsx",
        "results.json",
    ];
    assert_eq!(files, expected);
}

#[test]
fn the_templates_work_as_a_set_and_each_alone() {
    if !has_poppler() {
        return;
    }
    let templates = starter_project().contents("templates");
    let alone = templates.keys().map(|name| vec![name]);
    for names in alone.chain([templates.keys().collect()]) {
        let folder =
            Folder::copy_of(&frozen("clause")).with_copy(&frozen("defaults-only"), "input/mehr");
        fs::remove_file(folder.path("input/Gebäude Sonderfälle.csv")).unwrap();
        let folder = folder.tab("Gebäude unklar", "ID;Heizung;Wärmebedarf\ngroß;Öl;900000");
        for name in &names {
            folder.write(&format!("templates/{name}"), &templates[*name]);
        }
        for kind in ["Brief=Angebot", "Brief=Eigentümer"] {
            for building in folder.run(&["--set", kind]).exits(0).buildings() {
                let letter = pages(&folder.path("output").join(text(&building["letter"])), &[]);
                let best = text(&building["options"][0]["name"]);
                assert!(letter[0].contains(best), "{names:?}, {kind}: {}", letter[0]);
            }
        }
    }
}

#[test]
fn every_template_variable_and_filter_is_there() {
    let checks = wording_that_needs(&frozen_text("template-variables.txt"));
    let filters = "{{ 1 | euro }} {{ 1 | euro(2) }} {{ 1 | number(1) }} {{ 1 | rounded_down(2) }} \
                   {{ run.date | date }} {{ ['a', 'b'] | listed('oder') }}";
    // Two quotes that a change in one energy price puts in the other order give a challenger.
    Folder::of("ID;Heizung;Wärmebedarf;Quartier;Lagerraum\nA;Gas;20000;Nord;nein")
        .tab("Preisblatt", PRICE_SHEET)
        .tab(
            "Varianten",
            "Gebäude;Option;Energieträger;Energie;Arbeitspreis\nA;a;Pellets;20000;10\nA;b;Holz;\
             20100;10",
        )
        .file("templates/angebot.txt", checks + filters)
        .run(&[])
        .exits(0);
}

#[test]
fn every_json_key_keeps_its_type() {
    let sample = Folder::copy_of(&frozen("sample"));
    let by_method = METHODS.map(|method| sample.compute(&["--method", method]).exits(0).json);
    let with_failed_row = Folder::copy_of(&frozen("clause")).run(&[]).exits(1).json;
    assert_eq!(with_failed_row["format"], 1);
    assert_keeps_keys(
        &frozen_text("json-keys.txt"),
        &[&by_method[..], &[with_failed_row]].concat(),
    );
}

#[test]
fn the_published_methods_keep_their_own_prices() {
    let folder = Folder::copy_of(&frozen("defaults-only"));
    let totals = frozen_text("published-totals.csv");
    for method in &METHODS[1..] {
        let run = folder.compute(&["--method", method]).exits(0);
        let rows: Vec<Vec<&str>> = totals.lines().map(|line| line.split(';').collect()).collect();
        for row in rows.iter().filter(|row| row[0] == *method) {
            assert_near(&run.option(row[1], row[2])["total_eur_a"], row[3].parse().unwrap(), 1e-3);
        }
    }
}

#[test]
fn every_command_takes_its_flags() {
    let folder = starter_project();
    let commands = [
        "run input -o a --no-letters --templates templates -j 1 --method kea --date 2026-12-20 \
         --set Zins=3%",
        "run input/Eingabe.xlsx --output b --jobs 2 --date 20.12.2026",
        "check input --method ier --date 2026-12-20 --set Zins=3%",
        "explain B-1 input --method bdew --date 2026-12-20 --set Zins=3%",
        "preview B-1 input -o a.pdf --templates templates --method ariadne --date 2026-12-20 \
         --set Zins=3%",
        "preview B-1 --output b.pdf",
        "init neu --sample 2",
        "completions elvish",
        "--version",
    ];
    for command in commands {
        folder.command(&command.split(' ').collect::<Vec<_>>()).exits(0);
    }
    for made in ["a/results.json", "b/Briefe/B-1.pdf", "a.pdf", "b.pdf", "neu/input/Eingabe.xlsx"] {
        assert!(folder.path(made).exists(), "{made}");
    }
    folder.command(&["preview", "--help"]).exits(0).says("--watch");
    folder.command(&[]).exits(0);
}

#[test]
fn the_library_keeps_its_functions() -> Result<(), Error> {
    let folder = Folder::new();
    let made: Summary = vollkosten::init(&folder.path(""), Some(1))?;
    assert!(made.is_complete() && made.to_string().contains("Eingabe.xlsx"));

    let methods = [Method::Vdi2067, Method::Kea, Method::Ier, Method::Ariadne, Method::Bdew];
    assert_eq!(methods.map(|method| method.to_string()), METHODS);
    let mut options = Options::default();
    options.input = folder.path("input");
    options.output = folder.path("output");
    options.method = "kea".parse::<Method>().ok();
    options.date = Some(DATE.to_owned());
    options.settings = vec![("Zins".to_owned(), "3%".to_owned())];
    options.letters = true;
    options.templates = Some(folder.path("templates"));
    options.jobs = NonZeroUsize::new(1);
    options.progress = false;

    let preview: &Path = &folder.path("Vorschau.pdf");
    assert!(vollkosten::run(&options.clone())?.is_complete());
    assert!(vollkosten::check(&options)?.is_complete());
    assert!(vollkosten::explain("B-1", &options)?.is_complete());
    assert!(vollkosten::preview("B-1", &options, preview)?.is_complete());
    let error: Box<dyn std::error::Error + Send + Sync> =
        vollkosten::explain("fehlt", &options).unwrap_err().into();
    assert!(error.to_string().contains("fehlt"));
    Ok(())
}
