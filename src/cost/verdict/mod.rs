//! Judging the result: which option wins, and where the network stands.

pub mod break_even;
pub mod course;
pub mod doubts;
pub mod firmness;
pub mod payments;
pub mod plausibility;
pub mod riser_tie;
pub mod secant;

use crate::cost::basis::conversion::zero;
use crate::cost::comparison::Comparison;
use crate::cost::option::Rated;
use crate::cost::outcome::Judgement;
use crate::cost::scope::{Scope, building_row};
use crate::cost::site::Site;
use crate::cost::tables::building::verdict as column;
use crate::formula::unit::*;
use crate::formula::{Cell, Column, Label, Ledger, Operand, Origin, Row, Series};
use crate::german;
use crate::model::building::BuildingRow;
use crate::model::{HEAT_NETWORK, PRESENT};
use break_even::BreakEven;

pub struct Verdict<'a> {
    pub row: Row<'a>,
    pub best: Choice,
    /// The cheapest that burns nothing fossil in the house, with its abatement cost.
    pub green: Option<(Choice, Cell<Per<Gross, Tonne>>)>,
    pub current: Option<Choice>,
    pub present_total: Option<Cell<Gross>>,
    pub network: Option<NetworkVerdict>,
}

#[derive(Clone)]
pub struct Choice {
    /// Among the building's options.
    pub index: usize,
    pub name: Label,
    pub total: Cell<Gross>,
    pub investment: Cell<Gross>,
    pub subsidy: Cell<Gross>,
    pub bill: Cell<Gross>,
    pub ghg: Cell<Kilogram>,
    /// The tenants' part of the total.
    pub tenants: Cell<Gross>,
}

/// The network against the cheapest other option.
pub struct NetworkVerdict {
    pub rival: usize,
    pub advantage: Cell<Gross>,
    pub break_even: Option<BreakEven>,
}

/// For a row that has failed, or whose figures stand in the row of its plant.
pub fn without_figures(ledger: &Ledger, index: usize, input: &BuildingRow) {
    let status = match input.supply.as_ref().filter(|supply| supply.position > 0) {
        Some(supply) => format!("in Heizzentrale {}", supply.plant),
        None => "Fehler".to_owned(),
    };
    start(building_row(ledger, &column::TABLE, index, input), input, &status);
}

/// `tenants` holds their part of each ranked option, or nothing.
pub fn decide<'a>(
    scope: &Scope<'a>,
    site: &Site,
    comparison: &Comparison,
    options: &[Rated],
    tenants: &[Cell<Gross>],
    judgement: &Judgement,
) -> Verdict<'a> {
    let row = scope.row(&column::TABLE);
    describe(scope, site, row, judgement);
    let ranked = &options[..options.partition_point(|option| option.priced.is_ranked)];
    let green = &ranked[..ranked.partition_point(|option| !option.priced.is_fossil)];
    let current = ranked.iter().enumerate().find(|(_, option)| option.priced.is_renewal);
    let current = current.map(|(index, Rated { priced, bill, ghg, .. })| Choice {
        index,
        name: priced.name.clone(),
        total: row.calc(column::CURRENT_TOTAL, priced.total),
        investment: row.calc(column::CURRENT_INVESTMENT, priced.flow.investment),
        subsidy: row.calc(column::CURRENT_SUBSIDY, priced.subsidy.amount),
        bill: row.calc(column::CURRENT_BILL, *bill),
        ghg: row.calc(column::CURRENT_GHG, *ghg),
        tenants: row.calc(column::CURRENT_TENANTS, tenants.get(index).copied().unwrap_or(zero())),
    });
    let current_total = current.as_ref().map(|choice| choice.total);
    let present = options.iter().find(|option| *option.priced.id == *PRESENT);
    let present_total = present.map(|option| row.calc(column::PRESENT_TOTAL, option.priced.total));

    let best =
        Pick::cheapest(row, ranked, column::CHEAPEST, column::BEST_TOTAL, column::BEST_POSITION);
    let best = best.choice(
        [column::BEST_INVESTMENT, column::BEST_SUBSIDY, column::BEST_BILL],
        column::BEST_GHG,
        (column::BEST_TENANTS, tenants),
    );
    let green = (!green.is_empty()).then(|| {
        let pick =
            Pick::cheapest(row, green, column::GREEN, column::GREEN_TOTAL, column::GREEN_POSITION);
        let choice = pick.choice(
            [column::GREEN_INVESTMENT, column::GREEN_SUBSIDY, column::GREEN_BILL],
            column::GREEN_GHG,
            (column::GREEN_TENANTS, tenants),
        );
        (choice, pick.figure(column::GREEN_ABATEMENT, |option| option.abatement))
    });

    if comparison.price_on_request {
        row.words(column::NETWORK, "auf Anfrage", Origin::Fixed);
    }
    let network = ranked
        .split_first()
        .filter(|(first, others)| *first.priced.id == *HEAT_NETWORK && !others.is_empty());
    let network = network.map(|(network, others)| {
        row.words(column::NETWORK, network_name(comparison), Origin::Fixed);
        let total = row.calc(column::NETWORK_TOTAL, network.priced.total);
        let rival =
            Pick::cheapest(row, others, column::OTHER, column::OTHER_TOTAL, column::OTHER_POSITION);
        NetworkVerdict {
            rival: rival.index() + 1,
            advantage: row.calc(column::ADVANTAGE, rival.total - total),
            break_even: break_even::find(scope, comparison, row, rival.total, current_total),
        }
    });
    Verdict { row, best, green, current, present_total, network }
}

/// The network must be the comparison's first option.
pub fn network_name<'a>(comparison: &Comparison<'a>) -> &'a str {
    let is_quoted = comparison.options[0].lines.iter().any(|line| line.is_quoted);
    let fallback = if is_quoted { "Eigene Variante" } else { "Schätzung ohne Preisblatt" };
    comparison.offer().map_or(fallback, |offer| &offer.list.sheet.network)
}

/// Today's heating, and how far the result can be relied on.
fn describe(scope: &Scope, site: &Site, row: Row, judgement: &Judgement) {
    let status = if site.served.is_empty() {
        "berechnet".to_owned()
    } else {
        format!("für {} Gebäude", site.served.len())
    };
    start(row, scope.input, &status);
    if let Some(today) = &site.today {
        row.caption(column::TODAYS_HEATING, &today.old.kind.name);
        row.calc(column::TODAYS_BILL, today.bill);
    }
    if !judgement.recommends() {
        row.words(column::FIRMNESS, "keine", Origin::Fixed);
    } else if let Some(firmness) = &judgement.firmness {
        row.words(column::FIRMNESS, firmness.word(), Origin::Fixed);
    }
    if !judgement.doubts.is_empty() {
        row.fixed(column::DOUBTS, judgement.doubts.len() as f64);
    }
    let missing = site.missing_costs();
    if !missing.is_empty() {
        let titles = german::list(missing.iter().map(|field| field.title), "und");
        row.words(column::MISSING, titles, Origin::Fixed);
    }
}

fn start(row: Row, input: &BuildingRow, status: &str) {
    row.caption(column::SITE, input.contact.description());
    row.caption(column::STATUS, status);
}

/// The cheapest of some consecutive options, found by formula so that it follows an edit.
struct Pick<'r, 's, 'a> {
    row: Row<'r>,
    options: &'r [Rated<'s, 'a>],
    position: Cell<Factor>,
    name: Label,
    total: Cell<Gross>,
}

impl<'r, 's, 'a> Pick<'r, 's, 'a> {
    fn cheapest(
        row: Row<'r>,
        options: &'r [Rated<'s, 'a>],
        name: Column<Text>,
        total: Column<Gross>,
        position: Column<Factor>,
    ) -> Self {
        let totals =
            Series::of(&options.iter().map(|option| option.priced.total).collect::<Vec<_>>());
        let total = row.calc(total, totals.min());
        let position = row.calc(position, totals.position_of(total));
        let names: Vec<_> = options.iter().map(|option| option.priced.name.clone()).collect();
        Self { row, options, position, name: row.label(name, Label::at(&names, position)), total }
    }

    fn index(&self) -> usize {
        self.position.value() as usize - 1
    }

    fn figure<U: Unit>(&self, column: Column<U>, of: impl Fn(&Rated) -> Cell<U>) -> Cell<U> {
        let cells: Vec<_> = self.options.iter().map(of).collect();
        self.row.calc(column, Series::of(&cells).at(self.position))
    }

    fn choice(
        &self,
        [investment, subsidy, bill]: [Column<Gross>; 3],
        ghg: Column<Kilogram>,
        (tenants, parts): (Column<Gross>, &[Cell<Gross>]),
    ) -> Choice {
        let part = parts.get(..self.options.len()).map(|parts| Series::of(parts).at(self.position));
        Choice {
            index: self.index(),
            name: self.name.clone(),
            total: self.total,
            investment: self.figure(investment, |option| option.priced.flow.investment),
            subsidy: self.figure(subsidy, |option| option.priced.subsidy.amount),
            bill: self.figure(bill, |option| option.bill),
            ghg: self.figure(ghg, |option| option.ghg),
            tenants: self.row.calc(tenants, part.unwrap_or(zero().expr())),
        }
    }
}
