//! A run's summary, and how its columns were read, as text.

use std::collections::BTreeMap;
use std::fmt::Write;

use super::{Results, changes};
use crate::finding::{Finding, Severity, column_letters};
use crate::german;

use crate::model::question::{self, Questions};
use crate::model::tab_report::TabReport;

pub fn tally(out: &mut String, results: &Results, findings: &[Finding]) {
    let setup = &results.portfolio.setup;
    let all = results.portfolio.rows.len();
    let computed = results.computed();
    let count = |number: usize| german::number(number as f64, 0);
    _ = writeln!(
        out,
        "{} von {} berechnet ({}, Stand {}).",
        count(computed),
        german::count(all, "Gebäude", "Gebäuden"),
        setup.method,
        german::date(setup.date)
    );
    let mut winners: BTreeMap<&str, usize> = BTreeMap::new();
    let outcomes =
        || results.assessments.iter().filter_map(|assessment| assessment.outcome.as_ref());
    let recommended = || outcomes().filter(|outcome| outcome.judgement.recommends());
    for outcome in recommended() {
        *winners.entry(&outcome.cheapest().name).or_default() += 1;
    }
    let mut winners: Vec<_> = winners.into_iter().collect();
    winners.sort_by_key(|(_, wins)| std::cmp::Reverse(*wins));
    for (name, wins) in winners.iter().take(8) {
        _ = writeln!(out, "  {:>7} × am günstigsten: {}", count(*wins), german::clipped(name, 60));
    }
    let remarks = [
        (
            outcomes().count() - recommended().count(),
            "ohne Empfehlung: zu groß für die bekannten Anlagenkosten",
        ),
        (
            recommended().filter(|outcome| outcome.judgement.is_close()).count(),
            "knapp: siehe Blatt Gegenproben",
        ),
        (
            outcomes().filter(|outcome| !outcome.judgement.doubts.is_empty()).count(),
            "mit Vorbehalt: vor dem Versand das Blatt Vorbehalte lesen",
        ),
    ];
    for (buildings, remark) in remarks.into_iter().filter(|(buildings, _)| *buildings > 0) {
        _ = writeln!(out, "  {:>7} × {remark}", count(buildings));
    }
    if let Some(plan) = &results.overall.plan {
        let least = plan.least_budget.map(|budget| {
            format!("; für alle reicht ein Budget von {} im Jahr", german::euro(budget, 0))
        });
        _ = writeln!(
            out,
            "Plan bis {}: {}, {} nicht eingeplant{}.",
            plan.target_year,
            german::count(plan.measures.len(), "Maßnahme", "Maßnahmen"),
            count(plan.unplanned.len()),
            least.unwrap_or_default()
        );
    }
    let changes = changes::that_move_totals(setup);
    if !changes.is_empty() {
        _ = writeln!(out, "Geändert: {}.", changes.join("; "));
    }
    if let Some(caveat) = &setup.catalogue.rules.caveat {
        _ = writeln!(out, "{caveat}");
    }
    let of = |severity| findings.iter().filter(|finding| finding.severity == severity).count();
    let counts = [
        german::count(of(Severity::Error), "Fehler", "Fehler"),
        german::count(of(Severity::Warning), "Warnung", "Warnungen"),
        german::count(of(Severity::Note), "Hinweis", "Hinweise"),
    ];
    _ = writeln!(out, "{}.", counts.join(", "));
}

/// For a command that writes no workbook of questions. Empty if there are none.
pub fn open_questions(questions: &Questions) -> String {
    match questions.open.len() {
        0 => String::new(),
        count => format!(
            "{} offen; „vollkosten run“ schreibt sie in {}.\n",
            german::count(count, "Rückfrage ist", "Rückfragen sind"),
            question::FILE
        ),
    }
}

/// Which column was read as what.
pub fn columns(out: &mut String, tabs: &[TabReport]) {
    for tab in tabs {
        _ = writeln!(out, "{}: {}", tab.place, tab.kind);
        let width = tab
            .columns
            .iter()
            .map(|column| column.title.chars().count())
            .max()
            .unwrap_or(0)
            .min(48);
        for column in &tab.columns {
            let meaning = &column.meaning;
            _ = writeln!(
                out,
                "  {:>3}  {:width$}  →  {meaning}",
                column_letters(column.index),
                german::clipped(&column.title, 47)
            );
        }
        out.push('\n');
    }
}
