//! Whether `Briefe für` names a building.

use crate::cost::outcome::Outcome;
use crate::model::HEAT_NETWORK;
use crate::model::building::BuildingRow;
use crate::model::condition::{Entry, Measure, OwnColumn, Test};
use crate::model::portfolio::Audience;

pub fn includes(audience: &Audience, row: &BuildingRow, outcome: &Outcome) -> bool {
    match audience {
        Audience::All => true,
        Audience::NetworkWins => *outcome.cheapest().id == *HEAT_NETWORK,
        Audience::Listed(ids) => ids.iter().any(|id| **id == *row.id),
        Audience::Where(condition, columns) => {
            let candidate = Candidate { row, outcome, columns };
            condition.groups.iter().any(|tests| tests.iter().all(|test| candidate.passes(test)))
        }
    }
}

struct Candidate<'r> {
    row: &'r BuildingRow,
    outcome: &'r Outcome,
    columns: &'r [OwnColumn],
}

impl Candidate<'_> {
    fn passes(&self, test: &Test) -> bool {
        match test {
            Test::Figure { measure, comparison, limit } => {
                self.amount(*measure).is_some_and(|amount| comparison.holds(amount, *limit))
            }
            Test::Word { column, word, is_equal } => match &self.row.letter_entries[*column] {
                Entry::Filled { word: typed, .. } => (typed == word) == *is_equal,
                // `Status <> Kunde` includes those without a status, and a missing tick means no.
                Entry::Blank => (word == "nein") == *is_equal,
                Entry::NoColumn => false,
            },
            Test::Kind { kind, is_equal } => (self.outcome.kind == *kind) == *is_equal,
            Test::Heating { any_of, is_equal } => {
                let heating = self.row.building.as_ref().and_then(|building| building.heating());
                heating.is_some_and(|heating| any_of.contains(&heating)) == *is_equal
            }
        }
    }

    fn amount(&self, measure: Measure) -> Option<f64> {
        let connection = &self.row.building.as_ref()?.connection;
        match measure {
            Measure::Capacity => self.outcome.capacity,
            Measure::Heat => self.outcome.heat,
            Measure::Area => self.outcome.area,
            Measure::Dwellings => Some(self.outcome.dwellings),
            Measure::ConnectionLength => connection.length,
            Measure::IndoorLength => connection.indoor_length,
            Measure::Circuits => connection.circuits,
            Measure::Own(column) => match self.row.letter_entries[column] {
                Entry::Filled { number, .. } => number,
                Entry::NoColumn if self.columns[column].is_advantage() => {
                    Some(self.outcome.network.as_ref()?.advantage)
                }
                Entry::NoColumn | Entry::Blank => None,
            },
        }
    }
}
