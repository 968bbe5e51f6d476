//! `Annahmen` and `--set`.

use super::consistency::NO_DEMAND;
use super::edits::{AssumptionEdit, Edits};
use crate::finding::{Code, Finding, Place, Problem};
use crate::german;
use crate::model::assumption::{Assumption, Setting, Source};
use crate::model::catalogue::Catalogue;
use crate::model::field;
use crate::model::key::{self, Key};
use crate::model::question::{About, Answer, Topic};
use crate::read::meaning::cell::{self, Context, Limits};
use crate::read::meaning::dialogue::Dialogue;
use crate::read::meaning::fills::Fill;
use crate::read::meaning::pairs;
use crate::read::meaning::unknown_columns::NO_HEATING;
use crate::read::parse::{header, heating, text, unit};
use crate::read::shown::tab::{Tab, Value};

/// A percentage whose range reaches above this is no yearly rate, but a part of a whole.
const HIGHEST_YEARLY_RATE: f64 = 0.25;

pub fn read(tab: &Tab, catalogue: &Catalogue, edits: &mut Edits, findings: &mut Vec<Finding>) {
    for pair in pairs::of(tab) {
        let found = find(catalogue, &pair.name);
        if found.is_err()
            && let Some(fill) = Fill::named(&pair.name, &pair.value, pair.unit.as_deref())
        {
            let differs =
                |earlier: &Fill| earlier.field == fill.field && earlier.value != fill.value;
            if edits.fills.iter().any(differs) {
                let message =
                    format!("{}: Weiter oben steht schon ein anderer Wert.", fill.field.title);
                edits.block(&pair.place);
                let hint = "Einen der beiden löschen.";
                findings.push(Problem::new(Code::Conflict, message, hint).error(pair.place));
            }
            edits.fill(fill);
            continue;
        }
        let (key, assumption, unit_in_name) = match found {
            Ok(found) => found,
            // A slip of the finger must not leave the default in force; a remark may be passed
            // over.
            Err(problem) if text::closest(&pair.name, names(catalogue)).is_none() => {
                let message = format!("{} Die Zeile wirkt nicht.", problem.message);
                findings.push(Problem { message, ..problem }.warning(pair.name_place));
                continue;
            }
            Err(problem) => {
                edits.block(&pair.name_place);
                findings.push(problem.error(pair.name_place));
                continue;
            }
        };
        let value = setting(assumption, &pair.value, unit_in_name.or(pair.unit).as_deref())
            .and_then(|value| match edits.setting_named(key) {
                Some(earlier) if Some(&earlier.value) != value.as_ref() => Err(Problem::new(
                    Code::Conflict,
                    format!("Ein anderer Wert steht in {}.", earlier.place),
                    "Einen der beiden löschen.",
                )),
                _ => Ok(value),
            });
        match value {
            Ok(value) => edits.assumptions.extend(value.map(|value| AssumptionEdit {
                key: key.to_owned(),
                value,
                source: Source::input(&pair.place),
                place: pair.place,
            })),
            Err(problem) => {
                edits.block(&pair.place);
                let message = format!("{}: {}", assumption.name, problem.message);
                findings.push(Problem { message, ..problem }.error(pair.place));
            }
        }
    }
}

/// One `NAME=VALUE` from the command line.
pub fn from_flag(
    catalogue: &Catalogue,
    name: &str,
    typed: &str,
    edits: &mut Edits,
) -> Result<(), Problem> {
    let missing =
        || Problem::new(Code::ValueMissing, "Der Wert fehlt.", "Etwa --set Zins=3% schreiben.");
    let typed = Value::from_text(typed).ok_or_else(missing)?;
    let (key, assumption, unit) = match find(catalogue, name) {
        Ok(found) => found,
        Err(problem) => {
            edits.fill(Fill::named(name, &typed, None).ok_or(problem)?);
            return Ok(());
        }
    };
    let value = setting(assumption, &typed, unit.as_deref())?.ok_or_else(missing)?;
    let source = Source::command_line();
    edits.assumptions.push(AssumptionEdit {
        key: key.to_owned(),
        value,
        source,
        place: Place::default(),
    });
    Ok(())
}

/// Two answers are assumptions. What the user has set by name comes first.
pub fn from_answers(dialogue: &Dialogue, edits: &mut Edits) {
    let heating = dialogue.answer_to(&About::of(Topic::MissingHeating), NO_HEATING);
    let is_filled = edits.fills.iter().any(|fill| fill.field == field::HEATING);
    if let Some(answer) = heating
        && !is_filled
        && heating::parse(&answer.words).is_ok()
    {
        edits
            .fill(Fill { field: field::HEATING, value: Value::Text(answer.words.as_str().into()) });
    }
    let key = key::ESTIMATE_DEMAND;
    let estimate = dialogue.answer_to(&About::of(Topic::Estimate), NO_DEMAND);
    if let Some(Answer { words, place, .. }) = estimate
        && text::yes_no(words) == Ok(true)
        && edits.setting(key).is_none()
    {
        let value = Setting::Switch(true);
        let source = Source::input(place);
        edits.assumptions.push(AssumptionEdit {
            key: key.name().to_owned(),
            value,
            source,
            place: place.clone(),
        });
    }
}

fn names(catalogue: &Catalogue) -> impl Iterator<Item = &str> + Clone {
    catalogue.assumptions.values().map(|assumption| assumption.name.as_str())
}

/// With the unit that follows the name, as in `Zins [%]`.
fn find<'c>(
    catalogue: &'c Catalogue,
    name: &str,
) -> Result<(&'c str, &'c Assumption, Option<String>), Problem> {
    let by_key = |wanted: &str| {
        let is_named = |(key, assumption): &(&String, &Assumption)| {
            [*key, &assumption.name]
                .into_iter()
                .chain(&assumption.aliases)
                .any(|name| text::key(name) == wanted)
        };
        catalogue.assumptions.iter().find(is_named)
    };
    let parsed = header::parse(name);
    if let Some((key, assumption)) = by_key(&parsed.name) {
        Ok((key, assumption, parsed.unit))
    } else if let Some((key, assumption)) = by_key(&text::key(name)) {
        Ok((key, assumption, None))
    } else {
        Err(text::unknown(name, names(catalogue)))
    }
}

fn setting(
    assumption: &Assumption,
    value: &Value,
    unit: Option<&str>,
) -> Result<Option<Setting>, Problem> {
    let words = cell::intact(value)?.to_text();
    let Some([low, high]) = assumption.range else {
        return Ok(Some(match assumption.value {
            Setting::Switch(_) => Setting::Switch(text::yes_no(&words)?),
            _ if assumption.choices.is_empty() => Setting::Text(words),
            _ => Setting::Text(choice(assumption, &words)?),
        }));
    };
    let context = Context { unit: unit.filter(|unit| unit::is_known(unit)), decimal_mark: None };
    let limits = Limits::within(low..=high);
    let number = if !assumption.is_percent() {
        cell::quantity(value, &assumption.unit, context, &limits)?
    } else if high > HIGHEST_YEARLY_RATE {
        let usual = *Limits::PART.usual.start()..=high;
        cell::share(value, context, &Limits { usual, ..limits })?
    } else {
        cell::share(value, context, &limits)?
    };
    let Some(number) = number else { return Ok(None) };
    let number = if assumption.whole { cell::whole(number)? } else { number };
    Ok(Some(Setting::number(number)))
}

fn choice(assumption: &Assumption, words: &str) -> Result<String, Problem> {
    const SYNONYMS: [&str; 5] = [
        "niedrig|low|tief",
        "standard|mittel|Basis",
        "hoch|high",
        "Angebot|Vertrieb|offer|sales",
        "Eigentümer|neutral|Bericht|Gremien|owner",
    ];
    let spelled =
        SYNONYMS.into_iter().find(|synonyms| text::is_one_of(words, synonyms)).unwrap_or(words);
    let found = assumption.choices.iter().find(|choice| text::is_one_of(choice, spelled));
    found.cloned().ok_or_else(|| {
        let hint = format!("Möglich sind: {}.", german::list(&assumption.choices, "oder"));
        Problem::new(
            Code::ValueInvalid,
            format!("{} ist nicht bekannt.", german::quoted(words)),
            hint,
        )
    })
}
