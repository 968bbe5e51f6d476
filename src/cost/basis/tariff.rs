//! A carrier's tariff as cells, and the tier that a quantity falls in.

use std::ops::Range;

use super::conversion::{UNBOUNDED_KWH, one};
use super::curve::Figures;
use crate::cost::tables::shared::tariff as column;
use crate::formula::unit::*;
use crate::formula::{Cell, Expr, Operand, Series, constant};
use crate::model::catalogue::Carrier;
use crate::model::measure::{BaseUnit, PriceUnit};
use rustc_hash::FxHashMap;

pub type EnergyPerUnit = FxHashMap<BaseUnit, Cell<Per<Billed, Amount>>>;

pub struct Tiers {
    above: Series<Billed>,
    up_to: Series<Billed>,
    prices: Vec<Cell<EnergyPrice>>,
    base_prices: Vec<Cell<Gross>>,
    /// The quantities that the user's own tiers leave out, and that the default price fills.
    gaps: Vec<Range<f64>>,
}

impl Tiers {
    pub(super) fn new(
        figures: Figures,
        carrier: &Carrier,
        energy_per_unit: &EnergyPerUnit,
    ) -> Self {
        let tiers = &carrier.tariff.tiers;
        let mut above = Vec::new();
        let mut up_to = Vec::<Cell<Billed>>::new();
        let mut prices = Vec::new();
        let mut base_prices = Vec::new();
        let mut gaps = Vec::new();
        for (number, tier) in tiers.iter().enumerate() {
            let source = tier.fills_gap.as_ref().unwrap_or(&carrier.tariff.source);
            let (citation, date) = figures.setup.catalogue.cite(source);
            let is_given = source.is_input();
            let row = figures.ledger.row(&column::TABLE);
            row.caption(column::NAME, &carrier.name);
            row.caption(column::UNIT, tier.unit);
            row.caption(column::SOURCE, citation);
            row.caption(column::DATE, date);
            if tiers.len() > 1 {
                let start =
                    row.calc(column::ABOVE, up_to.last().copied().unwrap_or(constant(-1.0)));
                let end = match tier.up_to {
                    Some(end) if number + 1 < tiers.len() => {
                        row.input(column::UP_TO, end, is_given)
                    }
                    _ => row.fixed(column::UP_TO, UNBOUNDED_KWH),
                };
                gaps.extend(tier.fills_gap.as_ref().map(|_| start.value()..end.value()));
                above.push(start);
                up_to.push(end);
            }
            let quoted = row.input(column::QUOTED, tier.price, is_given);
            let price = price_per_kwh(quoted, tier.unit, energy_per_unit[&tier.unit.per.base]);
            prices.push(row.calc(column::PRICE, price));
            base_prices.push(row.input(column::BASE, tier.base, is_given));
        }
        Self { above: Series::of(&above), up_to: Series::of(&up_to), prices, base_prices, gaps }
    }

    pub fn price(&self, quantity: &Expr<Billed>) -> Expr<EnergyPrice> {
        self.pick(quantity, &self.prices)
    }

    pub fn base_price(&self, quantity: &Expr<Billed>) -> Expr<Gross> {
        self.pick(quantity, &self.base_prices)
    }

    /// Whether the user gave tiers, but none for this quantity.
    pub fn misses(&self, quantity: f64) -> bool {
        self.gaps.iter().any(|gap| gap.start < quantity && quantity <= gap.end)
    }

    fn pick<U: Unit>(&self, quantity: &Expr<Billed>, amounts: &[Cell<U>]) -> Expr<U> {
        if let [only] = amounts {
            return only.expr();
        }
        let fits = self.above.below(quantity.clone()).times(&self.up_to.reaches(quantity.clone()));
        Series::of(amounts).times(&fits).sum()
    }
}

pub fn price_per_kwh(
    quoted: Cell<Amount>,
    unit: PriceUnit,
    energy: Cell<Per<Billed, Amount>>,
) -> Expr<EnergyPrice> {
    // A quoted price is money for one of its unit; the divisor makes that euros per base unit.
    (quoted.read_as::<Gross>() / unit.divisor()).per(energy * one::<Amount>())
}
