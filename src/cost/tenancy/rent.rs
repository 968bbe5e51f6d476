//! The rent surcharge of §§ 559, 559e and 559f BGB, and what an option changes for tenants.

use super::co2_split::{self, Split};
use super::note;
use crate::cost::conversion::{GRAMS_PER_KG, MONTHS, one, zero};
use crate::cost::lineup::Comparison;
use crate::cost::offer::Offer;
use crate::cost::option::{Line, Priced, Rated};
use crate::cost::outcome::{Check, Rent, Surcharge};
use crate::cost::scope::Scope;
use crate::cost::site::{Site, Today};
use crate::cost::tables::building::{letting as letting_column, rent as column};
use crate::formula::unit::*;
use crate::formula::{Cell, Expr, Operand, Origin, Row, sum};
use crate::model::building::Kind;
use crate::model::catalogue::{Family, HEAT_PUMP_POWER};
use crate::model::{HEAT_NETWORK, field};

/// Euros per m² a month.
type Monthly = Per<Gross, SquareMetre>;

pub fn of_options(
    scope: &Scope,
    site: &Site,
    today: &Today,
    letting_row: Row,
    split: &Check<Split>,
    comparison: &Comparison,
    options: &[Rated],
) -> Vec<Rent> {
    let letting = &scope.building.letting;
    let lacks = [
        (field::AREA, site.area.is_none()),
        (field::RENT, letting.earlier_increases.is_some() && letting.rent.is_none()),
    ];
    let terms = match site.kind {
        Kind::NonResidential => Check::NotApplicable("kein Wohnraum"),
        _ => Check::lacking(lacks)
            .unwrap_or_else(|| Check::Done(Terms::of(scope, site, letting_row))),
    };
    let rent = |option: &Rated| {
        let (priced, row) = (option.priced, scope.row(&column::TABLE));
        row.caption(column::NAME, priced.name.text());
        let surcharge = terms.and_then(|terms| terms.surcharge(scope, row, priced));
        note(row, column::RULE, &surcharge);
        let mut rent = Rent {
            option: priced.id.clone(),
            surcharge: surcharge.map(|done| done.1),
            energy_change: None,
            tenant_change: None,
            new_boiler: None,
        };
        let Some(area) = site.area.filter(|_| site.kind != Kind::NonResidential) else {
            return rent;
        };

        let offer = comparison.offer.as_ref().filter(|_| *priced.id == *HEAT_NETWORK);
        let (landlord, new_boiler) = landlords_part(scope, row, area, priced, offer);
        // Without the supplier's factor, delivered heat counts in full on both sides.
        let landlord_today = split.done().map_or(zero(), |split| split.landlord);
        let change = (option.bill - landlord - (today.bill - landlord_today)).per(area) / MONTHS;
        let change = row.calc(column::ENERGY_CHANGE, change);
        rent.energy_change = change.figure();
        rent.tenant_change = surcharge
            .done()
            .map(|(amount, _)| row.calc(column::TENANT_CHANGE, *amount + change).value());
        rent.new_boiler = new_boiler.map(Cell::value);
        rent
    };
    options.iter().filter(|option| option.priced.is_ranked).map(rent).collect()
}

struct Terms {
    area: Cell<SquareMetre>,
    cap: Cell<Monthly>,
    maintenance_share: Option<Cell<Factor>>,
}

impl Terms {
    fn of(scope: &Scope, site: &Site, row: Row) -> Self {
        let (assumed, letting) = (scope.assumed, &scope.building.letting);
        let mut cap = assumed.surcharge_cap_heating.expr();
        if let Some((earlier, rent)) = letting.earlier_increases.zip(letting.rent) {
            let is_low = row.given(letting_column::RENT, rent).below(assumed.low_rent);
            let overall = is_low.choose(assumed.surcharge_cap_low_rent, assumed.surcharge_cap);
            cap = cap.at_most(
                (overall - row.given(letting_column::EARLIER_INCREASES, earlier)).not_negative(),
            );
        }
        Self {
            area: site.area.expect("the area was checked"),
            cap: row.calc(letting_column::CAP, cap),
            maintenance_share: letting
                .maintenance_share
                .map(|share| row.given(letting_column::MAINTENANCE_SHARE, share)),
        }
    }

    fn surcharge(
        &self,
        scope: &Scope,
        row: Row,
        option: &Priced,
    ) -> Check<(Cell<Monthly>, Surcharge)> {
        let assumed = scope.assumed;
        let (rule, rate, deduction) =
            match (option.grant.amount.value() > 0.0, self.maintenance_share) {
                (true, _) => {
                    ("§ 559e BGB", assumed.surcharge_rate_subsidised, assumed.maintenance_deduction)
                }
                (false, Some(share)) => ("§ 559 BGB", assumed.surcharge_rate, share),
                (false, None) => return Check::NotChecked(vec![field::MAINTENANCE_SHARE]),
            };
        let heat_pump = option
            .lines
            .iter()
            .find(|line| line.fuel.base == HEAT_PUMP_POWER && line.purpose.makes_heat());
        let counted = match heat_pump.map(|line| line.efficiency) {
            Some(_) if scope.building.letting.lacks_seasonal_proof => {
                assumed.unproven_cost_share.expr()
            }
            Some(Some(factor)) => {
                factor.below(assumed.least_seasonal_factor).choose(assumed.unproven_cost_share, 1.0)
            }
            Some(None) | None => one().expr(),
        };
        let cost =
            (option.investment * (1.0 - deduction) - option.grant.amount).not_negative() * counted;
        let uncapped = row.calc(column::UNCAPPED, (cost * rate).per(self.area) / MONTHS);
        let amount = row.calc(column::SURCHARGE, uncapped.at_most(self.cap));
        row.words(column::RULE, rule, Origin::Fixed);
        Check::Done((
            amount,
            Surcharge {
                rule,
                uncapped: uncapped.value(),
                amount: amount.value(),
                cap: self.cap.value(),
            },
        ))
    }
}

/// What the landlord bears of the first year's energy bill and, for a new fossil boiler, of all years.
fn landlords_part(
    scope: &Scope,
    row: Row,
    area: Cell<SquareMetre>,
    option: &Priced,
    offer: Option<&Offer>,
) -> (Cell<Gross>, Option<Cell<Gross>>) {
    let emitted_by = |line: &Line| -> Option<Expr<Kilogram>> {
        if line.fuel.carrier.family == Family::Network {
            return Some(line.billed * offer?.list.co2_factor? / GRAMS_PER_KG);
        }
        let fossil = 1.0 - line.fuel.blend_share.as_ref().map_or(zero(), |shares| shares[0]);
        Some(co2_split::emitted_by(scope, line.fuel, line.billed)? * fossil)
    };
    let Some(emitted) = option.lines.iter().filter_map(emitted_by).reduce(|a, b| a + b) else {
        return (zero(), None);
    };
    let emitted = row.calc(column::CO2, emitted);
    let per_area = row.calc(column::CO2_PER_AREA, co2_split::intensity(emitted, area));
    let by_steps = co2_split::cost_of(scope, emitted)
        * co2_split::restricted(scope, scope.basis.scales.co2_split.at(per_area));

    let falls_under_5a =
        !scope.building.letting.hardship && scope.assumed.new_boiler_share.value() > 0.0;
    let shared = || {
        option
            .lines
            .iter()
            .filter(|_| falls_under_5a)
            .filter_map(|line| Some((line.billed, line.fuel.landlord.as_ref()?)))
    };
    if shared().next().is_none() {
        return (row.calc(column::LANDLORD, by_steps), None);
    }
    let halved = sum(shared().map(|(billed, part)| billed * part.years[0]));
    let first_year =
        scope.time.start_year.reaches(scope.assumed.new_boiler_from).choose(halved, by_steps);
    let all_years = sum(shared().map(|(billed, part)| billed * part.levelled));
    (row.calc(column::LANDLORD, first_year), Some(row.calc(column::NEW_BOILER, all_years)))
}
