//! The plan by year: what is done when under a budget, who pays, and what the portfolio then emits.
//!
//! Each measure is priced by the same calculation as any option, with its own year as the purchase
//! year.

mod climate;
mod needs;
mod quotes;
mod reason;
mod schedule;
pub mod tables;
mod waiting;

use std::sync::Arc;

pub use climate::Emissions;
use climate::Footprint;
use needs::{Calendar, Need, Needs};
use quotes::PlannedSite;
use rayon::prelude::*;
pub use reason::{Cause, Obstacle, Reason};
use schedule::{Scheduler, Task};
pub use waiting::Waiting;

use crate::cost::advice::Planned;
use crate::cost::basis::Basis;
use crate::cost::comparison::trial::Trial;
use crate::cost::outcome::{Outcome, Rent};
use crate::cost::{option, tenancy};
use crate::error::Error;
use crate::finding::{Code, Finding, Place, Problem};
use crate::model::assumption::Setting;
use crate::model::kinds::Kind;
use crate::model::portfolio::Portfolio;
use crate::model::setup::Setup;
use crate::model::{PRESENT, field, key};
use crate::monitor::{Monitor, Stage};

/// From this month on, nothing can be planned and built before the year ends.
const LATE_FROM_MONTH: i8 = 10;

/// The plan for the whole portfolio. It refers to a building by its index among the rows.
pub struct Plan {
    pub target_year: i16,
    pub budget: Option<f64>,
    /// None if no budget would do.
    pub least_budget: Option<f64>,
    /// By year.
    pub measures: Vec<Measure>,
    pub unplanned: Vec<(usize, Obstacle)>,
    pub years: Vec<PlanYear>,
    pub waiting: Vec<Waiting>,
    /// Of the homes whose area is known, in m².
    pub living_area: f64,
}

pub struct Measure {
    pub row: usize,
    pub year: i16,
    pub option: Arc<str>,
    pub name: Arc<str>,
    pub reason: Reason,
    pub investment: f64,
    pub subsidy: f64,
    pub own_funds: f64,
    /// The full costs a year from then on.
    pub total: f64,
    /// None if it is not let.
    pub rent: Option<Rent>,
    pub is_incomplete: bool,
}

#[derive(Clone, Copy, Default)]
pub struct PlanYear {
    pub year: i16,
    pub with_plan: Balance,
    pub without_plan: Balance,
}

#[derive(Clone, Copy, Default)]
pub struct Balance {
    pub all: Emissions,
    /// Of the buildings that make up the plan's living area.
    pub homes: Emissions,
}

/// A year's measures, added up.
#[derive(Default)]
pub struct Spending {
    pub measures: usize,
    pub incomplete: usize,
    pub investment: f64,
    pub subsidy: f64,
    pub own_funds: f64,
}

/// None unless the run wants one and its method can price later years. `outcomes` has one for each
/// row.
pub fn make(
    portfolio: &Portfolio,
    basis: &Basis,
    outcomes: &[Option<&Outcome>],
    monitor: &Monitor,
    findings: &mut Vec<Finding>,
) -> Result<Option<Plan>, Error> {
    let setup = &portfolio.setup;
    if !setup.wants_plan() {
        return Ok(None);
    }
    if !setup.goes_beyond_publications() {
        if setup.switch(key::BOARD_PAPER) {
            let message = "Plan und Bericht gibt es nur mit der Methode vdi2067.";
            let problem = Problem::new(Code::MethodLimit, message, "Die Methode wechseln.");
            findings.push(problem.warning(Place::default()));
        }
        return Ok(None);
    }
    let site_of = |(index, outcome): (usize, &Option<_>)| {
        Some(PlannedSite { trial: Trial::of(portfolio, basis, index)?, outcome: (*outcome)? })
    };
    let sites: Vec<PlannedSite> = outcomes.iter().enumerate().filter_map(site_of).collect();
    let is_late_in_year = setup.date.month() >= LATE_FROM_MONTH && !setup.buys_later();
    let first_year = setup.first_year() + i16::from(is_late_in_year);
    let target_year =
        setup.number(key::TARGET_YEAR).map_or(first_year, |year| first_year.max(year as i16));
    let last_year = sites
        .iter()
        .filter_map(|site| site.trial.building.intentions.year)
        .fold(target_year, i16::max);
    let setups: Vec<Setup> = (first_year..=last_year)
        .map(|year| setup.with(key::PURCHASE_YEAR, Setting::number(year.into())))
        .collect();
    let bases: Vec<Basis> =
        setups.par_iter().map(|setup| Basis::unrecorded(setup, &portfolio.price_sheets)).collect();
    let calendar =
        Calendar { bases: &bases, first_year, target: (target_year - first_year) as usize };

    let steps = monitor.start(Stage::Planning, sites.len());
    let needs_of = |site| {
        let needs = needs::of(site, calendar);
        steps.advance()?;
        Ok(needs)
    };
    let needs = sites.par_iter().map(needs_of).collect::<Result<_, Error>>()?;
    let plan = draw_up(&sites, needs, calendar, setup.number(key::BUDGET));
    for (index, obstacle) in &plan.unplanned {
        let row = &portfolio.rows[*index];
        let (field, hint) = match obstacle {
            Obstacle::Budget => {
                (None, "Das Budget erhöhen, oder in der Spalte Maßnahmenjahr ein Jahr festlegen.")
            }
            Obstacle::MeasureImpossible => (
                Some(field::MEASURE),
                "Eine Option nennen, die das Gebäude hat, oder die Zelle leeren.",
            ),
            Obstacle::NoOption => {
                (None, "Netz, Lagerraum oder Erdsonde bestätigen, oder eine Maßnahme festlegen.")
            }
            Obstacle::HeatingUnknown => {
                (None, "Die Zeile prüfen, oder Maßnahme und Maßnahmenjahr festlegen.")
            }
        };
        let message = format!("Nicht im Plan: {}.", obstacle.words());
        let problem = Problem::new(Code::Unplanned, message, hint);
        findings.push(problem.warning(row.place_of(field)).about(&row.id));
    }
    Ok(Some(plan))
}

fn draw_up<'a>(
    sites: &[PlannedSite<'a>],
    mut needs: Vec<Needs>,
    calendar: Calendar<'a>,
    budget: Option<f64>,
) -> Plan {
    let mut unplanned: Vec<(usize, Obstacle)> = sites
        .iter()
        .zip(&needs)
        .filter_map(|(site, needs)| Some((site.trial.index, needs.obstacle?)))
        .collect();
    let is_reachable = unplanned.iter().all(|(_, obstacle)| *obstacle == Obstacle::HeatingUnknown);
    let tasks: Vec<&Task> =
        needs.iter().flat_map(|needs| &needs.purchases).map(|need| &need.task).collect();
    let scheduler = Scheduler::new(&tasks, calendar.bases.len());
    let least_budget = if is_reachable { scheduler.least_budget() } else { None };
    let limit = budget.unwrap_or(f64::INFINITY);
    let mut schedule = scheduler.bring_forward(scheduler.schedule(limit), limit).into_iter();
    let years_by_site: Vec<Vec<Option<usize>>> =
        needs.iter().map(|needs| schedule.by_ref().take(needs.purchases.len()).collect()).collect();
    for (site, years) in sites.iter().zip(&years_by_site) {
        if years.contains(&None) {
            unplanned.push((site.trial.index, Obstacle::Budget));
        }
    }
    unplanned.sort_by_key(|(row, _)| *row);

    let courses: Vec<Course> = (sites, &needs, &years_by_site)
        .into_par_iter()
        .map(|(site, needs, years)| Course::of(site, needs, years, calendar))
        .collect();
    let years = (0..calendar.bases.len())
        .into_par_iter()
        .map(|year| balance(&courses, calendar, year))
        .collect();
    let living_area = courses.iter().filter_map(|course| course.living_area).sum();
    let mut measures: Vec<Measure> = courses
        .into_iter()
        .flat_map(|course| course.measures)
        .map(|(measure, _)| measure)
        .collect();
    measures.sort_by_key(|measure| {
        (measure.year, measure.reason.cause != Cause::Broken, measure.reason.due)
    });
    Plan {
        target_year: calendar.year(calendar.target),
        waiting: needs.iter_mut().filter_map(|needs| needs.waiting.take()).collect(),
        budget,
        least_budget,
        measures,
        unplanned,
        years,
        living_area,
    }
}

/// One building through the plan's years.
struct Course<'a> {
    today: Option<Footprint<'a>>,
    /// By year, each with what the building burns afterwards.
    measures: Vec<(Measure, Footprint<'a>)>,
    living_area: Option<f64>,
}

impl<'a> Course<'a> {
    fn of(
        site: &PlannedSite<'a>,
        needs: &Needs,
        years: &[Option<usize>],
        calendar: Calendar<'a>,
    ) -> Self {
        let PlannedSite { trial, outcome } = site;
        let measure = |(need, year): (&Need, &Option<usize>)| {
            let year = (*year)?;
            let due = need.task.due;
            let reason = Reason {
                cause: need.cause,
                due: calendar.year(due),
                timing: year.cmp(&due),
                is_cheaper: need.task.cheaper_years.iter().any(|(cheaper, _)| *cheaper == year),
            };
            let id = &need.quotes[year].as_ref()?.option;
            let basis = &calendar.bases[year];
            site.compare(basis, &[id, PRESENT], |scope, site, comparison| {
                let bought = comparison.option(id)?;
                let rated = option::rate(scope, site, &comparison.options);
                let assessed = tenancy::assess(scope, site, comparison, &rated);
                let measure = Measure {
                    row: trial.index,
                    year: calendar.year(year),
                    option: id.clone(),
                    name: bought.name.text().clone(),
                    reason,
                    investment: bought.flow.investment.value(),
                    subsidy: bought.flow.subsidy.value(),
                    own_funds: bought.flow.own_funds().value(),
                    total: bought.total.value(),
                    rent: assessed.and_then(|assessed| assessed.tenancy.rents.into_iter().next()),
                    is_incomplete: !outcome.missing_costs.is_empty(),
                };
                Some((measure, Footprint::of(basis, &bought.lines)))
            })
        };
        let is_heated_home = outcome.kind != Kind::NonResidential && outcome.today.is_some();
        Self {
            today: site.footprint(&calendar.bases[0]),
            measures: needs.purchases.iter().zip(years).filter_map(measure).collect(),
            living_area: if is_heated_home { outcome.area } else { None },
        }
    }
}

fn balance(courses: &[Course], calendar: Calendar, index: usize) -> PlanYear {
    let mut year = PlanYear { year: calendar.year(index), ..PlanYear::default() };
    for course in courses {
        let Some(today) = &course.today else { continue };
        let latest = course.measures.iter().rfind(|(measure, _)| measure.year <= year.year);
        let planned = latest.map_or(today, |(_, footprint)| footprint);
        for (balance, footprint) in
            [(&mut year.with_plan, planned), (&mut year.without_plan, today)]
        {
            let emissions = footprint.emissions(&calendar.bases[index]);
            balance.all += emissions;
            if course.living_area.is_some() {
                balance.homes += emissions;
            }
        }
    }
    year
}

impl Plan {
    pub fn first_year(&self) -> i16 {
        self.years[0].year
    }

    /// What it does with each of this many rows.
    pub fn by_row(&self, rows: usize) -> Vec<Planned<'_>> {
        let mut planned = vec![Planned::NotDue; rows];
        for (row, _) in &self.unplanned {
            planned[*row] = Planned::LeftOut;
        }
        for measure in self.measures.iter().rev() {
            planned[measure.row] = Planned::Measure(&measure.option, measure.year);
        }
        planned
    }

    pub fn measures_in(&self, year: i16) -> &[Measure] {
        let start = self.measures.partition_point(|measure| measure.year < year);
        &self.measures[start..self.measures.partition_point(|measure| measure.year <= year)]
    }

    /// Whether nothing burns gas or oil in the target year.
    pub fn meets_target(&self) -> bool {
        self.years
            .iter()
            .any(|year| year.year == self.target_year && year.with_plan.all.direct_co2_kg == 0.0)
    }

    /// None if no living area is known.
    pub fn per_area(&self, kilograms: f64) -> Option<f64> {
        (self.living_area > 0.0).then(|| kilograms / self.living_area)
    }
}

impl Measure {
    /// The owner's part of the total.
    pub fn owner(&self) -> f64 {
        self.rent.as_ref().map_or(self.total, |rent| rent.owner)
    }

    /// The tenants' part of the total.
    pub fn tenants(&self) -> f64 {
        self.rent.as_ref().map_or(0.0, |rent| rent.tenants)
    }

    /// Euros per m² a month, if it is checked.
    pub fn surcharge(&self) -> Option<f64> {
        Some(self.rent.as_ref()?.surcharge.done()?.amount)
    }
}

impl Spending {
    pub fn of(measures: &[Measure]) -> Self {
        let mut sum = Self::default();
        for measure in measures {
            sum.measures += 1;
            sum.incomplete += usize::from(measure.is_incomplete);
            sum.investment += measure.investment;
            sum.subsidy += measure.subsidy;
            sum.own_funds += measure.own_funds;
        }
        sum
    }
}
