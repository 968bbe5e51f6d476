//! A price sheet applied to one building: the itemised offer, exact to the cent.

use super::basis::{ChargeCells, PositionCells, PriceList};
use super::conversion::{GRAMS_PER_TONNE, MONTHS, one, zero};
use super::facts::{Provenance, Subject};
use super::scope::Scope;
use super::tables::building::{offer as column, site as site_column};
use crate::formula::unit::*;
use crate::formula::{Cell, Column, Condition, Expr, NumberStyle, Operand, Row, Series, sum};
use crate::german;
use crate::model::catalogue::DISTRICT_HEAT;
use crate::model::price_sheet::{ChargeKind, ChargeUnit, Driver, Terms};

pub struct Offer<'a> {
    pub list: &'a PriceList<'a>,
    pub contracted: Cell<Kilowatt>,
    pub one_off: Invoice<'a>,
    pub annual: Invoice<'a>,
    quantities: Quantities,
}

pub struct Invoice<'a> {
    pub items: Vec<Item<'a>>,
    /// Without a figure while a price is on request.
    pub net: Cell<Net>,
    pub gross: Cell<Gross>,
}

pub struct Item<'a> {
    pub position: &'a PositionCells<'a>,
    pub terms: Terms,
    pub quantity: Cell<Amount>,
    pub price: Cell<Amount>,
    pub vat: Cell<Factor>,
    pub net: Cell<Net>,
    pub gross: Cell<Gross>,
    /// 1 if the item is due but has no price.
    pub on_request: Option<Cell<Factor>>,
}

/// A yearly invoice as a price per kWh and a fixed amount.
pub struct HeatPrices {
    pub price: Expr<EnergyPrice>,
    pub base_price: Expr<Gross>,
}

/// What a supplier states about its heat. Without it, the national mean stands in.
#[derive(Clone, Default)]
pub struct NetworkFactors {
    /// The emissions that carry a CO2 price.
    pub co2: Option<Cell<Per<Gram, Billed>>>,
    /// What the sheet's lines in €/t add to the price, if it has any.
    pub co2_in_price: Option<Expr<EnergyPrice>>,
    ghg: Option<Cell<Per<Gram, Hi>>>,
    pub primary: Option<Cell<Per<Primary, Hi>>>,
}

#[derive(Clone, Copy)]
struct Quantities {
    capacity: Cell<Kilowatt>,
    heat: Cell<Heat>,
    connection_length: Cell<Amount>,
    indoor_length: Cell<Amount>,
    circuits: Cell<Amount>,
}

type Slot<'a> = (Row<'a>, &'a PositionCells<'a>, &'a ChargeCells<'a>);

/// An offer to connect. `row` is the building's own.
pub fn make<'a>(
    scope: &Scope<'a>,
    row: Row,
    capacity: Cell<Kilowatt>,
    heat: Cell<Heat>,
    list: &'a PriceList<'a>,
) -> Offer<'a> {
    let quantities = Quantities::new(scope, row, (capacity, heat), list, |_| true);
    let pricer = Pricer::new(scope, list, quantities, "");
    let (one_off_slots, one_off_sum) = pricer.slots(scope, true);
    let (annual_slots, annual_sum) = pricer.slots(scope, false);
    let annual: Vec<_> = annual_slots.into_iter().map(|slot| pricer.item(slot, &[])).collect();

    // A Baukostenzuschuss in percent applies to all other one-off items and one year's running costs.
    let is_percent = |slot: &Slot| slot.2.charge.terms.unit == ChargeUnit::Percent;
    let plain: Vec<_> = one_off_slots
        .iter()
        .map(|slot| (!is_percent(slot)).then(|| pricer.item(*slot, &[])))
        .collect();
    let base: Vec<_> =
        plain.iter().flatten().chain(&annual).map(|item| (item.net, item.gross)).collect();
    let one_off = plain
        .into_iter()
        .zip(one_off_slots)
        .map(|(item, slot)| item.unwrap_or_else(|| pricer.item(slot, &base)));
    Offer {
        one_off: pricer.invoice(one_off_sum, "Summe einmalig", one_off.collect()),
        annual: pricer.invoice(annual_sum, "Summe jährlich", annual),
        contracted: quantities.capacity,
        list,
        quantities,
    }
}

/// A year's invoice for a building that is connected already.
pub fn supply<'a>(
    scope: &Scope<'a>,
    row: Row,
    capacity: Cell<Kilowatt>,
    heat: Cell<Heat>,
    list: &'a PriceList<'a>,
) -> Invoice<'a> {
    let quantities = Quantities::new(scope, row, (capacity, heat), list, |kind| !kind.is_one_off());
    Pricer::new(scope, list, quantities, "Heute: ").annual(scope)
}

impl<'a> Offer<'a> {
    pub fn is_complete(&self) -> Condition {
        self.one_off.gross.exists().and(self.annual.gross.exists())
    }

    /// A year's supply of this much heat, at last year's prices where a clause gives them.
    pub fn a_year_earlier(&self, scope: &Scope<'a>, heat: Cell<Heat>) -> Invoice<'a> {
        let quantities = Quantities { heat, ..self.quantities };
        Pricer { a_year_earlier: true, ..Pricer::new(scope, self.list, quantities, "§ 556c: ") }
            .annual(scope)
    }
}

impl NetworkFactors {
    /// `invoiced` is a yearly invoice with the heat that it bills.
    pub fn of(list: &PriceList, invoiced: Option<(&Invoice, Cell<Billed>)>) -> Self {
        let co2_in_price = invoiced.and_then(|(invoice, heat)| {
            let per_tonne =
                invoice.items.iter().filter(|item| item.terms.unit == ChargeUnit::PerTonneCo2);
            Some(per_tonne.map(|item| item.gross.expr()).reduce(|a, b| a + b)?.per(heat))
        });
        Self {
            co2: list.co2_factor,
            co2_in_price,
            ghg: list.ghg_factor,
            primary: list.primary_factor,
        }
    }

    /// The CO2 factor leaves out upstream emissions, but it is this network's own, and so nearer to
    /// the truth than the national mean.
    pub fn ghg(&self) -> Option<Cell<Per<Gram, Hi>>> {
        // Heat is billed as it is delivered.
        self.ghg.or(self.co2.map(Cell::read_as))
    }
}

impl<'a> Invoice<'a> {
    pub fn working_items(&self) -> impl Iterator<Item = &Item<'a>> {
        self.items.iter().filter(|item| item.terms.kind == ChargeKind::WorkingPrice)
    }

    /// The positions that are due but have no price, in quotation marks.
    pub fn open_positions(&self) -> Vec<String> {
        let open =
            self.items.iter().filter(|item| item.on_request.is_some_and(|open| open.value() > 0.0));
        let mut names: Vec<_> =
            open.map(|item| german::quoted(&item.position.position.name)).collect();
        names.dedup();
        names
    }

    /// `heat` is what this invoice bills.
    pub fn heat_prices(&self, heat: Cell<Billed>) -> HeatPrices {
        let (by_heat, fixed): (Vec<&Item>, Vec<&Item>) =
            self.items.iter().partition(|item| item.terms.driver == Some(Driver::Heat));
        let gross = |items: Vec<&Item>| sum(items.into_iter().map(|item| item.gross));
        HeatPrices { price: gross(by_heat).per(heat), base_price: gross(fixed) }
    }

    /// The VAT factor on the Arbeitspreis.
    pub fn working_vat(&self, list: &PriceList) -> Expr<Vat> {
        vat_factor(self.working_items().next().map_or(list.vat, |item| item.vat))
    }
}

fn vat_factor(rate: Cell<Factor>) -> Expr<Vat> {
    // One plus the rate is what turns net into gross.
    (1.0 + rate).read_as()
}

struct Pricer<'a> {
    list: &'a PriceList<'a>,
    quantities: Quantities,
    a_year_earlier: bool,
    label: &'static str,
    /// Multiplies the Arbeitspreis; 1 except in a trial.
    tilt: f64,
}

impl<'a> Pricer<'a> {
    fn new(
        scope: &Scope,
        list: &'a PriceList<'a>,
        quantities: Quantities,
        label: &'static str,
    ) -> Self {
        Self {
            list,
            quantities,
            label,
            a_year_earlier: false,
            tilt: scope.tilt.on_price_of(DISTRICT_HEAT),
        }
    }

    fn annual(&self, scope: &Scope<'a>) -> Invoice<'a> {
        let (slots, sum_row) = self.slots(scope, false);
        let items = slots.into_iter().map(|slot| self.item(slot, &[])).collect();
        self.invoice(sum_row, "Summe jährlich", items)
    }

    /// A row for each one-off or each yearly charge, and one for their sum.
    fn slots(&self, scope: &Scope<'a>, one_off: bool) -> (Vec<Slot<'a>>, Row<'a>) {
        let charges = self
            .list
            .positions
            .iter()
            .flat_map(|position| position.charges.iter().map(move |cells| (position, cells)));
        let charges = charges.filter(|(_, cells)| cells.charge.terms.kind.is_one_off() == one_off);
        let slots =
            charges.map(|(position, cells)| (scope.row(&column::TABLE), position, cells)).collect();
        (slots, scope.row(&column::TABLE))
    }

    fn item(
        &self,
        (row, position, cells): Slot<'a>,
        base: &[(Cell<Net>, Cell<Gross>)],
    ) -> Item<'a> {
        let (terms, is_gross) = (cells.charge.terms, self.list.sheet.prices_are_gross);
        let capacity = self.quantities.capacity;
        row.caption(column::POSITION, format_args!("{}{}", self.label, position.position.name));
        row.caption(column::KIND, terms.kind.name());
        row.caption(
            column::UNIT,
            format_args!("{} {}", terms.unit.name(), if is_gross { "brutto" } else { "netto" }),
        );

        // Quantity and price are plain numbers here: the line names their units.
        let quantity = match terms.driver {
            _ if terms.unit == ChargeUnit::Percent => {
                let amounts = base.iter().map(|(net, gross)| {
                    if is_gross { gross.read_as::<Amount>() } else { net.read_as() }
                });
                row.calc(column::QUANTITY, sum(amounts))
            }
            None => one(),
            Some(driver) => {
                let all = self.quantities.of(driver).expr();
                let capped = cells.up_to.map_or(all.clone(), |end| all.at_most(end));
                row.calc(
                    column::QUANTITY,
                    cells.above.map_or(capped.clone(), |start| (capped - start).not_negative()),
                )
            }
        };
        let prices =
            cells.earlier_prices.as_ref().filter(|_| self.a_year_earlier).unwrap_or(&cells.prices);
        let price = match (&cells.bands, &prices[..]) {
            (_, []) => zero().expr(),
            (None, [only, ..]) => only.expr(),
            (Some(bands), _) => Series::of(prices).times(&bands.fitting(capacity)).sum(),
        };
        let price = if terms.kind == ChargeKind::WorkingPrice { price * self.tilt } else { price };
        let shown =
            if terms.unit == ChargeUnit::Percent { row.styled(NumberStyle::Percent) } else { row };
        let price = if terms.on_request { zero() } else { shown.calc(column::PRICE, price) };
        let amount = self.in_euros(price * quantity.read_as::<Factor>(), terms.unit).rounded(2);
        let (net, gross) = if is_gross {
            let gross = row.calc(column::GROSS, amount.read_as());
            (row.calc(column::NET, (gross / vat_factor(cells.vat)).rounded(2)), gross)
        } else {
            let net = row.calc(column::NET, amount.read_as());
            (net, row.calc(column::GROSS, (net * vat_factor(cells.vat)).rounded(2)))
        };

        let is_due = || quantity.above(zero());
        let lacks_price = match (terms.on_request, &cells.bands, &position.bands) {
            (true, Some(own), _) => Some(is_due().and(own.fitting(capacity).sum().above(0.0))),
            (true, None, _) => Some(is_due()),
            (false, _, all) => {
                all.as_ref().map(|all| is_due().and(all.fitting(capacity).sum().is(0.0)))
            }
        };
        let on_request =
            lacks_price.map(|lacks| row.calc(column::ON_REQUEST, lacks.choose(1.0, 0.0)));
        Item { position, terms, quantity, price, vat: cells.vat, net, gross, on_request }
    }

    fn in_euros(&self, product: Expr<Amount>, unit: ChargeUnit) -> Expr<Amount> {
        match unit {
            ChargeUnit::CentsPerKwh => product / 100.0,
            ChargeUnit::PerMwh => product / 1000.0,
            ChargeUnit::PerMonth | ChargeUnit::PerKwMonth => product * MONTHS,
            ChargeUnit::PerTonneCo2 => {
                let tonnes_per_kwh = self.list.co2_factor.unwrap_or(zero()) / GRAMS_PER_TONNE;
                product * tonnes_per_kwh.read_as::<Factor>()
            }
            _ => product,
        }
    }

    /// The sheet's own column is summed; the other follows from it with one rounding.
    fn invoice(&self, row: Row, title: &str, items: Vec<Item<'a>>) -> Invoice<'a> {
        row.caption(column::POSITION, format_args!("{}{title}", self.label));
        let open: Vec<_> = items.iter().filter_map(|item| item.on_request).collect();
        let open = (!open.is_empty()).then(|| row.calc(column::ON_REQUEST, sum(open)));
        fn guarded<U: Unit>(amount: Expr<U>, open: Option<Cell<Factor>>) -> Expr<U> {
            let amount = amount.rounded(2);
            open.map_or(amount.clone(), |open| amount.only_if(open.is(0.0)))
        }
        let nets = || Series::of(&items.iter().map(|item| item.net).collect::<Vec<_>>()).sum();
        let grosses = || Series::of(&items.iter().map(|item| item.gross).collect::<Vec<_>>()).sum();
        let (net, gross) = match (
            self.list.sheet.prices_are_gross,
            items.iter().all(|item| item.terms.vat.is_none()),
        ) {
            (true, true) => (grosses() / vat_factor(self.list.vat), grosses()),
            (true, false) => {
                (sum(items.iter().map(|item| item.gross / vat_factor(item.vat))), grosses())
            }
            (false, true) => (nets(), nets() * vat_factor(self.list.vat)),
            (false, false) => {
                (nets(), sum(items.iter().map(|item| item.net * vat_factor(item.vat))))
            }
        };
        Invoice {
            net: row.calc(column::NET, guarded(net, open)),
            gross: row.calc(column::GROSS, guarded(gross, open)),
            items,
        }
    }
}

impl Quantities {
    /// `is_billed` tells which kinds of charge the invoice will hold.
    fn new(
        scope: &Scope,
        row: Row,
        (capacity, heat): (Cell<Kilowatt>, Cell<Heat>),
        list: &PriceList,
        is_billed: impl Fn(ChargeKind) -> bool,
    ) -> Self {
        let (connection, assumed) = (&scope.building.connection, scope.assumed);
        let capacity = capacity.rounded_up();
        let capacity = list.least_kw.map_or(capacity.clone(), |least| capacity.at_least(least));
        let measure = |column: Column<Amount>, given: Option<f64>, default, driver, subject| {
            let mut charges = list.sheet.positions.iter().flat_map(|position| &position.charges);
            if charges
                .any(|charge| charge.terms.driver == Some(driver) && is_billed(charge.terms.kind))
            {
                scope.fact(subject, Provenance::given_or_guessed(given.is_some()), ());
            }
            row.given_or(column, given, default)
        };
        Self {
            capacity: row.calc(site_column::CONTRACTED, capacity),
            heat,
            connection_length: measure(
                site_column::CONNECTION_LENGTH,
                connection.length,
                assumed.connection_length,
                Driver::ConnectionLength,
                Subject::PipeLengths,
            ),
            indoor_length: measure(
                site_column::INDOOR_LENGTH,
                connection.indoor_length,
                assumed.indoor_length,
                Driver::IndoorLength,
                Subject::PipeLengths,
            ),
            circuits: measure(
                site_column::CIRCUITS,
                connection.circuits,
                assumed.circuits,
                Driver::Circuits,
                Subject::Circuits,
            ),
        }
    }

    fn of(self, driver: Driver) -> Cell<Amount> {
        match driver {
            Driver::Capacity => self.capacity.read_as(),
            Driver::Heat => self.heat.read_as(),
            Driver::ConnectionLength => self.connection_length,
            Driver::IndoorLength => self.indoor_length,
            Driver::Circuits => self.circuits,
        }
    }
}
