//! Does the cheapest option stay the cheapest under other assumptions and other methods?

use super::basis::Basis;
use super::option::Priced;
use super::outcome::{Firmness, Rerun};
use super::scope::Scope;
use super::tables::building::rerun as column;
use super::{lineup, site};
use crate::formula::unit::Gross;
use crate::formula::{Column, Ledger, Origin};
use crate::german;
use crate::model::assumption::Setting;
use crate::model::building::Kind;
use crate::model::method::Method;
use crate::model::portfolio::Portfolio;
use crate::model::setup::{Selection, Setup};

/// One changed assumption, or another method.
#[derive(Clone, Copy, Debug)]
pub struct Change {
    pub id: &'static str,
    /// Reads well after "bei".
    pub phrase: &'static str,
    column: Column<Gross>,
}

pub struct Scenario {
    change: Change,
    setup: Setup,
}

pub struct Reruns<'a> {
    portfolio: &'a Portfolio,
    bases: Vec<(Change, Basis<'a>)>,
}

pub fn scenarios(portfolio: &Portfolio, basis: &Basis) -> Vec<Scenario> {
    let (setup, assumed) = (&portfolio.setup, &basis.assumed);
    if !setup.switch("sensitivity") {
        return Vec::new();
    }
    let scenario =
        |id, phrase, column, setup| Scenario { change: Change { id, phrase, column }, setup };
    let mut scenarios = Vec::new();
    if assumed.co2_price.is_none() && !setup.catalogue.ignores("co2_path") {
        let path = |name: &str| setup.with("co2_path", Setting::Text(name.to_owned()));
        scenarios.push(scenario(
            "co2_low",
            "niedrigem CO₂-Preis",
            column::CO2_LOW,
            path("niedrig"),
        ));
        scenarios.push(scenario("co2_high", "hohem CO₂-Preis", column::CO2_HIGH, path("hoch")));
    }
    let set = |key, value: f64| setup.with(key, Setting::number(value.max(0.0)));
    let energy = |sign: f64| {
        set(
            "energy_price_factor",
            assumed.energy_price_factor.value()
                * (1.0 + sign * assumed.energy_price_spread.value()),
        )
    };
    let interest = |sign: f64| {
        set("interest", assumed.interest.value() + sign * assumed.interest_spread.value())
    };
    let investment = |sign: f64| {
        set(
            "investment_factor",
            assumed.investment_factor.value() * (1.0 + sign * assumed.investment_spread.value()),
        )
    };
    scenarios.extend([
        scenario("energy_low", "niedrigeren Energiepreisen", column::ENERGY_LOW, energy(-1.0)),
        scenario("energy_high", "höheren Energiepreisen", column::ENERGY_HIGH, energy(1.0)),
        scenario("interest_low", "niedrigerem Zins", column::INTEREST_LOW, interest(-1.0)),
        scenario("interest_high", "höherem Zins", column::INTEREST_HIGH, interest(1.0)),
        scenario(
            "investment_low",
            "niedrigeren Anlagenkosten",
            column::INVESTMENT_LOW,
            investment(-1.0),
        ),
        scenario(
            "investment_high",
            "höheren Anlagenkosten",
            column::INVESTMENT_HIGH,
            investment(1.0),
        ),
    ]);
    scenarios.extend(portfolio.other_setups.iter().map(|other| {
        let (id, phrase, column) = match other.method {
            Method::Vdi2067 => ("method_vdi2067", "Rechnung nach VDI 2067", column::VDI2067),
            Method::Kea => ("method_kea", "Rechnung nach KEA-BW", column::KEA),
            Method::Ier => ("method_ier", "Rechnung nach IER", column::IER),
            Method::Ariadne => ("method_ariadne", "Rechnung nach Ariadne", column::ARIADNE),
            Method::Bdew => ("method_bdew", "Rechnung nach BDEW", column::BDEW),
        };
        scenario(id, phrase, column, other.clone())
    }));
    scenarios
}

impl<'a> Reruns<'a> {
    pub fn new(portfolio: &'a Portfolio, scenarios: &'a [Scenario]) -> Self {
        let basis = |setup| Basis::new(setup, &portfolio.price_sheets, &Ledger::counting());
        Self {
            portfolio,
            bases: scenarios
                .iter()
                .map(|scenario| (scenario.change, basis(&scenario.setup)))
                .collect(),
        }
    }

    /// None if reruns are switched off, or if there is only one option.
    pub fn test(&self, scope: &Scope, options: &[Priced]) -> Option<Firmness> {
        let ranked = || options.iter().filter(|option| option.is_ranked);
        let best = cheapest(ranked()).filter(|_| !self.bases.is_empty())?;
        let lead = cheapest(ranked().filter(|option| option.id != best.id))?.total.value()
            - best.total.value();
        let rerun = |(change, basis): &(Change, Basis)| {
            let ledger = Ledger::counting();
            let rerun = Scope::new(basis, &ledger, scope.index, scope.input, scope.building);
            let site = site::describe(&rerun).ok()?;
            let selection = scope.building.selection.as_ref().unwrap_or(&self.portfolio.selection);
            let is_same_method = basis.setup.method == scope.basis.setup.method;
            let rules = basis.rules();
            let is_too_large =
                rules.largest_kw.is_some_and(|largest| site.demand.capacity.value() > largest);
            if !is_same_method
                && (is_too_large || rules.residential_only && site.kind == Kind::NonResidential)
            {
                return None;
            }
            let selection = if is_same_method || *selection == Selection::OnlyOwn {
                selection
            } else {
                &Selection::Standard
            };
            let comparison = lineup::compare(&rerun, &site, selection, |id| {
                ranked().any(|option| *option.id == *id)
            })
            .ok()?;
            let own = comparison.options.iter().find(|option| option.id == best.id)?;
            let rival = cheapest(comparison.options.iter().filter(|option| option.id != best.id))?;
            let lead = rival.total.value() - own.total.value();
            let winner = ranked()
                .find(|option| option.id == if lead < 0.0 { &rival.id } else { &own.id }.clone())?;
            Some(Rerun {
                change: *change,
                lead,
                winner: winner.id.clone(),
                winner_name: winner.name.text().clone(),
            })
        };
        let is_narrow = lead < best.total.value().abs() * scope.assumed.close_margin.value();
        Some(Firmness { lead, is_narrow, reruns: self.bases.iter().filter_map(rerun).collect() })
    }
}

fn cheapest<'s, 'a>(options: impl Iterator<Item = &'s Priced<'a>>) -> Option<&'s Priced<'a>> {
    options.min_by(|a, b| a.total.value().total_cmp(&b.total.value()))
}

pub fn write(scope: &Scope, firmness: Option<&Firmness>) {
    let Some(firmness) = firmness else { return };
    let row = scope.row(&column::TABLE);
    let flips =
        firmness.flips().map(|rerun| format!("{} ({})", rerun.change.phrase, rerun.winner_name));
    row.words(column::VERDICT, firmness.word(), Origin::Fixed);
    row.words(column::FLIPPED_BY, german::list(flips, "und"), Origin::Fixed);
    row.fixed(column::LEAD, firmness.lead);
    for rerun in &firmness.reruns {
        row.fixed(rerun.change.column, rerun.lead);
    }
}
