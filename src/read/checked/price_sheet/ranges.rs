//! Ranges that a line's name states, or that its columns leave open to two readings.

use indexmap::IndexMap;

use super::draft::Draft;
use super::line::PriceLine;
use crate::finding::Severity;
use crate::model::condition::Measure;
use crate::model::price_sheet::{ChargeTerms, ChargeUnit};
use crate::model::question::Topic;
use crate::read::checked::measures;
use crate::read::parse::line_name::Start;
use crate::read::parse::text;

/// Above the first, and up to the second.
type Bounds = (Option<f64>, Option<f64>);

/// A line, with the start and the end that its name gives.
type NamedRange = (usize, Option<Start>, Option<f64>);

/// Lines of one stem whose names give ranges of one measure.
struct Family {
    measure: Measure,
    /// The price is per unit of that measure.
    is_metered: bool,
    /// Ascending.
    members: Vec<(usize, Bounds)>,
}

pub fn resolve(draft: &mut Draft) {
    resolve_lump_sums(draft);
    let (metered, flat): (Vec<Family>, Vec<Family>) =
        families(&draft.lines).into_iter().partition(|family| family.is_metered);
    for line in 0..draft.lines.len() {
        continue_after(draft, line, metered.iter().chain(&flat));
    }
    for family in &metered {
        resolve_metered(draft, family);
    }
    for family in flat {
        resolve_flat(draft, family);
    }
}

/// `400 €` for `Anschlusslänge` from 5 to 15 is a lump sum for that range, or a price for each
/// metre in it.
fn resolve_lump_sums(draft: &mut Draft) {
    let is_unclear = |line: &PriceLine| {
        let is_plain_money = matches!(
            line.terms.unit,
            ChargeUnit::Euro | ChargeUnit::PerYear | ChargeUnit::PerMonth
        ) && *line.terms.price_unit == *line.terms.unit.name();
        let is_countable =
            matches!(line.terms.driver, Some(Measure::Circuits | Measure::Dwellings));
        is_plain_money
            && line.is_zoned()
            && !is_countable
            && line.parsed.per.is_none()
            && !line.parsed.prices_a_part
    };
    for (name, lines) in draft.by_stem(is_unclear) {
        if !name.contains("pauschal") && !is_lump_sum(draft, &lines) {
            continue;
        }
        for at in lines {
            let terms = &mut draft.lines[at].terms;
            let driver = terms.driver.take();
            let bounds = (terms.above.take(), terms.up_to.take());
            if let Some(measure) = driver {
                restrict(draft, at, measure, bounds);
            }
        }
    }
}

/// By the user's answer, or else by a guess that is reported.
fn is_lump_sum(draft: &mut Draft, lines: &[usize]) -> bool {
    let text = "Gilt der Preis einmal, wenn die Menge in den Bereich fällt, oder für jede Einheit \
                darin?";
    let question = draft.question(Topic::FlatOrEach, lines, text, Severity::Warning);
    let answers = [("einmal|pauschal", true), ("für jede Einheit|je Meter|je m|je kW", false)];
    if let Some(answer) = draft.dialogue.choose(question, &answers) {
        return answer;
    }
    // A table of several ranges is nearly always one of lump sums, and a single threshold a
    // surcharge.
    let is_table = lines.len() > 1;
    let what =
        if is_table { "Pauschale für seinen Bereich" } else { "Preis je Einheit der Menge" };
    let hint = "Die Rückfrage beantworten, oder die Einheit genau angeben, etwa €/m.";
    let message = format!("Der Preis ist als {what} gerechnet.");
    draft.report(lines[0], Severity::Warning, &message, hint);
    is_table
}

/// What the columns say comes first, so a line with bounds of its own has no family.
fn families(lines: &[PriceLine]) -> Vec<Family> {
    let mut families: IndexMap<_, Vec<NamedRange>> = IndexMap::new();
    for (at, line) in lines.iter().enumerate() {
        let Some(range) = line.parsed.range.filter(|range| range.start != Some(Start::Next)) else {
            continue;
        };
        let measure = line.measure_of(range.scale);
        let is_metered = line.terms.driver == Some(measure);
        // The driver comes first among the measures; the others are those of the condition.
        let mut tested = line.terms.measures().skip(line.terms.driver.iter().count());
        let is_tested = tested.any(|own| own == measure);
        if !(is_tested
            || is_metered && line.is_zoned()
            || measure == Measure::Capacity && line.is_banded())
        {
            let key =
                (text::key(&line.parsed.stem), measure, is_metered, line.terms.kind.is_one_off());
            families.entry(key).or_default().push((at, range.start, range.end));
        }
    }
    let family = |((_, measure, is_metered, _), ranges)| Family {
        measure,
        is_metered,
        members: chained(ranges),
    };
    families.into_iter().map(family).collect()
}

/// `bis 30 kW` starts where `bis 15 kW` ends, and so do `16 bis 30 kW` and `15 bis 30 kW`.
fn chained(mut ranges: Vec<NamedRange>) -> Vec<(usize, Bounds)> {
    let position = |(_, start, end): &NamedRange| match (end, start) {
        (Some(end), _) => *end,
        (None, Some(Start::Above(start) | Start::From(start, _))) => start + 0.5,
        (None, None | Some(Start::Next)) => 0.0,
    };
    ranges.sort_by(|a, b| position(a).total_cmp(&position(b)));
    let mut members: Vec<(usize, Bounds)> = Vec::new();
    for (line, start, end) in ranges {
        let reached = members.last().and_then(|(_, (_, end))| *end);
        let above = match start {
            // The same band twice is an overlap, which has its own finding.
            None if reached == end => members.last().and_then(|(_, (above, _))| *above),
            None | Some(Start::Next) => reached,
            Some(Start::Above(start)) => Some(start),
            Some(Start::From(start, step)) => Some(
                reached.filter(|end| (start - step..=start).contains(end)).unwrap_or(start - step),
            ),
        };
        // `ab 15 kW` lasts until `ab 30 kW` begins.
        if let Some((_, (_, open_end @ None))) = members.last_mut() {
            *open_end = above;
        }
        members.push((line, (above.filter(|above| *above > 0.0), end)));
    }
    members
}

/// `je weiteres kW` starts where the line before it that names a range of kW ends.
fn continue_after<'f>(draft: &mut Draft, at: usize, families: impl Iterator<Item = &'f Family>) {
    let line = &draft.lines[at];
    let next = line.parsed.range.filter(|range| range.start == Some(Start::Next));
    let width = next.and_then(|range| range.end);
    let is_open = (width.is_some() || line.parsed.prices_a_part && line.parsed.range.is_none())
        && !line.is_zoned()
        && !line.is_banded();
    if !is_open {
        return;
    }
    let Some(measure) = line.terms.driver else { return };
    let of_families = families.filter(|family| family.measure == measure).filter_map(|family| {
        let (last, (_, end)) = family.members.last()?;
        Some((*last, (*end)?))
    });
    let zones =
        draft.lines.iter().enumerate().filter(|(_, other)| other.terms.driver == Some(measure));
    let of_zones = zones.filter_map(|(other, zone)| Some((other, zone.terms.up_to?)));
    let ends = of_families.chain(of_zones).filter(|(other, _)| {
        *other < at && draft.lines[*other].terms.kind.is_one_off() == line.terms.kind.is_one_off()
    });
    match ends.max_by_key(|(last, _)| *last) {
        Some((_, end)) => {
            let terms = &mut draft.lines[at].terms;
            (terms.above, terms.up_to) = (Some(end), width.map(|width| end + width));
        }
        None => {
            let message = "Der Name spricht von einem Mehr, aber keine Zeile sagt, ab wo. \
                           Berechnet ist die ganze Menge.";
            let hint = "Die Freimenge in Menge über eintragen, sonst den Namen ändern.";
            draft.report(at, Severity::Warning, message, hint);
        }
    }
}

fn resolve_metered(draft: &mut Draft, family: &Family) {
    let lines: Vec<usize> = family.members.iter().map(|(line, _)| *line).collect();
    let prices_parts = lines.iter().any(|at| draft.lines[*at].parsed.prices_a_part);
    let are_zones = match family.members[..] {
        _ if prices_parts || is_continued(draft, family) => Some(true),
        // A lone threshold is a surcharge, and a lone end the limit of the tariff.
        [(_, (above, _))] => Some(above.is_some()),
        _ => {
            let text = "Die Zeilen dieses Namens staffeln einen Preis. Gilt jeder Preis nur für \
                        die Menge in seinem Bereich, oder der Preis der erreichten Stufe für die \
                        ganze Menge?";
            let question = draft.question(Topic::ZonesOrBands, &lines, text, Severity::Error);
            let answers = [
                ("nur für die Menge im Bereich|Zonen", true),
                ("für die ganze Menge|Stufen|Staffel", false),
            ];
            draft.dialogue.choose(question, &answers)
        }
    };
    match are_zones {
        Some(true) => {
            for (at, (above, up_to)) in &family.members {
                (draft.lines[*at].terms.above, draft.lines[*at].terms.up_to) = (*above, *up_to);
            }
        }
        Some(false) => as_bands(draft, family.measure, &family.members),
        None => {
            let message =
                "Der Preis kann für die Menge in seinem Bereich gelten oder für die ganze.";
            let hint = "Die Rückfrage beantworten, oder Menge über und Menge bis ausfüllen.";
            draft.report(lines[0], Severity::Error, message, hint);
            as_bands(draft, family.measure, &family.members);
        }
    }
}

fn resolve_flat(draft: &mut Draft, mut family: Family) {
    let is_first_part =
        matches!(family.members[..], [(at, (None, _))] if draft.lines[at].parsed.prices_a_part);
    // The top lump sum goes on to hold where a price for each further unit takes over.
    if (is_first_part || is_continued(draft, &family))
        && let Some((_, (_, end))) = family.members.last_mut()
    {
        *end = None;
    }
    match family.members[..] {
        // `Zuschlag über 30 kW` leaves no gap below it.
        [(at, bounds @ (Some(_), None))] => {
            let condition = draft.lines[at].terms.condition.take();
            draft.lines[at].terms.condition =
                measures::within(draft.sheet, condition, family.measure, bounds);
        }
        _ => as_bands(draft, family.measure, &family.members),
    }
}

fn is_continued(draft: &Draft, family: &Family) -> bool {
    let Some((last, (_, end @ Some(_)))) = family.members.last() else { return false };
    let own = &draft.lines[*last].terms;
    // A surcharge on the station does not extend the connection's price, but metres belong to no
    // one kind.
    let is_alike = |other: &ChargeTerms| {
        other.kind == own.kind
            || family.measure != Measure::Capacity
                && other.kind.is_one_off() == own.kind.is_one_off()
    };
    draft.lines.iter().any(|line| {
        line.terms.driver == Some(family.measure)
            && line.terms.above == *end
            && is_alike(&line.terms)
    })
}

/// Each line holds for its range alone. Beyond the last, the sheet has no price.
fn as_bands(draft: &mut Draft, measure: Measure, members: &[(usize, Bounds)]) {
    let Some((last, (_, end))) = members.last() else { return };
    // Bands of capacity say so by themselves.
    if measure != Measure::Capacity && end.is_some() {
        let mut beyond = draft.lines[*last].clone();
        (beyond.terms.on_request, beyond.band.price) = (true, 0.0);
        draft.lines.push(beyond);
        restrict(draft, draft.lines.len() - 1, measure, (*end, None));
    }
    for (line, bounds) in members {
        restrict(draft, *line, measure, *bounds);
    }
}

fn restrict(draft: &mut Draft, at: usize, measure: Measure, bounds: Bounds) {
    let line = &mut draft.lines[at];
    if measure == Measure::Capacity && !line.is_banded() {
        (line.band.above_kw, line.band.up_to_kw) = bounds;
    } else {
        line.terms.condition =
            measures::within(draft.sheet, line.terms.condition.take(), measure, bounds);
    }
}
