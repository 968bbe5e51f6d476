//! The first sheet: the answer in a few lines, then the way to everything else.

use rust_xlsxwriter::{Color, Url, Worksheet, XlsxError, utility};

use super::book::{Book, MAIN_FILE, Role};
use super::excel::Layout;
use super::sheet::Sheets;
use super::style::{ACCENT, Look, MUTED, SECOND_ACCENT, Styles};
use super::{detail, excel, log, style};
use crate::cost::tables::portfolio::total;
use crate::cost::tables::{building, portfolio, shared};
use crate::finding::{Finding, Severity};
use crate::formula::{Address, Node, NumberStyle, Record, Table};
use crate::german;
use crate::report::{Results, changes};

/// In characters, across the three columns.
const PARAGRAPH_WIDTH: usize = 150;

#[derive(Clone, Copy)]
pub struct Group {
    title: &'static str,
    pub color: Color,
}

/// Every possible sheet after this one, with its group and its purpose. What this run's user needs comes first.
pub fn entries(results: &Results) -> impl Iterator<Item = (Group, &'static str, &'static str)> {
    let of = |table: &'static Table| (table.sheet, table.purpose);
    let mut groups = [
        (
            "Die Antwort",
            ACCENT,
            vec![
                of(&portfolio::winner::TABLE),
                of(&building::verdict::TABLE),
                of(&portfolio::group::TABLE),
                of(&portfolio::change::TABLE),
                of(&building::doubt::TABLE),
                (
                    detail::SHEET,
                    "Die ganze Rechnung für ein Gebäude, das Sie in einer Liste wählen.",
                ),
                (
                    log::FINDINGS,
                    "Fehler, Warnungen und Hinweise zur Eingabe, mit Zelle und Abhilfe.",
                ),
            ],
        ),
        (
            "Für den Vertrieb",
            SECOND_ACCENT,
            [
                &portfolio::network::TABLE,
                &portfolio::standard_case::TABLE,
                &portfolio::prospect::TABLE,
                &portfolio::demand_curve::TABLE,
                &building::offer::TABLE,
            ]
            .map(of)
            .into(),
        ),
        (
            "Für Eigentümer",
            Color::RGB(0x4C9A5F),
            [
                &portfolio::measure::TABLE,
                &portfolio::plan_year::TABLE,
                &portfolio::waiting::TABLE,
                &portfolio::total::TABLE,
                &portfolio::order::TABLE,
                &building::letting::TABLE,
                &building::rent::TABLE,
            ]
            .map(of)
            .into(),
        ),
        (
            "Die Rechnung",
            Color::RGB(0x7F9CBD),
            [
                &building::site::TABLE,
                &building::served::TABLE,
                &building::option::TABLE,
                &building::omitted::TABLE,
                &building::part::TABLE,
                &building::energy::TABLE,
                &building::course::TABLE,
                &building::rerun::TABLE,
                &building::class::TABLE,
                &portfolio::member::TABLE,
            ]
            .map(of)
            .into(),
        ),
        (
            "Die Grundlagen",
            MUTED,
            shared::ALL
                .into_iter()
                .map(of)
                .chain([(
                    log::LOG,
                    "Version, Methode, Datum und die Eingabedateien mit Prüfsumme.",
                )])
                .collect(),
        ),
    ];
    if results.portfolio.setup.wants_plan() {
        // From answer, sales, owners, calculation to owners, answer, calculation, sales.
        groups[..3].rotate_right(1);
        groups.swap(2, 3);
    }
    groups.into_iter().flat_map(|(title, color, sheets): (_, _, Vec<_>)| {
        sheets.into_iter().map(move |(name, purpose)| (Group { title, color }, name, purpose))
    })
}

/// Title, row and column in the portfolio's totals.
const HEADLINES: [(&str, u32, u16); 6] = [
    ("Energiekosten heute [€/a]", 0, total::BILL.index),
    ("Treibhausgas ohne Tausch, Mittel aller Jahre [t/a]", 0, total::GHG.index),
    ("Mit der jeweils günstigsten Option: Investition [€]", 2, total::INVESTMENT.index),
    ("… davon Förderung [€]", 2, total::SUBSIDY.index),
    ("… Vollkosten [€/a]", 2, total::TOTAL.index),
    ("… Treibhausgas, Mittel aller Jahre [t/a]", 2, total::GHG.index),
];

const LEGEND: [(Look, &str, &str); 4] = [
    (
        Look::Given,
        "Eingabe",
        "Aus Ihren Tabellen. Ändern Sie die Zelle, und alle Ergebnisse folgen.",
    ),
    (Look::Assumed, "Annahme", "Ein Standardwert oder eine Schätzung mit Quelle; ebenso änderbar."),
    (Look::Computed, "Formel", "Führt auf Eingaben und Annahmen zurück."),
    (
        Look::Fixed,
        "Fest",
        "Eine Wahl oder ein Ergebnis des Laufs, das Excel nicht nachrechnen kann.",
    ),
];

pub fn sheet(
    results: &Results,
    introduction: &[String],
    sheets: &Sheets,
    layout: &Layout,
    summary: &Record,
    styles: &mut Styles,
) -> Result<Worksheet, XlsxError> {
    let mut page = Page { sheet: Worksheet::new(), row: 0 };
    page.sheet
        .set_name("Inhalt")?
        .set_screen_gridlines(false)
        .set_column_width(0, 48)?
        .set_column_width(1, 16)?
        .set_column_width(2, 84)?;
    style::set_up_printing(&mut page.sheet, 1);
    page.sheet.set_portrait().write_string_with_format(
        0,
        0,
        "Vollkostenvergleich Heizung",
        &style::title(),
    )?;
    for text in introduction {
        page.paragraph(text)?;
    }

    page.row += 1;
    for (title, row, column) in HEADLINES {
        let address = Address { table: &total::TABLE, row, column };
        let Some(entry) = summary.entry(address) else { continue };
        let formula =
            excel::formula(&layout.formula_text(&Node::Cell(address), None), &entry.content);
        let row = page.next_row();
        page.sheet.write_string(row, 0, title)?;
        page.sheet.write_formula_with_format(
            row,
            1,
            formula,
            &styles.cell(Look::Computed, NumberStyle::Decimals(0)).clone().set_bold(),
        )?;
    }

    let mut last_group = "";
    for (group, name, purpose) in entries(results).filter(|(_, name, _)| sheets.contains_key(name))
    {
        if std::mem::replace(&mut last_group, group.title) != group.title {
            page.subtitle(group.title)?;
        }
        let (row, link) = (
            page.next_row(),
            Url::new(format!("internal:{}!A1", utility::quote_sheet_name(name))).set_text(name),
        );
        page.sheet
            .write_url_with_format(row, 0, link, &style::link())?
            .write_string(row, 1, purpose)?;
    }

    page.subtitle("So sehen die Zellen aus")?;
    for (look, name, meaning) in LEGEND {
        let row = page.next_row();
        page.sheet
            .write_string_with_format(row, 0, name, styles.cell(look, NumberStyle::Words(0)))?
            .write_string(row, 1, meaning)?;
    }
    page.row += 1;
    page.paragraph("Filtern Sie nach Belieben, aber sortieren Sie nicht: Die Formeln verweisen auf feste Zeilen. Briefe entstehen nur aus einem neuen Lauf.")?;
    let law = german::date(results.portfolio.setup.catalogue.law.as_of);
    page.paragraph(&format!("Rechtsstand {law}. Keine Rechts- oder Energieberatung. Landesrecht wie das EWärmeG Baden-Württemberg ist nicht geprüft."))?;
    Ok(page.sheet)
}

pub fn introduction(
    book: &Book,
    results: &Results,
    findings: &[&Finding],
    lacking_formulas: &[&str],
) -> Vec<String> {
    let (setup, assessments) = (&results.portfolio.setup, &results.assessments[book.rows.clone()]);
    let (rules, computed) = (&setup.catalogue.rules, results.computed_among(book.rows.clone()));
    let count = |severity| findings.iter().filter(|finding| finding.severity == severity).count();
    let mut lines = vec![
        format!(
            "{} über {} Jahre, Stand {}. {} Alle Beträge brutto, wo nichts anderes steht.",
            rules.title,
            setup.years(),
            german::date(setup.date),
            rules.description
        ),
        format!(
            "{} von {} berechnet; {}, {}.",
            german::number(computed as f64, 0),
            german::count(assessments.len(), "Gebäude", "Gebäuden"),
            german::count(count(Severity::Error), "Fehler", "Fehler"),
            german::count(count(Severity::Warning), "Warnung", "Warnungen"),
        ),
    ];
    let in_doubt = assessments
        .iter()
        .flat_map(|assessment| &assessment.outcome)
        .filter(|outcome| !outcome.judgement.doubts.is_empty());
    if let buildings @ 1.. = in_doubt.count() {
        lines.push(format!(
            "Zu {} nennt das Blatt Vorbehalte, was vor dem Versand zu prüfen ist.",
            german::count(buildings, "Gebäude", "Gebäuden")
        ));
    }
    let changes = changes::that_move_totals(setup);
    if !changes.is_empty() {
        lines.push(excel::fitted(&format!(
            "Gegenüber dem Standard geändert: {}.",
            changes.join("; ")
        )));
    }
    if !lacking_formulas.is_empty() {
        lines.push(format!(
            "In {} wären einzelne Formeln zu groß für Excel. Diese Zellen sind grau und halten nur das Ergebnis; nach einer Änderung gilt deshalb nur ein neuer Lauf.",
            german::list(lacking_formulas.iter().map(|name| german::quoted(name)), "und")
        ));
    }
    lines.extend(rules.caveat.clone());
    if results.portfolio.price_sheets.is_empty() {
        lines.push("Es gibt kein Preisblatt: Die Kosten des Wärmenetzes sind eine Schätzung mit typischen Preisen, kein Angebot.".to_owned());
    }
    lines.extend(match &book.role {
        Role::Whole => None,
        Role::Part => Some(format!("Dies ist ein Teil des Laufs. Summen und Ränge gelten nur für seine Gebäude; die für alle stehen in {}.", MAIN_FILE)),
        Role::Index(parts) => Some(format!(
            "Diese Mappe enthält gespeicherte Werte für alle Gebäude. Die Formeln stehen in {} Teilen; das Protokoll nennt, welches Gebäude in welchem.",
            parts.len()
        )),
    });
    lines
}

struct Page {
    sheet: Worksheet,
    row: u32,
}

impl Page {
    fn next_row(&mut self) -> u32 {
        self.row += 1;
        self.row
    }

    fn subtitle(&mut self, title: &str) -> Result<(), XlsxError> {
        self.row += 2;
        self.sheet.write_string_with_format(self.row, 0, title, &style::subtitle()).map(drop)
    }

    /// Merged cells do not grow by themselves.
    fn paragraph(&mut self, text: &str) -> Result<(), XlsxError> {
        let row = self.next_row();
        self.sheet
            .merge_range(row, 0, row, 2, text, &style::paragraph())?
            .set_row_height(row, style::height_of(text, PARAGRAPH_WIDTH))
            .map(drop)
    }
}
