//! What another value would change, as a sentence.

use crate::cost::comparison::trial::{Conclusions, Total, cheapest, with_id};
use crate::german::{self, noun};
use crate::model::HEAT_NETWORK;

/// A subsidy that moves by less than this share of itself is no doubt.
const SUBSIDY_TOLERANCE: f64 = 0.1;

/// Whose subsidy matters.
#[derive(Clone, Copy, PartialEq)]
pub enum Subsidies<'s> {
    /// This option's and the network's: what the letter invites its reader to apply for.
    Proposed(&'s str),
    /// All that the letter prints.
    All,
}

/// Compares the results as they are with those under a premise.
pub struct Effect<'e> {
    pub actual: &'e Conclusions,
    pub other: &'e Conclusions,
}

impl Effect<'_> {
    /// `premise` starts the sentence, as in "Mit 12 Wohnungen". None if nothing that matters
    /// changes.
    pub fn sentence(&self, premise: &str, subsidies: Subsidies) -> Option<String> {
        let clauses = [self.subsidy(subsidies), self.winner(), self.legal()];
        let mut clauses = clauses.into_iter().flatten();
        let mut sentence = format!("{premise} {}.", clauses.next()?);
        for clause in clauses {
            sentence.push_str(&format!(" Dann {clause}."));
        }
        Some(sentence)
    }

    pub fn legal(&self) -> Option<String> {
        if let Some(passes) = self.other.is_cost_neutral
            && self.actual.is_cost_neutral == Some(!passes)
        {
            let not = if passes { "" } else { "nicht " };
            return Some(format!("wäre die Kostenneutralität {not}erfüllt"));
        }
        let shares = self.actual.landlord_share.zip(self.other.landlord_share);
        let (actual, other) = shares.filter(|(actual, other)| actual != other)?;
        let [actual, other] = [actual, other].map(german::percent);
        Some(format!("trüge der Vermieter {other} statt {actual} der CO₂-Kosten"))
    }

    fn winner(&self) -> Option<String> {
        let (actual, other) = cheapest(&self.actual.totals).zip(cheapest(&self.other.totals))?;
        (actual.id != other.id).then(|| format!("läge {} vorn", noun::with_article(&other.name)))
    }

    fn subsidy(&self, subsidies: Subsidies) -> Option<String> {
        let totals = &self.actual.totals;
        let change = |option: &Total| {
            let other = with_id(&self.other.totals, &option.id)?.subsidy;
            let has_moved = (other - option.subsidy).abs() > option.subsidy * SUBSIDY_TOLERANCE;
            let [then, now] = [other, option.subsidy].map(|amount| german::euro(amount, 0));
            has_moved.then(|| format!("für {} {then} statt {now}", noun::as_object(&option.name)))
        };
        let first = match subsidies {
            Subsidies::Proposed(id) => with_id(totals, id),
            Subsidies::All => cheapest(totals),
        };
        let proposed = first.into_iter().chain(with_id(totals, HEAT_NETWORK));
        let mut changes: Vec<String> = proposed.filter_map(change).collect();
        changes.dedup();
        // Of the other options, one example is enough.
        if changes.is_empty() && subsidies == Subsidies::All {
            changes.extend(totals.iter().find_map(change));
        }
        (!changes.is_empty()).then(|| format!("gäbe es {} Förderung", german::list(changes, "und")))
    }
}
