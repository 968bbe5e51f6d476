//! One option of one building: from its parts and its energy to its yearly cost.
//!
//! A catalogue technology and a user's variant are both drafted as purchases and energy draws.
//! From there on, one calculation serves all options and all methods.

mod energy;
mod flats;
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

use super::cash_flow::{Asset, CashFlow, CostKind, OPERATION, Payment, levelled};
use super::conversion::zero;
use super::offer::Offer;
use super::scope::{Remark, Scope};
use super::site::{Demand, Site};
use super::tables::building::option as column;
use super::today::Today;
use crate::formula::unit::*;
use crate::formula::{Cell, Expr, Label, Operand, Row, Series, sum};
use crate::model::catalogue::{Catalogue, SubsidyClass, Technology};
use crate::model::method::Co2Rule;
use crate::model::variant::Variant;
use crate::model::{HEAT_NETWORK, PRESENT};

pub struct Candidate<'a> {
    pub id: Arc<str>,
    pub name: Arc<str>,
    pub design: Design<'a>,
    /// Today's technology bought anew.
    pub is_renewal: bool,
}

#[derive(Clone, Copy)]
pub enum Design<'a> {
    Technology(&'a Technology),
    /// A technology whose one part is the whole plant, so no work in the house is added.
    WholePlant(&'a Technology),
    Variant(&'a Variant),
}

pub const PRESENT_NAME: &str = "Heutige Heizung in diesem Jahr";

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
    /// Today's technology bought anew: option `current`, or the quote that replaces it.
    pub is_renewal: bool,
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
    pub flow: CashFlow<'a>,
    pub grant: Grant,
    /// Of the parts, at today's prices.
    upkeep: Cell<Gross>,
    pub lines: Vec<Line<'a>>,
    pub equipment: Equipment,
}

/// What an option consists of, apart from its energy.
#[derive(Default)]
pub struct Equipment {
    pub purchases: Vec<Purchase>,
    /// Yearly amounts at today's prices. The upkeep stands in the parts' rows.
    upkeep: Vec<Cell<Gross>>,
    running_costs: Option<Cell<Gross>>,
    credits: Vec<Cell<Gross>>,
    subsidy: Option<SubsidyClass>,
    pub uses_ground: bool,
    has_solar: bool,
    /// Peak power, and whether there is a battery.
    pv: Option<(Cell<Kilowatt>, bool)>,
    useful_energy: Option<Cell<Heat>>,
    /// A Baukostenzuschuss in percent: its rate and its place among the purchases.
    pub contribution: Option<(Expr<Factor>, usize)>,
    /// A main cost or efficiency is a proxy that no source states.
    pub rests_on_estimate: bool,
    /// Its generator's size as a multiple of the largest that the source prices.
    pub size_ratio: f64,
}

impl Equipment {
    pub fn is_extrapolated(&self) -> bool {
        self.size_ratio > 1.0
    }
}

impl<'a> Priced<'a> {
    /// The carriers that it heats with, by their tariff, each once.
    pub fn carriers(&self) -> Vec<&'a str> {
        let heating = self.lines.iter().filter(|line| line.purpose.makes_heat());
        let mut carriers: Vec<_> = heating.map(|line| line.fuel.base).collect();
        carriers.sort_unstable();
        carriers.dedup();
        carriers
    }
}

impl Candidate<'_> {
    pub fn is_ranked(&self) -> bool {
        !matches!(
            self.design,
            Design::Variant(Variant { unranked: true, .. }) | Design::WholePlant(_)
        )
    }

    pub fn is_fossil(&self, catalogue: &Catalogue) -> bool {
        match self.design {
            _ if *self.id == *HEAT_NETWORK => false,
            Design::Technology(technology) | Design::WholePlant(technology) => {
                catalogue.families_of(technology).any(|family| family.is_fossil())
            }
            Design::Variant(variant) => variant.uses.iter().any(|used| {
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
        let is_fossil = candidate.is_fossil(scope.basis.catalogue());
        let (id, name) = (candidate.id.clone(), &candidate.name);
        let row = scope.row(&column::TABLE);
        let (equipment, draws) = match candidate.design {
            Design::Technology(technology) => {
                let demand = if self.centralises(&id, technology) {
                    self.site.central_demand()
                } else {
                    self.demand
                };
                Pricing { demand, ..*self }.draft_technology(row, &id, name, technology, true)
            }
            Design::WholePlant(technology) => {
                self.draft_technology(row, &id, name, technology, false)
            }
            Design::Variant(variant) => self.draft_variant(row, name, variant)?,
        };
        let lines = self.price_energy(&draws)?;
        let equipment = self.add_contribution(equipment, name, &lines);

        let costs: Vec<_> = equipment.purchases.iter().map(|purchase| purchase.cost).collect();
        let annuities: Vec<_> =
            equipment.purchases.iter().map(|purchase| purchase.annuity).collect();
        let investment =
            row.calc(column::INVESTMENT, Series::of(&costs).sum() * time.until_purchase);
        let grant = self.grant(row, &equipment, is_fossil);
        let upkeep = row.calc(column::UPKEEP, Series::of_column(&equipment.upkeep).sum());

        let mut payments = self.operation(upkeep, equipment.running_costs);
        let sundry = self.storage_interest(row, &lines) - sum(equipment.credits.iter().copied());
        payments.push(Payment::new(CostKind::Energy, sundry, &time.energy_index));
        let consumption =
            sum(lines.iter().map(|line| line.cost)) + levelled(&payments, &[CostKind::Energy]);
        payments.extend(lines.iter().flat_map(|line| line.payments.iter().cloned()));

        let capital = row.calc(column::CAPITAL, Series::of(&annuities).sum() - grant.relief);
        let operating = row.calc(column::OPERATING, levelled(&payments, &OPERATION));
        let consumption = row.calc(column::CONSUMPTION, consumption);
        let co2_cost = levelled(&payments, &[CostKind::Co2]);
        let (co2, co2_shown) = match scope.basis.rules().co2 {
            Co2Rule::Shown => (zero(), Some(row.calc(column::CO2_SHOWN, co2_cost))),
            Co2Rule::Included => (zero(), None),
            Co2Rule::Path | Co2Rule::Added => (row.calc(column::CO2, co2_cost), None),
        };
        let total = capital + operating + consumption + co2;
        let is_own = matches!(candidate.design, Design::Variant(_));
        let offer = self.offer.filter(|_| *id == *HEAT_NETWORK && !is_own);
        let total = offer.map_or(total.clone(), |offer| total.only_if(offer.is_complete()));
        row.caption(column::KEY, &id);
        Ok(Priced {
            name: row.name(column::NAME, name),
            is_ranked: candidate.is_ranked(),
            is_renewal: candidate.is_renewal,
            is_own,
            total: row.calc(column::TOTAL, total),
            flow: self.cash_flow(&equipment, investment, &grant, payments),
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
            lines,
            equipment,
        })
    }

    /// The energy of today's plant, if it runs on.
    pub fn running_on(&self, today: &Today<'a>) -> Result<Line<'a>, Remark> {
        Ok(self.price_energy(&[Draw::of_today(self.scope, PRESENT_NAME, today)])?.remove(0))
    }

    /// What running today's plant costs this year. Its upkeep is taken from its renewal.
    pub fn present(
        &self,
        today: &Today<'a>,
        line: Line<'a>,
        renewal: Option<&Priced>,
    ) -> Priced<'a> {
        let row = self.scope.row(&column::TABLE);
        let upkeep = row.calc(column::UPKEEP, renewal.map_or(zero(), |option| option.upkeep));
        let running_costs = renewal.and_then(|option| option.equipment.running_costs);
        let operating = row.calc(column::OPERATING, upkeep + running_costs.unwrap_or(zero()));
        let co2 = row.calc(column::CO2, today.billed * today.old.fuel.co2_in_price);
        let consumption = row.calc(column::CONSUMPTION, today.bill - co2);
        row.caption(column::KEY, PRESENT);

        let mut payments = self.operation(upkeep, running_costs);
        payments.extend(line.payments.iter().cloned());
        let (equipment, grant) = (Equipment::default(), Grant::none());
        let ghg = today.network.ghg().unwrap_or(today.old.fuel.ghg_today);
        Priced {
            id: PRESENT.into(),
            name: row.name(column::NAME, &PRESENT_NAME.into()),
            is_ranked: false,
            is_renewal: false,
            is_own: false,
            is_fossil: today.old.fuel.carrier.family.is_fossil(),
            total: row.calc(column::TOTAL, operating + consumption + co2),
            capital: zero(),
            co2_shown: None,
            flow: self.cash_flow(&equipment, zero(), &grant, payments),
            lines: vec![Line { ghg, ..line }],
            equipment,
            grant,
            row,
            operating,
            consumption,
            co2,
            upkeep,
        }
    }

    /// Leaves out a CO2 cost that the method only shows.
    pub fn charged(scope: &Scope, mut payments: Vec<Payment<'a>>) -> Vec<Payment<'a>> {
        let is_only_shown = scope.basis.rules().co2 == Co2Rule::Shown;
        payments.retain(|payment| !(is_only_shown && payment.kind == CostKind::Co2));
        payments
    }

    fn operation(
        &self,
        upkeep: Cell<Gross>,
        running_costs: Option<Cell<Gross>>,
    ) -> Vec<Payment<'a>> {
        let time = self.scope.time;
        let mut payments = vec![Payment::new(CostKind::Upkeep, upkeep, &time.upkeep_index)];
        payments.extend(
            running_costs.map(|costs| Payment::new(CostKind::Running, costs, &time.running_index)),
        );
        payments
    }

    fn cash_flow(
        &self,
        equipment: &Equipment,
        investment: Cell<Gross>,
        grant: &Grant,
        payments: Vec<Payment<'a>>,
    ) -> CashFlow<'a> {
        let asset = |purchase: &Purchase| Asset {
            cost: purchase.cost,
            lifetime: purchase.lifetime,
            depreciation: purchase.depreciation,
        };
        CashFlow {
            time: self.scope.time,
            investment,
            subsidy: grant.amount,
            relief: grant.relief,
            assets: equipment.purchases.iter().map(asset).collect(),
            payments: Self::charged(self.scope, payments),
        }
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
