//! What commit 508a4b4 wrote and promised. `tests/releases/README.md` describes the files.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::num::NonZeroUsize;
use std::path::Path;

use serde_json::Value;
use vollkosten::{Error, Method, Options, Summary};

use crate::support::programs::{has_poppler, pages};
use crate::support::*;

const METHODS: [&str; 5] = ["vdi2067", "kea", "ier", "ariadne", "bdew"];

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
    let rows: String = frozen_text("assumptions.txt").replace('\n', ";?\n");
    let run = Folder::of(HOUSE).tab("Annahmen", &format!("Annahme;Wert\n{rows}")).compute(&[]);
    // The question mark is no valid value; only findings about a name stand in column A.
    for finding in
        list(&run.json["findings"]).iter().filter(|finding| finding["sheet"] == "Annahmen")
    {
        assert!(text(&finding["cell"]).starts_with('B'), "{finding}");
    }
    assert!(!run.findings("value_invalid").is_empty());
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
    let checks: String = frozen_text("template-variables.txt")
        .lines()
        .map(|name| format!("{{% if {name} is undefined %}}{{{{ fehlt }}}}{{% endif %}}\n"))
        .collect();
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
        .file("templates/angebot.txt", format!("== betreff ==\n{checks}{filters}"))
        .run(&[])
        .exits(0);
}

/// The types that stand under each key, by its path.
fn collect_types(path: &str, value: &Value, types: &mut BTreeMap<String, BTreeSet<&'static str>>) {
    let name = match value {
        Value::Null => "null",
        Value::Bool(_) => "boolean",
        Value::Number(_) => "number",
        Value::String(_) => "string",
        Value::Array(_) => "array",
        Value::Object(_) => "object",
    };
    types.entry(path.to_owned()).or_default().insert(name);
    for item in list(value) {
        collect_types(&format!("{path}[]"), item, types);
    }
    for (key, inner) in value.as_object().into_iter().flatten() {
        collect_types(&format!("{path}.{key}"), inner, types);
    }
}

#[test]
fn every_json_key_keeps_its_type() {
    let mut types = BTreeMap::new();
    let sample = Folder::copy_of(&frozen("sample"));
    for method in METHODS {
        collect_types("", &sample.compute(&["--method", method]).exits(0).json, &mut types);
    }
    let with_failed_row = Folder::copy_of(&frozen("clause")).run(&[]).exits(1);
    assert_eq!(with_failed_row.json["format"], 1);
    collect_types("", &with_failed_row.json, &mut types);
    let promised = frozen_text("json-keys.txt");
    for line in promised.lines() {
        let (path, then) = line.split_once(' ').unwrap();
        // Any figure that does not exist is null.
        let then: BTreeSet<&str> = then.split(' ').chain(["null"]).collect();
        let now = types.get(path).unwrap_or_else(|| panic!("{path} is gone"));
        let has_value = now.iter().any(|name| *name != "null");
        assert!(now.is_subset(&then) && has_value, "{path} was {then:?} and is {now:?}");
    }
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
