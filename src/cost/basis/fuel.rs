//! Each carrier's prices and emissions, year by year and as one yearly figure.

use std::sync::Arc;

use super::conversion::*;
use super::curve::{CurveShape, Figures};
use super::parameters::{Parameters, derived};
use super::paths::{Co2Prices, Paths, PriceCourse};
use super::tariff::{EnergyPerUnit, Tiers, price_per_kwh};
use super::timeline::Timeline;
use super::yearly::Yearly;
use crate::cost::tables::shared::carrier;
use crate::formula::unit::*;
use crate::formula::{Cell, Expr, Operand, Row, Series};
use crate::model::assumption::Dated;
use crate::model::catalogue::{Blend, Carrier, Family};
use crate::model::measure::{BaseUnit, FuelUnit, PriceUnit};
use crate::model::method::Co2Rule;
use rustc_hash::FxHashMap;

pub struct Fuels<'a> {
    pub by_id: FxHashMap<&'a str, Fuel<'a>>,
    /// By year, if the method prices CO2 apart.
    pub co2_prices: Option<Co2Prices>,
    /// What a tonne costs in a network's heat, if the method follows the CO2 path.
    pub network_co2_cost: Option<Yearly<Per<Gross, Tonne>>>,
}

pub struct Fuel<'a> {
    pub id: &'a str,
    pub carrier: &'a Carrier,
    /// The carrier whose tariff this one shares.
    pub base: &'a str,
    pub billed_per_hi: Option<Cell<Per<Billed, Hi>>>,
    energy_per_unit: EnergyPerUnit,
    pub tariff: Arc<Tiers>,
    /// The CO2 cost that today's price holds and that the path replaces.
    pub co2_in_price: Cell<EnergyPrice>,
    pub course: PriceCourse,
    pub blend_share: Option<Vec<Cell<Factor>>>,
    pub surcharge: Option<Yearly<EnergyPrice>>,
    pub co2_cost: Option<Yearly<Per<Gross, Hi>>>,
    /// For gas and oil, if a new boiler burns them.
    pub new_boiler: Option<NewBoiler>,
    pub ghg_today: Cell<Per<Gram, Hi>>,
    /// g per kWh in the purchase year, with that year's blend.
    pub first_ghg: f64,
    pub ghg: Cell<Per<Gram, Hi>>,
    pub primary: Cell<Per<Primary, Hi>>,
}

/// What § 5a CO2KostAufG makes of a fuel's costs.
pub struct NewBoiler {
    pub landlord: Yearly<EnergyPrice>,
    /// The CO2 cost of the years before it holds, which the steps divide, as a yearly figure.
    pub earlier_co2: Cell<Per<Gross, Hi>>,
}

impl<'a> Fuel<'a> {
    /// Why its default price is a poor guess, if that price is in force.
    pub fn caution(&self) -> Option<&'a str> {
        if self.course.today.is_none() { self.carrier.tariff.caution.as_deref() } else { None }
    }

    /// Whether the user's own tariff prices this yearly quantity today.
    pub fn has_own_price_for(&self, quantity: f64) -> bool {
        self.carrier.tariff.source.is_input()
            && self.course.today.is_none()
            && !self.tariff.misses(quantity)
    }

    /// `year` counts from 0.
    pub fn bio_share(&self, year: usize) -> Cell<Factor> {
        self.blend_share.as_ref().map_or(zero(), |shares| shares[year])
    }

    /// None if the fuel is not measured in this unit.
    pub fn energy_of(
        &self,
        amount: impl Operand<Unit = Amount>,
        unit: FuelUnit,
    ) -> Option<Expr<Billed>> {
        Some(amount.expr() * unit.multiple * *self.energy_per_unit.get(&unit.base)?)
    }

    pub fn price_of(&self, quoted: Cell<Amount>, unit: PriceUnit) -> Option<Expr<EnergyPrice>> {
        Some(price_per_kwh(quoted, unit, *self.energy_per_unit.get(&unit.per.base)?))
    }

    pub fn billed(&self, energy: Cell<Hi>) -> Expr<Billed> {
        energy * self.billed_per_hi.unwrap_or(one())
    }

    pub fn heating_value(&self, billed: Cell<Billed>) -> Expr<Hi> {
        billed / self.billed_per_hi.unwrap_or(one())
    }

    /// Today's price for this yearly quantity, with today's CO2 cost.
    pub fn tariff_price(&self, quantity: &Expr<Billed>) -> Expr<EnergyPrice> {
        self.course
            .today
            .map_or_else(|| self.tariff.price(quantity), |path| path + self.co2_in_price)
    }
}

pub(super) fn all<'a>(
    figures: Figures<'a, '_>,
    assumed: &Parameters,
    time: &Timeline,
) -> Fuels<'a> {
    let mut paths = Paths::new(figures, assumed, time);
    let co2_prices = paths.co2_prices();
    let mut builder = Builder { figures, assumed, time, paths, co2_prices };
    let mut by_id: FxHashMap<&str, Fuel> = FxHashMap::default();
    let carriers = &figures.setup.catalogue.carriers;
    let (bases, blends): (Vec<_>, Vec<_>) =
        carriers.iter().partition(|(_, carrier)| carrier.like.is_none());
    for (id, carrier) in bases.into_iter().chain(blends) {
        let fuel = builder.fuel(id, carrier, carrier.like.as_deref().map(|base| &by_id[base]));
        by_id.insert(id, fuel);
    }
    Fuels { by_id, network_co2_cost: builder.network_co2_cost(), co2_prices: builder.co2_prices }
}

struct Builder<'a, 'b> {
    figures: Figures<'a, 'b>,
    assumed: &'b Parameters,
    time: &'b Timeline,
    paths: Paths<'a, 'b>,
    co2_prices: Option<Co2Prices>,
}

/// Greenhouse gas today and in the mean of all years, and the mean primary energy factor.
struct Emissions {
    today: Cell<Per<Gram, Hi>>,
    first_year: f64,
    mean: Cell<Per<Gram, Hi>>,
    primary: Cell<Per<Primary, Hi>>,
}

impl<'a> Builder<'a, '_> {
    fn fuel(&mut self, id: &'a str, carrier: &'a Carrier, parent: Option<&Fuel<'a>>) -> Fuel<'a> {
        let catalogue = &self.figures.setup.catalogue;
        let row = self.figures.ledger.row(&carrier::TABLE);
        let (source, date) = catalogue.cite(&carrier.source);
        row.caption(carrier::NAME, &carrier.name);
        row.caption(carrier::SOURCE, source);
        row.caption(carrier::DATE, date);

        // A blend follows the cells of its base carrier wherever it inherited their values.
        let parent_with = |same: fn(&Carrier, &Carrier) -> bool| {
            parent.filter(|parent| same(parent.carrier, carrier))
        };
        let billed_per_hi = match parent_with(|a, b| a.billed_per_hi == b.billed_per_hi) {
            Some(parent) => parent.billed_per_hi,
            None => carrier
                .billed_per_hi
                .filter(|ratio| *ratio != 1.0)
                .map(|ratio| row.assumed(carrier::BILLED_PER_HI, ratio)),
        };
        let energy_per_unit = parent_with(|a, b| a.units == b.units)
            .map_or_else(|| self.energy_per_unit(carrier), |parent| parent.energy_per_unit.clone());
        let (tariff, course) = match parent {
            Some(parent) => (parent.tariff.clone(), parent.course.clone()),
            None => (
                Arc::new(Tiers::new(self.figures, carrier, &energy_per_unit)),
                self.paths.price_course(row, id),
            ),
        };

        let co2 = match carrier.co2 {
            Some(grams) if self.co2_prices.is_some() => Some(row.assumed(carrier::CO2, grams)),
            _ => None,
        };
        let co2_in_price = match co2 {
            Some(co2) if self.follows_co2_path() => {
                let per_hi = self.time.vat * self.assumed.co2_price_today * (co2 / GRAMS_PER_TONNE);
                let billed = one::<Hi>() * billed_per_hi.unwrap_or(one());
                row.calc(carrier::CO2_IN_PRICE, (per_hi * one::<Hi>()).per(billed))
            }
            _ => zero(),
        };
        let blend_share = carrier.blend.as_ref().map(|blend| self.blend_share(carrier, blend));
        let emissions = self.emissions(row, id, carrier, blend_share.as_deref());
        let mut fuel = Fuel {
            carrier,
            id,
            first_ghg: emissions.first_year,
            base: catalogue.base_of(id),
            ghg_today: emissions.today,
            ghg: emissions.mean,
            primary: emissions.primary,
            surcharge: None,
            co2_cost: None,
            new_boiler: None,
            billed_per_hi,
            energy_per_unit,
            tariff,
            co2_in_price,
            course,
            blend_share,
        };
        fuel.co2_cost = co2
            .zip(self.co2_prices.as_ref())
            .map(|(co2, prices)| self.co2_cost(row, &fuel, co2, prices));
        self.add_surcharge(row, &mut fuel);
        fuel.new_boiler = self.new_boiler(row, &fuel);
        fuel
    }

    fn follows_co2_path(&self) -> bool {
        self.figures.setup.catalogue.rules.co2 == Co2Rule::Path
    }

    fn energy_per_unit(&self, carrier: &Carrier) -> EnergyPerUnit {
        let source = carrier.units_source.as_ref().unwrap_or(&carrier.source);
        let name = format!("{}: Energiegehalt", carrier.name);
        let mut cells = EnergyPerUnit::from_iter([(BaseUnit::KilowattHour, one())]);
        for (unit, energy) in &carrier.units {
            let per_unit = format!("kWh/{}", FuelUnit::of(*unit, 1.0));
            cells.insert(*unit, self.figures.single(&name, &per_unit, *energy, source));
        }
        cells
    }

    fn blend_share(&mut self, carrier: &Carrier, blend: &Blend) -> Vec<Cell<Factor>> {
        let shares = self.paths.held(&blend.share);
        if !blend.met_by_solar {
            return shares;
        }
        let is_met = |year: usize| self.time.calendar[year].up_to(self.assumed.solar_counts_until);
        let name = format_args!("Bioanteil {}", carrier.name);
        self.time.series(self.figures.ledger, name, "Anteil", |year| {
            is_met(year).choose(0.0, shares[year])
        })
    }

    fn emissions(
        &mut self,
        row: Row,
        id: &str,
        carrier: &Carrier,
        blend_share: Option<&[Cell<Factor>]>,
    ) -> Emissions {
        let setup = self.figures.setup;
        let key = setup.catalogue.ghg_path_key(id);
        let path = setup.catalogue.figures.contains_key(&key).then(|| self.paths.held(&key));
        let today = match &path {
            Some(_) if setup.buys_later() => row.calc(
                carrier::GHG,
                self.figures.named(&key, CurveShape::Hold).at(self.time.price_year),
            ),
            Some(years) => row.calc(carrier::GHG, years[0]),
            None => row.assumed(carrier::GHG, carrier.ghg),
        };
        let on_law_date = |dated: &Dated| dated.on(setup.law_date()).unwrap_or(0.0);
        let mut first_year = path.as_ref().map_or(today, |years| years[0]).value();
        let mut ghg = path.map_or(today.expr(), |years| Series::of(&years).mean());
        let mut primary = row.assumed(carrier::PRIMARY, on_law_date(&carrier.primary)).expr();
        if let Some((blend, shares)) = carrier.blend.as_ref().zip(blend_share) {
            let share = row.calc(carrier::BLEND_SHARE, Series::of(shares).mean());
            first_year += (on_law_date(&blend.ghg) - first_year) * shares[0].value();
            ghg = ghg * (1.0 - share)
                + row.assumed(carrier::BLEND_GHG, on_law_date(&blend.ghg)) * share;
            primary = primary * (1.0 - share)
                + row.assumed(carrier::BLEND_PRIMARY, on_law_date(&blend.primary)) * share;
        }
        Emissions {
            today,
            first_year,
            mean: row.calc(carrier::MEAN_GHG, ghg),
            primary: row.calc(carrier::MEAN_PRIMARY, primary),
        }
    }

    fn co2_cost(
        &self,
        row: Row,
        fuel: &Fuel,
        co2: Cell<Per<Gram, Hi>>,
        prices: &Co2Prices,
    ) -> Yearly<Per<Gross, Hi>> {
        // The publications charge their CO2 price as it stands.
        let vat = if self.follows_co2_path() { self.time.vat } else { one() };
        let weight = fuel
            .carrier
            .co2_weight
            .map_or(one(), |weight| row.assumed(carrier::CO2_WEIGHT, weight));
        let cost = |year: usize| {
            let fossil = 1.0 - fuel.bio_share(year);
            vat * prices[year] * (co2 / GRAMS_PER_TONNE) * fossil * weight
        };
        let name = format_args!("CO₂-Kosten {}", fuel.carrier.name);
        let years = self.time.series(self.figures.ledger, name, "€/kWh", cost);
        self.time.yearly(years, row, carrier::CO2_COST)
    }

    fn network_co2_cost(&self) -> Option<Yearly<Per<Gross, Tonne>>> {
        if !self.follows_co2_path() {
            return None;
        }
        let prices = self.co2_prices.as_ref()?;
        let ledger = self.figures.ledger;
        let time = self.time;
        let years =
            time.series(ledger, "CO₂-Preis, brutto", "€/t", |year| time.vat * prices[year]);
        let help =
            "€/t brutto, als gleichbleibender Jahreswert. Gilt für Wärmenetze mit CO2-Faktor.";
        let levelled = derived(ledger, "Mittlerer CO2-Preis", help, time.levelled(&years));
        Some(Yearly::new(years, levelled))
    }

    /// What the blended fuel costs more than the plain one, by year.
    fn premiums(&mut self, blend: &Blend) -> Vec<Expr<EnergyPrice>> {
        let cents = self.paths.rising::<Per<GrossCent, Billed>>(&blend.premium);
        cents.into_iter().map(|cents| cents / CENTS * self.assumed.energy_price_factor).collect()
    }

    fn add_surcharge(&mut self, row: Row, fuel: &mut Fuel) {
        let Some(blend) = &fuel.carrier.blend else { return };
        let premiums = self.premiums(blend);
        let name = format_args!("Aufpreis {}", fuel.carrier.name);
        let years = self.time.series(self.figures.ledger, name, "€/kWh", |year| {
            premiums[year].clone() * fuel.bio_share(year)
        });
        fuel.surcharge = Some(self.time.yearly(years, row, carrier::SURCHARGE));
    }

    fn new_boiler(&mut self, row: Row, fuel: &Fuel) -> Option<NewBoiler> {
        if !self.follows_co2_path() || !fuel.carrier.family.is_fossil() {
            return None;
        }
        let co2_cost = fuel.co2_cost.as_ref()?;
        // The landlord shares only in the bio fuel that the law demands.
        let premiums = match &fuel.carrier.blend {
            Some(blend) if blend.mandatory => Some(self.premiums(blend)),
            _ => None,
        };
        let grid_fees = (fuel.carrier.family == Family::Gas)
            .then(|| self.paths.rising::<Per<NetCent, Billed>>("gas_grid_fee"));
        let Self { figures: Figures { ledger, .. }, assumed, time, .. } = *self;
        let landlord = |year: usize| {
            let co2 = (co2_cost.year(year) * one::<Hi>()).per(fuel.billed(one()));
            let grid_fee = grid_fees
                .as_ref()
                .map_or(zero().expr(), |fees| time.vat * (fees[year] / NET_CENTS));
            let from = |first_year, cost| {
                time.calendar[year].reaches(first_year).choose(cost, zero::<EnergyPrice>())
            };
            let mut shared = from(assumed.new_boiler_from, co2 + grid_fee);
            if let Some(premiums) = &premiums {
                let share = fuel.bio_share(year).at_most(assumed.new_boiler_bio_limit);
                shared = shared + from(assumed.new_boiler_bio_from, premiums[year].clone() * share);
            }
            shared * assumed.new_boiler_share
        };
        let name = format_args!("Vermieteranteil § 5a {}", fuel.carrier.name);
        let years = time.series(ledger, name, "€/kWh", landlord);
        let is_earlier = Series::of(&time.calendar).below(assumed.new_boiler_from);
        Some(NewBoiler {
            landlord: time.yearly(years, row, carrier::LANDLORD),
            earlier_co2: row.calc(carrier::CO2_BEFORE_5A, time.levelled_in(co2_cost, &is_earlier)),
        })
    }
}
