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
use crate::model::catalogue::Co2Path;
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

const OWN_HIGH: Change = Change {
    id: "own_energy_high",
    phrase: "teurerer Energie nur für die günstigste Lösung",
    column: column::OWN_HIGH,
};
const OTHERS_LOW: Change = Change {
    id: "other_energy_low",
    phrase: "billigerer Energie nur für die anderen Lösungen",
    column: column::OTHERS_LOW,
};

/// An option of the run itself, with its total in some rerun.
type Total<'s, 'a> = (&'s Priced<'a>, f64);
type Totals<'s, 'a> = Vec<Total<'s, 'a>>;

impl Change {
    pub fn is_method(self) -> bool {
        self.id.starts_with("method_")
    }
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
        let path = |path: Co2Path| setup.with("co2_path", Setting::Text(path.word().to_owned()));
        scenarios.push(scenario(
            "co2_low",
            "niedrigem CO₂-Preis",
            column::CO2_LOW,
            path(Co2Path::Low),
        ));
        scenarios.push(scenario(
            "co2_high",
            "hohem CO₂-Preis",
            column::CO2_HIGH,
            path(Co2Path::High),
        ));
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
        let ranked = options.iter().filter(|option| option.is_ranked);
        let ranked: Totals = ranked.map(|option| (option, option.total.value())).collect();
        let (best, total) = cheapest(ranked.iter()).filter(|_| !self.bases.is_empty())?;
        let lead = cheapest(ranked.iter().filter(|(option, _)| option.id != best.id))?.1 - total;

        let mut runs: Vec<(Change, Totals)> = (self.bases.iter())
            .filter_map(|(change, basis)| Some((*change, self.totals(scope, basis, &ranked)?)))
            .collect();
        // Moving all prices together cannot show a change in their ratio. An option's total depends
        // on its own prices only, so these two are put together from runs that are there.
        for (change, source, moves_own) in
            [(OWN_HIGH, "energy_high", true), (OTHERS_LOW, "energy_low", false)]
        {
            let Some(at) = runs.iter().position(|(change, _)| change.id == source) else {
                continue;
            };
            let pick = |(plain, moved): (&Total<'_, '_>, &Total)| {
                if (main_fuel(plain.0) == main_fuel(best)) == moves_own { moved.1 } else { plain.1 }
            };
            let totals =
                ranked.iter().zip(&runs[at].1).map(|pair| (pair.0.0, pick(pair))).collect();
            runs.insert(at + 1, (change, totals));
        }
        let rerun = |(change, totals): &(Change, Totals)| {
            let (_, own) = totals.iter().find(|(option, _)| option.id == best.id)?;
            let (rival, total) =
                cheapest(totals.iter().filter(|(option, _)| option.id != best.id))?;
            let winner = if total < *own { rival } else { best };
            Some(Rerun {
                change: *change,
                lead: total - own,
                winner: winner.id.clone(),
                winner_name: winner.name.text().clone(),
            })
        };
        let is_narrow = lead < total.abs() * scope.assumed.close_margin.value();
        Some(Firmness { lead, is_narrow, reruns: runs.iter().filter_map(rerun).collect() })
    }

    /// Of those options that the other basis knows too. None if its method does not apply.
    fn totals<'s, 'o>(
        &self,
        scope: &Scope,
        basis: &Basis,
        ranked: &Totals<'s, 'o>,
    ) -> Option<Totals<'s, 'o>> {
        let ledger = Ledger::counting();
        let rerun = Scope::new(basis, &ledger, scope.index, scope.input, scope.building);
        let (site, rules) = (site::describe(&rerun).ok()?, basis.rules());
        let is_same_method = basis.setup.method == scope.basis.setup.method;
        let is_too_large =
            rules.largest_kw.is_some_and(|largest| site.demand.capacity.value() > largest);
        if !is_same_method
            && (is_too_large || rules.residential_only && site.kind == Kind::NonResidential)
        {
            return None;
        }
        let selection = scope.building.selection.as_ref().unwrap_or(&self.portfolio.selection);
        let selection = if is_same_method || *selection == Selection::OnlyOwn {
            selection
        } else {
            &Selection::Standard
        };
        let is_wanted = |id: &str| ranked.iter().any(|(option, _)| *option.id == *id);
        let options = lineup::compare(&rerun, &site, selection, is_wanted).ok()?.options;
        let total = |(option, _): &Total<'s, 'o>| {
            Some((*option, options.iter().find(|other| other.id == option.id)?.total.value()))
        };
        Some(ranked.iter().filter_map(total).collect())
    }
}

fn main_fuel<'a>(option: &Priced<'a>) -> Option<&'a str> {
    option.lines.iter().find(|line| line.purpose.makes_heat()).map(|line| line.fuel.base)
}

fn cheapest<'t, 's: 't, 'a: 's>(
    totals: impl Iterator<Item = &'t Total<'s, 'a>>,
) -> Option<Total<'s, 'a>> {
    totals.min_by(|a, b| a.1.total_cmp(&b.1)).copied()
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
