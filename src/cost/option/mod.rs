//! One option of one building: from its parts and its energy to its yearly cost.
//!
//! A catalogue technology and a user's variant are both drafted as purchases and energy draws.
//! From there on, one calculation serves all options and all methods.

mod energy;
mod indicators;
mod parts;
mod subsidy;
mod technology;
mod variant;

use std::sync::Arc;

use energy::Draw;
pub use energy::{Line, Use};
pub use indicators::{Rated, rate};
pub use parts::Purchase;
pub use subsidy::{Entitlement, Grant};

use super::conversion::zero;
use super::offer::Offer;
use super::scope::{Remark, Scope};
use super::site::{Demand, Site, Today};
use super::tables::building::option as column;
use crate::formula::unit::*;
use crate::formula::{Cell, Expr, Label, Operand, Row, Series, sum};
use crate::model::catalogue::{Catalogue, SubsidyClass, Technology};
use crate::model::method::Co2Rule;
use crate::model::variant::Variant;
use crate::model::{CURRENT, HEAT_NETWORK, PRESENT};

pub enum Candidate<'a> {
    Technology {
        id: Arc<str>,
        name: Arc<str>,
        technology: &'a Technology,
    },
    /// A technology whose one part is the whole plant, so no work in the house is added.
    WholePlant {
        id: Arc<str>,
        name: Arc<str>,
        technology: &'a Technology,
    },
    Variant(&'a Variant),
}

pub struct Pricing<'s, 'a> {
    pub scope: &'s Scope<'a>,
    pub site: &'s Site<'a>,
    pub demand: Demand,
    pub offer: Option<&'s Offer<'a>>,
    pub entitlement: &'s Entitlement,
}

pub struct Priced<'a> {
    pub row: Row<'a>,
    pub id: Arc<str>,
    pub name: Label,
    pub is_ranked: bool,
    /// From `Varianten`.
    pub is_own: bool,
    pub is_fossil: bool,
    pub total: Cell<Gross>,
    pub capital: Cell<Gross>,
    pub operating: Cell<Gross>,
    pub consumption: Cell<Gross>,
    /// What CO2 adds to the total.
    pub co2: Cell<Gross>,
    pub co2_shown: Option<Cell<Gross>>,
    pub investment: Cell<Gross>,
    pub grant: Grant,
    /// In the first year.
    pub upkeep: Cell<Gross>,
    /// First-year amounts that count as consumption but belong to no energy line.
    pub sundry: Expr<Gross>,
    pub lines: Vec<Line<'a>>,
    pub equipment: Equipment,
}

/// What an option consists of, apart from its energy.
#[derive(Default)]
pub struct Equipment {
    pub purchases: Vec<Purchase>,
    /// First-year amounts.
    upkeep: Vec<Cell<Gross>>,
    credits: Vec<Cell<Gross>>,
    subsidy: Option<SubsidyClass>,
    uses_ground: bool,
    has_solar: bool,
    /// Peak power, and whether there is a battery.
    pv: Option<(Cell<Kilowatt>, bool)>,
    useful_energy: Option<Cell<Heat>>,
    /// A Baukostenzuschuss in percent: its rate and its place among the purchases.
    pub contribution: Option<(Expr<Factor>, usize)>,
    /// A main cost or efficiency is a proxy that no source states.
    pub rests_on_estimate: bool,
    /// Larger than the sizes that its source prices.
    pub is_extrapolated: bool,
}

impl<'a> Candidate<'a> {
    pub fn renewal(technology: &'a Technology) -> Self {
        Self::Technology {
            id: CURRENT.into(),
            name: format!("{} (wie bisher)", technology.name).into(),
            technology,
        }
    }

    pub fn id(&self) -> &Arc<str> {
        match self {
            Self::Technology { id, .. }
            | Self::WholePlant { id, .. }
            | Self::Variant(Variant { id, .. }) => id,
        }
    }

    pub fn is_ranked(&self) -> bool {
        !matches!(self, Self::Variant(Variant { unranked: true, .. }) | Self::WholePlant { .. })
    }

    pub fn is_fossil(&self, catalogue: &Catalogue) -> bool {
        match self {
            _ if **self.id() == *HEAT_NETWORK => false,
            Self::Technology { technology, .. } | Self::WholePlant { technology, .. } => {
                catalogue.families_of(technology).any(|family| family.is_fossil())
            }
            Self::Variant(variant) => variant.uses.iter().any(|used| {
                catalogue
                    .carriers
                    .get(&used.carrier)
                    .is_some_and(|carrier| carrier.family.is_fossil())
            }),
        }
    }
}

impl<'a> Pricing<'_, 'a> {
    pub fn price(&self, candidate: Candidate<'a>) -> Result<Priced<'a>, Remark> {
        let (scope, time) = (self.scope, self.scope.time);
        let (id, is_fossil) =
            (candidate.id().clone(), candidate.is_fossil(scope.basis.catalogue()));
        let row = scope.row(&column::TABLE);
        let (name, (equipment, draws)) = match &candidate {
            Candidate::Technology { name, technology, .. } => {
                (name, self.draft_technology(row, &id, name, technology, true))
            }
            Candidate::WholePlant { name, technology, .. } => {
                (name, self.draft_technology(row, &id, name, technology, false))
            }
            Candidate::Variant(variant) => (&variant.name, self.draft_variant(row, variant)?),
        };
        let lines = self.price_energy(draws, energy::Horizon::Period)?;
        let equipment = self.add_contribution(equipment, name, &lines);

        let costs: Vec<_> = equipment.purchases.iter().map(|purchase| purchase.cost).collect();
        let annuities: Vec<_> =
            equipment.purchases.iter().map(|purchase| purchase.annuity).collect();
        let grant = self.grant(row, &equipment, is_fossil);
        let capital = row.calc(column::CAPITAL, Series::of(&annuities).sum() - grant.relief);
        let upkeep = row.calc(column::UPKEEP, sum(equipment.upkeep.iter().copied()));
        let operating = row.calc(column::OPERATING, upkeep * time.running_factor);
        let sundry = self.storage_interest(row, &lines) - sum(equipment.credits.iter().copied());
        let consumption =
            sum(lines.iter().map(|line| line.cost)) + sundry.clone() * time.running_factor;
        let consumption = row.calc(column::CONSUMPTION, consumption);
        let co2_cost = || {
            sum(lines
                .iter()
                .filter_map(|line| Some(line.energy * line.fuel.co2_cost.as_ref()?.levelled)))
        };
        let (co2, co2_shown) = match scope.basis.rules().co2 {
            Co2Rule::Shown => (zero(), Some(row.calc(column::CO2_SHOWN, co2_cost()))),
            Co2Rule::Included => (zero(), None),
            Co2Rule::Path | Co2Rule::Added => (row.calc(column::CO2, co2_cost()), None),
        };
        let total = capital + operating + consumption + co2;
        let is_own = matches!(candidate, Candidate::Variant(_));
        let offer = self.offer.filter(|_| *id == *HEAT_NETWORK && !is_own);
        let total = offer.map_or(total.clone(), |offer| total.only_if(offer.is_complete()));
        row.caption(column::KEY, &id);
        Ok(Priced {
            name: row.name(column::NAME, name),
            is_ranked: candidate.is_ranked(),
            is_own,
            total: row.calc(column::TOTAL, total),
            investment: row.calc(column::INVESTMENT, Series::of(&costs).sum()),
            row,
            id,
            is_fossil,
            capital,
            operating,
            consumption,
            co2,
            co2_shown,
            grant,
            upkeep,
            sundry,
            lines,
            equipment,
        })
    }

    /// What running today's plant costs this year. Its upkeep is taken from its renewal.
    pub fn present(
        &self,
        today: &Today<'a>,
        upkeep: Option<Cell<Gross>>,
    ) -> Result<Priced<'a>, Remark> {
        let row = self.scope.row(&column::TABLE);
        let name: Arc<str> = "Heutige Heizung in diesem Jahr".into();
        let draw = Draw::of_today(self.scope, &name, today);
        let lines = self.price_energy(vec![draw], energy::Horizon::ThisYear)?;
        let upkeep = row.calc(column::UPKEEP, upkeep.unwrap_or(zero()));
        let operating = row.calc(column::OPERATING, upkeep);
        let consumption = row.calc(column::CONSUMPTION, lines[0].cost);
        let co2 = row.calc(column::CO2, today.billed * today.old.fuel.co2_in_price);
        row.caption(column::KEY, PRESENT);
        Ok(Priced {
            id: PRESENT.into(),
            name: row.name(column::NAME, &name),
            is_ranked: false,
            is_own: false,
            is_fossil: today.old.fuel.carrier.family.is_fossil(),
            total: row.calc(column::TOTAL, operating + consumption + co2),
            capital: zero(),
            co2_shown: None,
            investment: zero(),
            grant: Grant::none(),
            sundry: zero().expr(),
            equipment: Equipment::default(),
            row,
            operating,
            consumption,
            co2,
            upkeep,
            lines,
        })
    }

    fn storage_interest(&self, row: Row, lines: &[Line]) -> Expr<Gross> {
        let stored = || lines.iter().filter(|line| line.fuel.carrier.stored);
        let Some(share) = self.scope.assumed.stored_share.filter(|_| stored().next().is_some())
        else {
            return zero().expr();
        };
        let stock = sum(stored().map(|line| line.billed * line.price)) * share;
        row.calc(column::STORAGE_INTEREST, stock * self.scope.assumed.interest).expr()
    }
}
