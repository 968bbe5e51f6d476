//! The federal subsidy (BEG EM). Its rates and caps are dated assumptions; the conditions are here.

use super::candidate::{Candidate, Design};
use super::energy::EnergyLine;
use super::equipment::Equipment;
use super::pricing::Pricing;
use super::project::Project;
use crate::cost::basis::conversion::{one, zero};
use crate::cost::tables::building::option as column;
use crate::finding::{Code, Problem};
use crate::formula::unit::*;
use crate::formula::{Cell, Condition, Expr, Operand, Origin, Row, Series, sum, sum_of_products};
use crate::german;
use crate::model::catalogue::{Family, SubsidyClass};
use crate::model::field;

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
    pub(super) fn subsidy(
        &self,
        row: Row,
        equipment: &Equipment,
        lines: &[EnergyLine],
        candidate: &Candidate,
    ) -> Subsidy {
        let mut grants = vec![self.grant_for_parts(equipment)];
        let mut programme = None;
        match self.funded_as(equipment) {
            Err(reason) => row.words(column::PROGRAMME_RULE, reason, Origin::Fixed),
            Ok(class) => {
                let meets = self.check_minimums(row, class, lines, candidate);
                let costs = self.eligible_costs(equipment) * self.entitlement.cost_share.clone();
                let counted = row.calc(column::ELIGIBLE, costs * meets);
                let is_fossil = candidate.is_fossil(self.scope.basis.catalogue());
                let rate =
                    row.calc(column::SUBSIDY_RATE, self.rate(class, equipment, is_fossil) * meets);
                let funded =
                    row.calc(column::PROGRAMME, self.funded(class, counted.expr(), rate.expr()));
                grants.push(self.grant_for_heating(equipment, funded));
                programme = Some((rate, counted));
            }
        }
        Subsidy {
            amount: row.calc(column::SUBSIDY, sum(grants.iter().map(|grant| grant.amount.clone()))),
            relief: row.calc(column::RELIEF, sum(grants.into_iter().map(|grant| grant.relief))),
            programme,
        }
    }

    /// The programme's subsidy as a yearly figure, if a heat pump with this seasonal factor had these
    /// eligible costs beside its purchases so far.
    pub(super) fn relief_with(
        &self,
        equipment: &Equipment,
        project: Project,
        more: Expr<Gross>,
        efficiency: Cell<Efficiency>,
    ) -> Expr<Gross> {
        let Ok(class) = self.funded_as(equipment) else { return zero().expr() };
        let time = self.scope.time;
        let costs = self.eligible_costs(equipment) + more * time.until_purchase;
        let is_fossil =
            self.scope.basis.catalogue().families_of(project.technology).any(Family::is_fossil);
        let rate = self.rate(class, equipment, is_fossil);
        let funded = self.funded(class, costs * self.entitlement.cost_share.clone(), rate);
        let renewable = project.hybrid.map(|hybrid| hybrid.share.expr());
        match self.minimums(class, Some(efficiency), renewable) {
            Some(are_met) => are_met.choose(funded * time.annuity, zero()),
            None => funded * time.annuity,
        }
    }

    /// The technical minimums of the BEG EM, as far as these figures are known.
    fn minimums(
        &self,
        class: SubsidyClass,
        efficiency: Option<Cell<Efficiency>>,
        renewable_share: Option<Expr<Factor>>,
    ) -> Option<Condition> {
        let assumed = self.scope.assumed;
        let has_minimums = matches!(class, SubsidyClass::HeatPump | SubsidyClass::Biomass);
        if !has_minimums || !self.scope.basis.setup.goes_beyond_publications() {
            return None;
        }
        // VDI 4650 states a seasonal factor to one decimal.
        let is_efficient =
            efficiency.map(|factor| factor.rounded(1).reaches(assumed.funded_seasonal_factor));
        let is_renewable =
            renewable_share.map(|share| share.rounded(2).reaches(assumed.funded_renewable_share));
        is_efficient.into_iter().chain(is_renewable).reduce(Condition::and)
    }

    /// 1 if the option meets the minimums, else 0. Names the rule in its row.
    fn check_minimums(
        &self,
        row: Row,
        class: SubsidyClass,
        lines: &[EnergyLine],
        candidate: &Candidate,
    ) -> Cell<Factor> {
        let heat_pump =
            lines.iter().find(|line| line.is_heat_pump() && class == SubsidyClass::HeatPump);
        let is_fossil =
            |line: &&EnergyLine| line.purpose.makes_heat() && line.fuel.carrier.family.is_fossil();
        // Where a variant states only its fuel, all of that counts as heat.
        let heat_of = |line: &EnergyLine| line.energy * line.efficiency.unwrap_or(one());
        let fossil_heat = lines.iter().filter(is_fossil).map(heat_of).reduce(|a, b| a + b);
        let renewable = match fossil_heat {
            Some(heat) if self.demand.heat.figure().is_some() => {
                Some(1.0 - heat.ratio(self.demand.heat))
            }
            _ => None,
        };
        let Some(are_met) =
            self.minimums(class, heat_pump.and_then(|line| line.efficiency), renewable)
        else {
            row.words(column::PROGRAMME_RULE, rule_name(class), Origin::Fixed);
            return one();
        };
        let meets = row.calc(column::MEETS_MINIMUMS, are_met.choose(1.0, 0.0));
        row.label(
            column::PROGRAMME_RULE,
            meets.is(1.0).say(rule_name(class), "keine: unter den Mindestanforderungen"),
        );
        // A user who has stated the figure expects a subsidy, or needs to know why there is none.
        let is_own = matches!(candidate.design, Design::Variant(_));
        if meets.value() == 0.0 && (is_own || self.scope.building.seasonal_factor.is_some()) {
            let assumed = self.scope.assumed;
            let subject = if is_own {
                german::noun::as_variant(&candidate.name)
            } else {
                "eine Wärmepumpe".to_owned()
            };
            let message = format!(
                "Mit diesen Angaben bekommt {subject} keine Förderung: Sie verlangt eine \
 Jahresarbeitszahl von {} und {} erneuerbare Wärme.",
                german::number(assumed.funded_seasonal_factor.value(), 1),
                german::percent(assumed.funded_renewable_share.value())
            );
            let hint = "Die Angabe prüfen. Größere Heizkörper heben die Jahresarbeitszahl.";
            self.scope.warn(
                Problem::new(Code::ValueAssumed, message, hint),
                (!is_own).then_some(field::SEASONAL_FACTOR),
            );
        }
        meets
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

    fn funded(&self, class: SubsidyClass, counted: Expr<Gross>, rate: Expr<Factor>) -> Expr<Gross> {
        let assumed = self.scope.assumed;
        let is_low_dust =
            class == SubsidyClass::Biomass && self.scope.building.owner.low_dust_boiler;
        let supplement = if is_low_dust { assumed.dust_supplement } else { zero() };
        let capped =
            self.entitlement.cap.map_or(counted.clone(), |cap| counted.clone().at_most(cap));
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
