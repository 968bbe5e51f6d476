//! Sums and rankings over many buildings: the portfolio and each network.

mod groups;
mod sales;

use std::sync::Arc;

use indexmap::{IndexMap, IndexSet};

use super::basis::Basis;
use super::conversion::KG_PER_TONNE;
use super::lineup::Comparison;
use super::offer::standard;
use super::outcome::{Judgement, StandardCase};
use super::scope::Scope;
use super::site::Site;
use super::tables::portfolio::{order, total, winner};
use super::verdict::{Choice, Verdict, network_name};
use crate::formula::unit::*;
use crate::formula::{Cell, Column, Expr, Label, Ledger, Operand, Row, Series};

type NetPrice = Per<NetCent, Billed>;

/// The cells of one building that the portfolio's tables read.
pub struct Headline {
    id: Arc<str>,
    description: String,
    recipient: String,
    group: Option<Arc<str>>,
    doubts: usize,
    /// More than one for a shared plant.
    buildings: usize,
    is_incomplete: bool,
    heat: Cell<Heat>,
    capacity: Cell<Kilowatt>,
    price_on_request: bool,
    option_names: Vec<Arc<str>>,
    best: Choice,
    green: Option<(Choice, Cell<Per<Gross, Tonne>>)>,
    current: Option<Choice>,
    present_total: Option<Cell<Gross>>,
    today: Option<Unchanged>,
    heating_year: Option<Cell<Factor>>,
    prospect: Option<Prospect>,
}

/// A building with the heating that it has.
#[derive(Clone, Copy)]
struct Unchanged {
    bill: Cell<Gross>,
    ghg: Cell<Kilogram>,
    mean_ghg: Cell<Kilogram>,
}

struct Prospect {
    network: Arc<str>,
    advantage: Cell<Gross>,
    break_even: Option<Cell<NetPrice>>,
    /// As contracted.
    capacity: Cell<Kilowatt>,
    /// Yearly and once.
    revenue: Option<[Cell<Net>; 2]>,
}

impl Headline {
    pub(super) fn new(
        scope: &Scope,
        site: &Site,
        comparison: &Comparison,
        verdict: &Verdict,
        judgement: &Judgement,
    ) -> Self {
        let (offer, ranked) =
            (comparison.offer(), comparison.options.iter().filter(|option| option.is_ranked));
        Self {
            id: scope.input.label.clone(),
            description: scope.input.contact.description(),
            recipient: scope.input.contact.full_name(),
            group: scope.input.group.clone(),
            buildings: scope.building.count(),
            is_incomplete: !site.missing_costs().is_empty(),
            doubts: judgement.doubts.len(),
            heat: site.demand.heat,
            capacity: site.demand.capacity,
            price_on_request: comparison.price_on_request,
            option_names: ranked.map(|option| option.name.text().clone()).collect(),
            best: verdict.best.clone(),
            green: verdict.green.clone(),
            current: verdict.current.clone(),
            present_total: verdict.present_total,
            today: site.today.as_ref().map(|today| Unchanged {
                bill: today.bill,
                ghg: today.ghg,
                mean_ghg: today.mean_ghg,
            }),
            heating_year: site.today.as_ref().and_then(|today| today.old.year),
            prospect: verdict.network.as_ref().map(|standing| Prospect {
                network: network_name(comparison).into(),
                advantage: standing.advantage,
                break_even: standing.break_even.as_ref().map(|tie| tie.against_rival),
                capacity: offer.map_or(site.demand.capacity, |offer| offer.contracted()),
                revenue: offer.map(|offer| [offer.annual.net, offer.one_off.net]),
            }),
        }
    }
}

/// Fills the portfolio's tables, and returns each price sheet's standard cases. The headlines must come in the order of their rows.
pub fn summarise(basis: &Basis, ledger: &Ledger, headlines: &[Headline]) -> Vec<Vec<StandardCase>> {
    count_winners(ledger, headlines);
    sum_up(ledger, headlines);
    put_in_order(basis, ledger, headlines);
    sales::rank(ledger, headlines);
    groups::sum_up(ledger, headlines);
    standard::cases(basis, ledger)
}

fn count_winners(ledger: &Ledger, headlines: &[Headline]) {
    let winners: Vec<Label> = headlines.iter().map(|headline| headline.best.name.clone()).collect();
    let names: IndexSet<&Arc<str>> =
        headlines.iter().flat_map(|headline| &headline.option_names).collect();
    let mut wins: IndexMap<&Arc<str>, usize> = names.into_iter().map(|name| (name, 0)).collect();
    winners.iter().for_each(|winner| wins[winner.text()] += 1);
    wins.sort_by(|_, a, _, b| b.cmp(a));
    for name in wins.keys() {
        let row = ledger.row(&winner::TABLE);
        row.calc(winner::WINS, row.name(winner::NAME, name).count_among(&winners));
    }
}

fn sum_up(ledger: &Ledger, headlines: &[Headline]) {
    fn of_all<U: Unit>(cells: impl Iterator<Item = Cell<U>>) -> Expr<U> {
        Series::of_column(&cells.collect::<Vec<_>>()).sum()
    }
    let case = |name: &str, counted: &[&Headline]| {
        let row = ledger.row(&total::TABLE);
        row.caption(total::NAME, name);
        row.fixed(total::BUILDINGS, count(counted, |_| true));
        row
    };
    let having = |has: fn(&Headline) -> bool| {
        headlines.iter().filter(|headline| has(headline)).collect::<Vec<_>>()
    };
    let today = || headlines.iter().filter_map(|headline| headline.today);
    let row = case("Heute", &having(|headline| headline.today.is_some()));
    row.calc(total::BILL, of_all(today().map(|today| today.bill)));
    row.calc(total::GHG, of_all(today().map(|today| today.mean_ghg)) / KG_PER_TONNE);
    row.calc(total::GHG_TODAY, of_all(today().map(|today| today.ghg)) / KG_PER_TONNE);
    let running = || headlines.iter().filter_map(|headline| headline.present_total);
    if running().count() == today().count() {
        row.calc(total::RUNNING_TODAY, of_all(running()));
    }

    type ChoiceOf = fn(&Headline) -> Option<&Choice>;
    let cases: [(&str, ChoiceOf); 3] = [
        ("Heutige Technik, neu gekauft", |headline| headline.current.as_ref()),
        ("Günstigste Option", |headline| Some(&headline.best)),
        ("Günstigste ohne Gas und Öl", |headline| Some(&headline.green.as_ref()?.0)),
    ];
    for (name, choice_of) in cases {
        let (counted, choices): (Vec<&Headline>, Vec<&Choice>) =
            headlines.iter().filter_map(|headline| Some((headline, choice_of(headline)?))).unzip();
        let row = case(name, &counted);
        row.fixed(total::INCOMPLETE, count(&counted, |headline| headline.is_incomplete));
        row.calc(total::INVESTMENT, of_all(choices.iter().map(|choice| choice.investment)));
        row.calc(total::SUBSIDY, of_all(choices.iter().map(|choice| choice.subsidy)));
        let total = row.calc(total::TOTAL, of_all(choices.iter().map(|choice| choice.total)));
        let tenants = row.calc(total::TENANTS, of_all(choices.iter().map(|choice| choice.tenants)));
        row.calc(total::OWNER, total - tenants);
        row.calc(total::BILL, of_all(choices.iter().map(|choice| choice.bill)));
        row.calc(total::GHG, of_all(choices.iter().map(|choice| choice.ghg)) / KG_PER_TONNE);
    }
}

/// Heatings that are due come first, then the others, then buildings that would save nothing;
/// within each group the lowest abatement cost leads.
fn put_in_order(basis: &Basis, ledger: &Ledger, headlines: &[Headline]) {
    // Greater than any rank, so that the groups cannot mix.
    const GROUP: f64 = 1e6;
    let age = |headline: &Headline| headline.heating_year.map(|year| basis.time.start_year - year);
    let key = |age: Option<Expr<Factor>>, has_rank: Cell<Per<Gross, Tonne>>, rank: Expr<Factor>| {
        let group = age.map_or(GROUP.expr(), |age| {
            age.reaches(basis.assumed.old_heating_age).choose(0.0, GROUP)
        });
        has_rank.exists().choose(group + rank, 2.0 * GROUP)
    };
    let green: Vec<_> = headlines
        .iter()
        .filter_map(|headline| Some((headline, headline.green.as_ref()?)))
        .collect();
    // Ranks of plain values put the rows in order; the rows then compute the same ranks live.
    let values: Vec<_> = green.iter().map(|(_, (_, abatement))| abatement.detached()).collect();
    let keys = Series::ranks(&values, false)
        .zip(&green)
        .map(|(rank, (headline, (_, abatement)))| key(age(headline), *abatement, rank).value());
    let mut sorted: Vec<_> = keys.zip(&green).collect();
    sorted.sort_by(|a, b| a.0.total_cmp(&b.0));

    let rows: Vec<_> = (sorted.iter())
        .map(|(_, (headline, (choice, abatement)))| {
            let row = ledger.row(&order::TABLE);
            row.name(order::ID, &headline.id);
            row.caption(order::SITE, &headline.description);
            row.label(order::OPTION, choice.name.clone());
            row.calc(order::INVESTMENT, choice.investment);
            row.calc(order::SUBSIDY, choice.subsidy);
            (
                row,
                age(headline).map(|age| row.calc(order::AGE, age)),
                row.calc(order::ABATEMENT, *abatement),
            )
        })
        .collect();
    let costs: Vec<_> = rows.iter().map(|(.., abatement)| *abatement).collect();
    let keys: Vec<_> = (rows.iter().zip(Series::ranks(&costs, false)))
        .map(|(&(row, age, abatement), rank)| {
            let rank = row.calc(order::ABATEMENT_RANK, rank);
            row.calc(order::KEY, key(age.map(Operand::expr), abatement, rank.expr()))
        })
        .collect();
    for ((row, ..), rank) in rows.iter().zip(Series::ranks(&keys, false)) {
        row.calc(order::RANK, rank);
    }
}

/// The buildings, which a shared plant has several of.
fn count(headlines: &[&Headline], counts: impl Fn(&Headline) -> bool) -> f64 {
    headlines
        .iter()
        .filter(|headline| counts(headline))
        .map(|headline| headline.buildings)
        .sum::<usize>() as f64
}

/// Each cell into its row, so that they stand below each other.
fn copy<U: Unit>(
    rows: &[Row],
    column: Column<U>,
    cells: impl Iterator<Item = Option<Cell<U>>>,
) -> Vec<Cell<U>> {
    let copy = |(row, cell): (&Row, Option<Cell<U>>)| {
        cell.map_or_else(|| row.absent(column), |cell| row.calc(column, cell))
    };
    rows.iter().zip(cells).map(copy).collect()
}
