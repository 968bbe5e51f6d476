//! The output folder: same bytes, nothing stale, nothing lost.

use std::fs::{self, File};

use crate::support::*;

const TWO: &str = "ID;Wohnfläche;Heizung;Verbrauch [kWh]\nA;150;Gas;24000\nB;150;Gas;30000";

#[test]
fn the_same_input_gives_the_same_bytes_whatever_the_jobs() {
    let outputs = ["1", "2", "7"].map(|jobs| {
        let folder = Folder::copy_of("input");
        folder.run(&["--jobs", jobs, "--set", "Druckdatei=ja"]).exits(0);
        folder.contents("output")
    });
    assert!(outputs[0].len() > 25 && outputs[0] == outputs[1] && outputs[0] == outputs[2]);
}

#[test]
fn a_rerun_renders_only_what_changed_and_equals_a_fresh_run() {
    let corrected = TWO.replace("30000", "31000");
    let (folder, fresh) = (Folder::of(TWO), Folder::of(&corrected));
    folder.run(&[]).exits(0);
    let written = |folder: &Folder| {
        fs::metadata(folder.path("output/Briefe/A.pdf")).unwrap().modified().unwrap()
    };
    let (first, folder) = (written(&folder), folder.tab("Gebäude", &corrected));
    folder.run(&[]).exits(0).says("davon 1 unverändert");
    assert_eq!(written(&folder), first);
    fresh.run(&[]).exits(0);
    assert!(folder.contents("output") == fresh.contents("output"));
}

#[test]
fn outdated_letters_go_and_other_files_stay() {
    let folder = Folder::of(&format!("{TWO}\nC;150;Öl;20000"));
    folder.run(&[]).exits(0);
    let folder = folder
        .file("output/Briefe/Notiz.pdf", "meins")
        .file("output/Liste.txt", "meins")
        .tab("Gebäude", &TWO.replace("30000", "31000"));
    folder.compute(&[]).exits(0);
    assert_eq!(folder.letters(), ["A.pdf", "Notiz.pdf"]);
    assert_eq!(folder.contents("output")["Liste.txt"], b"meins");
}

#[test]
fn an_edited_workbook_or_letter_is_kept_under_another_name() {
    let folder = Folder::of(HOUSE);
    folder.run(&[]).exits(0);
    let folder =
        folder.file("output/Ergebnisse.xlsx", "geprüft").file("output/Briefe/A.pdf", "signiert");
    folder.run(&[]).exits(0).says("Ergebnisse (bearbeitet).xlsx");
    let output = folder.contents("output");
    assert_eq!(output["Ergebnisse (bearbeitet).xlsx"], "geprüft".as_bytes());
    assert_eq!(output["Beiseitegelegt/A (bearbeitet).pdf"], b"signiert");
    assert!(output["Briefe/A.pdf"].starts_with(b"%PDF"));
}

#[test]
fn two_runs_cannot_write_one_folder() {
    let folder = Folder::of(HOUSE);
    folder.run(&[]).exits(0);
    let lock = File::open(folder.path("output/.vollkosten.lock")).unwrap();
    lock.lock().unwrap();
    folder.run(&[]).exits(2).says("anderer Lauf");
}

#[test]
fn a_kill_leaves_the_previous_output_and_the_next_run_cleans_up() {
    let folder = Folder::of(HOUSE);
    folder.run(&[]).exits(0);
    let before = folder.contents("output");
    let rows: String = (0..5000).map(|id| format!("\n{id};150;Gas;24000")).collect();
    let folder = folder.tab("Gebäude", &format!("{HOUSE}{rows}"));
    let mut child = folder.program().arg("run").spawn().unwrap();
    while !folder.path("output/.vollkosten-staging/Briefe/3.pdf").exists() {
        assert!(child.try_wait().unwrap().is_none());
        std::thread::sleep(std::time::Duration::from_millis(10));
    }
    child.kill().unwrap();
    child.wait().unwrap();
    let mut after = folder.contents("output");
    after.retain(|name, _| !name.starts_with(".vollkosten-staging"));
    assert!(after == before);

    let folder = folder.tab("Gebäude", HOUSE);
    folder.run(&[]).exits(0);
    assert!(folder.contents("output") == before);
}

#[cfg(unix)]
#[test]
fn a_full_disk_leaves_the_previous_output() {
    let folder = Folder::of(HOUSE);
    folder.run(&[]).exits(0);
    let (before, folder) = (folder.contents("output"), folder.tab("Gebäude", TWO));
    // A limit on file size makes writes fail as a full disk does. Each limit hits another step.
    for (blocks, flags) in [(1, "--no-letters"), (40, ""), (40, "--no-letters"), (200, "")] {
        let script = format!("trap '' XFSZ; ulimit -f {blocks}; exec \"$0\" run {flags}");
        let mut shell = std::process::Command::new("sh");
        shell.args(["-c", &script, env!("CARGO_BIN_EXE_vollkosten")]).env("RUST_BACKTRACE", "1");
        let output = shell.current_dir(folder.path("")).output().unwrap();
        let message = String::from_utf8(output.stderr).unwrap();
        assert_eq!(output.status.code(), Some(2));
        assert!(
            message.ends_with(": Der Platz reicht nicht.\nPlatz auf dem Laufwerk schaffen.\n")
                && message.lines().count() == 2,
            "{message}"
        );
        assert!(folder.contents("output") == before);
    }
}

#[test]
fn a_workbook_that_cannot_be_replaced_leaves_the_letters_too() {
    let folder = Folder::of(HOUSE);
    folder.run(&[]).exits(0);
    // A folder refuses to be opened for writing, as a workbook in Excel does.
    fs::remove_file(folder.path("output/Ergebnisse.xlsx")).unwrap();
    let folder = folder.file("output/Ergebnisse.xlsx/x", "").tab("Gebäude", TWO);
    let before = folder.contents("output");
    folder.run(&[]).exits(2).says("Ergebnisse.xlsx");
    assert!(folder.contents("output") == before);
}

#[test]
fn any_id_gets_its_own_letter_inside_the_folder() {
    let rows: String =
        ["../x", "A/1", "CON", "a", "A", "A"].map(|id| format!("\n{id};Gas;20000")).concat();
    let folder = Folder::of(&format!("ID;Heizung;Wärmebedarf{rows}"));
    let run = folder.run(&[]).exits(0);
    assert_eq!(folder.letters(), ["A_1.pdf", "A_2.pdf", "A_3.pdf", "_CON.pdf", "__x.pdf", "a.pdf"]);
    assert_eq!(run.building("../x")["letter"], "Briefe/__x.pdf");
}

#[test]
fn our_own_output_is_not_read_as_input() {
    let folder = Folder::of(HOUSE);
    let first = folder.run(&[]).exits(0);
    fs::copy(folder.path("output/Ergebnisse.xlsx"), folder.path("input/Kopie.xlsx")).unwrap();
    let folder = folder
        .file("input/~$Liste.xlsx", "Sperre")
        .file("input/Foto.jpg", "x")
        .file("input/Liesmich.txt", "Hallo");
    assert_eq!(folder.run(&[]).exits(0).json, first.json);
}

#[test]
fn a_workbook_that_an_upload_has_stamped_is_no_edit() {
    const WORKBOOK: &str = "output/Ergebnisse.xlsx";
    let folder = Folder::of(HOUSE);
    folder.compute(&[]).exits(0);
    let is_kept_after = |interest: &str, change: &dyn Fn(Vec<u8>) -> Vec<u8>| {
        folder.write(WORKBOOK, change(std::fs::read(folder.path(WORKBOOK)).unwrap()));
        folder.compute(&["--set", interest]).exits(0);
        folder.path("output/Ergebnisse (bearbeitet).xlsx").exists()
    };
    assert!(!is_kept_after("Zins=1%", &|bytes| [bytes, vec![0]].concat()));
    assert!(!is_kept_after("Zins=2%", &|bytes| {
        let mut parts =
            package::unzip(&package::edited(&bytes, "docProps/core.xml", |xml| format!("{xml} ")));
        parts.push(("customXml/item1.xml".to_owned(), b"<properties/>".to_vec()));
        package::zip(parts)
    }));
    assert!(is_kept_after("Zins=3%", &|bytes| {
        package::edited(&bytes, "xl/worksheets/sheet2.xml", |xml| xml.replacen("<v>", "<v>1", 1))
    }));
}

#[cfg(unix)]
#[test]
fn no_control_character_of_a_file_name_reaches_the_terminal() {
    let name = "Gebäude\u{1b}[2J\u{9b}\r\u{7}";
    let folder = Folder::new().tab(name, &format!("{HOUSE}\nB;150;K1;24000"));
    let run = folder.compute(&["-o", name]).exits(1).says("Gebäude\u{fffd}[2J");
    let others = [&["check"][..], &["explain", "B"], &["init", name], &["check", "fehlt\u{1b}"]];
    for run in others.map(|arguments| folder.command(arguments)).into_iter().chain([run]) {
        assert!(!run.text.contains(|c: char| c.is_control() && c != '\n'), "{:?}", run.text);
    }
}

/// `A` has a doubt, and so is held back.
fn with_held_letter() -> Folder {
    let folder = Folder::of("ID;Heizung;Wärmebedarf\nA;Öl;21000\nB;Gas;20000")
        .tab("Annahmen", "Zurückhalten;ja\nDruckdatei;ja");
    assert_eq!(folder.run(&[]).exits(0).building("A")["letter"], "Zu prüfen/A.pdf");
    fs::create_dir_all(folder.path("output/Briefe/Nord")).unwrap();
    folder
}

#[test]
fn a_moved_letter_stays_while_it_holds_and_is_set_aside_once_it_does_not() {
    for place in ["Briefe/A.pdf", "Briefe/A geprüft.PDF", "Briefe/Nord/A.pdf"] {
        let folder = with_held_letter();
        fs::rename(folder.path("output/Zu prüfen/A.pdf"), folder.path("output").join(place))
            .unwrap();
        let released = folder.contents("output").remove(place).unwrap();
        for _ in 0..2 {
            assert_eq!(folder.run(&[]).exits(0).says("Druck:").building("A")["letter"], place);
            assert!(!folder.path("output/Zu prüfen/A.pdf").exists());
        }

        let run = folder.run(&["--set", "Zins=1%"]).exits(0).says("gilt nicht mehr");
        assert_eq!(run.building("A")["letter"], "Zu prüfen/A.pdf");
        assert!(!folder.path("output").join(place).exists());
        assert!(folder.contents("output/Beiseitegelegt").into_values().eq([released]));
    }
}

#[test]
fn copies_of_a_letter_and_one_that_was_signed_on_the_way_do_not_outlast_their_price() {
    let folder = with_held_letter();
    for copy in ["output/Briefe/Nord/A.pdf", "output/Briefe/Kopie.pdf", "output/Archiv.pdf"] {
        fs::copy(folder.path("output/Zu prüfen/A.pdf"), folder.path(copy)).unwrap();
    }
    folder.run(&[]).exits(0);
    fs::remove_file(folder.path("output/Zu prüfen/A.pdf")).unwrap();
    folder.write("output/Briefe/A.pdf", "signiert");
    folder.write("output/Briefe/2025/A.pdf", "Vorjahr");
    folder.run(&["--set", "Zins=1%", "--set", "Briefe für=A"]).exits(0);
    assert_eq!(folder.letters(), ["2025/A.pdf"]);
    assert!(folder.path("output/Archiv.pdf").exists());
    let set_aside = folder.contents("output/Beiseitegelegt").into_keys();
    assert!(set_aside.eq(["A (bearbeitet).pdf", "A (veraltet).pdf", "Kopie (veraltet).pdf"]));
}

#[test]
fn a_letter_that_is_renamed_to_another_ones_name_does_not_stand_in_for_it() {
    let folder = Folder::of(TWO);
    folder.run(&[]).exits(0);
    let before = folder.contents("output");
    fs::rename(folder.path("output/Briefe/A.pdf"), folder.path("output/Briefe/B.pdf")).unwrap();
    let run = folder.run(&[]).exits(0);
    for id in ["A", "B"] {
        let letter = &folder.contents("output")[text(&run.building(id)["letter"])];
        assert!(*letter == before[&format!("Briefe/{id}.pdf")], "{id}");
    }
}

#[test]
fn what_is_saved_while_a_run_works_is_kept() {
    let folder = Folder::of(&format!("{TWO}\nC;150;K1;20000"));
    folder.run(&[]).exits(1);
    folder.answer(&[("K1", "Gas")]);
    fs::copy(folder.path(clerk::ANSWERED), folder.path(clerk::ASKED)).unwrap();
    let names = ["Ergebnisse.xlsx", "Rückfragen.xlsx", "Briefe/A.pdf", "Briefe/C.pdf"];
    let output = folder.path("output");
    let mut options = vollkosten::Options::default();
    (options.input, options.output) = (folder.path("input"), output.clone());
    options.settings.push(("Zins".to_owned(), "1%".to_owned()));
    options.monitor = vollkosten::Monitor::default().on_progress(move |progress| {
        if progress.stage == vollkosten::Stage::Letters && progress.done == progress.total {
            for name in names {
                fs::write(output.join(name), name).unwrap();
            }
            fs::remove_file(output.join("Briefe/B.pdf")).unwrap();
        }
    });
    let summary = vollkosten::run(&options).unwrap().to_string();
    let after = folder.contents("output");
    for name in names {
        assert_holds(&summary, &format!("{name} stammt so nicht"));
        let kept = after.iter().find(|(_, bytes)| *bytes == name.as_bytes());
        assert_holds(kept.unwrap().0, "(bearbeitet)");
    }
    assert!(folder.contents("output/Briefe").values().all(|letter| letter.starts_with(b"%PDF")));
    assert_eq!(folder.letters(), ["A.pdf", "B.pdf", "C.pdf"]);
}

#[test]
fn an_unreadable_input_keeps_the_earlier_papers_and_names_them() {
    let folder = Folder::of(TWO).tab("Annahmen", "Bericht;ja\nDruckdatei;ja");
    folder.run(&[]).exits(0);
    let before = folder.contents("output");
    folder.write("input/Tarife.xlsx", b"PK\x03\x04 kaputt");
    for _ in 0..2 {
        folder.run(&[]).exits(1).says("2 Briefe, Druckdatei.pdf und Bericht.pdf. Vor dem Versand");
        for name in ["Bericht.pdf", "Druckdatei.pdf", "Briefe/A.pdf"] {
            assert!(folder.contents("output")[name] == before[name], "{name}");
        }
    }
    fs::remove_file(folder.path("input/Tarife.xlsx")).unwrap();
    assert!(!folder.run(&[]).exits(0).text.contains("vorigen Lauf"));
    assert!(folder.contents("output") == before);
}
