//! Each carrier's prices and emissions, year by year and as one yearly figure.

use std::collections::HashMap;
use std::sync::Arc;

use super::curve::{Beyond, Curve, Figures};
use super::{Parameters, Timeline};
use crate::cost::conversion::*;
use crate::cost::tables::shared::{carrier, tariff};
use crate::formula::unit::*;
use crate::formula::{Cell, Expr, Operand, Row, Series, constant};
use crate::model::assumption::Dated;
use crate::model::catalogue::{Carrier, Family, Points};
use crate::model::measure::{BaseUnit, FuelUnit, PriceUnit};
use crate::model::method::Co2Rule;

pub type Co2Prices = Vec<Cell<Per<Net, Tonne>>>;

pub struct Fuel<'a> {
    pub carrier: &'a Carrier,
    /// The carrier whose tariff this one shares.
    pub base: &'a str,
    pub billed_per_hi: Option<Cell<Per<Billed, Hi>>>,
    energy_per_unit: HashMap<BaseUnit, Cell<Per<Billed, Amount>>>,
    tariff: Arc<Tiers>,
    /// The first year of a price path; it replaces the tariff's unit price.
    path_price: Option<Cell<EnergyPrice>>,
    /// The CO2 cost that today's price holds and that the path replaces.
    pub co2_in_price: Cell<EnergyPrice>,
    pub index: Index,
    pub price_factor: Cell<Factor>,
    pub blend_share: Option<Vec<Cell<Factor>>>,
    pub surcharge: Option<Yearly<EnergyPrice>>,
    pub co2_cost: Option<Yearly<Per<Gross, Hi>>>,
    /// The landlord's part under § 5a CO2KostAufG.
    pub landlord: Option<Yearly<EnergyPrice>>,
    pub ghg_today: Cell<Per<Gram, Hi>>,
    pub ghg: Cell<Per<Gram, Hi>>,
    pub primary: Cell<Per<Primary, Hi>>,
}

/// Prices in each year, as a multiple of today's.
#[derive(Clone)]
pub enum Index {
    /// The one that all carriers without a path share.
    Common(Vec<Cell<Factor>>),
    Own(Vec<Cell<Factor>>),
}

#[derive(Clone)]
pub struct Yearly<U> {
    pub years: Vec<Cell<U>>,
    pub levelled: Cell<U>,
}

struct Tiers {
    above: Series<Billed>,
    up_to: Series<Billed>,
    prices: Vec<Cell<EnergyPrice>>,
    base_prices: Vec<Cell<Gross>>,
}

impl Fuel<'_> {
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

    pub fn tariff_price(&self, quantity: &Expr<Billed>) -> Expr<EnergyPrice> {
        self.path_price
            .map_or_else(|| self.tariff.pick(quantity, &self.tariff.prices), Operand::expr)
    }

    pub fn tariff_base_price(&self, quantity: &Expr<Billed>) -> Expr<Gross> {
        self.tariff.pick(quantity, &self.tariff.base_prices)
    }

    pub fn has_price_path(&self) -> bool {
        self.path_price.is_some()
    }
}

impl Index {
    pub fn years(&self) -> &[Cell<Factor>] {
        match self {
            Self::Common(years) | Self::Own(years) => years,
        }
    }
}

impl Tiers {
    fn pick<U: Unit>(&self, quantity: &Expr<Billed>, amounts: &[Cell<U>]) -> Expr<U> {
        if let [only] = amounts {
            return only.expr();
        }
        let fits = self.above.below(quantity.clone()).times(&self.up_to.reaches(quantity.clone()));
        Series::of(amounts).times(&fits).sum()
    }
}

pub(super) fn all<'a>(
    figures: Figures<'a, '_>,
    assumed: &Parameters,
    time: &Timeline,
) -> (HashMap<&'a str, Fuel<'a>>, Option<Co2Prices>) {
    let common = |year: usize| time.price_index[year] * assumed.energy_price_factor;
    let common_index = time.series(figures.ledger, "Preisindex Energie", "", common);
    let mut builder =
        Builder { figures, assumed, time, common_index, paths: HashMap::new(), co2_prices: None };
    builder.co2_prices = match (assumed.co2_price, figures.setup.text("co2_path")) {
        _ if figures.setup.catalogue.rules.co2 == Co2Rule::Included => None,
        (Some(price), _) => Some(vec![price; time.years()]),
        (None, "niedrig") => Some(builder.path("co2_low")),
        (None, "hoch") => Some(builder.path("co2_high")),
        (None, _) => Some(builder.path("co2_standard")),
    };
    let mut fuels: HashMap<&str, Fuel> = HashMap::new();
    let carriers = &figures.setup.catalogue.carriers;
    let (bases, derived): (Vec<_>, Vec<_>) =
        carriers.iter().partition(|(_, carrier)| carrier.like.is_none());
    for (id, carrier) in bases.into_iter().chain(derived) {
        let fuel = builder.fuel(id, carrier, carrier.like.as_deref().map(|base| &fuels[base]));
        fuels.insert(id, fuel);
    }
    (fuels, builder.co2_prices)
}

fn price_per_kwh(
    quoted: Cell<Amount>,
    unit: PriceUnit,
    energy: Cell<Per<Billed, Amount>>,
) -> Expr<EnergyPrice> {
    // A quoted price is money for one of its unit; the divisor makes that euros per base unit.
    (quoted.read_as::<Gross>() / unit.divisor()).per(energy * one::<Amount>())
}

struct Builder<'a, 'b> {
    figures: Figures<'a, 'b>,
    assumed: &'b Parameters,
    time: &'b Timeline,
    common_index: Vec<Cell<Factor>>,
    paths: HashMap<String, Vec<Cell<Factor>>>,
    co2_prices: Option<Co2Prices>,
}

impl<'a> Builder<'a, '_> {
    fn fuel(&mut self, id: &'a str, carrier: &'a Carrier, parent: Option<&Fuel<'a>>) -> Fuel<'a> {
        let setup = self.figures.setup;
        let catalogue = &setup.catalogue;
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
        let tariff = parent
            .map_or_else(|| self.tiers(carrier, &energy_per_unit), |parent| parent.tariff.clone());

        let co2 = carrier
            .co2
            .filter(|_| self.co2_prices.is_some())
            .map(|grams| row.assumed(carrier::CO2, grams));
        let co2_in_price = match co2.filter(|_| catalogue.rules.co2 == Co2Rule::Path) {
            Some(co2) => {
                let per_hi = self.time.vat * self.assumed.co2_price_today * (co2 / GRAMS_PER_TONNE);
                let billed = one::<Hi>() * billed_per_hi.unwrap_or(one());
                row.calc(carrier::CO2_IN_PRICE, (per_hi * one::<Hi>()).per(billed))
            }
            None => zero(),
        };
        let (index, path_price) = match parent {
            Some(parent) => (parent.index.clone(), parent.path_price),
            None => self.price_index(row, id, tariff.prices[0], co2_in_price),
        };
        let ghg_key = catalogue.ghg_path_key(id);
        let ghg_path =
            catalogue.figures.contains_key(&ghg_key).then(|| self.path::<Per<Gram, Hi>>(&ghg_key));
        let ghg_today = match &ghg_path {
            Some(years) => row.calc(carrier::GHG, years[0]),
            None => row.assumed(carrier::GHG, carrier.ghg),
        };
        let on_law_date = |dated: &Dated| dated.on(setup.law_date()).unwrap_or(0.0);
        let mut ghg = ghg_path.map_or(ghg_today.expr(), |years| Series::of(&years).mean());
        let mut primary = row.assumed(carrier::PRIMARY, on_law_date(&carrier.primary)).expr();
        let blend_share = carrier.blend.as_ref().map(|blend| self.path::<Factor>(&blend.share));
        if let Some((blend, shares)) = carrier.blend.as_ref().zip(blend_share.as_ref()) {
            let share = row.calc(carrier::BLEND_SHARE, Series::of(shares).mean());
            ghg = ghg * (1.0 - share)
                + row.assumed(carrier::BLEND_GHG, on_law_date(&blend.ghg)) * share;
            primary = primary * (1.0 - share)
                + row.assumed(carrier::BLEND_PRIMARY, on_law_date(&blend.primary)) * share;
        }
        let mut fuel = Fuel {
            carrier,
            base: catalogue.base_of(id),
            price_factor: row.calc(carrier::PRICE_FACTOR, self.time.levelled(index.years())),
            ghg: row.calc(carrier::MEAN_GHG, ghg),
            primary: row.calc(carrier::MEAN_PRIMARY, primary),
            surcharge: None,
            co2_cost: None,
            landlord: None,
            billed_per_hi,
            energy_per_unit,
            tariff,
            path_price,
            co2_in_price,
            index,
            blend_share,
            ghg_today,
        };
        fuel.co2_cost = co2
            .zip(self.co2_prices.as_ref())
            .map(|(co2, prices)| self.co2_cost(row, &fuel, co2, prices));
        self.add_blend_costs(row, &mut fuel);
        fuel
    }

    fn energy_per_unit(&self, carrier: &Carrier) -> HashMap<BaseUnit, Cell<Per<Billed, Amount>>> {
        let source = carrier.units_source.as_ref().unwrap_or(&carrier.source);
        let name = format!("{}: Energiegehalt", carrier.name);
        let units = carrier.units.iter().map(|(unit, energy)| {
            (
                *unit,
                self.figures.single(
                    &name,
                    &format!("kWh/{}", FuelUnit::of(*unit, 1.0)),
                    *energy,
                    source,
                ),
            )
        });
        units.chain([(BaseUnit::KilowattHour, one())]).collect()
    }

    fn tiers(
        &self,
        carrier: &Carrier,
        energy_per_unit: &HashMap<BaseUnit, Cell<Per<Billed, Amount>>>,
    ) -> Arc<Tiers> {
        let (source, date) = self.figures.setup.catalogue.cite(&carrier.tariff.source);
        let (tiers, given) = (&carrier.tariff.tiers, carrier.tariff.source.is_input());
        let (mut above, mut up_to, mut prices, mut base_prices) =
            (vec![], Vec::<Cell<Billed>>::new(), vec![], vec![]);
        for (number, tier) in tiers.iter().enumerate() {
            let row = self.figures.ledger.row(&tariff::TABLE);
            row.caption(tariff::NAME, &carrier.name);
            row.caption(tariff::UNIT, tier.unit);
            row.caption(tariff::SOURCE, &source);
            row.caption(tariff::DATE, date);
            if tiers.len() > 1 {
                above
                    .push(row.calc(tariff::ABOVE, up_to.last().copied().unwrap_or(constant(-1.0))));
                up_to.push(match tier.up_to.filter(|_| number + 1 < tiers.len()) {
                    Some(end) => row.input(tariff::UP_TO, end, given),
                    None => row.fixed(tariff::UP_TO, UNBOUNDED_KWH),
                });
            }
            let quoted = row.input(tariff::QUOTED, tier.price, given);
            prices.push(row.calc(
                tariff::PRICE,
                price_per_kwh(quoted, tier.unit, energy_per_unit[&tier.unit.per.base]),
            ));
            base_prices.push(row.input(tariff::BASE, tier.base, given));
        }
        Arc::new(Tiers {
            above: Series::of(&above),
            up_to: Series::of(&up_to),
            prices,
            base_prices,
        })
    }

    /// A price path is gross and without CO2. It starts from today's price if it begins later, and
    /// grows like all prices after its last year.
    fn price_index(
        &self,
        row: Row,
        id: &str,
        tariff_price: Cell<EnergyPrice>,
        co2_in_price: Cell<EnergyPrice>,
    ) -> (Index, Option<Cell<EnergyPrice>>) {
        let Self { figures, assumed, time, .. } = *self;
        let catalogue = &figures.setup.catalogue;
        let (carrier, key) = (&catalogue.carriers[id], catalogue.price_path_key(id));
        let index_name = format!("Preisindex {}", carrier.name);
        let Some((figure, Points::Pairs(points))) =
            catalogue.figures.get(&key).map(|figure| (figure, &figure.points))
        else {
            let fixed = || Index::Own(time.series(figures.ledger, index_name, "", |_| 1.0.expr()));
            return (
                if carrier.fixed_price {
                    fixed()
                } else {
                    Index::Common(self.common_index.clone())
                },
                None,
            );
        };
        let curve: Curve<Per<GrossCent, Billed>> = figures.named(&key, Beyond::Hold);
        let (first, last) = (points[0].0, points[points.len() - 1].0);
        let prices = time.series(figures.ledger, &figure.name, "€/kWh", |year| {
            let calendar = time.calendar[year];
            let on_path = curve.at(calendar) / CENTS;
            if calendar.value() < first {
                let today = || tariff_price - co2_in_price;
                today()
                    + (on_path - today()) * (calendar - time.start_year) / (first - time.start_year)
            } else if calendar.value() > last {
                on_path * (1.0 + assumed.price_growth).power(calendar - last)
            } else {
                on_path
            }
        });
        let index = |year: usize| prices[year].ratio(prices[0]) * assumed.energy_price_factor;
        let path_price = (first <= time.start_year.value())
            .then(|| row.calc(carrier::PATH_PRICE, prices[0] + co2_in_price));
        (Index::Own(time.series(figures.ledger, index_name, "", index)), path_price)
    }

    fn co2_cost(
        &self,
        row: Row,
        fuel: &Fuel,
        co2: Cell<Per<Gram, Hi>>,
        prices: &Co2Prices,
    ) -> Yearly<Per<Gross, Hi>> {
        let setup = self.figures.setup;
        // The publications charge their CO2 price as it stands.
        let vat = if setup.catalogue.rules.co2 == Co2Rule::Path { self.time.vat } else { one() };
        let weight = fuel
            .carrier
            .co2_weight
            .map_or(one(), |weight| row.assumed(carrier::CO2_WEIGHT, weight));
        let cost = |year: usize| {
            let fossil = 1.0 - fuel.blend_share.as_ref().map_or(zero(), |shares| shares[year]);
            vat * prices[year] * (co2 / GRAMS_PER_TONNE) * fossil * weight
        };
        let years = self.time.series(
            self.figures.ledger,
            format_args!("CO₂-Kosten {}", fuel.carrier.name),
            "€/kWh",
            cost,
        );
        Yearly { levelled: row.calc(carrier::CO2_COST, self.time.levelled(&years)), years }
    }

    fn add_blend_costs(&mut self, row: Row, fuel: &mut Fuel) {
        let Some((blend, shares)) = fuel.carrier.blend.as_ref().zip(fuel.blend_share.as_ref())
        else {
            return;
        };
        let premiums = self.path::<Per<GrossCent, Billed>>(&blend.premium);
        let is_law_today =
            blend.mandatory && self.figures.setup.catalogue.rules.co2 == Co2Rule::Path;
        let grid_fees = (is_law_today && fuel.carrier.family == Family::Gas)
            .then(|| self.path::<Per<NetCent, Billed>>("gas_grid_fee"));
        let Self { figures: Figures { ledger, .. }, assumed, time, .. } = *self;
        let premium = |year: usize| premiums[year] / CENTS * assumed.energy_price_factor;
        let name = &fuel.carrier.name;

        let years = time.series(ledger, format_args!("Aufpreis {name}"), "€/kWh", |year| {
            premium(year) * shares[year]
        });
        fuel.surcharge =
            Some(Yearly { levelled: row.calc(carrier::SURCHARGE, time.levelled(&years)), years });

        let Some(co2_cost) = fuel.co2_cost.as_ref().filter(|_| is_law_today) else { return };
        let landlord = |year: usize| {
            let co2 = (co2_cost.years[year] * one::<Hi>()).per(fuel.billed(one()));
            let grid_fee = grid_fees
                .as_ref()
                .map_or(zero().expr(), |fees| time.vat * (fees[year] / NET_CENTS));
            let bio = premium(year) * shares[year].at_most(assumed.new_boiler_bio_limit);
            let from = |first_year, cost| {
                time.calendar[year].reaches(first_year).choose(cost, zero::<EnergyPrice>())
            };
            (from(assumed.new_boiler_from, co2 + grid_fee) + from(assumed.new_boiler_bio_from, bio))
                * assumed.new_boiler_share
        };
        let years =
            time.series(ledger, format_args!("Vermieteranteil § 5a {name}"), "€/kWh", landlord);
        fuel.landlord =
            Some(Yearly { levelled: row.calc(carrier::LANDLORD, time.levelled(&years)), years });
    }

    /// A figure year by year, written once however many carriers use it.
    fn path<U: Unit>(&mut self, key: &str) -> Vec<Cell<U>> {
        let Self { figures, time, .. } = *self;
        let years = self.paths.entry(key.to_owned()).or_insert_with(|| {
            let (figure, curve) = (figures.definition(key), figures.named(key, Beyond::Hold));
            time.series(figures.ledger, &figure.name, &figure.unit, |year| {
                curve.at(time.calendar[year])
            })
        });
        // The figure's definition names its unit.
        years.iter().map(|cell| cell.read_as()).collect()
    }
}
