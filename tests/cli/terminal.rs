//! The terminal names each cause once.

use crate::support::*;

fn awkward_list() -> Folder {
    let rows: String = (0..200)
        .map(|id| format!("\n{id};{};Wort{};{}", ["EFH", "Remise"][id % 2], id % 4, 20_000 + id))
        .collect();
    Folder::of(&format!("ID;Gebäudetyp;Heizung;Verbrauch{rows}\nletzte;EFH;Öl;20000"))
}

#[test]
fn a_frequent_cause_hides_no_rare_one_of_its_code() {
    for command in ["run", "check"] {
        let run = awkward_list().command(&[command, "--date", DATE]).exits(1);
        let lines_with =
            |words: &str| run.text.lines().filter(|line| line.contains(words)).collect::<Vec<_>>();
        for cause in [
            "nennt keine Einheit",
            "„Remise“ ist nicht bekannt",
            "Standardpreis für Heizöl",
            "Die Heizung „Wort",
        ] {
            assert_eq!(lines_with(cause).len(), 1, "{cause}:\n{}", run.text);
        }
        let frequent = lines_with("Die Heizung „Wort")[0];
        for detail in ["Fehler (200 ×)", "„Wort3“", "Zelle C2, Gebäude 0; Zelle C3; Zelle C4; …"]
        {
            assert_holds(frequent, detail);
        }
        assert!(run.text.lines().count() < 40, "{}", run.text);
    }
}

#[test]
fn check_lists_each_finding_on_request() {
    let run = awkward_list().command(&["check", "--all"]).exits(1);
    assert_eq!(run.text.matches("Die Heizung „Wort").count(), 200);
}
