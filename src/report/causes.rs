//! Findings for the terminal: each cause once, or each finding.

use std::fmt::Write;

use indexmap::{IndexMap, IndexSet};

use crate::finding::{Code, Finding, Severity};
use crate::german;
use crate::model::building::join;

/// So many places are named for one cause.
const PLACES: usize = 3;
/// So many different words of the user's are named for one cause.
const WORDS: usize = 8;

#[derive(PartialEq, Eq, Hash)]
struct Cause {
    severity: Severity,
    code: Code,
    /// The message without what differs from row to row.
    gist: String,
}

pub fn each_finding(out: &mut String, findings: &[Finding]) {
    for finding in findings {
        let place = place_of(finding);
        _ = writeln!(
            out,
            "{}{}{place}",
            finding.severity,
            if place.is_empty() { "" } else { ": " }
        );
        _ = writeln!(out, "  {}\n  → {}\n", finding.problem.message, finding.problem.hint);
    }
}

/// One line for each cause, and one for its remedy. Findings lighter than `lightest` are left out.
pub fn each_cause(out: &mut String, findings: &[Finding], lightest: Severity) {
    let mut causes: IndexMap<Cause, Vec<&Finding>> = IndexMap::new();
    for finding in findings.iter().filter(|finding| finding.severity <= lightest) {
        causes.entry(Cause::of(finding)).or_default().push(finding);
    }
    for findings in causes.values() {
        write_cause(out, findings);
    }
    if causes.values().any(|findings| findings.len() > 1) {
        _ = writeln!(out, "Jeden Befund einzeln zeigt „vollkosten check --all“.");
    }
    if !causes.is_empty() {
        out.push('\n');
    }
}

impl Cause {
    fn of(finding: &Finding) -> Self {
        let message = &finding.problem.message;
        let gist = match (&finding.building, finding.problem.code) {
            // A file that is lost, or that may hold buildings, is always named.
            (
                _,
                Code::FileUnreadable | Code::FileProtected | Code::FileTooLarge | Code::FileSkipped,
            ) if finding.severity != Severity::Note => {
                format!("{} {message}", finding.place)
            }
            // About a column or a sheet, each wording is a cause of its own.
            (None, code) if code != Code::RowSkipped => message.clone(),
            _ => gist_of(message),
        };
        Self { severity: finding.severity, code: finding.problem.code, gist }
    }
}

/// The first sentence names the cause; later ones say what it does to this building.
fn gist_of(message: &str) -> String {
    let unquoted: String = message.split(['„', '“']).step_by(2).collect();
    // The column's title comes first. It tells causes apart, and may hold a year or a full stop.
    let (title, statement) = unquoted.split_once(": ").unwrap_or(("", &unquoted));
    let first_sentence = statement.split(". ").next().unwrap_or_default();
    let words = first_sentence.replace(|c: char| c.is_ascii_digit() || c == '.' || c == ',', "");
    let is_title = !title.contains(". ") || title.len() < 30;
    if is_title { format!("{title}: {words}") } else { gist_of(title) }
}

fn write_cause(out: &mut String, findings: &[&Finding]) {
    let first = findings[0];
    let count = match findings.len() {
        1 => String::new(),
        count => format!(" ({} ×)", german::number(count as f64, 0)),
    };
    let line = join(" ", [first.problem.message.clone(), other_words(findings), places(findings)]);
    _ = writeln!(out, "{}{count}: {line}", first.severity);
    _ = writeln!(out, "  → {}", first.problem.hint);
}

/// The other words that the first sentence quotes, such as further unknown heatings.
fn other_words(findings: &[&Finding]) -> String {
    let quoted = |finding: &&Finding| {
        let (before, rest) = finding.problem.message.split_once('„')?;
        (!before.contains(". ")).then_some(format!("„{}“", rest.split_once('“')?.0))
    };
    let words: IndexSet<String> = findings.iter().filter_map(quoted).collect();
    let named: Vec<&str> = words.iter().skip(1).take(WORDS).map(String::as_str).collect();
    match words.len().saturating_sub(WORDS + 1) {
        _ if named.is_empty() => String::new(),
        0 => format!("Ebenso {}.", german::list(named, "und")),
        more => format!("Ebenso {} und {more} weitere.", named.join(", ")),
    }
}

fn places(findings: &[&Finding]) -> String {
    let first = &findings[0].place;
    let mut places = vec![place_of(findings[0])];
    for finding in findings.iter().take(PLACES).skip(1) {
        let is_on_same_sheet =
            (&finding.place.file, &finding.place.sheet) == (&first.file, &first.sheet);
        let position = if is_on_same_sheet { finding.place.position() } else { None };
        places.push(position.unwrap_or_else(|| finding.place.to_string()));
    }
    places.extend((findings.len() > PLACES).then(|| "…".to_owned()));
    let places = join("; ", places);
    if places.is_empty() { places } else { format!("[{places}]") }
}

fn place_of(finding: &Finding) -> String {
    let building =
        finding.building.as_ref().map(|id| format!("Gebäude {}", german::clipped(id, 60)));
    join(", ", [finding.place.to_string(), building.unwrap_or_default()])
}
