//! What an option's energy costs.

use super::Pricing;
use crate::cost::basis::{Fuel, Yearly};
use crate::cost::conversion::{CENTS, zero};
use crate::cost::scope::{Remark, Scope};
use crate::cost::site::Today;
use crate::cost::tables::building::energy as column;
use crate::finding::{Code, Problem, Severity};
use crate::formula::unit::*;
use crate::formula::{Cell, Expr, Operand, Row, sum};
use crate::model::catalogue::{Family, HOUSEHOLD_POWER};

/// An amount of energy that an option takes; negative if it gives some back.
pub struct Draw<'a> {
    pub row: Row<'a>,
    pub fuel: &'a Fuel<'a>,
    pub purpose: Use,
    pub energy: Cell<Hi>,
    pub billed: Cell<Billed>,
    pub efficiency: Option<Cell<Efficiency>>,
    /// Prices of its own, from an offer or a variant.
    pub price: Option<Expr<EnergyPrice>>,
    pub base_price: Option<Cell<Gross>>,
    pub ghg: Cell<Per<Gram, Hi>>,
    pub primary: Cell<Per<Primary, Hi>>,
}

pub struct Line<'a> {
    pub fuel: &'a Fuel<'a>,
    pub purpose: Use,
    pub energy: Cell<Hi>,
    pub billed: Cell<Billed>,
    pub efficiency: Option<Cell<Efficiency>>,
    pub is_quoted: bool,
    /// Today's, with today's CO2 cost.
    pub price: Cell<EnergyPrice>,
    pub base_price: Cell<Gross>,
    pub cap: Option<PriceCap>,
    /// The yearly figure, without CO2 where the method prices that apart.
    pub cost: Cell<Gross>,
    pub ghg: Cell<Per<Gram, Hi>>,
    pub primary: Cell<Per<Primary, Hi>>,
}

/// The price cap of 2023, applied to the first year.
pub struct PriceCap {
    pub quantity: Expr<Billed>,
    pub price: Expr<EnergyPrice>,
    pub relief: Cell<Gross>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Use {
    Heat,
    Heating,
    HotWater,
    Auxiliary,
    Solar,
    ChpPower,
    PvPower,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Horizon {
    Period,
    ThisYear,
}

impl Use {
    pub fn makes_heat(self) -> bool {
        matches!(self, Self::Heat | Self::Heating | Self::HotWater)
    }

    fn name(self) -> &'static str {
        match self {
            Self::Heat => "Wärme",
            Self::Heating => "Heizung",
            Self::HotWater => "Warmwasser",
            Self::Auxiliary => "Hilfsstrom",
            Self::Solar => "Solarertrag",
            Self::ChpPower => "KWK-Strom",
            Self::PvPower => "PV-Strom",
        }
    }
}

impl<'a> Draw<'a> {
    pub fn row(scope: &Scope<'a>, option: &str, fuel: &Fuel, purpose: Use) -> Row<'a> {
        let row = scope.row(&column::TABLE);
        row.caption(column::OPTION, option);
        row.caption(column::CARRIER, &fuel.carrier.name);
        row.caption(column::PURPOSE, purpose.name());
        row
    }

    pub fn of_energy(row: Row<'a>, fuel: &'a Fuel<'a>, purpose: Use, energy: Expr<Hi>) -> Self {
        let energy = row.calc(column::ENERGY, energy);
        // Without a ratio of its own, a fuel is billed by its heating value.
        let billed = fuel
            .billed_per_hi
            .map_or(energy.read_as(), |_| row.calc(column::BILLED, fuel.billed(energy)));
        Self::new(row, fuel, purpose, energy, billed)
    }

    pub fn of_billed(row: Row<'a>, fuel: &'a Fuel<'a>, purpose: Use, billed: Cell<Billed>) -> Self {
        Self::new(row, fuel, purpose, row.calc(column::ENERGY, fuel.heating_value(billed)), billed)
    }

    pub fn of_today(scope: &Scope<'a>, option: &str, today: &Today<'a>) -> Self {
        let fuel = today.old.fuel;
        let draw = Self::of_energy(
            Self::row(scope, option, fuel, Use::Heat),
            fuel,
            Use::Heat,
            today.energy.expr(),
        );
        Self {
            ghg: fuel.ghg_today,
            price: Some(today.price.expr()),
            base_price: Some(today.base_price),
            ..draw
        }
    }

    fn new(
        row: Row<'a>,
        fuel: &'a Fuel<'a>,
        purpose: Use,
        energy: Cell<Hi>,
        billed: Cell<Billed>,
    ) -> Self {
        let (ghg, primary) = (fuel.ghg, fuel.primary);
        Self {
            row,
            fuel,
            purpose,
            energy,
            billed,
            efficiency: None,
            price: None,
            base_price: None,
            ghg,
            primary,
        }
    }
}

impl Line<'_> {
    /// What the blended share adds to the price. A quoted tariff holds it already, unless the law
    /// adds the share in later years.
    pub fn surcharge(&self) -> Option<&Yearly<EnergyPrice>> {
        let is_mandatory = self.fuel.carrier.blend.as_ref().is_some_and(|blend| blend.mandatory);
        self.fuel.surcharge.as_ref().filter(|_| is_mandatory || !self.is_quoted)
    }

    /// Today's price without the CO2 cost that the method prices apart.
    pub fn bare_price(&self) -> Expr<EnergyPrice> {
        self.price - self.fuel.co2_in_price
    }
}

impl<'a> Pricing<'_, 'a> {
    pub(super) fn price_energy(
        &self,
        draws: Vec<Draw<'a>>,
        horizon: Horizon,
    ) -> Result<Vec<Line<'a>>, Remark> {
        let time = self.scope.time;
        let price_line = |(index, draw): (usize, &Draw<'a>)| {
            let Draw { row, fuel, purpose, energy, billed, efficiency, ghg, primary, .. } = *draw;
            let (price, base_price) = self.prices(&draws, index)?;
            let price = row.calc(column::PRICE, price);
            let cap = self.price_cap(draw, price).filter(|_| horizon == Horizon::Period);
            let is_quoted = draw.price.is_some();
            let mut line = Line {
                fuel,
                purpose,
                energy,
                billed,
                efficiency,
                is_quoted,
                price,
                base_price,
                cap,
                cost: zero(),
                ghg,
                primary,
            };
            let cost = match horizon {
                Horizon::ThisYear => billed * line.bare_price() + base_price,
                Horizon::Period => {
                    let surcharge = line.surcharge().map_or(zero(), |surcharge| surcharge.levelled);
                    let relief =
                        line.cap.as_ref().map_or(zero().expr(), |cap| cap.relief * time.weights[0]);
                    billed * (line.bare_price() * fuel.price_factor + surcharge)
                        + base_price * time.running_factor
                        - relief
                }
            };
            line.cost = row.calc(column::COST, cost);
            Ok(line)
        };
        draws.iter().enumerate().map(price_line).collect()
    }

    /// A draw's own prices, else the building's for the same fuel, else the tariff's.
    fn prices(
        &self,
        draws: &[Draw<'a>],
        index: usize,
    ) -> Result<(Expr<EnergyPrice>, Cell<Gross>), Remark> {
        let draw = &draws[index];
        let (row, fuel) = (draw.row, draw.fuel);
        self.scope.rely_on(fuel)?;
        if let Some(price) = &draw.price {
            return Ok((price.clone(), draw.base_price.unwrap_or(zero())));
        }
        let is_bought = |draw: &Draw| draw.purpose.makes_heat() || draw.purpose == Use::Auxiliary;
        let on_same_meter = |other: &&Draw| other.fuel.base == fuel.base && is_bought(other);
        let quantity = sum(draws.iter().filter(on_same_meter).map(|other| other.billed));
        let today = self.site.today.as_ref().filter(|today| today.old.fuel.base == fuel.base);
        let price = match today.filter(|today| today.old.plant.price.is_some()) {
            Some(today) => today.price.expr(),
            None => {
                if let Some(caution) =
                    fuel.carrier.tariff.caution.as_ref().filter(|_| !fuel.has_price_path())
                {
                    let hint = "Den heutigen Preis in der Spalte Brennstoffpreis oder im Blatt Energiepreise eintragen.";
                    self.scope.remark(
                        Severity::Warning,
                        Problem::new(Code::ValueAssumed, caution, hint),
                        None,
                    );
                }
                fuel.tariff_price(&quantity)
            }
        };
        // One meter has one base price, and the household's meter is there anyway.
        let is_first_on_meter = !draws[..index].iter().any(|other| on_same_meter(&other));
        let needs_meter =
            is_bought(draw) && is_first_on_meter && (fuel.base != HOUSEHOLD_POWER || index == 0);
        let base_price = draw.base_price.or_else(|| {
            let own = today
                .filter(|today| today.old.plant.base_price.is_some())
                .map(|today| today.base_price.expr());
            let by_capacity = self
                .scope
                .assumed
                .capacity_price
                .filter(|_| fuel.carrier.family == Family::Network);
            let by_capacity =
                by_capacity.map_or(zero().expr(), |price| price * self.demand.capacity);
            let base_price =
                || own.unwrap_or_else(|| fuel.tariff_base_price(&quantity) + by_capacity);
            needs_meter.then(|| row.calc(column::BASE_PRICE, base_price()))
        });
        Ok((price, base_price.unwrap_or(zero())))
    }

    fn price_cap(&self, draw: &Draw, price: Cell<EnergyPrice>) -> Option<PriceCap> {
        let (setup, assumed) = (self.scope.basis.setup, self.scope.assumed);
        let share = || draw.billed * assumed.price_cap_share;
        let (quantity, cap) = match draw.fuel.carrier.family {
            _ if !setup.switch("price_cap") => return None,
            Family::Gas => (
                draw.billed.up_to(assumed.price_cap_limit).choose(share(), zero()),
                assumed.price_cap_gas,
            ),
            Family::Network => (share(), assumed.price_cap_heat),
            _ => return None,
        };
        let relief = draw
            .row
            .calc(column::CAP_RELIEF, quantity.clone() * (price - cap / CENTS).not_negative());
        Some(PriceCap { quantity, price: cap / CENTS, relief })
    }
}
