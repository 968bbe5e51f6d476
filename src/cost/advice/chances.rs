//! Each option's range, its chance of being the cheapest, and its regret.

use std::sync::Arc;

use super::draws::{self, COUNT, DRAWS};
use super::exposure::Exposure;
use crate::cost::comparison::Comparison;
use crate::cost::option::Priced;
use crate::cost::scope::Scope;
use crate::cost::tables::building::option as column;

/// One ranked option over all draws. Amounts are euros a year.
#[derive(Clone, Debug)]
pub struct Chances {
    /// The 10th and the 90th percentile of its total.
    pub range: [f64; 2],
    /// The share of the draws in which it is the cheapest.
    pub best: f64,
    /// Its mean distance to each draw's cheapest.
    pub regret: f64,
    pub duel: Option<Duel>,
}

/// Against today's technology bought anew. That itself meets the cheapest other confirmed option.
#[derive(Clone, Debug)]
pub struct Duel {
    pub rival: Arc<str>,
    /// The share of the draws in which the rival is dearer.
    pub won: f64,
}

/// One for each ranked option, in their order.
pub fn of(scope: &Scope, comparison: &Comparison) -> Vec<Chances> {
    let options: Vec<&Priced> = comparison.ranked().collect();
    let totals: Vec<[f64; COUNT]> = options
        .iter()
        .map(|option| Exposure::of(scope, comparison, option).totals(&DRAWS))
        .collect();
    let mut least = [f64::INFINITY; COUNT];
    let mut winners = [0; COUNT];
    for (index, own) in totals.iter().enumerate() {
        for draw in 0..COUNT {
            // Of equals the first wins, as in the ranking.
            if own[draw] < least[draw] {
                (least[draw], winners[draw]) = (own[draw], index);
            }
        }
    }
    let share = |count: usize| count as f64 / COUNT as f64;
    let mut all = Vec::with_capacity(options.len());
    for (index, own) in totals.iter().enumerate() {
        let duel = rival_of(&options, index).map(|rival| Duel {
            rival: options[rival].id.clone(),
            won: share(own.iter().zip(&totals[rival]).filter(|(own, other)| own < other).count()),
        });
        all.push(Chances {
            range: draws::range(*own),
            best: share(winners.iter().filter(|winner| **winner == index).count()),
            regret: own.iter().zip(&least).map(|(own, least)| own - least).sum::<f64>()
                / COUNT as f64,
            duel,
        });
    }
    all
}

fn rival_of(options: &[&Priced], own: usize) -> Option<usize> {
    let others = || (0..options.len()).filter(|other| *other != own);
    let confirmed = others().filter(|other| options[*other].lacks.is_none());
    others().find(|other| options[*other].is_renewal).or_else(|| {
        confirmed.min_by(|a, b| options[*a].total.value().total_cmp(&options[*b].total.value()))
    })
}

pub fn write(comparison: &Comparison, all: &[Chances]) {
    for (option, chances) in comparison.ranked().zip(all) {
        let [low, high] = chances.range;
        option.row.fixed(column::LOW, low);
        option.row.fixed(column::HIGH, high);
        option.row.fixed(column::CHANCE, chances.best);
        option.row.fixed(column::REGRET, chances.regret);
    }
}
