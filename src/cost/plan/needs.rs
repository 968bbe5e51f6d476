//! What each building needs within the plan's years, and what that costs in each of them.

use std::ops::Range;

use super::quotes::{PlannedSite, Quote};
use super::reason::{Cause, Obstacle};
use super::schedule::{Task, Urgency};
use super::waiting::{self, Waiting};
use crate::cost::basis::Basis;
use crate::cost::option::Unconfirmed;
use crate::cost::outcome::OptionCost;
use crate::cost::site::due::{Due, DueCause};
use crate::model::{CURRENT, HEAT_NETWORK};

/// The plan's years, counted from 0, with a basis for each.
#[derive(Clone, Copy)]
pub struct Calendar<'a> {
    pub bases: &'a [Basis<'a>],
    pub first_year: i16,
    /// The first year without gas and oil.
    pub target: usize,
}

/// One purchase that a building needs.
pub struct Need {
    pub task: Task,
    pub cause: Cause,
    /// By year, as the task's costs are.
    pub quotes: Vec<Option<Quote>>,
}

#[derive(Default)]
pub struct Needs {
    /// A stopgap comes before the connection.
    pub purchases: Vec<Need>,
    pub waiting: Option<Waiting>,
    pub obstacle: Option<Obstacle>,
}

impl Calendar<'_> {
    pub fn year(&self, index: usize) -> i16 {
        self.first_year + index as i16
    }

    /// A year that has passed counts as the first.
    fn index(&self, year: i16) -> usize {
        (year - self.first_year).max(0) as usize
    }
}

pub fn of(site: &PlannedSite, calendar: Calendar) -> Needs {
    let planner = Planner { site, calendar };
    planner
        .needs()
        .unwrap_or_else(|obstacle| Needs { obstacle: Some(obstacle), ..Needs::default() })
}

struct Planner<'p, 'a> {
    site: &'p PlannedSite<'a>,
    calendar: Calendar<'p>,
}

impl Planner<'_, '_> {
    fn needs(&self) -> Result<Needs, Obstacle> {
        let building = self.site.trial.building;
        let calendar = self.calendar;
        let fixed_year = building.intentions.year.map(|year| calendar.index(year));
        let (due, cause) = match fixed_year {
            Some(year) => (year, Cause::Fixed),
            None => self.due().ok_or(Obstacle::HeatingUnknown)?,
        };
        let options = self.options()?;
        if due > calendar.target && cause != Cause::Fixed {
            return Ok(Needs::default());
        }
        let arrival = building.intentions.network_from.map_or(0, |year| calendar.index(year));
        let others: Vec<&str> = options.iter().copied().filter(|id| *id != HEAT_NETWORK).collect();
        let may_wait =
            others.len() < options.len() && cause != Cause::Fixed && arrival <= calendar.target;
        let waiting = match building.intentions.network_from {
            Some(year) if may_wait && arrival > 0 => {
                let bases = (&calendar.bases[due], &calendar.bases[due.max(arrival)]);
                waiting::weigh(self.site, bases, &others, year)
            }
            _ => None,
        };

        let end = calendar.target + 1;
        let purchases = if arrival > due && waiting.as_ref().is_some_and(Waiting::is_advised) {
            let urgency = if cause == Cause::Broken { Urgency::Broken } else { Urgency::Due };
            let stopgap = Cause::Stopgap(calendar.year(arrival));
            let arrives = Cause::NetworkArrives;
            vec![
                self.need(stopgap, urgency, due, due..arrival, |_| &[CURRENT]),
                self.need(arrives, Urgency::Due, arrival, arrival..end, |_| &[HEAT_NETWORK]),
            ]
        } else {
            let (urgency, years) = match cause {
                Cause::Fixed => (Urgency::Fixed, due..due + 1),
                Cause::Broken => (Urgency::Broken, 0..end),
                // Only to leave gas and oil, or to save money, is a working heating replaced early.
                _ if self.burns_fossil_fuel() => (Urgency::Due, 0..end),
                _ => (
                    Urgency::Due,
                    self.cheaper_years(due).into_iter().map(|(year, _)| year).min().unwrap_or(due)
                        ..end,
                ),
            };
            let mut need = self.need(cause, urgency, due, years, |year| {
                if year < arrival { &others } else { &options }
            });
            if waiting.as_ref().is_some_and(Waiting::is_advised) {
                // Whoever is told to wait for the network is not told to convert before it comes.
                need.task.cheaper_years.retain(|(year, _)| *year >= arrival);
            }
            vec![need]
        };
        if purchases.iter().any(|need| need.quotes.iter().all(Option::is_none)) {
            let is_chosen = building.intentions.measure.is_some();
            return Err(if is_chosen { Obstacle::MeasureImpossible } else { Obstacle::NoOption });
        }
        Ok(Needs { purchases, waiting, obstacle: None })
    }

    fn burns_fossil_fuel(&self) -> bool {
        let catalogue = self.calendar.bases[0].catalogue();
        let old =
            self.site.trial.building.heating().and_then(|heating| catalogue.heatings.get(&heating));
        old.is_some_and(|old| catalogue.carriers[&old.carrier].family.is_fossil())
    }

    /// The year in which today's heating must go, and why. None if that heating is not known.
    fn due(&self) -> Option<(usize, Cause)> {
        let plant = self.site.trial.building.plant.as_ref()?;
        let calendar = self.calendar;
        let Due { year, cause } = Due::of(plant, self.site.trial.basis());
        let cause = match cause {
            DueCause::Broken => Cause::Broken,
            DueCause::Age(installed) => Cause::Age(installed),
            DueCause::AgeGuessed => Cause::AgeGuessed,
        };
        let due = calendar.index(year);
        Some(if due > calendar.target && self.burns_fossil_fuel() {
            (calendar.target, Cause::Target)
        } else {
            (due, cause)
        })
    }

    /// The years before the due one in which leaving today's heating costs less over the period, each
    /// with the euros a year that it saves. The cheapest comes first.
    fn cheaper_years(&self, due: usize) -> Vec<(usize, f64)> {
        let calendar = self.calendar;
        let timing = &self.site.outcome.judgement.timing;
        let clean =
            || timing.iter().filter(|entry| !entry.is_fossil && entry.year >= calendar.first_year);
        let when_due = clean().find(|entry| entry.year == calendar.year(due));
        let (Some(when_due), None) = (when_due, &self.site.trial.building.intentions.measure)
        else {
            return Vec::new();
        };
        let cheaper =
            clean().filter(|entry| entry.year < when_due.year && entry.total < when_due.total);
        let mut years: Vec<_> = cheaper
            .map(|entry| (calendar.index(entry.year), when_due.total - entry.total))
            .collect();
        years.sort_by(|a, b| b.1.total_cmp(&a.1));
        years
    }

    /// The ids among which the plan chooses.
    fn options(&self) -> Result<Vec<&str>, Obstacle> {
        let building = self.site.trial.building;
        let outcome = self.site.outcome;
        let renewal = outcome.ranked().find(|option| option.is_renewal);
        if let Some(named) = &building.intentions.measure {
            let catalogue = self.calendar.bases[0].catalogue();
            let names_renewal = building
                .heating()
                .is_some_and(|heating| catalogue.heatings[&heating].renewal == *named);
            let found = outcome
                .ranked()
                .find(|option| *option.id == **named || option.name.eq_ignore_ascii_case(named));
            return match (found, renewal) {
                (Some(option), _) => Ok(vec![&option.id]),
                (None, Some(renewal)) if names_renewal => Ok(vec![&renewal.id]),
                _ => Err(Obstacle::MeasureImpossible),
            };
        }
        let is_open = |option: &&OptionCost| {
            !option.is_fossil && matches!(option.lacks, None | Some(Unconfirmed::LaterNetwork(_)))
        };
        Ok(outcome.ranked().filter(is_open).map(|option| &*option.id).collect())
    }

    fn need<'o>(
        &self,
        cause: Cause,
        urgency: Urgency,
        due: usize,
        years: Range<usize>,
        options: impl Fn(usize) -> &'o [&'o str],
    ) -> Need {
        let quote = |(year, basis)| {
            if years.contains(&year) { self.site.quote(basis, options(year)) } else { None }
        };
        let quotes: Vec<Option<Quote>> =
            self.calendar.bases.iter().enumerate().map(quote).collect();
        let outcome = self.site.outcome;
        let afterwards =
            quotes[due..].iter().flatten().next().and_then(|quote| outcome.option(&quote.option));
        let saving = match (&outcome.today, afterwards) {
            (Some(today), Some(option)) => (today.ghg_kg - option.ghg_kg) / 1e3,
            _ => 0.0,
        };
        let costs = quotes.iter().map(|quote| Some(quote.as_ref()?.own_funds)).collect();
        let is_by_age = matches!(cause, Cause::Age(_) | Cause::AgeGuessed | Cause::Target);
        let cheaper_years = if is_by_age { self.cheaper_years(due) } else { Vec::new() };
        Need { task: Task { urgency, due, costs, saving, cheaper_years }, cause, quotes }
    }
}
