//! The net Arbeitspreis at which the network costs as much as a rival.
//!
//! The network's total is linear in that price, so the tie is today's price plus the gap divided
//! by the slope. The price cap bends the line once; then the tie is the higher of two.

use crate::cost::basis::conversion::{NET_CENTS, one, zero};
use crate::cost::comparison::Comparison;
use crate::cost::option::Priced;
use crate::cost::scope::Scope;
use crate::cost::tables::building::verdict as column;
use crate::formula::unit::*;
use crate::formula::{Cell, Expr, Operand, Row, sum};
use crate::model::catalogue::Family;

pub type NetPrice = Per<NetCent, Billed>;

pub struct BreakEven {
    pub working_price: Cell<NetPrice>,
    pub against_rival: Cell<NetPrice>,
    pub against_current: Option<Cell<NetPrice>>,
}

/// The network must be the comparison's first option.
pub fn find(
    scope: &Scope,
    comparison: &Comparison,
    row: Row,
    rival: Cell<Gross>,
    current: Option<Cell<Gross>>,
) -> Option<BreakEven> {
    let network = &comparison.options[0];
    let lines = || network.lines.iter().filter(|line| line.fuel.carrier.family == Family::Network);
    let first = lines().next().filter(|line| line.billed.value() > 0.0)?;
    let billed = || sum(lines().map(|line| line.billed));
    // An offer bills the heat demand, or its minimum take.
    let offered = comparison.load.central.heat.read_as::<Billed>();
    let (working_price, vat, invoiced) = match comparison.offer() {
        Some(offer) => {
            let net = sum(offer.annual.working_items().map(|item| item.net));
            let invoiced = offer.annual.heat.read_as::<Billed>();
            ((net * NET_CENTS).per(invoiced), offer.annual.working_vat(offer.list), invoiced.expr())
        }
        None => (NET_CENTS * (first.price / scope.time.vat), scope.time.vat.expr(), billed()),
    };
    let working_price = row.calc(column::WORKING_PRICE, working_price);
    let one_cent = || vat.clone() * (one::<NetPrice>() / NET_CENTS);
    let through_contribution =
        invoiced.clone() * one_cent() * contribution_factor(scope, comparison, network);
    // Under a minimum take, a cent on the price costs more than a cent for each kWh that is used.
    let has_minimum = comparison.offer().is_some_and(|offer| offer.list.least_kwh.is_some());
    let one_cent =
        || if has_minimum { one_cent() * invoiced.clone().ratio(offered) } else { one_cent() };
    let through_bill = billed() * one_cent() * first.fuel.course.index.levelled();
    let slope = row.calc(column::SLOPE, through_bill + through_contribution);

    let tie = |rival: Cell<Gross>| {
        let at = |gap: Expr<Gross>, slope: Expr<Gross>| {
            working_price + one::<NetPrice>() * gap.ratio(slope)
        };
        let caps = || lines().filter_map(|line| Some((line, line.cap.as_ref()?)));
        if caps().next().is_none() {
            return at(rival - network.total, slope.expr());
        }
        let weight = scope.time.weights[0];
        let uncapped_gap =
            || rival - network.total - sum(caps().map(|(_, cap)| cap.relief)) * weight;
        let relief =
            sum(caps().map(|(line, cap)| cap.quantity.clone() * (line.price - cap.price.clone())))
                * weight;
        let capped_slope =
            slope - sum(caps().map(|(_, cap)| cap.quantity.clone())) * one_cent() * weight;
        at(uncapped_gap(), slope.expr()).at_least(at(uncapped_gap() + relief, capped_slope))
    };
    Some(BreakEven {
        working_price,
        against_rival: row.calc(column::BREAK_EVEN, tie(rival)),
        against_current: current.map(|total| row.calc(column::BREAK_EVEN_CURRENT, tie(total))),
    })
}

/// What one more euro of running costs adds to the yearly figure through a Baukostenzuschuss in
/// percent.
fn contribution_factor(scope: &Scope, comparison: &Comparison, network: &Priced) -> Expr<Factor> {
    let Some((rate, index)) = &network.equipment.contribution else { return zero().expr() };
    let purchase = &network.equipment.purchases[*index];
    let funded = match network.subsidy.programme {
        Some((subsidy_rate, eligible)) if purchase.is_eligible => {
            let relief = subsidy_rate
                * scope.time.until_purchase
                * scope.time.subsidy_factor(purchase.depreciation.capital_factor);
            match comparison.entitlement.cap {
                Some(cap) => eligible.below(cap).choose(relief, 0.0),
                None => relief,
            }
        }
        _ => zero().expr(),
    };
    rate.clone() * (purchase.depreciation.capital_factor - funded)
}
