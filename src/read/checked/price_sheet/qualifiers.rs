//! Words in a line's name, its remark or a footnote that bear on the price, and that we do not
//! compute.

use super::line::PriceLine;
use crate::finding::{Code, Problem};
use crate::german;
use crate::model::price_sheet::ChargeKind;
use crate::read::parse::{line_name, text};

/// Each limits a price or the quantity that pays it, or shows that the line may not be due.
const IN_NAMES: [&str; 14] = [
    "mindestens",
    "mind",
    "min",
    "hoechstens",
    "gedeckelt",
    "enthaelt",
    "basis",
    "bisheriger",
    "bisherige",
    "abzueglich",
    "zuschuss",
    "kauf",
    "miete",
    "einmalzahlung",
];
const IN_REMARKS: [&str; 12] = [
    "mindestens",
    "mind",
    "hoechstens",
    "max",
    "maximal",
    "nur",
    "ab",
    "entfaellt",
    "optional",
    "wunsch",
    "frei",
    "kostenlos",
];
/// With one of these, a rebate is not for everybody.
const RESTRICTING: [&str; 6] = ["fuer", "bei", "nur", "wenn", "ab", "falls"];

/// What is not understood, as the subject of a sentence.
pub fn unread(line: &PriceLine, prices_are_gross: bool) -> Option<String> {
    let name = text::fold(&line.name);
    let says = |words: &[&str]| text::words(&name).any(|word| words.contains(&word));
    let terms = &line.terms;
    let is_settled = terms.condition.is_some() || line.is_banded() || line.is_zoned();
    let is_for_some =
        line.band.price < 0.0 && says(&RESTRICTING) && !is_settled && terms.valid_until.is_none();
    let is_for_a_while =
        !terms.kind.is_one_off() && (name.contains("ersten jahr") || name.contains("1. jahr"));
    let names_tax = says(&["mwst", "ust"]) && terms.kind != ChargeKind::Deposit;
    let has_other_tax = if prices_are_gross {
        says(&["netto"]) || names_tax && says(&["zzgl", "ohne"])
    } else {
        says(&["brutto"]) || names_tax && says(&["inkl", "einschl"])
    };
    let is_qualified = (says(&IN_NAMES) || line.parsed.has_unread_amount)
        && terms.condition.is_none()
        || is_for_some
        || is_for_a_while
        || has_other_tax;
    if is_qualified {
        return Some("Ein Teil des Namens".to_owned());
    }
    (!is_settled && bears_on_price(&line.remark))
        .then(|| format!("Die Bemerkung {}", german::quoted(&line.remark)))
}

fn bears_on_price(remark: &str) -> bool {
    let limits = |word: &str| IN_REMARKS.contains(&word) || word.starts_with("mindest");
    text::words(&text::fold(remark)).any(limits) || line_name::parse(remark).range.is_some()
}

/// For prose between or below the lines.
pub fn doubt_footnote(prose: &str) -> Option<Problem> {
    let names_amount = prose.contains(|c: char| c.is_ascii_digit());
    let is_footnote =
        prose.starts_with(['*', '¹', '²', '³']) || text::fold(prose).contains("mindest");
    (is_footnote && names_amount && bears_on_price(prose)).then(|| {
        let message = format!("Die Anmerkung {} ist nicht berechnet.", german::quoted(prose));
        let hint = "Sie als Zeile Mindestleistung oder Mindestabnahme oder in den Spalten \
                    eintragen, und hier löschen.";
        Problem::new(Code::PriceBands, message, hint)
    })
}
