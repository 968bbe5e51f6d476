//! Whole runs on drives with the habits of Windows, of the cloud and of network shares.

use std::collections::BTreeMap;
use std::fs;
use std::io::ErrorKind;
use std::path::{MAIN_SEPARATOR, PathBuf};

use tempfile::TempDir;

use super::options::Options;
use super::preview::preview;
use super::run::run;
use super::summary::Summary;
use crate::disk::faults::{Fault, clear, inject};
use crate::error::Error;
use crate::publish::Folder;

const HELD: Fault = Fault::Fails(ErrorKind::ResourceBusy, usize::MAX);
/// As a file that is only in the cloud fails without a connection.
const OFFLINE: Fault = Fault::Fails(ErrorKind::TimedOut, usize::MAX);

struct Project(TempDir);

impl Project {
    /// After a first run with building H1.
    fn with_letter() -> Self {
        let project = Self(TempDir::new().unwrap());
        project.write("input/Tarife.csv", "Energieträger;Arbeitspreis;Einheit\nErdgas;15;ct/kWh");
        project.set_building("H1", 20_000);
        assert!(project.run().unwrap().is_complete());
        project
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().canonicalize().unwrap().join(name)
    }

    fn write(&self, name: &str, content: &str) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    fn set_building(&self, id: &str, heat: u32) {
        self.write("input/Gebäude.csv", &format!("ID;Heizung;Wärmebedarf\n{id};Gas;{heat}"));
    }

    fn options(&self) -> Options {
        let date = Some("2026-12-20".to_owned());
        Options {
            input: self.path("input"),
            output: self.path("output"),
            date,
            ..Options::default()
        }
    }

    fn run(&self) -> Result<Summary, Error> {
        run(&self.options())
    }

    fn letters(&self) -> BTreeMap<String, Vec<u8>> {
        let files = fs::read_dir(self.path("output/Briefe")).unwrap().map(Result::unwrap);
        files
            .map(|file| (file.file_name().into_string().unwrap(), fs::read(file.path()).unwrap()))
            .collect()
    }

    fn letter_names(&self) -> Vec<String> {
        self.letters().into_keys().collect()
    }
}

#[test]
fn a_file_of_the_last_run_that_cannot_be_read_is_not_taken_for_gone() {
    for name in ["output/Briefe/H1.pdf", "output/Briefe", "output/.vollkosten.json"] {
        let project = Project::with_letter();
        let before = project.letters();
        project.set_building("H1", 30_000);
        inject(&project.path(name), OFFLINE);
        let message = project.run().unwrap_err().to_string().replace(MAIN_SEPARATOR, "/");
        assert!(message.contains(name), "{message}");
        assert!(project.letters() == before);

        clear(&project.path(name));
        project.run().unwrap();
        assert_eq!(project.letter_names(), ["H1.pdf"]);
        assert!(project.letters() != before);
    }
}

#[test]
fn a_locked_input_file_is_named_and_no_letter_is_made_on_defaults() {
    let project = Project::with_letter();
    let before = project.letters();
    inject(&project.path("input/Tarife.csv"), HELD);
    let summary = project.run().unwrap();
    let text = summary.to_string();
    assert!(!summary.is_complete() && text.contains("gesperrt") && !text.contains("beschädigt"));
    assert!(project.letters() == before);

    let file = project.path("Vorschau.pdf");
    assert!(!preview("H1", &project.options(), &file).unwrap().is_complete() && !file.exists());

    clear(&project.path("input/Tarife.csv"));
    assert!(project.run().unwrap().to_string().contains("davon 1 unverändert"));
}

#[test]
fn an_unreadable_list_keeps_its_letters_and_the_other_lists_get_theirs() {
    let project = Project::with_letter();
    project.write("input/Gebäude Ost.csv", "ID;Heizung;Wärmebedarf\nO1;Gas;20000");
    inject(&project.path("input/Gebäude.csv"), OFFLINE);
    assert!(!project.run().unwrap().is_complete());
    assert_eq!(project.letter_names(), ["H1.pdf", "O1.pdf"]);
}

#[test]
fn unreadable_templates_are_not_replaced_by_the_built_in_ones() {
    let project = Project::with_letter();
    project.write("templates/sicherheit.txt", "Eigener Text.");
    inject(&project.path("templates"), OFFLINE);
    assert!(project.run().unwrap_err().to_string().contains("templates"));
}

#[test]
fn an_id_may_change_its_case_where_names_ignore_case() {
    let project = Project::with_letter();
    // Beside a foreign file, the letters are moved one by one.
    project.write("output/Briefe/Notiz.txt", "meins");
    inject(&project.path("output/Briefe"), Fault::IgnoresCase);
    project.set_building("h1", 20_000);
    project.run().unwrap();
    assert_eq!(project.letter_names(), ["Notiz.txt", "h1.pdf"]);

    fs::rename(project.path("output/Briefe/h1.pdf"), project.path("output/Briefe/H1.PDF")).unwrap();
    project.run().unwrap();
    assert_eq!(project.letter_names(), ["Notiz.txt", "h1.pdf"]);
}

#[test]
fn a_held_back_letter_may_change_its_case_too() {
    let project = Project::with_letter();
    // The row says so little that its result has a doubt.
    let set_building = |id: &str| {
        project.write("input/Gebäude.csv", &format!("ID;Heizung;Wärmebedarf\n{id};Öl;21000"));
    };
    project.write("input/Annahmen.csv", "Zurückhalten;ja");
    set_building("H1");
    project.run().unwrap();
    let held_back = project.path("output/Zu prüfen");
    inject(&held_back, Fault::IgnoresCase);
    set_building("h1");
    project.run().unwrap();
    assert_eq!(crate::disk::names_in(&held_back).unwrap(), ["h1.pdf"]);
}

#[test]
fn subfolders_are_read_where_paths_cannot_be_resolved() {
    let project = Project::with_letter();
    project.write("input/Ost/Gebäude.csv", "ID;Heizung;Wärmebedarf\nO1;Gas;20000");
    for name in ["input/Ost", "output"] {
        inject(&project.path(name), Fault::Fails(ErrorKind::Unsupported, 1));
    }
    project.run().unwrap();
    assert_eq!(project.letter_names(), ["H1.pdf", "O1.pdf"]);
}

#[test]
fn a_file_that_is_held_for_a_moment_is_waited_for() {
    let project = Project::with_letter();
    project.set_building("H2", 20_000);
    let held = [
        "input/Gebäude.csv",
        "output/Briefe/H1.pdf",
        "output/Ergebnisse.xlsx",
        "output/.vollkosten-staging/Briefe",
        "output/.vollkosten-staging/Ergebnisse.xlsx",
    ];
    for name in held {
        inject(&project.path(name), Fault::Fails(ErrorKind::PermissionDenied, 2));
    }
    assert!(project.run().unwrap().is_complete());
    assert_eq!(project.letter_names(), ["H2.pdf"]);
}

#[test]
fn a_file_that_cannot_be_flushed_replaces_nothing() {
    let project = Project::with_letter();
    let before = project.letters();
    project.set_building("H1", 30_000);
    inject(&project.path("output/.vollkosten-staging/Briefe/H1.pdf"), OFFLINE);
    assert!(project.run().is_err());
    assert!(project.letters() == before);
}

#[test]
fn a_share_that_can_neither_flush_nor_lock_takes_a_run() {
    let not_supported = if cfg!(windows) { 50 } else { 45 };
    let project = Project::with_letter();
    inject(&project.path("output"), Fault::Refuses(not_supported));
    for id in ["H2", "H3"] {
        project.set_building(id, 20_000);
        assert!(project.run().unwrap().is_complete());
        assert_eq!(project.letter_names(), [format!("{id}.pdf")]);
    }
}

#[test]
fn a_flush_that_reports_lost_data_replaces_nothing() {
    const INPUT_OUTPUT_ERROR: i32 = if cfg!(windows) { 1117 } else { 5 };
    let project = Project::with_letter();
    project.set_building("H2", 20_000);
    inject(&project.path("output/.vollkosten-staging"), Fault::Refuses(INPUT_OUTPUT_ERROR));
    assert!(project.run().is_err());
    assert_eq!(project.letter_names(), ["H1.pdf"]);
}

#[test]
fn without_locks_a_second_run_is_still_refused() {
    const NO_LOCKS_AVAILABLE: i32 = 37;
    let project = Project::with_letter();
    inject(&project.path("output/.vollkosten.lock"), Fault::Refuses(NO_LOCKS_AVAILABLE));
    let first = Folder::open(&project.path("output")).unwrap();
    let message = project.run().unwrap_err().to_string();
    assert!(message.contains("anderer Lauf") && message.contains("Lauf in Arbeit löschen"));
    drop(first);
    assert!(
        project.run().unwrap().is_complete() && !project.path("output/Lauf in Arbeit").exists()
    );
}
