//! The tabs of a run, sorted by kind, with findings about those that are lost or passed over.

use super::classify::{self, TabKind};
use super::endings::Claim;
use super::files::File;
use super::pairs;
use super::spellings::Spellings;
use super::tab::Tab;
use crate::finding::{Code, Finding, Place, Problem, Severity};
use crate::model::portfolio::Loss;

pub struct Inventory<'f> {
    pub spellings: Spellings,
    tabs: Vec<(TabKind, &'f Tab)>,
    /// Files that could not be read, with what their names say they hold.
    lost: Vec<(Option<TabKind>, &'f File)>,
}

impl<'f> Inventory<'f> {
    pub fn of(files: &'f [File], findings: &mut Vec<Finding>) -> Self {
        let all =
            || files.iter().flat_map(|file| file.tabs.iter().flatten().map(move |tab| (file, tab)));
        let mut spellings = Spellings::default();
        let is_spellings = |(file, tab): &(&File, &Tab)| {
            TabKind::of_sheet(tab, &file.stem).or_else(|| {
                pairs::has_header(tab, "Eigene Schreibweise").then_some(TabKind::Spellings)
            }) == Some(TabKind::Spellings)
        };
        all().filter(is_spellings).for_each(|(_, tab)| spellings.add(tab, findings));

        let mut inventory = Self { spellings, tabs: Vec::new(), lost: Vec::new() };
        for file in files {
            match &file.tabs {
                Ok(tabs) => inventory.add(file, tabs, findings),
                Err(finding) => inventory.lose(file, finding.clone(), findings),
            }
        }
        inventory
    }

    pub fn tabs(&self, kind: TabKind) -> impl Iterator<Item = &'f Tab> {
        self.tabs.iter().filter(move |(own, _)| *own == kind).map(|(_, tab)| *tab)
    }

    /// False for a text file that turned out to be some other document.
    pub fn counts(&self, file: &File) -> bool {
        file.claim != Claim::Text
            || self.tabs.iter().any(|(_, tab)| tab.place.file == file.place.file)
    }

    /// The lost files that may have held prices, assumptions or the sender. A workbook can hold any
    /// tab whatever it is called; a single table is what its name says.
    pub fn lost_settings(&self) -> impl Iterator<Item = &'f File> {
        let may_hold_settings = |(kind, file): &&(Option<TabKind>, &File)| {
            matches!(file.claim, Claim::Workbook | Claim::Unknown)
                || *kind != Some(TabKind::Buildings)
        };
        self.lost.iter().filter(may_hold_settings).map(|(_, file)| *file)
    }

    pub fn loss(&self) -> Loss {
        match self.lost_settings().next() {
            Some(_) => Loss::Settings,
            None if self.lost.is_empty() => Loss::Nothing,
            None => Loss::Buildings,
        }
    }

    pub fn lost_of(&self, kind: TabKind) -> impl Iterator<Item = &'f File> {
        self.lost.iter().filter(move |(own, _)| *own == Some(kind)).map(|(_, file)| *file)
    }

    fn add(&mut self, file: &'f File, tabs: &'f [Tab], findings: &mut Vec<Finding>) {
        let kinds: Vec<Option<TabKind>> = tabs.iter().map(|tab| self.kind_of(file, tab)).collect();
        let is_text = tabs.iter().all(|tab| tab.rows.iter().all(|row| row.width.is_some()))
            && tabs.len() == 1
            && tabs[0].name() == file.stem;
        if file.claim == Claim::Workbook
            && is_text
            && tabs[0].rows.iter().all(|row| row.cells.len() < 2)
        {
            let problem = Problem::new(
                Code::FileUnreadable,
                "Die Datei ist leer oder keine Arbeitsmappe.",
                "In Excel öffnen und als xlsx neu speichern.",
            );
            return self.lose(file, problem.error(file.place.clone()), findings);
        }
        for (tab, kind) in tabs.iter().zip(kinds) {
            let place = tab.place.clone();
            match kind {
                Some(TabKind::Help) => {}
                Some(kind) => {
                    self.tabs.push((kind, tab));
                    if matches!(kind, TabKind::Assumptions | TabKind::Sender | TabKind::Spellings) {
                        findings.extend(pairs::concealed(tab, pairs::of(tab)));
                    }
                    if tab.is_hidden {
                        findings.push(
                            Problem::new(
                                Code::SheetHidden,
                                "Das Blatt ist ausgeblendet und zählt trotzdem mit.",
                                "Das Blatt löschen, wenn es nicht mehr gilt.",
                            )
                            .warning(place),
                        );
                    }
                }
                None if tab.rows.is_empty() => {}
                None if file.claim == Claim::Text
                    && !classify::resembles_buildings(tab, &self.spellings) => {}
                None => findings.push(self.skipped(file, tab, place)),
            }
        }
    }

    fn kind_of(&self, file: &File, tab: &Tab) -> Option<TabKind> {
        let by_header = || TabKind::by_header(tab, &self.spellings);
        match TabKind::of_sheet(tab, &file.stem) {
            _ if file.claim == Claim::Text => by_header(),
            // `Gebäudefotos` starts like a list of buildings but need not be one.
            Some(TabKind::Buildings)
                if !super::parse::text::is_one_of(tab.name(), TabKind::Buildings.name()) =>
            {
                by_header().or_else(|| {
                    classify::resembles_buildings(tab, &self.spellings)
                        .then_some(TabKind::Buildings)
                })
            }
            named => named.or_else(by_header),
        }
    }

    fn skipped(&self, file: &File, tab: &Tab, place: Place) -> Finding {
        if classify::resembles_buildings(tab, &self.spellings) {
            let message = "Das Blatt ähnelt einer Gebäudeliste, wird aber übergangen: Eine Spalte Heizung fehlt.";
            return Problem::new(
                Code::SheetSkipped,
                message,
                "Die Spalte ergänzen, oder ihre Überschrift im Blatt Spalten zuordnen.",
            )
            .warning(place);
        }
        let hint =
            "Falls es Daten enthält: wie in der Startmappe benennen, etwa Gebäude oder Preisblatt.";
        let name = super::parse::text::key(tab.name());
        let is_all_of_a_known_file = TabKind::by_name(&file.stem).is_some()
            && file.tabs.as_ref().is_ok_and(|tabs| tabs.len() == 1);
        let sounds_needed = is_all_of_a_known_file
            || ["preis", "tarif", "annahme"].iter().any(|word| name.contains(word));
        Problem::new(
            Code::SheetSkipped,
            "Das Blatt ist keiner bekannten Art und wird übergangen.",
            hint,
        )
        .at(if sounds_needed { Severity::Warning } else { Severity::Note }, place)
    }

    fn lose(&mut self, file: &'f File, finding: Finding, findings: &mut Vec<Finding>) {
        self.lost.push((TabKind::by_name(&file.stem), file));
        findings.push(finding);
    }
}
