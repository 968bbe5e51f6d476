//! Lines that may not all be due: those that look like alternatives, and those that sound optional.

use std::collections::BTreeMap;

use super::draft::Draft;
use super::line::PriceLine;
use super::qualifiers;
use crate::finding::Severity;
use crate::german;
use crate::model::condition::Measure;
use crate::model::price_sheet::ChargeKind;
use crate::model::question::Topic;
use crate::read::checked::measures;
use crate::read::meaning::dialogue;
use crate::read::parse::text;

/// In ct/kWh. No levy or surcharge is this high, so two such prices are two Arbeitspreise.
const LEAST_WORKING_PRICE: f64 = 4.0;
/// With one of these, or a number, names that start alike name variants of one thing.
const VARIANTS: &str = "typ|variante|tarif|stufe|groesse|modell|paket|klein|mittel|gross|s|m|l|xl|a|b|c|i|ii|iii|dn|qn|qp|neubau|bestand|altbau|efh|mfh|\
    einfamilienhaus|mehrfamilienhaus|gewerbe|privat|sommer|winter|basis|standard|komfort|premium|befestigt|unbefestigt|asphalt|pflaster|mit|ohne|netto|brutto|alt|neu";
const OPTIONAL: [&str; 14] = [
    "sperrung",
    "wiederinbetrieb",
    "zwischenabrechnung",
    "inkasso",
    "mindestgrundpreis",
    "mindestpreis",
    "sonderausf",
    "optional",
    "beibedarf",
    "aufwunsch",
    "wahlweise",
    "alternativ",
    "fallserforderlich",
    "mahn",
];
/// A line that starts like this only explains the others.
const EXPLAINING: [&str; 3] = ["davon", "eigenanteil", "nachrichtlich"];
const ALWAYS: &str = "gilt immer";
const NEVER: &str = "weglassen";
const INDOORS: &str = "gilt je m Innenleitung";
const ANSWER_HINT: &str =
    "Die Rückfrage beantworten, oder in der Spalte Wenn sagen, wann die Zeile gilt.";

#[derive(Clone, Copy, PartialEq)]
enum Verdict {
    Due,
    LeftOut,
}

pub fn resolve(draft: &mut Draft) {
    let mut verdicts = BTreeMap::new();
    for at in 0..draft.lines.len() {
        verdicts.extend(resolve_optional(draft, at).map(|verdict| (at, verdict)));
    }
    // One answer may settle its rival too, so all are taken in before anything is asked.
    for (at, _) in rivals(draft, &verdicts) {
        verdicts.extend(by_answer(draft, at).map(|verdict| (at, verdict)));
    }
    for (at, (rival, severity)) in
        rivals(draft, &verdicts).into_iter().filter(|(at, _)| !verdicts.contains_key(at))
    {
        let rival = german::quoted(&draft.lines[rival].name);
        ask(draft, at, &format!("Fällt das zusätzlich zu {rival} an?"), severity);
        let consequence = if severity == Severity::Error {
            "Nichts sagt, welche von beiden gilt."
        } else {
            "Beide sind berechnet."
        };
        let message = format!("Die Zeile sieht aus wie eine Alternative zu {rival}. {consequence}");
        draft.report(at, severity, &message, ANSWER_HINT);
    }
    for at in 0..draft.lines.len() {
        if !verdicts.contains_key(&at) {
            verdicts.extend(resolve_qualified(draft, at).map(|verdict| (at, verdict)));
        }
    }
    let mut positions = 0..;
    draft
        .lines
        .retain(|_| positions.next().and_then(|at| verdicts.get(&at)) != Some(&Verdict::LeftOut));
}

/// A line that sounds optional stays out of the offer unless the user says otherwise. If its price
/// is on request, the letter names it among the notes.
fn resolve_optional(draft: &mut Draft, at: usize) -> Option<Verdict> {
    let line = &draft.lines[at];
    let name = text::key(&line.name);
    let is_in_doubt = OPTIONAL.iter().any(|word| name.contains(word))
        || EXPLAINING.iter().any(|word| name.starts_with(word));
    if line.terms.condition.is_some() || !is_in_doubt {
        return None;
    }
    if line.terms.on_request {
        draft.sheet.notes.push(format!("{}: auf Anfrage.", line.name));
        let message = "Die Zeile gilt als Hinweis und nicht als Teil des Angebots.";
        let hint = "Falls sie immer anfällt: anders benennen.";
        draft.report(at, Severity::Note, message, hint);
        return Some(Verdict::LeftOut);
    }
    by_answer(draft, at).or_else(|| {
        let question = "Das klingt, als fiele es nicht immer an. Gehört es ins Angebot?";
        ask(draft, at, question, Severity::Warning);
        let message = "Die Zeile klingt, als fiele sie nicht immer oder nicht zusätzlich an, und \
                       ist nicht berechnet.";
        draft.report(at, Severity::Warning, message, ANSWER_HINT);
        Some(Verdict::LeftOut)
    })
}

/// A line whose name or remark may limit its price counts as its columns have it, until the user
/// says otherwise.
fn resolve_qualified(draft: &mut Draft, at: usize) -> Option<Verdict> {
    let unread = qualifiers::unread(&draft.lines[at], draft.sheet.prices_are_gross)?;
    by_answer(draft, at).or_else(|| {
        let doubt = format!("{unread} schränkt den Preis vielleicht ein und ist nicht berechnet.");
        ask(
            draft,
            at,
            &format!("{doubt} Gilt die Zeile für alle so, wie „vollkosten check“ sie zeigt?"),
            Severity::Warning,
        );
        let hint = "Die Rückfrage beantworten, oder die Einschränkung in Wenn, Menge über, Gültig \
                    bis oder als Zeile Mindestleistung eintragen.";
        draft.report(at, Severity::Warning, &doubt, hint);
        None
    })
}

/// By line: one that it rivals, and how surely.
fn rivals(
    draft: &Draft,
    verdicts: &BTreeMap<usize, Verdict>,
) -> BTreeMap<usize, (usize, Severity)> {
    let counted = || {
        draft.lines.iter().enumerate().filter(|(at, _)| verdicts.get(at) != Some(&Verdict::LeftOut))
    };
    let mut rivals = BTreeMap::new();
    for (at, line) in counted() {
        let found = counted()
            .filter(|(other, _)| *other != at)
            .filter_map(|(other, own)| Some((other, rivalry(line, own)?)));
        rivals.extend(found.min_by_key(|(_, severity)| *severity).map(|rival| (at, rival)));
    }
    rivals
}

fn rivalry(one: &PriceLine, other: &PriceLine) -> Option<Severity> {
    let a = &one.terms;
    let b = &other.terms;
    let is_charge = |line: &PriceLine| {
        line.band.price > 0.0
            && line.terms.share.is_none()
            && !matches!(line.terms.kind, ChargeKind::Levy | ChargeKind::Deposit)
    };
    let are_due_together = (a.driver, a.above, a.up_to, &a.condition)
        == (b.driver, b.above, b.up_to, &b.condition)
        && (one.band.above_kw, one.band.up_to_kw) == (other.band.above_kw, other.band.up_to_kw)
        && a.kind.is_one_off() == b.kind.is_one_off();
    // Lines of one name are bands, and their overlap has a finding of its own.
    if !is_charge(one)
        || !is_charge(other)
        || !are_due_together
        || text::key(&one.name) == text::key(&other.name)
    {
        return None;
    }
    let is_whole_price = |line: &PriceLine| {
        line.terms
            .unit
            .in_cents_per_kwh()
            .is_some_and(|worth| line.band.price * worth >= LEAST_WORKING_PRICE)
    };
    let [words, others] = [one, other]
        .map(|line| text::words(&text::fold(&line.name)).map(str::to_owned).collect::<Vec<_>>());
    let is_variant = |word: &String| {
        word.contains(|c: char| c.is_ascii_digit())
            || VARIANTS.split('|').any(|known| known == word)
    };
    let mut differing = words
        .iter()
        .filter(|word| !others.contains(word))
        .chain(others.iter().filter(|word| !words.contains(word)));
    let starts_alike = words.first() == others.first();
    if is_whole_price(one) && is_whole_price(other) || starts_alike && differing.any(is_variant) {
        return Some(Severity::Error);
    }
    // One of two prices for the same metres may be for the pipe in the house.
    let is_same_pipe =
        a.driver == Some(Measure::ConnectionLength) && !one.states_driver && !other.states_driver;
    (starts_alike || is_same_pipe).then_some(Severity::Warning)
}

fn ask(draft: &Draft, at: usize, question: &str, severity: Severity) {
    let text = format!(
        "{question} Gilt es nur manchmal, tragen Sie die Bedingung ein, etwa: Gebäudetyp = EFH."
    );
    let seasons = if draft.lines[at].terms.kind == ChargeKind::WorkingPrice {
        " Sommer- und Winterpreise brauchen im Preisblatt die Spalte Anteil."
    } else {
        ""
    };
    let text = text + seasons;
    let is_per_metre = draft.lines[at].terms.driver == Some(Measure::ConnectionLength);
    let choices = [ALWAYS, NEVER].into_iter().chain(is_per_metre.then_some(INDOORS));
    draft.dialogue.ask(draft.question(Topic::PriceLine, &[at], &text, severity).offering(choices));
}

fn by_answer(draft: &mut Draft, at: usize) -> Option<Verdict> {
    let question = draft.question(Topic::PriceLine, &[at], "", Severity::Warning);
    let answer = &draft.dialogue.answer_to(&question.about, &question.found)?.words;
    let terms = &mut draft.lines[at].terms;
    if text::is_one_of(answer, NEVER)
        || text::yes_no(answer) == Ok(false)
        || dialogue::is_ignore(answer)
    {
        return Some(Verdict::LeftOut);
    } else if text::is_one_of(answer, INDOORS) || text::is_one_of(answer, "Innenleitung") {
        terms.driver.filter(|driver| *driver == Measure::ConnectionLength)?;
        terms.driver = Some(Measure::IndoorLength);
    } else if !text::is_one_of(answer, ALWAYS) && text::yes_no(answer) != Ok(true) {
        let stated =
            measures::condition(&mut draft.sheet.own_columns, answer, draft.catalogue).ok()?;
        terms.condition = Some(measures::both(stated, terms.condition.take()));
    }
    Some(Verdict::Due)
}
