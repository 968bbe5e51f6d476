//! One building as a letter presents it.

use jiff::civil::Date;

use crate::cost::outcome::{Offer, OptionCost, Outcome};
use crate::german;
use crate::model::HEAT_NETWORK;
use crate::model::building::BuildingRow;
use crate::model::kinds::LetterKind;
use crate::report::Results;

pub struct Subject<'r> {
    pub results: &'r Results,
    pub index: usize,
    pub row: &'r BuildingRow,
    pub outcome: &'r Outcome,
    pub kind: LetterKind,
    /// False under a wording that was written before there was an advice, and speaks of the cheapest.
    pub follows_advice: bool,
}

impl<'r> Subject<'r> {
    pub fn new(results: &'r Results, index: usize, follows_advice: bool) -> Self {
        let portfolio = &results.portfolio;
        let row = &results.portfolio.rows[index];
        let outcome =
            results.assessments[index].outcome.as_ref().expect("only computed rows get letters");
        Self { results, index, row, outcome, kind: portfolio.mailing.kind_for(row), follows_advice }
    }

    /// The option that the letter speaks for.
    pub fn proposed(&self) -> &'r OptionCost {
        let advised = if self.follows_advice { self.outcome.advised() } else { None };
        advised.unwrap_or(self.outcome.cheapest())
    }

    /// The one that the letter makes. A neutral letter makes none.
    pub fn offer(&self) -> Option<&'r Offer> {
        if self.kind == LetterKind::Offer { self.outcome.offer() } else { None }
    }

    /// The last day on which all of the offer holds, rebates too.
    pub fn last_day(&self) -> Option<Date> {
        let offer = self.offer()?;
        let of_items = offer
            .one_off
            .items
            .iter()
            .chain(&offer.annual.items)
            .filter_map(|item| item.terms.valid_until);
        of_items.chain(self.results.portfolio.price_sheets[offer.sheet].valid_until).min()
    }

    /// The option of the key figures: what is offered, or else what is proposed.
    pub fn featured(&self) -> &'r OptionCost {
        let network = self.outcome.ranked().find(|option| *option.id == *HEAT_NETWORK);
        let is_offered = |network: &&OptionCost| {
            self.kind == LetterKind::Offer && (self.offer().is_some() || network.is_own)
        };
        network.filter(is_offered).unwrap_or(self.proposed())
    }
}

/// The earliest of the sender's own deadline and those of the offers.
pub fn reply_by(subjects: &[Subject]) -> Option<String> {
    let own = subjects.first()?.results.portfolio.mailing.reply_by;
    subjects.iter().filter_map(Subject::last_day).chain(own).min().map(german::date)
}
