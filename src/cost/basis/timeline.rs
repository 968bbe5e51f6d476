//! Time: discounting, price growth, and what a euro of investment costs a year.

use std::fmt::Display;

use super::parameters::{Parameters, derived};
use crate::cost::conversion::{one, zero};
use crate::cost::tables::shared::path;
use crate::formula::unit::*;
use crate::formula::{Cell, Column, Expr, Ledger, NumberStyle, Operand, Row, Series, constant};
use crate::model::catalogue::Level;
use crate::model::method::{CapitalRule, Weighting};
use crate::model::setup::Setup;

pub struct Timeline {
    pub start_year: Cell<Factor>,
    pub vat: Cell<Vat>,
    /// 1, 2, 3 …
    pub counter: Vec<Cell<Factor>>,
    pub calendar: Vec<Cell<Factor>>,
    /// Prices in each year, as a multiple of today's.
    pub price_index: Vec<Cell<Factor>>,
    /// What a euro in each year adds to the yearly figure.
    pub weights: Vec<Cell<Factor>>,
    pub annuity: Cell<Factor>,
    /// Turns a first-year amount that grows with prices into the yearly figure.
    pub running_factor: Cell<Factor>,
    capital_rule: CapitalRule,
    period: Cell<Years>,
    interest: Cell<Factor>,
    growth: Cell<Factor>,
    catalogue_level: Cell<Factor>,
    bdew_level: Cell<Factor>,
    todays_level: Cell<Factor>,
}

/// Per euro invested in a part.
#[derive(Clone, Copy)]
pub struct Depreciation {
    /// Its yearly cost.
    pub capital_factor: Cell<Factor>,
    /// What it is still worth at the end of the period.
    pub residual: Cell<Factor>,
}

impl Timeline {
    pub(super) fn new(setup: &Setup, assumed: &Parameters, ledger: &Ledger) -> Self {
        let Parameters { interest, price_growth: growth, years: period, .. } = *assumed;
        let count = setup.years();
        let first_year = constant(setup.law_date().year().into());
        let start_year = derived(ledger, "Startjahr", "Das erste Jahr des Vergleichs.", first_year);
        let vat_factor = derived(ledger, "MwSt-Faktor", "Brutto je netto.", 1.0 + assumed.vat);
        let annuity = annuity_over(period, interest);
        let annuity =
            derived(ledger, "Annuitätenfaktor", "Verteilt einen Betrag auf alle Jahre.", annuity);

        let whole_numbers = |name| series_row(ledger, name, "").styled(NumberStyle::Plain);
        let counter = fill(whole_numbers("Jahr Nr."), count, |year| (year as f64 + 1.0).expr());
        let calendar =
            fill(whole_numbers("Kalenderjahr"), count, |year| start_year + counter[year] - 1.0);
        let index_row = series_row(ledger, "Preisindex", "");
        let price_index = fill(index_row, count, |year| (1.0 + growth).power(counter[year] - 1.0));
        let weight = |year: usize| match setup.catalogue.rules.weighting {
            Weighting::Discounted => annuity / (1.0 + interest).power(counter[year]),
            Weighting::Undiscounted => annuity.expr(),
            Weighting::Even => one().ratio(period),
        };
        let weights = fill(series_row(ledger, "Gewicht des Jahres", ""), count, weight);
        let running_factor = derived(
            ledger,
            "Preisfaktor laufende Kosten",
            "Macht aus einem steigenden Betrag des ersten Jahres den gleichbleibenden Jahreswert.",
            Series::of(&weights).times(&Series::of(&price_index)).sum(),
        );

        let since_catalogue =
            || (1.0 + assumed.investment_growth).power(start_year - assumed.catalogue_year);
        let level = |name, help, factor: Expr<Factor>| match setup
            .catalogue
            .ignores("catalogue_year")
        {
            true => one(),
            false => {
                derived(ledger, name, help, factor * since_catalogue() * assumed.investment_factor)
            }
        };
        let catalogue_help =
            "Macht aus Katalogpreisen (netto, Katalogjahr) Bruttopreise des Startjahrs.";
        let bdew_help = "Macht aus Preisen der BDEW-Studie (brutto, 2021) die des Startjahrs.";
        Self {
            catalogue_level: level("Preisstand Katalog", catalogue_help, vat_factor.expr()),
            bdew_level: level("Preisstand BDEW", bdew_help, assumed.bdew_price_factor.expr()),
            todays_level: assumed.investment_factor,
            // One plus the rate is what turns net into gross.
            vat: vat_factor.read_as(),
            capital_rule: setup.catalogue.rules.capital,
            start_year,
            counter,
            calendar,
            price_index,
            weights,
            annuity,
            running_factor,
            period,
            interest,
            growth,
        }
    }

    pub fn years(&self) -> usize {
        self.counter.len()
    }

    /// Brings a part's listed cost to gross euros of the first year.
    pub fn level(&self, level: Level) -> Cell<Factor> {
        match level {
            Level::Catalogue => self.catalogue_level,
            Level::Bdew => self.bdew_level,
            Level::Today => self.todays_level,
        }
    }

    /// The one yearly amount that is worth as much as these.
    pub fn levelled<U: Unit>(&self, amounts: &[Cell<U>]) -> Expr<U> {
        Series::of(amounts).times(&Series::of(&self.weights)).sum()
    }

    /// Writes the three columns: replacements, residual value and capital factor.
    pub fn depreciation(
        &self,
        lifetime: Cell<Years>,
        row: Row,
        [replacements, residual, factor]: [Column<Factor>; 3],
    ) -> Depreciation {
        if self.capital_rule == CapitalRule::OneLifetime {
            return Depreciation {
                capital_factor: row.calc(factor, self.annuity),
                residual: zero(),
            };
        }
        let count = row.calc(replacements, self.period.ratio(lifetime).rounded_up() - 1.0);
        let (q, r) = (|| 1.0 + self.interest, || 1.0 + self.growth);
        let unused = (lifetime * (count + 1.0) - self.period).ratio(lifetime);
        let residual = row.calc(residual, r().power(lifetime * count) * unused);
        let yearly = if self.capital_rule == CapitalRule::OwnLifetime {
            annuity_over(lifetime, self.interest)
        } else {
            // Each purchase is worth (r/q)^lifetime times the one before: a geometric series.
            let step = || (r() / q()).power(lifetime);
            let series = (1.0 - step().power(count + 1.0)) / (1.0 - step());
            let purchases = self.interest.is(self.growth).choose(count + 1.0, series);
            (purchases - residual / q().power(self.period)) * self.annuity
        };
        Depreciation { capital_factor: row.calc(factor, yearly), residual }
    }

    /// The yearly worth of one euro of subsidy on a part with this capital factor.
    pub fn subsidy_factor(&self, capital_factor: impl Operand<Unit = Factor>) -> Expr<Factor> {
        match self.capital_rule {
            CapitalRule::OwnLifetime => capital_factor.expr(),
            // A subsidy lowers the first purchase only.
            CapitalRule::Replacement | CapitalRule::OneLifetime => self.annuity.expr(),
        }
    }

    /// A new row of the paths table.
    pub(super) fn series<U: Unit>(
        &self,
        ledger: &Ledger,
        name: impl Display,
        unit: &str,
        formula: impl FnMut(usize) -> Expr<U>,
    ) -> Vec<Cell<U>> {
        fill(series_row(ledger, name, unit), self.years(), formula)
    }
}

fn annuity_over(years: Cell<Years>, interest: Cell<Factor>) -> Expr<Factor> {
    let with_interest = interest / (1.0 - 1.0.expr() / (1.0 + interest).power(years));
    interest.is(zero()).choose(one().ratio(years), with_interest)
}

fn series_row<'l>(ledger: &'l Ledger, name: impl Display, unit: &str) -> Row<'l> {
    let row = ledger.row(&path::TABLE);
    row.caption(path::NAME, name);
    row.caption(path::UNIT, unit);
    row
}

fn fill<U: Unit>(
    row: Row,
    years: usize,
    mut formula: impl FnMut(usize) -> Expr<U>,
) -> Vec<Cell<U>> {
    (0..years).map(|year| row.calc(path::FIRST_YEAR.plus(year).holding(), formula(year))).collect()
}
