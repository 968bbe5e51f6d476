//! The federal subsidy (BEG EM). Its rates and caps are dated assumptions; the conditions are here.

use super::equipment::Equipment;
use super::pricing::Pricing;
use crate::cost::basis::conversion::zero;
use crate::cost::tables::building::option as column;
use crate::formula::unit::*;
use crate::formula::{Cell, Expr, Operand, Origin, Row, Series, sum, sum_of_products};
use crate::model::catalogue::SubsidyClass;

/// All grants of an option together.
pub struct Subsidy {
    pub amount: Cell<Gross>,
    /// The amount as a yearly figure.
    pub relief: Cell<Gross>,
    /// The programme's rate, and the costs it applies to before the cap.
    pub programme: Option<(Cell<Factor>, Cell<Gross>)>,
}

/// The money from one source.
struct Grant {
    amount: Expr<Gross>,
    relief: Expr<Gross>,
}

impl Subsidy {
    pub fn none() -> Self {
        Self { amount: zero(), relief: zero(), programme: None }
    }
}

impl Pricing<'_, '_> {
    pub(super) fn subsidy(&self, row: Row, equipment: &Equipment, is_fossil: bool) -> Subsidy {
        let mut grants = vec![self.grant_for_parts(equipment)];
        let class = self.funded_as(equipment);
        let rule = class.map_or_else(|reason| reason, rule_name);
        row.words(column::PROGRAMME_RULE, rule, Origin::Fixed);
        let mut programme = None;
        if let Ok(class) = class {
            let costs = self.eligible_costs(equipment) * self.entitlement.cost_share.clone();
            let counted = row.calc(column::ELIGIBLE, costs);
            let rate = row.calc(column::SUBSIDY_RATE, self.rate(class, equipment, is_fossil));
            let funded = row.calc(column::PROGRAMME, self.funded(class, counted, rate));
            grants.push(self.grant_for_heating(equipment, funded));
            programme = Some((rate, counted));
        }
        Subsidy {
            amount: row.calc(column::SUBSIDY, sum(grants.iter().map(|grant| grant.amount.clone()))),
            relief: row.calc(column::RELIEF, sum(grants.into_iter().map(|grant| grant.relief))),
            programme,
        }
    }

    /// What single parts get by a rate or an amount of their own.
    fn grant_for_parts(&self, equipment: &Equipment) -> Grant {
        let time = self.scope.time;
        let own: Vec<_> = (equipment.purchases.iter())
            .filter_map(|purchase| {
                Some((purchase.own_subsidy?, purchase.depreciation.capital_factor))
            })
            .collect();
        let amounts: Vec<_> = own.iter().map(|(amount, _)| *amount).collect();
        let amount = Series::of_column(&amounts).sum();
        let relief = if time.repeats_subsidy() {
            sum_of_products(own)
        } else {
            amount.clone() * time.annuity
        };
        Grant { amount, relief }
    }

    fn grant_for_heating(&self, equipment: &Equipment, funded: Cell<Gross>) -> Grant {
        let costs = self.eligible_costs(equipment);
        let annuities = equipment.eligible_sum(|purchase| purchase.annuity);
        let mean_factor = costs.clone().above(zero()).choose(annuities.ratio(costs), 0.0);
        let relief = funded * self.scope.time.subsidy_factor(mean_factor);
        Grant { amount: funded.expr(), relief }
    }

    fn eligible_costs(&self, equipment: &Equipment) -> Expr<Gross> {
        equipment.eligible_sum(|purchase| purchase.cost) * self.scope.time.until_purchase
    }

    fn funded(&self, class: SubsidyClass, counted: Cell<Gross>, rate: Cell<Factor>) -> Expr<Gross> {
        let assumed = self.scope.assumed;
        let is_low_dust =
            class == SubsidyClass::Biomass && self.scope.building.owner.low_dust_boiler;
        let supplement = if is_low_dust { assumed.dust_supplement } else { zero() };
        let capped = self.entitlement.cap.map_or(counted.expr(), |cap| counted.at_most(cap));
        counted.reaches(assumed.least_eligible).choose(capped * rate + supplement, zero())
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
                let for_ground = when(equipment.uses_ground, assumed.efficiency_bonus);
                assumed.rate_heat_pump + from_eu + for_ground + oil_bonus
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
