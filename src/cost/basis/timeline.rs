//! Time: the purchase year, discounting, price growth, and what a euro of investment costs a year.
//!
//! Plant is paid at the start of a year and running costs at its end. All prices are today's, and
//! an index brings them to the year in which they are paid.

use std::fmt::Display;

use super::conversion::{one, zero};
use super::parameters::{Parameters, derived};
use super::yearly::Yearly;
use crate::cost::tables::shared::path;
use crate::formula::unit::*;
use crate::formula::{
    Cell, Column, Expr, Ledger, NumberStyle, Operand, Row, Series, constant, sum,
};
use crate::model::catalogue::Level;
use crate::model::key;
use crate::model::method::{CapitalRule, Weighting};
use crate::model::setup::Setup;

/// Below this, the annuity formula loses more digits than the interest is worth.
const NEGLIGIBLE_RATE: f64 = 1e-8;

pub struct Timeline {
    /// The year of today's prices.
    pub price_year: Cell<Factor>,
    /// The purchase year, with which the period starts.
    pub start_year: Cell<Factor>,
    pub vat: Cell<Vat>,
    /// 1, 2, 3 …
    pub counter: Vec<Cell<Factor>>,
    pub calendar: Vec<Cell<Factor>>,
    /// What a euro of running costs in each year adds to the yearly figure.
    pub weights: Vec<Cell<Factor>>,
    pub annuity: Cell<Factor>,
    pub upkeep_index: Yearly<Factor>,
    pub running_index: Yearly<Factor>,
    pub energy_index: Yearly<Factor>,
    /// 1 in the first year, then 0.
    pub first_year_only: Yearly<Factor>,
    pub plant_index: Vec<Cell<Factor>>,
    /// The plant index of the purchase year.
    pub until_purchase: Cell<Factor>,
    /// 0, 1, 2 …
    years_passed: Series<Factor>,
    /// What a purchase at the start of each year is worth at the start of the period.
    purchase_worth: Series<Factor>,
    /// The same for one euro.
    start_discounts: Series<Factor>,
    capital_rule: CapitalRule,
    period: Cell<Years>,
    interest: Cell<Factor>,
    plant_growth: Cell<Factor>,
    levels: Levels,
}

/// Per euro that a part costs today.
#[derive(Clone, Copy)]
pub struct Depreciation {
    /// Its yearly cost.
    pub capital_factor: Cell<Factor>,
    /// What it is still worth at the end of the period.
    pub residual: Cell<Factor>,
}

/// From a part's listed cost to gross euros of today.
struct Levels {
    catalogue: Cell<Factor>,
    catalogue_2026: Cell<Factor>,
    bdew: Cell<Factor>,
    today: Cell<Factor>,
}

impl Timeline {
    pub(super) fn new(setup: &Setup, assumed: &Parameters, ledger: &Ledger) -> Self {
        let Parameters { interest, years: period, plant_growth, .. } = *assumed;
        let count = setup.years();
        let rules = &setup.catalogue.rules;
        let (price_year, start_year) = first_years(setup, ledger);
        let vat_factor = derived(ledger, "MwSt-Faktor", "Brutto je netto.", 1.0 + assumed.vat);
        let annuity = annuity_over(period, interest);
        let annuity =
            derived(ledger, "Annuitätenfaktor", "Verteilt einen Betrag auf alle Jahre.", annuity);

        let whole_numbers = |name| series_row(ledger, name, "").styled(NumberStyle::Plain);
        let counter = fill(whole_numbers("Jahr Nr."), count, |year| (year as f64 + 1.0).expr());
        let years_passed =
            fill(whole_numbers("Jahre seit dem Kauf"), count, |year| counter[year] - 1.0);
        let calendar =
            fill(whole_numbers("Kalenderjahr"), count, |year| start_year + years_passed[year]);
        let weight = |year: usize| match rules.weighting {
            Weighting::Discounted => annuity / (1.0 + interest).power(counter[year]),
            Weighting::Undiscounted => annuity.expr(),
            Weighting::Even => one().ratio(period),
        };
        let weights = fill(series_row(ledger, "Gewicht des Jahres", ""), count, weight);

        let index = |costs: &str, growth: Cell<Factor>| {
            let row = series_row(ledger, format_args!("Preisindex {costs}"), "");
            fill(row, count, |year| (1.0 + growth).power(calendar[year] - price_year))
        };
        let levelled_index = |costs: &str, growth| {
            let years = index(costs, growth);
            let help = "Macht aus dem heutigen Betrag den gleichbleibenden Jahreswert.";
            let factor = Series::of(&years).times(&Series::of(&weights)).sum();
            Yearly::new(years, derived(ledger, &format!("Preisfaktor {costs}"), help, factor))
        };
        // The other rules price every purchase like the first.
        let mut plant_index = vec![one(); count];
        let mut purchase_worth = Vec::new();
        if rules.capital == CapitalRule::Replacement {
            plant_index = index("Anlagen", plant_growth);
            let row = series_row(ledger, "Barwert eines Kaufs zu Jahresbeginn", "");
            purchase_worth = fill(row, count, |year| {
                plant_index[year] / (1.0 + interest).power(years_passed[year])
            });
        }
        let start_discounts =
            fill(series_row(ledger, "Abzinsung zum Jahresbeginn", ""), count, |year| {
                1.0.expr() / (1.0 + interest).power(years_passed[year])
            });
        let first_year_only = (0..count).map(|year| constant(f64::from(year == 0))).collect();
        Self {
            upkeep_index: levelled_index("Wartung", assumed.upkeep_growth),
            running_index: levelled_index("Betriebskosten", assumed.running_growth),
            energy_index: levelled_index("Energie", assumed.energy_growth),
            first_year_only: Yearly::new(first_year_only, weights[0]),
            until_purchase: if setup.buys_later() { plant_index[0] } else { one() },
            years_passed: Series::of(&years_passed),
            purchase_worth: Series::of(&purchase_worth),
            start_discounts: Series::of(&start_discounts),
            levels: Levels::new(setup, assumed, ledger, price_year, vat_factor),
            // One plus the rate is what turns net into gross.
            vat: vat_factor.read_as(),
            capital_rule: rules.capital,
            price_year,
            start_year,
            counter,
            calendar,
            weights,
            annuity,
            plant_index,
            period,
            interest,
            plant_growth,
        }
    }

    pub fn years(&self) -> usize {
        self.counter.len()
    }

    /// Brings a part's listed cost to gross euros of today.
    pub fn level(&self, level: Level) -> Cell<Factor> {
        match level {
            Level::Catalogue => self.levels.catalogue,
            Level::Catalogue2026 => self.levels.catalogue_2026,
            Level::Bdew => self.levels.bdew,
            Level::Today => self.levels.today,
        }
    }

    /// Whether worn-out parts are bought again.
    pub fn replaces_parts(&self) -> bool {
        self.capital_rule != CapitalRule::OneLifetime
    }

    /// Whether a subsidy lowers every purchase of a part, and not only the first.
    pub fn repeats_subsidy(&self) -> bool {
        self.capital_rule == CapitalRule::OwnLifetime
    }

    /// What a euro at the start of the period has grown to at its end.
    pub fn compounded(&self) -> Expr<Factor> {
        (1.0 + self.interest).power(self.period)
    }

    /// Writes the three columns: replacements, residual value and capital factor.
    pub fn depreciation(
        &self,
        lifetime: Cell<Years>,
        row: Row,
        [replacements, residual, factor]: [Column<Factor>; 3],
    ) -> Depreciation {
        if !self.replaces_parts() {
            let capital_factor = row.calc(factor, self.annuity);
            return Depreciation { capital_factor, residual: zero() };
        }
        // A part is replaced at the start of a year, even after an edit in the workbook.
        let life = || lifetime.rounded(0);
        let count = row.calc(replacements, self.period.ratio(life()).rounded_up() - 1.0);
        let years_left = || life() * (count + 1.0) - self.period;
        if self.capital_rule == CapitalRule::OwnLifetime {
            let capital_factor = row.calc(factor, annuity_over(life(), self.interest));
            // What is left is the worth of the annuities that are still to come.
            let left = capital_factor / annuity_over(years_left(), self.interest);
            let residual = row.calc(residual, years_left().above(zero()).choose(left, 0.0));
            return Depreciation { capital_factor, residual };
        }
        let last_price = self.until_purchase * (1.0 + self.plant_growth).power(life() * count);
        let residual = row.calc(residual, last_price * years_left().ratio(life()));
        // Summed year by year: the closed formula is 0/0 where interest equals price growth.
        let is_bought = self.years_passed.multiples_of(life().read_as::<Factor>());
        let purchases = self.purchase_worth.times(&is_bought).sum();
        let yearly = (purchases - residual / self.compounded()) * self.annuity;
        Depreciation { capital_factor: row.calc(factor, yearly), residual }
    }

    /// The years, counted from 0, at whose start a part is bought that is first needed after `delay`
    /// years. The last may lie beyond the period.
    pub fn purchase_years(&self, lifetime: Cell<Years>, delay: Cell<Factor>) -> Vec<Expr<Factor>> {
        let life = || lifetime.rounded(0).read_as::<Factor>();
        let most = (self.years() as f64 / life().value().max(1.0)).ceil() as u32;
        (0..most).map(|earlier| delay + life() * f64::from(earlier)).collect()
    }

    /// Like [`Self::depreciation`], for a part that is first bought after `delay` years.
    pub fn later_depreciation(
        &self,
        lifetime: Cell<Years>,
        delay: Cell<Factor>,
        row: Row,
        [count, residual, factor]: [Column<Factor>; 3],
    ) -> Depreciation {
        let life = || lifetime.rounded(0).read_as::<Factor>();
        let period = self.period.read_as::<Factor>();
        let count = row.calc(count, ((period - delay).not_negative() / life()).rounded_up());
        let worn_out = || delay + life() * count;
        let last_price = self.until_purchase * (1.0 + self.plant_growth).power(worn_out() - life());
        let left = last_price * (worn_out() - period) / life();
        let residual = row.calc(residual, count.above(0.0).choose(left, 0.0));
        let worth = |year: Expr<Factor>| {
            let discounted =
                ((1.0 + self.plant_growth) / (1.0 + self.interest)).power(year.clone());
            year.below(period).choose(discounted, 0.0)
        };
        let purchases =
            sum(self.purchase_years(lifetime, delay).into_iter().map(worth)) * self.until_purchase;
        let yearly = (purchases - residual / self.compounded()) * self.annuity;
        Depreciation { capital_factor: row.calc(factor, yearly), residual }
    }

    /// The yearly worth of one euro of subsidy on a part with this capital factor.
    pub fn subsidy_factor(&self, capital_factor: impl Operand<Unit = Factor>) -> Expr<Factor> {
        if self.repeats_subsidy() { capital_factor.expr() } else { self.annuity.expr() }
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

    /// The one yearly amount that is worth as much as these.
    pub fn levelled<U: Unit>(&self, amounts: &[Cell<U>]) -> Expr<U> {
        Series::of(amounts).times(&Series::of(&self.weights)).sum()
    }

    /// The same for only some years. `counts` has a 1 for each of them.
    pub fn levelled_in<U: Unit>(&self, amounts: &Yearly<U>, counts: &Series<Factor>) -> Expr<U> {
        let years: Vec<_> = (0..self.years()).map(|year| amounts.year(year)).collect();
        Series::of(&years).times(&Series::of(&self.weights)).times(counts).sum()
    }

    /// The same for amounts that are paid at the start of each year.
    pub fn levelled_purchases(&self, amounts: &[Cell<Gross>]) -> Expr<Gross> {
        Series::of(amounts).times(&self.start_discounts).sum() * self.annuity
    }

    /// These amounts, with their levelled figure written into this cell.
    pub(super) fn yearly<U: Unit>(
        &self,
        years: Vec<Cell<U>>,
        row: Row,
        column: Column<U>,
    ) -> Yearly<U> {
        let levelled = row.calc(column, self.levelled(&years));
        Yearly::new(years, levelled)
    }
}

impl Levels {
    fn new(
        setup: &Setup,
        assumed: &Parameters,
        ledger: &Ledger,
        price_year: Cell<Factor>,
        vat_factor: Cell<Factor>,
    ) -> Self {
        let today = assumed.investment_factor;
        if setup.catalogue.ignores(key::CATALOGUE_YEAR) {
            return Self { catalogue: one(), catalogue_2026: one(), bdew: one(), today };
        }
        let since_catalogue =
            || (1.0 + assumed.investment_growth).power(price_year - assumed.catalogue_year);
        let catalogue = derived(
            ledger,
            "Preisstand Katalog",
            "Macht aus Katalogpreisen (netto, Katalogjahr) heutige Bruttopreise.",
            vat_factor * since_catalogue() * today,
        );
        let bdew = derived(
            ledger,
            "Preisstand BDEW",
            "Macht aus Preisen der BDEW-Studie (brutto, 2021) heutige.",
            assumed.bdew_price_factor * since_catalogue() * today,
        );
        let mut catalogue_2026 = one();
        if setup.goes_beyond_publications() {
            let since =
                (1.0 + assumed.investment_growth).power(price_year - assumed.new_catalogue_year);
            let help = "Dasselbe für die Preise der neuen Ausgabe des Katalogs.";
            catalogue_2026 =
                derived(ledger, "Preisstand Katalog neu", help, vat_factor * since * today);
        }
        Self { catalogue, catalogue_2026, bdew, today }
    }
}

/// The year of today's prices and the purchase year. Mostly they are one cell.
fn first_years(setup: &Setup, ledger: &Ledger) -> (Cell<Factor>, Cell<Factor>) {
    let year = |name, help, year: i16| derived(ledger, name, help, constant(year.into()));
    let help = "Das erste Jahr des Vergleichs; zu seinem Beginn wird gekauft.";
    let start = year("Startjahr", help, setup.first_year());
    if !setup.buys_later() {
        return (start, start);
    }
    let help = "Für dieses Jahr gelten die heutigen Preise.";
    (year("Preisjahr", help, setup.law_date().year()), start)
}

fn annuity_over(years: impl Operand<Unit = Years>, interest: Cell<Factor>) -> Expr<Factor> {
    let years = years.expr();
    let with_interest = interest / (1.0 - 1.0.expr() / (1.0 + interest).power(years.clone()));
    interest.below(NEGLIGIBLE_RATE).choose(one().ratio(years), with_interest)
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
