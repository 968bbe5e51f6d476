//! The library, as a program that keeps running would use it.

use std::fs;
use std::sync::{Arc, Mutex};

use vollkosten::results::{Additive, Code, Severity, Status, Value};
use vollkosten::{Calculation, Monitor, Options, Progress, Project, Sheet, Stage};

use crate::support::*;

fn in_memory(rows: &[[Value; 3]]) -> Project {
    let mut project = Project::default();
    project.date = Some(DATE.to_owned());
    let list = Sheet::new("Gebäude").header(["ID", "Heizung", "Wärmebedarf [kWh]"]);
    project.put(rows.iter().cloned().fold(list, Sheet::row));
    project
}

fn house(id: &str, heating: &str, heat: f64) -> [Value; 3] {
    [id.into(), heating.into(), heat.into()]
}

fn read(folder: &Folder) -> Project {
    let mut project = Project::read(folder.path("input")).unwrap();
    project.date = Some(DATE.to_owned());
    project
}

fn compute(project: &Project) -> Calculation {
    project.compute(&Monitor::default()).unwrap()
}

fn cancelling_at(stage: Stage, step: usize) -> Monitor {
    let monitor = Monitor::default();
    monitor.clone().on_progress(move |progress| {
        if (progress.stage, progress.done) == (stage, step) {
            monitor.cancel();
        }
    })
}

#[test]
fn a_project_in_memory_is_billed_by_its_price_sheet() {
    let mut project = in_memory(&[house("A", "Gas", 20_000.0)]);
    for cents in [10.0, 12.345] {
        project.put(
            Sheet::new("Preisblatt")
                .header(["Position", "Preis netto", "Einheit"])
                .row(["Grundpreis".into(), 500.0.into(), "€/a".into()])
                .row(["Arbeitspreis".into(), cents.into(), "ct/kWh".into()]),
        );
        let offer = compute(&project).building("A").unwrap().offer.unwrap();
        assert!((offer.annual_gross_eur.value() - (500.0 + 200.0 * cents) * 1.19).abs() < 0.005);
    }
}

#[test]
fn a_bad_cell_is_a_finding_and_the_other_rows_are_computed() {
    let rows = [house("A", "Gas", f64::NAN), house("B", "Gas", 2e4), house("C", "Gas", -1.0)];
    let calculation = compute(&in_memory(&rows));
    let statuses: Vec<Status> = calculation.buildings().map(|building| building.status).collect();
    assert_eq!(statuses, [Status::Failed, Status::Ok, Status::Failed]);
    let error = calculation.findings().next().unwrap();
    assert_eq!((error.severity, error.code), (Severity::Error, Code::FormulaError));
    assert_eq!((error.sheet.unwrap(), error.cell.unwrap()), ("Gebäude".into(), "C2".into()));
    assert_holds(&calculation.letter("C").unwrap_err().to_string(), "Zelle C4");
    assert_holds(&calculation.letter("D").unwrap_err().to_string(), "„D“ gibt es nicht");
}

#[test]
fn a_project_without_buildings_has_none() {
    let calculation = compute(&Project::default());
    assert_eq!(calculation.buildings().len(), 0);
    assert!(calculation.building("A").is_none() && calculation.overview().order.is_empty());
    assert!(calculation.workbooks(&Monitor::default()).unwrap()[0].1.starts_with(b"PK"));
}

#[test]
fn a_question_can_be_answered_and_answered_again() {
    let mut project = in_memory(&[house("A", "K1", 20_000.0)]);
    let question = compute(&project).questions().next().unwrap();
    assert_eq!([&question.topic, &question.found], ["heating", "K1"]);
    project.answer(&question, "weiß nicht");
    assert_eq!(compute(&project).questions().len(), 1);
    for (answer, carrier) in [("Öl", "Heizöl"), ("Gas", "Erdgas")] {
        project.answer(&question, answer);
        let calculation = compute(&project);
        assert_eq!(calculation.questions().len(), 0);
        assert_eq!(calculation.building("A").unwrap().today.unwrap().carrier, carrier);
    }
}

#[test]
fn it_gives_the_bytes_that_a_run_writes() {
    let folder = Folder::copy_of("examples/cooperative");
    let mut project = read(&folder);
    project.settings = vec![("Bericht".to_owned(), "nein".to_owned())];
    let calculation = compute(&project);

    folder.compute(&["--set", "Bericht=nein"]).exits(0);
    let output = folder.contents("output");
    let mut json = Vec::new();
    calculation.write_json(&mut json).unwrap();
    assert!(json == output["results.json"]);
    let [(name, workbook)] = &calculation.workbooks(&Monitor::default()).unwrap()[..] else {
        panic!("it is split");
    };
    assert!(*workbook == output[name]);

    let run = folder.run(&["--set", "Bericht=nein"]).exits(0);
    let output = folder.contents("output");
    for building in run.buildings() {
        let letter = calculation.letter(text(&building["id"])).unwrap();
        assert!(letter == output[text(&building["letter"])], "{}", building["id"]);
    }
}

#[test]
fn computing_again_reads_no_file() {
    let folder = Folder::of(HOUSE);
    let mut project = read(&folder);
    let other_rate = folder.compute(&["--set", "Zins=1%"]).total("A", "current");
    fs::remove_dir_all(folder.path("input")).unwrap();
    let total = |project: &Project| {
        compute(project).building("A").unwrap().option("current").unwrap().total_eur_a.value()
    };
    let first = total(&project);
    project.settings.push(("Zins".to_owned(), "1%".to_owned()));
    assert_eq!(total(&project), other_rate);
    project.settings.clear();
    assert!(total(&project) == first && first != other_rate);
}

#[test]
fn additive_figures_sum_to_the_portfolio_also_on_shared_plants() {
    let calculation = compute(&read(&Folder::copy_of("examples/cooperative")));
    assert!(calculation.buildings().any(|building| building.plant.is_some()));
    let sum: Additive = calculation.buildings().map(|own| own.options[0].total_eur_a).sum();
    let cases = calculation.overview().portfolio;
    let all = cases.iter().find(|case| case.id == "cheapest").unwrap().total_eur_a.unwrap();
    assert!((sum.value() - all.value()).abs() < 1e-6);
}

fn options(folder: &Folder, monitor: Monitor) -> Options {
    let mut options = Options::default();
    (options.input, options.output) = (folder.path("input"), folder.path("output"));
    options.date = Some(DATE.to_owned());
    for (name, value) in [("Druckdatei", "ja"), ("Budget", "100000")] {
        options.settings.push((name.to_owned(), value.to_owned()));
    }
    options.monitor = monitor;
    options
}

const THREE: &str = "ID;Heizung;Wärmebedarf\nA;Gas;20000\nB;Gas;25000\nC;Gas;30000";
const STAGES: [Stage; 5] =
    [Stage::Computing, Stage::Planning, Stage::Workbook, Stage::Letters, Stage::PrintFile];

#[test]
fn each_stage_reports_its_steps_in_order() {
    let heard: Arc<Mutex<Vec<Progress>>> = Arc::default();
    let log = heard.clone();
    let monitor = Monitor::default().on_progress(move |step| log.lock().unwrap().push(step));
    vollkosten::run(&options(&Folder::of(THREE), monitor)).unwrap();
    let heard = heard.lock().unwrap();
    for stage in STAGES {
        let own = heard.iter().filter(|step| step.stage == stage);
        let steps: Vec<_> = own.map(|step| (step.done, step.total)).collect();
        assert_eq!(steps, [(0, 3), (1, 3), (2, 3), (3, 3)], "{stage:?}");
    }
}

#[test]
fn a_run_that_is_cancelled_in_any_stage_changes_nothing() {
    let folder = Folder::of(HOUSE);
    folder.run(&[]).exits(0);
    let (before, folder) = (folder.contents("output"), folder.tab("Gebäude", THREE));
    for stage in STAGES {
        for step in [1, 3] {
            let error = vollkosten::run(&options(&folder, cancelling_at(stage, step))).unwrap_err();
            assert!(error.is_cancelled(), "{stage:?}: {error}");
            assert!(folder.contents("output") == before, "{stage:?}");
        }
    }
    let calculation = compute(&read(&folder));
    assert!(calculation.workbooks(&cancelling_at(Stage::Workbook, 1)).unwrap_err().is_cancelled());
    assert!(vollkosten::run(&options(&folder, Monitor::default())).unwrap().is_complete());
}

#[test]
fn threads_can_share_a_calculation() {
    let project = in_memory(&[house("A", "Gas", 2e4), house("B", "Öl", 3e4)]);
    let calculation = std::thread::scope(|scope| scope.spawn(|| compute(&project)).join().unwrap());
    let [a, b, a_again] = std::thread::scope(|scope| {
        let calculation = &calculation;
        let threads =
            ["A", "B", "A"].map(|id| scope.spawn(move || calculation.letter(id).unwrap()));
        threads.map(|thread| thread.join().unwrap())
    });
    assert!(a.starts_with(b"%PDF") && a == a_again && a != b);
}
