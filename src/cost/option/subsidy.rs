//! The federal subsidy (BEG EM). Its rates and caps are dated assumptions; the conditions are here.

use super::equipment::Equipment;
use super::pricing::Pricing;
use crate::cost::conversion::zero;
use crate::cost::tables::building::option as column;
use crate::formula::unit::*;
use crate::formula::{Cell, Expr, Operand, Origin, Row, Series, sum_of_products};
use crate::model::catalogue::SubsidyClass;

pub struct Grant {
    pub amount: Cell<Gross>,
    /// The amount as a yearly figure.
    pub relief: Cell<Gross>,
    /// The programme's rate, and the costs it applies to before the cap.
    pub programme: Option<(Cell<Factor>, Cell<Gross>)>,
}

impl Grant {
    pub fn none() -> Self {
        Self { amount: zero(), relief: zero(), programme: None }
    }
}

impl Pricing<'_, '_> {
    pub(super) fn grant(&self, row: Row, equipment: &Equipment, is_fossil: bool) -> Grant {
        let assumed = self.scope.assumed;
        let time = self.scope.time;
        let building = self.scope.building;
        let own: Vec<_> = (equipment.purchases.iter())
            .filter_map(|purchase| {
                Some((purchase.own_subsidy?, purchase.depreciation.capital_factor))
            })
            .collect();
        let own_amounts: Vec<_> = own.iter().map(|(amount, _)| *amount).collect();
        let mut amount = Series::of_column(&own_amounts).sum();
        let mut relief = if time.repeats_subsidy() {
            sum_of_products(own)
        } else {
            amount.clone() * time.annuity
        };

        let class = self.funded_as(equipment);
        row.words(
            column::PROGRAMME_RULE,
            class.map_or_else(|reason| reason, rule_name),
            Origin::Fixed,
        );
        let programme = class.ok().map(|class| {
            let costs = || equipment.eligible_sum(|purchase| purchase.cost) * time.until_purchase;
            let counted = row.calc(column::ELIGIBLE, costs() * self.entitlement.cost_share.clone());
            let rate = row.calc(column::SUBSIDY_RATE, self.rate(class, equipment, is_fossil));
            let is_low_dust = class == SubsidyClass::Biomass && building.owner.low_dust_boiler;
            let supplement = if is_low_dust { assumed.dust_supplement } else { zero() };
            let funded = self.entitlement.cap.map_or(counted.expr(), |cap| counted.at_most(cap))
                * rate
                + supplement;
            let funded = row.calc(
                column::PROGRAMME,
                counted.reaches(assumed.least_eligible).choose(funded, zero()),
            );
            let mean_factor = costs()
                .above(zero())
                .choose(equipment.eligible_sum(|purchase| purchase.annuity).ratio(costs()), 0.0);
            amount = amount.clone() + funded;
            relief = relief.clone() + funded * time.subsidy_factor(mean_factor);
            (rate, counted)
        });
        Grant {
            amount: row.calc(column::SUBSIDY, amount),
            relief: row.calc(column::RELIEF, relief),
            programme,
        }
    }

    /// Or else why the programme pays nothing.
    fn funded_as(&self, equipment: &Equipment) -> Result<SubsidyClass, &'static str> {
        if !self.entitlement.is_granted {
            return Err("keine: ohne Förderung gerechnet");
        }
        let class = equipment.subsidy.ok_or("keine für diese Technik")?;
        // Where the municipality demands a connection, only the connection is funded.
        if self.scope.building.letting.must_connect && class != SubsidyClass::Network {
            return Err("keine: Anschlusszwang");
        }
        let has_eligible = equipment.purchases.iter().any(|purchase| purchase.is_eligible);
        if has_eligible { Ok(class) } else { Err("keine: kein förderfähiges Bauteil") }
    }

    fn rate(&self, class: SubsidyClass, equipment: &Equipment, is_fossil: bool) -> Expr<Factor> {
        let assumed = self.scope.assumed;
        let when = |condition: bool, bonus: Cell<Factor>| if condition { bonus } else { zero() };
        let oil_bonus = when(self.entitlement.leaves_oil, assumed.oil_bonus);
        let base = match class {
            SubsidyClass::HeatPump => {
                let from_eu = when(!self.scope.building.owner.non_eu_heat_pump, assumed.eu_bonus);
                assumed.rate_heat_pump
                    + from_eu
                    + when(equipment.uses_ground, assumed.efficiency_bonus)
                    + oil_bonus
            }
            SubsidyClass::Biomass => assumed.rate_biomass + oil_bonus,
            SubsidyClass::GasHybrid => assumed.rate_gas_hybrid + oil_bonus,
            SubsidyClass::Network => assumed.rate_network.expr(),
            SubsidyClass::Solar => assumed.rate_solar.expr(),
        };
        let Some(bonuses) = &self.entitlement.bonuses else { return base };
        let speed = match class {
            _ if is_fossil => zero().expr(),
            SubsidyClass::Biomass if !equipment.has_solar && equipment.pv.is_none() => {
                bonuses.speed * assumed.speed_bonus_plain_biomass
            }
            _ => bonuses.speed.expr(),
        };
        let on_top =
            (speed + bonuses.income).at_most((bonuses.highest_rate - base.clone()).not_negative());
        base + on_top / *self.site.dwellings
    }
}

fn rule_name(class: SubsidyClass) -> &'static str {
    match class {
        SubsidyClass::HeatPump => "Wärmepumpe",
        SubsidyClass::Biomass => "Biomasse",
        SubsidyClass::GasHybrid => "Gas-Hybrid",
        SubsidyClass::Network => "Netzanschluss",
        SubsidyClass::Solar => "Solarthermie",
    }
}
