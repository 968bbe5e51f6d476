//! How far a building's result can be relied on.

use schemars::JsonSchema;
use serde::Serialize;

use super::figure::{Additive, Share, texts};
use crate::cost::outcome::{self, DoubtCode, Outcome};
use crate::german::in_percent;

/// How firmly the cheapest option leads.
#[derive(Clone, Debug, PartialEq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Firmness {
    /// In one word.
    pub verdict: Verdict,
    /// Over the next option.
    pub lead_eur_a: Additive,
    /// The ids of the options that are level with it.
    pub tied: Vec<String>,
    /// By how much its energy must get dearer for another option to tie.
    pub switch_energy_pct: Option<f64>,
    /// The id of that option.
    pub switch_energy_option: Option<String>,
    /// By how much its plant must get dearer for another option to tie.
    pub switch_plant_pct: Option<f64>,
    /// The id of that option.
    pub switch_plant_option: Option<String>,
    /// The reruns that it loses, apart from those under other methods.
    pub flipped_by: Vec<Flip>,
    /// All reruns.
    pub reruns: Vec<Rerun>,
}

impl Firmness {
    pub(super) fn of(firmness: &outcome::Firmness, outcome: &Outcome, share: Share) -> Self {
        let (energy, plant) = (firmness.energy.as_ref(), firmness.plant.as_ref());
        Self {
            verdict: if firmness.is_firm { Verdict::Firm } else { Verdict::Close },
            lead_eur_a: share.of(firmness.lead),
            tied: texts(&firmness.tied),
            switch_energy_pct: energy.map(|switch| in_percent(switch.rise)),
            switch_energy_option: energy.map(|switch| switch.rival.to_string()),
            switch_plant_pct: plant.map(|switch| in_percent(switch.rise)),
            switch_plant_option: plant.map(|switch| switch.rival.to_string()),
            flipped_by: firmness.flips().map(|rerun| Flip::of(rerun, outcome)).collect(),
            reruns: firmness.reruns.iter().map(|rerun| Rerun::of(rerun, share)).collect(),
        }
    }
}

/// Whether the cheapest option is a safe choice.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Verdict {
    /// No option is level with it, and it would have to get much dearer to lose.
    Firm,
    /// It is a close call.
    Close,
}

/// A change under which another option wins.
#[derive(Clone, Debug, PartialEq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Flip {
    /// Of the rerun.
    pub id: String,
    /// The change, as German words that follow "bei".
    pub assumption: String,
    /// The id of the option that wins then.
    pub winner: String,
    /// Its German name.
    pub winner_name: String,
}

impl Flip {
    fn of(rerun: &outcome::Rerun, outcome: &Outcome) -> Self {
        Self {
            id: rerun.change.id().to_owned(),
            assumption: rerun.change.phrase().to_owned(),
            winner: rerun.winner.to_string(),
            winner_name: outcome.name_of(&rerun.winner).to_owned(),
        }
    }
}

/// The comparison again, with one assumption changed or under another method.
#[derive(Clone, Debug, PartialEq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Rerun {
    /// Such as `co2_high` or `method_kea`.
    pub id: String,
    /// The id of the option that wins then.
    pub winner: String,
    /// Of the cheapest option. It is negative if that loses.
    pub lead_eur_a: Additive,
}

impl Rerun {
    fn of(rerun: &outcome::Rerun, share: Share) -> Self {
        Self {
            id: rerun.change.id().to_owned(),
            winner: rerun.winner.to_string(),
            lead_eur_a: share.of(rerun.lead),
        }
    }
}

/// A guess, an old price or a coming change that could move the result.
#[derive(Clone, Debug, PartialEq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Doubt {
    /// Its kind.
    pub code: DoubtCode,
    /// In German, as the letter says it.
    pub text: String,
}

impl Doubt {
    pub(super) fn of(doubt: &outcome::Doubt) -> Self {
        Self { code: doubt.code, text: doubt.text.to_string() }
    }
}

/// The cost of risers at which new boilers in the flats tie with the best central option.
#[derive(Clone, Debug, PartialEq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct RiserTie {
    /// For each flat.
    pub eur_dwelling: f64,
    /// The id of that option.
    pub option: String,
}

impl RiserTie {
    pub(super) fn of(tie: &outcome::RiserTie) -> Self {
        Self { eur_dwelling: tie.cost_per_flat, option: tie.option.to_string() }
    }
}
