//! Figures that put an option's cost in proportion: per m², per kWh, per tonne, and its rank.

use std::sync::Arc;

use super::energy::{EnergyLine, Use};
use super::priced::Priced;
use crate::cost::basis::conversion::{CENTS, GRAMS_PER_KG, KG_PER_TONNE, one, zero};
use crate::cost::comparison::cash_flow::{BILL, in_year};
use crate::cost::scope::Scope;
use crate::cost::site::Site;
use crate::cost::tables::building::option as column;
use crate::formula::unit::*;
use crate::formula::{Cell, Expr, Label, Operand, Series, sum};
use crate::model::PRESENT;
use crate::model::catalogue::Family;
use crate::model::method::{PvCredit, Reference};

pub struct Rated<'s, 'a> {
    pub priced: &'s Priced<'a>,
    pub is_reference: bool,
    pub rank: Option<Cell<Factor>>,
    /// Energy and base prices in the first year, with CO2.
    pub bill: Cell<Gross>,
    pub ghg: Cell<Kilogram>,
    pub abatement: Cell<Per<Gross, Tonne>>,
    pub indicators: Indicators,
}

/// The figures that no later formula reads. They go to `results.json` as they are.
#[derive(Clone, Debug)]
pub struct Indicators {
    pub total_unsubsidised: f64,
    pub period_sum: f64,
    pub residual: f64,
    pub per_area: Option<f64>,
    pub cents_per_kwh: Option<f64>,
    /// 1 for the reference option.
    pub cost_index: Option<f64>,
    pub hot_water_and_heating: Option<[f64; 2]>,
    pub energy_kwh: f64,
    pub class: Option<Arc<str>>,
    pub primary_kwh: f64,
    pub expenditure_factor: Option<f64>,
}

pub fn rate<'s, 'a>(
    scope: &Scope<'a>,
    site: &Site<'a>,
    options: &'s [Priced<'a>],
) -> Vec<Rated<'s, 'a>> {
    let mut rated: Vec<_> = options.iter().map(|option| rate_alone(scope, site, option)).collect();
    let totals: Vec<_> =
        options.iter().filter(|option| option.is_ranked).map(|option| option.total).collect();
    for (option, rank) in rated.iter_mut().zip(Series::ranks(&totals, false)) {
        option.rank = Some(option.priced.row.calc(column::RANK, rank));
    }

    let current = options.iter().position(|option| option.is_renewal);
    let unranked = options.iter().position(|option| !option.is_ranked);
    let reference = match scope.basis.rules().reference {
        // This year's bill is no yardstick for twenty years of rising prices.
        Reference::Current => current.or(unranked.filter(|index| *options[*index].id != *PRESENT)),
        Reference::Present => unranked.or(current),
    };
    let yardstick = reference.map(|index| (options[index].total, rated[index].ghg));
    for (index, option) in rated.iter_mut().enumerate() {
        let Priced { row, total, is_ranked, .. } = *option.priced;
        option.is_reference = Some(index) == reference;
        let yardstick = if is_ranked || option.is_reference { yardstick } else { None };
        option.indicators.cost_index = yardstick.and_then(|(reference_total, _)| {
            let index = total.ratio(reference_total).only_if(reference_total.above(zero()));
            row.calc(column::INDEX, index).figure()
        });
        option.abatement = match yardstick {
            Some((reference_total, reference_ghg)) => {
                let cost =
                    (total - reference_total).per((reference_ghg - option.ghg) / KG_PER_TONNE);
                // Dividing by a tiny saving would give huge figures that mean nothing.
                let least = reference_ghg * scope.assumed.least_saving;
                row.calc(column::ABATEMENT, cost.only_if((reference_ghg - option.ghg).above(least)))
            }
            None => row.absent(column::ABATEMENT),
        };
    }
    rated
}

fn rate_alone<'s, 'a>(scope: &Scope<'a>, site: &Site<'a>, priced: &'s Priced<'a>) -> Rated<'s, 'a> {
    let Priced { row, total, ref lines, ref equipment, .. } = *priced;
    let rules = scope.basis.rules();
    let scales = &scope.basis.scales;
    let heat = priced.heat;
    let is_final = |line: &&EnergyLine| !matches!(line.purpose, Use::Solar | Use::PvPower);
    let energy =
        row.calc(column::ENERGY, sum(lines.iter().filter(is_final).map(|line| line.energy)));
    let rated_area = if site.is_residential() { site.usable_area } else { None };
    let class = rated_area.map(|area| {
        let per_area = row.calc(column::ENERGY_PER_AREA, energy.per(area));
        let position = scales.class_limits.below(per_area).sum() + 1.0;
        row.label(column::CLASS, Label::at(&scales.class_names, position))
    });

    let counts_pv = rules.pv_credit == PvCredit::OwnUse;
    let emitting = || lines.iter().filter(|line| line.purpose != Use::PvPower || counts_pv);
    let mut primary = sum(emitting().map(|line| line.energy * line.primary));
    let mut ghg = sum(emitting().map(|line| line.energy * line.ghg)) / GRAMS_PER_KG;
    if let Some(credit) = geg2020_credit(scope, site, priced) {
        let credit = row.calc(column::PV_CREDIT, credit);
        let displaced = credit / scope.fuel(crate::model::catalogue::HOUSEHOLD_POWER).primary;
        (primary, ghg) = (primary - credit, ghg * (1.0 - displaced.ratio(energy)));
    }
    let primary = row.calc(column::PRIMARY, primary);

    let split = rules.splits_hot_water.then(|| {
        let purchases = equipment.purchases.iter().filter(|purchase| purchase.is_hot_water);
        let parts = purchases.map(|purchase| purchase.annuity);
        let energy =
            lines.iter().filter(|line| line.purpose == Use::HotWater).map(|line| line.cost);
        let hot_water = row.calc(column::HOT_WATER_TOTAL, sum(parts.chain(energy)));
        [hot_water, row.calc(column::HEATING_TOTAL, total - hot_water)]
    });
    // A yearly figure times the number of years.
    let period_sum = total * scope.assumed.years.read_as::<Factor>();
    let expenditure = primary.per(equipment.useful_energy.unwrap_or(heat));
    let unsubsidised = total + priced.subsidy.relief;
    let indicators = Indicators {
        total_unsubsidised: row.calc(column::TOTAL_UNSUBSIDISED, unsubsidised).value(),
        period_sum: row.calc(column::PERIOD_SUM, period_sum).value(),
        per_area: site.area().and_then(|area| row.calc(column::PER_AREA, total.per(area)).figure()),
        cents_per_kwh: row.calc(column::PER_HEAT, (total * CENTS).per(heat)).figure(),
        residual: row.calc(column::RESIDUAL, priced.flow.residual()).value(),
        cost_index: None,
        hot_water_and_heating: split.map(|split| split.map(Cell::value)),
        energy_kwh: energy.value(),
        class: class.map(|class| class.text().clone()),
        primary_kwh: primary.value(),
        expenditure_factor: row.calc(column::EXPENDITURE, expenditure).figure(),
    };
    Rated {
        bill: row.calc(column::BILL, in_year(&priced.flow.payments, &BILL, 0)),
        ghg: row.calc(column::GHG, ghg),
        is_reference: false,
        rank: None,
        abatement: zero(),
        priced,
        indicators,
    }
}

/// The BDEW study credits a house, not a block of flats, as § 23 GEG 2020 did.
fn geg2020_credit(scope: &Scope, site: &Site, priced: &Priced) -> Option<Expr<Primary>> {
    let assumed = scope.assumed;
    if scope.basis.rules().pv_credit != PvCredit::Geg2020 || !site.is_house() {
        return None;
    }
    let ((peak, has_battery), area) = priced.equipment.pv.zip(site.usable_area)?;
    let bought = priced
        .lines
        .iter()
        .filter(|line| line.fuel.carrier.family == Family::Power && line.purpose != Use::PvPower);
    let (per_kwp, per_power, limit) = if has_battery {
        (assumed.pv_credit_per_kwp_battery, one(), assumed.pv_credit_limit_battery)
    } else {
        (assumed.pv_credit_per_kwp, assumed.pv_credit_power_share, assumed.pv_credit_limit)
    };
    let credit = peak * per_kwp + sum(bought.map(|line| line.energy)) * per_power;
    Some(credit.at_most(area * assumed.reference_primary_energy * limit))
}
